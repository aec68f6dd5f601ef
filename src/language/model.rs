//! What a document means.

use std::borrow::Cow;

use super::kind::Kind;
use crate::base::{Alphabet, Names, Word};
use crate::context_free::{Grammar, Pda};
use crate::regular::{Dfa, Nfa, Regex};
use crate::set_builder::Description;

#[derive(Clone, Debug, PartialEq)]
pub enum Model {
    Dfa(Dfa),
    Nfa(Nfa),
    Regex(Regex, Alphabet),
    Grammar(Grammar),
    Pda(Pda),
    Lang(Description),
    Word(Word),
}

impl Model {
    pub fn kind(&self) -> Kind {
        match self {
            Model::Dfa(_) => Kind::Dfa,
            Model::Nfa(_) => Kind::Nfa,
            Model::Regex(..) => Kind::Regex,
            Model::Grammar(_) => Kind::Grammar,
            Model::Pda(_) => Kind::Pda,
            Model::Lang(_) => Kind::Lang,
            Model::Word(_) => Kind::Word,
        }
    }

    pub fn alphabet(&self) -> Alphabet {
        match self {
            Model::Dfa(dfa) => dfa.alphabet().clone(),
            Model::Nfa(nfa) => nfa.alphabet().clone(),
            Model::Regex(_, alphabet) => alphabet.clone(),
            Model::Grammar(grammar) => grammar.alphabet.clone(),
            Model::Pda(pda) => pda.alphabet.clone(),
            Model::Lang(description) => description.alphabet.clone(),
            Model::Word(word) => word.iter().copied().collect(),
        }
    }

    /// The automaton as it was written, if this is a finite automaton.
    pub fn automaton(&self) -> Option<Cow<'_, Nfa>> {
        match self {
            Model::Dfa(dfa) => Some(Cow::Owned(dfa.to_nfa())),
            Model::Nfa(nfa) => Some(Cow::Borrowed(nfa)),
            _ => None,
        }
    }

    /// Whether its kind alone makes its language regular.
    pub fn is_finite_state(&self) -> bool {
        matches!(self, Model::Dfa(_) | Model::Nfa(_) | Model::Regex(..) | Model::Word(_))
    }

    pub fn state_names(&self) -> Option<&Names> {
        match self {
            Model::Dfa(dfa) => Some(dfa.names()),
            Model::Nfa(nfa) => Some(nfa.names()),
            Model::Pda(pda) => Some(&pda.names),
            _ => None,
        }
    }

    pub fn state_count(&self) -> Option<usize> {
        self.state_names().map(Names::len)
    }
}
