//! Tries a few arrangements of the states and keeps the clearest that fits.

use super::graph::Graph;
use super::labels::size_of_label;
use super::picture::{Picture, width_of};
use super::placement::{Placer, Slot, closed_up};
use super::render::{Squeeze, render};
use super::router::Router;
use super::sketch::{Sketch, sketch};
use crate::base::{Budget, Limited};

/// Beyond these a picture is no easier to read than the table.
const MOST_STATES: usize = 40;
const MOST_EDGES: usize = 120;
const WIDEST_TEXT: i32 = 60;
const MOST_LABEL_LINES: i32 = 16;
const MOST_CROSSINGS_PER_EDGE: usize = 3;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagram {
    pub graph: Graph,
    pub picture: Picture,
    slots: Vec<Slot>,
}

struct Candidate {
    slots: Vec<Slot>,
    sketch: Sketch,
    squeeze: Squeeze,
    badness: i32,
}

/// A column and a row for each state, for a figure on paper.
pub fn positions(graph: &Graph) -> Vec<Slot> {
    let count = graph.nodes.len() as i32;
    let columns = if count <= 4 { count.max(1) } else { (count * 2).isqrt() };
    if graph.nodes.len() > MOST_STATES || graph.edges.len() > MOST_EDGES {
        return (0..count).map(|place| (place % columns, place / columns)).collect();
    }
    closed_up(&Placer::new(graph).on_grid(columns, (count + columns - 1) / columns + 1))
}

/// A picture for a pane of `room` cells, or `None` where one would be unreadable. States stay where they were in
/// `previous` unless another arrangement is much clearer.
pub fn draw(graph: Graph, room: (i32, i32), previous: Option<&Diagram>, budget: &Budget) -> Limited<Option<Diagram>> {
    let count = graph.nodes.len();
    let sizes = graph
        .edges
        .iter()
        .map(|edge| size_of_label(&edge.lines))
        .chain(graph.nodes.iter().map(|node| (width_of(&node.name), 1)));
    let is_too_wordy = sizes.into_iter().any(|(width, lines)| width > WIDEST_TEXT || lines > MOST_LABEL_LINES);
    if count == 0 || count > MOST_STATES || graph.edges.len() > MOST_EDGES || is_too_wordy {
        return Ok(None);
    }
    let placer = Placer::new(&graph);
    let mut router = Router::default();
    let mut best: Option<Candidate> = None;
    let mut tried: Vec<Vec<Slot>> = Vec::new();
    let mut consider = |slots: Vec<Slot>, favour: fn(i32) -> i32| {
        let slots = closed_up(&slots);
        if !tried.contains(&slots) {
            tried.push(slots.clone());
            let found = candidate(&graph, slots, room, &mut router, budget)?;
            let found = found.map(|found| Candidate { badness: favour(found.badness), ..found });
            best = best.take().into_iter().chain(found).min_by_key(|candidate| candidate.badness);
        }
        Ok(())
    };
    let fitting = columns_that_fit(&graph, room.0);
    if let Some(known) =
        previous.map(|previous| previous.slots_of(&graph)).filter(|known| 2 * known.iter().flatten().count() > count)
    {
        consider(placer.extend(&known, fitting), |badness| badness * 2 / 3 - 40)?;
    }
    for (columns, rows) in grids(count as i32, fitting) {
        consider(placer.on_grid(columns, rows), |badness| badness)?;
    }
    let best = best.filter(|best| best.sketch.crossings <= MOST_CROSSINGS_PER_EDGE * graph.edges.len());
    Ok(best.map(|best| Diagram { picture: render(&graph, &best.sketch, &best.squeeze), slots: best.slots, graph }))
}

impl Diagram {
    /// Where the states of another graph were here. A state that is only being renamed keeps its place.
    fn slots_of(&self, graph: &Graph) -> Vec<Option<Slot>> {
        let place = |name: &String| self.graph.nodes.iter().position(|old| old.name == *name);
        let mut vacated = self
            .graph
            .nodes
            .iter()
            .zip(&self.slots)
            .filter(|(old, _)| graph.nodes.iter().all(|new| new.name != old.name));
        graph
            .nodes
            .iter()
            .map(|node| place(&node.name).map(|old| self.slots[old]).or_else(|| vacated.next().map(|(_, &slot)| slot)))
            .collect()
    }
}

fn columns_that_fit(graph: &Graph, width: i32) -> i32 {
    let mean = |widths: Vec<i32>| widths.iter().sum::<i32>() / widths.len().max(1) as i32;
    let state = mean(graph.nodes.iter().map(|node| (width_of(&node.name) + 4).max(6)).collect());
    let gap = mean(graph.edges.iter().map(|edge| size_of_label(&edge.lines).0).collect()) + 3;
    ((width - 2 + gap) / (state + gap)).max(2)
}

/// The grids worth trying; fewer for many states, since each is routed in full.
fn grids(count: i32, fitting: i32) -> Vec<(i32, i32)> {
    let square = (1..=count).find(|side| side * side >= count).unwrap_or(1);
    let columns = match count {
        ..=8 => vec![count, fitting, fitting - 1, (count + 1) / 2, (count + 1) / 2 + 1, square, 2],
        9..=14 => vec![fitting.min(count), fitting.min(square + 1) - i32::from(fitting <= square + 1)],
        _ => vec![fitting.clamp(square - 1, square + 2)],
    };
    let mut grids: Vec<(i32, i32)> = Vec::new();
    for columns in columns.into_iter().map(|columns| columns.clamp(1, count)) {
        let grid = (columns, (count + columns - 1) / columns);
        if !grids.contains(&grid) {
            grids.push(grid);
        }
    }
    grids
}

fn candidate(
    graph: &Graph,
    slots: Vec<Slot>,
    room: (i32, i32),
    router: &mut Router,
    budget: &Budget,
) -> Limited<Option<Candidate>> {
    for spacing in [0, 1, 3] {
        let Some(sketch) = sketch(graph, &slots, spacing, router, budget)? else { continue };
        let fits = |squeeze: &Squeeze| squeeze.size().0 <= room.0 && squeeze.size().1 <= room.1;
        let mut squeezes = [(2, false), (2, true), (1, false), (1, true)]
            .into_iter()
            .map(|(slack, is_flat)| Squeeze::new(&sketch.canvas, slack, is_flat));
        let squeeze = squeezes.find(fits).unwrap_or_else(|| Squeeze::new(&sketch.canvas, 1, true));
        let (width, height) = squeeze.size();
        let overflow = 4 * (width - room.0).max(0) + 8 * (height - room.1).max(0);
        let bends: usize = sketch
            .edges
            .iter()
            .map(|edge| {
                edge.path.windows(3).filter(|three| three[0].0 != three[2].0 && three[0].1 != three[2].1).count()
            })
            .sum();
        let leftward = graph.edges.iter().filter(|edge| slots[edge.to].0 < slots[edge.from].0).count();
        let tangle = (10 * bends + 35 * sketch.crossings + 6 * leftward) as i32;
        let badness = tangle + 4 * height + width / 4 + if overflow > 0 { 100 + 2 * overflow } else { 0 };
        return Ok(Some(Candidate { slots, sketch, squeeze, badness }));
    }
    Ok(None)
}
