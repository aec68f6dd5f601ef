//! Recipes for one automaton, and the tests of equivalence for two.

use super::work::{Made, Work, as_model};
use crate::base::{Alphabet, Budget, Limited, Steps, Word};
use crate::language::Model;
use crate::regular::constructions::{self as regular, Combination};
use crate::regular::{Nfa, first_words, minimal_dfa, minimized};

type Classifier = fn(&Nfa, &mut Steps, &Budget) -> Limited<Vec<usize>>;

/// With more states than this, minimising is not told step by step.
const MOST_TOLD: usize = 200;

/// Applies a construction to the first operand as an automaton.
pub fn on_nfa<T>(work: &mut Work, construct: impl FnOnce(&Nfa, &mut Steps, &Budget) -> Limited<T>) -> Made<T> {
    let nfa = work.nfa(&work.operands.first)?;
    work.on_automata(&[&nfa]);
    Ok(construct(&nfa, &mut work.steps, work.budget)?)
}

pub fn determinize(work: &mut Work) -> Made {
    on_nfa(work, regular::determinize).map(Model::Dfa)
}

pub fn power_set(work: &mut Work) -> Made {
    on_nfa(work, regular::power_set).map(Model::Dfa)
}

pub fn complete(work: &mut Work) -> Made {
    on_nfa(work, regular::complete).map(as_model)
}

pub fn trim(work: &mut Work) -> Made {
    on_nfa(work, |nfa, steps, _| Ok(regular::trim(nfa, steps))).map(as_model)
}

pub fn quotients(work: &mut Work) -> Made {
    on_nfa(work, regular::quotient_automaton).map(as_model)
}

pub fn canonical(work: &mut Work) -> Made {
    let first = &work.operands.first;
    let dfa = match first.automaton().filter(|nfa| nfa.is_deterministic()) {
        Some(partial) => partial.into_owned(),
        None => work.complete_dfa(first, &Alphabet::default())?.to_nfa(),
    };
    work.on_automata(&[&dfa]);
    Ok(as_model(regular::canonical(&dfa, &mut work.steps)))
}

pub fn minimize(work: &mut Work) -> Made {
    minimal(work, &work.operands.first, &Alphabet::default(), regular::classes_by_rounds)
}

pub fn minimize_by_pairs(work: &mut Work) -> Made {
    minimal(work, &work.operands.first, &Alphabet::default(), regular::classes_by_pairs)
}

/// The hand methods are for telling. Hopcroft's algorithm gives the same canonical DFA when nobody listens.
fn minimal(work: &mut Work, model: &Model, more: &Alphabet, classify: Classifier) -> Made {
    if !work.steps.is_on() {
        return Ok(Model::Dfa(match model {
            Model::Dfa(dfa) if dfa.is_complete() && more.is_empty() => minimized(dfa, work.budget)?,
            Model::Nfa(nfa) if more.is_empty() => minimal_dfa(nfa, work.budget)?,
            _ => {
                let mut nfa = work.nfa(model)?;
                nfa.widen_alphabet(more);
                minimal_dfa(&nfa, work.budget)?
            }
        }));
    }
    let dfa = work.complete_dfa(model, more)?;
    if dfa.state_count() > MOST_TOLD {
        work.remark("Minimise", "The DFA is too large to minimise by hand, so Hopcroft's algorithm does it.");
        return Ok(Model::Dfa(minimized(&dfa, work.budget)?));
    }
    let mut dfa = dfa.to_nfa();
    if regular::without_unreachable(&dfa, &mut Steps::off()).state_count() < dfa.state_count() {
        work.on_automata(&[&dfa]);
        dfa = regular::without_unreachable(&dfa, &mut work.steps);
    }
    work.on_automata(&[&dfa]);
    let classes = classify(&dfa, &mut work.steps, work.budget)?;
    let merged = regular::merge_classes(&dfa, &classes, &mut work.steps);
    work.on_automata(&[&merged]);
    Ok(as_model(regular::canonical(&merged, &mut work.steps)))
}

/// Both operands as complete DFAs over one alphabet.
pub fn complete_pair(work: &mut Work) -> Made<[Nfa; 2]> {
    let (first, second) = (&work.operands.first, work.second()?);
    let alphabet = first.alphabet().union(&second.alphabet());
    let pair = [work.complete_dfa(first, &alphabet)?.to_nfa(), work.complete_dfa(second, &alphabet)?.to_nfa()];
    work.on_automata(&[&pair[0], &pair[1]]);
    Ok(pair)
}

/// Concludes from the first word of the symmetric difference, which is the result.
fn conclude_equivalence(
    work: &mut Work,
    [left, right]: &[Nfa; 2],
    difference: Option<Nfa>,
    [same, apart]: [&str; 2],
) -> Made {
    let difference = difference
        .map_or_else(|| regular::product([left, right], Combination::ExactlyOne, &mut Steps::off(), work.budget), Ok)?;
    let witness: Option<Word> = first_words(&difference, 1, usize::MAX, work.budget)?.pop();
    let sentence = match &witness {
        None => format!("{same}, so the languages are equal."),
        Some(word) => {
            let side = if left.accepts(word, work.budget)? { "first" } else { "second" };
            format!("{apart}, so the languages differ. The shortest witness is {word}, which only the {side} accepts.")
        }
    };
    work.conclude(sentence);
    work.evidence = witness;
    Ok(as_model(difference))
}

pub fn equivalence(work: &mut Work) -> Made {
    let pair = complete_pair(work)?;
    let product = regular::product([&pair[0], &pair[1]], Combination::ExactlyOne, &mut work.steps, work.budget)?;
    conclude_equivalence(work, &pair, Some(product), ["No reachable pair accepts", "A reachable pair accepts"])
}

pub fn equivalence_by_refinement(work: &mut Work) -> Made {
    let pair = complete_pair(work)?;
    let both = regular::side_by_side([&pair[0], &pair[1]]);
    work.on_automata(&[&both]);
    regular::classes_by_rounds(&both, &mut work.steps, work.budget)?;
    conclude_equivalence(work, &pair, None, ["The two starts share a class", "The two starts are in different classes"])
}

pub fn equivalence_by_canonical_forms(work: &mut Work) -> Made {
    let (first, second) = (&work.operands.first, work.second()?);
    let alphabet = first.alphabet().union(&second.alphabet());
    let (left, right) = (
        minimal(work, first, &alphabet, regular::classes_by_rounds)?,
        minimal(work, second, &alphabet, regular::classes_by_rounds)?,
    );
    let pair = [work.nfa(&left)?, work.nfa(&right)?];
    work.on(|| vec![left, right]);
    work.remark("Compare the canonical forms", "A language has one minimal DFA, and that has one canonical form.");
    conclude_equivalence(work, &pair, None, ["The two tables are the same", "The two tables are not the same"])
}
