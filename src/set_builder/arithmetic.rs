//! The values of numbers and patterns once their variables have values.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, ToPrimitive, Zero};

use super::syntax::{Comparison, Number, Operator, Piece, pattern_variables};
use crate::base::{Budget, Exhausted, Limited, Symbol, Word};

const MOST_BITS: u64 = 1 << 20;
/// Trial division tells primes up to the square of this.
const LARGEST_DIVISOR: u64 = 1 << 24;

#[derive(Clone, Debug)]
pub enum Value {
    Number(BigInt),
    Word(Word),
}

/// A value for some of a builder's variables.
#[derive(Clone, Debug, Default)]
pub struct Values(pub Vec<Option<Value>>);

impl Comparison {
    pub fn holds<T: Ord>(self, left: &T, right: &T) -> bool {
        match self {
            Comparison::Equal => left == right,
            Comparison::AtMost => left <= right,
            Comparison::Less => left < right,
        }
    }
}

impl Number {
    /// `leaf` gives the value of a variable or of a measure of a word. x mod 0 is x, and a negative power is 0.
    pub fn value_by(&self, leaf: &dyn Fn(&Number) -> Limited<BigInt>) -> Limited<BigInt> {
        let (operator, [left, right]) = match self {
            Number::Constant(value) => return Ok((*value).into()),
            Number::Apply(operator, operands) => (operator, [operands[0].value_by(leaf)?, operands[1].value_by(leaf)?]),
            _ => return leaf(self),
        };
        Ok(match operator {
            Operator::Add => left + right,
            Operator::Subtract => left - right,
            Operator::Multiply if left.bits() + right.bits() > MOST_BITS => return Err(Exhausted::Search),
            Operator::Multiply => left * right,
            Operator::Modulo if right.is_zero() => left,
            Operator::Modulo => left.mod_floor(&right.abs()),
            Operator::Power if right.is_negative() => BigInt::ZERO,
            Operator::Power => left.pow(
                right.to_u32().filter(|&power| left.bits() * u64::from(power) <= MOST_BITS).ok_or(Exhausted::Search)?,
            ),
        })
    }
}

pub fn is_prime(number: &BigInt, budget: &Budget) -> Limited<bool> {
    let Some(number) = number.to_u64().filter(|&small| small < LARGEST_DIVISOR * LARGEST_DIVISOR) else {
        return if number.is_negative() { Ok(false) } else { Err(Exhausted::Search) };
    };
    budget.spend(number.isqrt() as usize)?;
    Ok(number >= 2 && (2..=number.isqrt()).all(|divisor| number % divisor != 0))
}

impl Values {
    pub fn has_all(&self, variables: &[usize]) -> bool {
        variables.iter().all(|&variable| self.0[variable].is_some())
    }

    pub fn knows_number(&self, number: &Number) -> bool {
        let mut variables = Vec::new();
        number.variables(&mut variables);
        self.has_all(&variables)
    }

    pub fn knows_pattern(&self, pattern: &[Piece]) -> bool {
        let mut variables = Vec::new();
        pattern_variables(pattern, &mut variables);
        self.has_all(&variables)
    }

    /// All its variables must have values.
    pub fn number(&self, number: &Number, budget: &Budget) -> Limited<BigInt> {
        budget.spend(2)?;
        number.value_by(&|leaf| match leaf {
            Number::Variable(variable) => match self.0.get(*variable) {
                Some(Some(Value::Number(value))) => Ok(value.clone()),
                _ => Err(Exhausted::Search),
            },
            Number::Length(word) => Ok(self.word(word, budget)?.len().into()),
            Number::Count(word, counted) => Ok(self
                .word(word, budget)?
                .windows(counted.len().max(1))
                .filter(|part| *part == &counted[..])
                .count()
                .into()),
            Number::Binary(word) => {
                let bits: Vec<u8> =
                    self.word(word, budget)?.iter().map(|&bit| u8::from(bit == Symbol::from('1'))).collect();
                Ok(BigInt::from_radix_be(num_bigint::Sign::Plus, &bits, 2).unwrap_or_default())
            }
            _ => Err(Exhausted::Search),
        })
    }

    /// The one word of a pattern that has no choice in it and whose variables have values. A negative power is ε.
    pub fn word(&self, pattern: &[Piece], budget: &Budget) -> Limited<Word> {
        let mut letters = Vec::new();
        for piece in pattern {
            match piece {
                Piece::Letter(letter) => letters.push(*letter),
                Piece::Variable(variable) => match self.0.get(*variable) {
                    Some(Some(Value::Word(word))) => letters.extend(word.iter()),
                    _ => return Err(Exhausted::Search),
                },
                Piece::Reverse(inner) => letters.extend(self.word(inner, budget)?.iter().rev()),
                Piece::Power(body, exponent) => {
                    let (body, copies) = (
                        self.word(body, budget)?,
                        self.number(exponent, budget)?.max(BigInt::ZERO).to_usize().unwrap_or(usize::MAX),
                    );
                    budget.allow(body.len().saturating_mul(copies), "letters")?;
                    letters.extend(body.repeat(copies));
                }
                Piece::Any(_) => return Err(Exhausted::Search),
            }
        }
        budget.spend(1 + letters.len() / 4)?;
        Ok(letters.into())
    }
}
