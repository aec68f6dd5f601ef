//! `quiz`: choose, order or classify.

use serde::Deserialize;

use crate::base::{Budget, phrase};
use crate::course::grade::{Grade, Verdict};
use crate::course::plain_answer::{labelled, unreadable, whole};
use crate::course::task::{Answer, CheckError, Exhibit, Task};
use crate::formats::{Diagnostic, TomlFile, printable};

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct QuizOption {
    text: String,
    why: String,
    right: Option<bool>,
    rank: Option<i64>,
    class: Option<String>,
}

enum Mode {
    Choose,
    Order,
    Classify(Vec<String>),
}

struct Quiz {
    options: Vec<QuizOption>,
    mode: Mode,
}

pub fn load(file: &TomlFile) -> Result<Box<dyn Task>, Diagnostic> {
    let (options, classes): (Vec<QuizOption>, Vec<String>) = (file.required("options")?, file.or_default("classes")?);
    let mode =
        match &options {
            all if !(2..=26).contains(&all.len()) => {
                return Err(file.error("options", "A quiz has from 2 to 26 options.", "Add or remove some."));
            }
            all if all.iter().all(|option| option.right.is_some())
                && all.iter().any(|option| option.right == Some(true)) =>
            {
                Mode::Choose
            }
            all if all.iter().all(|option| option.rank.is_some()) => Mode::Order,
            all if all.iter().all(|option| option.class.as_ref().is_some_and(|class| classes.contains(class))) => {
                Mode::Classify(classes)
            }
            _ => return Err(file.error(
                "options",
                "The options do not say what is right.",
                "Give them all `right` (at least one true), or all a `rank`, or all one of the `classes` as `class`.",
            )),
        };
    Ok(Box::new(Quiz { options, mode }))
}

fn letter(place: usize) -> char {
    char::from(b'a' + place as u8)
}

impl Quiz {
    fn form(&self) -> String {
        match &self.mode {
            Mode::Choose => "Write the letter of each option that you choose, as in: a, c".to_owned(),
            Mode::Order => "Write all the letters in order, as in: b, a, c".to_owned(),
            Mode::Classify(classes) => format!(
                "Write a line such as `a: {}` for each option. The classes are {}.",
                classes[0],
                phrase::list(classes, "and")
            ),
        }
    }

    fn places(&self, letters: &str) -> Result<Vec<usize>, CheckError> {
        let place = |typed: char| {
            (0..self.options.len())
                .find(|&place| letter(place) == typed.to_ascii_lowercase())
                .ok_or_else(|| unreadable(format!("There is no option {typed}."), self.form()))
        };
        letters.chars().filter(|typed| typed.is_alphanumeric()).map(place).collect()
    }

    fn why(&self, place: usize, shows_truth: bool) -> String {
        let QuizOption { why, right, class, .. } = &self.options[place];
        let truth = right
            .map(|is_right| if is_right { "Yes" } else { "No" }.to_owned())
            .or(class.as_deref().map(phrase::capitalised));
        let truth = truth.filter(|_| shows_truth).map(|truth| format!("{truth}. ")).unwrap_or_default();
        printable(&format!("({}) {truth}{why}", letter(place))).into_owned()
    }

    /// What is wrong first.
    fn fault(&self, text: &str) -> Result<Option<String>, CheckError> {
        let (all, form) = (0..self.options.len(), self.form());
        let Mode::Classify(classes) = &self.mode else {
            let given = self.places(&whole(text, &form)?)?;
            let missing = all.clone().find(|place| !given.contains(place) && self.options[*place].right != Some(false));
            return Ok(match self.mode {
                Mode::Choose => given
                    .iter()
                    .find(|&&place| self.options[place].right == Some(false))
                    .map(|&place| format!("One choice is wrong. {}", self.why(place, false)))
                    .or(missing.map(|_| "What you chose is right, but there is more.".to_owned())),
                _ if missing.is_some() || given.len() != all.len() => {
                    return Err(unreadable("Each letter must come once.", form));
                }
                _ => {
                    given.windows(2).find(|pair| self.options[pair[0]].rank > self.options[pair[1]].rank).map(|pair| {
                        format!(
                            "{} does not come before {}. {}",
                            letter(pair[0]),
                            letter(pair[1]),
                            self.why(pair[0], false)
                        )
                    })
                }
            });
        };
        let mut given = vec![None; all.len()];
        for (letters, class) in labelled(text, &form)? {
            let class = classes
                .iter()
                .find(|known| known.eq_ignore_ascii_case(class))
                .ok_or_else(|| unreadable(format!("`{class}` is not one of the classes."), &form))?;
            self.places(letters)?.into_iter().for_each(|place| given[place] = Some(class));
        }
        if let Some(place) = given.iter().position(Option::is_none) {
            return Err(unreadable(format!("Option {} has no class.", letter(place)), form));
        }
        Ok(all
            .into_iter()
            .find(|&place| given[place] != self.options[place].class.as_ref())
            .map(|place| format!("One is in the wrong class. {}", self.why(place, false))))
    }
}

impl Task for Quiz {
    fn details(&self) -> Vec<String> {
        vec![self.form()]
    }

    fn exhibit(&self, _: &Budget) -> Result<Exhibit, CheckError> {
        Ok(Exhibit {
            lines: self
                .options
                .iter()
                .enumerate()
                .map(|(place, option)| format!("({}) {}", letter(place), option.text))
                .collect(),
            ..Exhibit::default()
        })
    }

    fn check(&self, answer: Answer, _: &Budget) -> Result<Grade, CheckError> {
        let feedback = std::iter::once("Correct.".to_owned())
            .chain((0..self.options.len()).map(|place| self.why(place, true)))
            .collect();
        Ok(self.fault(answer.text)?.map_or(Grade { feedback, ..Grade::new(Verdict::Correct, "") }, Grade::incorrect))
    }
}
