//! A description written out with every grouping explicit, to show how it was read.

use super::syntax::{
    Builder, Comparison, Condition, Description, Number, Operator, Piece, Place, Set, SetOperator, Sort,
};
use crate::base::{Symbol, Word, phrase};

struct Writer<'a> {
    builder: &'a Builder,
    spell: &'a dyn Fn(Symbol) -> String,
}

impl Description {
    /// `spell` writes a symbol.
    pub fn written(&self, spell: &dyn Fn(Symbol) -> String) -> String {
        Writer { builder: &Builder::default(), spell }.set(&self.set)
    }

    /// Says which letters were taken for variables, if any were.
    pub fn legend(&self) -> Option<String> {
        let (mut pending, mut variables) = (vec![&self.set], indexmap::IndexSet::new());
        while let Some(set) = pending.pop() {
            match set {
                Set::Builder(builder) => variables.extend(
                    builder.variables.iter().map(|variable| (variable.sort == Sort::Word, variable.name.as_str())),
                ),
                Set::Union(parts) | Set::Concat(parts) => pending.extend(parts.iter().rev()),
                Set::Pair(_, parts) => pending.extend(parts.iter().rev()),
                Set::Repeat(inner, ..) | Set::Reverse(inner) => pending.push(inner),
                Set::Words(_) | Set::Letters => {}
            }
        }
        let group = |is_word: bool, noun: &str| {
            let names: Vec<&str> = variables.iter().filter(|found| found.0 == is_word).map(|found| found.1).collect();
            (!names.is_empty())
                .then(|| format!("{noun}{} {}", if names.len() > 1 { "s" } else { "" }, names.join(", ")))
        };
        let groups: Vec<String> = [group(false, "number"), group(true, "word")].into_iter().flatten().collect();
        (!groups.is_empty()).then(|| groups.join("; "))
    }
}

fn is_one_letter(word: &[Symbol]) -> bool {
    matches!(word, [only] if only.as_char().is_some_and(|letter| letter.is_ascii_alphabetic()))
}

