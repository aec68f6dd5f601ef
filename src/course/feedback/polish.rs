//! Remarks on an answer whose language is right.

use super::mistake::shown;
use crate::base::{Budget, Limited, Word, phrase};
use crate::context_free::{Ambiguity, Grammar, ambiguity};
use crate::language::Model;
use crate::regular::{Nfa, minimal_dfa};

const WORK: u64 = 100_000;

#[derive(Default)]
pub struct Polish {
    pub sentences: Vec<String>,
    pub ambiguous_word: Option<Word>,
}

pub fn polish(answer: &Model, budget: &Budget) -> Limited<Polish> {
    let mut polish = Polish::default();
    if let Some(nfa) = answer.automaton() {
        let fewest = budget
            .attempt(10 * WORK, |budget| fewest_states(&nfa, budget))?
            .filter(|&fewest| fewest < nfa.state_count());
        polish.sentences.extend(fewest.map(|fewest| {
            format!(
                "It could be smaller: {} would do, and it has {}.",
                phrase::count(fewest, "state"),
                nfa.state_count()
            )
        }));
    }
    if let Model::Grammar(grammar) = answer {
        polish.sentences.extend(useless_nonterminal(grammar).map(|reason| format!("It could be smaller. {reason}")));
        if let Ambiguity::Found(word, _) = ambiguity(grammar, WORK, budget)? {
            polish.sentences.push(format!("The grammar is ambiguous: {} has two trees.", shown(&word)));
            polish.ambiguous_word = Some(word);
        }
    }
    Ok(polish)
}

/// The size of the minimal DFA, which needs a sink only if the automaton is a complete DFA itself. An NFA may do with
/// fewer still: its useful states.
fn fewest_states(nfa: &Nfa, budget: &Budget) -> Limited<usize> {
    let minimal = minimal_dfa(nfa, budget)?.to_nfa();
    let useful = |nfa: &Nfa| nfa.useful().iter().filter(|&&is_useful| is_useful).count().max(1);
    Ok(if nfa.is_deterministic() && nfa.missing_move().is_none() {
        minimal.state_count()
    } else {
        useful(&minimal).min(useful(nfa))
    })
}

pub fn useless_nonterminal(grammar: &Grammar) -> Option<String> {
    let first_without = |marks: Vec<bool>| {
        grammar
            .nonterminals()
            .find(|nonterminal| !marks[nonterminal.index()])
            .map(|nonterminal| grammar.name(nonterminal))
    };
    let barren = first_without(grammar.generating())
        .map(|name| format!("{name} derives no word, so every rule that uses it is useless."));
    barren.or_else(|| {
        first_without(grammar.useful()).map(|name| format!("{name} is useless: the start never leads to it."))
    })
}
