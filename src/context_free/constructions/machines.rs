//! Between grammars and PDAs, and between the ways that a PDA accepts.

use super::telling::{begin_rules, rules_step, with_rules};
use crate::base::{Budget, Change, Limited, Names, Question, StateId, Step, Steps, Symbol, Word, phrase};
use crate::context_free::grammar::{Grammar, Item};
use crate::context_free::pda::{Acceptance, MoveId, Pda, PdaMove, Top};
use crate::context_free::triples::TripleGrammar;
use crate::regular::Nfa;

pub(super) fn begin_moves(steps: &mut Steps, title: &str) {
    steps.stage(title, ["from", "read", "pop", "to", "push"]);
}

/// The step also writes and draws these moves.
pub(super) fn with_moves(step: Step, pda: &Pda, moves: std::ops::Range<usize>) -> Step {
    let state = |state| Change::State {
        name: pda.name(state).into_owned(),
        is_start: state == pda.start,
        is_accepting: pda.is_accepting(state),
    };
    moves.take(500).fold(step, |step, index| {
        let rule = &pda.moves[index];
        let (from, to) = (pda.name(rule.from).into_owned(), pda.name(rule.to).into_owned());
        let cells = [
            from.clone(),
            rule.input.to_string(),
            pda.written_stack(&rule.pop).to_string(),
            to.clone(),
            pda.written_stack(&rule.push).to_string(),
        ];
        step.row(index, cells).draw([
            state(rule.from),
            state(rule.to),
            Change::Move { from, label: pda.show_label(rule), to },
        ])
    })
}

/// One state, accepting by empty stack. Its moves are the rules, in order, and then one for each terminal.
pub fn grammar_to_pda(grammar: &Grammar, steps: &mut Steps) -> Pda {
    let mut taken: Names = grammar.alphabet.iter().map(Symbol::to_string).collect();
    let symbols: Vec<Symbol> = grammar
        .names
        .iter()
        .map(|name| taken.add_fresh(&name))
        .collect::<Vec<_>>()
        .into_iter()
        .map(|index| Symbol::new(&taken.get(index)))
        .collect();
    let stacked = |item: &Item| match *item {
        Item::Terminal(symbol) => symbol,
        Item::Nonterminal(nonterminal) => symbols[nonterminal.index()],
    };
    let (state, one) = (StateId::new(0), |symbol: Symbol| Word::from(vec![symbol]));
    let expanding = grammar
        .rules
        .iter()
        .map(|rule| (Word::default(), one(symbols[rule.left.index()]), rule.right.iter().map(stacked).collect()));
    let matching = grammar.alphabet.iter().map(|&symbol| (one(symbol), one(symbol), Word::default()));
    let pda = Pda {
        names: ["q"].into_iter().collect(),
        alphabet: grammar.alphabet.clone(),
        start: state,
        initial_stack: one(symbols[grammar.start.index()]),
        accepting: Vec::new(),
        acceptance: Acceptance::EmptyStack,
        top: Top::Left,
        moves: expanding
            .chain(matching)
            .map(|(input, pop, push)| PdaMove { from: state, input, pop, to: state, push })
            .collect(),
    };
    begin_moves(steps, "A PDA with one state");
    steps.add(|| {
        Step::new(format!(
            "The stack holds what is still to be derived, at first {}. The PDA accepts when it is empty.",
            pda.initial_stack
        ))
    });
    for (index, rule) in pda.moves.iter().enumerate() {
        steps.add(|| {
            let (subject, why) = match grammar.rules.get(index) {
                Some(source) => (
                    grammar.show_rule(source),
                    "Without reading, replace the left side on top of the stack by the right side.",
                ),
                None => (format!("the terminal {}", rule.input), "Read the terminal and pop it."),
            };
            let question =
                Question::text(format!("Write the move for {subject} as read,pop/push."), pda.show_label(rule), why);
            let step = Step::new(format!("For {subject}: {}", why.to_lowercase()))
                .from(grammar.rules.get(index).map(|source| grammar.name(source.left)));
            with_moves(step, &pda, index..index + 1).ask(question).in_any_order()
        });
    }
    pda
}

/// The same automaton, with a stack that it never uses. It must have one start.
pub fn automaton_to_pda(nfa: &Nfa, steps: &mut Steps) -> Pda {
    let moves = nfa.transitions().map(|old| PdaMove {
        from: old.from,
        input: old.label.into_iter().collect(),
        pop: Word::default(),
        to: old.to,
        push: Word::default(),
    });
    let pda = Pda {
        names: nfa.names().clone(),
        alphabet: nfa.alphabet().clone(),
        start: nfa.starts().first().copied().unwrap_or_default(),
        initial_stack: "Z".into(),
        accepting: nfa.accepting_states().collect(),
        acceptance: Acceptance::FinalState,
        top: Top::Left,
        moves: moves.collect(),
    };
    begin_moves(steps, "A PDA for the automaton");
    steps.add(|| {
        with_moves(Step::new("A finite automaton is a PDA that leaves its stack alone."), &pda, 0..pda.moves.len())
    });
    pda
}

