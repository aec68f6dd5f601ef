//! One condition of a builder: a comparison, a membership, a property or a verb.

use super::scan::{Exponent, cut_top, exponent, group, split_top, top_chars};
use super::terms::{Terms, name_length};
use super::variables::{COMPARISONS, MEMBERSHIPS, VERBS, cut_verb, is_naturals};
use crate::formats::text::document::Role;
use crate::formats::text::piece::Piece as Text;
use crate::formats::text::reader::{Parsed, fail};
use crate::set_builder::{Comparison, Condition, Number, Operator, Piece, Place, Sort, has_choice};

impl<'a> Terms<'_, 'a> {
    /// One clause, about `instead` if that is given.
    pub fn clause(&mut self, instead: Option<Text<'a>>, text: Text<'a>) -> Parsed<Condition> {
        let cut = cut_verb(text)
            .or_else(|| cut_top(text, MEMBERSHIPS))
            .or_else(|| cut_top(text, &["is not", "are not", "is", "are"]));
        let Some((subject, verb, rest)) = cut else { return self.comparisons(instead, text) };
        self.sets.parts().1.mark(verb, Role::Keyword);
        let subject = instead.unwrap_or(subject);
        let condition = match VERBS.iter().find(|(known, _)| *known == verb.text) {
            Some(&(_, place)) => Condition::Has(self.subject(subject)?, place, self.pattern(rest)?),
            None if MEMBERSHIPS.contains(&verb.text) => self.membership(subject, rest)?,
            None => self.property(subject, rest)?,
        };
        Ok(if verb.contains("not") || verb.text == "∉" { condition.negated() } else { condition })
    }

    fn membership(&mut self, subject: Text<'a>, set: Text<'a>) -> Parsed<Condition> {
        if let Some(least) = is_naturals(&set) {
            return Ok(Condition::Compare(Number::Constant(least), Comparison::AtMost, self.number(subject)?));
        } else if let Some(values) = set.inside('{', '}').filter(|_| self.is_numeric(subject)) {
            let equation =
                |(_, value)| Ok(Condition::Compare(self.number(subject)?, Comparison::Equal, self.number(value)?));
            return split_top(values, &[","]).into_iter().map(equation).collect::<Parsed<_>>().map(Condition::AnyOf);
        }
        // A set raised to a variable is a pattern.
        let has_variable = top_chars(set).any(|(offset, _)| match exponent(set.from(offset)) {
            Ok(Some((Exponent::Number(written), _))) => written.parse::<u32>().is_err(),
            _ => false,
        });
        let shape = if has_variable { self.pattern(set)? } else { vec![Piece::Any(self.sets.set(set)?)] };
        Ok(match subject.cut(&["["]) {
            Some(_) => self.at(subject, shape)?,
            None => Condition::Has(self.subject(subject)?, Place::Whole, shape),
        })
    }

    fn property(&mut self, subject: Text<'a>, property: Text<'a>) -> Parsed<Condition> {
        let property = property.after("a ").unwrap_or(property);
        let remainder = |number: Number, modulus: Number, value| {
            Condition::Compare(number.apply(Operator::Modulo, modulus), Comparison::Equal, Number::Constant(value))
        };
        match (property.text, property.after("divisible by").or(property.after("multiple of"))) {
            ("even" | "odd", _) => {
                Ok(remainder(self.number(subject)?, Number::Constant(2), (property.text == "odd").into()))
            }
            ("prime" | "prime number", _) => Ok(Condition::Prime(self.number(subject)?)),
            ("palindrome", _) => {
                self.subject(subject).map(|word| Condition::Has(word.clone(), Place::Whole, vec![Piece::Reverse(word)]))
            }
            (_, Some(divisor)) => Ok(remainder(self.number(subject)?, self.number(divisor)?, 0)),
            _ => fail(
                property,
                format!("`{property}` is not a property that Kleene knows."),
                "After `is` write even, odd, prime, divisible by 3, or a palindrome.",
            ),
        }
    }

    fn at(&mut self, indexed: Text<'a>, letter: Vec<Piece>) -> Parsed<Condition> {
        let word = indexed.cut(&["["]).map_or(indexed, |(word, ..)| word);
        match group(indexed.from(word.len()))? {
            (position, after) if after.is_empty() => {
                Ok(Condition::At(self.subject(word)?, self.number(position)?, letter))
            }
            (_, after) => fail(after, "Nothing may follow a position.", "Write it as in w[3] = a."),
        }
    }

    fn comparisons(&mut self, instead: Option<Text<'a>>, text: Text<'a>) -> Parsed<Condition> {
        let congruence = text
            .rfind("(mod")
            .or(text.rfind("( mod"))
            .filter(|_| text.ends_with(')'))
            .map(|open| (text.to(open), text.to(text.len() - 1).from(open + 1).trimmed().from(3)));
        let congruence = congruence.or_else(|| {
            cut_top(text, &["mod"])
                .filter(|(front, ..)| front.contains('≡'))
                .map(|(front, _, modulus)| (front, modulus))
        });
        let mut sides = split_top(congruence.map_or(text, |(front, _)| front), COMPARISONS);
        if sides.len() < 2 {
            if name_length(&text) == text.len()
                && self.sort_of(&text).is_none_or(|sort| sort == Sort::Number)
                && !text.is_empty()
            {
                return Ok(Condition::Compare(Number::Constant(0), Comparison::AtMost, self.number(text)?));
            }
            let remedy = "Conditions look like n >= 1, |w|_a mod 2 = 0, w contains ab, w in {a,b}*, or n is even.";
            return fail(
                text,
                if text.is_empty() {
                    "A condition is missing here."
                } else {
                    "This is not a condition that Kleene knows."
                },
                remedy,
            );
        }
        sides[0].1 = instead.unwrap_or(sides[0].1);
        let mut all = Vec::new();
        for ((_, left), (sign, right)) in sides.windows(2).map(|pair| (pair[0], pair[1])) {
            self.sets.parts().1.mark(sign, Role::Operator);
            let is_equation = matches!(sign.text, "=" | "==" | "≡" | "!=" | "≠" | "<>");
            let condition = if is_equation
                && !self.is_numeric(left)
                && !self.is_numeric(right)
                && (self.is_word(left) || self.is_word(right))
            {
                self.word_equation(left, right)?
            } else {
                let modulus = congruence.map(|(_, modulus)| self.number(modulus)).transpose()?;
                let mut side = |text| {
                    Ok(modulus
                        .iter()
                        .fold(self.number(text)?, |number, modulus| number.apply(Operator::Modulo, modulus.clone())))
                };
                let (left, right): (Number, Number) = (side(left)?, side(right)?);
                match sign.text {
                    "<" => Condition::Compare(left, Comparison::Less, right),
                    ">" => Condition::Compare(right, Comparison::Less, left),
                    "<=" | "≤" => Condition::Compare(left, Comparison::AtMost, right),
                    ">=" | "≥" => Condition::Compare(right, Comparison::AtMost, left),
                    _ => Condition::Compare(left, Comparison::Equal, right),
                }
            };
            all.push(if matches!(sign.text, "!=" | "≠" | "<>") { condition.negated() } else { condition });
        }
        Ok(if all.len() == 1 { all.remove(0) } else { Condition::All(all) })
    }

    fn word_equation(&mut self, left: Text<'a>, right: Text<'a>) -> Parsed<Condition> {
        match (left.ends_with(']'), right.ends_with(']')) {
            // Two positions hold the same letter if they hold the same one of the alphabet's.
            (true, true) => {
                let letters = self.sets.parts().0.alphabet();
                let both = |&letter| {
                    Ok(Condition::All(vec![
                        self.at(left, vec![Piece::Letter(letter)])?,
                        self.at(right, vec![Piece::Letter(letter)])?,
                    ]))
                };
                letters.iter().map(both).collect::<Parsed<_>>().map(Condition::AnyOf)
            }
            (true, false) => self.pattern(right).and_then(|letter| self.at(left, letter)),
            (false, true) => self.word_equation(right, left),
            (false, false) => {
                let (one, other) = (self.pattern(left)?, self.pattern(right)?);
                let is_swapped = has_choice(&one)
                    || matches!(other[..], [Piece::Variable(_)]) && !matches!(one[..], [Piece::Variable(_)]);
                Ok(if is_swapped {
                    Condition::Has(self.subject(right)?, Place::Whole, one)
                } else {
                    Condition::Has(one, Place::Whole, other)
                })
            }
        }
    }
}
