//! What a comparison can find.

use serde::Serialize;

use crate::base::{Exhausted, Word, phrase};

#[derive(Clone, Debug, PartialEq)]
pub enum Comparison {
    /// Proved.
    Equal(Proof),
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

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Method {
    Automata,
    AllWords,
    Matching,
    Bounded,
    WithinAutomaton,
    Induction,
    Counter,
}

impl Method {
    /// Its name for scripts, and the proof in a clause that a student can follow.
    fn wording(self) -> (&'static str, &'static str) {
        match self {
            Method::Automata => {
                ("automata", "both are regular, and their automata, run side by side, agree on every word")
            }
            Method::AllWords => ("all-words", "both languages are finite, and they have the same words"),
            Method::Matching => ("matching", "once tidied, the two have the same rules under different names"),
            Method::Bounded => (
                "bounded",
                "every word consists of repeated blocks, and both allow exactly the same numbers of repeats",
            ),
            Method::WithinAutomaton => {
                ("within-automaton", "no derivation can lead the regular side's automaton to reject")
            }
            Method::Induction => {
                ("induction", "by induction on length, what each rule of one side derives, the other derives too")
            }
            Method::Counter => {
                ("counter", "one counter describes the words, and by induction on length each such word can be derived")
            }
        }
    }
}

/// How each language was shown to lie within the other.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Proof(pub [Method; 2]);

impl Proof {
    pub fn by(method: Method) -> Self {
        Self([method; 2])
    }

    pub fn name(self) -> String {
        let [one, other] = self.0.map(|method| method.wording().0);
        if one == other { one.to_owned() } else { format!("{one}+{other}") }
    }

    pub fn explanation(self) -> String {
        let [one, other] = self.0.map(|method| method.wording().1);
        if one == other {
            format!("{}.", phrase::capitalised(one))
        } else {
            format!("One way round, {one}. The other way, {other}.")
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
    /// A sentence on a test that had no result.
    pub unsettled: Option<String>,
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
