//! The pane with what an exercise gives: its documents, or its options.

use ratatui::layout::{Constraint, Layout, Margin, Rect};
use ratatui::text::Line;

use crate::course::Exhibit;
use crate::tui::look::Surface;
use crate::tui::screen::Context;
use crate::tui::screens::stepper::OperandView;

pub struct ExhibitView {
    pub exhibit: Exhibit,
    views: Vec<OperandView>,
    first_row: usize,
}

impl ExhibitView {
    /// `None` if there is nothing to show.
    pub fn new(exhibit: Exhibit) -> Option<Self> {
        let titles = if exhibit.documents.len() > 1 { ["First", "Second"] } else { ["Given", ""] };
        let views: Vec<_> =
            exhibit.documents.iter().zip(titles).map(|(model, title)| OperandView::new(model, title)).collect();
        (!views.is_empty() || !exhibit.lines.is_empty()).then_some(Self { exhibit, views, first_row: 0 })
    }

    pub fn scroll(&mut self, by: (i32, i32)) {
        self.views.iter_mut().for_each(|view| view.scroll(by));
        self.first_row = self.first_row.saturating_add_signed(by.1 as isize);
    }

    pub fn switch_view(&mut self) {
        self.views.iter_mut().flat_map(|view| &mut view.machine).for_each(|machine| machine.prefers_table ^= true);
    }

    pub fn draw(&mut self, surface: &mut Surface, area: Rect, has_focus: bool, cx: &mut Context) {
        if self.views.is_empty() {
            let inside = surface.pane(area, "Given", has_focus).inner(Margin::new(1, 0));
            let rows =
                surface.wrapped(&self.exhibit.lines.iter().cloned().map(Line::from).collect::<Vec<_>>(), inside.width);
            return surface.rows(Rect { width: inside.width + 1, ..inside }, &rows, &mut self.first_row);
        }
        let areas =
            Layout::vertical(self.views.iter().map(|view| Constraint::Fill(if view.is_one_line() { 1 } else { 2 })))
                .split(area);
        self.views.iter_mut().zip(areas.iter()).for_each(|(view, &area)| view.draw(surface, area, &[], cx));
    }
}
