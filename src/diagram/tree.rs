//! Trees, root at the top. Each subtree has columns of its own, so the leaves read from left to right.

use std::ops::Range;

use super::picture::{Area, Ink, Owner, Picture, width_of};
use crate::base::phrase;
use crate::context_free::{Grammar, ParseTree};
use crate::regular::Regex;

/// The root is node 0, and children follow their parents.
#[derive(Clone, Debug, Default)]
pub struct TreeShape {
    pub nodes: Vec<(String, Range<usize>)>,
}

impl TreeShape {
    /// The operators of an expression over their operands. A plain word stays in one piece.
    pub fn of_regex(regex: &Regex) -> Self {
        const MOST_NODES: usize = 2000;
        let (mut parts, mut nodes) = (vec![regex], Vec::new());
        while let Some(&part) = parts.get(nodes.len()) {
            let is_word = matches!(part, Regex::Concat(letters) if letters.iter().all(|letter| matches!(letter, Regex::Symbol(_))));
            let children = if is_word || parts.len() + part.parts().len() > MOST_NODES { &[] } else { part.parts() };
            let text = match part {
                _ if children.is_empty() => phrase::shortened(&part.to_string(), 40),
                Regex::Union(_) => "or".to_owned(),
                Regex::Repeat { min: 0, max: None, .. } => "star".to_owned(),
                Regex::Repeat { min: 0, max: Some(1), .. } => "maybe".to_owned(),
                Regex::Repeat { min, max: None, .. } => format!("≥{min}×"),
                Regex::Repeat { min, max: Some(max), .. } if min == max => format!("{min}×"),
                Regex::Repeat { min, max: Some(max), .. } => format!("{min}–{max}×"),
                _ => "then".to_owned(),
            };
            nodes.push((text, parts.len()..parts.len() + children.len()));
            parts.extend(children);
        }
        Self { nodes }
    }

    /// The same tree with every text rewritten.
    pub fn respelled(mut self, spell: impl Fn(&str) -> String) -> Self {
        self.nodes.iter_mut().for_each(|(text, _)| *text = spell(text));
        self
    }

    /// The nodes keep their numbers, and an ε leaf is added under each ε-rule.
    pub fn of_derivation(grammar: &Grammar, tree: &ParseTree) -> Self {
        let mut nodes: Vec<_> =
            tree.nodes.iter().map(|node| (grammar.show_item(node.item), node.children.clone())).collect();
        for (index, _) in
            tree.nodes.iter().enumerate().filter(|(_, node)| node.rule.is_some() && node.children.is_empty())
        {
            nodes[index].1 = nodes.len()..nodes.len() + 1;
            nodes.push(("ε".to_owned(), 0..0));
        }
        Self { nodes }
    }
}

/// `gap` is the number of columns between neighbouring subtrees.
pub fn draw_tree(TreeShape { nodes }: &TreeShape, gap: i32) -> Picture {
    // For each subtree its width and the column of its root within it, then its place within its parent's.
    let (mut widths, mut stems, mut offsets) = (vec![0; nodes.len()], vec![0; nodes.len()], vec![0; nodes.len()]);
    for (node, (text, children)) in nodes.iter().enumerate().rev() {
        let mut end = -gap;
        for child in children.clone() {
            offsets[child] = end + gap;
            end = offsets[child] + widths[child];
        }
        let stem_of = |child: usize| offsets[child] + stems[child];
        let middle = match children.len() {
            0 => 0,
            count if count % 2 == 1 => stem_of(children.start + count / 2),
            _ => (stem_of(children.start) + stem_of(children.end - 1)) / 2,
        };
        let overhang = ((width_of(text) - 1) / 2 - middle).max(0);
        children.clone().for_each(|child| offsets[child] += overhang);
        stems[node] = middle + overhang;
        widths[node] = (end + overhang).max(stems[node] + width_of(text) / 2 + 1);
    }
    let mut picture = Picture { width: widths.first().copied().unwrap_or(0), ..Picture::default() };
    let mut rows = vec![0; nodes.len()];
    for (node, (text, children)) in nodes.iter().enumerate() {
        let (stem, y) = (offsets[node] + stems[node], rows[node]);
        let area = Area { x: stem - (width_of(text) - 1) / 2, y, width: width_of(text), height: 1 };
        picture.texts.push(Ink { x: area.x, y, shown: text.clone(), owner: Owner::Node(node) });
        picture.nodes.push(area);
        picture.height = picture.height.max(y + 1);
        for child in children.clone() {
            offsets[child] += offsets[node];
            rows[child] = y + 2;
        }
        let feet: Vec<i32> = children.clone().map(|child| offsets[child] + stems[child]).collect();
        let (Some(&first), Some(&last)) = (feet.first(), feet.last()) else { continue };
        picture.strokes.extend((first..=last).map(|x| {
            let shown = match (x == stem, feet.binary_search(&x).is_ok()) {
                _ if first == last => '│',
                (is_stem, _) if x == first => {
                    if is_stem {
                        '├'
                    } else {
                        '╭'
                    }
                }
                _ if x == last => '╮',
                (true, true) => '┼',
                (true, false) => '┴',
                (false, true) => '┬',
                (false, false) => '─',
            };
            Ink { x, y: y + 1, shown, owner: Owner::Edge(node) }
        }));
    }
    picture
}
