//! A document as a user names it: a path, `-` for standard input, or `KIND:TEXT`.

use std::path::Path;

use super::diagnostic::Diagnostic;
use super::encoding::{Decoded, ReadError, read_file, read_stream, with_unix_line_ends};
use super::jflap::{Imported, import, is_jflap};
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
    pub is_imported: bool,
    /// Whether it is a JFLAP file with labels such as `0,1`.
    pub has_lists: bool,
}

#[derive(Clone, Copy, Default)]
pub struct ReadOptions {
    /// Read a JFLAP label such as `0,1` as a choice.
    pub splits_lists: bool,
}

#[derive(Debug, thiserror::Error)]
pub enum InputError {
    #[error("{0}")]
    Unavailable(String),
    #[error(transparent)]
    Faulty(Problem),
}

impl Input {
    /// `likely` is the kind to suggest if the argument looks like a document without one.
    pub fn named(argument: &str, likely: Kind, options: ReadOptions) -> Result<Self, InputError> {
        let path = Path::new(argument);
        if let Some((kind, text)) = split_kind(argument).filter(|_| !path.exists()) {
            return Ok(Self {
                name: format!("<{}>", kind.name()),
                text: with_unix_line_ends(text.to_owned()),
                kind: Some(kind),
                notes: Vec::new(),
                is_imported: false,
                has_lists: false,
            });
        }
        let name = phrase::shortened(argument, 200);
        let loaded = if argument == "-" {
            Self::of_stream("<standard input>", None, std::io::stdin().lock(), options)
        } else {
            Self::of_file(path, options)
        };
        let prefix = argument
            .split_once(':')
            .map(|(prefix, _)| prefix)
            .filter(|prefix| prefix.len() > 1 && prefix.chars().all(char::is_alphabetic));
        let explained = |error| match (error, prefix) {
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
        };
        loaded.map_err(|error| match error {
            ReadError::Jflap(problem) => InputError::Faulty(problem),
            other => InputError::Unavailable(explained(other)),
        })
    }

    pub fn of_stream(
        name: &str,
        kind: Option<Kind>,
        stream: impl std::io::Read,
        options: ReadOptions,
    ) -> Result<Self, ReadError> {
        Self::decoded(name, kind, read_stream(stream)?, options)
    }

    pub fn of_file(path: &Path, options: ReadOptions) -> Result<Self, ReadError> {
        read_file(path).and_then(|read| Self::decoded(&path.to_string_lossy(), Kind::of_path(path), read, options))
    }

    fn decoded(
        name: &str,
        kind: Option<Kind>,
        Decoded { text, note }: Decoded,
        options: ReadOptions,
    ) -> Result<Self, ReadError> {
        let is_imported = is_jflap(&text);
        if text.trim().is_empty() && name.to_lowercase().ends_with(".jff") {
            return Err(ReadError::EmptyJflap);
        }
        let Imported { text, notes, has_lists } = match is_imported {
            true => import(&text, options.splits_lists)
                .map_err(|error| ReadError::Jflap(Problem::new(name, &text, &[error])))?,
            false => Imported { text, notes: Vec::new(), has_lists: false },
        };
        let notes = note.into_iter().chain(notes).map(|note| format!("{name}: {note}")).collect();
        Ok(Self { name: name.to_owned(), text, kind: kind.filter(|_| !is_imported), notes, is_imported, has_lists })
    }

    pub fn read(&self, context: &Context) -> Result<Document, Vec<Diagnostic>> {
        read(&self.text, &Context { kind: self.kind.or(context.kind), ..context.clone() }).document
    }

    pub fn problem(&self, errors: &[Diagnostic]) -> Problem {
        Problem::new(&self.name, &self.text, errors)
    }
}
