//! The worst time and space of one machine or two, against the length of the input.

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Margin, Rect};
use ratatui::text::Line;
use ratatui::widgets::{Axis, Chart, Dataset, GraphType, Widget};

use super::stepper::ask_for_document;
use crate::base::{Alphabet, aligned};
use crate::computation::{CostRow, Costs, Device};
use crate::language::Model;
use crate::tui::keymap::Command;
use crate::tui::look::{Surface, styled};
use crate::tui::screen::{Context, Screen};
use crate::tui::widgets::{dot_marker, scroll_of_key};

type Measure = (&'static str, fn(&CostRow) -> Option<u64>);

const MEASURES: [Measure; 4] = [
    ("Worst steps", |row| Some(row.steps)),
    ("Worst space", |row| Some(row.space)),
    ("Worst logarithmic time", |row| Some(row.logarithmic?[0])),
    ("Worst logarithmic space", |row| Some(row.logarithmic?[1])),
];

pub struct CostScreen {
    machines: Vec<(Device, Costs)>,
    measure: usize,
    shows_table: bool,
    first_row: usize,
}

fn measure<S: Screen>(
    model: Model,
    cx: &mut Context,
    then: impl FnOnce(&mut S, (Device, Costs), &mut Context) + Send + 'static,
) {
    let Model::Device(device @ (Device::Turing(_) | Device::Ram(_))) = model else {
        return cx.say("Costs are measured for Turing machines and RAM programs.");
    };
    cx.task(
        "Measuring",
        move |budget| Costs::of(&device, Costs::USUAL_LENGTH, budget).map(|costs| (device, costs)),
        |screen, measured, cx| match measured {
            Ok(measured) => then(screen, measured, cx),
            Err(limit) => cx.say(limit.to_string()),
        },
    );
}

impl CostScreen {
    pub fn open<S: Screen>(model: Model, cx: &mut Context) {
        measure(model, cx, |_: &mut S, measured, cx| {
            cx.push(Self { machines: vec![measured], measure: 0, shows_table: false, first_row: 0 })
        });
    }

    fn draw_chart(&self, surface: &mut Surface, area: Rect) {
        let (theme, figure) = (surface.theme, MEASURES[self.measure].1);
        let points: Vec<Vec<(f64, f64)>> = self
            .machines
            .iter()
            .map(|(_, costs)| {
                costs.rows.iter().filter_map(|row| Some((row.length as f64, figure(row)? as f64))).collect()
            })
            .collect();
        let most = |coordinate: fn(&(f64, f64)) -> f64| points.iter().flatten().map(coordinate).fold(2.0, f64::max);
        let axis = |most: f64| {
            Axis::default()
                .bounds([0.0, most])
                .labels([0.0, most / 2.0, most].map(|value| format!("{value:.0}")))
                .style(theme.dim)
        };
        // The second is dotted, so that the two differ without colour.
        let looks = [(theme.symbol, GraphType::Line), (theme.name, GraphType::Scatter)];
        let markers = [dot_marker(theme), ratatui::symbols::Marker::Dot];
        let sets = points
            .iter()
            .zip(looks)
            .zip(markers)
            .map(|((points, (style, shape)), marker)| {
                Dataset::default().data(points).style(style).graph_type(shape).marker(marker)
            })
            .collect();
        let chart =
            Chart::new(sets).style(theme.text).x_axis(axis(most(|point| point.0))).y_axis(axis(most(|point| point.1)));
        chart.render(area.intersection(surface.buffer.area), surface.buffer);
    }
}

impl Screen for CostScreen {
    fn commands(&self) -> Vec<Command> {
        vec![Command::OtherMeasure, Command::AddMachine, Command::Figures]
    }

    fn perform(&mut self, command: Command, cx: &mut Context) {
        match command {
            Command::Figures => self.shows_table ^= true,
            Command::OtherMeasure => {
                self.measure = (self.measure + 1)
                    % if self.machines.iter().any(|(device, _)| matches!(device, Device::Ram(_))) { 4 } else { 2 }
            }
            _ => ask_for_document("The second machine", Alphabet::default(), cx, |_: &mut Self, model, cx| {
                measure(model, cx, |screen: &mut Self, measured, _| drop(screen.machines.splice(1.., [measured])));
            }),
        }
    }

    fn key(&mut self, key: crossterm::event::KeyEvent, _: &mut Context) -> bool {
        scroll_of_key(key).map(|(_, by)| self.first_row = self.first_row.saturating_add_signed(by as isize)).is_some()
    }

    fn draw(&mut self, surface: &mut Surface, area: Rect, _: &mut Context) {
        let keys = [styled("─ First: ", surface.theme.symbol), styled("• Second: ", surface.theme.name)];
        let legend: Vec<Line> = self
            .machines
            .iter()
            .zip(keys)
            .map(|((_, costs), key)| vec![key, costs.sentences().join(" ").into()].into())
            .collect();
        let legend = surface.wrapped(&legend, area.width - 2);
        let [top, bottom] = Layout::vertical([Fill(1), Length((legend.len() as u16).min(area.height / 3))]).areas(area);
        surface.text(bottom.inner(Margin::new(1, 0)), &legend);
        let title = if self.shows_table {
            "Costs".to_owned()
        } else {
            format!("{} by length of input", MEASURES[self.measure].0)
        };
        let inside = surface.pane(top, &title, true).inner(Margin::new(1, 0));
        if self.shows_table {
            let rows: Vec<Line> = self
                .machines
                .iter()
                .flat_map(|(device, costs)| aligned(&costs.table(device)))
                .map(Line::from)
                .collect();
            surface.rows(inside, &rows, &mut self.first_row);
        } else {
            self.draw_chart(surface, inside);
        }
    }
}
