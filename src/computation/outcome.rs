//! How a computation ended.

use crate::base::{Exhausted, Limited, Word};

#[derive(Clone, Debug, PartialEq)]
pub enum Ending {
    Accepts,
    /// With a sentence that says why.
    Rejects(String),
    /// A configuration came again, so the word is never accepted.
    Loops,
    Unknown(Exhausted),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Outcome {
    pub ending: Ending,
    pub output: Option<Word>,
    pub steps: Option<u64>,
    pub space: Option<u64>,
    /// Time and space of a RAM under logarithmic cost.
    pub logarithmic: Option<[u64; 2]>,
}

impl From<Ending> for Outcome {
    fn from(ending: Ending) -> Self {
        Self { ending, output: None, steps: None, space: None, logarithmic: None }
    }
}

impl Outcome {
    /// The output, if the run accepts.
    pub fn result(&self) -> Option<&Word> {
        self.output.as_ref().filter(|_| self.ending == Ending::Accepts)
    }
}

impl Ending {
    pub fn accepted(&self) -> Limited<bool> {
        match self {
            Ending::Unknown(limit) => Err(*limit),
            ending => Ok(*ending == Ending::Accepts),
        }
    }

    /// Accepts unless there is a fault to name.
    pub fn unless(fault: Option<String>) -> Self {
        fault.map_or(Ending::Accepts, Ending::Rejects)
    }

    pub fn sentence(&self) -> String {
        match self {
            Ending::Accepts => "Accepted.".to_owned(),
            Ending::Rejects(reason) => format!("Rejected: {reason}"),
            Ending::Loops => "The machine loops: a configuration repeats, so it never accepts.".to_owned(),
            Ending::Unknown(limit) => format!("Unknown, so neither accepted nor rejected. {limit}"),
        }
    }
}
