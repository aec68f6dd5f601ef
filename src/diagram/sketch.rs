//! A diagram with room to spare: boxes on their grid, and every edge routed and labelled.

use super::canvas::{Canvas, Cell, Point};
use super::graph::{Edge, Graph};
use super::labels::{place_label, size_of_label};
use super::picture::{Area, width_of};
use super::placement::Slot;
use super::router::Router;
use crate::base::{Budget, Limited};

/// A loop's label of one line and up to this width stands in the loop's own line.
const WIDEST_INLINE: i32 = 3;

#[derive(Clone, Default)]
pub struct SketchedEdge {
    pub path: Vec<Point>,
    pub label: Area,
}

pub struct Sketch {
    pub canvas: Canvas,
    pub boxes: Vec<Area>,
    pub edges: Vec<SketchedEdge>,
    pub crossings: usize,
}

/// Where a state's loop goes.
#[derive(Clone, Copy)]
struct LoopSide {
    is_below: bool,
    /// Whether straight edges need the same side.
    is_shared: bool,
}

/// `None` if some edge or label finds no room; more `spacing` may help.
pub fn sketch(
    graph: &Graph,
    slots: &[Slot],
    spacing: i32,
    router: &mut Router,
    budget: &Budget,
) -> Limited<Option<Sketch>> {
    let sides: Vec<Option<LoopSide>> = (0..slots.len()).map(|node| loop_side(graph, slots, node)).collect();
    let mut sketch = Sketch::with_boxes(graph, slots, &sides, spacing);
    let mut straight = Vec::new();
    let mut others = Vec::new();
    for (index, edge) in graph.edges.iter().enumerate() {
        if let Some(side) = sides[edge.from].filter(|_| edge.from == edge.to) {
            sketch.add_loop(index, sketch.boxes[edge.from], side, &edge.lines);
        } else {
            others.push(index);
        }
    }
    // Straight edges are all laid before any is labelled, so that no label stands in the way of a parallel one.
    others.retain(|&index| {
        let path = sketch.straight_path(graph, slots, index);
        straight.extend(path.is_some().then_some(index));
        path.map(|path| sketch.lay(index, path)).is_none()
    });
    let distance = |&index: &usize| {
        let (from, to) = (slots[graph.edges[index].from], slots[graph.edges[index].to]);
        (from.0 - to.0).abs() + (from.1 - to.1).abs()
    };
    others.sort_by_key(distance);
    for &index in straight.iter().chain(&others) {
        budget.spend(1000)?;
        let edge = &graph.edges[index];
        if sketch.edges[index].path.is_empty() {
            let Some(path) = router.route(&sketch.canvas, sketch.boxes[edge.from], sketch.boxes[edge.to]) else {
                return Ok(None);
            };
            sketch.lay(index, path);
        }
        let Some(label) = place_label(&mut sketch.canvas, &sketch.edges[index].path, &edge.lines) else {
            return Ok(None);
        };
        sketch.edges[index].label = label;
    }
    Ok(Some(sketch))
}

/// The width of a loop that carries its label in its own line, if the label is short enough.
fn loop_span(lines: &[String]) -> Option<i32> {
    let (width, height) = size_of_label(lines);
    (height == 1 && width <= WIDEST_INLINE).then_some(width + 2)
}

fn loop_side(graph: &Graph, slots: &[Slot], node: usize) -> Option<LoopSide> {
    graph.edges.iter().find(|edge| edge.from == node && edge.to == node)?;
    let ends = graph.edges.iter().filter(|edge| (edge.from == node) != (edge.to == node));
    let neighbours: Vec<Slot> = ends.map(|edge| slots[edge.from + edge.to - node]).collect();
    let (column, row) = slots[node];
    let demand = |way: i32| {
        let toward = neighbours.iter().filter(|slot| (slot.1 - row).signum() == way);
        toward.map(|slot| if slot.0 == column { 3 } else { 1 }).sum::<i32>()
    };
    let is_below = demand(1) < demand(-1);
    Some(LoopSide { is_below, is_shared: neighbours.contains(&(column, row + if is_below { 1 } else { -1 })) })
}

