//! A derivation: the ⇒ chain beside the growing tree, or two of each for an ambiguous word.

use std::sync::Arc;

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};
use ratatui::text::Line;

use super::player::Player;
use super::scene::{Ask, Judging, Reply, Scene, Source, Tone};
use crate::base::{Word, phrase};
use crate::context_free::{Derivation, Grammar, Order, ParseTree, RuleId};
use crate::diagram::{Area, Owner, Picture, TreeShape, draw_tree};
use crate::formats::text::Part;
use crate::language::Model;
use crate::tui::keymap::Command;
use crate::tui::look::{Surface, styled};
use crate::tui::screen::Context;
use crate::tui::screens::exporting::{DerivedWord, Export};
use crate::tui::widgets::{Look, PictureView, form_spans, grammar_lines};

/// A derivation and its picture, which is laid out whole so that nothing moves as it grows.
pub struct Growing {
    pub derivation: Derivation,
    parents: Vec<usize>,
    picture: Option<(Picture, u16)>,
    view: PictureView,
}

impl Growing {
    pub fn new(derivation: Derivation) -> Self {
        Self { derivation, parents: Vec::new(), picture: None, view: PictureView::default() }
    }

    /// Gives the picture's height.
    fn lay_out(&mut self, surface: &Surface, room: u16, grammar: &Grammar) -> u16 {
        let (theme, derivation) = (surface.theme, &self.derivation);
        if self.picture.as_ref().is_none_or(|(_, width)| *width != room) {
            let shape =
                TreeShape::of_derivation(grammar, &derivation.tree).respelled(|text| theme.spell(text).into_owned());
            let mut pictures = [3, 2].into_iter().map(|gap| draw_tree(&shape, gap));
            self.picture = Some((
                pictures.find(|picture| picture.width <= room.into()).unwrap_or_else(|| draw_tree(&shape, 1)),
                room,
            ));
            self.parents = vec![0; shape.nodes.len()];
            shape.nodes.iter().enumerate().for_each(|(node, (_, children))| self.parents[children.clone()].fill(node));
        }
        self.picture.as_ref().map_or(0, |(picture, _)| picture.height.min(1000) as u16)
    }

    pub fn draw_tree(&mut self, surface: &mut Surface, area: Rect, grammar: &Grammar, step: usize) {
        self.lay_out(surface, area.width, grammar);
        let (theme, derivation) = (surface.theme, &self.derivation);
        let Some((picture, _)) = &self.picture else { return };
        let latest = step.checked_sub(1).and_then(|done| derivation.steps.get(done)).map(|&(node, _)| node);
        let look = |owner| match owner {
            Owner::Edge(node) if !derivation.is_rewritten(node, step) => Look::Hidden,
            Owner::Node(node) if node > 0 && !derivation.is_rewritten(self.parents[node], step) => Look::Hidden,
            Owner::Edge(node) | Owner::Node(node) if Some(node) == latest => Look::Plain(theme.lit),
            Owner::Node(node)
                if derivation.tree.nodes.get(node).is_some_and(|node| node.item.nonterminal().is_some()) =>
            {
                Look::Plain(theme.name)
            }
            Owner::Node(_) => Look::Plain(theme.symbol),
            _ => Look::Plain(theme.border),
        };
        let follow = picture.nodes.get(latest.unwrap_or(0)).map(|&area| Area { height: 3, ..area });
        self.view.draw(surface, area, picture, follow, look);
    }

