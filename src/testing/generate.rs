//! Small random models over {a, b}.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

use crate::base::{Alphabet, StateId, Symbol, Word};
use crate::context_free::{Acceptance, Grammar, Item, Nonterminal, Pda, PdaMove, Top};
use crate::regular::{Nfa, Regex};

pub fn alphabet() -> Alphabet {
    "ab".chars().map(Symbol::from).collect()
}

fn letter() -> impl Strategy<Value = Symbol> {
    select(alphabet().to_vec())
}

pub fn word() -> impl Strategy<Value = Word> {
    vec(letter(), 0..6).prop_map(Word::from)
}

pub fn nfa() -> impl Strategy<Value = Nfa> {
    nfa_up_to(5)
}

pub fn nfa_up_to(most: usize) -> impl Strategy<Value = Nfa> {
    (1..=most).prop_flat_map(|count| {
        let state = move || (0..count).prop_map(StateId::new);
        let moves = vec((state(), proptest::option::weighted(0.85, letter()), state()), 0..=3 * count);
        (vec(state(), 1..3), vec(state(), 0..3), moves).prop_map(move |(starts, accepting, moves)| {
            let mut nfa = Nfa::with_states(alphabet(), (0..count).map(|index| format!("q{index}")).collect());
            starts.into_iter().for_each(|state| nfa.add_start(state));
            accepting.into_iter().for_each(|state| nfa.set_accepting(state, true));
            moves.into_iter().for_each(|(from, label, to)| nfa.add_move(from, label, to));
            nfa
        })
    })
}

pub fn regex() -> impl Strategy<Value = Regex> {
    let leaf = prop_oneof![1 => Just(Regex::Empty), 1 => Just(Regex::Epsilon), 8 => letter().prop_map(Regex::Symbol)];
    let bounds =
        vec![(0, None), (0, None), (1, None), (2, None), (0, Some(1)), (2, Some(2)), (1, Some(3)), (0, Some(0))];
    leaf.prop_recursive(4, 12, 3, move |inner| {
        prop_oneof![
            vec(inner.clone(), 2..4).prop_map(Regex::concat),
            vec(inner.clone(), 2..4).prop_map(Regex::union),
            (inner, select(bounds.clone())).prop_map(|(body, (min, max))| body.repeat(min, max)),
        ]
    })
}

pub fn grammar() -> impl Strategy<Value = Grammar> {
    let nonterminal = || select(vec![0, 0, 1, 1, 2]).prop_map(Nonterminal::new);
    let item = prop_oneof![3 => letter().prop_map(Item::Terminal), 2 => nonterminal().prop_map(Item::Nonterminal)];
    vec((nonterminal(), vec(item, 0..=3)), 1..8).prop_map(|mut rules| {
        let mut grammar = Grammar::new(alphabet(), "S");
        grammar.add_nonterminal("A");
        grammar.add_nonterminal("B");
        rules.sort();
        rules.dedup();
        rules.into_iter().for_each(|(left, right)| grammar.add_rule(left, right));
        grammar
    })
}

pub fn pda() -> impl Strategy<Value = Pda> {
    let state = || select(vec![0, 0, 1, 1, 2]).prop_map(StateId::new);
    let pick = |texts: &[&str]| select(texts.iter().map(|&text| Word::from(text)).collect::<Vec<_>>());
    let input = pick(&["", "a", "b", "a", "b"]);
    let pop = pick(&["", "Z", "A", "Z", "A", "AZ"]);
    let push = pick(&["", "", "Z", "A", "AZ", "AA", "ZAZ", "AZAAZ"]);
    let rule = (state(), input, pop, state(), push);
    let rule = rule.prop_map(|(from, input, pop, to, push)| PdaMove { from, input, pop, to, push });
    let acceptance = select(Acceptance::ALL.to_vec());
    let settings = (pick(&["Z", "Z", "", "AZ"]), state(), acceptance, select(vec![Top::Left, Top::Right]));
    (settings, vec(rule, 1..10)).prop_map(|((initial_stack, accepting, acceptance, top), moves)| Pda {
        names: ["p", "q", "r"].into_iter().collect(),
        alphabet: alphabet(),
        start: StateId::new(0),
        initial_stack,
        accepting: if acceptance == Acceptance::EmptyStack { Vec::new() } else { vec![accepting] },
        acceptance,
        top,
        moves: moves.into_iter().collect::<indexmap::IndexSet<_>>().into_iter().collect(),
    })
}
