//! Languages as a homework sheet describes them, such as {aⁿbᵐ | n ≤ m ≤ 2n}.
//!
//! `evaluate` decides membership from the definition. `compile` gives an automaton or a grammar where it can, and
//! `exponents` the linear conditions of a bounded language.

mod approximation;
mod arithmetic;
mod ceilings;
mod compile;
mod display;
mod evaluate;
mod exponents;
mod filters;
mod linear;
mod matcher;
mod rewriting;
mod syntax;
mod tagged;
#[cfg(test)]
mod tests;

pub use approximation::approximation;
pub use compile::{Compiled, compile};
pub use evaluate::contains;
pub use exponents::{exponents, written_blocks};
pub use syntax::{
    Builder, Comparison, Condition, Description, Number, Operator, Pattern, Piece, Place, Set, SetOperator, Sort,
    Variable, has_choice, variables_of,
};
