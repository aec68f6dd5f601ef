//! Recipes that show how a distance is found.

use super::work::{Made, Work, refuse};
use crate::base::Word;
use crate::base::phrase;
use crate::distance::{tell_edit_table, tell_lcs_table, tell_search};
use crate::language::Model;

fn two_words<'a>(work: &Work<'a>) -> Made<[&'a Word; 2]> {
    let Model::Word(first) = &work.operands.first else {
        return refuse("This table needs two words, such as word:abba.");
    };
    Ok([first, work.word()?])
}

pub fn edit_table(work: &mut Work) -> Made {
    let found = tell_edit_table(two_words(work)?, &mut work.steps, work.budget)?;
    let edits = Some(phrase::list(found.edits(), "and")).filter(|edits| !edits.is_empty());
    work.conclude(format!(
        "The edit distance is {}: {}.",
        found.cost(),
        edits.as_deref().unwrap_or("the words are the same")
    ));
    Ok(Model::Word(found.word(1)))
}

pub fn lcs_table(work: &mut Work) -> Made {
    let found = tell_lcs_table(two_words(work)?, &mut work.steps, work.budget)?;
    let common: Word =
        found.visible().filter(|column| column.is_match()).filter_map(|column| column.letters[0]).collect();
    work.conclude(format!("A longest common subsequence is {common}, of length {}.", common.len()));
    Ok(Model::Word(common))
}

pub fn search(work: &mut Work) -> Made {
    let (left, right) = (work.epsilon_free(&work.operands.first)?, work.epsilon_free(work.second()?)?);
    work.on_automata(&[&left, &right]);
    let Some(found) = tell_search([&left, &right], &mut work.steps, work.budget)? else {
        return refuse("One of the languages has no word, so the distance is infinite.");
    };
    work.conclude(format!(
        "Both states accept, so the distance is {}, from {} to {}.",
        found.cost(),
        found.word(0),
        found.word(1)
    ));
    Ok(Model::Word(found.word(1)))
}
