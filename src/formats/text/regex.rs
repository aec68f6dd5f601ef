//! Regular expressions, from their tokens. Groups are kept on a stack, so no input can overflow the real one.

use super::document::Context;
use super::keys::Key;
use super::piece::Piece;
use super::reader::{Parsed, Reader, fail};
use super::regex_tokens::{Lexer, Syntax, Token};
use super::settings::Settings;
use super::symbols::Letters;
use crate::language::Model;
use crate::regular::Regex;

pub const MAX_NESTING: usize = 500;

pub fn read_regex(body: &[Piece], settings: &Settings, context: &Context, reader: &mut Reader) -> Option<Model> {
    let options = [("textbook", Syntax::Textbook), ("unix", Syntax::Unix)];
    let syntax = settings.choice(Key::Syntax, &options, reader).unwrap_or(Syntax::Unstated);
    let Some(first) = body.first() else {
        let place = settings.get(Key::Alphabet).or(settings.get(Key::Kind)).unwrap_or_default();
        return reader.keep(fail(
            place.end(),
            "There is no expression.",
            "Write one on a line of its own, such as (a + b)*abb.",
        ));
    };
    if let Some(second) = body
        .get(1)
        .filter(|second| !first.trim().ends_with(['+', '|', '∪']) && !second.trim().starts_with(['+', '|', '∪']))
    {
        reader.note(
            second.trimmed(),
            "This goes on from the part before it: a regex is one expression.",
            "For a union, put + between the two.",
        );
    }
    let mut lexer = Lexer { syntax, letters: Letters::new(settings, context, reader), reader };
    let tokens = lexer.tokens(body);
    let alphabet = lexer.letters.alphabet();
    if !reader.errors.is_empty() {
        return None;
    }
    reader.keep(build(tokens, syntax)).map(|regex| Model::Regex(regex, alphabet))
}

/// An expression between brackets, as far as it has been read.
#[derive(Default)]
struct Group<'a> {
    opening: Piece<'a>,
    alternatives: Vec<Regex>,
    factors: Vec<Regex>,
    /// The union or concatenation sign that still waits for its right operand.
    waiting: Option<Piece<'a>>,
    /// The nesting of the last factor, and the deepest of all.
    last_depth: usize,
    depth: usize,
}

impl<'a> Group<'a> {
    fn push(&mut self, factor: Regex, depth: usize, place: Piece) -> Parsed<()> {
        check_nesting(depth, place)?;
        self.factors.push(factor);
        (self.waiting, self.last_depth, self.depth) = (None, depth, self.depth.max(depth));
        Ok(())
    }

    /// `place` is what ends the alternative.
    fn end_alternative(&mut self, place: Piece, syntax: Syntax) -> Parsed<()> {
        if syntax != Syntax::Unix {
            if let Some(sign) = self.waiting {
                return fail(
                    sign,
                    format!("Nothing follows this {sign}."),
                    "Add the other operand; the empty word is ε or eps.",
                );
            }
            if self.factors.is_empty() {
                return fail(
                    place,
                    format!("Nothing comes before this {place}."),
                    "Add an expression; the empty word is ε or eps.",
                );
            }
        }
        self.alternatives.push(Regex::concat(std::mem::take(&mut self.factors)));
        Ok(())
    }
}

pub fn check_nesting(depth: usize, place: Piece) -> Parsed<()> {
    if depth > MAX_NESTING {
        return fail(
            place,
            format!("This is nested more than {MAX_NESTING} deep, the limit."),
            "Write it with fewer levels.",
        );
    }
    Ok(())
}

fn build(tokens: Vec<(Piece, Token)>, syntax: Syntax) -> Parsed<Regex> {
    let mut outer: Vec<Group> = Vec::new();
    let mut group = Group::default();
    let mut tokens = tokens.into_iter().peekable();
    while let Some((written, token)) = tokens.next() {
        match token {
            Token::Operand(operand) => group.push(operand, 0, written)?,
            Token::Open => {
                outer.push(std::mem::replace(&mut group, Group { opening: written, ..Group::default() }));
                check_nesting(outer.len(), written)?;
            }
            Token::Close => {
                let Some(around) = outer.pop().filter(|_| (group.opening.text == "(") == (written.text == ")")) else {
                    return fail(
                        written,
                        format!("This {written} closes nothing."),
                        "Remove it, or add the bracket that opens it.",
                    );
                };
                group.end_alternative(written, syntax)?;
                let inner = std::mem::replace(&mut group, around);
                group.push(Regex::union(inner.alternatives), inner.depth + 1, written)?;
            }
            Token::Union => {
                group.end_alternative(written, syntax)?;
                group.waiting = Some(written);
            }
            Token::Anchor => {
                let at_end = tokens.peek().is_none_or(|(_, next)| *next == Token::Union);
                if !outer.is_empty() || !if written.text == "^" { group.factors.is_empty() } else { at_end } {
                    let remedy = format!(
                        "The whole word is always matched, so leave it out. The symbol is written \\{written}."
                    );
                    return fail(written, format!("{written} can only stand at an end of the expression."), remedy);
                }
            }
            Token::Concat | Token::Plus | Token::Repeat(..) => {
                let Some(operand) = group.factors.pop().filter(|_| group.waiting.is_none()) else {
                    let remedy = format!("Put an expression before it. The symbol is written '{written}'.");
                    return fail(written, format!("This {written} has nothing to apply to."), remedy);
                };
                if let Token::Repeat(min, max) = token {
                    // A group and the operator on it are one level, as they are to the eye.
                    let depth = group.last_depth + usize::from(matches!(operand, Regex::Repeat { .. }));
                    group.push(operand.repeat(min, max), depth, written)?;
                } else {
                    group.factors.push(operand);
                    group.waiting = Some(written);
                }
            }
        }
    }
    if !outer.is_empty() {
        return fail(
            group.opening,
            format!("This {} is never closed.", group.opening),
            "Add the closing bracket, or remove this one.",
        );
    }
    group.end_alternative(Piece::default(), syntax)?;
    Ok(Regex::union(group.alternatives))
}
