//! `witness`: one word with a property.

use crate::base::{Budget, Limited, Word};
use crate::computation::Ending;
use crate::context_free::{Parser, second_tree};
use crate::course::grade::Grade;
use crate::course::material::{Material, faulty};
use crate::course::plain_answer::whole;
use crate::course::task::{Answer, CheckError, Exhibit, Task};
use crate::formats::text::read_word;
use crate::formats::{Diagnostic, TomlFile};
use crate::language::{Language, Model};

const FORM: &str = "Write one word; the empty word is eps.";

#[derive(Clone, Copy, PartialEq, serde::Deserialize)]
#[serde(rename_all = "lowercase")]
enum Property {
    Member,
    Difference,
    Common,
    Ambiguous,
    Suffix,
}

struct Witness {
    material: Material,
    property: Property,
    prefixes: [String; 2],
    must_be_shortest: bool,
}

pub fn load(file: &TomlFile) -> Result<Box<dyn Task>, Diagnostic> {
    let property = file.required("property")?;
    let prefixes = if property == Property::Suffix { file.required("prefixes")? } else { Default::default() };
    Ok(Box::new(Witness {
        material: Material::load(file)?,
        property,
        prefixes,
        must_be_shortest: file.or_default("shortest")?,
    }))
}

impl Witness {
    /// Why the word lacks the property. `languages` are the given one and, where there is one, the second.
    fn fault(&self, word: &Word, given: &Model, languages: &[Language], budget: &Budget) -> Limited<Option<String>> {
        let has = |side: usize, word: &Word| languages[side].contains(word, budget);
        Ok(match (self.property, given) {
            (Property::Suffix, _) => {
                let [one, other] = self
                    .prefixes
                    .each_ref()
                    .map(|prefix| Word::from([&read_word(prefix, languages[0].alphabet())[..], word].concat()));
                let is_in = has(0, &one)?;
                (is_in == has(0, &other)?).then(|| {
                    format!("{one} and {other} are both {} the language.", if is_in { "in" } else { "outside" })
                })
            }
            (Property::Member, Model::Device(device)) => {
                let ending = device.runner()(word, budget).ending;
                ending.accepted()?;
                (ending != Ending::Accepts).then(|| ending.sentence())
            }
            _ if !has(0, word)? => {
                Some(format!("{word} is not in the {}language.", if languages.len() > 1 { "first " } else { "" }))
            }
            (Property::Difference, _) => has(1, word)?.then(|| format!("{word} is in both languages.")),
            (Property::Common, _) => (!has(1, word)?).then(|| format!("{word} is not in the second language.")),
            (Property::Ambiguous, Model::Grammar(grammar)) => {
                let rules = Parser::new(grammar).parse(word, budget)?.leftmost_rules(budget)?.unwrap_or_default();
                second_tree(grammar, word, &rules, budget)?.is_none().then(|| format!("{word} has only one tree."))
            }
            _ => None,
        })
    }
}

impl Task for Witness {
    fn details(&self) -> Vec<String> {
        vec![FORM.to_owned()]
    }

    fn exhibit(&self, _: &Budget) -> Result<Exhibit, CheckError> {
        self.material.exhibit()
    }

    fn check(&self, answer: Answer, budget: &Budget) -> Result<Grade, CheckError> {
        let given = self.material.given()?;
        if self.property == Property::Ambiguous && !matches!(given, Model::Grammar(_)) {
            return Err(faulty("`ambiguous` needs a context-free grammar."));
        }
        let second = matches!(self.property, Property::Difference | Property::Common)
            .then(|| self.material.second())
            .transpose()?;
        let languages = std::iter::once(&given)
            .chain(&second)
            .map(|model| Language::of(model, budget))
            .collect::<Limited<Vec<_>>>()?;
        let alphabet = given.alphabet();
        let typed = whole(answer.text, FORM)?;
        let word = read_word(&if alphabet.contains(','.into()) { typed } else { typed.replace(',', " ") }, &alphabet);
        if let Some(fault) = self.fault(&word, &given, &languages, budget)? {
            return Ok(Grade::incorrect(fault));
        }
        for length in (0..word.len()).filter(|_| self.must_be_shortest) {
            let candidates: Box<dyn Iterator<Item = Word>> = if self.property == Property::Suffix {
                Box::new(alphabet.words_of_length(length))
            } else {
                Box::new(languages[0].census(length, budget)?.members.into_iter())
            };
            for shorter in candidates {
                if self.fault(&shorter, &given, &languages, budget)?.is_none() {
                    return Ok(Grade::incorrect(format!("{word} has the property, but so has a shorter word.")));
                }
            }
        }
        Ok(Grade::unless(None))
    }
}
