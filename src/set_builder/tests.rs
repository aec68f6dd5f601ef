//! Membership against predicates written in Rust, and every compiled form against membership.

use proptest::prelude::*;
use proptest::sample::select;

use super::compile::{Compiled, compile};
use super::evaluate::contains;
use super::exponents::{exponents, written_blocks};
use super::syntax::Description;
use crate::base::{Budget, Exhausted};
use crate::formats::text::{Context, print, read};
use crate::language::Model;
use crate::testing::{brute, for_all, model};

fn described(text: &str) -> Description {
    let Model::Lang(description) = model(&format!("lang:alphabet: a b\n{text}")) else { panic!() };
    description
}

fn count(word: &str, letter: char) -> usize {
    word.matches(letter).count()
}

fn is_ordered(word: &str) -> bool {
    !word.contains("ba")
}

fn mirrored(word: &str) -> String {
    word.chars().rev().collect()
}

/// A description, what it should compile to (`r`egular, `g`rammar or `-`), and its meaning.
#[rustfmt::skip]
const MEANINGS: &[(&str, char, Meaning)] = &[
    ("{w | |w|_a + 2|w|_b >= 5 and #b(w) is odd}", 'r', |w| count(w, 'a') + 2 * count(w, 'b') >= 5 && count(w, 'b') % 2 == 1),
    ("{w ∈ Σ* : |w| = 3k + 1, k ≥ 1}", 'r', |w| w.len() % 3 == 1 && w.len() > 1),
    ("{w | w[2] = a ∨ ¬(w[-1] = b ∧ w starts with ba)}", 'r', |w| w.get(1..2) == Some("a") || !(w.ends_with('b') && w.starts_with("ba"))),
    ("{w | |w|_a ≡ |w|_b (mod 3)}", 'r', |w| count(w, 'a') % 3 == count(w, 'b') % 3),
    ("{w | w = u aa v, u, v in {a,b}*, |u| is even}", 'r', |w| (0..w.len()).step_by(2).any(|at| w[at..].starts_with("aa"))),
    ("{x w x | x in {a,b}, w in {a,b}^+}", 'r', |w| w.len() > 2 && w[..1] == w[w.len() - 1..]),
    ("{a^i b^j | i + j is even, i not in {1, 2}}", 'r', |w| is_ordered(w) && w.len() % 2 == 0 && ![1, 2].contains(&count(w, 'a'))),
    ("{a^n b^n | n < 3}", 'r', |w| ["", "ab", "aabb"].contains(&w)),
    ("{a^(n-2) | n > 3}", 'r', |w| !w.contains('b') && w.len() > 1),
    ("{w^R | w does not contain ab}", 'r', |w| !w.contains("ba")),
    ("complement({a}* b) minus {ab}\\({a,b}*·{bb})", 'r', |w| !(w.ends_with("bb") || (w.ends_with('b') && count(w, 'b') == 1))),
    ("{aⁿbᵐ | n ≤ m ≤ 2n}", 'g', |w| is_ordered(w) && (count(w, 'a')..=2 * count(w, 'a')).contains(&count(w, 'b'))),
    ("{a^i b^j | i ≠ j}", 'g', |w| is_ordered(w) && count(w, 'a') != count(w, 'b')),
    ("{a^i b^j | 2i = 3j}", 'g', |w| is_ordered(w) && 2 * count(w, 'a') == 3 * count(w, 'b')),
    ("{a^n b^(n-1)}", 'g', |w| is_ordered(w) && count(w, 'a') == count(w, 'b') + 1),
    ("{w | 0 <= #a(w) - #b(w) <= 1, w ends with b}", 'g', |w| w.ends_with('b') && [0, 1].contains(&count(w, 'a').wrapping_sub(count(w, 'b')))),
    ("{u a v | |u| = |v|}", 'g', |w| w.len() % 2 == 1 && &w[w.len() / 2..][..1] == "a"),
    ("{w w^R | w contains b}", 'g', |w| w.len() % 2 == 0 && w == mirrored(w) && w.contains('b')),
    ("{w | w != w^R}", 'g', |w| w != mirrored(w)),
    ("K = {a^n b^n}\nL = K / {b}", 'g', |w| is_ordered(w) && count(w, 'a') == count(w, 'b') + 1),
    ("{a^n w | w in {a,b}^n}", 'g', |w| w.len() % 2 == 0 && !w[..w.len() / 2].contains('b')),
    ("{(a* b)^n a^n}", 'g', |w| w.len() - w.trim_end_matches('a').len() == count(w, 'b')),
    ("{w^n | |w| >= 1, n >= 2}", '-', |w| (1..w.len()).any(|size| w[..size].repeat(w.len() / size) == w)),
    ("{a^(n*m) | n, m >= 2}", '-', |w| !w.contains('b') && [4, 6, 8].contains(&w.len())),
    ("{a^(n^2) b^p | p is prime}", '-', |w| is_ordered(w) && [0, 1, 4].contains(&count(w, 'a')) && [2, 3, 5, 7].contains(&count(w, 'b'))),
    ("{w | |w|_ab = 2}", '-', |w| w.matches("ab").count() == 2),
];

