//! The subset construction, and the complement that rests on it.

use fixedbitset::FixedBitSet;

use super::telling::{ask_states, begin_table, snapshot, tell_cells, with_state};
use crate::base::{Budget, Limited, Question, StateId, Step, Steps, Symbol, phrase};
use crate::regular::dfa::Dfa;
use crate::regular::nfa::Nfa;
use crate::regular::subsets::Subsets;

/// With more states than this, they are numbered and not named after their sets.
const MOST_NAMED: usize = 10_000;

fn set_name(nfa: &Nfa, set: &[StateId]) -> String {
    if set.is_empty() {
        "∅".to_owned()
    } else {
        format!("{{{}}}", phrase::join(set.iter().map(|&state| nfa.name(state)), ","))
    }
}

/// The reachable sets, row by row in order of discovery. The result is complete.
pub fn determinize(nfa: &Nfa, steps: &mut Steps, budget: &Budget) -> Limited<Dfa> {
    from_subsets(nfa, Subsets::new(nfa, nfa.alphabet()), "Subset construction", steps, budget)
}

/// Every ε-closed set of states, reachable or not.
pub fn power_set(nfa: &Nfa, steps: &mut Steps, budget: &Budget) -> Limited<Dfa> {
    let count = 1usize.checked_shl(nfa.state_count().min(63) as u32).unwrap_or(usize::MAX);
    budget.allow(count, "states")?;
    let mut subsets = Subsets::new(nfa, nfa.alphabet());
    let mut masks: Vec<usize> = (0..count).collect();
    masks.sort_by_key(|mask| mask.count_ones());
    for mask in masks {
        subsets.include(nfa.states().filter(|state| mask >> state.index() & 1 == 1), budget)?;
    }
    from_subsets(nfa, subsets, "The full power set", steps, budget)
}

fn from_subsets(nfa: &Nfa, mut subsets: Subsets, title: &str, steps: &mut Steps, budget: &Budget) -> Limited<Dfa> {
    let given = subsets.discovered();
    let dfa = subsets.explore(budget)?;
    let labels: Vec<Option<Symbol>> = nfa.alphabet().iter().copied().map(Some).collect();
    begin_table(steps, title, &labels);
    if dfa.state_count() > MOST_NAMED {
        steps.add(|| {
            Step::new(format!(
                "There are {}, too many to list, so they are numbered.",
                phrase::count(dfa.state_count(), "set")
            ))
        });
        return Ok(dfa);
    }
    let dfa = dfa.clone().with_names(dfa.states().map(|set| set_name(nfa, subsets.members(set))).collect());
    if !steps.is_on() {
        return Ok(dfa);
    }
    let (result, closing) = (dfa.to_nfa(), if nfa.has_epsilon_moves() { " and then ε-moves" } else { "" });
    let names =
        |set: StateId| subsets.members(set).iter().map(|&state| nfa.name(state).into_owned()).collect::<Vec<_>>();
    steps.add(|| {
        let origin =
            format!("the start states{}", if closing.is_empty() { "" } else { " and all that their ε-moves reach" });
        let why = format!("Start from {}: {origin}. A set accepts if one of its members does.", dfa.name(dfa.start()));
        let step = dfa.states().take(given).fold(Step::new(why), |step, set| with_state(step, &result, set));
        step.from(names(dfa.start())).ask(ask_states(
            "Which set is the start?",
            nfa,
            subsets.members(dfa.start()).to_vec(),
            &origin,
        ))
    });
    tell_cells(steps, &result, &labels, |set, label| {
        let (from, symbol, to) =
            (dfa.name(set), Symbol::or_epsilon(label), result.targets(set, label).next().unwrap_or(set));
        let source_of = |target: StateId| {
            let reaches =
                |&source: &StateId| nfa.close(nfa.targets(source, label), &mut FixedBitSet::new()).contains(&target);
            subsets
                .members(set)
                .iter()
                .copied()
                .find(reaches)
                .map(|source| nfa.name(source).into_owned())
                .unwrap_or_default()
        };
        let targets = subsets.members(to).to_vec().into_iter().map(|target| {
            (nfa.name(target).into_owned(), format!("see where {} goes on {symbol}{closing}", source_of(target)))
        });
        let question = Question::set(
            format!("Where does {from} go on {symbol}? Write - for the empty set."),
            targets,
            format!("is not reached from {from} by {symbol}{closing}"),
        );
        Step::new(format!(
            "From the members of {from}, {symbol}{closing} lead{} to {}.",
            if closing.is_empty() { "s" } else { "" },
            dfa.name(to)
        ))
        .from(names(set))
        .ask(question)
    });
    Ok(dfa)
}

/// The DFA must be complete: swapping in any other automaton gives a wrong language.
pub fn complement(dfa: Dfa, steps: &mut Steps) -> Dfa {
    let result = dfa.complemented();
    if steps.is_on() {
        let (shown, before) = (result.to_nfa(), result.clone().complemented().to_nfa());
        begin_table(steps, "Complement", &shown.labels());
        steps.add(|| {
            snapshot("The DFA is complete, so every word ends in exactly one state.", &before, &shown.labels())
        });
        let question = ask_states(
            "Which states accept in the complement?",
            &shown,
            shown.accepting_states(),
            "the states that did not accept",
        );
        steps.add(|| snapshot("Swap the accepting states with the others.", &shown, &shown.labels()).ask(question));
    }
    result
}
