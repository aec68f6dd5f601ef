//! A construction, step by step. In my turn its steps can be taken in any order that they allow.

use std::collections::HashSet;
use std::sync::Arc;

use ratatui::layout::Rect;

use super::player::Player;
use super::scene::{Ask, Judging, Reply, Scene, Source, Tone};
use super::worksheet_view::{Moment, WorksheetView, has_picture};
use crate::base::{Board, Step, Steps};
use crate::constructions::{Construction, Operands, Outcome};
use crate::course::judge;
use crate::formats::text::{Document, print};
use crate::language::Kind;
use crate::tui::keymap::Command;
use crate::tui::look::Surface;
use crate::tui::screen::{Callback, Context, Destination, Request, ScreenId};

/// A larger result is too much for the editor.
const LONGEST_RESULT: usize = 4 << 20;

/// A stage, and a step of it.
type Place = (usize, usize);

/// The way back to an exercise that takes the result as its answer.
#[derive(Clone, Copy)]
pub struct HandIn {
    pub kind: Kind,
    pub owner: ScreenId,
    /// Is given the text, and whether the learner answered every question.
    pub take: fn(String, bool) -> Callback,
}

pub struct WorksheetScene {
    pub hand_in: Option<HandIn>,
    answered: HashSet<Place>,
    construction: &'static Construction,
    operands: Arc<Operands>,
    outcome: Arc<Outcome>,
    /// Every step, in the order in which they are taken.
    order: Vec<Place>,
    is_asking: bool,
    is_finished: bool,
    /// The stage in view, and whether it has another open question.
    shown: (usize, bool),
    view: WorksheetView,
}

fn places(outcome: &Outcome) -> impl Iterator<Item = Place> {
    outcome.stages.iter().enumerate().flat_map(|(index, stage)| (0..stage.steps.len()).map(move |step| (index, step)))
}

impl WorksheetScene {
    pub fn new(construction: &'static Construction, operands: Operands, outcome: Outcome) -> Self {
        let order = places(&outcome).collect();
        Self {
            construction,
            operands: operands.into(),
            outcome: outcome.into(),
            order,
            is_asking: false,
            hand_in: None,
            is_finished: false,
            answered: HashSet::new(),
            shown: (0, false),
            view: WorksheetView::default(),
        }
    }

    fn step(&self, (stage, step): Place) -> &Step {
        &self.outcome.stages[stage].steps[step]
    }

    fn board(&self, stage: usize, done: usize) -> Board {
        Board::after(
            &self.outcome.stages[stage],
            self.order[..done].iter().filter(|place| place.0 == stage).map(|&place| self.step(place)),
        )
    }

    /// The positions in `order` of the questions that could be answered next, in the construction's own order.
    fn open_questions(&self, done: usize) -> Vec<usize> {
        let Some(&(stage, _)) = self.order.get(done) else { return Vec::new() };
        let mut remaining: Vec<usize> =
            (done..self.order.len()).take_while(|&position| self.order[position].0 == stage).collect();
        remaining.sort_by_key(|&position| self.order[position]);
        let open = self.board(stage, done).open(remaining.iter().map(|&position| self.step(self.order[position])));
        open.into_iter()
            .map(|index| remaining[index])
            .filter(|&position| self.step(self.order[position]).question.is_some())
            .collect()
    }

    fn switch_question(&mut self, done: usize, is_forward: bool) {
        let open = self.open_questions(done);
        let Some(here) = open.iter().position(|&position| position == done) else { return };
        let next = self.order[open[(here + if is_forward { 1 } else { open.len() - 1 }) % open.len()]];
        self.order[done..].sort_by_key(|&place| (place != next, place));
    }

    /// A DFA is an NFA, but no other result is an answer of another kind.
    fn fitting_hand_in(&self) -> Option<HandIn> {
        let made = self.outcome.model.kind();
        self.hand_in.filter(|hand_in| hand_in.kind == made || (hand_in.kind, made) == (Kind::Nfa, Kind::Dfa))
    }

    fn hand_in_result(&self, cx: &mut Context) {
        let is_own_work =
            self.order.iter().all(|place| self.step(*place).question.is_none() || self.answered.contains(place));
        if let Some(HandIn { owner, take, .. }) = self.fitting_hand_in() {
            cx.close();
            cx.requests.push(Request::Call(owner, take(print(&self.outcome.model), is_own_work)));
        }
    }

    fn open_result(&self, cx: &mut Context) {
        let outcome = self.outcome.clone();
        cx.task(
            "Writing the result",
            move |_| (outcome.model.kind(), print(&outcome.model)),
            |_: &mut Player<Self>, (kind, text), cx| {
                if text.len() > LONGEST_RESULT {
                    return cx.say("The result is too large for the editor. `kleene convert` writes it to a file.");
                }
                cx.open(Destination::New(kind, text));
            },
        );
    }
}