pub fn pda_to_grammar(pda: &Pda, steps: &mut Steps, budget: &Budget) -> Limited<Grammar> {
    let triples = TripleGrammar::new(pda, budget)?;
    let (grammar, groups) = (&triples.grammar, triples.grammar.rules_by_left());
    begin_rules(steps, "A grammar of triples");
    steps.add(|| Step::new("[p,X,q] derives the words that take the PDA from p to q while X leaves the stack. Only useful triples are written."));
    for left in grammar.nonterminals() {
        steps.add(|| {
            let used: indexmap::IndexSet<MoveId> =
                groups[left.index()].iter().filter_map(|&rule| triples.move_of(rule)).collect();
            let moves = phrase::list(
                used.iter().take(6).map(|id| format!("`{}`", pda.show_move(&pda.moves[id.index()]))),
                "and",
            );
            let rule = format!("{moves}: the letter read, then a triple for each symbol pushed");
            let step = match (left == grammar.start, used.is_empty()) {
                (true, _) => with_rules(
                    Step::new("The start stands for emptying the whole stack in an accepting way."),
                    grammar,
                    left,
                ),
                (_, true) => with_rules(
                    Step::new(format!(
                        "{} comes from moves added so that each move pops one symbol and the stack ends empty.",
                        grammar.name(left)
                    )),
                    grammar,
                    left,
                ),
                _ => rules_step(format!("{} comes from {rule}.", grammar.name(left)), grammar, left, None, |_| {
                    format!("use {rule}")
                }),
            };
            step.from(used.iter().map(|id| pda.name(pda.moves[id.index()].from)))
        });
    }
    Ok(grammar.with_rules(grammar.rules.iter().cloned()))
}

/// A PDA for the same language that accepts by final state alone, or by empty stack alone.
pub fn with_acceptance(pda: &Pda, wanted: Acceptance, steps: &mut Steps, budget: &Budget) -> Limited<Pda> {
    begin_moves(steps, &format!("Accept by {}", wanted.name()));
    if pda.acceptance == wanted {
        steps.add(|| {
            with_moves(Step::new(format!("The PDA accepts by {} already.", wanted.name())), pda, 0..pda.moves.len())
        });
        return Ok(pda.clone());
    }
    let mut result = pda.clone();
    let taken: Names = pda.stack_alphabet().iter().map(Symbol::to_string).collect();
    let bottom = Symbol::new(&taken.fresh("⊥"));
    let [begin, end] = ["begin", if wanted == Acceptance::FinalState { "done" } else { "drain" }]
        .map(|name| StateId::new(result.names.add_fresh(name)));
    (result.start, result.initial_stack, result.acceptance) = (begin, vec![bottom].into(), wanted);
    result.accepting = (wanted == Acceptance::FinalState).then_some(end).into_iter().collect();
    let silent =
        |from, pop: Symbol, to, push: Word| PdaMove { from, input: Word::default(), pop: vec![pop].into(), to, push };
    result.moves.push(silent(begin, bottom, pda.start, pda.initial_stack.iter().copied().chain([bottom]).collect()));
    let purpose = if wanted == Acceptance::FinalState {
        "shows when the old stack is empty"
    } else {
        "keeps the stack from emptying by accident"
    };
    steps.add(|| {
        with_moves(
            Step::new(format!("Keep the moves, and put a new bottom symbol {bottom} under the stack. It {purpose}.")),
            &result,
            0..result.moves.len(),
        )
    });

    let drains = pda.acceptance == Acceptance::FinalState;
    let sources: Vec<StateId> =
        pda.states().filter(|&state| pda.acceptance == Acceptance::EmptyStack || pda.is_accepting(state)).collect();
    let removable: Vec<Symbol> = pda.stack_alphabet().iter().copied().filter(|_| drains).chain([bottom]).collect();
    budget.allow(sources.len() * removable.len(), "rules")?;
    let first = result.moves.len();
    result.moves.extend(
        sources
            .iter()
            .chain(drains.then_some(&end))
            .flat_map(|&from| removable.iter().map(move |&symbol| silent(from, symbol, end, Word::default()))),
    );
    steps.add(|| {
        let who =
            if pda.acceptance == Acceptance::EmptyStack { "every old state" } else { "every state that accepted" };
        let what = if drains {
            "with any symbol on top, and there pops all the rest".to_owned()
        } else {
            format!("when {bottom} is on top")
        };
        let members = sources.iter().map(|&state| (pda.name(state).into_owned(), format!("{who} needs one")));
        let question = Question::set(
            format!("Which old states get an ε-move to {}?", result.name(end)),
            members,
            "could not end an accepting run",
        );
        with_moves(
            Step::new(format!("From {who}, the PDA may go to {} {what}.", result.name(end))),
            &result,
            first..result.moves.len(),
        )
        .ask(question)
    });
    Ok(result)
}
