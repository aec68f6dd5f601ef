//! Kleene beside foma, OpenFst, automata-lib and pyformlang, as whole processes on the same input.

use std::path::Path;
use std::process::{Command, Stdio};

use crate::support::{Measured, Numbers, kleene, measure, report_run};

/// A peer that takes longer than this many seconds is stopped.
const PATIENCE: &str = "10";
const EXPRESSIONS: &str = "grammar:E -> E+T | T; T -> T*F | F; F -> (E) | n";

/// State 0 is the start.
struct Automaton {
    moves: Vec<(usize, char, usize)>,
    accepting: Vec<usize>,
}

impl Automaton {
    fn nth_from_end(n: usize) -> Self {
        let chain = (1..n).flat_map(|state| ['a', 'b'].map(|letter| (state, letter, state + 1)));
        Self { moves: [(0, 'a', 0), (0, 'b', 0), (0, 'a', 1)].into_iter().chain(chain).collect(), accepting: vec![n] }
    }

    fn random(states: usize, moves_per_letter: usize, numbers: &mut Numbers) -> Self {
        let cells = (0..states)
            .flat_map(|state| ['a', 'b'].repeat(moves_per_letter).into_iter().map(move |letter| (state, letter)));
        let moves = cells.map(|(state, letter)| (state, letter, numbers.below(states))).collect();
        Self { moves, accepting: (0..states).filter(|_| numbers.below(2) == 0).collect() }
    }

    /// The same language, by an automaton that is not bisimilar: a state entered on a letter guesses the next one.
    fn rewritten(&self) -> Self {
        let sources = |&(from, letter, _): &(usize, char, usize)| {
            [2 * from + 1 + usize::from(letter == 'b')].into_iter().chain((from == 0).then_some(0))
        };
        let moves = self
            .moves
            .iter()
            .flat_map(|step| sources(step).flat_map(|from| [1, 2].map(|guess| (from, step.1, 2 * step.2 + guess))));
        let mut moves: Vec<_> = moves.collect();
        moves.sort_unstable();
        Self {
            moves,
            accepting: self
                .accepting
                .iter()
                .flat_map(|&state| [2 * state + 1, 2 * state + 2].into_iter().chain((state == 0).then_some(0)))
                .collect(),
        }
    }

    /// The same language, with a second copy of the states that lacks some of the moves.
    fn padded(&self, numbers: &mut Numbers) -> Self {
        let size = 1 + self.moves.iter().map(|step| step.0.max(step.2)).max().unwrap();
        let kept: Vec<_> = self.moves.iter().filter(|_| numbers.below(5) > 0).collect();
        let copies = kept.iter().map(|&&(from, letter, to)| (size + from, letter, size + to));
        let entries = self.moves.iter().filter(|step| step.0 == 0).map(|&(_, letter, to)| (0, letter, size + to));
        Self {
            moves: self.moves.iter().copied().chain(entries).chain(copies).collect(),
            accepting: self.accepting.iter().flat_map(|&state| [state, size + state]).collect(),
        }
    }

    /// In Kleene's notation, and in the AT&T format that all the peers are given.
    fn write(&self, folder: &Path, name: &str) {
        let accepting: Vec<String> = self.accepting.iter().map(usize::to_string).collect();
        let rules: String = self.moves.iter().map(|(from, letter, to)| format!("{from} {letter} -> {to}\n")).collect();
        std::fs::write(
            folder.join(format!("{name}.nfa")),
            format!("start: 0\naccept: {}\n{rules}", accepting.join(", ")),
        )
        .unwrap();
        std::fs::write(folder.join("symbols"), "<eps> 0\na 1\nb 2\n").unwrap();
        let arcs: String =
            self.moves.iter().map(|(from, letter, to)| format!("{from}\t{to}\t{letter}\t{letter}\n")).collect();
        std::fs::write(folder.join(format!("{name}.att")), arcs + &accepting.join("\n") + "\n").unwrap();
    }
}

fn shell(script: &str, folder: &Path) -> Command {
    let mut command = Command::new("timeout");
    command
        .args([PATIENCE, "sh", "-c", script])
        .current_dir(folder)
        .env("PEER", concat!(env!("CARGO_MANIFEST_DIR"), "/benches/peers/peer.py"));
    command
}

