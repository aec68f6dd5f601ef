//! Recipes for cleaning a grammar and for its normal forms.

use super::automata::on_nfa;
use super::work::{Made, Work, as_model};
use crate::base::{Budget, Limited, Step, Steps, graph};
use crate::context_free::constructions as context_free;
use crate::context_free::{Ambiguity, Derivation, Form, Grammar, Order, ambiguity as search_ambiguity};
use crate::language::Model;
use crate::regular::constructions as regular;

/// Substitution is the textbook way, and is taken unless it needs more work than this.
const SUBSTITUTION_WORK: u64 = 100_000;
const AMBIGUITY_WORK: u64 = 100_000_000;

/// A grammar on its way through several constructions.
struct Chain<'w, 'a> {
    work: &'w mut Work<'a>,
    grammar: Grammar,
}

impl<'w, 'a> Chain<'w, 'a> {
    fn new(work: &'w mut Work<'a>) -> Made<Self> {
        let grammar = work.grammar(&work.operands.first)?;
        Ok(Self { work, grammar })
    }

    fn apply(mut self, construct: impl FnOnce(&Grammar, &mut Steps, &Budget) -> Limited<Grammar>) -> Made<Self> {
        self.work.on_grammar(&self.grammar);
        self.grammar = construct(&self.grammar, &mut self.work.steps, self.work.budget)?;
        Ok(self)
    }

    fn without_epsilon_rules(self) -> Made<Self> {
        self.apply(context_free::shorten_nullable_rules)?.apply(context_free::remove_epsilon_rules)
    }

    /// Takes the grammar into `form`, unless it is in it.
    fn ensure(self, form: Form) -> Made<Self> {
        match form {
            _ if self.grammar.rule_against(form).is_none() => Ok(self),
            Form::EpsilonFree => self.without_epsilon_rules(),
            Form::UnitFree => self.apply(context_free::remove_unit_rules),
            _ => self.apply(|grammar, steps, _| Ok(context_free::reduce(grammar, steps))),
        }
    }

    fn cleaned(self) -> Made<Self> {
        self.ensure(Form::EpsilonFree)?.ensure(Form::UnitFree)?.ensure(Form::Reduced)
    }

    fn in_chomsky_form(self) -> Made<Self> {
        let lift =
            |grammar: &Grammar, steps: &mut Steps, _: &Budget| Ok(context_free::lift_terminals(grammar, false, steps));
        self.cleaned()?.apply(lift)?.apply(context_free::shorten_rules)
    }

    /// `trial` is what is going to be done by substitution; if that is too much, left corners are used.
    fn without_left_recursion(mut self, trial: impl FnOnce(&Grammar, &Budget) -> Limited<Grammar>) -> Made<Self> {
        if self.work.budget.attempt(SUBSTITUTION_WORK, |budget| trial(&self.grammar, budget))?.is_none() {
            self = self.cleaned()?.apply(context_free::by_left_corners)?;
        }
        if context_free::has_left_recursion(&self.grammar) {
            self.apply(context_free::remove_left_recursion)
        } else {
            Ok(self)
        }
    }

    fn done(self) -> Made {
        Ok(Model::Grammar(self.grammar))
    }
}

pub fn reduce(work: &mut Work) -> Made {
    Chain::new(work)?.apply(|grammar, steps, _| Ok(context_free::reduce(grammar, steps)))?.done()
}

/// ε-rules from a grammar, and ε-moves from anything regular.
pub fn remove_epsilon(work: &mut Work) -> Made {
    if work.operands.first.is_finite_state() {
        return on_nfa(work, regular::remove_epsilon)
            .map(|nfa| if matches!(work.operands.first, Model::Dfa(_)) { as_model(nfa) } else { Model::Nfa(nfa) });
    }
    Chain::new(work)?.without_epsilon_rules()?.done()
}

pub fn remove_unit(work: &mut Work) -> Made {
    Chain::new(work)?.apply(context_free::remove_unit_rules)?.done()
}

