//! Several tapes as the tracks of one.

use super::assembly::{Act, Cell, Design, Outline, Source, assemble, only};
use super::machine::Shift::{self, Left, Right, Stay};
use super::machine::TuringMachine;
use super::walls::on_two_way_tapes;
use crate::base::{Budget, Limited, StateId, Symbol};

/// Each tape becomes a track with a mark for its head. One step is a sweep to the right and one back.
struct Tracks<'a>(Source<'a>);

#[derive(Clone, PartialEq, Eq, Hash)]
enum Sweep {
    Begin,
    /// What has been found under the marks so far.
    Gather(StateId, Vec<Option<Symbol>>),
    /// The rule, the tracks that it has yet to act on, and those whose mark is being carried left. Sets are bits.
    Update(usize, u32, u32),
    /// The same, one cell to the right, to put these marks down.
    Drop(usize, u32, u32, u32),
    Back(usize, u32, u32),
    /// Going to the left end, and then leaving only the first track.
    Unpack(Shift),
    Accept,
}

impl Tracks<'_> {
    fn gather(&self, state: StateId) -> Sweep {
        if self.0.accepts_in(state) {
            Sweep::Unpack(Left)
        } else {
            Sweep::Gather(state, vec![None; self.0.machine.tapes])
        }
    }
}

impl Design for Tracks<'_> {
    type State = Sweep;

    fn start(&self) -> Sweep {
        Sweep::Begin
    }

    fn name(&self, state: &Sweep) -> Option<String> {
        Some(match state {
            Sweep::Begin => "begin".to_owned(),
            Sweep::Gather(state, _) => format!("{}.read", self.0.name(*state)),
            Sweep::Update(rule, ..) | Sweep::Drop(rule, ..) | Sweep::Back(rule, ..) => format!("rule{}", rule + 1),
            Sweep::Unpack(_) => "unpack".to_owned(),
            Sweep::Accept => return None,
        })
    }

    fn acts(&self, state: &Sweep, cells: &[Cell]) -> Vec<Act<Sweep>> {
        let (machine, cell) = (self.0.machine, &cells[0]);
        let mut tracks = match cell {
            Cell::Plain(symbol) => {
                (0..machine.tapes).map(|track| (if track == 0 { *symbol } else { machine.blank }, false)).collect()
            }
            Cell::Packed(tracks) => tracks.clone(),
            _ => return Vec::new(),
        };
        let mark = |tracks: &mut [(Symbol, bool)], set: u32| {
            tracks.iter_mut().zip(0..).for_each(|(track, bit)| track.1 |= set >> bit & 1 == 1)
        };
        let (next, shift) = match (state.clone(), cell) {
            (Sweep::Begin, Cell::Plain(_)) => {
                mark(&mut tracks, u32::MAX);
                (self.gather(machine.start), Stay)
            }
            (Sweep::Gather(state, mut found), Cell::Packed(_)) => {
                found
                    .iter_mut()
                    .zip(&tracks)
                    .filter(|(_, track)| track.1)
                    .for_each(|(found, track)| *found = Some(track.0));
                let Some(reads) = found.iter().copied().collect::<Option<Vec<_>>>() else {
                    return only(Sweep::Gather(state, found), cell, Right);
                };
                return self
                    .0
                    .moves(state, &reads)
                    .flat_map(|(id, _)| only(Sweep::Update(id, (1 << machine.tapes) - 1, 0), cell, Stay))
                    .collect();
            }
            (Sweep::Update(id, mut waiting, carried), _) => {
                let (rule, mut moving) = (&machine.moves[id], [0; 3]);
                for (bit, track) in tracks
                    .iter_mut()
                    .enumerate()
                    .filter(|(bit, track)| track.1 && waiting >> bit & 1 == 1)
                    .collect::<Vec<_>>()
                {
                    *track = (rule.writes[bit], rule.shifts[bit] == Stay);
                    moving[(rule.shifts[bit] as isize + 1) as usize] |= 1 << bit;
                    waiting ^= 1 << bit;
                }
                mark(&mut tracks, carried);
                match moving {
                    [0, _, 0] if waiting == 0 => (self.gather(rule.to), Stay),
                    [left, _, 0] => (Sweep::Update(id, waiting, left), Left),
                    [left, _, right] => (Sweep::Drop(id, waiting, left, right), Right),
                }
            }
            (Sweep::Drop(id, waiting, left, right), _) => {
                mark(&mut tracks, right);
                (
                    if waiting | left == 0 {
                        self.gather(machine.moves[id].to)
                    } else {
                        Sweep::Back(id, waiting, left)
                    },
                    Left,
                )
            }
            (Sweep::Back(id, waiting, left), Cell::Packed(_)) => (Sweep::Update(id, waiting, left), Left),
            (Sweep::Unpack(Left), Cell::Plain(_)) => return only(Sweep::Unpack(Right), cell, Right),
            (Sweep::Unpack(_), Cell::Plain(_)) => return only(Sweep::Accept, cell, Stay),
            (Sweep::Unpack(Left), _) => (Sweep::Unpack(Left), Left),
            (Sweep::Unpack(_), _) => return only(Sweep::Unpack(Right), &Cell::Plain(tracks[0].0), Right),
            _ => return Vec::new(),
        };
        only(next, &Cell::Packed(tracks), shift)
    }
}

/// One two-way tape. The output is kept.
pub fn on_one_tape(machine: &TuringMachine, budget: &Budget) -> Limited<TuringMachine> {
    let machine = on_two_way_tapes(machine, budget)?;
    if machine.tapes == 1 {
        Ok(machine)
    } else {
        assemble(&Tracks(Source::new(&machine)), Outline::like(&machine, 1), budget)
    }
}
