//! What a document means.

use std::borrow::Cow;

use super::kind::Kind;
use crate::base::{Alphabet, Names, Word};
use crate::computation::{Device, Style};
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
    Device(Device),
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
            Model::Device(Device::Turing(_)) => Kind::Tm,
            Model::Device(Device::Ram(_)) => Kind::Ram,
            Model::Device(Device::Rewriting(grammar)) if grammar.is_matrix => Kind::Matrix,
            Model::Device(Device::Rewriting(_)) => Kind::Unrestricted,
            Model::Device(Device::LSystem(_)) => Kind::LSystem,
            Model::Device(Device::Transducer(machine)) => match machine.style {
                Style::Weighted => Kind::Transducer,
                Style::Mealy => Kind::Mealy,
                Style::Moore(_) => Kind::Moore,
            },
            Model::Device(Device::Post(_)) => Kind::Pcp,
            Model::Device(Device::Formula(_)) => Kind::Formula,
            Model::Device(Device::Network(_)) => Kind::Graph,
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
            Model::Device(device) => device.alphabet(),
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
            Model::Device(Device::Turing(machine)) => Some(&machine.names),
            Model::Device(Device::Transducer(machine)) => Some(&machine.names),
            _ => None,
        }
    }

    pub fn device(&self) -> Option<&Device> {
        if let Model::Device(device) = self { Some(device) } else { None }
    }

    /// A machine whose meaning is its output. A Turing machine's is its language, unless its output is asked for.
    pub fn function(&self) -> Option<&Device> {
        self.device().filter(|device| matches!(device, Device::Transducer(_) | Device::Ram(_)))
    }

    /// A word as it is typed for this model.
    pub fn spell(&self, word: &Word) -> String {
        self.device().map_or_else(|| word.text(), |device| device.spell(word))
    }

    /// The same within a sentence.
    pub fn show(&self, word: &Word) -> String {
        self.device().map_or_else(|| word.to_string(), |device| device.show(word))
    }

    pub fn state_count(&self) -> Option<usize> {
        self.state_names().map(Names::len)
    }
}
