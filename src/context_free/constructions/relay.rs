//! A finite control in front of a PDA, which reads the input and feeds letters on. Intersection, shuffle and quotient
//! with a regular language, and the preimage, are all products with such a control.

use indexmap::IndexSet;

use super::machines::{begin_moves, with_moves};
use crate::base::{Alphabet, Budget, Limited, Names, StateId, Step, Steps, Symbol, Word};
use crate::context_free::pda::{Acceptance, Pda, PdaMove};
use crate::regular::constructions::End;
use crate::regular::{Nfa, Transition};

#[derive(Clone, Copy)]
struct Hop {
    reads: Option<Symbol>,
    feeds: Option<Symbol>,
    to: usize,
}

pub struct Relay {
    names: Names,
    alphabet: Alphabet,
    start: usize,
    accepting: Vec<usize>,
    hops: Vec<Vec<Hop>>,
    idea: &'static str,
}

impl Relay {
    /// `route` says what each move of the DFA reads and feeds.
    fn along(
        dfa: &Nfa,
        alphabet: Alphabet,
        idea: &'static str,
        route: fn(Option<Symbol>) -> [Option<Symbol>; 2],
    ) -> Self {
        let hop = |transition: Transition| Hop {
            reads: route(transition.label)[0],
            feeds: route(transition.label)[1],
            to: transition.to.index(),
        };
        Self {
            names: dfa.names().clone(),
            alphabet,
            start: dfa.starts().first().map_or(0, |start| start.index()),
            accepting: dfa.accepting_states().map(StateId::index).collect(),
            hops: dfa.states().map(|state| dfa.transitions_from(state).map(hop).collect()).collect(),
            idea,
        }
    }

    fn add_state(&mut self, name: &str) -> usize {
        self.hops.push(Vec::new());
        self.names.add_fresh(name)
    }

    fn pass_through(&mut self, state: usize, letters: &Alphabet) {
        self.hops[state].extend(letters.iter().map(|&letter| Hop {
            reads: Some(letter),
            feeds: Some(letter),
            to: state,
        }));
    }

    /// The automata here must have one start. `own` is the PDA's alphabet.
    pub fn intersection(dfa: &Nfa, own: &Alphabet) -> Self {
        Self::along(
            dfa,
            own.union(dfa.alphabet()),
            "The finite automaton runs in the PDA's state, and both read each letter.",
            |label| [label, label],
        )
    }

    pub fn shuffle(dfa: &Nfa, own: &Alphabet) -> Self {
        let mut relay = Self::along(
            dfa,
            own.union(dfa.alphabet()),
            "Each letter goes either to the finite automaton or to the PDA.",
            |label| [label, None],
        );
        (0..dfa.state_count()).for_each(|state| relay.pass_through(state, own));
        relay
    }

    pub fn quotient(dfa: &Nfa, end: End, own: &Alphabet) -> Self {
        let mut relay = Self::along(
            dfa,
            own.clone(),
            "The PDA also works through a word of K, which is guessed and not read.",
            |label| [None, label],
        );
        let (reading, silent) = (relay.add_state("read"), |to| Hop { reads: None, feeds: None, to });
        relay.pass_through(reading, own);
        match end {
            End::Front => std::mem::replace(&mut relay.accepting, vec![reading])
                .into_iter()
                .for_each(|state| relay.hops[state].push(silent(reading))),
            End::Back => relay.hops[reading].push(silent(std::mem::replace(&mut relay.start, reading))),
        }
        relay
    }

    pub fn preimage(images: &[(Symbol, Word)]) -> Self {
        let idea = "On each letter the PDA works through that letter's image, keeping its place in the state.";
        let alphabet = images.iter().map(|(symbol, _)| *symbol).collect();
        let mut relay = Self {
            names: ["0"].into_iter().collect(),
            alphabet,
            start: 0,
            accepting: vec![0],
            hops: vec![Vec::new()],
            idea,
        };
        for (symbol, image) in images {
            let mut from = 0;
            for place in 0..image.len().max(1) {
                let to = if place + 1 >= image.len() { 0 } else { relay.add_state(&format!("{symbol}{}", place + 1)) };
                relay.hops[from].push(Hop {
                    reads: Some(*symbol).filter(|_| place == 0),
                    feeds: image.get(place).copied(),
                    to,
                });
                from = to;
            }
        }
        relay
    }

