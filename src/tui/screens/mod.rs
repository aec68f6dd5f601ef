//! The screens. They open one another through `Destination`, or from the course down to the stepper.

mod comparison;
mod costs;
mod course;
mod course_view;
mod documents;
mod exporting;
mod game;
mod practice;
mod puzzle;
mod shelf;
mod stepper;
mod workbench;

pub use course::CourseScreen;
pub use workbench::{Subject, Workbench};