pub fn remove_left_recursion(work: &mut Work) -> Made {
    let mut chain = Chain::new(work)?;
    if !context_free::has_left_recursion(&chain.grammar) {
        chain.work.remark(
            "Remove left recursion",
            "No nonterminal derives a form that begins with itself, so there is nothing to do.",
        );
        return chain.done();
    }
    chain = chain.ensure(Form::EpsilonFree)?.ensure(Form::Reduced)?;
    let units = chain.grammar.uses(|rule| rule.unit_target().is_some());
    let component = graph::components(&units).of;
    if units
        .iter()
        .enumerate()
        .any(|(left, targets)| targets.iter().any(|&target| component[target] == component[left]))
    {
        chain = chain.cleaned()?;
    }
    chain
        .without_left_recursion(|grammar, budget| {
            context_free::remove_left_recursion(grammar, &mut Steps::off(), budget)
        })?
        .done()
}

pub fn chomsky(work: &mut Work) -> Made {
    Chain::new(work)?.in_chomsky_form()?.done()
}

pub fn greibach(work: &mut Work) -> Made {
    let trial = |grammar: &Grammar, budget: &Budget| {
        context_free::terminals_first(
            &context_free::remove_left_recursion(grammar, &mut Steps::off(), budget)?,
            &mut Steps::off(),
            budget,
        )
    };
    let chain = Chain::new(work)?.ensure(Form::EpsilonFree)?;
    let chain = if context_free::has_left_recursion(&chain.grammar) { chain.ensure(Form::UnitFree)? } else { chain };
    let chain = chain.ensure(Form::Reduced)?.without_left_recursion(trial)?.apply(context_free::terminals_first)?;
    chain.apply(|grammar, steps, _| Ok(context_free::lift_terminals(grammar, true, steps)))?.done()
}

pub fn cyk(work: &mut Work) -> Made {
    let word = work.word()?;
    let mut chain = Chain::new(work)?;
    if chain.grammar.rule_against(Form::Cnf).is_some() {
        chain.work.on_grammar(&chain.grammar);
        chain.work.remark(
            "First, Chomsky form",
            "CYK needs Chomsky form, so the next stages convert the grammar. The table is the last.",
        );
        chain = chain.in_chomsky_form()?;
    }
    let Chain { work, grammar } = chain;
    work.on_grammar(&grammar);
    let is_derived = context_free::cyk(&grammar, word, &mut work.steps, work.budget)?.derives;
    work.conclude(format!("{word} is {}in the language.", if is_derived { "" } else { "not " }));
    work.evidence = Some(word.clone());
    Ok(Model::Grammar(grammar))
}

pub fn ambiguity(work: &mut Work) -> Made {
    let Chain { work, grammar } = Chain::new(work)?;
    work.on_grammar(&grammar);
    work.steps.stage("Ambiguity", ["first derivation", "second derivation"]);
    let sentence = match search_ambiguity(&grammar, AMBIGUITY_WORK, work.budget)? {
        Ambiguity::Absent(reason) => format!("The grammar is unambiguous. {reason}"),
        Ambiguity::Unknown { searched_below } => format!(
            "No word of fewer than {searched_below} letters has two trees. That is no proof: ambiguity is undecidable."
        ),
        Ambiguity::Found(word, trees) => {
            let derivations = trees.map(|tree| Derivation::new(tree, Order::Leftmost));
            for done in 0..=derivations[0].steps.len().max(derivations[1].steps.len()) {
                work.steps.add(|| {
                    let forms = derivations
                        .each_ref()
                        .map(|one| if done <= one.steps.len() { one.show_form(&grammar, done) } else { String::new() });
                    let rules = derivations.each_ref().map(|one| {
                        one.steps
                            .get(done.wrapping_sub(1))
                            .map_or("nothing".to_owned(), |&(_, rule)| grammar.show_rule(grammar.rule(rule)))
                    });
                    let why = match rules {
                        _ if done == 0 => {
                            format!("Searching the words in order, {word} is the first with two leftmost derivations.")
                        }
                        [one, other] if one == other => format!("Both apply {one}."),
                        [one, other] => format!("The first applies {one}, and the second {other}."),
                    };
                    Step::new(why).row(done, forms)
                });
            }
            format!("The grammar is ambiguous: {} has two trees.", work.evidence.insert(word))
        }
    };
    work.conclude(sentence);
    Ok(Model::Grammar(grammar))
}
