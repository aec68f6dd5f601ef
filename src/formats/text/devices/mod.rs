//! The notations of the models beyond automata and context-free grammars.

mod numbers;
mod print;
mod problems;
mod ram;
mod rewriting;
mod transducer;
mod turing;

pub use numbers::read_fraction;
pub use print::print_device;
pub use problems::{read_formula, read_network, read_post};
pub use ram::read_ram;
pub use rewriting::{read_lsystem, read_rewriting};
pub use transducer::read_transducer;
pub use turing::read_turing;