impl Sketch {
    fn with_boxes(graph: &Graph, slots: &[Slot], sides: &[Option<LoopSide>], spacing: i32) -> Self {
        let columns = slots.iter().map(|slot| slot.0 + 1).max().unwrap_or(1);
        let rows = slots.iter().map(|slot| slot.1 + 1).max().unwrap_or(1);
        let mut widths = vec![0; columns as usize];
        for (node, state) in graph.nodes.iter().enumerate() {
            let degree = graph
                .edges
                .iter()
                .filter(|edge| edge.from != edge.to && (edge.from == node || edge.to == node))
                .count() as i32;
            let for_ports = degree - 1
                + 2 * spacing
                + sides[node].map_or(0, |side| if side.is_shared { 13 - degree.min(4) } else { 2 });
            let is_returned =
                |edge: &&Edge| graph.edges.iter().any(|other| (other.from, other.to) == (edge.to, edge.from));
            let has_upright_pair = graph
                .edges
                .iter()
                .filter(is_returned)
                .any(|edge| edge.from == node && slots[edge.to].1 != slots[node].1);
            let own_loop = graph.edges.iter().find(|edge| edge.from == node && edge.to == node);
            let for_loop = own_loop.map_or(0, |edge| loop_span(&edge.lines).unwrap_or(3) + 2);
            let (name, needed) =
                (width_of(&state.name), for_ports.max(for_loop).max(if has_upright_pair { 6 } else { 5 }));
            let width = &mut widths[slots[node].0 as usize];
            *width = (name + 4).max(needed + (needed + name) % 2).max(*width);
        }
        let sizes = || graph.edges.iter().map(|edge| size_of_label(&edge.lines));
        let (widest, tallest) =
            (sizes().map(|size| size.0).max().unwrap_or(1), sizes().map(|size| size.1).max().unwrap_or(1));
        // Edges beyond those between neighbours each need a lane somewhere.
        let lanes = (graph.edges.len() as i32 / (columns + rows)).min(6) + 3 * spacing;
        let gap = (widest + 10 + 2 * lanes, 5 + lanes + tallest * if rows > 1 { 3 } else { 1 });
        let margin = (gap.0, gap.1 + tallest);
        let left_of = |column: i32| margin.0 + widths[..column as usize].iter().sum::<i32>() + column * gap.0;
        let area = |&(column, row): &Slot| Area {
            x: left_of(column),
            y: margin.1 + row * (3 + gap.1),
            width: widths[column as usize],
            height: 3,
        };
        let boxes: Vec<Area> = slots.iter().map(area).collect();
        let mut canvas = Canvas::new(left_of(columns), 2 * margin.1 + rows * (3 + gap.1) - gap.1);
        for (&area, state) in boxes.iter().zip(&graph.nodes) {
            canvas.fill(area, Cell::Box);
            if state.is_start {
                canvas.fill(Area { x: area.x - 2, y: area.y + 1, width: 2, height: 1 }, Cell::Line);
                canvas.reserve(Area { x: area.x - 3, y: area.y, width: 3, height: 3 });
            }
        }
        Self { canvas, boxes, edges: vec![SketchedEdge::default(); graph.edges.len()], crossings: 0 }
    }

    fn lay(&mut self, edge: usize, path: Vec<Point>) {
        self.crossings += self.canvas.lay(&path);
        self.edges[edge].path = path;
    }

    fn add_loop(&mut self, edge: usize, area: Area, side: LoopSide, lines: &[String]) {
        let (width, height) = size_of_label(lines);
        let is_inline = loop_span(lines).is_some();
        let span = loop_span(lines).unwrap_or(3 + (area.width + 1) % 2);
        let left = if side.is_shared { area.x + 1 } else { area.x + (area.width - span) / 2 };
        let (border, way) = if side.is_below { (area.bottom(), 1) } else { (area.y, -1) };
        let (near, far, right) = (border + way, border + 2 * way, left + span - 1);
        let bow = (left..=right).map(|x| (x, far));
        let path: Vec<Point> =
            [(left, border), (left, near)].into_iter().chain(bow).chain([(right, near), (right, border)]).collect();
        path[1..path.len() - 1].iter().for_each(|&point| self.canvas.set(point, Cell::Line));
        let x = if side.is_shared && !is_inline { right + 1 - width } else { left + (span - width).div_euclid(2) };
        let y = if is_inline {
            far
        } else if side.is_below {
            far + 1
        } else {
            far - height
        };
        let label = Area { x, y, width, height };
        self.canvas.fill(label, Cell::Text);
        self.canvas.reserve(Area { x: left, y: near, width: span, height: 1 });
        if !is_inline {
            self.canvas.reserve(Area { x: x - 2, y: y - 1, width: width + 4, height: height + 2 });
        }
        self.edges[edge] = SketchedEdge { path, label };
    }

    /// The straight line to a neighbour on the grid. Of two opposite edges, the second runs beside the first.
    fn straight_path(&self, graph: &Graph, slots: &[Slot], index: usize) -> Option<Vec<Point>> {
        let edge = &graph.edges[index];
        let (from, to) = (self.boxes[edge.from], self.boxes[edge.to]);
        let is_mutual = graph.edges.iter().any(|other| (other.from, other.to) == (edge.to, edge.from));
        let inset = ((from.width - 5) / 2).max(1);
        let (down, up) = if is_mutual {
            (from.x + inset, from.right() - inset)
        } else {
            (from.x + from.width / 2, from.x + from.width / 2)
        };
        let upright = |x: i32, ys: Vec<i32>| ys.into_iter().map(|y| (x, y)).collect::<Vec<Point>>();
        let columns = |wanted: i32| {
            [wanted, wanted + 2, wanted + 4, wanted + 6].into_iter().filter(move |&x| x > from.x && x < from.right())
        };
        let paths: Vec<Vec<Point>> =
            match (slots[edge.to].0 - slots[edge.from].0, slots[edge.to].1 - slots[edge.from].1) {
                (1, 0) => vec![(from.right()..=to.x).map(|x| (x, from.y + 1)).collect()],
                (-1, 0) => vec![(to.right()..=from.x).rev().map(|x| (x, from.y + 1 + i32::from(is_mutual))).collect()],
                (0, 1) => columns(down).map(|x| upright(x, (from.bottom()..=to.y).collect())).collect(),
                (0, -1) => columns(up).map(|x| upright(x, (to.bottom()..=from.y).rev().collect())).collect(),
                _ => Vec::new(),
            };
        let is_clear = |path: &Vec<Point>| {
            let is_upright = path[0].0 == path[1].0;
            let is_crowded = |&(x, y): &Point| {
                is_upright
                    && [x - 1, x + 1].iter().any(|&x| !matches!(self.canvas.at((x, y)), Cell::Free | Cell::Margin))
            };
            path[1..path.len() - 1].iter().all(|point| self.canvas.at(*point) == Cell::Free && !is_crowded(point))
        };
        paths.into_iter().find(is_clear)
    }
}
