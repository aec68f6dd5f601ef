//! What the player needs from a computation in order to show it.

use std::sync::Arc;

use ratatui::layout::Rect;

use crate::base::{Budget, Question};
use crate::course::judge;
use crate::formats::text::{Document, Part};
use crate::tui::keymap::Command;
use crate::tui::look::Surface;
use crate::tui::screen::Context;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tone {
    Plain,
    Accepts,
    Rejects,
}

impl Tone {
    pub fn of_verdict(accepted: bool) -> Self {
        if accepted { Tone::Accepts } else { Tone::Rejects }
    }
}

/// The next step as a question. Without options the answer is typed.
pub struct Ask {
    pub prompt: String,
    pub options: Vec<String>,
}

impl From<Question> for Ask {
    fn from(question: Question) -> Self {
        Self { options: question.options(), prompt: question.prompt }
    }
}

pub struct Reply {
    /// What was typed, or the chosen option.
    pub text: String,
    pub option: usize,
}

/// Judging may take a search, so it runs on a worker. An error says what is wrong with the reply.
pub type Judging<Advance> = Box<dyn FnOnce(&Budget) -> Result<Advance, String> + Send>;

/// For a scene whose steps are fixed, so that a right reply changes nothing but the step.
pub fn judging(question: Option<Question>, reply: Reply) -> Judging<()> {
    Box::new(move |budget| question.map_or(Ok(()), |question| judge(&question, &reply.text, budget)))
}

pub trait Scene: Send + 'static {
    /// What a right reply changes.
    type Advance: Send + 'static;

    fn title(&self) -> String;

    fn last_step(&self) -> usize;

    /// What happens in a step, and why.
    fn sentence(&self, step: usize) -> (Tone, String);

    fn draw(&mut self, surface: &mut Surface, area: Rect, step: usize, cx: &mut Context);

    /// Says, before each frame, where the player is and whether it is asking for the next step.
    fn prepare(&mut self, _step: usize, _is_asking: bool) {}

    fn commands(&self) -> Vec<Command> {
        Vec::new()
    }

    fn perform(&mut self, _command: Command, _step: &mut usize, _cx: &mut Context) {}

    /// The first of these steps at which playing should stop.
    fn pause_among(&self, _steps: std::ops::Range<usize>) -> Option<usize> {
        None
    }

    fn scroll(&mut self, _by: (i32, i32)) {}

    /// The step after `step`, if there is something to decide in it.
    fn ask(&self, step: usize) -> Option<Ask>;

    fn judge(&self, step: usize, reply: Reply) -> Judging<Self::Advance>;

    fn advance(&mut self, _step: usize, _advance: Self::Advance) {}
}

/// The text that a model was read from.
#[derive(Clone)]
pub struct Source {
    pub document: Arc<Document>,
    pub text: Arc<str>,
}

impl Source {
    /// ", by the rule on line 4", or nothing if that is not known.
    pub fn citation(&self, part: Part) -> String {
        let line = self.document.span_of(part).map(|span| span.position(&self.text).0);
        line.map(|line| format!(", by the rule on line {line}")).unwrap_or_default()
    }
}
