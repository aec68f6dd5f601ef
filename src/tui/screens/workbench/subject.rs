//! What the text on the workbench is for.

use std::path::PathBuf;
use std::sync::Arc;

use crate::course::saved::DraftKey;
use crate::course::{Course, Drill, Exercise};
use crate::formats::text::Context;
use crate::language::Kind;

pub enum Subject {
    Exercise {
        course: Arc<Course>,
        exercise: Arc<Exercise>,
    },
    /// `saved` is what the file held when it was last read or written.
    File {
        path: PathBuf,
        saved: Option<String>,
    },
    Untitled(DraftKey),
    /// The language that homework is checked against.
    Homework,
}

impl Subject {
    pub fn draft_key(&self) -> DraftKey {
        match self {
            Subject::Exercise { course, exercise } => {
                DraftKey::of_exercise(&course.work_key(exercise), exercise.task.answer_kind())
            }
            Subject::File { path, .. } => DraftKey::of_file(path),
            Subject::Untitled(key) => key.clone(),
            Subject::Homework => DraftKey::of_homework("language", Kind::Lang),
        }
    }

    pub fn context(&self) -> Context {
        match self {
            Subject::Exercise { exercise, .. } => exercise.task.context(),
            Subject::File { path, .. } => Context { kind: Kind::of_path(path), alphabet: None },
            Subject::Untitled(_) | Subject::Homework => Context { kind: self.draft_key().kind(), alphabet: None },
        }
    }

    pub fn exercise(&self) -> Option<&Arc<Exercise>> {
        if let Subject::Exercise { exercise, .. } = self { Some(exercise) } else { None }
    }

    pub fn next_exercise(&self) -> Option<(Arc<Course>, Arc<Exercise>)> {
        let Subject::Exercise { course, exercise } = self else { return None };
        let (_, next) = course.exercises().skip_while(|(_, other)| other.id != exercise.id).nth(1)?;
        Some((course.clone(), next.clone()))
    }

    /// The drill and level that a generated exercise comes from.
    pub fn drill(&self) -> Option<(&'static Drill, u8)> {
        let Subject::Exercise { course, exercise } = self else { return None };
        let (name, _) = exercise.id.split_once('/').filter(|_| course.chapters.is_empty())?;
        Some((Drill::named(name).ok()?, exercise.difficulty? - 1))
    }

    /// The text that "start again" returns to.
    pub fn original(&self) -> Option<&str> {
        match self {
            Subject::Exercise { exercise, .. } => Some(&exercise.starter),
            Subject::File { saved, .. } => saved.as_deref(),
            Subject::Untitled(_) | Subject::Homework => None,
        }
    }
}
