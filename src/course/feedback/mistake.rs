//! A wrong answer, with the words that show it.

use crate::base::{Word, phrase};
use crate::compare::{Differences, Witness};
use crate::formats::text::Part;
use crate::language::{Kind, Language, Model};

/// The answer is the left side of `witness` and `differences`.
#[derive(Debug)]
pub struct Mistake {
    pub answer: Model,
    pub language: Language,
    pub reference: Language,
    pub witness: Witness,
    pub differences: Differences,
}

/// A layer of feedback that is shown on request, with what it points at in the answer.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Clue {
    pub sentence: String,
    pub states: Vec<usize>,
    pub parts: Vec<Part>,
    pub gives_answer_away: bool,
}

impl Mistake {
    pub fn noun(&self) -> &'static str {
        self.answer.kind().noun()
    }

    /// How to say that the answer has a word, and that it lacks one.
    pub fn verbs(&self) -> (&'static str, &'static str) {
        match self.answer.kind() {
            Kind::Regex => ("matches", "does not match"),
            Kind::Grammar | Kind::Unrestricted | Kind::Matrix | Kind::LSystem => ("derives", "does not derive"),
            Kind::Lang => ("has", "lacks"),
            _ => ("accepts", "rejects"),
        }
    }

    pub fn wrong_words(&self) -> impl Iterator<Item = &Word> {
        self.differences.only_left.iter().chain(&self.differences.only_right)
    }
}

pub fn shown(word: &Word) -> String {
    if word.is_empty() { "ε (the empty word)".to_owned() } else { phrase::shortened(&word.to_string(), 120) }
}
