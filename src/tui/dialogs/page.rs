//! Text to read, which scrolls.

use crossterm::event::{KeyEvent, MouseEvent};
use ratatui::layout::Rect;
use ratatui::text::Line;

use super::frame::{dialog_box, text_width};
use crate::tui::keymap::Command;
use crate::tui::look::Surface;
use crate::tui::screen::{Context, Mode, Screen};
use crate::tui::widgets::{scroll_of_key, scroll_of_mouse};

const WIDTH: u16 = 76;

pub struct Page {
    title: String,
    paragraphs: Vec<Line<'static>>,
    first: usize,
}

impl Page {
    pub fn new(title: impl Into<String>, paragraphs: Vec<Line<'static>>) -> Self {
        Self { title: title.into(), paragraphs, first: 0 }
    }

    pub fn of_text(title: impl Into<String>, text: &str) -> Self {
        Self::new(title, text.lines().map(|line| line.to_owned().into()).collect())
    }

    fn scroll(&mut self, by: Option<(i32, i32)>) -> bool {
        by.inspect(|&(_, down)| self.first = self.first.saturating_add_signed(down as isize)).is_some()
    }
}

impl Screen for Page {
    fn commands(&self) -> Vec<Command> {
        vec![Command::Scroll, Command::Close]
    }

    fn mode(&self) -> Mode {
        Mode::Dialog
    }

    fn perform(&mut self, _: Command, _: &mut Context) {
        self.first += 1;
    }

    fn key(&mut self, key: KeyEvent, _: &mut Context) -> bool {
        self.scroll(scroll_of_key(key))
    }

    fn mouse(&mut self, event: MouseEvent, _: &mut Context) {
        self.scroll(scroll_of_mouse(event));
    }

    fn draw(&mut self, surface: &mut Surface, area: Rect, _: &mut Context) {
        let rows = surface.wrapped(&self.paragraphs, text_width(area, WIDTH));
        let inside = dialog_box(surface, area, &self.title, WIDTH, rows.len());
        surface.rows(Rect { width: inside.width + 1, ..inside }, &rows, &mut self.first);
    }
}
