//! One-way and bounded tapes, simulated on two-way tapes with walls.

use super::assembly::{Act, Cell, Design, Outline, Source, assemble};
use super::machine::Shift::{self, Left, Right, Stay};
use super::machine::{TapeKind, TuringMachine};
use crate::base::{Budget, Limited, StateId, Symbol};

pub const WALL: Cell = Cell::Sign("‡");

/// Puts walls, on which there is no move, where a one-way or bounded tape ends, and takes them away on accepting.
struct Walled<'a>(Source<'a>);

#[derive(Clone, PartialEq, Eq, Hash)]
enum Walling {
    ToRightEnd,
    RightWall,
    ToLeftEnd,
    LeftWall,
    /// On the blank after the input, and on the one before it.
    AfterInput,
    BeforeInput,
    In(StateId),
    Remove(Shift),
    Accept,
}

impl Design for Walled<'_> {
    type State = Walling;

    fn start(&self) -> Walling {
        if self.0.machine.tape == TapeKind::Bounded { Walling::ToRightEnd } else { Walling::ToLeftEnd }
    }

    fn name(&self, state: &Walling) -> Option<String> {
        match state {
            Walling::In(state) => Some(self.0.name(*state)),
            Walling::Accept => None,
            _ => Some("wall".to_owned()),
        }
    }

    fn acts(&self, state: &Walling, cells: &[Cell]) -> Vec<Act<Walling>> {
        let (is_bounded, is_blank) = (self.0.machine.tape == TapeKind::Bounded, cells[0] == self.0.blank());
        let all = |state, shift| vec![(state, cells.iter().map(|cell| (cell.clone(), shift)).collect())];
        let walls = |state, shift| vec![(state, vec![(WALL, shift); cells.len()])];
        let first = |state, cell: &Cell, shift| {
            vec![(
                state,
                std::iter::once((cell.clone(), shift))
                    .chain(cells[1..].iter().map(|cell| (cell.clone(), Stay)))
                    .collect(),
            )]
        };
        let begin = Walling::In(self.0.machine.start);
        match *state {
            Walling::ToRightEnd => all(if is_blank { Walling::RightWall } else { Walling::ToRightEnd }, Right),
            Walling::RightWall => walls(Walling::AfterInput, Left),
            Walling::AfterInput => all(Walling::ToLeftEnd, Left),
            Walling::ToLeftEnd if is_bounded && !is_blank => all(Walling::ToLeftEnd, Left),
            Walling::ToLeftEnd => all(Walling::LeftWall, Left),
            Walling::LeftWall => walls(if is_bounded { Walling::BeforeInput } else { begin }, Right),
            Walling::BeforeInput => all(begin, Right),
            Walling::In(state) if self.0.accepts_in(state) && cells[0] == WALL && is_bounded => {
                first(Walling::Accept, &self.0.blank(), Stay)
            }
            Walling::In(state) if self.0.accepts_in(state) => first(Walling::Remove(Left), &cells[0], Stay),
            Walling::In(state) => {
                let reads: Vec<Symbol> = cells
                    .iter()
                    .filter_map(|cell| if let Cell::Plain(symbol) = cell { Some(*symbol) } else { None })
                    .collect();
                self.0
                    .moves(state, &reads)
                    .map(|(_, rule)| {
                        (
                            Walling::In(rule.to),
                            rule.writes
                                .iter()
                                .map(|&symbol| Cell::Plain(symbol))
                                .zip(rule.shifts.iter().copied())
                                .collect(),
                        )
                    })
                    .collect()
            }
            Walling::Remove(side) if cells[0] != WALL => first(Walling::Remove(side), &cells[0], side),
            Walling::Remove(Left) if is_bounded => first(Walling::Remove(Right), &self.0.blank(), Right),
            Walling::Remove(_) => first(Walling::Accept, &self.0.blank(), Stay),
            Walling::Accept => Vec::new(),
        }
    }
}

pub fn on_two_way_tapes(machine: &TuringMachine, budget: &Budget) -> Limited<TuringMachine> {
    if machine.tape == TapeKind::TwoWay {
        return Ok(machine.clone());
    }
    assemble(&Walled(Source::new(machine)), Outline::like(machine, machine.tapes), budget)
}
