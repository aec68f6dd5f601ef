//! Text in and text out: the notation, and the encodings that files come in.

mod diagnostic;
mod encoding;
mod export;
mod exporting;
mod input;
mod jflap;
mod problem;
mod size;
pub mod text;
mod toml_file;

pub use diagnostic::{Cause, Diagnostic, Severity, Span, printable, printable_line};
pub use encoding::{ReadError, assume_encoding, read_file, with_unix_line_ends};
pub use exporting::{Format, export};
pub use input::{Input, InputError, ReadOptions};
pub use problem::Problem;
pub use size::assume_limits;
pub use toml_file::{TomlFile, restored_toml, unknown_name};
