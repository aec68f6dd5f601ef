//! The outcome of checking an answer.

use std::sync::Arc;

use serde_json::{Value, json};

use super::feedback::Mistake;
use crate::base::Word;
use crate::compare::{Proof, Tested};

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
    /// An input on which a machine gives the wrong output.
    pub wrong_input: Option<Word>,
    /// One with two trees, or on which a run did not end.
    pub word_of_interest: Option<Word>,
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
            wrong_input: None,
            word_of_interest: None,
            mistake: None,
            proof: None,
            checked_up_to: None,
        }
    }

    pub fn incorrect(sentence: impl Into<String>) -> Self {
        Self::new(Verdict::Incorrect, sentence)
    }

    /// Correct unless there is a fault to name.
    pub fn unless(fault: Option<String>) -> Self {
        fault.map_or_else(|| Self::new(Verdict::Correct, "Correct."), Self::incorrect)
    }

    pub fn proved(proof: Proof) -> Self {
        let mut grade = Self::new(Verdict::Correct, "Correct, and proved.");
        grade.feedback.push(proof.explanation());
        Self { proof: Some(proof), ..grade }
    }

    /// For an answer that no test refuted.
    pub fn tested(noun: &str, tested: Tested) -> Self {
        let cause = tested.stopped_by.map(|limit| limit.to_string()).or(tested.unsettled.clone());
        let mut grade = match cause {
            None if tested.agree_below > 0 => Self::new(Verdict::PassedTests, "Passed every test, but not proved."),
            cause => Self::new(
                Verdict::GaveUp,
                format!("The check gave up, so this is neither right nor wrong. {}", cause.unwrap_or_default())
                    .trim_end(),
            ),
        };
        grade.feedback.push(format!("Your {noun} is right on {}.", tested.extent()));
        Self { checked_up_to: tested.checked_up_to(), ..grade }
    }

    /// The word whose run shows what the feedback says.
    pub fn word_to_watch(&self) -> Option<&Word> {
        self.witness().or(self.word_of_interest.as_ref())
    }

    pub fn witness(&self) -> Option<&Word> {
        self.counterexample.as_ref().map(|found| &found.word).or(self.wrong_input.as_ref())
    }

    /// What should happen to the counterexample, as scripts see it.
    pub fn expected(&self) -> Option<&'static str> {
        self.counterexample.as_ref().map(|found| if found.should_accept { "accept" } else { "reject" })
    }

    pub fn to_json(&self) -> Value {
        let mut json = json!({ "verdict": self.verdict.name(), "feedback": self.feedback });
        if let Some(word) = self.witness() {
            json["witness"] = word.text().into();
        }
        if let Some(expected) = self.expected() {
            json["expected"] = expected.into();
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
