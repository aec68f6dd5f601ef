//! A language that the learner supplies, to check answers against.

use super::reference::Reference;
use crate::base::{Budget, Limited, Word, phrase};
use crate::formats::text::written_description;
use crate::language::Model;

const WORDS_SHOWN: usize = 5;
const SAMPLE_WORK: u64 = 2_000_000;
const LONGEST_SAMPLE: usize = 60;

pub struct Homework {
    pub reference: Reference,
    /// The language as it was read, and its first words in and out.
    pub prompt: String,
}

impl Homework {
    pub fn new(model: &Model, budget: &Budget) -> Limited<Self> {
        let reference = Reference::new(std::slice::from_ref(model), budget)?;
        let mut prompt = match model {
            Model::Lang(description) => written_description(description),
            other => format!("The language of your reference {}", other.kind().noun()),
        };
        let listed = |words: Vec<Word>| {
            if words.is_empty() {
                "no short word".to_owned()
            } else {
                phrase::shortened(&phrase::join(words, ", "), 32)
            }
        };
        for language in &reference.languages {
            let samples = budget.attempt(SAMPLE_WORK, |budget| {
                let inside = listed(language.first_words(WORDS_SHOWN, LONGEST_SAMPLE, budget)?);
                Ok(format!(
                    "\nIn: {inside}   Out: {}",
                    listed(language.first_other_words(WORDS_SHOWN, LONGEST_SAMPLE, budget)?)
                ))
            })?;
            prompt.extend(samples);
        }
        Ok(Self { reference, prompt })
    }
}
