//! A construction under way: its operands, its steps, and the conversions that most recipes begin with.

use crate::base::{Alphabet, Budget, Exhausted, Stage, Step, Steps, Symbol, Word};
use crate::context_free::constructions as context_free;
use crate::context_free::{Grammar, Item, Pda, linear_to_nfa};
use crate::language::{Language, Model};
use crate::regular::constructions as regular;
use crate::regular::{Dfa, Nfa};

#[derive(Clone, Debug)]
pub struct Operands {
    pub first: Model,
    pub second: Option<Model>,
    /// What each letter stands for.
    pub map: Vec<(Symbol, Model)>,
    /// A number of steps.
    pub bound: Option<usize>,
}

impl From<Model> for Operands {
    fn from(first: Model) -> Self {
        Self { first, second: None, map: Vec::new(), bound: None }
    }
}

#[derive(Clone, Debug, thiserror::Error)]
pub enum Refusal {
    #[error("{0}")]
    Impossible(String),
    #[error(transparent)]
    Limit(#[from] Exhausted),
}

pub type Made<T = Model> = Result<T, Refusal>;

pub fn refuse<T>(reason: impl Into<String>) -> Made<T> {
    Err(Refusal::Impossible(reason.into()))
}

#[derive(Clone, Debug)]
pub struct Outcome {
    pub model: Model,
    /// The answer, where the construction decides something.
    pub conclusion: Option<String>,
    /// A word whose run or derivation shows the conclusion.
    pub evidence: Option<Word>,
    /// Otherwise it is run on the first operand.
    pub evidence_is_on_result: bool,
    pub stages: Vec<Stage>,
    /// What the stages from each number on work on.
    sources: Vec<(usize, Vec<Model>)>,
}

impl Outcome {
    /// The models that a stage works on, and a number that changes when they do.
    pub fn sources_of(&self, stage: usize) -> (usize, &[Model]) {
        let place = self.sources.iter().rposition(|(first, _)| *first <= stage).unwrap_or(0);
        (place, self.sources.get(place).map_or(&[], |(_, models)| models))
    }
}

pub struct Work<'a> {
    pub operands: &'a Operands,
    pub steps: Steps,
    pub budget: &'a Budget,
    sources: Vec<(usize, Vec<Model>)>,
    conclusion: Option<String>,
    pub evidence: Option<Word>,
    pub evidence_is_on_result: bool,
}

impl<'a> Work<'a> {
    pub fn new(operands: &'a Operands, steps: Steps, budget: &'a Budget) -> Self {
        Self {
            operands,
            steps,
            budget,
            sources: Vec::new(),
            conclusion: None,
            evidence: None,
            evidence_is_on_result: false,
        }
    }

    pub fn finish(mut self, model: Model) -> Outcome {
        if let Some(last) = self.steps.stages.last_mut().filter(|_| self.steps.is_cut_short) {
            last.steps.push(Step::new("There are too many steps to show. The rest were made without being recorded."));
        }
        Outcome {
            model,
            conclusion: self.conclusion,
            evidence: self.evidence,
            evidence_is_on_result: self.evidence_is_on_result,
            stages: self.steps.stages,
            sources: self.sources,
        }
    }

    /// Says what the next stages work on.
    pub fn on(&mut self, models: impl FnOnce() -> Vec<Model>) {
        if self.steps.is_on() {
            self.sources.push((self.steps.stages.len(), models()));
        }
    }

    pub fn on_automata(&mut self, automata: &[&Nfa]) {
        self.on(|| automata.iter().map(|&nfa| as_model(nfa.clone())).collect());
    }

    pub fn on_grammar(&mut self, grammar: &Grammar) {
        self.on(|| vec![Model::Grammar(grammar.clone())]);
    }

    /// A stage of one sentence.
    pub fn remark(&mut self, title: &str, sentence: &str) {
        self.steps.stage(title, [""]);
        self.steps.add(|| Step::new(sentence));
    }

    pub fn conclude(&mut self, sentence: String) {
        self.steps.add(|| Step::new(&sentence));
        self.conclusion = Some(sentence);
    }

