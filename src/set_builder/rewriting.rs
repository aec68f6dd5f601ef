//! Ways to say a builder differently, which bring it nearer to what can be compiled. Each keeps the language.

use super::approximation::approximation;
use super::arithmetic::Values;
use super::ceilings::tightest_ceiling;
use super::linear::Linear;
use super::syntax::{
    Builder, Comparison, Condition, Number, Operator, Pattern, Piece, Place, Set, SetOperator, Sort, Variable,
    has_choice, variables_of,
};
use crate::base::{Alphabet, Budget, Limited};
use crate::regular::first_words;

/// A variable with no more values than this may be written out case by case.
const MOST_CASES: usize = 200;

/// Puts a number or a word in the place of a variable.
enum Replacement {
    Number(Number),
    Word(Pattern),
}

struct Substitution(usize, Replacement);

impl Substitution {
    fn number(&self, number: &Number) -> Number {
        match (number, &self.1) {
            (Number::Variable(variable), Replacement::Number(value)) if *variable == self.0 => value.clone(),
            (Number::Apply(operator, operands), _) => {
                self.number(&operands[0]).apply(*operator, self.number(&operands[1]))
            }
            (Number::Length(word), _) => Number::Length(self.pattern(word)),
            (Number::Count(word, counted), _) => Number::Count(self.pattern(word), counted.clone()),
            (Number::Binary(word), _) => Number::Binary(self.pattern(word)),
            _ => number.clone(),
        }
    }

    fn pattern(&self, pattern: &[Piece]) -> Pattern {
        let piece = |piece: &Piece| match (piece, &self.1) {
            (Piece::Variable(variable), Replacement::Word(value)) if *variable == self.0 => value.clone(),
            (Piece::Reverse(inner), _) => vec![Piece::Reverse(self.pattern(inner))],
            (Piece::Power(body, exponent), _) => vec![Piece::Power(self.pattern(body), self.number(exponent))],
            _ => vec![piece.clone()],
        };
        pattern.iter().flat_map(piece).collect()
    }

    fn condition(&self, condition: &Condition) -> Condition {
        match condition {
            Condition::All(parts) => Condition::All(parts.iter().map(|part| self.condition(part)).collect()),
            Condition::AnyOf(parts) => Condition::AnyOf(parts.iter().map(|part| self.condition(part)).collect()),
            Condition::Not(inner) => Condition::Not(Box::new(self.condition(inner))),
            Condition::Compare(left, comparison, right) => {
                Condition::Compare(self.number(left), *comparison, self.number(right))
            }
            Condition::Prime(number) => Condition::Prime(self.number(number)),
            Condition::Has(whole, place, part) => Condition::Has(self.pattern(whole), *place, self.pattern(part)),
            Condition::At(whole, position, letter) => {
                Condition::At(self.pattern(whole), self.number(position), self.pattern(letter))
            }
        }
    }

    fn builder(&self, builder: &Builder) -> Builder {
        let conditions = builder.conditions.iter().map(|condition| self.condition(condition)).collect();
        Builder { variables: builder.variables.clone(), pattern: self.pattern(&builder.pattern), conditions }
    }
}

fn at_least_zero(number: Number) -> Condition {
    Condition::Compare(Number::Constant(0), Comparison::AtMost, number)
}

impl Builder {
    fn fresh_number(&mut self) -> Number {
        self.variables.push(Variable { name: String::new(), sort: Sort::Number });
        Number::Variable(self.variables.len() - 1)
    }

    fn without_condition(&self, index: usize) -> Builder {
        let mut rest = self.clone();
        rest.conditions.remove(index);
        rest
    }

    /// Each comparison among the conditions, with its place and the number that it says is zero or at least zero.
    fn gaps(&self) -> impl Iterator<Item = (usize, Comparison, Linear)> {
        self.conditions.iter().enumerate().filter_map(|(index, condition)| match condition {
            Condition::Compare(left, comparison, right) => {
                Some((index, *comparison, Linear::of_comparison(left, *comparison, right, &|_| None)?))
            }
            _ => None,
        })
    }

    /// Conjunctions become lists, and negations move inward as far as comparisons.
    pub fn flattened(&self) -> Builder {
        let (mut pending, mut conditions): (Vec<Condition>, _) =
            (self.conditions.iter().rev().cloned().collect(), Vec::new());
        let negate_all = |parts: Vec<Condition>| parts.into_iter().map(Condition::negated).collect();
        while let Some(condition) = pending.pop() {
            match condition {
                Condition::All(parts) => pending.extend(parts.into_iter().rev()),
                Condition::Not(inner) => match *inner {
                    Condition::AnyOf(parts) => pending.push(Condition::All(negate_all(parts))),
                    Condition::All(parts) => conditions.push(Condition::AnyOf(negate_all(parts))),
                    Condition::Compare(left, Comparison::Less, right) => {
                        conditions.push(Condition::Compare(right, Comparison::AtMost, left))
                    }
                    Condition::Compare(left, Comparison::AtMost, right) => {
                        conditions.push(Condition::Compare(right, Comparison::Less, left))
                    }
                    inner => conditions.push(inner.negated()),
                },
                other => conditions.push(other),
            }
        }
        Builder { conditions, ..self.clone() }
    }

