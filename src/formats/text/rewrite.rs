//! Changes a machine's text until it says what an outline says, touching as few statements as possible. Comments
//! always stay.

use indexmap::{IndexMap, IndexSet};

use super::clean::{Cleaned, Cleaning};
use super::document::Document;
use super::keys::Key;
use super::outline::{Outline, WrittenMove};
use super::piece::Piece;
use super::print::{spelled_label, spelled_stack};
use super::reader::Reader;
use super::rule_shape::is_rule;
use super::settings::Settings;
use super::spelling;
use super::statements::statements;
use super::table::is_ruling;
use crate::base::{aligned, phrase};
use crate::formats::diagnostic::Span;
use crate::language::Model;

struct Rewriter<'a> {
    text: &'a str,
    wanted: &'a Outline,
    replacements: Vec<(Span, String)>,
    /// Lines for the end of the text.
    appended: Vec<String>,
}

/// With `is_thorough`, every rule is written anew, and not only those that change.
pub fn rewrite(text: &str, document: &Document, wanted: &Outline, is_thorough: bool) -> String {
    let (kind, cleaned) = (document.model.kind(), Cleaned::new(text, Cleaning::default()));
    let mut body = statements(&cleaned.text, kind, &mut Reader::default());
    let everything = body.clone();
    let settings = Settings::extract(&mut body, kind, &mut Reader::default());
    let place = |piece: Piece| match cleaned.original(piece.trimmed().span()) {
        Span { start, end } if text[..start].ends_with('$') && text[end..].starts_with('$') => {
            Span { start: start - 1, end: end + 1 }
        }
        span => span,
    };
    let (rules, table): (Vec<Piece>, Vec<Piece>) = body.iter().partition(|&&statement| is_rule(statement));
    let mut rewriter = Rewriter { text, wanted, replacements: Vec::new(), appended: Vec::new() };

    let unwritten = rewriter.rewrite_rules(rules.into_iter().map(place), document, is_thorough);
    let table: Vec<Span> = table.into_iter().map(|line| cleaned.original(line.span())).collect();
    let is_table = !table.is_empty();
    if is_table {
        rewriter.rewrite_table(&table, &unwritten, &document.model);
    } else {
        rewriter.appended.extend(rewriter.rule_lines(unwritten.iter().copied()));
    }

    let is_isolated = |state: &String| wanted.moves.iter().all(|rule| rule.from != *state && rule.to != *state);
    let lists_states = settings.get(Key::States).is_some()
        || (!is_table && wanted.states.len() > 1 && wanted.states.iter().any(is_isolated));
    let in_order = |chosen: &dyn Fn(&String) -> bool| {
        wanted.states.iter().filter(|state| chosen(state)).map(|state| rewriter.name(state)).collect()
    };
    let lists: [(Key, Vec<String>); 3] = [
        (Key::States, in_order(&|_| lists_states)),
        (Key::Start, in_order(&|state| wanted.starts.contains(state))),
        (Key::Accept, in_order(&|state| wanted.accepting.contains(state))),
    ];
    let mut heading = Vec::new();
    for (key, names) in lists {
        let mut written = settings.all(key).map(|value| {
            (value, everything.iter().find(|whole| whole.span().touches(value.at)).copied().unwrap_or(value))
        });
        match written.next() {
            Some((_, whole)) if names.is_empty() && whole.contains(':') => rewriter.remove(place(whole)),
            Some((value, whole)) => {
                let is_set = !whole.contains(':') && (key != Key::Start || names.len() > 1);
                let list = if is_set { phrase::set(&names) } else { names.join(", ") };
                rewriter
                    .replacements
                    .push((place(value), format!("{}{list}", if whole.trim_end().ends_with(':') { " " } else { "" })));
            }
            None if names.is_empty() || is_table => {}
            None => heading.push(format!("{}: {}", key.name(), names.join(", "))),
        }
        written.for_each(|(_, whole)| rewriter.remove(place(whole)));
    }
    // The initial stack defaults to what the first rule pops, and that rule may be going.
    if let Model::Pda(pda) = &document.model
        && settings.get(Key::Stack).is_none()
        && !pda.moves.is_empty()
    {
        heading.push(format!("stack: {}", spelled_stack(pda)(&pda.initial_stack)));
    }
    let first_rule = body.first().map(|&first| text[..place(first).start].rfind('\n').map_or(0, |newline| newline + 1));
    match first_rule {
        Some(start) => rewriter
            .replacements
            .push(((start..start).into(), heading.iter().map(|line| format!("{line}\n")).collect())),
        None => _ = rewriter.appended.splice(0..0, heading),
    }
    rewriter.finish()
}

impl<'a> Rewriter<'a> {
    fn name(&self, state: &str) -> String {
        spelling::state(state.into(), self.wanted.has_rules(state)).into_owned()
    }

