//! Set-builder notation.

mod builder;
mod clauses;
mod scan;
mod sets;
mod terms;
mod variables;

pub use sets::read_lang;
