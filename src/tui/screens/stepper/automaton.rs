//! A finite automaton's run: a token on every active state, and the tree of branches.

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};

use super::branch_choice::BranchChoice;
use super::scene::{Ask, Judging, Reply, Scene, Tone, judging};
use crate::base::{Word, phrase};
use crate::diagram::{Figure, FigureMove};
use crate::regular::{FrameKind, Nfa, NfaRun};
use crate::tui::keymap::Command;
use crate::tui::look::Surface;
use crate::tui::screen::Context;
use crate::tui::widgets::{Lighting, MachineView, draw_input};

const LONGEST_REST: usize = 24;

pub struct AutomatonScene {
    nfa: Nfa,
    run: NfaRun,
    /// Whether the automaton was made from the document, and is not the document itself.
    is_derived: bool,
    machine: MachineView,
    branch: BranchChoice,
}

impl AutomatonScene {
    pub fn new(nfa: Nfa, run: NfaRun, is_derived: bool) -> Self {
        let branch = BranchChoice::new(run.tree.accepting().unwrap_or_else(|| run.tree.best_end_below(0)));
        Self { machine: MachineView::new(Figure::of_nfa(&nfa)), nfa, run, is_derived, branch }
    }
}

impl Scene for AutomatonScene {
    type Advance = ();

    fn title(&self) -> String {
        format!(
            "Run on {}{}",
            phrase::shortened(&self.run.word.to_string(), 60),
            if self.is_derived { ", by an equivalent automaton" } else { "" }
        )
    }

    fn last_step(&self) -> usize {
        self.run.frames.len() - 1
    }

    fn sentence(&self, step: usize) -> (Tone, String) {
        let is_end = self.run.frames[step].kind == FrameKind::Verdict;
        (if is_end { Tone::of_verdict(self.run.accepted) } else { Tone::Plain }, self.run.explain(&self.nfa, step))
    }

    fn draw(&mut self, surface: &mut Surface, area: Rect, step: usize, cx: &mut Context) {
        let (nfa, word, frame) = (&self.nfa, &self.run.word, &self.run.frames[step]);
        let [input, panes, chain] = Layout::vertical([Length(2), Fill(1), Length(1)]).areas(area);
        let [diagram, branches] = Layout::horizontal([Fill(1), Length((area.width * 7 / 20).min(50))]).areas(panes);
        draw_input(surface, input, word, frame.position);
        let lighting = Lighting {
            active: frame.active.iter().map(|state| state.index()).collect(),
            moves: frame.taken.iter().map(|&taken| FigureMove::of_transition(nfa, taken)).collect(),
            ..Lighting::default()
        };
        self.machine.draw(surface, diagram, &lighting, false, cx);
        self.branch.draw(surface, [branches, chain], &self.run.tree, step, |&(state, position)| {
            let rest: Word = word[position..].iter().take(LONGEST_REST + 1).copied().collect();
            format!("({}, {})", nfa.name(state), phrase::shortened(&rest.to_string(), LONGEST_REST))
        });
    }

    fn commands(&self) -> Vec<Command> {
        BranchChoice::commands(&self.run.tree)
    }

    fn perform(&mut self, command: Command, step: &mut usize, _: &mut Context) {
        match (command, self.run.tree.accepting()) {
            (Command::Table, _) => self.machine.prefers_table ^= true,
            (Command::Acceptance, Some(end)) => (self.branch.end, *step) = (end, self.last_step()),
            _ => self.branch.shift(&self.run.tree, *step, command == Command::BranchDown),
        }
    }

    fn scroll(&mut self, by: (i32, i32)) {
        self.machine.scroll(by);
    }

    fn ask(&self, step: usize) -> Option<Ask> {
        self.run.question(&self.nfa, step + 1).map(Ask::from)
    }

    fn judge(&self, step: usize, reply: Reply) -> Judging<()> {
        judging(self.run.question(&self.nfa, step + 1), reply)
    }
}
