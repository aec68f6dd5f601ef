//! What is kept besides drafts.

use std::collections::BTreeMap;
use std::path::PathBuf;

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use crate::course::exercise::Exercise;
use crate::course::grade::Verdict;

/// A TOML file in the data folder.
pub trait Stored: Serialize + DeserializeOwned + Default {
    const FILE: &str;
}

/// The best that an exercise has reached.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Standing {
    #[default]
    Untouched,
    Started,
    SolutionViewed,
    PassedTests,
    Proved,
}

impl Standing {
    pub fn is_done(self) -> bool {
        self >= Standing::PassedTests
    }

    pub fn wording(self) -> &'static str {
        match self {
            Standing::Untouched => "untouched",
            Standing::Started => "started",
            Standing::SolutionViewed => "solution viewed",
            Standing::PassedTests => "passed every test",
            Standing::Proved => "proved correct",
        }
    }
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Record {
    pub standing: Standing,
    /// Whether the solution was seen before the exercise was done.
    pub solution_viewed: bool,
    pub hints: usize,
    /// How many checks found the answer wrong.
    pub misses: usize,
    /// Of the exercise as it was when the standing was reached.
    pub fingerprint: String,
}

impl Record {
    pub fn reach(&mut self, standing: Standing) {
        self.solution_viewed |= standing == Standing::SolutionViewed && !self.standing.is_done();
        self.standing = self.standing.max(standing);
    }

    pub fn note_verdict(&mut self, verdict: Verdict) {
        self.misses += usize::from(verdict == Verdict::Incorrect);
        self.reach(match verdict {
            Verdict::Correct => Standing::Proved,
            Verdict::PassedTests => Standing::PassedTests,
            Verdict::Incorrect | Verdict::GaveUp => Standing::Started,
        });
    }
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Progress {
    exercises: BTreeMap<String, Record>,
}

impl Stored for Progress {
    const FILE: &str = "progress.toml";
}

impl Progress {
    /// A verdict on an exercise that has since changed no longer counts.
    pub fn record(&self, key: &str, exercise: &Exercise) -> Record {
        let mut record = self.exercises.get(key).cloned().unwrap_or_default();
        if record.fingerprint != exercise.fingerprint {
            record.standing = record.standing.min(Standing::Started);
            record.fingerprint.clone_from(&exercise.fingerprint);
        }
        record
    }

    /// The records whose key is this one, or if it ends in `/`, begins with it.
    pub fn under(&self, key: &str) -> impl Iterator<Item = &Record> {
        self.exercises
            .iter()
            .filter(move |(own, _)| if key.ends_with('/') { own.starts_with(key) } else { *own == key })
            .map(|(_, record)| record)
    }

    pub fn change(&mut self, key: &str, exercise: &Exercise, change: impl FnOnce(&mut Record)) {
        let mut record = self.record(key, exercise);
        change(&mut record);
        self.exercises.insert(key.to_owned(), record);
    }
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Settings {
    pub theme: Option<String>,
    /// For each course, the id of the exercise last opened.
    pub last_exercise: BTreeMap<String, String>,
    /// Files opened or saved, latest first.
    pub recent_files: Vec<PathBuf>,
}

impl Stored for Settings {
    const FILE: &str = "settings.toml";
}

impl Settings {
    pub fn remember_file(&mut self, path: PathBuf) {
        const KEPT: usize = 20;
        self.recent_files.retain(|known| *known != path && known.to_str().is_some());
        if path.to_str().is_some() {
            self.recent_files.insert(0, path);
        }
        self.recent_files.truncate(KEPT);
    }
}
