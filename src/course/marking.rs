//! Many answers to one exercise, checked in parallel and grouped by their mistakes.

use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicUsize, Ordering};

use indexmap::IndexMap;
use serde::Serialize;

use super::grade::Grade;
use super::task::{Answer, CheckError};
use crate::base::{Budget, Control, Exhausted, STACK_BYTES, fingerprint, phrase};
use crate::formats::text::print;
use crate::formats::{Input, ReadOptions};
use crate::language::{Language, Model};
use crate::regular::minimal_dfa;

const WORK_PER_ANSWER: u64 = 200_000_000;
const GROUPING_WORK: u64 = 2_000_000;
const WORDS_COMPARED: usize = 200;
const DEEPEST_FOLDER: usize = 16;

pub type Marker = dyn Fn(Answer, &Budget) -> Result<Grade, CheckError> + Sync;

#[derive(Default, Serialize)]
pub struct Marked {
    pub file: String,
    /// `error` for a file that cannot be read.
    pub verdict: &'static str,
    pub feedback: Vec<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub witness: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub expected: Option<&'static str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    method: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    checked_up_to: Option<usize>,
    /// The same for answers with the same wrong language.
    #[serde(skip)]
    mistake: Option<String>,
}

/// The files in these places, in order, without hidden ones. What cannot be listed is kept, to be reported.
pub fn answer_files(paths: &[PathBuf]) -> Vec<PathBuf> {
    let (mut files, mut pending): (_, Vec<(PathBuf, usize)>) =
        (Vec::new(), paths.iter().rev().map(|path| (path.clone(), 0)).collect());
    while let Some((path, depth)) = pending.pop() {
        match path.read_dir().ok().filter(|_| depth == 0 || (depth < DEEPEST_FOLDER && !path.is_symlink())) {
            Some(entries) => {
                let mut inside: Vec<_> = entries
                    .flatten()
                    .filter(|entry| {
                        !entry.file_name().to_string_lossy().starts_with('.') && entry.file_name() != "__MACOSX"
                    })
                    .map(|entry| (entry.path(), depth + 1))
                    .collect();
                inside.sort();
                pending.extend(inside.into_iter().rev());
            }
            None => files.push(path),
        }
    }
    files
}

/// A regular language is known by its minimal DFA, and any other by its first words.
fn identity(language: &Language, budget: &Budget) -> Option<String> {
    let text = budget.attempt(GROUPING_WORK, |budget| match language {
        Language::Regular(nfa) => Ok(print(&Model::Dfa(minimal_dfa(nfa, budget)?))),
        other => Ok(phrase::join(other.first_words(WORDS_COMPARED, 60, budget)?, " ")),
    });
    text.ok()?.map(|text| fingerprint(&text))
}

fn mark(path: &Path, marker: &Marker, options: ReadOptions, budget: &Budget) -> Marked {
    let file = path.to_string_lossy().into_owned();
    let stopped =
        |verdict, reason: String| Marked { file: file.clone(), verdict, feedback: vec![reason], ..Marked::default() };
    let input = match Input::of_file(path, options) {
        Ok(input) => input,
        Err(error) => return stopped("error", error.to_string()),
    };
    let graded = budget.attempt(WORK_PER_ANSWER, |budget| {
        Ok(marker(Answer { text: &input.text, kind: input.kind, is_brief: true }, budget))
    });
    match graded.ok().flatten().unwrap_or(Err(Exhausted::Work.into())) {
        Ok(grade) => Marked {
            file,
            verdict: grade.verdict.name(),
            witness: grade.witness().map(|word| word.text()),
            expected: grade.expected(),
            method: grade.proof.map(|proof| proof.name()),
            checked_up_to: grade.checked_up_to,
            mistake: grade.mistake.as_ref().and_then(|mistake| identity(&mistake.language, budget)),
            feedback: grade.feedback,
        },
        Err(CheckError::Limit(limit)) => {
            stopped("undecided", format!("The check gave up, so this is neither right nor wrong. {limit}"))
        }
        Err(CheckError::Answer(errors)) => stopped(
            "error",
            errors
                .first()
                .map(|error| format!("Line {}: {}", error.span.position(&input.text).0, error.sentences()))
                .unwrap_or_default(),
        ),
        Err(error) => stopped("error", error.sentences()),
    }
}

/// In the order of the files. `done` is called after each.
pub fn mark_all(
    files: &[PathBuf],
    marker: &Marker,
    options: ReadOptions,
    budget: &Budget,
    done: &(dyn Fn() + Sync),
) -> Vec<Marked> {
    let (next, limits) = (AtomicUsize::new(0), budget.limits());
    let work = || {
        let (mut rows, budget) = (Vec::new(), Budget::new(limits, std::sync::Arc::new(Control::default())));
        while let Some((place, file)) =
            Some(next.fetch_add(1, Ordering::Relaxed)).and_then(|place| Some((place, files.get(place)?)))
        {
            rows.push((place, mark(file, marker, options, &budget.renewed())));
            done();
        }
        rows
    };
    let mut rows = std::thread::scope(|scope| {
        let cores = std::thread::available_parallelism().map_or(1, usize::from);
        let helpers: Vec<_> = (1..cores)
            .filter_map(|_| std::thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, work).ok())
            .collect();
        let mut rows = work();
        helpers
            .into_iter()
            .for_each(|helper| rows.extend(helper.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))));
        rows
    });
    rows.sort_by_key(|row| row.0);
    rows.into_iter().map(|row| row.1).collect()
}

/// The rows that share a wrong language with another, the largest group first.
pub fn common_mistakes(rows: &[Marked]) -> Vec<Vec<usize>> {
    let mut groups: IndexMap<_, Vec<usize>> = IndexMap::new();
    rows.iter()
        .enumerate()
        .filter(|(_, row)| row.mistake.is_some())
        .for_each(|(place, row)| groups.entry((&row.mistake, &row.witness)).or_default().push(place));
    let mut groups: Vec<_> = groups.into_values().filter(|members| members.len() > 1).collect();
    groups.sort_by_key(|members| std::cmp::Reverse(members.len()));
    groups
}
