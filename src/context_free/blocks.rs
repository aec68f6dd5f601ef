//! Bounded languages: those within w1* w2* … wk*, where a word is given by its exponents.
//!
//! A word may have several vectors of exponents, as 00 has in 0*1*0*. Every set of vectors here has all of them or none.

use indexmap::IndexSet;

use super::binary::{Alternatives, BinaryGrammar};
use super::parikh::{Counting, counts};
use crate::base::{Alphabet, Budget, Limited, Word};
use crate::regular::{Nfa, NumberSet, Regex};

/// The longest block that is guessed from a word.
const LONGEST_GUESS: usize = 6;

/// At least one word, and none empty.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Blocks(pub Vec<Word>);

impl Blocks {
    pub fn automaton(&self, alphabet: &Alphabet, budget: &Budget) -> Limited<Nfa> {
        Regex::concat(self.0.iter().map(|block| Regex::word(block).repeat(0, None)).collect()).to_nfa(alphabet, budget)
    }

    pub fn word(&self, exponents: &[u64], budget: &Budget) -> Limited<Word> {
        let length = self
            .0
            .iter()
            .zip(exponents)
            .fold(0usize, |sum, (block, &copies)| sum.saturating_add(block.len().saturating_mul(copies as usize)));
        budget.allow(length, "letters")?;
        Ok(self.0.iter().zip(exponents).flat_map(|(block, &copies)| block.repeat(copies as usize)).collect())
    }

    /// Inserts as few and as short blocks as will let the word be written.
    pub fn admit(&mut self, word: &Word, budget: &Budget) -> Limited<()> {
        let (count, length) = (self.0.len(), word.len());
        budget.spend((count + 1) * (length + 1) * (LONGEST_GUESS + length / 4))?;
        // For each position and next block, the least cost of the rest and how that begins.
        let mut best = vec![vec![(0, 0, 0); count + 1]; length + 1];
        for (position, block) in
            (0..length).rev().flat_map(|position| (0..=count).rev().map(move |block| (position, block)))
        {
            let rest = &word[position..];
            let skipping = (block < count).then(|| (best[position][block + 1].0, 0, 0));
            let using = self
                .0
                .get(block)
                .filter(|known| rest.starts_with(known))
                .map(|known| (best[position + known.len()][block].0, known.len(), 0));
            let inserting = (1..=LONGEST_GUESS.min(rest.len())).flat_map(|size| {
                let copies = rest.chunks(size).take_while(move |chunk| *chunk == &rest[..size]).count();
                (1..=copies).map(move |copies| (size, size * copies))
            });
            let inserting = inserting.map(|(size, taken)| (best[position + taken][block].0 + 10 + size, taken, size));
            best[position][block] =
                using.into_iter().chain(skipping).chain(inserting).min_by_key(|choice| choice.0).unwrap_or_default();
        }
        let (mut position, mut block, mut inserted) = (0, 0, 0);
        while position < length {
            let (_, taken, size) = best[position][block];
            if size > 0 {
                self.0.insert(block + inserted, word[position..position + size].into());
                inserted += 1;
            }
            (position, block) = (position + taken, block + usize::from(taken == 0));
        }
        Ok(())
    }

    /// State i may begin any block from the ith on; the later states are inside blocks.
    fn counting(&self) -> Counting {
        let tracks = self.0.len();
        let mut machine = Counting { tracks, accepting: vec![true; tracks], moves: Vec::new() };
        for (index, block) in self.0.iter().enumerate() {
            let inside: Vec<usize> = (machine.accepting.len()..).take(block.len() - 1).chain([index]).collect();
            machine.accepting.resize(machine.accepting.len() + block.len() - 1, false);
            let unit: Vec<u32> = (0..tracks).map(|track| (track == index).into()).collect();
            machine.moves.extend((0..=index).map(|from| (from, block[0], unit.clone(), inside[0])));
            machine.moves.extend(
                inside.windows(2).zip(&block[1..]).map(|(ends, &letter)| (ends[0], letter, vec![0; tracks], ends[1])),
            );
        }
        machine
    }

    /// The exponents of those of the grammar's words that lie within these blocks.
    pub fn exponents_of(&self, grammar: &BinaryGrammar, budget: &Budget) -> Limited<NumberSet> {
        counts(grammar, &self.counting(), budget)?.to_number_set(self.0.len(), budget)
    }

    /// The exponents, in these blocks, of the words that have the exponents `given` in `other`.
    pub fn translated(&self, other: &Blocks, given: NumberSet, budget: &Budget) -> Limited<NumberSet> {
        let letters: Alphabet = self.0.iter().flat_map(|block| block.iter().copied()).collect();
        let letters_apart: usize = self.0.iter().map(|block| block.iter().copied().collect::<Alphabet>().len()).sum();
        if self == other && letters_apart == letters.len() {
            return Ok(given);
        }
        // Both count the same word at once, which relates its two vectors.
        let (own, theirs) = (self.counting(), other.counting());
        let mut both = Counting { tracks: own.tracks + theirs.tracks, ..Counting::default() };
        let mut pairs = IndexSet::from([(0, 0)]);
        while let Some(&(p, q)) = pairs.get_index(both.accepting.len()) {
            for (_, letter, added, p_to) in own.moves.iter().filter(|own| own.0 == p) {
                budget.spend(theirs.moves.len())?;
                for (.., also, q_to) in theirs.moves.iter().filter(|other| (other.0, other.1) == (q, *letter)) {
                    both.moves.push((
                        both.accepting.len(),
                        *letter,
                        [&added[..], also].concat(),
                        pairs.insert_full((*p_to, *q_to)).0,
                    ));
                }
            }
            both.accepting.push(own.accepting[p] && theirs.accepting[q]);
        }
        let letter = Alternatives { letters: letters.to_vec(), ..Alternatives::default() };
        let any_word = BinaryGrammar {
            rules: vec![letter.clone(), Alternatives { pairs: vec![(0, 1)], ..letter }],
            start: Some(1),
            has_epsilon: true,
        };
        let related = counts(&any_word, &both, budget)?.to_number_set(both.tracks, budget)?;
        related
            .combined(&given.placed(own.tracks, both.tracks, budget)?, |one, other| one && other, budget)?
            .projected(own.tracks, budget)
    }
}
