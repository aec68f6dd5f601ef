//! How fast the app answers, measured through a pseudo-terminal.

use std::time::{Duration, Instant};

use crate::support::{Terminal, kleene, measure, percentile, report};

/// A complete DFA whose second letter jumps about, so that its diagram is a hard one.
fn automaton(states: usize) -> String {
    let rules = (0..states)
        .map(|state| format!("q{state} a -> q{}\nq{state} b -> q{}\n", (state + 1) % states, (state * 2) % states));
    format!("start: q0\naccept: q{}\n{}", states - 1, rules.collect::<String>())
}

pub fn run() {
    let home = tempfile::tempdir().unwrap();
    let first_frame = |_| {
        let start = Instant::now();
        let mut terminal = Terminal::start(home.path(), &[], (80, 24));
        terminal.sees("q quit");
        start.elapsed()
    };
    report("first frame, median of 21", percentile(&mut (0..21).map(first_frame).collect::<Vec<_>>(), 50), "");
    for states in [12, 30] {
        let name = format!("{states}.nfa");
        std::fs::write(home.path().join(&name), automaton(states) + "q1 a -> q").unwrap();
        let mut terminal = Terminal::start(home.path(), &[&name], (80, 24));
        terminal.sees("▶");
        // Each key changes the target of a move, so each needs a new layout.
        let mut keystroke = |round: usize| {
            let (key, line) = if round.is_multiple_of(2) { ("7", "q1 a -> q7") } else { ("\x7f", "q1 a -> q ") };
            // From a held key to brisk typing, so that keys arrive before, during and after a layout.
            std::thread::sleep(Duration::from_millis(30 + round as u64 * 37 % 100));
            let start = Instant::now();
            terminal.send(key).sees(line);
            start.elapsed()
        };
        let mut times: Vec<Duration> = (0..400).map(&mut keystroke).collect();
        let median = format!("median {:.1} ms", percentile(&mut times, 50).as_secs_f64() * 1e3);
        report(&format!("key to frame with {states} states, 99th percentile"), percentile(&mut times, 99), &median);
        report_idleness(&terminal);
    }
    report("verify, whole course", measure(&mut kleene(&["verify"]), 1).time, "");
}

/// Reads the processor time from /proc, so it reports only on Linux.
fn report_idleness(terminal: &Terminal) {
    let ticks = || {
        let stat = std::fs::read_to_string(format!("/proc/{}/stat", terminal.child.process_id()?)).ok()?;
        stat.split(' ').skip(13).take(2).map(|field| field.parse::<u64>().ok()).sum::<Option<u64>>()
    };
    std::thread::sleep(Duration::from_secs(1));
    let before = ticks();
    std::thread::sleep(Duration::from_secs(2));
    if let Some((before, after)) = before.zip(ticks()) {
        report("  processor time in 2 s of idleness", Duration::from_millis(10 * (after - before)), "");
    }
}
