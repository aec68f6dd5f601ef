//! The cheapest walk through a weighted graph that spells a word of a grammar.
//!
//! C(p, A, q) is the least cost of a walk from p to q that spells a word of A. Triples are settled cheapest first
//! (Knuth's form of Dijkstra's algorithm), and the product grammar is never written out.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::FxHashMap;

use super::binary::BinaryGrammar;
use crate::base::{Budget, Limited, StateId, Symbol, Word};
use crate::regular::Dfa;

#[derive(Clone, Copy, Debug)]
pub struct Arc {
    pub from: u32,
    /// `None` for an arc that spells nothing; it can be taken before any letter.
    pub letter: Option<Symbol>,
    pub cost: i64,
    pub to: u32,
}

/// A node, a nonterminal and a node.
pub type Triple = (u32, u32, u32);

#[derive(Clone, Copy, Debug)]
pub enum Way {
    Letter(u32),
    /// A silent arc, and then a triple of the same nonterminal.
    Silent(u32, Triple),
    Unit(Triple),
    Pair(Triple, Triple),
}

/// The grammar's rules and the graph's arcs, indexed by what they are built from.
pub struct Crossing<'a> {
    pub arcs: &'a [Arc],
    pub grammar: &'a BinaryGrammar,
    as_unit: Vec<Vec<u32>>,
    /// For each nonterminal, the left side and the other half of each pair that it is in.
    as_first: Vec<Vec<(u32, u32)>>,
    as_second: Vec<Vec<(u32, u32)>>,
    silent_into: FxHashMap<u32, Vec<u32>>,
}

/// Every triple that spells some word, with its least cost.
#[derive(Default)]
pub struct Cheapest {
    pub best: FxHashMap<Triple, (i64, Way)>,
    /// The settled triples by their first two parts, and by their last two.
    pub ends: FxHashMap<(u32, u32), Vec<(u32, i64)>>,
    starts: FxHashMap<(u32, u32), Vec<(u32, i64)>>,
}

impl<'a> Crossing<'a> {
    pub fn new(grammar: &'a BinaryGrammar, arcs: &'a [Arc]) -> Self {
        let count = grammar.rules.len();
        let (as_first, as_second) = (vec![Vec::new(); count], vec![Vec::new(); count]);
        let mut crossing = Self {
            arcs,
            grammar,
            as_unit: vec![Vec::new(); count],
            as_first,
            as_second,
            silent_into: FxHashMap::default(),
        };
        for (rules, left) in grammar.rules.iter().zip(0..) {
            rules.units.iter().for_each(|&unit| crossing.as_unit[unit].push(left));
            for &(first, second) in &rules.pairs {
                crossing.as_first[first].push((left, second as u32));
                crossing.as_second[second].push((left, first as u32));
            }
        }
        arcs.iter()
            .zip(0..)
            .filter(|(arc, _)| arc.letter.is_none())
            .for_each(|(arc, id)| crossing.silent_into.entry(arc.to).or_default().push(id));
        crossing
    }

    /// No cost may be negative. The search stops early once `is_done` says so of a settled triple and its cost.
    pub fn settle(&self, mut is_done: impl FnMut(Triple, i64) -> bool, budget: &Budget) -> Limited<Cheapest> {
        let mut found = Cheapest::default();
        let mut queue = BinaryHeap::new();
        let offer =
            |best: &mut FxHashMap<_, (i64, Way)>, queue: &mut BinaryHeap<_>, triple: Triple, cost: i64, way: Way| {
                if best.get(&triple).is_none_or(|known| cost < known.0) {
                    best.insert(triple, (cost, way));
                    queue.push(Reverse((cost, triple)));
                }
            };
        for (rules, left) in self.grammar.rules.iter().zip(0..).filter(|(rules, _)| !rules.letters.is_empty()) {
            budget.spend(self.arcs.len())?;
            for (arc, id) in self
                .arcs
                .iter()
                .zip(0..)
                .filter(|(arc, _)| arc.letter.is_some_and(|letter| rules.letters.contains(&letter)))
            {
                offer(&mut found.best, &mut queue, (arc.from, left, arc.to), arc.cost, Way::Letter(id));
            }
        }
        while let Some(Reverse((cost, triple @ (p, own, q)))) = queue.pop() {
            if found.best[&triple].0 < cost {
                continue;
            }
            found.ends.entry((p, own)).or_default().push((q, cost));
            found.starts.entry((own, q)).or_default().push((p, cost));
            if is_done(triple, cost) {
                break;
            }
            let mut work = 8;
            for &left in &self.as_unit[own as usize] {
                offer(&mut found.best, &mut queue, (p, left, q), cost, Way::Unit(triple));
            }
            for &id in self
                .silent_into
                .get(&p)
                .into_iter()
                .flatten()
                .filter(|_| !self.grammar.rules[own as usize].letters.is_empty())
            {
                let arc = self.arcs[id as usize];
                offer(
                    &mut found.best,
                    &mut queue,
                    (arc.from, own, q),
                    cost.saturating_add(arc.cost),
                    Way::Silent(id, triple),
                );
            }
            for &(left, second) in &self.as_first[own as usize] {
                for &(r, more) in found.ends.get(&(q, second)).into_iter().flatten() {
                    offer(
                        &mut found.best,
                        &mut queue,
                        (p, left, r),
                        cost.saturating_add(more),
                        Way::Pair(triple, (q, second, r)),
                    );
                    work += 1;
                }
            }
            for &(left, first) in &self.as_second[own as usize] {
                for &(o, more) in found.starts.get(&(first, p)).into_iter().flatten() {
                    offer(
                        &mut found.best,
                        &mut queue,
                        (o, left, q),
                        cost.saturating_add(more),
                        Way::Pair((o, first, p), triple),
                    );
                    work += 1;
                }
            }
            budget.spend(work)?;
            budget.allow_bytes(120 * found.best.len())?;
        }
        Ok(found)
    }

