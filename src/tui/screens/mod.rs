//! The screens. They open one another through `Destination`, or from the course down to the stepper.

mod course;
mod course_view;
mod documents;
mod shelf;
mod stepper;
mod workbench;

pub use course::CourseScreen;
pub use workbench::{Subject, Workbench};
