//! What an exercise asks of an answer besides its language.

use serde::Deserialize;

use crate::base::{Alphabet, Budget, Limited, Word, phrase};
use crate::computation::Device;
use crate::computation::turing::TapeKind;
use crate::context_free::constructions::has_left_recursion;
use crate::context_free::{Acceptance, Ambiguity, Form, Grammar, Pda, ambiguity};
use crate::language::Model;
use crate::regular::{Nfa, minimal_dfa};

const AMBIGUITY_WORK: u64 = 20_000_000;

#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Requirements {
    pub max_states: Option<usize>,
    pub complete: bool,
    pub minimal: bool,
    pub deterministic: bool,
    pub epsilon_free: bool,
    pub form: Option<Form>,
    pub accept_by: Option<Acceptance>,
    pub unambiguous: bool,
    pub bounded: bool,
    pub no_left_recursion: bool,
}

#[derive(Default)]
pub struct Findings {
    pub broken: Vec<String>,
    /// A requirement that could be neither proved nor refuted.
    pub unproved: Option<String>,
    pub ambiguous_word: Option<Word>,
}

impl Requirements {
    /// The requirements as short phrases for the learner.
    pub fn phrases(&self) -> Vec<String> {
        let flags = [
            (self.deterministic, "deterministic"),
            (self.complete, "complete"),
            (self.minimal, "minimal"),
            (self.epsilon_free, "ε-free"),
            (self.unambiguous, "unambiguous"),
            (self.bounded, "a bounded tape"),
            (self.no_left_recursion, "no left recursion"),
        ];
        let flags = flags.into_iter().filter(|&(is_set, _)| is_set).map(|(_, name)| name.to_owned());
        let others = [
            self.max_states.map(|most| format!("at most {}", phrase::count(most, "state"))),
            self.form.map(|form| form.wording().0.to_owned()),
            self.accept_by.map(|mode| format!("accepts by {}", mode.wording())),
        ];
        flags.chain(others.into_iter().flatten()).collect()
    }

    pub fn examine(&self, answer: &Model, alphabet: &Alphabet, budget: &Budget) -> Limited<Findings> {
        let mut findings = Findings::default();
        if let Some((most, states)) = self.max_states.zip(answer.state_count()).filter(|(most, states)| states > most) {
            findings.broken.push(format!("It has {states} states, and at most {most} are allowed."));
        }
        match (answer, answer.automaton()) {
            (_, Some(nfa)) => {
                let mut nfa = nfa.into_owned();
                nfa.widen_alphabet(alphabet);
                self.examine_automaton(&nfa, &mut findings.broken, budget)?;
            }
            (Model::Grammar(grammar), _) => self.examine_grammar(grammar, &mut findings, budget)?,
            (Model::Pda(pda), _) => self.examine_pda(pda, &mut findings.broken),
            (Model::Device(Device::Turing(machine)), _) => {
                let faults = [
                    (self.bounded && machine.tape != TapeKind::Bounded, "It must have `tape: bounded`."),
                    (self.deterministic && !machine.is_deterministic(), "It must be deterministic."),
                ];
                findings.broken.extend(faults.into_iter().filter(|fault| fault.0).map(|fault| fault.1.to_owned()));
            }
            (Model::Device(Device::Rewriting(grammar)), _) => {
                let broken = self.form.and_then(|form| {
                    Some(format!("It must be {}, and {} does not fit.", form.wording().0, grammar.rule_against(form)?))
                });
                findings.broken.extend(broken);
            }
            _ => {}
        }
        Ok(findings)
    }

    fn examine_automaton(&self, nfa: &Nfa, broken: &mut Vec<String>, budget: &Budget) -> Limited<()> {
        let must_be_deterministic = self.deterministic || self.minimal;
        if let Some(choice) = nfa.first_choice().filter(|_| must_be_deterministic) {
            broken.push(format!("It must be deterministic, but {choice}."));
        } else if let Some(silent) =
            nfa.transitions().find(|transition| self.epsilon_free && transition.label.is_none())
        {
            broken.push(format!("It may have no ε-moves, but {} has one.", nfa.name(silent.from)));
        }
        let missing = nfa.missing_move();
        if let Some((state, symbol)) = missing.filter(|_| self.complete) {
            broken.push(format!("It must be complete, but {} has no move on {symbol}.", nfa.name(state)));
        }
        if self.minimal && nfa.is_deterministic() {
            let minimal = minimal_dfa(nfa, budget)?.to_nfa();
            // A partial DFA is held to the partial minimum, which has no sink.
            let fewest = if missing.is_none() {
                minimal.state_count()
            } else {
                minimal.useful().iter().filter(|&&useful| useful).count()
            };
            if nfa.state_count() > fewest.max(1) {
                broken.push(format!(
                    "It must be minimal, but its language needs fewer than its {} states.",
                    nfa.state_count()
                ));
            }
        }
        Ok(())
    }

    fn examine_grammar(&self, grammar: &Grammar, findings: &mut Findings, budget: &Budget) -> Limited<()> {
        for form in self.form.into_iter().chain(self.epsilon_free.then_some(Form::EpsilonFree)) {
            if let Some(rule) = grammar.rule_against(form) {
                let ((name, meaning), rule) = (form.wording(), grammar.show_rule(grammar.rule(rule)));
                findings.broken.push(format!("It must be {name} ({meaning}), and {rule} does not fit."));
            }
        }
        if self.no_left_recursion && has_left_recursion(grammar) {
            findings.broken.push("It may have no left recursion.".to_owned());
        }
        match self.unambiguous.then(|| ambiguity(grammar, AMBIGUITY_WORK, budget)).transpose()? {
            Some(Ambiguity::Found(word, _)) => {
                findings.broken.push(format!("It must be unambiguous, but {word} has two trees."));
                findings.ambiguous_word = Some(word);
            }
            Some(Ambiguity::Unknown { searched_below }) => {
                let searched = format!("No word of fewer than {searched_below} letters has two trees");
                findings.unproved = Some(format!("{searched}, but there is no proof that it is unambiguous."));
            }
            Some(Ambiguity::Absent(_)) | None => {}
        }
        Ok(())
    }

    fn examine_pda(&self, pda: &Pda, broken: &mut Vec<String>) {
        if let Some(mode) = self.accept_by.filter(|&mode| mode != pda.acceptance) {
            broken.push(format!("It must accept by {}, not by {}.", mode.wording(), pda.acceptance.wording()));
        }
        if let Some((one, other)) = self.deterministic.then(|| pda.conflict()).flatten() {
            let [one, other] = [one, other].map(|id| pda.show_move(&pda.moves[id.index()]));
            broken.push(format!("It must be deterministic, but `{one}` and `{other}` can apply at once."));
        }
        if let Some(silent) = pda.moves.iter().find(|rule| self.epsilon_free && rule.input.is_empty()) {
            broken.push(format!("Every move must read a symbol, but `{}` does not.", pda.show_move(silent)));
        }
    }
}
