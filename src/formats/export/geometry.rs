//! Curves and boxes on paper, in units of about a centimetre. y grows downward.

pub type Point = (f64, f64);

pub const LETTER_WIDTH: f64 = 0.19;
pub const LINE_HEIGHT: f64 = 0.38;

/// Degrees count anticlockwise from the right.
pub fn towards((x, y): Point, degrees: f64, length: f64) -> Point {
    (x + length * degrees.to_radians().cos(), y - length * degrees.to_radians().sin())
}

pub fn heading(from: Point, to: Point) -> f64 {
    (from.1 - to.1).atan2(to.0 - from.0).to_degrees()
}

pub fn distance(from: Point, to: Point) -> f64 {
    (to.0 - from.0).hypot(to.1 - from.1)
}

/// A cubic Bézier curve.
#[derive(Clone, Copy)]
pub struct Curve(pub [Point; 4]);

impl Curve {
    pub fn at(&self, along: f64) -> Point {
        let rest = 1.0 - along;
        let weights = [rest.powi(3), 3.0 * rest * rest * along, 3.0 * rest * along * along, along.powi(3)];
        let add = |sum: Point, (point, weight): (&Point, f64)| (sum.0 + weight * point.0, sum.1 + weight * point.1);
        self.0.iter().zip(weights).fold((0.0, 0.0), add)
    }

    pub fn heading_at(&self, along: f64) -> f64 {
        heading(self.at(along - 0.01), self.at(along + 0.01))
    }

    /// Close enough together that no label fits between two.
    pub fn samples(&self) -> impl Iterator<Item = Point> {
        let count = (distance(self.0[0], self.0[3]) * 6.0).clamp(12.0, 120.0) as u32;
        (0..=count).map(move |step| self.at(f64::from(step) / f64::from(count)))
    }
}

/// The room that some lines of text take.
#[derive(Clone, Copy)]
pub struct TextBox {
    pub centre: Point,
    pub half: Point,
}

impl TextBox {
    pub fn around(centre: Point, lines: &[String]) -> Self {
        let letters = lines.iter().map(|line| line.chars().count()).max().unwrap_or(0);
        Self { centre, half: (letters as f64 * LETTER_WIDTH / 2.0, lines.len() as f64 * LINE_HEIGHT / 2.0) }
    }

    /// Touching a point with a side or a corner, as TikZ places a label.
    pub fn beside(point: Point, degrees: f64, lines: &[String]) -> Self {
        let (Self { half, .. }, (across, down)) = (Self::around(point, lines), towards((0.0, 0.0), degrees, 1.0));
        let shift = |part: f64, size: f64| if part.abs() < 0.05 { 0.0 } else { part.signum() * size };
        Self { centre: (point.0 + shift(across, half.0 + 0.08), point.1 + shift(down, half.1 + 0.05)), half }
    }

    pub fn distance_to(&self, (x, y): Point) -> f64 {
        ((x - self.centre.0).abs() - self.half.0).max(0.0).hypot(((y - self.centre.1).abs() - self.half.1).max(0.0))
    }

    pub fn is_near(&self, other: &Self) -> bool {
        Self { half: (self.half.0 + other.half.0, self.half.1 + other.half.1), ..*self }.distance_to(other.centre)
            < 0.15
    }
}
