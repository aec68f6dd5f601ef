//! Draws the workbench.

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Margin, Rect};
use ratatui::text::Line;
use unicode_width::UnicodeWidthStr;

use super::preview::Emphasis;
use super::state::{Focus, Workbench};
use super::subject::Subject;
use crate::course::saved::Standing;
use crate::formats::text::Part;
use crate::language::Kind;
use crate::tui::look::{Surface, Theme, styled};
use crate::tui::screen::Context;
use crate::tui::screens::course_view::standing_mark;
use crate::tui::widgets::progress_bar;

/// The border, the line numbers and the cursor.
const EDITOR_TRIM: usize = 6;

impl Workbench {
    pub(super) fn draw_all(&mut self, surface: &mut Surface, area: Rect, cx: &mut Context) {
        let theme = surface.theme;
        self.preview.follow(self.sheet.document.as_ref(), cx);
        let prompt = surface.wrapped(&self.prompt().lines().map(Line::from).collect::<Vec<_>>(), area.width - 2);
        let report = surface.wrapped(&self.report_paragraphs(theme), area.width - 4);
        // While typing the panes keep their size; a verdict may then take up to half the screen.
        let least = (area.height / 8).clamp(2, 6);
        let report_rows =
            if self.focus == Focus::Editor { least } else { (report.len() as u16).min(area.height / 2 - 3).max(least) };
        let (prompt_rows, result_rows) =
            ((prompt.len() as u16).min(area.height / 3), if self.is_zoomed { 0 } else { report_rows + 2 });
        let [header, asked, panes, result] =
            Layout::vertical([Length(1), Length(prompt_rows), Fill(1), Length(result_rows)]).areas(area);
        self.draw_header(surface, header, cx);
        for (y, row) in prompt.iter().enumerate() {
            surface.put_line(asked, (1, y as i32), row);
        }
        if prompt.len() > asked.height.into() && self.subject.exercise().is_some() {
            surface.caption(asked, "… p shows it all");
        }

        let [editor, picture] = Layout::horizontal([Length(self.editor_width(area.width)), Fill(1)]).areas(panes);
        self.editor_area = editor;
        if !self.is_zoomed {
            let noun = self.sheet.kind.map_or(if self.sheet.is_plain() { "answer" } else { "text" }, Kind::noun);
            let inside = surface.pane(editor, &format!("Your {noun}"), self.focus == Focus::Editor);
            self.sheet.draw(surface, inside, self.focus == Focus::Editor);
            let inside = surface.pane(result, "Result", self.focus == Focus::Result).inner(Margin::new(1, 0));
            surface.rows(Rect { width: inside.width + 1, ..inside }, &report, &mut self.report.first_row);
        }
        self.report.area = result;
        let at_cursor = self
            .sheet
            .current()
            .filter(|_| self.focus == Focus::Editor)
            .map(|document| document.parts_at(self.sheet.view.editor.offset()));
        let clue = self.report.latest_clue().cloned().unwrap_or_default();
        let parts: Vec<Part> = at_cursor.into_iter().flatten().chain(clue.parts).collect();
        let states = self.builder.map_or(clue.states, |builder| vec![builder.chosen]);
        let emphasis = Emphasis {
            states,
            parts,
            is_dimmed: self.sheet.current().is_none(),
            has_focus: self.focus == Focus::Picture,
        };
        self.preview.area = picture;
        match self.shown_exhibit() {
            Some(exhibit) => exhibit.draw(surface, picture, emphasis.has_focus, cx),
            None => self.preview.draw(surface, picture, emphasis, cx),
        }
    }

    fn prompt(&self) -> &str {
        match (&self.subject, &self.homework) {
            (Subject::Exercise { exercise, .. }, _) => &exercise.prompt,
            (Subject::Homework, _) => {
                "Type the language from your sheet, and see that it is read as you mean it. Then press Esc and a to give your answer."
            }
            (_, homework) => homework.as_ref().map_or("", |homework| &homework.prompt),
        }
    }

