//! L-systems, which rewrite every symbol at once, and their turtle pictures.

use std::collections::BTreeMap;

use indexmap::IndexMap;
use smallvec::SmallVec;

use super::film::{Album, Frame, Strip};
use super::outcome::Ending;
use crate::base::{Alphabet, Budget, Limited, Symbol, Word};

const MOST_GENERATIONS: usize = 30;
const LONGEST_GENERATION: usize = 40_000;

/// The left side of a rule: a symbol, and the neighbours that it must have. In a 0L system it needs none.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Occurrence {
    pub symbol: Symbol,
    pub before: Word,
    pub after: Word,
}

impl Occurrence {
    pub fn anywhere(symbol: Symbol) -> Self {
        Self { symbol, before: Word::default(), after: Word::default() }
    }

    pub fn has_context(&self) -> bool {
        !self.before.is_empty() || !self.after.is_empty()
    }

    /// Whether some word has a place that both fit.
    fn overlaps(&self, other: &Self) -> bool {
        self.symbol == other.symbol
            && (self.before.ends_with(&other.before) || other.before.ends_with(&self.before))
            && (self.after.starts_with(&other.after) || other.after.starts_with(&self.after))
    }

    /// As in `a < b > c`.
    pub fn written(&self, spell: impl Fn(&[Symbol]) -> String) -> String {
        let before = (!self.before.is_empty()).then(|| format!("{} < ", spell(&self.before)));
        let after = (!self.after.is_empty()).then(|| format!(" > {}", spell(&self.after)));
        before.into_iter().chain([spell(&[self.symbol])]).chain(after).collect()
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct LSystem {
    pub alphabet: Alphabet,
    pub axiom: Word,
    /// Any rule that fits may be used. A symbol that none fits stays.
    pub rules: BTreeMap<Occurrence, Vec<Word>>,
    /// How far `+` and `-` turn, in degrees.
    pub angle: f64,
}

/// The two ends of a line.
pub type Stroke = [(f64, f64); 2];

impl LSystem {
    pub fn listing(&self) -> Vec<String> {
        let rules = self.rules.iter().map(|(left, rights)| {
            format!(
                "{} → {}",
                left.written(|part| Word::from(part).to_string()),
                crate::base::phrase::join(rights, " | ")
            )
        });
        std::iter::once(format!("axiom: {}", self.axiom)).chain(rules).collect()
    }

    fn rules_for(&self, symbol: Symbol) -> impl Iterator<Item = (&Occurrence, &Vec<Word>)> {
        self.rules.range(Occurrence::anywhere(symbol)..).take_while(move |(left, _)| left.symbol == symbol)
    }

    pub fn is_deterministic(&self) -> bool {
        let has_rival =
            |left: &Occurrence| self.rules_for(left.symbol).any(|(other, _)| other != left && other.overlaps(left));
        self.rules.iter().all(|(left, rights)| rights.len() == 1 && !has_rival(left))
    }

    /// What the symbol at `place` can become; at least one thing.
    fn successors<'a>(&'a self, word: &'a [Symbol], place: usize) -> SmallVec<[&'a [Symbol]; 4]> {
        let fits =
            |left: &Occurrence| word[..place].ends_with(&left.before) && word[place + 1..].starts_with(&left.after);
        let fitting = self.rules_for(word[place]).filter(|(left, _)| fits(left));
        let mut rights: SmallVec<_> = fitting.flat_map(|(_, rights)| rights.iter().map(|right| &right[..])).collect();
        rights.extend(rights.is_empty().then_some(&word[place..=place]));
        rights
    }

    /// The symbols that might vanish in some number of steps.
    fn mortal(&self) -> Alphabet {
        let mut mortal = Alphabet::default();
        let vanishes = |mortal: &Alphabet, symbol, rights: &[Word]| {
            !mortal.contains(symbol) && rights.iter().any(|right| mortal.foreign_in(right).is_none())
        };
        while let Some((left, _)) = self.rules.iter().find(|(left, rights)| vanishes(&mortal, left.symbol, rights)) {
            mortal.insert(left.symbol);
        }
        mortal
    }

    /// Every word that could still lead to one of `length` letters, each with the number of the word before it.
    /// Symbols that cannot vanish never become fewer, so that bounds the search.
    pub fn words_towards(
        &self,
        length: usize,
        goal: Option<&Word>,
        budget: &Budget,
    ) -> Limited<IndexMap<Word, Option<usize>>> {
        let mortal = self.mortal();
        let lasting = |word: &[Symbol]| word.iter().filter(|&&symbol| !mortal.contains(symbol)).count();
        let (mut words, mut next, mut bytes) = (IndexMap::from([(self.axiom.clone(), None)]), 0, 0);
        while let Some((word, _)) = words.get_index(next).filter(|_| goal.is_none_or(|goal| !words.contains_key(goal)))
        {
            let mut partial = vec![(Vec::new(), 0)];
            for place in 0..word.len() {
                let rights = self.successors(word, place);
                budget.spend(partial.len() * rights.len() * (2 + if rights.len() > 1 { word.len() } else { 0 }))?;
                partial = std::iter::repeat_n(partial, rights.len())
                    .zip(&rights)
                    .flat_map(|(all, right)| all.into_iter().map(move |own| (own, right)))
                    .map(|((mut so_far, count), right): ((Vec<Symbol>, usize), &&[Symbol])| {
                        so_far.extend(right.iter());
                        (so_far, count + lasting(right))
                    })
                    .filter(|&(_, count)| count <= length)
                    .collect();
                if rights.len() > 1 {
                    partial.sort_unstable();
                    partial.dedup();
                }
                budget.allow_bytes(bytes + partial.iter().map(|(so_far, _)| 64 + 16 * so_far.len()).sum::<usize>())?;
            }
            for (word, _) in partial {
                bytes += 100 + 8 * word.len();
                words.entry(word.into()).or_insert(Some(next));
            }
            next += 1;
        }
        Ok(words)
    }

    /// The generations up to the word; if it never comes, the first generations.
    pub fn history(&self, word: &Word, budget: &Budget) -> Limited<(Vec<Word>, Ending)> {
        let words = self.words_towards(word.len(), Some(word), budget)?;
        let back: Vec<Word> =
            std::iter::successors(words.get_key_value(word), |(_, before)| words.get_index((**before)?))
                .map(|(word, _)| word.clone())
                .collect();
        Ok(match back.is_empty() {
            true => (
                self.generations(word.len()),
                Ending::Rejects("no generation is this word, and later ones are too long or repeat.".to_owned()),
            ),
            false => (back.into_iter().rev().collect(), Ending::Accepts),
        })
    }

    /// The first generations, by each symbol's first rule, until one is longer than `length`.
    pub fn generations(&self, length: usize) -> Vec<Word> {
        let next = |word: &Word| {
            let next: Word = (0..word.len())
                .flat_map(|place| self.successors(word, place)[0])
                .copied()
                .take(LONGEST_GENERATION + 1)
                .collect();
            Some(next).filter(|next| word.len() <= length && next.len() <= LONGEST_GENERATION && next != word)
        };
        std::iter::successors(Some(self.axiom.clone()), next).take(MOST_GENERATIONS).collect()
    }

    pub fn film(generations: &[Word], ending: Ending) -> Album {
        let frame = |(number, word): (usize, &Word)| Frame {
            strips: vec![Strip::near("Word", word.len(), 0..0, |place| word[place].to_string())],
            sentence: format!("Generation {number} has {}.", crate::base::phrase::count(word.len(), "symbol")),
            generation: Some(word.clone()),
            ..Frame::default()
        };
        Album(generations.iter().enumerate().map(frame).collect(), ending)
    }

    pub fn draws(&self) -> bool {
        ['F', 'G', 'g'].into_iter().any(|letter| self.alphabet.contains(letter.into()))
    }

    /// `F`, `G` and `g` draw, `f` moves, `+` and `-` turn, `[` and `]` save and restore. The turtle starts facing up.
    pub fn turtle(&self, word: &[Symbol]) -> Vec<Stroke> {
        let (mut place, mut heading, mut saved, mut strokes) = ((0.0, 0.0), 90.0_f64, Vec::new(), Vec::new());
        for command in word.iter().filter_map(|symbol| symbol.as_char()) {
            match command {
                'F' | 'G' | 'g' | 'f' => {
                    let (sine, cosine) = heading.to_radians().sin_cos();
                    let from = place;
                    place = (from.0 + cosine, from.1 + sine);
                    strokes.extend((command != 'f').then_some([from, place]));
                }
                '+' => heading += self.angle,
                '-' | '−' => heading -= self.angle,
                '[' => saved.push((place, heading)),
                ']' => (place, heading) = saved.pop().unwrap_or((place, heading)),
                _ => {}
            }
        }
        strokes
    }
}
