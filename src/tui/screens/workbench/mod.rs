//! The workbench: an editor, a picture that follows it, and the result of checking.

mod actions;
mod building;
mod exhibit;
mod exporting;
mod homework;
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