    /// Every way to build a triple from others that spell a word.
    pub fn ways(&self, (p, own, q): Triple, found: &Cheapest, leaving: &[u32]) -> Vec<Way> {
        let rules = &self.grammar.rules[own as usize];
        let spells = |triple: &Triple| found.best.contains_key(triple);
        let by_arc =
            leaving.iter().filter(|_| !rules.letters.is_empty()).filter_map(|&id| match self.arcs[id as usize] {
                Arc { letter: Some(letter), to, .. } => {
                    (to == q && rules.letters.contains(&letter)).then_some(Way::Letter(id))
                }
                Arc { to, .. } => Some((to, own, q)).filter(spells).map(|rest| Way::Silent(id, rest)),
            });
        let units = rules.units.iter().map(|&unit| (p, unit as u32, q)).filter(spells).map(Way::Unit);
        let pairs = rules.pairs.iter().flat_map(|&(first, second)| {
            let middles = found.ends.get(&(p, first as u32)).into_iter().flatten();
            middles
                .map(move |&(middle, _)| ((p, first as u32, middle), (middle, second as u32, q)))
                .filter(|(_, back)| spells(back))
        });
        by_arc.chain(units).chain(pairs.map(|(front, back)| Way::Pair(front, back))).collect()
    }

    /// For each node, the arcs that leave it.
    pub fn leaving(&self, nodes: usize) -> Vec<Vec<u32>> {
        let mut leaving = vec![Vec::new(); nodes];
        self.arcs.iter().zip(0..).for_each(|(arc, id)| leaving[arc.from as usize].push(id));
        leaving
    }
}

impl Way {
    /// The arc that it begins with, and the triples that follow.
    pub fn parts(self) -> (Option<u32>, [Option<Triple>; 2]) {
        match self {
            Way::Letter(arc) => (Some(arc), [None, None]),
            Way::Silent(arc, rest) => (Some(arc), [Some(rest), None]),
            Way::Unit(only) => (None, [Some(only), None]),
            Way::Pair(front, back) => (None, [Some(front), Some(back)]),
        }
    }
}

impl Cheapest {
    /// The arcs of a triple's cheapest walk.
    pub fn walk(&self, triple: Triple, budget: &Budget) -> Limited<Vec<u32>> {
        let (mut arcs, mut pending) = (Vec::new(), vec![triple]);
        while let Some(triple) = pending.pop() {
            budget.allow(arcs.len(), "letters")?;
            let (arc, parts) = self.best[&triple].1.parts();
            arcs.extend(arc);
            pending.extend(parts.into_iter().rev().flatten());
        }
        Ok(arcs)
    }
}

/// A shortest word of the grammar that a complete DFA over all its letters rejects.
pub fn word_outside(grammar: &BinaryGrammar, dfa: &Dfa, budget: &Budget) -> Limited<Option<Word>> {
    if grammar.has_epsilon && !dfa.is_accepting(dfa.start()) {
        return Ok(Some(Word::default()));
    }
    let arc = |from: StateId| {
        dfa.moves_from(from).map(move |(letter, to)| Arc {
            from: from.index() as u32,
            letter: Some(letter),
            cost: 1,
            to: to.index() as u32,
        })
    };
    let arcs: Vec<Arc> = dfa.states().flat_map(arc).collect();
    let mut goal = None;
    let is_goal = |triple @ (p, own, q): Triple, _| {
        let is_whole = p as usize == dfa.start().index() && Some(own as usize) == grammar.start;
        goal = Some(triple).filter(|_| is_whole && !dfa.is_accepting(StateId::new(q as usize)));
        goal.is_some()
    };
    let found = Crossing::new(grammar, &arcs).settle(is_goal, budget)?;
    goal.map(|goal| Ok(found.walk(goal, budget)?.iter().filter_map(|&id| arcs[id as usize].letter).collect()))
        .transpose()
}
