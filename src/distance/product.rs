//! Two automata with a metric between them, explored on the fly.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, VecDeque};

use fixedbitset::FixedBitSet;
use rustc_hash::FxHashMap;

use super::alignment::{Alignment, Column};
use super::metric::{Costs, Metric};
use crate::base::{Budget, Limited, Question, StateId, Step, Steps};
use crate::regular::Nfa;

/// A product of up to this many nodes is kept in arrays.
const DENSE_UP_TO: u64 = 16_000_000;

/// A state of the left automaton, of the metric, and of the right automaton.
pub type Node = (StateId, usize, StateId);

pub struct Product<'a> {
    pub left: &'a Nfa,
    pub costs: &'a Costs,
    pub right: &'a Nfa,
}

/// For each node reached, its cost and the node before it. Both are stored one higher, so that 0 means none.
enum Reached {
    /// The bits say which are reached, and unlike the entries they fit in the cache.
    Dense(Vec<(i64, u64)>, FixedBitSet),
    Sparse(FxHashMap<u64, (i64, u64)>),
}

impl Reached {
    /// Whether the entry is new or cheaper, and so was taken. `may_be_cheaper` is false if it is known not to be.
    fn offer(&mut self, node: u64, entry: (i64, u64), may_be_cheaper: bool) -> bool {
        let is_new = match self {
            Reached::Dense(_, seen) => !seen.put(node as usize),
            Reached::Sparse(some) => !some.contains_key(&node),
        };
        let is_taken = is_new || (may_be_cheaper && entry.0 < self.entry(node).0);
        if is_taken {
            *self.entry(node) = entry;
        }
        is_taken
    }

    fn entry(&mut self, node: u64) -> &mut (i64, u64) {
        match self {
            Reached::Dense(all, _) => &mut all[node as usize],
            Reached::Sparse(some) => some.entry(node).or_default(),
        }
    }
}

/// With costs of 0 and 1 only, a deque keeps the order.
enum Queue {
    Deque(VecDeque<(i64, u64)>),
    Heap(BinaryHeap<Reverse<(i64, u64)>>),
}

impl Queue {
    fn push(&mut self, entry: (i64, u64), is_free: bool) {
        match self {
            Queue::Deque(deque) if is_free => deque.push_front(entry),
            Queue::Deque(deque) => deque.push_back(entry),
            Queue::Heap(heap) => heap.push(Reverse(entry)),
        }
    }

    fn pop(&mut self) -> Option<(i64, u64)> {
        match self {
            Queue::Deque(deque) => deque.pop_front(),
            Queue::Heap(heap) => heap.pop().map(|entry| entry.0),
        }
    }
}

