//! Builds a machine from a function that says what it does, by trying it on every state and symbol that can occur.

use std::hash::Hash;

use indexmap::{IndexMap, IndexSet};
use rustc_hash::FxHashSet;

use super::machine::{Shift, TapeKind, TuringMachine, TuringMove};
use crate::base::{Alphabet, Budget, Limited, Names, StateId, Symbol};

/// A symbol of the new machine: one of the old, or a combination that gets a name of its own.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Cell {
    Plain(Symbol),
    /// Tracks, each of which may bear a mark.
    Packed(Vec<(Symbol, bool)>),
    Sign(&'static str),
    Digit(usize),
}

/// The next state, and what happens on each tape.
pub type Act<S> = (S, Vec<(Cell, Shift)>);

pub trait Design {
    type State: Clone + Eq + Hash;

    fn start(&self) -> Self::State;

    /// `None` for the one accepting state. Equal names are numbered apart.
    fn name(&self, state: &Self::State) -> Option<String>;

    fn acts(&self, state: &Self::State, cells: &[Cell]) -> Vec<Act<Self::State>>;
}

/// What the new machine has in common with its source.
pub struct Outline<'a> {
    pub alphabet: &'a Alphabet,
    pub blank: Symbol,
    /// Symbols that a new one must not be called.
    pub taken: Alphabet,
    pub tapes: usize,
    pub tape: TapeKind,
}

impl<'a> Outline<'a> {
    pub fn like(machine: &'a TuringMachine, tapes: usize) -> Self {
        Self {
            alphabet: &machine.alphabet,
            blank: machine.blank,
            taken: machine.tape_alphabet(),
            tapes,
            tape: TapeKind::TwoWay,
        }
    }
}

fn spelled(cell: &Cell) -> String {
    match cell {
        Cell::Plain(symbol) => symbol.to_string(),
        Cell::Packed(tracks) => format!(
            "[{}]",
            tracks
                .iter()
                .map(|(symbol, is_marked)| format!("{}{symbol}", if *is_marked { "^" } else { "" }))
                .collect::<Vec<_>>()
                .join(":")
        ),
        Cell::Sign(sign) => (*sign).to_owned(),
        Cell::Digit(digit) => format!("d{digit}"),
    }
}

