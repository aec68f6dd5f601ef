//! A letter of an alphabet.
//!
//! A one-character symbol is its code point. Longer ones are interned for the life of the process, which keeps
//! `Symbol` a copyable integer that means the same in every document.

use std::cmp::Ordering;
use std::fmt;
use std::sync::{LazyLock, PoisonError, RwLock};

use indexmap::IndexSet;

const FIRST_LONG: u32 = char::MAX as u32 + 1;

static LONG_SYMBOLS: LazyLock<RwLock<IndexSet<&'static str>>> = LazyLock::new(RwLock::default);

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Symbol(u32);

impl Symbol {
    pub fn new(text: &str) -> Self {
        let mut chars = text.chars();
        if let (Some(only), None) = (chars.next(), chars.next()) {
            return only.into();
        }
        let mut table = LONG_SYMBOLS.write().unwrap_or_else(PoisonError::into_inner);
        let index = table.get_index_of(text).unwrap_or_else(|| table.insert_full(Box::leak(text.into())).0);
        Self(FIRST_LONG + index as u32)
    }

    pub fn as_char(self) -> Option<char> {
        char::from_u32(self.0)
    }

    pub fn is_long(self) -> bool {
        self.0 >= FIRST_LONG
    }

    fn with_text<T>(self, read: impl FnOnce(&str) -> T) -> T {
        match self.as_char() {
            Some(letter) => read(letter.encode_utf8(&mut [0; 4])),
            None => {
                let index = (self.0 - FIRST_LONG) as usize;
                let text = LONG_SYMBOLS.read().unwrap_or_else(PoisonError::into_inner)[index];
                read(text)
            }
        }
    }

    /// How a move's label reads: the symbol, or ε for none.
    pub fn or_epsilon(label: Option<Symbol>) -> String {
        label.map_or_else(|| "ε".to_owned(), |symbol| symbol.to_string())
    }
}

impl From<char> for Symbol {
    fn from(letter: char) -> Self {
        Self(letter.into())
    }
}

/// By code points, never by the order of interning.
impl Ord for Symbol {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        if self == other || !(self.is_long() || other.is_long()) {
            return self.0.cmp(&other.0);
        }
        self.with_text(|left| other.with_text(|right| left.cmp(right)))
    }
}

impl PartialOrd for Symbol {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Symbol {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.with_text(|text| f.pad(text))
    }
}

impl fmt::Debug for Symbol {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "'{self}'")
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn symbols_sort_by_text_whatever_the_order_of_interning() {
        let mut symbols = ["then", "j", "if", "i", "id"].map(Symbol::new);
        symbols.sort();
        assert_eq!(symbols.map(|symbol| symbol.to_string()), ["i", "id", "if", "j", "then"]);
    }
}
