//! The steppers: one player, and a scene for each kind of computation.

mod automaton;
mod branch_choice;
mod derivation;
mod player;
mod pushdown;
mod runner;
mod scene;
mod turn;
mod viable_prefix;

pub use scene::Source;
