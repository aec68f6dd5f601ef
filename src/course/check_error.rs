//! Why an answer could not be checked.

use crate::base::Exhausted;
use crate::formats::Diagnostic;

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