pub fn assemble<D: Design>(design: &D, outline: Outline, budget: &Budget) -> Limited<TuringMachine> {
    let mut on_tape = vec![IndexSet::from([Cell::Plain(outline.blank)]); outline.tapes];
    on_tape[0].extend(outline.alphabet.iter().copied().map(Cell::Plain));
    // Each state with how many symbols of each tape it has been tried on.
    let mut states = IndexMap::from([(design.start(), vec![0; outline.tapes])]);
    let (mut found, mut is_complete) = (Vec::new(), false);
    while !std::mem::replace(&mut is_complete, true) {
        let mut from = 0;
        while let Some((state, tried)) = states.get_index(from).map(|(state, tried)| (state.clone(), tried.clone())) {
            let sizes: Vec<usize> = on_tape.iter().map(IndexSet::len).collect();
            let combinations = if sizes == tried || design.name(&state).is_none() {
                0
            } else {
                sizes.iter().fold(1, |all: usize, &size| all.saturating_mul(size))
            };
            budget.spend(combinations.saturating_mul(10))?;
            for combination in 0..combinations {
                let places: Vec<usize> = sizes
                    .iter()
                    .scan(combination, |rest, &size| Some(std::mem::replace(rest, *rest / size) % size))
                    .collect();
                if places.iter().zip(&tried).any(|(place, tried)| place >= tried) {
                    let reads: Vec<Cell> =
                        places.iter().zip(&on_tape).map(|(&place, cells)| cells[place].clone()).collect();
                    for (next, effects) in design.acts(&state, &reads) {
                        let entry = states.entry(next);
                        let writes: Vec<(usize, Shift)> = effects
                            .into_iter()
                            .zip(&mut on_tape)
                            .map(|((cell, shift), cells)| (cells.insert_full(cell).0, shift))
                            .collect();
                        found.push((from, places.clone(), entry.index(), writes));
                        entry.or_insert(vec![0; outline.tapes]);
                        budget.allow(found.len(), "rules")?;
                        budget.allow_bytes(500 * found.len())?;
                    }
                    is_complete = false;
                }
            }
            states[from] = sizes;
            from += 1;
        }
    }

    let mut taken: FxHashSet<Symbol> = outline.taken.iter().copied().collect();
    let mut named: IndexMap<&Cell, Symbol> = IndexMap::new();
    for cell in on_tape.iter().flatten() {
        named.entry(cell).or_insert_with(|| match cell {
            Cell::Plain(symbol) => *symbol,
            _ => (0..)
                .map(|stars| Symbol::new(&(spelled(cell) + &"*".repeat(stars))))
                .find(|&symbol| taken.insert(symbol))
                .unwrap_or(outline.blank),
        });
    }
    let (mut names, mut uses) = (Names::default(), IndexMap::<String, usize>::new());
    for name in states.keys().map(|state| design.name(state).unwrap_or("accept".to_owned())) {
        let count = uses.entry(name.clone()).and_modify(|count| *count += 1).or_insert(1);
        names.add_fresh(&if *count == 1 { name } else { format!("{name}.{count}") });
    }
    let mut accepting: Vec<StateId> = states
        .keys()
        .enumerate()
        .filter(|(_, state)| design.name(state).is_none())
        .map(|(id, _)| StateId::new(id))
        .collect();
    if accepting.is_empty() {
        accepting.push(StateId::new(names.add_fresh("accept")));
    }
    found.sort_by_key(|rule| rule.0);
    let symbol = |(place, cells): (usize, &IndexSet<Cell>)| named[&cells[place]];
    let rule = |(from, reads, to, writes): (usize, Vec<usize>, usize, Vec<(usize, Shift)>)| TuringMove {
        from: StateId::new(from),
        reads: reads.into_iter().zip(&on_tape).map(symbol).collect(),
        to: StateId::new(to),
        writes: writes.iter().map(|write| write.0).zip(&on_tape).map(symbol).collect(),
        shifts: writes.iter().map(|write| write.1).collect(),
    };
    let Outline { alphabet, blank, tapes, tape, .. } = outline;
    Ok(TuringMachine {
        names,
        alphabet: alphabet.clone(),
        blank,
        tapes,
        tape,
        start: StateId::new(0),
        accepting,
        rejecting: Vec::new(),
        moves: found.into_iter().map(rule).collect(),
    })
}

/// The machine that is being simulated.
pub struct Source<'a> {
    pub machine: &'a TuringMachine,
    options: rustc_hash::FxHashMap<(StateId, Vec<Symbol>), Vec<usize>>,
}

impl<'a> Source<'a> {
    pub fn new(machine: &'a TuringMachine) -> Self {
        Self { machine, options: machine.options() }
    }

    pub fn moves(&self, state: StateId, reads: &[Symbol]) -> impl Iterator<Item = (usize, &'a TuringMove)> {
        self.options.get(&(state, reads.to_vec())).into_iter().flatten().map(|&id| (id, &self.machine.moves[id]))
    }

    pub fn accepts_in(&self, state: StateId) -> bool {
        self.machine.accepting.contains(&state)
    }

    pub fn name(&self, state: StateId) -> String {
        self.machine.names.get(state.index()).into_owned()
    }

    pub fn blank(&self) -> Cell {
        Cell::Plain(self.machine.blank)
    }
}

/// One act on a single tape.
pub fn only<S>(state: S, cell: &Cell, shift: Shift) -> Vec<Act<S>> {
    vec![(state, vec![(cell.clone(), shift)])]
}
