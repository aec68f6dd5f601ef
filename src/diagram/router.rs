//! Finds the cheapest way from one box to another by A*, where bends, crossings and crowding cost extra.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::canvas::{Canvas, Cell, Heading, Point};
use super::picture::Area;

const LEVEL_STEP: u32 = 2;
/// A cell is about twice as high as it is wide.
const UPRIGHT_STEP: u32 = 4;
const BEND: u32 = 14;
const CROSSING: u32 = 40;
const ALONG_A_BOX: u32 = 14;
const ALONG_A_LINE: u32 = 6;
const BESIDE_A_PORT: u32 = 30;
const AT_A_CORNER: u32 = 30;

/// Search memory, kept from one edge to the next. A state is a cell and the heading it was entered with.
#[derive(Default)]
pub struct Router {
    cost: Vec<u32>,
    came_from: Vec<u32>,
    visited: Vec<u32>,
    queue: BinaryHeap<Reverse<(u32, u32)>>,
}

const NOWHERE: u32 = u32::MAX;

/// What it costs to leave or enter a box at a cell of its border, if a line may do so there.
fn port_cost(area: Area, border: Point, heading: Heading) -> Option<u32> {
    if !area.contains(border) {
        None
    } else if heading.is_level() {
        Some(if border.1 == area.y + 1 { 0 } else { AT_A_CORNER })
    } else {
        let off_centre = (2 * border.0 - area.x - area.right()).unsigned_abs();
        (border.0 != area.x && border.0 != area.right()).then_some(2 + off_centre * 5 / 4)
    }
}

/// What it costs to use a port right beside one that is in use.
fn crowding(canvas: &Canvas, cell: Point, heading: Heading) -> u32 {
    let is_taken = |quarters| !matches!(canvas.at(heading.turned(quarters).step(cell)), Cell::Free | Cell::Margin);
    if !heading.is_level() && (is_taken(1) || is_taken(3)) { BESIDE_A_PORT } else { 0 }
}

/// The cost of entering a cell, if that is allowed.
#[inline]
fn step_cost(canvas: &Canvas, cell: Point, heading: Heading) -> Option<u32> {
    let (step, across) = if heading.is_level() { (LEVEL_STEP, Cell::Upright) } else { (UPRIGHT_STEP, Cell::Level) };
    let beside = |quarters| match canvas.at(heading.turned(quarters).step(cell)) {
        Cell::Box => ALONG_A_BOX,
        Cell::Upright | Cell::Line | Cell::Text if !heading.is_level() => ALONG_A_LINE,
        _ => 0,
    };
    match canvas.at(cell) {
        Cell::Free => Some(step + beside(1) + beside(3)),
        taken if taken == across && canvas.at(heading.turned(2).step(cell)) != Cell::Box => Some(step + CROSSING),
        _ => None,
    }
}

impl Router {
    /// From a cell on the source's border to one on the target's. The cell before the last holds the arrowhead.
    pub fn route(&mut self, canvas: &Canvas, from: Area, to: Area) -> Option<Vec<Point>> {
        self.visited.drain(..).for_each(|state| self.cost[state as usize] = u32::MAX);
        self.cost.resize(self.cost.len().max(4 * (canvas.width * canvas.height) as usize), u32::MAX);
        self.came_from.resize(self.cost.len(), NOWHERE);
        self.queue.clear();
        let place = |state: u32| {
            ((state as i32 / 4 % canvas.width, state as i32 / 4 / canvas.width), Heading::ALL[state as usize % 4])
        };
        for (border, heading) in from.cells().flat_map(|border| Heading::ALL.map(|heading| (border, heading))) {
            if let Some(cost) = port_cost(from, border, heading) {
                self.enter(
                    canvas,
                    heading.step(border),
                    heading,
                    cost + crowding(canvas, heading.step(border), heading),
                    NOWHERE,
                    to,
                );
            }
        }
        let mut best: Option<(u32, u32)> = None;
        while let Some(Reverse((estimate, state))) = self.queue.pop() {
            let ((cell, heading), cost) = (place(state), self.cost[state as usize]);
            if best.is_some_and(|(total, _)| total <= estimate) {
                break;
            } else if estimate > cost + remaining(cell, heading, to) {
                continue;
            }
            self.enter(canvas, heading.step(cell), heading, cost, state, to);
            if canvas.at(cell) == Cell::Free {
                if let Some(port) = port_cost(to, heading.step(cell), heading) {
                    let port = port + crowding(canvas, cell, heading);
                    best = best.filter(|&(total, _)| total <= cost + port).or(Some((cost + port, state)));
                }
                for turned in [heading.turned(1), heading.turned(3)] {
                    self.enter(canvas, turned.step(cell), turned, cost + BEND, state, to);
                }
            }
        }
        let (_, last) = best?;
        let earlier = |&state: &u32| Some(self.came_from[state as usize]).filter(|&state| state != NOWHERE);
        let states: Vec<_> = std::iter::successors(Some(last), earlier).map(place).collect();
        let ((first, leaving), (head, arriving)) = (*states.last()?, states[0]);
        let between = states.iter().rev().map(|&(cell, _)| cell);
        let path: Vec<Point> =
            [leaving.turned(2).step(first)].into_iter().chain(between).chain([arriving.step(head)]).collect();
        let is_simple = path.iter().collect::<rustc_hash::FxHashSet<_>>().len() == path.len();
        is_simple.then_some(path)
    }

    #[inline]
    fn enter(&mut self, canvas: &Canvas, cell: Point, heading: Heading, so_far: u32, previous: u32, to: Area) {
        let Some((index, step)) = canvas.index(cell).zip(step_cost(canvas, cell, heading)) else { return };
        let (state, cost) = (4 * index + heading as usize, so_far + step);
        if cost < self.cost[state] {
            if self.cost[state] == u32::MAX {
                self.visited.push(state as u32);
            }
            (self.cost[state], self.came_from[state]) = (cost, previous);
            self.queue.push(Reverse((cost + remaining(cell, heading, to), state as u32)));
        }
    }
}

/// A lower bound on the cost still to pay.
#[inline]
fn remaining((x, y): Point, heading: Heading, to: Area) -> u32 {
    let (across, down) = (x.clamp(to.x, to.right()) - x, y.clamp(to.y, to.bottom()) - y);
    let is_aimed = (across == 0 || down == 0) && Heading::from_to((0, 0), (across, down)) == heading;
    let distance = across.unsigned_abs() * LEVEL_STEP + down.unsigned_abs() * UPRIGHT_STEP;
    distance.saturating_sub(UPRIGHT_STEP) + if is_aimed { 0 } else { BEND }
}
