//! A finished picture: line glyphs and texts, each with what it belongs to.

use unicode_width::UnicodeWidthStr;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Area {
    pub x: i32,
    pub y: i32,
    pub width: i32,
    pub height: i32,
}

impl Area {
    pub fn right(self) -> i32 {
        self.x + self.width - 1
    }

    pub fn bottom(self) -> i32 {
        self.y + self.height - 1
    }

    pub fn contains(self, (x, y): (i32, i32)) -> bool {
        (self.x..=self.right()).contains(&x) && (self.y..=self.bottom()).contains(&y)
    }

    pub fn has_corner(self, (x, y): (i32, i32)) -> bool {
        (x == self.x || x == self.right()) && (y == self.y || y == self.bottom())
    }

    pub fn cells(self) -> impl Iterator<Item = (i32, i32)> {
        (self.y..=self.bottom()).flat_map(move |y| (self.x..=self.right()).map(move |x| (x, y)))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Owner {
    /// A state's box, or a tree node's text.
    Node(usize),
    Name(usize),
    /// An edge's line, or the lines from a tree node to its children.
    Edge(usize),
    /// An edge, and a line of its label.
    Label(usize, usize),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Ink<T> {
    pub x: i32,
    pub y: i32,
    pub shown: T,
    pub owner: Owner,
}

/// Later strokes cover earlier ones, and texts cover strokes.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Picture {
    pub width: i32,
    pub height: i32,
    pub strokes: Vec<Ink<char>>,
    pub texts: Vec<Ink<String>>,
    /// Where each node is.
    pub nodes: Vec<Area>,
}

pub fn width_of(text: &str) -> i32 {
    text.width().max(1) as i32
}

impl Picture {
    pub fn owner_at(&self, (x, y): (i32, i32)) -> Option<Owner> {
        let in_text = |text: &&Ink<String>| text.y == y && (text.x..text.x + width_of(&text.shown)).contains(&x);
        let node = self.nodes.iter().position(|area| area.contains((x, y))).map(Owner::Node);
        node.or_else(|| self.texts.iter().find(in_text).map(|text| text.owner))
            .or_else(|| self.strokes.iter().rfind(|stroke| (stroke.x, stroke.y) == (x, y)).map(|stroke| stroke.owner))
    }

    /// The picture as plain rows, for texts whose characters are one cell wide.
    #[cfg(test)]
    pub fn rows(&self) -> Vec<Vec<char>> {
        let mut rows = vec![vec![' '; self.width as usize]; self.height as usize];
        self.strokes.iter().for_each(|stroke| rows[stroke.y as usize][stroke.x as usize] = stroke.shown);
        for text in &self.texts {
            text.shown
                .chars()
                .enumerate()
                .for_each(|(offset, shown)| rows[text.y as usize][text.x as usize + offset] = shown);
        }
        rows
    }
}
