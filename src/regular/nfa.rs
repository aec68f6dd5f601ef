//! Nondeterministic finite automata, with ε-moves and any number of start states.

use std::borrow::Cow;

use fixedbitset::FixedBitSet;
use smallvec::SmallVec;

use crate::base::{Alphabet, Budget, Limited, Names, StateId, Symbol, graph, phrase};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Transition {
    pub from: StateId,
    /// `None` is an ε-move.
    pub label: Option<Symbol>,
    pub to: StateId,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Nfa {
    names: Names,
    alphabet: Alphabet,
    starts: Vec<StateId>,
    accepting: Vec<bool>,
    /// For each state, sorted and without repeats, so ε-moves come first.
    moves: Vec<Moves>,
}

/// Most states have at most two, and those need no allocation.
type Moves = SmallVec<[(Option<Symbol>, StateId); 2]>;

impl Nfa {
    pub fn new(alphabet: Alphabet) -> Self {
        Self::with_states(alphabet, Names::default())
    }

    pub fn with_states(alphabet: Alphabet, names: Names) -> Self {
        let count = names.len();
        Self { names, alphabet, starts: Vec::new(), accepting: vec![false; count], moves: vec![Moves::new(); count] }
    }

    /// Accepts every word.
    pub fn universal(alphabet: Alphabet) -> Self {
        let mut nfa = Nfa::new(alphabet.clone());
        let state = nfa.add_numbered_state();
        nfa.add_start(state);
        nfa.set_accepting(state, true);
        alphabet.iter().for_each(|&letter| nfa.add_move(state, Some(letter), state));
        nfa
    }

    /// Adds a state, with a primed name if `name` is taken.
    pub fn add_state(&mut self, name: &str) -> StateId {
        self.names.add_fresh(name);
        self.grow()
    }

    pub fn add_numbered_state(&mut self) -> StateId {
        self.names.add_numbered();
        self.grow()
    }

    fn grow(&mut self) -> StateId {
        self.accepting.push(false);
        self.moves.push(Moves::new());
        StateId::new(self.moves.len() - 1)
    }

    pub fn add_start(&mut self, state: StateId) {
        if let Err(place) = self.starts.binary_search(&state) {
            self.starts.insert(place, state);
        }
    }

    pub fn clear_starts(&mut self) {
        self.starts.clear();
    }

    pub fn set_accepting(&mut self, state: StateId, accepting: bool) {
        self.accepting[state.index()] = accepting;
    }

    pub fn add_move(&mut self, from: StateId, label: Option<Symbol>, to: StateId) {
        if let Some(symbol) = label {
            self.alphabet.insert(symbol);
        }
        let moves = &mut self.moves[from.index()];
        if let Err(place) = moves.binary_search(&(label, to)) {
            moves.insert(place, (label, to));
        }
    }

    /// Sorts once, so it suits very many moves in any order.
    pub fn add_moves(&mut self, transitions: impl Iterator<Item = Transition>) {
        for Transition { from, label, to } in transitions {
            label.into_iter().for_each(|symbol| self.alphabet.insert(symbol));
            self.moves[from.index()].push((label, to));
        }
        for moves in &mut self.moves {
            moves.sort_unstable();
            moves.dedup();
        }
    }

    /// Adds moves from `from` to `to` that read `word`, through new states if it has several letters.
    pub fn add_path(&mut self, from: StateId, word: &[Symbol], to: StateId) {
        let mut state = from;
        for &symbol in word.iter().take(word.len().saturating_sub(1)) {
            let next = self.add_numbered_state();
            self.add_move(state, Some(symbol), next);
            state = next;
        }
        self.add_move(state, word.last().copied(), to);
    }

    /// Adds a copy of `inner`, so that its words lead from `from` to `to`.
    pub fn splice(&mut self, from: StateId, inner: &Nfa, to: StateId) {
        // A start that nothing enters, and an end that nothing leaves, need no states of their own.
        let only = |states: Vec<StateId>| if let [only] = states[..] { Some(only) } else { None };
        let entry = only(inner.starts.clone()).filter(|&start| inner.transitions().all(|within| within.to != start));
        let exit = only(inner.accepting_states().collect())
            .filter(|&end| Some(end) != entry && inner.moves[end.index()].is_empty());
        let copy = |state| {
            if Some(state) == entry {
                from
            } else if Some(state) == exit {
                to
            } else {
                self.add_numbered_state()
            }
        };
        let copies: Vec<StateId> = inner.states().map(copy).collect();
        let into = inner.starts.iter().filter(|_| entry.is_none()).map(|start| (from, None, copies[start.index()]));
        let out = inner.accepting_states().filter(|_| exit.is_none()).map(|end| (copies[end.index()], None, to));
        let within =
            inner.transitions().map(|within| (copies[within.from.index()], within.label, copies[within.to.index()]));
        into.chain(out).chain(within).for_each(|(from, label, to)| self.add_move(from, label, to));
    }

    pub fn widen_alphabet(&mut self, more: &Alphabet) {
        self.alphabet = self.alphabet.union(more);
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

    /// `{p, q}`.
    pub fn show_set(&self, states: &[StateId]) -> String {
        phrase::set(states.iter().map(|&state| self.name(state)))
    }

    /// The columns of the transition table: the alphabet, and ε if it is used.
    pub fn labels(&self) -> Vec<Option<Symbol>> {
        self.alphabet.iter().copied().map(Some).chain(self.has_epsilon_moves().then_some(None)).collect()
    }

    /// A state's marker and name, then its targets on each label.
    pub fn table_row(&self, state: StateId, labels: &[Option<Symbol>]) -> Vec<String> {
        let cell = |&label| {
            Some(phrase::join(self.targets(state, label).map(|to| self.name(to)), ",")).filter(|cell| !cell.is_empty())
        };
        let title = phrase::row_title(&self.name(state), self.is_start(state), self.is_accepting(state));
        std::iter::once(title).chain(labels.iter().map(|label| cell(label).unwrap_or("-".to_owned()))).collect()
    }

    pub fn state_count(&self) -> usize {
        self.moves.len()
    }

    pub fn states(&self) -> impl DoubleEndedIterator<Item = StateId> + use<> {
        (0..self.state_count()).map(StateId::new)
    }

    pub fn starts(&self) -> &[StateId] {
        &self.starts
    }

    pub fn is_start(&self, state: StateId) -> bool {
        self.starts.binary_search(&state).is_ok()
    }

    pub fn is_accepting(&self, state: StateId) -> bool {
        self.accepting[state.index()]
    }

    pub fn any_accepting(&self, states: &[StateId]) -> bool {
        states.iter().any(|&state| self.is_accepting(state))
    }

    pub fn accepting_states(&self) -> impl Iterator<Item = StateId> {
        self.states().filter(|&state| self.is_accepting(state))
    }

    pub fn transitions_from(&self, from: StateId) -> impl Iterator<Item = Transition> {
        self.moves[from.index()].iter().map(move |&(label, to)| Transition { from, label, to })
    }

    pub fn transitions(&self) -> impl Iterator<Item = Transition> {
        self.states().flat_map(|from| self.transitions_from(from))
    }

    pub fn targets(&self, from: StateId, label: Option<Symbol>) -> impl Iterator<Item = StateId> {
        let moves = &self.moves[from.index()];
        let first = moves.partition_point(|&(other, _)| other < label);
        moves[first..].iter().take_while(move |&&(other, _)| other == label).map(|&(_, to)| to)
    }

    pub fn has_epsilon_moves(&self) -> bool {
        self.transitions().any(|transition| transition.label.is_none())
    }

    pub fn is_deterministic(&self) -> bool {
        let distinct = |moves: &Moves| moves.windows(2).all(|pair| pair[0].0 != pair[1].0);
        self.starts.len() == 1 && !self.has_epsilon_moves() && self.moves.iter().all(distinct)
    }

    /// A place where the automaton is not deterministic, as a clause.
    pub fn first_choice(&self) -> Option<String> {
        if self.starts.len() != 1 {
            return Some(format!("it has {}", phrase::count(self.starts.len(), "start state")));
        }
        self.transitions().find_map(|Transition { from, label, to }| match label {
            None => Some(format!("{} has an ε-move", self.name(from))),
            Some(symbol) => self
                .targets(from, label)
                .any(|other| other != to)
                .then(|| format!("{} has two moves on {symbol}", self.name(from))),
        })
    }

    /// The first state and symbol with no move.
    pub fn missing_move(&self) -> Option<(StateId, Symbol)> {
        let pairs = self.states().flat_map(|state| self.alphabet.iter().map(move |&symbol| (state, symbol)));
        pairs.into_iter().find(|&(state, symbol)| self.targets(state, Some(symbol)).next().is_none())
    }

    /// The sorted ε-closure of `seeds`. `seen` is scratch space, clear before and after.
    pub(super) fn close(&self, seeds: impl IntoIterator<Item = StateId>, seen: &mut FixedBitSet) -> Vec<StateId> {
        seen.grow(self.state_count());
        let mut closure: Vec<StateId> = seeds.into_iter().filter(|state| !seen.put(state.index())).collect();
        let mut next = 0;
        while let Some(&state) = closure.get(next) {
            closure.extend(self.targets(state, None).filter(|to| !seen.put(to.index())));
            next += 1;
        }
        closure.iter().for_each(|state| seen.remove(state.index()));
        closure.sort_unstable();
        closure
    }

    /// The closed set of states after reading `symbol` in `states`.
    pub(super) fn advance(&self, states: &[StateId], symbol: Symbol, seen: &mut FixedBitSet) -> Vec<StateId> {
        self.close(states.iter().flat_map(|&state| self.targets(state, Some(symbol))), seen)
    }

    pub fn accepts(&self, word: &[Symbol], budget: &Budget) -> Limited<bool> {
        let mut seen = FixedBitSet::new();
        let mut active = self.close(self.starts.iter().copied(), &mut seen);
        for &symbol in word {
            budget.spend(active.len())?;
            active = self.advance(&active, symbol, &mut seen);
        }
        Ok(self.any_accepting(&active))
    }

    pub fn successors(&self) -> Vec<Vec<usize>> {
        self.moves.iter().map(|moves| moves.iter().map(|(_, to)| to.index()).collect()).collect()
    }

    /// For each state, whether it lies on a path from a start to an accepting state.
    pub fn useful(&self) -> Vec<bool> {
        let successors = self.successors();
        let reached = graph::reachable(&successors, self.starts.iter().map(|state| state.index()));
        let live = graph::reachable(&graph::reversed(&successors), self.accepting_states().map(StateId::index));
        reached.iter().zip(live).map(|(&reached, live)| reached && live).collect()
    }

    pub fn is_empty(&self) -> bool {
        !self.useful().contains(&true)
    }

    pub fn is_finite(&self) -> bool {
        let useful = self.useful();
        let component = graph::components(&self.successors()).of;
        !self.transitions().any(|Transition { from, label, to }| {
            label.is_some() && useful[from.index()] && component[from.index()] == component[to.index()]
        })
    }

    /// The automaton with every move turned round, and start and accepting states swapped.
    pub fn reversed(&self) -> Nfa {
        let mut reversed = Nfa::with_states(self.alphabet.clone(), self.names.clone());
        reversed.starts = self.accepting_states().collect();
        self.starts.iter().for_each(|&start| reversed.set_accepting(start, true));
        for Transition { from, label, to } in self.transitions() {
            reversed.moves[to.index()].push((label, from));
        }
        reversed.moves.iter_mut().for_each(|moves| moves.sort_unstable());
        reversed
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{brute, for_all, generate};

    #[test]
    fn membership_agrees_with_a_search_for_a_path() {
        for_all(300, generate::nfa(), |nfa| {
            for word in brute::all_words(5) {
                assert_eq!(nfa.accepts(&word, &Budget::default()), Ok(brute::nfa_accepts(&nfa, &word)), "{word}");
            }
        });
    }

    #[test]
    fn emptiness_and_finiteness_follow_the_pumping_bounds() {
        for_all(200, generate::nfa(), |nfa| {
            let states = nfa.state_count();
            let words = brute::nfa_words(&nfa, 2 * states - 1);
            assert_eq!(nfa.is_empty(), words.is_empty());
            assert_eq!(nfa.is_finite(), words.iter().all(|word| word.len() < states));
        });
    }
}
