//! Several cells of a tape packed into one.

use super::assembly::{Act, Cell, Design, Outline, Source, assemble};
use super::machine::Shift::{Left, Right, Stay};
use super::machine::TuringMachine;
use crate::base::{Budget, Limited, StateId, Symbol};

/// The input is only read, and is copied to a second tape with two symbols to a cell.
struct Compressed<'a>(Source<'a>);

#[derive(Clone, PartialEq, Eq, Hash)]
enum Packing {
    /// With the first symbol of a pair, once it is read.
    Copy(Option<Symbol>),
    Rewind,
    /// With the half of the cell that the head is on.
    In(StateId, isize),
    Accept,
}

impl Design for Compressed<'_> {
    type State = Packing;

    fn start(&self) -> Packing {
        Packing::Copy(None)
    }

    fn name(&self, state: &Packing) -> Option<String> {
        match *state {
            Packing::In(state, half) => {
                Some(format!("{}.{}", self.0.name(state), if half == 0 { "left" } else { "right" }))
            }
            Packing::Accept => None,
            _ => Some("pack".to_owned()),
        }
    }

    fn acts(&self, state: &Packing, cells: &[Cell]) -> Vec<Act<Packing>> {
        let (&Cell::Plain(input), blank) = (&cells[0], self.0.machine.blank) else { return Vec::new() };
        let act =
            |state, input_shift, cell: Cell, shift| vec![(state, vec![(cells[0].clone(), input_shift), (cell, shift)])];
        let packed = |pair: [Symbol; 2]| {
            if pair == [blank; 2] { self.0.blank() } else { Cell::Packed(pair.map(|symbol| (symbol, false)).to_vec()) }
        };
        let entering = |state, half| if self.0.accepts_in(state) { Packing::Accept } else { Packing::In(state, half) };
        let pair = if let Cell::Packed(pair) = &cells[1] { [pair[0].0, pair[1].0] } else { [blank; 2] };
        match (state, input == blank, pair == [blank; 2]) {
            (Packing::Copy(None), true, true) => act(Packing::Rewind, Stay, packed(pair), Left),
            (Packing::Copy(None), false, true) => act(Packing::Copy(Some(input)), Right, packed(pair), Stay),
            (&Packing::Copy(Some(first)), _, true) => {
                act(Packing::Copy(None), if input == blank { Stay } else { Right }, packed([first, input]), Right)
            }
            (Packing::Rewind, true, false) => act(Packing::Rewind, Stay, packed(pair), Left),
            (Packing::Rewind, true, true) => act(entering(self.0.machine.start, 0), Stay, packed(pair), Right),
            (&Packing::In(state, half), true, _) => (self.0.moves(state, &[pair[half as usize]]))
                .flat_map(|(_, rule)| {
                    let (mut pair, place) = (pair, half + rule.shifts[0] as isize);
                    pair[half as usize] = rule.writes[0];
                    act(
                        entering(rule.to, place.rem_euclid(2)),
                        Stay,
                        packed(pair),
                        if (0..2).contains(&place) { Stay } else { rule.shifts[0] },
                    )
                })
                .collect(),
            _ => Vec::new(),
        }
    }
}

/// From one two-way tape.
pub fn compressed(machine: &TuringMachine, budget: &Budget) -> Limited<TuringMachine> {
    assemble(&Compressed(Source::new(machine)), Outline::like(machine, 2), budget)
}
