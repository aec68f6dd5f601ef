//! The only user of tui-textarea, which holds the text, cursor, selection and history.
//!
//! Keys are mapped here because the crate drops AltGr characters, ignores pastes and keeps a bare CR.

use std::hash::BuildHasher;

use crossterm::event::{KeyCode, KeyEvent, KeyModifiers};
use tui_textarea::{CursorMove, TextArea};

use crate::formats::with_unix_line_ends;

const HISTORY: usize = 20_000;

/// A line and a character within it.
pub type Place = (usize, usize);

pub struct Editor {
    area: TextArea<'static>,
    is_one_line: bool,
    /// Hashes of the texts that undo and redo return to. One of our steps can be several of the crate's.
    undo: Vec<u64>,
    redo: Vec<u64>,
    /// Whether the last key typed a letter, so that a whole word undoes at once.
    is_in_word: bool,
}

impl Editor {
    /// The cursor starts at the end.
    pub fn new(text: &str) -> Self {
        let mut area = TextArea::new(text.split('\n').map(str::to_owned).collect());
        area.set_max_histories(HISTORY);
        area.move_cursor(CursorMove::Bottom);
        area.move_cursor(CursorMove::End);
        Self { area, is_one_line: false, undo: Vec::new(), redo: Vec::new(), is_in_word: false }
    }

    pub fn one_line(text: &str) -> Self {
        Self { is_one_line: true, ..Self::new(&text.replace('\n', " ")) }
    }

    pub fn text(&self) -> String {
        self.lines().join("\n")
    }

    pub fn lines(&self) -> &[String] {
        self.area.lines()
    }

    pub fn cursor(&self) -> Place {
        self.area.cursor()
    }

    pub fn selection(&self) -> Option<(Place, Place)> {
        self.area.selection_range().filter(|(start, end)| start != end)
    }

    /// The cursor as a byte offset in the text.
    pub fn offset(&self) -> usize {
        let (row, column) = self.cursor();
        let before: usize = self.lines()[..row].iter().map(|line| line.len() + 1).sum();
        before + self.lines()[row].chars().take(column).map(char::len_utf8).sum::<usize>()
    }

    pub fn go_to(&mut self, (row, column): Place, selects: bool) {
        let narrow = |index: usize| u16::try_from(index).unwrap_or(u16::MAX);
        self.travel(CursorMove::Jump(narrow(row), narrow(column)), selects);
        // The crate can jump only to the first 65,536 lines.
        (usize::from(u16::MAX)..row).for_each(|_| self.area.move_cursor(CursorMove::Down));
    }

    fn travel(&mut self, movement: CursorMove, selects: bool) {
        self.is_in_word = false;
        match (selects, self.area.is_selecting()) {
            (true, false) => self.area.start_selection(),
            (false, true) => self.area.cancel_selection(),
            _ => {}
        }
        self.area.move_cursor(movement);
    }

    fn hash(&self) -> u64 {
        rustc_hash::FxBuildHasher.hash_one(self.lines())
    }

    /// Whether the text changed.
    fn edit<T>(&mut self, is_letter: bool, change: impl FnOnce(&mut TextArea) -> T) -> bool {
        let before = self.hash();
        change(&mut self.area);
        let has_changed = self.hash() != before;
        if has_changed && !(is_letter && self.is_in_word) {
            self.undo.push(before);
            self.redo.clear();
        }
        self.is_in_word = is_letter;
        has_changed
    }

    pub fn paste(&mut self, text: &str) -> bool {
        let text = with_unix_line_ends(text.replace('\0', ""));
        let text = if self.is_one_line { text.trim_matches('\n').replace('\n', " ") } else { text };
        self.edit(false, |area| area.insert_str(text))
    }

    /// Replaces the whole text, as one step of the history.
    pub fn replace(&mut self, text: &str) -> bool {
        let cursor = self.cursor();
        let has_changed = self.edit(false, |area| {
            area.move_cursor(CursorMove::Jump(0, 0));
            area.cancel_selection();
            area.start_selection();
            area.move_cursor(CursorMove::Bottom);
            area.move_cursor(CursorMove::End);
            area.insert_str(text);
        });
        self.go_to(cursor, false);
        has_changed
    }

