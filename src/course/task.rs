//! What every task type can do.

use std::sync::Arc;

pub use super::check_error::CheckError;
use super::game::Game;
use super::grade::Grade;
use crate::base::Budget;
use crate::constructions::{Construction, Operands};
use crate::formats::text::Context;
use crate::language::{Kind, Model};

/// The learner's text, and the kind that its file name or prefix gives it.
#[derive(Clone, Copy)]
pub struct Answer<'a> {
    pub text: &'a str,
    pub kind: Option<Kind>,
    /// One of many, so only the verdict and the wrong words are wanted.
    pub is_brief: bool,
}

impl<'a> From<&'a str> for Answer<'a> {
    fn from(text: &'a str) -> Self {
        Self { text, kind: None, is_brief: false }
    }
}

/// What is shown beside the editor, and what can be opened from there.
#[derive(Default)]
pub struct Exhibit {
    pub documents: Vec<Model>,
    pub lines: Vec<String>,
    pub worksheet: Option<(&'static Construction, Operands)>,
    pub game: Option<Arc<Game>>,
}

pub trait Task: Send + Sync {
    /// `None` if the answer is not a document.
    fn answer_kind(&self) -> Option<Kind> {
        None
    }

    /// How an answer is read.
    fn context(&self) -> Context {
        Context::default()
    }

    /// Sentences to show with the prompt.
    fn details(&self) -> Vec<String>;

    fn exhibit(&self, _budget: &Budget) -> Result<Exhibit, CheckError> {
        Ok(Exhibit::default())
    }

    fn check(&self, answer: Answer, budget: &Budget) -> Result<Grade, CheckError>;

    /// What is wrong with the exercise itself.
    fn audit(&self, budget: &Budget) -> Result<Vec<String>, CheckError> {
        self.exhibit(budget).map(|_| Vec::new())
    }
}
