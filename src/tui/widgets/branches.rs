//! The tree of a nondeterministic run, as an outline. A branch that does not fork is not indented further.

use ratatui::layout::Rect;
use ratatui::text::Line;

use super::list::ListCursor;
use crate::base::{BranchTree, Fate};
use crate::tui::look::{Surface, styled};

/// Deeper forks show only the last of their guide lines.
const WIDEST_GUIDE: usize = 12;

/// The branches born by `step`, from top to bottom, each with the guide lines before it.
pub fn outline<C, M>(tree: &BranchTree<C, M>, step: usize) -> Vec<(usize, String)> {
    let mut rows = Vec::new();
    let mut pending = Vec::new();
    let add = |pending: &mut Vec<_>, siblings: Vec<usize>, guide: &str| {
        let count = siblings.len();
        let kept = guide.char_indices().rev().nth(WIDEST_GUIDE).map_or(guide, |(cut, _)| &guide[cut..]);
        pending.extend(siblings.into_iter().enumerate().rev().map(|(place, node)| {
            let (own, below) = if count == 1 {
                (if tree[node].parent.is_some() { "⊢ " } else { "" }, "")
            } else if place + 1 == count {
                ("└ ", "  ")
            } else {
                ("├ ", "│ ")
            };
            (node, format!("{kept}{own}"), format!("{kept}{below}"))
        }));
    };
    add(&mut pending, (0..tree.len()).take_while(|&node| tree[node].parent.is_none()).collect(), "");
    while let Some((node, own, below)) = pending.pop() {
        rows.push((node, own));
        add(
            &mut pending,
            tree[node].children.iter().copied().filter(|&child| tree[child].born <= step).collect(),
            &below,
        );
    }
    rows
}

pub fn draw_branches<C, M>(
    surface: &mut Surface,
    area: Rect,
    cursor: &mut ListCursor,
    (tree, step, chosen): (&BranchTree<C, M>, usize, usize),
    show: impl Fn(&C) -> String,
) {
    let theme = surface.theme;
    let (rows, path) = (outline(tree, step), tree.path_to(chosen));
    cursor.selected = rows.iter().position(|&(node, _)| node == chosen).unwrap_or(0);
    let has_forks =
        (0..tree.len()).any(|node| tree[node].children.len() > 1 || (node > 0 && tree[node].parent.is_none()));
    let inside = surface.pane(area, if has_forks { "Branches" } else { "Run" }, false);
    cursor.draw(surface, inside, rows.len(), false, |row| {
        let (node, guide) = &rows[row];
        let branch = &tree[*node];
        let (ending, ending_style) = match branch.fate_at(step) {
            Some(Fate::Accepts) => (" ✓ accepts", theme.good),
            Some(Fate::Rejects) => (" ✗ rejects", theme.bad),
            Some(Fate::Stuck) => (" ✗ stuck", theme.bad),
            Some(Fate::Merged) => (" = joins another", theme.dim),
            Some(Fate::Unexplored) => (" …", theme.dim),
            None => ("", theme.dim),
        };
        let is_live = ending.is_empty() && branch.children.iter().all(|&child| tree[child].born > step);
        let style = if *node == chosen {
            theme.lit
        } else if is_live || path.binary_search(node).is_ok() {
            theme.text
        } else {
            theme.dim
        };
        let shown = show(&branch.configuration);
        if guide.chars().chain(shown.chars()).chain(ending.chars()).count() < inside.width.into() {
            return (
                vec![styled(guide, theme.border), styled(shown, style), styled(ending, ending_style)].into(),
                Line::default(),
            );
        }
        let mark = styled(ending.chars().skip(1).take(1).collect::<String>(), ending_style);
        (vec![styled(guide, theme.border), styled(shown, style)].into(), mark.into())
    });
}
