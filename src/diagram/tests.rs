//! Pictures are read back as a person would read them: by their glyphs alone.

use std::collections::BTreeSet;

use proptest::collection::vec;

use super::canvas::{Heading, Point};
use super::graph::Graph;
use super::layout::{Diagram, draw};
use super::picture::Picture;
use crate::base::{Budget, StateId};
use crate::language::Model;
use crate::regular::Nfa;
use crate::testing::{for_all, generate, model};

/// The diagram pane of the workbench at 80×24.
const SMALL_PANE: (i32, i32) = (50, 13);

fn text_of(picture: &Picture) -> String {
    picture.rows().iter().map(|row| row.iter().collect::<String>().trim_end().to_owned() + "\n").collect()
}

fn drawn(graph: &Graph, previous: Option<&Diagram>) -> Diagram {
    draw(graph.clone(), SMALL_PANE, previous, &Budget::default()).unwrap().unwrap()
}

fn is_text(glyph: char) -> bool {
    glyph != ' ' && !('─'..='◿').contains(&glyph)
}

struct Eye(Vec<Vec<char>>);

impl Eye {
    fn at(&self, (x, y): Point) -> char {
        *self.0.get(y as usize).and_then(|row| row.get(x as usize)).unwrap_or(&' ')
    }

    fn text_at(&self, (x, y): Point) -> String {
        let start = (0..=x).rev().take_while(|&x| is_text(self.at((x, y)))).last().unwrap_or(x);
        (start..).map(|x| self.at((x, y))).take_while(|&glyph| is_text(glyph)).collect()
    }

    /// The texts stacked on one side of a level label or a loop, up to one that has a line of its own.
    fn stacked(&self, from: Point, way: Heading) -> Vec<String> {
        let has_own_line = |(x, y): Point| {
            let start = (0..=x).rev().find(|&x| !is_text(self.at((x, y)))).unwrap_or(-1);
            self.at((start, y)) != ' '
        };
        let cells = std::iter::successors(Some(way.step(from)), |&cell| Some(way.step(cell)));
        cells.take_while(|&cell| is_text(self.at(cell)) && !has_own_line(cell)).map(|cell| self.text_at(cell)).collect()
    }

    /// Follows a line to its arrowhead. Gives the cell that it points at and the labels met on the way.
    fn follow(&self, mut cell: Point, mut heading: Heading) -> (Point, BTreeSet<String>) {
        use Heading::{East, North, South, West};
        let (mut labels, mut beside) = (BTreeSet::new(), Vec::new());
        loop {
            let previous = self.at(cell);
            cell = heading.step(cell);
            heading = match (self.at(cell), heading) {
                ('▶', East) | ('▼', South) | ('◀', West) | ('▲', North) => {
                    return (heading.step(cell), if labels.is_empty() { beside.into_iter().collect() } else { labels });
                }
                ('─', East | West) => {
                    beside.extend([North, South].into_iter().flat_map(|way| self.stacked(cell, way)));
                    heading
                }
                ('│', _) => heading,
                ('╮', East) | ('╭', West) => South,
                ('╯', East) | ('╰', West) => North,
                ('╮', North) | ('╯', South) => West,
                ('╭', North) | ('╰', South) => East,
                (glyph, _) if is_text(glyph) => {
                    labels.insert(self.text_at(cell));
                    let is_left_end =
                        if heading == East { !is_text(previous) } else { !is_text(self.at(West.step(cell))) };
                    if heading.is_level() && is_left_end {
                        labels.extend([North, South].into_iter().flat_map(|way| self.stacked(cell, way)));
                    }
                    heading
                }
                (glyph, _) => panic!("the line breaks at {cell:?} on {glyph:?}"),
            };
        }
    }
}

fn assert_traceable(Diagram { graph, picture, .. }: &Diagram) {
    let (eye, shown) = (Eye(picture.rows()), text_of(picture));
    let mut traced = Vec::new();
    for (from, (area, node)) in picture.nodes.iter().zip(&graph.nodes).enumerate() {
        let inside: String = (area.x + 1..area.right()).map(|x| eye.at((x, area.y + 1))).collect();
        assert_eq!(
            (inside.trim(), eye.at((area.x + 1, area.y)) == '═' || eye.at((area.x + 1, area.y)) == '╧'),
            (&*node.name, node.is_accepting)
        );
        for cell in area.cells().filter(|&cell| "├┤┬┴╟╢╤╧╦╩".contains(eye.at(cell))) {
            let heading = Heading::ALL
                .into_iter()
                .filter(|way| !area.contains(way.step(cell)))
                .max_by_key(|way| way.is_level())
                .unwrap();
            let (end, labels) =
                std::panic::catch_unwind(|| eye.follow(cell, heading)).unwrap_or_else(|_| panic!("\n{shown}"));
            traced.push((from, picture.nodes.iter().position(|area| area.contains(end)), labels));
        }
    }
    let mut expected: Vec<_> =
        graph.edges.iter().map(|edge| (edge.from, Some(edge.to), edge.lines.iter().cloned().collect())).collect();
    traced.sort();
    expected.sort();
    assert!(traced == expected, "\n{shown}\n{traced:?}\n{expected:?}");
    let starts = graph.nodes.iter().filter(|node| node.is_start).count();
    assert_eq!(shown.matches(['▶', '▼', '◀', '▲']).count(), graph.edges.len() + starts, "\n{shown}");
}

