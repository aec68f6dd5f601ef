//! How symbols and names are written so that they read back as themselves.

use std::borrow::Cow;
use std::collections::BTreeSet;

use super::clean::{Cleaned, Cleaning};
use super::piece::{LONGEST_QUOTATION, Piece, bracketed_length, ends_a_name};
use super::rule_shape::GRAMMAR_ARROWS;
use super::symbols::{EPSILON_WORDS, is_empty_set, is_epsilon};
use crate::base::{Names, Symbol, phrase};
use crate::context_free::Grammar;
use crate::regular::Nfa;

pub fn quoted(text: &str) -> String {
    let is_several_words = text.contains(char::is_whitespace) && text.chars().count() > 1;
    if text.contains('\'') || is_several_words || text.len() >= LONGEST_QUOTATION {
        // There are no escapes, so a double quote inside gives way to one that looks like it.
        format!("\"{}\"", text.replace('"', "″"))
    } else {
        format!("'{text}'")
    }
}

/// Whether cleaning would change the text.
fn is_rewritten(text: &str) -> bool {
    text.contains(['\\', '`']) || Cleaned::new(text, Cleaning { escapes: false, exponents: true }).text != text
}

/// A symbol, quoted unless it is one character that means nothing else. `special` adds the caller's own operators.
pub fn symbol(symbol: Symbol, special: &str) -> String {
    let text = symbol.to_string();
    let is_plain = symbol.as_char().is_some_and(|letter| {
        !special.contains(letter)
            && (letter.is_ascii_alphanumeric()
                || !(" \t'\",;:|{}/#→∈∋∅ØΣΓ".contains(letter) || is_epsilon(&text) || is_rewritten(&text)))
    });
    if is_plain { text } else { quoted(&text) }
}

/// `special`, and the letters that side by side could be taken for one of the alphabet's long symbols.
pub fn specials_among(alphabet: &[Symbol], special: &str) -> String {
    let long = phrase::join(alphabet.iter().filter(|symbol| symbol.is_long()), "");
    let is_symbol = |letter: &char| alphabet.binary_search(&(*letter).into()).is_ok();
    // Among dollars it would be the alignment mark of LaTeX.
    let ampersand = is_symbol(&'$').then_some('&');
    special.chars().chain(long.chars().filter(is_symbol).collect::<BTreeSet<_>>()).chain(ampersand).collect()
}

/// Symbols side by side, or with spaces if together they would spell something else.
pub fn run_together(spelled: impl ExactSizeIterator<Item = String> + Clone) -> String {
    let joined: String = spelled.clone().collect();
    let is_misread = EPSILON_WORDS.iter().chain(GRAMMAR_ARROWS).any(|word| joined.contains(word))
        || joined.contains(['\'', '"'])
        || (spelled.len() > 1 && is_rewritten(&joined));
    match spelled.len() {
        0 => "ε".to_owned(),
        _ if is_misread => phrase::join(spelled, " "),
        _ => joined,
    }
}

pub fn alphabet_line(key: &str, symbols: &[Symbol]) -> String {
    // A bare dollar could pair with those in a long symbol, and be taken for LaTeX.
    let has_more_dollars = symbols.iter().any(|member| member.is_long() && member.to_string().contains('$'));
    let special = if has_more_dollars { "$" } else { "" };
    let members = phrase::join(symbols.iter().map(|&member| symbol(member, special)), " ");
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
        || name.ends_with('*')
        || name.match_indices('\'').any(|(at, _)| !name[..at].ends_with(ends_a_name))
        || (!has_rules && (name.starts_with('{') || is_empty_set(&name)))
        || is_rewritten(&name);
    if is_one_name && !is_special && !name.is_empty() { name } else { quoted(&name).into() }
}

/// The rows of an automaton's table, with its header, spelled so that they read back.
pub fn table_rows(nfa: &Nfa) -> Vec<Vec<String>> {
    let (labels, name) = (nfa.labels(), |own| state(nfa.name(own), true));
    let title = |label: &Option<Symbol>| label.map_or("ε".to_owned(), |letter| symbol(letter, "-()&*<>=+\\←↔"));
    let row = |own| {
        let cell = |&label| Some(phrase::join(nfa.targets(own, label).map(name), ",")).filter(|cell| !cell.is_empty());
        let head = phrase::row_title(&name(own), nfa.is_start(own), nfa.is_accepting(own));
        std::iter::once(head).chain(labels.iter().map(|label| cell(label).unwrap_or("-".to_owned()))).collect()
    };
    let header = std::iter::once(String::new()).chain(labels.iter().map(title)).collect();
    std::iter::once(header).chain(nfa.states().map(row)).collect()
}

/// Names of variables or vertices, which cannot be quoted, without what could be taken for LaTeX or a quotation.
pub fn unquotable_names(names: &Names) -> Names {
    let plain = |name: Cow<str>| {
        let stem = name.trim_end_matches('\'');
        let is_suspect =
            is_rewritten(&name) || stem.contains(['$', '"', '\'']) || stem.is_empty() || name.starts_with(['#', '>']);
        if is_suspect {
            format!("x{}", name.replace(|letter: char| !letter.is_ascii_alphanumeric(), ""))
        } else {
            name.into_owned()
        }
    };
    names.iter().map(plain).collect()
}

/// Whether a name reads back as one nonterminal. Nonterminals cannot be quoted.
fn is_nonterminal_name(name: &str, has_rules: bool) -> bool {
    let stem = name.trim_end_matches('\'');
    if stem.starts_with(char::is_alphabetic) && stem.chars().all(|letter| letter.is_alphanumeric() || letter == '_') {
        return !is_epsilon(stem) && !is_rewritten(name);
    }
    let whole = Piece::whole(name);
    bracketed_length(name) == Some(name.len())
        && whole.bare_chars().count() == name.chars().count()
        && !GRAMMAR_ARROWS.iter().chain(&["//", ";", ":", "\"", ",'", "$"]).any(|special| name.contains(special))
        && !(name.starts_with('[') && name.contains(' '))
        && (has_rules || whole.names().eq([whole]) && !name.contains(['(', ')', '{', '}']))
        && !is_rewritten(name)
}

/// Other names for a grammar's nonterminals, if some of its own would not read back.
pub fn nonterminal_names(grammar: &Grammar) -> Option<Names> {
    let groups = grammar.rules_by_left();
    let is_good = |name: &str, index: usize| is_nonterminal_name(name, !groups[index].is_empty());
    let best = |(index, name): (usize, Cow<str>)| {
        let candidates = [name.to_string(), format!("<{name}>")];
        candidates.into_iter().find(|name| is_good(name, index)).unwrap_or_else(|| format!("<N{index}>"))
    };
    let all_good = grammar.names.iter().enumerate().all(|(index, name)| is_good(&name, index));
    (!all_good).then(|| grammar.names.iter().enumerate().map(best).collect())
}
