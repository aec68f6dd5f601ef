//! The steps toward Chomsky form that bring in new nonterminals.

use rustc_hash::FxHashMap;

use super::telling::{begin_rules, snapshot, with_rules};
use crate::base::{Alphabet, Budget, Limited, Question, Step, Steps, Symbol};
use crate::context_free::grammar::{Grammar, Item, Nonterminal, Rule};

/// A rule with n nullable symbols gives 2ⁿ rules without them, so one with more than this is cut up first.
const MOST_NULLABLE: usize = 4;

/// Replaces each terminal in a right side of several symbols by a nonterminal of its own. Greibach form keeps the
/// first symbol as it is.
pub fn lift_terminals(grammar: &Grammar, keeps_first: bool, steps: &mut Steps) -> Grammar {
    let mut result = grammar.clone();
    let places = |rule: &Rule| if rule.right.len() > 1 { usize::from(keeps_first)..rule.right.len() } else { 0..0 };
    let lifted: Alphabet =
        grammar.rules.iter().flat_map(|rule| &rule.right[places(rule)]).filter_map(|item| item.terminal()).collect();
    let stand_ins: FxHashMap<Symbol, Nonterminal> =
        lifted.iter().map(|&symbol| (symbol, result.add_nonterminal(&format!("<{symbol}>")))).collect();
    for rule in &mut result.rules {
        for place in places(rule) {
            rule.right[place] =
                rule.right[place].terminal().map_or(rule.right[place], |symbol| Item::Nonterminal(stand_ins[&symbol]));
        }
    }
    lifted.iter().for_each(|symbol| result.add_rule(stand_ins[symbol], vec![Item::Terminal(*symbol)]));
    begin_rules(steps, "Stand-ins for terminals");
    let place =
        if keeps_first { "after the first symbol of a right side" } else { "in a right side of two or more symbols" };
    steps.add(|| snapshot(format!("No terminal may stand {place}."), grammar));
    steps.add(|| {
        let members = lifted.iter().map(|symbol| (symbol.to_string(), format!("look for terminals {place}")));
        let question = Question::set(
            "Which terminals need a nonterminal to stand in for them?",
            members,
            format!("is no terminal that stands {place}"),
        );
        snapshot(
            format!("Each of {lifted} gets a new nonterminal, which replaces it wherever it stands {place}."),
            &result,
        )
        .ask(question)
    });
    result
}

/// Cuts every right side down to two symbols.
pub fn shorten_rules(grammar: &Grammar, steps: &mut Steps, budget: &Budget) -> Limited<Grammar> {
    shorten(grammar, |_| true, "A right side may have at most two symbols.", steps, budget)
}

/// Cuts up the rules with many nullable symbols, so that removing ε-rules stays polynomial.
pub fn shorten_nullable_rules(grammar: &Grammar, steps: &mut Steps, budget: &Budget) -> Limited<Grammar> {
    let nullable = grammar.nullable();
    let is_crowded = |rule: &Rule| rule.nonterminals().filter(|used| nullable[used.index()]).count() > MOST_NULLABLE;
    if !grammar.rules.iter().any(is_crowded) {
        return Ok(grammar.clone());
    }
    shorten(
        grammar,
        is_crowded,
        "A rule with n nullable symbols would give 2ⁿ rules, so long ones are cut up first.",
        steps,
        budget,
    )
}

fn shorten(
    grammar: &Grammar,
    is_chosen: impl Fn(&Rule) -> bool,
    opening: &str,
    steps: &mut Steps,
    budget: &Budget,
) -> Limited<Grammar> {
    let mut result = grammar.clone();
    begin_rules(steps, "Cut up long rules");
    steps.add(|| snapshot(opening, grammar));
    let mut tails: FxHashMap<[Item; 2], Nonterminal> = FxHashMap::default();
    for (index, rule) in grammar.rules.iter().enumerate().filter(|(_, rule)| rule.right.len() > 2 && is_chosen(rule)) {
        while let [_, .., second_last, last] = result.rules[index].right[..] {
            let (before, count) = (steps.is_on().then(|| result.show_rule(&result.rules[index])), tails.len());
            let tail = *tails.entry([second_last, last]).or_insert_with(|| {
                let tail = result.add_nonterminal(&format!("X{}", count + 1));
                result.add_rule(tail, vec![second_last, last]);
                tail
            });
            budget.allow(result.rules.len(), "rules")?;
            let right = &mut result.rules[index].right;
            right.splice(right.len() - 2.., [Item::Nonterminal(tail)]);
            steps.add(|| {
                let (pair, before) = (result.show_form(&[second_last, last]), before.unwrap_or_default());
                let question = Question::text(
                    format!("A nonterminal takes over the end of {before}. What is its right side?"),
                    &pair,
                    "It takes the last two symbols.",
                );
                let step =
                    Step::new(format!("In {before}, {} takes the place of {pair}.", result.name(tail))).ask(question);
                with_rules(with_rules(step, &result, rule.left), &result, tail)
            });
        }
    }
    Ok(result)
}
