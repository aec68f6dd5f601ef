//! The size and properties of a model, as `kleene info` reports them.

use serde::Serialize;

use super::compiled::Language;
use super::kind::Kind;
use super::model::Model;
use crate::base::{Budget, Limited, Symbol, phrase};
use crate::computation::Device;
use crate::context_free::Form;

/// A field is `None` where it does not apply.
#[derive(Clone, Debug, Serialize)]
pub struct Properties {
    pub kind: Kind,
    pub alphabet: Vec<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub states: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub rules: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub deterministic: Option<bool>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub complete: Option<bool>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub empty: Option<bool>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub finite: Option<bool>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub forms: Option<Vec<Form>>,
    /// For each class of the hierarchy that a grammar is not in, a rule that keeps it out.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub not_in: Vec<(Form, String)>,
}

const HIERARCHY: [Form; 4] = [Form::Regular, Form::ContextFree, Form::ContextSensitive, Form::NonContracting];

impl Properties {
    pub fn of(model: &Model, budget: &Budget) -> Limited<Self> {
        let language = Language::of(model, budget)?;
        let mut properties = Self {
            kind: model.kind(),
            alphabet: language.alphabet().iter().map(Symbol::to_string).collect(),
            states: model.state_count(),
            rules: None,
            deterministic: None,
            complete: None,
            empty: language.is_empty(),
            finite: language.is_empty().map(|_| language.length_bound().is_some()),
            forms: None,
            not_in: Vec::new(),
        };
        match (model, &language) {
            (Model::Dfa(_) | Model::Nfa(_), Language::Regular(nfa)) => {
                properties.rules = Some(nfa.transitions().count());
                properties.deterministic = Some(nfa.is_deterministic());
                properties.complete = Some(nfa.missing_move().is_none());
            }
            (Model::Grammar(grammar), _) => {
                properties.rules = Some(grammar.rules.len());
                properties.forms = Some(grammar.forms());
                properties.not_in = HIERARCHY
                    .into_iter()
                    .filter_map(|form| Some((form, grammar.show_rule(grammar.rule(grammar.rule_against(form)?)))))
                    .collect();
            }
            (Model::Pda(pda), _) => {
                properties.rules = Some(pda.moves.len());
                properties.deterministic = Some(pda.conflict().is_none());
            }
            (Model::Device(device), _) => properties.add_those_of(device),
            _ => {}
        }
        Ok(properties)
    }

    fn add_those_of(&mut self, device: &Device) {
        self.rules = Some(device.listing().len() - usize::from(matches!(device, Device::LSystem(_))));
        match device {
            Device::Turing(machine) => self.deterministic = Some(machine.is_deterministic()),
            Device::Transducer(machine) => self.deterministic = Some(machine.domain().is_deterministic()),
            Device::LSystem(system) => self.deterministic = Some(system.is_deterministic()),
            Device::Rewriting(grammar) => {
                let wider = || HIERARCHY.into_iter().filter(|&form| grammar.rule_against(form).is_none()).collect();
                self.forms = Some(grammar.as_grammar().map_or_else(wider, |grammar| grammar.forms()));
                self.not_in =
                    HIERARCHY.into_iter().filter_map(|form| Some((form, grammar.rule_against(form)?))).collect();
            }
            _ => {}
        }
    }

    /// A grammar's place in the hierarchy.
    pub fn classification(&self) -> Vec<String> {
        let inside = self
            .forms
            .iter()
            .filter(|forms| !forms.is_empty())
            .map(|forms| format!("It is {}.", phrase::list(forms.iter().map(|form| form.wording().0), "and")));
        inside
            .chain(self.not_in.iter().map(|(form, rule)| format!("It is not {}, because of {rule}.", form.wording().0)))
            .collect()
    }

    /// The facts as short phrases, sizes first.
    pub fn phrases(&self) -> Vec<String> {
        let either =
            |fact: Option<bool>, yes: &str, no: &str| fact.map(|holds| if holds { yes } else { no }.to_owned());
        let size = match self.empty {
            Some(true) => Some("no words".to_owned()),
            _ => either(self.finite, "finitely many words", "infinitely many words"),
        };
        let facts = [
            self.states.map(|states| phrase::count(states, "state")),
            self.rules.map(|rules| {
                phrase::count(
                    rules,
                    match self.kind {
                        Kind::Ram => "instruction",
                        Kind::Formula => "clause",
                        Kind::Graph => "edge",
                        Kind::Pcp => "tile",
                        _ => "rule",
                    },
                )
            }),
            either(self.deterministic, "deterministic", "nondeterministic"),
            either(self.complete, "complete", "not complete"),
            size.or((self.kind == Kind::Lang).then(|| "words can only be tested one by one".to_owned())),
        ];
        facts.into_iter().flatten().collect()
    }
}
