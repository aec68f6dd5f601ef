//! A list to choose from, narrowed by typing.

use crossterm::event::{KeyCode, KeyEvent, MouseEvent, MouseEventKind};
use ratatui::layout::Rect;
use ratatui::text::Line;
use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

use super::frame::dialog_box;
use crate::tui::keymap::Command;
use crate::tui::look::{Surface, styled};
use crate::tui::screen::{Action, Context, Mode, Request, Screen, ScreenId};
use crate::tui::widgets::{Editor, EditorView, ListCursor, scroll_of_key, scroll_of_mouse};

pub struct Menu {
    owner: ScreenId,
    title: String,
    actions: Vec<Action>,
    /// For each action its title with its tags, and all its words, folded.
    searched: Vec<(String, String)>,
    matching: Vec<usize>,
    query: EditorView,
    cursor: ListCursor,
}

/// Without case or accents, so that "zasobnik" finds "zásobník"; and with one spelling of -ise.
fn folded(text: &str) -> String {
    text.nfd().filter(|&letter| !is_combining_mark(letter)).collect::<String>().to_lowercase().replace("iz", "is")
}

impl Menu {
    /// The chosen action is applied to the screen `owner`.
    pub fn new(owner: ScreenId, title: impl Into<String>, actions: Vec<Action>) -> Self {
        let words = |action: &Action| {
            let name = format!("{} {}", action.title, action.tags);
            (folded(&name), folded(&format!("{name} {} {}", action.detail, action.keywords)))
        };
        let (searched, matching) = (actions.iter().map(words).collect(), (0..actions.len()).collect());
        Self {
            owner,
            title: title.into(),
            actions,
            searched,
            matching,
            query: EditorView::plain(Editor::one_line("")),
            cursor: ListCursor::default(),
        }
    }

    pub fn selecting(mut self, index: usize) -> Self {
        self.cursor.selected = index;
        self
    }

    fn filter(&mut self) {
        let query = folded(&self.query.editor.text());
        let has_all = |text: &str| query.split_whitespace().all(|word| text.contains(word));
        self.matching = (0..self.actions.len()).filter(|&index| has_all(&self.searched[index].1)).collect();
        self.matching.sort_by_key(|&index| {
            let name = &self.searched[index].0;
            (!name.starts_with(query.trim()), query.split_whitespace().filter(|word| !name.contains(word)).count())
        });
        self.cursor.selected = 0;
    }
}

impl Screen for Menu {
    fn commands(&self) -> Vec<Command> {
        vec![Command::Choose, Command::Cancel]
    }

    fn mode(&self) -> Mode {
        Mode::Dialog
    }

    fn perform(&mut self, _: Command, cx: &mut Context) {
        if let Some(&index) = self.matching.get(self.cursor.selected) {
            cx.close();
            cx.requests.push(Request::Call(self.owner, self.actions.swap_remove(index).act));
        }
    }

    fn key(&mut self, key: KeyEvent, _: &mut Context) -> bool {
        let is_for_query = matches!(key.code, KeyCode::Home | KeyCode::End) && !self.query.editor.text().is_empty();
        if let Some((0, by)) = scroll_of_key(key).filter(|_| !is_for_query) {
            self.cursor.shift(by, self.matching.len());
            return true;
        }
        self.query
            .editor
            .key(key)
            .inspect(|&has_changed| {
                if has_changed {
                    self.filter()
                }
            })
            .is_some()
    }

    fn paste(&mut self, text: &str, _: &mut Context) {
        self.query.editor.paste(text);
        self.filter();
    }

    fn mouse(&mut self, event: MouseEvent, cx: &mut Context) {
        if let Some((_, by)) = scroll_of_mouse(event) {
            self.cursor.shift(by, self.matching.len());
        } else if let (MouseEventKind::Down(_), Some(row)) =
            (event.kind, self.cursor.row_at(event, self.matching.len()))
        {
            self.cursor.selected = row;
            self.perform(Command::Choose, cx);
        }
    }

    fn draw(&mut self, surface: &mut Surface, area: Rect, _: &mut Context) {
        let theme = surface.theme;
        let rows = self.actions.len().clamp(1, usize::from(area.height * 3 / 4).saturating_sub(3).max(1));
        let inside = dialog_box(surface, area, &self.title, 72, rows + 1);
        let invitation =
            if self.query.editor.text().is_empty() && self.actions.len() > 4 { " type to search" } else { "" };
        surface.row(inside, 0, vec![styled("› ", theme.key), styled(invitation, theme.dim)]);
        let field = Rect { x: inside.x + 2, width: inside.width.saturating_sub(2), height: 1, ..inside };
        self.query.draw(surface, field, &[], true);
        let list = Rect { y: inside.y + 1, height: inside.height.saturating_sub(1), ..inside };
        if self.matching.is_empty() {
            surface.row(list, 0, styled("  Nothing matches.", theme.dim));
        }
        self.cursor.draw(surface, list, self.matching.len(), true, |row| {
            let action = &self.actions[self.matching[row]];
            (format!(" {}", action.title).into(), Line::from(styled(format!("{} ", action.detail), theme.dim)))
        });
    }
}
