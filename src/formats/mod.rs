//! Text in and text out: the notation, and the encodings that files come in.

mod diagnostic;
mod encoding;
mod input;
mod problem;
pub mod text;
mod toml_file;

pub use diagnostic::{Cause, Diagnostic, Severity, Span, printable};
pub use encoding::{ReadError, read_file, with_unix_line_ends};
pub use input::Input;
pub use problem::Problem;
pub use toml_file::{TomlFile, unknown_name};
