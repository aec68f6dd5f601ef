//! What the preview says about a document: its size, and its first words or outputs.

use crate::base::{Budget, Limited, Word, phrase};
use crate::computation::Device;
use crate::language::{Kind, Language, Listing, Model, Properties};

const WORDS_SHOWN: usize = 24;
const OTHERS_REACH: usize = 12;
const LONGEST_LINE: usize = 120;
const SUMMARY_WORK: u64 = 5_000_000;

pub struct Summary {
    pub facts: Vec<String>,
    /// Each with a title.
    pub lines: Vec<(String, String)>,
}

pub fn summarise(model: &Model, budget: &Budget) -> Option<Summary> {
    let properties = budget.attempt(SUMMARY_WORK, |budget| Properties::of(model, budget)).ok()??;
    let classes = properties
        .classification()
        .into_iter()
        .filter(|_| model.device().is_some())
        .map(|sentence| (sentence, String::new()));
    let words = budget.attempt(SUMMARY_WORK, |budget| word_lines(model, budget)).ok()?.into_iter().flatten();
    Some(Summary { facts: properties.phrases(), lines: words.chain(classes).collect() })
}

/// A long list is cut between its items, since part of a word would pass for a word.
fn whole_items(list: String) -> String {
    let cut = list.match_indices(", ").map(|(at, _)| at).find(|&at| list[..at].chars().count() > LONGEST_LINE);
    cut.map_or_else(|| list.clone(), |cut| format!("{}, …", &list[..cut]))
}

fn word_lines(model: &Model, budget: &Budget) -> Limited<Vec<(String, String)>> {
    let (language, is_described) = (Language::of(model, budget)?, matches!(model, Model::Lang(_)));
    let most = if is_described || model.device().is_some() { WORDS_SHOWN / 3 } else { WORDS_SHOWN };
    let shown = |word: &Word| phrase::shortened(&model.show(word), 60);
    let listed = |words: &[Word]| phrase::join(words.iter().take(most).map(shown), ", ");
    let Listing { words, stopped_at, has_gaps } = language.listing(most + 1, usize::MAX, budget)?;
    let mut lines = vec![match words.len() {
        0 if stopped_at.is_some() => ("No short word was found in it.", String::new()),
        0 => ("It has no words.", String::new()),
        _ if has_gaps => ("Some of its words: ", listed(&words)),
        count if count > most || stopped_at.is_some() => ("First words: ", listed(&words) + ", …"),
        _ => ("All its words: ", listed(&words)),
    }];
    if let Some(runner) = model.device().filter(|device| device.has_output()).map(Device::runner) {
        let output = |word: &Word| Some(format!("{} → {}", shown(word), shown(runner(word, budget).result()?)));
        let outputs = words.iter().take(most).filter_map(output);
        // A program's inputs have spaces in them, so each gets a line.
        if model.kind() == Kind::Ram {
            lines = std::iter::once(("Inputs and their outputs:", String::new()))
                .chain(outputs.map(|pair| ("  ", pair)))
                .collect();
        } else if !words.is_empty() {
            lines.push(("Outputs: ", phrase::join(outputs, ", ")));
        }
    }
    if is_described {
        lines.extend(
            budget.attempt(SUMMARY_WORK / 4, |budget| language.first_other_words(most, OTHERS_REACH, budget))?.map(
                |others| match &others[..] {
                    [] => ("Every short word is in it.", String::new()),
                    others => ("First words not in it: ", listed(others)),
                },
            ),
        );
    }
    Ok(lines.into_iter().map(|(title, text)| (title.to_owned(), whole_items(text))).collect())
}
