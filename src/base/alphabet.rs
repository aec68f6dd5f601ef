//! A set of symbols, kept in symbol order so that a symbol's position can index a table.

use std::fmt;
use std::ops::Deref;

use super::phrase;
use super::symbol::Symbol;
use super::word::Word;

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Alphabet(Vec<Symbol>);

impl Alphabet {
    pub fn position(&self, symbol: Symbol) -> Option<usize> {
        self.0.binary_search(&symbol).ok()
    }

    pub fn contains(&self, symbol: Symbol) -> bool {
        self.position(symbol).is_some()
    }

    pub fn insert(&mut self, symbol: Symbol) {
        if let Err(place) = self.0.binary_search(&symbol) {
            self.0.insert(place, symbol);
        }
    }

    pub fn union(&self, other: &Alphabet) -> Alphabet {
        self.iter().chain(other.iter()).copied().collect()
    }

    pub fn words_of_length(&self, length: usize) -> impl Iterator<Item = Word> {
        let next = move |places: &Vec<usize>| {
            let last = places.iter().rposition(|&place| place + 1 < self.len())?;
            Some([&places[..last], &[places[last] + 1], &vec![0; length - last - 1]].concat())
        };
        let first = (length == 0 || !self.is_empty()).then(|| vec![0; length]);
        std::iter::successors(first, next).map(|places| places.iter().map(|&place| self[place]).collect())
    }

    /// The first symbol of `word` that is not in the alphabet.
    pub fn foreign_in(&self, word: &[Symbol]) -> Option<Symbol> {
        word.iter().copied().find(|&symbol| !self.contains(symbol))
    }
}

impl Deref for Alphabet {
    type Target = [Symbol];

    fn deref(&self) -> &[Symbol] {
        &self.0
    }
}

impl FromIterator<Symbol> for Alphabet {
    fn from_iter<I: IntoIterator<Item = Symbol>>(symbols: I) -> Self {
        let mut symbols: Vec<Symbol> = symbols.into_iter().collect();
        symbols.sort_unstable();
        symbols.dedup();
        symbols.shrink_to_fit();
        Self(symbols)
    }
}

impl fmt::Display for Alphabet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&phrase::set(self.iter()))
    }
}