    pub fn undo(&mut self) -> bool {
        let Some(wanted) = self.undo.pop() else { return false };
        self.redo.push(self.hash());
        self.rewind_to(wanted, TextArea::undo)
    }

    pub fn redo(&mut self) -> bool {
        let Some(wanted) = self.redo.pop() else { return false };
        self.undo.push(self.hash());
        self.rewind_to(wanted, TextArea::redo)
    }

    fn rewind_to(&mut self, wanted: u64, step: fn(&mut TextArea<'static>) -> bool) -> bool {
        self.is_in_word = false;
        while self.hash() != wanted && step(&mut self.area) {}
        true
    }

    /// `None` if the key is not the editor's; otherwise whether the text changed.
    pub fn key(&mut self, key: KeyEvent) -> Option<bool> {
        let held = |modifier| key.modifiers.contains(modifier);
        let (control, alt, selects) = (held(KeyModifiers::CONTROL), held(KeyModifiers::ALT), held(KeyModifiers::SHIFT));
        let by_word = control || alt;
        let movement = match key.code {
            KeyCode::Left => Some(if by_word { CursorMove::WordBack } else { CursorMove::Back }),
            KeyCode::Right => Some(if by_word { CursorMove::WordForward } else { CursorMove::Forward }),
            KeyCode::Home => Some(if control { CursorMove::Jump(0, 0) } else { CursorMove::Head }),
            KeyCode::End => Some(if control { CursorMove::Bottom } else { CursorMove::End }),
            _ => None,
        };
        if let Some(movement) = movement {
            self.travel(movement, selects);
            if movement == CursorMove::Bottom {
                self.travel(CursorMove::End, selects);
            }
            return Some(false);
        }
        Some(match key.code {
            KeyCode::Char(typed) if !control || alt => {
                self.edit(typed.is_alphanumeric(), |area| area.insert_char(typed))
            }
            KeyCode::Enter | KeyCode::Char('j') if !self.is_one_line => self.edit(false, |area| area.insert_newline()),
            KeyCode::Backspace if by_word => self.edit(false, |area| area.delete_word()),
            KeyCode::Backspace | KeyCode::Char('h') => self.edit(false, |area| area.delete_char()),
            KeyCode::Delete => self.edit(false, |area| area.delete_next_char()),
            KeyCode::Char('w') => self.edit(false, |area| area.delete_word()),
            KeyCode::Char('k') => self.edit(false, |area| area.delete_line_by_end()),
            KeyCode::Char('u') => self.edit(false, |area| area.delete_line_by_head()),
            KeyCode::Char('x') => self.edit(false, |area| area.cut()),
            KeyCode::Char('v') => self.edit(false, |area| area.paste()),
            KeyCode::Char('c') => self.edit(false, |area| area.copy()),
            KeyCode::Char('a') => self.edit(false, |area| area.select_all()),
            KeyCode::Char('z') => self.undo(),
            KeyCode::Char('y') => self.redo(),
            _ => return None,
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn altgr_types_and_a_paste_has_clean_line_ends() {
        let mut editor = Editor::new("");
        editor.key(KeyEvent::new(KeyCode::Char('{'), KeyModifiers::CONTROL | KeyModifiers::ALT));
        editor.paste("a\rb\r\nc");
        assert_eq!(editor.text(), "{a\nb\nc");
    }

    #[test]
    fn a_replacement_and_a_word_each_undo_in_one_step() {
        let mut editor = Editor::new("old\ntext ");
        "word".chars().for_each(|letter| assert_eq!(editor.key(KeyCode::Char(letter).into()), Some(true)));
        editor.replace("new");
        let texts =
            [Editor::undo, Editor::undo, Editor::redo, Editor::redo].map(|step| (step(&mut editor), editor.text()).1);
        assert_eq!(texts, ["old\ntext word", "old\ntext ", "old\ntext word", "new"]);
    }
}
