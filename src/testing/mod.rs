//! Random models and naive oracles for the property tests.

pub mod brute;
pub mod generate;
mod inline;
mod runner;

pub use inline::model;
pub use runner::for_all;
