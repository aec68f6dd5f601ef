//! Reading the documents and words that a command names.

use std::path::Path;

use anyhow::{Result, anyhow};

use crate::base::{Budget, Word};
use crate::course::{Course, Exercise};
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
            // The lines of an import, and most advice on how to write them, are not the user's.
            if !input.is_imported {
                self.notes.push(format!(
                    "{}, line {}: {}",
                    input.name,
                    note.span.position(&input.text).0,
                    note.sentences()
                ));
            } else if note.cause.is_settled_by_alphabet() {
                self.notes.push(format!("{}: {}", input.name, note.message));
            }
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

    /// A machine with rules for any other symbol takes those of the words as its others.
    pub fn model_for_words<'a>(&mut self, input: &Input, words: impl Iterator<Item = &'a str>) -> Result<Model> {
        let mut reading = input.read(&Context::default());
        if let Ok(Document { model, notes, .. }) = &reading
            && notes.iter().any(|note| note.cause == Cause::HasOthers)
        {
            let mut alphabet = model.alphabet();
            words.for_each(|text| alphabet = alphabet.union(&read_input(text, model).iter().copied().collect()));
            reading = input.read(&Context { kind: None, alphabet: Some(alphabet) });
        }
        self.accept(input, reading)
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
                    found.iter().any(|found| found.cause.is_settled_by_alphabet())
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
    pub fn course(&mut self, folder: Option<&Path>) -> Result<Course> {
        let course = folder.map_or_else(|| Ok(Course::bundled()), Course::open)?;
        self.notes.extend(course.notes.iter().cloned());
        Ok(course)
    }

    pub fn exercise(&mut self, name: &str) -> Result<Exercise> {
        let exercise = Course::exercise_named(name)?;
        self.notes.extend(exercise.note.clone());
        Ok(exercise)
    }

    pub fn word(&mut self, text: &str, model: &Model) -> Word {
        let word = read_input(text, model);
        let note = foreign_symbol(&word, model).filter(|note| self.notes.len() < 40 && !self.notes.contains(note));
        self.notes.extend(note);
        word
    }
}
