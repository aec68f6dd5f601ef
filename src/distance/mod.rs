//! Distances and similarity of words and languages.

mod alignment;
mod measures;
mod metric;
mod operand;
mod product;
mod system;
mod tables;
#[cfg(test)]
mod tests;
mod words;

pub use alignment::{Alignment, Column};
pub use measures::{distance, similarity};
pub use metric::Metric;
pub use operand::{Operand, Unmeasurable};
pub use product::tell_search;
pub use tables::{tell_edit_table, tell_lcs_table};
