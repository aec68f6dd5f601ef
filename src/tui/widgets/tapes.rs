//! Tapes and other rows of cells, each scrolled to its focus, and listings with a line lit.

use ratatui::layout::{Margin, Rect};
use ratatui::text::Line;

use crate::computation::Strip;
use crate::tui::look::{Surface, styled};

/// The focus stands in brackets, so that it shows without colour.
pub fn draw_strips(surface: &mut Surface, area: Rect, strips: &[Strip]) {
    let (theme, margin) =
        (surface.theme, strips.iter().map(|strip| strip.title.chars().count() as u16 + 2).max().unwrap_or(0));
    let room = Rect { x: area.x + margin.min(area.width), width: area.width.saturating_sub(margin + 1), ..area };
    for (y, Strip { title, cells, focus, .. }) in strips.iter().enumerate() {
        surface.put(area, (1, y as i32), title, theme.dim);
        let gap = |place: usize| match (focus.is_empty(), place) {
            (false, _) if place == focus.start => styled("[", theme.lit),
            (false, _) if place == focus.end => styled("]", theme.lit),
            _ => " ".into(),
        };
        let cell =
            |place: usize| styled(cells[place].clone(), if focus.contains(&place) { theme.lit } else { theme.symbol });
        let line: Line =
            (0..cells.len()).flat_map(|place| [gap(place), cell(place)]).chain([gap(cells.len())]).collect();
        let before = surface.width_of(&Line::from(line.spans[..line.spans.len().min(2 * focus.start)].to_vec()));
        let hidden = before
            .saturating_sub(usize::from(room.width / 2))
            .min(surface.width_of(&line).saturating_sub(room.width.into()));
        surface.put_line(room, (-(hidden as i32), y as i32), &line);
        for (x, _) in
            [(0, hidden > 0), (i32::from(room.width) - 1, surface.width_of(&line) > hidden + usize::from(room.width))]
                .into_iter()
                .filter(|edge| edge.1)
        {
            surface.put(room, (x, y as i32), if theme.ascii { "~" } else { "…" }, theme.dim);
        }
    }
}

/// `marked` lines get a dot, and the view follows the `lit` one.
pub fn draw_listing(
    surface: &mut Surface,
    area: Rect,
    title: &str,
    lines: &[String],
    lit: Option<usize>,
    marked: &[usize],
    first: &mut usize,
) {
    let (theme, inside) = (surface.theme, surface.pane(area, title, false).inner(Margin::new(1, 0)));
    let height = usize::from(inside.height);
    *first = lit
        .map_or(*first, |lit| (*first).min(lit).max((lit + 1).saturating_sub(height)))
        .min(lines.len().saturating_sub(height));
    for (y, (number, line)) in lines.iter().enumerate().skip(*first).take(height).enumerate() {
        let (pointer, style) = if lit == Some(number) { ("▶", theme.lit) } else { (" ", theme.text) };
        surface.row(
            inside,
            y,
            vec![
                styled(if marked.contains(&number) { "●" } else { " " }, theme.bad),
                styled(format!("{pointer} {line}"), style),
            ],
        );
    }
    surface.more_marks(inside, [*first > 0, *first + height < lines.len(), false, false]);
}
