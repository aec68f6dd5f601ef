//! Asks for one line: a word, a name, or a path with completion.

use std::path::{Path, PathBuf};

use crossterm::event::{KeyCode, KeyEvent};
use ratatui::layout::Rect;
use ratatui::text::Line;

use super::frame::{dialog_box, text_width};
use crate::tui::keymap::Command;
use crate::tui::look::{Surface, styled};
use crate::tui::screen::{Callback, Context, Mode, Request, Screen, ScreenId, callback};
use crate::tui::widgets::{Editor, EditorView, ListCursor};

const WIDTH: u16 = 64;
const SHOWN_FILES: usize = 8;
const MOST_FILES: usize = 500;

type Check = Box<dyn Fn(&str) -> Result<(), String> + Send>;

pub struct Prompt {
    owner: ScreenId,
    title: String,
    explanation: String,
    input: EditorView,
    answer: Option<Box<dyn FnOnce(String) -> Callback + Send>>,
    /// For a path: what it could be completed to, and whether the arrows have chosen one.
    completions: Option<Vec<String>>,
    cursor: ListCursor,
    has_chosen: bool,
    check: Check,
    /// What is wrong with the text, until it is changed.
    fault: Option<String>,
}

/// A typed path, with `~` for the home folder and without the quotes that dropping a file adds.
fn expanded(typed: &str) -> PathBuf {
    let typed = typed.trim().trim_matches(['\'', '"']);
    typed.strip_prefix("~/").zip(std::env::home_dir()).map_or_else(|| typed.into(), |(rest, home)| home.join(rest))
}

fn completions_of(typed: &str) -> Vec<String> {
    let (folder, start) = typed.split_at(typed.rfind(std::path::is_separator).map_or(0, |slash| slash + 1));
    let entries = Path::new(".").join(expanded(folder)).read_dir().into_iter().flatten().flatten();
    let names = entries.filter_map(|entry| Some((entry.file_name().into_string().ok()?, entry.path())));
    let fitting =
        names.filter(|(name, _)| name.starts_with(start) && (start.starts_with('.') || !name.starts_with('.')));
    let mut found: Vec<String> = fitting
        .take(MOST_FILES)
        .map(|(name, path)| format!("{folder}{name}{}", if path.is_dir() { "/" } else { "" }))
        .collect();
    found.sort();
    found
}

impl Prompt {
    pub fn new<S: Screen>(
        cx: &Context,
        title: impl Into<String>,
        explanation: impl Into<String>,
        then: impl FnOnce(&mut S, String, &mut Context) + Send + 'static,
    ) -> Self {
        Self {
            owner: cx.id,
            title: title.into(),
            explanation: explanation.into(),
            input: EditorView::plain(Editor::one_line("")),
            answer: Some(Box::new(|text| callback(|screen, cx| then(screen, text, cx)))),
            completions: None,
            cursor: ListCursor::default(),
            has_chosen: false,
            check: Box::new(|_| Ok(())),
            fault: None,
        }
    }

    pub fn for_path<S: Screen>(
        cx: &Context,
        title: &str,
        explanation: &str,
        then: impl FnOnce(&mut S, PathBuf, &mut Context) + Send + 'static,
    ) -> Self {
        let then = |screen: &mut S, text: String, cx: &mut Context| then(screen, expanded(&text), cx);
        Self { completions: Some(Vec::new()), ..Self::new(cx, title, explanation, then) }
    }

    /// Begins with a text that typing replaces.
    pub fn suggesting(mut self, text: &str) -> Self {
        self.input.editor = Editor::one_line(text);
        self.input.editor.go_to((0, 0), false);
        self.input.editor.go_to((0, text.chars().count()), true);
        self
    }

    /// Stays open, with the reason, on a text that fails the check.
    pub fn checking(self, check: impl Fn(&str) -> Result<(), String> + Send + 'static) -> Self {
        Self { check: Box::new(check), ..self }
    }

