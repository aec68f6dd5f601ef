//! The cheapest way to build something from parts, when costs may be negative.
//!
//! Each node can be made in several ways, from an optional label and up to two other nodes. That covers both walks
//! through a graph and derivations in a grammar. The method is Bellman–Ford's, over the useful nodes only.

use std::collections::VecDeque;

use super::budget::{Budget, Limited};
use super::graph;

#[derive(Clone, Copy, Debug)]
pub struct Choice {
    pub node: u32,
    /// It comes before the labels of the parts.
    pub label: Option<u32>,
    pub parts: [Option<u32>; 2],
}

/// A finished way to make a node. Its parts are earlier records.
#[derive(Clone, Copy)]
struct Record {
    choice: u32,
    parts: [u32; 2],
    cost: i128,
    size: u64,
}

/// Labels in five stretches. The second and fourth can be repeated together, and each time the cost falls.
pub type Pump = [Vec<u32>; 5];

pub enum Least {
    Reached(Vec<u32>),
    Unbounded(Pump),
}

/// Node 0 is the whole.
pub struct Choices {
    choices: Vec<Choice>,
    users: Vec<Vec<u32>>,
    /// A short way to make each node that can be made.
    short: Solution,
    /// For each useful node but the whole, a choice that it is part of, and on which side.
    parents: Vec<Option<(u32, usize)>>,
}

#[derive(Clone, Default)]
struct Solution {
    records: Vec<Record>,
    best: Vec<Option<u32>>,
}

impl Choices {
    /// `None` if the whole cannot be made.
    pub fn new(nodes: usize, choices: Vec<Choice>, budget: &Budget) -> Limited<Option<Self>> {
        let mut users = vec![Vec::new(); nodes];
        for (choice, id) in choices.iter().zip(0..) {
            choice.parts.iter().flatten().for_each(|&part| users[part as usize].push(id));
        }
        let mut all = Self { choices, users, short: Solution::default(), parents: vec![None; nodes] };
        let mut short = Solution { records: Vec::new(), best: vec![None; nodes] };
        all.improve(&mut short, &|_| 1, &|_| true, budget)?;
        if short.best[0].is_none() {
            return Ok(None);
        }
        let mut of_node = vec![Vec::new(); nodes];
        let is_possible =
            |choice: &Choice| choice.parts.iter().flatten().all(|&part| short.best[part as usize].is_some());
        all.choices
            .iter()
            .zip(0..)
            .filter(|(choice, _)| is_possible(choice))
            .for_each(|(choice, id)| of_node[choice.node as usize].push(id));
        let mut queue = VecDeque::from([0]);
        while let Some(node) = queue.pop_front() {
            for (id, side) in of_node[node].iter().flat_map(|&id: &u32| [(id, 0), (id, 1)]) {
                let part = all.choices[id as usize].parts[side].map(|part| part as usize);
                if let Some(part) = part.filter(|&part| part != 0 && all.parents[part].is_none()) {
                    all.parents[part] = Some((id, side));
                    queue.push_back(part);
                }
            }
        }
        Ok(Some(Self { short, ..all }))
    }

    pub fn least(&self, cost_of: &dyn Fn(u32) -> i128, budget: &Budget) -> Limited<Least> {
        let mut solution = Solution { records: Vec::new(), best: self.short.best.clone() };
        for record in &self.short.records {
            solution.records.push(self.record(record.choice, record.parts, &solution, cost_of));
        }
        let is_useful = |node: u32| node == 0 || self.parents[node as usize].is_some();
        let Some(cycle) = self.improve(&mut solution, cost_of, &is_useful, budget)? else {
            return Ok(Least::Reached(self.labels(&solution, solution.best[0], budget)?));
        };
        let node = self.choices[solution.records[cycle[0].0 as usize].choice as usize].node;
        let mut context: Vec<_> = std::iter::successors(self.parents[node as usize], |&(id, _)| {
            self.parents[self.choices[id as usize].node as usize]
        })
        .collect();
        context.reverse();
        let beside = |&(id, side): &(u32, usize)| {
            (id, side, self.choices[id as usize].parts[1 - side].and_then(|other| self.short.best[other as usize]))
        };
        let [before, after] = self.around(&solution, context.iter().map(beside), budget)?;
        let beside = |&(record, side): &(u32, usize)| {
            let Record { choice, parts, .. } = solution.records[record as usize];
            (choice, side, self.choices[choice as usize].parts[1 - side].map(|_| parts[1 - side]))
        };
        let [first, second] = self.around(&solution, cycle.iter().map(beside), budget)?;
        Ok(Least::Unbounded([
            before,
            first,
            self.labels(&solution, self.short.best[node as usize], budget)?,
            second,
            after,
        ]))
    }

