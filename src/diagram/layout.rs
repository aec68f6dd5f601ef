//! Tries a few arrangements of the states and keeps the clearest that fits.

use super::contest::{Contest, Standing};
use super::graph::Graph;
use super::labels::size_of_label;
use super::picture::{Picture, width_of};
use super::placement::{Placer, Slot, closed_up};
use super::render::render;
use crate::base::{Budget, Limited};

/// Beyond these a picture is no easier to read than the table.
const MOST_STATES: usize = 40;
const MOST_EDGES: usize = 120;
const WIDEST_TEXT: i32 = 60;
const MOST_LABEL_LINES: i32 = 16;
const MOST_CROSSINGS_PER_EDGE: usize = 3;

const MOST_STATES_TO_VARY: usize = 12;
const RESTARTS: usize = 4;
/// How many edges may be routed, in all, to try variations.
const ROUTED_IN_VARIATIONS: usize = 200;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagram {
    pub graph: Graph,
    pub picture: Picture,
    slots: Vec<Slot>,
}

/// A column and a row for each state, for a figure on paper.
pub fn positions(graph: &Graph) -> Vec<Slot> {
    let count = graph.nodes.len() as i32;
    let columns = if count <= 4 { count.max(1) } else { (count * 2).isqrt() };
    let in_order = || (0..count).map(|place| (place % columns, place / columns)).collect();
    if graph.nodes.len() > MOST_STATES || graph.edges.len() > MOST_EDGES {
        return in_order();
    }
    let restarts = if graph.nodes.len() <= MOST_STATES_TO_VARY { 5 * RESTARTS } else { 0 };
    let placed = Placer::new(graph).on_grid(columns, (count + columns - 1) / columns + 1, restarts, &Budget::default());
    placed.map_or_else(|_| in_order(), |slots| closed_up(&slots))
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
    let (placer, fitting) = (Placer::new(&graph), columns_that_fit(&graph, room.0));
    let mut contest = Contest::new(&graph, room, budget);
    let known = previous.map(|previous| previous.slots_of(&graph));
    if let Some(known) = known.filter(|known| 2 * known.iter().flatten().count() > count) {
        contest.enter(&placer.extend(&known, fitting), Standing::Familiar)?;
    }
    let restarts = if count <= MOST_STATES_TO_VARY { RESTARTS } else { 0 };
    for (columns, rows) in grids(count as i32, fitting) {
        if contest.is_open() {
            contest.enter(&placer.on_grid(columns, rows, restarts, budget)?, Standing::New)?;
        }
    }
    // The placer only estimates, so its favourites are varied and routed in earnest, for as long as that helps.
    let mut trials = if count <= MOST_STATES_TO_VARY { ROUTED_IN_VARIATIONS / graph.edges.len().max(8) } else { 0 };
    while let Some(best) = contest.best_to_vary().filter(|_| trials > 0) {
        let mut has_improved = false;
        for slots in placer.variations(&best, fitting.min(count as i32)) {
            if trials > 0 && !has_improved && !contest.has_seen(&slots) {
                (has_improved, trials) = (contest.enter(&slots, Standing::New)?, trials - 1);
            }
        }
        trials *= usize::from(has_improved);
    }
    let best = contest.winner().filter(|best| best.sketch.crossings <= MOST_CROSSINGS_PER_EDGE * graph.edges.len());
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
        // With no slot to spare, a chain that forks has nowhere to go.
        let roomier = (count <= 8 && columns > 2 && grid.0 * grid.1 - count < 2).then_some((columns, grid.1 + 1));
        for grid in std::iter::once(grid).chain(roomier) {
            if !grids.contains(&grid) {
                grids.push(grid);
            }
        }
    }
    grids
}
