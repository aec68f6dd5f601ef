//! The CYK table, for a grammar in Chomsky form.

use std::collections::BTreeMap;

use crate::base::{Budget, Limited, Question, Step, Steps, Word, phrase};
use crate::context_free::grammar::{Grammar, Item, Nonterminal, Rule};

pub struct CykTable {
    pub derives: bool,
    pub filled_cells: usize,
}

/// The table has a row for each length and a column for each first letter.
pub fn cyk(grammar: &Grammar, word: &Word, steps: &mut Steps, budget: &Budget) -> Limited<CykTable> {
    steps
        .stage(format!("CYK on {word}"), ["length".to_owned()].into_iter().chain(word.iter().map(ToString::to_string)));
    // For each nonterminal of a cell, the rule that put it there and the length of that rule's first part.
    let mut table: Vec<Vec<BTreeMap<Nonterminal, (&Rule, usize)>>> = vec![Vec::new()];
    for length in 1..=word.len() {
        let mut row = Vec::new();
        for start in 0..=word.len() - length {
            budget.spend(length * grammar.rules.len())?;
            let mut cell = BTreeMap::new();
            for rule in &grammar.rules {
                let cut = match rule.right[..] {
                    [Item::Terminal(letter)] => (length == 1 && letter == word[start]).then_some(1),
                    [Item::Nonterminal(first), Item::Nonterminal(second)] => (1..length).find(|&cut| {
                        table[cut][start].contains_key(&first) && table[length - cut][start + cut].contains_key(&second)
                    }),
                    _ => None,
                };
                cut.into_iter().for_each(|cut| _ = cell.entry(rule.left).or_insert((rule, cut)));
            }
            steps.add(|| {
                let part = |from: usize, to: usize| Word::from(&word[start + from..start + to]);
                let split = |cut: usize| {
                    if length == 1 { String::new() } else { format!(" on {}·{}", part(0, cut), part(cut, length)) }
                };
                let (whole, names) = (part(0, length), || cell.keys().map(|&found| grammar.name(found)));
                let causes = phrase::list(
                    cell.values().map(|&(rule, cut)| format!("{}{}", grammar.show_rule(rule), split(cut))),
                    "and",
                );
                let why = if cell.is_empty() {
                    format!("No rule fits {whole}, however it is split.")
                } else {
                    format!("{whole} is derived by {causes}.")
                };
                let members = cell.iter().map(|(&found, &(_, cut))| {
                    (grammar.name(found).into_owned(), format!("try every rule{}", split(cut)))
                });
                let question = Question::set(
                    format!("Which nonterminals derive {whole}, from position {}? Write - for none.", start + 1),
                    members,
                    format!("does not derive {whole}"),
                );
                let shown = if cell.is_empty() { "-".to_owned() } else { phrase::join(names(), ",") };
                let below = [start + 1, start + 2]
                    .into_iter()
                    .filter(|_| length > 1)
                    .map(|column| ((length - 1).to_string(), column));
                Step::new(why)
                    .put(length, 0, length)
                    .put(length, start + 1, shown)
                    .from(names())
                    .ask(question)
                    .after(below)
            });
            row.push(cell);
        }
        table.push(row);
    }
    let vanishes = || grammar.rules.iter().any(|rule| rule.left == grammar.start && rule.right.is_empty());
    let is_derived = table[word.len()].first().map_or_else(vanishes, |cell| cell.contains_key(&grammar.start));
    steps.add(|| {
        let (start, not) = (grammar.name(grammar.start), if is_derived { "" } else { " not" });
        let why = if word.is_empty() {
            format!("{start} → ε is{not} a rule.")
        } else {
            format!("The start symbol {start} is{not} in the last cell.")
        };
        Step::new(&why).ask(Question::either(
            format!("Does the grammar derive {word}?"),
            ["yes", "no"],
            is_derived,
            &why,
        ))
    });
    let derives = is_derived;
    Ok(CykTable { derives, filled_cells: table.iter().flatten().filter(|cell| !cell.is_empty()).count() })
}
