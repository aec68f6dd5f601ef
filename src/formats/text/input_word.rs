//! A word that is typed to be run on a model.

use super::symbols::read_word;
use crate::base::{Symbol, Word};
use crate::language::{Kind, Model};

/// A RAM's input is integers, each of which is one symbol.
pub fn read_input(text: &str, model: &Model) -> Word {
    // JFLAP's files can have the space as a symbol.
    if model.alphabet().contains(' '.into()) && text.contains(' ') {
        return text.into();
    }
    if model.kind() != Kind::Ram {
        return read_word(text, &model.alphabet());
    }
    text.replace('−', "-")
        .split([' ', '\t', ','])
        .filter(|number| !["", "ε"].contains(number))
        .map(Symbol::new)
        .collect()
}

/// A sentence on a symbol that is not in the model's alphabet.
pub fn foreign_symbol(word: &Word, model: &Model) -> Option<String> {
    let alphabet = model.alphabet();
    let foreign = alphabet.foreign_in(word)?;
    match model.kind() {
        Kind::Ram | Kind::Word => None,
        Kind::Tm => {
            Some(format!("{foreign} is not in the input alphabet {alphabet}. The machine is run all the same."))
        }
        _ => Some(format!("{foreign} is not in the alphabet {alphabet}, so words that have it are rejected.")),
    }
}
