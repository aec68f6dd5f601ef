//! Substitution of languages for letters, and the preimage under a homomorphism.

use fixedbitset::FixedBitSet;

use super::telling::{ask_states, begin_table, snapshot, tell_cells, with_state};
use crate::base::{Alphabet, Budget, Limited, StateId, Step, Steps, Symbol, Word};
use crate::regular::nfa::{Nfa, Transition};

/// Replaces each move on a letter by a copy of that letter's automaton. A letter without one stays.
pub fn substitute(nfa: &Nfa, images: &[(Symbol, Nfa)], steps: &mut Steps, budget: &Budget) -> Limited<Nfa> {
    let image_of =
        |label: Option<Symbol>| images.iter().find(|(symbol, _)| Some(*symbol) == label).map(|(_, image)| image);
    let letters_of = |&symbol: &Symbol| image_of(Some(symbol)).map_or(vec![symbol], |image| image.alphabet().to_vec());
    let alphabet: Alphabet = nfa.alphabet().iter().flat_map(letters_of).collect();
    let labels: Vec<Option<Symbol>> = alphabet.iter().copied().map(Some).chain([None]).collect();
    let mut result = Nfa::with_states(alphabet, nfa.names().clone());
    nfa.starts().iter().for_each(|&start| result.add_start(start));
    nfa.accepting_states().for_each(|state| result.set_accepting(state, true));
    nfa.transitions()
        .filter(|kept| image_of(kept.label).is_none())
        .for_each(|kept| result.add_move(kept.from, kept.label, kept.to));
    begin_table(steps, "Substitution", &labels);
    steps.add(|| snapshot("Keep the states, and the moves that are not replaced.", &result, &labels));
    for (Transition { from, label, to }, image) in
        nfa.transitions().filter_map(|transition| Some((transition, image_of(transition.label)?)))
    {
        budget.allow(result.state_count() + image.state_count(), "states")?;
        budget.spend(4 * image.transitions().count())?;
        result.splice(from, image, to);
        steps.add(|| {
            let (source, symbol) = (nfa.name(from), Symbol::or_epsilon(label));
            snapshot(
                format!("From {source} to {}, read the image of {symbol} in place of {symbol}.", nfa.name(to)),
                &result,
                &labels,
            )
            .from([source])
        });
    }
    Ok(result)
}

/// The words whose image is accepted: on each letter, go where its image leads.
pub fn preimage(nfa: &Nfa, images: &[(Symbol, Word)], steps: &mut Steps, budget: &Budget) -> Limited<Nfa> {
    let mut result = Nfa::with_states(images.iter().map(|(symbol, _)| *symbol).collect(), nfa.names().clone());
    let mut scratch = FixedBitSet::new();
    nfa.starts().iter().for_each(|&start| result.add_start(start));
    let mut moves = 0;
    for state in nfa.states() {
        let closure = nfa.close([state], &mut scratch);
        result.set_accepting(state, nfa.any_accepting(&closure));
        for (symbol, image) in images {
            let read = |active: Vec<StateId>, &letter: &Symbol| {
                budget.spend(active.len()).map(|()| nfa.advance(&active, letter, &mut scratch))
            };
            for to in image.iter().try_fold(closure.clone(), read)? {
                result.add_move(state, Some(*symbol), to);
                moves += 1;
            }
            budget.allow(moves, "rules")?;
        }
    }
    begin_table(steps, "Preimage", &result.labels());
    steps.add(|| {
        result.states().fold(Step::new("The states stay. Each new letter does what its image did."), |step, state| {
            with_state(step, &result, state)
        })
    });
    tell_cells(steps, &result, &result.labels(), |state, label| {
        let image = images
            .iter()
            .find(|(symbol, _)| Some(*symbol) == label)
            .map(|(_, image)| image.to_string())
            .unwrap_or_default();
        let (name, symbol, targets) =
            (nfa.name(state), Symbol::or_epsilon(label), result.targets(state, label).collect::<Vec<_>>());
        let question = ask_states(
            &format!("Where does {name} go on {symbol}?"),
            nfa,
            targets.clone(),
            &format!("the states that {image} leads to from {name}"),
        );
        Step::new(format!("The image of {symbol} is {image}, which leads from {name} to {}.", nfa.show_set(&targets)))
            .from([name])
            .ask(question)
    });
    Ok(result)
}
