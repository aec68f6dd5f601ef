//! `number`: a count or a measure, which is computed and not stored.

use crate::base::{Budget, Steps};
use crate::computation::Outcome;
use crate::context_free::constructions::cyk;
use crate::course::embedded::Embedded;
use crate::course::grade::Grade;
use crate::course::material::{Material, faulty};
use crate::course::plain_answer::{unreadable, whole};
use crate::course::task::{Answer, CheckError, Exhibit, Task};
use crate::distance::{Metric, Operand, Unmeasurable, distance, similarity};
use crate::formats::text::read_fraction;
use crate::formats::{Diagnostic, TomlFile};
use crate::language::{Language, Model};
use crate::regular::minimal_dfa;

const FORM: &str = "Write one number.";

#[derive(Clone, Copy, PartialEq, serde::Deserialize)]
#[serde(rename_all = "kebab-case")]
enum Measure {
    MinimalStates,
    Words,
    Distance,
    Similarity,
    Steps,
    Space,
    CykCells,
    Output,
}

struct Number {
    material: Material,
    measure: Measure,
    length: usize,
    reference: Option<Embedded>,
    metric: Result<Metric, Embedded>,
}

pub fn load(file: &TomlFile) -> Result<Box<dyn Task>, Diagnostic> {
    let (measure, name) = (file.required("measure")?, file.optional::<String>("metric")?.unwrap_or("edit".to_owned()));
    let metric = match Metric::BUILT_IN.into_iter().find(|metric| metric.name() == name) {
        Some(metric) => Ok(metric),
        None => Err(Embedded::required(file, "metric")?),
    };
    let length = if measure == Measure::Words { file.required("length")? } else { 0 };
    Ok(Box::new(Number {
        material: Material::load(file)?,
        measure,
        length,
        reference: Embedded::optional(file, "reference")?,
        metric,
    }))
}

impl Number {
    fn run(&self, budget: &Budget) -> Result<Outcome, CheckError> {
        let model = self.reference.as_ref().map_or_else(|| self.material.given(), Embedded::model)?;
        let outcome = model.device().ok_or_else(|| faulty("This measure needs a machine."))?.runner()(
            &self.material.word(&model)?,
            budget,
        );
        outcome.ending.accepted()?;
        Ok(outcome)
    }

    fn between(&self, budget: &Budget) -> Result<String, CheckError> {
        let (given, second) = (self.material.given()?, self.material.second()?);
        let metric = self.metric.clone().or_else(|own| Metric::of(own.model()?).map_err(faulty))?;
        let measured = || -> Result<String, Unmeasurable> {
            let operands = [&Operand::of(&given, budget)?, &Operand::of(&second, budget)?];
            Ok(if self.measure == Measure::Distance {
                distance(operands, &metric, budget)?.value()
            } else {
                similarity(operands, None, budget)?.value.to_string()
            })
        };
        measured().map_err(|reason| {
            if let Unmeasurable::Limit(limit) = reason { limit.into() } else { faulty(reason.to_string()) }
        })
    }

    fn value(&self, budget: &Budget) -> Result<String, CheckError> {
        let language = || Ok::<_, CheckError>(Language::of(&self.material.given()?, budget)?);
        let value = match self.measure {
            Measure::MinimalStates => language()?
                .into_automaton(budget)?
                .map(|nfa| minimal_dfa(&nfa, budget))
                .transpose()?
                .map(|dfa| dfa.state_count().to_string()),
            Measure::Words => Some(language()?.census(self.length, budget)?)
                .filter(|census| census.is_exact())
                .map(|census| census.members.len().to_string()),
            Measure::Distance | Measure::Similarity => Some(self.between(budget)?),
            Measure::Steps => self.run(budget)?.steps.map(|steps| steps.to_string()),
            Measure::Space => self.run(budget)?.space.map(|space| space.to_string()),
            Measure::Output => {
                self.run(budget)?.result().filter(|output| output.len() == 1).map(|output| output[0].to_string())
            }
            Measure::CykCells => match self.material.given()? {
                Model::Grammar(grammar) if grammar.rule_against(crate::context_free::Form::Cnf).is_none() => Some(
                    cyk(&grammar, &self.material.word(&Model::Grammar(grammar.clone()))?, &mut Steps::off(), budget)?
                        .filled_cells
                        .to_string(),
                ),
                _ => None,
            },
        };
        value.ok_or_else(|| faulty("The measure does not apply to this document."))
    }
}

impl Task for Number {
    fn details(&self) -> Vec<String> {
        vec![FORM.to_owned()]
    }

    fn exhibit(&self, _: &Budget) -> Result<Exhibit, CheckError> {
        self.material.exhibit()
    }

    fn check(&self, answer: Answer, budget: &Budget) -> Result<Grade, CheckError> {
        let typed = whole(answer.text, FORM)?.replace('∞', "inf").replace("infinity", "inf");
        let size = |text: &str| match text {
            "inf" => Some((1, 0.into())),
            "-inf" => Some((-1, 0.into())),
            _ => read_fraction(text).map(|value| (0, value)),
        };
        let value = self.value(budget)?;
        if typed == value {
            return Ok(Grade::unless(None));
        }
        let own = size(&typed).ok_or_else(|| unreadable(format!("`{typed}` is not a number."), FORM))?;
        let direction = |right| if own < right { "too small" } else { "too large" };
        Ok(Grade::unless(
            (Some(own) != size(&value))
                .then(|| format!("{typed} is {}.", size(&value).map_or("not the value", direction))),
        ))
    }
}
