//! Bends a figure's edges round what is in their way, and slides its labels to where they touch nothing.

use super::drawing::{Drawing, LabelPlace, Link, Route};
use super::geometry::{Point, TextBox, distance, towards};

/// Beyond this the search would be slow, and the figure unreadable whatever is done.
const MOST_LINKS: usize = 120;
const BENDS: [f64; 7] = [0.0, 15.0, -15.0, 30.0, -30.0, 45.0, -45.0];
const PLACES_ALONG: [f64; 7] = [0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8];

pub fn untangled(mut drawing: Drawing) -> Drawing {
    if drawing.links.len() <= MOST_LINKS {
        // The second round sees what the first chose for the later ones.
        for _ in 0..2 {
            (0..drawing.links.len()).for_each(|link| bend(&mut drawing, link));
        }
        for _ in 0..2 {
            (0..drawing.links.len()).for_each(|link| slide_label(&mut drawing, link));
        }
    }
    drawing
}

/// Points on the start arrows and on every edge but one.
fn other_ink(drawing: &Drawing, but: usize) -> Vec<Point> {
    let others = drawing.links.iter().enumerate().filter(|&(index, _)| index != but);
    let starts = drawing.vertices.iter().filter(|vertex| vertex.is_start);
    let arrows = starts.flat_map(|start| [0.2, 0.4, 0.6].map(|more| towards(start.at, 180.0, start.radius() + more)));
    others.flat_map(|(_, link)| drawing.curve(link).samples().collect::<Vec<_>>()).chain(arrows).collect()
}

fn other_labels(drawing: &Drawing, but: usize, counts: impl Fn(&Link) -> bool) -> Vec<TextBox> {
    let others = drawing.links.iter().enumerate().filter(|&(index, link)| index != but && counts(link));
    others.map(|(_, link)| drawing.label_box(link)).collect()
}

fn bend(drawing: &mut Drawing, index: usize) {
    let link = &drawing.links[index];
    if link.from == link.to {
        return;
    }
    let (ink, labels) = (other_ink(drawing, index), other_labels(drawing, index, |link| link.from == link.to));
    let has_opposite = drawing.links.iter().any(|other| (other.to, other.from) == (link.from, link.to));
    let trouble_at = |point: Point| {
        let mut others = drawing.vertices.iter().enumerate().filter(|(place, _)| ![link.from, link.to].contains(place));
        40 * usize::from(others.any(|(_, vertex)| distance(point, vertex.at) < vertex.radius() + 0.2))
            + 10 * usize::from(labels.iter().any(|label| label.distance_to(point) < 0.1))
            + 3 * usize::from(
                ink.iter().any(|other| (other.0 - point.0).abs() < 0.13 && (other.1 - point.1).abs() < 0.13),
            )
    };
    let trouble = |&angle: &f64| {
        let curve = drawing.curve(&Link { route: Route::Bent(angle), ..link.clone() });
        curve.samples().map(trouble_at).sum::<usize>() + (angle.abs() / 4.0) as usize + 4 * usize::from(angle != 0.0)
    };
    let best = BENDS.into_iter().filter(|&angle| !has_opposite || angle > 0.0).min_by_key(trouble).unwrap_or(0.0);
    drawing.links[index].route = Route::Bent(best);
    drawing.links[index].label.is_left = best >= 0.0;
}

fn slide_label(drawing: &mut Drawing, index: usize) {
    let link = &drawing.links[index];
    let Route::Bent(angle) = link.route else { return };
    let (ink, labels) = (other_ink(drawing, index), other_labels(drawing, index, |_| true));
    let trouble = |&label: &LabelPlace| {
        let room = drawing.label_box(&Link { label, ..link.clone() });
        let clearance = ink.iter().map(|&point| room.distance_to(point)).fold(0.3, f64::min);
        let on_states = drawing.vertices.iter().filter(|vertex| room.distance_to(vertex.at) < vertex.radius() + 0.05);
        100 * (on_states.count() + labels.iter().filter(|other| other.is_near(&room)).count())
            + if clearance < 0.03 { 60 } else { (100.0 * (0.3 - clearance)) as usize }
            + (20.0 * (label.along - 0.5).abs()).round() as usize
            + usize::from(label.is_left != (angle >= 0.0))
    };
    let places = PLACES_ALONG.into_iter().flat_map(|along| [true, false].map(|is_left| LabelPlace { along, is_left }));
    drawing.links[index].label = places.min_by_key(trouble).unwrap_or(link.label);
}
