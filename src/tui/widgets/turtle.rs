//! A turtle's strokes on a braille canvas.

use ratatui::layout::Rect;
use ratatui::style::Color;
use ratatui::symbols::Marker;
use ratatui::widgets::Widget;
use ratatui::widgets::canvas::{Canvas, Line};

use crate::computation::Stroke;
use crate::tui::look::{Surface, Theme};

pub fn dot_marker(theme: &Theme) -> Marker {
    if theme.ascii { Marker::Dot } else { Marker::Braille }
}

/// Scaled to fit, with its proportions kept: a cell is twice as high as wide.
pub fn draw_turtle(surface: &mut Surface, area: Rect, strokes: &[Stroke]) {
    let area = area.intersection(surface.buffer.area);
    let extent = |coordinate: fn(&(f64, f64)) -> f64| {
        strokes
            .iter()
            .flatten()
            .map(coordinate)
            .fold((0.0_f64, 0.0_f64), |(low, high), value| (low.min(value), high.max(value)))
    };
    let (across, up, room) =
        (extent(|point| point.0), extent(|point| point.1), (f64::from(area.width), 2.0 * f64::from(area.height)));
    let scale = 1.02 * ((across.1 - across.0) / room.0).max((up.1 - up.0) / room.1).max(1e-6);
    let bounds =
        |(low, high): (f64, f64), room: f64| [(low + high - scale * room) / 2.0, (low + high + scale * room) / 2.0];
    let (color, background) =
        (surface.theme.symbol.fg.unwrap_or(Color::Reset), surface.theme.text.bg.unwrap_or(Color::Reset));
    let canvas = Canvas::default()
        .marker(dot_marker(surface.theme))
        .background_color(background)
        .x_bounds(bounds(across, room.0))
        .y_bounds(bounds(up, room.1));
    if !area.is_empty() {
        canvas
            .paint(|painter| {
                strokes.iter().for_each(|&[(x1, y1), (x2, y2)]| painter.draw(&Line { x1, y1, x2, y2, color }))
            })
            .render(area, surface.buffer);
    }
}
