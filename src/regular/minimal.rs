//! The minimal DFA by Hopcroft's algorithm, in O(kn log n).

use super::dfa::Dfa;
use super::nfa::Nfa;
use super::small_subsets::explore_small;
use super::subsets::Subsets;
use crate::base::{Budget, Limited, StateId};

/// The complete minimal DFA, numbered breadth first in alphabet order, so equal languages give equal tables.
pub fn minimal_dfa(nfa: &Nfa, budget: &Budget) -> Limited<Dfa> {
    if let Some(dfa) = Dfa::from_nfa(nfa).filter(Dfa::is_complete) {
        return minimized(&dfa, budget);
    }
    let dfa = explore_small(nfa, budget)?.map_or_else(|| Subsets::new(nfa, nfa.alphabet()).explore(budget), Ok)?;
    // Brzozowski: if the reversal is deterministic and reaches every state, no two subsets are equivalent.
    let is_minimal = dfa.state_count() > 4 * nfa.state_count()
        && nfa.reversed().is_deterministic()
        && !nfa.useful().contains(&false);
    if is_minimal { Ok(dfa) } else { minimized(&dfa, budget) }
}

/// The same for a DFA that is complete already.
pub fn minimized(dfa: &Dfa, budget: &Budget) -> Limited<Dfa> {
    let guessed = (dfa.state_count() > WORTH_HASHING).then(|| classes_by_hashing(dfa)).flatten();
    Ok(quotient(dfa, &guessed.map_or_else(|| equivalence_classes(dfa, budget), Ok)?))
}

const WORTH_HASHING: usize = 20_000;
const HASHING_ROUNDS: usize = 7;

/// Hashes what each state does on short words. Equivalent states get equal hashes, so if the states of each hash turn
/// out to agree on acceptance and on the hashes that they move to, these are exactly the classes.
fn classes_by_hashing(dfa: &Dfa) -> Option<Vec<u32>> {
    let mut hashes: Vec<u64> = dfa.states().map(|state| dfa.is_accepting(state).into()).collect();
    let (mut fetched, width) = (Vec::new(), dfa.alphabet().len().max(1));
    for _ in 0..HASHING_ROUNDS {
        let mix = |hash: u64, target: &u64| {
            (hash.wrapping_add(1).wrapping_mul(0x9e37_79b9_7f4a_7c15).rotate_left(29) ^ target)
                .wrapping_mul(0xbf58_476d_1ce4_e5b9)
                .rotate_left(31)
        };
        // Fetching is kept apart from mixing, so that many cache misses are under way at once.
        fetched.clear();
        fetched.extend(dfa.table().iter().map(|to| hashes[to.index()]));
        hashes.iter_mut().zip(fetched.chunks(width)).for_each(|(own, targets)| *own = targets.iter().fold(*own, mix));
    }
    drop(fetched);
    let mut sorted: Vec<(u64, StateId)> = hashes.iter().copied().zip(dfa.states()).collect();
    sorted.sort_unstable();
    let behaviour = |state: StateId| {
        dfa.moves_from(state).map(|(_, to)| hashes[to.index()]).chain([dfa.is_accepting(state).into()])
    };
    let mut class = vec![0; dfa.state_count()];
    for (members, number) in sorted.chunk_by(|one, next| one.0 == next.0).zip(0..) {
        members[1..].iter().all(|&(_, state)| behaviour(state).eq(behaviour(members[0].1))).then_some(())?;
        members.iter().for_each(|&(_, state)| class[state.index()] = number);
    }
    Some(class)
}

/// Blocks are ranges of `states`; marking moves a state to the front of its block.
struct Partition {
    states: Vec<u32>,
    place: Vec<u32>,
    block_of: Vec<u32>,
    blocks: Vec<Block>,
    touched: Vec<u32>,
}

#[derive(Clone, Copy)]
struct Block {
    start: u32,
    unmarked: u32,
    end: u32,
}

impl Partition {
    fn whole(size: usize) -> Self {
        let states: Vec<u32> = (0..size as u32).collect();
        let blocks = vec![Block { start: 0, unmarked: 0, end: size as u32 }];
        Self { place: states.clone(), states, block_of: vec![0; size], blocks, touched: Vec::new() }
    }

    /// A state may be marked once between splits.
    fn mark(&mut self, state: u32) {
        let number = self.block_of[state as usize];
        let block = &mut self.blocks[number as usize];
        if block.unmarked == block.start {
            self.touched.push(number);
        }
        let (from, to) = (self.place[state as usize], block.unmarked);
        block.unmarked += 1;
        self.place[self.states[to as usize] as usize] = from;
        self.place[state as usize] = to;
        self.states.swap(from as usize, to as usize);
    }

