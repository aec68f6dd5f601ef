//! The full-screen app.
//!
//! `app` holds a stack of screens and turns events into effects, without any I/O. `runtime` owns the terminal, the
//! disk and the worker threads, and carries the effects out.

mod app;
mod background;
mod dialogs;
mod keymap;
mod look;
mod navigation;
mod runtime;
mod screen;
mod screens;
#[cfg(test)]
mod tests;
mod widgets;

#[cfg(any(test, fuzzing))]
pub use look::Themes;
pub use runtime::{Options, run};
