//! The pane beside the editor: a machine's picture, or how a regex or grammar was read and its first words.

use std::sync::Arc;

use ratatui::layout::{Constraint, Layout, Margin, Rect};
use ratatui::text::Line;

use super::summary::{Summary, summarise};
use crate::base::phrase;
use crate::computation::{Device, Stroke};
use crate::diagram::{Figure, FigureMove, Owner, Picture, TreeShape, draw_tree};
use crate::formats::text::{Document, Part, written_description};
use crate::language::Model;
use crate::regular::Nfa;
use crate::tui::background::Background;
use crate::tui::look::{Surface, Theme, styled};
use crate::tui::screen::Context;
use crate::tui::widgets::{Lighting, Look, MachineView, PictureView, draw_turtle, grammar_lines};

/// The turtle draws the first generation that is longer than this.
const DRAWN_LENGTH: usize = 500;
const LINES_LISTED: usize = 500;

#[derive(Default)]
enum Shape {
    #[default]
    Text,
    /// With the automaton, if its moves are transitions.
    Machine(Option<Nfa>),
    Tree(Picture),
    /// An L-system's picture, and which generation it is of.
    Turtle(Vec<Stroke>, usize),
}

#[derive(Default)]
pub struct Preview {
    document: Option<Arc<Document>>,
    shape: Shape,
    pub machine: MachineView,
    tree: PictureView,
    summary: Option<Summary>,
    pending: Background<Option<Summary>>,
    first_row: usize,
    pub area: Rect,
}

pub struct Emphasis {
    pub states: Vec<usize>,
    pub parts: Vec<Part>,
    /// The text has an error, so the picture is out of date.
    pub is_dimmed: bool,
    pub has_focus: bool,
}

impl Preview {
    pub fn shows_machine(&self) -> bool {
        matches!(self.shape, Shape::Machine(_))
    }

    pub fn scroll(&mut self, by: (i32, i32)) {
        match self.shape {
            Shape::Machine(_) => self.machine.scroll(by),
            Shape::Tree(_) => self.tree.scroll(by),
            Shape::Text | Shape::Turtle(..) => self.first_row = self.first_row.saturating_add_signed(by.1 as isize),
        }
    }

    pub fn follow(&mut self, document: Option<&Arc<Document>>, cx: &mut Context) {
        if let Some(summary) = self.pending.take() {
            self.summary = summary;
        }
        let previous = std::mem::replace(&mut self.document, document.cloned());
        let Some(document) = document.cloned() else { return *self = Self { area: self.area, ..Self::default() } };
        if previous.is_some_and(|previous| Arc::ptr_eq(&previous, &document) || previous.model == document.model) {
            return;
        }
        let automaton = document.model.automaton().map(std::borrow::Cow::into_owned);
        self.shape = match (&document.model, Figure::of(&document.model)) {
            (_, Some(figure)) => {
                self.machine.show(Arc::new(figure));
                Shape::Machine(automaton)
            }
            (Model::Regex(regex, _), _) => Shape::Tree(draw_tree(
                &TreeShape::of_regex(regex).respelled(|text| cx.shared.theme.spell(text).into_owned()),
                1,
            )),
            (Model::Device(Device::LSystem(system)), _) if system.draws() => {
                let generations = system.generations(DRAWN_LENGTH);
                Shape::Turtle(
                    generations.last().map(|last| system.turtle(last)).unwrap_or_default(),
                    generations.len() - 1,
                )
            }
            _ => Shape::Text,
        };
        self.pending.start(cx, move |budget| summarise(&document.model, budget));
    }

    /// The moves that these parts of the text stand for.
    fn moves_of(&self, parts: &[Part]) -> Vec<FigureMove> {
        let locate = |part: &Part| match (*part, &self.shape, &self.document.as_ref()?.model) {
            (Part::Transition(transition), Shape::Machine(Some(nfa)), _) => {
                Some(FigureMove::of_transition(nfa, transition))
            }
            (Part::Move(id), _, Model::Pda(pda)) => FigureMove::of_pda_move(pda, id.index()),
            (Part::Move(id), _, Model::Device(device)) => FigureMove::in_list(
                device.chart()?.moves.iter().map(|(from, _, to)| (from.index(), to.index())),
                id.index(),
            ),
            _ => None,
        };
        parts.iter().take(200).filter_map(locate).collect()
    }

