//! Constructions that tidy one automaton and keep its language.

use fixedbitset::FixedBitSet;

use super::telling::{ask_states, begin_table, drawn_move, drawn_state, members, snapshot, tell_cells, with_state};
use crate::base::{Budget, Joining, Limited, Names, Question, StateId, Step, Steps, Symbol, graph};
use crate::regular::nfa::{Nfa, Transition};

/// A state takes over the moves of its ε-closure, and accepts if its closure has an accepting state.
pub fn remove_epsilon(nfa: &Nfa, steps: &mut Steps, budget: &Budget) -> Limited<Nfa> {
    let mut result = Nfa::with_states(nfa.alphabet().clone(), nfa.names().clone());
    nfa.starts().iter().for_each(|&start| result.add_start(start));
    let closure = |state| nfa.close([state], &mut FixedBitSet::new());
    let (mut scratch, mut moves) = (FixedBitSet::new(), 0);
    for state in nfa.states() {
        let closed = nfa.close([state], &mut scratch);
        result.set_accepting(state, nfa.any_accepting(&closed));
        for Transition { label, to, .. } in closed.iter().flat_map(|&member| nfa.transitions_from(member)) {
            moves += 1;
            budget.allow(moves, "rules")?;
            if label.is_some() {
                result.add_move(state, label, to);
            }
        }
    }
    let labels = result.labels();
    steps.stage(
        "Remove ε-moves",
        [String::new()].into_iter().chain(nfa.alphabet().iter().map(Symbol::to_string)).chain(["closure".to_owned()]),
    );
    for state in nfa.states() {
        steps.add(|| {
            let (name, closed) = (nfa.name(state), closure(state));
            let accepts = if result.is_accepting(state) { " That has an accepting state, so it accepts." } else { "" };
            let step = Step::new(format!("By ε-moves alone {name} reaches {}.{accepts}", nfa.show_set(&closed)));
            let question = ask_states(
                &format!("What is the ε-closure of {name}?"),
                nfa,
                closed.clone(),
                &format!("{name} and the states that its ε-moves reach"),
            );
            with_state(step, &result, state)
                .put(&name, labels.len() + 1, nfa.show_set(&closed))
                .from([&name])
                .ask(question)
                .in_any_order()
        });
    }
    tell_cells(steps, &result, &labels, |state, label| {
        let (name, closed, symbol) = (nfa.name(state), closure(state), Symbol::or_epsilon(label));
        let (targets, set): (Vec<_>, _) = (result.targets(state, label).collect(), nfa.show_set(&closed));
        let question = ask_states(
            &format!("Where does {name} now go on {symbol}?"),
            nfa,
            targets.clone(),
            &format!("the targets on {symbol} from its closure {set}"),
        );
        Step::new(format!("From {name}'s closure {set}, {symbol} leads to {}.", nfa.show_set(&targets)))
            .from(closed.iter().map(|&member| nfa.name(member)))
            .ask(question)
    });
    Ok(result)
}

/// Sends every missing move to a new sink.
pub fn complete(nfa: &Nfa, steps: &mut Steps, budget: &Budget) -> Limited<Nfa> {
    let (mut result, labels) = (nfa.clone(), nfa.labels());
    begin_table(steps, "Complete", &labels);
    if nfa.missing_move().is_none() {
        steps.add(|| snapshot("Every state has a move on every symbol already.", nfa, &labels));
        return Ok(result);
    }
    let sink = result.add_state("sink");
    steps.add(|| snapshot("Add a sink: a state that does not accept and is never left.", &result, &labels));
    for &symbol in nfa.alphabet().iter() {
        budget.spend(nfa.state_count())?;
        let lacking: Vec<StateId> =
            nfa.states().filter(|&state| nfa.targets(state, Some(symbol)).next().is_none()).collect();
        lacking.iter().chain([&sink]).for_each(|&state| result.add_move(state, Some(symbol), sink));
        steps.add(|| {
            let question = ask_states(
                &format!("Which of the old states need a move on {symbol}?"),
                nfa,
                lacking.clone(),
                &format!("the states with no move on {symbol}"),
            );
            let why = format!(
                "The sink loops on {symbol}, and takes the missing moves on {symbol}, from {}.",
                nfa.show_set(&lacking)
            );
            snapshot(why, &result, &labels).from(lacking.iter().map(|&state| nfa.name(state))).ask(question)
        });
    }
    Ok(result)
}

/// The automaton on some of its states, in this order and under these names.
fn restricted(nfa: &Nfa, kept: &[StateId], names: Names) -> Nfa {
    let mut result = Nfa::with_states(nfa.alphabet().clone(), names);
    let mut numbers = vec![None; nfa.state_count()];
    kept.iter().enumerate().for_each(|(new, old)| numbers[old.index()] = Some(StateId::new(new)));
    for (&old, new) in kept.iter().zip(result.states()) {
        result.set_accepting(new, nfa.is_accepting(old));
        if nfa.is_start(old) {
            result.add_start(new);
        }
        for (label, to) in
            nfa.transitions_from(old).filter_map(|transition| Some((transition.label, numbers[transition.to.index()]?)))
        {
            result.add_move(new, label, to);
        }
    }
    result
}

