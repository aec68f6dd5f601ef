//! A selection in a list that scrolls, and what scrolling means for keys and the wheel.

use crossterm::event::{KeyCode, KeyEvent, MouseEvent, MouseEventKind};
use ratatui::layout::{Position, Rect};
use ratatui::text::Line;

use crate::tui::look::{Surface, styled};

const PAGE: i32 = 10;
const FAR: i32 = i32::MAX / 4;

/// How far a key moves, across and down.
pub fn scroll_of_key(key: KeyEvent) -> Option<(i32, i32)> {
    Some(match key.code {
        KeyCode::Left => (-4, 0),
        KeyCode::Right => (4, 0),
        KeyCode::Up => (0, -1),
        KeyCode::Down => (0, 1),
        KeyCode::PageUp => (0, -PAGE),
        KeyCode::PageDown => (0, PAGE),
        KeyCode::Home => (0, -FAR),
        KeyCode::End => (0, FAR),
        _ => return None,
    })
}

pub fn scroll_of_mouse(event: MouseEvent) -> Option<(i32, i32)> {
    Some(match event.kind {
        MouseEventKind::ScrollLeft => (-4, 0),
        MouseEventKind::ScrollRight => (4, 0),
        MouseEventKind::ScrollUp => (0, -1),
        MouseEventKind::ScrollDown => (0, 1),
        _ => return None,
    })
}

#[derive(Default)]
pub struct ListCursor {
    pub selected: usize,
    first: usize,
    pub area: Rect,
}

impl ListCursor {
    pub fn shift(&mut self, by: i32, count: usize) {
        self.selected = self.selected.saturating_add_signed(by as isize).min(count.saturating_sub(1));
    }

    /// The row under the mouse.
    pub fn row_at(&self, event: MouseEvent, count: usize) -> Option<usize> {
        let is_inside = self.area.contains(Position::new(event.column, event.row));
        is_inside.then(|| self.first + usize::from(event.row - self.area.y)).filter(|&row| row < count)
    }

    /// `row` gives the left and right parts of each row that shows.
    pub fn draw(
        &mut self,
        surface: &mut Surface,
        area: Rect,
        count: usize,
        has_focus: bool,
        row: impl Fn(usize) -> (Line<'static>, Line<'static>),
    ) {
        let height = usize::from(area.height);
        self.area = area;
        self.shift(0, count);
        self.first = self
            .first
            .min(self.selected)
            .max((self.selected + 1).saturating_sub(height))
            .min(count.saturating_sub(height));
        for (y, index) in (self.first..count).take(height).enumerate() {
            let (mut left, mut right) = row(index);
            let is_selected = index == self.selected;
            left.spans.insert(0, styled(if is_selected { "▸" } else { " " }, surface.theme.key));
            if is_selected && has_focus {
                left.spans.iter_mut().chain(&mut right.spans).for_each(|span| span.style = Default::default());
                (left.style, right.style) = Default::default();
                surface.style_row(area, y, surface.theme.selection);
            }
            surface.split_row(area, y, left, &right);
        }
        surface.more_marks(area, [self.first > 0, self.first + height < count, false, false]);
    }
}
