//! Puts states on a coarse grid so that edges are short, straight, run to the right and seldom cross.

use super::graph::Graph;
use crate::base::{Budget, Limited, Random};

/// A column and a row.
pub type Slot = (i32, i32);

/// How many times the search for better swaps goes over all the states.
const MOST_PASSES: usize = 6;

pub struct Placer<'a> {
    graph: &'a Graph,
    /// Pairs of different states with an edge, and whether there is one back too.
    links: Vec<(usize, usize, bool)>,
    links_at: Vec<Vec<usize>>,
}

impl<'a> Placer<'a> {
    pub fn new(graph: &'a Graph) -> Self {
        let mut links: Vec<(usize, usize, bool)> = Vec::new();
        let mut links_at = vec![Vec::new(); graph.nodes.len()];
        for edge in graph.edges.iter().filter(|edge| edge.from != edge.to) {
            if let Some(opposite) = links.iter_mut().find(|link| (link.0, link.1) == (edge.to, edge.from)) {
                opposite.2 = true;
            } else {
                [edge.from, edge.to].into_iter().for_each(|end| links_at[end].push(links.len()));
                links.push((edge.from, edge.to, false));
            }
        }
        Self { graph, links, links_at }
    }

    /// States in the order in which a search from the starts meets them.
    fn order(&self, depth_first: bool) -> Vec<usize> {
        let nodes = &self.graph.nodes;
        let mut order = Vec::new();
        for root in (0..nodes.len()).filter(|&node| nodes[node].is_start).chain(0..nodes.len()) {
            let mut pending = std::collections::VecDeque::from([root]);
            while let Some(node) = pending.pop_front() {
                if !order.contains(&node) {
                    order.push(node);
                    let targets = self.graph.edges.iter().filter(|edge| edge.from == node).map(|edge| edge.to);
                    if depth_first {
                        targets.rev().for_each(|to| pending.push_front(to))
                    } else {
                        pending.extend(targets)
                    }
                }
            }
        }
        order
    }

    /// The best placement found on a grid of this size, from two orderly beginnings and some random ones.
    pub fn on_grid(&self, columns: i32, rows: i32, restarts: usize, budget: &Budget) -> Limited<Vec<Slot>> {
        let snake = |place: i32| {
            let (column, row) = (place % columns, place / columns);
            (if row % 2 == 0 { column } else { columns - 1 - column }, row)
        };
        let by_column = |place: i32| (place / rows, place % rows);
        let ordered = |depth_first: bool, slot_of: &dyn Fn(i32) -> Slot| {
            let mut slots = vec![(0, 0); self.graph.nodes.len()];
            self.order(depth_first).into_iter().zip(0..).for_each(|(node, place)| slots[node] = slot_of(place));
            slots
        };
        let mut random = Random::seeded(1);
        let shuffled = |_| {
            let mut free: Vec<Slot> = grid(columns, rows).collect();
            self.graph.nodes.iter().map(|_| free.swap_remove(random.below(free.len()))).collect()
        };
        let beginnings =
            [ordered(true, &snake), ordered(false, &by_column)].into_iter().chain((0..restarts).map(shuffled));
        let improved =
            beginnings.map(|slots| self.improved(slots, columns, rows, budget)).collect::<Limited<Vec<_>>>()?;
        Ok(improved.into_iter().min_by_key(|slots| self.cost(slots)).unwrap_or_default())
    }

    /// What one swap or move makes of a placement, the most promising first.
    pub fn variations(&self, slots: &[Slot], columns: i32) -> Vec<Vec<Slot>> {
        let rows = slots.iter().map(|slot| slot.1 + 1).max().unwrap_or(0);
        let places = || grid(columns, rows + 2).map(|(column, row)| (column, row - 1));
        let moved = |(node, slot): (usize, Slot)| {
            let mut slots = slots.to_vec();
            swap_into(&mut slots, node, slot);
            closed_up(&slots)
        };
        let mut all: Vec<_> =
            (0..slots.len()).flat_map(|node| places().map(move |slot| (node, slot))).map(moved).collect();
        all.sort_by_cached_key(|slots| self.cost(slots));
        all
    }

    /// Keeps the states that have a slot where they are, and finds the best free slot for each of the others.
    pub fn extend(&self, known: &[Option<Slot>], columns: i32) -> Vec<Slot> {
        const FAR: i32 = 1000;
        let mut slots: Vec<Slot> =
            known.iter().zip(0..).map(|(slot, node)| slot.unwrap_or((FAR + node, FAR))).collect();
        for node in self.order(false).into_iter().filter(|&node| known[node].is_none()) {
            let rows = slots.iter().filter(|slot| slot.1 < FAR).map(|slot| slot.1 + 2).max().unwrap_or(1);
            let free: Vec<Slot> = grid(columns, rows).filter(|slot| !slots.contains(slot)).collect();
            let best = free.into_iter().min_by_key(|&slot| {
                slots[node] = slot;
                self.cost_at(node, &slots)
            });
            slots[node] = best.unwrap_or((0, rows));
        }
        slots
    }

