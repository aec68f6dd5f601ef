//! How two languages lie to one another, in sentences.

use super::equivalence::compare;
use super::refute::differences;
use super::verdict::Comparison;
use crate::base::{Budget, Limited, Word, phrase};
use crate::language::Language;

const WORK: u64 = 5_000_000;
const WORDS_TRIED: usize = 300;

pub fn relation(languages @ [left, right]: [&Language; 2], budget: &Budget) -> Limited<Vec<String>> {
    let witness = match compare(left, right, budget)? {
        Comparison::Equal(proof) => return Ok(vec![format!("They are equal. {}", proof.explanation())]),
        Comparison::Undecided(tested) => {
            return Ok(std::iter::once(format!("They agree on {}, but that is not a proof.", tested.extent()))
                .chain(tested.unsettled)
                .collect());
        }
        Comparison::Different(witness) => witness,
    };
    let (found, shown) =
        (differences(left, right, &witness, budget)?, |word: &Word| phrase::shortened(&word.to_string(), 50));
    let mut sentences = vec!["They are different.".to_owned()];
    for (inner, known, [own, other]) in
        [(0, &found.only_left, ["first", "second"]), (1, &found.only_right, ["second", "first"])]
    {
        let outside = budget.attempt(WORK, |budget| {
            match (known.first(), languages[1 - inner].clone().into_automaton(budget)?) {
                (Some(word), _) => Ok(Some(Some(word.clone()))),
                (None, Some(automaton)) => match languages[inner].candidate_outside(&automaton, budget)? {
                    Some(word) if !languages[inner].contains(&word, budget)? => Ok(None),
                    outside => Ok(Some(outside)),
                },
                (None, None) => Ok(None),
            }
        })?;
        sentences.push(match outside.flatten() {
            Some(Some(word)) => format!("Only the {own} has {}.", shown(&word)),
            Some(None) => format!("The {own} is included in the {other}."),
            None => format!(
                "The {other} has every word of the {own} below {} letters; beyond that it is not known.",
                found.searched_below
            ),
        });
    }
    Ok(sentences)
}

/// A common word among the first of either language.
pub fn early_common_word(languages: [&Language; 2], budget: &Budget) -> Limited<Option<Word>> {
    let search = |budget: &Budget| {
        for side in [0, 1] {
            for word in languages[side].listing(WORDS_TRIED, 40, budget)?.words {
                if languages[1 - side].contains(&word, budget)? {
                    return Ok(Some(word));
                }
            }
        }
        Ok(None)
    };
    budget.attempt(WORK, search).map(Option::flatten)
}
