//! Finds room for an edge's label on its own line, so that there is no doubt whose it is.

use super::canvas::{Canvas, Cell, Point};
use super::picture::{Area, width_of};

pub fn size_of_label(lines: &[String]) -> (i32, i32) {
    (lines.iter().map(|line| width_of(line)).max().unwrap_or(1), lines.len() as i32)
}

/// Takes the free place nearest to the middle of the path, by preference on a level stretch.
pub fn place_label(canvas: &mut Canvas, path: &[Point], lines: &[String]) -> Option<Area> {
    let (width, height) = size_of_label(lines);
    let mut candidates: Vec<(i32, Area, &[Point])> = Vec::new();
    // Between the source's border and the arrowhead.
    let usable = path.get(1..path.len().saturating_sub(2))?;
    let off_middle = |start: usize, length: i32| (2 * start as i32 + length - usable.len() as i32 - 1).abs();
    for (start, run) in usable.windows(width as usize + 2).enumerate() {
        if run.iter().all(|&point| canvas.at(point) == Cell::Level && point.1 == run[0].1) {
            let x = run[0].0.min(run[run.len() - 1].0) + 1;
            for (rank, y) in [(0, run[0].1 - height + 1), (1, run[0].1)] {
                candidates.push((2 * off_middle(start, width + 2) + rank, Area { x, y, width, height }, run));
            }
        }
    }
    for (start, run) in usable.windows(height as usize + 2).enumerate() {
        if run.iter().all(|&point| canvas.at(point) == Cell::Upright && point.0 == run[0].0) {
            let y = run[0].1.min(run[run.len() - 1].1) + 1;
            for shift in 0..width {
                let rank = 60 + 2 * off_middle(start, height + 2) + 4 * (2 * shift + 1 - width).abs();
                candidates.push((rank, Area { x: run[0].0 - shift, y, width, height }, run));
            }
        }
    }
    candidates.sort_by_cached_key(|&(rank, area, _)| {
        let (columns, rows) = canvas.growth(area);
        (rank + 50 * columns.min(1) + 4 * columns + 30 * rows, area.x, area.y)
    });
    let (_, area, run) = candidates.into_iter().find(|&(_, area, run)| {
        surroundings(area, run).cells().all(|point| match canvas.at(point) {
            Cell::Free => true,
            Cell::Margin => !area.contains(point) && canvas.index(point).is_some(),
            _ => run.contains(&point),
        })
    })?;
    let lead = if canvas.at(run[0]) == Cell::Level { Cell::LevelLead } else { Cell::UprightLead };
    run.iter().for_each(|&point| canvas.set(point, lead));
    canvas.fill(area, Cell::Text);
    canvas.reserve(surroundings(area, run));
    Some(area)
}

/// The label with the cells round it that must hold nothing of another edge. A level line vouches for its own row,
/// but further rows need space beyond them.
fn surroundings(area: Area, run: &[Point]) -> Area {
    let is_level = run[0].1 == run[1].1;
    let (above, below) = (i32::from(!is_level || run[0].1 > area.y), i32::from(!is_level || run[0].1 < area.bottom()));
    Area { x: area.x - 1, y: area.y - above, width: area.width + 2, height: area.height + above + below }
}
