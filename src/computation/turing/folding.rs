//! A two-way tape folded onto a one-way tape.

use super::assembly::{Act, Cell, Design, Outline, Source, assemble, only};
use super::machine::Shift::{Left, Stay};
use super::machine::{TapeKind, TuringMachine};
use crate::base::{Budget, Limited, StateId};

/// The tape is folded at its first cell, which is marked: the lower track holds the left half, backwards.
struct Folded<'a>(Source<'a>);

#[derive(Clone, PartialEq, Eq, Hash)]
enum Fold {
    Begin,
    /// With the track: 0 is the upper.
    In(StateId, usize),
    Accept,
}

impl Folded<'_> {
    fn entering(&self, state: StateId, track: usize) -> Fold {
        if self.0.accepts_in(state) { Fold::Accept } else { Fold::In(state, track) }
    }
}

impl Design for Folded<'_> {
    type State = Fold;

    fn start(&self) -> Fold {
        Fold::Begin
    }

    fn name(&self, state: &Fold) -> Option<String> {
        match *state {
            Fold::Begin => Some("begin".to_owned()),
            Fold::In(state, track) => Some(format!("{}.{}", self.0.name(state), ["up", "low"][track])),
            Fold::Accept => None,
        }
    }

    fn acts(&self, state: &Fold, cells: &[Cell]) -> Vec<Act<Fold>> {
        let blank = (self.0.machine.blank, false);
        let (tracks, state, track) = match (&cells[0], state) {
            (Cell::Plain(symbol), Fold::Begin) => {
                return only(self.entering(self.0.machine.start, 0), &Cell::Packed(vec![(*symbol, true), blank]), Stay);
            }
            (Cell::Plain(symbol), &Fold::In(state, track)) => (vec![(*symbol, false), blank], state, track),
            (Cell::Packed(tracks), &Fold::In(state, track)) => (tracks.clone(), state, track),
            _ => return Vec::new(),
        };
        let act = |(_, rule): (usize, &super::machine::TuringMove)| {
            let (mut tracks, shift) =
                (tracks.clone(), if track == 0 { rule.shifts[0] } else { rule.shifts[0].opposite() });
            tracks[track].0 = rule.writes[0];
            let (track, shift) = if tracks[0].1 && shift == Left { (1 - track, Stay) } else { (track, shift) };
            let cell = if !tracks[0].1 && tracks[1] == blank { Cell::Plain(tracks[0].0) } else { Cell::Packed(tracks) };
            only(self.entering(rule.to, track), &cell, shift)
        };
        self.0.moves(state, &[tracks[track].0]).flat_map(act).collect()
    }
}

/// From one two-way tape.
pub fn on_one_way_tape(machine: &TuringMachine, budget: &Budget) -> Limited<TuringMachine> {
    assemble(&Folded(Source::new(machine)), Outline { tape: TapeKind::OneWay, ..Outline::like(machine, 1) }, budget)
}
