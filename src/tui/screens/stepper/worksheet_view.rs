//! Draws a stage of a construction: its source beside its table or its growing picture.

use std::sync::Arc;

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Margin, Rect};
use ratatui::text::Line;
use unicode_width::UnicodeWidthStr;

use super::operand_view::OperandView;
use crate::base::{Board, CellKey, Change, Stage, Step};
use crate::constructions::Outcome;
use crate::diagram::{Figure, FigureMove, Graph};
use crate::tui::look::{Surface, styled};
use crate::tui::screen::Context;
use crate::tui::widgets::{Grid, Lighting, MachineView};

/// From this width on, the table and the picture both show.
const WIDE: u16 = 130;

pub struct Moment<'a> {
    pub outcome: &'a Outcome,
    pub stage: usize,
    pub board: &'a Board,
    /// The step just taken, or the one being asked for.
    pub step: Option<&'a Step>,
    pub is_asking: bool,
}

#[derive(Default)]
pub struct WorksheetView {
    /// The operands in view, and the number that the outcome knows them by.
    operands: (Option<usize>, Vec<OperandView>),
    /// The stage that `table_width` was measured for.
    measured: Option<usize>,
    table_width: u16,
    grids: [Grid; 2],
    first_row: usize,
    picture: MachineView,
    /// Whether the learner has asked for the view that is not the stage's usual one.
    pub is_switched: bool,
}

pub fn has_picture(stage: &Stage) -> bool {
    stage.steps.iter().any(|step| !step.changes.is_empty())
}

impl WorksheetView {
    pub fn switch_source_view(&mut self) {
        self.operands
            .1
            .iter_mut()
            .filter_map(|operand| operand.machine.as_mut())
            .for_each(|machine| machine.prefers_table ^= true);
    }

    pub fn has_machine(&self) -> bool {
        self.operands.1.iter().any(|operand| operand.machine.is_some())
    }

    pub fn scroll(&mut self, by: (i32, i32)) {
        self.grids[0].scroll(by);
        self.picture.scroll(by);
        self.grids[1].scroll(by);
        self.operands.1.iter_mut().for_each(|operand| operand.scroll(by));
        self.first_row = self.first_row.saturating_add_signed(by.1 as isize);
    }

    fn prepare(&mut self, moment: &Moment) {
        let (number, models) = moment.outcome.sources_of(moment.stage);
        if self.operands.0.replace(number) != Some(number) {
            let titles = if models.len() > 1 { ["First", "Second"] } else { ["Source", ""] };
            self.operands.1 = models.iter().zip(titles).map(|(model, title)| OperandView::new(model, title)).collect();
        }
        if self.measured.replace(moment.stage) != Some(moment.stage) {
            let stage = &moment.outcome.stages[moment.stage];
            let widest =
                Board::after(stage, &stage.steps).table_lines(stage).iter().map(|line| line.width()).max().unwrap_or(0);
            (self.table_width, self.grids, self.first_row) =
                ((widest.max(stage.title.width()) + 6).min(500) as u16, Default::default(), 0);
        }
    }

    pub fn draw(&mut self, surface: &mut Surface, area: Rect, moment: &Moment, cx: &mut Context) {
        self.prepare(moment);
        let stage = &moment.outcome.stages[moment.stage];
        let is_strip = self.operands.1.iter().all(OperandView::is_one_line);
        // A picture that is taken apart is its own source.
        let is_rewritten =
            stage.steps.iter().flat_map(|step| &step.changes).any(|change| matches!(change, Change::RemoveState(_)));
        let has_source = !is_strip && (!is_rewritten || area.width >= WIDE);
        let shows_both = has_picture(stage) && (!has_source || area.width >= WIDE) && !self.is_switched;
        let shows_table = shows_both || !has_picture(stage) || !self.is_switched;
        let [strip, panes] = Layout::vertical([Length(if is_strip { 3 } else { 0 }), Fill(1)]).areas(area);
        let (source, table, picture) = match (has_source, shows_both) {
            (true, true) => {
                let [left, picture] =
                    Layout::horizontal([Length(self.table_width.clamp(panes.width * 2 / 5, panes.width / 2)), Fill(1)])
                        .areas(panes);
                let [source, table] = Layout::vertical([Fill(1), Fill(1)]).areas(left);
                (source, table, picture)
            }
            (true, false) => {
                let result = if shows_table {
                    self.table_width.clamp(panes.width * 2 / 5, panes.width * 2 / 3)
                } else {
                    panes.width * 2 / 3
                };
                let [source, result] = Layout::horizontal([Fill(1), Length(result)]).areas(panes);
                if shows_table { (source, result, Rect::default()) } else { (source, Rect::default(), result) }
            }
            (false, true) => {
                let [picture, table] =
                    Layout::horizontal([Fill(1), Length(self.table_width.min(panes.width * 2 / 5))]).areas(panes);
                (strip, table, picture)
            }
            (false, false) if shows_table => (strip, panes, Rect::default()),
            (false, false) => (strip, Rect::default(), panes),
        };
        self.draw_sources(surface, source, moment, cx);
        if !table.is_empty() {
            self.draw_table(surface, table, moment);
        }
        if !picture.is_empty() {
            self.draw_picture(surface, picture, moment, cx);
        }
    }

