//! The panel in which the learner makes the next step.

use crossterm::event::{KeyCode, KeyEvent};
use ratatui::layout::{Margin, Rect};
use ratatui::text::Line;

use super::scene::{Ask, Reply};
use crate::tui::look::{Surface, styled};
use crate::tui::widgets::{Editor, EditorView, ListCursor};

const MOST_OPTIONS_SHOWN: usize = 5;

pub struct Turn {
    pub ask: Ask,
    pub input: EditorView,
    pub cursor: ListCursor,
    /// On the reply before: whether it was right, and a sentence.
    pub remark: Option<(bool, String)>,
}

impl Turn {
    pub fn new(ask: Ask, remark: Option<(bool, String)>) -> Self {
        Self { ask, input: EditorView::plain(Editor::one_line("")), cursor: ListCursor::default(), remark }
    }

    pub fn reply(&self) -> Reply {
        let option = self.cursor.selected;
        Reply { text: self.ask.options.get(option).cloned().unwrap_or_else(|| self.input.editor.text()), option }
    }

    pub fn key(&mut self, key: KeyEvent) -> bool {
        let count = self.ask.options.len();
        match key.code {
            _ if count == 0 => return self.input.editor.key(key).is_some(),
            KeyCode::Up => self.cursor.shift(-1, count),
            KeyCode::Down => self.cursor.shift(1, count),
            KeyCode::Char(digit @ '1'..='9') => self.cursor.selected = (digit as usize - '1' as usize).min(count - 1),
            _ => return false,
        }
        true
    }

    /// The remark and the prompt, wrapped for a panel this wide.
    fn text(&self, surface: &Surface, width: u16) -> Vec<Line<'static>> {
        let theme = surface.theme;
        let remark = self.remark.iter().map(|(is_right, sentence)| match is_right {
            true => Line::from(vec![styled("✓ ", theme.good), styled(sentence, theme.dim)]),
            false => Line::from(vec![styled("✗ ", theme.bad), styled(sentence, theme.bad)]),
        });
        surface.wrapped(
            &remark.chain([Line::styled(self.ask.prompt.clone(), theme.title)]).collect::<Vec<_>>(),
            width.saturating_sub(4),
        )
    }

    pub fn height(&self, surface: &Surface, width: u16) -> u16 {
        (self.text(surface, width).len() + self.ask.options.len().clamp(1, MOST_OPTIONS_SHOWN) + 2) as u16
    }

    pub fn draw(&mut self, surface: &mut Surface, area: Rect) {
        let text = self.text(surface, area.width);
        let inside = surface.pane(area, "Your turn", true).inner(Margin::new(1, 0));
        let rows = (text.len() as u16).min(inside.height.saturating_sub(1));
        surface.rows(Rect { height: rows, ..inside }, &text[text.len() - usize::from(rows)..], &mut 0);
        let rest = Rect { y: inside.y + rows, height: inside.height - rows, ..inside };
        if self.ask.options.is_empty() {
            surface.row(rest, 0, styled("›", surface.theme.key));
            self.input.draw(surface, Rect { x: rest.x + 2, width: rest.width.saturating_sub(2), ..rest }, &[], true);
        } else {
            let options = &self.ask.options;
            let rest = Rect { width: rest.width + 1, ..rest };
            self.cursor.draw(surface, rest, options.len(), true, |row| {
                (format!(" {}  {}", row + 1, options[row]).into(), Line::default())
            });
        }
    }
}
