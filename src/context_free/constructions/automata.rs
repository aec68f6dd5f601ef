//! Between finite automata and regular grammars.

use super::telling::{begin_rules, rules_step};
use crate::base::{Question, StateId, Steps, Symbol};
use crate::context_free::grammar::{Grammar, Item, Nonterminal};
use crate::regular::Nfa;
use crate::regular::constructions::{begin_table, snapshot};

/// Rules A → aB and A → a, and S → ε only for a start that is on no right side. There must be no ε-moves.
pub fn automaton_to_grammar(nfa: &Nfa, steps: &mut Steps) -> Grammar {
    let is_clear = |name: &str| {
        name.starts_with(char::is_alphabetic) && !nfa.alphabet().iter().any(|symbol| symbol.to_string() == name)
    };
    let names =
        nfa.names().iter().map(|name| if is_clear(&name) { name.into_owned() } else { format!("<{name}>") }).collect();
    let mut grammar =
        Grammar { names, alphabet: nfa.alphabet().clone(), start: Nonterminal::new(0), rules: Vec::new() };
    let has_epsilon = nfa.any_accepting(nfa.starts());
    let mut rows: Vec<(Nonterminal, Vec<StateId>)> =
        nfa.states().map(|state| (Nonterminal::new(state.index()), vec![state])).collect();
    match nfa.starts() {
        &[only] if !has_epsilon || nfa.transitions().all(|transition| transition.to != only) => {
            grammar.start = Nonterminal::new(only.index())
        }
        starts => {
            grammar.start = grammar.add_nonterminal("S");
            rows.insert(0, (grammar.start, starts.to_vec()));
        }
    }
    let goes_on = |state: StateId| nfa.transitions_from(state).next().is_some();
    for (left, states) in &rows {
        for (symbol, to) in states
            .iter()
            .flat_map(|&state| nfa.transitions_from(state))
            .filter_map(|found| Some((Item::Terminal(found.label?), found.to)))
        {
            let rights = [
                goes_on(to).then(|| vec![symbol, Item::Nonterminal(Nonterminal::new(to.index()))]),
                nfa.is_accepting(to).then(|| vec![symbol]),
            ];
            rights.into_iter().flatten().for_each(|right| grammar.add_rule(*left, right));
        }
    }
    if has_epsilon {
        grammar.add_rule(grammar.start, Vec::new());
    }
    let grammar = grammar.with_rules(grammar.rules.iter().cloned());
    begin_rules(steps, "A regular grammar");
    for (left, states) in rows.iter().filter(|(left, states)| *left == grammar.start || goes_on(states[0])) {
        steps.add(|| {
            let rule = "each move gives its letter and then its target, if that has moves, and also the letter alone, if the target accepts";
            let epsilon = if has_epsilon && *left == grammar.start {
                " The automaton accepts ε, so the start has that too."
            } else {
                ""
            };
            let why =
                format!("{} takes the moves from {}: {rule}.{epsilon}", grammar.name(*left), nfa.show_set(states));
            let step = rules_step(why, &grammar, *left, None, |right| {
                if right.is_empty() { "the automaton accepts ε" } else { rule }.to_owned()
            });
            step.from(states.iter().map(|&state| nfa.name(state))).in_any_order()
        });
    }
    grammar.trimmed()
}

/// Tells how `nfa`, which `linear_to_nfa` made, comes from the grammar. Its first states are the nonterminals.
pub fn tell_linear_to_automaton(grammar: &Grammar, nfa: &Nfa, steps: &mut Steps) {
    if !steps.is_on() {
        return;
    }
    let (mut shown, labels) = (Nfa::with_states(nfa.alphabet().clone(), nfa.names().clone()), nfa.labels());
    nfa.starts().iter().for_each(|&start| shown.add_start(start));
    nfa.accepting_states().for_each(|state| shown.set_accepting(state, true));
    let rule = match nfa.is_start(StateId::new(grammar.start.index())) {
        true => "A → wB is a path from A to B that reads w, and A → w is one to the extra accepting state",
        false => "A → Bw is a path from B to A that reads w, and A → w is one to A from the extra start",
    };
    begin_table(steps, "An automaton for the grammar", &labels);
    steps.add(|| snapshot(format!("The nonterminals are the states. {rule}."), &shown, &labels));
    for from in nfa.states() {
        for &label in labels.iter().filter(|&&label| nfa.targets(from, label).next().is_some()) {
            nfa.targets(from, label).for_each(|to| shown.add_move(from, label, to));
            steps.add(|| {
                let (name, symbol, targets) =
                    (nfa.name(from), Symbol::or_epsilon(label), nfa.targets(from, label).collect::<Vec<_>>());
                let members = targets.iter().map(|&to| (nfa.name(to).into_owned(), rule.to_owned()));
                let question = Question::set(
                    format!("Where does {name} go on {symbol}?"),
                    members,
                    format!("is not reached from {name} on {symbol} by any rule"),
                );
                snapshot(format!("The rules take {name} on {symbol} to {}.", nfa.show_set(&targets)), &shown, &labels)
                    .from([name])
                    .ask(question)
            });
        }
    }
}
