//! Two grammars are equal if their rules are the same up to the naming and merging of nonterminals.

use std::collections::BTreeSet;

use indexmap::IndexSet;

use crate::base::{Budget, Limited};
use crate::context_free::{Grammar, Item, Nonterminal};

pub fn proves_equal(left: &Grammar, right: &Grammar, budget: &Budget) -> Limited<bool> {
    let has_epsilon = |grammar: &Grammar| grammar.nullable()[grammar.start.index()];
    let normal = |grammar: &Grammar| grammar.without_epsilon_and_units(budget)?.inlined(budget);
    Ok(starts_match(&left.trimmed(), &right.trimmed(), budget)?
        || (has_epsilon(left) == has_epsilon(right) && starts_match(&normal(left)?, &normal(right)?, budget)?))
}

/// Refines a partition of both grammars' nonterminals until those in a block have the same rules over blocks.
fn starts_match(left: &Grammar, right: &Grammar, budget: &Budget) -> Limited<bool> {
    let mut both = left.clone();
    let other_start = both.absorb(right);
    let groups = both.rules_by_left();
    let mut blocks = vec![Nonterminal::new(0); both.nonterminal_count()];
    while blocks[both.start.index()] == blocks[other_start.index()] {
        budget.spend(10 * both.rules.len())?;
        let mut signatures = IndexSet::new();
        let signature = |own: usize| {
            (
                blocks[own],
                groups[own].iter().map(|&id| both.rule(id).renumbered(&blocks).right).collect::<BTreeSet<Vec<Item>>>(),
            )
        };
        let refined: Vec<Nonterminal> =
            (0..blocks.len()).map(|own| Nonterminal::new(signatures.insert_full(signature(own)).0)).collect();
        if std::mem::replace(&mut blocks, refined) == blocks {
            return Ok(true);
        }
    }
    Ok(false)
}
