//! Steps through any scene: forward, back, on its own, or with the learner making the steps.

use std::time::Duration;

use crossterm::event::{KeyCode, KeyEvent, KeyModifiers, MouseEvent, MouseEventKind};
use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Margin, Rect};
use ratatui::text::Line;

use super::scene::{Scene, Tone};
use super::turn::Turn;
use crate::base::phrase;
use crate::tui::keymap::Command;
use crate::tui::look::{Surface, styled};
use crate::tui::screen::{Context, Mode, Screen};
use crate::tui::widgets::{scroll_of_key, scroll_of_mouse};

/// Steps per second.
const SPEEDS: [u32; 8] = [1, 2, 4, 8, 20, 100, 2_000, 100_000];
/// How far my turn looks for something to ask.
const LOOKAHEAD: usize = 5000;
const FRAMES_PER_SECOND: u32 = 20;

type Rerun = Box<dyn Fn(&mut Context) + Send>;

pub struct Player<S: Scene> {
    pub(super) scene: S,
    step: usize,
    is_playing: bool,
    speed: usize,
    turn: Option<Turn>,
    /// What should have happened, for a counterexample.
    moral: Option<String>,
    /// Asks for another word to run.
    rerun: Option<Rerun>,
}

impl<S: Scene> Player<S> {
    pub fn new(scene: S) -> Self {
        Self { scene, step: 0, is_playing: false, speed: 1, turn: None, moral: None, rerun: None }
    }

    pub fn with_moral(self, moral: Option<String>) -> Self {
        Self { moral, ..self }
    }

    pub fn with_rerun(self, rerun: impl Fn(&mut Context) + Send + 'static) -> Self {
        Self { rerun: Some(Box::new(rerun)), ..self }
    }

    pub(super) fn go_to(&mut self, step: usize) {
        (self.step, self.is_playing) = (step.min(self.scene.last_step()), false);
    }

    fn schedule(&self, cx: &mut Context) {
        cx.wake_in(Duration::from_secs(1) / SPEEDS[self.speed].min(FRAMES_PER_SECOND));
    }

    /// Passes over steps with nothing to decide, and asks the next that has.
    fn ask_next(&mut self, remark: Option<(bool, String)>) {
        let last = self.scene.last_step();
        let next = (self.step..=last).take(LOOKAHEAD).find_map(|step| Some((step, self.scene.ask(step)?)));
        self.step = next.as_ref().map_or(last, |(step, _)| *step);
        self.turn = next.map(|(_, ask)| Turn::new(ask, remark));
        self.scene.prepare(self.step, self.turn.is_some());
    }

    fn take_step(&mut self) {
        self.go_to(self.step + 1);
        self.ask_next(Some((true, self.scene.sentence(self.step).1)));
    }

    fn submit(&mut self, cx: &mut Context) {
        let Some(reply) = self.turn.as_ref().map(Turn::reply) else { return };
        let step = self.step;
        cx.task("Checking", self.scene.judge(step, reply), move |player: &mut Self, outcome, cx| {
            match (outcome, &mut player.turn) {
                (Ok(advance), Some(_)) if player.step == step => {
                    player.scene.advance(step, advance);
                    player.take_step();
                    if player.turn.is_none() {
                        cx.say("Right, and that was the last step.");
                    }
                }
                (Err(fault), Some(turn)) => turn.remark = Some((false, fault)),
                _ => {}
            }
        });
    }
}

impl<S: Scene> Screen for Player<S> {
    fn commands(&self) -> Vec<Command> {
        let own = self.scene.commands();
        if let Some(turn) = &self.turn {
            // With options to choose among, the arrows are taken.
            let switches = if turn.ask.options.is_empty() {
                &[Command::OtherQuestion, Command::EarlierQuestion][..]
            } else {
                &[Command::SkipQuestion]
            };
            let other = switches.iter().copied().filter(|_| own.contains(&Command::OtherQuestion));
            return [Command::Confirm, Command::ShowMe].into_iter().chain(other).chain([Command::StopTurn]).collect();
        }
        let moving = [Command::Forward, Command::Backward, Command::Play, Command::MyTurn]
            .into_iter()
            .filter(|_| self.scene.last_step() > 0);
        let rest = [Command::First, Command::Last, Command::Faster, Command::Slower];
        let own = own.into_iter().filter(|&command| command != Command::OtherQuestion);
        // At the end, what to do with the result matters most.
        let (first, later): (Vec<_>, Vec<_>) = own.partition(|&command| command == Command::UseResult);
        first
            .into_iter()
            .chain(moving)
            .chain(later)
            .chain(self.rerun.as_ref().map(|_| Command::RunWord))
            .chain(rest)
            .collect()
    }

