//! Things that are one or two rows high.

use ratatui::layout::Rect;
use ratatui::text::{Line, Span};

use crate::base::Symbol;
use crate::tui::look::{Surface, Theme, styled};

pub fn progress_bar(done: usize, total: usize, width: usize, theme: &Theme) -> [Span<'static>; 2] {
    let filled = (done * width / total.max(1)).max(done.min(1)).min(width);
    [styled("█".repeat(filled), theme.good), styled("░".repeat(width - filled), theme.dim)]
}

/// The word with a head under the next letter to read. A long word scrolls.
pub fn draw_input(surface: &mut Surface, area: Rect, word: &[Symbol], position: usize) {
    let theme = surface.theme;
    let reach = usize::from(area.width.saturating_sub(12)) / 4;
    let first = position.saturating_sub(reach).min(word.len().saturating_sub(2 * reach));
    let mut x = surface.put_line(
        area,
        (0, 0),
        &Line::from(styled(if first > 0 { " Input … " } else { " Input   " }, theme.dim)),
    );
    for index in (first..=word.len()).take(usize::from(area.width)) {
        if index == position {
            surface.put(area, (x, 1), "▲", theme.lit);
        }
        let style = if index < position {
            theme.dim
        } else if index == position {
            theme.lit
        } else {
            theme.title
        };
        let letter = word.get(index).map_or_else(
            || styled(if word.is_empty() { "ε" } else { "" }, theme.dim),
            |symbol| styled(symbol.to_string(), style),
        );
        x = surface.put_line(area, (x, 0), &letter.into()) + 1;
    }
}
