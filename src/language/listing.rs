//! A language's words, one length at a time.

use super::compiled::Language;
use crate::base::{Budget, Exhausted, Limited, Random, Word, WordSet, WordSets};
use crate::computation::Census;
use crate::context_free::GrammarSlices;
use crate::regular::{self, RegularSlices};

/// No more candidates of one length than this are tested.
const MOST_CANDIDATES: usize = 300_000;
/// How long the search goes on for words that can only be tested.
const LISTING_WORK: u64 = 40_000_000;

pub enum Slices<'a> {
    Regular(Box<RegularSlices<'a>>),
    ContextFree(GrammarSlices<'a>),
    Tested(Box<RegularSlices<'a>>, &'a Language),
}

#[derive(Clone, Debug, Default)]
pub struct Listing {
    pub words: Vec<Word>,
    /// If the search gave up, the length that it did not finish.
    pub stopped_at: Option<usize>,
    /// Whether some word before that could not be decided, and is left out.
    pub has_gaps: bool,
}

impl Language {
    pub fn slices(&self) -> Slices<'_> {
        match self {
            Language::Regular(nfa) => Slices::Regular(Box::new(RegularSlices::new(nfa))),
            Language::ContextFree(language) => Slices::ContextFree(GrammarSlices::new(&language.binary)),
            Language::Tested(language) => Slices::Tested(Box::new(RegularSlices::new(&language.candidates)), self),
        }
    }

    /// The first `most` words of at most `max_length` letters: shortest first, then in symbol order.
    pub fn first_words(&self, most: usize, max_length: usize, budget: &Budget) -> Limited<Vec<Word>> {
        let mut listing = Listing::default();
        self.list(most, max_length, &mut listing, budget).map(|()| listing.words)
    }

    /// The same, but where words can only be tested, a search that gives up keeps what it found.
    pub fn listing(&self, most: usize, max_length: usize, budget: &Budget) -> Limited<Listing> {
        let mut listing = Listing::default();
        match self {
            Language::Tested(_) => {
                _ = budget.attempt(LISTING_WORK.min(budget.work_left() / 2), |budget| {
                    self.list(most, max_length, &mut listing, budget)
                })?
            }
            _ => self.list(most, max_length, &mut listing, budget)?,
        }
        Ok(listing)
    }

    fn list(&self, most: usize, max_length: usize, listing: &mut Listing, budget: &Budget) -> Limited<()> {
        if let Language::Regular(nfa) = self {
            return regular::first_words(nfa, most, max_length, budget).map(|words| listing.words = words);
        }
        let (mut slices, mut sets) = (self.slices(), WordSets::default());
        for length in 0..=max_length.min(self.length_bound().unwrap_or(usize::MAX)) {
            if listing.words.len() >= most {
                break;
            }
            listing.stopped_at = Some(length);
            let room = most.min(budget.limits().max_size.saturating_add(1)) - listing.words.len();
            if let Some(device) = self.device() {
                budget.spend(length * 1000)?;
                let census = device.census(length, budget)?;
                listing.has_gaps |= !census.is_exact();
                listing.words.extend(census.members.into_iter().take(room));
            } else {
                let set = slices.slice(length, &mut sets, budget)?;
                listing.words.extend(sets.first_words(set, room));
            }
            budget.allow(listing.words.len(), "words")?;
        }
        listing.stopped_at = None;
        Ok(())
    }

    pub fn census(&self, length: usize, budget: &Budget) -> Limited<Census> {
        if let Some(device) = self.device() {
            return device.census(length, budget);
        }
        let mut sets = WordSets::default();
        let set = self.slices().slice(length, &mut sets, budget)?;
        let most = MOST_CANDIDATES.min(budget.work_left() as usize / (length + 10));
        let words = sets.first_words(set, most + 1);
        budget.spend(if words.len() > most { usize::MAX } else { words.len() * (length + 10) })?;
        Ok(Census::exact(words))
    }

    /// The first `most` words over the alphabet that are not in the language, looking no further than `max_length`.
    pub fn first_other_words(&self, most: usize, max_length: usize, budget: &Budget) -> Limited<Vec<Word>> {
        let (mut slices, mut sets) = (self.slices(), WordSets::default());
        let (mut everything, mut words) = (WordSet::EPSILON, Vec::new());
        for length in 0..=max_length {
            if words.len() >= most {
                break;
            }
            let own = slices.slice(length, &mut sets, budget)?;
            let others = sets.difference(everything, own, budget)?;
            words.extend(sets.first_words(others, most - words.len()));
            everything = sets.branching(self.alphabet().iter().map(|&letter| (letter, everything)));
        }
        Ok(words)
    }
}

impl Slices<'_> {
    pub fn slice(&mut self, length: usize, sets: &mut WordSets, budget: &Budget) -> Limited<WordSet> {
        if length > WordSets::MAX_LENGTH {
            return Err(Exhausted::Length(WordSets::MAX_LENGTH));
        }
        match self {
            Slices::Regular(slices) => slices.slice(length, sets, budget),
            Slices::ContextFree(slices) => slices.slice(length, sets, budget),
            Slices::Tested(candidates, language) => {
                let candidates = candidates.slice(length, sets, budget)?;
                let most = MOST_CANDIDATES.min(budget.work_left() as usize / (length + 10));
                let mut words = sets.first_words(candidates, most + 1);
                budget.spend(if words.len() > most { usize::MAX } else { words.len() * (length / 2 + 2) })?;
                let verdicts: Vec<bool> =
                    words.iter().map(|word| language.contains(word, budget)).collect::<Limited<_>>()?;
                let mut verdicts = verdicts.into_iter();
                words.retain(|_| verdicts.next() == Some(true));
                Ok(sets.of_words(&words, 0))
            }
        }
    }

    /// A random word of this length that is in the language, or where words can only be tested, a candidate.
    pub fn sample(
        &mut self,
        length: usize,
        sets: &mut WordSets,
        random: &mut Random,
        budget: &Budget,
    ) -> Limited<Option<Word>> {
        match self {
            Slices::ContextFree(slices) => slices.sample(length, random, budget),
            Slices::Regular(slices) | Slices::Tested(slices, _) => {
                slices.slice(length, sets, budget).map(|set| sets.random_word(set, random))
            }
        }
    }
}
