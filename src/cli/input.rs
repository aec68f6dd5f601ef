//! Reading the documents and words that a command names.

use std::path::Path;

use anyhow::{Result, anyhow};

use crate::base::{Alphabet, Budget, Word, phrase};
use crate::course::Course;
use crate::formats::text::{Context, read, read_word, split_kind};
use crate::formats::{Cause, Diagnostic, Problem, ReadError, read_file, read_stream, with_unix_line_ends};
use crate::language::{Kind, Model};

/// A document before it is parsed.
pub struct Input {
    pub name: String,
    pub text: String,
    pub kind: Option<Kind>,
}

impl Input {
    pub fn problem(&self, errors: &[Diagnostic]) -> Problem {
        Problem::new(&self.name, &self.text, errors)
    }
}

pub struct Session {
    pub budget: Budget,
    /// Sentences for the reply.
    pub notes: Vec<String>,
}

impl Session {
    pub fn new(budget: Budget) -> Self {
        Self { budget, notes: Vec::new() }
    }

    /// A path, `-`, or `KIND:TEXT`.
    pub fn input(&mut self, argument: &str) -> Result<Input> {
        let path = Path::new(argument);
        if let Some((kind, text)) = split_kind(argument).filter(|_| !path.exists()) {
            return Ok(Input {
                name: format!("<{}>", kind.name()),
                text: with_unix_line_ends(text.to_owned()),
                kind: Some(kind),
            });
        }
        let (name, decoded) = match argument {
            "-" => ("<standard input>", read_stream(std::io::stdin().lock())),
            _ => (argument, read_file(path)),
        };
        let decoded = decoded.map_err(|error| {
            let name = phrase::shortened(name, 200);
            match (error, argument.split_once(':')) {
                (ReadError::Missing | ReadError::Io(_), Some((prefix, _)))
                    if prefix.len() > 1 && prefix.chars().all(char::is_alphabetic) =>
                {
                    let kinds = phrase::list(Kind::all().map(Kind::name), "and");
                    anyhow!("`{name}` is not a file, and `{prefix}` is not a kind. The kinds are {kinds}.")
                }
                (ReadError::Missing, _) if path.extension().is_none() => {
                    anyhow!(
                        "There is no file `{name}`. To give the text itself, put its kind first, as in 'regex:{name}'."
                    )
                }
                (error, _) => anyhow!("{name}: {error}"),
            }
        })?;
        self.notes.extend(decoded.note.map(|note| format!("{name}: {note}")));
        Ok(Input { name: name.to_owned(), text: decoded.text, kind: Kind::of_path(path) })
    }

    fn parse(&mut self, input: &Input, context: &Context) -> Result<Model, Vec<Diagnostic>> {
        let document = read(&input.text, &Context { kind: input.kind.or(context.kind), ..context.clone() }).document?;
        for note in &document.notes {
            self.notes.push(format!(
                "{}, line {}: {}",
                input.name,
                note.span.position(&input.text).0,
                note.sentences()
            ));
        }
        Ok(document.model)
    }

    /// Adds the notes that reading an answer gives; its errors are reported by whoever checks it.
    pub fn add_notes_on(&mut self, input: &Input, context: &Context) {
        self.parse(input, context).ok();
    }

    pub fn model(&mut self, argument: &str) -> Result<Model> {
        let input = self.input(argument)?;
        Ok(self.parse(&input, &Context::default()).map_err(|errors| input.problem(&errors))?)
    }

    /// Two operands. One whose meaning depends on its alphabet takes the other's.
    pub fn models(&mut self, left: &str, right: &str) -> Result<[Model; 2]> {
        let inputs = [self.input(left)?, self.input(right)?];
        let mut models = [0, 1].map(|side| self.parse(&inputs[side], &Context::default()));
        for side in [0, 1] {
            let other = models[1 - side].as_ref().ok().map(Model::alphabet);
            let has_long_symbols = other.iter().flat_map(|alphabet| alphabet.iter()).any(|symbol| symbol.is_long());
            let needs_alphabet = match &models[side] {
                Ok(model) => model.kind() == Kind::Word && has_long_symbols,
                Err(errors) => errors.iter().any(|error| error.cause == Cause::NeedsAlphabet),
            };
            if let Some(alphabet) = other.filter(|_| needs_alphabet) {
                // Its own symbols are letters too, so a first reading finds them.
                let context = |alphabet| Context { kind: inputs[side].kind, alphabet: Some(alphabet) };
                let first = read(&inputs[side].text, &context(alphabet)).document;
                models[side] = first.and_then(|first| {
                    self.notes.push(format!(
                        "{} is read over the alphabet {}.",
                        inputs[side].name,
                        first.model.alphabet()
                    ));
                    self.parse(&inputs[side], &context(first.model.alphabet()))
                });
            }
        }
        let [left, right] = models;
        Ok([left.map_err(|errors| inputs[0].problem(&errors))?, right.map_err(|errors| inputs[1].problem(&errors))?])
    }

    /// The course in a folder, or the bundled one.
    pub fn course(&self, folder: Option<&Path>) -> Result<Course> {
        folder.map_or_else(|| Ok(Course::bundled()), Course::open)
    }

    pub fn word(&mut self, text: &str, alphabet: &Alphabet) -> Word {
        let word = read_word(text, alphabet);
        if let Some(foreign) = alphabet.foreign_in(&word) {
            let note = format!("{foreign} is not in the alphabet {alphabet}, so words that have it are rejected.");
            if self.notes.len() < 40 && !self.notes.contains(&note) {
                self.notes.push(note);
            }
        }
        word
    }
}
