//! Text in and text out: the notation, and the encodings that files come in.

mod diagnostic;
mod encoding;
mod problem;
pub mod text;
mod toml_file;

pub use diagnostic::{Cause, Diagnostic, Severity, Span, printable};
pub use encoding::{Decoded, MAX_DOCUMENT_BYTES, ReadError, read_file, read_stream, with_unix_line_ends};
pub use problem::Problem;
pub use toml_file::{TomlFile, unknown_name};
