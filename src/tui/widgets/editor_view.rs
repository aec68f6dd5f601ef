//! Paints an editor with line numbers, wrapped lines and styled ranges, and moves through what it painted.

use std::ops::Range;

use crossterm::event::{KeyCode, KeyEvent, KeyModifiers, MouseButton, MouseEvent, MouseEventKind};
use ratatui::layout::{Position, Rect};
use ratatui::style::Style;
use unicode_width::UnicodeWidthStr;

use super::editor::{Editor, Place};
use super::list::scroll_of_mouse;
use crate::tui::look::{Surface, Theme};

const TAB_STOP: usize = 8;

/// A character with any accents after it, and where it is painted.
struct Glyph {
    column: usize,
    byte: usize,
    shown: String,
    x: usize,
}

/// The rows of one line. Each ends with a blank glyph, where the cursor can rest.
fn rows_of(line: &str, width: usize, theme: &Theme) -> Vec<Vec<Glyph>> {
    let mut rows: Vec<Vec<Glyph>> = Vec::new();
    let mut row: Vec<Glyph> = Vec::new();
    let mut x = 0;
    for (column, (byte, character)) in line.char_indices().chain([(line.len(), ' ')]).enumerate() {
        let shown = if character == '\t' {
            " ".repeat(TAB_STOP - x % TAB_STOP)
        } else {
            theme.spell(character.encode_utf8(&mut [0; 4])).into_owned()
        };
        let size = shown.width();
        if let Some(base) = row.last_mut().filter(|_| size == 0) {
            base.shown += &shown;
            continue;
        }
        if x + size > width && !row.is_empty() {
            let after_space =
                row.iter().rposition(|glyph| glyph.shown == " " && glyph.x > width / 3).filter(|_| character != ' ');
            let mut carried = row.split_off(after_space.map_or(row.len(), |space| space + 1));
            let shift = carried.first().map_or(x, |first| first.x);
            carried.iter_mut().for_each(|glyph| glyph.x -= shift);
            rows.push(std::mem::replace(&mut row, carried));
            x -= shift;
        }
        row.push(Glyph { column, byte, shown, x });
        x += size;
    }
    rows.push(row);
    rows
}

/// The row and x of a character.
fn locate(rows: &[Vec<Glyph>], column: usize) -> (usize, usize) {
    let row = rows.iter().rposition(|row| row[0].column <= column).unwrap_or(0);
    (row, rows[row].iter().rfind(|glyph| glyph.column <= column).map_or(0, |glyph| glyph.x))
}

fn column_at(row: &[Glyph], x: usize) -> usize {
    row.iter().rfind(|glyph| glyph.x <= x).map_or(0, |glyph| glyph.column)
}

pub struct EditorView {
    pub editor: Editor,
    is_numbered: bool,
    /// The first line that shows, and the first of its rows.
    top: (usize, usize),
    /// Where the text was last painted, and the line and row on each screen row.
    area: Rect,
    painted: Vec<(usize, usize)>,
}

impl EditorView {
    pub fn numbered(text: &str) -> Self {
        Self { is_numbered: true, ..Self::plain(Editor::new(text)) }
    }

    pub fn plain(editor: Editor) -> Self {
        Self { editor, is_numbered: false, top: (0, 0), area: Rect::default(), painted: Vec::new() }
    }

    fn rows(&self, line: usize, theme: &Theme) -> Vec<Vec<Glyph>> {
        let width = if self.area.width == 0 { usize::MAX / 2 } else { usize::from(self.area.width) };
        rows_of(self.editor.lines().get(line).map_or("", String::as_str), width, theme)
    }

    /// The row that is `by` rows from a given one, or the first or last of all.
    fn row_from(&self, (mut line, mut row): (usize, usize), by: i32, theme: &Theme) -> (usize, usize) {
        let mut left = by.unsigned_abs() as usize;
        loop {
            let last = self.rows(line, theme).len() - 1;
            row = row.min(last);
            match by < 0 {
                true if left <= row || line == 0 => return (line, row.saturating_sub(left)),
                true => (line, left, row) = (line - 1, left - row - 1, usize::MAX),
                false if row + left <= last || line + 1 >= self.editor.lines().len() => {
                    return (line, last.min(row + left));
                }
                false => (line, left, row) = (line + 1, left - (last - row) - 1, 0),
            }
        }
    }

