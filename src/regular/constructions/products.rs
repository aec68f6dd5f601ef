//! Automata whose states are tuples of states, built as far as they are reachable.

use std::hash::Hash;

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use super::telling::{ask_states, begin_table, tell_cells, with_state};
use crate::base::{Alphabet, Budget, Limited, StateId, Step, Steps, Symbol};
use crate::regular::nfa::Nfa;

/// An automaton given by what its states do.
trait Recipe {
    type State: Copy + Eq + Hash;

    fn starts(&self) -> Vec<Self::State>;
    fn name(&self, state: Self::State) -> String;
    fn accepts(&self, state: Self::State) -> bool;
    fn targets(&self, state: Self::State, label: Option<Symbol>) -> Vec<Self::State>;
    /// The states of the operands that it is made of.
    fn parts(&self, state: Self::State) -> Vec<(usize, String)>;
}

/// `idea` opens the account, and `rule` describes the targets of any move.
fn build<R: Recipe>(
    recipe: &R,
    alphabet: Alphabet,
    [title, idea, rule]: [&str; 3],
    steps: &mut Steps,
    budget: &Budget,
) -> Limited<Nfa> {
    let labels: Vec<Option<Symbol>> = alphabet.iter().copied().map(Some).chain([None]).collect();
    let mut nfa = Nfa::new(alphabet);
    let mut found: IndexSet<R::State, FxBuildHasher> = IndexSet::default();
    let number = |found: &mut IndexSet<_, _>, nfa: &mut Nfa, state| {
        let (index, is_new) = found.insert_full(state);
        if is_new {
            let added = nfa.add_state(&recipe.name(state));
            nfa.set_accepting(added, recipe.accepts(state));
        }
        budget.allow(found.len(), "states").map(|()| StateId::new(index))
    };
    for start in recipe.starts() {
        let start = number(&mut found, &mut nfa, start)?;
        nfa.add_start(start);
    }
    let (mut next, mut moves) = (0, 0);
    while let Some(&state) = found.get_index(next) {
        for (label, target) in
            labels.iter().flat_map(|&label| recipe.targets(state, label).into_iter().map(move |target| (label, target)))
        {
            let to = number(&mut found, &mut nfa, target)?;
            nfa.add_move(StateId::new(next), label, to);
            moves += 1;
        }
        budget.spend(16 * labels.len())?;
        budget.allow_bytes(16 * moves + 120 * found.len())?;
        next += 1;
    }
    begin_table(steps, title, &nfa.labels());
    steps.add(|| nfa.starts().iter().fold(Step::new(idea), |step, &start| with_state(step, &nfa, start)));
    tell_cells(steps, &nfa, &nfa.labels(), |from, label| {
        let (name, symbol, targets) =
            (nfa.name(from), Symbol::or_epsilon(label), nfa.targets(from, label).collect::<Vec<_>>());
        let shown = if let [only] = targets[..] { nfa.name(only).into_owned() } else { nfa.show_set(&targets) };
        let question = ask_states(
            &format!("Where does {name} go on {symbol}? Write - for nowhere."),
            &nfa,
            targets,
            &format!("the states reached when {rule}"),
        );
        Step {
            sources: recipe.parts(found[from.index()]),
            ..Step::new(format!("On {symbol}, {rule}: {name} goes to {shown}.")).ask(question)
        }
    });
    Ok(nfa)
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Combination {
    Both,
    Either,
    FirstOnly,
    ExactlyOne,
}

struct Pairs<'a> {
    operands: [&'a Nfa; 2],
    combination: Combination,
    /// Whether a letter moves one of the two, and not both.
    takes_turns: bool,
}

impl Recipe for Pairs<'_> {
    type State = (StateId, StateId);

    fn starts(&self) -> Vec<Self::State> {
        self.operands[0].starts().iter().flat_map(|&p| self.operands[1].starts().iter().map(move |&q| (p, q))).collect()
    }

    fn name(&self, (p, q): Self::State) -> String {
        format!("({},{})", self.operands[0].name(p), self.operands[1].name(q))
    }

    fn accepts(&self, (p, q): Self::State) -> bool {
        let (first, second) = (self.operands[0].is_accepting(p), self.operands[1].is_accepting(q));
        match self.combination {
            Combination::Both => first && second,
            Combination::Either => first || second,
            Combination::FirstOnly => first && !second,
            Combination::ExactlyOne => first != second,
        }
    }

    fn targets(&self, (p, q): Self::State, label: Option<Symbol>) -> Vec<Self::State> {
        let [left, right] = self.operands;
        if self.takes_turns || label.is_none() {
            left.targets(p, label).map(|p| (p, q)).chain(right.targets(q, label).map(|q| (p, q))).collect()
        } else {
            left.targets(p, label).flat_map(|p| right.targets(q, label).map(move |q| (p, q))).collect()
        }
    }

    fn parts(&self, (p, q): Self::State) -> Vec<(usize, String)> {
        vec![(0, self.operands[0].name(p).into_owned()), (1, self.operands[1].name(q).into_owned())]
    }
}

