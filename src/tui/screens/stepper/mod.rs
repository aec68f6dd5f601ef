//! The steppers: one player, and a scene for each kind of computation.

mod automaton;
mod branch_choice;
mod constructing;
mod derivation;
mod filmed;
mod operand_view;
mod player;
mod pushdown;
mod runner;
mod scene;
mod turn;
mod viable_prefix;
mod worksheet;
mod worksheet_view;

pub use constructing::{ask_for_document, open_construction, open_worksheet};
pub use operand_view::OperandView;
pub use runner::show_generations;
pub use scene::Source;
pub use worksheet::HandIn;
