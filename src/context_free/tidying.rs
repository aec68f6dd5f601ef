//! Simplifications that keep a grammar's language and make it easier to reason about.

use super::constructions::{remove_epsilon_rules, remove_unit_rules, shorten_nullable_rules};
use super::grammar::{Grammar, Item, Nonterminal, Rule};
use crate::base::{Budget, Limited, Steps, graph};

/// A nonterminal is not inlined if a rule would turn into more rules than this.
const MOST_COPIES: usize = 16;

impl Grammar {
    /// No ε-rules and no unit rules: the language without ε.
    pub fn without_epsilon_and_units(&self, budget: &Budget) -> Limited<Grammar> {
        let steps = &mut Steps::off();
        let mut grammar = remove_epsilon_rules(&shorten_nullable_rules(self, steps, budget)?, steps, budget)?;
        grammar.rules.retain(|rule| !rule.right.is_empty());
        Ok(remove_unit_rules(&grammar, steps, budget)?.trimmed())
    }

    /// Puts in the right sides of nonterminals that have one rule, or are not recursive, wherever that stays small.
    pub fn inlined(&self, budget: &Budget) -> Limited<Grammar> {
        let mut grammar = self.trimmed();
        let (uses, start) = (grammar.uses(|_| true), grammar.start);
        for group in graph::components(&uses).members {
            for candidate in group.iter().map(|&member| Nonterminal::new(member)).filter(|&member| member != start) {
                budget.spend(4 * grammar.rules.len())?;
                let (own, others): (Vec<&Rule>, Vec<&Rule>) =
                    grammar.rules.iter().partition(|rule| rule.left == candidate);
                let occurrences = |rule: &Rule| rule.nonterminals().filter(|&used| used == candidate).count() as u32;
                let is_small = others.iter().all(|rule| own.len().saturating_pow(occurrences(rule)) <= MOST_COPIES)
                    && own.iter().all(|rule| rule.right.len() <= 12);
                if is_small && (own.len() == 1 || group.len() == 1) && own.iter().all(|rule| occurrences(rule) == 0) {
                    grammar = grammar.with_rules(others.iter().flat_map(|rule| rule.with_expanded(candidate, &own)));
                }
            }
        }
        Ok(grammar.trimmed())
    }
}

impl Rule {
    /// The rules that come from replacing each occurrence of a nonterminal by each of its right sides.
    pub fn with_expanded(&self, nonterminal: Nonterminal, its_rules: &[&Rule]) -> Vec<Rule> {
        let mut rights = vec![Vec::new()];
        for item in &self.right {
            let choices: Vec<&[Item]> = if *item == Item::Nonterminal(nonterminal) {
                its_rules.iter().map(|rule| &rule.right[..]).collect()
            } else {
                vec![std::slice::from_ref(item)]
            };
            rights =
                rights.iter().flat_map(|front| choices.iter().map(move |choice| [front, *choice].concat())).collect();
        }
        rights.into_iter().map(|right| Rule { left: self.left, right }).collect()
    }
}
