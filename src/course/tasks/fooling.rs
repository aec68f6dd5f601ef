//! `fooling`: prefixes that no DFA can take to the same state.

use crate::base::{Budget, Word};
use crate::course::embedded::Embedded;
use crate::course::grade::{Grade, Verdict};
use crate::course::plain_answer::{field, instance, items};
use crate::course::task::{Answer, CheckError, Exhibit, Task};
use crate::formats::text::read_word;
use crate::formats::{Diagnostic, TomlFile};
use crate::language::Language;

struct Fooling {
    reference: Embedded,
    size: usize,
    is_family: bool,
}

pub fn load(file: &TomlFile) -> Result<Box<dyn Task>, Diagnostic> {
    Ok(Box::new(Fooling {
        reference: Embedded::required(file, "reference")?,
        size: file.required::<u8>("size")?.into(),
        is_family: file.or_default("family")?,
    }))
}

impl Fooling {
    fn form(&self) -> [&'static str; 2] {
        if self.is_family {
            ["prefixes: x^n y", "suffixes: y^(n+1)"]
        } else {
            ["prefixes: ε, x, xy", "suffixes: ε, y"]
        }
    }
}

impl Task for Fooling {
    fn details(&self) -> Vec<String> {
        vec!["For any two prefixes, some suffix must take exactly one of them into the language.".to_owned()]
    }

    fn exhibit(&self, _: &Budget) -> Result<Exhibit, CheckError> {
        let opening =
            if self.is_family { "Write patterns in n:".to_owned() } else { format!("List {} prefixes:", self.size) };
        Ok(Exhibit {
            lines: std::iter::once(opening).chain(self.form().map(|line| format!("  {line}"))).collect(),
            ..Exhibit::default()
        })
    }

    fn check(&self, answer: Answer, budget: &Budget) -> Result<Grade, CheckError> {
        let (language, form) = (
            Language::of(&self.reference.model()?, budget)?,
            format!("Write `{}` and `{}`.", self.form()[0], self.form()[1]),
        );
        let words = |label: &str, count: usize| -> Result<Vec<Word>, CheckError> {
            let list = field(answer.text, label, &form)?;
            match self.is_family {
                true => list
                    .split(',')
                    .flat_map(|pattern| (0..count).map(move |n| instance(pattern, ('n', n), budget)))
                    .collect(),
                false => Ok(items(list).map(|item| read_word(item, language.alphabet())).collect()),
            }
        };
        let (prefixes, suffixes) = (words("prefixes", self.size)?, words("suffixes", self.size + 2)?);
        let mut rows: Vec<Vec<bool>> = Vec::new();
        for prefix in &prefixes {
            let row = suffixes
                .iter()
                .map(|suffix| language.contains(&[&prefix[..], suffix].concat(), budget))
                .collect::<Result<Vec<_>, _>>()?;
            if let Some(twin) = rows.iter().position(|other| *other == row) {
                return Ok(Grade::incorrect(format!("None of your suffixes tells {} from {prefix}.", prefixes[twin])));
            }
            rows.push(row);
        }
        Ok(match prefixes.len() {
            count if count < self.size => {
                Grade::incorrect(format!("These {count} prefixes are all told apart, but {} are needed.", self.size))
            }
            _ if self.is_family => Grade::new(
                Verdict::PassedTests,
                format!(
                    "Passed every test: the prefixes for n below {} are all told apart. A proof must argue for every n.",
                    self.size
                ),
            ),
            count => Grade::new(
                Verdict::Correct,
                format!("Correct. Any two are told apart, so a complete DFA needs at least {count} states."),
            ),
        })
    }
}