    fn perform(&mut self, command: Command, cx: &mut Context) {
        let last = self.scene.last_step();
        match command {
            Command::Forward => self.go_to(self.step + 1),
            Command::Backward => self.go_to(self.step.saturating_sub(1)),
            Command::First => self.go_to(0),
            Command::Last => self.go_to(last),
            Command::Faster => self.speed = (self.speed + 1).min(SPEEDS.len() - 1),
            Command::Slower => self.speed = self.speed.saturating_sub(1),
            Command::RunWord => self.rerun.iter().for_each(|rerun| rerun(cx)),
            Command::Confirm => self.submit(cx),
            Command::ShowMe => self.take_step(),
            Command::StopTurn => self.turn = None,
            Command::Play => {
                (self.step, self.is_playing) = (if self.step == last { 0 } else { self.step }, !self.is_playing);
                self.schedule(cx);
            }
            Command::MyTurn => {
                self.go_to(if self.step == last { 0 } else { self.step });
                self.ask_next(None);
                if self.turn.is_none() {
                    cx.say("There is nothing to decide in these steps.");
                }
            }
            _ => {
                self.scene.perform(command, &mut self.step, cx);
                self.step = self.step.min(self.scene.last_step());
                if self.turn.is_some() {
                    self.ask_next(None);
                }
            }
        }
    }

    fn tick(&mut self, cx: &mut Context) {
        if self.is_playing {
            let next = self.step + (SPEEDS[self.speed] / FRAMES_PER_SECOND).max(1) as usize;
            let pause = self.scene.pause_among(self.step + 1..next + 1);
            self.go_to(pause.unwrap_or(next));
            self.is_playing = pause.is_none() && self.step < self.scene.last_step();
            self.schedule(cx);
        }
    }

    fn key(&mut self, key: KeyEvent, cx: &mut Context) -> bool {
        let is_scrolling =
            key.modifiers.contains(KeyModifiers::SHIFT) || matches!(key.code, KeyCode::PageUp | KeyCode::PageDown);
        match (scroll_of_key(key).filter(|_| is_scrolling), &mut self.turn) {
            (Some(by), _) => self.scene.scroll(by),
            (None, Some(turn)) => return turn.key(key),
            (None, None) if key.code == KeyCode::Esc => cx.close(),
            (None, None) => return false,
        }
        true
    }

    fn paste(&mut self, text: &str, _: &mut Context) {
        if let Some(turn) = &mut self.turn {
            turn.input.editor.paste(text);
        }
    }

    fn mouse(&mut self, event: MouseEvent, cx: &mut Context) {
        let clicked = self.turn.as_mut().filter(|_| matches!(event.kind, MouseEventKind::Down(_)));
        if let Some(by) = scroll_of_mouse(event) {
            self.scene.scroll(by);
        } else if let Some((row, turn)) =
            clicked.and_then(|turn| Some((turn.cursor.row_at(event, turn.ask.options.len())?, turn)))
        {
            turn.cursor.selected = row;
            self.submit(cx);
        }
    }

    fn legend(&self) -> &'static [(&'static str, &'static str)] {
        &[("Shift+arrows", "Scroll what does not fit; so does the mouse wheel")]
    }

    fn mode(&self) -> Mode {
        if self.turn.is_some() { Mode::Asking } else { Mode::Commands }
    }

    fn draw(&mut self, surface: &mut Surface, area: Rect, cx: &mut Context) {
        let (theme, last) = (surface.theme, self.scene.last_step());
        self.scene.prepare(self.step, self.turn.is_some());
        let (tone, sentence) = self.scene.sentence(self.step);
        let (mark, style) = match tone {
            // A counterexample's run is not praised, however it ends.
            Tone::Accepts if self.moral.is_some() => ("", theme.text),
            Tone::Plain => ("", theme.text),
            Tone::Accepts => ("✓ ", theme.good),
            Tone::Rejects => ("✗ ", theme.bad),
        };
        let moral =
            self.moral.iter().filter(|_| self.step == last).map(|moral| styled(format!(" {moral}"), theme.unsure));
        let said = surface.wrapped(
            &[[styled(mark, style), styled(sentence, style)].into_iter().chain(moral).collect()],
            area.width - 2,
        );
        let below = self.turn.as_ref().map_or((said.len() as u16).max(2), |turn| turn.height(surface, area.width));
        let [header, stage, words] =
            Layout::vertical([Length(1), Fill(1), Length(below.min(area.height / 2))]).areas(area);

        let state = if self.is_playing { styled("▶ playing", theme.good) } else { styled("‖ paused", theme.dim) };
        let count = format!("step {} of {}   ", phrase::grouped(self.step as u64), phrase::grouped(last as u64));
        let status: Line = match self.turn {
            _ if last == 0 => Line::default(),
            Some(_) => format!("step {} ", self.step).into(),
            None => vec![count.into(), state, styled(format!(" {}/s ", SPEEDS[self.speed]), theme.dim)].into(),
        };
        surface.split_row(header, 0, styled(format!(" {}", self.scene.title()), theme.title).into(), &status);
        self.scene.draw(surface, stage, self.step, cx);
        if surface.is_clipped {
            surface.put_line(
                stage,
                (2, i32::from(stage.height) - 1),
                &styled(" Shift+arrows scroll ", theme.dim).into(),
            );
        }
        match &mut self.turn {
            Some(turn) => turn.draw(surface, words),
            None => surface.rows(words.inner(Margin::new(1, 0)), &said, &mut 0),
        }
    }
}
