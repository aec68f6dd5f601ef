//! Tries the provers on two languages, cheapest first.

use super::provers::bounded::{self, Decision};
use super::provers::{counter, lemmas, matching};
use super::verdict::{Method, Proof};
use crate::base::{Budget, Limited, Word};
use crate::context_free::Grammar;
use crate::language::Language;
use crate::regular::{Nfa, Search, first_difference};

const REGULAR_WORK: u64 = 2_000_000;
const MATCHING_WORK: u64 = 1_000_000;
const BOUNDED_WORK: u64 = 6_000_000;
const COUNTER_WORK: u64 = 1_500_000;
/// The provers choose their guesses by words of up to this length.
const TEST_LENGTH: usize = 9;

pub enum Attempt {
    Proved(Proof),
    /// A word that should tell the two apart; it has not been replayed.
    Refuted(Word),
    Open,
}

pub fn prove(left: &Language, right: &Language, budget: &Budget) -> Limited<Attempt> {
    let languages = [left, right];
    let automaton = |language: &Language| {
        budget.attempt(REGULAR_WORK, |budget| language.clone().into_automaton(budget)).map(Option::flatten)
    };
    let automata = [automaton(left)?, automaton(right)?];
    if let [Some(one), Some(other)] = &automata {
        match budget.attempt(10 * REGULAR_WORK, |budget| Ok(first_difference(one, other, budget)))? {
            Some(Search::Equal) => return Ok(Attempt::Proved(Proof::by(Method::Automata))),
            Some(Search::Differ(word)) => return Ok(Attempt::Refuted(word)),
            _ => {}
        }
    }
    let grammar =
        |language: &Language| budget.attempt(REGULAR_WORK, |budget| language.grammar(budget)).map(Option::flatten);
    let grammars = grammar(left)?.zip(grammar(right)?);
    if let Some((one, other)) = &grammars
        && budget.attempt(MATCHING_WORK, |budget| matching::proves_equal(one, other, budget))? == Some(true)
    {
        return Ok(Attempt::Proved(Proof::by(Method::Matching)));
    }
    budget.announce("looking for a proof by counting blocks");
    match budget.attempt(BOUNDED_WORK, |budget| bounded::decide(languages, budget))? {
        Some(Decision::Equal) => return Ok(Attempt::Proved(Proof::by(Method::Bounded))),
        Some(Decision::Differ(word)) => return Ok(Attempt::Refuted(word)),
        _ => {}
    }
    grammars.map_or(Ok(Attempt::Open), |(one, other)| prove_inclusions(languages, [&one, &other], &automata, budget))
}

/// Each of the two inclusions may be proved by a method of its own.
fn prove_inclusions(
    languages: [&Language; 2],
    grammars: [&Grammar; 2],
    automata: &[Option<Nfa>; 2],
    budget: &Budget,
) -> Limited<Attempt> {
    let [left_has_epsilon, right_has_epsilon] = grammars.map(|grammar| grammar.nullable()[grammar.start.index()]);
    if left_has_epsilon != right_has_epsilon {
        return Ok(Attempt::Refuted(Word::default()));
    }
    let mut methods = [None, None];
    for (inner, outer) in [(0, 1), (1, 0)] {
        let Some(automaton) = &automata[outer] else { continue };
        match budget.attempt(REGULAR_WORK, |budget| languages[inner].candidate_outside(automaton, budget))? {
            Some(Some(word)) => return Ok(Attempt::Refuted(word)),
            Some(None) => methods[inner] = Some(Method::WithinAutomaton),
            None => {}
        }
    }
    let mut attempt = |method: Method, work: u64, prover: &dyn Fn(&Grammar, &Grammar, &Budget) -> Limited<bool>| {
        for inner in [0, 1] {
            if methods[inner].is_none()
                && budget.attempt(work, |budget| prover(grammars[inner], grammars[1 - inner], budget))? == Some(true)
            {
                methods[inner] = Some(method);
            }
        }
        Ok(())
    };
    for (round, effort) in lemmas::EFFORTS.into_iter().enumerate() {
        budget.announce(format!("looking for a proof by induction, try {} of {}", round + 1, lemmas::EFFORTS.len()));
        attempt(Method::Induction, effort.work, &|inner, outer, budget| {
            lemmas::proves_inclusion(inner, outer, effort, TEST_LENGTH, budget)
        })?;
        if round == 0 {
            attempt(Method::Counter, COUNTER_WORK, &|inner, outer, budget| {
                counter::proves_inclusion(inner, outer, TEST_LENGTH, budget)
            })?;
        }
    }
    Ok(methods[0].zip(methods[1]).map_or(Attempt::Open, |(one, other)| Attempt::Proved(Proof([one, other]))))
}
