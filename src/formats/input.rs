//! A document as a user names it: a path, `-` for standard input, or `KIND:TEXT`.

use std::path::Path;

use super::diagnostic::Diagnostic;
use super::encoding::{Decoded, ReadError, read_file, read_stream, with_unix_line_ends};
use super::problem::Problem;
use super::text::{Context, Document, read, split_kind};
use crate::base::phrase;
use crate::language::Kind;

#[derive(Clone, Debug)]
pub struct Input {
    pub name: String,
    pub text: String,
    pub kind: Option<Kind>,
    /// Sentences on how the file was read.
    pub notes: Vec<String>,
}

impl Input {
    /// `likely` is the kind to suggest if the argument looks like a document without one. The error is a message.
    pub fn named(argument: &str, likely: Kind) -> Result<Self, String> {
        let path = Path::new(argument);
        if let Some((kind, text)) = split_kind(argument).filter(|_| !path.exists()) {
            return Ok(Self {
                name: format!("<{}>", kind.name()),
                text: with_unix_line_ends(text.to_owned()),
                kind: Some(kind),
                notes: Vec::new(),
            });
        }
        let name = phrase::shortened(argument, 200);
        let loaded = if argument == "-" {
            read_stream(std::io::stdin().lock()).map(|read| Self::decoded("<standard input>", None, read))
        } else {
            Self::of_file(path)
        };
        let prefix = argument
            .split_once(':')
            .map(|(prefix, _)| prefix)
            .filter(|prefix| prefix.len() > 1 && prefix.chars().all(char::is_alphabetic));
        loaded.map_err(|error| match (error, prefix) {
            (ReadError::Missing | ReadError::Io(_), Some(prefix)) => {
                format!(
                    "`{name}` is not a file, and `{prefix}` is not a kind. The kinds are {}.",
                    phrase::list(Kind::all().map(Kind::name), "and")
                )
            }
            (ReadError::Missing, _) if path.extension().is_none() => {
                format!(
                    "There is no file `{name}`. To give the text itself, put its kind first, as in '{}:{name}'.",
                    likely.name()
                )
            }
            (error, _) => format!("{name}: {error}"),
        })
    }

    pub fn of_file(path: &Path) -> Result<Self, ReadError> {
        read_file(path).map(|read| Self::decoded(&path.to_string_lossy(), Kind::of_path(path), read))
    }

    fn decoded(name: &str, kind: Option<Kind>, Decoded { text, note }: Decoded) -> Self {
        Self {
            name: name.to_owned(),
            text,
            kind,
            notes: note.into_iter().map(|note| format!("{name}: {note}")).collect(),
        }
    }

    pub fn read(&self, context: &Context) -> Result<Document, Vec<Diagnostic>> {
        read(&self.text, &Context { kind: self.kind.or(context.kind), ..context.clone() }).document
    }

    pub fn problem(&self, errors: &[Diagnostic]) -> Problem {
        Problem::new(&self.name, &self.text, errors)
    }
}
