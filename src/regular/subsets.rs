//! The subset construction on demand: a set of states is built when a search first reaches it.

use fixedbitset::FixedBitSet;
use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use super::dfa::Dfa;
use super::nfa::Nfa;
use crate::base::{Alphabet, Budget, Limited, StateId};

/// Sets are numbered in order of discovery, and the start set is the first.
pub struct Subsets<'a> {
    nfa: &'a Nfa,
    alphabet: Alphabet,
    sets: IndexSet<Box<[StateId]>, FxBuildHasher>,
    targets: Vec<Option<StateId>>,
    bytes: usize,
    scratch: FixedBitSet,
}

impl<'a> Subsets<'a> {
    pub const START: StateId = StateId::new(0);

    /// Columns follow `alphabet`, which may be wider than the automaton's own.
    pub fn new(nfa: &'a Nfa, alphabet: &Alphabet) -> Self {
        let mut scratch = FixedBitSet::new();
        let start = nfa.close(nfa.starts().iter().copied(), &mut scratch);
        let sets = [start.into()].into_iter().collect();
        Self { nfa, alphabet: alphabet.clone(), sets, targets: vec![None; alphabet.len()], bytes: 0, scratch }
    }

    pub fn alphabet(&self) -> &Alphabet {
        &self.alphabet
    }

    pub fn discovered(&self) -> usize {
        self.sets.len()
    }

    pub fn members(&self, set: StateId) -> &[StateId] {
        &self.sets[set.index()]
    }

    pub fn is_accepting(&self, set: StateId) -> bool {
        self.nfa.any_accepting(self.members(set))
    }

    pub fn target(&mut self, set: StateId, column: usize, budget: &Budget) -> Limited<StateId> {
        let cell = set.index() * self.alphabet.len() + column;
        if let Some(known) = self.targets[cell] {
            return Ok(known);
        }
        let members = &self.sets[set.index()];
        let reached = self.nfa.advance(members, self.alphabet[column], &mut self.scratch);
        budget.spend(4 + members.len() + reached.len())?;
        let target = self.number(reached, budget)?;
        self.targets[cell] = Some(target);
        Ok(target)
    }

    /// Adds the closure of some states, whether or not a word leads to it.
    pub fn include(&mut self, states: impl IntoIterator<Item = StateId>, budget: &Budget) -> Limited<StateId> {
        let closure = self.nfa.close(states, &mut self.scratch);
        self.number(closure, budget)
    }

    fn number(&mut self, set: Vec<StateId>, budget: &Budget) -> Limited<StateId> {
        let size = set.len();
        let (index, is_new) = self.sets.insert_full(set.into());
        if is_new {
            self.bytes += 48 + 4 * size + 8 * self.alphabet.len();
            budget.allow(self.sets.len(), "states")?;
            budget.allow_bytes(self.bytes)?;
            self.targets.resize(self.sets.len() * self.alphabet.len(), None);
        }
        Ok(StateId::new(index))
    }

    /// Builds every reachable set. The result is complete, and its states are numbered as the sets are.
    pub fn explore(&mut self, budget: &Budget) -> Limited<Dfa> {
        let (mut accepting, mut table) = (Vec::new(), Vec::new());
        while accepting.len() < self.discovered() {
            let set = StateId::new(accepting.len());
            accepting.push(self.is_accepting(set));
            for column in 0..self.alphabet.len() {
                table.push(self.target(set, column, budget)?);
            }
        }
        Ok(Dfa::from_table(self.alphabet.clone(), accepting, table))
    }
}
