//! All the alignments of two languages, written out as choices. Negative costs and similarity need this.

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use super::alignment::{Alignment, Column};
use super::metric::Costs;
use super::product::Product;
use crate::base::{Budget, Choice, Choices, Least, Limited, StateId, Symbol};
use crate::context_free::{Alternatives, Arc, BinaryGrammar, Crossing, Triple};
use crate::regular::Nfa;

const BYTES_PER_CHOICE: usize = 100;

pub struct System {
    choices: Choices,
    columns: Vec<Column>,
}

impl System {
    /// `None` if no two words can be aligned.
    pub fn of_product(product: &Product, budget: &Budget) -> Limited<Option<Self>> {
        let mut nodes: IndexSet<_, FxBuildHasher> = std::iter::once(None).chain(product.starts().map(Some)).collect();
        let mut choices: Vec<Choice> =
            (1..nodes.len() as u32).map(|start| Choice { node: 0, label: None, parts: [Some(start), None] }).collect();
        let (mut columns, mut id) = (IndexSet::<_, FxBuildHasher>::default(), 1);
        while let Some(&Some(node)) = nodes.get_index(id as usize) {
            choices.extend(product.is_goal(node).then_some(Choice { node: id, label: None, parts: [None; 2] }));
            product.each_move(node, |column, next| {
                let label = Some(columns.insert_full((column.letters, column.cost)).0 as u32);
                choices.push(Choice { node: id, label, parts: [Some(nodes.insert_full(Some(next)).0 as u32), None] });
            });
            budget.allow(nodes.len(), "states")?;
            budget.allow_bytes(BYTES_PER_CHOICE * choices.len())?;
            id += 1;
        }
        let columns = columns.into_iter().map(|([left, right], cost)| Column::new(left, right, cost)).collect();
        Ok(Choices::new(nodes.len(), choices, budget)?.map(|choices| Self { choices, columns }))
    }

    /// The alignment that is least by `weight`. If there is no least, its repeated columns have negative weight.
    pub fn least(&self, weight: impl Fn(Column) -> i128, budget: &Budget) -> Limited<Alignment> {
        let stretches = match self.choices.least(&|label| weight(self.columns[label as usize]), budget)? {
            Least::Reached(labels) => vec![labels],
            Least::Unbounded(pump) => pump.to_vec(),
        };
        let columns = stretches.iter().enumerate().flat_map(|(place, labels)| {
            labels.iter().map(move |&label| Column { is_repeated: place % 2 == 1, ..self.columns[label as usize] })
        });
        Ok(Alignment(columns.collect()))
    }
}

/// An automaton and a metric as one graph whose arcs spell what the metric writes, to be crossed with a grammar.
///
/// Every word is given an end mark, which leads to a last node. That takes care of ε, and of deletions at the end.
pub struct AgainstGrammar {
    grammar: BinaryGrammar,
    arcs: Vec<Arc>,
    columns: Vec<Column>,
    whole: Triple,
}

impl AgainstGrammar {
    pub fn new(nfa: &Nfa, costs: &Costs, grammar: &BinaryGrammar, budget: &Budget) -> Limited<Self> {
        let end = Symbol::from('\0');
        let mut grammar = grammar.clone();
        let mark = grammar.rules.len();
        let top = Alternatives {
            letters: Vec::new(),
            pairs: grammar.start.iter().map(|&start| (start, mark)).collect(),
            units: Vec::from_iter(grammar.has_epsilon.then_some(mark)),
        };
        grammar.rules.extend([Alternatives { letters: vec![end], ..Alternatives::default() }, top]);

        let count = nfa.state_count().saturating_mul(costs.moves.len());
        budget.allow(count, "states")?;
        let number = |p: StateId, state: usize| (p.index() * costs.moves.len() + state) as u32;
        let (first, last, silent) = (count as u32, count as u32 + 1, Column::new(None, None, 0));
        let (mut arcs, mut columns) = (Vec::new(), Vec::new());
        let mut add = |from, column: Column, letter, to| {
            arcs.push(Arc { from, letter, cost: column.cost, to });
            columns.push(column);
            budget.allow(arcs.len(), "moves")
        };
        let useful = nfa.useful();
        for (p, state) in
            nfa.states().filter(|p| useful[p.index()]).flat_map(|p| (0..costs.moves.len()).map(move |state| (p, state)))
        {
            let here = number(p, state);
            let read = nfa
                .transitions_from(p)
                .filter(|step| step.label.is_some() && useful[step.to.index()])
                .map(|step| (step.label, step.to));
            for (letter, to) in read.chain([(None, p)]) {
                costs
                    .reading(state, letter)
                    .try_for_each(|(column, next)| add(here, column, column.letters[1], number(to, next)))?;
            }
            nfa.targets(p, None).try_for_each(|to| add(here, silent, None, number(to, state)))?;
            if nfa.is_start(p) && costs.starts.contains(&state) {
                add(first, silent, None, here)?;
            }
            if nfa.is_accepting(p) && costs.accepting.contains(&state) {
                add(here, silent, Some(end), last)?;
            }
        }
        Ok(Self { grammar, arcs, columns, whole: (first, mark as u32 + 1, last) })
    }

    /// No cost may be negative.
    pub fn cheapest(&self, budget: &Budget) -> Limited<Option<Alignment>> {
        let found = Crossing::new(&self.grammar, &self.arcs).settle(|triple, _| triple == self.whole, budget)?;
        let walk = found.best.contains_key(&self.whole).then(|| found.walk(self.whole, budget)).transpose()?;
        Ok(walk.map(|arcs| Alignment(arcs.iter().map(|&arc| self.columns[arc as usize]).collect())))
    }

    pub fn into_system(mut self, budget: &Budget) -> Limited<Option<System>> {
        self.arcs.iter_mut().for_each(|arc| arc.cost = 0);
        let crossing = Crossing::new(&self.grammar, &self.arcs);
        let (found, leaving) = (crossing.settle(|_, _| false, budget)?, crossing.leaving(self.whole.2 as usize + 1));
        let (mut triples, mut choices, mut node) =
            (IndexSet::<_, FxBuildHasher>::from_iter([self.whole]), Vec::new(), 0);
        while let Some(&triple) = triples.get_index(node as usize) {
            for (label, parts) in
                crossing.ways(triple, &found, &leaving[triple.0 as usize]).into_iter().map(|way| way.parts())
            {
                budget.spend(4)?;
                choices.push(Choice {
                    node,
                    label,
                    parts: parts.map(|part| part.map(|part| triples.insert_full(part).0 as u32)),
                });
            }
            budget.allow_bytes(BYTES_PER_CHOICE * choices.len())?;
            node += 1;
        }
        Ok(Choices::new(triples.len(), choices, budget)?.map(|choices| System { choices, columns: self.columns }))
    }
}
