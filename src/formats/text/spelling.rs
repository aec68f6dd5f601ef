//! How symbols and names are written so that they read back as themselves.

use std::borrow::Cow;

use super::clean::{Cleaned, Cleaning};
use super::piece::Piece;
use super::rule_shape::GRAMMAR_ARROWS;
use super::symbols::{EPSILON_WORDS, is_empty_set, is_epsilon};
use crate::base::{Symbol, phrase};

pub fn quoted(text: &str) -> String {
    let is_several_words = text.contains(' ') && text != " ";
    if text.contains('\'') || is_several_words { format!("\"{text}\"") } else { format!("'{text}'") }
}

/// Whether cleaning would change the text.
fn is_rewritten(text: &str) -> bool {
    text.contains(['\\', '`']) || Cleaned::new(text, Cleaning { escapes: false, exponents: true }).text != text
}

/// A symbol, quoted unless it is one character that means nothing else. `special` adds the caller's own operators.
pub fn symbol(symbol: Symbol, special: &str) -> String {
    let text = symbol.to_string();
    let is_plain = symbol.as_char().is_some_and(|letter| {
        letter.is_ascii_alphanumeric()
            || !(special.contains(letter)
                || " \t'\",;:|{}/#→∈∋∅ØΣΓ".contains(letter)
                || is_epsilon(&text)
                || is_rewritten(&text))
    });
    if is_plain { text } else { quoted(&text) }
}

/// Symbols side by side, or with spaces if together they would spell something else.
pub fn run_together(spelled: &[String]) -> String {
    let joined = spelled.concat();
    let is_misread = EPSILON_WORDS.iter().chain(GRAMMAR_ARROWS).any(|word| joined.contains(word))
        || joined.contains(['\'', '"'])
        || (spelled.len() > 1 && is_rewritten(&joined));
    match spelled {
        [] => "ε".to_owned(),
        _ if is_misread => spelled.join(" "),
        _ => joined,
    }
}

pub fn alphabet_line(key: &str, symbols: &[Symbol]) -> String {
    let members = phrase::join(symbols.iter().map(|&member| symbol(member, "")), " ");
    format!("{key}: {}\n", if symbols.is_empty() { "∅" } else { &members })
}

/// A state's name. One that looks like a set reads as a name only if it has rules.
pub fn state(name: Cow<'_, str>, has_rules: bool) -> Cow<'_, str> {
    if name.bytes().all(|byte| byte.is_ascii_alphanumeric()) && !matches!(&*name, "d" | "delta" | "") {
        return name;
    }
    let whole = Piece::whole(&name);
    let count = |bracket| name.matches(bracket).count();
    let is_one_name = whole.first_name().0 == whole
        && [('(', ')'), ('[', ']'), ('{', '}')].iter().all(|&(open, close)| count(open) == count(close));
    let is_special = name.contains([' ', '\t', ';', ':', '|', '&', '"', '=', '∈', '∋', '→', '←', '↔', '>', '$'])
        || name.contains("//")
        || name.starts_with(['\'', '#', '*', '-', '−', '<', 'δ', 'Δ'])
        || name.starts_with("d(")
        || name.contains(",'")
        || (!has_rules && (name.starts_with('{') || is_empty_set(&name)))
        || is_rewritten(&name);
    if is_one_name && !is_special && !name.is_empty() { name } else { quoted(&name).into() }
}