    /// The ways to rewrite it, the most promising first. `is_regular` says which conditions need no help.
    pub fn rewritings(&self, is_regular: &[bool], alphabet: &Alphabet, budget: &Budget) -> Limited<Vec<Set>> {
        let safe = [
            self.reversal(),
            self.without_hidden_number(),
            self.by_definition(is_regular),
            self.by_cases(alphabet, budget)?,
        ];
        let others = [self.by_alternatives(is_regular), self.with_slack(is_regular), self.with_plain_exponents()];
        Ok(safe.into_iter().chain(others).flatten().collect())
    }

    /// {w^R | …} is the reversal of {w | …}.
    fn reversal(&self) -> Option<Set> {
        let [Piece::Reverse(pattern)] = &self.pattern[..] else { return None };
        Some(Set::Reverse(Box::new(Builder { pattern: pattern.clone(), ..self.clone() }.into())))
    }

    /// A number that is not in the pattern and that an equation fixes, as k is in |w| = 3k + 1, can go.
    fn without_hidden_number(&self) -> Option<Set> {
        let shown = variables_of(&self.pattern);
        let is_hidden =
            |term: &&(Number, i64)| matches!(term.0, Number::Variable(variable) if !shown.contains(&variable));
        let mut equations = self.gaps().filter(|(_, comparison, _)| *comparison == Comparison::Equal);
        let (index, gap, (hidden, factor)) = equations
            .find_map(|(index, _, gap)| gap.terms.iter().find(is_hidden).cloned().map(|term| (index, gap, term)))?;
        let Number::Variable(variable) = hidden else { return None };
        // `multiple` is |factor| times the hidden number.
        let multiple = Linear::default().plus(&gap.plus(&Linear::of(&hidden)?, -factor)?, -factor.signum())?;
        let rewritten = |condition: &Condition| match condition {
            _ if !condition.variables().contains(&variable) => Some(condition.clone()),
            _ if factor.abs() == 1 => {
                Some(Substitution(variable, Replacement::Number(multiple.to_number())).condition(condition))
            }
            Condition::Compare(left, comparison, right) => {
                let gap = Linear::of_comparison(left, *comparison, right, &|_| None)?;
                let (own, comparison) = (
                    gap.factor_of(&hidden),
                    if *comparison == Comparison::Equal { *comparison } else { Comparison::AtMost },
                );
                let scaled = Linear::default()
                    .plus(&gap.plus(&Linear::of(&hidden)?, -own)?, factor.abs())?
                    .plus(&multiple, own)?;
                Some(Condition::Compare(Number::Constant(0), comparison, scaled.to_number()))
            }
            _ => None,
        };
        let divides = Condition::Compare(
            multiple.to_number().apply(Operator::Modulo, Number::Constant(factor.abs())),
            Comparison::Equal,
            Number::Constant(0),
        );
        let kept = self.without_condition(index).conditions.iter().map(rewritten).collect::<Option<Vec<_>>>()?;
        let conditions: Vec<Condition> = kept
            .into_iter()
            .chain([at_least_zero(multiple.to_number())])
            .chain((factor.abs() > 1).then_some(divides))
            .collect();
        conditions
            .iter()
            .all(|condition| !condition.variables().contains(&variable))
            .then(|| Builder { conditions, ..self.clone() }.into())
    }

    /// {w | w = P, …} is an intersection with {P | …}; and a word that only `in` speaks of is any word of that set.
    fn by_definition(&self, is_regular: &[bool]) -> Option<Set> {
        let (index, variable, definition) =
            self.conditions.iter().enumerate().filter(|&(index, _)| !is_regular[index]).find_map(
                |(index, condition)| match condition {
                    Condition::Has(whole, Place::Whole, part) => match whole[..] {
                        [Piece::Variable(variable)] if !variables_of(part).contains(&variable) => {
                            Some((index, variable, part))
                        }
                        _ => None,
                    },
                    _ => None,
                },
            )?;
        let mut rest = self.without_condition(index);
        let (own, others): (Vec<Condition>, Vec<Condition>) =
            rest.conditions.drain(..).partition(|condition| condition.variables().contains(&variable));
        let is_used_once = variables_of(&self.pattern).iter().filter(|&&used| used == variable).count() == 1
            && self.pattern.contains(&Piece::Variable(variable));
        if self.pattern == [Piece::Variable(variable)]
            && own.iter().flat_map(Condition::variables).all(|used| used == variable)
        {
            let defined = Builder { pattern: definition.clone(), conditions: others, ..rest.clone() };
            return Some(Set::pair(SetOperator::Intersect, defined.into(), Builder { conditions: own, ..rest }.into()));
        }
        let may_copy = !has_choice(definition) || (is_used_once && own.is_empty());
        may_copy.then(|| {
            Substitution(variable, Replacement::Word(definition.clone()))
                .builder(&Builder { conditions: [own, others].concat(), ..rest })
                .into()
        })
    }

