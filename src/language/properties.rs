//! The size and properties of a model, as `kleene info` reports them.

use serde::Serialize;

use super::compiled::Language;
use super::kind::Kind;
use super::model::Model;
use crate::base::{Budget, Limited, Symbol, phrase};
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
}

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
            }
            (Model::Pda(pda), _) => {
                properties.rules = Some(pda.moves.len());
                properties.deterministic = Some(pda.conflict().is_none());
            }
            _ => {}
        }
        Ok(properties)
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
            self.rules.map(|rules| phrase::count(rules, "rule")),
            either(self.deterministic, "deterministic", "nondeterministic"),
            either(self.complete, "complete", "not complete"),
            size.or(Some("words can only be tested one by one".to_owned())),
        ];
        facts.into_iter().flatten().collect()
    }
}
