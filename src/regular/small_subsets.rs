//! The subset construction for an automaton whose sets of states fit in a machine word.

use rustc_hash::FxHashMap;

use super::dfa::Dfa;
use super::nfa::Nfa;
use crate::base::{Budget, Limited, StateId};

const MOST_LETTERS: usize = 64;
/// With at most this many states, a table with a place for every set beats hashing, once the sets are many.
const MOST_STATES_TO_TABULATE: usize = 24;
const WORTH_A_TABLE: usize = 4096;

/// Numbers sets in the order in which they are found.
#[derive(Default)]
struct Numbering {
    sets: Vec<u64>,
    hashed: FxHashMap<u64, u32>,
    /// By set, one more than its number. Empty while sets are hashed.
    tabulated: Vec<u32>,
}

impl Numbering {
    #[inline]
    fn number(&mut self, set: u64) -> StateId {
        let known = match self.tabulated.get_mut(set as usize) {
            Some(known) => known,
            None => self.hashed.entry(set).or_default(),
        };
        if *known == 0 {
            self.sets.push(set);
            *known = self.sets.len() as u32;
        }
        StateId::new(*known as usize - 1)
    }

    fn tabulate(&mut self, states: usize) {
        self.tabulated = vec![0; 1 << states];
        self.hashed.drain().for_each(|(set, known)| self.tabulated[set as usize] = known);
    }
}

/// The same DFA as `Subsets::explore` gives, or `None` if the automaton is too large for this.
pub fn explore_small(nfa: &Nfa, budget: &Budget) -> Limited<Option<Dfa>> {
    if nfa.state_count() > 64 || nfa.alphabet().len() > MOST_LETTERS {
        return Ok(None);
    }
    let (mut scratch, bits) =
        (Default::default(), |states: Vec<StateId>| states.iter().fold(0_u64, |set, state| set | 1 << state.index()));
    // For each letter and each four states, where each subset of those four leads.
    let mut moves = vec![vec![[0_u64; 16]; nfa.state_count().div_ceil(4)]; nfa.alphabet().len()];
    for (state, column) in nfa.states().flat_map(|state| (0..nfa.alphabet().len()).map(move |column| (state, column))) {
        let (targets, group) =
            (bits(nfa.advance(&[state], nfa.alphabet()[column], &mut scratch)), &mut moves[column][state.index() / 4]);
        (0..16).filter(|subset| subset >> (state.index() % 4) & 1 == 1).for_each(|subset| group[subset] |= targets);
    }
    let (start, finals) =
        (bits(nfa.close(nfa.starts().iter().copied(), &mut scratch)), bits(nfa.accepting_states().collect()));
    let (mut numbering, mut accepting, mut table) = (Numbering::default(), Vec::new(), Vec::new());
    numbering.number(start);
    while let Some(&set) = numbering.sets.get(accepting.len()) {
        if accepting.len() == WORTH_A_TABLE && nfa.state_count() <= MOST_STATES_TO_TABULATE {
            numbering.tabulate(nfa.state_count());
        }
        accepting.push(set & finals != 0);
        let target = |groups: &Vec<[u64; 16]>| {
            groups
                .iter()
                .enumerate()
                .fold(0, |target, (place, group)| target | group[(set >> (4 * place) & 15) as usize])
        };
        table.extend(moves.iter().map(|groups| numbering.number(target(groups))));
        budget.spend(2 * moves.len())?;
        budget.allow(numbering.sets.len(), "states")?;
        budget.allow_bytes(8 * table.len())?;
    }
    Ok(Some(Dfa::from_table(nfa.alphabet().clone(), accepting, table)))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::regular::subsets::Subsets;

    #[test]
    fn changing_from_hashes_to_a_table_keeps_the_numbers() {
        let chain: String = (1..13).map(|state| format!("{state} a, b -> {}; ", state + 1)).collect();
        let model = crate::testing::model(&format!("nfa:start: 0; accept: 13; {chain}0 a -> 0, 1; 0 b -> 0"));
        let (nfa, budget) = (model.automaton().unwrap(), Budget::default());
        let wanted = Subsets::new(&nfa, nfa.alphabet()).explore(&budget).unwrap();
        assert!(wanted.state_count() > WORTH_A_TABLE);
        assert!(explore_small(&nfa, &budget).unwrap() == Some(wanted));
    }
}