fn complete_dfa(targets: &[(usize, usize)]) -> Nfa {
    let mut nfa = Nfa::with_states(generate::alphabet(), (0..targets.len()).map(|index| format!("q{index}")).collect());
    nfa.add_start(StateId::new(0));
    nfa.set_accepting(StateId::new(targets.len() - 1), true);
    for (from, &(on_a, on_b)) in targets.iter().enumerate() {
        nfa.add_move(StateId::new(from), Some('a'.into()), StateId::new(on_a));
        nfa.add_move(StateId::new(from), Some('b'.into()), StateId::new(on_b));
    }
    nfa
}

#[test]
fn every_edge_of_a_random_automaton_can_be_traced_with_its_label() {
    for_all(400, generate::nfa_up_to(12), |nfa| assert_traceable(&drawn(&Graph::of_nfa(&nfa), None)));
    for_all(10, vec((0..30usize, 0..30usize), 30), |targets| {
        assert_traceable(&drawn(&Graph::of_nfa(&complete_dfa(&targets)), None))
    });
}

#[test]
fn every_move_of_a_random_pda_can_be_traced() {
    for_all(400, generate::pda(), |pda| assert_traceable(&drawn(&Graph::of_pda(&pda), None)));
}

#[test]
fn four_states_fit_the_small_workbench() {
    for_all(600, vec((0..4usize, 0..4usize), 4), |targets| {
        let picture = drawn(&Graph::of_nfa(&complete_dfa(&targets)), None).picture;
        assert!(picture.width <= SMALL_PANE.0 && picture.height <= SMALL_PANE.1, "\n{}", text_of(&picture));
    });
}

#[test]
fn adding_a_move_seldom_moves_a_state() {
    let moved = std::cell::Cell::new(0);
    for_all(200, (vec((0..4usize, 0..4usize), 4), 0..4usize, 0..4usize), |(targets, from, to)| {
        let mut nfa = complete_dfa(&targets);
        let before = drawn(&Graph::of_nfa(&nfa), None);
        nfa.add_move(StateId::new(from), Some('a'.into()), StateId::new(to));
        let after = drawn(&Graph::of_nfa(&nfa), Some(&before));
        let order = |diagram: &Diagram| {
            let mut states = [0, 1, 2, 3];
            states.sort_by_key(|&state| (diagram.picture.nodes[state].y, diagram.picture.nodes[state].x));
            states
        };
        moved.set(moved.get() + usize::from(order(&before) != order(&after)));
    });
    assert!(moved.get() < 20, "{} of 200 edits rearranged the states", moved.get());
}

#[test]
fn textbook_figures() {
    let documents = [
        "nfa:start: p; accept: r; p a, b -> p; p a -> q; q b -> r; r b -> r",
        "dfa:start: 0; accept: 0; 0 0 -> 0; 0 1 -> 1; 1 0 -> 2; 1 1 -> 0; 2 0 -> 1; 2 1 -> 2",
        "dfa:start: q0; accept: q3; q0 a -> q1; q0 b -> q0; q1 a -> q1; q1 b -> q2; q2 a -> q3; q2 b -> q0; q3 a, b -> q3",
        "dfa:start: ee; accept: ee; ee a -> oe; oe a -> ee; ee b -> eo; eo b -> ee; oe b -> oo; oo b -> oe; eo a -> oo; oo a -> eo",
        "nfa:start: 1; accept: 5; 1 a -> 2; 1 ε -> 3; 2 a -> 1; 3 b -> 4; 3 ε -> 5; 4 b -> 3; 5 c -> 6; 6 c -> 5",
        "dfa:start: 1; accept: 3, 5, 6; 1 a -> 2; 1 b -> 3; 2 a -> 2; 2 b -> 4; 3 a -> 3; 3 b -> 5; 4 a -> 2; 4 b -> 7; 5 a -> 6; 5 b -> 3; 6 a, b -> 6; 7 a -> 7; 7 b -> 4; 8 a -> 2; 8 b -> 3; 9 a -> 9; 9 b -> 4",
        "pda:start: p; stack: Z; accept: f; p a Z -> p AZ; p a A -> p AA; p b A -> q ε; q b A -> q ε; q ε Z -> f Z; p ε Z -> f Z",
    ];
    let figure = |inline: &str| match model(inline) {
        Model::Pda(pda) => text_of(&drawn(&Graph::of_pda(&pda), None).picture),
        other => text_of(&drawn(&Graph::of_nfa(&other.automaton().unwrap()), None).picture),
    };
    insta::assert_snapshot!(documents.map(figure).join("\n"));
}
