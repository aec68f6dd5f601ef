//! A computation as frames that can be looked at in any order.

use std::fmt::Debug;
use std::ops::Range;

use super::outcome::{Ending, Outcome};
use crate::base::{Budget, Limited, Names, StateId, Word, phrase};

/// A strip shows this many cells on each side of its focus.
const REACH: usize = 100;
const MOST_CHECKPOINTS: usize = 128;
const MOST_CHECKPOINT_BYTES: usize = 8 << 20;

/// A tape, a row of registers or a sentential form.
#[derive(Clone, Debug, Default)]
pub struct Strip {
    pub title: String,
    pub cells: Vec<String>,
    pub focus: Range<usize>,
    /// What the focus is, in words such as "the head is on". Empty if it needs no telling.
    pub focus_meaning: &'static str,
}

impl Strip {
    /// Takes only the cells near the focus.
    pub fn near(title: impl Into<String>, length: usize, focus: Range<usize>, cell: impl Fn(usize) -> String) -> Self {
        let shown = focus.start.saturating_sub(REACH)..length.min(focus.start + REACH);
        let text = |place: usize| {
            if (place == shown.start && place > 0) || (place + 1 == shown.end && shown.end < length) {
                "…".to_owned()
            } else {
                cell(place)
            }
        };
        Self {
            title: title.into(),
            cells: shown.clone().map(text).collect(),
            focus: focus.start - shown.start..focus.end.min(shown.end) - shown.start,
            focus_meaning: "",
        }
    }

    pub fn meaning(self, focus_meaning: &'static str) -> Self {
        Self { focus_meaning, ..self }
    }

    /// A sentence, with the focus both in brackets and in words.
    pub fn written(&self) -> String {
        let cell = |(place, cell): (usize, &String)| {
            let is_in = self.focus.contains(&place);
            format!(
                "{}{cell}{}",
                if is_in && place == self.focus.start { "[" } else { "" },
                if is_in && place + 1 == self.focus.end { "]" } else { "" }
            )
        };
        let is_whole = self.cells.first().is_some_and(|first| first != "…");
        let focus =
            self.cells.get(self.focus.clone()).filter(|cells| !cells.is_empty() && !self.focus_meaning.is_empty());
        let place = if is_whole { format!(", at place {}", self.focus.start + 1) } else { String::new() };
        let told = focus.map(|cells| format!("; {} {}{place}", self.focus_meaning, cells.join(" ")));
        format!(
            "{}: {}{}.",
            self.title,
            phrase::join(self.cells.iter().enumerate().map(cell), " "),
            told.unwrap_or_default()
        )
    }
}

#[derive(Clone, Debug, Default)]
pub struct Frame {
    /// A state, or the line that a program is at.
    pub state: Option<usize>,
    /// The line of the listing that led here.
    pub rule: Option<usize>,
    pub strips: Vec<Strip>,
    /// An L-system's whole word.
    pub generation: Option<Word>,
    pub sentence: String,
}

pub trait Film: Debug + Send + Sync {
    fn last_step(&self) -> usize;

    fn frame(&self, step: usize) -> Frame;

    fn ending(&self) -> &Ending;

    /// The first of these steps that is in one of these states.
    fn first_in(&self, steps: Range<usize>, states: &[usize], budget: &Budget) -> Limited<Option<usize>> {
        budget.spend(steps.len())?;
        Ok(steps.into_iter().find(|&step| self.frame(step).state.is_some_and(|state| states.contains(&state))))
    }
}

/// What a state diagram needs.
pub struct Chart<'a> {
    pub names: &'a Names,
    pub starts: Vec<StateId>,
    pub accepting: Vec<StateId>,
    pub moves: Vec<(StateId, String, StateId)>,
    /// What a state is called in the picture besides its name.
    pub suffixes: Vec<String>,
}

/// A short computation, kept whole.
#[derive(Debug)]
pub struct Album(pub Vec<Frame>, pub Ending);

impl Film for Album {
    fn last_step(&self) -> usize {
        self.0.len().saturating_sub(1)
    }

    fn frame(&self, step: usize) -> Frame {
        self.0.get(step).cloned().unwrap_or_default()
    }

    fn ending(&self) -> &Ending {
        &self.1
    }
}

/// A machine whose run can be made again from any configuration on it.
pub trait Replayable: Debug + Send + Sync {
    type Configuration: Clone + Debug + Send + Sync;

    /// Makes the step after `done` steps, and gives the rule that it used.
    fn advance(&self, configuration: &mut Self::Configuration, done: usize) -> Option<usize>;

    fn state(configuration: &Self::Configuration) -> usize;

    fn bytes(configuration: &Self::Configuration) -> usize;

    fn frame(&self, configuration: &Self::Configuration, rule: Option<usize>) -> Frame;
}

/// A long run in bounded memory: evenly spaced configurations, and the steps between them made again on demand.
#[derive(Debug)]
pub struct Replay<M: Replayable> {
    machine: M,
    checkpoints: Vec<M::Configuration>,
    stride: usize,
    last_step: usize,
    ending: Ending,
}

impl<M: Replayable> Replay<M> {
    pub fn new(
        machine: M,
        mut configuration: M::Configuration,
        steps: u64,
        outcome: Outcome,
        budget: &Budget,
    ) -> Limited<Self> {
        let (mut checkpoints, mut stride, last_step) = (vec![configuration.clone()], 256, steps as usize);
        for done in 0..last_step {
            machine.advance(&mut configuration, done);
            if (done + 1).is_multiple_of(stride) {
                budget.spend(0)?;
                checkpoints.push(configuration.clone());
                if checkpoints.len() > MOST_CHECKPOINTS
                    || checkpoints.iter().map(M::bytes).sum::<usize>() > MOST_CHECKPOINT_BYTES
                {
                    (checkpoints, stride) = (checkpoints.into_iter().step_by(2).collect(), 2 * stride);
                }
            }
        }
        Ok(Self { machine, checkpoints, stride, last_step, ending: outcome.ending })
    }

    fn after(&self, steps: usize) -> M::Configuration {
        let checkpoint = (steps / self.stride).min(self.checkpoints.len() - 1);
        let mut configuration = self.checkpoints[checkpoint].clone();
        (checkpoint * self.stride..steps).for_each(|done| _ = self.machine.advance(&mut configuration, done));
        configuration
    }
}

impl<M: Replayable> Film for Replay<M> {
    fn last_step(&self) -> usize {
        self.last_step
    }

    fn frame(&self, step: usize) -> Frame {
        let mut configuration = self.after(step.saturating_sub(1));
        let rule = step.checked_sub(1).and_then(|done| self.machine.advance(&mut configuration, done));
        self.machine.frame(&configuration, rule)
    }

    fn ending(&self) -> &Ending {
        &self.ending
    }

    fn first_in(&self, steps: Range<usize>, states: &[usize], budget: &Budget) -> Limited<Option<usize>> {
        let mut configuration = self.after(steps.start.min(self.last_step));
        for step in steps {
            budget.spend(0)?;
            if states.contains(&M::state(&configuration)) {
                return Ok(Some(step));
            }
            self.machine.advance(&mut configuration, step);
        }
        Ok(None)
    }
}
