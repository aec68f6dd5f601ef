//! Exercises, their grading, and the learner's saved work.

mod catalog;
mod check_error;
mod drill;
mod embedded;
mod exercise;
mod feedback;
mod game;
mod glossary;
mod grade;
mod homework;
mod marking;
mod material;
mod plain_answer;
mod reference;
mod requirements;
pub mod saved;
mod task;
mod tasks;
mod turn;
mod verify;

pub use catalog::{Chapter, Course, Example};
pub use drill::{DRILLS, Drill, LEVELS};
pub use exercise::{Exercise, HARDEST};
pub use feedback::{Clue, clues};
pub use game::{Game, Round};
pub use glossary::translations;
pub use grade::{Grade, Verdict};
pub use homework::Homework;
pub use marking::{Marked, Marker, answer_files, common_mistakes, mark_all};
pub use reference::Reference;
pub use task::{Answer, CheckError, Exhibit};
pub use turn::judge;
pub use verify::verify;
