//! How much a text may stand for. `Σ`, a list of symbols or a schema can make a short one mean millions of things.

use std::sync::atomic::{AtomicUsize, Ordering};

use super::diagnostic::{Diagnostic, Span};
use crate::base::{Limits, phrase};

static MAX_SIZE: AtomicUsize = AtomicUsize::new(0);

/// Holds for every text that is read from now on. A low limit is for constructions, and leaves reading as it is.
pub fn assume_limits(limits: Limits) {
    MAX_SIZE.store(limits.max_size, Ordering::Relaxed);
}

/// What is counted. Each has a limit that keeps its memory to about that of the largest construction.
#[derive(Clone, Copy)]
pub enum Counted {
    Statements,
    Moves,
    States,
    HalfwayStates,
    RegexParts,
    SchemaRules,
    /// Each character of a `lang`, once for every bracket round it and once more.
    NestedCharacters,
    TomlValues,
}

impl Counted {
    fn share_and_name(self) -> ((usize, usize), &'static str) {
        match self {
            Counted::Statements => ((2, 1), "statements"),
            Counted::Moves => ((2, 1), "moves"),
            Counted::States => ((2, 1), "states in one list"),
            Counted::HalfwayStates => ((1, 4), "states inside its labels"),
            Counted::RegexParts => ((1, 1), "symbols and operators"),
            Counted::SchemaRules => ((1, 2), "rules from schemas"),
            Counted::NestedCharacters => ((1, 1), "characters, counted again in each bracket"),
            Counted::TomlValues => ((1, 2), "keys and values"),
        }
    }

    pub fn limit(self) -> usize {
        let (times, over) = self.share_and_name().0;
        MAX_SIZE.load(Ordering::Relaxed).max(Limits::default().max_size).saturating_mul(times) / over
    }

    #[inline]
    pub fn allow(self, count: usize, place: Span) -> Result<(), Diagnostic> {
        if count <= self.limit() {
            return Ok(());
        }
        let (limit, name) = (phrase::grouped(self.limit() as u64), self.share_and_name().1);
        let message = format!("Written out, the text has more than {limit} {name}, the size limit.");
        Err(Diagnostic::error(place, message, "--max-size raises it.").because(super::diagnostic::Cause::TooLarge))
    }
}
