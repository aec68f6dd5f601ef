use super::clues;
use crate::base::Budget;
use crate::course::{Grade, Reference, Verdict};
use crate::testing::model;

fn graded(answer: &str, reference: &str) -> Grade {
    let budget = Budget::default();
    Reference::new(&[model(reference)], &budget).unwrap().grade(model(answer), &budget).unwrap()
}

#[track_caller]
fn assert_says(sentences: &[String], wanted: &[&str]) {
    let text = sentences.join("\n");
    wanted.iter().for_each(|part| assert!(text.contains(part), "no {part:?} in:\n{text}"));
}

fn deeper(answer: &str, reference: &str) -> Vec<String> {
    let grade = graded(answer, reference);
    let clues = clues(grade.mistake.as_ref().unwrap(), &Budget::default()).unwrap();
    assert!(clues.iter().all(|clue| !grade.feedback.contains(&clue.sentence)));
    assert!(clues.iter().rev().skip(1).all(|clue| !clue.gives_answer_away));
    clues.into_iter().map(|clue| clue.sentence).collect()
}

const EQUAL_BLOCKS: &str = "lang:{a^n b^n | n >= 0}";

#[test]
fn the_first_layer_names_slips_and_says_what_is_only_tested() {
    for (answer, reference, wanted) in [
        ("regex:aa*", "regex:a*", "It is right except for ε."),
        ("grammar:S -> aSb | ab", EQUAL_BLOCKS, "It is right except for ε."),
        ("regex:(a+b)*", "regex:a*b", "too much: the whole language, and more."),
        ("grammar:S -> aaSbb | ε", EQUAL_BLOCKS, "too little: only words of the language, but not all (tested on"),
        ("regex:(ab)*", "regex:(ab)* + abb", "The nearest word that it matches is a"),
        ("regex:(ab)* + b^3", "regex:(ab)*", "The nearest word of the language is ab: "),
        ("regex:b*", "regex:(a+b)*a(a+b)*", "You built the complement"),
        ("grammar:S -> bSa | ε", EQUAL_BLOCKS, "You built the reversal"),
        ("grammar:S -> aTb | ε; T -> aTb", EQUAL_BLOCKS, "T derives no word"),
        (
            "pda:start: p; accept: p; stack: Z; p a, Z -> p, AZ; p a, A -> p, AA; p b, A -> q, ε; q b, A -> q, ε; q ε, Z -> q, ε; p ε, Z -> q, ε",
            EQUAL_BLOCKS,
            "would be right by empty stack",
        ),
    ] {
        assert_says(&graded(answer, reference).feedback, &[wanted]);
    }
}

#[test]
fn a_long_exception_keeps_a_slip_from_being_claimed() {
    let feedback = graded("regex:aa* + b^40", "regex:a*").feedback.join(" ");
    assert!(!feedback.contains("except for ε") && !feedback.contains("too little"), "{feedback}");
}

#[test]
fn a_dfa_is_shown_the_prefixes_it_confuses_and_then_the_repair() {
    let answer = "dfa:start: p; accept: r; p a -> q; p b -> p; q a -> p; q b -> r; r a -> q; r b -> p";
    assert_says(
        &deeper(answer, "regex:(a+b)*ab"),
        &[
            "Both aab and ε lead to p, but aab is in the language and ε is not",
            "at a move from q.",
            "q a → p should be q a → q",
        ],
    );
}

#[test]
fn a_grammar_is_shown_the_derivation_the_culprit_and_how_far_it_gets() {
    assert_says(
        &deeper("grammar:S -> aSb | ε | ba", EQUAL_BLOCKS),
        &["S ⇒ ba. The likeliest culprit is S → ba", "remove S → ba"],
    );
    assert_says(&deeper("grammar:S -> aSbb | ε", EQUAL_BLOCKS), &["Why ab is missing", "S → aSbb should be S → aSb"]);
    assert_says(
        &deeper("grammar:S -> aSa | bSb | a | ε", "lang:{w in {a,b}* | w = w^R}"),
        &["the rules of S", "add S → b"],
    );
}

#[test]
fn a_pda_is_repaired_too() {
    let answer = "pda:start: p; accept: f; stack: Z; p a, Z -> p, AZ; p a, A -> p, A; p b, A -> q, ε; q b, A -> q, ε; q ε, Z -> f, ε; p ε, Z -> f, ε";
    assert_says(&deeper(answer, EQUAL_BLOCKS), &["One change would make the language right, at the move p a", "AA"]);
}

#[test]
fn a_correct_answer_is_told_if_it_is_large_or_ambiguous() {
    let large = graded("dfa:start: p; accept: p, q; p a -> q; q a -> p", "regex:a*");
    assert_eq!(large.verdict, Verdict::Correct);
    assert_says(&large.feedback, &["1 state would do, and it has 2"]);
    assert_says(&graded("grammar:S -> SS | a", "regex:aa*").feedback, &["ambiguous: aaa has two trees"]);
    assert_eq!(graded("grammar:S -> aSb | ε", EQUAL_BLOCKS).feedback.len(), 2);
}
