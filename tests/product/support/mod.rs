mod program;
#[cfg(unix)]
mod terminal;

pub use program::{ask, kleene};
#[cfg(unix)]
pub use terminal::Terminal;
