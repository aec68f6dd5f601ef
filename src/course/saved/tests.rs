//! The promises about saved work.

use std::fs;
use std::path::Path;

use super::drafts::DraftKey;
use super::records::{Progress, Settings, Standing};
use super::store::Store;
use crate::course::catalog::Course;
use crate::language::Kind;

fn key() -> DraftKey {
    DraftKey::of_exercise("course/a", Some(Kind::Dfa))
}

fn read(root: &Path, relative: &str) -> String {
    fs::read_to_string(root.join(relative)).unwrap()
}

#[test]
fn two_copies_lose_nothing_of_each_others() {
    let home = tempfile::tempdir().unwrap();
    let (mut one, mut other) = (Store::at(home.path()), Store::at(home.path()));
    let exercise = Course::exercise_named("finite-automata/even-as").unwrap();
    one.change(|progress: &mut Progress| progress.change("x", &exercise, |record| record.reach(Standing::Proved)))
        .unwrap();
    other
        .change(|progress: &mut Progress| progress.change("y", &exercise, |record| record.reach(Standing::Started)))
        .unwrap();
    let progress: Progress = one.load();
    assert_eq!(["x", "y"].map(|key| progress.record(key, &exercise).standing), [Standing::Proved, Standing::Started]);

    one.save_draft(&key(), "first").unwrap();
    one.save_draft(&key(), "second").unwrap();
    other.save_draft(&key(), "third").unwrap();
    assert_eq!(one.load_draft(&key()).unwrap(), "third");
    assert_eq!(read(home.path(), "drafts/course/a.other-1.dfa"), "// Kleene draft, format 1\nsecond");
    assert!(one.notices.is_empty() && other.notices[0].contains("a.other-1.dfa"));
}

#[test]
fn a_verdict_does_not_outlive_a_change_of_the_question() {
    let [exercise, changed] =
        ["finite-automata/even-as", "finite-automata/contains-aba"].map(|id| Course::exercise_named(id).unwrap());
    let mut progress = Progress::default();
    progress.change("x", &exercise, |record| record.reach(Standing::Proved));
    assert_eq!(progress.record("x", &changed).standing, Standing::Started);
}

#[test]
fn damaged_files_are_set_aside() {
    let home = tempfile::tempdir().unwrap();
    let mut store = Store::at(home.path());
    store.save_draft(&key(), "text").unwrap();
    fs::write(home.path().join("settings.toml"), "format = 1\ntheme = [").unwrap();
    fs::write(home.path().join("drafts/course/a.dfa"), "\0\0\0\0").unwrap();
    store.change(|settings: &mut Settings| settings.theme = Some("dark".into())).unwrap();
    assert_eq!(store.load_draft(&key()), None);
    assert_eq!(read(home.path(), "settings.damaged-1.toml"), "format = 1\ntheme = [");
    assert_eq!(read(home.path(), "drafts/course/a.damaged-1.dfa"), "\0\0\0\0");
    assert_eq!(store.notices.len(), 2);
}

#[test]
fn newer_formats_are_left_alone() {
    let home = tempfile::tempdir().unwrap();
    let mut store = Store::at(home.path());
    store.save_draft(&key(), "").unwrap();
    fs::write(home.path().join("settings.toml"), "format = 2").unwrap();
    fs::write(home.path().join("drafts/course/a.dfa"), "// Kleene draft, format 2\nnew").unwrap();
    assert!(store.change(|_: &mut Settings| ()).unwrap_err().to_string().contains("newer"));
    store.save_draft(&key(), "old").unwrap();
    assert_eq!(Store::at(home.path()).load_draft(&key()).unwrap(), "old");
    assert_eq!(read(home.path(), "settings.toml"), "format = 2");
    assert_eq!(read(home.path(), "drafts/course/a.dfa"), "// Kleene draft, format 2\nnew");
}

#[test]
fn files_of_format_1_open_whole() {
    let home = tempfile::tempdir().unwrap();
    let progress = "format = 1\n[exercises.\"kleene/finite-automata/even-as\"]\nstanding = \"proved\"\nsolution_viewed = true\nhints = 2\nmisses = 3\nfingerprint = \"FP\"\n";
    let exercise = Course::exercise_named("finite-automata/even-as").unwrap();
    fs::write(home.path().join("progress.toml"), progress.replace("FP", &exercise.fingerprint)).unwrap();
    fs::write(
        home.path().join("settings.toml"),
        "format = 1\ntheme = \"light\"\nrecent_files = [\"a.dfa\"]\n[last_exercise]\nkleene = \"x\"",
    )
    .unwrap();
    let mut store = Store::at(home.path());
    let record = store.load::<Progress>().record("kleene/finite-automata/even-as", &exercise);
    assert_eq!((record.standing, record.solution_viewed, record.hints, record.misses), (Standing::Proved, true, 2, 3));
    let settings: Settings = store.load();
    assert_eq!(
        (settings.theme.unwrap().as_str(), settings.recent_files.len(), settings.last_exercise["kleene"].as_str()),
        ("light", 1, "x")
    );
}
