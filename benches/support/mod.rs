//! Timing and reporting. Everything is measured on the built program, as a whole process.

mod numbers;
#[path = "../../tests/product/support/terminal.rs"]
mod terminal;
mod timing;

pub use numbers::Numbers;
pub use terminal::Terminal;
pub use timing::*;
