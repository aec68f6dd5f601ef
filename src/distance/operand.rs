//! A language in the form in which it is measured.

use crate::base::{Alphabet, Budget, Exhausted, Word};
use crate::context_free::BinaryGrammar;
use crate::language::{Language, Model};
use crate::regular::Nfa;

const REGULARITY_WORK: u64 = 2_000_000;

#[derive(Clone, Debug, thiserror::Error)]
pub enum Unmeasurable {
    #[error(
        "For two context-free languages this is undecidable: the distance is 0 just when they have a word in common, and no algorithm can tell that. One of the two must be regular, in a form that shows it."
    )]
    BothContextFree,
    #[error(
        "Kleene finds no automaton or context-free grammar for one of the two. Beyond context-free languages this is undecidable, even against a regular one."
    )]
    BeyondContextFree,
    #[error(transparent)]
    Limit(#[from] Exhausted),
}

pub enum Operand {
    /// With its only word, if it was given as one.
    Regular(Nfa, Option<Word>),
    ContextFree(BinaryGrammar, Alphabet),
}

impl Operand {
    pub fn of(model: &Model, budget: &Budget) -> Result<Self, Unmeasurable> {
        match model {
            Model::Word(word) => Ok(Self::of_word(word)),
            _ => Self::of_language(&Language::of(model, budget)?, budget),
        }
    }

    pub fn of_word(word: &Word) -> Self {
        let mut nfa = Nfa::new(word.iter().copied().collect());
        let mut state = nfa.add_numbered_state();
        nfa.add_start(state);
        for &letter in word.iter() {
            let next = nfa.add_numbered_state();
            nfa.add_move(std::mem::replace(&mut state, next), Some(letter), next);
        }
        nfa.set_accepting(state, true);
        Operand::Regular(nfa, Some(word.clone()))
    }

    pub fn of_language(language: &Language, budget: &Budget) -> Result<Self, Unmeasurable> {
        match (budget.attempt(REGULARITY_WORK, |budget| language.clone().into_automaton(budget))?.flatten(), language) {
            (Some(nfa), _) => Ok(Operand::Regular(nfa, None)),
            (None, Language::ContextFree(own)) => {
                Ok(Operand::ContextFree(own.binary.clone(), language.alphabet().clone()))
            }
            _ => Err(Unmeasurable::BeyondContextFree),
        }
    }

    pub fn alphabet(&self) -> &Alphabet {
        match self {
            Operand::Regular(nfa, _) => nfa.alphabet(),
            Operand::ContextFree(_, alphabet) => alphabet,
        }
    }
}
