//! Simulations between kinds and numbers of tapes.

use super::assembly::{Act, Cell, Design, Outline, Source, assemble, only};
use super::machine::Shift::{self, Left, Right, Stay};
use super::machine::{TapeKind, TuringMachine};
use crate::base::{Budget, Limited, StateId, Symbol};

const WALL: Cell = Cell::Sign("‡");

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
