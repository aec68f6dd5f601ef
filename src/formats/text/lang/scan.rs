//! Cutting the text of a `lang` at its outermost brackets, operators and exponents.

use crate::formats::text::piece::Piece;
use crate::formats::text::reader::{Parsed, Reader, fail};
use crate::formats::text::symbols::Letters;
use crate::set_builder::Set;

/// What the parsers of the parts need from the parser of the whole.
pub trait SetReader<'a> {
    fn set(&mut self, text: Piece<'a>) -> Parsed<Set>;

    fn parts(&mut self) -> (&mut Letters, &mut Reader);

    /// Changes the depth of nesting, which is limited.
    fn deeper(&mut self, by: isize, place: Piece) -> Parsed<()>;

    fn depends_on_alphabet(&mut self, place: Piece<'a>);
}

/// Each character outside quotations and brackets; an opening bracket counts as outside.
pub fn top_chars(text: Piece) -> impl Iterator<Item = (usize, char)> {
    let mut depth = 0usize;
    text.bare_chars().filter(move |&(_, character)| {
        let is_outside = depth == 0;
        match character {
            '(' | '[' | '{' => depth += 1,
            ')' | ']' | '}' => depth = depth.saturating_sub(1),
            _ => {}
        }
        is_outside
    })
}

/// The trimmed operands between the outermost of `signs`, each with the sign before it. A sign that is a word must
/// stand alone, and one straight after `^` is an exponent.
pub fn split_top<'a>(text: Piece<'a>, signs: &[&str]) -> Vec<(Piece<'a>, Piece<'a>)> {
    let (mut parts, mut sign, mut start) = (Vec::new(), text.to(0), 0);
    for (offset, _) in top_chars(text) {
        let (before, rest) = (&text[..offset], &text[offset..]);
        let stands_alone = |sign: &str| {
            !sign.starts_with(char::is_alphabetic)
                || !(before.ends_with(char::is_alphanumeric) || rest[sign.len()..].starts_with(char::is_alphanumeric))
        };
        if let Some(found) = signs
            .iter()
            .find(|sign| offset >= start && rest.starts_with(**sign) && stands_alone(sign) && !before.ends_with('^'))
        {
            parts.push((sign, text.to(offset).from(start).trimmed()));
            (sign, start) = (text.from(offset).to(found.len()), offset + found.len());
        }
    }
    parts.push((sign, text.from(start).trimmed()));
    parts
}

/// What comes before the first of `signs`, that sign, and all that follows.
pub fn cut_top<'a>(text: Piece<'a>, signs: &[&str]) -> Option<(Piece<'a>, Piece<'a>, Piece<'a>)> {
    let parts = split_top(text, signs);
    let &(sign, _) = parts.get(1)?;
    Some((parts[0].1, sign, text.from(sign.end().at - text.at).trimmed()))
}

/// What stands inside the bracket that `text` begins with, and what follows its partner.
pub fn group(text: Piece) -> Parsed<(Piece, Piece)> {
    let partner = match text.chars().next() {
        Some('(') => ')',
        Some('[') => ']',
        Some('{') => '}',
        _ => return fail(text, "An opening bracket is missing here.", "Begin with (, [ or {."),
    };
    let mut depth = 0usize;
    let closes = |&(_, character): &(usize, char)| {
        depth = (depth + usize::from("([{".contains(character))).saturating_sub(usize::from(")]}".contains(character)));
        depth == 0
    };
    match text.bare_chars().find(closes) {
        Some((end, closing)) if closing == partner && end > 0 => {
            Ok((text.to(end).from(1).trimmed(), text.from(end + 1)))
        }
        _ => fail(
            text.to(1),
            format!("This {} is never closed.", text.to(1)),
            format!("Add {partner}. A bracket that is a symbol is written in quotes."),
        ),
    }
}

pub enum Exponent<'a> {
    Reversal,
    /// A star or a plus.
    AtLeast(u32),
    Number(Piece<'a>),
}

/// The exponent that `text` begins with, and what follows it: one letter, one number, or a group.
pub fn exponent(text: Piece) -> Parsed<Option<(Exponent, Piece)>> {
    if text.starts_with('*') {
        return Ok(Some((Exponent::AtLeast(0), text.from(1))));
    } else if !text.starts_with('^') {
        return Ok(None);
    }
    let rest = text.from(1);
    let length = match rest.chars().next() {
        Some('(' | '{') => 0,
        Some('0'..='9') => rest.bytes().take_while(u8::is_ascii_digit).count(),
        Some('|') if rest[1..].contains('|') => {
            let end = rest[1..].find('|').unwrap_or(0) + 2;
            end + rest[end..]
                .strip_prefix('_')
                .and_then(|counted| counted.chars().next())
                .map_or(0, |counted| 1 + counted.len_utf8())
        }
        Some(first) if first.is_alphabetic() || "*+".contains(first) => first.len_utf8(),
        _ => return fail(text.to(1), "This ^ has no exponent.", "Write a^n, a^3, a^(2n+1) or w^R, without a space."),
    };
    let (written, after) = if length == 0 { group(rest)? } else { (rest.to(length), rest.from(length)) };
    let exponent = match written.text {
        "R" => Exponent::Reversal,
        "*" => Exponent::AtLeast(0),
        "+" => Exponent::AtLeast(1),
        _ => Exponent::Number(written),
    };
    Ok(Some((exponent, after)))
}
