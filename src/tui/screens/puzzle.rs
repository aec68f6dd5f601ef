//! Post's correspondence problem, to play.

use crossterm::event::{KeyCode, KeyEvent};
use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Margin, Rect};
use ratatui::text::Line;

use crate::base::phrase;
use crate::computation::{Correspondence, Ending};
use crate::tui::keymap::Command;
use crate::tui::look::Surface;
use crate::tui::screen::{Context, Screen};
use crate::tui::widgets::{draw_listing, draw_strips};

const HINT_WORK: u64 = 20_000_000;

pub struct PuzzleScreen {
    puzzle: Correspondence,
    laid: Vec<usize>,
    chosen: usize,
    first_row: usize,
}

impl PuzzleScreen {
    pub fn new(puzzle: Correspondence) -> Self {
        Self { puzzle, laid: Vec::new(), chosen: 0, first_row: 0 }
    }

    fn hint(&self, cx: &mut Context) {
        let (puzzle, laid) = (self.puzzle.clone(), self.laid.clone());
        cx.task(
            "Searching",
            move |budget| budget.attempt(HINT_WORK, |budget| puzzle.completion(&laid, budget)),
            |_: &mut Self, found, cx| {
                cx.say(match found.ok().flatten() {
                    Some(Some(rest)) => format!(
                        "A match takes {} from here, beginning with {}.",
                        phrase::count(rest.len(), "more move"),
                        rest[0] + 1
                    ),
                    Some(None) => "No match begins like this.".to_owned(),
                    None => {
                        "The search gave up. There may or may not be a match: no algorithm can always tell.".to_owned()
                    }
                });
            },
        );
    }
}

impl Screen for PuzzleScreen {
    fn commands(&self) -> Vec<Command> {
        vec![Command::Lay, Command::TakeBack, Command::Hint]
    }

    fn perform(&mut self, command: Command, cx: &mut Context) {
        cx.cancel_task();
        match command {
            Command::Lay => self.laid.push(self.chosen),
            Command::TakeBack => _ = self.laid.pop(),
            _ => self.hint(cx),
        }
    }

    fn key(&mut self, key: KeyEvent, cx: &mut Context) -> bool {
        let last = self.puzzle.0.len() - 1;
        match key.code {
            KeyCode::Up => self.chosen = self.chosen.saturating_sub(1),
            KeyCode::Down => self.chosen = last.min(self.chosen + 1),
            KeyCode::Char(digit @ '1'..='9') if digit as usize - '1' as usize <= last => {
                self.chosen = digit as usize - '1' as usize;
                self.perform(Command::Lay, cx);
            }
            _ => return false,
        }
        true
    }

    fn draw(&mut self, surface: &mut Surface, area: Rect, _: &mut Context) {
        let (frame, theme) = (self.puzzle.frame(&self.laid), surface.theme);
        let [header, rows, remark, dominoes] = Layout::vertical([Length(2), Length(4), Length(2), Fill(1)]).areas(area);
        surface.put(header, (1, 0), "Post's correspondence problem", theme.title);
        draw_strips(surface, rows, &frame.strips);
        let is_solved = self.puzzle.check(&Correspondence::word(&self.laid)) == Ending::Accepts;
        surface.text(
            remark.inner(Margin::new(1, 0)),
            &[if is_solved {
                Line::styled(format!("✓ {}", frame.sentence), theme.good)
            } else {
                frame.sentence.into()
            }],
        );
        draw_listing(
            surface,
            dominoes,
            "Dominoes: press a number",
            &self.puzzle.listing(),
            Some(self.chosen),
            &[],
            &mut self.first_row,
        );
    }
}
