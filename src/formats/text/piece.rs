//! A slice of the text that knows where it is, and the ways to cut one up.

use std::fmt;
use std::ops::Deref;

use crate::base::phrase;
use crate::formats::diagnostic::Span;

/// Longer ones in single quotes are not looked for, which keeps a line full of primes linear.
pub const LONGEST_QUOTATION: usize = 200;

/// A bracketed name longer than this is not looked for.
pub const LONGEST_NAME: usize = 400;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Piece<'a> {
    pub text: &'a str,
    pub at: usize,
}

pub fn ends_a_name(character: char) -> bool {
    character.is_alphanumeric() || "'>])}∅".contains(character)
}

/// The length of the quotation that `text` begins with. After a name, an apostrophe is usually a prime instead.
pub fn quoted_length(text: &str, previous: Option<char>) -> Option<usize> {
    let quote = text.chars().next().filter(|quote| matches!(quote, '\'' | '"'))?;
    let longest = if quote == '"' { text.len() } else { LONGEST_QUOTATION };
    let end = text[1..].bytes().take(longest).position(|byte| byte == quote as u8 || byte == b'\n')?;
    let inside = &text[1..=end];
    let is_one = inside.chars().take(2).count() == 1;
    let follows_name = previous.is_some_and(ends_a_name);
    let is_quotation = match quote {
        '"' => true,
        _ if follows_name => is_one && !inside.starts_with(|only: char| only.is_alphanumeric() || only == ' '),
        _ => is_one || !inside.contains(char::is_whitespace),
    };
    (is_quotation && text[end + 1..].starts_with(quote)).then_some(end + 2)
}

/// The length of a leading `<name>` or `[name]`, with any primes after it.
pub fn bracketed_length(text: &str) -> Option<usize> {
    let (open, close) =
        [(b'<', b'>'), (b'[', b']')].into_iter().find(|&(open, _)| text.as_bytes().first() == Some(&open))?;
    let mut depth = 0;
    let closes = |byte: u8| {
        depth += i32::from(byte == open) - i32::from(byte == close);
        depth == 0
    };
    let end = text.bytes().take(LONGEST_NAME).position(closes).filter(|&end| end > 1)? + 1;
    Some(end + text[end..].bytes().take_while(|&byte| byte == b'\'').count())
}

impl<'a> Piece<'a> {
    pub fn whole(text: &'a str) -> Self {
        Self { text, at: 0 }
    }

    pub fn span(self) -> Span {
        Span { start: self.at, end: self.at + self.len() }
    }

    pub fn from(self, start: usize) -> Self {
        Self { text: &self.text[start..], at: self.at + start }
    }

    pub fn to(self, end: usize) -> Self {
        Self { text: &self.text[..end], at: self.at }
    }

    /// The empty piece just after this one.
    pub fn end(self) -> Self {
        self.from(self.len())
    }

    pub fn trimmed(self) -> Self {
        self.to(self.text.trim_end().len()).trimmed_start_of(char::is_whitespace)
    }

    pub fn trimmed_start_of(self, is_padding: impl Fn(char) -> bool) -> Self {
        self.from(self.len() - self.text.trim_start_matches(is_padding).len())
    }

    /// What follows `prefix`, trimmed.
    pub fn after(self, prefix: &str) -> Option<Self> {
        self.starts_with(prefix).then(|| self.from(prefix.len()).trimmed())
    }

    /// What stands between a leading and a trailing bracket, trimmed.
    pub fn inside(self, open: char, close: char) -> Option<Self> {
        let inner = self.text.strip_prefix(open)?.strip_suffix(close)?;
        Some(self.from(open.len_utf8()).to(inner.len()).trimmed())
    }

    /// The text between the quotes, if the whole piece is a quotation.
    pub fn unquoted(self) -> Option<&'a str> {
        (quoted_length(self.text, None) == Some(self.len())).then(|| &self.text[1..self.len() - 1])
    }

    /// Each character outside quotations, with its offset.
    pub fn bare_chars(self) -> impl Iterator<Item = (usize, char)> + use<'a> {
        let (mut quoted_until, mut previous) = (0, None);
        self.text.char_indices().filter(move |&(offset, character)| {
            if offset >= quoted_until && matches!(character, '\'' | '"') {
                quoted_until = offset + quoted_length(&self.text[offset..], previous).unwrap_or(0);
            }
            previous = Some(character).filter(|_| offset >= quoted_until);
            offset >= quoted_until
        })
    }

    /// What comes before the first of `needles` outside quotations, that needle, and what follows. Nothing is trimmed.
    pub fn cut(self, needles: &[&str]) -> Option<(Self, Self, Self)> {
        self.bare_chars().find_map(|(offset, _)| {
            let rest = &self.text.as_bytes()[offset..];
            let needle =
                needles.iter().find(|needle| needle.as_bytes()[0] == rest[0] && rest.starts_with(needle.as_bytes()))?;
            Some((self.to(offset), self.from(offset).to(needle.len()), self.from(offset + needle.len())))
        })
    }

    /// The untrimmed parts between separators outside quotations, empty ones included.
    pub fn parts(self, is_separator: impl Fn(char) -> bool) -> impl Iterator<Item = Self> {
        let separators = self.bare_chars().filter(move |&(_, character)| is_separator(character));
        let ends = separators.map(|(offset, separator)| (offset, separator.len_utf8())).chain([(self.len(), 0)]);
        let mut start = 0;
        ends.map(move |(end, width)| self.to(end).from(std::mem::replace(&mut start, end + width)))
    }

    /// The parts between commas and spaces. Brackets are ordinary characters.
    pub fn fields(self) -> impl Iterator<Item = Self> {
        self.parts(is_gap).filter(|part| !part.is_empty())
    }

    /// The first name, which may hold commas and spaces inside brackets, and the rest without the gap before it.
    pub fn first_name(self) -> (Self, Self) {
        let mut depth = 0usize;
        let mut ends_name = |character: char| {
            match character {
                '(' | '[' | '{' => depth += 1,
                ')' | ']' | '}' => depth = depth.saturating_sub(1),
                _ => {}
            }
            depth == 0 && is_gap(character)
        };
        let angled = if self.starts_with('<') { bracketed_length(self.text).unwrap_or(0) } else { 0 };
        let end = self
            .bare_chars()
            .filter(|&(offset, _)| offset >= angled)
            .find(|&(_, character)| ends_name(character))
            .map_or(self.len(), |(end, _)| end);
        let rest = self.from(end).trimmed();
        (self.to(end), rest.after(",").unwrap_or(rest))
    }

    /// A list of names.
    pub fn names(self) -> impl Iterator<Item = Self> {
        let mut rest = self.trimmed();
        let next = move || {
            let (name, after) = Some(rest).filter(|rest| !rest.is_empty())?.first_name();
            rest = after;
            Some(name)
        };
        std::iter::from_fn(next).filter(|name| !name.is_empty())
    }
}

pub fn is_gap(character: char) -> bool {
    character == ',' || character.is_whitespace()
}

impl Deref for Piece<'_> {
    type Target = str;

    fn deref(&self) -> &str {
        self.text
    }
}

/// Shortened, since it is for messages.
impl fmt::Display for Piece<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&phrase::shortened(self.text, 40))
    }
}
