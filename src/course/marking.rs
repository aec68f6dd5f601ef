//! Many answers to one exercise, checked in parallel and grouped by their mistakes.

use std::collections::{HashMap, HashSet};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicUsize, Ordering};

use indexmap::IndexMap;
use serde::Serialize;

use super::grade::Grade;
use super::task::{Answer, CheckError};
use crate::base::{Budget, Control, Exhausted, Limited, STACK_BYTES, fingerprint, phrase};
use crate::formats::text::print;
use crate::formats::{Input, ReadOptions};
use crate::language::{Language, Model};
use crate::regular::{Dfa, minimal_dfa};

const WORK_PER_ANSWER: u64 = 200_000_000;
const GROUPING_WORK: u64 = 2_000_000;
const WORDS_COMPARED: usize = 200;
const LARGEST_DFA_KEPT: usize = 100;
const DEEPEST_FOLDER: usize = 16;

pub type Marker = dyn Fn(Answer, &Budget) -> Result<Grade, CheckError> + Sync;

#[derive(Default, Serialize)]
pub struct Marked {
    pub file: String,
    /// `error` for a file that cannot be read.
    pub verdict: &'static str,
    pub feedback: Vec<String>,
    /// On how the file was read.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub notes: Vec<String>,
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
    mistake: Option<Identity>,
}

/// The files in these places, in order, without hidden ones and backups. What cannot be listed is kept, to be reported.
pub fn answer_files(paths: &[PathBuf]) -> Vec<PathBuf> {
    let (mut files, mut pending): (_, Vec<(PathBuf, usize)>) =
        (Vec::new(), paths.iter().rev().map(|path| (path.clone(), 0)).collect());
    while let Some((path, depth)) = pending.pop() {
        match path.read_dir().ok().filter(|_| depth == 0 || (depth < DEEPEST_FOLDER && !path.is_symlink())) {
            Some(entries) => {
                let mut inside: Vec<_> = entries
                    .flatten()
                    .filter(|entry| {
                        let name = entry.file_name().to_string_lossy().into_owned();
                        !name.starts_with('.')
                            && !name.ends_with('~')
                            && !["__MACOSX", "Thumbs.db", "desktop.ini"].contains(&&*name)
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
struct Identity {
    fingerprint: String,
    /// Kept where it is small, to be compared with languages that are only known by their words.
    minimal: Option<Dfa>,
    is_exact: bool,
}

fn words_fingerprint(language: &Language, budget: &Budget) -> Limited<String> {
    Ok(fingerprint(&phrase::join(language.first_words(WORDS_COMPARED, 60, budget)?, " ")))
}

fn identity(language: &Language, budget: &Budget) -> Option<Identity> {
    let found = budget.attempt(GROUPING_WORK, |budget| {
        let Language::Regular(nfa) = language else {
            return Ok(Identity { fingerprint: words_fingerprint(language, budget)?, minimal: None, is_exact: false });
        };
        let dfa = minimal_dfa(nfa, budget)?;
        let minimal = (dfa.state_count() <= LARGEST_DFA_KEPT).then(|| dfa.clone());
        Ok(Identity { fingerprint: fingerprint(&print(&Model::Dfa(dfa))), minimal, is_exact: true })
    });
    found.ok()?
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
    let notes = input
        .notes
        .iter()
        .map(|note| note.strip_prefix(&format!("{}: ", input.name)).unwrap_or(note).to_owned())
        .collect();
    let marked = match graded.ok().flatten().unwrap_or(Err(Exhausted::Work.into())) {
        Ok(grade) => Marked {
            file,
            verdict: grade.verdict.name(),
            witness: grade.witness().map(|word| word.text()),
            expected: grade.expected(),
            method: grade.proof.map(|proof| proof.name()),
            checked_up_to: grade.checked_up_to,
            mistake: grade.mistake.as_ref().and_then(|mistake| identity(&mistake.language, budget)),
            feedback: grade.feedback,
            notes: Vec::new(),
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
    };
    Marked { notes, ..marked }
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
pub fn common_mistakes(rows: &[Marked], budget: &Budget) -> Vec<Vec<usize>> {
    let known =
        || rows.iter().enumerate().filter_map(|(place, row)| Some((place, row.mistake.as_ref()?, &row.witness)));
    // A grammar or PDA may have the language of a regular answer, and then it has the same witness too.
    let open: HashSet<_> = known().filter(|(_, identity, _)| !identity.is_exact).map(|(.., witness)| witness).collect();
    let mut by_words = HashMap::new();
    let mut groups: IndexMap<_, Vec<usize>> = IndexMap::new();
    for (place, Identity { fingerprint, minimal, .. }, witness) in known() {
        let as_words = minimal.as_ref().filter(|_| open.contains(witness)).and_then(|dfa| {
            let words = |budget: &Budget| words_fingerprint(&Language::Regular(dfa.to_nfa()), budget);
            let words = budget.renewed().attempt(GROUPING_WORK, words).ok()??;
            // Two regular languages that differ stay apart, however late they do.
            (*by_words.entry(words.clone()).or_insert(fingerprint) == fingerprint).then_some(words)
        });
        groups.entry((as_words.unwrap_or_else(|| fingerprint.clone()), witness)).or_default().push(place);
    }
    let mut groups: Vec<_> = groups.into_values().filter(|members| members.len() > 1).collect();
    groups.sort_by_key(|members| std::cmp::Reverse(members.len()));
    groups
}
