//! The order of the layers.

use super::blame::{blamed_rule, how_far};
use super::changes::repair;
use super::confusion::confused_prefixes;
use super::mistake::{Clue, Mistake, shown};
use super::polish::useless_nonterminal;
use super::slips::{extent, slip};
use crate::base::{Budget, Limited, Word, phrase};
use crate::compare::Side;
use crate::distance::{Metric, Operand, Unmeasurable, distance};
use crate::language::Model;

const FIRST_LAYER_WORK: u64 = 3_000_000;
const NEAREST_WORK: u64 = 500_000;
const CLUE_WORK: u64 = 15_000_000;

/// The verdict, and the first words that show it.
pub fn wrong_words(mistake: &Mistake) -> Vec<String> {
    let (noun, (has, lacks), word) = (mistake.noun(), mistake.verbs(), shown(&mistake.witness.word));
    let verdict = match mistake.witness.accepted_by {
        Side::Left => format!("Your {noun} {has} {word}, which is not in the language."),
        Side::Right => format!("Your {noun} {lacks} {word}, which is in the language."),
    };
    let list = |words: &[Word]| match words {
        [] => "none found".to_owned(),
        words => phrase::join(words.iter().map(|word| phrase::shortened(&word.to_string(), 40)), ", "),
    };
    let (accepted, rejected) = (list(&mistake.differences.only_left), list(&mistake.differences.only_right));
    vec![verdict, format!("Wrongly accepted: {accepted}. Wrongly rejected: {rejected}.")]
}

/// The rest of what comes with the verdict.
pub fn first_remarks(mistake: &Mistake, budget: &Budget) -> Limited<Vec<String>> {
    let mut sentences = Vec::new();
    let as_a_whole =
        |budget: &Budget| slip(mistake, budget)?.map_or_else(|| extent(mistake, budget), |slip| Ok(Some(slip)));
    sentences.extend(budget.attempt(FIRST_LAYER_WORK, as_a_whole)?.flatten());
    sentences.extend(budget.attempt(NEAREST_WORK, |budget| nearest_word(mistake, budget))?.flatten());
    if let Model::Grammar(grammar) = &mistake.answer {
        sentences.extend(useless_nonterminal(grammar));
    }
    Ok(sentences)
}

/// The word closest to the counterexample on the side that lacks it.
fn nearest_word(mistake: &Mistake, budget: &Budget) -> Limited<Option<String>> {
    let (lacking, whose) = match mistake.witness.accepted_by {
        Side::Left => (&mistake.reference, "of the language".to_owned()),
        Side::Right => (&mistake.language, format!("that it {}", mistake.verbs().0)),
    };
    let found = match Operand::of_language(lacking, budget)
        .and_then(|other| distance([&Operand::of_word(&mistake.witness.word), &other], &Metric::Edit, budget))
    {
        Err(Unmeasurable::Limit(limit)) => return Err(limit),
        found => found.ok(),
    };
    Ok(found.as_ref().and_then(|found| found.alignment()).map(|found| {
        format!(
            "The nearest word {whose} is {}: {}.",
            phrase::shortened(&found.word(1).to_string(), 60),
            match &found.edits()[..] {
                edits @ ([_] | [_, _]) => phrase::list(edits, "and"),
                edits => format!("{} edits away", edits.len()),
            }
        )
    }))
}

/// The deeper layers, from the one that tells least.
pub fn clues(mistake: &Mistake, budget: &Budget) -> Limited<Vec<Clue>> {
    let mut clues = Vec::new();
    for layer in [confused_prefixes, how_far, blamed_rule, repair] {
        clues.extend(budget.attempt(CLUE_WORK, |budget| layer(mistake, budget))?.unwrap_or_default());
    }
    Ok(clues)
}
