//! The order of the layers.

use super::blame::{blamed_rule, how_far};
use super::changes::repair;
use super::confusion::confused_prefixes;
use super::mistake::{Clue, Mistake, shown};
use super::polish::useless_nonterminal;
use super::slips::{extent, slip};
use crate::base::{Budget, Limited, Word, phrase};
use crate::compare::Side;
use crate::language::Model;

const FIRST_LAYER_WORK: u64 = 3_000_000;
const CLUE_WORK: u64 = 15_000_000;

/// What comes with the verdict.
pub fn first_sentences(mistake: &Mistake, budget: &Budget) -> Limited<Vec<String>> {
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
    let mut sentences = vec![verdict, format!("Wrongly accepted: {accepted}. Wrongly rejected: {rejected}.")];
    let as_a_whole =
        |budget: &Budget| slip(mistake, budget)?.map_or_else(|| extent(mistake, budget), |slip| Ok(Some(slip)));
    sentences.extend(budget.attempt(FIRST_LAYER_WORK, as_a_whole)?.flatten());
    if let Model::Grammar(grammar) = &mistake.answer {
        sentences.extend(useless_nonterminal(grammar));
    }
    Ok(sentences)
}

/// The deeper layers, from the one that tells least.
pub fn clues(mistake: &Mistake, budget: &Budget) -> Limited<Vec<Clue>> {
    let mut clues = Vec::new();
    for layer in [confused_prefixes, how_far, blamed_rule, repair] {
        clues.extend(budget.attempt(CLUE_WORK, |budget| layer(mistake, budget))?.unwrap_or_default());
    }
    Ok(clues)
}
