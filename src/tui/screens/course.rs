//! The course screen: chapters with their progress, and the way to everything else.

use std::sync::Arc;

use crossterm::event::{KeyCode, KeyEvent, MouseEvent, MouseEventKind};
use ratatui::layout::{Position, Rect};

use super::comparison::ComparisonScreen;
use super::course_view::{CourseView, exercise_label};
use super::documents::{ask_for_example, ask_for_file, ask_for_kind};
use super::practice;
use super::shelf::{Entry, Shelf, shelves};
use crate::base::phrase;
use crate::course::translations;
use crate::course::{Chapter, Course, Exercise};
use crate::tui::dialogs::{Menu, Page};
use crate::tui::keymap::Command;
use crate::tui::look::Surface;
use crate::tui::screen::{Action, Context, Destination, Screen, Shared, callback};
use crate::tui::widgets::{ListCursor, scroll_of_key, scroll_of_mouse};

pub struct CourseScreen {
    course: Arc<Course>,
    shelves: Vec<Shelf>,
    shelf: ListCursor,
    entry: ListCursor,
    on_shelves: bool,
    /// The exercise that the selection last jumped to.
    followed: Option<String>,
}

impl CourseScreen {
    pub fn new(course: Arc<Course>) -> Self {
        let shelves = shelves(&course, Vec::new(), &[]);
        Self {
            course,
            shelves,
            shelf: ListCursor::default(),
            entry: ListCursor::default(),
            on_shelves: false,
            followed: None,
        }
    }

    /// The first exercise not yet done, counting from the one last opened.
    fn next(&self, shared: &Shared) -> Option<&Arc<Exercise>> {
        let all: Vec<&Arc<Exercise>> = self.course.exercises().map(|(_, exercise)| exercise).collect();
        let last = shared.settings.last_exercise.get(&self.course.key);
        let (before, from) = all.split_at(all.iter().position(|exercise| Some(&exercise.id) == last).unwrap_or(0));
        let is_open = |exercise: &&Arc<Exercise>| {
            !shared.progress.record(&self.course.work_key(exercise), exercise).standing.is_done()
        };
        from.iter().chain(before).copied().find(is_open)
    }

    fn select(&mut self, id: &str) {
        for (row, shelf) in self.shelves.iter().enumerate() {
            if let Some(entry) =
                shelf.entries.iter().position(|entry| matches!(entry, Entry::Exercise(exercise) if exercise.id == id))
            {
                (self.shelf.selected, self.entry.selected, self.on_shelves) = (row, entry, false);
            }
        }
    }

    fn entries(&self) -> &[Entry] {
        self.shelves.get(self.shelf.selected).map_or(&[], |shelf| &shelf.entries)
    }

    fn open(&self, entry: Option<&Entry>, cx: &mut Context) {
        match entry.cloned() {
            Some(Entry::Lesson(chapter)) => {
                cx.push(Page::of_text(&self.course.chapters[chapter].title, &self.course.chapters[chapter].lesson))
            }
            Some(Entry::Exercise(exercise)) => cx.open(Destination::Exercise(self.course.clone(), exercise)),
            Some(Entry::Example(example)) => practice::open_example::<Self>(&example, cx),
            Some(Entry::Untitled(key)) => cx.open(Destination::Untitled(key)),
            Some(Entry::File(path)) => cx.open(Destination::Path(path)),
            Some(Entry::Broken(problem)) => cx.push(Page::of_text("This file could not be loaded", &problem)),
            None => {}
        }
    }

    /// A single step past either end of a chapter goes on into the next.
    fn shift(&mut self, by: i32) {
        let (count, shelf) = (self.entries().len(), self.shelf.selected);
        let leaves = (by == 1 && self.entry.selected + 1 >= count) || (by == -1 && self.entry.selected == 0);
        if self.on_shelves || leaves {
            self.shelf.shift(by, self.shelves.len());
            if self.shelf.selected != shelf {
                self.entry.selected = if by < 0 && !self.on_shelves { self.entries().len() - 1 } else { 0 };
            }
        } else {
            self.entry.shift(by, count);
        }
    }

    fn search(&self, cx: &mut Context) {
        let action = |(chapter, exercise): (&Chapter, &Arc<Exercise>)| {
            let destination = Destination::Exercise(self.course.clone(), exercise.clone());
            let keywords = format!("{} {} {}", exercise.id, exercise_label(exercise), exercise.prompt);
            let keywords =
                format!("{keywords} {}", translations(&format!("{} {} {keywords}", chapter.title, exercise.title)));
            Action {
                keywords,
                tags: exercise_label(exercise).to_owned(),
                ..Action::new(&exercise.title, &chapter.title, Box::new(|_, cx| cx.open(destination)))
            }
        };
        let lessons = self.course.chapters.iter().filter(|chapter| !chapter.lesson.is_empty()).map(|chapter| {
            let page = Page::of_text(&chapter.title, &chapter.lesson);
            let read = Action::new(format!("Lesson: {}", chapter.title), "", Box::new(|_, cx| cx.push(page)));
            Action { keywords: format!("{} {}", chapter.lesson, translations(&chapter.title)), ..read }
        });
        cx.push(Menu::new(cx.id, "Search the course", self.course.exercises().map(action).chain(lessons).collect()));
    }
}

