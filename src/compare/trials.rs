//! Comparing where one side can only be run, and a run may never end.

use super::refute::Refuter;
use super::verdict::{Comparison, Side, Tested, Witness};
use crate::base::{Budget, Limited, phrase};
use crate::computation::{Census, Doubt};
use crate::language::Language;

const EXHAUSTIVE_WORK: u64 = 12_000_000;
const SAMPLING_WORK: u64 = 4_000_000;
const LONGEST: usize = 40;

fn unsettled(census: &Census) -> Option<String> {
    match &census.doubt {
        Doubt::Words(words) => words.first().map(|word| {
            format!("On {} a run had not ended when it was stopped.", phrase::shortened(&word.to_string(), 60))
        }),
        Doubt::AllOthers => {
            Some("A grammar that can shorten its forms may derive more words than were found.".to_owned())
        }
    }
}

pub fn compare_by_trials(left: &Language, right: &Language, budget: &Budget) -> Limited<Comparison> {
    let mut tested = Tested::default();
    let found = budget.attempt(EXHAUSTIVE_WORK, |budget| {
        for length in 0..=LONGEST {
            budget.announce(format!("trying all words of length {length}"));
            let (one, other) = (left.census(length, budget)?, right.census(length, budget)?);
            let only = |own: &Census, other: &Census, side| {
                own.members.iter().find(|word| other.excludes(word)).map(|word| (word.clone(), side))
            };
            let doubt = unsettled(&one).or_else(|| unsettled(&other));
            if let Some((word, accepted_by)) = only(&one, &other, Side::Left)
                .into_iter()
                .chain(only(&other, &one, Side::Right))
                .min_by(|one, other| one.0.cmp(&other.0))
            {
                return Ok(Some(Witness {
                    word,
                    accepted_by,
                    is_first: tested.unsettled.is_none() && doubt.is_none(),
                }));
            }
            tested.unsettled = tested.unsettled.take().or(doubt);
            tested.agree_below += usize::from(tested.unsettled.is_none());
        }
        Ok(None)
    })?;
    let mut refuter = Refuter::new(left, right);
    refuter.agree_below = tested.agree_below;
    let found = found.flatten().map_or_else(|| refuter.sample(SAMPLING_WORK, budget), |witness| Ok(Some(witness)))?;
    Ok(found.map_or_else(
        || Comparison::Undecided(Tested { unsettled: tested.unsettled, ..refuter.tested() }),
        Comparison::Different,
    ))
}
