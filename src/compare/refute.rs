//! The search for a word on which two languages differ: every word by length, then samples of long ones.

use rustc_hash::FxHashSet;

use super::verdict::{Side, Tested, Witness};
use crate::base::{Budget, Limited, Random, Symbol, Word, WordSet, WordSets};
use crate::language::{Language, Slices};

/// Sampled words are at most this much longer than the words compared exhaustively.
const SAMPLE_REACH: usize = 48;
const MOST_SAMPLES: usize = 2000;

pub struct Refuter<'a> {
    languages: [&'a Language; 2],
    slices: [Slices<'a>; 2],
    sets: WordSets,
    /// The languages have the same words of every length below this.
    pub agree_below: usize,
    samples: usize,
}

impl<'a> Refuter<'a> {
    pub fn new(left: &'a Language, right: &'a Language) -> Self {
        let slices = [left.slices(), right.slices()];
        Self { languages: [left, right], slices, sets: WordSets::default(), agree_below: 0, samples: 0 }
    }

    /// The words of one length that only the left has, and those that only the right has.
    fn excess(&mut self, length: usize, budget: &Budget) -> Limited<[WordSet; 2]> {
        let left = self.slices[0].slice(length, &mut self.sets, budget)?;
        let right = self.slices[1].slice(length, &mut self.sets, budget)?;
        Ok([self.sets.difference(left, right, budget)?, self.sets.difference(right, left, budget)?])
    }

    /// Compares every word up to `max_length`, going on from where the last search stopped.
    pub fn search(&mut self, max_length: usize, work: u64, budget: &Budget) -> Limited<Option<Witness>> {
        let found = budget.attempt(work, |budget| {
            while self.agree_below <= max_length {
                budget.announce(format!("comparing all words of length {}", self.agree_below));
                let excess = self.excess(self.agree_below, budget)?;
                if let Some(word) = excess.iter().flat_map(|&set| self.sets.first_words(set, 1)).min() {
                    return Ok(Some(word));
                }
                self.agree_below += 1;
            }
            Ok(None)
        })?;
        found.flatten().map_or(Ok(None), |word| self.replay(word, true, budget))
    }

    /// Tries random long words of each language, and words one slip away from them.
    pub fn sample(&mut self, work: u64, budget: &Budget) -> Limited<Option<Witness>> {
        budget.announce("trying long words");
        let alphabet = self.languages[0].alphabet().union(self.languages[1].alphabet());
        let mut random = Random::seeded(0);
        let mut tried = FxHashSet::default();
        let found = budget.attempt(work, |budget| {
            for round in 0..MOST_SAMPLES / 2 {
                let length = self.agree_below + random.below(SAMPLE_REACH.min(2 + round / 4));
                let Some(word) = self.slices[round % 2].sample(length, &mut self.sets, &mut random, budget)? else {
                    continue;
                };
                for word in [near_miss(&word, &alphabet, &mut random), word] {
                    if word.len() >= self.agree_below && tried.insert(word.clone()) {
                        if let Some(witness) = self.replay(word, false, budget)? {
                            return Ok(Some(witness));
                        }
                        self.samples += 1;
                    }
                }
            }
            Ok(None)
        })?;
        Ok(found.flatten())
    }

    pub fn tested(&self) -> Tested {
        Tested { agree_below: self.agree_below, samples: self.samples, ..Tested::default() }
    }

    /// Runs a word on both sides. Every witness passes through here, whichever method proposed it.
    pub fn replay(&self, word: Word, is_first: bool, budget: &Budget) -> Limited<Option<Witness>> {
        let (left, right) = (self.languages[0].contains(&word, budget)?, self.languages[1].contains(&word, budget)?);
        Ok((left != right).then(|| Witness { word, accepted_by: Side::left_if(left), is_first }))
    }
}

fn near_miss(word: &Word, alphabet: &[Symbol], random: &mut Random) -> Word {
    let mut letters = word.to_vec();
    let place = random.below(letters.len());
    match (random.below(4), random.pick(alphabet)) {
        (0, Some(&letter)) => letters.insert(place, letter),
        (1, Some(&letter)) if !letters.is_empty() => letters[place] = letter,
        (2, _) if place + 1 < letters.len() => letters.swap(place, place + 1),
        _ if !letters.is_empty() => drop(letters.remove(place)),
        _ => {}
    }
    letters.into()
}

/// The first words that only one side has.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Differences {
    pub only_left: Vec<Word>,
    pub only_right: Vec<Word>,
    /// An empty list means none with fewer letters than this.
    pub searched_below: usize,
}

pub fn differences(left: &Language, right: &Language, known: &Witness, budget: &Budget) -> Limited<Differences> {
    const EACH: usize = 3;
    const WORK: u64 = 300_000;
    let mut refuter = Refuter::new(left, right);
    let mut lists = [Vec::new(), Vec::new()];
    let mut searched_below = 0;
    budget.attempt(WORK, |budget| {
        while searched_below < known.word.len() + 16 && lists.iter().any(|list| list.len() < EACH) {
            for (list, set) in lists.iter_mut().zip(refuter.excess(searched_below, budget)?) {
                list.extend(refuter.sets.first_words(set, EACH - list.len()));
            }
            searched_below += 1;
        }
        Ok(())
    })?;
    let own = &mut lists[usize::from(known.accepted_by == Side::Right)];
    if own.is_empty() {
        own.push(known.word.clone());
    }
    let [only_left, only_right] = lists;
    Ok(Differences { only_left, only_right, searched_below })
}
