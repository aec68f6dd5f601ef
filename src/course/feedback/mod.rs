//! What is said about an answer besides the verdict, in layers: the first never gives the answer away.

mod blame;
mod changes;
mod confusion;
mod explanation;
mod mistake;
mod polish;
mod slips;
#[cfg(test)]
mod tests;

pub use explanation::{clues, first_remarks, wrong_words};
pub use mistake::{Clue, Mistake};
pub use polish::{Polish, polish};
