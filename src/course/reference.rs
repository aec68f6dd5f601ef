//! A language to be matched, and the grading of a document against it. Exercises and homework both use this.

use std::sync::Arc;

use super::feedback::{Mistake, Polish, first_remarks, polish, wrong_words};
use super::grade::{Counterexample, Grade, Verdict};
use super::requirements::Requirements;
use super::task::{Answer, CheckError};
use crate::base::{Alphabet, Budget, Limited};
use crate::compare::{
    Comparison, Method, OutputComparison, Proof, Side, compare, compare_outputs, differences, result_of,
};
use crate::computation::Device;
use crate::formats::Cause;
use crate::formats::text::{Context, read};
use crate::language::{Kind, Language, Model};
use crate::regular::Dfa;

#[derive(Clone, Debug)]
pub struct Reference {
    /// Equivalent descriptions; a proof against any one is enough.
    pub languages: Vec<Language>,
    pub alphabet: Alphabet,
    /// The kind that the answer must be, if that matters.
    pub kind: Option<Kind>,
    pub requirements: Requirements,
    /// If set, outputs are compared and not languages.
    pub function: Option<Device>,
}

impl Reference {
    pub fn new(models: &[Model], budget: &Budget) -> Limited<Self> {
        let languages: Vec<Language> =
            models.iter().map(|model| Language::of(model, budget)).collect::<Limited<_>>()?;
        let alphabet = languages.iter().flat_map(|language| language.alphabet().iter().copied()).collect();
        let function = models.first().and_then(Model::function).cloned();
        Ok(Self { languages, alphabet, function, kind: None, requirements: Requirements::default() })
    }

    pub fn check(&self, answer: Answer, budget: &Budget) -> Result<Grade, CheckError> {
        let context = Context { kind: answer.kind.or(self.kind), alphabet: Some(self.alphabet.clone()) };
        match read(answer.text, &context).document {
            Ok(document) if answer.is_brief => Ok(self.judge(document.model, budget)?),
            Ok(document) => Ok(self.grade(document.model, budget)?),
            Err(errors) if errors.iter().all(|error| error.cause == Cause::NotDeterministic) => {
                Ok(Grade::incorrect(format!("This is not a DFA. {}", errors[0].sentences())))
            }
            Err(errors) => Err(CheckError::Answer(errors)),
        }
    }

    /// With the remarks that teach.
    pub fn grade(&self, answer: Model, budget: &Budget) -> Limited<Grade> {
        let mut grade = self.judge(answer.clone(), budget)?;
        if let Some(mistake) = &grade.mistake {
            grade.feedback.extend(first_remarks(mistake, &budget.renewed())?);
        } else if grade.verdict == Verdict::Correct {
            let Polish { sentences, ambiguous_word } = polish(&answer, &budget.renewed())?;
            grade.feedback.extend(sentences);
            grade.word_of_interest = ambiguous_word;
        }
        Ok(grade)
    }

    fn judge(&self, answer: Model, budget: &Budget) -> Limited<Grade> {
        let answer = match self.of_wanted_kind(answer) {
            Ok(answer) => answer,
            Err(reason) => return Ok(Grade::incorrect(reason)),
        };
        let findings = self.requirements.examine(&answer, &self.alphabet, budget)?;
        let mut grade = match self.function.as_ref().zip(answer.device().filter(|device| device.has_output())) {
            Some((reference, device)) => grade_function(answer.kind().noun(), [device, reference], budget)?,
            None => self.grade_language(&answer, budget)?,
        };
        let noun = answer.kind().noun();
        if !findings.broken.is_empty() {
            match grade.verdict {
                Verdict::Incorrect => {}
                Verdict::Correct => {
                    grade = Grade::incorrect(format!("Your {noun} has the right language, but breaks a requirement."))
                }
                Verdict::PassedTests => {
                    grade = Grade::incorrect(format!(
                        "Your {noun} passed every test of its language, but breaks a requirement."
                    ))
                }
                Verdict::GaveUp => grade = Grade::incorrect(format!("Your {noun} breaks a requirement.")),
            }
            grade.feedback.extend(findings.broken);
            grade.word_of_interest = findings.ambiguous_word;
        } else if let Some(doubt) = findings.unproved.filter(|_| grade.verdict != Verdict::Incorrect) {
            if grade.verdict == Verdict::Correct {
                grade = Grade::new(
                    Verdict::PassedTests,
                    "Passed every test. The language is proved right; a requirement is not.",
                );
            }
            grade.feedback.push(doubt);
        }
        Ok(grade)
    }

    /// A DFA is an NFA, and an NFA that happens to be deterministic is a DFA.
    fn of_wanted_kind(&self, answer: Model) -> Result<Model, String> {
        match (self.kind, answer) {
            (Some(Kind::Dfa), Model::Nfa(nfa)) => {
                let reason = || format!("This is not a DFA: {}.", nfa.first_choice().unwrap_or_default());
                Dfa::from_nfa(&nfa).map(Model::Dfa).ok_or_else(reason)
            }
            (Some(Kind::Nfa), answer @ Model::Dfa(_)) => Ok(answer),
            (Some(wanted), answer) if wanted != answer.kind() => Err(format!(
                "The exercise asks for {}, and this is {}.",
                wanted.with_article(),
                answer.kind().with_article()
            )),
            (_, answer) => Ok(answer),
        }
    }

    fn grade_language(&self, answer: &Model, budget: &Budget) -> Limited<Grade> {
        let language = Language::of(answer, budget)?;
        let mut best = None;
        for reference in &self.languages {
            match compare(&language, reference, budget)? {
                Comparison::Different(witness) => {
                    let differences = differences(&language, reference, &witness, budget)?;
                    let counterexample = Some(Counterexample {
                        word: witness.word.clone(),
                        should_accept: witness.accepted_by == Side::Right,
                    });
                    let mistake = Mistake {
                        answer: answer.clone(),
                        language,
                        reference: reference.clone(),
                        witness,
                        differences,
                    };
                    let feedback = wrong_words(&mistake);
                    return Ok(Grade {
                        feedback,
                        counterexample,
                        mistake: Some(Arc::new(mistake)),
                        ..Grade::incorrect("")
                    });
                }
                Comparison::Equal(proof) => return Ok(Grade::proved(proof)),
                Comparison::Undecided(tested) => best = best.or(Some(tested)),
            }
        }
        Ok(Grade::tested(answer.kind().noun(), best.unwrap_or_default()))
    }
}

fn grade_function(noun: &str, devices: [&Device; 2], budget: &Budget) -> Limited<Grade> {
    Ok(match compare_outputs(devices, budget)? {
        OutputComparison::Equal => Grade::proved(Proof::by(Method::Automata)),
        OutputComparison::Undecided(tested) => Grade::tested(noun, tested),
        OutputComparison::Different(word, outcomes) => {
            let [own, wanted] = [0, 1].map(|side| result_of(devices[side], &outcomes[side]));
            let grade =
                Grade::incorrect(format!("On {} your {noun} {own}. The right one {wanted}.", devices[0].show(&word)));
            Grade { wrong_input: Some(word), ..grade }
        }
    })
}