    /// A machine's picture gets most of the room, unless the lines are long.
    fn editor_width(&self, total: u16) -> u16 {
        if self.is_zoomed {
            return 0;
        }
        let longest = self.sheet.view.editor.lines().iter().take(500).map(|line| line.width()).max().unwrap_or(0);
        let usual = if matches!(self.sheet.kind, Some(Kind::Regex | Kind::Grammar | Kind::Lang)) {
            total * 9 / 20
        } else {
            (total * 7 / 20).min(40)
        };
        (longest + EDITOR_TRIM).next_multiple_of(4).clamp(usual.into(), usize::from(total / 2)) as u16
    }

    fn draw_header(&self, surface: &mut Surface, area: Rect, cx: &Context) {
        let theme = surface.theme;
        let (mut left, right): (Vec<_>, Vec<_>) = match &self.subject {
            Subject::Exercise { course, exercise } => {
                let chapter = course.exercises().find(|(_, other)| other.id == exercise.id).map(|(chapter, _)| chapter);
                let (title, siblings) =
                    chapter.map_or((&course.title[..], &[][..]), |chapter| (&chapter.title, &chapter.exercises));
                let done = siblings
                    .iter()
                    .filter(|other| cx.shared.progress.record(&course.work_key(other), other).standing.is_done())
                    .count();
                let standing = self.record(cx).standing;
                let mark = if standing == Standing::Untouched { "".into() } else { standing_mark(standing, theme) };
                (
                    vec![
                        styled(format!(" {title} › "), theme.dim),
                        styled(format!("{} ", exercise.title), theme.title),
                        mark,
                    ],
                    [format!("{done}/{} ", siblings.len()).into()]
                        .into_iter()
                        .chain(progress_bar(done, siblings.len(), 10, theme))
                        .filter(|_| !siblings.is_empty())
                        .collect(),
                )
            }
            Subject::File { path, saved } => {
                let state = if saved.as_deref() == Some(&self.sheet.text) {
                    styled("saved", theme.dim)
                } else {
                    styled("not saved to the file", theme.unsure)
                };
                (
                    vec![styled(format!(" {}", path.file_name().unwrap_or_default().to_string_lossy()), theme.title)],
                    vec![state],
                )
            }
            Subject::Homework => {
                (vec![styled(" the language", theme.title)], vec![styled("kept as a draft", theme.dim)])
            }
            Subject::Untitled(key) => {
                (vec![styled(format!(" {}", key.name()), theme.title)], vec![styled("kept as a draft", theme.dim)])
            }
        };
        if self.homework.is_some() || matches!(self.subject, Subject::Homework) {
            left.insert(0, styled(" Homework ›", theme.dim));
        }
        surface.split_row(Rect { width: area.width - 1, ..area }, 0, left.into(), &right.into());
    }

    fn report_paragraphs(&self, theme: &Theme) -> Vec<Line<'static>> {
        if self.builder.is_some() {
            return vec!["Building. The arrows or a click choose a state. Drag from one state to another to add a move, and click a move to remove it.".into()];
        }
        let (mut remarks, report) = (self.sheet.remarks(theme), self.report.paragraphs(theme));
        if matches!(self.sheet.diagnostics(), [only] if self.report.quotes(&only.message)) {
            remarks.clear();
        }
        let mut paragraphs = if self.focus == Focus::Editor || report.is_empty() {
            [remarks, report].concat()
        } else {
            [report, remarks].concat()
        };
        if paragraphs.is_empty() {
            paragraphs = match self.subject.exercise() {
                Some(exercise) => vec![exercise.task.details().join("   ").into()],
                None if self.preview.shows_machine() => self.preview.word_lines(theme),
                None if self.sheet.is_blank() => Vec::new(),
                None => vec![Line::styled("No errors.", theme.dim)],
            };
        }
        paragraphs
    }
}
