//! Which branch of a run is being followed.

use ratatui::layout::Rect;
use ratatui::text::Line;

use crate::base::BranchTree;
use crate::tui::keymap::Command;
use crate::tui::look::{Surface, styled};
use crate::tui::widgets::{ListCursor, draw_branches, outline};

/// No more of the ⊢ chain than this could fit on a row.
const LONGEST_CHAIN: usize = 30;

pub struct BranchChoice {
    /// The far end of the branch.
    pub end: usize,
    cursor: ListCursor,
}

impl BranchChoice {
    pub fn new(end: usize) -> Self {
        Self { end, cursor: ListCursor::default() }
    }

    pub fn commands<C, M>(tree: &BranchTree<C, M>) -> Vec<Command> {
        let forks = (0..tree.len()).filter(|&node| tree[node].children.is_empty()).nth(1).is_some();
        let choosing = [Command::BranchDown, Command::BranchUp].into_iter().filter(|_| forks);
        choosing.chain(tree.accepting().map(|_| Command::Acceptance)).chain([Command::Table]).collect()
    }

    /// How far the branch has come by a step.
    pub fn node_at<C, M>(&self, tree: &BranchTree<C, M>, step: usize) -> usize {
        tree.path_to(self.end).into_iter().rfind(|&node| tree[node].born <= step).unwrap_or(0)
    }

    /// Moves to the tip above or below, among those that exist at this step.
    pub fn shift<C, M>(&mut self, tree: &BranchTree<C, M>, step: usize, is_down: bool) {
        let is_tip = |node: &usize| tree[*node].children.iter().all(|&child| tree[child].born > step);
        let (mut rows, here) = (outline(tree, step), self.node_at(tree, step));
        if !is_down {
            rows.reverse();
        }
        if let Some(tip) = rows.into_iter().map(|(node, _)| node).skip_while(|&node| node != here).skip(1).find(is_tip)
        {
            self.end = tree.best_end_below(tip);
        }
    }

    pub fn draw<C, M>(
        &mut self,
        surface: &mut Surface,
        [pane, chain]: [Rect; 2],
        tree: &BranchTree<C, M>,
        step: usize,
        show: impl Fn(&C) -> String,
    ) {
        let (theme, here) = (surface.theme, self.node_at(tree, step));
        draw_branches(surface, pane, &mut self.cursor, (tree, step, here), &show);
        let path = tree.path_to(here);
        let line_from = |first: usize| {
            let earlier =
                path[first..path.len() - 1].iter().map(|&node| format!("{} ⊢ ", show(&tree[node].configuration)));
            let earlier = format!(" {}{}", if first > 0 { "… ⊢ " } else { "" }, earlier.collect::<String>());
            Line::from(vec![styled(earlier, theme.dim), styled(show(&tree[here].configuration), theme.lit)])
        };
        let fitting = (path.len().saturating_sub(LONGEST_CHAIN)..path.len())
            .map(line_from)
            .find(|line| surface.width_of(line) <= chain.width.into());
        surface.row(chain, 0, fitting.unwrap_or_else(|| line_from(path.len() - 1)));
    }
}