    pub fn draw(
        &mut self,
        surface: &mut Surface,
        area: Rect,
        Emphasis { states, parts, is_dimmed, has_focus }: Emphasis,
        cx: &mut Context,
    ) {
        self.area = area;
        let (theme, parts) = (surface.theme, &parts[..]);
        let Some(document) = self.document.clone() else {
            let inside = surface.pane(area, "", has_focus).inner(Margin::new(1, 1));
            return surface
                .text(inside, &[Line::styled("What you write is shown here, whenever it has no errors.", theme.dim)]);
        };
        let words = surface.wrapped(&self.word_lines(theme), area.width.saturating_sub(4));
        match &self.shape {
            Shape::Machine(_) => {
                let lighting = Lighting { states, moves: self.moves_of(parts), ..Lighting::default() };
                self.machine.draw(surface, area, &lighting, has_focus, cx);
            }
            Shape::Tree(picture) => {
                let inside = surface.pane(area, "How it is read", has_focus);
                let [top, bottom] =
                    Layout::vertical([Constraint::Fill(1), Constraint::Length((inside.height / 5).clamp(2, 4))])
                        .areas(inside);
                let root = picture.nodes.first().copied();
                self.tree.draw(surface, top, picture, root, |owner| match owner {
                    Owner::Node(node) if picture.strokes.iter().all(|stroke| stroke.owner != Owner::Edge(node)) => {
                        Look::Plain(theme.symbol)
                    }
                    Owner::Node(_) => Look::Plain(theme.keyword),
                    _ => Look::Plain(theme.border),
                });
                for (row, y) in words.iter().zip(0..) {
                    surface.put_line(bottom, (1, y), row);
                }
            }
            Shape::Turtle(strokes, generation) => {
                let inside = surface.pane(area, &format!("Generation {generation}"), has_focus);
                draw_turtle(surface, inside, strokes);
            }
            Shape::Text => {
                let inside = surface.pane(area, "How it is read", has_focus).inner(Margin::new(1, 0));
                let mut rows = surface.wrapped(&reading(&document.model, parts, theme), inside.width);
                rows.extend([Line::default()].into_iter().chain(words));
                surface.rows(Rect { width: inside.width + 1, ..inside }, &rows, &mut self.first_row);
            }
        }
        if is_dimmed {
            surface.dim(area.inner(Margin::new(1, 1)));
            surface.caption(area, "as it last was without errors");
        } else if let Some(Summary { facts, .. }) = &self.summary {
            let fitting = (1..=facts.len()).rev().map(|count| facts[..count].join(" · "));
            surface.caption(
                area,
                &fitting.into_iter().find(|text| text.chars().count() + 6 <= area.width.into()).unwrap_or_default(),
            );
        }
    }

    pub fn word_lines(&self, theme: &Theme) -> Vec<Line<'static>> {
        let line = |(title, text): &(String, String)| vec![styled(title, theme.dim), text.clone().into()].into();
        self.summary.iter().flat_map(|summary| &summary.lines).map(line).collect()
    }
}

fn reading(model: &Model, parts: &[Part], theme: &Theme) -> Vec<Line<'static>> {
    let mut lines = match model {
        Model::Grammar(grammar) => {
            let start = vec![styled("Start: ", theme.dim), styled(grammar.name(grammar.start), theme.name)];
            [
                grammar_lines(grammar, theme, |rule| parts.contains(&Part::Rule(rule))),
                vec![Line::default(), start.into()],
            ]
            .concat()
        }
        Model::Device(device) => return device.listing().into_iter().take(LINES_LISTED).map(Line::from).collect(),
        Model::Lang(description) => {
            let legend = description.legend().map(|legend| Line::styled(format!("Variables: {legend}"), theme.dim));
            std::iter::once(written_description(description).into()).chain(legend).collect()
        }
        _ => Vec::new(),
    };
    lines.push(
        vec![
            styled(if matches!(model, Model::Grammar(_)) { "Terminals: " } else { "Alphabet: " }, theme.dim),
            styled(phrase::join(model.alphabet().iter(), " "), theme.symbol),
        ]
        .into(),
    );
    lines
}
