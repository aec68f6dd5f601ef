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
    Tm,
    Ram,
    Unrestricted,
    Matrix,
    LSystem,
    Transducer,
    Mealy,
    Moore,
    Pcp,
    Formula,
    Graph,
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
    Row { kind: Kind::Tm, name: "tm", other_extensions: &["turing"], noun: "Turing machine" },
    Row { kind: Kind::Ram, name: "ram", other_extensions: &[], noun: "RAM program" },
    Row { kind: Kind::Unrestricted, name: "unrestricted", other_extensions: &[], noun: "unrestricted grammar" },
    Row { kind: Kind::Matrix, name: "matrix", other_extensions: &[], noun: "matrix grammar" },
    Row { kind: Kind::LSystem, name: "lsystem", other_extensions: &[], noun: "L-system" },
    Row { kind: Kind::Transducer, name: "transducer", other_extensions: &[], noun: "transducer" },
    Row { kind: Kind::Mealy, name: "mealy", other_extensions: &[], noun: "Mealy machine" },
    Row { kind: Kind::Moore, name: "moore", other_extensions: &[], noun: "Moore machine" },
    Row { kind: Kind::Pcp, name: "pcp", other_extensions: &[], noun: "domino puzzle" },
    Row { kind: Kind::Formula, name: "formula", other_extensions: &["cnf", "dimacs"], noun: "formula" },
    Row { kind: Kind::Graph, name: "graph", other_extensions: &[], noun: "graph" },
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
    /// Whether a document of this kind can be an answer to homework.
    pub fn is_language(self) -> bool {
        !matches!(self, Kind::Word | Kind::Pcp | Kind::Formula | Kind::Graph)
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
