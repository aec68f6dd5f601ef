//! The order in which methods are tried, and how much work each gets.

use super::proof::{Attempt, prove};
use super::refute::Refuter;
use super::trials::compare_by_trials;
use super::verdict::{Comparison, Method, Proof, Tested};
use crate::base::{Budget, Exhausted, Limited};
use crate::language::Language;
use crate::regular::{Nfa, Search, first_difference};

/// Most wrong answers fail on a short word, so a little searching comes before any proof.
const FIRST_LOOK: (usize, u64) = (12, 150_000);
const EXHAUSTIVE: (usize, u64) = (100, 6_000_000);
const SAMPLING_WORK: u64 = 5_000_000;

/// Compares two languages over the union of their alphabets.
pub fn compare(left: &Language, right: &Language, budget: &Budget) -> Limited<Comparison> {
    if left.device().or(right.device()).is_some() {
        return compare_by_trials(left, right, budget);
    }
    let mut refuter = Refuter::new(left, right);
    if let (Language::Regular(one), Language::Regular(other)) = (left, right) {
        return compare_automata(one, other, &refuter, budget);
    }
    if let Some(witness) = refuter.search(FIRST_LOOK.0, FIRST_LOOK.1, budget)? {
        return Ok(Comparison::Different(witness));
    }
    let known = match prove(left, right, budget)? {
        Attempt::Proved(proof) => return Ok(Comparison::Equal(proof)),
        Attempt::Refuted(word) => budget.attempt(u64::MAX, |budget| refuter.replay(word, false, budget))?.flatten(),
        Attempt::Open => None,
    };
    let longest = left.length_bound().zip(right.length_bound()).map(|(one, other)| one.max(other));
    let reach = known.as_ref().map(|witness| witness.word.len()).or(longest).unwrap_or(EXHAUSTIVE.0);
    if let Some(witness) = refuter.search(reach, EXHAUSTIVE.1, budget)?.or(known) {
        return Ok(Comparison::Different(witness));
    }
    if longest.is_some_and(|longest| refuter.agree_below > longest) {
        return Ok(Comparison::Equal(Proof::by(Method::AllWords)));
    }
    Ok(refuter
        .sample(SAMPLING_WORK, budget)?
        .map_or_else(|| Comparison::Undecided(refuter.tested()), Comparison::Different))
}

fn compare_automata(left: &Nfa, right: &Nfa, refuter: &Refuter, budget: &Budget) -> Limited<Comparison> {
    budget.announce("running the two automata side by side");
    Ok(match first_difference(left, right, budget) {
        Search::Equal => Comparison::Equal(Proof::by(Method::Automata)),
        Search::Differ(word) => refuter
            .replay(word, true, &budget.renewed())?
            .map_or(Comparison::Undecided(Tested::default()), Comparison::Different),
        Search::GaveUp { cause: Exhausted::Cancelled, .. } => return Err(Exhausted::Cancelled),
        Search::GaveUp { agree_below, cause } => {
            Comparison::Undecided(Tested { agree_below, stopped_by: Some(cause), ..Tested::default() })
        }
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
