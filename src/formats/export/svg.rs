//! A picture in SVG.

use super::drawing::{Drawing, LETTER_WIDTH, Link, Point, Route, Vertex};
use super::escapes::escaped_xml;

const PIXELS: f64 = 44.0;
const LINE_HEIGHT: f64 = 0.38;
const ARROWHEAD: &str = "<marker id=\"arrow\" viewBox=\"0 0 10 10\" refX=\"10\" refY=\"5\" markerWidth=\"8\" markerHeight=\"8\" orient=\"auto\"><path d=\"M0 0L10 5L0 10z\"/></marker>";

#[derive(Default)]
struct Canvas {
    elements: String,
    /// Points that must be in view.
    extent: Vec<Point>,
}

fn towards((x, y): Point, degrees: f64, length: f64) -> Point {
    (x + length * degrees.to_radians().cos(), y - length * degrees.to_radians().sin())
}

impl Canvas {
    /// The lines stand on the `side` of a point, or around it.
    fn text(&mut self, at: Point, side: Option<f64>, lines: &[String]) {
        let half = (
            lines.iter().map(|line| line.chars().count()).max().unwrap_or(0) as f64 * LETTER_WIDTH / 2.0,
            lines.len() as f64 * LINE_HEIGHT / 2.0,
        );
        let (across, down) = side.map_or((0.0, 0.0), |side| towards((0.0, 0.0), side, 1.0));
        let (x, y) = (
            at.0 + (1.5 * across).clamp(-1.0, 1.0) * (half.0 + 0.1),
            at.1 + (1.5 * down).clamp(-1.0, 1.0) * (half.1 + 0.05),
        );
        self.extent.extend([(x - half.0, y - half.1), (x + half.0, y + half.1)]);
        for (line, row) in lines.iter().zip(0..) {
            self.elements += &format!(
                "<text x=\"{:.1}\" y=\"{:.1}\">{}</text>\n",
                x * PIXELS,
                (y - half.1 + (f64::from(row) + 0.78) * LINE_HEIGHT) * PIXELS,
                escaped_xml(line)
            );
        }
    }

    /// A cubic curve, and its middle.
    fn curve(&mut self, points: [Point; 4], has_head: bool) -> Point {
        let [from, first, second, to] = points.map(|(x, y)| format!("{:.1} {:.1}", x * PIXELS, y * PIXELS));
        let head = if has_head { " marker-end=\"url(#arrow)\"" } else { "" };
        self.elements += &format!("<path d=\"M{from}C{first} {second} {to}\" fill=\"none\" stroke=\"black\"{head}/>\n");
        let middle = points
            .iter()
            .zip([0.125, 0.375, 0.375, 0.125])
            .fold((0.0, 0.0), |sum, (point, weight)| (sum.0 + weight * point.0, sum.1 + weight * point.1));
        self.extent.extend([points[0], middle]);
        middle
    }

    fn circle(&mut self, (x, y): Point, radius: f64) {
        self.extent.extend([(x - radius, y - radius), (x + radius, y + radius)]);
        self.elements += &format!(
            "<circle cx=\"{:.1}\" cy=\"{:.1}\" r=\"{:.1}\" fill=\"white\" stroke=\"black\"/>\n",
            x * PIXELS,
            y * PIXELS,
            radius * PIXELS
        );
    }
}

pub fn to_svg(Drawing { vertices, links, is_tree }: &Drawing) -> String {
    let (mut canvas, radius) = (Canvas::default(), |vertex: &Vertex| if *is_tree { 0.25 } else { vertex.radius() });
    for Link { from, to, lines, route } in links {
        let (from, to) = (&vertices[*from], &vertices[*to]);
        let (across, up) = (to.at.0 - from.at.0, from.at.1 - to.at.1);
        let (heading, length) = (up.atan2(across).to_degrees(), across.hypot(up));
        let (leaving, arriving, reach, side) = match *route {
            Route::Loop(angle) => (angle + 20.0, angle - 20.0, 1.0, angle),
            Route::Bent(angle) => {
                (heading + angle, heading + 180.0 - angle, (length - radius(from) - radius(to)) / 3.0, heading + 90.0)
            }
        };
        let points = [(from, leaving, 0.0), (from, leaving, reach), (to, arriving, reach), (to, arriving, 0.0)]
            .map(|(vertex, angle, more)| towards(vertex.at, angle, radius(vertex) + more));
        let middle = canvas.curve(points, !is_tree);
        canvas.text(middle, Some(side), lines);
    }
    for vertex in vertices {
        [(!is_tree, 0.0), (vertex.is_accepting, 0.08)]
            .into_iter()
            .filter(|ring| ring.0)
            .for_each(|(_, inset)| canvas.circle(vertex.at, vertex.radius() - inset));
        if vertex.is_start {
            canvas.curve([0.6, 0.4, 0.2, 0.0].map(|more| towards(vertex.at, 180.0, vertex.radius() + more)), true);
        }
        canvas.text(vertex.at, None, std::slice::from_ref(&vertex.name));
    }
    let bound = |coordinate: fn(&Point) -> f64, pick: fn(f64, f64) -> f64, margin: f64| {
        (canvas.extent.iter().map(coordinate).fold(0.0, pick) + margin) * PIXELS
    };
    let (left, top) = (bound(|point| point.0, f64::min, -0.3), bound(|point| point.1, f64::min, -0.3));
    let (width, height) = (bound(|point| point.0, f64::max, 0.3) - left, bound(|point| point.1, f64::max, 0.3) - top);
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width:.0}\" height=\"{height:.0}\" viewBox=\"{left:.0} {top:.0} {width:.0} {height:.0}\" font-family=\"sans-serif\" font-size=\"14\" text-anchor=\"middle\">\n{ARROWHEAD}\n<rect x=\"{left:.0}\" y=\"{top:.0}\" width=\"100%\" height=\"100%\" fill=\"white\"/>\n{}</svg>\n",
        canvas.elements
    )
}
