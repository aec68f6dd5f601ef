//! Routes arrangements of the states in full, and keeps the clearest.

use super::graph::Graph;
use super::placement::{Slot, closed_up};
use super::render::Squeeze;
use super::router::Router;
use super::sketch::{Sketch, sketch};
use crate::base::{Budget, Limited};

const BEND: usize = 12;
const CROSSING: usize = 45;
const CORNER_PORT: usize = 25;
/// Two bends that lead round a row of states, as in a textbook, are easy to follow.
const ARC: usize = 14;
const CROWDED_PORT: usize = 15;
const LEFTWARD_EDGE: usize = 2;
/// For an edge that leads further from the start, but to the left.
const AGAINST_THE_FLOW: usize = 9;
const UPWARD_EDGE: usize = 3;
const START_NOT_AT_THE_LEFT: usize = 30;
const OVERFLOW: i32 = 100;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Standing {
    /// The learner has been looking at it, so another must be much better to win.
    Familiar,
    New,
}

pub struct Candidate {
    pub slots: Vec<Slot>,
    pub sketch: Sketch,
    pub squeeze: Squeeze,
    standing: Standing,
    /// Whether it fits, with every edge straight.
    is_flawless: bool,
    badness: i32,
}

pub struct Contest<'a> {
    graph: &'a Graph,
    room: (i32, i32),
    budget: &'a Budget,
    depths: Vec<usize>,
    router: Router,
    seen: Vec<Vec<Slot>>,
    best: Option<Candidate>,
}

impl<'a> Contest<'a> {
    pub fn new(graph: &'a Graph, room: (i32, i32), budget: &'a Budget) -> Self {
        Self { graph, room, budget, depths: graph.depths(), router: Router::default(), seen: Vec::new(), best: None }
    }

    pub fn has_seen(&self, slots: &Vec<Slot>) -> bool {
        self.seen.contains(slots)
    }

    /// Whether another arrangement could still be clearly better.
    pub fn is_open(&self) -> bool {
        let is_one_row = |best: &Candidate| best.slots.iter().all(|slot| slot.1 == 0);
        self.best.as_ref().is_none_or(|best| !best.is_flawless || (best.standing == Standing::New && !is_one_row(best)))
    }

    pub fn best_to_vary(&self) -> Option<Vec<Slot>> {
        self.best
            .as_ref()
            .filter(|best| !best.is_flawless && best.standing == Standing::New)
            .map(|best| best.slots.clone())
    }

    pub fn winner(self) -> Option<Candidate> {
        self.best
    }

    /// Whether it takes the lead.
    pub fn enter(&mut self, slots: &[Slot], standing: Standing) -> Limited<bool> {
        let slots = closed_up(slots);
        if self.has_seen(&slots) {
            return Ok(false);
        }
        self.seen.push(slots.clone());
        // One that needs more spacing is seldom the clearest, so that is only for want of any other.
        for &spacing in if self.best.is_some() { &[0][..] } else { &[0, 1, 3] } {
            if let Some(sketch) = sketch(self.graph, &slots, spacing, &mut self.router, self.budget)? {
                let candidate = self.judged(slots, sketch, standing);
                let leads = self.best.as_ref().is_none_or(|best| candidate.badness < best.badness);
                self.best = if leads { Some(candidate) } else { self.best.take() };
                return Ok(leads);
            }
        }
        Ok(false)
    }

    fn judged(&self, slots: Vec<Slot>, sketch: Sketch, standing: Standing) -> Candidate {
        let squeeze = Squeeze::fitting(&sketch.canvas, self.room);
        let (width, height) = squeeze.size();
        let overflow = 8 * (width - self.room.0).max(0) + 16 * (height - self.room.1).max(0);
        let (mut bends, mut tangle) = (0, CROSSING * sketch.crossings);
        for (edge, drawn) in self.graph.edges.iter().zip(&sketch.edges).filter(|(edge, _)| edge.from != edge.to) {
            let (from, to) = (slots[edge.from], slots[edge.to]);
            let own =
                drawn.path.windows(3).filter(|three| three[0].0 != three[2].0 && three[0].1 != three[2].1).count();
            let ends = [(edge.from, drawn.path.first()), (edge.to, drawn.path.last())];
            let corners = ends.iter().filter(|(node, end)| end.is_some_and(|&end| sketch.boxes[*node].has_corner(end)));
            let length = ((from.0 - to.0).abs() + (from.1 - to.1).abs()) as usize;
            let is_arc = own == 2 && from.1 == to.1;
            tangle += if is_arc { ARC } else { BEND * own }
                + CORNER_PORT * own.min(1) * corners.count()
                + 3 * length
                + 6 * length.saturating_sub(3);
            let is_onward = self.depths[edge.to] > self.depths[edge.from];
            tangle += if is_onward { AGAINST_THE_FLOW } else { LEFTWARD_EDGE } * usize::from(to.0 < from.0);
            tangle += UPWARD_EDGE * usize::from(is_onward && to.1 < from.1);
            tangle += CROWDED_PORT
                * drawn
                    .path
                    .get(1)
                    .into_iter()
                    .chain(drawn.path.iter().nth_back(1))
                    .filter(|&&cell| sketch.canvas.is_crowded(cell))
                    .count()
                * own.min(1);
            bends += own;
        }
        let late_starts = self.graph.nodes.iter().zip(&slots).filter(|(node, slot)| node.is_start && slot.0 > 0);
        tangle += START_NOT_AT_THE_LEFT * late_starts.count();
        let badness = tangle as i32 + 3 * height + width / 4 + if overflow > 0 { OVERFLOW + overflow } else { 0 };
        let badness = if standing == Standing::Familiar { badness * 2 / 3 - 40 } else { badness };
        Candidate {
            is_flawless: bends + sketch.crossings == 0 && overflow == 0,
            slots,
            sketch,
            squeeze,
            standing,
            badness,
        }
    }
}
