//! Looks for one change that would make an answer right.

use super::mistake::{Clue, Mistake};
use crate::base::{Budget, Limited, StateId, Symbol, Word};
use crate::compare::agreement;
use crate::context_free::{Grammar, Item, Pda, PdaMove, Rule};
use crate::formats::text::Part;
use crate::language::{Language, Model};
use crate::regular::{Nfa, Transition};

const PROBES_EACH_WAY: usize = 10;

#[derive(Clone)]
struct Place {
    wording: String,
    state: Option<StateId>,
    part: Option<Part>,
}

struct Change {
    place: Place,
    what: String,
    result: Model,
}

type Changes<'a> = Box<dyn Iterator<Item = Change> + 'a>;

/// Two clues: where the change is, and what it is.
pub fn repair(mistake: &Mistake, budget: &Budget) -> Limited<Vec<Clue>> {
    budget.announce("trying single changes");
    let (reference, automaton) = (&mistake.reference, mistake.answer.automaton());
    let letters: Vec<Symbol> = reference.alphabet().iter().copied().collect();
    let (changes, size) = match (&mistake.answer, &automaton) {
        (model, Some(nfa)) => (
            automaton_changes(nfa, &letters, matches!(model, Model::Dfa(_))),
            nfa.state_count() + nfa.transitions().count(),
        ),
        (Model::Grammar(grammar), _) => (grammar_changes(grammar, &letters), 20 * grammar.rules.len()),
        (Model::Pda(pda), _) => (pda_changes(pda, &letters), 40 * pda.moves.len()),
        _ => return Ok(Vec::new()),
    };
    let reach = mistake.witness.word.len() + 6;
    let first = [
        reference.first_words(PROBES_EACH_WAY, reach, budget)?,
        reference.first_other_words(PROBES_EACH_WAY, reach, budget)?,
    ]
    .concat();
    let probes = mistake
        .wrong_words()
        .chain(&first)
        .map(|word| Ok((word, reference.contains(word, budget)?)))
        .collect::<Limited<Vec<_>>>()?;
    'changes: for Change { place, what, result } in changes {
        budget.spend(size + 20)?;
        let language = Language::of(&result, budget)?;
        for &(word, is_member) in &probes {
            if language.contains(word, budget)? != is_member {
                continue 'changes;
            }
        }
        if let Some(certainty) = agreement(&language, reference, budget)? {
            let sentence = certainty.state(&format!("One change would make the language right, at {}", place.wording));
            let place = Clue {
                sentence,
                states: place.state.iter().map(|state| state.index()).collect(),
                parts: place.part.into_iter().collect(),
                gives_answer_away: false,
            };
            return Ok(vec![
                place.clone(),
                Clue { sentence: format!("The change: {what}."), gives_answer_away: true, ..place },
            ]);
        }
    }
    Ok(Vec::new())
}

fn at_state(name: &str, state: StateId) -> Place {
    Place { wording: format!("the state {name}"), state: Some(state), part: None }
}

fn toggling(name: &str, is_accepting: bool) -> String {
    format!("{name} should {} accepting", if is_accepting { "not be" } else { "be" })
}

