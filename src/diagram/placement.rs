//! Puts states on a coarse grid so that edges are short, straight, run to the right and seldom cross.

use super::graph::Graph;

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

    /// The best placement found on a grid of this size.
    pub fn on_grid(&self, columns: i32, rows: i32) -> Vec<Slot> {
        let snake = |place: i32| {
            let (column, row) = (place % columns, place / columns);
            (if row % 2 == 0 { column } else { columns - 1 - column }, row)
        };
        let by_column = |place: i32| (place / rows, place % rows);
        let seeded = |depth_first: bool, slot_of: &dyn Fn(i32) -> Slot| {
            let mut slots = vec![(0, 0); self.graph.nodes.len()];
            self.order(depth_first).into_iter().zip(0..).for_each(|(node, place)| slots[node] = slot_of(place));
            self.improve(&mut slots, columns, rows);
            slots
        };
        let tried = [seeded(true, &snake), seeded(false, &by_column)];
        let total = |slots: &Vec<Slot>| (0..slots.len()).map(|node| self.cost_at(node, slots)).sum::<i32>();
        tried.into_iter().min_by_key(total).unwrap_or_default()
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

    fn improve(&self, slots: &mut [Slot], columns: i32, rows: i32) {
        for _ in 0..MOST_PASSES {
            let mut improved = false;
            for node in 0..slots.len() {
                for slot in grid(columns, rows) {
                    let (home, other) = (slots[node], slots.iter().position(|&taken| taken == slot));
                    let cost = |slots: &[Slot]| {
                        self.cost_at(node, slots) + other.map_or(0, |other| self.cost_at(other, slots))
                    };
                    let put = |slots: &mut [Slot], own: Slot, others: Slot| {
                        other.into_iter().for_each(|other| slots[other] = others);
                        slots[node] = own;
                    };
                    let before = cost(slots);
                    put(slots, slot, home);
                    if cost(slots) < before { improved = true } else { put(slots, home, slot) }
                }
            }
            if !improved {
                break;
            }
        }
    }

    /// An estimate of how bad one state's place and edges are.
    fn cost_at(&self, node: usize, slots: &[Slot]) -> i32 {
        let (column, row) = slots[node];
        let own = &self.graph.nodes[node];
        let mut cost =
            if own.is_start { 30 * column + row } else { 0 } - if own.is_accepting { column.min(8) } else { 0 };
        for &(from, to, is_mutual) in self.links_at[node].iter().map(|&link| &self.links[link]) {
            let (a, b) = (slots[from], slots[to]);
            let (across, down) = ((a.0 - b.0).abs(), (a.1 - b.1).abs());
            let shape = match (across, down) {
                (1, 0) => 0,
                (0, 1) => 2,
                (0, _) | (_, 0) => 6 + 3 * (across + down),
                _ => 2 + 3 * (across + down),
            };
            cost += if is_mutual { 2 * shape } else { shape + 3 * i32::from(b.0 < a.0) };
            if across + down > 1 {
                cost += 5 * self.links.iter().filter(|other| cross((a, b), (slots[other.0], slots[other.1]))).count()
                    as i32;
            }
        }
        cost
    }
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
    let rank = |value: i32, of: fn(&Slot) -> i32| {
        slots.iter().map(of).filter(|&other| other < value).collect::<std::collections::BTreeSet<_>>().len() as i32
    };
    slots.iter().map(|slot| (rank(slot.0, |slot| slot.0), rank(slot.1, |slot| slot.1))).collect()
}
