//! A machine in both of its views, the graph and the transition table, with each move located in each.

use super::graph::{Graph, Node};
use crate::base::{StateId, Symbol, phrase};
use crate::computation::Chart;
use crate::context_free::Pda;
use crate::language::Model;
use crate::regular::{Nfa, Transition};

/// A table shows no more rows than this.
const MOST_ROWS: usize = 5000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct FigureMove {
    pub from: usize,
    pub to: usize,
    /// Its line of the edge's label, where each move has one.
    pub line: Option<usize>,
    pub row: usize,
    /// `None` where the move has the whole row.
    pub column: Option<usize>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Figure {
    /// Empty if the machine is far too large to draw.
    pub graph: Graph,
    pub header: Vec<String>,
    /// Each row with the state that it is about, which is also its first cell.
    pub rows: Vec<(usize, Vec<String>)>,
    pub rows_left_out: usize,
}

impl FigureMove {
    pub fn of_transition(nfa: &Nfa, Transition { from, label, to }: Transition) -> Self {
        let column = label.and_then(|symbol| nfa.alphabet().position(symbol)).unwrap_or(nfa.alphabet().len());
        Self { from: from.index(), to: to.index(), line: None, row: from.index(), column: Some(column + 1) }
    }

    /// The move at `row` of a list of moves, given by their sources and targets.
    pub fn in_list(ends: impl Iterator<Item = (usize, usize)> + Clone, row: usize) -> Option<Self> {
        let (from, to) = ends.clone().nth(row)?;
        let line = ends.take(row).filter(|&earlier| earlier == (from, to)).count();
        Some(Self { from, to, line: Some(line), row, column: None })
    }

    pub fn of_pda_move(pda: &Pda, row: usize) -> Option<Self> {
        Self::in_list(pda.moves.iter().map(|rule| (rule.from.index(), rule.to.index())), row)
    }
}

impl Figure {
    /// `None` unless the model is a machine with states.
    pub fn of(model: &Model) -> Option<Self> {
        match model {
            Model::Pda(pda) => Some(Self::of_pda(pda)),
            Model::Device(device) => device.chart().map(|chart| Self::of_chart(&chart)),
            _ => model.automaton().map(|nfa| Self::of_nfa(&nfa)),
        }
    }

    pub fn of_nfa(nfa: &Nfa) -> Self {
        let labels = nfa.labels();
        let row = |state: StateId| (state.index(), nfa.table_row(state, &labels));
        Self {
            graph: if nfa.state_count() <= MOST_ROWS { Graph::of_nfa(nfa) } else { Graph::default() },
            header: std::iter::once(String::new()).chain(labels.iter().copied().map(Symbol::or_epsilon)).collect(),
            rows: nfa.states().take(MOST_ROWS).map(row).collect(),
            rows_left_out: nfa.state_count().saturating_sub(MOST_ROWS),
        }
    }

    pub fn of_pda(pda: &Pda) -> Self {
        let rows = pda.moves.iter().map(|rule| {
            let (pop, push) = (pda.written_stack(&rule.pop), pda.written_stack(&rule.push));
            (
                rule.from.index(),
                vec![rule.input.to_string(), pop.to_string(), pda.name(rule.to).into_owned(), push.to_string()],
            )
        });
        Self::of_list(Graph::of_pda(pda), &["read", "pop", "to", "push"], rows)
    }

    pub fn of_chart(Chart { names, starts, accepting, moves, suffixes }: &Chart) -> Self {
        let name = |state: usize| format!("{}{}", names.get(state), suffixes.get(state).map_or("", String::as_str));
        let mut nodes: Vec<Node> =
            (0..names.len()).map(|state| Node { name: name(state), is_start: false, is_accepting: false }).collect();
        starts.iter().for_each(|state| nodes[state.index()].is_start = true);
        accepting.iter().for_each(|state| nodes[state.index()].is_accepting = true);
        let rows = moves.iter().map(|(from, label, to)| (from.index(), vec![label.clone(), name(to.index())]));
        Self::of_list(Graph::new(nodes, moves.iter().cloned()), &["move", "to"], rows)
    }

    /// A bare graph, whose table lists its edges.
    pub fn of_graph(graph: Graph) -> Self {
        let rows: Vec<_> = graph
            .edges
            .iter()
            .map(|edge| (edge.from, vec![edge.lines.join(" "), graph.nodes[edge.to].name.clone()]))
            .collect();
        Self::of_list(graph, &["label", "to"], rows.into_iter())
    }

    /// A machine whose table has a row for each move.
    pub fn of_list(graph: Graph, columns: &[&str], moves: impl ExactSizeIterator<Item = (usize, Vec<String>)>) -> Self {
        let rows_left_out = moves.len().saturating_sub(MOST_ROWS);
        let titled = |(from, cells): (usize, Vec<String>)| {
            let node = &graph.nodes[from];
            (
                from,
                std::iter::once(phrase::row_title(&node.name, node.is_start, node.is_accepting)).chain(cells).collect(),
            )
        };
        let rows = moves.take(MOST_ROWS).map(titled).collect();
        Self { header: [""].iter().chain(columns).map(|&title| title.to_owned()).collect(), rows, rows_left_out, graph }
    }
}