    /// An automaton's moves between the same two states share a line.
    fn rule_lines<'m>(&self, moves: impl Iterator<Item = &'m WrittenMove>) -> Vec<String> {
        let mut lines: IndexMap<(&str, &str, Option<&WrittenMove>), Vec<&str>> = IndexMap::new();
        moves.for_each(|rule| {
            lines
                .entry((&rule.from, &rule.to, Some(rule).filter(|rule| !rule.writes.is_empty())))
                .or_default()
                .push(&rule.reads)
        });
        let line = |((from, to, alone), reads): (&(&str, &str, Option<&WrittenMove>), &Vec<&str>)| {
            format!(
                "{} {} -> {} {}",
                self.name(from),
                reads.join(", "),
                self.name(to),
                alone.map_or("", |rule| &rule.writes)
            )
            .trim_end()
            .to_owned()
        };
        lines.iter().map(line).collect()
    }

    /// Gives the wanted moves that no rule has.
    fn rewrite_rules(
        &mut self,
        rules: impl Iterator<Item = Span>,
        document: &Document,
        is_thorough: bool,
    ) -> IndexSet<&'a WrittenMove> {
        let mut unwritten: IndexSet<&WrittenMove> = self.wanted.moves.iter().collect();
        for span in rules {
            let origins = document
                .origins
                .iter()
                .filter(|origin| span.touches(origin.span.start) && span.touches(origin.span.end));
            let had: Vec<WrittenMove> =
                origins.filter_map(|origin| WrittenMove::of(&document.model, origin.part)).collect();
            let kept: Vec<&WrittenMove> = had.iter().filter(|&rule| self.wanted.moves.contains(rule)).collect();
            unwritten.retain(|rule| !kept.contains(rule));
            if kept.is_empty() {
                self.remove(span);
            } else if is_thorough || kept.len() < had.len() {
                self.replacements.push((span, self.rule_lines(kept.into_iter()).join("\n")));
            }
        }
        unwritten
    }

    /// A row stays on the line of its state, and so keeps its comment.
    fn rewrite_table(&mut self, lines: &[Span], moves: &IndexSet<&WrittenMove>, model: &Model) {
        let letters = model.alphabet().iter().map(|&symbol| spelled_label(Some(symbol))).collect::<Vec<_>>();
        let columns: IndexSet<String> =
            letters.into_iter().chain(moves.iter().map(|rule| rule.reads.clone())).collect();
        let row = |state: &String| {
            let cell = |label: &String| {
                let targets = moves
                    .iter()
                    .filter(|rule| rule.from == *state && rule.reads == *label)
                    .map(|rule| self.name(&rule.to));
                Some(phrase::join(targets, ",")).filter(|cell| !cell.is_empty()).unwrap_or("-".to_owned())
            };
            let title = phrase::row_title(
                &self.name(state),
                self.wanted.starts.contains(state),
                self.wanted.accepting.contains(state),
            );
            std::iter::once(title).chain(columns.iter().map(cell)).collect::<Vec<_>>()
        };
        let header: Vec<String> = std::iter::once(String::new()).chain(columns.iter().cloned()).collect();
        let mut drawn =
            aligned(&std::iter::once(header).chain(self.wanted.states.iter().map(row)).collect::<Vec<_>>()).into_iter();
        let header = drawn.next().unwrap_or_default();
        let mut rows: IndexMap<&String, String> = self.wanted.states.iter().zip(drawn).collect();
        let mut old_states = model.state_names().into_iter().flat_map(|names| names.iter());
        let (mut header, mut end) = (Some(header), 0);
        for &span in lines {
            let old = &self.text[span.range()];
            let is_ruling = is_ruling(&Piece::whole(old));
            match if is_ruling {
                None
            } else {
                header.take().or_else(|| rows.shift_remove(&old_states.next()?.into_owned()))
            } {
                Some(line) => self.replacements.push((span, line + &old[old.trim_end().len()..])),
                None => self.remove(span),
            }
            end = span.end;
        }
        let end = self.text[end..].find('\n').map_or(self.text.len(), |newline| end + newline);
        self.replacements.push(((end..end).into(), rows.values().map(|row| format!("\n{row}")).collect()));
    }

    /// Removes a statement with the `;` after it, or with its line if nothing else is on that.
    fn remove(&mut self, span: Span) {
        let (before, after) = (
            self.text[..span.start].trim_end_matches([' ', '\t']),
            self.text[span.end..].trim_start_matches([' ', '\t', ';']),
        );
        let is_alone = (before.is_empty() || before.ends_with('\n')) && (after.is_empty() || after.starts_with('\n'));
        let start = if is_alone { before.len() } else { span.start };
        self.replacements.push((
            (start..self.text.len() - after.len() + usize::from(is_alone && !after.is_empty())).into(),
            String::new(),
        ));
    }

    fn finish(mut self) -> String {
        self.replacements.sort_by_key(|(span, _)| *span);
        let (mut result, mut copied) = (String::new(), 0);
        for (span, replacement) in self.replacements {
            result += self.text.get(copied..span.start).unwrap_or_default();
            result += &replacement;
            copied = copied.max(span.end);
        }
        result += &self.text[copied..];
        for line in self.appended {
            result += if result.is_empty() || result.ends_with('\n') { "" } else { "\n" };
            result += &format!("{line}\n");
        }
        result
    }
}
