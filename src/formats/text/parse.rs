//! From a text to a document: finds the kind and hands the statements to its parser.

use super::automaton::read_automaton;
use super::clean::{Cleaned, Cleaning};
use super::devices;
use super::document::{Context, Document, Reading};
use super::grammar::read_grammar;
use super::keys::Key;
use super::lang::read_lang;
use super::pda::read_pda;
use super::piece::Piece;
use super::reader::{Parsed, Reader, fail};
use super::regex::read_regex;
use super::settings::{Settings, peek};
use super::slips::{lost_subscript, prose};
use super::statements::statements;
use super::symbols::Letters;
use crate::base::{Word, phrase};
use crate::formats::diagnostic::{Diagnostic, Span};
use crate::formats::size::Counted;
use crate::language::{Kind, Model};

/// Larger texts get no syntax colours or origins.
const DETAILED_UP_TO: usize = 1 << 20;

/// Splits an inline document, `KIND:TEXT`.
pub fn split_kind(inline: &str) -> Option<(Kind, &str)> {
    let (name, text) = inline.split_once(':')?;
    Some((Kind::named(name.trim())?, text))
}

pub fn read(text: &str, context: &Context) -> Reading {
    let kind = match kind_of(text, context) {
        Ok(kind) => kind,
        Err(error) => return Reading { kind: None, document: Err(vec![error]), marks: Vec::new() },
    };
    let escapes =
        kind == Kind::Regex && peek(text, Key::Syntax).is_some_and(|syntax| syntax.eq_ignore_ascii_case("unix"));
    let cleaned =
        Cleaned::new(text, Cleaning { escapes, exponents: matches!(kind, Kind::Regex | Kind::Lang) && !escapes });
    let mut reader = Reader { detailed: text.len() <= DETAILED_UP_TO, ..Reader::default() };
    let model = read_model(&cleaned.text, kind, context, &mut reader);

    let Reader { mut errors, mut notes, mut marks, mut origins, .. } = reader;
    let diagnostics = errors.iter_mut().chain(&mut notes).map(|diagnostic| &mut diagnostic.span);
    let spans = diagnostics
        .chain(marks.iter_mut().map(|mark| &mut mark.span))
        .chain(origins.iter_mut().map(|origin| &mut origin.span));
    spans.for_each(|span| *span = on_boundaries(cleaned.original(*span), text));
    notes.extend(model.as_ref().and_then(|model| match model {
        Model::Grammar(grammar) => lost_subscript(text, grammar),
        Model::Lang(_) => prose(text),
        _ => None,
    }));
    errors.sort_by_key(|error| error.span);
    notes.sort_by_key(|note| note.span);
    let document = match model {
        Some(model) if errors.is_empty() => Ok(Document { model, notes, origins }),
        _ if errors.is_empty() => {
            Err(vec![Diagnostic::error(Span::default(), "The document is incomplete.", "Add its rules.")])
        }
        _ => Err(errors),
    };
    Reading { kind: Some(kind), document, marks }
}

/// A span that began inside something rewritten may not fall between characters of the original.
fn on_boundaries(span: Span, text: &str) -> Span {
    let floor = |offset: usize| (0..=offset.min(text.len())).rev().find(|&at| text.is_char_boundary(at)).unwrap_or(0);
    Span { start: floor(span.start), end: floor(span.end) }
}

fn kind_of(text: &str, context: &Context) -> Parsed<Kind> {
    let kinds = || phrase::list(Kind::all().map(Kind::name), "and");
    match (peek(text, Key::Kind), context.kind) {
        (Some(name), _) => Kind::named(&name).map_or_else(
            || fail(name, format!("There is no kind `{name}`."), format!("The kinds are {}.", kinds())),
            Ok,
        ),
        (None, Some(kind)) => Ok(kind),
        (None, None) if text.trim().is_empty() => empty(),
        (None, None) => {
            let remedy = format!(
                "Begin it with a line such as `kind: nfa`, or give the file that extension. The kinds are {}.",
                kinds()
            );
            fail(Piece::default(), "It is not known what kind of document this is.", remedy)
        }
    }
}

fn empty<T>() -> Parsed<T> {
    fail(Piece::default(), "The document is empty.", "Write something in it first.")
}

fn read_model(text: &str, kind: Kind, context: &Context, reader: &mut Reader) -> Option<Model> {
    let mut body = statements(text, kind, reader);
    reader.keep(Counted::Statements.allow(body.len(), body.last().copied().unwrap_or_default().span()))?;
    if body.is_empty() && reader.is_overwhelmed() {
        return None;
    } else if body.is_empty() && kind != Kind::Word {
        return reader.keep(empty());
    }
    let settings = Settings::extract(&mut body, kind, reader);
    match kind {
        Kind::Dfa | Kind::Nfa => read_automaton(&body, &settings, kind, context, reader),
        Kind::Regex => read_regex(&body, &settings, context, reader),
        Kind::Grammar => read_grammar(&body, &settings, context, reader),
        Kind::Pda => read_pda(&body, &settings, context, reader),
        Kind::Lang => read_lang(&body, &settings, context, reader),
        Kind::Tm => devices::read_turing(&body, &settings, context, reader),
        Kind::Ram => devices::read_ram(&body, &settings, context, reader),
        Kind::Unrestricted | Kind::Matrix => devices::read_rewriting(&body, &settings, kind, context, reader),
        Kind::LSystem => devices::read_lsystem(&body, &settings, context, reader),
        Kind::Transducer | Kind::Mealy | Kind::Moore => {
            devices::read_transducer(&body, &settings, kind, context, reader)
        }
        Kind::Pcp => devices::read_post(&body, &settings, reader),
        Kind::Formula => devices::read_formula(&body, &settings, reader),
        Kind::Graph => devices::read_network(&body, &settings, reader),
        Kind::Word => {
            let mut letters = Letters::new(&settings, context, reader);
            let lines: Parsed<Vec<Word>> = body.iter().map(|&line| letters.word(line, reader)).collect();
            reader.keep(lines).map(|lines| Model::Word(lines.iter().flat_map(|line| line.iter().copied()).collect()))
        }
    }
}
