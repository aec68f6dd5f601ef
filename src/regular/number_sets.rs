//! Sets of vectors of natural numbers as DFAs, which decides Presburger arithmetic.
//!
//! A vector is written in rounds, lowest bits first, with one bit of each track in a round. Reading the tracks in turn
//! keeps the alphabet at two letters. Only whole rounds are accepted, with any number of zero rounds at the end.

use std::hash::Hash;

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use super::dfa::Dfa;
use super::enumerate::first_words;
use super::minimal::minimized;
use crate::base::{Budget, Limited, StateId, Symbol};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Relation {
    Equal,
    AtMost,
    /// Equal modulo this, which is positive.
    Congruent(i64),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct NumberSet {
    tracks: usize,
    /// Minimal and complete.
    dfa: Dfa,
}

impl NumberSet {
    /// `step` takes a state, a track and a bit. `weight` is the work that a state costs.
    fn explore<S: Clone + Eq + Hash>(
        tracks: usize,
        start: S,
        step: impl Fn(&S, usize, bool) -> S,
        accepts: impl Fn(&S) -> bool,
        weight: impl Fn(&S) -> usize,
        budget: &Budget,
    ) -> Limited<Self> {
        let mut states: IndexSet<(S, usize), FxBuildHasher> = [(start, 0)].into_iter().collect();
        let (mut accepting, mut table) = (Vec::new(), Vec::new());
        while let Some((state, track)) = states.get_index(accepting.len()).cloned() {
            accepting.push(track == 0 && accepts(&state));
            for bit in [false, true] {
                let next = step(&state, track, bit);
                budget.spend(3 + weight(&next))?;
                table.push(StateId::new(states.insert_full((next, (track + 1) % tracks)).0));
            }
        }
        let dfa = Dfa::from_table(['0', '1'].map(Symbol::from).into_iter().collect(), accepting, table);
        Ok(Self { tracks, dfa: minimized(&dfa, budget)? })
    }

    fn after(&self, state: StateId, bit: bool) -> StateId {
        self.dfa.target(state, usize::from(bit)).unwrap_or(state)
    }

    /// The vectors x for which the sum of `factors[i] * x[i]` stands in `relation` to `bound`. There must be a track.
    pub fn linear(factors: &[i64], relation: Relation, bound: i64, budget: &Budget) -> Limited<Self> {
        let last = factors.len() - 1;
        // What is still to be made up, and for a congruence the place value of this round.
        let step = |state: &Option<(i128, i128)>, track: usize, bit: bool| {
            let (missing, place) = (*state)?;
            let missing = missing - if bit { i128::from(factors[track]) * place } else { 0 };
            match relation {
                Relation::Congruent(modulus) => Some((
                    missing.rem_euclid(modulus.into()),
                    if track == last { 2 * place % i128::from(modulus) } else { place },
                )),
                _ if track < last => Some((missing, 1)),
                _ => (relation == Relation::AtMost || missing % 2 == 0).then_some((missing.div_euclid(2), 1)),
            }
        };
        let accepts = |state: &Option<(i128, i128)>| match (relation, *state) {
            (_, None) => false,
            (Relation::Equal, Some((missing, _))) => missing == 0,
            (Relation::AtMost, Some((missing, _))) => missing >= 0,
            (Relation::Congruent(modulus), Some((missing, _))) => missing % i128::from(modulus) == 0,
        };
        Self::explore(factors.len(), Some((bound.into(), 1)), step, accepts, |_| 0, budget)
    }

    /// Every vector, or none.
    pub fn constant(tracks: usize, holds: bool, budget: &Budget) -> Limited<Self> {
        Self::explore(tracks, (), |_, _, _| (), |_| holds, |_| 0, budget)
    }

    /// `base` plus any sum of `periods`, none of which may be zero. A state is the set of possible carries.
    pub fn periodic(base: &[u32], periods: &[Vec<u32>], budget: &Budget) -> Limited<Self> {
        const MOST_CARRIES: usize = 20_000;
        let step = |carries: &Vec<Vec<u32>>, track: usize, bit: bool| {
            let mut carries = carries.clone();
            for period in periods.iter().filter(|period| period.iter().position(|&entry| entry > 0) == Some(track)) {
                // Too many carries are charged for and so end the search; they need not all be formed first.
                let sums = carries
                    .iter()
                    .take(MOST_CARRIES)
                    .map(|carry| carry.iter().zip(period).map(|(x, y)| x.saturating_add(*y)).collect());
                carries.extend(sums.collect::<Vec<Vec<u32>>>());
                carries.sort_unstable();
                carries.dedup();
            }
            if carries.len() < MOST_CARRIES {
                carries.retain(|carry| (carry[track] % 2 == 1) == bit);
                carries.iter_mut().for_each(|carry| carry[track] /= 2);
            }
            carries
        };
        let accepts = |carries: &Vec<Vec<u32>>| carries.iter().any(|carry| carry.iter().all(|&entry| entry == 0));
        let weight =
            |carries: &Vec<Vec<u32>>| if carries.len() < MOST_CARRIES { 6 * carries.len() } else { usize::MAX / 2 };
        Self::explore(base.len(), vec![base.to_vec()], step, accepts, weight, budget)
    }

    /// The vectors for which `keep` holds of their membership in this set and the other, which has as many tracks.
    pub fn combined(&self, other: &Self, keep: fn(bool, bool) -> bool, budget: &Budget) -> Limited<Self> {
        let step = |&(p, q): &(StateId, StateId), _, bit| (self.after(p, bit), other.after(q, bit));
        let accepts = |&(p, q): &(StateId, StateId)| keep(self.dfa.is_accepting(p), other.dfa.is_accepting(q));
        Self::explore(self.tracks, (self.dfa.start(), other.dfa.start()), step, accepts, |_| 0, budget)
    }

    /// The same condition on the tracks from `first` on, of vectors with more tracks.
    pub fn placed(&self, first: usize, tracks: usize, budget: &Budget) -> Limited<Self> {
        let step = |&state: &StateId, track, bit| {
            if (first..first + self.tracks).contains(&track) { self.after(state, bit) } else { state }
        };
        Self::explore(tracks, self.dfa.start(), step, |&state| self.dfa.is_accepting(state), |_| 0, budget)
    }

    /// The first `kept` entries of its vectors.
    pub fn projected(&self, kept: usize, budget: &Budget) -> Limited<Self> {
        let step = |states: &Vec<StateId>, track: usize, bit: bool| {
            let mut states: Vec<StateId> = states.iter().map(|&state| self.after(state, bit)).collect();
            for _ in (kept..self.tracks).filter(|_| track + 1 == kept) {
                states = states.iter().flat_map(|&state| [false, true].map(|bit| self.after(state, bit))).collect();
                states.sort_unstable();
                states.dedup();
            }
            states.sort_unstable();
            states.dedup();
            states
        };
        // The hidden entries may need more rounds than the kept ones.
        let accepts = |states: &Vec<StateId>| {
            let mut seen = IndexSet::from([states.clone()]);
            while seen.insert((0..kept).fold(seen[seen.len() - 1].clone(), |states, track| step(&states, track, false)))
                && seen.len() <= self.dfa.state_count()
            {}
            seen.iter().flatten().any(|&state| self.dfa.is_accepting(state))
        };
        Self::explore(kept, vec![self.dfa.start()], step, accepts, |states| 4 * self.tracks * states.len(), budget)
    }

    pub fn is_empty(&self) -> bool {
        self.dfa.states().all(|state| !self.dfa.is_accepting(state))
    }

    /// A vector with as few bits as any; entries too large to hold saturate.
    pub fn member(&self, budget: &Budget) -> Limited<Option<Vec<u64>>> {
        let bits = first_words(&self.dfa.to_nfa(), 1, usize::MAX, budget)?.pop();
        let entry = |bits: &[Symbol], track: usize| {
            bits.iter()
                .skip(track)
                .step_by(self.tracks)
                .rev()
                .fold(0u64, |value, &bit| value.saturating_mul(2).saturating_add((bit == '1'.into()).into()))
        };
        Ok(bits.map(|bits| (0..self.tracks).map(|track| entry(&bits, track)).collect()))
    }

    #[cfg(test)]
    pub fn contains(&self, vector: &[u64]) -> bool {
        let bits = (0..20).flat_map(|place| vector.iter().map(move |entry| entry >> place & 1 == 1));
        self.dfa.is_accepting(bits.fold(self.dfa.start(), |state, bit| self.after(state, bit)))
    }
}

#[cfg(test)]
mod tests {
    use proptest::collection::vec;
    use proptest::sample::select;

    use super::*;
    use crate::testing::for_all;

    #[test]
    fn linear_conditions_and_their_projections_hold_where_arithmetic_says() {
        let budget = Budget::default();
        let relation = select(vec![Relation::Equal, Relation::AtMost, Relation::Congruent(3), Relation::Congruent(4)]);
        for_all(300, (vec(-4..5i64, 2), relation, -9..10i64), |(factors, relation, bound)| {
            let holds = |x: u64, y: u64| match (factors[0] * x as i64 + factors[1] * y as i64 - bound, relation) {
                (excess, Relation::Equal) => excess == 0,
                (excess, Relation::AtMost) => excess <= 0,
                (excess, Relation::Congruent(modulus)) => excess % modulus == 0,
            };
            let set = NumberSet::linear(&factors, relation, bound, &budget).unwrap();
            let first = set.projected(1, &budget).unwrap();
            for x in 0..12 {
                assert!((0..12).all(|y| set.contains(&[x, y]) == holds(x, y)));
                assert_eq!(first.contains(&[x]), (0..80).any(|y| holds(x, y)));
            }
            assert!(set.member(&budget).unwrap().map_or(set.is_empty(), |found| holds(found[0], found[1])));
        });
    }
}
