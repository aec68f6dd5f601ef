//! A picture in SVG.

use super::drawing::Drawing;
use super::escapes::escaped_xml;
use super::geometry::{Curve, LINE_HEIGHT, Point, TextBox, towards};

const PIXELS: f64 = 44.0;
const ARROWHEAD: &str = "<marker id=\"arrow\" viewBox=\"0 0 10 10\" refX=\"10\" refY=\"5\" markerWidth=\"8\" markerHeight=\"8\" orient=\"auto\"><path d=\"M0 0L10 5L0 10z\"/></marker>";

#[derive(Default)]
struct Canvas {
    elements: String,
    /// Points that must be in view.
    extent: Vec<Point>,
}

impl Canvas {
    fn text(&mut self, TextBox { centre: (x, y), half }: TextBox, lines: &[String]) {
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

    fn curve(&mut self, curve: Curve, has_head: bool) {
        let [from, first, second, to] = curve.0.map(|(x, y)| format!("{:.1} {:.1}", x * PIXELS, y * PIXELS));
        let head = if has_head { " marker-end=\"url(#arrow)\"" } else { "" };
        self.elements += &format!("<path d=\"M{from}C{first} {second} {to}\" fill=\"none\" stroke=\"black\"{head}/>\n");
        self.extent.extend(curve.samples());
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

pub fn to_svg(drawing @ Drawing { vertices, links, is_tree }: &Drawing) -> String {
    let mut canvas = Canvas::default();
    for link in links {
        canvas.curve(drawing.curve(link), !is_tree);
        canvas.text(drawing.label_box(link), &link.lines);
    }
    for vertex in vertices {
        [(!is_tree, 0.0), (vertex.is_accepting, 0.08)]
            .into_iter()
            .filter(|ring| ring.0)
            .for_each(|(_, inset)| canvas.circle(vertex.at, vertex.radius() - inset));
        if vertex.is_start {
            canvas
                .curve(Curve([0.6, 0.4, 0.2, 0.0].map(|more| towards(vertex.at, 180.0, vertex.radius() + more))), true);
        }
        let name = std::slice::from_ref(&vertex.name);
        canvas.text(TextBox::around(vertex.at, name), name);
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
