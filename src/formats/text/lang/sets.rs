//! The `lang` kind: sets, and the algebra of sets around them.

use super::builder::read_braces;
use super::scan::{Exponent, SetReader, exponent, group, split_top};
use crate::base::Word;
use crate::formats::diagnostic::{Cause, Diagnostic};
use crate::formats::size::Counted;
use crate::formats::text::document::{Context, Role};
use crate::formats::text::piece::Piece;
use crate::formats::text::reader::{Parsed, Reader, fail};
use crate::formats::text::regex::check_nesting;
use crate::formats::text::settings::Settings;
use crate::formats::text::symbols::{EPSILON_WORDS, Letters};
use crate::formats::text::vocabulary::Vocabulary;
use crate::language::Model;
use crate::set_builder::{Description, Set, SetOperator};

/// All the uses of named sets may add up to this much text.
const MOST_COPIED: usize = 1 << 20;

struct Parser<'r, 'a> {
    letters: Letters,
    reader: &'r mut Reader,
    names: Vocabulary<usize>,
    /// Each named set, with the length of its text when written out and how deep it nests.
    named: Vec<(Set, usize, usize)>,
    copied: usize,
    depth: usize,
    deepest: usize,
    /// The first thing whose meaning depends on the alphabet.
    needs_alphabet: Option<Piece<'a>>,
}

/// The parser scans what is inside each bracket again, so that work is bounded before it begins.
fn check_size(body: &[Piece]) -> Parsed<()> {
    let mut scanned = 0;
    for &statement in body {
        let mut depth = 0_usize;
        for (offset, character) in statement.bare_chars() {
            depth =
                (depth + usize::from("([{".contains(character))).saturating_sub(usize::from(")]}".contains(character)));
            scanned += 1 + depth;
            let place = statement.from(offset).to(character.len_utf8());
            check_nesting(depth, place).and_then(|()| Counted::NestedCharacters.allow(scanned, place.span()))?;
        }
    }
    Ok(())
}

pub fn read_lang(body: &[Piece], settings: &Settings, context: &Context, reader: &mut Reader) -> Option<Model> {
    reader.keep(check_size(body))?;
    let letters = Letters::new(settings, context, reader);
    let mut parser = Parser {
        letters,
        reader,
        names: Vocabulary::default(),
        named: Vec::new(),
        copied: 0,
        depth: 0,
        deepest: 0,
        needs_alphabet: None,
    };
    let mut last = fail(Piece::default(), "There is no set.", "Write one, such as {a^n b^n | n >= 0}.");
    for (index, statement) in body.iter().map(|statement| statement.trimmed()).enumerate() {
        let name =
            statement.to(statement.find(|letter: char| !letter.is_alphanumeric() && letter != '\'').unwrap_or(0));
        let value = statement.from(name.len()).trimmed().after("=").filter(|_| !name.is_empty());
        let (copied, text) = (parser.copied, value.unwrap_or(statement));
        last = match value {
            None if index + 1 < body.len() => fail(
                statement,
                "Only the last line is the language.",
                "Give this set a name, as in `K = …`, or join the lines with ∪.",
            ),
            _ => parser.set(text.to(text.trim_end_matches(['.', ',']).len())),
        };
        let set = parser.reader.keep(last.clone())?;
        if value.is_some() {
            parser.reader.mark(name, Role::Name);
            parser.names.insert(&name, parser.named.len());
            parser.named.push((set, text.len() + parser.copied - copied, parser.deepest));
        }
    }
    let (set, alphabet) = (parser.reader.keep(last)?, parser.letters.alphabet());
    if let Some(place) = parser.needs_alphabet.filter(|_| parser.letters.known().is_none()) {
        let remedy = "If it has other letters, add a line such as `alphabet: a b c`.";
        let assumed = Diagnostic::note(
            place.span(),
            format!("The alphabet is taken to be {alphabet}, the symbols used."),
            remedy,
        )
        .because(Cause::NeedsAlphabet);
        parser.reader.report(if alphabet.len() > 1 { assumed } else { parser.letters.all(place).err()? });
    }
    Some(Model::Lang(Description { set, alphabet }))
}

impl<'a> SetReader<'a> for Parser<'_, 'a> {
    fn set(&mut self, text: Piece<'a>) -> Parsed<Set> {
        self.chain(text.trimmed(), 0)
    }

    fn parts(&mut self) -> (&mut Letters, &mut Reader) {
        (&mut self.letters, self.reader)
    }

    fn deeper(&mut self, by: isize, place: Piece) -> Parsed<()> {
        self.depth = self.depth.saturating_add_signed(by);
        self.deepest = self.deepest.max(self.depth);
        check_nesting(self.depth, place)
    }

    fn depends_on_alphabet(&mut self, place: Piece<'a>) {
        self.needs_alphabet.get_or_insert(place);
    }
}

/// The operators, from the loosest to the tightest.
const LEVELS: [&[&str]; 3] = [&["∪", "union", "+", "−", "-", "minus", "∖"], &["∩", "intersect"], &["\\", "/"]];

