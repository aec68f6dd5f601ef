//! The notation of each kind on one card, for the help and for a blank editor.

use crate::language::Kind;

pub struct Card {
    pub summary: &'static str,
    /// A whole document, in ASCII and in narrow lines.
    pub example: &'static str,
    /// Something to write, and what it means.
    pub entries: &'static [(&'static str, &'static str)],
}

const AUTOMATON: &[(&str, &str)] = &[
    ("start: p", "the start state; an NFA may list several"),
    ("accept: q, r", "the accepting states"),
    ("p a -> q", "in p, on a, go to q; also δ(p,a) = q"),
    ("p a, b -> q, r", "several symbols; several targets in an NFA"),
    ("p eps -> q", "an ε-move, in an NFA; also ε or λ"),
    ("alphabet: if id", "symbols, if some are long or unused"),
    ("     a  b", "or a table: the symbols, then a row per state,"),
    ("-> p q  -", "with -> for start, <- or * for accepting,"),
    ("<- q q  p,q", "and - for no move"),
];

pub fn notation_card(kind: Kind) -> Card {
    let (summary, example, entries): (_, _, &[_]) = match kind {
        Kind::Dfa => {
            ("Deterministic finite automaton", "start: p\naccept: q\np a -> q\np b -> p\nq a, b -> q", AUTOMATON)
        }
        Kind::Nfa => {
            ("Nondeterministic finite automaton", "start: p\naccept: r\np a, b -> p\np a -> q\nq eps -> r", AUTOMATON)
        }
        Kind::Regex => (
            "Regular expression",
            "(a + b)*abb + eps",
            &[
                ("a + b   a | b", "union"),
                ("ab   a·b", "concatenation"),
                ("a*  a^+  a?  a^3", "any number, one or more, at most one, three"),
                ("eps  {}  Σ", "the empty word, the empty set, any letter"),
                ("'id'  '+'", "a long symbol, an operator as a symbol"),
                ("syntax: unix", "adds . [a-c] [^a] {2,3}, and + means one or more"),
            ],
        ),
        Kind::Grammar => (
            "Context-free grammar",
            "S -> aSb | A\nA -> bA | eps",
            &[
                ("S -> aSb | eps", "two rules; the first left side is the start"),
                ("start: E", "another start symbol"),
                ("S'  S1  <list>", "any left side is a nonterminal"),
                ("'id'  '|'", "a long terminal, a reserved one"),
                ("terminals: A B", "capitals that are terminals"),
            ],
        ),
        Kind::Pda => (
            "Pushdown automaton",
            "start: p\nstack: Z\naccept: f\np a Z -> p AZ\np a A -> p AA\np b A -> f eps",
            &[
                ("p a Z -> q AZ", "in p read a and pop Z; go to q and push AZ"),
                ("p eps eps -> q A", "read nothing, pop nothing"),
                ("stack: Z", "the initial stack; eps for none"),
                ("accept: f", "the accepting states"),
                ("accept by: both", "or final state, or empty stack"),
                ("top: right", "if the top is the right end, not the left"),
                (", for x in {a,b}", "after a rule: one copy for each x"),
            ],
        ),
        Kind::Lang => (
            "Language in set-builder notation",
            "{a^n b^m | 1 <= n <= m}",
            &[
                ("{a^n b^(2n)}", "powers; numbers start at 0"),
                ("{w c w^R | ...}", "word variables, and reversal"),
                ("w in {a,b}*", "also not in; conditions join by , and or not"),
                ("|w|  |w|_a  #a(w)", "lengths and counts; also binary(w)"),
                ("n mod 3 = 1", "also + - * ^ < <= != and: is even, odd, prime"),
                ("w contains ab", "also starts with, ends with, w[2] = a, w[-1] = b"),
                ("K union L", "also intersect, minus, . * ^R and complement(L)"),
            ],
        ),
        Kind::Word => ("One word", "abba", &[("eps", "the empty word"), ("'if' x", "a long symbol, then x")]),
    };
    Card { summary, example, entries }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::formats::text::document::Context;
    use crate::formats::text::parse::read;

    #[test]
    fn every_example_reads_without_a_note() {
        for kind in Kind::all() {
            assert_eq!(read(notation_card(kind).example, &Context::of_kind(kind)).document.unwrap().notes, []);
        }
    }
}
