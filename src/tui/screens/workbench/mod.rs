//! The workbench: an editor, a picture that follows it, and the result of checking.

mod actions;
mod building;
mod exhibit;
mod homework;
mod importing;
mod input;
mod preview;
mod report;
mod saving;
mod state;
mod subject;
mod summary;
mod view;

pub use state::Workbench;
pub use subject::Subject;
