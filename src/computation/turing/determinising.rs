//! A deterministic machine that tries every sequence of choices, shortest first.
//!
//! Tape 1 keeps the input, tape 2 is the simulated tape, and tape 3 holds the choices. Once no run is as long as the
//! sequences, all runs have ended and the machine rejects.

use super::assembly::{Act, Cell, Design, Outline, Source, assemble};
use super::machine::Shift::{Left, Right, Stay};
use super::machine::TuringMachine;
use crate::base::{Budget, Limited, StateId};

/// A blank that has been visited, so that the used part of tape 2 has no gaps.
const USED: Cell = Cell::Sign("·");

struct Dovetail<'a>(Source<'a>, usize);

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Phase {
    NextChoices,
    RewindChoices,
    ToLeftEnd,
    Erase,
    Copy,
    RewindInput,
    In(StateId),
    Accept,
}

impl Design for Dovetail<'_> {
    /// With whether some run has used up a sequence of the current length.
    type State = (Phase, bool);

    fn start(&self) -> Self::State {
        (Phase::NextChoices, true)
    }

    fn name(&self, (phase, _): &Self::State) -> Option<String> {
        Some(match phase {
            Phase::NextChoices | Phase::RewindChoices => "choose".to_owned(),
            Phase::ToLeftEnd | Phase::Erase => "erase".to_owned(),
            Phase::Copy | Phase::RewindInput => "copy".to_owned(),
            Phase::In(state) => self.0.name(*state),
            Phase::Accept => return None,
        })
    }

    fn acts(&self, &(phase, goes_on): &Self::State, cells: &[Cell]) -> Vec<Act<Self::State>> {
        let ([input, work, choice], blank) = (cells, self.0.blank()) else { return Vec::new() };
        let act = |state, input_shift, work: (&Cell, _), choice: (&Cell, _)| {
            vec![(state, vec![(input.clone(), input_shift), (work.0.clone(), work.1), (choice.0.clone(), choice.1)])]
        };
        let (to, idle, first) = (|phase| (phase, goes_on), (choice, Stay), Cell::Digit(1));
        let visited = if *work == blank { &USED } else { work };
        match (phase, choice) {
            (Phase::NextChoices, &Cell::Digit(digit)) if digit < self.1 => {
                act(to(Phase::RewindChoices), Stay, (visited, Stay), (&Cell::Digit(digit + 1), Left))
            }
            (Phase::NextChoices, Cell::Digit(_)) => act(to(phase), Stay, (visited, Stay), (&first, Left)),
            (Phase::NextChoices, _) if goes_on => act((Phase::ToLeftEnd, false), Stay, (visited, Stay), (&first, Stay)),
            (Phase::RewindChoices, Cell::Digit(_)) => act(to(phase), Stay, (work, Stay), (choice, Left)),
            (Phase::RewindChoices, _) => act(to(Phase::ToLeftEnd), Stay, (work, Stay), (choice, Right)),
            (Phase::ToLeftEnd, _) if *work == blank => act(to(Phase::Erase), Stay, (work, Right), idle),
            (Phase::ToLeftEnd, _) => act(to(phase), Stay, (work, Left), idle),
            (Phase::Erase, _) if *work == blank => act(to(Phase::Copy), Stay, (work, Stay), idle),
            (Phase::Erase, _) => act(to(phase), Stay, (&blank, Right), idle),
            (Phase::Copy | Phase::RewindInput, _) if *input != blank => {
                let shift = if phase == Phase::Copy { Right } else { Left };
                act(to(phase), shift, (input, shift), idle)
            }
            (Phase::Copy, _) => act(to(Phase::RewindInput), Left, (work, Left), idle),
            (Phase::RewindInput, _) => act(to(Phase::In(self.0.machine.start)), Right, (work, Right), idle),
            (Phase::In(state), _) if self.0.accepts_in(state) => act((Phase::Accept, false), Stay, (work, Stay), idle),
            (Phase::In(state), &Cell::Digit(digit)) => {
                let read = if let Cell::Plain(symbol) = work { *symbol } else { self.0.machine.blank };
                let Some((_, rule)) = self.0.moves(state, &[read]).nth(digit - 1) else {
                    return act(to(Phase::NextChoices), Stay, (visited, Stay), (&first, Left));
                };
                let written = Some(Cell::Plain(rule.writes[0])).filter(|cell| *cell != blank).unwrap_or(USED);
                act(to(Phase::In(rule.to)), Stay, (&written, rule.shifts[0]), (choice, Right))
            }
            (Phase::In(_), _) => act((Phase::NextChoices, true), Stay, (visited, Stay), (choice, Left)),
            (Phase::NextChoices | Phase::Accept, _) => Vec::new(),
        }
    }
}

/// From one two-way tape.
pub fn determinised(machine: &TuringMachine, budget: &Budget) -> Limited<TuringMachine> {
    let widest = machine.options().values().map(Vec::len).max().unwrap_or(1);
    assemble(&Dovetail(Source::new(machine), widest), Outline::like(machine, 3), budget)
}
