//! A description whose pattern is powers of fixed words, with linear exponents and conditions, as a set of vectors.

use super::arithmetic::Values;
use super::compile::compile;
use super::linear::{Linear, Vectors};
use super::syntax::{Builder, Number, Piece, Set, SetOperator, has_choice, variables_of};
use crate::base::{Alphabet, Budget, Limited, Word};
use crate::context_free::{BinaryGrammar, Blocks};
use crate::regular::{NumberSet, Relation};

/// More tracks than this make the automata too large.
const MOST_TRACKS: usize = 14;

/// Each block of the pattern with its exponent; `None` for a free one.
fn powers(builder: &Builder) -> Option<Vec<(Word, Option<Number>)>> {
    let fixed = |body: &[Piece]| {
        (variables_of(body).is_empty() && !has_choice(body))
            .then(|| Values::default().word(body, &Budget::default()).ok())
            .flatten()
    };
    let power = |pieces: &[Piece]| match pieces {
        [Piece::Power(body, exponent)] => Some((fixed(body)?, Some(exponent.clone()))),
        [Piece::Any(Set::Repeat(inner, 0, None))] => match &**inner {
            Set::Words(words) if words.len() == 1 => Some((words[0].clone(), None)),
            _ => None,
        },
        letters => Some((fixed(letters)?, Some(Number::Constant(1)))),
    };
    let runs = builder.pattern.chunk_by(|one, other| matches!((one, other), (Piece::Letter(_), Piece::Letter(_))));
    runs.map(power)
        .collect::<Option<Vec<_>>>()
        .filter(|powers| !powers.is_empty() && powers.iter().all(|(block, _)| !block.is_empty()))
}

/// The blocks that the description itself suggests.
pub fn written_blocks(set: &Set) -> Option<Blocks> {
    match set {
        Set::Builder(builder) => Some(Blocks(powers(builder)?.into_iter().map(|(block, _)| block).collect())),
        Set::Concat(parts) => {
            Some(Blocks(parts.iter().filter_map(written_blocks).flat_map(|blocks| blocks.0).collect()))
                .filter(|all| !all.0.is_empty())
        }
        Set::Pair(_, parts) => parts.iter().find_map(written_blocks),
        Set::Union(parts) => parts.iter().filter_map(written_blocks).reduce(|mut all, more| {
            let mut next = 0;
            for block in more.0 {
                let place =
                    all.0[next..].iter().position(|known| *known == block).map_or(all.0.len(), |offset| next + offset);
                all.0.resize(all.0.len().max(place + 1), block);
                next = place + 1;
            }
            all
        }),
        _ => None,
    }
}

/// The set in blocks of its own, with at least one vector for each word.
fn in_own_blocks(set: &Set, budget: &Budget) -> Limited<Option<(Blocks, NumberSet)>> {
    let builder = match set {
        Set::Builder(builder) => builder,
        Set::Words(words) if words.len() == 1 => {
            &Builder { pattern: words[0].iter().copied().map(Piece::Letter).collect(), ..Builder::default() }
        }
        Set::Repeat(_, 0, None) => &Builder { pattern: vec![Piece::Any(set.clone())], ..Builder::default() },
        Set::Concat(parts) => {
            let Some(parts) =
                parts.iter().map(|part| in_own_blocks(part, budget)).collect::<Limited<Option<Vec<_>>>>()?
            else {
                return Ok(None);
            };
            let blocks = Blocks(parts.iter().flat_map(|(blocks, _)| blocks.0.clone()).collect());
            let (mut all, mut before) = (NumberSet::constant(blocks.0.len(), true, budget)?, 0);
            for (own, vectors) in parts {
                all =
                    all.combined(&vectors.placed(before, blocks.0.len(), budget)?, |one, other| one && other, budget)?;
                before += own.0.len();
            }
            return Ok(Some((blocks, all)));
        }
        _ => return Ok(None),
    };
    let Some(powers) = powers(builder).filter(|powers| powers.len() + builder.variables.len() <= MOST_TRACKS) else {
        return Ok(None);
    };
    let vectors =
        Vectors { first: powers.len(), tracks: powers.len() + builder.variables.len(), known: &|_| None, budget };
    let equation = |(block, exponent): (usize, &Number)| {
        let unit = (0..vectors.tracks).map(|track| i64::from(track == block)).collect();
        Linear::of(exponent).map_or(Ok(None), |exponent| vectors.of_gap(&exponent, unit, Relation::Equal))
    };
    let equations =
        powers.iter().enumerate().filter_map(|(block, (_, exponent))| Some((block, exponent.as_ref()?))).map(equation);
    let all = vectors
        .joined(equations.chain(builder.conditions.iter().map(|condition| vectors.of_condition(condition))), true)?;
    all.map(|all| {
        Ok((Blocks(powers.iter().map(|(block, _)| block.clone()).collect()), all.projected(powers.len(), budget)?))
    })
    .transpose()
}

/// All the exponents, in `blocks`, of the set's words that lie within them; `None` if it is not linear enough.
pub fn exponents(set: &Set, alphabet: &Alphabet, blocks: &Blocks, budget: &Budget) -> Limited<Option<NumberSet>> {
    let of_parts = |parts: &[Set], keep: fn(bool, bool) -> bool| {
        let Some(parts) =
            parts.iter().map(|part| exponents(part, alphabet, blocks, budget)).collect::<Limited<Option<Vec<_>>>>()?
        else {
            return Ok(None);
        };
        parts[1..].iter().try_fold(parts[0].clone(), |all, part| all.combined(part, keep, budget)).map(Some)
    };
    match set {
        Set::Union(parts) if !parts.is_empty() => of_parts(parts, |one, other| one || other),
        Set::Pair(SetOperator::Intersect, parts) => of_parts(&**parts, |one, other| one && other),
        Set::Pair(SetOperator::Difference, parts) => of_parts(&**parts, |one, other| one && !other),
        _ => match in_own_blocks(set, budget)? {
            Some((own, vectors)) => blocks.translated(&own, vectors, budget).map(Some),
            None => compile(set, alphabet, budget)?
                .map(|compiled| blocks.exponents_of(&BinaryGrammar::new(&compiled.into_grammar(budget)?), budget))
                .transpose(),
        },
    }
}
