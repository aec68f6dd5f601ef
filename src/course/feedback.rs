//! Sentences on a wrong answer.

use super::grade::{Counterexample, Grade};
use crate::base::{Budget, Limited, Word, phrase};
use crate::compare::{Side, Witness, differences};
use crate::language::{Kind, Language, Model};

/// How to say that a kind of answer has a word, and that it lacks one.
fn verbs(kind: Kind) -> (&'static str, &'static str) {
    match kind {
        Kind::Regex => ("matches", "does not match"),
        Kind::Grammar => ("derives", "does not derive"),
        _ => ("accepts", "rejects"),
    }
}

pub fn shown(word: &Word) -> String {
    if word.is_empty() { "ε (the empty word)".to_owned() } else { phrase::shortened(&word.to_string(), 120) }
}

/// The grade of an answer, on the left, that `witness` tells from the reference.
pub fn explain_difference(
    answer: &Model,
    languages: [&Language; 2],
    witness: Witness,
    budget: &Budget,
) -> Limited<Grade> {
    let (noun, (has, lacks), word) = (answer.kind().noun(), verbs(answer.kind()), shown(&witness.word));
    let mut grade = Grade::incorrect(match witness.accepted_by {
        Side::Left => format!("Your {noun} {has} {word}, which is not in the language."),
        Side::Right => format!("Your {noun} {lacks} {word}, which is in the language."),
    });
    let found = differences(languages[0], languages[1], &witness, budget)?;
    let list = |words: &[Word]| match words {
        [] => "none found".to_owned(),
        words => phrase::join(words.iter().map(|word| phrase::shortened(&word.to_string(), 40)), ", "),
    };
    grade.feedback.push(format!(
        "Wrongly accepted: {}. Wrongly rejected: {}.",
        list(&found.only_left),
        list(&found.only_right)
    ));
    grade.counterexample =
        Some(Counterexample { word: witness.word, should_accept: witness.accepted_by == Side::Right });
    Ok(grade)
}
