//! Reading the documents and words that a command names.

use std::path::Path;

use anyhow::{Result, anyhow};

use crate::base::{Budget, Word};
use crate::course::Course;
use crate::formats::text::{Context, Document, foreign_symbol, read_input};
use crate::formats::{Cause, Diagnostic, Input, InputError, ReadOptions};
use crate::language::{Kind, Model};

pub struct Session {
    pub budget: Budget,
    pub wants_json: bool,
    pub reading: ReadOptions,
    /// Sentences for the reply.
    pub notes: Vec<String>,
}

impl Session {
    pub fn new(budget: Budget, wants_json: bool, reading: ReadOptions) -> Self {
        Self { budget, wants_json, reading, notes: Vec::new() }
    }

    /// `likely` is the kind to suggest to someone who left it out.
    pub fn input(&mut self, argument: &str, likely: Kind) -> Result<Input> {
        let input = Input::named(argument, likely, self.reading).map_err(|error| match error {
            InputError::Faulty(problem) => anyhow!(problem),
            other => anyhow!(other),
        })?;
        self.notes.extend(input.notes.iter().cloned());
        Ok(input)
    }

    /// The model, with its notes added to the reply.
    fn accept(&mut self, input: &Input, reading: Result<Document, Vec<Diagnostic>>) -> Result<Model> {
        let document = reading.map_err(|errors| input.problem(&errors))?;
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
        self.accept(input, input.read(context)).ok();
    }

    pub fn model(&mut self, argument: &str) -> Result<Model> {
        let input = self.input(argument, Kind::Regex)?;
        self.accept(&input, input.read(&Context::default()))
    }

    /// Two operands. One whose meaning depends on its alphabet takes the other's.
    pub fn models(&mut self, left: &str, right: &str) -> Result<[Model; 2]> {
        let inputs = [self.input(left, Kind::Regex)?, self.input(right, Kind::Regex)?];
        let mut readings = inputs.each_ref().map(|input| input.read(&Context::default()));
        for side in [0, 1] {
            let other = readings[1 - side].as_ref().ok().map(|other| other.model.alphabet());
            let has_long_symbols = other.iter().flat_map(|alphabet| alphabet.iter()).any(|symbol| symbol.is_long());
            let needs_alphabet = match &readings[side] {
                Ok(document) if document.model.kind() == Kind::Word => has_long_symbols,
                Ok(Document { notes: found, .. }) | Err(found) => {
                    found.iter().any(|found| found.cause == Cause::NeedsAlphabet)
                }
            };
            if let Some(alphabet) = other.filter(|_| needs_alphabet) {
                // Its own symbols are letters too, so a first reading finds them.
                let over = |alphabet| inputs[side].read(&Context { kind: None, alphabet: Some(alphabet) });
                readings[side] = over(alphabet).and_then(|first| over(first.model.alphabet()));
                let alphabets = readings[side].iter().map(|document| document.model.alphabet());
                self.notes.extend(
                    alphabets.map(|alphabet| format!("{} is read over the alphabet {alphabet}.", inputs[side].name)),
                );
            }
        }
        let [left, right] = readings;
        Ok([self.accept(&inputs[0], left)?, self.accept(&inputs[1], right)?])
    }

    /// The course in a folder, or the bundled one.
    pub fn course(&self, folder: Option<&Path>) -> Result<Course> {
        folder.map_or_else(|| Ok(Course::bundled()), Course::open)
    }

    pub fn word(&mut self, text: &str, model: &Model) -> Word {
        let word = read_input(text, model);
        let note = foreign_symbol(&word, model).filter(|note| self.notes.len() < 40 && !self.notes.contains(note));
        self.notes.extend(note);
        word
    }
}