    fn draw_sources(&mut self, surface: &mut Surface, area: Rect, moment: &Moment, cx: &mut Context) {
        let stages = &moment.outcome.stages;
        if let Some(previous) =
            stages.get(moment.stage.wrapping_sub(1)).filter(|_| stages[moment.stage].builds_on_previous)
        {
            let (inside, board) = (surface.pane(area, &previous.title, false), Board::after(previous, &previous.steps));
            return self.grids[1].draw(surface, inside, &previous.columns, board.rows.len(), None, |(row, column)| {
                board.rows[row][column].clone().into()
            });
        }
        let shares = vec![Fill(1); self.operands.1.len()];
        let places = if area.height <= 3 { Layout::horizontal(shares) } else { Layout::vertical(shares) }.split(area);
        for (index, (operand, &place)) in
            self.operands.1.iter_mut().zip(places.iter()).enumerate().filter(|_| !area.is_empty())
        {
            let sources =
                moment.step.filter(|_| !moment.is_asking).iter().flat_map(|step| &step.sources).collect::<Vec<_>>();
            let lit: Vec<&str> =
                sources.iter().filter(|(operand, _)| *operand == index).map(|(_, name)| name.as_str()).collect();
            operand.draw(surface, place, &lit, cx);
        }
    }

    fn draw_table(
        &mut self,
        surface: &mut Surface,
        area: Rect,
        Moment { outcome, stage, board, step, is_asking }: &Moment,
    ) {
        let (theme, stage) = (surface.theme, &outcome.stages[*stage]);
        let inside = surface.pane(area, &stage.title, false);
        let asked = step.filter(|_| *is_asking).and_then(|step| {
            step.cells.iter().map(|(key, _)| key).find(|key| key.1 > 0 && board.rows.contains_key(&key.0))
        });
        let marked: Vec<&CellKey> =
            if *is_asking { asked.into_iter().collect() } else { board.changed.iter().collect() };
        let marked: Vec<(usize, usize)> =
            marked.iter().filter_map(|(row, column)| Some((board.rows.get_index_of(row)?, *column))).collect();
        let cell = |(row, column): (usize, usize)| match marked.contains(&(row, column)) {
            true if *is_asking => Line::styled("?", theme.lit.patch(theme.selection)),
            true => Line::styled(board.rows[row][column].clone(), theme.lit),
            false => Line::from(board.rows[row][column].clone()),
        };
        // A name and a sentence read better wrapped than scrolled.
        let is_prose = stage.columns.len() == 2 && self.table_width > area.width + 2 && !is_asking;
        if stage.columns.len() > 1 && !is_prose {
            return self.grids[0].draw(
                surface,
                inside,
                &stage.columns,
                board.rows.len(),
                marked.first().copied(),
                cell,
            );
        }
        let paragraph = |row: usize| match is_prose {
            true => Line::from(vec![
                styled(format!("{}  ", board.rows[row][0]), theme.name),
                styled(&board.rows[row][1], cell((row, 1)).style),
            ]),
            false => cell((row, 0)),
        };
        let (inside, lines) =
            (inside.inner(Margin::new(1, 0)), (0..board.rows.len()).map(paragraph).collect::<Vec<_>>());
        if let Some(&(row, _)) = marked.last().filter(|_| marked.len() < 3) {
            let (start, end) = (
                surface.wrapped(&lines[..row], inside.width).len(),
                surface.wrapped(&lines[..=row], inside.width).len(),
            );
            self.first_row = self.first_row.max(end.saturating_sub(inside.height.into())).min(start);
        }
        let rows = surface.wrapped(&lines, inside.width);
        surface.rows(Rect { width: inside.width + 1, ..inside }, &rows, &mut self.first_row);
    }

    fn draw_picture(
        &mut self,
        surface: &mut Surface,
        area: Rect,
        Moment { board, step, is_asking, .. }: &Moment,
        cx: &mut Context,
    ) {
        let index = |name: &String| board.states.get_index_of(name);
        let changes = step
            .filter(|step| !is_asking && !step.changes.contains(&Change::Clear))
            .map_or(&[][..], |step| &step.changes);
        let lit = |change: &Change| match change {
            Change::Move { from, to, .. } => {
                Some(FigureMove { from: index(from)?, to: index(to)?, line: None, row: usize::MAX, column: None })
            }
            _ => None,
        };
        let states = step
            .iter()
            .filter(|step| step.pick.is_some() && !is_asking)
            .flat_map(|step| &step.sources)
            .filter_map(|(_, name)| index(name))
            .collect();
        self.picture.subject = Some("Result");
        self.picture.show(Arc::new(Figure::of_graph(Graph::of_board(board))));
        self.picture.draw(
            surface,
            area,
            &Lighting { moves: changes.iter().filter_map(lit).collect(), states, ..Lighting::default() },
            false,
            cx,
        );
    }
}