    /// The PDA that accepts what this control can turn into a word of `pda`.
    pub fn before(&self, pda: &Pda, steps: &mut Steps, budget: &Budget) -> Limited<Pda> {
        let pda = reading_singly(pda);
        let mut by_state = vec![Vec::new(); pda.names.len()];
        pda.moves.iter().for_each(|rule| by_state[rule.from.index()].push(rule));
        let mut pairs = IndexSet::from([(pda.start, self.start)]);
        let (mut moves, mut row_ends) = (Vec::new(), Vec::new());
        while let Some(&(state, control)) = pairs.get_index(row_ends.len()) {
            let idle =
                PdaMove { from: state, input: Word::default(), pop: Word::default(), to: state, push: Word::default() };
            let waiting = Hop { reads: None, feeds: None, to: control };
            let alone =
                by_state[state.index()].iter().filter(|rule| rule.input.is_empty()).map(|&rule| (rule, waiting));
            let partners = |hop: &Hop| match hop.feeds {
                None => vec![(&idle, *hop)],
                Some(fed) => by_state[state.index()]
                    .iter()
                    .filter(|rule| rule.input.first() == Some(&fed))
                    .map(|&rule| (rule, *hop))
                    .collect(),
            };
            budget.spend(by_state[state.index()].len() * (1 + self.hops[control].len()))?;
            for (rule, hop) in alone.chain(self.hops[control].iter().flat_map(partners)) {
                let to = StateId::new(pairs.insert_full((rule.to, hop.to)).0);
                moves.push(PdaMove {
                    from: StateId::new(row_ends.len()),
                    input: hop.reads.into_iter().collect(),
                    to,
                    ..rule.clone()
                });
            }
            budget.allow(moves.len(), "rules")?;
            row_ends.push(moves.len());
        }
        let name = |&(state, control): &(StateId, usize)| match pda.names.len() {
            1 => self.names.get(control).into_owned(),
            _ => format!("({},{})", pda.name(state), self.names.get(control)),
        };
        let accepts =
            |&(state, control): &(StateId, usize)| self.accepting.contains(&control) && pda.is_accepting(state);
        let result = Pda {
            names: pairs.iter().map(name).collect(),
            alphabet: self.alphabet.clone(),
            start: StateId::new(0),
            accepting: (0..pairs.len()).filter(|&pair| accepts(&pairs[pair])).map(StateId::new).collect(),
            acceptance: pda.acceptance,
            moves,
            ..pda.clone()
        };
        begin_moves(steps, "Product with a finite control");
        steps.add(|| Step::new(self.idea));
        for (pair, &end) in row_ends.iter().enumerate() {
            let start = pair.checked_sub(1).map_or(0, |previous| row_ends[previous]);
            let why = || {
                format!(
                    "From {}: the PDA's ε-moves leave the control where it is, and its other moves need a letter from the control.",
                    result.name(StateId::new(pair))
                )
            };
            steps.add(|| with_moves(Step::new(why()).from([pda.name(pairs[pair].0)]), &result, start..end));
        }
        Ok(Pda { moves: result.moves.iter().cloned().collect::<IndexSet<_>>().into_iter().collect(), ..result })
    }
}

/// The same PDA with no move that reads more than one letter. It names its accepting states, since halfway ones are not.
fn reading_singly(pda: &Pda) -> Pda {
    let mut single = Pda { moves: Vec::new(), ..pda.clone() };
    if pda.acceptance == Acceptance::EmptyStack {
        (single.acceptance, single.accepting) = (Acceptance::Both, pda.states().collect());
    }
    for rule in &pda.moves {
        let mut from = rule.from;
        for &letter in rule.input.iter().take(rule.input.len().saturating_sub(1)) {
            let to = StateId::new(single.names.add_fresh("h"));
            single.moves.push(PdaMove {
                from,
                input: vec![letter].into(),
                pop: Word::default(),
                to,
                push: Word::default(),
            });
            from = to;
        }
        single.moves.push(PdaMove { from, input: rule.input.last().copied().into_iter().collect(), ..rule.clone() });
    }
    single
}
