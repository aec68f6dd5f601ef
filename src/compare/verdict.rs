//! What a comparison can find.

use serde::Serialize;

use crate::base::{Exhausted, Word, phrase};

#[derive(Clone, Debug, PartialEq)]
pub enum Comparison {
    /// Proved.
    Equal(Method),
    Different(Witness),
    /// No difference was found, and no proof.
    Undecided(Tested),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Side {
    Left,
    Right,
}

impl Side {
    pub fn left_if(condition: bool) -> Side {
        if condition { Side::Left } else { Side::Right }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Witness {
    pub word: Word,
    pub accepted_by: Side,
    /// Whether every earlier word was compared.
    pub is_first: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Method {
    Automata,
    AllWords,
}

impl Method {
    /// The proof in a sentence that a student can follow.
    pub fn explanation(self) -> &'static str {
        match self {
            Method::Automata => "Both are regular, and their automata, run side by side, agree on every word.",
            Method::AllWords => "Both languages are finite, and they have the same words.",
        }
    }
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Tested {
    /// Every word with fewer letters than this was compared.
    pub agree_below: usize,
    /// How many longer words were tried.
    pub samples: usize,
    /// The limit that stopped an exact method.
    pub stopped_by: Option<Exhausted>,
}

impl Tested {
    pub fn checked_up_to(&self) -> Option<usize> {
        self.agree_below.checked_sub(1)
    }

    /// What was compared, to follow "agree on".
    pub fn extent(&self) -> String {
        let all = self.checked_up_to().map(|length| format!("every word of up to {}", phrase::count(length, "letter")));
        let sampled = (self.samples > 0).then(|| phrase::count(self.samples, "longer word"));
        let parts: Vec<String> = all.into_iter().chain(sampled).collect();
        if parts.is_empty() { "no word so far".to_owned() } else { parts.join(" and ") }
    }
}
