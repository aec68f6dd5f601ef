//! Polynomial reductions to problems on graphs, each of which carries a solution across.

use indexmap::IndexMap;

use super::formula::{Formula, Literal};
use super::network::{Goal, Network};
use crate::base::{Budget, Limited, Names, Question, Step, Steps, Word, phrase};

/// A vertex for each literal of each clause, and the independent set that a satisfying assignment gives.
pub fn formula_to_independent_set(
    formula: &Formula,
    steps: &mut Steps,
    budget: &Budget,
) -> Limited<(Network, Option<Word>)> {
    let mut network =
        Network { names: Names::default(), edges: IndexMap::new(), goal: Goal::IndependentSet(formula.clauses.len()) };
    let mut vertices: Vec<(usize, Literal)> = Vec::new();
    steps.stage("A vertex for each literal", ["vertex", "literal", "joined to earlier"]);
    for (number, &literal) in formula
        .clauses
        .iter()
        .enumerate()
        .flat_map(|(number, clause)| clause.iter().map(move |literal| (number, literal)))
    {
        budget.spend(vertices.len())?;
        let own = network.names.add_fresh(&format!(
            "{}{}.{}",
            if literal.is_positive { "" } else { "~" },
            formula.names.get(literal.variable),
            number + 1
        ));
        let reason = |&(clause, other): &(usize, Literal)| {
            (clause == number)
                .then_some("it is in the same clause")
                .or((other == literal.negated()).then_some("it is the opposite literal"))
        };
        let joined: Vec<(usize, &str)> =
            vertices.iter().enumerate().filter_map(|(vertex, other)| Some((vertex, reason(other)?))).collect();
        network.edges.extend(joined.iter().map(|&(other, _)| ((other, own), 1)));
        budget.allow(network.edges.len(), "edges")?;
        vertices.push((number, literal));
        steps.add(|| {
            let (name, others) = (
                network.names.get(own).into_owned(),
                joined.iter().map(|&(other, why)| (network.names.get(other).into_owned(), why.to_owned())),
            );
            let listed = phrase::set(others.clone().map(|other| other.0));
            let question = Question::set(
                format!("Which earlier vertices is {name} joined to?"),
                others,
                "is neither in its clause nor its opposite",
            );
            Step::new(format!(
                "{name} is joined to the rest of its clause and to its opposites, as no choice may have both."
            ))
            .row(own, [name, formula.show_literal(literal), listed])
            .ask(question)
        });
    }
    let solution = formula.solve(budget)?.map(|values| {
        let true_in = |number: usize| {
            vertices
                .iter()
                .position(|&(clause, literal)| clause == number && values[literal.variable] == literal.is_positive)
        };
        let chosen = network.word(&(0..formula.clauses.len()).filter_map(true_in).collect::<Vec<_>>());
        steps.add(|| {
            Step::new(format!(
                "The assignment {} satisfies the formula. Take a true literal from each clause.",
                Formula::assignment_word(&values)
            ))
        });
        chosen
    });
    Ok((network, solution))
}

/// Edges cost 1 and missing edges 2, so a tour as long as there are vertices is a circuit.
pub fn circuit_to_tour(graph: &Network, steps: &mut Steps, budget: &Budget) -> Limited<(Network, Option<Word>)> {
    let count = graph.names.len();
    budget.allow(count.saturating_mul(count), "edges")?;
    let mut network = Network { names: graph.names.clone(), edges: IndexMap::new(), goal: Goal::Tour(count as u64) };
    steps.stage("Distances", std::iter::once("".into()).chain(graph.names.iter()));
    for (one, other) in (0..count).flat_map(|one| (one + 1..count).map(move |other| (one, other))) {
        let (length, [from, to]) = (
            if graph.length(one, other).is_some() { 1 } else { 2 },
            [one, other].map(|vertex| graph.names.get(vertex)),
        );
        network.edges.insert((one, other), length);
        steps.add(|| {
            let question = Question::text(
                format!("The distance from {from} to {to}?"),
                length,
                "It is 1 along an edge, and 2 where there is none.",
            );
            let why = format!(
                "{} edge joins {from} and {to}, so their distance is {length}.",
                if length == 1 { "An" } else { "No" }
            );
            Step::new(why)
                .put(one, 0, &from)
                .put(one, other + 1, length)
                .from([&from, &to])
                .ask(question)
                .in_any_order()
        });
    }
    Ok((network, graph.circuit(budget)?.map(|circuit| graph.word(&circuit))))
}
