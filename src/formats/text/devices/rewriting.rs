//! Unrestricted grammars, matrix grammars and 0L systems.

use std::collections::BTreeMap;

use crate::base::{Symbol, Word};
use crate::computation::{Device, LSystem, Occurrence, Production, Rewriting, RuleGroup};
use crate::context_free::{Grammar, Item};
use crate::formats::text::document::{Context, Role};
use crate::formats::text::grammar::FormReader;
use crate::formats::text::keys::Key;
use crate::formats::text::piece::{Piece, bracketed_length};
use crate::formats::text::reader::{Parsed, Reader, fail};
use crate::formats::text::rule_shape::GRAMMAR_ARROWS;
use crate::formats::text::settings::Settings;
use crate::formats::text::symbols::Letters;
use crate::language::{Kind, Model};

/// The rules of a statement. A comma ends a rule only if another rule follows.
fn rules_in<'a>(statement: Piece<'a>, example: &str, reader: &mut Reader) -> Parsed<Vec<(Piece<'a>, Piece<'a>)>> {
    let mut rules: Vec<(Piece, Piece)> = Vec::new();
    for part in statement.parts(|character| character == ',') {
        match (part.cut(GRAMMAR_ARROWS), rules.last_mut()) {
            (Some((left, sign, right)), _) if !left.trim().is_empty() => {
                reader.mark(sign, Role::Operator);
                rules.push((left.trimmed(), right));
            }
            (None, Some((_, right))) => {
                *right = statement.to(part.end().at - statement.at).from(right.at - statement.at)
            }
            _ => {
                return fail(
                    statement,
                    "This is neither a rule nor a setting.",
                    format!("A rule looks like `{example}`."),
                );
            }
        }
    }
    Ok(rules)
}

fn alternatives(right: Piece) -> Parsed<Vec<Piece>> {
    let checked = |part| match Piece::trimmed(part) {
        empty if empty.is_empty() => fail(empty, "A right side is missing.", "Add it; the empty word is ε or eps."),
        part => Ok(part),
    };
    right.parts(|character| character == '|').map(checked).collect()
}

fn productions(statement: Piece, forms: &mut FormReader) -> Parsed<Vec<Vec<Production>>> {
    let mut rules = Vec::new();
    for (written, right) in rules_in(statement, "aB -> ab", forms.reader)? {
        if bracketed_length(&written) == Some(written.len()) {
            forms.declare(written);
        }
        let (left, rest) = forms.form(written)?;
        if left.is_empty() || !rest.is_empty() {
            return fail(written, "A left side is one or more symbols.", "Write one rule for each left side.");
        }
        rules.push(
            alternatives(right)?
                .into_iter()
                .map(|right| Ok(Production { left: left.clone(), right: forms.form(right)?.0 }))
                .collect::<Parsed<_>>()?,
        );
    }
    Ok(rules)
}

fn matrices(statement: Piece, number: usize, forms: &mut FormReader) -> Parsed<Vec<RuleGroup>> {
    let named =
        statement.cut(&[":"]).filter(|(name, _, rest)| name.cut(GRAMMAR_ARROWS).is_none() && !rest.starts_with(":="));
    let (name, rules) =
        named.map_or((format!("m{number}"), statement), |(name, _, rules)| (name.trim().to_owned(), rules.trimmed()));
    let rules = productions(rules.inside('[', ']').or(rules.inside('(', ')')).unwrap_or(rules), forms)?;
    match &rules[..] {
        [only] => Ok(only.iter().map(|rule| RuleGroup { name: name.clone(), rules: vec![rule.clone()] }).collect()),
        _ if rules.iter().all(|options| options.len() == 1) => Ok(vec![RuleGroup { name, rules: rules.concat() }]),
        _ => fail(statement, "A matrix of several rules has no alternatives.", "Write a matrix for each choice."),
    }
}