    /// Asks again, with the text that was refused.
    pub fn after_fault(mut self, typed: &str, fault: String) -> Self {
        self.input.editor = Editor::one_line(typed);
        Self { fault: Some(fault), ..self }
    }

    fn look_for_files(&mut self, cx: &mut Context) {
        if self.completions.is_some() {
            let typed = self.input.editor.text();
            (self.cursor.selected, self.has_chosen) = (0, false);
            cx.disk(
                move |_| completions_of(&typed),
                |found| callback(|prompt: &mut Self, _| prompt.completions = Some(found)),
            );
        }
    }
}

impl Screen for Prompt {
    fn commands(&self) -> Vec<Command> {
        let complete = self.completions.iter().filter(|found| !found.is_empty()).map(|_| Command::Complete);
        [Command::Confirm].into_iter().chain(complete).chain([Command::Cancel]).collect()
    }

    fn mode(&self) -> Mode {
        Mode::Dialog
    }

    fn tick(&mut self, cx: &mut Context) {
        self.look_for_files(cx);
    }

    fn perform(&mut self, command: Command, cx: &mut Context) {
        let wants_completion = command == Command::Complete || self.has_chosen || self.input.editor.text().is_empty();
        if let Some(chosen) =
            self.completions.as_ref().and_then(|found| found.get(self.cursor.selected)).filter(|_| wants_completion)
        {
            self.input.editor = Editor::one_line(chosen);
            if command == Command::Complete || chosen.ends_with('/') || !self.has_chosen {
                return self.look_for_files(cx);
            }
        }
        self.fault = (self.check)(&self.input.editor.text()).err();
        if self.fault.is_some() {
            return;
        }
        cx.close();
        cx.requests
            .extend(self.answer.take().map(|answer| Request::Call(self.owner, answer(self.input.editor.text()))));
    }

    fn key(&mut self, key: KeyEvent, cx: &mut Context) -> bool {
        if let (KeyCode::Up | KeyCode::Down, Some(found)) = (key.code, &self.completions) {
            let by = if key.code == KeyCode::Up { -1 } else { i32::from(self.has_chosen) };
            self.cursor.shift(by, found.len());
            self.has_chosen = true;
            return true;
        }
        self.input
            .editor
            .key(key)
            .inspect(|&has_changed| {
                if has_changed {
                    self.fault = None;
                    self.look_for_files(cx)
                }
            })
            .is_some()
    }

    fn paste(&mut self, text: &str, cx: &mut Context) {
        self.input.editor.paste(text);
        self.look_for_files(cx);
    }

    fn draw(&mut self, surface: &mut Surface, area: Rect, _: &mut Context) {
        let theme = surface.theme;
        let fault = self.fault.iter().map(|fault| Line::styled(fault.as_str(), theme.bad));
        let said: Vec<Line> =
            std::iter::once(Line::styled(self.explanation.as_str(), theme.dim)).chain(fault).collect();
        let explanation = surface.wrapped(&said, text_width(area, WIDTH));
        let listed = if self.completions.is_some() { SHOWN_FILES } else { 0 };
        let inside = dialog_box(surface, area, &self.title, WIDTH, explanation.len() + 1 + listed);
        let below =
            |rows: usize, height: u16| Rect { y: inside.y + rows as u16, height, ..inside }.intersection(inside);
        surface.rows(below(0, explanation.len() as u16), &explanation, &mut 0);
        let field = below(explanation.len(), 1);
        surface.row(field, 0, styled("›", theme.key));
        self.input.draw(surface, Rect { x: field.x + 2, width: field.width.saturating_sub(2), ..field }, &[], true);
        if let Some(found) = &self.completions {
            let name = |row: usize| {
                found[row].trim_end_matches('/').rfind('/').map_or(&found[row][..], |slash| &found[row][slash + 1..])
            };
            self.cursor.draw(
                surface,
                below(explanation.len() + 1, listed as u16),
                found.len(),
                self.has_chosen,
                |row| (format!(" {}", name(row)).into(), Line::default()),
            );
        }
    }
}
