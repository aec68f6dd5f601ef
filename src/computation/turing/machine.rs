//! What a Turing machine is.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::base::{Alphabet, Names, StateId, Symbol, phrase};
use crate::computation::film::Chart;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Shift {
    Left = -1,
    Stay = 0,
    Right = 1,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TapeKind {
    TwoWay,
    /// Moving left of the first cell rejects.
    OneWay,
    /// The input and one blank at each end; moving beyond them rejects.
    Bounded,
}

/// `reads`, `writes` and `shifts` have an entry for each tape.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct TuringMove {
    pub from: StateId,
    pub reads: Vec<Symbol>,
    pub to: StateId,
    pub writes: Vec<Symbol>,
    pub shifts: Vec<Shift>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct TuringMachine {
    pub names: Names,
    /// The symbols of the input.
    pub alphabet: Alphabet,
    pub blank: Symbol,
    pub tapes: usize,
    pub tape: TapeKind,
    pub start: StateId,
    pub accepting: Vec<StateId>,
    pub rejecting: Vec<StateId>,
    pub moves: Vec<TuringMove>,
}

impl Shift {
    pub fn letter(self) -> &'static str {
        ["L", "S", "R"][(self as isize + 1) as usize]
    }

    pub fn opposite(self) -> Self {
        [Shift::Right, Shift::Stay, Shift::Left][(self as isize + 1) as usize]
    }
}

impl TapeKind {
    pub const NAMED: [(&str, TapeKind); 3] =
        [("two-way", Self::TwoWay), ("one-way", Self::OneWay), ("bounded", Self::Bounded)];
}

impl TuringMachine {
    pub fn tape_alphabet(&self) -> Alphabet {
        let used = self.moves.iter().flat_map(|rule| rule.reads.iter().chain(&rule.writes));
        used.chain(self.alphabet.iter()).chain([&self.blank]).copied().collect::<FxHashSet<_>>().into_iter().collect()
    }

    pub fn halts_in(&self, state: StateId) -> bool {
        self.accepting.contains(&state) || self.rejecting.contains(&state)
    }

    /// The moves that can be made, by their state and what they read.
    pub fn options(&self) -> FxHashMap<(StateId, Vec<Symbol>), Vec<usize>> {
        let mut options: FxHashMap<_, Vec<usize>> = FxHashMap::default();
        for (id, rule) in self.moves.iter().enumerate().filter(|(_, rule)| !self.halts_in(rule.from)) {
            options.entry((rule.from, rule.reads.clone())).or_default().push(id);
        }
        options
    }

    pub fn is_deterministic(&self) -> bool {
        self.options().values().all(|moves| moves.len() == 1)
    }

    pub fn chart(&self) -> Chart<'_> {
        let label = |rule: &TuringMove| {
            let shifts = phrase::join(rule.shifts.iter().map(|shift| shift.letter()), "");
            let [reads, writes] = [&rule.reads, &rule.writes].map(|symbols| phrase::join(symbols, ","));
            format!("{reads}/{writes} {shifts}")
        };
        let moves = self.moves.iter().map(|rule| (rule.from, label(rule), rule.to)).collect();
        Chart {
            names: &self.names,
            starts: vec![self.start],
            accepting: self.accepting.clone(),
            moves,
            suffixes: Vec::new(),
        }
    }
}
