//! The tokens of a regular expression, in textbook or Unix syntax, with the meaning of each `+` settled.

use super::document::Role;
use super::piece::Piece;
use super::reader::{Parsed, Reader, fail};
use super::slips::regex_look_alike;
use super::symbols::{EPSILON_WORDS, Letters};
use crate::base::Symbol;
use crate::formats::diagnostic::{Cause, printable_range};
use crate::formats::size::Counted;
use crate::regular::Regex;

/// A class such as `[a-z]` may have this many symbols.
const LARGEST_RANGE: u32 = 5000;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Syntax {
    Textbook,
    Unix,
    /// What both share; anything they read differently is refused.
    Unstated,
}

#[derive(Clone, PartialEq)]
pub enum Token {
    Operand(Regex),
    Open,
    Close,
    Union,
    Concat,
    Repeat(u32, Option<u32>),
    /// `+`, before it is known to be union or repetition.
    Plus,
    /// `^` or `$` in Unix syntax.
    Anchor,
}

impl Token {
    pub fn begins_operand(&self) -> bool {
        matches!(self, Token::Operand(_) | Token::Open)
    }
}

pub struct Lexer<'r> {
    pub syntax: Syntax,
    pub letters: Letters,
    pub reader: &'r mut Reader,
}

impl Lexer<'_> {
    pub fn tokens<'a>(&mut self, lines: &[Piece<'a>]) -> Vec<(Piece<'a>, Token)> {
        let (mut tokens, mut parts) = (Vec::new(), 0);
        for line in lines {
            let mut rest = line.trimmed();
            let mut follows_letter = false;
            while let Some(first) = rest.chars().next() {
                let token = self.token(rest, first, follows_letter);
                let (length, token) =
                    self.reader.keep(token).unwrap_or((first.len_utf8(), Token::Operand(Regex::Epsilon)));
                self.reader.mark(
                    rest.to(length),
                    if matches!(token, Token::Operand(_)) { Role::Symbol } else { Role::Operator },
                );
                parts += if let Token::Operand(operand) = &token { operand.parts().len().max(1) } else { 1 };
                if self.reader.keep(Counted::RegexParts.allow(parts, rest.to(length).span())).is_none()
                    || self.reader.is_overwhelmed()
                {
                    return Vec::new();
                }
                tokens.push((rest.to(length), token));
                follows_letter = first.is_ascii_alphabetic() && !rest[length..].starts_with(' ');
                rest = rest.from(length).trimmed_start_of(char::is_whitespace);
            }
        }
        self.settle_pluses(&mut tokens);
        tokens
    }

    fn token(&mut self, rest: Piece, first: char, follows_letter: bool) -> Parsed<(usize, Token)> {
        let here = rest.to(first.len_utf8());
        let is_declared = self.letters.knows(first.into());
        let is_unix = self.syntax == Syntax::Unix;
        let token = match first {
            _ if self.letters.vocabulary.longest(&rest).is_some() => return self.symbol(rest),
            '(' => Token::Open,
            ')' => Token::Close,
            '|' | '∪' => Token::Union,
            '·' => Token::Concat,
            '*' => Token::Repeat(0, None),
            '?' => Token::Repeat(0, Some(1)),
            '+' => Token::Plus,
            '∅' | 'Ø' => Token::Operand(Regex::Empty),
            '{' if rest.starts_with("{}") => return Ok((2, Token::Operand(Regex::Empty))),
            'Σ' if !is_declared => Token::Operand(Regex::any_of(&self.letters.all(here)?)),
            '.' if is_unix => Token::Operand(Regex::any_of(&self.letters.all(here)?)),
            '^' | '$' if is_unix => Token::Anchor,
            '[' if is_unix => return self.class(rest),
            '{' if is_unix => return bounds(rest),
            '\\' if is_unix => return self.escape(rest),
            '^' => return exponent(rest),
            _ if is_declared && !first.is_ascii_alphabetic() => return self.symbol(rest),
            '.' if self.syntax == Syntax::Textbook => Token::Concat,
            '[' if self.syntax == Syntax::Textbook => Token::Open,
            ']' if !is_unix => Token::Close,
            '.' => return unsettled(here, "A dot is concatenation in textbooks, but any letter in Unix syntax."),
            '[' => {
                return unsettled(
                    here,
                    "Square brackets group in textbooks ([ab] is ab), but choose in Unix syntax (a or b).",
                );
            }
            '{' | '}' | '\\' => {
                let remedy = format!(
                    "For a choice write (a + b), for a power a^3; a{{2,3}} and escapes need `syntax: unix`. The symbol is written '{first}'."
                );
                let message = if first == '\\' { "A backslash means" } else { "Braces mean" };
                return fail(here, format!("{message} nothing in a textbook regex."), remedy)
                    .map_err(|error| error.because(Cause::NeedsSetting));
            }
            _ => {
                self.reader.slip(here, regex_look_alike(&rest, follows_letter).filter(|_| !is_unix));
                return self.epsilon_word(rest, follows_letter).map_or_else(|| self.symbol(rest), Ok);
            }
        };
        Ok((first.len_utf8(), token))
    }

    /// `eps` is ε where it stands alone, or where the alphabet could not spell it.
    fn epsilon_word(&self, rest: Piece, follows_letter: bool) -> Option<(usize, Token)> {
        let word = EPSILON_WORDS.iter().find(|word| rest.starts_with(**word))?;
        let is_epsilon = match self.letters.known() {
            Some(known) => !word.chars().all(|letter| known.contains(letter.into())),
            None => !follows_letter && !rest[word.len()..].starts_with(|next: char| next.is_ascii_alphabetic()),
        };
        is_epsilon.then_some((word.len(), Token::Operand(Regex::Epsilon)))
    }

    fn symbol(&mut self, rest: Piece) -> Parsed<(usize, Token)> {
        let (length, symbol) = self.letters.vocabulary.first_symbol(&rest);
        let admitted = symbol.map(|symbol| self.letters.admit(rest.to(length), symbol, self.reader)).transpose()?;
        Ok((length, Token::Operand(admitted.map_or(Regex::Epsilon, Regex::Symbol))))
    }

    /// The members that the alphabet has; a range need not lie wholly within it.
    fn choice(&mut self, place: Piece, members: Vec<char>) -> Parsed<(usize, Token)> {
        let mut symbols: Vec<Symbol> = members.into_iter().map(Symbol::from).collect();
        if symbols.iter().any(|&symbol| self.letters.knows(symbol)) {
            symbols.retain(|&symbol| self.letters.knows(symbol));
        }
        symbols.iter().try_for_each(|&symbol| self.letters.admit(place, symbol, self.reader).map(drop))?;
        Ok((place.len(), Token::Operand(Regex::any_of(&symbols))))
    }

    fn escape(&mut self, rest: Piece) -> Parsed<(usize, Token)> {
        let Some(escaped) = rest.chars().nth(1) else {
            return fail(rest, "Nothing follows this backslash.", "For the symbol itself write \\\\.");
        };
        let place = rest.to(1 + escaped.len_utf8());
        self.choice(place, escaped_members(place, escaped)?)
    }

    fn class(&mut self, rest: Piece) -> Parsed<(usize, Token)> {
        let is_negated = rest.starts_with("[^");
        let mut characters = rest.char_indices().skip(1 + usize::from(is_negated)).peekable();
        let mut members: Vec<char> = Vec::new();
        let end = loop {
            match (characters.next(), characters.peek().copied(), members.last().copied()) {
                (Some((end, ']')), _, Some(_)) => break end + 1,
                (Some((_, '\\')), Some((_, escaped)), _) => {
                    members.extend(escaped_members(rest.to(1), escaped)?);
                    characters.next();
                }
                (Some((_, '-')), Some((_, last)), Some(first)) if last != ']' => {
                    if last < first || u32::from(last) - u32::from(first) > LARGEST_RANGE {
                        let remedy = format!("Put the earlier symbol first, and span at most {LARGEST_RANGE} symbols.");
                        return fail(rest.to(1), format!("{first}-{last} is not a usable range."), remedy);
                    }
                    members.extend(printable_range(first, last).filter(|&member| member != first));
                    characters.next();
                }
                (Some((_, member)), ..) => members.push(member),
                (None, ..) => {
                    return fail(rest.to(1), "This [ is never closed.", "Add ] after the last symbol of the class.");
                }
            }
            Counted::RegexParts.allow(members.len(), rest.to(1).span())?;
        };
        if !is_negated {
            return self.choice(rest.to(end), members);
        }
        let mut others = self.letters.all(rest.to(end))?.to_vec();
        members.sort_unstable();
        others.retain(|symbol| symbol.as_char().is_none_or(|letter| members.binary_search(&letter).is_err()));
        Ok((end, Token::Operand(Regex::any_of(&others))))
    }

    fn settle_pluses(&mut self, tokens: &mut [(Piece, Token)]) {
        let has_bar = tokens.iter().any(|(written, _)| written.text == "|");
        let all_postfix = self.syntax == Syntax::Unix || (has_bar && self.syntax == Syntax::Unstated);
        // For each open group, its first plain union and whether it has a postfix plus.
        let mut groups: Vec<(Option<Piece>, bool)> = vec![(None, false)];
        let (mut any_union, mut any_postfix) = (false, None);
        for index in 0..tokens.len() {
            let (written, is_infix) =
                (tokens[index].0, tokens.get(index + 1).is_some_and(|next| next.1.begins_operand()));
            match tokens[index].1 {
                Token::Open => groups.push((None, false)),
                Token::Close if groups.len() > 1 => drop(groups.pop()),
                Token::Plus if all_postfix => {
                    if is_infix && self.syntax == Syntax::Unstated {
                        let message = "The expression uses |, so + is read as \"one or more\", not as union.";
                        self.reader.note(written, message, "For union write | here too.");
                    }
                    tokens[index].1 = Token::Repeat(1, None);
                }
                Token::Plus => {
                    tokens[index].1 = if is_infix { Token::Union } else { Token::Repeat(1, None) };
                    any_union |= is_infix;
                    any_postfix = any_postfix.or(Some(written).filter(|_| !is_infix));
                    if !is_infix && index > 0 && tokens[index - 1].0.end().at < written.at {
                        let message = "Nothing follows this +, so it is read as \"one or more\".";
                        self.reader.note(written, message, "If it is a union, add the other operand.");
                    }
                    let follows_plus = index > 0 && tokens[index - 1].0.text == "+";
                    let Some(group) = groups.last_mut() else { continue };
                    *group = (group.0.or(Some(written).filter(|_| is_infix && !follows_plus)), group.1 || !is_infix);
                    if let (Some(union), true, Syntax::Unstated) = (group.0, group.1, self.syntax) {
                        let message =
                            "This + is union in textbooks (0+1+ is 0 ∪ 1⁺), but \"one or more\" in Unix syntax (0⁺1⁺).";
                        let remedy =
                            "Write ^+ for \"one or more\", or add a line `syntax: textbook` or `syntax: unix`.";
                        self.reader.keep::<()>(fail(union, message, remedy));
                    }
                }
                _ => {}
            }
        }
        if let (true, Some(postfix), Syntax::Unstated) = (any_union, any_postfix, self.syntax) {
            self.reader.note(
                postfix,
                "This + is read as \"one or more\", and a + between two operands as union.",
                "Write ^+ to be explicit.",
            );
        }
    }
}

