//! A table with a ruled header and first column, which stay in place while the rest scrolls.

use ratatui::layout::{Position, Rect};
use ratatui::text::Line;

use crate::tui::look::Surface;

/// A row and a column, not counting the header.
pub type CellIndex = (usize, usize);

#[derive(Default)]
pub struct Grid {
    first: CellIndex,
    followed: Option<CellIndex>,
    painted: Vec<(Rect, CellIndex)>,
}

impl Grid {
    pub fn scroll(&mut self, (across, down): (i32, i32)) {
        self.first = (
            self.first.0.saturating_add_signed(down as isize),
            self.first.1.saturating_add_signed(across.signum() as isize),
        );
    }

    pub fn cell_at(&self, position: Position) -> Option<CellIndex> {
        self.painted.iter().find(|(place, _)| place.contains(position)).map(|&(_, cell)| cell)
    }

    /// `cell` is asked only for the rows that show. The view moves to `follow` whenever that changes.
    pub fn draw(
        &mut self,
        surface: &mut Surface,
        area: Rect,
        header: &[String],
        rows: usize,
        follow: Option<CellIndex>,
        cell: impl Fn(CellIndex) -> Line<'static>,
    ) {
        let (theme, columns) = (surface.theme, header.len());
        let top = if header.iter().all(String::is_empty) { 0 } else { 2 };
        let height = usize::from(area.height).saturating_sub(top).max(1);
        let follow = follow.filter(|_| std::mem::replace(&mut self.followed, follow) != follow);
        if let Some((row, _)) = follow {
            self.first.0 = self.first.0.min(row).max((row + 2).saturating_sub(height).min(row));
        }
        self.first.0 = self.first.0.min(rows.saturating_sub(height));
        let shown = self.first.0..rows.min(self.first.0 + height);
        let cells: Vec<Vec<Line>> =
            shown.clone().map(|row| (0..columns).map(|column| cell((row, column))).collect()).collect();
        let titles: Vec<Line> = header.iter().map(|title| Line::styled(title.clone(), theme.title)).collect();
        let width_of = |column: usize| {
            cells.iter().chain([&titles]).map(|row| surface.width_of(&row[column]) as i32 + 2).max().unwrap_or(0)
        };
        let widths: Vec<i32> = (0..columns).map(width_of).collect();
        let Some(&title_width) = widths.first() else { return };
        let title_width = title_width.min(i32::from(area.width) * 2 / 3);
        let room = i32::from(area.width) - title_width - 1;
        // The first scrolling column from which those up to `last` fit.
        let reaching = |last: usize| {
            (1..=last).find(|&first| widths[first..=last].iter().sum::<i32>() - 1 <= room).unwrap_or(last)
        };
        if let Some((_, column)) = follow.filter(|&(_, column)| (1..columns).contains(&column)) {
            self.first.1 = self.first.1.min(column).max(reaching(column));
        }
        self.first.1 = self.first.1.min(reaching(columns - 1)).max(1);

        self.painted.clear();
        let mut x = 0;
        for column in std::iter::once(0).chain(self.first.1..columns) {
            let width = if column == 0 { title_width } else { widths[column] };
            let strip = Rect {
                x: area.x.saturating_add(x.min(i32::from(area.width)) as u16),
                width: width.min(i32::from(area.width)) as u16,
                ..area
            }
            .intersection(area);
            surface.put_line(strip, (1, top as i32 - 2), &titles[column]);
            for (y, (row, lines)) in (top as u16..).zip(shown.clone().zip(&cells)) {
                surface.put_line(strip, (1, y.into()), &lines[column]);
                self.painted.push((Rect { y: area.y + y, height: 1, ..strip }, (row, column)));
            }
            x += width + i32::from(column == 0);
        }
        surface.put(area, (0, top as i32 - 1), &"─".repeat(x.min(area.width.into()) as usize), theme.border);
        for y in (0..top + shown.len()).filter(|_| columns > 1) {
            surface.put(area, (title_width, y as i32), if y + 1 == top { "┼" } else { "│" }, theme.border);
        }
        surface.more_marks(area, [shown.start > 0, shown.end < rows, self.first.1 > 1, x - 1 > area.width.into()]);
    }
}
