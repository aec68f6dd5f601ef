//! Rule schemas: `p x y -> p xy, for x, y in {a,b}` stands for one rule for each choice of values.

use super::document::Role;
use super::piece::{Piece, is_gap};
use super::reader::{Parsed, Reader, fail};
use super::symbols::symbol_list;
use crate::base::{Symbol, phrase};
use crate::formats::size::Counted;

const KEYWORDS: &[&str] =
    &["for", "where", "kde", "pro", "pre", "∀", "all", "each", "every", "každé", "všechna", "všetky", "and"];
const MOST_INSTANCES: usize = 100_000;

/// Each variable with its values.
#[derive(Default)]
pub struct Schema(Vec<(Symbol, Vec<Symbol>)>);

/// One choice of a value for each variable.
pub struct Instance(Vec<(Symbol, Symbol)>);

/// Cuts the schema off a rule's right side.
///
/// Without a keyword only commas mark where the variables begin, so `is_complete` says which cut leaves a whole right
/// side. `named_set` gives the members of a range such as Σ.
pub fn split_schema<'a>(
    right: Piece<'a>,
    is_complete: impl Fn(Piece) -> bool,
    named_set: impl Fn(Piece) -> Parsed<Vec<Symbol>>,
    reader: &mut Reader,
) -> Parsed<(Piece<'a>, Schema)> {
    let Some((before, ..)) = right.cut(&["∈", " in "]) else { return Ok((right, Schema::default())) };
    let at_keyword = before.fields().skip(1).find(|field| KEYWORDS.contains(&field.text) || field.starts_with('∀'));
    let commas = before.bare_chars().filter(|&(_, character)| character == ',').map(|(comma, _)| comma).take(64);
    let cut = at_keyword
        .map(|keyword| keyword.at - right.at)
        .or_else(|| commas.into_iter().find(|&cut| is_complete(right.to(cut).trimmed())));
    let Some(cut) = cut else {
        return fail(
            right,
            "It is not clear where the rule ends and its variables begin.",
            "Write `, for x in {a, b}` after the rule.",
        );
    };
    let mut schema = Schema::default();
    let mut rest = right.from(cut);
    while !rest.trim_matches(is_gap).is_empty() {
        let Some((variables, sign, after)) = rest.cut(&["∈", " in "]) else {
            return fail(rest.trimmed(), "These variables have no range.", "Add one, as in `x in {a, b}`.");
        };
        reader.mark(sign, Role::Keyword);
        let after = after.trimmed();
        let length = if after.starts_with('{') {
            after.cut(&["}"]).map(|(inside, ..)| inside.len() + 1)
        } else {
            after.find(is_gap)
        };
        let range = after.to(length.unwrap_or(after.len()));
        let values = if range.inside('{', '}').is_some() { symbol_list(range, reader) } else { named_set(range)? };
        for field in variables.fields().map(|field| field.after("∀").unwrap_or(field)).filter(|field| !field.is_empty())
        {
            if KEYWORDS.contains(&field.text) {
                reader.mark(field, Role::Keyword);
            } else {
                Counted::SchemaRules.allow(schema.0.len() * values.len(), field.span())?;
                schema.0.push((Symbol::new(&field), values.clone()));
            }
        }
        rest = after.from(range.len());
    }
    let count = schema.0.iter().fold(1usize, |count, (_, values)| count.saturating_mul(values.len()));
    if count > MOST_INSTANCES {
        let message = format!("This schema stands for more than {}.", phrase::count(MOST_INSTANCES, "rule"));
        return fail(right.from(cut), message, "Use fewer variables or smaller ranges.");
    }
    reader.schema_rules += count;
    Counted::SchemaRules.allow(reader.schema_rules, right.from(cut).span())?;
    Ok((right.to(right[..cut].trim_end_matches(is_gap).len()), schema))
}

impl Schema {
    pub fn variables(&self) -> Vec<Symbol> {
        self.0.iter().map(|&(variable, _)| variable).collect()
    }

    pub fn values(&self) -> impl Iterator<Item = Symbol> {
        self.0.iter().flat_map(|(_, values)| values.iter().copied())
    }

    /// One instance if there are no variables.
    pub fn instances(&self) -> impl Iterator<Item = Instance> {
        let count: usize = self.0.iter().map(|(_, values)| values.len()).product();
        (0..count).map(|mut number| {
            let choose = |(variable, values): &(Symbol, Vec<Symbol>)| {
                let value = values[number % values.len()];
                number /= values.len();
                (*variable, value)
            };
            Instance(self.0.iter().rev().map(choose).collect())
        })
    }
}

impl Instance {
    pub fn value(&self, symbol: Symbol) -> Symbol {
        self.0.iter().find(|&&(variable, _)| variable == symbol).map_or(symbol, |&(_, value)| value)
    }
}
