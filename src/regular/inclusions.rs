//! Cheap proofs that one state of an NFA accepts every word that another does.

use std::collections::VecDeque;

use fixedbitset::FixedBitSet;

use super::compact::{Compact, set_of};
use crate::base::{Budget, Limited};

/// A state that needs more sets than this to be shown universal is passed over.
const LARGEST_ANTICHAIN: usize = 100;
const MOST_TRIAL_WORDS: usize = 250;

/// Some of the states that accept every word. In a dense automaton nearly every set holds one.
pub fn universal_states(automaton: &Compact, budget: &Budget) -> Limited<FixedBitSet> {
    let mut universal = FixedBitSet::with_capacity(automaton.size());
    budget.attempt(budget.work_left() / 4, |budget| {
        automaton.accepting.ones().try_for_each(|state| {
            let accepts_all = accepts_every_word(automaton, state, &universal, budget)?;
            universal.set(state, accepts_all);
            Ok(())
        })
    })?;
    Ok(universal)
}

/// Looks for a set that rejects. One that includes an earlier set cannot come to reject before that does.
fn accepts_every_word(automaton: &Compact, state: usize, universal: &FixedBitSet, budget: &Budget) -> Limited<bool> {
    let (mut antichain, mut next) = (vec![set_of(automaton.size(), [state])], 0);
    while next < antichain.len() {
        for letter in 0..automaton.letters {
            let set = automaton.after(&antichain[next], letter, budget)?;
            budget.spend(antichain.len() / 2)?;
            if set.is_disjoint(&automaton.accepting) || antichain.len() > LARGEST_ANTICHAIN {
                return Ok(false);
            } else if set.is_disjoint(universal) && !antichain.iter().any(|earlier| earlier.is_subset(&set)) {
                antichain.push(set);
            }
        }
        next += 1;
    }
    Ok(true)
}

/// For each state, the states that it simulates: it can answer each of their moves, and accepts whenever they do.
pub fn simulated_states(automaton: &Compact, budget: &Budget) -> Limited<Vec<FixedBitSet>> {
    let size = automaton.size();
    budget.allow_bytes(size * size)?;
    budget.spend(size * size / 64)?;
    let (backward, everything) = (automaton.reversed(), set_of(size, 0..size));
    let mut simulating = vec![everything.clone(); size];
    // Only a state that accepts the same short words can simulate another, which thins the relation cheaply.
    let mut accepting_one_word = VecDeque::from([automaton.accepting.clone()]);
    for _ in 0..(size / 8).clamp(1, MOST_TRIAL_WORDS) {
        let Some(states) = accepting_one_word.pop_front() else { break };
        budget.spend(states.count_ones(..) * (1 + size / 1024))?;
        states.ones().for_each(|state| simulating[state].intersect_with(&states));
        for letter in (0..automaton.letters).take(MOST_TRIAL_WORDS.saturating_sub(accepting_one_word.len())) {
            accepting_one_word.push_back(backward.after(&states, letter, budget)?);
        }
    }
    let (mut pending, mut is_pending): (VecDeque<usize>, _) = ((0..size).collect(), everything.clone());
    while let Some(target) = pending.pop_front() {
        is_pending.remove(target);
        for arcs in backward.arcs(target).chunk_by(|one, next| one.0 == next.0) {
            let can_answer = backward.after(&simulating[target], arcs[0].0, budget)?;
            budget.spend(arcs.len() * (1 + size / 256))?;
            for source in arcs.iter().map(|arc| arc.1 as usize) {
                if !simulating[source].is_subset(&can_answer) {
                    simulating[source].intersect_with(&can_answer);
                    pending.extend((!is_pending.put(source)).then_some(source));
                }
            }
        }
    }
    let mut simulated = vec![FixedBitSet::with_capacity(size); size];
    for (weaker, stronger) in simulating.iter().enumerate() {
        stronger.ones().for_each(|state| simulated[state].insert(weaker));
    }
    Ok(simulated)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{brute, for_all, generate};

    #[test]
    fn what_is_claimed_holds_of_every_short_word() {
        for_all(300, generate::nfa(), |nfa| {
            let budget = Budget::default();
            let automaton = Compact::of(&nfa, nfa.alphabet(), &budget).unwrap();
            let (universal, simulated) =
                (universal_states(&automaton, &budget).unwrap(), simulated_states(&automaton, &budget).unwrap());
            let backward = automaton.reversed();
            for word in brute::all_words(5).iter().filter(|word| nfa.alphabet().foreign_in(word).is_none()) {
                let letters = word.iter().map(|letter| nfa.alphabet().binary_search(letter).unwrap() as u32);
                let accepting = letters
                    .fold(automaton.accepting.clone(), |set, letter| backward.after(&set, letter, &budget).unwrap());
                assert!(universal.is_subset(&accepting));
                assert!(accepting.zeroes().all(|state| simulated[state].is_disjoint(&accepting)));
            }
            assert!(simulated.iter().enumerate().all(|(state, weaker)| weaker.contains(state)));
        });
    }
}
