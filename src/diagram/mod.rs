//! Pictures of automata and trees on a grid of character cells.
//!
//! States are put on a coarse grid (`placement`), edges are routed one by one through free cells (`router`), and the
//! room that no edge needed is squeezed out (`render`). The clearest of several tries wins (`contest`). A cell has one
//! owner, except where two lines cross at right angles, so nothing is ever overdrawn or merged.

mod canvas;
mod contest;
mod figure;
mod graph;
mod labels;
mod layout;
mod picture;
mod placement;
mod render;
mod router;
mod sketch;
#[cfg(test)]
mod tests;
mod tree;

pub use figure::{Figure, FigureMove};
pub use graph::{Graph, Node};
pub use layout::{Diagram, draw, positions};
pub use picture::{Area, Owner, Picture};
pub use tree::{TreeShape, draw_tree};
