//! Drawing with clipping, wrapping and the theme's spelling. Nothing here can reach outside the buffer.

use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};
use ratatui::style::Style;
use ratatui::text::{Line, Span};
use ratatui::widgets::{Block, BorderType, Clear, Widget};
use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

use super::ascii;
use super::theme::Theme;

pub fn styled(text: impl Into<String>, style: Style) -> Span<'static> {
    Span::styled(text.into(), style)
}

pub struct Surface<'a> {
    pub buffer: &'a mut Buffer,
    pub theme: &'a Theme,
    /// Where the terminal's cursor shows.
    pub cursor: Option<Position>,
    /// Whether something drawn so far goes on beyond its pane.
    pub is_clipped: bool,
}

impl Surface<'_> {
    pub fn width_of(&self, line: &Line) -> usize {
        line.iter().map(|span| self.theme.spell(&span.content).width()).sum()
    }

    pub fn clear(&mut self, area: Rect) {
        let area = area.intersection(self.buffer.area);
        Clear.render(area, self.buffer);
        self.buffer.set_style(area, self.theme.text);
    }

    /// Writes at a place relative to `area`, which may be partly or wholly outside it.
    pub fn put(&mut self, area: Rect, (mut x, y): (i32, i32), text: &str, style: Style) {
        let area = area.intersection(self.buffer.area);
        if !(0..i32::from(area.height)).contains(&y) {
            return;
        }
        let mut rest = text;
        while let Some(first) = rest.chars().next().filter(|_| x < 0) {
            (x, rest) = (x + first.width().unwrap_or(0) as i32, &rest[first.len_utf8()..]);
        }
        if (0..i32::from(area.width)).contains(&x) {
            let room = usize::from(area.width) - x as usize;
            self.buffer.set_stringn(area.x + x as u16, area.y + y as u16, rest, room, style);
        }
    }

    /// Writes a line from column `x` of a row of `area`, and gives the column after it.
    pub fn put_line(&mut self, area: Rect, (mut x, y): (i32, i32), line: &Line) -> i32 {
        for span in line.iter() {
            let text = self.theme.spell(&span.content);
            self.put(area, (x, y), &text, line.style.patch(span.style));
            x += text.width() as i32;
        }
        x
    }

    /// One row, ending in an ellipsis if it does not fit.
    pub fn row(&mut self, area: Rect, y: usize, line: impl Into<Line<'static>>) {
        if self.put_line(area, (0, y as i32), &line.into()) > i32::from(area.width) {
            let ellipsis = self.theme.spell("…");
            self.put(area, (i32::from(area.width) - ellipsis.width() as i32, y as i32), &ellipsis, self.theme.dim);
        }
    }

    /// `left`, and at the right end `right` if there is room for both.
    pub fn split_row(&mut self, area: Rect, y: usize, left: Line<'static>, right: &Line) {
        let needed = self.width_of(right) as u16;
        let is_shown = area.width >= 2 * needed + 4;
        self.row(Rect { width: area.width - if is_shown { needed + 1 } else { 0 }, ..area }, y, left);
        if is_shown {
            self.put_line(area, (i32::from(area.width - needed), y as i32), right);
        }
    }

    pub fn style_row(&mut self, area: Rect, y: usize, style: Style) {
        if y < usize::from(area.height) {
            self.buffer
                .set_style(Rect { y: area.y + y as u16, height: 1, ..area }.intersection(self.buffer.area), style);
        }
    }

    /// Clears the place for a box as wide as the screen, and with it any border that would be left just outside.
    pub fn clear_across(&mut self, place: Rect) -> Rect {
        let has = |y: Option<u16>, corner: &str| {
            y.and_then(|y| self.buffer.cell((place.x, y))).is_some_and(|cell| cell.symbol() == corner)
        };
        let (above, below) = (u16::from(has(place.y.checked_sub(1), "╭")), u16::from(has(Some(place.bottom()), "╰")));
        let cleared = Rect { y: place.y - above, height: place.height + above + below, ..place };
        self.clear(cleared);
        cleared
    }

    /// Greys out what has been drawn.
    pub fn dim(&mut self, area: Rect) {
        self.buffer.set_style(area, Style::reset().patch(self.theme.text).patch(self.theme.dim));
    }

    /// A box with a title; gives its inside.
    pub fn pane(&mut self, area: Rect, title: &str, has_focus: bool) -> Rect {
        let (border, heading) =
            if has_focus { (self.theme.focus, self.theme.focus) } else { (self.theme.border, self.theme.title) };
        let block = Block::bordered().border_type(BorderType::Rounded).border_style(border);
        let inside = block.inner(area);
        block.render(area.intersection(self.buffer.area), self.buffer);
        if !title.is_empty() {
            let heading = Style::reset().patch(self.theme.text).patch(heading);
            self.row(Rect { x: inside.x, width: inside.width, ..area }, 0, styled(format!(" {title} "), heading));
        }
        inside
    }

    /// A remark at the right of a pane's lower border.
    pub fn caption(&mut self, pane: Rect, text: &str) {
        let line = Line::from(styled(format!(" {text} "), Style::reset().patch(self.theme.text).patch(self.theme.dim)));
        let x = i32::from(pane.width) - 2 - self.width_of(&line) as i32;
        if x > 0 && !text.is_empty() {
            self.put_line(pane, (x, i32::from(pane.height) - 1), &line);
        }
    }

    /// Breaks paragraphs at spaces, and anywhere in a word that is longer than a row. Indentation is kept.
    pub fn wrapped(&self, paragraphs: &[Line], width: u16) -> Vec<Line<'static>> {
        let width = usize::from(width.max(1));
        let mut rows = Vec::new();
        for paragraph in paragraphs {
            let opening = paragraph.spans.first().map_or("", |span| &span.content);
            // The rest hangs under what follows a marker, a padded column, or the left side of a rule.
            let spelled = self.theme.spell(opening).width();
            let indent = match paragraph.spans.get(1) {
                Some(_) if opening.ends_with("  ") || (opening.ends_with(' ') && opening.width() <= 3) => spelled,
                Some(arrow) if arrow.content == " → " => spelled + 3,
                _ => opening.len() - opening.trim_start_matches(' ').len(),
            }
            .min(width / 2);
            let (mut row, mut used) = (Line::default(), 0);
            for span in paragraph.iter() {
                let (text, style) = (self.theme.spell(&span.content), paragraph.style.patch(span.style));
                for word in text.split_inclusive(' ').flat_map(|word| pieces(word, width - indent)) {
                    if used + word.trim_end().width() > width && used > indent {
                        rows.push(std::mem::replace(&mut row, Line::from(" ".repeat(indent))));
                        used = indent;
                    }
                    used += word.width();
                    row.push_span(styled(word, style));
                }
            }
            rows.push(row);
        }
        rows
    }

    /// Shows rows from `first` on, which is clamped, and marks that there are more.
    pub fn rows(&mut self, area: Rect, rows: &[Line], first: &mut usize) {
        let height = usize::from(area.height);
        *first = (*first).min(rows.len().saturating_sub(height));
        for (y, row) in rows.iter().skip(*first).take(height).enumerate() {
            self.put_line(area, (0, y as i32), row);
        }
        self.more_marks(area, [*first > 0, *first + height < rows.len(), false, false]);
    }

    pub fn text(&mut self, area: Rect, paragraphs: &[Line]) {
        let rows = self.wrapped(paragraphs, area.width);
        self.rows(area, &rows, &mut 0);
    }

    /// Small arrows just outside `area`, on its border, where more lies above, below, to the left and to the right.
    pub fn more_marks(&mut self, area: Rect, [above, below, left, right]: [bool; 4]) {
        let (x, y, end, bottom) =
            (i32::from(area.x), i32::from(area.y), i32::from(area.right()), i32::from(area.bottom()));
        let marks = [
            (above, (end, y), "▴"),
            (below, (end, bottom - 1), "▾"),
            (left, (x - 1, (y + bottom) / 2), "◂"),
            (right, (end, (y + bottom) / 2), "▸"),
        ];
        for (_, place, glyph) in marks.into_iter().filter(|mark| mark.0 && !area.is_empty()) {
            self.is_clipped = true;
            self.put(self.buffer.area, place, glyph, Style::reset().patch(self.theme.text).patch(self.theme.key));
        }
    }

    /// The last step of a frame: under `--ascii`, replaces the glyphs that were drawn cell by cell.
    pub fn finish(&mut self) {
        for cell in self.buffer.content.iter_mut().filter(|cell| self.theme.ascii && !cell.symbol().is_ascii()) {
            if let Some(plain) = cell.symbol().chars().next().map(ascii::cell).filter(char::is_ascii) {
                cell.set_char(plain);
            }
        }
    }
}

/// A word in pieces of at most `width` columns.
fn pieces(mut word: &str, width: usize) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        let mut used = 0;
        let overflows = |&(offset, glyph): &(usize, char)| {
            used += glyph.width().unwrap_or(0);
            used > width && offset > 0 && glyph != ' '
        };
        let (piece, rest) = word.split_at(word.char_indices().find(overflows).map_or(word.len(), |(offset, _)| offset));
        word = rest;
        Some(piece).filter(|piece| !piece.is_empty())
    })
}
