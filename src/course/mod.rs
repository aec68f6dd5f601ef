//! Exercises, their grading, and the learner's saved work.

mod catalog;
mod embedded;
mod exercise;
mod feedback;
mod grade;
mod reference;
mod requirements;
pub mod saved;
mod task;
mod tasks;
mod turn;
mod verify;

pub use catalog::{Chapter, Course};
pub use exercise::{Exercise, HARDEST};
pub use grade::{Grade, Verdict};
pub use reference::Reference;
pub use task::{Answer, CheckError};
pub use turn::judge;
pub use verify::verify;
