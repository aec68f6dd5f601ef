//! A grammar's words by length: all of them as a shared set, or one at random.
//!
//! First a table says which lengths each nonterminal has. Sets are then built only where the start symbol needs
//! them, and no sentential form is ever formed.

use rustc_hash::FxHashMap;

use super::binary::BinaryGrammar;
use crate::base::{Budget, Exhausted, Limited, Random, Word, WordSet, WordSets};

/// A nonterminal and the length of word wanted from it.
type Part = (usize, usize);

pub struct GrammarSlices<'a> {
    grammar: &'a BinaryGrammar,
    /// For each nonterminal, in order, the lengths up to `measured` that it has words of.
    lengths: Vec<Vec<usize>>,
    measured: usize,
    known: FxHashMap<Part, WordSet>,
}

impl<'a> GrammarSlices<'a> {
    pub fn new(grammar: &'a BinaryGrammar) -> Self {
        Self { grammar, lengths: vec![Vec::new(); grammar.rules.len()], measured: 0, known: FxHashMap::default() }
    }

    fn has(&self, (nonterminal, length): Part) -> bool {
        self.lengths[nonterminal].binary_search(&length).is_ok()
    }

    /// The ways to share `length` letters between two nonterminals.
    fn splits(&self, (first, second): (usize, usize), length: usize) -> impl Iterator<Item = (Part, Part)> {
        let by_first = self.lengths[first].len() <= self.lengths[second].len();
        let own = self.lengths[if by_first { first } else { second }].iter().take_while(move |&&own| own < length);
        own.map(move |&own| if by_first { own } else { length - own })
            .map(move |cut| ((first, cut), (second, length - cut)))
            .filter(move |&(front, back)| self.has(if by_first { back } else { front }))
    }

    fn measure(&mut self, up_to: usize, budget: &Budget) -> Limited<()> {
        if up_to > WordSets::MAX_LENGTH {
            return Err(Exhausted::Length(WordSets::MAX_LENGTH));
        }
        for length in self.measured + 1..=up_to {
            let fewest = |&(first, second): &(usize, usize)| self.lengths[first].len().min(self.lengths[second].len());
            let work = |pairs: &[(usize, usize)]| 1 + pairs.iter().map(|pair| 1 + fewest(pair)).sum::<usize>();
            budget.spend(self.grammar.rules.iter().map(|rules| work(&rules.pairs)).sum())?;
            for (nonterminal, rules) in self.grammar.rules.iter().enumerate() {
                if (length == 1 && !rules.letters.is_empty())
                    || rules.units.iter().any(|&unit| self.has((unit, length)))
                    || rules.pairs.iter().any(|&pair| self.splits(pair, length).next().is_some())
                {
                    self.lengths[nonterminal].push(length);
                }
            }
            self.measured = length;
        }
        Ok(())
    }

    /// The start symbol at `length`, if it has such a word.
    fn goal(&mut self, length: usize, budget: &Budget) -> Limited<Option<Part>> {
        self.measure(length, budget)?;
        Ok(self.grammar.start.map(|start| (start, length)).filter(|&goal| self.has(goal)))
    }

    /// Each way for a nonterminal to begin a word of that length, other than as a single letter.
    fn ways(&self, (nonterminal, length): Part) -> Vec<(Part, Option<Part>)> {
        let rules = &self.grammar.rules[nonterminal];
        let units = rules.units.iter().map(|&unit| (unit, length)).filter(|&part| self.has(part));
        let pairs = rules.pairs.iter().flat_map(|&pair| self.splits(pair, length));
        units.map(|part| (part, None)).chain(pairs.map(|(front, back)| (front, Some(back)))).collect()
    }

    pub fn slice(&mut self, length: usize, sets: &mut WordSets, budget: &Budget) -> Limited<WordSet> {
        if length == 0 && self.grammar.has_epsilon {
            return Ok(WordSet::EPSILON);
        }
        let Some(goal) = self.goal(length, budget)? else { return Ok(WordSet::EMPTY) };
        let mut pending = vec![goal];
        while let Some(part) = pending.pop() {
            if self.known.contains_key(&part) {
                continue;
            }
            let ways = self.ways(part);
            budget.spend(4 + 2 * ways.len())?;
            let needed = ways.iter().flat_map(|&(front, back)| [Some(front), back]).flatten();
            let missing: Vec<Part> = needed.filter(|needed| !self.known.contains_key(needed)).collect();
            if !missing.is_empty() {
                pending.push(part);
                pending.extend(missing);
                continue;
            }
            let letters = self.grammar.rules[part.0].letters.iter().filter(|_| part.1 == 1);
            let mut set = sets.branching(letters.map(|&letter| (letter, WordSet::EPSILON)));
            for (front, back) in ways {
                let back = back.map_or(WordSet::EPSILON, |back| self.known[&back]);
                let words = sets.concat(self.known[&front], back, budget)?;
                set = sets.union(set, words, budget)?;
            }
            self.known.insert(part, set);
        }
        Ok(self.known[&goal])
    }

    /// A random word of exactly `length` letters, if there is a non-empty one.
    pub fn sample(&mut self, length: usize, random: &mut Random, budget: &Budget) -> Limited<Option<Word>> {
        let Some(goal) = self.goal(length, budget)? else { return Ok(None) };
        let mut word = Vec::with_capacity(length);
        let mut pending = vec![goal];
        while let Some(part) = pending.pop() {
            let letters = if part.1 == 1 { &self.grammar.rules[part.0].letters[..] } else { &[] };
            let ways = self.ways(part);
            budget.spend(4 + ways.len())?;
            let choice = random.below(ways.len() + letters.len());
            match ways.get(choice) {
                Some(&(front, back)) => pending.extend(back.into_iter().chain([front])),
                None => word.extend(letters.get(choice - ways.len())),
            }
        }
        Ok(Some(word.into()))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{brute, for_all, generate};

    #[test]
    fn slices_and_samples_are_the_words_of_the_grammar() {
        let budget = Budget::default();
        for_all(400, generate::grammar(), |grammar| {
            let expected = brute::grammar_words(&grammar, 5);
            let binary = BinaryGrammar::new(&grammar);
            let (mut slices, mut sets) = (GrammarSlices::new(&binary), WordSets::default());
            let sliced: Vec<_> = (0..=5).map(|length| slices.slice(length, &mut sets, &budget).unwrap()).collect();
            assert_eq!(sliced.iter().flat_map(|&set| sets.first_words(set, 99)).collect::<Vec<_>>(), expected);
            match slices.sample(5, &mut Random::seeded(1), &budget).unwrap() {
                Some(word) => assert!(word.len() == 5 && expected.contains(&word)),
                None => assert_eq!(sliced[5], WordSet::EMPTY),
            }
        });
    }

    #[test]
    fn the_longest_word_bounds_exactly_the_finite_languages() {
        for_all(400, generate::grammar(), |grammar| {
            // Three nonterminals with right sides of three items give no finite language a word over 27 letters.
            let lengths = brute::grammar_lengths(&grammar, 120);
            let longest = lengths.last().copied().unwrap_or(0);
            assert_eq!(BinaryGrammar::new(&grammar).longest_word(), (longest <= 27).then_some(longest));
            assert_eq!(grammar.is_empty(), lengths.is_empty());
        });
    }
}
