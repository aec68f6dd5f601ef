//! A PDA's run: one branch's stack, among all the branches.

use std::sync::Arc;

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};

use super::branch_choice::BranchChoice;
use super::scene::{Ask, Judging, Reply, Scene, Source, Tone};
use crate::base::{Fate, phrase};
use crate::context_free::{MoveId, Pda, PdaRun};
use crate::diagram::{Figure, FigureMove};
use crate::formats::text::Part;
use crate::tui::keymap::Command;
use crate::tui::look::{Surface, styled};
use crate::tui::screen::Context;
use crate::tui::widgets::{Lighting, MachineView, draw_input};

pub struct PushdownScene {
    pda: Arc<Pda>,
    run: Arc<PdaRun>,
    source: Source,
    machine: MachineView,
    branch: BranchChoice,
    /// The depth of the branch first shown, which stays the last step while a shorter one is looked at.
    depth: usize,
}

impl PushdownScene {
    pub fn new(pda: Pda, run: PdaRun, source: Source) -> Self {
        let best = run.best_branch();
        let (machine, depth) = (MachineView::new(Figure::of_pda(&pda)), run.tree[best].born);
        Self { pda: Arc::new(pda), run: Arc::new(run), source, machine, branch: BranchChoice::new(best), depth }
    }

    /// The moves that the learner chooses among: all of the current state's, whether they apply or not.
    fn options(&self, step: usize) -> Vec<MoveId> {
        let branch = &self.run.tree[self.branch.node_at(&self.run.tree, step)];
        let goes_on = branch.born == step && matches!(branch.end, None | Some((Fate::Merged | Fate::Unexplored, _)));
        self.pda
            .numbered_moves()
            .filter(|(_, rule)| goes_on && rule.from == branch.configuration.state)
            .map(|(id, _)| id)
            .collect()
    }

    /// Top first. What the last move pushed is marked, and what it popped stands above, struck off.
    fn draw_stack(&self, surface: &mut Surface, area: Rect, node: usize) {
        let (theme, branch) = (surface.theme, &self.run.tree[node]);
        let (stack, rule) = (&branch.configuration.stack, branch.by.map(|id| &self.pda.moves[id.index()]));
        let popped =
            rule.iter().flat_map(|rule| rule.pop.iter()).map(|symbol| styled(format!(" - {symbol}"), theme.dim));
        let held =
            stack.iter().enumerate().map(|(depth, symbol)| match depth < rule.map_or(0, |rule| rule.push.len()) {
                true => styled(format!(" + {symbol}"), theme.good),
                false => styled(format!("   {symbol}"), theme.symbol),
            });
        let inside = surface.pane(area, "Stack", false);
        let empty = stack.is_empty().then(|| styled(" empty", theme.dim));
        let rows: Vec<_> = popped
            .chain([styled(" ╌╌╌╌╌", theme.border)])
            .chain(held)
            .chain(empty)
            .take(usize::from(inside.height) + 1)
            .collect();
        let top = usize::from(inside.height).saturating_sub(rows.len());
        surface.more_marks(inside, [false, rows.len() > inside.height.into(), false, false]);
        rows.into_iter().enumerate().for_each(|(y, row)| surface.row(inside, top + y, row));
    }
}

impl Scene for PushdownScene {
    type Advance = (PdaRun, usize);

    fn title(&self) -> String {
        format!(
            "Run on {}, accepting by {}",
            phrase::shortened(&self.run.word.to_string(), 40),
            self.pda.acceptance.name()
        )
    }

    fn last_step(&self) -> usize {
        self.depth.max(self.run.tree[self.branch.end].born)
    }

    fn sentence(&self, step: usize) -> (Tone, String) {
        let node = self.branch.node_at(&self.run.tree, step);
        let branch = &self.run.tree[node];
        let citation = branch.by.map(|id| self.source.citation(Part::Move(id))).unwrap_or_default();
        let (tone, whole) = match branch.fate_at(step) {
            Some(Fate::Accepts) => (Tone::Accepts, ""),
            Some(_) if self.run.accepted => (Tone::Plain, " Another branch accepts, so the word is accepted."),
            Some(_) if step == self.last_step() => (Tone::Rejects, " No run accepts, so the word is rejected."),
            _ => (Tone::Plain, ""),
        };
        let ending = self.run.explain_end(&self.pda, node).map(|ending| format!(" {ending}")).unwrap_or_default();
        (tone, format!("{}{citation}.{ending}{whole}", self.run.explain_move(&self.pda, node)))
    }

    fn draw(&mut self, surface: &mut Surface, area: Rect, step: usize, cx: &mut Context) {
        let node = self.branch.node_at(&self.run.tree, step);
        let (pda, word, branch) = (&self.pda, &self.run.word, &self.run.tree[node]);
        let [input, panes, chain] = Layout::vertical([Length(2), Fill(1), Length(1)]).areas(area);
        let widest = branch
            .configuration
            .stack
            .iter()
            .take(50)
            .map(|symbol| symbol.to_string().chars().count() as u16)
            .max()
            .unwrap_or(0);
        let [diagram, stack, branches] =
            Layout::horizontal([Fill(1), Length(6 + widest.clamp(3, 10)), Length((area.width * 7 / 20).min(50))])
                .areas(panes);
        draw_input(surface, input, word, branch.configuration.position);
        let moves = branch.by.and_then(|id| FigureMove::of_pda_move(pda, id.index())).into_iter().collect();
        let lighting = Lighting { active: vec![branch.configuration.state.index()], moves, ..Lighting::default() };
        self.machine.draw(surface, diagram, &lighting, false, cx);
        self.draw_stack(surface, stack, node);
        self.branch.draw(surface, [branches, chain], &self.run.tree, step, |configuration| {
            pda.show_configuration(configuration, word)
        });
    }

    fn commands(&self) -> Vec<Command> {
        BranchChoice::commands(&self.run.tree)
    }

    fn perform(&mut self, command: Command, step: &mut usize, _: &mut Context) {
        match (command, self.run.tree.accepting()) {
            (Command::Table, _) => self.machine.prefers_table ^= true,
            (Command::Acceptance, Some(end)) => (self.branch.end, *step) = (end, self.run.tree[end].born),
            _ => self.branch.shift(&self.run.tree, *step, command == Command::BranchDown),
        }
    }

    fn scroll(&mut self, by: (i32, i32)) {
        self.machine.scroll(by);
    }

    fn ask(&self, step: usize) -> Option<Ask> {
        let options: Vec<String> =
            self.options(step).iter().map(|id| self.pda.show_move(&self.pda.moves[id.index()])).collect();
        let at = &self.run.tree[self.branch.node_at(&self.run.tree, step)].configuration;
        (!options.is_empty()).then(|| Ask {
            prompt: format!("Which move comes next in {}?", self.pda.show_configuration(at, &self.run.word)),
            options,
        })
    }

    fn judge(&self, step: usize, reply: Reply) -> Judging<Self::Advance> {
        let (pda, run, node) = (self.pda.clone(), self.run.clone(), self.branch.node_at(&self.run.tree, step));
        let choice = self.options(step).get(reply.option).copied().unwrap_or_default();
        Box::new(move |budget| run.after_choice(&pda, node, choice, budget).map_err(|limit| limit.to_string())?)
    }

    fn advance(&mut self, _: usize, (run, end): Self::Advance) {
        self.branch.end = run.tree.best_end_below(end);
        (self.depth, self.run) = (run.tree[self.branch.end].born, Arc::new(run));
    }
}
