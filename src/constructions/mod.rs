//! Every construction by name, for any kind of document that can be converted to what it needs.
//!
//! The algorithms live with their models. Here are the recipes that chain them, and the one table that lists them.

mod automata;
mod conversions;
mod distances;
mod grammars;
mod operations;
mod simulations;
mod table;
#[cfg(test)]
mod tests;
mod undecidability;
mod work;

pub use table::{CONSTRUCTIONS, Construction, Needs};
pub use work::{Operands, Outcome, Refusal};
