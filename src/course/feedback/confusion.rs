//! Two prefixes that a DFA takes to one state, though a suffix tells them apart.

use std::collections::{BTreeSet, VecDeque};

use super::mistake::{Clue, Mistake};
use crate::base::{Budget, Limited, Word};
use crate::regular::Nfa;

const PREFIXES_PER_STATE: usize = 12;

/// For each state, the first words that lead to it.
fn first_prefixes(dfa: &Nfa, budget: &Budget) -> Limited<Vec<Vec<Word>>> {
    let mut prefixes = vec![Vec::new(); dfa.state_count()];
    let mut queue: VecDeque<_> = dfa.starts().iter().map(|&start| (start, Word::default())).collect();
    while let Some((state, word)) = queue.pop_front() {
        if prefixes[state.index()].len() < PREFIXES_PER_STATE {
            budget.spend(word.len() + 4)?;
            let longer = |letter| Word::from([&word[..], &[letter]].concat());
            queue.extend(dfa.transitions_from(state).filter_map(|step| Some((step.to, longer(step.label?)))));
            prefixes[state.index()].push(word);
        }
    }
    Ok(prefixes)
}

pub fn confused_prefixes(mistake: &Mistake, budget: &Budget) -> Limited<Vec<Clue>> {
    let Some(dfa) = mistake.answer.automaton().filter(|nfa| nfa.is_deterministic()) else { return Ok(Vec::new()) };
    let mut prefixes = first_prefixes(&dfa, budget)?;
    let mut suffixes = BTreeSet::new();
    for word in mistake.wrong_words() {
        let mut state = dfa.starts().first().copied();
        for cut in 0..=word.len() {
            budget.spend(word.len())?;
            suffixes.insert(Word::from(&word[cut..]));
            let Some(here) = state else { continue };
            prefixes[here.index()].push(Word::from(&word[..cut]));
            state = word.get(cut).and_then(|&letter| dfa.targets(here, Some(letter)).next());
        }
    }
    for (suffix, state) in suffixes.iter().flat_map(|suffix| dfa.states().map(move |state| (suffix, state))) {
        let mut first_by_verdict = [None, None];
        for prefix in &prefixes[state.index()] {
            let whole = Word::from([&prefix[..], suffix].concat());
            first_by_verdict[usize::from(mistake.reference.contains(&whole, budget)?)].get_or_insert((prefix, whole));
        }
        if let [Some((out_prefix, outside)), Some((in_prefix, inside))] = first_by_verdict {
            let meeting = format!("Both {in_prefix} and {out_prefix} lead to {}", dfa.name(state));
            let sentence = if suffix.is_empty() {
                format!("{meeting}, but {inside} is in the language and {outside} is not. They need different states.")
            } else {
                format!(
                    "{meeting}, but {suffix} tells them apart: {inside} is in the language and {outside} is not. They need different states."
                )
            };
            return Ok(vec![Clue { sentence, states: vec![state.index()], ..Clue::default() }]);
        }
    }
    Ok(Vec::new())
}
