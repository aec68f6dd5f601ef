//! Whole journeys in a real pseudo-terminal.

use std::path::Path;
use std::process::Command;

use portable_pty::PtySize;

use crate::support::Terminal;

const END: &str = "\x1b[F";
const RIGHT: &str = "\x1b[C";

fn signal(terminal: &Terminal, name: &str) {
    let id = terminal.child.process_id().unwrap().to_string();
    assert!(Command::new("sh").args(["-c", &format!("kill -{name} {id}")]).status().unwrap().success());
}

fn holds(home: &Path, relative: &str, text: &str) -> bool {
    std::fs::read_to_string(home.join(relative)).is_ok_and(|content| content.contains(text))
}

#[test]
fn three_exercises_are_solved_and_stepped_through_and_survive_a_kill() {
    let home = tempfile::tempdir().unwrap();
    let mut terminal = Terminal::start(home.path(), &[], (80, 24));
    terminal.sees("Chapters").send("/automata/even-as\r").sees("Your DFA");
    terminal
        .send("accept: even\reven a -> odd\rodd a -> even\reven b -> even\x1bc")
        .sees("rejects aba, which is in the language");
    terminal.send("w").sees("Run on aba").send(END).sees("every run got stuck");
    terminal.send("qe\rodd b -> odd\x1bc").sees("Correct, and proved.").send("q");

    terminal.send("/pushdown-automata/anbn\r").sees("Your PDA");
    terminal.send("\x01p a Z -> p A\rp a A -> p AA\rp b A -> q eps\rq b A -> q eps\x1bc").sees("n next");
    terminal
        .send("raabb\r")
        .sees("Stack")
        .send(RIGHT)
        .sees("Read a, popped Z and pushed A")
        .send("g")
        .sees("Accepted")
        .send("qq");

    terminal.send("/grammars/anbn\r").sees("Your grammar").send("\x01S -> aSb | eps\x1bc").sees("n next");
    terminal.send("raabb\r ").sees("step 3 of 3").sees("⇒ aaSbb").send("qe // last words");
    terminal
        .until("the draft to be saved", |_| holds(home.path(), "drafts/kleene/grammars/anbn.grammar", "last words"));
    signal(&terminal, "KILL");
    drop(terminal);

    let mut terminal = Terminal::start(home.path(), &[], (80, 24));
    terminal.sees(" 3/").send("\r").sees("S -> aSb | eps // last words");
    terminal.send("\x1bq/pushdown-automata/anbn\r").sees("q b A -> q eps");
    terminal.send("\x1bq/automata/even-as\r").sees("odd b -> odd");
}

#[test]
fn the_terminal_is_restored_and_the_last_keys_are_kept_however_the_program_is_ended() {
    for ending in ["quit", "TERM", "HUP"] {
        let home = tempfile::tempdir().unwrap();
        let mut terminal = Terminal::start(home.path(), &[], (80, 24));
        terminal.sees("Chapters").send("nregular\rabba").sees("1 abba");
        if ending == "quit" {
            _ = terminal.send("\x11")
        } else {
            signal(&terminal, ending)
        }
        terminal.until("the normal screen", |terminal| !terminal.parser.screen().alternate_screen());
        assert!(terminal.child.wait().unwrap().success());
        assert!(
            !terminal.parser.screen().bracketed_paste()
                && holds(home.path(), "drafts/untitled/untitled-1.regex", "abba"),
            "{ending}"
        );
    }
}

#[test]
fn a_tiny_terminal_is_survived() {
    let home = tempfile::tempdir().unwrap();
    let mut terminal = Terminal::start(home.path(), &[], (80, 24));
    terminal.sees("Chapters").send("\r").sees("Your DFA");
    for (cols, rows, text) in [(1, 1, ""), (30, 8, "Too small"), (160, 50, "Table")] {
        terminal.parser.set_size(rows.max(2), cols.max(2));
        terminal.master.resize(PtySize { rows, cols, ..PtySize::default() }).unwrap();
        terminal.sees(text);
    }
}

#[test]
fn a_draft_that_cannot_be_saved_is_printed_on_exit() {
    let home = tempfile::tempdir().unwrap();
    std::fs::write(home.path().join("drafts"), "a file where the folder should be").unwrap();
    let mut terminal = Terminal::start(home.path(), &[], (80, 24));
    terminal
        .sees("Chapters")
        .send("nregular\rabba")
        .sees("printed when you")
        .send("\x11")
        .sees("could not be saved. Here it is:\nabba");
}
