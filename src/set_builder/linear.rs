//! Numbers as sums of multiples, and linear conditions as sets of vectors.

use super::syntax::{Comparison, Condition, Number, Operator};
use crate::base::{Budget, Limited};
use crate::regular::{NumberSet, Relation};

/// Keeps every sum and product of coefficients within an `i64`.
const LARGEST: i64 = 1 << 30;

/// A constant plus multiples of terms, which are whatever cannot be taken apart further.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Linear {
    pub terms: Vec<(Number, i64)>,
    pub constant: i64,
}

/// Gives the value of a part of a number, where that is known.
pub type Known<'a> = &'a dyn Fn(&Number) -> Option<i64>;

impl Linear {
    pub fn of(number: &Number) -> Option<Linear> {
        Self::knowing(number, &|_| None)
    }

    /// `None` if a coefficient is too large.
    pub fn knowing(number: &Number, known: Known) -> Option<Linear> {
        let whole = || Some(Linear { terms: vec![(number.clone(), 1)], constant: 0 });
        let (operator, [left, right]) = match (number, known(number)) {
            (&Number::Constant(constant), _) | (_, Some(constant)) => {
                return (constant.abs() <= LARGEST).then_some(Linear { terms: Vec::new(), constant });
            }
            (Number::Apply(operator, operands), _) => {
                (operator, [Self::knowing(&operands[0], known)?, Self::knowing(&operands[1], known)?])
            }
            _ => return whole(),
        };
        match (operator, left.terms.is_empty(), right.terms.is_empty()) {
            (Operator::Add, ..) => left.plus(&right, 1),
            (Operator::Subtract, ..) => left.plus(&right, -1),
            (Operator::Multiply, true, _) => Linear::default().plus(&right, left.constant),
            (Operator::Multiply, _, true) => Linear::default().plus(&left, right.constant),
            (_, true, true) => {
                let value = Number::Constant(left.constant)
                    .apply(*operator, Number::Constant(right.constant))
                    .value_by(&|_| Ok(0.into()));
                Self::of(&Number::Constant(value.ok()?.try_into().ok()?))
            }
            _ => whole(),
        }
    }

    /// Right minus left, less one for `<`, so that the comparison says it is zero or, for an inequality, at least zero.
    pub fn of_comparison(left: &Number, comparison: Comparison, right: &Number, known: Known) -> Option<Linear> {
        let mut gap = Self::knowing(right, known)?.plus(&Self::knowing(left, known)?, -1)?;
        gap.constant -= i64::from(comparison == Comparison::Less);
        Some(gap)
    }

    pub fn plus(mut self, other: &Linear, times: i64) -> Option<Linear> {
        self.constant += other.constant * times;
        for (term, factor) in &other.terms {
            match self.terms.iter_mut().find(|(known, _)| known == term) {
                Some((_, sum)) => *sum += factor * times,
                None => self.terms.push((term.clone(), factor * times)),
            }
        }
        self.terms.retain(|&(_, factor)| factor != 0);
        self.terms.iter().map(|term| term.1).chain([self.constant]).all(|value| value.abs() <= LARGEST).then_some(self)
    }

    /// Whether it only adds up variables and a constant, so that it is never negative.
    pub fn is_plain_sum(&self) -> bool {
        self.constant >= 0 && self.terms.iter().all(|(term, factor)| *factor > 0 && matches!(term, Number::Variable(_)))
    }

    pub fn factor_of(&self, term: &Number) -> i64 {
        self.terms.iter().find(|(known, _)| known == term).map_or(0, |found| found.1)
    }

    pub fn to_number(&self) -> Number {
        let add = |sum: Number, (term, factor): &(Number, i64)| {
            sum.apply(Operator::Add, Number::Constant(*factor).apply(Operator::Multiply, term.clone()))
        };
        self.terms.iter().fold(Number::Constant(self.constant), add)
    }
}

/// Turns conditions on number variables into sets of vectors. Variable v is track `first + v`.
pub struct Vectors<'a> {
    pub first: usize,
    pub tracks: usize,
    pub known: Known<'a>,
    pub budget: &'a Budget,
}

impl Vectors<'_> {
    /// `None` unless the condition is linear, with remainders by constants allowed.
    pub fn of_condition(&self, condition: &Condition) -> Limited<Option<NumberSet>> {
        match condition {
            Condition::All(parts) => self.joined(parts.iter().map(|part| self.of_condition(part)), true),
            Condition::AnyOf(parts) => self.joined(parts.iter().map(|part| self.of_condition(part)), false),
            Condition::Not(inner) => {
                self.of_condition(inner)?.map(|set| set.combined(&set, |inside, _| !inside, self.budget)).transpose()
            }
            Condition::Compare(left, comparison, right) => {
                let relation = if *comparison == Comparison::Equal { Relation::Equal } else { Relation::AtMost };
                Linear::of_comparison(left, *comparison, right, self.known)
                    .map_or(Ok(None), |gap| self.of_gap(&gap, vec![0; self.tracks], relation))
            }
            _ => Ok(None),
        }
    }

    /// The intersection of some sets, or their union.
    pub fn joined(
        &self,
        mut parts: impl Iterator<Item = Limited<Option<NumberSet>>>,
        is_all: bool,
    ) -> Limited<Option<NumberSet>> {
        let keep = if is_all { |one, other| one && other } else { |one, other| one || other };
        parts.try_fold(Some(NumberSet::constant(self.tracks, is_all, self.budget)?), |all, part| {
            all.zip(part?).map(|(all, part)| all.combined(&part, keep, self.budget)).transpose()
        })
    }

    /// The vectors x for which `factors`·x stands in `relation` to the value of `gap`.
    pub fn of_gap(&self, gap: &Linear, mut factors: Vec<i64>, relation: Relation) -> Limited<Option<NumberSet>> {
        for (index, (term, factor)) in gap.terms.iter().enumerate() {
            let Number::Apply(Operator::Modulo, operands) = term else { continue };
            let parts = Linear::knowing(&operands[0], self.known).zip(Linear::knowing(&operands[1], self.known));
            let Some((inner, modulus)) = parts.filter(|(_, modulus)| modulus.terms.is_empty() && modulus.constant > 0)
            else {
                return Ok(None);
            };
            let with_remainder = |remainder: i64| {
                let mut rest = Linear { constant: gap.constant + factor * remainder, ..gap.clone() };
                rest.terms.remove(index);
                let shifted = Linear { constant: inner.constant - remainder, ..inner.clone() };
                let cases = [
                    self.of_gap(&shifted, vec![0; self.tracks], Relation::Congruent(modulus.constant)),
                    self.of_gap(&rest, factors.clone(), relation),
                ];
                self.joined(cases.into_iter(), true)
            };
            return self.joined((0..modulus.constant).map(with_remainder), false);
        }
        for (term, factor) in &gap.terms {
            let Number::Variable(variable) = term else { return Ok(None) };
            factors[self.first + variable] -= factor;
        }
        NumberSet::linear(&factors, relation, gap.constant, self.budget).map(Some)
    }
}
