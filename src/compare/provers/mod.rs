//! Ways to prove that context-free languages are equal, or that one includes the other.
//!
//! Each is sound by itself, whatever tests were or were not run before it, and none knows any particular grammar.

pub mod bounded;
pub mod counter;
mod heights;
mod lemma_parser;
mod lemma_symbols;
pub mod lemmas;
pub mod matching;
#[cfg(test)]
mod tests;
