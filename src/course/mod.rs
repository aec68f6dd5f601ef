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
mod verify;

pub use catalog::{Chapter, Course};
pub use exercise::Exercise;
pub use grade::{Grade, Verdict};
pub use reference::Reference;
pub use task::{Answer, CheckError};
pub use verify::verify;
