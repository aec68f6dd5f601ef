//! What reading a text yields.

use crate::base::Alphabet;
use crate::context_free::{MoveId, RuleId};
use crate::formats::diagnostic::{Diagnostic, Span};
use crate::language::{Kind, Model};
use crate::regular::Transition;

/// What is known about a text from outside it. Its own settings come first.
#[derive(Clone, Debug, Default)]
pub struct Context {
    pub kind: Option<Kind>,
    /// The exercise's alphabet, or the other operand's.
    pub alphabet: Option<Alphabet>,
}

impl Context {
    pub fn of_kind(kind: Kind) -> Self {
        Self { kind: Some(kind), alphabet: None }
    }
}

#[derive(Clone, Debug)]
pub struct Reading {
    pub kind: Option<Kind>,
    /// The errors are in the order of the text, and there is at least one.
    pub document: Result<Document, Vec<Diagnostic>>,
    pub marks: Vec<Mark>,
}

#[derive(Clone, Debug)]
pub struct Document {
    pub model: Model,
    pub notes: Vec<Diagnostic>,
    /// Empty for a text too large for anyone to step through.
    pub origins: Vec<Origin>,
}

impl Document {
    pub fn span_of(&self, part: Part) -> Option<Span> {
        self.origins.iter().find(|origin| origin.part == part).map(|origin| origin.span)
    }

    pub fn parts_at(&self, offset: usize) -> impl Iterator<Item = Part> {
        self.origins.iter().filter(move |origin| origin.span.touches(offset)).map(|origin| origin.part)
    }
}

/// Where a part of the model was written.
#[derive(Clone, Copy, Debug)]
pub struct Origin {
    pub part: Part,
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Part {
    Transition(Transition),
    Rule(RuleId),
    Move(MoveId),
}

/// How the parser took a stretch of text, for syntax colours.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Mark {
    pub role: Role,
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Comment,
    Keyword,
    /// A state or a nonterminal.
    Name,
    Symbol,
    Operator,
}
