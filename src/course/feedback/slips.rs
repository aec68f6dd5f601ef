//! How a wrong language relates to the right one as a whole.

use super::mistake::Mistake;
use crate::base::{Budget, Limited, Word};
use crate::compare::{Certainty, agreement};
use crate::context_free::{Acceptance, Item, Pda, Top};
use crate::language::{Language, Model};
use crate::regular::minimal_dfa;

/// A known slip that explains every wrong word.
pub fn slip(mistake: &Mistake, budget: &Budget) -> Limited<Option<String>> {
    for find in [except_epsilon, complement, other_convention, reversal] {
        if let Some(sentence) = find(mistake, budget)? {
            return Ok(Some(sentence));
        }
    }
    Ok(None)
}

/// Whether the answer has only too many words, or only too few.
pub fn extent(mistake: &Mistake, budget: &Budget) -> Limited<Option<String>> {
    let (found, has) = (&mistake.differences, mistake.verbs().0);
    let (inner, outer, claim) = match (found.only_left.is_empty(), found.only_right.is_empty()) {
        (false, true) => {
            (&mistake.reference, &mistake.language, format!("It {has} too much: the whole language, and more"))
        }
        (true, false) => (
            &mistake.language,
            &mistake.reference,
            format!("It {has} too little: only words of the language, but not all"),
        ),
        _ => return Ok(None),
    };
    let certainty = match outer {
        Language::Regular(automaton) => {
            inner.candidate_outside(automaton, budget)?.is_none().then_some(Certainty::Proved)
        }
        _ => Certainty::tested_below(found.searched_below),
    };
    Ok(certainty.map(|certainty| certainty.state(&claim)))
}

fn except_epsilon(mistake: &Mistake, budget: &Budget) -> Limited<Option<String>> {
    if !mistake.wrong_words().all(|word| word.is_empty()) {
        return Ok(None);
    }
    let certainty = match with_epsilon(&mistake.language, budget)?.zip(with_epsilon(&mistake.reference, budget)?) {
        Some((answer, reference)) => agreement(&answer, &reference, budget)?,
        None => Certainty::tested_below(mistake.differences.searched_below),
    };
    Ok(certainty.map(|certainty| certainty.state("It is right except for ε")))
}

fn with_epsilon(language: &Language, budget: &Budget) -> Limited<Option<Language>> {
    if let Language::Regular(nfa) = language {
        let mut nfa = nfa.clone();
        let state = nfa.add_numbered_state();
        nfa.add_start(state);
        nfa.set_accepting(state, true);
        return Ok(Some(Language::Regular(nfa)));
    }
    Ok(language.grammar(budget)?.map(|mut grammar| {
        let (old, new) = (grammar.start, grammar.add_nonterminal("S"));
        grammar.add_rule(new, vec![Item::Nonterminal(old)]);
        grammar.add_rule(new, Vec::new());
        grammar.start = new;
        Language::of_grammar(grammar)
    }))
}

fn complement(mistake: &Mistake, budget: &Budget) -> Limited<Option<String>> {
    const LENGTH: usize = 7;
    const WORDS: usize = 3000;
    if !mistake.witness.word.is_empty() {
        return Ok(None);
    }
    let certainty = match (&mistake.language, &mistake.reference) {
        (Language::Regular(nfa), other) | (other, Language::Regular(nfa)) => {
            let mut nfa = nfa.clone();
            nfa.widen_alphabet(mistake.reference.alphabet());
            agreement(&Language::Regular(minimal_dfa(&nfa, budget)?.complemented().to_nfa()), other, budget)?
        }
        (answer, reference) => {
            let agrees = |most| {
                Ok(answer.first_words(most, LENGTH, budget)? == reference.first_other_words(most, LENGTH, budget)?)
            };
            let is_whole = || Ok(answer.first_words(WORDS, LENGTH, budget)?.len() < WORDS);
            (agrees(8)? && agrees(WORDS)? && is_whole()?).then_some(Certainty::TestedUpTo(LENGTH))
        }
    };
    Ok(certainty
        .map(|certainty| certainty.state("You built the complement: exactly the words that are not in the language")))
}

fn reversal(mistake: &Mistake, budget: &Budget) -> Limited<Option<String>> {
    for word in mistake.wrong_words() {
        if mistake.language.contains(&word.reversed(), budget)? != mistake.reference.contains(word, budget)? {
            return Ok(None);
        }
    }
    let reversed = match &mistake.language {
        Language::Regular(nfa) => Some(Language::Regular(nfa.reversed())),
        other => other.grammar(budget)?.map(|grammar| Language::of_grammar(grammar.reversed())),
    };
    let Some(reversed) = reversed else { return Ok(None) };
    let certainty = agreement(&reversed, &mistake.reference, budget)?;
    Ok(certainty
        .map(|certainty| certainty.state("You built the reversal: read backwards, its words are the right ones")))
}

/// A PDA that would be right under another textbook's convention.
fn other_convention(mistake: &Mistake, budget: &Budget) -> Limited<Option<String>> {
    let Model::Pda(pda) = &mistake.answer else { return Ok(None) };
    let modes = Acceptance::ALL.into_iter().filter(|&mode| mode != pda.acceptance).map(|acceptance| {
        let claim = format!(
            "It accepts by {}, and would be right by {}: write `accept by: {}`",
            pda.acceptance.wording(),
            acceptance.wording(),
            acceptance.name()
        );
        (Pda { acceptance, ..pda.clone() }, claim)
    });
    let side = if pda.top == Top::Left { "right" } else { "left" };
    let turned = (
        with_stack_turned(pda),
        format!("It would be right with the top of the stack written on the {side}: write `top: {side}`"),
    );
    for (pda, claim) in modes.chain([turned]) {
        if let Some(certainty) = agreement(&Language::of(&Model::Pda(pda), budget)?, &mistake.reference, budget)? {
            return Ok(Some(certainty.state(&claim)));
        }
    }
    Ok(None)
}

fn with_stack_turned(pda: &Pda) -> Pda {
    let mut pda = pda.clone();
    let strings = pda.moves.iter_mut().flat_map(|rule| [&mut rule.pop, &mut rule.push]);
    strings.chain([&mut pda.initial_stack]).for_each(|string: &mut Word| *string = string.reversed());
    pda
}
