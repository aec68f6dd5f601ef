//! The notation of the lecture notes: parsers that keep spans, and printers whose output parses back.
//!
//! `clean` rewrites typography and LaTeX, `statements` cuts the text into settings and rules, and one parser per
//! kind builds the model.

mod automaton;
mod cards;
mod clean;
mod devices;
mod document;
mod edit;
mod grammar;
mod grammar_rules;
mod input_word;
mod keys;
mod lang;
mod map;
mod outline;
mod parse;
mod pda;
mod piece;
mod print;
mod reader;
mod regex;
mod regex_tokens;
mod rewrite;
mod rule_shape;
mod schema;
mod settings;
mod slips;
mod spelling;
mod state_names;
mod statements;
mod symbols;
mod table;
#[cfg(test)]
mod tests;
mod vocabulary;

pub use cards::notation_card;
pub use devices::read_fraction;
pub use document::{Context, Document, Mark, Part, Reading, Role};
pub use edit::{Edit, apply_edit};
pub use input_word::{foreign_symbol, read_input};
pub use map::read_map;
pub use outline::{Outline, WrittenMove};
pub use parse::{read, split_kind};
pub use print::{print, written_description};
pub use spelling::{quoted, table_rows};
pub use state_names::read_names;
pub use symbols::{plain_spelling, read_word};