impl Screen for CourseScreen {
    fn commands(&self) -> Vec<Command> {
        let lesson = matches!(self.entries().first(), Some(Entry::Lesson(_))).then_some(Command::Lesson);
        let always = [
            Command::Open,
            Command::Search,
            Command::Homework,
            Command::Drills,
            Command::NewDocument,
            Command::OpenFile,
            Command::Review,
            Command::Examples,
            Command::Compare,
            Command::Continue,
            Command::NextPane,
        ];
        always.into_iter().chain(lesson).collect()
    }

    fn perform(&mut self, command: Command, cx: &mut Context) {
        match command {
            Command::Open if self.on_shelves => self.on_shelves = false,
            Command::Open => self.open(self.entries().get(self.entry.selected), cx),
            Command::Lesson => self.open(self.entries().first(), cx),
            Command::Continue => match self.next(cx.shared) {
                Some(next) => cx.open(Destination::Exercise(self.course.clone(), next.clone())),
                None => cx.say("Every exercise is done."),
            },
            Command::Search => self.search(cx),
            Command::Homework => cx.open(Destination::Homework),
            Command::Drills => practice::ask_for_drill::<Self>(cx),
            Command::Review => practice::review::<Self>(&self.course, cx),
            Command::Examples => ask_for_example(cx),
            Command::Compare => ComparisonScreen::ask::<Self>(None, cx),
            Command::NewDocument => ask_for_kind(cx),
            Command::OpenFile => ask_for_file::<Self>(cx),
            Command::NextPane => self.on_shelves = !self.on_shelves,
            _ => {}
        }
    }

    fn legend(&self) -> &'static [(&'static str, &'static str)] {
        &[
            ("· ◐ ◇", "Untouched, started, solution viewed"),
            ("≈ ✓", "Passed every test, proved correct"),
            ("•••", "Difficulty, from one to five"),
        ]
    }

    fn tick(&mut self, cx: &mut Context) {
        let last = cx.shared.settings.last_exercise.get(&self.course.key).cloned();
        let wanted = last.or_else(|| self.next(cx.shared).map(|next| next.id.clone())).unwrap_or_default();
        if self.followed.is_none() && !self.course.broken.is_empty() {
            cx.say(format!(
                "{} could not be loaded: see \"Files with errors\".",
                phrase::count(self.course.broken.len(), "file")
            ));
        }
        self.course.notes.iter().take(3).filter(|_| self.followed.is_none()).for_each(|note| cx.say(note));
        if self.followed.replace(wanted.clone()).as_ref() != Some(&wanted) {
            self.select(&wanted);
        }
        let refresh = |untitled| {
            callback(|screen: &mut Self, cx| {
                screen.shelves = shelves(&screen.course, untitled, &cx.shared.settings.recent_files)
            })
        };
        cx.disk(|store| store.untitled_drafts(), refresh);
    }

    fn key(&mut self, key: KeyEvent, _: &mut Context) -> bool {
        match (key.code, scroll_of_key(key)) {
            (KeyCode::Left | KeyCode::Right, _) => self.on_shelves = key.code == KeyCode::Left,
            (_, Some((_, by))) => self.shift(by),
            (KeyCode::Char('j'), _) => self.shift(1),
            (KeyCode::Char('k'), _) => self.shift(-1),
            _ => return false,
        }
        true
    }

    fn mouse(&mut self, event: MouseEvent, cx: &mut Context) {
        let is_click = matches!(event.kind, MouseEventKind::Down(_));
        if let Some((_, by)) = scroll_of_mouse(event) {
            self.on_shelves = self.shelf.area.contains(Position::new(event.column, event.row));
            self.shift(by);
        } else if let Some(row) = self.shelf.row_at(event, self.shelves.len()).filter(|_| is_click) {
            (self.shelf.selected, self.entry.selected, self.on_shelves) = (row, 0, true);
        } else if let Some(row) = self.entry.row_at(event, self.entries().len()).filter(|_| is_click) {
            if row == self.entry.selected && !self.on_shelves {
                self.perform(Command::Open, cx);
            }
            (self.entry.selected, self.on_shelves) = (row, false);
        }
    }

    fn draw(&mut self, surface: &mut Surface, area: Rect, cx: &mut Context) {
        let next = self.next(cx.shared).cloned();
        let invitation = |next: &Exercise| match cx.shared.settings.last_exercise.get(&self.course.key) {
            None => "Start with",
            Some(last) if *last == next.id => "Continue where you left off",
            Some(_) => "Next",
        };
        let next = next.as_deref().map(|next| (next, invitation(next)));
        let view = CourseView {
            course: &self.course,
            progress: &cx.shared.progress,
            shelves: &self.shelves,
            next,
            on_shelves: self.on_shelves,
        };
        view.draw(surface, area, [&mut self.shelf, &mut self.entry]);
    }
}
