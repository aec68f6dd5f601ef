//! Pushdown automata. Stack strings are stored top first, whichever way they were written.

use std::borrow::Cow;
use std::collections::BTreeMap;

use serde::Deserialize;

use crate::base::{Alphabet, Names, StateId, Symbol, Word, id_type};

id_type!(MoveId);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
pub enum Acceptance {
    #[serde(rename = "final state", alias = "final-state", alias = "final_state")]
    FinalState,
    #[serde(rename = "empty stack", alias = "empty-stack", alias = "empty_stack")]
    EmptyStack,
    #[serde(rename = "both")]
    Both,
}

impl Acceptance {
    pub const ALL: [Self; 3] = [Self::FinalState, Self::EmptyStack, Self::Both];

    /// As written after `accept by:`.
    pub fn name(self) -> &'static str {
        match self {
            Acceptance::FinalState => "final state",
            Acceptance::EmptyStack => "empty stack",
            Acceptance::Both => "both",
        }
    }

    /// As said after "accepts by".
    pub fn wording(self) -> &'static str {
        if self == Acceptance::Both { "final state and empty stack together" } else { self.name() }
    }
}

/// The end of a written stack string that is the top.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Top {
    Left,
    Right,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct PdaMove {
    pub from: StateId,
    pub input: Word,
    pub pop: Word,
    pub to: StateId,
    pub push: Word,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Pda {
    pub names: Names,
    pub alphabet: Alphabet,
    pub start: StateId,
    pub initial_stack: Word,
    /// Sorted.
    pub accepting: Vec<StateId>,
    pub acceptance: Acceptance,
    pub top: Top,
    pub moves: Vec<PdaMove>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Configuration {
    pub state: StateId,
    /// How many letters have been read.
    pub position: usize,
    pub stack: Word,
}

impl PdaMove {
    /// Whether both can apply to one configuration.
    pub fn competes_with(&self, other: &PdaMove) -> bool {
        let overlap = |one: &Word, other: &Word| one.starts_with(other) || other.starts_with(one);
        self.from == other.from && overlap(&self.input, &other.input) && overlap(&self.pop, &other.pop)
    }
}

impl Pda {
    pub fn name(&self, state: StateId) -> Cow<'_, str> {
        self.names.get(state.index())
    }

    pub fn states(&self) -> impl Iterator<Item = StateId> + use<> {
        (0..self.names.len()).map(StateId::new)
    }

    pub fn is_accepting(&self, state: StateId) -> bool {
        self.accepting.binary_search(&state).is_ok()
    }

    pub fn numbered_moves(&self) -> impl Iterator<Item = (MoveId, &PdaMove)> {
        self.moves.iter().enumerate().map(|(index, rule)| (MoveId::new(index), rule))
    }

    pub fn stack_alphabet(&self) -> Alphabet {
        let used = self.moves.iter().flat_map(|rule| rule.pop.iter().chain(rule.push.iter()));
        used.chain(self.initial_stack.iter()).copied().collect()
    }

    pub fn initial_configuration(&self) -> Configuration {
        Configuration { state: self.start, position: 0, stack: self.initial_stack.clone() }
    }

    /// The configuration after a move, if the move applies.
    pub fn apply(&self, id: MoveId, from: &Configuration, word: &[Symbol]) -> Option<Configuration> {
        let rule = self.moves.get(id.index()).filter(|rule| rule.from == from.state)?;
        let below =
            from.stack.strip_prefix(&rule.pop[..]).filter(|_| word[from.position..].starts_with(&rule.input))?;
        let stack = rule.push.iter().chain(below).copied().collect();
        Some(Configuration { state: rule.to, position: from.position + rule.input.len(), stack })
    }

    /// Why a move does not apply.
    pub fn why_not(&self, rule: &PdaMove, at: &Configuration, word: &[Symbol]) -> String {
        let first = |string: &[Symbol], count: usize| string.iter().take(count).copied().collect::<Word>();
        let (next, top) =
            (first(&word[at.position..], rule.input.len()), self.written_stack(&first(&at.stack, rule.pop.len())));
        match (next == rule.input, next.is_empty(), top.is_empty()) {
            _ if rule.from != at.state => {
                format!("That move is from {}, and the PDA is in {}.", self.name(rule.from), self.name(at.state))
            }
            (false, true, _) => format!("That move reads {}, and the input is used up.", rule.input),
            (false, false, _) => format!("That move reads {}, and {next} comes next.", rule.input),
            (true, _, true) => format!("That move pops {}, and the stack is empty.", self.written_stack(&rule.pop)),
            (true, _, false) => format!("That move pops {}, and {top} is on top.", self.written_stack(&rule.pop)),
        }
    }

    pub fn accepts_in(&self, configuration: &Configuration, word: &[Symbol]) -> bool {
        configuration.position == word.len()
            && (self.acceptance == Acceptance::EmptyStack || self.is_accepting(configuration.state))
            && (self.acceptance == Acceptance::FinalState || configuration.stack.is_empty())
    }

    /// Two different moves that can apply to one configuration.
    pub fn conflict(&self) -> Option<(MoveId, MoveId)> {
        let mut by_state_and_top = vec![BTreeMap::<Option<Symbol>, Vec<(MoveId, &PdaMove)>>::new(); self.names.len()];
        self.numbered_moves().find_map(|(id, rule)| {
            let (earlier, top) = (&mut by_state_and_top[rule.from.index()], rule.pop.first().copied());
            let rivals: Vec<_> = match top {
                None => earlier.values().collect(),
                _ => [None, top].iter().filter_map(|top| earlier.get(top)).collect(),
            };
            let clashes = rivals.into_iter().flatten().filter(|(_, other)| rule.competes_with(other));
            let found = clashes.map(|&(first, _)| first).min_by_key(|first| first.index()).map(|first| (first, id));
            earlier.entry(top).or_default().push((id, rule));
            found
        })
    }

    /// A stack string the way this automaton writes it.
    pub fn written_stack(&self, top_first: &Word) -> Word {
        if self.top == Top::Left { top_first.clone() } else { top_first.reversed() }
    }

    /// `a,Z/AZ`, as on an edge of the diagram.
    pub fn show_label(&self, rule: &PdaMove) -> String {
        format!("{},{}/{}", rule.input, self.written_stack(&rule.pop), self.written_stack(&rule.push))
    }

    pub fn show_move(&self, rule: &PdaMove) -> String {
        let (pop, push) = (self.written_stack(&rule.pop), self.written_stack(&rule.push));
        format!("{} {} {pop} → {} {push}", self.name(rule.from), rule.input, self.name(rule.to))
    }

    /// `(p, abb, AZ)`.
    pub fn show_configuration(&self, configuration: &Configuration, word: &[Symbol]) -> String {
        let rest = Word::from(&word[configuration.position..]);
        format!("({}, {rest}, {})", self.name(configuration.state), self.written_stack(&configuration.stack))
    }
}
