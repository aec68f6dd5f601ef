//! The normal forms and classes that a grammar can be in.

use serde::{Deserialize, Serialize};

use super::grammar::{Grammar, Item, Rule, RuleId};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Form {
    Regular,
    RightLinear,
    LeftLinear,
    Linear,
    ContextFree,
    ContextSensitive,
    NonContracting,
    Reduced,
    EpsilonFree,
    UnitFree,
    Cnf,
    Gnf,
}

impl Form {
    pub const ALL: [Form; 12] = [
        Form::Regular,
        Form::RightLinear,
        Form::LeftLinear,
        Form::Linear,
        Form::ContextFree,
        Form::ContextSensitive,
        Form::NonContracting,
        Form::Reduced,
        Form::EpsilonFree,
        Form::UnitFree,
        Form::Cnf,
        Form::Gnf,
    ];

    /// What follows "the grammar is", and what that asks of the rules.
    pub fn wording(self) -> (&'static str, &'static str) {
        match self {
            Form::Regular => ("regular", "every rule is A → aB or A → a"),
            Form::RightLinear => ("right-linear", "a nonterminal may only end a right side"),
            Form::LeftLinear => ("left-linear", "a nonterminal may only begin a right side"),
            Form::Linear => ("linear", "a right side has at most one nonterminal"),
            Form::ContextFree => ("context-free", "every left side is one nonterminal"),
            Form::ContextSensitive => ("context-sensitive", "every rule is αAβ → αγβ with γ not empty"),
            Form::NonContracting => ("non-contracting", "no right side is shorter than its left side"),
            Form::Reduced => ("reduced", "every rule is used in the derivation of some word"),
            Form::EpsilonFree => ("ε-free", "only a start symbol that is on no right side may have an ε-rule"),
            Form::UnitFree => ("unit-free", "no rule is A → B"),
            Form::Cnf => ("in Chomsky form", "every rule is A → BC or A → a"),
            Form::Gnf => ("in Greibach form", "every right side is a terminal followed by nonterminals"),
        }
    }
}

impl Grammar {
    /// The first rule that keeps the grammar out of `form`.
    pub fn rule_against(&self, form: Form) -> Option<RuleId> {
        if form == Form::Reduced {
            let mut useful = self.useful_rules().map(|(id, _)| id);
            return self.numbered_rules().map(|(id, _)| id).find(|&id| useful.next() != Some(id));
        }
        let start_is_used = self.rules.iter().any(|rule| rule.nonterminals().any(|used| used == self.start));
        let may_vanish = |rule: &Rule| rule.left == self.start && !start_is_used;
        self.numbered_rules().find(|(_, rule)| !fits(rule, form, may_vanish(rule))).map(|(id, _)| id)
    }

    pub fn forms(&self) -> Vec<Form> {
        Form::ALL.into_iter().filter(|&form| self.rule_against(form).is_none()).collect()
    }
}

fn fits(rule: &Rule, form: Form, may_vanish: bool) -> bool {
    use Item::{Nonterminal, Terminal};
    let all_terminal = |items: &[Item]| items.iter().all(|item| item.terminal().is_some());
    match (form, rule.right.as_slice()) {
        (Form::ContextFree | Form::Reduced, _) => true,
        (Form::Linear, _) => rule.nonterminals().count() <= 1,
        (Form::UnitFree, _) => rule.unit_target().is_none(),
        (Form::RightLinear | Form::LeftLinear, []) => true,
        (Form::RightLinear, [rest @ .., _]) | (Form::LeftLinear, [_, rest @ ..]) => all_terminal(rest),
        (_, []) => may_vanish,
        (Form::EpsilonFree | Form::ContextSensitive | Form::NonContracting, _) => true,
        (Form::Regular, right) => matches!(right, [Terminal(_)] | [Terminal(_), Nonterminal(_)]),
        (Form::Cnf, right) => matches!(right, [Terminal(_)] | [Nonterminal(_), Nonterminal(_)]),
        (Form::Gnf, [first, rest @ ..]) => first.terminal().is_some() && rule.nonterminals().count() == rest.len(),
    }
}
