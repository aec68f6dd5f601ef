//! What stands between a pair of braces: a list of words, or a pattern with conditions.
//!
//! Whether a letter is a variable depends on the conditions, so these are first cut into clauses and searched for
//! variables, and only then read.

use super::scan::{SetReader, cut_top, exponent, group, split_top, top_chars};
use super::terms::{Terms, fixed_word, name_length};
use super::variables::MEMBERSHIPS;
use crate::formats::size::Counted;
use crate::formats::text::document::Role;
use crate::formats::text::piece::Piece as Text;
use crate::formats::text::reader::Parsed;
use crate::set_builder::{Builder, Condition, Piece, Place, Set, Sort, variables_of};

const CONJUNCTIONS: &[&str] = &["for some", "where", "and", "∧", "&&", "&"];
const DISJUNCTIONS: &[&str] = &["or", "∨"];

/// The shape of the conditions, with each clause still as text.
enum Clauses<'a> {
    All(Vec<Clauses<'a>>),
    AnyOf(Vec<Clauses<'a>>),
    Not(Box<Clauses<'a>>),
    /// With the names listed before it that share it, as n does in `n, m >= 0`.
    Clause(Vec<Text<'a>>, Text<'a>),
}

pub fn read_braces<'a>(inside: Text<'a>, sets: &mut dyn SetReader<'a>) -> Parsed<Set> {
    if inside.is_empty() {
        return Ok(Set::Words(Vec::new()));
    }
    // Bars straight after ^ enclose a length.
    let mut skipped_until = 0;
    let is_separator = |&(offset, character): &(usize, char)| {
        if let (true, Ok(Some((_, after)))) = (character == '^', exponent(inside.from(offset))) {
            skipped_until = after.at - inside.at;
        }
        offset >= skipped_until && matches!(character, '|' | ';' | ':')
    };
    let separator = top_chars(inside).find(is_separator).map(|(offset, _)| offset);
    let head = inside.to(separator.unwrap_or(inside.len()));
    let conditions = separator.map(|offset| clauses(inside.from(offset + 1).trimmed(), sets)).transpose()?;
    let mut members = Vec::new();
    for (_, member) in if cut_top(head, MEMBERSHIPS).is_some() { vec![(head, head)] } else { split_top(head, &[","]) } {
        // The conditions are read again for each member.
        Counted::NestedCharacters.allow(members.len() * (inside.len() - head.len()), inside.span())?;
        members.push(read_builder(member, conditions.as_ref(), sets)?);
    }
    let words = members
        .iter()
        .map(|builder| fixed_word(&builder.pattern).filter(|_| builder.conditions.is_empty()))
        .collect::<Option<_>>();
    Ok(match (words, members.len()) {
        (Some(words), _) => Set::Words(words),
        (None, 1) => members.remove(0).into(),
        (None, _) => Set::Union(members.into_iter().map(Set::from).collect()),
    })
}

fn clauses<'a>(text: Text<'a>, sets: &mut dyn SetReader<'a>) -> Parsed<Clauses<'a>> {
    sets.deeper(1, text)?;
    let (mut all, mut sharing) = (Vec::new(), Vec::new());
    for (_, item) in split_top(text, &[",", ";"]) {
        if !item.is_empty() && name_length(&item) == item.len() {
            sharing.push(item);
            continue;
        }
        let mut alternatives = Vec::new();
        for (sign, alternative) in split_top(item, DISJUNCTIONS) {
            sets.parts().1.mark(sign, Role::Keyword);
            let conjuncts = split_top(alternative, CONJUNCTIONS)
                .into_iter()
                .filter(|(sign, conjunct)| !sign.is_empty() || !conjunct.is_empty() || alternative.is_empty());
            alternatives.push(Clauses::All(
                conjuncts.map(|(sign, conjunct)| clause(sign, conjunct, &mut sharing, sets)).collect::<Parsed<_>>()?,
            ));
        }
        all.push(Clauses::AnyOf(alternatives));
    }
    sets.deeper(-1, text)?;
    all.extend(sharing.into_iter().map(|name| Clauses::Clause(Vec::new(), name)));
    Ok(Clauses::All(all))
}

fn clause<'a>(
    sign: Text,
    text: Text<'a>,
    sharing: &mut Vec<Text<'a>>,
    sets: &mut dyn SetReader<'a>,
) -> Parsed<Clauses<'a>> {
    sets.parts().1.mark(sign, Role::Keyword);
    let negated = text
        .after("¬")
        .or(text.after("not").filter(|rest| !text[3..].starts_with(char::is_alphanumeric) && !rest.is_empty()));
    match (negated, group(text).ok().filter(|(_, after)| text.starts_with('(') && after.is_empty())) {
        (Some(rest), _) => {
            sets.deeper(1, text)?;
            let inner = clause(text.to(rest.at - text.at), rest, sharing, sets)?;
            sets.deeper(-1, text).map(|()| Clauses::Not(Box::new(inner)))
        }
        (_, Some((inside, _))) => clauses(inside, sets),
        _ => Ok(Clauses::Clause(std::mem::take(sharing), text)),
    }
}

