//! `compute`: a machine for a function, tried on generated inputs.

use std::collections::BTreeMap;

use crate::base::{Budget, Exhausted, Word, phrase};
use crate::compare::{gives, result_of};
use crate::computation::{Device, Ending};
use crate::course::embedded::{Embedded, alphabet_of};
use crate::course::grade::{Grade, Verdict};
use crate::course::material::faulty;
use crate::course::reference::Reference;
use crate::course::task::{Answer, CheckError, Task};
use crate::formats::text::{Context, read, read_input};
use crate::formats::{Diagnostic, TomlFile};
use crate::language::{Kind, Language, Model};

const SHORT_INPUTS: usize = 300;
const LONG_INPUTS: std::ops::Range<usize> = 9..25;
const USUAL_STEPS: u64 = 100_000;

enum Inputs {
    All,
    Language(Embedded),
    Listed(Vec<String>),
}

struct Compute {
    context: Context,
    reference: Embedded,
    inputs: Inputs,
    max_steps: u64,
    examples: BTreeMap<String, String>,
}

pub fn load(file: &TomlFile) -> Result<Box<dyn Task>, Diagnostic> {
    let kind = file.required("answer")?;
    if !matches!(kind, Kind::Tm | Kind::Ram | Kind::Transducer | Kind::Mealy | Kind::Moore) {
        return Err(file.error("answer", "This kind has no output.", "Use tm, ram, transducer, mealy or moore."));
    }
    let inputs = match file.optional("inputs") {
        Ok(listed) => listed.map_or(Inputs::All, Inputs::Listed),
        Err(_) => Inputs::Language(Embedded::required(file, "inputs")?),
    };
    let (context, max_steps) = (
        Context { kind: Some(kind), alphabet: alphabet_of(file)? },
        file.optional("max_steps")?.unwrap_or(USUAL_STEPS),
    );
    Ok(Box::new(Compute {
        context,
        reference: Embedded::required(file, "reference")?,
        inputs,
        max_steps,
        examples: file.or_default("examples")?,
    }))
}

fn machine(model: &Model) -> Result<&Device, CheckError> {
    model
        .device()
        .filter(|device| device.has_output())
        .ok_or_else(|| faulty("`reference` must be a machine with output."))
}

impl Compute {
    /// The first words of the domain, and a random one of each longer length.
    fn inputs(&self, reference: &Model, budget: &Budget) -> Result<Vec<Word>, CheckError> {
        let language = match &self.inputs {
            Inputs::Listed(texts) => {
                return Ok(texts.iter().chain(self.examples.keys()).map(|text| read_input(text, reference)).collect());
            }
            Inputs::Language(domain) => Language::of(&domain.model()?, budget)?,
            Inputs::All => Language::Regular(crate::regular::Nfa::universal(reference.alphabet())),
        };
        let (mut words, mut slices, mut sets, mut random) = (
            language.listing(SHORT_INPUTS, LONG_INPUTS.end, budget)?.words,
            language.slices(),
            Default::default(),
            crate::base::Random::seeded(0),
        );
        for length in LONG_INPUTS {
            let sample = slices.sample(length, &mut sets, &mut random, budget)?;
            words.extend(sample.filter(|word| language.contains(word, budget) == Ok(true)));
        }
        Ok(words)
    }
}

impl Task for Compute {
    fn answer_kind(&self) -> Option<Kind> {
        self.context.kind
    }

    fn context(&self) -> Context {
        let of_reference = || Some(self.reference.model().ok()?.alphabet());
        Context { alphabet: self.context.alphabet.clone().or_else(of_reference), ..self.context.clone() }
    }

    fn details(&self) -> Vec<String> {
        let shown = |text: &String| if text.is_empty() { "ε".to_owned() } else { text.clone() };
        self.examples.iter().take(4).map(|(input, output)| format!("{} → {}", shown(input), shown(output))).collect()
    }

    fn check(&self, answer: Answer, budget: &Budget) -> Result<Grade, CheckError> {
        let (reference, context) = (self.reference.model()?, self.context());
        let model = read(answer.text, &Context { kind: answer.kind.or(context.kind), ..context })
            .document
            .map_err(CheckError::Answer)?
            .model;
        let wanted = self.context.kind.unwrap_or(model.kind());
        if matches!(
            (&self.inputs, wanted, reference.kind()),
            (Inputs::All, Kind::Mealy | Kind::Moore, Kind::Mealy | Kind::Moore)
        ) || model.kind() != wanted
        {
            return Ok(Reference { kind: Some(wanted), ..Reference::new(&[reference], budget)? }.grade(model, budget)?);
        }
        let (devices, noun, mut tested, mut slow) = ([machine(&model)?, machine(&reference)?], wanted.noun(), 0, None);
        let runners = devices.map(Device::runner);
        for word in self.inputs(&reference, budget)? {
            let right = runners[1](&word, &budget.with_steps(self.max_steps));
            if matches!(right.ending, Ending::Unknown(_)) {
                continue;
            }
            let own = runners[0](&word, &budget.with_steps(self.max_steps));
            match own.ending {
                Ending::Unknown(Exhausted::Cancelled) => return Err(Exhausted::Cancelled.into()),
                Ending::Unknown(_) => _ = slow.get_or_insert(word),
                _ if own.result() == right.result()
                    || (gives(devices[1], &word, &right, own.result(), budget)?
                        && gives(devices[0], &word, &own, right.result(), budget)?) =>
                {
                    tested += 1
                }
                _ => {
                    let sentence = format!(
                        "On {} your {noun} {}. The right one {}.",
                        reference.show(&word),
                        result_of(devices[0], &own),
                        result_of(devices[1], &right)
                    );
                    return Ok(Grade { wrong_input: Some(word), ..Grade::incorrect(sentence) });
                }
            }
        }
        budget.spend(0)?;
        Ok(match slow {
            Some(word) => {
                let sentence = format!(
                    "The check gave up, so this is neither right nor wrong. On {} your {noun} had not halted after {} steps.",
                    reference.show(&word),
                    phrase::grouped(self.max_steps)
                );
                Grade { word_of_interest: Some(word), ..Grade::new(Verdict::GaveUp, sentence) }
            }
            None if tested == 0 => return Err(faulty("The reference halts on none of the inputs.")),
            None => Grade::new(
                Verdict::PassedTests,
                format!(
                    "Passed every test, but not proved. Your {noun} is right on {}.",
                    phrase::count(tested, "input")
                ),
            ),
        })
    }

    fn audit(&self, budget: &Budget) -> Result<Vec<String>, CheckError> {
        let reference = self.reference.model()?;
        let runner = machine(&reference)?.runner();
        let is_wrong = |(input, output): &(&String, &String)| {
            runner(&read_input(input, &reference), budget).result().map(|word| reference.spell(word))
                != Some(reference.spell(&read_input(output, &reference)))
        };
        Ok(self
            .examples
            .iter()
            .filter(is_wrong)
            .map(|(input, output)| format!("The reference does not turn `{input}` into `{output}`."))
            .collect())
    }
}
