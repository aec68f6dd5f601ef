//! The outcome of checking an answer.

use std::sync::Arc;

use serde_json::{Value, json};

use super::feedback::Mistake;
use crate::base::Word;
use crate::compare::Proof;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    /// Proved.
    Correct,
    Incorrect,
    /// No test failed, but there is no proof.
    PassedTests,
    /// A limit stopped the check before it could say anything.
    GaveUp,
}

impl Verdict {
    /// As scripts see it.
    pub fn name(self) -> &'static str {
        match self {
            Verdict::Correct => "correct",
            Verdict::Incorrect => "incorrect",
            Verdict::PassedTests | Verdict::GaveUp => "undecided",
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Counterexample {
    pub word: Word,
    pub should_accept: bool,
}

#[derive(Clone, Debug)]
pub struct Grade {
    pub verdict: Verdict,
    /// Sentences, of which the first gives the verdict.
    pub feedback: Vec<String>,
    pub counterexample: Option<Counterexample>,
    pub ambiguous_word: Option<Word>,
    /// What deeper feedback starts from.
    pub mistake: Option<Arc<Mistake>>,
    pub proof: Option<Proof>,
    pub checked_up_to: Option<usize>,
}

impl Grade {
    pub fn new(verdict: Verdict, sentence: impl Into<String>) -> Self {
        Self {
            verdict,
            feedback: vec![sentence.into()],
            counterexample: None,
            ambiguous_word: None,
            mistake: None,
            proof: None,
            checked_up_to: None,
        }
    }

    pub fn incorrect(sentence: impl Into<String>) -> Self {
        Self::new(Verdict::Incorrect, sentence)
    }

    /// The word whose run shows what the feedback says.
    pub fn word_to_watch(&self) -> Option<&Word> {
        self.counterexample.as_ref().map(|found| &found.word).or(self.ambiguous_word.as_ref())
    }

    pub fn to_json(&self) -> Value {
        let mut json = json!({ "verdict": self.verdict.name(), "feedback": self.feedback });
        if let Some(Counterexample { word, should_accept }) = &self.counterexample {
            json["witness"] = word.text().into();
            json["expected"] = if *should_accept { "accept" } else { "reject" }.into();
        }
        if let Some(proof) = self.proof {
            json["method"] = proof.name().into();
        }
        if let Some(length) = self.checked_up_to {
            json["checked_up_to"] = length.into();
        }
        json
    }
}
