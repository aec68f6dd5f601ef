//! Squeezes the spare rows and columns out of a sketch and chooses its glyphs.

use super::canvas::{Canvas, Cell, Heading, Point};
use super::graph::Graph;
use super::picture::{Area, Ink, Owner, Picture, width_of};
use super::sketch::Sketch;

/// Where each column and row of the sketch goes. A dropped one shares the place of the one before.
pub struct Squeeze {
    columns: Vec<i32>,
    rows: Vec<i32>,
}

/// Keeps every needed line, and of each run of spare ones between them as many as `keep` says.
fn places(is_needed: &[bool], keep: impl Fn(i32, i32) -> i32) -> Vec<i32> {
    let mut places = Vec::with_capacity(is_needed.len());
    let mut last = -1;
    for run in is_needed.chunk_by(|one, other| one == other) {
        let (start, length) = (places.len() as i32, run.len() as i32);
        let is_between = start > 0 && places.len() + run.len() < is_needed.len();
        let kept = if run[0] {
            length
        } else if is_between {
            keep(start - 1, start + length).min(length)
        } else {
            0
        };
        places.extend((1..=length).map(|nth| last + nth.min(kept)));
        last += kept;
    }
    places
}

impl Squeeze {
    /// The loosest that fits the room, or else the tightest.
    pub fn fitting(canvas: &Canvas, room: (i32, i32)) -> Self {
        let is_blank = |cell: Cell| matches!(cell, Cell::Free | Cell::Margin);
        let (mut columns, mut rows) = (vec![false; canvas.width as usize], vec![false; canvas.height as usize]);
        for (cells, is_row_needed) in canvas.rows().zip(&mut rows) {
            for (&cell, is_column_needed) in cells.iter().zip(&mut columns) {
                *is_column_needed |= !is_blank(cell) && !matches!(cell, Cell::Level | Cell::LevelLead);
                *is_row_needed |= !is_blank(cell) && !matches!(cell, Cell::Upright | Cell::UprightLead);
            }
        }
        let rows_between = |above: i32, below: i32, is_flat: bool| {
            let would_touch = |x: i32| match (canvas.at((x, above)), canvas.at((x, above + 1)), canvas.at((x, below))) {
                (upper, _, lower) if is_blank(upper) || is_blank(lower) => false,
                (upper, between, lower) if is_blank(between) => {
                    [upper, lower].iter().any(|cell| matches!(cell, Cell::Box | Cell::Text))
                }
                (upper, _, lower) => !is_flat && (upper == Cell::Text || lower == Cell::Text),
            };
            i32::from((0..canvas.width).any(would_touch))
        };
        let first_within = |[loose, tight]: [Vec<i32>; 2], room| if loose.last() < Some(&room) { loose } else { tight };
        Self {
            columns: first_within([2, 1].map(|slack| places(&columns, |_, _| slack)), room.0),
            rows: first_within(
                [false, true].map(|is_flat| places(&rows, |above, below| rows_between(above, below, is_flat))),
                room.1,
            ),
        }
    }

    pub fn size(&self) -> (i32, i32) {
        let extent = |places: &[i32]| places.last().map_or(0, |last| last + 1);
        (extent(&self.columns), extent(&self.rows))
    }

    fn point(&self, (x, y): Point) -> Point {
        (self.columns[x as usize], self.rows[y as usize])
    }

    fn area(&self, area: Area) -> Area {
        let (x, y) = self.point((area.x, area.y));
        Area { x, y, ..area }
    }
}

pub fn render(graph: &Graph, sketch: &Sketch, squeeze: &Squeeze) -> Picture {
    let (width, height) = squeeze.size();
    let nodes: Vec<Area> = sketch.boxes.iter().map(|&area| squeeze.area(area)).collect();
    let mut picture = Picture { width, height, ..Picture::default() };
    for (index, (node, &area)) in graph.nodes.iter().zip(&nodes).enumerate() {
        let glyphs: Vec<char> =
            if node.is_accepting { "╔═╗║ ║╚═╝" } else { "╭─╮│ │╰─╯" }.chars().collect();
        let border = area.cells().map(|(x, y)| {
            ((x, y), glyphs[3 * (y - area.y) as usize + usize::from(x > area.x) + usize::from(x == area.right())])
        });
        let arrow =
            [((area.x - 2, area.y + 1), '─'), ((area.x - 1, area.y + 1), '▶')].into_iter().filter(|_| node.is_start);
        picture.strokes.extend(border.chain(arrow).map(|((x, y), shown)| Ink {
            x,
            y,
            shown,
            owner: Owner::Node(index),
        }));
        let x = area.x + (area.width - width_of(&node.name)) / 2;
        picture.texts.push(Ink { x, y: area.y + 1, shown: node.name.clone(), owner: Owner::Name(index) });
    }
    let mut lines = Vec::new();
    for (index, (edge, drawn)) in graph.edges.iter().zip(&sketch.edges).enumerate() {
        let mut path: Vec<Point> = drawn.path.iter().map(|&point| squeeze.point(point)).collect();
        path.dedup();
        let (x, y) = path[0];
        let shown = departure(
            nodes[edge.from],
            path[0],
            Heading::from_to(path[0], path[1]),
            graph.nodes[edge.from].is_accepting,
        );
        picture.strokes.push(Ink { x, y, shown, owner: Owner::Node(edge.from) });
        for (step, three) in path.windows(3).enumerate() {
            let (inward, onward) = (Heading::from_to(three[0], three[1]), Heading::from_to(three[1], three[2]));
            let shown = if step + 3 == path.len() {
                ['▶', '▼', '◀', '▲'][onward as usize]
            } else {
                line(inward, onward)
            };
            lines.push(Ink { x: three[1].0, y: three[1].1, shown, owner: Owner::Edge(index) });
        }
        let label = squeeze.area(drawn.label);
        for (row, text) in edge.lines.iter().enumerate() {
            // A short line of the label still covers the place where an upright edge passes through.
            let y = label.y + row as i32;
            let passing = path
                .iter()
                .filter(|&&point| point.1 == y && label.contains(point))
                .map(|point| point.0)
                .collect::<Vec<_>>();
            let x = match passing[..] {
                _ if edge.from == edge.to => label.x + (label.width - width_of(text)) / 2,
                [column] => label.x.max(column + 1 - width_of(text)),
                _ => label.x,
            };
            picture.texts.push(Ink { x, y, shown: text.clone(), owner: Owner::Label(index, row) });
        }
    }
    // Where lines cross, the upright one passes over: ─│─ cannot be taken for a junction.
    lines.sort_by_key(|line| line.shown == '│');
    picture.strokes.extend(lines);
    Picture { nodes, ..picture }
}

fn line(inward: Heading, onward: Heading) -> char {
    use Heading::{East, North, South, West};
    match (inward, onward) {
        (East, South) | (North, West) => '╮',
        (East, North) | (South, West) => '╯',
        (West, South) | (North, East) => '╭',
        (West, North) | (South, East) => '╰',
        (East | West, _) => '─',
        (North | South, _) => '│',
    }
}

/// The glyph on a box's border where an edge leaves it.
fn departure(area: Area, (_, y): Point, heading: Heading, is_double: bool) -> char {
    let (single, double) = match heading {
        Heading::North => ('┴', '╧'),
        Heading::South => ('┬', '╤'),
        _ if y == area.y => ('┬', '╦'),
        _ if y == area.bottom() => ('┴', '╩'),
        Heading::East => ('├', '╟'),
        Heading::West => ('┤', '╢'),
    };
    if is_double { double } else { single }
}
