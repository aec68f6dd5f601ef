//! What a model does with one word, step by step. The steppers and `run --trace` both read this.

use std::sync::Arc;

use super::compiled::Language;
use super::model::Model;
use crate::base::{Budget, Limited, Symbol, Word, phrase};
use crate::computation::{Device, Film, Strip};
use crate::context_free::{Derivation, Grammar, Order, ParseTree, Parser, Pda, PdaRun, second_tree};
use crate::regular::{Nfa, NfaRun, Regex, minimal_dfa};

const MOST_STEPS_TOLD: usize = 2000;
const LONGEST_LISTING: usize = 600;
const SECOND_TREE_WORK: u64 = 2_000_000;

#[derive(Clone, Debug)]
pub enum Trace {
    Automaton(Nfa, NfaRun),
    Pushdown(Pda, PdaRun),
    /// One tree, or two if the word was found to be ambiguous.
    Derived(Grammar, Vec<ParseTree>),
    Film(Arc<dyn Film>),
    /// There are no steps to show.
    Decided(bool),
    /// How many letters begin some word of the language, and which letters could come next.
    NotDerived {
        grammar: Grammar,
        viable: usize,
        expected: Vec<Symbol>,
    },
}

impl Trace {
    pub fn of(model: &Model, word: &Word, budget: &Budget) -> Limited<Self> {
        let automaton = |nfa: Nfa| NfaRun::new(&nfa, word, budget).map(|run| Trace::Automaton(nfa, run));
        match model {
            Model::Dfa(dfa) => automaton(dfa.to_nfa()),
            Model::Nfa(nfa) => automaton(nfa.clone()),
            Model::Regex(regex, alphabet) => automaton(regex.to_nfa(alphabet, budget)?),
            Model::Word(only) => automaton(Regex::word(only).to_nfa(&model.alphabet(), budget)?),
            Model::Pda(pda) => Ok(Trace::Pushdown(pda.clone(), PdaRun::new(pda, word, budget)?)),
            Model::Device(device) => {
                match if let Device::Rewriting(grammar) = device { grammar.as_grammar() } else { None } {
                    Some(grammar) => Trace::of(&Model::Grammar(grammar), word, budget),
                    None => device.film(word, budget).map(Trace::Film),
                }
            }
            Model::Lang(_) => match Language::of(model, budget)? {
                Language::Regular(nfa) => automaton(minimal_dfa(&nfa, budget)?.to_nfa()),
                Language::ContextFree(language) => Trace::of(&Model::Grammar(language.grammar), word, budget),
                tested => Ok(Trace::Decided(tested.contains(word, budget)?)),
            },
            Model::Grammar(grammar) => {
                let parser = Parser::new(grammar);
                let parse = parser.parse(word, budget)?;
                let Some(rules) = parse.leftmost_rules(budget)? else {
                    return Ok(Trace::NotDerived {
                        grammar: grammar.clone(),
                        viable: parse.viable,
                        expected: parse.expected,
                    });
                };
                let second = budget.attempt(SECOND_TREE_WORK, |budget| second_tree(grammar, word, &rules, budget))?;
                let trees = std::iter::once(ParseTree::from_leftmost(grammar, &rules)).chain(second.flatten());
                Ok(Trace::Derived(grammar.clone(), trees.collect()))
            }
        }
    }

    /// Introduces the automaton or grammar that the steps are about, if the learner wrote neither.
    pub fn stand_in(&self, model: &Model) -> Option<String> {
        let listed = |rules: Vec<String>| phrase::shortened(&rules.join("; "), LONGEST_LISTING);
        match (self, model) {
            (Trace::Automaton(nfa, _), Model::Regex(..) | Model::Word(_) | Model::Lang(_)) => {
                let moves = nfa.transitions().take(LONGEST_LISTING).map(|step| {
                    format!("{} on {} to {}", nfa.name(step.from), Symbol::or_epsilon(step.label), nfa.name(step.to))
                });
                let accepting = nfa.show_set(&nfa.accepting_states().collect::<Vec<_>>());
                Some(format!(
                    "It is run as an automaton that accepts in {accepting}. Its moves: {}.",
                    listed(moves.collect())
                ))
            }
            (Trace::Derived(grammar, _) | Trace::NotDerived { grammar, .. }, Model::Lang(_)) => {
                let rules = grammar.rules.iter().take(LONGEST_LISTING).map(|rule| grammar.show_rule(rule));
                Some(format!("It is run as a grammar. Its rules: {}.", listed(rules.collect())))
            }
            _ => None,
        }
    }

