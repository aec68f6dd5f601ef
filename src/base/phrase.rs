//! Pieces of English and of set notation that messages are built from.

use std::fmt::{Display, Write};

pub fn join<T: Display>(items: impl IntoIterator<Item = T>, separator: &str) -> String {
    let mut joined = String::new();
    for (place, item) in items.into_iter().enumerate() {
        let _ = write!(joined, "{}{item}", if place == 0 { "" } else { separator });
    }
    joined
}

/// `{a, b}`, or `∅`.
pub fn set<T: Display>(items: impl IntoIterator<Item = T>) -> String {
    let inside = join(items, ", ");
    if inside.is_empty() { "∅".to_owned() } else { format!("{{{inside}}}") }
}

/// `a, b and c`, with the given conjunction.
pub fn list<T: Display>(items: impl IntoIterator<Item = T>, conjunction: &str) -> String {
    let items: Vec<String> = items.into_iter().map(|item| item.to_string()).collect();
    match items.split_last() {
        Some((last, rest)) if !rest.is_empty() => format!("{} {conjunction} {last}", rest.join(", ")),
        _ => items.concat(),
    }
}

/// `1 state`, `12,000 states`.
pub fn count(amount: usize, noun: &str) -> String {
    let ending = match amount {
        1 => "",
        _ if noun.ends_with(['s', 'x']) || noun.ends_with("ch") => "es",
        _ => "s",
    };
    format!("{} {noun}{ending}", grouped(amount as u64))
}

/// `4,000,000`.
pub fn grouped(number: u64) -> String {
    let digits = number.to_string().into_bytes();
    join(digits.rchunks(3).rev().map(String::from_utf8_lossy), ",")
}

/// The text cut to `most` characters, so that a huge input cannot flood a message.
pub fn shortened(text: &str, most: usize) -> String {
    match text.char_indices().nth(most) {
        Some((cut, _)) => format!("{}…", &text[..cut]),
        None => text.to_owned(),
    }
}

/// A state's name in a table, after the arrow that marks it as a start, accepting, or both.
pub fn row_title(name: &str, is_start: bool, is_accepting: bool) -> String {
    format!("{} {name}", [" ", "→", "←", "↔"][usize::from(is_start) + 2 * usize::from(is_accepting)])
}

pub fn capitalised(text: &str) -> String {
    let mut chars = text.chars();
    chars.next().map(|first| first.to_uppercase().chain(chars).collect()).unwrap_or_default()
}

/// The candidate that `typed` is most likely a slip for.
pub fn nearest<'a>(typed: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let typed = shortened(typed, 80).to_lowercase();
    let tolerance = (typed.chars().count() / 3).max(1) + 1;
    candidates
        .into_iter()
        .map(|candidate| (strsim::damerau_levenshtein(&typed, &candidate.to_lowercase()), candidate))
        .filter(|&(distance, _)| distance <= tolerance)
        .min_by_key(|&(distance, _)| distance)
        .map(|(_, candidate)| candidate)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn phrases_read_as_english() {
        assert_eq!(list(["a", "b", "c"], "or"), "a, b or c");
        assert_eq!(list(["a"], "or"), "a");
        assert_eq!(count(1, "state"), "1 state");
        assert_eq!(count(4_000_000, "class"), "4,000,000 classes");
        assert_eq!(nearest("acept", ["start", "accept"]), Some("accept"));
        assert_eq!(nearest("banana", ["start", "accept"]), None);
    }
}
