//! Conditions as machines over tagged letters: a finite automaton where one suffices, and otherwise one counter.

use indexmap::IndexSet;
use num_integer::Integer;

use super::arithmetic::{Values, is_prime};
use super::linear::Linear;
use super::syntax::{Builder, Comparison, Condition, Number, Operator, Piece, Place, Set, SetOperator, variables_of};
use super::tagged::Tags;
use crate::base::{Alphabet, Budget, Limited, Names, StateId, Steps, Symbol, Word};
use crate::context_free::{Acceptance, Pda, PdaMove, Top};
use crate::regular::constructions::{Combination, preimage, product};
use crate::regular::{Dfa, Nfa, minimal_dfa, minimized};

/// A counter's constants and weights may be this large.
const LARGEST_STEP: i64 = 64;

pub struct Filters<'a> {
    pub tags: &'a Tags<'a>,
    /// Gives the automaton of a set, if it is found to be regular.
    pub of_set: &'a dyn Fn(&Set) -> Limited<Option<Nfa>>,
    pub budget: &'a Budget,
}

/// How a measure of the word changes with each tagged letter: it is multiplied, and then something is added.
type Effects = Vec<(i64, i64)>;

impl Filters<'_> {
    fn constant(&self, holds: bool) -> Dfa {
        let alphabet = self.tags.alphabet();
        Dfa::from_table(alphabet.clone(), vec![holds], vec![StateId::new(0); alphabet.len()])
    }

    pub fn combined(&self, parts: &[Dfa], combination: Combination) -> Limited<Dfa> {
        parts.iter().try_fold(self.constant(combination == Combination::Both), |all, part| {
            minimal_dfa(
                &product([&all.to_nfa(), &part.to_nfa()], combination, &mut Steps::off(), self.budget)?,
                self.budget,
            )
        })
    }

    /// A complete DFA for the tagged words that meet the condition, if it is in the regular fragment.
    pub fn automaton(&self, condition: &Condition) -> Limited<Option<Dfa>> {
        let of_parts = |parts: &[Condition], combination| {
            parts
                .iter()
                .map(|part| self.automaton(part))
                .collect::<Limited<Option<Vec<_>>>>()?
                .map(|parts| self.combined(&parts, combination))
                .transpose()
        };
        let any = |copies: Option<u32>| Piece::Any(Set::Repeat(Box::new(Set::Letters), copies.unwrap_or(0), copies));
        match condition {
            Condition::All(parts) => of_parts(parts, Combination::Both),
            Condition::AnyOf(parts) => of_parts(parts, Combination::Either),
            Condition::Not(inner) => Ok(self.automaton(inner)?.map(Dfa::complemented)),
            Condition::Compare(left, comparison, right) => {
                match Linear::of_comparison(left, *comparison, right, &|_| None) {
                    Some(gap) => self
                        .numeric(&gap, &|value| if *comparison == Comparison::Equal { value == 0 } else { value >= 0 }),
                    None => Ok(None),
                }
            }
            Condition::Prime(number) if condition.variables().is_empty() => {
                Ok(Some(self.constant(is_prime(&Values::default().number(number, self.budget)?, self.budget)?)))
            }
            Condition::Prime(_) => Ok(None),
            Condition::Has(whole, place, part) => {
                let padding = |places: [Place; 2]| places.contains(place).then(|| any(None));
                self.word_filter(
                    whole,
                    padding([Place::Anywhere, Place::End])
                        .into_iter()
                        .chain(part.clone())
                        .chain(padding([Place::Anywhere, Place::Start]))
                        .collect(),
                )
            }
            Condition::At(whole, position, letter) => {
                let Some(position) =
                    Linear::of(position).filter(|position| position.terms.is_empty()).map(|position| position.constant)
                else {
                    return Ok(None);
                };
                let letter = Set::pair(
                    SetOperator::Intersect,
                    Builder { pattern: letter.clone(), ..Builder::default() }.into(),
                    Set::Letters,
                );
                let mut pieces =
                    vec![any(Some(position.unsigned_abs().saturating_sub(1) as u32)), Piece::Any(letter), any(None)];
                match position {
                    _ if condition.variables().len() > variables_of(whole).len() => return Ok(None),
                    0 => return Ok(Some(self.constant(false))),
                    ..0 => pieces.reverse(),
                    _ => {}
                }
                self.word_filter(whole, pieces)
            }
        }
    }

    /// The tagged words in which `whole` spells a word of `shape`. It must be fixed, or variables in the order of the
    /// pattern, or one of them reversed.
    fn word_filter(&self, whole: &[Piece], shape: Vec<Piece>) -> Limited<Option<Dfa>> {
        if !variables_of(&shape).is_empty() {
            return Ok(None);
        }
        let Some(mut language) = (self.of_set)(&Builder { pattern: shape, ..Builder::default() }.into())? else {
            return Ok(None);
        };
        if variables_of(whole).is_empty() {
            return Ok(Some(
                self.constant(language.accepts(&Values::default().word(whole, self.budget)?, self.budget)?),
            ));
        }
        let mut whole = whole;
        if let [Piece::Reverse(inner)] = whole {
            (whole, language) = (inner, language.reversed());
        }
        let mut shown = self.tags.builder.pattern.iter();
        let is_in_order =
            whole.iter().all(|piece| matches!(piece, Piece::Variable(_)) && shown.any(|other| other == piece));
        if !is_in_order {
            return Ok(None);
        }
        let (tags, read) = (self.tags.all(), variables_of(whole));
        let image = |&symbol: &Symbol| {
            (
                symbol,
                tags.iter()
                    .find(|tag| tag.0 == symbol && read.contains(&tag.1))
                    .and_then(|tag| tag.2)
                    .into_iter()
                    .collect::<Word>(),
            )
        };
        let images: Vec<(Symbol, Word)> = self.tags.alphabet().iter().map(image).collect();
        minimal_dfa(&preimage(&language, &images, &mut Steps::off(), self.budget)?, self.budget).map(Some)
    }

    /// `None` for a measure that the tagged letters do not show.
    fn effects(&self, measure: &Number) -> Option<Effects> {
        let (word, counted) = match measure {
            Number::Variable(variable) => (&vec![Piece::Variable(*variable)], None),
            Number::Length(word) | Number::Binary(word) => (word, None),
            Number::Count(word, counted) if counted.len() == 1 => (word, Some(counted[0])),
            _ => return None,
        };
        let (tags, read, is_binary) = (self.tags.all(), variables_of(word), matches!(measure, Number::Binary(_)));
        let is_plain = |piece: &Piece| {
            matches!(piece, Piece::Variable(_))
                || (!is_binary && matches!(piece, Piece::Reverse(inner) if matches!(inner[..], [Piece::Variable(_)])))
        };
        (word.iter().all(is_plain)
            && (!is_binary || word.len() == 1)
            && read.iter().all(|variable| tags.iter().any(|tag| tag.1 == *variable)))
        .then_some(())?;
        let effect = |symbol: &Symbol| match tags.iter().find(|tag| tag.0 == *symbol && read.contains(&tag.1)) {
            Some(&(_, _, letter)) if is_binary => (2, i64::from(letter == Some('1'.into()))),
            Some(&(_, variable, letter)) if counted.is_none() || counted == letter => {
                (1, read.iter().filter(|&&used| used == variable).count() as i64)
            }
            _ => (1, 0),
        };
        Some(self.tags.alphabet().iter().map(effect).collect())
    }

    /// Tracks each measure exactly up to a threshold, and beyond it only modulo a period. That is enough if the
    /// measures outside remainders all push the same way.
    fn numeric(&self, gap: &Linear, passes: &dyn Fn(i64) -> bool) -> Limited<Option<Dfa>> {
        let (mut measures, mut period, mut threshold) = (Vec::new(), 1, gap.constant.abs() + 1);
        let mut pending: Vec<(&Number, Option<i64>)> =
            gap.terms.iter().map(|(term, factor)| (term, Some(*factor))).collect();
        let mut direct: Vec<(&Number, i64)> = Vec::new();
        while let Some((term, factor)) = pending.pop() {
            match (term, factor) {
                (Number::Apply(Operator::Modulo, operands), _) => {
                    let Some(modulus) =
                        Linear::of(&operands[1]).filter(|modulus| modulus.terms.is_empty() && modulus.constant > 0)
                    else {
                        return Ok(None);
                    };
                    (period, threshold) =
                        (modulus.constant.lcm(&period), threshold + factor.unwrap_or(0).abs() * modulus.constant);
                    self.budget.allow(period.max(threshold) as usize, "states")?;
                    pending.push((&operands[0], None));
                }
                (Number::Apply(Operator::Power, operands), None) if matches!(operands[1], Number::Constant(0..)) => {
                    pending.push((&operands[0], None))
                }
                (Number::Apply(Operator::Power, _), _) | (Number::Apply(..), Some(_)) => return Ok(None),
                (Number::Apply(_, operands), None) => pending.extend(operands.iter().map(|operand| (operand, None))),
                (Number::Constant(_), _) => {}
                (measure, _) => {
                    direct.extend(factor.map(|factor| (measure, factor)));
                    measures.extend((!measures.contains(&measure)).then_some(measure));
                }
            }
        }
        let effects: Option<Vec<Effects>> = measures.iter().map(|measure| self.effects(measure)).collect();
        let Some(effects) = effects.filter(|_| direct.windows(2).all(|pair| (pair[0].1 > 0) == (pair[1].1 > 0))) else {
            return Ok(None);
        };
        let thresholds: Vec<i64> = measures
            .iter()
            .map(|measure| if direct.iter().any(|own| own.0 == *measure) { threshold } else { 0 })
            .collect();
        let (alphabet, whole) = (self.tags.alphabet(), gap.to_number());
        let mut states = IndexSet::from([vec![0i64; measures.len()]]);
        let (mut accepting, mut table) = (Vec::new(), Vec::new());
        while let Some(values) = states.get_index(accepting.len()).cloned() {
            self.budget.spend(40 + 8 * alphabet.len())?;
            let value = whole.value_by(&|leaf| {
                Ok(measures.iter().position(|&measure| measure == leaf).map_or(0, |index| values[index]).into())
            })?;
            accepting.push(passes(value.clamp((-1).into(), 1.into()).try_into().unwrap_or(0)));
            for column in 0..alphabet.len() {
                let step = |((value, effects), &threshold): ((&i64, &Effects), &i64)| match value * effects[column].0
                    + effects[column].1
                {
                    next if next < threshold => next,
                    next => threshold + (next - threshold) % period,
                };
                table.push(StateId::new(
                    states.insert_full(values.iter().zip(&effects).zip(&thresholds).map(step).collect()).0,
                ));
            }
        }
        minimized(&Dfa::from_table(alphabet, accepting, table), self.budget).map(Some)
    }

    /// A PDA for the tagged words that meet all the conditions, if they only compare one sum of counts with constants.
    pub fn counter(&self, conditions: &[&Condition]) -> Option<Pda> {
        let mut weights: Option<Vec<i64>> = None;
        let mut reach = 0;
        let all = Condition::All(conditions.iter().copied().cloned().collect());
        self.holds_at(&all, 0, &mut weights, &mut reach)?;
        let verdicts: Vec<bool> = (-reach - 1..=reach + 1)
            .map(|height| self.holds_at(&all, height, &mut weights, &mut { reach }))
            .collect::<Option<_>>()?;
        Some(counting_pda(&self.tags.alphabet(), &weights?, &verdicts))
    }

    /// Whether the condition holds when the counter is at `height`. The first comparison settles the weights, and
    /// `reach` grows to the largest constant.
    fn holds_at(
        &self,
        condition: &Condition,
        height: i64,
        weights: &mut Option<Vec<i64>>,
        reach: &mut i64,
    ) -> Option<bool> {
        let mut each = |parts: &[Condition]| {
            parts.iter().map(|part| self.holds_at(part, height, weights, reach)).collect::<Option<Vec<bool>>>()
        };
        match condition {
            Condition::All(parts) => Some(!each(parts)?.contains(&false)),
            Condition::AnyOf(parts) => Some(each(parts)?.contains(&true)),
            Condition::Not(inner) => Some(!self.holds_at(inner, height, weights, reach)?),
            Condition::Compare(left, comparison, right) => {
                let gap = Linear::of(right)?.plus(&Linear::of(left)?, -1)?;
                let mut own = vec![0; self.tags.alphabet().len()];
                for (measure, factor) in &gap.terms {
                    let effects = self.effects(measure).filter(|effects| effects.iter().all(|effect| effect.0 == 1))?;
                    own.iter_mut().zip(effects).for_each(|(weight, effect)| *weight += factor * effect.1);
                }
                let known = weights.get_or_insert_with(|| own.clone());
                let sign =
                    [1, -1].into_iter().find(|sign| known.iter().zip(&own).all(|(known, own)| sign * known == *own))?;
                *reach = gap.constant.abs().max(*reach);
                own.iter()
                    .chain([&*reach])
                    .all(|step| step.abs() <= LARGEST_STEP)
                    .then(|| comparison.holds(&0, &(sign * height + gap.constant)))
            }
            _ => None,
        }
    }
}

