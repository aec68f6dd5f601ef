//! Shows a picture: centred if it fits, and otherwise scrolling to follow one part of it.

use ratatui::layout::{Position, Rect};
use ratatui::style::Style;

use crate::diagram::{Area, Owner, Picture};
use crate::tui::look::Surface;

#[derive(Clone, Copy)]
pub enum Look {
    Hidden,
    Plain(Style),
    /// With thick lines, so that it stands out without colour too.
    Heavy(Style),
}

#[derive(Default)]
pub struct PictureView {
    /// The picture's cell at the top left of the pane; negative where it is centred.
    origin: (i32, i32),
    followed: Option<(Area, Rect)>,
    area: Rect,
}

fn heavy(glyph: char) -> char {
    "─│╭╮╰╯".chars().zip("━┃┏┓┗┛".chars()).find(|pair| pair.0 == glyph).map_or(glyph, |pair| pair.1)
}

impl PictureView {
    pub fn scroll(&mut self, (across, down): (i32, i32)) {
        self.origin = (self.origin.0.saturating_add(across), self.origin.1.saturating_add(down));
    }

    /// Whether nothing has been shown yet.
    pub fn is_new(&self) -> bool {
        self.area.is_empty()
    }

    /// The cell of the picture at a place on the screen.
    pub fn point_at(&self, position: Position) -> Option<(i32, i32)> {
        let within = |screen: u16, start: u16, origin: i32| i32::from(screen - start) + origin;
        self.area
            .contains(position)
            .then(|| (within(position.x, self.area.x, self.origin.0), within(position.y, self.area.y, self.origin.1)))
    }

    /// Writes over the picture, at one of its cells.
    pub fn overlay(&self, surface: &mut Surface, (x, y): (i32, i32), text: &str, style: Style) {
        surface.put(self.area, (x - self.origin.0, y - self.origin.1), text, style);
    }

    pub fn draw(
        &mut self,
        surface: &mut Surface,
        area: Rect,
        picture: &Picture,
        follow: Option<Area>,
        look: impl Fn(Owner) -> Look,
    ) {
        let (width, height) = (i32::from(area.width), i32::from(area.height));
        let wanted = follow.map(|part| (part, area));
        if let Some(part) = follow.filter(|_| std::mem::replace(&mut self.followed, wanted) != wanted) {
            let reveal = |origin: i32, start: i32, end: i32, room: i32| {
                let margin = ((room - (end - start + 1)) / 3).max(0);
                origin.max(end + margin + 1 - room).min(start - margin)
            };
            self.origin = (
                reveal(self.origin.0, part.x, part.right(), width),
                reveal(self.origin.1, part.y, part.bottom(), height),
            );
        }
        let settle = |origin: i32, size: i32, room: i32| {
            if size <= room { (size - room) / 2 } else { origin.clamp(0, size - room) }
        };
        (self.origin, self.area) =
            ((settle(self.origin.0, picture.width, width), settle(self.origin.1, picture.height, height)), area);
        let base = Style::reset().patch(surface.theme.text);
        for stroke in &picture.strokes {
            let (glyph, style) = match look(stroke.owner) {
                Look::Hidden => continue,
                Look::Plain(style) => (stroke.shown, style),
                Look::Heavy(style) => (heavy(stroke.shown), style),
            };
            self.overlay(surface, (stroke.x, stroke.y), glyph.encode_utf8(&mut [0; 4]), base.patch(style));
        }
        for text in &picture.texts {
            if let Look::Plain(style) | Look::Heavy(style) = look(text.owner) {
                self.overlay(surface, (text.x, text.y), &text.shown, base.patch(style));
            }
        }
        let (x, y) = self.origin;
        surface.more_marks(area, [y > 0, y + height < picture.height, x > 0, x + width < picture.width]);
    }
}
