//! An NFA without names or ε-moves, and the merging of states that makes it smaller.

use fixedbitset::FixedBitSet;
use rustc_hash::FxHashMap;

use super::nfa::Nfa;
use crate::base::{Alphabet, Budget, Limited, StateId};

/// A letter's place in the alphabet, and the state that it leads to.
pub type Arc = (u32, u32);

#[derive(Clone)]
pub struct Compact {
    pub letters: u32,
    pub starts: FixedBitSet,
    pub accepting: FixedBitSet,
    /// Where the arcs of each state begin, and where those of the last end.
    first: Vec<usize>,
    arcs: Vec<Arc>,
}

pub fn set_of(size: usize, members: impl IntoIterator<Item = usize>) -> FixedBitSet {
    let mut set = FixedBitSet::with_capacity(size);
    members.into_iter().for_each(|member| set.insert(member));
    set
}

impl Compact {
    fn new(letters: u32, starts: FixedBitSet, accepting: FixedBitSet, mut moves: Vec<(u32, Arc)>) -> Self {
        moves.sort_unstable_by_key(|&(from, (letter, to))| {
            u128::from(from) << 64 | u128::from(letter) << 32 | u128::from(to)
        });
        moves.dedup();
        let mut first = vec![0; starts.len() + 1];
        moves.iter().for_each(|&(from, _)| first[from as usize + 1] += 1);
        (1..first.len()).for_each(|state| first[state] += first[state - 1]);
        Self { letters, starts, accepting, first, arcs: moves.into_iter().map(|(_, arc)| arc).collect() }
    }

    /// Only states that lie on an accepting path keep their moves.
    pub fn of(nfa: &Nfa, alphabet: &Alphabet, budget: &Budget) -> Limited<Self> {
        let (useful, size) = (nfa.useful(), nfa.state_count());
        let (mut moves, mut accepting, mut scratch) =
            (Vec::new(), FixedBitSet::with_capacity(size), FixedBitSet::new());
        // A state that is entered by ε-moves alone has handed its work to those before it.
        let entered = nfa.transitions().filter(|step| step.label.is_some()).map(|step| step.to);
        let entered = set_of(size, entered.chain(nfa.starts().iter().copied()).map(StateId::index));
        for from in entered.ones().filter(|&state| useful[state]) {
            let (closure, before) = (nfa.close([StateId::new(from)], &mut scratch), moves.len());
            accepting.set(from, nfa.any_accepting(&closure));
            let steps = closure.iter().flat_map(|&state| nfa.transitions_from(state));
            moves.extend(steps.filter(|step| useful[step.to.index()]).filter_map(|step| {
                Some((from as u32, (alphabet.binary_search(&step.label?).ok()? as u32, step.to.index() as u32)))
            }));
            budget.spend(closure.len() + moves.len() - before)?;
            budget.allow(moves.len(), "moves")?;
        }
        let starts = set_of(size, nfa.starts().iter().map(|start| start.index()).filter(|&start| useful[start]));
        Ok(Self::new(alphabet.len() as u32, starts, accepting, moves))
    }

    pub fn size(&self) -> usize {
        self.starts.len()
    }

    /// Sorted.
    pub fn arcs(&self, state: usize) -> &[Arc] {
        &self.arcs[self.first[state]..self.first[state + 1]]
    }

    fn moves(&self) -> impl Iterator<Item = (u32, Arc)> {
        (0..self.size()).flat_map(|from| self.arcs(from).iter().map(move |&arc| (from as u32, arc)))
    }

    pub fn after(&self, states: &FixedBitSet, letter: u32, budget: &Budget) -> Limited<FixedBitSet> {
        let (mut next, mut work) = (FixedBitSet::with_capacity(self.size()), 2 + self.size() / 256);
        for arcs in states.ones().map(|state| self.arcs(state)) {
            let from_letter = arcs[arcs.partition_point(|arc| arc.0 < letter)..].iter();
            from_letter.take_while(|arc| arc.0 == letter).for_each(|arc| next.insert(arc.1 as usize));
            work += 1 + arcs.len() / (4 * self.letters as usize);
        }
        budget.spend(work).map(|()| next)
    }

    pub fn reversed(&self) -> Self {
        let moves = self.moves().map(|(from, (letter, to))| (to, (letter, from))).collect();
        Self::new(self.letters, self.accepting.clone(), self.starts.clone(), moves)
    }

    /// Both automata as one. The other's states are numbered after this one's.
    pub fn beside(&self, other: &Self) -> Self {
        let offset = self.size();
        let both = |own: &FixedBitSet, theirs: &FixedBitSet| {
            set_of(offset + other.size(), own.ones().chain(theirs.ones().map(|state| offset + state)))
        };
        let theirs = other.moves().map(|(from, (letter, to))| (offset as u32 + from, (letter, offset as u32 + to)));
        let (starts, accepting) = (both(&self.starts, &other.starts), both(&self.accepting, &other.accepting));
        Self::new(self.letters, starts, accepting, self.moves().chain(theirs).collect())
    }

    /// A number for each state, shared with the states that are bisimilar to it.
    pub fn bisimilarity(&self, budget: &Budget) -> Limited<Vec<u32>> {
        let mut class: Vec<u32> = (0..self.size()).map(|state| self.accepting.contains(state).into()).collect();
        let (mut count, mut signatures, mut ends, mut own) = (0, Vec::<u64>::new(), Vec::new(), Vec::new());
        loop {
            budget.spend(2 * self.size() + self.arcs.len())?;
            signatures.clear();
            ends.clear();
            for (state, &old) in class.iter().enumerate() {
                own.clear();
                own.extend(
                    self.arcs(state)
                        .iter()
                        .map(|&(letter, to)| u64::from(letter) << 32 | u64::from(class[to as usize])),
                );
                own.sort_unstable();
                own.dedup();
                signatures.push(old.into());
                signatures.extend_from_slice(&own);
                ends.push(signatures.len());
            }
            let mut numbers = FxHashMap::with_capacity_and_hasher(self.size(), Default::default());
            let mut start = 0;
            for (refined, &end) in class.iter_mut().zip(&ends) {
                let next = numbers.len() as u32;
                *refined = *numbers.entry(&signatures[std::mem::replace(&mut start, end)..end]).or_insert(next);
            }
            if std::mem::replace(&mut count, numbers.len()) == count || count == self.size() {
                return Ok(class);
            }
        }
    }

    /// With one state for each number.
    pub fn merged(&self, class: &[u32]) -> Self {
        let size = class.iter().max().map_or(0, |&last| last as usize + 1);
        let image = |states: &FixedBitSet| set_of(size, states.ones().map(|state| class[state] as usize));
        let moves = self.moves().map(|(from, (letter, to))| (class[from as usize], (letter, class[to as usize])));
        Self::new(self.letters, image(&self.starts), image(&self.accepting), moves.collect())
    }

    /// Merges states with the same future, and states with the same past, until there are none.
    pub fn reduced(mut self, budget: &Budget) -> Limited<Self> {
        for round in 0.. {
            let class = self.bisimilarity(budget)?;
            let is_smaller = class.last().is_some_and(|&last| last as usize + 1 < class.len());
            if round > 0 && !is_smaller {
                return Ok(if round % 2 == 0 { self } else { self.reversed() });
            }
            self = if is_smaller { self.merged(&class).reversed() } else { self.reversed() };
        }
        Ok(self)
    }
}