fn unsettled<T>(place: Piece, readings: &str) -> Parsed<T> {
    let remedy = "Add a line `syntax: textbook` or `syntax: unix`; or, if it is a symbol, quote it or declare it in `alphabet:`.";
    fail(place, readings, remedy).map_err(|error| error.because(Cause::NeedsSetting))
}

fn escaped_members(place: Piece, escaped: char) -> Parsed<Vec<char>> {
    match escaped {
        'd' => Ok(('0'..='9').collect()),
        'w' => Ok(('0'..='9').chain('A'..='Z').chain('a'..='z').chain(['_']).collect()),
        's' => Ok(vec![' ']),
        _ if escaped.is_ascii_alphanumeric() => fail(
            place,
            format!("The escape \\{escaped} is not supported."),
            "Use \\d, \\w, \\s, or a backslash before punctuation.",
        ),
        _ => Ok(vec![escaped]),
    }
}

fn number(written: Piece) -> Parsed<u32> {
    written.trim().parse().or_else(|_| match written.trim() {
        digits if !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit()) => {
            fail(written, format!("{written} copies are too many."), "Use a smaller number.")
        }
        _ => fail(written, "A regex can only be raised to a number, * or +.", "Write a^3, a* or a^+."),
    })
}

fn exponent(rest: Piece) -> Parsed<(usize, Token)> {
    let after = rest.from(1);
    let group = [('{', '}'), ('(', ')')].iter().find(|(open, _)| after.starts_with(*open));
    let closing = group.and_then(|&(_, close)| after.bytes().take(40).position(|byte| char::from(byte) == close));
    let (written, length) = match closing {
        Some(end) => (after.to(end).from(1).trimmed(), end + 2),
        None => {
            let digits = after.bytes().take_while(u8::is_ascii_digit).count();
            let end = if digits > 0 { digits } else { after.chars().next().map_or(0, char::len_utf8) };
            (after.to(end), end + 1)
        }
    };
    if let Some((front, last)) = written
        .split_at_checked(written.len().saturating_sub(1))
        .filter(|_| closing.is_none() && written.len() > 1 && rest[length..].starts_with('^'))
    {
        let message = format!("This could be the power {written}, or the power {front} and then the symbol {last}.");
        return fail(
            rest.to(length),
            message,
            format!("Write ^{{{written}}} for the first, and `^{front} {last}` for the second."),
        );
    }
    let token = match written.text {
        "*" => Token::Repeat(0, None),
        "+" => Token::Repeat(1, None),
        _ if rest.len() > 1 && written.starts_with(|first: char| first.is_ascii_digit()) => {
            number(written).map(|copies| Token::Repeat(copies, Some(copies)))?
        }
        _ => {
            let remedy = "Write a^3, a* or a^+. For ^ as an anchor add a line `syntax: unix`.";
            return fail(rest.to(length), "A regex can only be raised to a number, * or +.", remedy);
        }
    };
    Ok((length, token))
}

/// `{2}`, `{2,}` or `{2,3}`.
fn bounds(rest: Piece) -> Parsed<(usize, Token)> {
    let Some(end) = rest.bytes().take(40).position(|byte| byte == b'}') else {
        return fail(rest.to(1), "This { is never closed.", "Write the number of copies as {2} or {2,3}.");
    };
    let inside = rest.to(end).from(1);
    let (least, most) = inside.cut(&[","]).map_or((inside, inside), |(least, _, most)| (least, most));
    let min = if least.trim().is_empty() { 0 } else { number(least)? };
    let max = if most.trim().is_empty() { None } else { Some(number(most)?) };
    if max.is_some_and(|max| max < min) {
        return fail(inside, "The least number of copies is above the greatest.", "Swap the two.");
    }
    Ok((end + 1, Token::Repeat(min, max)))
}
