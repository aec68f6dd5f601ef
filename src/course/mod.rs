//! Exercises, their grading, and the learner's saved work.

mod catalog;
mod embedded;
mod exercise;
mod feedback;
mod grade;
mod homework;
mod reference;
mod requirements;
pub mod saved;
mod task;
mod tasks;
mod turn;
mod verify;

pub use catalog::{Chapter, Course};
pub use exercise::{Exercise, HARDEST};
pub use feedback::{Clue, clues};
pub use grade::{Grade, Verdict};
pub use homework::Homework;
#[cfg(test)]
pub use reference::Reference;
pub use task::{Answer, CheckError};
pub use turn::judge;
pub use verify::verify;
