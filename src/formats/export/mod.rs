//! Documents and derivation trees as figures and tables.

mod dot;
mod drawing;
mod escapes;
mod svg;
mod tikz;

pub use dot::to_dot;
pub use drawing::Drawing;
pub use escapes::escaped_xml;
pub use svg::to_svg;
pub use tikz::to_tikz;
