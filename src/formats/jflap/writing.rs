//! Elements and symbols as JFLAP wants them.

use crate::base::Symbol;
use crate::formats::export::escaped_xml;
use std::collections::BTreeMap;

pub type Written<T = String> = Result<T, String>;

pub fn element(name: &str, text: &str) -> String {
    if text.is_empty() { format!("<{name}/>") } else { format!("<{name}>{}</{name}>", escaped_xml(text)) }
}

pub fn letters(word: &[Symbol]) -> Written {
    let letter = |symbol: &Symbol| {
        symbol
            .as_char()
            .filter(|letter| letter.len_utf16() == 1)
            .ok_or_else(|| format!("In JFLAP a symbol is one character, and {symbol} is not. Rename it first."))
    };
    word.iter().map(letter).collect()
}

/// A character for each name: its own where it `fits`, and else an unused capital.
pub fn single_letters(
    names: impl Iterator<Item = String> + Clone,
    fits: impl Fn(char) -> bool,
) -> BTreeMap<String, char> {
    let own = |name: &str| name.parse::<char>().ok().filter(|&letter| fits(letter) && letter.len_utf16() == 1);
    let taken: Vec<char> = names.clone().filter_map(|name| own(&name)).collect();
    let mut unused =
        ('A'..='\u{d7ff}').filter(|&letter| letter.is_uppercase() && fits(letter) && !taken.contains(&letter));
    names.filter_map(|name| own(&name).or_else(|| unused.next()).map(|letter| (name, letter))).collect()
}
