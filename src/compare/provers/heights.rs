//! Describes words by one counter. Each letter adds its weight, and a profile says, for each two letters, at which
//! heights they may meet.

use crate::base::{Budget, Limited};
use crate::context_free::{Grammar, Item};

/// Stands for no bound. Sums are clamped to it.
pub const FAR: i32 = 1 << 20;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Range {
    pub low: i32,
    pub high: i32,
}

impl Range {
    pub fn at(height: i32) -> Self {
        Self { low: height, high: height }
    }

    fn hull(self, other: Range) -> Range {
        Range { low: self.low.min(other.low), high: self.high.max(other.high) }
    }

    pub fn plus(self, other: Range) -> Range {
        let sum = |one: i32, other: i32, far: i32| {
            if one == far || other == far || (one + other).abs() > FAR / 2 { far } else { one + other }
        };
        Range { low: sum(self.low, other.low, -FAR), high: sum(self.high, other.high, FAR) }
    }

    pub fn negated(self) -> Range {
        Range { low: -self.high, high: -self.low }
    }

    pub fn includes(self, other: Range) -> bool {
        self.low <= other.low && other.high <= self.high
    }

    pub fn meets(self, other: Range) -> bool {
        self.low <= other.high && other.low <= self.high
    }
}

/// The set of non-empty words in which each two neighbours meet at a height in their range. Letters are numbered,
/// and the number after the last stands for the two ends of the word.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Profile {
    pub edge: usize,
    ranges: Vec<Option<Range>>,
}

impl Profile {
    pub fn empty(letters: usize) -> Self {
        Self { edge: letters, ranges: vec![None; (letters + 1) * (letters + 1)] }
    }

    pub fn between(&self, before: usize, after: usize) -> Option<Range> {
        self.ranges[before * (self.edge + 1) + after]
    }

    fn allow(&mut self, before: usize, after: usize, range: Range) {
        let known = &mut self.ranges[before * (self.edge + 1) + after];
        *known = Some(known.map_or(range, |known| known.hull(range)));
    }

    fn entries(&self) -> impl Iterator<Item = (usize, usize, Range)> {
        self.ranges
            .iter()
            .enumerate()
            .filter_map(|(index, range)| Some((index / (self.edge + 1), index % (self.edge + 1), (*range)?)))
    }

    pub fn admit(&mut self, word: &[usize], weights: &[i32]) {
        let (mut before, mut height) = (self.edge, 0);
        for &letter in word {
            self.allow(before, letter, Range::at(height));
            (before, height) = (letter, height + weights[letter]);
        }
        self.allow(before, self.edge, Range::at(height));
    }

    /// A profile that has every word of this followed by every word of `next`.
    fn then(&self, next: &Profile) -> Profile {
        let (edge, mut both) = (self.edge, Profile::empty(self.edge));
        let endings = || self.entries().filter(|&(_, after, _)| after == edge);
        let Some(total) =
            endings().map(|(.., range)| range).reduce(Range::hull).filter(|_| next.entries().next().is_some())
        else {
            return both;
        };
        self.entries()
            .filter(|&(_, after, _)| after != edge)
            .for_each(|(before, after, range)| both.allow(before, after, range));
        for (before, after, range) in next.entries() {
            if before == edge {
                endings().for_each(|(last, _, height)| both.allow(last, after, height));
            } else {
                both.allow(before, after, total.plus(range));
            }
        }
        both
    }

    pub fn includes(&self, other: &Profile) -> bool {
        other.entries().all(|(before, after, range)| self.between(before, after).is_some_and(|own| own.includes(range)))
    }

    /// The largest finite bound, without its sign.
    pub fn reach(&self) -> i32 {
        self.entries()
            .flat_map(|(.., range)| [range.low.abs(), range.high.abs()])
            .filter(|&bound| bound < FAR)
            .max()
            .unwrap_or(0)
    }
}

/// For each nonterminal of an ε-free grammar, a profile that has all its words. Bounds that keep moving are given up.
pub fn profiles(grammar: &Grammar, weights: &[i32], budget: &Budget) -> Limited<Vec<Profile>> {
    let of_letter = |letter: usize| {
        let mut profile = Profile::empty(weights.len());
        profile.admit(&[letter], weights);
        profile
    };
    let letters: Vec<Profile> = (0..weights.len()).map(of_letter).collect();
    let mut profiles = vec![Profile::empty(weights.len()); grammar.nonterminal_count()];
    for round in 0.. {
        let before = profiles.clone();
        for rule in &grammar.rules {
            budget.spend(rule.right.len() * (4 + weights.len() * weights.len() / 2))?;
            let part = |item: &Item| match *item {
                Item::Terminal(symbol) => &letters[grammar.alphabet.position(symbol).unwrap_or(0)],
                Item::Nonterminal(used) => &profiles[used.index()],
            };
            let Some((first, rest)) = rule.right.split_first() else { continue };
            let whole = rest.iter().fold(part(first).clone(), |front, item| front.then(part(item)));
            for (before, after, mut range) in whole.entries() {
                if let Some(known) = profiles[rule.left.index()]
                    .between(before, after)
                    .filter(|_| round > 6 + grammar.nonterminal_count())
                {
                    range = Range {
                        low: if range.low < known.low { -FAR } else { known.low },
                        high: if range.high > known.high { FAR } else { known.high },
                    };
                }
                profiles[rule.left.index()].allow(before, after, range);
            }
        }
        if profiles == before {
            break;
        }
    }
    Ok(profiles)
}