/// Holds the compiled forms against membership, and gives the letter for what it compiled to.
fn check_compilations(description: &Description) -> char {
    let (budget, Description { set, alphabet }) = (Budget::default(), description);
    let is_member = |word: &[_]| contains(description, word, &budget).unwrap();
    let expected: Vec<_> = brute::all_words(6).into_iter().filter(|word| is_member(word)).collect();
    if let Some((blocks, vectors)) = written_blocks(set)
        .and_then(|blocks| Some((blocks.clone(), exponents(set, alphabet, &blocks, &budget).unwrap()?)))
    {
        for number in 0..3u64.pow(blocks.0.len() as u32).min(200) {
            let vector: Vec<u64> = (0..blocks.0.len() as u32).map(|place| number / 3u64.pow(place) % 3).collect();
            assert_eq!(vectors.contains(&vector), is_member(&blocks.word(&vector, &budget).unwrap()), "{vector:?}");
        }
    }
    let (kind, words) = match compile(set, alphabet, &budget).unwrap() {
        Some(Compiled::Automaton(nfa)) => ('r', brute::nfa_words(&nfa, 6)),
        Some(Compiled::Grammar(grammar)) => ('g', brute::grammar_words(&grammar, 6)),
        None => return '-',
    };
    assert_eq!(words, expected);
    kind
}

#[test]
fn descriptions_mean_what_they_say_and_compile_as_far_as_promised() {
    for &(text, compiles_to, meaning) in MEANINGS {
        let description = described(text);
        let reread = read(&print(&Model::Lang(description.clone())), &Context::default())
            .document
            .unwrap_or_else(|errors| panic!("{text}: {errors:?}"));
        let Model::Lang(reread) = reread.model else { panic!() };
        for word in brute::all_words(8) {
            let verdicts = [&description, &reread].map(|description| contains(description, &word, &Budget::default()));
            assert_eq!(verdicts, [Ok(meaning(&word.text())); 2], "{text} on {word}");
        }
        assert_eq!(check_compilations(&description), compiles_to, "{text}");
    }
}

#[test]
fn random_descriptions_compile_to_their_own_language() {
    let patterns = vec![
        "a^n b^m",
        "a^n b^m a^n",
        "(ab)^n a^(m+1)",
        "a^(n+m) b^(2m)",
        "a^(n-m) b^n",
        "b^m w a^n",
        "w b^n w^R",
        "w",
        "a^n a^m",
    ];
    let terms = || {
        select(vec![
            "n",
            "m",
            "2n",
            "n + m",
            "m + 1",
            "2",
            "0",
            "n mod 2",
            "(n + 2m) mod 3",
            "|w|",
            "|w|_a",
            "#b(w) + 1",
        ])
    };
    let comparison = (terms(), select(vec!["=", "!=", "<", "<=", ">="]), terms())
        .prop_map(|(left, sign, right)| format!("{left} {sign} {right}"));
    let atom = prop_oneof![4 => comparison, 1 => select(vec!["w contains ab", "not w ends with a", "w[2] = b"]).prop_map(str::to_owned)].boxed();
    for_all(
        400,
        (select(patterns), atom.clone(), select(vec!["and", "or"]), atom),
        |(pattern, one, connective, other)| {
            if pattern.contains('w') || !format!("{one}{other}").contains('w') {
                let domain = if pattern.contains('w') { "w in {a,b}*, " } else { "" };
                check_compilations(&described(&format!("{{{pattern} | {domain}{one} {connective} {other}}}")));
            }
        },
    );
}

#[test]
fn what_cannot_be_bounded_is_unknown_and_never_guessed() {
    let description = described("{a^n | n + x^3 = y^2 * y}");
    assert_eq!(contains(&description, &crate::base::Word::from("aaaaaaa"), &Budget::default()), Ok(true));
    let verdict =
        Budget::default().attempt(100_000, |budget| contains(&description, &crate::base::Word::from("aa"), budget));
    assert!(matches!(verdict, Ok(None) | Err(Exhausted::Search)), "{verdict:?}");
}
type Meaning = fn(&str) -> bool;
