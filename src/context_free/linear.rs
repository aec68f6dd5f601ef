//! Right-linear and left-linear grammars as automata.

use super::grammar::{Grammar, Item};
use crate::base::{StateId, Word};
use crate::regular::Nfa;

/// The automaton of a grammar whose useful rules are all right-linear or all left-linear.
pub fn linear_to_nfa(grammar: &Grammar) -> Option<Nfa> {
    let mirrored = || right_linear(grammar, |right| right.iter().rev().copied().collect());
    right_linear(grammar, <[Item]>::to_vec).or_else(|| mirrored().map(|nfa| nfa.reversed()))
}

fn right_linear(grammar: &Grammar, read: impl Fn(&[Item]) -> Vec<Item>) -> Option<Nfa> {
    let mut nfa = Nfa::with_states(grammar.alphabet.clone(), grammar.names.clone());
    let end = nfa.add_state("end");
    nfa.add_start(StateId::new(grammar.start.index()));
    nfa.set_accepting(end, true);
    for (_, rule) in grammar.useful_rules() {
        let mut right = read(&rule.right);
        let next = right.pop_if(|last| last.nonterminal().is_some()).and_then(Item::nonterminal);
        let word: Word = right.iter().map(|item| item.terminal()).collect::<Option<_>>()?;
        nfa.add_path(StateId::new(rule.left.index()), &word, next.map_or(end, |next| StateId::new(next.index())));
    }
    Some(nfa)
}