/// Except for `Both`, the operands must be complete DFAs over one alphabet.
pub fn product(operands: [&Nfa; 2], combination: Combination, steps: &mut Steps, budget: &Budget) -> Limited<Nfa> {
    let accepts = [
        "both its states do",
        "either of its states does",
        "its first state does and its second does not",
        "exactly one of its states does",
    ];
    let idea = format!(
        "Run both automata at once, from the pair of their starts. A pair accepts if {}.",
        accepts[combination as usize]
    );
    let alphabet = operands[0].alphabet().union(operands[1].alphabet());
    build(
        &Pairs { operands, combination, takes_turns: false },
        alphabet,
        ["Product", &idea, "each makes its own move"],
        steps,
        budget,
    )
}

pub fn shuffle(operands: [&Nfa; 2], steps: &mut Steps, budget: &Budget) -> Limited<Nfa> {
    let idea = "Each letter goes to one of the two automata. A pair accepts if both its states do.";
    let alphabet = operands[0].alphabet().union(operands[1].alphabet());
    build(
        &Pairs { operands, combination: Combination::Both, takes_turns: true },
        alphabet,
        ["Shuffle", idea, "one moves and the other waits"],
        steps,
        budget,
    )
}

/// A state is the guessed cut, the current state, and whether the word has wrapped round.
struct Rotation<'a>(&'a Nfa);

impl Recipe for Rotation<'_> {
    type State = (StateId, StateId, bool);

    fn starts(&self) -> Vec<Self::State> {
        self.0.states().map(|cut| (cut, cut, false)).collect()
    }

    fn name(&self, (cut, state, has_wrapped): Self::State) -> String {
        format!("({},{},{})", self.0.name(cut), self.0.name(state), if has_wrapped { 'u' } else { 'v' })
    }

    fn accepts(&self, (cut, state, has_wrapped): Self::State) -> bool {
        has_wrapped && cut == state
    }

    fn targets(&self, (cut, state, has_wrapped): Self::State, label: Option<Symbol>) -> Vec<Self::State> {
        let wraps = label.is_none() && !has_wrapped && self.0.is_accepting(state);
        let restarts = self.0.starts().iter().filter(|_| wraps).map(|&start| (cut, start, true));
        self.0.targets(state, label).map(|to| (cut, to, has_wrapped)).chain(restarts).collect()
    }

    fn parts(&self, (_, state, _): Self::State) -> Vec<(usize, String)> {
        vec![(0, self.0.name(state).into_owned())]
    }
}

/// {vu : uv in the language}.
pub fn rotate(nfa: &Nfa, steps: &mut Steps, budget: &Budget) -> Limited<Nfa> {
    let idea = "Guess the state between u and v, and remember it. Read v from there to acceptance, jump to a start, and read u back to the guess.";
    build(
        &Rotation(nfa),
        nfa.alphabet().clone(),
        ["Rotation", idea, "the middle state moves, or by ε jumps from acceptance to a start"],
        steps,
        budget,
    )
}
