//! `invariants`: for each state of a DFA, the words that lead to it.

use crate::base::{Budget, Word};
use crate::course::grade::Grade;
use crate::course::material::{Material, faulty};
use crate::course::plain_answer::{labelled, unreadable};
use crate::course::task::{Answer, CheckError, Exhibit, Task};
use crate::formats::text::{Context, read};
use crate::formats::{Diagnostic, TomlFile};
use crate::language::{Kind, Language};
use crate::regular::{Nfa, Transition};

const FORM: &str = "Write a line for each state: its name, a colon, and a regex or {w | …}.";

struct Invariants(Material);

pub fn load(file: &TomlFile) -> Result<Box<dyn Task>, Diagnostic> {
    Ok(Box::new(Invariants(Material::load(file)?)))
}

fn described(name: &str, text: &str, dfa: &Nfa, budget: &Budget) -> Result<Nfa, CheckError> {
    let kind = if text.replace("^{", "").replace("{}", "").contains('{') { Kind::Lang } else { Kind::Regex };
    let document = read(text, &Context { kind: Some(kind), alphabet: Some(dfa.alphabet().clone()) }).document;
    let model =
        document.map_err(|errors| unreadable(format!("For {name}: {}", errors[0].message), &errors[0].remedy))?.model;
    Language::of(&model, budget)?.into_automaton(budget)?.ok_or_else(|| {
        unreadable(
            format!("Kleene finds no automaton for the description of {name}."),
            "The words that lead to a state are always regular; describe them more simply.",
        )
    })
}

/// The words of `nfa`, each followed by the move's letter.
fn followed_by(nfa: &Nfa, step: Transition) -> Nfa {
    let mut longer = nfa.clone();
    let end = longer.add_numbered_state();
    for state in nfa.accepting_states() {
        longer.set_accepting(state, false);
        longer.add_move(state, step.label, end);
    }
    longer.set_accepting(end, true);
    longer
}

fn fault(dfa: &Nfa, invariants: &[Nfa], budget: &Budget) -> Result<Option<String>, CheckError> {
    let outside = |inner: Nfa, outer: &Nfa| Language::Regular(inner).candidate_outside(outer, budget);
    for &start in dfa.starts() {
        if !invariants[start.index()].accepts(&[], budget)? {
            return Ok(Some(format!("ε leads to the start, {}, but is not in its description.", dfa.name(start))));
        }
    }
    for step in dfa.transitions() {
        if let Some(word) = outside(followed_by(&invariants[step.from.index()], step), &invariants[step.to.index()])? {
            let (from, to, (before, letter)) = (dfa.name(step.from), dfa.name(step.to), word.split_at(word.len() - 1));
            return Ok(Some(format!(
                "The move {from} {} → {to} breaks it: {} fits your description of {from}, but {word} does not fit that of {to}.",
                letter[0],
                Word::from(before)
            )));
        }
    }
    for state in dfa.states() {
        let mut leading = dfa.clone();
        dfa.states().for_each(|other| leading.set_accepting(other, other == state));
        if let Some(word) = outside(invariants[state.index()].clone(), &leading)? {
            return Ok(Some(format!(
                "Every move keeps your descriptions, but that of {} is too wide: {word} fits it and does not lead there.",
                dfa.name(state)
            )));
        }
    }
    Ok(None)
}

impl Task for Invariants {
    fn details(&self) -> Vec<String> {
        vec![FORM.to_owned()]
    }

    fn exhibit(&self, _: &Budget) -> Result<Exhibit, CheckError> {
        self.0.exhibit()
    }

    fn check(&self, answer: Answer, budget: &Budget) -> Result<Grade, CheckError> {
        let given = self.0.given()?;
        let (dfa, lines) = (
            given.automaton().filter(|nfa| nfa.is_deterministic()).ok_or_else(|| faulty("`given` must be a DFA."))?,
            labelled(answer.text, FORM)?,
        );
        if let Some((stranger, _)) = lines.iter().find(|(name, _)| dfa.names().find(name).is_none()) {
            return Err(unreadable(format!("There is no state {stranger}."), FORM));
        }
        let invariant =
            |name: std::borrow::Cow<str>| match lines.iter().find(|(own, text)| *own == name && !text.is_empty()) {
                Some((_, text)) => described(&name, text, &dfa, budget),
                None => Err(unreadable(format!("{name} has no description."), FORM)),
            };
        fault(&dfa, &dfa.names().iter().map(invariant).collect::<Result<Vec<_>, _>>()?, budget).map(Grade::unless)
    }
}
