//! A model's language, in the form that answers questions about it best.

use super::model::Model;
use crate::base::{Alphabet, Budget, Limited, Steps, Symbol, Word};
use crate::computation::Device;
use crate::context_free::constructions::automaton_to_grammar;
use crate::context_free::{
    BinaryGrammar, Blocks, Grammar, Parser, TripleGrammar, linear_to_nfa, regular_automaton, word_outside,
};
use crate::regular::constructions::{Combination, product, trim};
use crate::regular::{Nfa, NumberSet, Regex, first_words, minimal_dfa};
use crate::set_builder::{self, Compiled, Description};

/// A description that takes more work than this to compile is evaluated instead.
const COMPILING_WORK: u64 = 60_000_000;

#[derive(Clone, Debug)]
pub enum Language {
    Regular(Nfa),
    ContextFree(Box<ContextFree>),
    /// Words can only be tried one by one.
    Tested(Box<Tested>),
}

#[derive(Clone, Debug)]
pub struct ContextFree {
    pub grammar: Grammar,
    pub parser: Parser,
    pub binary: BinaryGrammar,
    /// What it was compiled from, whose exponents may be easier to work with.
    description: Option<Description>,
}

#[derive(Clone, Debug)]
pub struct Tested {
    /// Accepts every word of the language, and perhaps more.
    pub candidates: Nfa,
    source: Source,
}

#[derive(Clone, Debug)]
enum Source {
    Description(Description),
    Device(Device),
}

impl Language {
    pub fn of(model: &Model, budget: &Budget) -> Limited<Self> {
        Ok(match model {
            Model::Dfa(dfa) => Language::Regular(dfa.to_nfa()),
            Model::Nfa(nfa) => Language::Regular(nfa.clone()),
            Model::Regex(regex, alphabet) => Language::Regular(regex.to_nfa(alphabet, budget)?),
            Model::Word(word) => Language::Regular(Regex::word(word).to_nfa(&Alphabet::default(), budget)?),
            Model::Grammar(grammar) => Language::of_grammar(grammar.clone()),
            Model::Pda(pda) => Language::of_grammar(TripleGrammar::new(pda, budget)?.grammar),
            Model::Lang(description) => Language::of_description(description, budget)?,
            Model::Device(Device::Transducer(machine)) => Language::Regular(machine.domain()),
            Model::Device(device @ Device::Rewriting(grammar)) => {
                grammar.as_grammar().map_or_else(|| Self::of_device(device), Self::of_grammar)
            }
            Model::Device(device) => Self::of_device(device),
        })
    }

    fn of_device(device: &Device) -> Self {
        let candidates = Nfa::universal(device.alphabet());
        Language::Tested(Box::new(Tested { candidates, source: Source::Device(device.clone()) }))
    }

    /// What has to be run to tell its words, if anything has.
    pub fn device(&self) -> Option<&Device> {
        let Language::Tested(language) = self else { return None };
        if let Source::Device(device) = &language.source { Some(device) } else { None }
    }

    pub fn of_grammar(grammar: Grammar) -> Self {
        linear_to_nfa(&grammar).map_or_else(|| Self::context_free(grammar, None), Language::Regular)
    }

    fn context_free(grammar: Grammar, description: Option<Description>) -> Self {
        let (parser, binary) = (Parser::new(&grammar), BinaryGrammar::new(&grammar));
        Language::ContextFree(Box::new(ContextFree { grammar, parser, binary, description }))
    }

    fn of_description(description @ Description { set, alphabet }: &Description, budget: &Budget) -> Limited<Self> {
        budget.announce("compiling the description");
        Ok(
            match budget
                .attempt(COMPILING_WORK.min(budget.work_left() / 2), |budget| {
                    set_builder::compile(set, alphabet, budget)
                })?
                .flatten()
            {
                Some(Compiled::Automaton(nfa)) => Language::Regular(nfa),
                Some(Compiled::Grammar(grammar)) => Self::context_free(grammar, Some(description.clone())),
                None => Language::Tested(Box::new(Tested {
                    candidates: set_builder::approximation(set, alphabet, budget)?,
                    source: Source::Description(description.clone()),
                })),
            },
        )
    }

