//! The subset construction for an automaton whose sets of states fit in a machine word.

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use super::dfa::Dfa;
use super::nfa::Nfa;
use crate::base::{Budget, Limited, StateId};

const MOST_LETTERS: usize = 64;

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
    let (mut sets, mut accepting, mut table) =
        (IndexSet::<u64, FxBuildHasher>::from_iter([start]), Vec::new(), Vec::new());
    while let Some(&set) = sets.get_index(accepting.len()) {
        accepting.push(set & finals != 0);
        let target = |groups: &Vec<[u64; 16]>| {
            groups
                .iter()
                .enumerate()
                .fold(0, |target, (place, group)| target | group[(set >> (4 * place) & 15) as usize])
        };
        table.extend(moves.iter().map(|groups| StateId::new(sets.insert_full(target(groups)).0)));
        budget.spend(2 * moves.len())?;
        budget.allow(sets.len(), "states")?;
        budget.allow_bytes(8 * table.len())?;
    }
    Ok(Some(Dfa::from_table(nfa.alphabet().clone(), accepting, table)))
}
