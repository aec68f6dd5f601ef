//! Documents and derivation trees as figures and tables.

mod dot;
mod drawing;
mod escapes;
mod geometry;
mod svg;
mod tikz;
mod untangling;

pub use dot::{network_to_dot, to_dot};
pub use drawing::Drawing;
pub use escapes::escaped_xml;
pub use svg::to_svg;
pub use tikz::to_tikz;
pub use untangling::untangled;
