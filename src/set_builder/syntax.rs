//! What a description consists of. Variables are numbered within their builder, and no set has free variables.

use crate::base::{Alphabet, Symbol, Word};

#[derive(Clone, Debug, PartialEq)]
pub struct Description {
    pub set: Set,
    pub alphabet: Alphabet,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Set {
    Words(Vec<Word>),
    /// Σ.
    Letters,
    Builder(Box<Builder>),
    Union(Vec<Set>),
    Concat(Vec<Set>),
    Pair(SetOperator, Box<[Set; 2]>),
    Repeat(Box<Set>, u32, Option<u32>),
    Reverse(Box<Set>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SetOperator {
    Intersect,
    Difference,
    /// K \ L.
    LeftQuotient,
    /// L / K.
    RightQuotient,
}

/// The words that the pattern spells for some values of the variables that meet the conditions.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Builder {
    pub variables: Vec<Variable>,
    pub pattern: Pattern,
    pub conditions: Vec<Condition>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Variable {
    pub name: String,
    pub sort: Sort,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sort {
    /// From 0 up.
    Number,
    Word,
}

pub type Pattern = Vec<Piece>;

#[derive(Clone, Debug, PartialEq)]
pub enum Piece {
    Letter(Symbol),
    Variable(usize),
    /// Any word of the set, chosen afresh in each copy.
    Any(Set),
    Reverse(Pattern),
    Power(Pattern, Number),
}

#[derive(Clone, Debug, PartialEq)]
pub enum Number {
    Constant(i64),
    Variable(usize),
    Apply(Operator, Box<[Number; 2]>),
    Length(Pattern),
    /// How often the word occurs, overlaps included.
    Count(Pattern, Word),
    Binary(Pattern),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    Add,
    Subtract,
    Multiply,
    Modulo,
    Power,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Comparison {
    Equal,
    AtMost,
    Less,
}

/// Where one word stands in another.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Place {
    Whole,
    Anywhere,
    Start,
    End,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Condition {
    All(Vec<Condition>),
    AnyOf(Vec<Condition>),
    Not(Box<Condition>),
    Compare(Number, Comparison, Number),
    Prime(Number),
    /// The second stands in the first.
    Has(Pattern, Place, Pattern),
    /// The letter at a position, from 1 or from −1 at the end, matches the second pattern.
    At(Pattern, Number, Pattern),
}

impl Set {
    pub fn pair(operator: SetOperator, left: Set, right: Set) -> Set {
        Set::Pair(operator, Box::new([left, right]))
    }

    pub fn star(self) -> Set {
        Set::Repeat(Box::new(self), 0, None)
    }
}

impl From<Builder> for Set {
    fn from(builder: Builder) -> Set {
        Set::Builder(Box::new(builder))
    }
}

impl Number {
    pub fn apply(self, operator: Operator, other: Number) -> Number {
        Number::Apply(operator, Box::new([self, other]))
    }

    /// Adds each use of a variable to `found`.
    pub fn variables(&self, found: &mut Vec<usize>) {
        match self {
            Number::Constant(_) => {}
            Number::Variable(variable) => found.push(*variable),
            Number::Apply(_, operands) => operands.iter().for_each(|operand| operand.variables(found)),
            Number::Length(word) | Number::Count(word, _) | Number::Binary(word) => pattern_variables(word, found),
        }
    }
}

pub fn pattern_variables(pattern: &[Piece], found: &mut Vec<usize>) {
    for piece in pattern {
        match piece {
            Piece::Letter(_) | Piece::Any(_) => {}
            Piece::Variable(variable) => found.push(*variable),
            Piece::Reverse(inner) => pattern_variables(inner, found),
            Piece::Power(body, exponent) => {
                pattern_variables(body, found);
                exponent.variables(found);
            }
        }
    }
}

pub fn variables_of(pattern: &[Piece]) -> Vec<usize> {
    let mut found = Vec::new();
    pattern_variables(pattern, &mut found);
    found
}

/// Whether the pattern can spell several words for one value of its variables.
pub fn has_choice(pattern: &[Piece]) -> bool {
    pattern.iter().any(|piece| match piece {
        Piece::Any(_) => true,
        Piece::Reverse(inner) | Piece::Power(inner, _) => has_choice(inner),
        _ => false,
    })
}

impl Condition {
    pub fn negated(self) -> Condition {
        if let Condition::Not(inner) = self { *inner } else { Condition::Not(Box::new(self)) }
    }

    pub fn variables(&self) -> Vec<usize> {
        let mut found = Vec::new();
        match self {
            Condition::All(parts) | Condition::AnyOf(parts) => {
                found.extend(parts.iter().flat_map(Condition::variables))
            }
            Condition::Not(inner) => found = inner.variables(),
            Condition::Compare(left, _, right) => [left, right].into_iter().for_each(|side| side.variables(&mut found)),
            Condition::Prime(number) => number.variables(&mut found),
            Condition::Has(whole, _, part) => found = [variables_of(whole), variables_of(part)].concat(),
            Condition::At(whole, position, letter) => {
                found = [variables_of(whole), variables_of(letter)].concat();
                position.variables(&mut found);
            }
        }
        found
    }

    /// The variable and the set, if this says `variable in set`.
    pub fn as_domain(&self) -> Option<(usize, &Set)> {
        match self {
            Condition::Has(whole, Place::Whole, part) => match (&whole[..], &part[..]) {
                ([Piece::Variable(variable)], [Piece::Any(set)]) => Some((*variable, set)),
                _ => None,
            },
            _ => None,
        }
    }
}
