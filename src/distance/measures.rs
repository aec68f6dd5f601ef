//! Distance and similarity of any two operands.

use num_rational::Ratio;

use super::alignment::{Alignment, Column};
use super::metric::Metric;
use super::operand::{Operand, Unmeasurable};
use super::product::Product;
use super::system::{AgainstGrammar, System};
use super::words::align_words;
use crate::base::{Budget, Limited};

pub enum Distance {
    Infinite,
    Finite(Ratio<i128>, Alignment),
    /// Each turn of the alignment's cycle lowers the cost.
    MinusInfinity(Alignment),
}

pub struct Similarity {
    pub value: Ratio<i128>,
    /// If it has a cycle, the value is a limit. `None` if a language is empty.
    pub alignment: Option<Alignment>,
    /// Otherwise the true value may be higher, by at most the precision that was asked for.
    pub is_exact: bool,
}

impl Distance {
    /// `2`, `3/2`, `inf` or `-inf`.
    pub fn value(&self) -> String {
        match self {
            Distance::Infinite => "inf".to_owned(),
            Distance::Finite(value, _) => value.to_string(),
            Distance::MinusInfinity(_) => "-inf".to_owned(),
        }
    }

    pub fn alignment(&self) -> Option<&Alignment> {
        match self {
            Distance::Infinite => None,
            Distance::Finite(_, alignment) | Distance::MinusInfinity(alignment) => Some(alignment),
        }
    }

    pub fn sentence(&self) -> String {
        match self {
            Distance::Infinite => "No word of the first can be changed into a word of the second.".to_owned(),
            Distance::Finite(_, found) => format!("The closest words are {}.", both_words(found)),
            Distance::MinusInfinity(found) => {
                format!("The cost of {} falls without bound as n grows.", both_words(found))
            }
        }
    }
}

impl Similarity {
    pub fn is_attained(&self) -> bool {
        self.alignment.as_ref().is_some_and(|alignment| !alignment.has_cycle())
    }

    pub fn sentence(&self) -> String {
        let caveat = if self.is_exact { "" } else { " The true value may be higher, within the precision." };
        match &self.alignment {
            None => "One of the languages has no word.".to_owned(),
            Some(found) if found.has_cycle() => {
                format!("It is a limit: {} approach it as n grows.{caveat}", both_words(found))
            }
            Some(found) => format!("It is attained by {}.{caveat}", both_words(found)),
        }
    }
}

fn both_words(alignment: &Alignment) -> String {
    crate::base::phrase::list([0, 1].map(|side| crate::base::phrase::shortened(&alignment.pumped(side), 60)), "and")
}

/// Something to do with the alignments of a pair, in whichever form they come. The regular side is on the left.
struct Search<'a, T> {
    regular: &'a dyn Fn(&Product) -> Limited<T>,
    context_free: &'a dyn Fn(AgainstGrammar) -> Limited<T>,
}

impl<T> Search<'_, T> {
    fn run(&self, operands: [&Operand; 2], metric: &Metric, budget: &Budget) -> Result<T, Unmeasurable> {
        let costs = metric.costs(operands.map(Operand::alphabet), budget)?;
        Ok(match operands {
            [Operand::Regular(left, _), Operand::Regular(right, _)] => {
                (self.regular)(&Product { left, costs: &costs, right })?
            }
            [Operand::Regular(nfa, _), Operand::ContextFree(grammar, _)] => {
                (self.context_free)(AgainstGrammar::new(nfa, &costs, grammar, budget)?)?
            }
            [Operand::ContextFree(grammar, _), Operand::Regular(nfa, _)] => {
                (self.context_free)(AgainstGrammar::new(nfa, &costs.inverse(), grammar, budget)?)?
            }
            _ => return Err(Unmeasurable::BothContextFree),
        })
    }
}

fn oriented(alignment: Alignment, operands: [&Operand; 2]) -> Alignment {
    if matches!(operands[0], Operand::ContextFree(..)) { alignment.swapped() } else { alignment }
}

fn system(operands: [&Operand; 2], metric: &Metric, budget: &Budget) -> Result<Option<System>, Unmeasurable> {
    Search { regular: &|product| System::of_product(product, budget), context_free: &|graph| graph.into_system(budget) }
        .run(operands, metric, budget)
}

pub fn distance(operands: [&Operand; 2], metric: &Metric, budget: &Budget) -> Result<Distance, Unmeasurable> {
    budget.announce("looking for the closest words");
    let found = match (operands, metric) {
        ([Operand::Regular(_, Some(left)), Operand::Regular(_, Some(right))], Metric::Edit | Metric::Indel) => {
            Some(align_words(left, right, *metric == Metric::Edit, budget)?)
        }
        (_, Metric::Custom(transducer)) if transducer.moves.iter().any(|rule| rule.cost < 0.into()) => {
            system(operands, metric, budget)?
                .map(|system| system.least(|column| column.cost.into(), budget))
                .transpose()?
        }
        _ => Search {
            regular: &|product| product.cheapest(|_, _, _| {}, budget),
            context_free: &|graph| graph.cheapest(budget),
        }
        .run(operands, metric, budget)?,
    };
    Ok(match found.map(|found| oriented(found, operands)) {
        None => Distance::Infinite,
        Some(found) if found.has_cycle() => Distance::MinusInfinity(found),
        Some(found) => Distance::Finite(Ratio::new(found.cost(), metric.scale().into()), found),
    })
}

/// Cost per letter: of the cycle, if there is one.
fn cost_per_letter(alignment: &Alignment) -> Ratio<i128> {
    let has_cycle = alignment.has_cycle();
    let counted = Alignment(alignment.0.iter().copied().filter(|column| column.is_repeated == has_cycle).collect());
    Ratio::new(counted.cost(), counted.0.iter().map(|column| column.length() as i128).sum::<i128>().max(1))
}

/// 1 − Δ is the least cost per letter under the indel metric. Each round asks for an alignment or a cycle on which
/// cost − r·letters is negative, and lowers r to its ratio (Dinkelbach's iteration).
pub fn similarity(
    operands: [&Operand; 2],
    precision: Option<Ratio<i64>>,
    budget: &Budget,
) -> Result<Similarity, Unmeasurable> {
    let Distance::Finite(_, mut best) = distance(operands, &Metric::Indel, budget)? else {
        return Ok(Similarity { value: 0.into(), alignment: None, is_exact: true });
    };
    let is_settled = best.cost() == 0 || operands.iter().all(|operand| matches!(operand, Operand::Regular(_, Some(_))));
    let slack = precision
        .filter(|_| !is_settled)
        .map_or(0.into(), |precision| Ratio::new((*precision.numer()).into(), (*precision.denom()).into()));
    if let Some(system) = if is_settled { None } else { system(operands, &Metric::Indel, budget)? } {
        budget.announce("looking for the most similar words");
        while cost_per_letter(&best) >= slack {
            let aim: Ratio<i128> = cost_per_letter(&best) - slack;
            let weight = |column: Column| i128::from(column.cost) * aim.denom() - column.length() as i128 * aim.numer();
            let found = oriented(system.least(weight, budget)?, operands);
            let ratio = cost_per_letter(&found);
            // Words that attain the value are better evidence than a cycle that approaches it.
            if ratio <= aim {
                best = found;
            }
            if ratio >= aim {
                break;
            }
        }
    }
    let value = Ratio::from(1) - cost_per_letter(&best);
    Ok(Similarity { value, alignment: Some(best), is_exact: slack == 0.into() || value == 1.into() })
}
