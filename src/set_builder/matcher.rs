//! Matches a pattern against a word in every possible way, giving values to its variables as it goes.

use std::collections::BTreeSet;

use num_traits::ToPrimitive;

use super::arithmetic::{Value, Values};
use super::syntax::{Comparison, Number, Piece, Set, has_choice};
use crate::base::{Budget, Exhausted, Limited, Symbol};

/// What is known so far.
#[derive(Clone, Default)]
pub struct Match<'a> {
    pub values: Values,
    /// Exponents that could not be evaluated yet: a count, and how it must compare to the exponent.
    pub counts: Vec<(usize, Comparison, &'a Number)>,
}

/// Called with the position reached; `true` ends the search.
pub type Then<'t, 'a> = &'t mut dyn FnMut(usize, &mut Match<'a>) -> Limited<bool>;

pub struct Matcher<'m> {
    pub is_member: &'m dyn Fn(&Set, &[Symbol]) -> Limited<bool>,
    pub budget: &'m Budget,
}

impl Matcher<'_> {
    /// Matches the pattern from `start`. If `to_end`, only matches that reach the end of the word count.
    pub fn run<'a>(
        &self,
        pattern: &'a [Piece],
        word: &[Symbol],
        (mut start, to_end): (usize, bool),
        found: &mut Match<'a>,
        then: Then<'_, 'a>,
    ) -> Limited<bool> {
        self.budget.spend(2)?;
        let mut pattern = pattern;
        while let [Piece::Letter(letter), rest @ ..] = pattern {
            if word.get(start) != Some(letter) {
                return Ok(false);
            }
            (start, pattern) = (start + 1, rest);
        }
        let Some((piece, rest)) = pattern.split_first() else {
            return Ok((!to_end || start == word.len()) && then(start, found)?);
        };
        let must_end = to_end && rest.is_empty();
        let mut go_on = |end: usize, found: &mut Match<'a>| self.run(rest, word, (end, to_end), found, then);
        if let Piece::Power(body, exponent) = piece {
            return self.power((body, exponent), word, (start, must_end), found, &mut go_on);
        }
        let own = std::slice::from_ref(piece);
        if found.values.knows_pattern(own) && !has_choice(own) {
            let spelled = found.values.word(own, self.budget)?;
            return Ok(word[start..].starts_with(&spelled) && go_on(start + spelled.len(), found)?);
        }
        for end in if must_end { word.len() } else { start }..=word.len() {
            let part = &word[start..end];
            self.budget.spend(1 + part.len() / 4)?;
            let is_done = match piece {
                Piece::Variable(variable) => {
                    found.values.0[*variable] = Some(Value::Word(part.into()));
                    let is_done = go_on(end, found);
                    found.values.0[*variable] = None;
                    is_done?
                }
                Piece::Reverse(inner) => {
                    let reversed: Vec<Symbol> = part.iter().rev().copied().collect();
                    self.run(inner, &reversed, (0, true), found, &mut |_, found| go_on(end, found))?
                }
                Piece::Any(set) => (self.is_member)(set, part)? && go_on(end, found)?,
                Piece::Letter(_) | Piece::Power(..) => false,
            };
            if is_done {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn power<'a>(
        &self,
        (body, exponent): (&'a [Piece], &'a Number),
        word: &[Symbol],
        (start, to_end): (usize, bool),
        found: &mut Match<'a>,
        then: Then<'_, 'a>,
    ) -> Limited<bool> {
        // `AtMost` says that further copies would add nothing, so that any greater exponent does as well.
        let mut counted = |count: usize, comparison: Comparison, end: usize, found: &mut Match<'a>| {
            if to_end && end < word.len() {
                return Ok(false);
            } else if found.values.knows_number(exponent) {
                return Ok(
                    comparison.holds(&count.into(), &found.values.number(exponent, self.budget)?) && then(end, found)?
                );
            }
            if let (Number::Variable(variable), Comparison::Equal) = (exponent, comparison) {
                found.values.0[*variable] = Some(Value::Number(count.into()));
                let is_done = then(end, found);
                found.values.0[*variable] = None;
                is_done
            } else {
                found.counts.push((count, comparison, exponent));
                let is_done = then(end, found);
                found.counts.pop();
                is_done
            }
        };
        if counted(0, Comparison::Equal, start, found)? {
            return Ok(true);
        }
        self.run(body, word, (start, false), found, &mut |first_end, found| {
            let wanted =
                found.values.knows_number(exponent).then(|| found.values.number(exponent, self.budget)).transpose()?;
            let most = wanted.map_or(usize::MAX, |wanted| wanted.max(0.into()).to_usize().unwrap_or(usize::MAX));
            let mut ends = BTreeSet::from([first_end]);
            for count in (1..).take_while(|&count| count <= most) {
                let mut next = BTreeSet::new();
                for &end in &ends {
                    self.next_copies(body, word, (&word[start..first_end], end), found, &mut next)?;
                }
                let comparison = if next == ends { Comparison::AtMost } else { Comparison::Equal };
                for &end in &ends {
                    if counted(count, comparison, end, found)? {
                        return Ok(true);
                    }
                }
                if next.is_empty() || std::mem::replace(&mut ends, next) == ends {
                    break;
                }
            }
            Ok(false)
        })
    }

    /// Adds the positions at which one more copy can end. Without a choice in it, a copy repeats the first.
    fn next_copies<'a>(
        &self,
        body: &'a [Piece],
        word: &[Symbol],
        (first, from): (&[Symbol], usize),
        found: &mut Match<'a>,
        ends: &mut BTreeSet<usize>,
    ) -> Limited<()> {
        self.budget.spend(4)?;
        if !has_choice(body) {
            ends.extend(word[from..].starts_with(first).then_some(from + first.len()));
        } else if found.values.knows_pattern(body) {
            self.run(body, word, (from, false), found, &mut |end, _| {
                ends.insert(end);
                Ok(false)
            })?;
        } else {
            return Err(Exhausted::Search);
        }
        Ok(())
    }
}
