//! What a construction works on, with the names that the current step uses lit.

use ratatui::layout::{Margin, Rect};
use ratatui::text::Line;

use crate::diagram::Figure;
use crate::formats::text::print;
use crate::language::Model;
use crate::tui::look::Surface;
use crate::tui::screen::Context;
use crate::tui::widgets::{Lighting, MachineView, grammar_lines};

pub struct OperandView {
    model: Model,
    title: &'static str,
    pub machine: Option<MachineView>,
    first_row: usize,
}

impl OperandView {
    pub fn new(model: &Model, title: &'static str) -> Self {
        let machine = Figure::of(model).map(|figure| {
            let mut machine = MachineView::new(figure);
            (machine.must_fit, machine.subject) = (true, Some(title));
            machine
        });
        Self { model: model.clone(), title, machine, first_row: 0 }
    }

    pub fn scroll(&mut self, by: (i32, i32)) {
        self.machine.iter_mut().for_each(|machine| machine.scroll(by));
        self.first_row = self.first_row.saturating_add_signed(by.1 as isize);
    }

    /// Whether one row shows it, so that it can stand above the other panes.
    pub fn is_one_line(&self) -> bool {
        self.machine.is_none() && !matches!(self.model, Model::Grammar(_) | Model::Device(_))
    }

    pub fn draw(&mut self, surface: &mut Surface, area: Rect, lit: &[&str], cx: &mut Context) {
        let theme = surface.theme;
        if let Some((machine, names)) = self.machine.as_mut().zip(self.model.state_names()) {
            let lighting =
                Lighting { states: lit.iter().filter_map(|name| names.find(name)).collect(), ..Lighting::default() };
            return machine.draw(surface, area, &lighting, false, cx);
        }
        let inside = surface.pane(area, self.title, false).inner(Margin::new(1, 0));
        let Model::Grammar(grammar) = &self.model else {
            let text = print(&self.model);
            let is_plain =
                |line: &&str| !["alphabet:", "nonterminals:", "terminals:"].iter().any(|key| line.starts_with(key));
            let lines: Vec<Line> =
                text.lines().skip(1).filter(is_plain).take(500).map(|line| Line::styled(line, theme.symbol)).collect();
            let rows = surface.wrapped(&lines, inside.width);
            return surface.rows(Rect { width: inside.width + 1, ..inside }, &rows, &mut self.first_row);
        };
        let mut lines = grammar_lines(grammar, theme, |_| false);
        let marked: Vec<usize> =
            lit.iter().filter_map(|name| grammar.names.find(name)).filter(|&row| row < lines.len()).collect();
        marked.iter().for_each(|&row| lines[row].spans[0].style = theme.lit.patch(theme.selection));
        let mut first = (surface.wrapped(&lines[..marked.first().map_or(0, |row| row + 1)], inside.width).len() + 1)
            .saturating_sub(inside.height.into());
        let rows = surface.wrapped(&lines, inside.width);
        surface.rows(
            Rect { width: inside.width + 1, ..inside },
            &rows,
            if marked.is_empty() { &mut self.first_row } else { &mut first },
        );
    }
}
