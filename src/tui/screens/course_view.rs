//! Draws the course screen.

use ratatui::layout::{Constraint, Layout, Margin, Rect};
use ratatui::text::{Line, Span};

use super::shelf::{Entry, Shelf};
use crate::course::saved::{Progress, Record, Standing};
use crate::course::{Course, Exercise, HARDEST};
use crate::tui::look::{Surface, Theme, styled};
use crate::tui::widgets::{ListCursor, progress_bar};

pub struct CourseView<'a> {
    pub course: &'a Course,
    pub progress: &'a Progress,
    pub shelves: &'a [Shelf],
    /// The exercise that `c` opens, and the words that offer it.
    pub next: Option<(&'a Exercise, &'static str)>,
    pub on_shelves: bool,
}

pub fn standing_mark(standing: Standing, theme: &Theme) -> Span<'static> {
    match standing {
        Standing::Untouched => styled("·", theme.dim),
        Standing::Started => styled("◐", theme.unsure),
        Standing::SolutionViewed => styled("◇", theme.unsure),
        Standing::PassedTests => styled("≈", theme.good),
        Standing::Proved => styled("✓", theme.good),
    }
}

/// What an exercise asks for, in a word.
pub fn exercise_label(exercise: &Exercise) -> &'static str {
    exercise
        .task
        .answer_kind()
        .filter(|_| exercise.task_name == "construct")
        .map_or(exercise.task_name, |kind| kind.noun())
}

impl CourseView<'_> {
    fn record(&self, exercise: &Exercise) -> Record {
        self.progress.record(&self.course.work_key(exercise), exercise)
    }

    /// How many exercises are done, and how many there are.
    fn tally<'e>(&self, exercises: impl Iterator<Item = &'e std::sync::Arc<Exercise>>) -> (usize, usize) {
        exercises.fold((0, 0), |(done, all), exercise| {
            (done + usize::from(self.record(exercise).standing.is_done()), all + 1)
        })
    }

    pub fn draw(&self, surface: &mut Surface, area: Rect, [shelf_cursor, entry_cursor]: [&mut ListCursor; 2]) {
        let theme = surface.theme;
        let longest =
            self.shelves.iter().map(|shelf| shelf.entries.len()).chain([self.shelves.len()]).max().unwrap_or(0) as u16;
        let lists = longest.saturating_add(2).min(area.height - 2 - (area.height / 4).max(4));
        let [header, lists, preview] =
            Layout::vertical([Constraint::Length(2), Constraint::Length(lists), Constraint::Fill(1)]).areas(area);
        let (done, all) = self.tally(self.shelves.iter().flat_map(Shelf::exercises));
        let total: Line = [format!("{done}/{all} ").into()]
            .into_iter()
            .chain(progress_bar(done, all, 10, theme))
            .chain([" ".into()])
            .collect();
        surface.split_row(
            header,
            0,
            vec![styled(" Kleene", theme.focus), styled(format!("  {}", self.course.title), theme.title)].into(),
            &total,
        );
        if let Some((next, invitation)) = self.next {
            surface.row(
                header,
                1,
                vec![styled(" c", theme.key), styled(format!(" {invitation}: "), theme.dim), next.title.clone().into()],
            );
        }

        let [left, right] =
            Layout::horizontal([Constraint::Length((area.width * 12 / 25).min(56)), Constraint::Fill(1)]).areas(lists);
        let inside = surface.pane(left, "Chapters", self.on_shelves);
        shelf_cursor.draw(surface, inside, self.shelves.len(), self.on_shelves, |row| {
            let (done, all) = self.tally(self.shelves[row].exercises());
            let bar = progress_bar(done, all, if inside.width > 40 { 8 } else { 4 }, theme)
                .into_iter()
                .chain([format!("{:>6}", format!("{done}/{all}")).into()]);
            (self.shelves[row].title.clone().into(), if all > 0 { bar.collect() } else { Line::default() })
        });
        let Some(shelf) = self.shelves.get(shelf_cursor.selected) else { return };
        let inside = surface.pane(right, &shelf.title, !self.on_shelves);
        entry_cursor
            .draw(surface, inside, shelf.entries.len(), !self.on_shelves, |row| self.row(&shelf.entries[row], theme));
        if let Some(entry) = shelf.entries.get(entry_cursor.selected) {
            self.preview(surface, preview, entry);
        }
    }

    fn row(&self, entry: &Entry, theme: &Theme) -> (Line<'static>, Line<'static>) {
        let plain = |text: String, detail: &str| (Line::from(text), Line::styled(format!("{detail} "), theme.dim));
        match entry {
            Entry::Lesson(_) => plain("  Lesson".to_owned(), ""),
            Entry::Example(example) => plain(format!("  {}", example.title), "example"),
            Entry::Untitled(key) => plain(key.name(), "draft"),
            Entry::File(path) => plain(path.file_name().unwrap_or_default().to_string_lossy().into_owned(), "file"),
            Entry::Broken(problem) => plain(
                problem.split(':').next().and_then(|file| file.rsplit('/').next()).unwrap_or_default().to_owned(),
                "",
            ),
            Entry::Exercise(exercise) => {
                let title =
                    vec![standing_mark(self.record(exercise).standing, theme), format!(" {}", exercise.title).into()];
                let level = exercise.difficulty.map_or(String::new(), |level| "•".repeat(level.into()));
                (title.into(), Line::styled(format!("{level:<0$}", usize::from(HARDEST)), theme.dim))
            }
        }
    }

    fn preview(&self, surface: &mut Surface, area: Rect, entry: &Entry) {
        let (title, text, caption) = match entry {
            Entry::Lesson(chapter) => {
                ("Lesson", self.course.chapters[*chapter].lesson.clone(), "Enter reads it all".to_owned())
            }
            Entry::Untitled(_) => (
                "Draft",
                "A document that has not been saved to a file. Kleene keeps it for you.".to_owned(),
                String::new(),
            ),
            Entry::Example(example) => ("Example", example.document.clone(), "Enter steps through it".to_owned()),
            Entry::File(path) => ("File", path.display().to_string(), String::new()),
            Entry::Broken(problem) => ("This file could not be loaded", problem.clone(), String::new()),
            Entry::Exercise(exercise) => {
                let record = self.record(exercise);
                let level = exercise.difficulty.map(|level| format!("difficulty {level} of {HARDEST}"));
                let viewed = (record.solution_viewed && record.standing.is_done())
                    .then(|| "after viewing the solution".to_owned());
                let facts = [
                    Some(exercise_label(exercise).to_owned()),
                    level,
                    Some(record.standing.wording().to_owned()),
                    viewed,
                ];
                (
                    exercise.title.as_str(),
                    exercise.prompt.clone(),
                    facts.into_iter().flatten().collect::<Vec<_>>().join(" · "),
                )
            }
        };
        let inside = surface.pane(area, title, false).inner(Margin::new(1, 0));
        let rows = surface.wrapped(&text.lines().map(Line::from).collect::<Vec<_>>(), inside.width.min(110));
        surface.rows(Rect { width: inside.width + 1, ..inside }, &rows, &mut 0);
        surface.caption(area, &caption);
    }
}
