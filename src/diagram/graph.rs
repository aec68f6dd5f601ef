//! What a state diagram shows, whatever kind of machine it is of.

use indexmap::IndexMap;

use crate::base::{Board, StateId, Symbol};
use crate::context_free::Pda;
use crate::regular::Nfa;

/// A list of symbols wider than this goes on in another line.
const WIDEST_LIST: usize = 13;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Node {
    pub name: String,
    pub is_start: bool,
    pub is_accepting: bool,
}

/// All the moves from one state to another.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Edge {
    pub from: usize,
    pub to: usize,
    pub lines: Vec<String>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Graph {
    pub nodes: Vec<Node>,
    pub edges: Vec<Edge>,
}

impl Graph {
    /// One edge for each pair of states, with a line for each label.
    pub fn new(nodes: Vec<Node>, moves: impl Iterator<Item = (StateId, String, StateId)>) -> Self {
        let mut pairs: IndexMap<(usize, usize), Vec<String>> = IndexMap::new();
        moves.for_each(|(from, label, to)| pairs.entry((from.index(), to.index())).or_default().push(label));
        Self { nodes, edges: pairs.into_iter().map(|((from, to), lines)| Edge { from, to, lines }).collect() }
    }

    pub fn of_nfa(nfa: &Nfa) -> Self {
        let node = |state| Node {
            name: nfa.name(state).into_owned(),
            is_start: nfa.is_start(state),
            is_accepting: nfa.is_accepting(state),
        };
        let label = |label| match Symbol::or_epsilon(label) {
            text if matches!(text.as_str(), "," | " ") => format!("'{text}'"),
            text => text,
        };
        let mut graph =
            Self::new(nfa.states().map(node).collect(), nfa.transitions().map(|t| (t.from, label(t.label), t.to)));
        graph.edges.iter_mut().for_each(|edge| edge.lines = listed(&edge.lines));
        graph
    }

    pub fn of_pda(pda: &Pda) -> Self {
        let node = |state| Node {
            name: pda.name(state).into_owned(),
            is_start: state == pda.start,
            is_accepting: pda.is_accepting(state),
        };
        Self::new(
            pda.states().map(node).collect(),
            pda.moves.iter().map(|rule| (rule.from, pda.show_label(rule), rule.to)),
        )
    }

    /// The picture on a construction's worksheet.
    pub fn of_board(board: &Board) -> Self {
        let node = |(name, &(is_start, is_accepting)): (&String, &(bool, bool))| Node {
            name: name.clone(),
            is_start,
            is_accepting,
        };
        let edge = |((from, to), labels): (&(String, String), &Vec<String>)| {
            let lines = if labels.iter().any(|label| label.contains('/')) { labels.clone() } else { listed(labels) };
            Some(Edge { from: board.states.get_index_of(from)?, to: board.states.get_index_of(to)?, lines })
        };
        Self { nodes: board.states.iter().map(node).collect(), edges: board.edges.iter().filter_map(edge).collect() }
    }

    /// How many moves each state is from a start; `usize::MAX` if none leads to it.
    pub fn depths(&self) -> Vec<usize> {
        let mut depths: Vec<usize> = self.nodes.iter().map(|node| if node.is_start { 0 } else { usize::MAX }).collect();
        for depth in 0..self.nodes.len() {
            for edge in &self.edges {
                if depths[edge.from] == depth {
                    depths[edge.to] = depths[edge.to].min(depth + 1);
                }
            }
        }
        depths
    }

    /// The same graph with every text rewritten.
    pub fn respelled(mut self, spell: impl Fn(&str) -> String) -> Self {
        let names = self.nodes.iter_mut().map(|node| &mut node.name);
        names.chain(self.edges.iter_mut().flat_map(|edge| &mut edge.lines)).for_each(|text| *text = spell(text));
        self
    }
}

fn listed(symbols: &[String]) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for symbol in symbols {
        match lines.last_mut() {
            Some(line) if line.chars().count() + symbol.chars().count() < WIDEST_LIST => *line += &format!(",{symbol}"),
            _ => lines.push(symbol.clone()),
        }
    }
    lines
}
