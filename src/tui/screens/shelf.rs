//! What the course screen lists: each chapter, then the learner's documents, then files that could not be loaded.

use std::path::PathBuf;
use std::sync::Arc;

use crate::course::saved::DraftKey;
use crate::course::{Course, Example, Exercise};

#[derive(Clone)]
pub enum Entry {
    Lesson(usize),
    Example(Example),
    Exercise(Arc<Exercise>),
    Untitled(DraftKey),
    File(PathBuf),
    Broken(String),
}

pub struct Shelf {
    pub title: String,
    pub entries: Vec<Entry>,
}

impl Shelf {
    pub fn exercises(&self) -> impl Iterator<Item = &Arc<Exercise>> {
        self.entries
            .iter()
            .filter_map(|entry| if let Entry::Exercise(exercise) = entry { Some(exercise) } else { None })
    }
}

pub fn shelves(course: &Course, untitled: Vec<DraftKey>, recent: &[PathBuf]) -> Vec<Shelf> {
    let chapters = course.chapters.iter().enumerate().map(|(index, chapter)| {
        let lesson = (!chapter.lesson.is_empty()).then_some(Entry::Lesson(index));
        Shelf {
            title: chapter.title.clone(),
            entries: lesson
                .into_iter()
                .chain(chapter.examples.iter().cloned().map(Entry::Example))
                .chain(chapter.exercises.iter().cloned().map(Entry::Exercise))
                .collect(),
        }
    });
    let documents = untitled.into_iter().map(Entry::Untitled).chain(recent.iter().cloned().map(Entry::File));
    let others = [
        Shelf { title: "Your documents".to_owned(), entries: documents.collect() },
        Shelf {
            title: "Files with errors".to_owned(),
            entries: course.broken.iter().cloned().map(Entry::Broken).collect(),
        },
    ];
    chapters.chain(others).filter(|shelf| !shelf.entries.is_empty()).collect()
}
