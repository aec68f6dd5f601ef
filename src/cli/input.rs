//! Reading the documents and words that a command names.

use std::path::Path;

use anyhow::{Result, anyhow};

use crate::base::{Alphabet, Budget, Word};
use crate::course::Course;
use crate::formats::text::{Context, read_word};
use crate::formats::{Cause, Diagnostic, Input};
use crate::language::{Kind, Model};

pub struct Session {
    pub budget: Budget,
    pub wants_json: bool,
    /// Sentences for the reply.
    pub notes: Vec<String>,
}

impl Session {
    pub fn new(budget: Budget, wants_json: bool) -> Self {
        Self { budget, wants_json, notes: Vec::new() }
    }

    /// `likely` is the kind to suggest to someone who left it out.
    pub fn input(&mut self, argument: &str, likely: Kind) -> Result<Input> {
        let input = Input::named(argument, likely).map_err(|error| anyhow!(error))?;
        self.notes.extend(input.notes.iter().cloned());
        Ok(input)
    }

    fn parse(&mut self, input: &Input, context: &Context) -> Result<Model, Vec<Diagnostic>> {
        let document = input.read(context)?;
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
        let input = self.input(argument, Kind::Regex)?;
        Ok(self.parse(&input, &Context::default()).map_err(|errors| input.problem(&errors))?)
    }

    /// Two operands. One whose meaning depends on its alphabet takes the other's.
    pub fn models(&mut self, left: &str, right: &str) -> Result<[Model; 2]> {
        let inputs = [self.input(left, Kind::Regex)?, self.input(right, Kind::Regex)?];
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
                let first = inputs[side].read(&context(alphabet));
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