/// The strings that are one deletion, replacement, insertion or swap away.
fn neighbours<'a, T: Copy + 'a>(string: &'a [T], items: Vec<T>) -> impl Iterator<Item = Vec<T>> + 'a {
    let spliced = move |at: usize, removed: usize, put: &[T]| [&string[..at], put, &string[at + removed..]].concat();
    let deleted = (0..string.len()).map(move |at| spliced(at, 1, &[]));
    let swapped = (1..string.len()).map(move |at| spliced(at - 1, 2, &[string[at], string[at - 1]]));
    let places = (0..string.len()).map(|at| (at, 1)).chain((0..=string.len()).map(|at| (at, 0)));
    deleted.chain(swapped).chain(
        places.flat_map(move |(at, removed)| items.clone().into_iter().map(move |item| spliced(at, removed, &[item]))),
    )
}

fn automaton_changes<'a>(nfa: &'a Nfa, letters: &'a [Symbol], stays_deterministic: bool) -> Changes<'a> {
    let label = |step: Transition| step.label.map_or("ε".to_owned(), |letter| letter.to_string());
    let show = move |step: Transition| format!("{} {} → {}", nfa.name(step.from), label(step), nfa.name(step.to));
    let at_move = move |step: Transition| Place {
        wording: format!("a move from {}", nfa.name(step.from)),
        state: Some(step.from),
        part: None,
    };
    let replacing = move |old: Option<Transition>, new: Option<Transition>| {
        let mut result = Nfa::with_states(letters.iter().copied().collect(), nfa.names().clone());
        result.widen_alphabet(nfa.alphabet());
        nfa.starts().iter().for_each(|&start| result.add_start(start));
        nfa.accepting_states().for_each(|state| result.set_accepting(state, true));
        nfa.transitions()
            .filter(|&step| Some(step) != old)
            .chain(new)
            .for_each(|step| result.add_move(step.from, step.label, step.to));
        Model::Nfa(result)
    };
    let marks = nfa.states().flat_map(move |state| {
        let (name, mut toggled, mut started) = (nfa.name(state), nfa.clone(), nfa.clone());
        toggled.set_accepting(state, !nfa.is_accepting(state));
        started.clear_starts();
        started.add_start(state);
        [(toggling(&name, nfa.is_accepting(state)), toggled), (format!("{name} should be the start"), started)]
            .map(|(what, result)| Change { place: at_state(&name, state), what, result: Model::Nfa(result) })
    });
    let removed = nfa.transitions().map(move |old| Change {
        place: at_move(old),
        what: format!("remove {}", show(old)),
        result: replacing(Some(old), None),
    });
    let altered = nfa.transitions().flat_map(move |old| {
        let relabelled = letters
            .iter()
            .map(move |&letter| Transition { label: Some(letter), ..old })
            .filter(move |_| !stays_deterministic);
        let alternatives = nfa.states().map(move |to| Transition { to, ..old }).chain(relabelled);
        alternatives.map(move |new| Change {
            place: at_move(old),
            what: format!("{} should be {}", show(old), show(new)),
            result: replacing(Some(old), Some(new)),
        })
    });
    let added = nfa.states().flat_map(move |from| {
        let labels = letters.iter().copied().map(Some).chain([None]).filter(move |&label| {
            !stays_deterministic || (label.is_some() && nfa.targets(from, label).next().is_none())
        });
        let missing = labels.flat_map(move |label| nfa.states().map(move |to| Transition { from, label, to }));
        missing.map(move |new| Change {
            place: at_move(new),
            what: format!("add {}", show(new)),
            result: replacing(None, Some(new)),
        })
    });
    Box::new(marks.chain(altered).chain(removed).chain(added))
}

fn grammar_changes<'a>(grammar: &'a Grammar, letters: &'a [Symbol]) -> Changes<'a> {
    let items = move || {
        letters
            .iter()
            .map(|&letter| Item::Terminal(letter))
            .chain(grammar.nonterminals().map(Item::Nonterminal))
            .collect::<Vec<_>>()
    };
    let replacing = move |old: Option<&Rule>, new: Option<Rule>| {
        let mut result = grammar.with_rules(grammar.rules.iter().filter(|&rule| Some(rule) != old).cloned().chain(new));
        result.alphabet = result.alphabet.union(&letters.iter().copied().collect());
        Model::Grammar(result)
    };
    let of_rules = grammar.numbered_rules().flat_map(move |(id, old)| {
        let shown = grammar.show_rule(old);
        let place = Place { wording: format!("the rule {shown}"), state: None, part: Some(Part::Rule(id)) };
        let removed =
            Change { place: place.clone(), what: format!("remove {shown}"), result: replacing(Some(old), None) };
        let altered = neighbours(&old.right, items()).chain([Vec::new()]).map(move |right| {
            let new = Rule { left: old.left, right };
            Change {
                place: place.clone(),
                what: format!("{shown} should be {}", grammar.show_rule(&new)),
                result: replacing(Some(old), Some(new)),
            }
        });
        std::iter::once(removed).chain(altered)
    });
    let added = grammar.nonterminals().flat_map(move |left| {
        let pairs =
            items().into_iter().flat_map(move |first| items().into_iter().map(move |second| vec![first, second]));
        let similar = grammar
            .rules
            .iter()
            .flat_map(move |rule| neighbours(&rule.right, items()).chain([rule.right.iter().rev().copied().collect()]));
        std::iter::once(Vec::new()).chain(neighbours(&[], items())).chain(pairs).chain(similar).map(move |right| {
            let (new, wording) =
                (Rule { left, right }, format!("the rules of {}, where one is missing", grammar.name(left)));
            Change {
                place: Place { wording, state: None, part: None },
                what: format!("add {}", grammar.show_rule(&new)),
                result: replacing(None, Some(new)),
            }
        })
    });
    Box::new(of_rules.chain(added))
}

fn pda_changes<'a>(pda: &'a Pda, letters: &'a [Symbol]) -> Changes<'a> {
    let stack = move || pda.stack_alphabet().iter().copied().collect::<Vec<_>>();
    let replacing = move |old: Option<&PdaMove>, new: Option<PdaMove>| {
        let moves = pda.moves.iter().filter(|&rule| Some(rule) != old).cloned().chain(new).collect();
        Model::Pda(Pda { moves, alphabet: pda.alphabet.union(&letters.iter().copied().collect()), ..pda.clone() })
    };
    let marks = pda.states().map(move |state| {
        let accepting = pda.states().filter(|&other| pda.is_accepting(other) != (other == state)).collect();
        let (name, result) = (pda.name(state), Model::Pda(Pda { accepting, ..pda.clone() }));
        Change { place: at_state(&name, state), what: toggling(&name, pda.is_accepting(state)), result }
    });
    let of_moves = pda.numbered_moves().flat_map(move |(id, old)| {
        let shown = pda.show_move(old);
        let place = Place { wording: format!("the move {shown}"), state: None, part: Some(Part::Move(id)) };
        let removed =
            Change { place: place.clone(), what: format!("remove {shown}"), result: replacing(Some(old), None) };
        let alternatives = (pda.states().map(move |to| PdaMove { to, ..old.clone() }))
            .chain(neighbours(&old.push, stack()).map(move |push| PdaMove { push: push.into(), ..old.clone() }))
            .chain(
                neighbours(&old.pop, stack())
                    .filter(|pop| pop.len() <= 1)
                    .map(move |pop| PdaMove { pop: pop.into(), ..old.clone() }),
            )
            .chain(
                neighbours(&old.input, letters.to_vec())
                    .filter(|input| input.len() <= 1)
                    .map(move |input| PdaMove { input: input.into(), ..old.clone() }),
            );
        let altered = alternatives.map(move |new| Change {
            place: place.clone(),
            what: format!("{shown} should be {}", pda.show_move(&new)),
            result: replacing(Some(old), Some(new)),
        });
        std::iter::once(removed).chain(altered)
    });
    let at_most_one = |symbols: Vec<Symbol>| {
        std::iter::once(Word::default()).chain(symbols.into_iter().map(|symbol| Word::from(vec![symbol])))
    };
    let ends = pda.states().flat_map(move |from| pda.states().map(move |to| (from, to)));
    let added = ends.flat_map(move |(from, to)| {
        let reads = at_most_one(letters.to_vec())
            .flat_map(move |input| at_most_one(stack()).map(move |pop| (input.clone(), pop)));
        reads.flat_map(move |(input, pop)| {
            let pushes: Vec<Word> =
                at_most_one(stack()).map(|top| [&top[..], &pop[..]].concat().into()).chain([Word::default()]).collect();
            pushes.into_iter().map(move |push| {
                let new = PdaMove { from, input: input.clone(), pop: pop.clone(), to, push };
                let place = Place {
                    wording: format!("the state {}, which lacks a move", pda.name(from)),
                    state: Some(from),
                    part: None,
                };
                Change { place, what: format!("add {}", pda.show_move(&new)), result: replacing(None, Some(new)) }
            })
        })
    });
    Box::new(marks.chain(of_moves).chain(added))
}
