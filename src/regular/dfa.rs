//! Deterministic finite automata as a flat table. A DFA may be partial.

use std::borrow::Cow;

use super::nfa::Nfa;
use crate::base::{Alphabet, Names, StateId, Symbol};

/// Stands for "no move" in the table, which an `Option` would double in size.
const NO_MOVE: StateId = StateId::new(u32::MAX as usize);

const LARGEST_SPARSE_TABLE: usize = 50_000_000;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Dfa {
    names: Names,
    alphabet: Alphabet,
    start: StateId,
    accepting: Vec<bool>,
    /// Row by row; columns follow the alphabet.
    table: Vec<StateId>,
}

impl Dfa {
    /// A complete DFA with numbered states, of which the first is the start.
    pub fn from_table(alphabet: Alphabet, accepting: Vec<bool>, table: Vec<StateId>) -> Self {
        Self { names: Names::Numbered(accepting.len()), alphabet, start: StateId::new(0), accepting, table }
    }

    /// There must be one name for each state.
    pub fn with_names(self, names: Names) -> Self {
        Self { names, ..self }
    }

    pub fn complemented(mut self) -> Self {
        self.accepting.iter_mut().for_each(|accepting| *accepting ^= true);
        self
    }

    /// The same automaton as a table, if it is deterministic, and the table would not be both huge and nearly empty.
    pub fn from_nfa(nfa: &Nfa) -> Option<Self> {
        let &start = nfa.starts().first().filter(|_| nfa.is_deterministic())?;
        let (width, cells) = (nfa.alphabet().len(), nfa.state_count().saturating_mul(nfa.alphabet().len()));
        if cells > LARGEST_SPARSE_TABLE && cells > 16 * nfa.transitions().count() {
            return None;
        }
        let mut table = vec![NO_MOVE; cells];
        for step in nfa.transitions() {
            table[step.from.index() * width + nfa.alphabet().position(step.label?)?] = step.to;
        }
        Some(Self {
            names: nfa.names().clone(),
            alphabet: nfa.alphabet().clone(),
            start,
            accepting: nfa.states().map(|state| nfa.is_accepting(state)).collect(),
            table,
        })
    }

    pub fn to_nfa(&self) -> Nfa {
        let mut nfa = Nfa::with_states(self.alphabet.clone(), self.names.clone());
        nfa.add_start(self.start);
        for state in self.states() {
            nfa.set_accepting(state, self.is_accepting(state));
            self.moves_from(state).for_each(|(symbol, to)| nfa.add_move(state, Some(symbol), to));
        }
        nfa
    }

    pub fn alphabet(&self) -> &Alphabet {
        &self.alphabet
    }

    pub fn names(&self) -> &Names {
        &self.names
    }

    pub fn name(&self, state: StateId) -> Cow<'_, str> {
        self.names.get(state.index())
    }

    pub fn start(&self) -> StateId {
        self.start
    }

    pub fn state_count(&self) -> usize {
        self.accepting.len()
    }

    pub fn states(&self) -> impl Iterator<Item = StateId> + use<> {
        (0..self.state_count()).map(StateId::new)
    }

    pub fn is_accepting(&self, state: StateId) -> bool {
        self.accepting[state.index()]
    }

    /// The move on the alphabet's `column`th symbol.
    #[inline]
    pub fn target(&self, from: StateId, column: usize) -> Option<StateId> {
        Some(self.table[from.index() * self.alphabet.len() + column]).filter(|&to| to != NO_MOVE)
    }

    pub fn moves_from(&self, from: StateId) -> impl Iterator<Item = (Symbol, StateId)> {
        self.alphabet.iter().enumerate().filter_map(move |(column, &symbol)| Some((symbol, self.target(from, column)?)))
    }

    /// Row by row. Only in a complete DFA is every entry a state.
    pub(super) fn table(&self) -> &[StateId] {
        &self.table
    }

    pub fn is_complete(&self) -> bool {
        !self.table.contains(&NO_MOVE)
    }
}
