//! Models beyond automata and context-free grammars, whose words can in general only be tried one by one.

mod cook_levin;
mod cost;
mod device;
mod film;
mod formula;
mod growth;
mod lsystem;
mod network;
mod outcome;
mod post;
mod ram;
mod reductions;
mod rewriting;
#[cfg(test)]
mod tests;
mod transducer;
pub mod turing;

pub use cook_levin::cook_levin;
pub use cost::{CostRow, Costs};
pub use device::{Census, Device, Doubt};
pub use film::{Chart, Film, Strip};
pub use formula::{Formula, Literal};
pub use lsystem::{LSystem, Occurrence, Stroke};
pub use network::{Goal, Network};
pub use outcome::{Ending, Outcome};
pub use post::Correspondence;
pub use ram::{Instruction, Operation, Ram, RamOperand};
pub use reductions::{circuit_to_tour, formula_to_independent_set};
pub use rewriting::{Production, Rewriting, RuleGroup};
pub use transducer::{Style, Transducer, TransducerMove};