pub fn read_rewriting(
    body: &[Piece],
    settings: &Settings,
    kind: Kind,
    context: &Context,
    reader: &mut Reader,
) -> Option<Model> {
    let mut forms = FormReader::new(Letters::new(settings, context, reader), reader);
    let start = settings.get(Key::Start).filter(|name| !name.is_empty()).map(|name| forms.declare(name));
    settings
        .all(Key::Nonterminals)
        .flat_map(|list| list.inside('{', '}').unwrap_or(list).names())
        .for_each(|name| _ = forms.declare(name));
    let (notes, mut groups) = (forms.reader.notes.len(), Vec::new());
    for (statement, number) in body.iter().map(|statement| statement.trimmed()).zip(1..) {
        let single = |rule| RuleGroup { name: String::new(), rules: vec![rule] };
        let found = if kind == Kind::Matrix {
            matrices(statement, number, &mut forms)
        } else {
            productions(statement, &mut forms).map(|rules| rules.into_iter().flatten().map(single).collect())
        };
        groups.extend(forms.reader.keep(found).into_iter().flatten());
    }
    // Here a nonterminal is known by its spelling, and needs no rule of its own.
    forms.reader.notes.truncate(notes);
    let FormReader { names, letters, .. } = forms;
    let first_left = groups.first().and_then(|group: &RuleGroup| {
        if let [Item::Nonterminal(only)] = group.rules.first()?.left[..] { Some(only) } else { None }
    });
    let Some(start) = start.or(first_left) else {
        let missing = fail(
            body.first().copied().unwrap_or_default(),
            "The start symbol is not known.",
            "Begin with its rule, or name it, as in `start: S`.",
        );
        return if reader.errors.is_empty() { reader.keep(missing) } else { None };
    };
    let symbols = Grammar { names, alphabet: letters.alphabet(), start, rules: Vec::new() };
    Some(Model::Device(Device::Rewriting(Rewriting { symbols, groups, is_matrix: kind == Kind::Matrix })))
}

/// `b`, or with its context `a < b > c`. A `<` or `>` with nothing on one side is a symbol.
fn occurrence(left: Piece, letters: &mut Letters, reader: &mut Reader) -> Parsed<Occurrence> {
    fn around<'a>(text: Piece<'a>, sign: &str) -> Option<(Piece<'a>, Piece<'a>)> {
        let sides = text.cut(&[sign]).map(|(before, _, after)| (before.trimmed(), after.trimmed()));
        sides.filter(|(before, after)| !before.is_empty() && !after.is_empty())
    }
    let is_one_symbol = letters.known().is_some_and(|alphabet| alphabet.contains(Symbol::new(left.trim())));
    let around = |text, sign| around(text, sign).filter(|_| !is_one_symbol);
    let (before, rest) = around(left, "<").unwrap_or((left.end(), left));
    let (middle, after) = around(rest, ">").unwrap_or((rest, left.end()));
    let [symbol] = letters.word(middle, reader)?[..] else {
        let remedy = "Quote a long symbol, or declare it in `alphabet:`. A context is written as in a < b > c.";
        return fail(middle, "A rule of an L-system rewrites one symbol.", remedy);
    };
    Ok(Occurrence { symbol, before: letters.word(before, reader)?, after: letters.word(after, reader)? })
}

pub fn read_lsystem(body: &[Piece], settings: &Settings, context: &Context, reader: &mut Reader) -> Option<Model> {
    let (mut letters, mut rules) = (Letters::new(settings, context, reader), BTreeMap::<Occurrence, Vec<Word>>::new());
    for statement in body {
        let mut add = |reader: &mut Reader| {
            for (left, right) in rules_in(statement.trimmed(), "a -> ab", reader)? {
                let left = occurrence(left, &mut letters, reader)?;
                let rights = alternatives(right)?
                    .into_iter()
                    .map(|right| letters.word(right, reader))
                    .collect::<Parsed<Vec<_>>>()?;
                rules.entry(left).or_default().extend(rights);
            }
            Ok(())
        };
        let added = add(reader);
        reader.keep(added);
    }
    let degrees = |written: Piece| {
        written
            .trim_end_matches('°')
            .parse()
            .ok()
            .filter(|angle: &f64| angle.is_finite())
            .map_or_else(|| fail(written, "This is not an angle.", "Give it in degrees, as in `angle: 60`."), Ok)
    };
    let angle = reader.keep(settings.get(Key::Angle).map_or(Ok(90.0), degrees))?;
    let axiom = match settings.get(Key::Axiom).or(settings.get(Key::Start)) {
        Some(written) => letters.word(written, reader),
        None => fail(
            body.first().copied().unwrap_or_default(),
            "The system has no axiom.",
            "Add a line such as `axiom: b`.",
        ),
    };
    let axiom = reader.keep(axiom)?;
    Some(Model::Device(Device::LSystem(LSystem { alphabet: letters.alphabet(), axiom, rules, angle })))
}
