//! What every task type can do.

use super::grade::Grade;
use crate::base::{Budget, Exhausted};
use crate::formats::Diagnostic;
use crate::formats::text::Context;
use crate::language::Kind;

/// The learner's text, and the kind that its file name or prefix gives it.
#[derive(Clone, Copy)]
pub struct Answer<'a> {
    pub text: &'a str,
    pub kind: Option<Kind>,
}

impl<'a> From<&'a str> for Answer<'a> {
    fn from(text: &'a str) -> Self {
        Self { text, kind: None }
    }
}

#[derive(Clone, Debug)]
pub enum CheckError {
    /// The spans point into the answer.
    Answer(Vec<Diagnostic>),
    /// The spans point into the exercise file.
    Exercise(Vec<Diagnostic>),
    Limit(Exhausted),
}

impl From<Exhausted> for CheckError {
    fn from(limit: Exhausted) -> Self {
        Self::Limit(limit)
    }
}

impl CheckError {
    /// The first thing that went wrong, without its place.
    pub fn sentences(&self) -> String {
        match self {
            Self::Answer(errors) | Self::Exercise(errors) => {
                errors.first().map(Diagnostic::sentences).unwrap_or_default()
            }
            Self::Limit(limit) => limit.to_string(),
        }
    }
}

pub trait Task: Send + Sync {
    /// `None` if the answer is not a document.
    fn answer_kind(&self) -> Option<Kind>;

    /// How an answer is read.
    fn context(&self) -> Context;

    /// Sentences to show with the prompt.
    fn details(&self) -> Vec<String>;

    fn check(&self, answer: Answer, budget: &Budget) -> Result<Grade, CheckError>;

    /// What is wrong with the exercise itself.
    fn audit(&self, budget: &Budget) -> Result<Vec<String>, CheckError>;
}
