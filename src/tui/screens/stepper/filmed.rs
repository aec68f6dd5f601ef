//! The run of a Turing machine, a RAM or a transducer, or a derivation in a general grammar or an L-system.

use std::sync::Arc;

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};

use super::player::Player;
use super::scene::{Ask, Judging, Reply, Scene, Tone, judging};
use crate::base::{Budget, Expected, Question};
use crate::computation::{Device, Ending, Film, LSystem};
use crate::diagram::{Figure, FigureMove};
use crate::tui::dialogs::Menu;
use crate::tui::keymap::Command;
use crate::tui::look::Surface;
use crate::tui::screen::{Action, Context, callback};
use crate::tui::widgets::{Lighting, MachineView, draw_listing, draw_strips, draw_turtle};

const MOST_OPTIONS: usize = 8;

pub struct FilmScene {
    device: Device,
    title: String,
    film: Arc<dyn Film>,
    listing: Vec<String>,
    /// With the source and target of each move.
    machine: Option<(MachineView, Vec<(usize, usize)>)>,

    breakpoints: Vec<usize>,
    first_row: usize,
}

impl FilmScene {
    pub fn new(device: Device, title: String, film: Arc<dyn Film>) -> Self {
        let machine = device.chart().map(|chart| {
            (
                MachineView::new(Figure::of_chart(&chart)),
                chart.moves.iter().map(|(from, _, to)| (from.index(), to.index())).collect(),
            )
        });
        Self { listing: device.listing(), device, title, film, machine, breakpoints: Vec::new(), first_row: 0 }
    }

    pub fn of_generations(system: &LSystem) -> Self {
        let generations = system.generations(usize::MAX);
        Self::new(
            Device::LSystem(system.clone()),
            "Generations".to_owned(),
            Arc::new(LSystem::film(&generations, Ending::Accepts)),
        )
    }

    /// The states, or the lines of a program.
    fn places(&self) -> Vec<String> {
        match (&self.device, self.device.chart()) {
            (_, Some(chart)) => chart.names.iter().map(String::from).collect(),
            (Device::Ram(_), _) => self.listing.clone(),
            _ => Vec::new(),
        }
    }

    fn ask_for_breakpoint(&self, cx: &mut Context) {
        let action = |(place, name): (usize, String)| {
            let toggle = move |player: &mut Player<Self>, _: &mut Context| {
                let breakpoints = &mut player.scene.breakpoints;
                if breakpoints.contains(&place) {
                    breakpoints.retain(|&other| other != place)
                } else {
                    breakpoints.push(place)
                }
            };
            Action::new(name, if self.breakpoints.contains(&place) { "remove" } else { "" }, callback(toggle))
        };
        cx.push(Menu::new(cx.id, "Stop on reaching", self.places().into_iter().enumerate().map(action).collect()));
    }

    fn question(&self, step: usize) -> Option<Question> {
        let (now, next) = (step < self.last_step()).then(|| (self.film.frame(step), self.film.frame(step + 1)))?;
        if let Device::Ram(_) = self.device {
            let value =
                next.strips.get(1)?.cells.first()?.strip_prefix("acc=").filter(|value| !value.starts_with('('))?;
            return Some(Question::text(
                format!("What is in the accumulator after {}?", self.listing.get(next.rule?)?.trim()),
                value,
                "=i is the number, i a cell, and *i an indirect cell.",
            ));
        }
        let Some(used) = next.rule else {
            let word = next.generation.filter(|word| (1..40).contains(&word.len()))?;
            let is_forced = matches!(&self.device, Device::LSystem(system) if system.is_deterministic());
            return is_forced.then(|| {
                Question::text("The next generation?", word, "Rewrite every symbol at once; one without a rule stays.")
            });
        };
        let is_offered = |&rule: &usize| {
            rule != used && self.machine.as_ref().is_none_or(|(_, ends)| Some(ends[rule].0) == now.state)
        };
        let mut rules: Vec<usize> =
            (0..self.listing.len()).filter(is_offered).take(MOST_OPTIONS - 1).chain([used]).collect();
        rules.sort_unstable();
        let option = |&rule: &usize| {
            (
                self.listing[rule].clone(),
                (rule != used)
                    .then(|| "That rule does not apply here, or is not the one that this run takes.".to_owned()),
            )
        };
        (rules.len() > 1).then(|| Question {
            prompt: "Which rule comes next?".to_owned(),
            expected: Expected::Choice(rules.iter().map(option).collect()),
        })
    }
}

