//! A machine as a diagram, or as a table where that is asked for or a diagram would be unreadable.

use std::sync::Arc;

use ratatui::layout::{Position, Rect};
use ratatui::style::Style;
use ratatui::text::Line;

use super::grid::Grid;
use super::picture_view::{Look, PictureView};
use crate::base::{Budget, phrase};
use crate::diagram::{self, Area, Diagram, Figure, FigureMove, Graph, Owner};
use crate::tui::background::Background;
use crate::tui::look::Surface;
use crate::tui::screen::Context;

/// Up to this many states and edges are laid out at once; more are laid out in the background.
const LAID_OUT_AT_ONCE: usize = 8;

/// What stands out.
#[derive(Clone, Debug, Default)]
pub struct Lighting {
    /// These hold a token.
    pub active: Vec<usize>,
    pub states: Vec<usize>,
    pub moves: Vec<FigureMove>,
}

pub enum Hit {
    State(usize),
    /// From one state to another.
    Edge(usize, usize),
    /// A state's row, and the title of a column.
    Cell(usize, String),
}

#[derive(Default)]
pub struct MachineView {
    figure: Arc<Figure>,
    pub prefers_table: bool,
    /// Whether the table also takes the place of a diagram that would have to scroll sideways.
    pub must_fit: bool,
    /// What the pane is of, if that needs saying.
    pub subject: Option<&'static str>,
    /// The graph and room that the diagram has been asked for.
    requested: Option<(Graph, (i32, i32))>,
    pending: Background<Option<Diagram>>,
    diagram: Option<Arc<Diagram>>,
    is_unreadable: bool,
    picture: PictureView,
    grid: Grid,
}

impl MachineView {
    pub fn new(figure: Figure) -> Self {
        Self { figure: Arc::new(figure), ..Self::default() }
    }

    pub fn show(&mut self, figure: Arc<Figure>) {
        self.figure = figure;
    }

    pub fn shows_table(&self) -> bool {
        let is_too_wide =
            self.diagram.as_ref().zip(self.requested.as_ref()).is_some_and(|(diagram, (_, room))| {
                diagram.picture.width > room.0 || diagram.picture.height > room.1 + 2
            });
        self.prefers_table != (self.must_fit && is_too_wide) || self.is_unreadable
    }

    fn title(&self) -> String {
        match (self.shows_table(), self.is_unreadable, self.figure.rows_left_out) {
            _ if self.subject.is_some() => self.subject.unwrap_or_default().to_owned(),
            (_, _, left_out @ 1..) => format!("Table, without its last {}", phrase::count(left_out, "row")),
            (_, true, _) => "Table (too large to draw)".to_owned(),
            (true, ..) => "Table".to_owned(),
            _ => "Diagram".to_owned(),
        }
    }

    pub fn scroll(&mut self, by: (i32, i32)) {
        if self.shows_table() { self.grid.scroll(by) } else { self.picture.scroll(by) }
    }

    /// A pane that only gets lower keeps its layout, since a message below it soon gives the rows back.
    fn lay_out(&mut self, surface: &Surface, room: Rect, cx: &mut Context) {
        let graph = self.figure.graph.clone().respelled(|text| surface.theme.spell(text).into_owned());
        let (width, height) = (i32::from(room.width), i32::from(room.height));
        let earlier = self.requested.as_ref().map(|(_, room)| *room).filter(|room| room.0 == width);
        let wanted = (graph, (width, earlier.map_or(height, |room| room.1.max(height))));
        let mut finished = self.pending.take();
        if self.requested.as_ref() != Some(&wanted) {
            // Only an edit should leave states where they were; a new pane deserves a new arrangement.
            let previous =
                self.diagram.clone().filter(|_| self.requested.as_ref().is_some_and(|old| old.0 != wanted.0));
            let (graph, room) = self.requested.insert(wanted).clone();
            let is_small = graph.nodes.len() + graph.edges.len() <= LAID_OUT_AT_ONCE;
            let work = move |budget: &Budget| diagram::draw(graph, room, previous.as_deref(), budget).ok().flatten();
            if is_small {
                (self.pending, finished) = (Background::default(), Some(work(&Budget::default())));
            } else {
                self.pending.start(cx, work);
            }
        }
        if let Some(diagram) = finished {
            (self.is_unreadable, self.diagram) =
                (diagram.is_none() && !self.figure.rows.is_empty(), diagram.map(Arc::new));
        }
    }

