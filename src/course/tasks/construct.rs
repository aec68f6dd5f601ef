//! `construct`: build a model of a given kind for a language, or repair the starter.
//! `convert`: the same, where the language is the result of a construction.

use std::sync::OnceLock;

use serde::Deserialize;

use crate::base::{Alphabet, Budget, Steps};
use crate::compare::{Comparison, compare};
use crate::constructions::Refusal;
use crate::course::embedded::{Embedded, alphabet_of};
use crate::course::grade::Grade;
use crate::course::material::{Material, faulty};
use crate::course::reference::Reference;
use crate::course::requirements::Requirements;
use crate::course::task::{Answer, CheckError, Exhibit, Task};
use crate::formats::text::{Context, read_word};
use crate::formats::{Diagnostic, TomlFile};
use crate::language::Kind;

/// Words written from the prompt, which `verify` holds against the reference.
#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct Examples {
    #[serde(rename = "in")]
    inside: Vec<String>,
    #[serde(rename = "out")]
    outside: Vec<String>,
}

struct Construct {
    kind: Kind,
    alphabet: Option<Alphabet>,
    references: Vec<Embedded>,
    material: Material,
    requirements: Requirements,
    examples: Examples,
    compiled: OnceLock<Reference>,
}

pub fn load(file: &TomlFile) -> Result<Box<dyn Task>, Diagnostic> {
    load_with(file, Embedded::list(file, "reference")?)
}

pub fn load_conversion(file: &TomlFile) -> Result<Box<dyn Task>, Diagnostic> {
    file.required::<String>("construction")?;
    load_with(file, Vec::new())
}

fn load_with(file: &TomlFile, references: Vec<Embedded>) -> Result<Box<dyn Task>, Diagnostic> {
    Ok(Box::new(Construct {
        kind: file.required("answer")?,
        alphabet: alphabet_of(file)?,
        references,
        material: Material::load(file)?,
        requirements: file.or_default("require")?,
        examples: file.or_default("examples")?,
        compiled: OnceLock::new(),
    }))
}

impl Construct {
    fn reference(&self, budget: &Budget) -> Result<&Reference, CheckError> {
        if let Some(compiled) = self.compiled.get() {
            return Ok(compiled);
        }
        let mut models = self.references.iter().map(Embedded::model).collect::<Result<Vec<_>, _>>()?;
        if let Some((construction, operands)) = self.material.worksheet()? {
            models.push(
                construction
                    .apply(&operands, Steps::off(), budget)
                    .map_err(|refusal| {
                        if let Refusal::Limit(limit) = refusal { limit.into() } else { faulty(refusal.to_string()) }
                    })?
                    .model,
            );
        }
        let reference = Reference {
            kind: Some(self.kind),
            requirements: self.requirements.clone(),
            ..Reference::new(&models, budget)?
        };
        Ok(self.compiled.get_or_init(|| reference))
    }
}

impl Task for Construct {
    fn context(&self) -> Context {
        let of_reference = || match self.references.first() {
            Some(first) => Some(first.model().ok()?.alphabet()),
            None => Some(self.reference(&Budget::default()).ok()?.alphabet.clone()),
        };
        Context { kind: Some(self.kind), alphabet: self.alphabet.clone().or_else(of_reference) }
    }

    fn answer_kind(&self) -> Option<Kind> {
        Some(self.kind)
    }

    fn details(&self) -> Vec<String> {
        let examples = |title: &str, words: &[String]| {
            let words: Vec<&str> = words.iter().take(4).map(|word| if word.is_empty() { "ε" } else { word }).collect();
            (!words.is_empty()).then(|| format!("{title}: {}.", words.join("  ")))
        };
        let required = Some(self.requirements.phrases().join(", ")).filter(|phrases| !phrases.is_empty());
        let lines =
            [examples("Should accept", &self.examples.inside), examples("Should reject", &self.examples.outside)];
        lines.into_iter().chain([required.map(|phrases| format!("Required: {phrases}."))]).flatten().collect()
    }

    fn exhibit(&self, _: &Budget) -> Result<Exhibit, CheckError> {
        self.material.exhibit()
    }

    fn check(&self, answer: Answer, budget: &Budget) -> Result<Grade, CheckError> {
        self.reference(budget)?.check(answer, budget)
    }

    fn audit(&self, budget: &Budget) -> Result<Vec<String>, CheckError> {
        let reference = self.reference(budget)?;
        let mut problems = Vec::new();
        for pair in reference.languages.windows(2) {
            if let Comparison::Different(witness) = compare(&pair[0], &pair[1], budget)? {
                problems.push(format!("Its references differ on {}.", witness.word));
            }
        }
        for (words, belongs, list) in [(&self.examples.inside, true, "in"), (&self.examples.outside, false, "out")] {
            for word in words.iter().map(|text| read_word(text, &reference.alphabet)) {
                if reference.languages[0].contains(&word, budget)? != belongs {
                    problems.push(format!("The example {word} is listed as `{list}`, and the reference disagrees."));
                }
            }
        }
        Ok(problems)
    }
}
