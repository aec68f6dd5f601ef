//! What a counting automaton counts on the words of a grammar, by Newton's method on semilinear sets.

use indexmap::IndexSet;

use super::binary::BinaryGrammar;
use super::cheapest::{Arc, Crossing, Triple};
use super::semilinear::{Semilinear, Vector};
use crate::base::{Budget, Limited, Symbol, graph};

/// An automaton that starts in state 0, and whose moves add to counters.
#[derive(Default)]
pub struct Counting {
    pub tracks: usize,
    pub accepting: Vec<bool>,
    /// From, letter, what is added, and to.
    pub moves: Vec<(usize, Symbol, Vector, usize)>,
}

/// A constant plus the unknowns with these numbers, of which there are at most two.
type Term = (Option<Vector>, Vec<usize>);

/// The counts at the end of all accepting runs on all words of the grammar.
pub fn counts(grammar: &BinaryGrammar, machine: &Counting, budget: &Budget) -> Limited<Semilinear> {
    let arcs: Vec<Arc> = machine
        .moves
        .iter()
        .map(|&(from, letter, _, to)| Arc { from: from as u32, letter: Some(letter), cost: 0, to: to as u32 })
        .collect();
    let crossing = Crossing::new(grammar, &arcs);
    let (found, leaving) = (crossing.settle(|_, _| false, budget)?, crossing.leaving(machine.accepting.len()));
    let ends = (0..machine.accepting.len()).filter(|&state| machine.accepting[state]);
    let goals = ends
        .filter_map(|end| Some((0, grammar.start? as u32, end as u32)))
        .filter(|goal| found.best.contains_key(goal));
    let mut unknowns: IndexSet<Triple> = goals.collect();
    let goal_count = unknowns.len();
    let mut equations: Vec<Vec<Term>> = Vec::new();
    while let Some(&triple) = unknowns.get_index(equations.len()) {
        let ways = crossing.ways(triple, &found, &leaving[triple.0 as usize]);
        budget.spend(10 * ways.len())?;
        let term = |(arc, parts): (Option<u32>, [Option<Triple>; 2])| {
            (
                arc.map(|id| machine.moves[id as usize].2.clone()),
                parts.into_iter().flatten().map(|part| unknowns.insert_full(part).0).collect(),
            )
        };
        equations.push(ways.into_iter().map(|way| way.parts()).map(term).collect());
    }
    let values = solve(&equations, machine.tracks, budget)?;
    let mut all = if grammar.has_epsilon && machine.accepting[0] {
        Semilinear::single(vec![0; machine.tracks])
    } else {
        Semilinear::default()
    };
    values[..goal_count].iter().try_for_each(|value| all.unite(value, budget))?;
    Ok(all)
}

/// The least solution. Within a group of n mutually dependent unknowns, n rounds of v ← J(v)*·v reach it.
fn solve(equations: &[Vec<Term>], tracks: usize, budget: &Budget) -> Limited<Vec<Semilinear>> {
    let uses: Vec<Vec<usize>> =
        equations.iter().map(|terms| terms.iter().flat_map(|term| term.1.clone()).collect()).collect();
    let mut values = vec![Semilinear::default(); equations.len()];
    for group in graph::components(&uses).members {
        // The value of a term, leaving out the unknown at one place.
        let value_without = |values: &[Semilinear], (constant, parts): &Term, left_out: Option<usize>| {
            let start = Semilinear::single(constant.clone().unwrap_or_else(|| vec![0; tracks]));
            parts
                .iter()
                .enumerate()
                .filter(|&(place, _)| Some(place) != left_out)
                .try_fold(start, |sum, (_, &part)| sum.plus(&values[part], budget))
        };
        let place_of = |unknown: usize| group.binary_search(&unknown).ok();
        for &unknown in &group {
            for term in equations[unknown].iter().filter(|term| term.1.iter().all(|&part| place_of(part).is_none())) {
                let value = value_without(&values, term, None)?;
                values[unknown].unite(&value, budget)?;
            }
        }
        let own_parts = |term: &Term| term.1.iter().filter(|&&part| place_of(part).is_some()).count();
        let degree = group.iter().flat_map(|&unknown| &equations[unknown]).map(own_parts).max().unwrap_or(0);
        for _ in 0..if degree < 2 { degree } else { group.len() } {
            budget.spend(group.len() * group.len())?;
            let mut jacobian = vec![vec![Semilinear::default(); group.len()]; group.len()];
            for (row, term) in group
                .iter()
                .enumerate()
                .flat_map(|(row, &unknown)| equations[unknown].iter().map(move |term| (row, term)))
            {
                for (place, column) in
                    term.1.iter().enumerate().filter_map(|(place, &part)| Some((place, place_of(part)?)))
                {
                    jacobian[row][column].unite(&value_without(&values, term, Some(place))?, budget)?;
                }
            }
            let before: Vec<Semilinear> = group.iter().map(|&unknown| values[unknown].clone()).collect();
            let after = solve_linear(jacobian, before.clone(), tracks, budget)?;
            let is_stable = after == before;
            group.iter().zip(after).for_each(|(&unknown, value)| values[unknown] = value);
            if is_stable {
                break;
            }
        }
    }
    Ok(values)
}

/// The least x with x = Mx + b, by eliminating one unknown after another.
fn solve_linear(
    mut matrix: Vec<Vec<Semilinear>>,
    constants: Vec<Semilinear>,
    tracks: usize,
    budget: &Budget,
) -> Limited<Vec<Semilinear>> {
    matrix.iter_mut().zip(constants).for_each(|(row, constant)| row.push(constant));
    for pivot in 0..matrix.len() {
        let circling = std::mem::take(&mut matrix[pivot][pivot]).star(tracks, budget)?;
        matrix[pivot] = matrix[pivot].iter().map(|entry| entry.plus(&circling, budget)).collect::<Limited<_>>()?;
        let solved = matrix[pivot].clone();
        for row in matrix.iter_mut().filter(|row| !row[pivot].is_empty()) {
            budget.spend(solved.len())?;
            let factor = std::mem::take(&mut row[pivot]);
            row.iter_mut()
                .zip(&solved)
                .try_for_each(|(entry, part)| entry.unite(&factor.plus(part, budget)?, budget))?;
        }
    }
    Ok(matrix.into_iter().filter_map(|mut row| row.pop()).collect())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{brute, for_all, generate};

    #[test]
    fn the_parikh_image_has_the_letter_counts_of_the_words() {
        let budget = Budget::default();
        let machine = Counting {
            tracks: 2,
            accepting: vec![true],
            moves: vec![(0, 'a'.into(), vec![1, 0], 0), (0, 'b'.into(), vec![0, 1], 0)],
        };
        for_all(400, generate::grammar(), |grammar| {
            let image =
                counts(&BinaryGrammar::new(&grammar), &machine, &budget).unwrap().to_number_set(2, &budget).unwrap();
            let count = |word: &[Symbol]| {
                ['a', 'b'].map(|letter| word.iter().filter(|&&symbol| symbol == letter.into()).count() as u64)
            };
            let expected: Vec<[u64; 2]> = brute::grammar_words(&grammar, 7).iter().map(|word| count(word)).collect();
            for vector in (0..=7).flat_map(|x| (0..=7 - x).map(move |y| [x, y])) {
                assert_eq!(image.contains(&vector), expected.contains(&vector), "{vector:?}");
            }
        });
    }
}
