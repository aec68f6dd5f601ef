//! Saved work on a disk that fails. A limit on the size of files stops a save partway, at the same byte every time.

use std::fs;
use std::path::Path;

use crate::support::Terminal;

const DRAFT: &str = "drafts/kleene/finite-automata/even-as.dfa";
const OLD: &str = "// Kleene draft, format 1\nstart: yesterday\n";
/// The signal kills the program in the middle of the write.
const KILLED: &str = "ulimit -c 0; ulimit -f 2";
/// With the signal ignored the write fails, as on a full disk.
const FULL: &str = "trap '' XFSZ; ulimit -f 2";

fn long_paste() -> String {
    format!("\x1b[200~// {}\n// the last line\x1b[201~", "many words ".repeat(400))
}

fn home_with_draft() -> tempfile::TempDir {
    let home = tempfile::tempdir().unwrap();
    fs::create_dir_all(home.path().join(DRAFT).parent().unwrap()).unwrap();
    fs::write(home.path().join(DRAFT), OLD).unwrap();
    home
}

fn in_the_exercise(setup: &str, home: &Path) -> Terminal {
    let mut terminal = Terminal::start_after(setup, home, &[], (80, 24));
    terminal.sees("Chapters").send("/automata/even-as\r").sees("start: yesterday");
    terminal
}

#[test]
fn a_kill_during_a_save_leaves_the_earlier_draft_whole() {
    let home = home_with_draft();
    let mut terminal = in_the_exercise(KILLED, home.path());
    assert!(!terminal.send(&long_paste()).child.wait().unwrap().success());
    let folder = home.path().join(DRAFT).with_file_name("");
    let is_cut_short = |entry: std::io::Result<fs::DirEntry>| {
        fs::read_to_string(entry.unwrap().path()).unwrap().contains("many words")
    };
    assert!(folder.read_dir().unwrap().any(is_cut_short), "the kill should have come during the write");
    assert_eq!(fs::read_to_string(home.path().join(DRAFT)).unwrap(), OLD);
    in_the_exercise("true", home.path())
        .send("accept: today")
        .until("a save", |_| fs::read_to_string(home.path().join(DRAFT)).unwrap().contains("today"));
}

#[test]
fn a_full_disk_is_reported_and_neither_text_is_lost() {
    let home = home_with_draft();
    let mut terminal = in_the_exercise(FULL, home.path());
    terminal.send(&long_paste()).sees("printed when you").send("\x11");
    terminal
        .until("the normal screen", |terminal| !terminal.parser.screen().alternate_screen())
        .sees("// the last line");
    assert_eq!(fs::read_to_string(home.path().join(DRAFT)).unwrap(), OLD);
    assert_eq!(home.path().join(DRAFT).with_file_name("").read_dir().unwrap().count(), 1);
}

#[test]
fn a_file_that_cannot_be_replaced_stays_as_it_was() {
    for (setup, reason) in [(FULL, "too large"), ("chmod a-w mine.dfa", "read-only")] {
        let home = tempfile::tempdir().unwrap();
        fs::write(home.path().join("mine.dfa"), "start: yesterday\n").unwrap();
        let mut terminal = Terminal::start_after(setup, home.path(), &["mine.dfa"], (160, 50));
        terminal.sees("start: yesterday").send(&long_paste()).sees("the last line").send("\x13").sees(reason);
        assert_eq!(fs::read_to_string(home.path().join("mine.dfa")).unwrap(), "start: yesterday\n");
    }
}
