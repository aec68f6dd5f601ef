//! The command line: one file per command, and what they share.

mod arguments;
mod check;
mod convert;
mod cost;
mod distance;
mod drill;
mod equiv;
mod export;
mod grade;
mod info;
mod input;
mod list;
mod new;
mod progress;
mod reply;
mod run;
mod verify;
mod words;

pub use arguments::{Invocation, invoke};
pub use reply::report_failure;