impl<'a> Parser<'_, 'a> {
    fn chain(&mut self, text: Piece<'a>, level: usize) -> Parsed<Set> {
        let Some(signs) = LEVELS.get(level) else { return self.product(text) };
        let mut operands = split_top(text, signs).into_iter();
        let mut set = self.chain(operands.next().map_or(text, |(_, first)| first), level + 1)?;
        let depth = self.depth;
        for (sign, operand) in operands {
            self.reader.mark(sign, Role::Operator);
            let next = self.chain(operand, level + 1)?;
            let operator = match (sign.text, &mut set) {
                ("∪" | "union" | "+", Set::Union(parts)) => {
                    parts.push(next);
                    continue;
                }
                ("∪" | "union" | "+", _) => None,
                ("∩" | "intersect", _) => Some(SetOperator::Intersect),
                ("/", _) => Some(SetOperator::RightQuotient),
                ("\\", _) => {
                    self.reader.note(
                        sign,
                        "K \\ L is read as the left quotient of L by K, never as a difference.",
                        "For the difference write − or minus.",
                    );
                    Some(SetOperator::LeftQuotient)
                }
                _ => Some(SetOperator::Difference),
            };
            self.deeper(1, sign)?;
            set = match operator {
                Some(operator) => Set::pair(operator, set, next),
                None => Set::Union(vec![set, next]),
            };
        }
        self.depth = depth;
        Ok(set)
    }

    fn product(&mut self, text: Piece<'a>) -> Parsed<Set> {
        let (mut factors, mut rest) = (Vec::new(), text);
        while !rest.is_empty() {
            let (mut factor, mut after) = self.primary(rest)?;
            let depth = self.depth;
            while let Some((power, next)) = exponent(after)? {
                self.deeper(1, after)?;
                self.reader.mark(after.to(next.at - after.at), Role::Operator);
                factor = match power {
                    Exponent::Reversal => Set::Reverse(Box::new(factor)),
                    Exponent::AtLeast(copies) => Set::Repeat(Box::new(factor), copies, None),
                    Exponent::Number(number) => match number.parse() {
                        Ok(copies) => Set::Repeat(Box::new(factor), copies, Some(copies)),
                        Err(_) => {
                            return fail(
                                number,
                                "A variable or a sum as an exponent needs braces round the whole word.",
                                "Write it as in {a^n b^n | n >= 0}.",
                            );
                        }
                    },
                };
                after = next;
            }
            self.depth = depth;
            factors.push(factor);
            rest = after.trimmed().after("·").or(after.trimmed().after(".")).unwrap_or(after.trimmed());
        }
        match factors.len() {
            0 => fail(text, "A set is missing here.", "Write one, such as {a, b}."),
            1 => Ok(factors.remove(0)),
            _ => Ok(Set::Concat(factors)),
        }
    }

    /// One set, and the text after it.
    fn primary(&mut self, text: Piece<'a>) -> Parsed<(Set, Piece<'a>)> {
        let call = text.after("complement").filter(|call| call.starts_with(['(', '{']));
        if let Some(opened) = call.or(Some(text).filter(|text| text.starts_with(['(', '{']))) {
            let (inside, after) = group(opened)?;
            self.deeper(1, opened.to(1))?;
            let set = if opened.starts_with('{') { read_braces(inside, self) } else { self.set(inside) }?;
            self.deeper(-1, opened)?;
            if call.is_none() {
                return Ok((set, after));
            }
            self.reader.mark(text.to("complement".len()), Role::Keyword);
            self.depends_on_alphabet(text.to("complement".len()));
            return Ok((Set::pair(SetOperator::Difference, Set::Letters.star(), set), after));
        }
        if let Some((length, number)) = self.names.longest(&text) {
            let (set, size, depth) = self.named[number].clone();
            let (name, depth) = (text.to(length), depth as isize);
            self.copied += size;
            if self.copied > MOST_COPIED {
                return fail(name, "With its names written out, the language is too long.", "Use them fewer times.");
            }
            self.deeper(depth, name).and_then(|()| self.deeper(-depth, name))?;
            self.reader.mark(name, Role::Name);
            return Ok((set, text.from(name.len())));
        }
        let (mut length, symbol) = self.letters.vocabulary.first_symbol(&text);
        let epsilon = EPSILON_WORDS.iter().find(|word| text.starts_with(**word) && length < word.len());
        length = epsilon.map_or(length, |word| word.len());
        let written = text.to(length);
        self.reader.mark(written, Role::Symbol);
        let set = match (written.text, symbol.filter(|_| epsilon.is_none())) {
            ("∅" | "Ø", _) => Set::Words(Vec::new()),
            ("Σ", _) => {
                self.depends_on_alphabet(written);
                Set::Letters
            }
            (")" | "}" | "|" | "*" | "^" | "," | "=" | ":", _) => {
                return fail(
                    written,
                    format!("This {written} does not belong here."),
                    "A set is written in braces, as in {a^n b^n | n >= 0}.",
                );
            }
            (_, None) => Set::Words(vec![Word::default()]),
            (_, Some(symbol)) => Set::Words(vec![vec![self.letters.admit(written, symbol, self.reader)?].into()]),
        };
        Ok((set, text.from(length)))
    }
}
