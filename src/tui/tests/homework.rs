//! Homework, and digging into a wrong answer.

use insta::assert_snapshot;

use super::driver::Driver;

const LANGUAGE: &str = "{a^n b^m | n <= m <= 2n}";

#[test]
fn a_typed_answer_is_dug_into_repaired_and_kept() {
    let mut app = Driver::course();
    assert_snapshot!("homework language", app.keys("h").paste(LANGUAGE).screen());
    app.keys("<Esc>agrammar<Enter>").paste("S -> aSb | aSbbb | ε").keys("<Esc>c").shows("✗ Your grammar");
    assert_snapshot!("homework clue", app.keys("ddd").shows("One change").screen());
    assert!(!app.screen().contains("should be"));
    app.keys("d").shows("S → aSbbb should be S → aSbb");
    app.keys("e<Left><Left><Left><Left><BS><Esc>c").shows("Correct, and proved").shows("ambiguous");
    app.restarted(None).keys("h").shows(LANGUAGE).keys("<Esc>agrammar<Enter>").shows("aSbb | ε");
}

#[test]
fn a_jflap_file_becomes_a_draft_and_its_labels_are_split_on_request() {
    let file = "<structure><type>fa</type><state id='0'><initial/><final/></state><transition><from>0</from><to>0</to><read>0,1</read></transition></structure>";
    let saved = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(saved.path(), file).unwrap();
    let mut app = Driver::course().restarted(Some(saved.path().to_owned()));
    app.shows("Some labels have commas").keys("<Down><Enter>").shows("kept as a draft").shows("q0 1 -> q0");
    app.keys("<Esc>xtikz<Enter>").shows(".tex");
}

#[test]
fn an_answer_on_disk_is_checked_again_when_it_is_saved() {
    let folder = tempfile::tempdir().unwrap();
    let (reference, answer) = (folder.path().join("sheet.regex"), folder.path().join("mine.dfa"));
    std::fs::write(&reference, "a*").unwrap();
    std::fs::write(&answer, "start: p\naccept: q\np a -> q\nq a -> q\n").unwrap();
    let mut app = Driver::course();
    app.keys("h<Esc>o").paste(reference.to_str().unwrap()).keys("<Enter>").shows("kind: regex");
    app.keys("afrom a file<Enter>").paste(answer.to_str().unwrap()).keys("<Enter>").shows("right except for ε");
    std::fs::write(&answer, "start: p\naccept: p\np a -> p\n").unwrap();
    app.wait().shows("Correct, and proved");
}