/// The states that a search reaches, told in rounds. `link` is "from" or "to", as the search runs.
fn search(
    nfa: &Nfa,
    found: &[Option<(usize, usize)>],
    title: &str,
    rules: [&str; 2],
    link: &str,
    steps: &mut Steps,
) -> Vec<StateId> {
    let reached: Vec<StateId> = nfa.states().filter(|state| found[state.index()].is_some()).collect();
    let joining = |&state: &StateId| {
        let (name, (round, by)) = (nfa.name(state).into_owned(), found[state.index()]?);
        Some(Joining {
            cause: if round == 0 { String::new() } else { format!(" by a move {link} {}", nfa.name(StateId::new(by))) },
            name,
            round,
        })
    };
    steps.rounds(title, rules, || reached.iter().filter_map(joining).collect());
    reached
}

fn keep(nfa: &Nfa, kept: &[StateId], what: &str, steps: &mut Steps) -> Nfa {
    let result = restricted(nfa, kept, kept.iter().map(|&state| nfa.name(state)).collect());
    begin_table(steps, &format!("Remove {what} states"), &nfa.labels());
    steps.add(|| {
        let dropped: Vec<StateId> = nfa.states().filter(|state| kept.binary_search(state).is_err()).collect();
        let why = if dropped.is_empty() {
            format!("No state is {what}.")
        } else {
            format!("The {what} states {} go, with their moves.", nfa.show_set(&dropped))
        };
        snapshot(why, &result, &nfa.labels()).from(dropped.iter().map(|&state| nfa.name(state)))
    });
    result
}

pub fn without_unreachable(nfa: &Nfa, steps: &mut Steps) -> Nfa {
    let found = graph::layers(&nfa.successors(), nfa.starts().iter().map(|start| start.index()));
    let rules = ["the start states", "every state that one move leads to from it"];
    let reached = search(nfa, &found, "Reachable states", rules, "from", steps);
    keep(nfa, &reached, "unreachable", steps)
}

/// Removes unreachable and then dead states. If no word is accepted, one start state stays.
pub fn trim(nfa: &Nfa, steps: &mut Steps) -> Nfa {
    let nfa = without_unreachable(nfa, steps);
    let found = graph::layers(&graph::reversed(&nfa.successors()), nfa.accepting_states().map(StateId::index));
    let rules = ["the accepting states", "every reachable state that has a move into it"];
    let live = search(&nfa, &found, "Live states", rules, "to", steps);
    if !live.is_empty() {
        return keep(&nfa, &live, "dead", steps);
    }
    let mut empty = Nfa::new(nfa.alphabet().clone());
    let start = empty.add_state(&nfa.starts().first().map_or("q0".into(), |&start| nfa.name(start)));
    empty.add_start(start);
    steps.add(|| Step::new("No word is accepted. One start state stays, with no moves."));
    empty
}

/// Numbers the reachable states of a DFA from 1, breadth first and in alphabet order.
pub fn canonical(dfa: &Nfa, steps: &mut Steps) -> Nfa {
    let mut order: indexmap::IndexSet<StateId> = dfa.starts().iter().copied().collect();
    let mut next = 0;
    while let Some(&state) = order.get_index(next) {
        order.extend(dfa.transitions_from(state).map(|transition| transition.to));
        next += 1;
    }
    let order: Vec<StateId> = order.into_iter().collect();
    let (result, labels) = (restricted(dfa, &order, Names::Numbered(order.len())), dfa.labels());
    steps.stage(
        "Canonical form",
        [String::new()].into_iter().chain(labels.iter().copied().map(Symbol::or_epsilon)).chain(["was".to_owned()]),
    );
    for (&old, new) in order.iter().zip(result.states()) {
        steps.add(|| {
            let (name, number) = (dfa.name(old), new.index() + 1);
            let rule = if number == 1 {
                "it is the start"
            } else {
                "it is the first state without a number when the rows are read in order"
            };
            let question = Question::set(
                format!("Which state gets the number {number}?"),
                members(dfa, [old], "name one state"),
                "is not next: read the finished rows from the top, each from left to right",
            );
            let drawn = result
                .transitions_from(new)
                .flat_map(|transition| [drawn_state(&result, transition.to), drawn_move(&result, transition)]);
            let step = with_state(Step::new(format!("{name} becomes {number}: {rule}.")), &result, new);
            step.row(number, result.table_row(new, &labels))
                .put(number, labels.len() + 1, &name)
                .draw(drawn)
                .from([&name])
                .ask(question)
        });
    }
    result
}
