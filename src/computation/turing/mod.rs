//! Turing machines: their runs, and their simulations by one another and by other models.

mod assembly;
mod code;
mod determinising;
mod folding;
mod grammars;
mod machine;
mod packing;
mod program;
mod tape;
mod to_ram;
mod tracks;
mod walls;

pub use code::{decode, encode, encode_word, numbered_machine};
pub use determinising::determinised;
pub use folding::on_one_way_tape;
pub use grammars::{automaton_to_machine, grammar_to_machine, machine_to_grammar};
pub use machine::{Shift, TapeKind, TuringMachine, TuringMove};
pub use packing::compressed;
pub use program::Program;
pub use to_ram::machine_to_ram;
pub use tracks::on_one_tape;
pub use walls::on_two_way_tapes;