    fn move_rows(&mut self, by: i32, selects: bool, theme: &Theme) {
        let (line, column) = self.editor.cursor();
        let (row, x) = locate(&self.rows(line, theme), column);
        let (line, row) = self.row_from((line, row), by, theme);
        self.editor.go_to((line, column_at(&self.rows(line, theme)[row], x)), selects);
    }

    /// `None` if the key is not the editor's; otherwise whether the text changed.
    pub fn key(&mut self, key: KeyEvent, theme: &Theme) -> Option<bool> {
        let page = i32::from(self.area.height.max(2)) - 1;
        let rows = [(KeyCode::Up, -1), (KeyCode::Down, 1), (KeyCode::PageUp, -page), (KeyCode::PageDown, page)];
        let Some(&(_, by)) = rows.iter().find(|(code, _)| *code == key.code) else { return self.editor.key(key) };
        self.move_rows(by, key.modifiers.contains(KeyModifiers::SHIFT), theme);
        Some(false)
    }

    pub fn mouse(&mut self, event: MouseEvent, theme: &Theme) {
        if let Some((_, by)) = scroll_of_mouse(event) {
            return self.move_rows(3 * by, false, theme);
        }
        let (MouseEventKind::Down(MouseButton::Left) | MouseEventKind::Drag(MouseButton::Left)) = event.kind else {
            return;
        };
        let y = usize::from(event.row.saturating_sub(self.area.y));
        let Some(&(line, row)) = self.painted.get(y).or(self.painted.last()) else { return };
        let column = self
            .rows(line, theme)
            .get(row)
            .map_or(0, |row| column_at(row, event.column.saturating_sub(self.area.x).into()));
        self.editor.go_to((line, column), matches!(event.kind, MouseEventKind::Drag(_)));
    }

    /// `styles` are ranges of bytes in the text; later ones are laid over earlier ones.
    pub fn draw(&mut self, surface: &mut Surface, area: Rect, styles: &[(Range<usize>, Style)], has_focus: bool) {
        let (theme, lines) = (surface.theme, self.editor.lines().len());
        let gutter = if self.is_numbered { lines.to_string().len().max(2) as u16 + 1 } else { 0 }.min(area.width);
        self.area = Rect { x: area.x + gutter, width: area.width - gutter, ..area };
        let cursor = self.editor.cursor();
        let (cursor_row, cursor_x) = locate(&self.rows(cursor.0, theme), cursor.1);
        let rows_up = 1 - i32::from(area.height.max(1));
        let (lowest_top, last_top) = (
            self.row_from((cursor.0, cursor_row), rows_up, theme),
            self.row_from((lines - 1, usize::MAX), rows_up, theme),
        );
        self.top = self.top.min(last_top).min((cursor.0, cursor_row)).max(lowest_top);

        let is_selected =
            |place: Place| self.editor.selection().is_some_and(|(start, end)| (start..end).contains(&place));
        let mut offset: usize = self.editor.lines()[..self.top.0].iter().map(|line| line.len() + 1).sum();
        let mut painted = Vec::new();
        for line in (self.top.0..lines).take(area.height.into()) {
            let end = offset + self.editor.lines()[line].len();
            let own: Vec<_> = styles.iter().filter(|(range, _)| range.start <= end && range.end > offset).collect();
            let rows =
                self.rows(line, theme).into_iter().enumerate().skip(if line == self.top.0 { self.top.1 } else { 0 });
            for (row, glyphs) in rows.take(usize::from(area.height) - painted.len()) {
                let y = painted.len() as i32;
                if row == 0 && self.is_numbered {
                    let style = if line == cursor.0 && has_focus { theme.title } else { theme.dim };
                    surface.put(
                        area,
                        (0, y),
                        &format!("{:>1$}", line + 1, usize::from(gutter.saturating_sub(1))),
                        style,
                    );
                }
                for glyph in glyphs {
                    let laid = own.iter().filter(|(range, _)| range.contains(&(offset + glyph.byte)));
                    let style = laid.fold(Style::new(), |style, (_, over)| style.patch(*over));
                    surface.put(
                        self.area,
                        (glyph.x as i32, y),
                        &glyph.shown,
                        if is_selected((line, glyph.column)) { theme.selection } else { style },
                    );
                }
                if has_focus && (line, row) == (cursor.0, cursor_row) {
                    surface.cursor = Some(Position::new(self.area.x + cursor_x as u16, area.y + y as u16));
                }
                painted.push((line, row));
            }
            offset = end + 1;
        }
        if self.is_numbered {
            surface.more_marks(area, [self.top > (0, 0), self.top < last_top, false, false]);
        }
        self.painted = painted;
    }
}
