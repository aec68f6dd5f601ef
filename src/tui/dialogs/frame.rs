use ratatui::layout::{Margin, Rect};

use crate::tui::look::Surface;

/// The widest that a dialog's text gets.
pub fn text_width(area: Rect, wanted: u16) -> u16 {
    wanted.min(area.width.saturating_sub(4))
}

/// Draws a dialog's box for this many columns and rows of text, near the top, and gives the place for the text.
pub fn dialog_box(surface: &mut Surface, area: Rect, title: &str, width: u16, rows: usize) -> Rect {
    let (width, height) = (text_width(area, width) + 4, (rows + 2).min(area.height.into()) as u16);
    // Slivers of the screen behind would only be noise.
    let width = if width + 8 > area.width { area.width } else { width };
    let place = Rect {
        x: area.x + (area.width - width) / 2,
        y: area.y + ((area.height - height) / 2).min(area.height / 6),
        width,
        height,
    };
    surface.dim(area);
    let place = if width == area.width { surface.clear_across(place) } else { place };
    surface.clear(place);
    surface.pane(place, title, true).inner(Margin::new(1, 0))
}