/// Each peer is a name and a script that prints the answer.
fn race(what: &str, own: &Measured, answer: &str, peers: &[(&str, &str)], folder: &Path) {
    report_run(what, own);
    for &(name, script) in peers {
        let probe = match name {
            "foma" => "command -v foma",
            "OpenFst" => "command -v fstcompile",
            "automata-lib" => "python3 -c 'import automata.fa.nfa'",
            _ => "python3 -c 'import pyformlang'",
        };
        if !shell(probe, folder)
            .stdout(Stdio::null())
            .stderr(Stdio::null())
            .status()
            .is_ok_and(|status| status.success())
        {
            println!("  {name} is not installed, and is skipped");
            continue;
        }
        let run = measure(&mut shell(script, folder), 1);
        if run.time.as_secs() >= PATIENCE.parse().unwrap() {
            println!("  {name} was stopped after {PATIENCE} s");
        } else {
            assert_eq!(run.output.trim(), answer, "{name} disagrees");
            report_run(&format!("  {name}"), &run);
        }
    }
}

fn minimise(what: &str, automaton: &Automaton, peers: usize, folder: &Path) {
    automaton.write(folder, "x");
    let own = measure(kleene(&["convert", "minimize", "x.nfa"]).current_dir(folder), 3);
    let counting = format!("'{}' convert minimize x.nfa | grep -c ' a -> '", env!("CARGO_BIN_EXE_kleene"));
    let scripts = [
        (
            "foma",
            "foma -e 'read att x.att' -e 'minimize net' -e 'write att out' -s | grep -o '[0-9]* states' | tail -1 | cut -d' ' -f1",
        ),
        (
            "OpenFst",
            "fstcompile --isymbols=symbols --osymbols=symbols x.att | fstdeterminize | fstminimize | fstprint > out; tail -1 out | awk '{ print $1 + 1 }'",
        ),
        ("automata-lib", "python3 $PEER minimize x.att"),
    ];
    race(what, &own, measure(&mut shell(&counting, folder), 1).output.trim(), &scripts[..peers], folder);
}

fn compare(what: &str, automaton: &Automaton, other: &Automaton, folder: &Path) {
    automaton.write(folder, "x");
    other.write(folder, "y");
    let own = measure(kleene(&["equiv", "x.nfa", "y.nfa"]).current_dir(folder), 9);
    let scripts = [
        (
            "foma",
            "foma -e 'read att x.att' -e 'minimize net' -e 'read att y.att' -e 'minimize net' -e 'test equivalent' -s | grep -q '^1 ' && echo equal",
        ),
        (
            "OpenFst",
            "for n in x y; do fstcompile --isymbols=symbols --osymbols=symbols $n.att | fstdeterminize > $n.fst; done; fstequivalent x.fst y.fst && echo equal",
        ),
        ("automata-lib", "python3 $PEER equiv x.att y.att"),
    ];
    assert!(own.output.starts_with("equal"), "{}", own.output);
    race(what, &own, "equal", &scripts, folder);
}

pub fn minimising() {
    let (folder, mut numbers) = (tempfile::tempdir().unwrap(), Numbers::default());
    let folder = folder.path();
    minimise("minimise: the 18th letter from the end", &Automaton::nth_from_end(18), 3, folder);
    minimise("minimise: the 21st letter from the end", &Automaton::nth_from_end(21), 0, folder);
    // Not every peer drops unreachable states, so the moves on a are made to pass through all.
    let mut large = Automaton::random(1_000_000, 1, &mut numbers);
    large.moves.iter_mut().filter(|step| step.1 == 'a').for_each(|step| step.2 = (step.0 + 387_421) % 1_000_000);
    minimise("minimise: a random DFA of a million states", &large, 2, folder);
}

pub fn comparing() {
    let (folder, mut numbers) = (tempfile::tempdir().unwrap(), Numbers::default());
    let folder = folder.path();
    let far = Automaton::nth_from_end(18);
    compare("equiv: the 18th letter from the end", &far, &far.rewritten(), folder);
    for states in [100, 300, 1000] {
        let random = Automaton::random(states, 2, &mut numbers);
        for (how, other) in [("guessing", random.rewritten()), ("padded", random.padded(&mut numbers))] {
            compare(&format!("equiv: a random NFA of {states} states, {how}"), &random, &other, folder);
        }
    }
}

pub fn parsing() {
    let folder = tempfile::tempdir().unwrap();
    let folder = folder.path();
    for (letters, peers) in [(301, 1), (100_001, 0)] {
        std::fs::write(folder.join("word"), "(n+n)*n+n*".repeat(letters / 10) + "n").unwrap();
        let own = measure(kleene(&["run", EXPRESSIONS, "--words", "word"]).current_dir(folder), 5);
        race(
            &format!("run: an expression of {letters} letters"),
            &own,
            &own.output[..6],
            &[("pyformlang", "python3 $PEER run word")][..peers],
            folder,
        );
    }
}
