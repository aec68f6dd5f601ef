//! Sufficient conditions for a grammar to be unambiguous.

use std::collections::{BTreeMap, BTreeSet};

use indexmap::IndexSet;

use super::binary::BinaryGrammar;
use super::grammar::{Grammar, Item};
use crate::base::{Budget, Limited, Symbol};

/// The reason why every word has one tree, if a condition holds.
pub fn proof_of_unambiguity(grammar: &Grammar, budget: &Budget) -> Limited<Option<&'static str>> {
    let forward = grammar.trimmed();
    let backward = forward.reversed();
    let (firsts, lasts) = (Firsts::new(&forward, budget)?, Firsts::new(&backward, budget)?);
    Ok(if is_lr1(&forward, &firsts, budget)? {
        Some("It is LR(1): a parser that reads from the left and looks one letter ahead never has a choice.")
    } else if is_lr1(&backward, &lasts, budget)? {
        Some("It is LR(1) from the right: a parser that reads backwards and looks one letter ahead never has a choice.")
    } else if is_settled_by_ends(&forward, &firsts, &lasts, budget)? {
        Some("A word's length and its first and last letters decide which rule derives it, and how it is split.")
    } else {
        None
    })
}

/// For each nonterminal, the letters that its words begin with; `None` stands for the empty word.
struct Firsts(Vec<BTreeSet<Option<Symbol>>>);

impl Firsts {
    fn new(grammar: &Grammar, budget: &Budget) -> Limited<Self> {
        let mut firsts = Self(vec![BTreeSet::new(); grammar.nonterminal_count()]);
        let mut grew = true;
        while std::mem::take(&mut grew) {
            for rule in &grammar.rules {
                let found = firsts.of(rule.right.iter(), None);
                budget.spend(4 + 4 * found.len())?;
                found.into_iter().for_each(|first| grew |= firsts.0[rule.left.index()].insert(first));
            }
        }
        Ok(firsts)
    }

    /// The first letters of `form` followed by `after`.
    fn of<'a>(&self, form: impl Iterator<Item = &'a Item>, after: Option<Symbol>) -> BTreeSet<Option<Symbol>> {
        let mut found = BTreeSet::new();
        for item in form {
            match *item {
                Item::Terminal(symbol) => drop(found.insert(Some(symbol))),
                Item::Nonterminal(nonterminal) => found.extend(&self.0[nonterminal.index()]),
            }
            if !found.remove(&None) {
                return found;
            }
        }
        found.insert(after);
        found
    }
}

/// A rule, the place of the dot, and the letter ahead. The rule after the grammar's last is S' → S.
type LrItem = (usize, usize, Option<Symbol>);

fn is_lr1(grammar: &Grammar, firsts: &Firsts, budget: &Budget) -> Limited<bool> {
    let (groups, start) = (grammar.rules_by_left(), [Item::Nonterminal(grammar.start)]);
    let right = |rule: usize| grammar.rules.get(rule).map_or(&start[..], |rule| &rule.right);
    let mut kernels: IndexSet<BTreeSet<LrItem>> = IndexSet::from([BTreeSet::from([(grammar.rules.len(), 0, None)])]);
    let mut next = 0;
    while let Some(kernel) = kernels.get_index(next) {
        let mut items: IndexSet<LrItem> = kernel.iter().copied().collect();
        let mut shifts: BTreeMap<Item, BTreeSet<LrItem>> = BTreeMap::new();
        let mut reductions = BTreeSet::new();
        let mut index = 0;
        while let Some(&(rule, dot, ahead)) = items.get_index(index) {
            index += 1;
            budget.spend(20)?;
            let Some(&item) = right(rule).get(dot) else {
                if !reductions.insert(ahead) {
                    return Ok(false);
                }
                continue;
            };
            shifts.entry(item).or_default().insert((rule, dot + 1, ahead));
            let Some(wanted) = item.nonterminal() else { continue };
            for ahead in firsts.of(right(rule)[dot + 1..].iter(), ahead) {
                budget.spend(groups[wanted.index()].len())?;
                items.extend(groups[wanted.index()].iter().map(|rule| (rule.index(), 0, ahead)));
            }
        }
        if reductions.iter().flatten().any(|&letter| shifts.contains_key(&Item::Terminal(letter))) {
            return Ok(false);
        }
        kernels.extend(shifts.into_values());
        next += 1;
    }
    Ok(true)
}

/// Whether no right side has two items of varying length, and no two alternatives can derive the same word.
fn is_settled_by_ends(grammar: &Grammar, firsts: &Firsts, lasts: &Firsts, budget: &Budget) -> Limited<bool> {
    let mut shortest = vec![usize::MAX; grammar.nonterminal_count()];
    let total = |lengths: &[usize], form: &[Item]| {
        form.iter()
            .map(|item| item.nonterminal().map_or(1, |used| lengths[used.index()]))
            .fold(0, usize::saturating_add)
    };
    while let Some(rule) = grammar.rules.iter().find(|rule| total(&shortest, &rule.right) < shortest[rule.left.index()])
    {
        budget.spend(grammar.rules.len())?;
        shortest[rule.left.index()] = total(&shortest, &rule.right);
    }
    budget.spend(50 * grammar.rules.len() * grammar.nonterminal_count())?;
    let longest_from = |start| BinaryGrammar::new(&Grammar { start, ..grammar.clone() }).longest_word();
    let longest: Vec<usize> = grammar.nonterminals().map(|start| longest_from(start).unwrap_or(usize::MAX)).collect();
    let varies = |index: usize| shortest[index] != longest[index] || longest[index] == usize::MAX;
    let are_disjoint = |one: &[Item], other: &[Item]| {
        total(&longest, one) < total(&shortest, other)
            || total(&longest, other) < total(&shortest, one)
            || firsts.of(one.iter(), None).is_disjoint(&firsts.of(other.iter(), None))
            || lasts.of(one.iter().rev(), None).is_disjoint(&lasts.of(other.iter().rev(), None))
    };
    for (index, rule) in grammar.rules.iter().enumerate() {
        budget.spend(8 * index)?;
        let mut rivals = grammar.rules[..index].iter().filter(|other| other.left == rule.left);
        if rule.nonterminals().filter(|used| varies(used.index())).count() > 1
            || !rivals.all(|other| are_disjoint(&rule.right, &other.right))
        {
            return Ok(false);
        }
    }
    Ok(true)
}