    /// Writes out a variable that has few values.
    fn by_cases(&self, alphabet: &Alphabet, budget: &Budget) -> Limited<Option<Set>> {
        let cases = |variable: usize, values: Vec<Replacement>| {
            Set::Union(values.into_iter().map(|value| Substitution(variable, value).builder(self).into()).collect())
        };
        for (variable, domain) in self.conditions.iter().filter_map(Condition::as_domain) {
            let words = first_words(&approximation(domain, alphabet, budget)?, MOST_CASES + 1, usize::MAX, budget)?;
            if words.len() <= MOST_CASES {
                return Ok(Some(cases(
                    variable,
                    words
                        .iter()
                        .map(|word| Replacement::Word(word.iter().copied().map(Piece::Letter).collect()))
                        .collect(),
                )));
            }
        }
        let ceiling = tightest_ceiling(
            &self.conditions.iter().collect::<Vec<_>>(),
            &Values(vec![None; self.variables.len()]),
            budget,
        )?;
        let few = ceiling.filter(|&(_, ceiling)| ceiling < MOST_CASES as i64);
        Ok(few.map(|(variable, ceiling)| {
            cases(variable, (0..=ceiling).map(|value| Replacement::Number(Number::Constant(value))).collect())
        }))
    }

    /// A choice between conditions is a union, and so is ≠.
    fn by_alternatives(&self, is_regular: &[bool]) -> Option<Set> {
        let (index, alternatives) = self
            .conditions
            .iter()
            .enumerate()
            .filter(|&(index, _)| !is_regular[index])
            .find_map(|(index, condition)| match condition {
                Condition::AnyOf(parts) => Some((index, parts.clone())),
                Condition::Not(inner) => match &**inner {
                    Condition::Compare(left, _, right) => Some((
                        index,
                        [(left, right), (right, left)]
                            .map(|(small, large)| Condition::Compare(small.clone(), Comparison::Less, large.clone()))
                            .into(),
                    )),
                    _ => None,
                },
                _ => None,
            })?;
        let with = |alternative: Condition| {
            let mut builder = self.without_condition(index);
            builder.conditions.push(alternative);
            builder.into()
        };
        Some(Set::Union(alternatives.into_iter().map(with).collect()))
    }

    /// n ≤ m becomes m = n + d for a new d, and an equation that gives a number as a sum is put in.
    fn with_slack(&self, is_regular: &[bool]) -> Option<Set> {
        let signs = |(index, comparison, gap): (usize, Comparison, Linear)| {
            let opposite = Linear::default().plus(&gap, -1).filter(|_| comparison == Comparison::Equal);
            [Some(gap), opposite].into_iter().flatten().map(move |gap| (index, comparison, gap))
        };
        self.gaps().filter(|&(index, ..)| !is_regular[index]).flat_map(signs).find_map(|(index, comparison, gap)| {
            let variable = gap
                .terms
                .iter()
                .find_map(|term| if let (Number::Variable(variable), 1) = term { Some(*variable) } else { None })?;
            let sum = Linear::of(&Number::Variable(variable))?.plus(&gap, -1)?;
            sum.is_plain_sum().then_some(())?;
            let mut rest = self.without_condition(index);
            let value = if comparison == Comparison::Equal {
                sum.to_number()
            } else {
                sum.to_number().apply(Operator::Add, rest.fresh_number())
            };
            Some(Substitution(variable, Replacement::Number(value)).builder(&rest).into())
        })
    }

    /// Gives an exponent that is no plain sum a variable of its own.
    fn with_plain_exponents(&self) -> Option<Set> {
        let is_plain = |exponent: &Number| Linear::of(exponent).is_some_and(|sum| sum.is_plain_sum());
        let place =
            self.pattern.iter().position(|piece| matches!(piece, Piece::Power(_, exponent) if !is_plain(exponent)))?;
        let mut builder = self.clone();
        let fresh = builder.fresh_number();
        if let Piece::Power(_, exponent) = &mut builder.pattern[place] {
            builder.conditions.push(Condition::Compare(
                std::mem::replace(exponent, fresh.clone()),
                Comparison::Equal,
                fresh,
            ));
        }
        Some(builder.into())
    }
}