impl Product<'_> {
    pub fn starts(&self) -> impl Iterator<Item = Node> {
        let pairs = self.left.starts().iter().flat_map(|&p| self.right.starts().iter().map(move |&q| (p, q)));
        pairs.flat_map(|(p, q)| self.costs.starts.iter().map(move |&state| (p, state, q)))
    }

    pub fn is_goal(&self, (p, state, q): Node) -> bool {
        self.left.is_accepting(p) && self.right.is_accepting(q) && self.costs.accepting.contains(&state)
    }

    pub fn each_move(&self, (p, state, q): Node, mut visit: impl FnMut(Column, Node)) {
        let silent = Column::new(None, None, 0);
        self.right.targets(q, None).for_each(|q| visit(silent, (p, state, q)));
        let mut read = |letter, p| {
            for (column, state) in self.costs.reading(state, letter) {
                match column.letters[1] {
                    None => visit(column, (p, state, q)),
                    written => self.right.targets(q, written).for_each(|q| visit(column, (p, state, q))),
                }
            }
        };
        read(None, p);
        self.left.transitions_from(p).filter(|step| step.label.is_some()).for_each(|step| read(step.label, step.to));
        self.left.targets(p, None).for_each(|p| visit(silent, (p, state, q)));
    }

    fn number(&self, (p, state, q): Node) -> u64 {
        ((state * self.left.state_count() + p.index()) as u64)
            .wrapping_mul(self.right.state_count() as u64)
            .wrapping_add(q.index() as u64)
    }

    fn node(&self, number: u64) -> Node {
        let (rest, q) =
            ((number / self.right.state_count() as u64) as usize, (number % self.right.state_count() as u64) as usize);
        (StateId::new(rest % self.left.state_count()), rest / self.left.state_count(), StateId::new(q))
    }

    /// Dijkstra's search; no cost may be negative. `settled` is told each node, its cost and the node before it.
    pub fn cheapest(
        &self,
        mut settled: impl FnMut(Node, i64, Option<Node>),
        budget: &Budget,
    ) -> Limited<Option<Alignment>> {
        let size = [self.left.state_count(), self.costs.moves.len(), self.right.state_count()]
            .iter()
            .fold(1, |size: u64, &part| size.saturating_mul(part as u64));
        budget.allow_bytes((size >> 32) as usize)?;
        let mut reached = if size <= DENSE_UP_TO {
            Reached::Dense(vec![(0, 0); size as usize], FixedBitSet::with_capacity(size as usize))
        } else {
            Reached::Sparse(FxHashMap::default())
        };
        let mut queue = if self.costs.all().all(|cost| cost <= 1) {
            Queue::Deque(VecDeque::new())
        } else {
            Queue::Heap(BinaryHeap::new())
        };
        for start in self.starts().map(|start| self.number(start)) {
            budget.spend(1)?;
            reached.offer(start, (1, 0), false);
            queue.push((1, start), true);
        }
        while let Some((cost, number)) = queue.pop() {
            let (node, (known, before)) = (self.node(number), *reached.entry(number));
            if known < cost {
                continue;
            }
            settled(node, cost - 1, before.checked_sub(1).map(|before| self.node(before)));
            if self.is_goal(node) {
                return Ok(Some(self.way_to(number, &mut reached)));
            }
            let mut work = 1;
            self.each_move(node, |column, next| {
                let (next, cost) = (self.number(next), cost.saturating_add(column.cost));
                // In a deque, whatever has been reached costs at most 1 more than this node.
                if reached.offer(next, (cost, number + 1), column.cost == 0 || matches!(queue, Queue::Heap(_))) {
                    queue.push((cost, next), column.cost == 0);
                }
                work += 1;
            });
            budget.spend(work)?;
            if let Reached::Sparse(some) = &reached {
                budget.allow(some.len(), "states")?;
            }
        }
        Ok(None)
    }

    fn way_to(&self, mut number: u64, reached: &mut Reached) -> Alignment {
        let mut columns = Vec::new();
        while let Some(before) = reached.entry(number).1.checked_sub(1) {
            columns.extend(self.cheapest_move(self.node(before), self.node(number)));
            number = before;
        }
        Alignment(columns.into_iter().rev().collect())
    }

    fn cheapest_move(&self, from: Node, to: Node) -> Option<Column> {
        let mut moves = Vec::new();
        self.each_move(from, |column, next| moves.extend((next == to).then_some(column)));
        moves.into_iter().min_by_key(|column| column.cost)
    }
}

/// The search for the edit distance of two automata, pair by pair.
pub fn tell_search([left, right]: [&Nfa; 2], steps: &mut Steps, budget: &Budget) -> Limited<Option<Alignment>> {
    let costs = Metric::Edit.costs([left.alphabet(), right.alphabet()], budget)?;
    let product = Product { left, costs: &costs, right };
    let name = |(p, _, q): Node| format!("({},{})", left.name(p), right.name(q));
    steps.stage("Pairs of states, cheapest first", ["pair", "cost", "from", "by"]);
    let tell = |node: Node, cost: i64, before: Option<Node>| {
        steps.add(|| {
            let column = before.and_then(|before| product.cheapest_move(before, node));
            let by = match column.map(|column| column.letters) {
                None => "the start".to_owned(),
                Some([None, None]) => "an ε-move".to_owned(),
                Some([Some(one), Some(other)]) if one == other => format!("{one} on both sides"),
                Some([Some(one), Some(other)]) => format!("replacing {one} by {other}"),
                Some([Some(one), None]) => format!("deleting {one}"),
                Some([None, Some(other)]) => format!("inserting {other}"),
            };
            let from = before.map_or("-".to_owned(), name);
            let why = before.map_or(format!("{} is a pair of starts, so it costs 0.", name(node)), |_| {
                format!("{} is next: from {from} by {by}, for {cost} in all.", name(node))
            });
            let question = Question::text(
                format!("What is the least cost of reaching {}?", name(node)),
                cost,
                "A letter that both read is free; any edit costs 1.",
            );
            Step::new(why)
                .row(name(node), [name(node), cost.to_string(), from, by])
                .from([left.name(node.0)])
                .from_operand(1, [right.name(node.2)])
                .ask(question)
        });
    };
    product.cheapest(tell, budget)
}
