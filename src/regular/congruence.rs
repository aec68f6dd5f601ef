//! Equivalence of NFAs without building their subsets: bisimilar states are merged, and then a pair of sets is skipped
//! if it is a union of pairs already seen (bisimulation up to congruence, after Bonchi and Pous).
//!
//! Only pairs reached by words no longer than its own justify skipping one, so the shortest difference is kept.

use fixedbitset::FixedBitSet;
use indexmap::IndexSet;

use super::nfa::Nfa;
use crate::base::{Alphabet, Budget, Limited, StateId, Word};

type Pair = [FixedBitSet; 2];

/// Both automata as one, without ε-moves.
struct Joint {
    accepting: FixedBitSet,
    /// By state and letter.
    targets: Vec<Vec<Vec<usize>>>,
    starts: Pair,
}

impl Joint {
    fn new(automata: [&Nfa; 2], alphabet: &Alphabet, budget: &Budget) -> Limited<Self> {
        let (mut targets, mut accepting, mut starts, mut scratch) =
            (Vec::new(), Vec::new(), Vec::new(), FixedBitSet::new());
        for nfa in automata {
            let offset = targets.len();
            let numbered =
                |states: Vec<StateId>| states.into_iter().map(|state| offset + state.index()).collect::<Vec<_>>();
            starts.push(numbered(nfa.close(nfa.starts().iter().copied(), &mut scratch)));
            for state in nfa.states() {
                let row: Vec<Vec<usize>> =
                    alphabet.iter().map(|&letter| numbered(nfa.advance(&[state], letter, &mut scratch))).collect();
                budget.spend(row.iter().map(|own| own.len() + 1).sum())?;
                targets.push(row);
                accepting.push(nfa.is_accepting(state));
            }
        }
        let class = bisimilarity(&targets, &accepting, budget)?;
        let count = class.iter().max().map_or(0, |last| last + 1);
        let set = |states: &mut dyn Iterator<Item = usize>| {
            let mut set = FixedBitSet::with_capacity(count);
            set.extend(states.map(|state| class[state]));
            set
        };
        let mut merged = vec![Vec::new(); count];
        targets.iter().zip(&class).for_each(|(row, &own)| {
            merged[own] = row.iter().map(|states| states.iter().map(|&state| class[state]).collect()).collect()
        });
        Ok(Self {
            accepting: set(&mut (0..class.len()).filter(|&state| accepting[state])),
            targets: merged,
            starts: [0, 1].map(|side| set(&mut starts[side].iter().copied())),
        })
    }

    fn after(&self, pair: &Pair, column: usize) -> Pair {
        pair.each_ref().map(|set| {
            let mut next = FixedBitSet::with_capacity(set.len());
            set.ones().flat_map(|state| &self.targets[state][column]).for_each(|&state| next.insert(state));
            next
        })
    }

    /// The length of the shortest word that tells the two sets apart, if one has at most `most` letters.
    fn shortest_difference(&self, pair: Pair, most: usize, budget: &Budget) -> Limited<Option<usize>> {
        let (mut known, mut level, letters) =
            (Vec::<Pair>::new(), vec![pair], self.targets.first().map_or(0, Vec::len));
        for length in 0..=most {
            if level.is_empty() {
                break;
            } else if level
                .iter()
                .any(|[one, other]| one.is_disjoint(&self.accepting) != other.is_disjoint(&self.accepting))
            {
                return Ok(Some(length));
            }
            // Small pairs first, as the larger are often their unions.
            level.sort_by_cached_key(|[one, other]| one.count_ones(..) + other.count_ones(..));
            let first_new = known.len();
            for pair in level {
                if !implies(&known, &pair[0], &pair[1], budget)? || !implies(&known, &pair[1], &pair[0], budget)? {
                    known.push(pair);
                }
            }
            budget.spend((known.len() - first_new) * letters * (1 + self.targets.len() / 8))?;
            level = known[first_new..]
                .iter()
                .flat_map(|pair| (0..letters).map(move |column| self.after(pair, column)))
                .collect();
        }
        Ok(None)
    }
}

/// Whether adding to `set` the other side of each known pair that has a side within it comes to cover `wanted`.
fn implies(known: &[Pair], set: &FixedBitSet, wanted: &FixedBitSet, budget: &Budget) -> Limited<bool> {
    let (mut set, mut unused): (_, Vec<&Pair>) = (set.clone(), known.iter().collect());
    while !wanted.is_subset(&set) {
        let before = unused.len();
        budget.spend(1 + before / 2)?;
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

fn bisimilarity(targets: &[Vec<Vec<usize>>], accepting: &[bool], budget: &Budget) -> Limited<Vec<usize>> {
    let (mut class, mut count): (Vec<usize>, _) = (accepting.iter().map(|&accepts| accepts.into()).collect(), 0);
    loop {
        let mut signatures = IndexSet::<_, rustc_hash::FxBuildHasher>::default();
        let mut refined = Vec::with_capacity(class.len());
        for (row, &own) in targets.iter().zip(&class) {
            let mut signature: Vec<(usize, usize)> = row
                .iter()
                .enumerate()
                .flat_map(|(column, states)| states.iter().map(move |&state| (column, state)))
                .map(|(column, state)| (column, class[state]))
                .collect();
            signature.sort_unstable();
            signature.dedup();
            budget.spend(2 + signature.len())?;
            refined.push(signatures.insert_full((own, signature)).0);
        }
        class = refined;
        if std::mem::replace(&mut count, signatures.len()) == signatures.len() {
            return Ok(class);
        }
    }
}

/// The first word in shortlex order on which the automata differ.
pub fn first_difference_up_to_congruence(
    automata: [&Nfa; 2],
    alphabet: &Alphabet,
    budget: &Budget,
) -> Limited<Option<Word>> {
    let joint = Joint::new(automata, alphabet, budget)?;
    let Some(length) = joint.shortest_difference(joint.starts.clone(), usize::MAX, budget)? else { return Ok(None) };
    let (mut word, mut pair) = (Vec::new(), joint.starts.clone());
    for left in (0..length).rev() {
        let mut column = 0;
        while column + 1 < alphabet.len()
            && joint.shortest_difference(joint.after(&pair, column), left, budget)?.is_none()
        {
            column += 1;
        }
        word.push(alphabet[column]);
        pair = joint.after(&pair, column);
    }
    Ok(Some(word.into()))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::regular::{Search, first_difference, minimal_dfa};
    use crate::testing::{for_all, generate};

    #[test]
    fn it_finds_the_same_first_word_as_the_plain_search() {
        for_all(1000, (generate::nfa(), generate::nfa()), |(left, right)| {
            let (budget, alphabet) = (Budget::default(), left.alphabet().union(right.alphabet()));
            for right in [right, minimal_dfa(&left, &budget).unwrap().to_nfa()] {
                let found = first_difference_up_to_congruence([&left, &right], &alphabet, &budget).unwrap();
                assert_eq!(found.map_or(Search::Equal, Search::Differ), first_difference(&left, &right, &budget));
            }
        });
    }
}