impl Writer<'_> {
    fn set(&self, set: &Set) -> String {
        let operand = |part: &Set| {
            if matches!(part, Set::Union(_) | Set::Concat(_) | Set::Pair(..)) {
                format!("({})", self.set(part))
            } else {
                self.set(part)
            }
        };
        match set {
            Set::Letters => "Σ".to_owned(),
            Set::Words(words) if words.is_empty() => "∅".to_owned(),
            Set::Words(words) => {
                let word = |word: &Word| {
                    if word.is_empty() {
                        "ε".to_owned()
                    } else {
                        let spelled: Vec<String> = word.iter().map(|&letter| (self.spell)(letter)).collect();
                        spelled.join(if spelled.iter().any(|letter| letter.starts_with(['\'', '"'])) {
                            " "
                        } else {
                            ""
                        })
                    }
                };
                format!("{{{}}}", phrase::join(words.iter().map(word), ","))
            }
            Set::Builder(builder) => Writer { builder, ..*self }.builder(),
            Set::Union(parts) => phrase::join(parts.iter().map(operand), " ∪ "),
            Set::Concat(parts) => phrase::join(parts.iter().map(operand), "·"),
            Set::Pair(operator, parts) => {
                let sign = match operator {
                    SetOperator::Intersect => "∩",
                    SetOperator::Difference => "−",
                    SetOperator::LeftQuotient => "\\",
                    SetOperator::RightQuotient => "/",
                };
                format!("{} {sign} {}", operand(&parts[0]), operand(&parts[1]))
            }
            Set::Repeat(inner, 0, None) => format!("{}*", operand(inner)),
            Set::Repeat(inner, _, None) => format!("{}^+", operand(inner)),
            Set::Repeat(inner, copies, _) => format!("{}^{{{copies}}}", operand(inner)),
            Set::Reverse(inner) => format!("{}^R", operand(inner)),
        }
    }

    fn builder(&self) -> String {
        let (pattern, conditions) = (self.pattern(&self.builder.pattern), &self.builder.conditions);
        let listed = phrase::join(conditions.iter().map(|condition| self.operand(condition)), " and ");
        if conditions.is_empty() { format!("{{{pattern}}}") } else { format!("{{{pattern} | {listed}}}") }
    }

    /// Within a pattern a union can only be written as a list.
    fn set_in_pattern(&self, set: &Set) -> String {
        match set {
            Set::Union(parts) => {
                format!("{{{}}}", phrase::join(parts.iter().map(|part| self.set_in_pattern(part)), ", "))
            }
            Set::Repeat(inner, least, None) => {
                format!("{}{}", self.set_in_pattern(inner), if *least == 0 { "*" } else { "^+" })
            }
            other => self.set(other),
        }
    }

    fn pattern(&self, pattern: &[Piece]) -> String {
        if pattern.is_empty() {
            "ε".to_owned()
        } else {
            phrase::join(pattern.iter().map(|piece| self.piece(piece)), " ")
        }
    }

    fn piece(&self, piece: &Piece) -> String {
        let base = |body: &[Piece]| match body {
            [only @ (Piece::Letter(_) | Piece::Variable(_) | Piece::Any(Set::Words(_) | Set::Letters))] => {
                self.piece(only)
            }
            _ => format!("({})", self.pattern(body)),
        };
        match piece {
            Piece::Letter(letter)
                if self.builder.variables.iter().any(|variable| variable.name == letter.to_string()) =>
            {
                format!("'{letter}'")
            }
            Piece::Letter(letter) => (self.spell)(*letter),
            Piece::Variable(variable) => self.builder.variables[*variable].name.clone(),
            Piece::Any(set) => self.set_in_pattern(set),
            Piece::Reverse(body) => format!("{}^R", base(body)),
            Piece::Power(body, exponent @ (Number::Constant(0..) | Number::Variable(_)))
                if self.number(exponent).chars().count() == 1 =>
            {
                format!("{}^{}", base(body), self.number(exponent))
            }
            Piece::Power(body, exponent) => format!("{}^({})", base(body), self.number(exponent)),
        }
    }

    fn number(&self, number: &Number) -> String {
        let strength = |number: &Number| match number {
            Number::Apply(Operator::Modulo, _) | Number::Constant(..0) => 0,
            Number::Apply(Operator::Add | Operator::Subtract, _) => 1,
            Number::Apply(Operator::Multiply, _) => 2,
            Number::Apply(Operator::Power, _) => 3,
            _ => 4,
        };
        let operand = |part: &Number, least: u8| {
            if strength(part) < least { format!("({})", self.number(part)) } else { self.number(part) }
        };
        match number {
            Number::Constant(value) => value.to_string(),
            Number::Variable(variable) => self.builder.variables[*variable].name.clone(),
            Number::Length(word) => format!("|{}|", self.pattern(word)),
            Number::Count(word, counted) if matches!(word[..], [Piece::Variable(_)]) && is_one_letter(counted) => {
                format!("|{}|_{}", self.pattern(word), counted[0])
            }
            Number::Count(word, counted) => format!(
                "#{}({})",
                phrase::join(counted.iter().map(|&letter| (self.spell)(letter)), ""),
                self.pattern(word)
            ),
            Number::Binary(word) => format!("binary({})", self.pattern(word)),
            Number::Apply(operator, operands) => {
                let (sign, left, right) = match (operator, &**operands) {
                    (Operator::Add, _) => (" + ", 1, 2),
                    (Operator::Subtract, _) => (" - ", 1, 2),
                    (Operator::Multiply, [Number::Constant(_), Number::Variable(_)]) => ("", 2, 3),
                    (Operator::Multiply, _) => ("*", 2, 3),
                    (Operator::Modulo, _) => (" mod ", 4, 4),
                    (Operator::Power, _) => ("^", 4, 4),
                };
                format!("{}{sign}{}", operand(&operands[0], left), operand(&operands[1], right))
            }
        }
    }

    fn operand(&self, condition: &Condition) -> String {
        if matches!(condition, Condition::All(_) | Condition::AnyOf(_)) {
            format!("({})", self.condition(condition))
        } else {
            self.condition(condition)
        }
    }

    fn condition(&self, condition: &Condition) -> String {
        match condition {
            Condition::All(parts) => phrase::join(parts.iter().map(|part| self.operand(part)), " and "),
            Condition::AnyOf(parts) => phrase::join(parts.iter().map(|part| self.operand(part)), " or "),
            Condition::Not(inner) => match &**inner {
                Condition::Compare(left, Comparison::Equal, right) => {
                    format!("{} ≠ {}", self.number(left), self.number(right))
                }
                inner => format!("not ({})", self.condition(inner)),
            },
            Condition::Compare(left, comparison, right) => {
                format!("{} {} {}", self.number(left), ["=", "≤", "<"][*comparison as usize], self.number(right))
            }
            Condition::Prime(number) => format!("{} is prime", self.number(number)),
            Condition::At(whole, position, letter) => {
                format!("{}[{}] = {}", self.pattern(whole), self.number(position), self.pattern(letter))
            }
            Condition::Has(whole, place, part) => {
                let verb = match (place, &part[..]) {
                    (Place::Whole, [Piece::Any(_)]) => "∈",
                    (Place::Whole, _) => "=",
                    (Place::Anywhere, _) => "contains",
                    (Place::Start, _) => "starts with",
                    (Place::End, _) => "ends with",
                };
                let part = if let (Place::Whole, [Piece::Any(set)]) = (place, &part[..]) {
                    self.set(set)
                } else {
                    self.pattern(part)
                };
                format!("{} {verb} {part}", self.pattern(whole))
            }
        }
    }
}
