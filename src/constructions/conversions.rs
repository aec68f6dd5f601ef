//! Recipes that go from one kind of model to another.

use super::automata::on_nfa;
use super::work::{Made, Work, refuse};
use crate::base::Steps;
use crate::context_free::constructions as context_free;
use crate::context_free::{Acceptance, MoveId, Parser, RuleId, TripleGrammar};
use crate::language::Model;
use crate::regular::constructions as regular;

pub fn to_nfa(work: &mut Work) -> Made {
    let first = &work.operands.first;
    let Model::Regex(regex, alphabet) = first else { return work.nfa(first).map(Model::Nfa) };
    Ok(Model::Nfa(regular::thompson(regex, alphabet, &mut work.steps, work.budget)?))
}

pub fn to_regex(work: &mut Work) -> Made {
    on_nfa(work, |nfa, steps, budget| {
        Ok(Model::Regex(regular::by_elimination(nfa, steps, budget)?, nfa.alphabet().clone()))
    })
}

pub fn to_regex_by_paths(work: &mut Work) -> Made {
    on_nfa(work, |nfa, steps, budget| Ok(Model::Regex(regular::by_paths(nfa, steps, budget)?, nfa.alphabet().clone())))
}

pub fn to_grammar(work: &mut Work) -> Made {
    work.grammar(&work.operands.first).map(Model::Grammar)
}

pub fn to_regular(work: &mut Work) -> Made {
    work.regular_grammar(&work.operands.first).map(Model::Grammar)
}

pub fn to_pda(work: &mut Work) -> Made {
    work.pda(&work.operands.first).map(Model::Pda)
}

pub fn with_acceptance(work: &mut Work, wanted: Acceptance) -> Made {
    let pda = work.pda(&work.operands.first)?;
    work.on(|| vec![Model::Pda(pda.clone())]);
    Ok(Model::Pda(context_free::with_acceptance(&pda, wanted, &mut work.steps, work.budget)?))
}

/// Converts a grammar to a PDA or a PDA to a grammar, and shows a run beside its derivation.
pub fn simulate(work: &mut Work) -> Made {
    let (first, word) = (&work.operands.first, work.word()?);
    let (triples, grammar, pda) = match first {
        Model::Pda(pda) => {
            let triples = TripleGrammar::new(pda, work.budget)?;
            let grammar = triples.grammar.clone();
            (Some(triples), grammar, pda.clone())
        }
        _ => {
            let grammar = work.grammar(first)?;
            let pda = context_free::grammar_to_pda(&grammar, &mut Steps::off());
            (None, grammar, pda)
        }
    };
    let Some(rules) = Parser::new(&grammar).parse(word, work.budget)?.leftmost_rules(work.budget)? else {
        return refuse(format!("{word} is not in the language, so it has no derivation and no accepting run."));
    };
    let move_of =
        |rule: RuleId| triples.as_ref().map_or(Some(MoveId::new(rule.index())), |triples| triples.move_of(rule));
    let matching: Vec<MoveId> =
        (grammar.rules.len()..pda.moves.len()).filter(|_| triples.is_none()).map(MoveId::new).collect();
    work.on_grammar(&grammar);
    context_free::tell_simulation((&grammar, &rules), (&pda, word), move_of, &matching, &mut work.steps);
    Ok(if triples.is_some() { Model::Grammar(grammar.trimmed()) } else { Model::Pda(pda) })
}

pub fn determinism(work: &mut Work) -> Made {
    let pda = work.pda(&work.operands.first)?;
    work.on(|| vec![Model::Pda(pda.clone())]);
    context_free::tell_conflicts(&pda, &mut work.steps);
    work.conclude(
        match pda.conflict().map(|(one, other)| [one, other].map(|id| pda.show_move(&pda.moves[id.index()]))) {
            Some([one, other]) => format!("The PDA is not deterministic: `{one}` and `{other}` can apply at once."),
            None => "The PDA is deterministic: no two moves can apply at once.".to_owned(),
        },
    );
    Ok(Model::Pda(pda))
}