impl Scene for FilmScene {
    type Advance = ();

    fn title(&self) -> String {
        self.title.clone()
    }

    fn last_step(&self) -> usize {
        self.film.last_step()
    }

    fn sentence(&self, step: usize) -> (Tone, String) {
        let (sentence, ending) = (self.film.frame(step).sentence, self.film.ending());
        match ending {
            _ if step < self.last_step()
                || (*ending == Ending::Accepts && matches!(self.device, Device::LSystem(_))) =>
            {
                (Tone::Plain, sentence)
            }
            Ending::Rejects(_) if step == 0 => (Tone::Rejects, ending.sentence()),
            Ending::Unknown(_) => (Tone::Plain, ending.sentence()),
            _ => (Tone::of_verdict(*ending == Ending::Accepts), format!("{sentence} {}", ending.sentence())),
        }
    }

    fn draw(&mut self, surface: &mut Surface, area: Rect, step: usize, cx: &mut Context) {
        let frame = self.film.frame(step);
        let [top, rest] = Layout::vertical([Length(frame.strips.len() as u16), Fill(1)]).areas(area);
        draw_strips(surface, top, &frame.strips);
        match (&mut self.machine, &self.device, &frame.generation) {
            (Some((machine, ends)), ..) => {
                let moves =
                    frame.rule.and_then(|rule| FigureMove::in_list(ends.iter().copied(), rule)).into_iter().collect();
                machine.draw(
                    surface,
                    rest,
                    &Lighting { active: Vec::from_iter(frame.state), states: self.breakpoints.clone(), moves },
                    false,
                    cx,
                );
                if !self.breakpoints.is_empty() {
                    let places = self.places();
                    surface.caption(
                        rest,
                        &format!(
                            "stops at {}",
                            crate::base::phrase::join(self.breakpoints.iter().map(|&place| &places[place]), ", ")
                        ),
                    );
                }
            }
            (_, Device::LSystem(system), Some(word)) if system.draws() => {
                let inside = surface.pane(rest, "Turtle", false);
                draw_turtle(surface, inside, &system.turtle(word));
            }
            (_, Device::Ram(_), _) => draw_listing(
                surface,
                rest,
                "Program",
                &self.listing,
                frame.state,
                &self.breakpoints,
                &mut self.first_row,
            ),
            (_, device, _) => {
                let title = match device {
                    Device::Post(_) => "Dominoes",
                    Device::Formula(_) => "Clauses",
                    Device::Network(_) => "Edges",
                    _ => "Rules",
                };
                draw_listing(surface, rest, title, &self.listing, frame.rule, &[], &mut self.first_row)
            }
        }
    }

    fn commands(&self) -> Vec<Command> {
        let offers = [
            (Command::Breakpoint, self.machine.is_some() || matches!(self.device, Device::Ram(_))),
            (Command::RunToBreakpoint, !self.breakpoints.is_empty()),
            (Command::Table, self.machine.is_some()),
        ];
        offers.into_iter().filter(|offer| offer.1).map(|offer| offer.0).collect()
    }

    fn perform(&mut self, command: Command, step: &mut usize, cx: &mut Context) {
        match (command, &mut self.machine) {
            (Command::Table, Some((machine, _))) => machine.prefers_table ^= true,
            (Command::RunToBreakpoint, _) => {
                let (film, steps, breakpoints) =
                    (self.film.clone(), *step + 1..self.last_step() + 1, self.breakpoints.clone());
                cx.task(
                    "Running",
                    move |budget| film.first_in(steps, &breakpoints, budget),
                    |player: &mut Player<Self>, found, _| {
                        found.into_iter().for_each(|found| player.go_to(found.unwrap_or(usize::MAX)))
                    },
                );
            }
            _ => self.ask_for_breakpoint(cx),
        }
    }

    fn pause_among(&self, steps: std::ops::Range<usize>) -> Option<usize> {
        Some(steps)
            .filter(|_| !self.breakpoints.is_empty())
            .and_then(|steps| self.film.first_in(steps, &self.breakpoints, &Budget::default()).ok()?)
    }

    fn scroll(&mut self, by: (i32, i32)) {
        self.machine.iter_mut().for_each(|(machine, _)| machine.scroll(by));
        self.first_row = self.first_row.saturating_add_signed(by.1 as isize);
    }

    fn ask(&self, step: usize) -> Option<Ask> {
        self.question(step).map(Ask::from)
    }

    fn judge(&self, step: usize, reply: Reply) -> Judging<()> {
        judging(self.question(step), reply)
    }
}
