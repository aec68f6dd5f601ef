//! Tells an automaton's construction as a transition table that fills up beside a growing picture.

use crate::base::{Change, Question, Reasoned, StateId, Step, Steps, Symbol};
use crate::regular::nfa::{Nfa, Transition};

/// A step that shows a whole automaton shows no more states than this.
const MOST_SHOWN: usize = 300;

pub fn begin_table(steps: &mut Steps, title: &str, labels: &[Option<Symbol>]) {
    steps.stage(title, std::iter::once(String::new()).chain(labels.iter().copied().map(Symbol::or_epsilon)));
}

pub fn drawn_state(nfa: &Nfa, state: StateId) -> Change {
    Change::State {
        name: nfa.name(state).into_owned(),
        is_start: nfa.is_start(state),
        is_accepting: nfa.is_accepting(state),
    }
}

pub fn drawn_move(nfa: &Nfa, Transition { from, label, to }: Transition) -> Change {
    Change::Move { from: nfa.name(from).into_owned(), label: Symbol::or_epsilon(label), to: nfa.name(to).into_owned() }
}

/// The step also begins a state's row and draws it.
pub fn with_state(step: Step, nfa: &Nfa, state: StateId) -> Step {
    step.row(nfa.name(state), nfa.table_row(state, &[])).draw([drawn_state(nfa, state)])
}

/// A step that shows the whole automaton as it now is.
pub fn snapshot(why: impl Into<String>, nfa: &Nfa, labels: &[Option<Symbol>]) -> Step {
    let step = nfa
        .states()
        .take(MOST_SHOWN)
        .fold(Step::new(why), |step, state| step.row(nfa.name(state), nfa.table_row(state, labels)));
    let picture = nfa
        .states()
        .map(|state| drawn_state(nfa, state))
        .chain(nfa.transitions().map(|transition| drawn_move(nfa, transition)));
    step.draw([Change::Clear]).draw(picture.take(if nfa.state_count() <= MOST_SHOWN { usize::MAX } else { 0 }))
}

/// Fills the table of a finished automaton cell by cell. `tell` gives each cell's sentence and question. A cell can
/// be filled as soon as its row is begun, and its targets begin rows in turn.
pub fn tell_cells(
    steps: &mut Steps,
    nfa: &Nfa,
    labels: &[Option<Symbol>],
    tell: impl Fn(StateId, Option<Symbol>) -> Step,
) {
    for from in nfa.states() {
        for (column, &label) in labels.iter().enumerate() {
            steps.add(|| {
                let cell = nfa.table_row(from, &[label]).pop().unwrap_or_default();
                let step =
                    tell(from, label).put(nfa.name(from), column + 1, cell).after([(nfa.name(from).into_owned(), 0)]);
                let step = nfa.targets(from, label).fold(step, |step, to| {
                    with_state(step, nfa, to).draw([drawn_move(nfa, Transition { from, label, to })])
                });
                Step { if_new_row: Some("That is new, so it gets a row."), ..step }
            });
        }
        if !steps.is_on() {
            break;
        }
    }
}

/// States as the members of an answer, with the same reason for each.
pub fn members(nfa: &Nfa, states: impl IntoIterator<Item = StateId>, reason: &str) -> Vec<Reasoned> {
    states.into_iter().map(|state| (nfa.name(state).into_owned(), reason.to_owned())).collect()
}

/// Asks for a set of states that `description` defines, such as "the old accepting states".
pub fn ask_states(prompt: &str, nfa: &Nfa, states: impl IntoIterator<Item = StateId>, description: &str) -> Question {
    Question::set(
        prompt,
        members(nfa, states, &format!("you need all of {description}")),
        format!("is not among {description}"),
    )
}
