//! Collects what a parser finds besides the model: errors, notes, colours and origins.

use super::document::{Mark, Origin, Part, Role};
use super::piece::Piece;
use crate::formats::diagnostic::{Cause, Diagnostic, Severity, Span};

/// More than this many errors, or notes, would only bury the first.
const MOST_DIAGNOSTICS: usize = 20;

/// The result of reading one statement. The parser reports the error and goes on to the next.
pub type Parsed<T> = Result<T, Diagnostic>;

pub fn fail<T>(place: Piece, message: impl Into<String>, remedy: impl Into<String>) -> Parsed<T> {
    Err(Diagnostic::error(place.span(), message, remedy))
}

#[derive(Default)]
pub struct Reader {
    pub errors: Vec<Diagnostic>,
    pub notes: Vec<Diagnostic>,
    pub marks: Vec<Mark>,
    pub origins: Vec<Origin>,
    /// Whether marks and origins are kept.
    pub detailed: bool,
    /// How many rules the schemas so far stand for.
    pub schema_rules: usize,
}

impl Reader {
    pub fn report(&mut self, diagnostic: Diagnostic) {
        let list = if diagnostic.severity == Severity::Error { &mut self.errors } else { &mut self.notes };
        let repeats = |known: &Diagnostic| {
            known.message == diagnostic.message
                && (known.span == diagnostic.span
                    || known.severity == Severity::Note
                    || matches!(known.cause, Cause::NeedsSetting | Cause::TooLarge))
        };
        if list.len() < MOST_DIAGNOSTICS && !list.iter().any(repeats) {
            list.push(diagnostic);
        }
    }

    pub fn is_overwhelmed(&self) -> bool {
        self.errors.len() == MOST_DIAGNOSTICS || self.errors.last().is_some_and(|last| last.cause == Cause::TooLarge)
    }

    /// The value, or nothing once its error is reported.
    pub fn keep<T>(&mut self, parsed: Parsed<T>) -> Option<T> {
        parsed.map_err(|error| self.report(error)).ok()
    }

    pub fn note(&mut self, place: Piece, message: impl Into<String>, remedy: impl Into<String>) {
        self.report(Diagnostic::note(place.span(), message, remedy));
    }

    pub fn slip(&mut self, place: Piece, slip: Option<(String, String)>) {
        slip.into_iter().for_each(|(message, remedy)| self.note(place, message, remedy));
    }

    pub fn mark(&mut self, place: Piece, role: Role) {
        if self.detailed {
            self.marks.push(Mark { role, span: place.span() });
        }
    }

    pub fn origin(&mut self, span: Span, part: Part) {
        if self.detailed {
            self.origins.push(Origin { part, span });
        }
    }
}
