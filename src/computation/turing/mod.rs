//! Turing machines: their runs, and their simulations by one another and by other models.

mod assembly;
mod code;
mod determinising;
mod grammars;
mod machine;
mod program;
mod tape;
mod tapes;
mod to_ram;

pub use code::{decode, encode, encode_word, numbered_machine};
pub use determinising::determinised;
pub use grammars::{automaton_to_machine, grammar_to_machine, machine_to_grammar};
pub use machine::{Shift, TapeKind, TuringMachine, TuringMove};
pub use program::Program;
pub use tapes::{compressed, on_one_tape, on_one_way_tape, on_two_way_tapes};
pub use to_ram::machine_to_ram;