    /// Draws the pane. A very wide one has the table beside the diagram.
    pub fn draw(&mut self, surface: &mut Surface, area: Rect, lighting: &Lighting, has_focus: bool, cx: &mut Context) {
        let beside = self.table_width(area);
        let (main, side) =
            (Rect { width: area.width - beside, ..area }, Rect { x: area.right() - beside, width: beside, ..area });
        self.lay_out(surface, main.inner(ratatui::layout::Margin::new(1, 1)), cx);
        self.draw_panes(surface, main, side, lighting, has_focus);
    }

    /// How much of `area` a table beside the diagram takes; 0 if there is no room for one.
    fn table_width(&self, area: Rect) -> u16 {
        let widest = |column: usize| {
            self.figure
                .rows
                .iter()
                .map(|(_, cells)| &cells[column])
                .chain([&self.figure.header[column]])
                .map(|cell| cell.chars().count() + 2)
                .max()
        };
        let needed = (0..self.figure.header.len()).filter_map(widest).sum::<usize>().max(16).next_multiple_of(6) + 4;
        if !self.prefers_table && self.subject.is_none() && usize::from(area.width) >= (needed + 72).max(3 * needed) {
            needed as u16
        } else {
            0
        }
    }

    fn draw_panes(&mut self, surface: &mut Surface, main: Rect, side: Rect, lighting: &Lighting, has_focus: bool) {
        if self.shows_table() {
            let inside = surface.pane(main.union(side), &self.title(), has_focus);
            return self.draw_table(surface, inside, lighting);
        }
        let inside = surface.pane(main, &self.title(), has_focus);
        self.draw_diagram(surface, inside, lighting);
        if !side.is_empty() {
            let inside = surface.pane(side, "Table", false);
            self.draw_table(surface, inside, lighting);
        }
    }

    fn draw_diagram(&mut self, surface: &mut Surface, area: Rect, lighting: &Lighting) {
        let Some(Diagram { graph, picture, .. }) = self.diagram.as_deref() else { return };
        // While a new layout is under way, the numbers in `lighting` are not those of the old picture.
        let unlit = Lighting::default();
        let lighting = if self.requested.as_ref().is_some_and(|wanted| wanted.0 == *graph) { lighting } else { &unlit };
        let theme = surface.theme;
        let moves_on = |edge: usize| {
            lighting
                .moves
                .iter()
                .filter(move |lit| (lit.from, lit.to) == (graph.edges[edge].from, graph.edges[edge].to))
        };
        let look = |owner| match owner {
            Owner::Name(node) if lighting.active.contains(&node) => Look::Plain(theme.active),
            Owner::Node(node) if lighting.active.contains(&node) => Look::Plain(theme.good),
            Owner::Name(node) if lighting.states.contains(&node) => Look::Plain(theme.lit.patch(theme.selection)),
            Owner::Node(node) if lighting.states.contains(&node) => Look::Heavy(theme.lit),
            Owner::Edge(edge) if moves_on(edge).next().is_some() => Look::Heavy(theme.lit),
            Owner::Label(edge, line) if moves_on(edge).any(|lit| lit.line.is_none_or(|own| own == line)) => {
                Look::Plain(theme.lit.add_modifier(ratatui::style::Modifier::UNDERLINED))
            }
            Owner::Name(_) => Look::Plain(theme.name),
            Owner::Label(..) => Look::Plain(theme.symbol),
            Owner::Node(_) | Owner::Edge(_) => Look::Plain(Style::new()),
        };
        let wanted = lighting
            .moves
            .iter()
            .map(|lit| lit.to)
            .chain(lighting.active.iter().copied())
            .chain(lighting.states.iter().copied());
        let start = || graph.nodes.iter().position(|node| node.is_start).filter(|_| self.picture.is_new());
        let follow: Option<Area> =
            wanted.into_iter().next().or_else(start).and_then(|node| picture.nodes.get(node).copied());
        self.picture.draw(surface, area, picture, follow, look);
        for area in lighting.active.iter().filter_map(|&node| picture.nodes.get(node)) {
            let name = picture.texts.iter().find(|text| area.contains((text.x, text.y))).map_or("", |text| &text.shown);
            let inside = format!("●{name:^0$}", area.width as usize - 4);
            self.picture.overlay(surface, (area.x + 1, area.y + 1), &format!("{inside} "), theme.active);
        }
    }

