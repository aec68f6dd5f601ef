//! What is wrong with a text, where, and how to put it right.

use std::borrow::Cow;
use std::ops::Range;

/// A range of bytes in a text.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Span {
    pub start: usize,
    pub end: usize,
}

impl Span {
    pub fn range(self) -> Range<usize> {
        self.start..self.end
    }

    /// Includes the place just after the last character, where the cursor rests while typing.
    pub fn touches(self, offset: usize) -> bool {
        (self.start..=self.end).contains(&offset)
    }

    /// The line and column at which the span begins, both counted from 1.
    pub fn position(self, text: &str) -> (usize, usize) {
        let before = text.get(..self.start).unwrap_or(text);
        let line_start = before.rfind('\n').map_or(0, |newline| newline + 1);
        (before.matches('\n').count() + 1, before[line_start..].chars().count() + 1)
    }
}

impl From<Range<usize>> for Span {
    fn from(range: Range<usize>) -> Self {
        Self { start: range.start, end: range.end }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Severity {
    Error,
    Note,
}

/// The errors that a caller can do something about.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cause {
    Notation,
    /// The text would be a good NFA.
    NotDeterministic,
    /// One more setting would settle every error like this one.
    NeedsSetting,
    /// The text could be read if its alphabet were known.
    NeedsAlphabet,
    /// Past the size limit, so reading stops.
    TooLarge,
    /// The machine has rules for symbols that it does not name, and no alphabet to take them from.
    HasOthers,
}

impl Cause {
    pub fn is_settled_by_alphabet(self) -> bool {
        matches!(self, Cause::NeedsAlphabet | Cause::HasOthers)
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    pub severity: Severity,
    pub cause: Cause,
    pub span: Span,
    pub message: String,
    pub remedy: String,
}

impl Diagnostic {
    pub fn error(span: Span, message: impl Into<String>, remedy: impl Into<String>) -> Self {
        let (message, remedy) = (message.into(), remedy.into());
        Self { severity: Severity::Error, cause: Cause::Notation, span, message, remedy }
    }

    pub fn note(span: Span, message: impl Into<String>, remedy: impl Into<String>) -> Self {
        Self { severity: Severity::Note, ..Self::error(span, message, remedy) }
    }

    pub fn because(self, cause: Cause) -> Self {
        Self { cause, ..self }
    }

    /// The message and its remedy.
    pub fn sentences(&self) -> String {
        format!("{} {}", self.message, self.remedy).trim_end().to_owned()
    }
}

/// A visible stand-in for a character that a terminal would act on, or that reorders text.
pub(super) fn stand_in(character: char) -> Option<char> {
    match character {
        '\n' | '\t' => None,
        '\0'..='\x1f' => char::from_u32(0x2400 + u32::from(character)),
        '\x7f'..='\u{9f}' | '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => Some('\u{fffd}'),
        _ => None,
    }
}

/// A range of characters without its control characters, which it can span although no text holds them.
pub(super) fn printable_range(first: char, last: char) -> impl Iterator<Item = char> {
    (first..=last).filter(|&character| !character.is_control() && stand_in(character).is_none())
}

/// As `printable`, for a name that must stay within its line and its column.
pub fn printable_line(text: &str) -> String {
    printable(text).replace('\n', "␊").replace('\t', "␉")
}

/// The text with nothing in it that a terminal would act on.
pub fn printable(text: &str) -> Cow<'_, str> {
    if text.chars().any(|character| stand_in(character).is_some()) {
        text.chars().map(|character| stand_in(character).unwrap_or(character)).collect()
    } else {
        text.into()
    }
}
