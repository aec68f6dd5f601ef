//! The table of constructions. The command line, the palette and exercises all read it.

use super::automata;
use super::conversions;
use super::distances;
use super::grammars;
use super::operations;
use super::simulations;
use super::undecidability;
use super::work::{Made, Operands, Outcome, Work};
use crate::base::{Budget, Steps, phrase};
use crate::context_free::{Acceptance, linear_to_nfa};
use crate::language::{Kind, Model};
use crate::regular::constructions::Style::{Direct, WithEpsilon};
use crate::regular::constructions::{Combination, End};

/// What a construction needs besides its first document.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Needs {
    Nothing,
    Document,
    Word,
    /// A word and a number of steps.
    BoundedWord,
    Map,
}

pub struct Construction {
    pub name: &'static str,
    pub title: &'static str,
    pub needs: Needs,
    /// Whether the palette offers it. By name it takes anything that can be converted.
    pub suits: fn(&Model) -> bool,
    recipe: fn(&mut Work) -> Made,
}

const fn row(
    name: &'static str,
    title: &'static str,
    needs: Needs,
    suits: fn(&Model) -> bool,
    recipe: fn(&mut Work) -> Made,
) -> Construction {
    Construction { name, title, needs, suits, recipe }
}

fn regular(model: &Model) -> bool {
    model.is_finite_state()
        || matches!(model, Model::Lang(_))
        || matches!(model, Model::Grammar(grammar) if linear_to_nfa(grammar).is_some())
}

fn automaton(model: &Model) -> bool {
    matches!(model, Model::Dfa(_) | Model::Nfa(_))
}

fn grammar(model: &Model) -> bool {
    matches!(model, Model::Grammar(_))
}

fn pda(model: &Model) -> bool {
    matches!(model, Model::Pda(_))
}

fn context_free(model: &Model) -> bool {
    model.is_finite_state() || grammar(model) || pda(model) || matches!(model, Model::Lang(_))
}

fn turing(model: &Model) -> bool {
    model.kind() == Kind::Tm
}

fn word(model: &Model) -> bool {
    model.kind() == Kind::Word
}

use Needs::{BoundedWord, Document, Map, Nothing, Word};

