//! What must hold of any bytes at all, for each parser. `fuzz/` searches for bytes that break it, and the tests
//! replay what it has found. Other builds leave this module out.

use std::sync::{Arc, LazyLock};

use crate::base::{Budget, Limited};
use crate::course::saved::{DraftKey, Progress, Settings, Store};
use crate::course::{Answer, CheckError, Course, Exercise};
use crate::formats::text::{self, Context};
use crate::formats::{Diagnostic, Format, Input, Problem, ReadOptions, export, printable};
use crate::language::{Kind, Model};
use crate::tui::Themes;

/// Enough to get past the parser and into what uses its result.
const WORK: u64 = 20_000;

pub type Check = fn(&[u8]);

/// One parser reads all the kinds of its family, and a `kind:` line chooses among them.
pub const PARSERS: &[(&str, Check)] = &[
    ("automaton", |bytes| document(bytes, Kind::Nfa)),
    ("regex", |bytes| document(bytes, Kind::Regex)),
    ("grammar", |bytes| document(bytes, Kind::Grammar)),
    ("pda", |bytes| document(bytes, Kind::Pda)),
    ("lang", |bytes| document(bytes, Kind::Lang)),
    ("tm", |bytes| document(bytes, Kind::Tm)),
    ("ram", |bytes| document(bytes, Kind::Ram)),
    ("rewriting", |bytes| document(bytes, Kind::Unrestricted)),
    ("transducer", |bytes| document(bytes, Kind::Transducer)),
    ("problem", |bytes| document(bytes, Kind::Formula)),
    ("word", word),
    ("jflap", |bytes| document(bytes, Kind::Nfa)),
    ("exercise", exercise),
    ("answer", answer),
    ("saved", saved),
];

/// Panics if the parser does, or if its result is unsound. Runs on a stack of the size that the program uses.
pub fn try_parser(name: &str, bytes: &[u8]) {
    let (_, check) = PARSERS.iter().find(|(own, _)| *own == name).expect("the name of a parser");
    let bytes = bytes.to_vec();
    let outcome = crate::base::spawn_worker(move || check(&bytes)).expect("a thread").join();
    outcome.unwrap_or_else(|panic| std::panic::resume_unwind(panic));
}

fn briefly<T>(task: impl FnOnce(&Budget) -> Limited<T>) -> Option<T> {
    Budget::default().attempt(WORK, task).ok().flatten()
}

fn decoded(bytes: &[u8], kind: Kind) -> Option<Input> {
    let options = ReadOptions { splits_lists: bytes.len().is_multiple_of(2) };
    Input::of_stream("input", Some(kind), bytes, options).map_err(|error| error.to_string()).ok()
}

fn points_into(text: &str, found: &[Diagnostic]) {
    for diagnostic in found {
        assert!(text.get(diagnostic.span.range()).is_some(), "a span outside the text: {diagnostic:?}");
    }
    let problem = Problem::new("input", text, &found[..found.len().min(2)]);
    let shown = anstream::adapter::strip_str(&problem.render()).to_string();
    assert_eq!(printable(&shown), shown, "a control character in a message");
}

fn prints_and_reads_back(model: &Model) {
    let printed = text::print(model);
    assert_eq!(printable(&printed), printed, "a control character in a document");
    match text::read(&printed, &Context::default()).document {
        Ok(again) if matches!(model.kind(), Kind::Regex | Kind::LSystem | Kind::Pcp | Kind::Word) => {
            assert_eq!(text::print(&again.model), printed, "read back as something else")
        }
        Ok(again) => assert_eq!(again.model.state_count(), model.state_count(), "states changed in:\n{printed}"),
        Err(errors) => panic!("not read back: {}\n{printed}", errors[0].message),
    }
}

fn document(bytes: &[u8], kind: Kind) {
    let Some(input) = decoded(bytes, kind) else { return };
    let reading = text::read(&input.text, &Context { kind: input.kind, alphabet: None });
    assert!(reading.marks.iter().all(|mark| input.text.get(mark.span.range()).is_some()), "a mark outside the text");
    match reading.document {
        Err(errors) => points_into(&input.text, &errors),
        Ok(document) => {
            points_into(&input.text, &document.notes);
            prints_and_reads_back(&document.model);
            briefly(|budget| Ok(export(&document.model, None, Format::Table, budget)));
        }
    }
}

/// The small parsers of what is typed on one line.
fn word(bytes: &[u8]) {
    document(bytes, Kind::Word);
    let typed = String::from_utf8_lossy(bytes);
    for source in ["regex:(a+b)*", "word:'if' 'i' 'then'", "ram:halt"] {
        let (kind, written) = text::split_kind(source).expect("a kind");
        let model = text::read(written, &Context::of_kind(kind)).document.expect("a document").model;
        text::foreign_symbol(&text::read_input(&typed, &model), &model);
    }
    text::read_map(&typed).ok();
    text::read_names(&typed, &|name| name.len() > 2);
    text::read_fraction(&typed);
}

fn exercise(bytes: &[u8]) {
    let Some(input) = decoded(bytes, Kind::Word) else { return };
    match Exercise::parse(String::new(), "input", &input.text) {
        Err(problem) => _ = problem.render(),
        Ok(exercise) => checks(&exercise, exercise.solution.as_deref().unwrap_or_default()),
    }
}

fn checks(exercise: &Exercise, text: &str) {
    exercise.task.details();
    match briefly(|budget| Ok(exercise.task.check(Answer::from(text), budget))) {
        Some(Err(CheckError::Answer(errors))) => points_into(text, &errors),
        Some(Err(error)) => _ = exercise.describe(&error),
        Some(Ok(_)) | None => {}
    }
}

/// An answer that is not a document. Its first line is the id of a bundled exercise.
fn answer(bytes: &[u8]) {
    static EXERCISES: LazyLock<Vec<Arc<Exercise>>> =
        LazyLock::new(|| Course::bundled().exercises().map(|(_, exercise)| exercise.clone()).collect());
    let Some(input) = decoded(bytes, Kind::Word) else { return };
    let Some((id, text)) = input.text.split_once('\n') else { return };
    EXERCISES.iter().filter(|exercise| exercise.id == id).for_each(|exercise| checks(exercise, text));
}

/// The same bytes as every file of a data folder, and as a course's chapter file.
fn saved(bytes: &[u8]) {
    let home = tempfile::tempdir().expect("a folder");
    let key = DraftKey::of_exercise("draft", None);
    std::fs::create_dir(home.path().join("drafts")).expect("a folder");
    for name in ["progress.toml", "settings.toml", "theme.toml", "chapter.toml", "drafts/draft.txt"] {
        std::fs::write(home.path().join(name), bytes).expect("a file");
    }
    Themes::find(home.path(), false, false).load("theme").ok();
    let chapters = Course::open(home.path()).into_iter().flat_map(|course| course.chapters);
    chapters.flat_map(|chapter| chapter.examples).for_each(|example| _ = example.parts());
    let mut store = Store::at(home.path());
    store.load::<Progress>();
    store.load::<Settings>();
    store.load_draft(&key);
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn what_the_fuzzer_found_stays_mended() {
        let finds = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/finds");
        for file in finds.read_dir().unwrap().map(|entry| entry.unwrap().path()) {
            println!("{}", file.display());
            try_parser(file.extension().unwrap().to_str().unwrap(), &std::fs::read(&file).unwrap());
        }
    }
}