    /// The latest forms that fit. In each, what the next step rewrites is lit.
    pub fn draw_chain(&self, surface: &mut Surface, area: Rect, grammar: &Grammar, step: usize) {
        let (theme, derivation) = (surface.theme, &self.derivation);
        let step = step.min(derivation.steps.len());
        let line = |done: usize| {
            let (nodes, next) = (derivation.form(done), derivation.steps.get(done).map(|&(node, _)| node));
            let form = derivation.tree.items(&nodes);
            let spans = form_spans(grammar, &form, grammar.separator(&form), theme, |place| {
                next.is_some() && nodes.get(place).copied() == next
            });
            [styled(if done == 0 { "  " } else { "⇒ " }, theme.dim)].into_iter().chain(spans).collect::<Line>()
        };
        let first = (step + 1).saturating_sub(area.height.into());
        let rows = surface.wrapped(&(first..=step).map(line).collect::<Vec<_>>(), area.width.saturating_sub(1));
        surface.rows(area, &rows, &mut { usize::MAX });
        surface.more_marks(area, [first > 0, false, false, false]);
    }
}

pub struct DerivationScene {
    grammar: Arc<Grammar>,
    word: Word,
    source: Source,
    /// Two if the word is ambiguous.
    trees: Vec<Growing>,
}

impl DerivationScene {
    pub fn new(grammar: Grammar, word: Word, trees: Vec<ParseTree>, source: Source) -> Self {
        let trees = trees.into_iter().map(|tree| Growing::new(Derivation::new(tree, Order::Leftmost))).collect();
        Self { grammar: Arc::new(grammar), word, source, trees }
    }

    fn first(&self) -> &Derivation {
        &self.trees[0].derivation
    }

    fn options(&self, step: usize) -> Vec<RuleId> {
        let left = self.first().steps.get(step).map(|&(_, rule)| self.grammar.rule(rule).left);
        self.grammar.numbered_rules().filter(|(_, rule)| Some(rule.left) == left).map(|(id, _)| id).collect()
    }

    fn draw_rules(&self, surface: &mut Surface, area: Rect, step: usize) {
        let used = step.checked_sub(1).and_then(|done| self.first().steps.get(done)).map(|&(_, rule)| rule);
        let lines = grammar_lines(&self.grammar, surface.theme, |rule| Some(rule) == used);
        let inside = surface.pane(area, "Rules", false);
        let before = used.map_or(0, |rule| self.grammar.rule(rule).left.index()).min(lines.len());
        let mut first =
            (surface.wrapped(&lines[..before], inside.width).len() + 2).saturating_sub(inside.height.into());
        surface.rows(inside, &surface.wrapped(&lines, inside.width), &mut first);
    }
}

impl Scene for DerivationScene {
    type Advance = Derivation;

    fn title(&self) -> String {
        let (order, word) = (self.first().order.name(), phrase::shortened(&self.word.to_string(), 60));
        if self.trees.len() > 1 {
            format!("Two {order} derivations of {word}")
        } else {
            format!("{} derivation of {word}", phrase::capitalised(order))
        }
    }

    fn last_step(&self) -> usize {
        self.trees.iter().map(|tree| tree.derivation.steps.len()).max().unwrap_or(0)
    }

    fn sentence(&self, step: usize) -> (Tone, String) {
        let Some(done) = step.checked_sub(1) else {
            return (Tone::Plain, format!("Start from {}.", self.grammar.name(self.grammar.start)));
        };
        let used: Vec<Option<RuleId>> =
            self.trees.iter().map(|tree| tree.derivation.steps.get(done).map(|&(_, rule)| rule)).collect();
        let shown = |rule: Option<RuleId>| {
            rule.map_or("nothing more".to_owned(), |rule| self.grammar.show_rule(self.grammar.rule(rule)))
        };
        let said = match used[..] {
            [one, other] if one != other => {
                format!("The first applies {}, and the second {}.", shown(one), shown(other))
            }
            [Some(rule), ..] => {
                let left = self.grammar.name(self.grammar.rule(rule).left);
                format!(
                    "Rewrote the {} {left} as in {}{}.",
                    self.first().order.name(),
                    shown(Some(rule)),
                    self.source.citation(Part::Rule(rule))
                )
            }
            _ => String::new(),
        };
        match (step == self.last_step(), self.trees.len()) {
            (false, _) => (Tone::Plain, said),
            (true, 1) => (Tone::Accepts, format!("{said} The word is derived.")),
            (true, _) => (Tone::Accepts, format!("{said} The word has two trees, so the grammar is ambiguous.")),
        }
    }