    /// A linear account, one step to a line.
    pub fn account(&self, word: &Word, budget: &Budget) -> Limited<Vec<String>> {
        let mut lines = Vec::new();
        let mut bytes = 0;
        let mut say = |line: String| {
            bytes += line.len();
            budget.spend(line.len())?;
            lines.push(line);
            budget.allow_bytes(4 * bytes)
        };
        match self {
            Trace::Automaton(nfa, run) => (0..run.frames.len()).try_for_each(|frame| say(run.explain(nfa, frame)))?,
            Trace::Pushdown(pda, run) => {
                let last = run.best_branch();
                if !run.accepted {
                    say("No run accepts. This one gets furthest.".to_owned())?;
                }
                for node in run.tree.path_to(last) {
                    let configuration = pda.show_configuration(&run.tree[node].configuration, word);
                    say(format!("{}: {configuration}.", run.explain_move(pda, node)))?;
                }
                run.explain_end(pda, last).into_iter().try_for_each(&mut say)?;
            }
            Trace::Derived(grammar, trees) => {
                for (index, tree) in trees.iter().enumerate() {
                    let derivation = Derivation::new(tree.clone(), Order::Leftmost);
                    let opening =
                        if index == 0 { "A leftmost derivation" } else { "The word is ambiguous. Another one also" };
                    say(format!("{opening} starts from {}.", grammar.name(grammar.start)))?;
                    for (done, &(_, rule)) in derivation.steps.iter().enumerate() {
                        say(format!(
                            "By {}: {}.",
                            grammar.show_rule(grammar.rule(rule)),
                            derivation.show_form(grammar, done + 1)
                        ))?;
                    }
                }
            }
            Trace::Film(film) => {
                let mut before = Vec::new();
                for frame in (0..=film.last_step().min(MOST_STEPS_TOLD)).map(|step| film.frame(step)) {
                    let strips: Vec<String> =
                        frame.strips.iter().filter(|strip| !strip.cells.is_empty()).map(Strip::written).collect();
                    let changed = strips.iter().filter(|strip| !before.contains(*strip));
                    say(phrase::join(std::iter::once(&frame.sentence).chain(changed), " "))?;
                    before = strips;
                }
                if film.last_step() > MOST_STEPS_TOLD {
                    say(format!("{} are left out.", phrase::count(film.last_step() - MOST_STEPS_TOLD, "more step")))?;
                }
                say(film.ending().sentence())?;
            }
            Trace::Decided(fits) => say(explain_decision(word, *fits))?,
            Trace::NotDerived { grammar, viable, expected } => {
                say(explain_failed_parse(grammar, word, *viable, expected))?
            }
        }
        Ok(lines)
    }
}

pub fn explain_decision(word: &Word, fits: bool) -> String {
    format!("{word} {} the description.", if fits { "fits" } else { "does not fit" })
}

/// How far a grammar gets with a word that it does not derive.
pub fn explain_failed_parse(grammar: &Grammar, word: &Word, viable: usize, expected: &[Symbol]) -> String {
    let (prefix, next) = (Word::from(&word[..viable]), phrase::list(expected, "or"));
    match (word.get(viable), viable) {
        _ if grammar.is_empty() => "The grammar derives no word at all.".to_owned(),
        (None, 0) => format!("The grammar does not derive ε: its words begin with {next}."),
        (None, _) => {
            format!("Some of the grammar's words begin with {prefix}, but none ends there: {next} must follow.")
        }
        (Some(found), 0) if expected.is_empty() => {
            format!("The grammar derives only ε, so no word that begins with {found}.")
        }
        (Some(found), 0) => format!("None of the grammar's words begins with {found}: they begin with {next}."),
        (Some(_), _) if expected.is_empty() => {
            format!("The grammar gets as far as {prefix}, and none of its words goes on from there.")
        }
        (Some(found), _) => {
            format!("The grammar gets as far as {prefix}. Then it can go on with {next}, but not with {found}.")
        }
    }
}