impl<'a> Clauses<'a> {
    fn each(&self, visit: &mut dyn FnMut(&[Text<'a>], Text<'a>) -> Parsed<()>) -> Parsed<()> {
        match self {
            Clauses::All(parts) | Clauses::AnyOf(parts) => parts.iter().try_for_each(|part| part.each(visit)),
            Clauses::Not(inner) => inner.each(visit),
            Clauses::Clause(sharing, text) => visit(sharing, *text),
        }
    }
}

fn read_builder<'a>(head: Text<'a>, conditions: Option<&Clauses<'a>>, sets: &mut dyn SetReader<'a>) -> Parsed<Builder> {
    let mut terms = Terms { sets, variables: Vec::new(), pieces: 0 };
    let (pattern, domain) = cut_top(head, MEMBERSHIPS)
        .map_or((head, None), |(pattern, ..)| (pattern, Some(Clauses::Clause(Vec::new(), head))));
    let all: Vec<&Clauses> = domain.iter().chain(conditions).collect();
    terms.find_variables_in_powers(pattern)?;
    for step in [Terms::find_variables, Terms::find_compared_words] {
        all.iter()
            .try_for_each(|clauses| clauses.each(&mut |sharing, text| step(&mut terms, sharing, text, pattern)))?;
    }
    let spelled = terms.pattern(pattern)?;
    let conditions = all.iter().map(|clauses| terms.condition(clauses)).collect::<Parsed<_>>()?;
    let builder = Builder { variables: terms.variables, pattern: spelled, conditions }.flattened();
    let is_bounded = |variable: usize| {
        builder.conditions.iter().any(|condition| match condition {
            Condition::Has(whole, Place::Whole, part) => {
                *whole == [Piece::Variable(variable)] && !variables_of(part).contains(&variable)
            }
            _ => false,
        })
    };
    if (0..builder.variables.len())
        .any(|variable| builder.variables[variable].sort == Sort::Word && !is_bounded(variable))
    {
        sets.depends_on_alphabet(pattern.trimmed());
    }
    Ok(builder)
}

impl<'a> Terms<'_, 'a> {
    fn condition(&mut self, clauses: &Clauses<'a>) -> Parsed<Condition> {
        let joined = |mut parts: Vec<Condition>, join: fn(Vec<Condition>) -> Condition| {
            if parts.len() == 1 { parts.remove(0) } else { join(parts) }
        };
        match clauses {
            Clauses::All(parts) => {
                Ok(joined(parts.iter().map(|part| self.condition(part)).collect::<Parsed<_>>()?, Condition::All))
            }
            Clauses::AnyOf(parts) => {
                Ok(joined(parts.iter().map(|part| self.condition(part)).collect::<Parsed<_>>()?, Condition::AnyOf))
            }
            Clauses::Not(inner) => Ok(self.condition(inner)?.negated()),
            Clauses::Clause(sharing, text) => {
                let subjects = sharing.iter().copied().map(Some).chain([None]);
                Ok(joined(subjects.map(|subject| self.clause(subject, *text)).collect::<Parsed<_>>()?, Condition::All))
            }
        }
    }
}
