//! The terminal, the disk and the threads: everything that the app itself must not touch.

mod disk;
mod event_loop;
mod start;
mod terminal;

pub use event_loop::run;
pub use start::Options;
#[cfg(test)]
pub use start::start_app;
