use crate::base::Budget;
use crate::course::{Exercise, Verdict};

/// The example of each type on the page about exercise files, by its title.
fn example(title: &str) -> Exercise {
    let block = include_str!("../../../docs/exercises.md")
        .split("```")
        .find(|block| block.contains(&format!("title = \"{title}\"")))
        .unwrap();
    Exercise::parse("example".to_owned(), "example", block.split_once('\n').unwrap().1).unwrap()
}

#[test]
fn a_plausible_wrong_answer_of_each_type_fails_for_its_reason() {
    for (title, answer, reason) in [
        ("Subsets", "start: A; accept: A, B; A a -> B; B a -> B", "accepts ε"),
        ("A derivation", "S => aSb => aabb", "In step 2, no one rule"),
        ("In and out", "in: ab, abab\nout: a", "abab is not in the language"),
        ("Not the same", "bba", "so has a shorter word"),
        ("Two words apart", "1", "too small"),
        ("What the states mean", "e: (b + aa)*\no: {w | |w|_a is odd}", "The move o a → e breaks it: ab fits"),
        ("Equal blocks", "side: not regular; word: a^p b^p; pump: 1", "the opponent splits"),
        ("Equal blocks", "side: regular; p: 5", "the opponent plays aaaaabbbbb"),
        ("No end of classes", "prefixes: a^n b^n\nsuffixes: b^n", "None of your suffixes tells"),
        ("Double it", "READ\nADD =2\nWRITE\nHALT", "On 0 your RAM program writes 2. The right one writes 0."),
        ("Which are regular?", "a, b", "unbounded count"),
    ] {
        let grade = example(title).task.check(answer.into(), &Budget::default()).unwrap();
        assert!(
            grade.verdict == Verdict::Incorrect && grade.feedback.join(" ").contains(reason),
            "{title}: {:?}",
            grade.feedback
        );
    }
}

#[test]
fn a_strategy_is_only_ever_tested() {
    for exercise in ["Equal blocks", "No end of classes", "Double it"].map(example) {
        assert_eq!(
            exercise.task.check(exercise.solution.as_deref().unwrap().into(), &Budget::default()).unwrap().verdict,
            Verdict::PassedTests
        );
    }
}
