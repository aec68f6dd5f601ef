//! The order in which methods are tried, and how much work each gets.

use super::refute::Refuter;
use super::verdict::{Comparison, Method, Tested};
use crate::base::{Budget, Exhausted, Limited};
use crate::language::Language;
use crate::regular::{Search, first_difference};

const EXHAUSTIVE_LENGTH: usize = 100;
const EXHAUSTIVE_WORK: u64 = 10_000_000;
const SAMPLING_WORK: u64 = 10_000_000;

/// Compares two languages over the union of their alphabets.
pub fn compare(left: &Language, right: &Language, budget: &Budget) -> Limited<Comparison> {
    let mut refuter = Refuter::new(left, right);
    if let (Language::Regular(one), Language::Regular(other)) = (left, right) {
        budget.announce("running the two automata side by side");
        return Ok(match first_difference(one, other, budget) {
            Search::Equal => Comparison::Equal(Method::Automata),
            Search::Differ(word) => refuter
                .replay(word, true, &budget.renewed())?
                .map_or(Comparison::Undecided(Tested::default()), Comparison::Different),
            Search::GaveUp { cause: Exhausted::Cancelled, .. } => return Err(Exhausted::Cancelled),
            Search::GaveUp { agree_below, cause } => {
                Comparison::Undecided(Tested { agree_below, samples: 0, stopped_by: Some(cause) })
            }
        });
    }
    let longest = left.length_bound().zip(right.length_bound()).map(|(one, other)| one.max(other));
    if let Some(witness) = refuter.search(longest.unwrap_or(EXHAUSTIVE_LENGTH), EXHAUSTIVE_WORK, budget)? {
        return Ok(Comparison::Different(witness));
    }
    if longest.is_some_and(|longest| refuter.agree_below > longest) {
        return Ok(Comparison::Equal(Method::AllWords));
    }
    Ok(match refuter.sample(SAMPLING_WORK, budget)? {
        Some(witness) => Comparison::Different(witness),
        None => Comparison::Undecided(Tested {
            agree_below: refuter.agree_below,
            samples: refuter.samples,
            stopped_by: None,
        }),
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::compare::verdict::Side;
    use crate::testing::{brute, for_all, generate};

    #[test]
    fn grammars_differ_first_where_brute_force_says() {
        for_all(300, (generate::grammar(), generate::grammar()), |(left, right)| {
            let (left_words, right_words) = (brute::grammar_words(&left, 6), brute::grammar_words(&right, 6));
            let first = brute::all_words(6).into_iter().find(|w| left_words.contains(w) != right_words.contains(w));
            match compare(&Language::of_grammar(left), &Language::of_grammar(right), &Budget::default()).unwrap() {
                Comparison::Different(witness) if witness.word.len() <= 6 => {
                    assert_eq!(witness.accepted_by, Side::left_if(left_words.contains(&witness.word)));
                    assert_eq!(Some(witness.word), first);
                }
                _ => assert_eq!(first, None),
            }
        });
    }
}