impl Scene for WorksheetScene {
    /// The construction done again, if the learner has made one of its choices.
    type Advance = Option<Outcome>;

    fn title(&self) -> String {
        let stages = self.outcome.stages.len();
        format!(
            "{}{}",
            self.construction.title,
            if stages > 1 { format!(", {} of {stages}", self.shown.0 + 1) } else { String::new() }
        )
    }

    fn last_step(&self) -> usize {
        self.order.len()
    }

    fn sentence(&self, done: usize) -> (Tone, String) {
        match done.checked_sub(1) {
            None => (Tone::Plain, "Step through with →, or press m to do the steps yourself.".to_owned()),
            Some(last) => (
                if done == self.order.len() { Tone::Accepts } else { Tone::Plain },
                self.board(self.order[last].0, done).sentence,
            ),
        }
    }

    fn prepare(&mut self, done: usize, is_asking: bool) {
        let current = if is_asking { done } else { done.saturating_sub(1) };
        (self.is_asking, self.is_finished) = (is_asking, done == self.order.len());
        self.shown =
            (self.order.get(current).map_or(0, |place| place.0), is_asking && self.open_questions(done).len() > 1);
    }

    fn draw(&mut self, surface: &mut Surface, area: Rect, done: usize, cx: &mut Context) {
        let (stage, outcome) = (self.shown.0, self.outcome.clone());
        let place = if self.is_asking { self.order.get(done) } else { self.order.get(done.wrapping_sub(1)) };
        let step = place.map(|&(stage, step)| &outcome.stages[stage].steps[step]);
        let moment =
            Moment { outcome: &outcome, stage, board: &self.board(stage, done), step, is_asking: self.is_asking };
        self.view.draw(surface, area, &moment, cx);
    }

    fn commands(&self) -> Vec<Command> {
        let offers = [
            (Command::Evidence, self.outcome.evidence.is_some()),
            (Command::UseResult, self.is_finished && self.fitting_hand_in().is_some()),
            (Command::NextStage, self.outcome.stages.len() > 1 && !self.is_finished),
            (Command::OpenResult, self.fitting_hand_in().is_none()),
            (Command::View, has_picture(&self.outcome.stages[self.shown.0])),
            (Command::Table, self.view.has_machine()),
            (Command::OtherQuestion, self.shown.1),
        ];
        offers.into_iter().filter(|&(_, is_offered)| is_offered).map(|(command, _)| command).collect()
    }

    fn perform(&mut self, command: Command, done: &mut usize, cx: &mut Context) {
        match (command, &self.outcome.evidence) {
            (Command::OpenResult, _) => self.open_result(cx),
            (Command::UseResult, _) => self.hand_in_result(cx),
            (Command::View, _) => self.view.is_switched ^= true,
            (Command::Table, _) => self.view.switch_source_view(),
            (Command::NextStage, _) => {
                *done += self.order[*done..].iter().take_while(|place| place.0 == self.order[*done].0).count()
            }
            (Command::Evidence, Some(word)) => {
                let model = if self.outcome.evidence_is_on_result { &self.outcome.model } else { &self.operands.first };
                let document = Document { model: model.clone(), notes: Vec::new(), origins: Vec::new() };
                Source { document: document.into(), text: "".into() }.open(
                    word.clone(),
                    None,
                    cx,
                    |_: &mut Player<Self>, _| {},
                );
            }
            _ => self.switch_question(*done, command != Command::EarlierQuestion),
        }
    }

    fn scroll(&mut self, by: (i32, i32)) {
        self.view.scroll(by);
    }

    fn ask(&self, done: usize) -> Option<Ask> {
        self.step(*self.order.get(done)?).question.clone().map(Ask::from)
    }

    fn judge(&self, done: usize, reply: Reply) -> Judging<Self::Advance> {
        let (step, construction, operands) =
            (self.step(self.order[done]).clone(), self.construction, self.operands.clone());
        let mut picks: Vec<String> =
            self.order[..done].iter().filter_map(|&place| self.step(place).pick.clone()).collect();
        Box::new(move |budget| {
            step.question.iter().try_for_each(|question| judge(question, &reply.text, budget))?;
            if step.pick.is_none_or(|usual| usual == reply.text) {
                return Ok(None);
            }
            picks.push(reply.text);
            construction.apply(&operands, Steps::on(picks), budget).map(Some).map_err(|refusal| refusal.to_string())
        })
    }

    fn advance(&mut self, done: usize, redone: Self::Advance) {
        if let Some(outcome) = redone {
            self.order.truncate(done);
            let taken = self.order.clone();
            self.order.extend(places(&outcome).filter(|place| !taken.contains(place)));
            self.outcome = outcome.into();
        }
        self.answered.extend(self.order.get(done));
    }
}