    pub fn alphabet(&self) -> &Alphabet {
        match self {
            Language::Regular(nfa) => nfa.alphabet(),
            Language::ContextFree(language) => &language.grammar.alphabet,
            Language::Tested(language) => language.candidates.alphabet(),
        }
    }

    pub fn contains(&self, word: &[Symbol], budget: &Budget) -> Limited<bool> {
        match self {
            Language::Regular(nfa) => nfa.accepts(word, budget),
            Language::ContextFree(language) => Ok(language.parser.parse(word, budget)?.accepted()),
            Language::Tested(language) => match &language.source {
                Source::Description(description) => set_builder::contains(description, word, budget),
                Source::Device(_) if self.alphabet().foreign_in(word).is_some() => Ok(false),
                Source::Device(device) => device.runner()(word, budget).ending.accepted(),
            },
        }
    }

    /// `None` if it cannot be told.
    pub fn is_empty(&self) -> Option<bool> {
        match self {
            Language::Regular(nfa) => Some(nfa.is_empty()),
            Language::ContextFree(language) => Some(language.grammar.is_empty()),
            Language::Tested(_) => None,
        }
    }

    /// A length that no word exceeds, if the language is known to be finite.
    pub fn length_bound(&self) -> Option<usize> {
        let of_automaton = |nfa: &Nfa| nfa.is_finite().then(|| nfa.state_count());
        match self {
            Language::Regular(nfa) => of_automaton(nfa),
            Language::ContextFree(language) => language.binary.longest_word(),
            Language::Tested(language) => {
                self.device().and_then(Device::length_of_solutions).or_else(|| of_automaton(&language.candidates))
            }
        }
    }

    /// An automaton for the language, if its form shows that it is regular.
    pub fn into_automaton(self, budget: &Budget) -> Limited<Option<Nfa>> {
        match self {
            Language::Regular(nfa) => Ok(Some(nfa)),
            Language::ContextFree(language) => regular_automaton(&language.grammar, budget),
            Language::Tested(_) => Ok(None),
        }
    }

    pub fn grammar(&self, budget: &Budget) -> Limited<Option<Grammar>> {
        let steps = &mut Steps::off();
        Ok(match self {
            Language::Regular(nfa) => {
                Some(automaton_to_grammar(&trim(&minimal_dfa(nfa, budget)?.to_nfa(), steps), steps))
            }
            Language::ContextFree(language) => Some(language.grammar.clone()),
            Language::Tested(_) => None,
        })
    }

    fn description(&self) -> Option<&Description> {
        match self {
            Language::Regular(_) => None,
            Language::ContextFree(language) => language.description.as_ref(),
            Language::Tested(language) => {
                if let Source::Description(description) = &language.source {
                    Some(description)
                } else {
                    None
                }
            }
        }
    }

    pub fn written_blocks(&self) -> Option<Blocks> {
        set_builder::written_blocks(&self.description()?.set)
    }

    /// All the exponents of its words that lie within the blocks, if they can be computed.
    pub fn exponents(&self, blocks: &Blocks, budget: &Budget) -> Limited<Option<NumberSet>> {
        match self.description() {
            Some(Description { set, alphabet }) => set_builder::exponents(set, alphabet, blocks, budget),
            None => self
                .grammar(budget)?
                .map(|grammar| blocks.exponents_of(&BinaryGrammar::new(&grammar), budget))
                .transpose(),
        }
    }

    /// `None` proves that the automaton accepts every word of the language. A word that it rejects is one of the
    /// language, unless words can only be tested.
    pub fn candidate_outside(&self, automaton: &Nfa, budget: &Budget) -> Limited<Option<Word>> {
        let mut automaton = automaton.clone();
        automaton.widen_alphabet(self.alphabet());
        let dfa = minimal_dfa(&automaton, budget)?;
        let own = match self {
            Language::ContextFree(language) => return word_outside(&language.binary, &dfa, budget),
            Language::Regular(nfa) => nfa,
            Language::Tested(language) => &language.candidates,
        };
        let outside = product([own, &dfa.complemented().to_nfa()], Combination::Both, &mut Steps::off(), budget)?;
        Ok(first_words(&outside, 1, usize::MAX, budget)?.pop())
    }
}
