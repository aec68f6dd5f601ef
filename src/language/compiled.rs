//! A model's language, in the form that answers questions about it best.

use super::model::Model;
use crate::base::{Alphabet, Budget, Limited, Random, Symbol, Word, WordSet, WordSets};
use crate::context_free::{
    BinaryGrammar, Grammar, GrammarSlices, Parser, TripleGrammar, linear_to_nfa, regular_automaton,
};
use crate::regular::{self, Nfa, Regex, RegularSlices};

#[derive(Clone, Debug)]
pub enum Language {
    Regular(Nfa),
    ContextFree(Box<ContextFree>),
}

#[derive(Clone, Debug)]
pub struct ContextFree {
    pub grammar: Grammar,
    pub parser: Parser,
    pub binary: BinaryGrammar,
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
        })
    }

    pub fn of_grammar(grammar: Grammar) -> Self {
        match linear_to_nfa(&grammar) {
            Some(nfa) => Language::Regular(nfa),
            None => {
                let (parser, binary) = (Parser::new(&grammar), BinaryGrammar::new(&grammar));
                Language::ContextFree(Box::new(ContextFree { grammar, parser, binary }))
            }
        }
    }

    /// An automaton for the language, if its form shows that it is regular.
    pub fn into_automaton(self, budget: &Budget) -> Limited<Option<Nfa>> {
        match self {
            Language::Regular(nfa) => Ok(Some(nfa)),
            Language::ContextFree(language) => regular_automaton(&language.grammar, budget),
        }
    }

    pub fn alphabet(&self) -> &Alphabet {
        match self {
            Language::Regular(nfa) => nfa.alphabet(),
            Language::ContextFree(language) => &language.grammar.alphabet,
        }
    }

    pub fn contains(&self, word: &[Symbol], budget: &Budget) -> Limited<bool> {
        match self {
            Language::Regular(nfa) => nfa.accepts(word, budget),
            Language::ContextFree(language) => Ok(language.parser.parse(word, budget)?.accepted()),
        }
    }

    pub fn is_empty(&self) -> bool {
        match self {
            Language::Regular(nfa) => nfa.is_empty(),
            Language::ContextFree(language) => language.grammar.is_empty(),
        }
    }

    /// A length that no word exceeds, if the language is finite.
    pub fn length_bound(&self) -> Option<usize> {
        match self {
            Language::Regular(nfa) => nfa.is_finite().then(|| nfa.state_count()),
            Language::ContextFree(language) => language.binary.longest_word(),
        }
    }

    /// The first `most` words of at most `max_length` letters: shortest first, then in symbol order.
    pub fn first_words(&self, most: usize, max_length: usize, budget: &Budget) -> Limited<Vec<Word>> {
        if let Language::Regular(nfa) = self {
            return regular::first_words(nfa, most, max_length, budget);
        }
        let (mut slices, mut sets) = (self.slices(), WordSets::default());
        let mut words = Vec::new();
        for length in 0..=max_length.min(self.length_bound().unwrap_or(usize::MAX)) {
            if words.len() >= most {
                break;
            }
            let set = slices.slice(length, &mut sets, budget)?;
            let room = most.min(budget.limits().max_size.saturating_add(1)) - words.len();
            words.extend(sets.first_words(set, room));
            budget.allow(words.len(), "words")?;
        }
        Ok(words)
    }

    pub fn slices(&self) -> Slices<'_> {
        match self {
            Language::Regular(nfa) => Slices::Regular(Box::new(RegularSlices::new(nfa))),
            Language::ContextFree(language) => Slices::ContextFree(GrammarSlices::new(&language.binary)),
        }
    }
}

/// A language taken one length at a time.
pub enum Slices<'a> {
    Regular(Box<RegularSlices<'a>>),
    ContextFree(GrammarSlices<'a>),
}

impl Slices<'_> {
    pub fn slice(&mut self, length: usize, sets: &mut WordSets, budget: &Budget) -> Limited<WordSet> {
        match self {
            Slices::Regular(slices) => slices.slice(length, sets, budget),
            Slices::ContextFree(slices) => slices.slice(length, sets, budget),
        }
    }

    /// A random word of this length, if one is found.
    pub fn sample(
        &mut self,
        length: usize,
        sets: &mut WordSets,
        random: &mut Random,
        budget: &Budget,
    ) -> Limited<Option<Word>> {
        match self {
            Slices::ContextFree(slices) => slices.sample(length, random, budget),
            _ => self.slice(length, sets, budget).map(|set| sets.random_word(set, random)),
        }
    }
}
