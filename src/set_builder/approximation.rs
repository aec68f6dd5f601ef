//! A regular language that includes a set: its shape without its conditions. Words are listed by testing those.

use super::syntax::{Builder, Number, Piece, Set, SetOperator};
use crate::base::{Alphabet, Budget, Limited};
use crate::regular::{Nfa, Regex};

pub fn approximation(set: &Set, alphabet: &Alphabet, budget: &Budget) -> Limited<Nfa> {
    Shapes { alphabet }.of_set(set).to_nfa(alphabet, budget)
}

struct Shapes<'a> {
    alphabet: &'a Alphabet,
}

fn reversed(regex: &Regex) -> Regex {
    match regex {
        Regex::Concat(parts) => Regex::concat(parts.iter().rev().map(reversed).collect()),
        Regex::Union(parts) => Regex::union(parts.iter().map(reversed).collect()),
        Regex::Repeat { body, min, max } => reversed(body).repeat(*min, *max),
        leaf => leaf.clone(),
    }
}

impl Shapes<'_> {
    fn everything(&self) -> Regex {
        Regex::any_of(self.alphabet).repeat(0, None)
    }

    fn of_set(&self, set: &Set) -> Regex {
        match set {
            Set::Words(words) => Regex::union(words.iter().map(|word| Regex::word(word)).collect()),
            Set::Letters => Regex::any_of(self.alphabet),
            Set::Builder(builder) => self.of_pattern(&builder.pattern, builder),
            Set::Union(parts) => Regex::union(parts.iter().map(|part| self.of_set(part)).collect()),
            Set::Concat(parts) => Regex::concat(parts.iter().map(|part| self.of_set(part)).collect()),
            Set::Repeat(inner, min, max) => self.of_set(inner).repeat(*min, *max),
            Set::Reverse(inner) => reversed(&self.of_set(inner)),
            Set::Pair(SetOperator::Difference, parts) => self.of_set(&parts[0]),
            Set::Pair(SetOperator::Intersect, parts) => Some(self.of_set(&parts[0]))
                .filter(|shape| *shape != self.everything())
                .unwrap_or_else(|| self.of_set(&parts[1])),
            Set::Pair(..) => self.everything(),
        }
    }

    fn of_pattern(&self, pattern: &[Piece], builder: &Builder) -> Regex {
        let shape = |piece: &Piece| match piece {
            Piece::Letter(letter) => Regex::Symbol(*letter),
            Piece::Any(set) => self.of_set(set),
            Piece::Reverse(inner) => reversed(&self.of_pattern(inner, builder)),
            Piece::Power(body, Number::Constant(copies @ 0..=1000)) => {
                self.of_pattern(body, builder).repeat(*copies as u32, Some(*copies as u32))
            }
            Piece::Power(body, _) => self.of_pattern(body, builder).repeat(0, None),
            Piece::Variable(variable) => {
                let domain = builder
                    .conditions
                    .iter()
                    .filter_map(|condition| condition.as_domain())
                    .find(|domain| domain.0 == *variable);
                domain.map_or_else(|| self.everything(), |(_, set)| self.of_set(set))
            }
        };
        Regex::concat(pattern.iter().map(shape).collect())
    }
}
