//! Quotients by a language, and the DFA whose states are a language's quotients by words.

use indexmap::IndexMap;

use super::elimination::by_elimination;
use super::telling::{ask_states, begin_table, members, snapshot, tell_cells, with_state};
use crate::base::{Budget, Limited, Question, StateId, Step, Steps, Symbol, Word};
use crate::regular::minimal::minimal_dfa;
use crate::regular::nfa::Nfa;

/// A quotient's regex is shown only if it takes this little work.
const DESCRIPTION_WORK: u64 = 3000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum End {
    Front,
    Back,
}

/// For each state of `nfa`, a word of `divisor` that leads to it from a start, if there is one.
pub fn words_leading_to(nfa: &Nfa, divisor: &Nfa, budget: &Budget) -> Limited<Vec<Option<Word>>> {
    let starts = nfa.starts().iter().flat_map(|&p| divisor.starts().iter().map(move |&q| ((p, q), None)));
    type Origin = Option<(usize, Option<Symbol>)>;
    let mut reached: IndexMap<(StateId, StateId), Origin> = starts.collect();
    let mut words = vec![None; nfa.state_count()];
    let mut next = 0;
    while let Some((&(p, q), &by)) = reached.get_index(next) {
        budget.allow(reached.len(), "states")?;
        if divisor.is_accepting(q) && words[p.index()].is_none() {
            let path: Vec<_> = std::iter::successors(by, |&(earlier, _)| reached[earlier]).collect();
            budget.spend(4 * path.len())?;
            words[p.index()] = Some(path.iter().rev().filter_map(|&(_, label)| label).collect());
        }
        for own in nfa.transitions_from(p) {
            let partners: Vec<StateId> =
                if own.label.is_some() { divisor.targets(q, own.label).collect() } else { vec![q] };
            budget.spend(4 + partners.len())?;
            partners.into_iter().for_each(|q| _ = reached.entry((own.to, q)).or_insert(Some((next, own.label))));
        }
        divisor.targets(q, None).for_each(|q| _ = reached.entry((p, q)).or_insert(Some((next, None))));
        next += 1;
    }
    Ok(words)
}

/// The quotient by a language K. `links` has, for each state, a word of K that leads there from a start (to cut the
/// front), or from there to acceptance (to cut the back).
pub fn quotient(nfa: &Nfa, end: End, links: &[Option<Word>], steps: &mut Steps) -> Nfa {
    let linked: Vec<StateId> = nfa.states().filter(|state| links[state.index()].is_some()).collect();
    let mut result = nfa.clone();
    let (title, role, rule) = match end {
        End::Front => ("Left quotient", "starts", "the states that a word of K leads to from a start"),
        End::Back => ("Right quotient", "accepting states", "the states from which a word of K leads to acceptance"),
    };
    steps.stage(title, ["", "word of K"]);
    steps.add(|| {
        let step = Step::new(format!("Find {rule}.")).ask(ask_states(
            &format!("Which are {rule}?"),
            nfa,
            linked.clone(),
            rule,
        ));
        let row = |step: Step, state: StateId| {
            step.row(
                nfa.name(state),
                [
                    nfa.name(state).into_owned(),
                    links[state.index()].as_ref().map_or("none".to_owned(), Word::to_string),
                ],
            )
        };
        nfa.states().fold(step, row)
    });
    if end == End::Back {
        nfa.states().for_each(|state| result.set_accepting(state, links[state.index()].is_some()));
    } else {
        result.clear_starts();
        // An automaton needs a start even when no state qualifies.
        let starts = if linked.is_empty() { vec![result.add_state("none")] } else { linked };
        starts.into_iter().for_each(|start| result.add_start(start));
    }
    begin_table(steps, title, &nfa.labels());
    steps.add(|| snapshot(format!("Those states become the {role}. The moves stay."), &result, &nfa.labels()));
    result
}

/// The minimal DFA, with each state named after the first word w whose quotient w\L it is.
pub fn quotient_automaton(nfa: &Nfa, steps: &mut Steps, budget: &Budget) -> Limited<Nfa> {
    let minimal = minimal_dfa(nfa, budget)?;
    let mut words = vec![Word::default()];
    for (from, (symbol, to)) in
        minimal.states().flat_map(|from| minimal.moves_from(from).map(move |found| (from, found)))
    {
        if to.index() == words.len() {
            budget.spend(50 + 20 * words[from.index()].len())?;
            words.push(words[from.index()].iter().copied().chain([symbol]).collect());
        }
    }
    let result = minimal
        .with_names(words.iter().map(|word| format!("[{}]", word.to_string().replace(' ', "·"))).collect())
        .to_nfa();
    let language_of = |state: StateId| {
        let mut from_here = result.clone();
        from_here.clear_starts();
        from_here.add_start(state);
        let regex = budget.attempt(DESCRIPTION_WORK, |budget| by_elimination(&from_here, &mut Steps::off(), budget));
        regex.ok().flatten().map(|regex| format!(" = {regex}")).unwrap_or_default()
    };
    begin_table(steps, "The DFA of quotients", &result.labels());
    steps.add(|| {
        let why = format!(
            "The state [w] stands for w\\L, the words that may follow w, and accepts if ε is one. Start from ε\\L{}.",
            language_of(StateId::new(0))
        );
        with_state(Step::new(why), &result, StateId::new(0))
    });
    tell_cells(steps, &result, &result.labels(), |from, label| {
        let word: Word = words[from.index()].iter().copied().chain(label).collect();
        let to = result.targets(from, label).next().unwrap_or(from);
        let prompt = format!("Which state is {word}\\L? Write an earlier one with the same words, or else [{word}].");
        let question = Question::set(
            prompt,
            members(&result, [to], "name one state"),
            format!("is not the first name of {word}\\L: compare what may follow the two words"),
        );
        Step::new(format!("{word}\\L{}, which is the state {}.", language_of(to), result.name(to))).ask(question)
    });
    Ok(result)
}
