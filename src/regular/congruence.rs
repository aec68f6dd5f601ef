//! Equivalence of NFAs without building their subsets: a pair of sets is skipped if it is a union of pairs already
//! seen (bisimulation up to congruence, after Bonchi and Pous).
//!
//! Only pairs reached by words no longer than its own justify skipping one, so the shortest difference is kept.

use fixedbitset::FixedBitSet;

use super::compact::{Compact, set_of};
use super::inclusions::{simulated_states, universal_states};
use crate::base::{Budget, Limited};

type Pair = [FixedBitSet; 2];

/// Reading words from their end can need exponentially fewer sets, or more.
#[derive(Clone, Copy, Debug)]
pub enum Direction {
    Forward,
    Backward,
}

/// Two automata as one, with bisimilar states merged.
struct Joint {
    automaton: Compact,
    starts: Pair,
    universal: FixedBitSet,
    /// Empty if it would have taken too long to find.
    simulated: Vec<FixedBitSet>,
}

impl Joint {
    fn merged([left, right]: &[Compact; 2], budget: &Budget) -> Limited<Self> {
        let both = left.beside(right);
        let class = both.bisimilarity(budget)?;
        let automaton = both.merged(&class);
        let starts = [(left, 0), (right, left.size())].map(|(side, offset)| {
            set_of(automaton.size(), side.starts.ones().map(|start| class[offset + start] as usize))
        });
        Ok(Self { universal: FixedBitSet::new(), simulated: Vec::new(), automaton, starts })
    }

    fn new(automata: &[Compact; 2], budget: &Budget) -> Limited<Self> {
        let mut joint = Self::merged(automata, budget)?;
        joint.universal = universal_states(&joint.automaton, budget)?;
        // An attempt that is bound to run out would only take work from the search.
        if (joint.automaton.size() as u64).pow(2) / 4 < budget.work_left() {
            let simulated =
                budget.attempt(budget.work_left() / 2, |share| simulated_states(&joint.automaton, share))?;
            joint.simulated = simulated.unwrap_or_default();
        }
        Ok(joint)
    }

    /// With the states that are known to add no word to it.
    fn saturated(&self, set: FixedBitSet) -> FixedBitSet {
        if !set.is_disjoint(&self.universal) {
            return set_of(set.len(), self.universal.minimum());
        }
        let mut all = if self.simulated.is_empty() { return set } else { FixedBitSet::with_capacity(set.len()) };
        for state in set.ones() {
            if !all.contains(state) {
                all.union_with(&self.simulated[state]);
            }
        }
        all
    }

    fn after(&self, [one, other]: &Pair, letter: u32, budget: &Budget) -> Limited<Pair> {
        let after = |set| self.automaton.after(set, letter, budget).map(|next| self.saturated(next));
        Ok([after(one)?, after(other)?])
    }

    /// The length of the shortest word that tells the two sets apart, if one has at most `most` letters.
    fn shortest_difference(&self, pair: Pair, most: usize, budget: &Budget) -> Limited<Option<usize>> {
        let rejects = |set: &FixedBitSet| set.is_disjoint(&self.automaton.accepting);
        let (mut known, mut level) = (Vec::<Pair>::new(), vec![pair.map(|set| self.saturated(set))]);
        for length in 0..=most {
            if level.iter().any(|[one, other]| rejects(one) != rejects(other)) {
                return Ok(Some(length));
            } else if level.is_empty() || length == most {
                break;
            }
            // Small pairs first, as the larger are often their unions.
            level.sort_by_cached_key(|[one, other]| one.count_ones(..) + other.count_ones(..));
            for pair in std::mem::take(&mut level) {
                if !implies(&known, &pair[0], &pair[1], budget)? || !implies(&known, &pair[1], &pair[0], budget)? {
                    for letter in 0..self.automaton.letters {
                        level.push(self.after(&pair, letter, budget)?);
                    }
                    known.push(pair);
                    budget.allow_bytes((known.len() + level.len()) * (100 + self.automaton.size() / 4))?;
                }
            }
        }
        Ok(None)
    }
}

/// Whether adding to `set` the other side of each known pair that has a side within it comes to cover `wanted`.
fn implies(known: &[Pair], set: &FixedBitSet, wanted: &FixedBitSet, budget: &Budget) -> Limited<bool> {
    if wanted.is_subset(set) {
        return Ok(true);
    }
    let (mut set, mut unused): (_, Vec<&Pair>) = (set.clone(), known.iter().collect());
    while !wanted.is_subset(&set) {
        let before = unused.len();
        budget.spend(1 + before)?;
        unused.retain(|pair| {
            let applies = pair.iter().any(|side| side.is_subset(&set));
            pair.iter().filter(|_| applies).for_each(|side| set.union_with(side));
            !applies
        });
        if unused.len() == before {
            return Ok(false);
        }
    }
    Ok(true)
}

/// The first word of `length` letters from `start` after which `can_differ` with no letters left.
fn first_word<Place>(
    start: Place,
    (length, letters): (usize, u32),
    after: impl Fn(&Place, u32) -> Limited<Place>,
    can_differ: impl Fn(&Place, usize) -> Limited<bool>,
) -> Limited<Vec<u32>> {
    let (mut word, mut place) = (Vec::new(), start);
    for left in (0..length).rev() {
        let mut letter = 0;
        while letter + 1 < letters && !can_differ(&after(&place, letter)?, left)? {
            letter += 1;
        }
        word.push(letter);
        place = after(&place, letter)?;
    }
    Ok(word)
}

/// Enough for the languages to be equal, and quick to find out.
pub fn are_bisimilar(automata: &[Compact; 2], direction: Direction, budget: &Budget) -> Limited<bool> {
    let joint = match direction {
        Direction::Forward => Joint::merged(automata, budget)?,
        Direction::Backward => Joint::merged(&automata.each_ref().map(Compact::reversed), budget)?,
    };
    Ok(joint.starts[0] == joint.starts[1])
}

/// The first word in shortlex order on which the automata differ.
pub fn first_difference_up_to_congruence(
    automata: &[Compact; 2],
    direction: Direction,
    budget: &Budget,
) -> Limited<Option<Vec<u32>>> {
    let letters = automata[0].letters;
    match direction {
        Direction::Forward => {
            let joint = Joint::new(automata, budget)?;
            let shortest = |pair: &Pair, most| joint.shortest_difference(pair.clone(), most, budget);
            let after = |pair: &Pair, letter| joint.after(pair, letter, budget);
            let can_differ = |pair: &Pair, most| Ok(shortest(pair, most)?.is_some());
            let word = |length| first_word(joint.starts.clone(), (length, letters), after, can_differ);
            shortest(&joint.starts, usize::MAX)?.map(word).transpose()
        }
        Direction::Backward => {
            let shortest = |starts: &Pair, most| {
                let mut mirrored = automata.each_ref().map(Compact::reversed);
                mirrored.iter_mut().zip(starts).for_each(|(mirror, starts)| mirror.accepting.clone_from(starts));
                let joint = Joint::new(&mirrored, budget)?;
                joint.shortest_difference(joint.starts.clone(), most, budget)
            };
            let after = |[one, other]: &Pair, letter| {
                Ok([automata[0].after(one, letter, budget)?, automata[1].after(other, letter, budget)?])
            };
            let can_differ = |pair: &Pair, most| Ok(shortest(pair, most)?.is_some());
            let starts = automata.each_ref().map(|automaton| automaton.starts.clone());
            let word = |length| first_word(starts.clone(), (length, letters), after, can_differ);
            shortest(&starts, usize::MAX)?.map(word).transpose()
        }
    }
}
