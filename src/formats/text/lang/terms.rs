//! Patterns and numbers inside a pair of braces, with the variables that they share.

use super::scan::{Exponent, SetReader, cut_top, exponent, group};
use crate::base::{Symbol, Word};
use crate::formats::text::document::Role;
use crate::formats::text::piece::Piece as Text;
use crate::formats::text::reader::{Parsed, fail};
use crate::formats::text::symbols::EPSILON_WORDS;
use crate::set_builder::{Builder, Number, Operator, Pattern, Piece, Set, Sort, Variable, has_choice, variables_of};

/// Matching recurses once for each piece that is not a letter.
const MOST_PIECES: usize = 400;

pub struct Terms<'s, 'a> {
    pub sets: &'s mut dyn SetReader<'a>,
    pub variables: Vec<Variable>,
    pub pieces: usize,
}

/// The length of a leading name: a letter with any digits and primes.
pub fn name_length(text: &str) -> usize {
    let Some(first) = text.chars().next().filter(|first| first.is_alphabetic() && !"ελΛΣ".contains(*first)) else {
        return 0;
    };
    first.len_utf8()
        + text[first.len_utf8()..].bytes().take_while(|byte| byte.is_ascii_digit() || *byte == b'\'').count()
}

impl<'a> Terms<'_, 'a> {
    pub fn sort_of(&self, name: &str) -> Option<Sort> {
        self.variables.iter().find(|variable| variable.name == name).map(|variable| variable.sort)
    }

    pub fn declare(&mut self, name: Text, sort: Sort) -> Parsed<usize> {
        match self.variables.iter().position(|variable| variable.name == name.text) {
            Some(known) if self.variables[known].sort == sort => Ok(known),
            Some(_) => fail(
                name,
                format!("{name} is used both as a number and as a word."),
                format!("Its length is written |{name}|."),
            ),
            None if self.variables.len() >= MOST_PIECES => fail(name, "There are too many variables.", "Use fewer."),
            None => {
                self.variables.push(Variable { name: name.text.to_owned(), sort });
                Ok(self.variables.len() - 1)
            }
        }
    }

    fn mark(&mut self, place: Text, role: Role) {
        self.sets.parts().1.mark(place, role);
    }

    pub fn pattern(&mut self, text: Text<'a>) -> Parsed<Pattern> {
        let (mut pattern, mut rest) = (Vec::new(), text.trimmed());
        if rest.is_empty() {
            return fail(rest, "A word is missing here.", "Write one; the empty word is ε or eps.");
        }
        while !rest.is_empty() {
            let (mut pieces, mut after) = self.base(rest)?;
            let mut levels = 0;
            while let Some((power, next)) = exponent(after)? {
                levels += 1;
                self.sets.deeper(1, after)?;
                pieces = vec![self.raised(pieces, power, next)?];
                after = next;
            }
            self.sets.deeper(-levels, after)?;
            self.pieces += pieces.iter().filter(|piece| !matches!(piece, Piece::Letter(_))).count();
            if self.pieces > MOST_PIECES {
                return fail(
                    rest,
                    format!("One set may have at most {MOST_PIECES} powers and variables."),
                    "Split it into several.",
                );
            }
            pattern.extend(pieces);
            rest = after.trimmed().after("·").unwrap_or(after.trimmed());
        }
        Ok(pattern)
    }

    fn raised(&mut self, body: Pattern, power: Exponent<'a>, after: Text) -> Parsed<Piece> {
        Ok(match power {
            Exponent::Reversal => Piece::Reverse(body),
            Exponent::Number(written) => {
                let next = after.to(name_length(&after).min(after.chars().next().map_or(0, char::len_utf8)));
                let is_variable = self.sort_of(&next) == Some(Sort::Number)
                    || ("ijklmn".contains(next.text)
                        && !next.is_empty()
                        && !after[1..].starts_with('^')
                        && !self.is_letter(&next));
                if written.end().at == after.at
                    && written.starts_with(|first: char| first.is_ascii_digit())
                    && is_variable
                {
                    let message = format!(
                        "^{written}{next} could be the power {written}{next}, or the power {written} and then {next}."
                    );
                    return fail(
                        written,
                        message,
                        format!(
                            "Write ^({written}{next}) for the first, and put a space before {next} for the second."
                        ),
                    );
                }
                Piece::Power(body, self.number(written)?)
            }
            Exponent::AtLeast(copies) => {
                let set = match &body[..] {
                    [Piece::Any(set)] => Some(set.clone()),
                    _ => fixed_word(&body).map(|word| Set::Words(vec![word])).or_else(|| {
                        variables_of(&body)
                            .is_empty()
                            .then(|| Builder { pattern: body.clone(), ..Builder::default() }.into())
                    }),
                };
                let remedy = "Use an exponent with a variable of its own, as in w^n.";
                Piece::Any(Set::Repeat(
                    Box::new(set.map_or_else(
                        || fail(after.to(0), "A star cannot be put on something with variables.", remedy),
                        Ok,
                    )?),
                    copies,
                    None,
                ))
            }
        })
    }

    pub fn is_letter(&mut self, name: &str) -> bool {
        self.sets.parts().0.knows(Symbol::new(name))
    }

    /// What an exponent would apply to, and the text after it.
    fn base(&mut self, text: Text<'a>) -> Parsed<(Pattern, Text<'a>)> {
        if text.starts_with(['(', '{']) {
            let (inside, after) = group(text)?;
            if let Some((_, sign, _)) = cut_top(inside, &["+", "|"])
                .filter(|_| text.starts_with('(') && !inside.starts_with('{') && !self.is_letter("+"))
            {
                return fail(
                    sign,
                    format!("Inside a word, {sign} could be a choice or a symbol."),
                    format!("Write a choice as a set, {{a,b}}, and the symbol as '{sign}'."),
                );
            }
            self.sets.deeper(1, text.to(1))?;
            let pieces = if text.starts_with('{') {
                vec![Piece::Any(self.sets.set(text.to(after.at - text.at))?)]
            } else {
                self.pattern(inside)?
            };
            return self.sets.deeper(-1, text).map(|()| (pieces, after));
        }
        let (symbol_length, symbol) = self.sets.parts().0.vocabulary.first_symbol(&text);
        let named = self
            .variables
            .iter()
            .enumerate()
            .filter(|(_, variable)| text.starts_with(&variable.name))
            .max_by_key(|(_, variable)| variable.name.len());
        let epsilon = EPSILON_WORDS.iter().find(|word| text.starts_with(**word) && symbol_length < word.len());
        let (length, pieces) =
            match (epsilon, named.filter(|(_, variable)| variable.name.len() >= symbol_length), symbol) {
                (Some(word), ..) => (word.len(), Vec::new()),
                (_, Some((index, variable)), _) if variable.sort == Sort::Word => {
                    (variable.name.len(), vec![Piece::Variable(index)])
                }
                (_, Some((_, variable)), _) => {
                    let name = text.to(variable.name.len());
                    return fail(
                        name,
                        format!("{name} is a number, and stands here as a letter."),
                        format!("Write a power such as a^{name}, or quote the letter: '{name}'."),
                    );
                }
                (.., None) => (symbol_length, Vec::new()),
                _ if text.starts_with('Σ') => {
                    (symbol_length, vec![Piece::Any(self.sets.set(text.to(symbol_length))?)])
                }
                _ if text.starts_with([')', '}', ']', '[', '|', '^', '*', ',', '<', '>', '≤', '≥', '≠', '∈']) =>
                {
                    let stray = text.to(symbol_length);
                    return fail(
                        stray,
                        format!("This {stray} does not belong in a word."),
                        format!("As a symbol it is written '{stray}'."),
                    );
                }
                (.., Some(symbol)) => {
                    let (letters, reader) = self.sets.parts();
                    (symbol_length, vec![Piece::Letter(letters.admit(text.to(symbol_length), symbol, reader)?)])
                }
            };
        self.mark(text.to(length), if matches!(pieces[..], [Piece::Variable(_)]) { Role::Name } else { Role::Symbol });
        Ok((pieces, text.from(length)))
    }

    /// A pattern that spells one word for each value of its variables.
    pub fn subject(&mut self, text: Text<'a>) -> Parsed<Pattern> {
        let pattern = self.pattern(text)?;
        if has_choice(&pattern) {
            fail(text, "This must be one word, not a set.", "Give it a name, and say `w in …`.")
        } else {
            Ok(pattern)
        }
    }

    pub fn number(&mut self, text: Text<'a>) -> Parsed<Number> {
        let mut rest = text.trimmed();
        let negative = rest.after("-").or(rest.after("−"));
        let mut terms = Vec::new();
        let mut operator = if negative.is_some() { Operator::Subtract } else { Operator::Add };
        rest = negative.unwrap_or(rest);
        loop {
            self.sets.deeper(1, rest)?;
            let is_bracketed = rest.starts_with('(');
            terms.push((operator, self.term(&mut rest)?, is_bracketed));
            (operator, rest) = match (rest.after("+"), rest.after("-").or(rest.after("−"))) {
                (Some(after), _) => (Operator::Add, after),
                (_, Some(after)) => (Operator::Subtract, after),
                _ if rest.is_empty() => break,
                _ => {
                    return fail(
                        rest,
                        format!("`{rest}` cannot follow a number."),
                        "Numbers are built with + - * ^ mod, |w|, |w|_a and binary(w).",
                    );
                }
            };
        }
        self.sets.deeper(-(terms.len() as isize), rest)?;
        // i + j mod 2 is meant as (i + j) mod 2, unless another term has a remainder of its own.
        let is_remainder = |term: &(Operator, Number, bool)| matches!(term.1, Number::Apply(Operator::Modulo, _));
        let mut modulus = None;
        if let [earlier @ .., (_, last, false)] = &mut terms[..]
            && let (Number::Apply(Operator::Modulo, operands), false) =
                (last.clone(), earlier.is_empty() || earlier.iter().any(is_remainder))
        {
            self.sets.parts().1.note(text, "The remainder is taken of the whole sum.", "Brackets can say otherwise.");
            let [dividend, divisor] = *operands;
            (*last, modulus) = (dividend, Some(divisor));
        }
        let add = |sum: Option<Number>, (operator, term, _): (Operator, Number, bool)| match (sum, operator) {
            (None, Operator::Add) => Some(term),
            (sum, _) => Some(sum.unwrap_or(Number::Constant(0)).apply(operator, term)),
        };
        let sum = terms.into_iter().fold(None, add).unwrap_or(Number::Constant(0));
        Ok(modulus.into_iter().fold(sum, |sum, modulus| sum.apply(Operator::Modulo, modulus)))
    }

    fn term(&mut self, rest: &mut Text<'a>) -> Parsed<Number> {
        let mut value = self.factor(rest)?;
        let mut levels = 0;
        loop {
            let operator =
                match (rest.after("mod").or(rest.after("%")), rest.after("*").or(rest.after("·")).or(rest.after("×")))
                {
                    (Some(after), _) => (Operator::Modulo, after),
                    (_, Some(after)) => (Operator::Multiply, after),
                    _ if rest.starts_with(['(', '|', '#']) || name_length(rest) > 0 => (Operator::Multiply, *rest),
                    _ => return self.sets.deeper(-levels, *rest).map(|()| value),
                };
            levels += 1;
            self.sets.deeper(1, *rest)?;
            *rest = operator.1;
            value = value.apply(operator.0, self.factor(rest)?);
        }
    }

    fn factor(&mut self, rest: &mut Text<'a>) -> Parsed<Number> {
        let (base, after) = self.atom(*rest)?;
        let (value, after) = match exponent(after).map(|found| found.filter(|_| after.starts_with('^')))? {
            Some((Exponent::Number(written), after)) => (base.apply(Operator::Power, self.number(written)?), after),
            _ => (base, after),
        };
        *rest = after.trimmed();
        Ok(value)
    }

    fn atom(&mut self, text: Text<'a>) -> Parsed<(Number, Text<'a>)> {
        let digits = text.to(text.bytes().take_while(u8::is_ascii_digit).count());
        let counting = ["#_", "#", "n_", "N_"]
            .iter()
            .find_map(|sign| text.after(sign))
            .and_then(|rest| Some((rest.cut(&["("])?.0, rest)));
        if !digits.is_empty() {
            let value =
                digits.parse().or_else(|_| fail(digits, "This number is too large.", "Use at most 18 digits."))?;
            Ok((Number::Constant(value), text.from(digits.len())))
        } else if text.starts_with(['(', '{']) {
            group(text).and_then(|(inside, after)| Ok((self.number(inside)?, after)))
        } else if let Some(call) =
            ["binary", "bin"].iter().find_map(|name| text.after(name)).filter(|call| call.starts_with('('))
        {
            group(call).and_then(|(inside, after)| Ok((Number::Binary(self.subject(inside)?), after)))
        } else if let Some((counted, rest)) = counting {
            let (inside, after) = group(rest.from(counted.len()))?;
            Ok((Number::Count(self.subject(inside)?, self.counted(counted)?), after))
        } else if let Some((inside, _, after)) = text.after("|").and_then(|rest| rest.cut(&["|"])) {
            let (word, subscript) = (self.subject(inside)?, if after.starts_with('_') { after.from(1) } else { after });
            let plain = subscript.find(|letter: char| !letter.is_alphanumeric()).unwrap_or(subscript.len());
            let length = match subscript.chars().next() {
                Some('{') if subscript.at > after.at => group(subscript)?.1.at - subscript.at,
                Some(_) if subscript.at > after.at => {
                    plain.max(self.sets.parts().0.vocabulary.first_symbol(&subscript).0)
                }
                _ if plain == 1 && self.sort_of(&subscript[..1]).is_none() => 1,
                _ => return Ok((Number::Length(word), after)),
            };
            Ok((Number::Count(word, self.counted(subscript.to(length))?), subscript.from(length)))
        } else if name_length(&text) > 0 && !text.starts_with("mod") {
            let name = text.to(name_length(&text));
            self.mark(name, Role::Name);
            Ok((Number::Variable(self.declare(name, Sort::Number)?), text.from(name.len())))
        } else {
            let place = text.to(text.chars().next().map_or(0, char::len_utf8));
            fail(place, "A number is missing here.", "Write one, or a variable, or a length such as |w|.")
        }
    }

    fn counted(&mut self, text: Text) -> Parsed<Word> {
        let (letters, reader) = self.sets.parts();
        let word = letters.word(text.trimmed().inside('{', '}').unwrap_or(text), reader)?;
        if word.is_empty() { fail(text, "It does not say what is counted.", "Write |w|_a or #a(w).") } else { Ok(word) }
    }
}

pub fn fixed_word(pattern: &[Piece]) -> Option<Word> {
    pattern.iter().map(|piece| if let Piece::Letter(letter) = piece { Some(*letter) } else { None }).collect()
}
