//! A finite sequence of symbols, ordered shortest first and then by symbol.

use std::cmp::Ordering;
use std::fmt;
use std::ops::Deref;

use super::phrase;
use super::symbol::Symbol;

#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct Word(Vec<Symbol>);

impl Word {
    /// The letters alone, so `""` for the empty word. Spaces separate them if any is longer than a character.
    pub fn text(&self) -> String {
        let separator = if self.iter().any(|symbol| symbol.is_long()) { " " } else { "" };
        phrase::join(self.iter(), separator)
    }

    pub fn reversed(&self) -> Word {
        self.iter().rev().copied().collect()
    }
}

impl Deref for Word {
    type Target = [Symbol];

    fn deref(&self) -> &[Symbol] {
        &self.0
    }
}

impl From<Vec<Symbol>> for Word {
    fn from(symbols: Vec<Symbol>) -> Self {
        Self(symbols)
    }
}

impl From<&[Symbol]> for Word {
    fn from(symbols: &[Symbol]) -> Self {
        Self(symbols.to_vec())
    }
}

/// One symbol per character.
impl From<&str> for Word {
    fn from(text: &str) -> Self {
        text.chars().map(Symbol::from).collect()
    }
}

impl FromIterator<Symbol> for Word {
    fn from_iter<I: IntoIterator<Item = Symbol>>(symbols: I) -> Self {
        Self(symbols.into_iter().collect())
    }
}

impl Ord for Word {
    fn cmp(&self, other: &Self) -> Ordering {
        self.len().cmp(&other.len()).then_with(|| self.0.cmp(&other.0))
    }
}

impl PartialOrd for Word {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Word {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.is_empty() { f.pad("ε") } else { f.pad(&self.text()) }
    }
}

impl fmt::Debug for Word {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