    /// Splits marked from unmarked states. The smaller half becomes the new block.
    fn split(&mut self) {
        while let Some(number) = self.touched.pop() {
            let Block { start, unmarked, end } = self.blocks[number as usize];
            let (marked, rest) = (start..unmarked, unmarked..end);
            let (smaller, larger) = if marked.len() <= rest.len() { (marked, rest) } else { (rest, marked) };
            self.blocks[number as usize] = Block { start: larger.start, unmarked: larger.start, end: larger.end };
            if !smaller.is_empty() {
                for place in smaller.clone() {
                    self.block_of[self.states[place as usize] as usize] = self.blocks.len() as u32;
                }
                self.blocks.push(Block { start: smaller.start, unmarked: smaller.start, end: smaller.end });
            }
        }
    }
}

/// The sources of the moves on one symbol, grouped by target.
struct Predecessors {
    first: Vec<u32>,
    sources: Vec<u32>,
}

impl Predecessors {
    fn new(dfa: &Dfa, column: usize) -> Self {
        let moves = || dfa.states().filter_map(|from| Some((from, dfa.target(from, column)?)));
        let mut first = vec![0u32; dfa.state_count() + 1];
        moves().for_each(|(_, to)| first[to.index()] += 1);
        (1..first.len()).for_each(|state| first[state] += first[state - 1]);
        let mut sources = vec![0; dfa.state_count()];
        for (from, to) in moves() {
            first[to.index()] -= 1;
            sources[first[to.index()] as usize] = from.index() as u32;
        }
        Self { first, sources }
    }

    fn of(&self, state: u32) -> &[u32] {
        &self.sources[self.first[state as usize] as usize..self.first[state as usize + 1] as usize]
    }
}

/// For each state of a complete DFA, a number that it shares with exactly the states equivalent to it.
fn equivalence_classes(dfa: &Dfa, budget: &Budget) -> Limited<Vec<u32>> {
    let columns: Vec<_> = (0..dfa.alphabet().len()).map(|column| Predecessors::new(dfa, column)).collect();
    let mut partition = Partition::whole(dfa.state_count());
    dfa.states().filter(|&state| dfa.is_accepting(state)).for_each(|state| partition.mark(state.index() as u32));
    partition.split();
    // Every block but the first was once a smaller half, and those are all the splitters needed.
    let mut splitter = Vec::new();
    let mut next = 1;
    while let Some(&Block { start, end, .. }) = partition.blocks.get(next) {
        splitter.clear();
        splitter.extend_from_slice(&partition.states[start as usize..end as usize]);
        budget.spend(splitter.len() * columns.len())?;
        for column in &columns {
            splitter.iter().flat_map(|&state| column.of(state)).for_each(|&source| partition.mark(source));
            partition.split();
        }
        next += 1;
    }
    Ok(partition.block_of)
}

fn quotient(dfa: &Dfa, class: &[u32]) -> Dfa {
    const UNSEEN: u32 = u32::MAX;
    const BATCH: usize = 256;
    let (width, mut number) = (dfa.alphabet().len(), vec![UNSEEN; dfa.state_count()]);
    number[class[dfa.start().index()] as usize] = 0;
    let (mut representatives, mut table, mut done) = (vec![dfa.start()], Vec::new(), 0);
    while done < representatives.len() {
        // A batch is fetched before any branch depends on it, so that its cache misses overlap.
        let batch = &representatives[done..representatives.len().min(done + BATCH)];
        let targets: Vec<StateId> =
            batch.iter().flat_map(|from| &dfa.table()[from.index() * width..][..width]).copied().collect();
        let classes: Vec<usize> = targets.iter().map(|to| class[to.index()] as usize).collect();
        let known: Vec<u32> = classes.iter().map(|&own| number[own]).collect();
        done += batch.len();
        for ((to, own), known) in targets.into_iter().zip(classes).zip(known) {
            if known == UNSEEN && number[own] == UNSEEN {
                number[own] = representatives.len() as u32;
                representatives.push(to);
            }
            table.push(StateId::new(number[own] as usize));
        }
    }
    let accepting = representatives.iter().map(|&state| dfa.is_accepting(state)).collect();
    Dfa::from_table(dfa.alphabet().clone(), accepting, table)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{for_all, generate};

    #[test]
    fn hopcroft_agrees_with_determinising_the_reversal_twice() {
        let budget = Budget::default();
        let mirror = |nfa: &Nfa| Subsets::new(&nfa.reversed(), nfa.alphabet()).explore(&budget).unwrap();
        for_all(500, generate::nfa(), |nfa| {
            assert_eq!(minimal_dfa(&nfa, &budget).unwrap(), mirror(&mirror(&nfa).to_nfa()));
        });
    }

    #[test]
    fn hashing_gives_the_classes_that_hopcroft_does() {
        for_all(300, generate::nfa(), |nfa| {
            let budget = Budget::default();
            let dfa = Subsets::new(&nfa, nfa.alphabet()).explore(&budget).unwrap();
            assert_eq!(explore_small(&nfa, &budget).unwrap().as_ref(), Some(&dfa));
            let wanted = quotient(&dfa, &equivalence_classes(&dfa, &budget).unwrap());
            assert!(
                classes_by_hashing(&dfa)
                    .map_or(wanted.state_count() > HASHING_ROUNDS, |classes| quotient(&dfa, &classes) == wanted)
            );
        });
    }
}