/// Keeps the sum of the weights as a stack of P or of N. `verdicts` are for the sums from −k to k, the outer two
/// standing for all beyond.
fn counting_pda(alphabet: &Alphabet, weights: &[i64], verdicts: &[bool]) -> Pda {
    let mut names: Names = ["read", "done"].into_iter().collect();
    let (reading, done) = (StateId::new(0), StateId::new(1));
    let mut moves = Vec::new();
    let mut add = |from, input: Option<Symbol>, pop: &str, to, push: &str| {
        moves.push(PdaMove { from, input: input.into_iter().collect(), pop: pop.into(), to, push: push.into() })
    };
    for (&letter, &weight) in alphabet.iter().zip(weights) {
        let ((up, down), mut from) = (if weight > 0 { ("P", "N") } else { ("N", "P") }, reading);
        for step in 1..=weight.abs().max(1) {
            let (to, input) = (
                if step >= weight.abs() { reading } else { StateId::new(names.add_numbered()) },
                (step == 1).then_some(letter),
            );
            for top in ["Z", up, down] {
                let push = if weight == 0 {
                    top.to_owned()
                } else if top == down {
                    String::new()
                } else {
                    format!("{up}{top}")
                };
                add(from, input, top, to, &push);
            }
            from = to;
        }
    }
    let middle = verdicts.len() / 2;
    for (unit, way) in [("P", 1), ("N", -1)] {
        let mut from = reading;
        for popped in 0..=middle {
            if verdicts[middle.saturating_add_signed(way * popped as isize)] && (popped > 0 || way > 0) {
                add(from, None, "Z", done, "");
            }
            let to = if popped < middle { StateId::new(names.add_numbered()) } else { from };
            add(from, None, unit, to, "");
            from = to;
        }
    }
    Pda {
        names,
        alphabet: alphabet.clone(),
        start: reading,
        initial_stack: "Z".into(),
        accepting: Vec::new(),
        acceptance: Acceptance::EmptyStack,
        top: Top::Left,
        moves,
    }
}
