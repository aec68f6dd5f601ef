//! The steppers: one player, and a scene for each kind of computation.

mod automaton;
mod branch_choice;
mod constructing;
mod derivation;
mod operand_view;
mod player;
mod pushdown;
mod runner;
mod scene;
mod turn;
mod viable_prefix;
mod worksheet;
mod worksheet_view;

pub use scene::Source;