#[rustfmt::skip]
pub const CONSTRUCTIONS: &[Construction] = &[
    row("remove-epsilon", "Remove ε-moves or ε-rules", Nothing, |m| grammar(m) || matches!(m, Model::Nfa(_)), grammars::remove_epsilon),
    row("determinize", "Determinise: the subset construction", Nothing, |m| regular(m) && !matches!(m, Model::Dfa(_)), |w| if turing(&w.operands.first) { simulations::to_deterministic(w) } else { automata::determinize(w) }),
    row("power-set", "Determinise with the full power set", Nothing, |m| matches!(m, Model::Nfa(_)), automata::power_set),
    row("minimize", "Minimise by partitions", Nothing, regular, automata::minimize),
    row("minimize-pairs", "Minimise by the table of pairs", Nothing, regular, automata::minimize_by_pairs),
    row("complete", "Complete with a sink", Nothing, automaton, automata::complete),
    row("trim", "Remove unreachable and dead states", Nothing, automaton, automata::trim),
    row("canonical", "Canonical form: number the states", Nothing, automaton, automata::canonical),
    row("quotients", "The DFA of quotients", Nothing, regular, automata::quotients),
    row("equivalence", "Test equivalence by the product", Document, regular, automata::equivalence),
    row("equivalence-refinement", "Test equivalence by joint refinement", Document, regular, automata::equivalence_by_refinement),
    row("equivalence-canonical", "Test equivalence by canonical forms", Document, regular, automata::equivalence_by_canonical_forms),

    row("to-nfa", "Convert to an NFA", Nothing, |m| regular(m) && !automaton(m), conversions::to_nfa),
    row("to-regex", "Convert to a regex by state elimination", Nothing, |m| regular(m) && !matches!(m, Model::Regex(..)), conversions::to_regex),
    row("to-regex-paths", "Convert to a regex by R(i,j,k)", Nothing, automaton, conversions::to_regex_by_paths),
    row("to-grammar", "Convert to a grammar", Nothing, |m| turing(m) || (context_free(m) && !grammar(m)), |w| if turing(&w.operands.first) { simulations::to_grammar(w) } else { conversions::to_grammar(w) }),
    row("to-pda", "Convert to a PDA", Nothing, |m| context_free(m) && !pda(m), conversions::to_pda),
    row("to-final-state", "Accept by final state", Nothing, pda, |w| conversions::with_acceptance(w, Acceptance::FinalState)),
    row("to-empty-stack", "Accept by empty stack", Nothing, pda, |w| conversions::with_acceptance(w, Acceptance::EmptyStack)),
    row("simulate", "A PDA's run beside the derivation", Word, |m| grammar(m) || pda(m), conversions::simulate),
    row("determinism", "Test a PDA for determinism", Nothing, pda, conversions::determinism),

    row("reduce", "Reduce: remove useless symbols", Nothing, grammar, grammars::reduce),
    row("remove-unit", "Remove unit rules", Nothing, grammar, grammars::remove_unit),
    row("remove-left-recursion", "Remove left recursion", Nothing, grammar, grammars::remove_left_recursion),
    row("cnf", "Chomsky normal form", Nothing, grammar, grammars::chomsky),
    row("gnf", "Greibach normal form", Nothing, grammar, grammars::greibach),
    row("to-regular", "Regular form: A → aB, A → a", Nothing, |m| grammar(m) && regular(m), conversions::to_regular),
    row("cyk", "The CYK table for a word", Word, grammar, grammars::cyk),
    row("ambiguity", "Look for an ambiguous word", Nothing, grammar, grammars::ambiguity),

    row("complement", "Complement", Nothing, regular, operations::complement),
    row("union", "Union", Document, context_free, |w| operations::join(w, true, WithEpsilon)),
    row("union-direct", "Union without ε-moves", Document, automaton, |w| operations::join(w, true, Direct)),
    row("union-product", "Union by the product", Document, automaton, |w| operations::product(w, Combination::Either)),
    row("intersect", "Intersection", Document, context_free, operations::intersect),
    row("difference", "Difference", Document, context_free, operations::difference),
    row("concat", "Concatenation", Document, context_free, |w| operations::join(w, false, WithEpsilon)),
    row("concat-direct", "Concatenation without ε-moves", Document, automaton, |w| operations::join(w, false, Direct)),
    row("star", "Star", Nothing, context_free, |w| operations::repeat(w, true, WithEpsilon)),
    row("star-direct", "Star without ε-moves", Nothing, automaton, |w| operations::repeat(w, true, Direct)),
    row("plus", "Plus", Nothing, context_free, |w| operations::repeat(w, false, WithEpsilon)),
    row("plus-direct", "Plus without ε-moves", Nothing, automaton, |w| operations::repeat(w, false, Direct)),
    row("reverse", "Reversal", Nothing, context_free, |w| operations::reverse(w, WithEpsilon)),
    row("reverse-direct", "Reversal without ε-moves", Nothing, automaton, |w| operations::reverse(w, Direct)),
    row("rotate", "Rotation", Nothing, context_free, operations::rotate),
    row("shuffle", "Shuffle", Document, context_free, operations::shuffle),
    row("left-quotient", "Left quotient K\\L, with K first", Document, context_free, |w| operations::quotient(w, End::Front)),
    row("right-quotient", "Right quotient L/K, with L first", Document, context_free, |w| operations::quotient(w, End::Back)),
    row("substitute", "Homomorphism or substitution", Map, context_free, operations::substitute),
    row("preimage", "Preimage under a homomorphism", Map, context_free, operations::preimage),

    row("edit-table", "The table of edit distance", Word, word, distances::edit_table),
    row("lcs-table", "The table of longest common subsequences", Word, word, distances::lcs_table),
    row("distance-search", "Edit distance by searching the product", Document, regular, distances::search),

    row("to-tm", "Convert to a Turing machine", Nothing, |m| context_free(m) || m.kind() == Kind::Unrestricted, simulations::to_tm),
    row("to-single-tape", "Simulate on one tape", Nothing, turing, simulations::to_single_tape),
    row("to-one-way", "Simulate on a one-way tape", Nothing, turing, simulations::to_one_way),
    row("to-deterministic", "Simulate deterministically", Nothing, turing, simulations::to_deterministic),
    row("compress", "Compress the tape", Nothing, turing, simulations::compress),
    row("to-ram", "Simulate on a RAM", Nothing, turing, simulations::to_ram),
    row("encode", "The machine's binary code", Nothing, turing, undecidability::encode),
    row("decode", "The machine with this code", Nothing, word, undecidability::decode),
    row("universal-input", "Input for the universal machine", Word, turing, undecidability::universal_input),
    row("diagonal", "The diagonal table, with this machine in it", Nothing, turing, undecidability::diagonal),
    row("cook-levin", "Cook–Levin: acceptance as a formula", BoundedWord, turing, undecidability::cook_levin),
    row("to-independent-set", "Reduce SAT to independent set", Nothing, |m| m.kind() == Kind::Formula, undecidability::to_independent_set),
    row("to-tsp", "Reduce Hamiltonian circuit to TSP", Nothing, |m| m.kind() == Kind::Graph, undecidability::to_tour),
];

impl Construction {
    /// The error suggests the nearest name.
    pub fn named(name: &str) -> Result<&'static Construction, String> {
        let spelled = name.to_lowercase().replace("ise", "ize").replace('_', "-");
        CONSTRUCTIONS.iter().find(|known| known.name == spelled).ok_or_else(|| {
            let guess = phrase::nearest(name, CONSTRUCTIONS.iter().map(|known| known.name));
            let remedy =
                guess.map_or("`kleene convert` lists them.".to_owned(), |guess| format!("Did you mean {guess}?"));
            format!("There is no construction `{}`. {remedy}", phrase::shortened(name, 40))
        })
    }

    pub fn apply(&self, operands: &Operands, steps: Steps, budget: &Budget) -> Made<Outcome> {
        budget.announce(self.title);
        let mut work = Work::new(operands, steps, budget);
        work.on(|| vec![operands.first.clone()]);
        let model = (self.recipe)(&mut work)?;
        if work.steps.stages.is_empty() {
            work.remark(self.title, "The document is in that form already.");
        }
        Ok(work.finish(model))
    }
}
