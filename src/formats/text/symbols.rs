//! Symbols, words and alphabets as they are written.

use rustc_hash::FxHashSet;

use super::clean::{Cleaned, Cleaning};
use super::document::{Context, Role};
use super::keys::Key;
use super::piece::{Piece, quoted_length};
use super::reader::{Parsed, Reader, fail};
use super::settings::Settings;
use super::slips::look_alike;
use super::vocabulary::Vocabulary;
use crate::base::{Alphabet, Symbol, Word};
use crate::formats::diagnostic::{Cause, Diagnostic};

pub const EPSILON_WORDS: [&str; 3] = ["epsilon", "lambda", "eps"];

pub fn is_epsilon(text: &str) -> bool {
    matches!(text, "ε" | "ϵ" | "λ" | "Λ" | "\"\"" | "''") || EPSILON_WORDS.contains(&text)
}

pub fn is_empty_set(text: &str) -> bool {
    matches!(text, "∅" | "Ø" | "{}" | "{ }")
}

impl Vocabulary<Symbol> {
    pub fn learn(&mut self, symbols: &[Symbol]) {
        symbols.iter().filter(|symbol| symbol.is_long()).for_each(|&symbol| self.insert(&symbol.to_string(), symbol));
    }

    /// The symbol that `text` begins with, `None` for ε, and how many bytes spell it.
    pub fn first_symbol(&self, text: &str) -> (usize, Option<Symbol>) {
        if let Some(length) = quoted_length(text, None) {
            return (length, (length > 2).then(|| Symbol::new(&text[1..length - 1])));
        }
        if let Some((length, symbol)) = self.longest(text) {
            return (length, Some(symbol));
        }
        let first = text.chars().next().unwrap_or(' ');
        (first.len_utf8().min(text.len()), Some(first.into()).filter(|_| !matches!(first, 'ε' | 'λ' | 'Λ')))
    }

    /// The symbols of a word, each with its place. Spaces separate.
    pub fn split<'a>(&self, word: Piece<'a>) -> impl Iterator<Item = (Piece<'a>, Symbol)> {
        let symbols_of = move |mut rest: Piece<'a>| {
            let next = move || {
                let (length, symbol) = self.first_symbol(&Some(rest).filter(|rest| !rest.is_empty())?);
                let place = rest.to(length);
                rest = rest.from(length);
                Some(symbol.map(|symbol| (place, symbol)))
            };
            std::iter::from_fn(next).flatten()
        };
        word.parts(char::is_whitespace)
            .filter(|part| !is_epsilon(part) || self.get(part).is_some())
            .flat_map(symbols_of)
    }
}

/// A word typed for a model with this alphabet. Foreign symbols are kept, for the caller to point out.
pub fn read_word(text: &str, alphabet: &Alphabet) -> Word {
    let spells = |text: &str| text.chars().all(|letter| alphabet.contains(letter.into()));
    if !alphabet.iter().any(|symbol| symbol.is_long()) && spells(text) {
        return text.into();
    }
    let mut vocabulary = Vocabulary::default();
    vocabulary.learn(alphabet);
    let cleaned = Cleaned::new(text, Cleaning::default());
    vocabulary.split(Piece::whole(&cleaned.text)).map(|(_, symbol)| symbol).collect()
}

/// A short answer without its spacing, and with one spelling of ε, so that two can be compared.
pub fn plain_spelling(text: &str) -> String {
    let cleaned = Cleaned::new(text, Cleaning::default());
    let is_separator = |character: char| character.is_whitespace() || ",/()".contains(character);
    let piece = |piece: &str| match piece.trim_end_matches(is_separator) {
        word if is_epsilon(word) => format!("ε{}", &piece[word.len()..]),
        _ => piece.to_owned(),
    };
    cleaned.text.split_inclusive(is_separator).map(piece).collect::<String>().split_whitespace().collect()
}

/// The members of a list such as `a b`, `a, b` or `{a, b}`, each of which is one symbol.
pub fn symbol_list<'a>(list: Piece<'a>, reader: &mut Reader) -> Vec<Symbol> {
    let members = list.inside('{', '}').filter(|inside| !inside.is_empty() && inside.text != ",").unwrap_or(list);
    let mut symbols = Vec::new();
    for member in members.fields().filter(|member| !is_empty_set(member)) {
        reader.mark(member, Role::Symbol);
        let symbol = match member.unquoted() {
            _ if is_epsilon(&member) => fail(
                member,
                format!("{member} is the empty word, not a symbol."),
                "Leave it out, or quote it to make it a symbol.",
            ),
            quoted => Ok(Symbol::new(quoted.unwrap_or(&member))),
        };
        symbols.extend(reader.keep(symbol));
    }
    symbols
}

/// A document's alphabet: declared in it, given from outside, or made of the symbols it uses.
pub struct Letters {
    known: Option<Alphabet>,
    is_declared: bool,
    used: FxHashSet<Symbol>,
    pub vocabulary: Vocabulary<Symbol>,
}

impl Letters {
    pub fn new(settings: &Settings, context: &Context, reader: &mut Reader) -> Self {
        let is_declared = settings.get(Key::Alphabet).is_some();
        let declared = settings.all(Key::Alphabet).flat_map(|list| symbol_list(list, reader)).collect();
        let known = if is_declared { Some(declared) } else { context.alphabet.clone() };
        let mut vocabulary = Vocabulary::default();
        vocabulary.learn(known.as_deref().unwrap_or_default());
        Self { known, is_declared, used: FxHashSet::default(), vocabulary }
    }

    pub fn knows(&self, symbol: Symbol) -> bool {
        self.known.as_ref().is_some_and(|known| known.contains(symbol))
    }

    pub fn known(&self) -> Option<&Alphabet> {
        self.known.as_ref()
    }

    /// The whole alphabet, for something at `place` that stands for any letter.
    pub fn all(&self, place: Piece) -> Parsed<Alphabet> {
        self.known.clone().ok_or_else(|| {
            let message = format!("The meaning of {place} depends on the alphabet, which is not given.");
            Diagnostic::error(place.span(), message, "Add a line such as `alphabet: a b`.")
                .because(Cause::NeedsAlphabet)
        })
    }

    /// Records the use of a symbol.
    pub fn admit(&mut self, place: Piece, symbol: Symbol, reader: &mut Reader) -> Parsed<Symbol> {
        match &self.known {
            Some(known) if known.contains(symbol) => return Ok(symbol),
            Some(known) if self.is_declared => {
                let is_glued =
                    known.iter().any(|long| long.is_long() && long.to_string().contains(&symbol.to_string()));
                let remedy = if is_glued {
                    "In the `alphabet:` line, put spaces between the symbols."
                } else {
                    "Correct it, or add it to the `alphabet:` line."
                };
                return fail(place, format!("{symbol} is not in the alphabet {known}."), remedy);
            }
            Some(known) => reader.note(place, format!("{symbol} is not in the alphabet {known}."), ""),
            None => reader.slip(place, look_alike(symbol).filter(|_| place.unquoted().is_none())),
        }
        self.used.insert(symbol);
        Ok(symbol)
    }

    pub fn word(&mut self, written: Piece, reader: &mut Reader) -> Parsed<Word> {
        reader.mark(written, Role::Symbol);
        let vocabulary = std::mem::take(&mut self.vocabulary);
        let word = vocabulary.split(written).map(|(place, symbol)| self.admit(place, symbol, reader)).collect();
        self.vocabulary = vocabulary;
        word
    }

    pub fn alphabet(&self) -> Alphabet {
        self.used.iter().chain(self.known.iter().flat_map(|known| known.iter())).copied().collect()
    }
}