    fn draw(&mut self, surface: &mut Surface, area: Rect, step: usize, _: &mut Context) {
        let padded = |inside: Rect| Rect { x: inside.x + 1, width: inside.width.saturating_sub(1), ..inside };
        if let [only] = &mut self.trees[..] {
            let [left, right] = Layout::horizontal([Length(area.width * 2 / 5), Fill(1)]).areas(area);
            let rules = (self.grammar.nonterminal_count().min(20) as u16 + 2).min(area.height * 2 / 5);
            let [chain, rules] = Layout::vertical([Fill(1), Length(rules)]).areas(left);
            let inside = surface.pane(chain, "Derivation", false);
            only.draw_chain(surface, padded(inside), &self.grammar, step);
            let inside = surface.pane(right, "Tree", false);
            only.draw_tree(surface, inside, &self.grammar, step);
            return self.draw_rules(surface, rules, step);
        }
        let tallest = self
            .trees
            .iter_mut()
            .map(|tree| tree.lay_out(surface, area.width / 2 - 2, &self.grammar))
            .max()
            .unwrap_or(0);
        let halves: [Rect; 2] = Layout::horizontal([Fill(1), Fill(1)]).areas(area);
        for ((tree, half), title) in self.trees.iter_mut().zip(halves).zip(["First tree", "Second tree"]) {
            let [top, bottom] = Layout::vertical([
                Fill(1),
                Length(area.height.saturating_sub(tallest + 2).clamp(area.height / 4, area.height / 2).max(3)),
            ])
            .areas(half);
            let inside = surface.pane(top, title, false);
            tree.draw_tree(surface, inside, &self.grammar, step);
            let inside = surface.pane(bottom, "", false);
            tree.draw_chain(surface, padded(inside), &self.grammar, step);
        }
    }

    fn commands(&self) -> Vec<Command> {
        vec![Command::Order, Command::Export]
    }

    fn perform(&mut self, command: Command, _: &mut usize, cx: &mut Context) {
        if command == Command::Export {
            let (model, word) = (Model::Grammar(Grammar::clone(&self.grammar)), DerivedWord::Known(self.word.clone()));
            return Export { model, name: "derivation".into(), word }.ask_for_format::<Player<Self>>(cx);
        }
        let order = if self.first().order == Order::Leftmost { Order::Rightmost } else { Order::Leftmost };
        self.trees.iter_mut().for_each(|tree| tree.derivation = Derivation::new(tree.derivation.tree.clone(), order));
    }

    fn scroll(&mut self, by: (i32, i32)) {
        self.trees.iter_mut().for_each(|tree| tree.view.scroll(by));
    }

    fn ask(&self, step: usize) -> Option<Ask> {
        let options: Vec<String> =
            self.options(step).iter().map(|&id| self.grammar.show_rule(self.grammar.rule(id))).collect();
        let prompt = || {
            format!(
                "Which rule rewrites the {} nonterminal of {}?",
                self.first().order.name(),
                self.first().show_form(&self.grammar, step)
            )
        };
        (!options.is_empty()).then(|| Ask { prompt: prompt(), options })
    }

    fn judge(&self, step: usize, reply: Reply) -> Judging<Derivation> {
        let (grammar, word, derivation) = (self.grammar.clone(), self.word.clone(), self.first().clone());
        let choice = self.options(step).get(reply.option).copied().unwrap_or_default();
        Box::new(move |budget| {
            derivation.after_choice(&grammar, &word, step, choice, budget).map_err(|limit| limit.to_string())?
        })
    }

    fn advance(&mut self, _: usize, derivation: Derivation) {
        self.trees = vec![Growing::new(derivation)];
    }
}
