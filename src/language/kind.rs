//! The kinds of document.

use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Kind {
    Dfa,
    Nfa,
    Regex,
    Grammar,
    Pda,
    Lang,
    Word,
}

struct Row {
    kind: Kind,
    /// As written after `kind:`; also an extension.
    name: &'static str,
    other_extensions: &'static [&'static str],
    /// As said after "your".
    noun: &'static str,
}

const KINDS: &[Row] = &[
    Row { kind: Kind::Dfa, name: "dfa", other_extensions: &[], noun: "DFA" },
    Row { kind: Kind::Nfa, name: "nfa", other_extensions: &["fa"], noun: "NFA" },
    Row { kind: Kind::Regex, name: "regex", other_extensions: &["re"], noun: "regex" },
    Row { kind: Kind::Grammar, name: "grammar", other_extensions: &["cfg"], noun: "grammar" },
    Row { kind: Kind::Pda, name: "pda", other_extensions: &[], noun: "PDA" },
    Row { kind: Kind::Lang, name: "lang", other_extensions: &[], noun: "description" },
    Row { kind: Kind::Word, name: "word", other_extensions: &[], noun: "word" },
];

impl Kind {
    pub fn all() -> impl Iterator<Item = Kind> {
        KINDS.iter().map(|row| row.kind)
    }

    /// The kind with this name or extension, in any letter case.
    pub fn named(name: &str) -> Option<Kind> {
        let is_it = |known: &&str| known.eq_ignore_ascii_case(name);
        KINDS.iter().find(|row| is_it(&row.name) || row.other_extensions.iter().any(is_it)).map(|row| row.kind)
    }

    pub fn of_path(path: &std::path::Path) -> Option<Kind> {
        Kind::named(path.extension()?.to_str()?)
    }

    fn row(self) -> &'static Row {
        &KINDS[self as usize]
    }

    pub fn name(self) -> &'static str {
        self.row().name
    }

    pub fn noun(self) -> &'static str {
        self.row().noun
    }

    /// `an NFA`, `a grammar`.
    pub fn with_article(self) -> String {
        let sounds_like_a_vowel = ["NFA", "L-", "un"].iter().any(|start| self.noun().starts_with(start));
        format!("{} {}", if sounds_like_a_vowel { "an" } else { "a" }, self.noun())
    }
}

impl Kind {
    /// Whether a document of this kind is a way to give a language.
    pub fn is_language(self) -> bool {
        self != Kind::Word
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_table_is_in_the_order_of_the_enum() {
        for kind in Kind::all() {
            assert_eq!(Kind::named(&kind.name().to_uppercase()), Some(kind));
            assert_eq!(serde_json::to_value(kind).unwrap(), kind.name());
        }
    }
}