    fn improved(&self, mut slots: Vec<Slot>, columns: i32, rows: i32, budget: &Budget) -> Limited<Vec<Slot>> {
        for _ in 0..MOST_PASSES {
            let mut has_improved = false;
            for node in 0..slots.len() {
                // A layout that the next key has outdated must not keep a core from its successor.
                budget.spend(1)?;
                let mut own = self.cost_at(node, &slots);
                for slot in grid(columns, rows) {
                    let (home, other) = (slots[node], slots.iter().position(|&taken| taken == slot));
                    let others = |slots: &[Slot]| other.map_or(0, |other| self.cost_at(other, slots));
                    let before = own + others(&slots);
                    swap_into(&mut slots, node, slot);
                    let moved = self.cost_at(node, &slots);
                    if moved < before && moved + others(&slots) < before {
                        (own, has_improved) = (moved, true);
                    } else {
                        swap_into(&mut slots, node, home);
                    }
                }
            }
            if !has_improved {
                break;
            }
        }
        Ok(slots)
    }

    fn cost(&self, slots: &[Slot]) -> i32 {
        (0..slots.len()).map(|node| self.cost_at(node, slots)).sum()
    }

    /// An estimate of how bad one state's place and edges are.
    fn cost_at(&self, node: usize, slots: &[Slot]) -> i32 {
        let (column, row) = slots[node];
        let own = &self.graph.nodes[node];
        let mut cost =
            if own.is_start { 30 * column + row } else { 0 } - if own.is_accepting { column.min(8) } else { 0 };
        for &(from, to, is_mutual) in self.links_at[node].iter().map(|&link| &self.links[link]) {
            let (a, b) = (slots[from], slots[to]);
            let shape = shape_cost(a, b, slots);
            cost += if is_mutual { 2 * shape } else { shape + 3 * i32::from(b.0 < a.0) };
            if (a.0 - b.0).abs() + (a.1 - b.1).abs() > 1 {
                let crossed = self.links.iter().filter(|other| cross((a, b), (slots[other.0], slots[other.1])));
                cost += 6 * crossed.count() as i32;
            }
        }
        cost
    }
}

/// Whatever state was there takes the slot that is left.
fn swap_into(slots: &mut [Slot], node: usize, slot: Slot) {
    match slots.iter().position(|&taken| taken == slot) {
        Some(other) => slots.swap(node, other),
        None => slots[node] = slot,
    }
}

/// Grows with an edge's length and with the bends that it will need.
fn shape_cost(a: Slot, b: Slot, slots: &[Slot]) -> i32 {
    let (across, down) = ((a.0 - b.0).abs(), (a.1 - b.1).abs());
    let is_between = |slot: &Slot| {
        (slot.0 - a.0) * (slot.0 - b.0) <= 0 && (slot.1 - a.1) * (slot.1 - b.1) <= 0 && *slot != a && *slot != b
    };
    let bends = match (across, down) {
        (1, 0) | (0, 1) => 0,
        (0, _) | (_, 0) => 2 * i32::from(slots.iter().any(is_between)),
        _ if slots.contains(&(a.0, b.1)) && slots.contains(&(b.0, a.1)) => 3,
        _ => 1,
    };
    3 * bends + 2 * (across - 1) + 3 * down
}

fn grid(columns: i32, rows: i32) -> impl Iterator<Item = Slot> {
    (0..rows).flat_map(move |row| (0..columns).map(move |column| (column, row)))
}

/// Whether two segments cross away from their ends.
fn cross((a, b): (Slot, Slot), (c, d): (Slot, Slot)) -> bool {
    let side = |p: Slot, q: Slot, r: Slot| ((q.0 - p.0) * (r.1 - p.1) - (q.1 - p.1) * (r.0 - p.0)).signum();
    side(a, b, c) * side(a, b, d) < 0 && side(c, d, a) * side(c, d, b) < 0
}

/// The same arrangement without empty columns and rows.
pub fn closed_up(slots: &[Slot]) -> Vec<Slot> {
    let taken = |of: fn(&Slot) -> i32| {
        let mut values: Vec<i32> = slots.iter().map(of).collect();
        values.sort_unstable();
        values.dedup();
        values
    };
    let (columns, rows) = (taken(|slot| slot.0), taken(|slot| slot.1));
    let rank = |value: i32, values: &[i32]| values.partition_point(|&other| other < value) as i32;
    slots.iter().map(|slot| (rank(slot.0, &columns), rank(slot.1, &rows))).collect()
}
