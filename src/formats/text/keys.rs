//! The keys of settings: how each may be spelled, and which kinds of document have it.

use crate::language::Kind;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Key {
    Kind,
    Alphabet,
    States,
    Start,
    Accept,
    Syntax,
    Nonterminals,
    Stack,
    StackAlphabet,
    AcceptBy,
    Top,
    Reject,
    Blank,
    Tapes,
    Tape,
    Indirect,
    Axiom,
    Angle,
    Output,
    Goal,
}

/// The first spelling of each key is the one that messages use.
pub const SPELLINGS: &[(Key, &[&str])] = &[
    (Key::Kind, &["kind"]),
    (Key::Alphabet, &["alphabet", "terminals", "input alphabet"]),
    (Key::States, &["states", "vertices"]),
    (
        Key::Start,
        &[
            "start",
            "initial",
            "starts",
            "start state",
            "start states",
            "initial state",
            "initial states",
            "start symbol",
        ],
    ),
    (
        Key::Accept,
        &[
            "accept",
            "final",
            "accepting",
            "finals",
            "final state",
            "final states",
            "accepting state",
            "accepting states",
            "accept states",
        ],
    ),
    (Key::Syntax, &["syntax"]),
    (Key::Nonterminals, &["nonterminals", "non terminals", "variables"]),
    (Key::Stack, &["stack", "initial stack", "bottom"]),
    (Key::StackAlphabet, &["stack alphabet", "stack symbols", "tape alphabet"]),
    (Key::AcceptBy, &["accept by", "acceptance"]),
    (Key::Top, &["top"]),
    (Key::Reject, &["reject", "rejecting"]),
    (Key::Blank, &["blank"]),
    (Key::Tapes, &["tapes"]),
    (Key::Tape, &["tape"]),
    (Key::Indirect, &["indirect"]),
    (Key::Axiom, &["axiom"]),
    (Key::Angle, &["angle"]),
    (Key::Output, &["output", "outputs"]),
    (Key::Goal, &["goal"]),
];

pub const LONGEST_KEY: usize = 24;

impl Key {
    pub fn name(self) -> &'static str {
        SPELLINGS.iter().find(|(key, _)| *key == self).map_or("", |(_, spellings)| spellings[0])
    }

    pub fn spelled(written: &str) -> Option<Key> {
        let plain = written
            .to_lowercase()
            .split([' ', '\t', '_', '-'])
            .filter(|word| !word.is_empty())
            .collect::<Vec<_>>()
            .join(" ");
        SPELLINGS.iter().find(|(_, spellings)| spellings.contains(&plain.as_str())).map(|&(key, _)| key)
    }

    pub fn of_kind(kind: Kind) -> &'static [Key] {
        use Key::*;
        match kind {
            self::Kind::Dfa | self::Kind::Nfa => &[Start, Accept, Alphabet, States, Kind],
            self::Kind::Regex => &[Alphabet, Syntax, Kind],
            self::Kind::Grammar | self::Kind::Unrestricted | self::Kind::Matrix => {
                &[Start, Alphabet, Nonterminals, Kind]
            }
            self::Kind::Pda => &[Start, Accept, AcceptBy, Stack, Top, Alphabet, StackAlphabet, States, Kind],
            self::Kind::Word | self::Kind::Lang | self::Kind::Pcp => &[Alphabet, Kind],
            self::Kind::Tm => &[Start, Accept, Reject, Blank, Tapes, Tape, Alphabet, States, StackAlphabet, Kind],
            self::Kind::Ram => &[Indirect, Alphabet, Kind],
            self::Kind::LSystem => &[Axiom, Angle, Start, Alphabet, Kind],
            self::Kind::Transducer => &[Start, Accept, Alphabet, States, Kind],
            self::Kind::Mealy => &[Start, Alphabet, States, Kind],
            self::Kind::Moore => &[Start, Output, Alphabet, States, Kind],
            self::Kind::Formula => &[Nonterminals, Kind],
            self::Kind::Graph => &[Goal, States, Kind],
        }
    }

    /// Whether a second line adds to the first.
    pub fn is_list(self) -> bool {
        matches!(
            self,
            Key::Alphabet
                | Key::States
                | Key::Start
                | Key::Accept
                | Key::Nonterminals
                | Key::StackAlphabet
                | Key::Reject
                | Key::Output
        )
    }
}
