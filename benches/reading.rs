//! Whether reading grows linearly: each kind of document at two sizes, read and printed again.

use crate::support::{kleene, measure, report};

const MEGABYTES: [usize; 2] = [1, 8];

/// An extension, what the text begins and ends with, and the part that is repeated.
type Shape = (&'static str, [&'static str; 2], fn(usize) -> String);

#[rustfmt::skip]
const SHAPES: &[Shape] = &[
    ("dfa", ["start: q0\n", ""], |n| format!("δ(q_{n}, a) = q_{}\n", n + 1)),
    ("nfa", ["start: q0\n| | a | b |\n", ""], |n| format!("| q{n} | q{}, q0 | - |\n", n + 1)),
    ("regex", ["", "a"], |n| format!("( a  +  b )*    {}    +    ", ["a", "b"][n % 2])),
    ("grammar", ["", ""], |n| format!("A{n} -> a A{} b | c\n", n + 1)),
    ("pda", ["start: q0\nstack: Z\naccept: q1\n", ""], |n| format!("q{n} a Z -> q{} AZ\n", n + 1)),
    ("lang", ["", ""], |n| format!("L{n} = {{a^n | n > 1}} // one set of very many, of which only the last is used\n")),
    ("tm", ["start: q0\naccept: q1\n", ""], |n| format!("q{n} x -> q{} x R, for x in {{a, b}}\n", n + 1)),
    ("ram", ["", ""], |n| format!("L{n}: ADD =1\nJZERO L{n}\n")),
    ("unrestricted", ["S -> a\n", ""], |n| format!("a<N{n}> -> <N{}>a\n", n + 1)),
    ("lsystem", ["axiom: a\n", ""], |n| format!("'s{n}' -> 's{}' a\n", n + 1)),
    ("transducer", ["start: q0\naccept: q1\n", ""], |n| format!("q{n} a/b -> q{}\n", n + 1)),
    ("formula", ["", ""], |n| format!("(x{n} | !x{})\n", n + 1)),
    ("word", ["", ""], |_| "ab".to_owned()),
    ("jff", ["<structure><type>fa</type>", "</structure>"], |n| format!("<state id='{n}'><initial/></state><transition><from>{n}</from><to>{}</to><read>a</read></transition>", n / 2)),
];

pub fn run() {
    let folder = tempfile::tempdir().unwrap();
    for &(extension, [head, tail], part) in SHAPES {
        let path = folder.path().join("large").with_extension(extension);
        let [small, large] = MEGABYTES.map(|megabytes| {
            let mut text = head.to_owned();
            (0..).find(|&number| {
                text += &part(number);
                text.len() >= megabytes * 1_000_000
            });
            std::fs::write(&path, text + tail).unwrap();
            let run = measure(kleene(&["export", "--to", "text"]).arg(&path), 3);
            assert!(run.output.starts_with("kind: "), "the large {extension} was not read");
            run
        });
        let growth = large.time.as_secs_f64() / small.time.as_secs_f64();
        let more = format!("{:.0} MB; {growth:.1} times the time for 1 MB", large.megabytes);
        report(&format!("read and print 8 MB: {extension}"), large.time, &more);
    }
}