    fn record(&self, id: u32, parts: [u32; 2], solution: &Solution, cost_of: &dyn Fn(u32) -> i128) -> Record {
        let choice = self.choices[id as usize];
        let own = Record { choice: id, parts, cost: choice.label.map_or(0, cost_of), size: 1 };
        let used = choice
            .parts
            .iter()
            .zip(parts)
            .filter(|(node, _)| node.is_some())
            .map(|(_, part)| solution.records[part as usize]);
        used.fold(own, |sum, part| Record {
            cost: sum.cost.saturating_add(part.cost),
            size: sum.size.saturating_add(part.size),
            ..sum
        })
    }

    /// Lowers costs until none can be lowered, or until some best ways lead round in a circle, which is then returned.
    fn improve(
        &self,
        solution: &mut Solution,
        cost_of: &dyn Fn(u32) -> i128,
        is_useful: &dyn Fn(u32) -> bool,
        budget: &Budget,
    ) -> Limited<Option<Vec<(u32, usize)>>> {
        let mut queue: VecDeque<u32> = (0..self.choices.len() as u32).rev().collect();
        let mut is_queued = vec![true; self.choices.len()];
        let (mut next_look, mut size_to_look_at) = (solution.records.len() + self.users.len(), 16);
        while let Some(id) = queue.pop_front() {
            budget.spend(2)?;
            is_queued[id as usize] = false;
            let choice = self.choices[id as usize];
            let [Some(first), Some(second)] =
                choice.parts.map(|part| part.map_or(Some(0), |part| solution.best[part as usize]))
            else {
                continue;
            };
            let record = self.record(id, [first, second], solution, cost_of);
            let known = solution.best[choice.node as usize];
            if !is_useful(choice.node)
                || known.is_some_and(|known| solution.records[known as usize].cost <= record.cost)
            {
                continue;
            }
            solution.best[choice.node as usize] = Some(solution.records.len() as u32);
            solution.records.push(record);
            budget.allow_bytes(2 * size_of::<Record>() * solution.records.len())?;
            queue.extend(
                self.users[choice.node as usize]
                    .iter()
                    .filter(|&&user| !std::mem::replace(&mut is_queued[user as usize], true)),
            );
            // Looking whenever sizes double keeps the witness short.
            if known.is_some() && (solution.records.len() > next_look || record.size > size_to_look_at) {
                (next_look, size_to_look_at) =
                    (solution.records.len() + self.users.len(), size_to_look_at.max(record.size.saturating_mul(2)));
                budget.spend(4 * self.users.len())?;
                if let Some(cycle) = self.cycle(solution) {
                    return Ok(Some(cycle));
                }
            }
        }
        Ok(self.cycle(solution))
    }

    /// Best records, each with the side on which the node of the next stands.
    fn cycle(&self, solution: &Solution) -> Option<Vec<(u32, usize)>> {
        let parts_of = |record: u32| self.choices[solution.records[record as usize].choice as usize].parts;
        let uses: Vec<Vec<usize>> = solution
            .best
            .iter()
            .map(|best| best.iter().flat_map(|&record| parts_of(record)).flatten().map(|part| part as usize).collect())
            .collect();
        let component = graph::components(&uses).of;
        let onward = |node: usize| {
            let record = solution.best[node]?;
            (0..2).find_map(|side| {
                parts_of(record)[side]
                    .filter(|&part| component[part as usize] == component[node])
                    .map(|part| ((record, side), part as usize))
            })
        };
        let mut node = (0..uses.len()).find(|&node| onward(node).is_some())?;
        let (mut path, mut place) = (Vec::new(), vec![None; uses.len()]);
        while place[node].is_none() {
            place[node] = Some(path.len());
            let (step, next) = onward(node)?;
            path.push(step);
            node = next;
        }
        Some(path.split_off(place[node]?))
    }

    /// The labels to the left and right of a path of choices, each given with its side and the record beside it.
    fn around(
        &self,
        solution: &Solution,
        path: impl Iterator<Item = (u32, usize, Option<u32>)>,
        budget: &Budget,
    ) -> Limited<[Vec<u32>; 2]> {
        let (mut left, mut rights) = (Vec::new(), Vec::new());
        for (id, side, beside) in path {
            left.extend(self.choices[id as usize].label);
            let labels = self.labels(solution, beside, budget)?;
            if side == 0 { rights.push(labels) } else { left.extend(labels) }
        }
        Ok([left, rights.into_iter().rev().flatten().collect()])
    }

    fn labels(&self, solution: &Solution, record: Option<u32>, budget: &Budget) -> Limited<Vec<u32>> {
        let (mut labels, mut pending) = (Vec::new(), Vec::from_iter(record));
        while let Some(record) = pending.pop() {
            budget.allow(labels.len(), "letters")?;
            let Record { choice, parts, .. } = solution.records[record as usize];
            let choice = self.choices[choice as usize];
            labels.extend(choice.label);
            pending.extend([1, 0].into_iter().filter(|&side| choice.parts[side].is_some()).map(|side| parts[side]));
        }
        Ok(labels)
    }
}
