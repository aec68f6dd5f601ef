//! The words of a regular language, by length.

use fixedbitset::FixedBitSet;
use rustc_hash::FxHashMap;

use super::nfa::Nfa;
use super::subsets::Subsets;
use crate::base::{Budget, Limited, StateId, Word, WordSet, WordSets};

/// The first `most` words of at most `max_length` letters. No branch that leads to no word is ever entered.
pub fn first_words(nfa: &Nfa, most: usize, max_length: usize, budget: &Budget) -> Limited<Vec<Word>> {
    let (backward, useful) = (nfa.reversed(), nfa.useful());
    let mut scratch = FixedBitSet::new();
    let mut close_backward = |seeds: Vec<StateId>| {
        let mut states = backward.close(seeds, &mut scratch);
        states.retain(|state| useful[state.index()]);
        states
    };
    // `finishing[k]` holds the states from which exactly k more letters can lead to acceptance.
    let mut finishing = vec![close_backward(backward.starts().to_vec())];
    let mut words = Vec::new();
    let mut bytes = 0;
    while let Some(last) = finishing.last().filter(|last| !last.is_empty()) {
        if words.len() >= most || finishing.len() - 1 > max_length {
            break;
        }
        bytes += 24 + 4 * last.len();
        budget.allow_bytes(bytes)?;
        budget.spend(last.len())?;
        if last.iter().any(|&state| nfa.is_start(state)) {
            add_words_of_length(nfa, &finishing, most, &mut words, budget)?;
        }
        let earlier = last.iter().flat_map(|&state| backward.transitions_from(state)).filter(|t| t.label.is_some());
        finishing.push(close_backward(earlier.map(|transition| transition.to).collect()));
    }
    Ok(words)
}

fn add_words_of_length(
    nfa: &Nfa,
    finishing: &[Vec<StateId>],
    most: usize,
    words: &mut Vec<Word>,
    budget: &Budget,
) -> Limited<()> {
    let mut scratch = FixedBitSet::new();
    let mut prefix = Vec::new();
    let mut pending = vec![(0, None, nfa.close(nfa.starts().iter().copied(), &mut scratch))];
    while let Some((depth, letter, active)) = pending.pop().filter(|_| words.len() < most) {
        prefix.truncate(depth);
        prefix.extend(letter);
        let Some(after) = (finishing.len() - 1 - prefix.len()).checked_sub(1) else {
            budget.spend(4 * prefix.len())?;
            budget.allow(words.len() + 1, "words")?;
            words.push(Word::from(prefix.as_slice()));
            continue;
        };
        for &symbol in nfa.alphabet().iter().rev() {
            budget.spend(active.len())?;
            let mut next = nfa.advance(&active, symbol, &mut scratch);
            next.retain(|state| finishing[after].binary_search(state).is_ok());
            if !next.is_empty() {
                pending.push((prefix.len(), Some(symbol), next));
            }
        }
    }
    Ok(())
}

/// All the words of a given length as one shared set.
pub struct RegularSlices<'a> {
    subsets: Subsets<'a>,
    known: FxHashMap<(StateId, usize), WordSet>,
}

impl<'a> RegularSlices<'a> {
    pub fn new(nfa: &'a Nfa) -> Self {
        Self { subsets: Subsets::new(nfa, nfa.alphabet()), known: FxHashMap::default() }
    }

    pub fn slice(&mut self, length: usize, sets: &mut WordSets, budget: &Budget) -> Limited<WordSet> {
        self.suffixes(Subsets::START, length, sets, budget)
    }

    fn suffixes(&mut self, from: StateId, length: usize, sets: &mut WordSets, budget: &Budget) -> Limited<WordSet> {
        if length == 0 || self.subsets.members(from).is_empty() {
            return Ok(if self.subsets.is_accepting(from) { WordSet::EPSILON } else { WordSet::EMPTY });
        }
        if let Some(&known) = self.known.get(&(from, length)) {
            return Ok(known);
        }
        let mut branches = Vec::new();
        for column in 0..self.subsets.alphabet().len() {
            budget.spend(6)?;
            let next = self.subsets.target(from, column, budget)?;
            branches.push((self.subsets.alphabet()[column], self.suffixes(next, length - 1, sets, budget)?));
        }
        let set = sets.branching(branches);
        self.known.insert((from, length), set);
        Ok(set)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{brute, for_all, generate};

    #[test]
    fn listing_and_slicing_give_the_accepted_words_in_order() {
        let budget = Budget::default();
        for_all(300, generate::nfa(), |nfa| {
            let expected = brute::nfa_words(&nfa, 5);
            assert_eq!(first_words(&nfa, usize::MAX, 5, &budget).unwrap(), expected);
            let (mut slices, mut sets) = (RegularSlices::new(&nfa), WordSets::default());
            let sliced: Vec<_> = (0..=5).map(|length| slices.slice(length, &mut sets, &budget).unwrap()).collect();
            assert_eq!(sliced.iter().flat_map(|&set| sets.first_words(set, 99)).collect::<Vec<_>>(), expected);
        });
    }
}
