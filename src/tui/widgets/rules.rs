//! Grammars and sentential forms in colour.

use ratatui::style::Modifier;
use ratatui::text::{Line, Span};

use crate::context_free::{Grammar, Item, RuleId};
use crate::tui::look::{Theme, styled};

/// No more nonterminals than this are listed, nor rules of one, nor items of a form.
const MOST_SHOWN: usize = 400;

pub fn form_spans(
    grammar: &Grammar,
    form: &[Item],
    separator: &'static str,
    theme: &Theme,
    is_lit: impl Fn(usize) -> bool,
) -> Vec<Span<'static>> {
    let style = |place: usize, usual| if is_lit(place) { theme.lit.add_modifier(Modifier::UNDERLINED) } else { usual };
    if form.is_empty() {
        return vec![styled("ε", style(0, theme.symbol))];
    }
    let mut spans = Vec::new();
    for (place, &item) in form.iter().enumerate().take(MOST_SHOWN) {
        spans.extend((place > 0 && !separator.is_empty()).then(|| separator.into()));
        spans.push(styled(
            grammar.show_item(item),
            style(place, if item.terminal().is_some() { theme.symbol } else { theme.name }),
        ));
    }
    spans.extend((form.len() > MOST_SHOWN).then(|| "…".into()));
    spans
}

/// A line for each nonterminal, with a space between symbols so that it shows how right sides were split.
pub fn grammar_lines(grammar: &Grammar, theme: &Theme, is_lit: impl Fn(RuleId) -> bool) -> Vec<Line<'static>> {
    let line = |(left, rules): (_, Vec<RuleId>)| {
        let mut spans = vec![
            styled(grammar.name(left), theme.name),
            styled(if rules.is_empty() { " has no rules" } else { " → " }, theme.dim),
        ];
        for (index, &rule) in rules.iter().take(MOST_SHOWN).enumerate() {
            spans.extend((index > 0).then(|| styled(" | ", theme.dim)));
            spans.extend(form_spans(grammar, &grammar.rule(rule).right, " ", theme, |_| is_lit(rule)));
        }
        Line::from(spans)
    };
    grammar.nonterminals().zip(grammar.rules_by_left()).take(MOST_SHOWN).map(line).collect()
}
