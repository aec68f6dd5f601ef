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
        Kind::Tm => (
            "Turing machine",
            "accept: yes\np a -> q a R\nq a -> p a R\np _ -> yes _ S",
            &[
                ("p a -> q X R", "in p on a: go to q, write X, move R (or L, S)"),
                ("_", "the blank; another is set by blank: B"),
                ("accept: y  reject: n", "entering either stops; having no move rejects"),
                ("p a,_ -> q a,a R,R", "several tapes, with tapes: 2"),
                ("tape: one-way", "or bounded; the default is two-way"),
                (", for x in {a,b}", "after a rule: one copy for each x"),
            ],
        ),
        Kind::Ram => (
            "Random access machine",
            "Next: READ\nJZERO End\nWRITE\nJUMP Next\nEnd: HALT",
            &[
                ("READ  WRITE  HALT", "input and output use the accumulator, cell 0"),
                ("LOAD STORE", "with an operand; also ADD SUB MUL DIV"),
                ("=5  5  *5", "the number, cell 5, cell 5 + cell 1"),
                ("JUMP JZERO JGTZ", "with a label or a line number"),
                ("N = 2   ; note", "a name; a comment"),
                ("indirect: pointer", "*5 is the cell whose address is in cell 5"),
            ],
        ),
        Kind::Unrestricted => (
            "Unrestricted or context-sensitive grammar",
            "S -> aSBc | abc\ncB -> Bc\nbB -> bb",
            &[
                ("cB -> Bc", "a left side may be a string"),
                ("A  A'", "capitals are nonterminals"),
                ("nonterminals: X1", "longer names"),
            ],
        ),
        Kind::Matrix => (
            "Matrix grammar",
            "m1: S -> AB\nm2: A -> aA, B -> bB\nm3: A -> a, B -> b",
            &[("m2: A -> a, B -> b", "rules applied in order, all or none")],
        ),
        Kind::LSystem => (
            "L-system, with its turtle picture",
            "axiom: F\nangle: 60\nF -> F+F--F+F",
            &[
                ("axiom: b", "the first word"),
                ("a -> ab", "all symbols are rewritten at once; others stay"),
                ("a < b > c -> a", "only between a and c; one side will do"),
                ("F G  f", "the turtle draws; moves"),
                ("+ -  [ ]", "turns by angle:; saves and restores"),
            ],
        ),
        Kind::Transducer => (
            "Transducer, with costs",
            "accept: p\np a/01 -> p\np b/eps -> p : 1.5",
            &[
                ("p a/01 -> q", "read a, write 01; either may be eps or a word"),
                (": 1.5", "after a rule: its cost, 0 if left out"),
                ("start: p  accept: q", "as for an NFA"),
            ],
        ),
        Kind::Mealy => {
            ("Mealy machine", "start: p\np a/1 -> q\nq a/0 -> p", &[("p a/1 -> q", "in p, on a, write 1 and go to q")])
        }
        Kind::Moore => (
            "Moore machine",
            "output: p/0, q/1\np a -> q\nq a -> p",
            &[("output: p/0, q/1", "what each state writes, the start included"), ("p a -> q", "in p, on a, go to q")],
        ),
        Kind::Pcp => (
            "Post's correspondence problem",
            "a/baa\nab/aa\nbba/bb",
            &[("ab/aa", "a domino: its upper and its lower word")],
        ),
        Kind::Formula => (
            "Formula in conjunctive normal form",
            "(x | !y) & (y | z)",
            &[
                ("(x | !y) & z", "also ∨ ¬ ∧; a new line is an &"),
                ("p cnf 3 2", "or DIMACS"),
                ("101", "a word to run is an assignment"),
            ],
        ),
        Kind::Graph => (
            "Graph problem",
            "a - b, b - c\nc - a",
            &[
                ("a - b : 3", "an edge, with its length if it has one"),
                ("goal: circuit", "or independent set 3, or tour 12"),
                ("a b c", "a word to run is a list of vertices"),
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
