//! JFLAP's files, read with JFLAP's meaning and written so that JFLAP opens them.

mod automata;
mod export;
mod export_grammars;
mod grammars;
mod import;
mod machine;
#[cfg(test)]
mod tests;
mod turing;
mod writing;
mod xml;

pub use export::to_jff;
pub use import::{Imported, import, is_jflap};
