//! Distances, long runs, grading a class and checking the course.

use std::fmt::Write;

use crate::support::{Numbers, kleene, measure, percentile, report, report_run};

/// A complete DFA over `letters` in which every `every`-th state accepts.
fn random_dfa(states: usize, letters: [char; 2], every: usize, numbers: &mut Numbers) -> String {
    let accepting: Vec<String> = (every - 1..states).step_by(every).map(|state| format!("q{state}")).collect();
    let mut text = format!("kind: dfa\nstart: q0\naccept: {}\n", accepting.join(", "));
    for (state, letter) in (0..states).flat_map(|state| letters.map(|letter| (state, letter))) {
        writeln!(text, "q{state} {letter} -> q{}", numbers.below(states)).unwrap();
    }
    text
}

pub fn distances() {
    let (folder, mut numbers) = (tempfile::tempdir().unwrap(), Numbers::default());
    let time = |what: &str, texts: [String; 2]| {
        [("left", &texts[0]), ("right", &texts[1])]
            .iter()
            .for_each(|(name, text)| std::fs::write(folder.path().join(name), text).unwrap());
        let run = measure(kleene(&["distance", "left", "right"]).current_dir(folder.path()), 5);
        assert!(run.output.starts_with(|first: char| first.is_ascii_digit()));
        report_run(what, &run);
    };
    time(
        "two words of 20,000 letters",
        [(); 2].map(|()| {
            (0..20_000).fold("kind: word\n".to_owned(), |word, _| word + ["a", "b", "c", "d"][numbers.below(4)])
        }),
    );
    // Each accepts only after a long tail of its own letter, so the search must visit every pair first.
    let with_tail = |letter: char, numbers: &mut Numbers| {
        let tail = (950..999).map(|state| format!("q{state} {letter} -> q{}\n", state + 1)).collect::<String>();
        format!(
            "{}q0 {letter} -> q950\n{tail}",
            random_dfa(950, ['a', 'b'], 950, numbers).replace("accept: q949", "accept: q999")
        )
    };
    time("two DFAs of 1,000 states", ['c', 'd'].map(|letter| with_tail(letter, &mut numbers)));
    let names = ["S", "A", "B", "C", "D", "E", "F", "G", "H", "I"];
    let rules = names.iter().map(|left| {
        format!(
            "{left} -> c{}{}d | {}a{} | ccc\n",
            names[numbers.below(10)],
            names[numbers.below(10)],
            names[numbers.below(10)],
            names[numbers.below(10)]
        )
    });
    let grammar = format!("kind: grammar\n{}", rules.collect::<String>());
    time("a 30-state automaton and a 30-rule grammar", [random_dfa(30, ['a', 'b'], 10, &mut numbers), grammar]);
}

pub fn machines() {
    let run = measure(
        &mut kleene(&[
            "run",
            concat!(env!("CARGO_MANIFEST_DIR"), "/docs/examples/busy-beaver.tm"),
            "",
            "--max-steps",
            "50000000",
        ]),
        5,
    );
    assert!(run.output.contains("steps 47176870"));
    report_run("the five-state busy beaver", &run);
}

pub fn grading() {
    let (folder, mut numbers) = (tempfile::tempdir().unwrap(), Numbers::default());
    (0..10_000).for_each(|number| {
        std::fs::write(folder.path().join(format!("{number}.dfa")), random_dfa(10, ['a', 'b'], 3, &mut numbers))
            .unwrap()
    });
    let run = measure(kleene(&["grade", "finite-automata/even-as"]).arg(folder.path()), 3);
    assert!(run.output.starts_with("incorrect"));
    report_run("grade 10,000 ten-state answers", &run);

    let chapters = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/exercises")).unwrap();
    let files =
        chapters.flat_map(|chapter| chapter.unwrap().path().read_dir().unwrap()).map(|file| file.unwrap().path());
    let check = |path: std::path::PathBuf| {
        let exercise: toml::Table = std::fs::read_to_string(&path).unwrap().parse().unwrap();
        std::fs::write(folder.path().join("answer"), exercise.get("solution")?.as_str()?).unwrap();
        Some(measure(kleene(&["check"]).arg(path).arg(folder.path().join("answer")), 1).time)
    };
    let mut times: Vec<_> = files.filter_map(check).collect();
    let count = format!("{} solutions", times.len());
    report("check a bundled solution, median", percentile(&mut times, 50), &count);
}
