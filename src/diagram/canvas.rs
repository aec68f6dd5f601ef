//! Which cells are taken while edges are being routed.

use super::picture::Area;

pub type Point = (i32, i32);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Heading {
    East,
    South,
    West,
    North,
}

impl Heading {
    pub const ALL: [Heading; 4] = [Heading::East, Heading::South, Heading::West, Heading::North];

    pub fn from_to(from: Point, to: Point) -> Heading {
        match ((to.0 - from.0).signum(), (to.1 - from.1).signum()) {
            (1, _) => Heading::East,
            (-1, _) => Heading::West,
            (_, 1) => Heading::South,
            _ => Heading::North,
        }
    }

    pub fn step(self, (x, y): Point) -> Point {
        match self {
            Heading::East => (x + 1, y),
            Heading::South => (x, y + 1),
            Heading::West => (x - 1, y),
            Heading::North => (x, y - 1),
        }
    }

    pub fn turned(self, quarters: usize) -> Heading {
        Heading::ALL[(self as usize + quarters) % 4]
    }

    pub fn is_level(self) -> bool {
        matches!(self, Heading::East | Heading::West)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cell {
    Free,
    /// Straight lines, which another line may cross.
    Level,
    Upright,
    /// Straight lines next to their label, which nothing may cross.
    LevelLead,
    UprightLead,
    /// A corner, an arrowhead, a crossing, or part of a loop.
    Line,
    Box,
    Text,
    /// Empty, and kept so to set a label apart.
    Margin,
}

pub struct Canvas {
    pub width: i32,
    pub height: i32,
    cells: Vec<Cell>,
    /// The columns and rows that hold a box or a text, and so cannot be squeezed out.
    kept: [Vec<bool>; 2],
}

impl Canvas {
    pub fn new(width: i32, height: i32) -> Self {
        let kept = [width, height].map(|size| vec![false; size as usize]);
        Self { width, height, cells: vec![Cell::Free; (width * height) as usize], kept }
    }

    #[inline]
    pub fn index(&self, (x, y): Point) -> Option<usize> {
        ((0..self.width).contains(&x) && (0..self.height).contains(&y)).then(|| (y * self.width + x) as usize)
    }

    /// Outside the canvas nothing can be drawn.
    #[inline]
    pub fn at(&self, point: Point) -> Cell {
        self.index(point).map_or(Cell::Margin, |index| self.cells[index])
    }

    pub fn rows(&self) -> impl Iterator<Item = &[Cell]> {
        self.cells.chunks(self.width as usize)
    }

    pub fn set(&mut self, point: Point, cell: Cell) {
        if let Some(index) = self.index(point) {
            self.cells[index] = cell;
            if matches!(cell, Cell::Box | Cell::Text) {
                (self.kept[0][point.0 as usize], self.kept[1][point.1 as usize]) = (true, true);
            }
        }
    }

    pub fn fill(&mut self, area: Area, cell: Cell) {
        area.cells().for_each(|point| self.set(point, cell));
    }

    /// Whether other lines run right beside an upright one.
    pub fn is_crowded(&self, (x, y): Point) -> bool {
        [x - 1, x + 1].into_iter().any(|x| matches!(self.at((x, y)), Cell::Upright | Cell::UprightLead | Cell::Line))
    }

    /// How many columns and rows the picture would grow by if a text took this area.
    pub fn growth(&self, area: Area) -> (i32, i32) {
        let new = |kept: &[bool], from: i32, count: i32| {
            (from..from + count).filter(|&at| kept.get(at as usize) != Some(&true)).count() as i32
        };
        (new(&self.kept[0], area.x, area.width), new(&self.kept[1], area.y, area.height))
    }

    /// Keeps the free cells of an area empty.
    pub fn reserve(&mut self, area: Area) {
        for point in area.cells() {
            if self.at(point) == Cell::Free {
                self.set(point, Cell::Margin);
            }
        }
    }

    /// Takes the cells of a path, whose two ends are on the borders of boxes. Returns how many lines it crosses.
    pub fn lay(&mut self, path: &[Point]) -> usize {
        let mut crossings = 0;
        for (index, three) in path.windows(3).enumerate() {
            let (inward, onward) = (Heading::from_to(three[0], three[1]), Heading::from_to(three[1], three[2]));
            let is_crossing = self.at(three[1]) != Cell::Free;
            crossings += usize::from(is_crossing);
            let is_plain = inward == onward && !is_crossing && index + 3 < path.len();
            self.set(
                three[1],
                if !is_plain {
                    Cell::Line
                } else if inward.is_level() {
                    Cell::Level
                } else {
                    Cell::Upright
                },
            );
        }
        crossings
    }
}
