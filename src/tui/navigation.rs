//! Loads what a destination needs and builds its screen. This runs where the disk may be used.

use std::path::Path;
use std::sync::Arc;

use anyhow::{Result, anyhow, bail};

use super::screen::{AnswerIn, Destination, Screen};
use super::screens::{CourseScreen, Subject, Workbench};
use crate::course::Course;
use crate::course::saved::{DraftKey, Store};
use crate::formats::{Input, ReadError, ReadOptions, printable, text};
use crate::language::Kind;

pub fn screen_for(destination: Destination, store: &mut Store) -> Result<Box<dyn Screen>> {
    let (subject, text) = match destination {
        Destination::Path(path) => return screen_for_path(&path, store),
        Destination::Exercise(course, exercise) => {
            let subject = Subject::Exercise { course, exercise: exercise.clone() };
            let text = store.load_draft(&subject.draft_key()).unwrap_or_else(|| exercise.starter.clone());
            (subject, text)
        }
        Destination::Untitled(key) => (Subject::Untitled(key.clone()), store.load_draft(&key).unwrap_or_default()),
        Destination::Homework => {
            (Subject::Homework, store.load_draft(&Subject::Homework.draft_key()).unwrap_or_default())
        }
        Destination::Answer(homework, AnswerIn::File(path)) => {
            return Ok(Box::new(workbench_for_file(&path, store)?.answering(homework)));
        }
        Destination::Answer(homework, AnswerIn::Draft(kind)) => {
            let key = DraftKey::of_homework("answer", kind);
            let text = store.load_draft(&key).unwrap_or_default();
            return Ok(Box::new(Workbench::new(Subject::Untitled(key), &text).answering(homework)));
        }
        Destination::New(kind, text) => {
            let key = store.new_untitled(kind);
            if !text.is_empty() {
                store.save_draft(&key, &text).unwrap_or_else(|error| store.notices.push(format!("{error:#}")));
            }
            (Subject::Untitled(key), text)
        }
    };
    Ok(Box::new(Workbench::new(subject, &text)))
}

fn screen_for_path(path: &Path, store: &mut Store) -> Result<Box<dyn Screen>> {
    if path.is_dir() {
        return Ok(Box::new(CourseScreen::new(Arc::new(Course::open(path)?))));
    }
    if path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("toml")) {
        let course = Arc::new(Course::open(path)?);
        store.notices.extend(course.notes.iter().cloned());
        let Some(exercise) = course.exercises().next().map(|(_, exercise)| exercise.clone()) else {
            bail!("{}", course.broken.join("\n"))
        };
        return screen_for(Destination::Exercise(course, exercise), store);
    }
    match Input::of_file(path, ReadOptions::default()) {
        Ok(input) if input.is_imported => Ok(Box::new(workbench_for_import(path, input, store))),
        _ => Ok(Box::new(workbench_for_file(path, store)?)),
    }
}

/// An import becomes a new draft, so it can overwrite neither the original nor another draft.
fn workbench_for_import(path: &Path, input: Input, store: &mut Store) -> Workbench {
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    let commented = |input: Input| {
        let notes = input.notes.iter().map(|note| {
            format!(
                "// {}\n",
                printable(note.strip_prefix(&format!("{}: ", input.name)).unwrap_or(note)).replace('\n', " ")
            )
        });
        format!("// From {}\n{}{}", printable(&name), input.text, notes.collect::<String>())
    };
    let split =
        input.has_lists.then(|| Input::of_file(path, ReadOptions { splits_lists: true }).ok()).flatten().map(commented);
    let kind = text::read(&input.text, &text::Context::default()).kind.unwrap_or(Kind::Nfa);
    let key = store.new_named(&path.file_stem().unwrap_or_default().to_string_lossy(), kind);
    let text = commented(input);
    store.save_draft(&key, &text).unwrap_or_else(|error| store.notices.push(format!("{error:#}")));
    Workbench::new(Subject::Untitled(key), &text).offering(split)
}

fn workbench_for_file(path: &Path, store: &mut Store) -> Result<Workbench> {
    let saved = match Input::of_file(path, ReadOptions::default()) {
        Err(ReadError::Missing) if Kind::of_path(path).is_some() => {
            store.notices.push(format!("{} does not exist yet. Saving will create it.", path.display()));
            None
        }
        decoded => {
            let decoded = decoded.map_err(|error| anyhow!("{}: {error}", path.display()))?;
            store.notices.extend(decoded.notes);
            Some(decoded.text)
        }
    };
    let path = path.canonicalize().or_else(|_| std::path::absolute(path))?;
    let draft =
        if saved.is_some() { store.load_file_draft(&path) } else { store.load_draft(&DraftKey::of_file(&path)) };
    let draft = draft.filter(|draft| Some(draft) != saved.as_ref());
    if draft.is_some() {
        store.notices.push(
            "Your unsaved edits to this file are restored. \"Start again\" under : returns to the file.".to_owned(),
        );
    }
    let text = draft.or_else(|| saved.clone()).unwrap_or_default();
    Ok(Workbench::new(Subject::File { path, saved }, &text))
}
