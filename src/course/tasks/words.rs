//! `words`: the first words of a language, or words in and out of it.

use std::collections::BTreeSet;

use crate::base::{Budget, Word, phrase};
use crate::course::grade::Grade;
use crate::course::material::{Material, faulty};
use crate::course::plain_answer::{field, items, lines};
use crate::course::task::{Answer, CheckError, Exhibit, Task};
use crate::formats::text::read_word;
use crate::formats::{Diagnostic, TomlFile};
use crate::language::Language;

struct Words {
    material: Material,
    first: usize,
    /// How many words in, and how many out.
    counts: [usize; 2],
}

pub fn load(file: &TomlFile) -> Result<Box<dyn Task>, Diagnostic> {
    let [first, inside, outside] =
        ["first", "inside", "outside"].map(|key| file.or_default::<u8>(key).map(usize::from));
    let (first, counts) = (first?, [inside?, outside?]);
    if (first > 0) == (counts != [0, 0]) {
        return Err(file.error(
            "task",
            "It is not clear which words are asked for.",
            "Give either `first`, or `inside` and `outside`.",
        ));
    }
    Ok(Box::new(Words { material: Material::load(file)?, first, counts }))
}

impl Words {
    fn fault_in_list(&self, text: &str, language: &Language, budget: &Budget) -> Result<Option<String>, CheckError> {
        let given: Vec<Word> = items(&lines(text).iter().flat_map(|line| items(line)).collect::<Vec<_>>().join(","))
            .map(|item| read_word(item, language.alphabet()))
            .collect();
        let listing = language.listing(self.first, usize::MAX, budget)?;
        if listing.words.len() < self.first || listing.has_gaps {
            return Err(faulty("The first words of `given` cannot all be found."));
        }
        Ok(
            match given
                .iter()
                .zip(&listing.words)
                .position(|(own, right)| own != right)
                .map(|place| (place, &given[place]))
            {
                Some((_, word)) if language.alphabet().foreign_in(word).is_some() => {
                    Some(format!("{word} is not a word over {}.", language.alphabet()))
                }
                Some((_, word)) if !language.contains(word, budget)? => Some(format!("{word} is not in the language.")),
                Some((place, word)) if given[..place].contains(word) => Some(format!("{word} is listed twice.")),
                Some((_, word)) => Some(format!(
                    "{word} is in the language, but another comes before it: shorter words first, then in alphabetical order."
                )),
                None => (given.len() != self.first).then(|| {
                    format!("You list {}, and {} are asked for.", phrase::count(given.len(), "word"), self.first)
                }),
            },
        )
    }

    fn fault_in_examples(
        &self,
        text: &str,
        language: &Language,
        budget: &Budget,
    ) -> Result<Option<String>, CheckError> {
        for (label, belongs, count) in
            [("in", true, self.counts[0]), ("out", false, self.counts[1])].into_iter().filter(|side| side.2 > 0)
        {
            let words: BTreeSet<Word> = items(field(text, label, &self.details()[0])?)
                .map(|item| read_word(item, language.alphabet()))
                .collect();
            for word in &words {
                if language.alphabet().foreign_in(word).is_some() {
                    return Ok(Some(format!("{word} is not a word over {}.", language.alphabet())));
                } else if language.contains(word, budget)? != belongs {
                    return Ok(Some(format!("{word} {} in the language.", if belongs { "is not" } else { "is" })));
                }
            }
            if words.len() < count {
                return Ok(Some(format!("`{label}:` needs {}.", phrase::count(count, "different word"))));
            }
        }
        Ok(None)
    }
}

impl Task for Words {
    fn details(&self) -> Vec<String> {
        vec![
            if self.first > 0 {
                "List the words with commas between them; the empty word is eps."
            } else {
                "Write a line `in: …` and a line `out: …`; the empty word is eps."
            }
            .to_owned(),
        ]
    }

    fn exhibit(&self, _: &Budget) -> Result<Exhibit, CheckError> {
        self.material.exhibit()
    }

    fn check(&self, answer: Answer, budget: &Budget) -> Result<Grade, CheckError> {
        let language = Language::of(&self.material.given()?, budget)?;
        if self.first > 0 {
            self.fault_in_list(answer.text, &language, budget)
        } else {
            self.fault_in_examples(answer.text, &language, budget)
        }
        .map(Grade::unless)
    }
}
