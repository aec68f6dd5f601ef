//! A state diagram or a tree with its geometry, in units of about a centimetre.

use super::geometry::{Curve, LETTER_WIDTH, Point, TextBox, distance, heading, towards};
use crate::diagram::{Graph, TreeShape, positions};

pub struct Vertex {
    pub name: String,
    /// y grows downward.
    pub at: Point,
    pub is_start: bool,
    pub is_accepting: bool,
}

#[derive(Clone, Copy)]
pub enum Route {
    /// To the left by this many degrees.
    Bent(f64),
    /// Towards this angle, anticlockwise from the right.
    Loop(f64),
}

#[derive(Clone, Copy)]
pub struct LabelPlace {
    /// From 0 at the source to 1 at the target.
    pub along: f64,
    pub is_left: bool,
}

const MIDWAY: LabelPlace = LabelPlace { along: 0.5, is_left: true };

#[derive(Clone)]
pub struct Link {
    pub from: usize,
    pub to: usize,
    pub lines: Vec<String>,
    pub route: Route,
    pub label: LabelPlace,
}

pub struct Drawing {
    pub vertices: Vec<Vertex>,
    pub links: Vec<Link>,
    /// A tree has no circles and no arrowheads.
    pub is_tree: bool,
}

/// How far from its name a tree's lines end.
const TREE_RADIUS: f64 = 0.25;

impl Vertex {
    pub fn radius(&self) -> f64 {
        (0.2 + self.name.chars().count() as f64 * LETTER_WIDTH / 2.0).max(0.45)
    }
}

impl Drawing {
    pub fn of_graph(graph: &Graph) -> Self {
        let (slots, labels) = (positions(graph), || graph.edges.iter().flat_map(|edge| &edge.lines));
        let longest = |texts: &mut dyn Iterator<Item = &String>| {
            texts.map(|text| text.chars().count()).max().unwrap_or(0) as f64 * LETTER_WIDTH
        };
        let names = longest(&mut graph.nodes.iter().map(|node| &node.name));
        let tallest = graph.edges.iter().map(|edge| edge.lines.len()).max().unwrap_or(0) as f64;
        let step = (2.2 + names + 1.5 * longest(&mut labels()), 2.2 + names + 0.6 * tallest);
        let vertex = |(node, &(column, row)): (&crate::diagram::Node, &(i32, i32))| Vertex {
            name: node.name.clone(),
            at: (f64::from(column) * step.0, f64::from(row) * step.1),
            is_start: node.is_start,
            is_accepting: node.is_accepting,
        };
        let vertices: Vec<Vertex> = graph.nodes.iter().zip(&slots).map(vertex).collect();
        let route = |from: usize, to: usize| match graph.edges.iter().any(|edge| (edge.to, edge.from) == (from, to)) {
            _ if from == to => Route::Loop(free_side(graph, &vertices, from)),
            has_opposite => Route::Bent(if has_opposite { 15.0 } else { 0.0 }),
        };
        let links = graph
            .edges
            .iter()
            .map(|edge| Link {
                from: edge.from,
                to: edge.to,
                lines: edge.lines.clone(),
                route: route(edge.from, edge.to),
                label: MIDWAY,
            })
            .collect();
        Self { vertices, links, is_tree: false }
    }

    pub fn curve(&self, link: &Link) -> Curve {
        let radius = |vertex: &Vertex| if self.is_tree { TREE_RADIUS } else { vertex.radius() };
        let (from, to) = (&self.vertices[link.from], &self.vertices[link.to]);
        let (leaving, arriving, reach) = match link.route {
            Route::Loop(angle) => (angle + 20.0, angle - 20.0, 1.0),
            Route::Bent(angle) => {
                let (heading, gap) = (heading(from.at, to.at), distance(from.at, to.at) - radius(from) - radius(to));
                (heading + angle, heading + 180.0 - angle, gap * if angle == 0.0 { 1.0 / 3.0 } else { 0.39 })
            }
        };
        let points = [(from, leaving, 0.0), (from, leaving, reach), (to, arriving, reach), (to, arriving, 0.0)];
        Curve(points.map(|(vertex, angle, more)| towards(vertex.at, angle, radius(vertex) + more)))
    }

    pub fn label_box(&self, link: &Link) -> TextBox {
        let (curve, LabelPlace { along, is_left }) = (self.curve(link), link.label);
        TextBox::beside(curve.at(along), curve.heading_at(along) + if is_left { 90.0 } else { -90.0 }, &link.lines)
    }

    /// Leaves stand side by side, and a parent over the middle of its children.
    pub fn of_tree(TreeShape { nodes }: &TreeShape) -> Self {
        let step = 0.6 + LETTER_WIDTH * nodes.iter().map(|node| node.0.chars().count()).max().unwrap_or(0) as f64;
        let (mut at, mut leaves, mut pending) = (vec![(0.0, 0.0); nodes.len()], 0.0, vec![(0, 0.0, false)]);
        while let Some((node, depth, is_done)) = pending.pop() {
            let children = nodes[node].1.clone();
            if children.is_empty() {
                (at[node], leaves) = ((leaves * step, depth), leaves + 1.0);
            } else if is_done {
                at[node] = (f64::midpoint(at[children.start].0, at[children.end - 1].0), depth);
            } else {
                pending.extend(
                    std::iter::once((node, depth, true)).chain(children.rev().map(|child| (child, depth + 1.1, false))),
                );
            }
        }
        let links = nodes
            .iter()
            .enumerate()
            .flat_map(|(from, node)| {
                node.1.clone().map(move |to| Link {
                    from,
                    to,
                    lines: Vec::new(),
                    route: Route::Bent(0.0),
                    label: MIDWAY,
                })
            })
            .collect();
        Self {
            vertices: nodes
                .iter()
                .zip(at)
                .map(|(node, at)| Vertex { name: node.0.clone(), at, is_start: false, is_accepting: false })
                .collect(),
            links,
            is_tree: true,
        }
    }
}

/// The side of a state that is furthest from its other edges and its start arrow.
fn free_side(graph: &Graph, vertices: &[Vertex], state: usize) -> f64 {
    let (x, y) = vertices[state].at;
    let others = graph
        .edges
        .iter()
        .filter(|edge| (edge.from == state) != (edge.to == state))
        .map(|edge| vertices[edge.from + edge.to - state].at);
    let taken: Vec<f64> =
        others.map(|(a, b)| heading((x, y), (a, b))).chain(vertices[state].is_start.then_some(180.0)).collect();
    let room =
        |side: f64| taken.iter().map(|angle| ((angle - side + 540.0) % 360.0 - 180.0).abs()).fold(80.0, f64::min);
    [180.0, 0.0, 270.0, 90.0].into_iter().max_by(|&one, &other| room(one).total_cmp(&room(other))).unwrap_or(90.0)
}