    fn draw_table(&mut self, surface: &mut Surface, area: Rect, lighting: &Lighting) {
        let (theme, Figure { header, rows, .. }) = (surface.theme, &*self.figure);
        let cell = |(row, column): (usize, usize)| {
            let (state, text) = (rows[row].0, rows[row].1[column].clone());
            let is_lit = lighting.moves.iter().any(|lit| lit.row == row && lit.column.is_none_or(|own| own == column));
            let style = match column {
                0 if lighting.active.contains(&state) => theme.active,
                0 if lighting.states.contains(&state) => theme.lit.patch(theme.selection),
                _ if is_lit => theme.lit.patch(theme.selection),
                0 => theme.name,
                _ => Style::new(),
            };
            Line::styled(text, style)
        };
        let marked = lighting.active.first().or(lighting.states.first());
        let of_state = marked.and_then(|state| rows.iter().position(|row| row.0 == *state)).map(|row| (row, 0));
        let follow = lighting.moves.first().map(|lit| (lit.row, lit.column.unwrap_or(0))).or(of_state);
        self.grid.draw(surface, area, header, rows.len(), follow, cell);
    }

    /// What is at a place on the screen, in either view.
    pub fn hit(&self, position: Position) -> Option<Hit> {
        match self.diagram.as_deref().zip(self.picture.point_at(position)).filter(|_| !self.shows_table()) {
            Some((Diagram { graph, picture, .. }, point)) => Some(match picture.owner_at(point)? {
                Owner::Node(state) | Owner::Name(state) => Hit::State(state),
                Owner::Edge(edge) | Owner::Label(edge, _) => Hit::Edge(graph.edges[edge].from, graph.edges[edge].to),
            }),
            None => {
                let (row, column) = self.grid.cell_at(position)?;
                let state = self.figure.rows.get(row)?.0;
                Some(if column == 0 {
                    Hit::State(state)
                } else {
                    Hit::Cell(state, self.figure.header.get(column)?.clone())
                })
            }
        }
    }

    /// The state that lies in a direction from another; in the table, the next or the one before.
    pub fn neighbour(&self, state: usize, (across, down): (i32, i32)) -> usize {
        let nodes =
            self.diagram.as_ref().filter(|_| !self.shows_table()).map_or(&[][..], |diagram| &diagram.picture.nodes);
        let Some(from) = nodes.get(state) else {
            return state.saturating_add_signed((across + down).signum() as isize);
        };
        let distance = |to: &Area| {
            let (dx, dy) = (to.x - from.x, 2 * (to.y - from.y));
            let (along, aside) = if across != 0 { (dx * across.signum(), dy) } else { (dy * down.signum(), dx) };
            (along > 0).then(|| along + 3 * aside.abs())
        };
        (0..nodes.len())
            .filter_map(|other| Some((distance(&nodes[other])?, other)))
            .min()
            .map_or(state, |(_, other)| other)
    }
}
