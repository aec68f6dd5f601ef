//! Sets of words of one length, shared as minimal acyclic automata.
//!
//! Equal sets get equal ids, so comparing two languages at a length is one integer comparison however many words
//! they have. Operations recurse once per letter, which `MAX_LENGTH` bounds.

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};
use smallvec::SmallVec;

use super::budget::{Budget, Limited};
use super::id::id_type;
use super::random::Random;
use super::symbol::Symbol;
use super::word::Word;

id_type!(WordSet);

impl WordSet {
    pub const EMPTY: WordSet = WordSet::new(0);
    /// The set that holds just ε.
    pub const EPSILON: WordSet = WordSet::new(1);
}

/// First letters in symbol order, each with the non-empty set of what may follow it.
type Branches = SmallVec<[(Symbol, WordSet); 2]>;

/// What one new node costs in time, and with its cache entry in memory.
const NODE_WORK: usize = 8;
const NODE_BYTES: usize = 64;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Operation {
    Union,
    Concat,
    Difference,
}

#[derive(Default)]
pub struct WordSets {
    nodes: IndexSet<Branches, FxBuildHasher>,
    results: FxHashMap<(Operation, WordSet, WordSet), WordSet>,
}

impl WordSets {
    pub const MAX_LENGTH: usize = 20_000;

    /// The words that begin with one of the symbols, given in order, and go on with a word of its set.
    pub fn branching(&mut self, branches: impl IntoIterator<Item = (Symbol, WordSet)>) -> WordSet {
        let branches: Branches = branches.into_iter().filter(|&(_, rest)| rest != WordSet::EMPTY).collect();
        if branches.is_empty() { WordSet::EMPTY } else { WordSet::new(self.nodes.insert_full(branches).0 + 2) }
    }

    /// The set of what follows the first `skipped` letters of sorted words, which have one length and share those.
    pub fn of_words(&mut self, words: &[Word], skipped: usize) -> WordSet {
        if words.first().is_some_and(|word| word.len() == skipped) {
            return WordSet::EPSILON;
        }
        let groups = words.chunk_by(|one, other| one[skipped] == other[skipped]);
        let branches: Branches = groups.map(|group| (group[0][skipped], self.of_words(group, skipped + 1))).collect();
        self.branching(branches)
    }

    fn branches(&self, set: WordSet) -> &[(Symbol, WordSet)] {
        set.index().checked_sub(2).map_or(&[], |index| &self.nodes[index])
    }

    fn after(&self, set: WordSet, symbol: Symbol) -> WordSet {
        let branches = self.branches(set);
        branches.binary_search_by_key(&symbol, |branch| branch.0).map_or(WordSet::EMPTY, |found| branches[found].1)
    }

    pub fn union(&mut self, left: WordSet, right: WordSet, budget: &Budget) -> Limited<WordSet> {
        let (left, right) = (left.min(right), left.max(right));
        if left == WordSet::EMPTY || left == right {
            return Ok(right);
        }
        self.combine(Operation::Union, left, right, budget)
    }

    pub fn concat(&mut self, left: WordSet, right: WordSet, budget: &Budget) -> Limited<WordSet> {
        match (left, right) {
            (WordSet::EMPTY, _) | (_, WordSet::EMPTY) => Ok(WordSet::EMPTY),
            (WordSet::EPSILON, other) | (other, WordSet::EPSILON) => Ok(other),
            _ => self.combine(Operation::Concat, left, right, budget),
        }
    }

    pub fn difference(&mut self, left: WordSet, right: WordSet, budget: &Budget) -> Limited<WordSet> {
        match (left, right) {
            _ if left == right => Ok(WordSet::EMPTY),
            (WordSet::EMPTY, _) | (_, WordSet::EMPTY) => Ok(left),
            _ => self.combine(Operation::Difference, left, right, budget),
        }
    }

    fn combine(&mut self, operation: Operation, left: WordSet, right: WordSet, budget: &Budget) -> Limited<WordSet> {
        budget.spend(1)?;
        if let Some(&known) = self.results.get(&(operation, left, right)) {
            return Ok(known);
        }
        let mut branches = Branches::from_slice(self.branches(left));
        budget.spend(NODE_WORK + branches.len())?;
        budget.allow_bytes(self.results.len() * NODE_BYTES)?;
        for (symbol, rest) in &mut branches {
            *rest = match operation {
                Operation::Concat => self.concat(*rest, right, budget)?,
                Operation::Union => self.union(*rest, self.after(right, *symbol), budget)?,
                Operation::Difference => self.difference(*rest, self.after(right, *symbol), budget)?,
            };
        }
        if operation == Operation::Union {
            branches.extend(self.branches(right).iter().copied().filter(|b| self.after(left, b.0) == WordSet::EMPTY));
            branches.sort_unstable();
        }
        let result = self.branching(branches);
        self.results.insert((operation, left, right), result);
        Ok(result)
    }

    pub fn random_word(&self, mut set: WordSet, random: &mut Random) -> Option<Word> {
        let mut word = Vec::new();
        while let Some(&(symbol, rest)) = random.pick(self.branches(set)) {
            word.push(symbol);
            set = rest;
        }
        (set == WordSet::EPSILON).then(|| word.into())
    }

    /// The first `most` words in symbol order.
    pub fn first_words(&self, set: WordSet, most: usize) -> Vec<Word> {
        let mut words = Vec::new();
        let mut prefix = Vec::new();
        let mut pending = vec![(0, None, set)];
        while let Some((depth, letter, rest)) = pending.pop().filter(|_| words.len() < most) {
            prefix.truncate(depth);
            prefix.extend(letter);
            if rest == WordSet::EPSILON {
                words.push(Word::from(prefix.as_slice()));
            }
            pending.extend(self.branches(rest).iter().rev().map(|&(symbol, next)| (prefix.len(), Some(symbol), next)));
        }
        words
    }
}