    pub fn second(&self) -> Made<&'a Model> {
        self.operands.second.as_ref().map_or_else(|| refuse("This construction needs a second document."), Ok)
    }

    pub fn word(&self) -> Made<&'a Word> {
        if let Some(Model::Word(word)) = &self.operands.second {
            Ok(word)
        } else {
            refuse("This construction needs a word, such as word:abba.")
        }
    }

    /// An automaton for the model, if its form shows that there is one.
    pub fn find_automaton(&self, model: &Model) -> Made<Option<Nfa>> {
        Ok(Language::of(model, self.budget)?.into_automaton(self.budget)?)
    }

    pub fn nfa(&mut self, model: &Model) -> Made<Nfa> {
        if let Some(nfa) = model.automaton() {
            return Ok(nfa.into_owned());
        }
        self.on(|| vec![model.clone()]);
        if let Model::Grammar(grammar) = model
            && let Some(nfa) = linear_to_nfa(grammar)
        {
            context_free::tell_linear_to_automaton(grammar, &nfa, &mut self.steps);
            return Ok(nfa);
        }
        let Some(nfa) = self.find_automaton(model)? else {
            let kind = model.kind().with_article();
            return refuse(format!(
                "This needs a regular language. Whether {kind} has one is undecidable, and this one is not in a form that shows it, such as a right-linear grammar."
            ));
        };
        regular::begin_table(&mut self.steps, "An automaton to work on", &nfa.labels());
        self.steps.add(|| {
            regular::snapshot(format!("First the {} becomes an automaton.", model.kind().noun()), &nfa, &nfa.labels())
        });
        Ok(nfa)
    }

    pub fn epsilon_free(&mut self, model: &Model) -> Made<Nfa> {
        let nfa = self.nfa(model)?;
        if !nfa.has_epsilon_moves() {
            return Ok(nfa);
        }
        self.on_automata(&[&nfa]);
        Ok(regular::remove_epsilon(&nfa, &mut self.steps, self.budget)?)
    }

    /// A complete DFA whose alphabet includes `more`.
    pub fn complete_dfa(&mut self, model: &Model, more: &Alphabet) -> Made<Dfa> {
        let mut nfa = self.nfa(model)?;
        nfa.widen_alphabet(more);
        self.on_automata(&[&nfa]);
        if nfa.is_deterministic() && nfa.missing_move().is_some() {
            nfa = regular::complete(&nfa, &mut self.steps, self.budget)?;
        }
        Dfa::from_nfa(&nfa).map_or_else(|| Ok(regular::determinize(&nfa, &mut self.steps, self.budget)?), Ok)
    }

    pub fn grammar(&mut self, model: &Model) -> Made<Grammar> {
        match model {
            Model::Grammar(grammar) => Ok(grammar.clone()),
            Model::Word(word) => {
                let mut grammar = Grammar::new(model.alphabet(), "S");
                grammar.add_rule(grammar.start, word.iter().copied().map(Item::Terminal).collect());
                Ok(grammar)
            }
            Model::Pda(pda) => {
                self.on(|| vec![model.clone()]);
                Ok(context_free::pda_to_grammar(pda, &mut self.steps, self.budget)?)
            }
            Model::Lang(_) | Model::Device(_) => match Language::of(model, self.budget)? {
                Language::Regular(_) => self.regular_grammar(model),
                other => other.grammar(self.budget)?.map_or_else(|| refuse(format!("Kleene finds no automaton or context-free grammar for this {}, so it can only test words against it.", model.kind().noun())), Ok),
            },
            _ => self.regular_grammar(model),
        }
    }

    pub fn regular_grammar(&mut self, model: &Model) -> Made<Grammar> {
        let nfa = self.epsilon_free(model)?;
        self.on_automata(&[&nfa]);
        Ok(context_free::automaton_to_grammar(&nfa, &mut self.steps))
    }

    pub fn pda(&mut self, model: &Model) -> Made<Pda> {
        if let Model::Pda(pda) = model {
            return Ok(pda.clone());
        }
        if let Some(nfa) = model.automaton().filter(|nfa| nfa.starts().len() == 1) {
            self.on_automata(&[&nfa]);
            return Ok(context_free::automaton_to_pda(&nfa, &mut self.steps));
        }
        let grammar = self.grammar(model)?;
        self.on_grammar(&grammar);
        Ok(context_free::grammar_to_pda(&grammar, &mut self.steps))
    }
}

/// A DFA if it is one.
pub fn as_model(nfa: Nfa) -> Model {
    Dfa::from_nfa(&nfa).map_or(Model::Nfa(nfa), Model::Dfa)
}
