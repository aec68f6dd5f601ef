//! A grammar in which no nonterminal derives itself with letters on both sides has a regular language.
//!
//! Each group of mutually recursive nonterminals is then right-linear or left-linear over the groups below it, whose
//! minimal automata are copied in.

use super::binary::BinaryGrammar;
use super::grammar::Grammar;
use crate::base::{Budget, Limited, StateId, Steps, Symbol, graph};
use crate::regular::constructions::trim;
use crate::regular::{Nfa, minimal_dfa};

/// What a rule reads, besides a nonterminal of its own group.
#[derive(Clone, Copy)]
enum Piece {
    Letter(Symbol),
    Lower(usize),
}

/// The grammar's automaton, unless it is self-embedding.
pub fn regular_automaton(grammar: &Grammar, budget: &Budget) -> Limited<Option<Nfa>> {
    let binary = BinaryGrammar::new(grammar);
    let groups = graph::components(&binary.uses());
    let mut automata: Vec<Nfa> = vec![Nfa::default(); binary.rules.len()];
    let mut plans = Vec::new();
    for members in &groups.members {
        let is_own = |other: usize| groups.of[other] == groups.of[members[0]];
        let pairs = || members.iter().flat_map(|&member| &binary.rules[member].pairs);
        let (recurs_left, recurs_right) = (pairs().any(|pair| is_own(pair.0)), pairs().any(|pair| is_own(pair.1)));
        if recurs_left && recurs_right {
            return Ok(None);
        }
        plans.push((members, recurs_left));
    }
    for (members, recurs_left) in plans {
        let place = |nonterminal: usize| members.binary_search(&nonterminal).ok().map(StateId::new);
        let mut nfa = Nfa::new(grammar.alphabet.clone());
        (0..members.len()).for_each(|_| _ = nfa.add_numbered_state());
        let outside = nfa.add_numbered_state();
        for (own, rules) in members.iter().enumerate().map(|(own, &member)| (StateId::new(own), &binary.rules[member]))
        {
            let forms = rules
                .units
                .iter()
                .map(|&unit| vec![unit])
                .chain(rules.pairs.iter().map(|&(first, second)| vec![first, second]));
            let lower = |form: &[usize]| {
                form.iter().filter(|&&part| place(part).is_none()).map(|&part| Piece::Lower(part)).collect::<Vec<_>>()
            };
            let paths = forms.map(|form| (lower(&form), form.iter().find_map(|&part| place(part))));
            for (pieces, other) in paths.chain(rules.letters.iter().map(|&letter| (vec![Piece::Letter(letter)], None)))
            {
                let other = other.unwrap_or(outside);
                let (from, to) = if recurs_left { (other, own) } else { (own, other) };
                add_pieces(&mut nfa, from, &pieces, to, &automata, budget)?;
            }
        }
        for (own, &member) in members.iter().enumerate() {
            let (start, end) = if recurs_left { (outside, StateId::new(own)) } else { (StateId::new(own), outside) };
            let mut whole = nfa.clone();
            budget.spend(20 * whole.state_count())?;
            whole.add_start(start);
            whole.set_accepting(end, true);
            automata[member] = trim(&minimal_dfa(&whole, budget)?.to_nfa(), &mut Steps::off());
        }
    }
    let mut result =
        binary.start.map_or_else(|| Nfa::new(grammar.alphabet.clone()), |start| automata.swap_remove(start));
    if binary.has_epsilon || binary.start.is_none() {
        let lone = result.add_numbered_state();
        result.add_start(lone);
        result.set_accepting(lone, binary.has_epsilon);
    }
    Ok(Some(result))
}

fn add_pieces(
    nfa: &mut Nfa,
    mut from: StateId,
    pieces: &[Piece],
    to: StateId,
    automata: &[Nfa],
    budget: &Budget,
) -> Limited<()> {
    for &piece in pieces {
        let next = nfa.add_numbered_state();
        match piece {
            Piece::Letter(letter) => nfa.add_move(from, Some(letter), next),
            Piece::Lower(nonterminal) => {
                budget.allow(nfa.state_count() + automata[nonterminal].state_count(), "states")?;
                budget.spend(20 * automata[nonterminal].state_count())?;
                nfa.splice(from, &automata[nonterminal], next);
            }
        }
        from = next;
    }
    nfa.add_move(from, None, to);
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{brute, for_all, generate};

    #[test]
    fn the_automaton_has_the_words_of_the_grammar() {
        for_all(600, generate::grammar(), |grammar| match regular_automaton(&grammar, &Budget::default()).unwrap() {
            Some(nfa) => assert_eq!(brute::nfa_words(&nfa, 6), brute::grammar_words(&grammar, 6)),
            None => assert_eq!(BinaryGrammar::new(&grammar).longest_word(), None),
        });
    }
}
