//! Colours and glyphs, and the one surface that everything is drawn through.

mod ascii;
mod surface;
mod theme;

pub use surface::{Surface, styled};
pub use theme::{Theme, Themes};
