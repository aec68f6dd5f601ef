//! A quick comparison, for trying out many guesses at what a wrong answer meant.

use super::proof::{Attempt, prove};
use super::refute::Refuter;
use crate::base::{Budget, Limited};
use crate::language::Language;
use crate::regular::{Search, first_difference};

const TEST_WORK: u64 = 300_000;
const PROOF_WORK: u64 = 1_000_000;
const TEST_LENGTH: usize = 14;
/// Agreement on shorter words alone is not worth a mention.
const FEWEST_LETTERS: usize = 6;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Certainty {
    Proved,
    TestedUpTo(usize),
}

impl Certainty {
    /// Makes a sentence of a claim, and says so if it was only tested.
    pub fn state(self, claim: &str) -> String {
        match self {
            Certainty::Proved => format!("{claim}."),
            Certainty::TestedUpTo(length) => format!("{claim} (tested on words of up to {length} letters)."),
        }
    }

    pub fn tested_below(length: usize) -> Option<Self> {
        (length > FEWEST_LETTERS).then(|| Certainty::TestedUpTo(length - 1))
    }
}

/// `None` if the languages differ, or if too little could be compared.
pub fn agreement(left: &Language, right: &Language, budget: &Budget) -> Limited<Option<Certainty>> {
    if let (Language::Regular(one), Language::Regular(other)) = (left, right) {
        let search = budget.attempt(PROOF_WORK, |budget| Ok(first_difference(one, other, budget)))?;
        return Ok(matches!(search, Some(Search::Equal)).then_some(Certainty::Proved));
    }
    let mut refuter = Refuter::new(left, right);
    if refuter.search(TEST_LENGTH, TEST_WORK, budget)?.is_some() {
        return Ok(None);
    }
    Ok(match budget.attempt(PROOF_WORK, |budget| prove(left, right, budget))? {
        Some(Attempt::Proved(_)) => Some(Certainty::Proved),
        Some(Attempt::Refuted(_)) => None,
        _ => Certainty::tested_below(refuter.agree_below),
    })
}
