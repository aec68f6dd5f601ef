//! Upper bounds that comparisons put on number variables.

use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive, Zero};

use super::arithmetic::Values;
use super::syntax::{Comparison, Condition, Number, Operator};
use crate::base::{Budget, Limited};

/// The number variable without a value that some goal bounds most tightly, with its greatest possible value.
pub fn tightest_ceiling(goals: &[&Condition], values: &Values, budget: &Budget) -> Limited<Option<(usize, i64)>> {
    let mut ceilings = Vec::new();
    for goal in goals {
        let Condition::Compare(left, comparison, right) = goal else { continue };
        let is_exact = *comparison == Comparison::Equal;
        for (small, large) in [Some((left, right)), is_exact.then_some((right, left))]
            .into_iter()
            .flatten()
            .filter(|(_, large)| values.knows_number(large))
        {
            let bound = values.number(large, budget)?;
            add_ceilings(small, (&bound, is_exact), values, &mut ceilings, budget)?;
        }
    }
    Ok(ceilings.into_iter().min_by_key(|&(_, ceiling)| ceiling))
}

/// Adds what follows for single variables from `number` being at most `bound`, or exactly that.
fn add_ceilings(
    number: &Number,
    (bound, is_exact): (&BigInt, bool),
    values: &Values,
    ceilings: &mut Vec<(usize, i64)>,
    budget: &Budget,
) -> Limited<()> {
    let (operator, [left, right]) = match number {
        Number::Variable(variable) if values.0[*variable].is_none() => {
            ceilings.extend(bound.to_i64().map(|bound| (*variable, bound)));
            return Ok(());
        }
        Number::Apply(operator, operands) => (operator, &**operands),
        _ => return Ok(()),
    };
    for (own, other, is_left) in [(left, right, true), (right, left, false)] {
        let other_value = values.knows_number(other).then(|| values.number(other, budget)).transpose()?;
        let own_bound = match (operator, other_value) {
            (Operator::Add, Some(value)) => Some((bound - value, is_exact)),
            (Operator::Add, None) if never_negative(other) => Some((bound.clone(), false)),
            (Operator::Subtract, Some(value)) if is_left => Some((bound + value, is_exact)),
            (Operator::Multiply, Some(value)) if value.is_positive() => Some((bound.abs() / value, false)),
            (Operator::Multiply, None) if is_exact && !bound.is_zero() => Some((bound.abs(), false)),
            (Operator::Multiply, None) if own == other => Some((bound.abs(), false)),
            (Operator::Power, Some(value)) if is_left && value.is_positive() => Some((bound.abs(), false)),
            (Operator::Power, Some(value)) if !is_left && value > 1.into() => Some((bound.bits().into(), false)),
            _ => None,
        };
        own_bound
            .map_or(Ok(()), |(bound, is_exact)| add_ceilings(own, (&bound, is_exact), values, ceilings, budget))?;
    }
    Ok(())
}

fn never_negative(number: &Number) -> bool {
    match number {
        Number::Constant(value) => *value >= 0,
        Number::Apply(Operator::Subtract, _) => false,
        Number::Apply(_, operands) => operands.iter().all(never_negative),
        _ => true,
    }
}
