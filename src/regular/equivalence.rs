//! Equivalence of automata by Hopcroft and Karp's algorithm, on subsets built as they are reached.
//!
//! Pairs are visited in the order of the words that reach them. A pair is skipped only if earlier pairs imply it,
//! and a suffix that tells it apart then tells one of those apart too, so the first witness is never skipped.

use super::compact::Compact;
use super::congruence::{Direction, are_bisimilar, first_difference_up_to_congruence};
use super::nfa::Nfa;
use super::subsets::Subsets;
use crate::base::{Budget, Exhausted, Limited, StateId, Symbol, Word};

#[derive(Debug, PartialEq, Eq)]
pub enum Search {
    Equal,
    /// The shortest word on which the automata differ, and the first such in symbol order.
    Differ(Word),
    /// The automata agree on all words shorter than `agree_below`.
    GaveUp {
        agree_below: usize,
        cause: Exhausted,
    },
}

struct Visit {
    left: StateId,
    right: StateId,
    length: u32,
    from: Option<(u32, Symbol)>,
}

/// The plain search settles most pairs within this.
const FIRST_TRY: u64 = 3_000;
const REDUCTION_WORK: u64 = 50_000_000;
/// No one search suits all automata, so they take turns, with this much work each.
const TURNS: [u64; 4] = [100_000, 1_000_000, 8_000_000, 50_000_000];

pub fn first_difference(left: &Nfa, right: &Nfa, budget: &Budget) -> Search {
    let is_deterministic = left.is_deterministic() && right.is_deterministic();
    let quickly = if is_deterministic { None } else { by_turns(left, right, budget).ok().flatten() };
    quickly.unwrap_or_else(|| by_subsets(left, right, budget))
}

/// Leaves some of the budget for a last plain search, which can say how far the automata agree.
fn by_turns(left: &Nfa, right: &Nfa, budget: &Budget) -> Limited<Option<Search>> {
    let share = |work: u64| work.min(budget.work_left() / 4);
    let plainly = |work| {
        budget.attempt(work, |budget| match by_subsets(left, right, budget) {
            Search::GaveUp { cause, .. } => Err(cause),
            search => Ok(search),
        })
    };
    if let Some(settled) = plainly(FIRST_TRY)? {
        return Ok(Some(settled));
    }
    let alphabet = left.alphabet().union(right.alphabet());
    let compact = |budget: &Budget| Ok([Compact::of(left, &alphabet, budget)?, Compact::of(right, &alphabet, budget)?]);
    let Some(written) = budget.attempt(share(REDUCTION_WORK), compact)? else { return Ok(None) };
    let is_bisimilar = |automata: &[Compact; 2], direction| {
        Limited::Ok(
            budget.attempt(share(REDUCTION_WORK), |budget| are_bisimilar(automata, direction, budget))? == Some(true),
        )
    };
    if is_bisimilar(&written, Direction::Forward)? || is_bisimilar(&written, Direction::Backward)? {
        return Ok(Some(Search::Equal));
    }
    // Reducing each automaton alone often helps, but can also hide how the two correspond, so both forms are tried.
    let reduce = |budget: &Budget| Ok([written[0].clone().reduced(budget)?, written[1].clone().reduced(budget)?]);
    let reduced = budget.attempt(share(REDUCTION_WORK), reduce)?;
    let forms = [Some(&written), reduced.as_ref()];
    let told = |found: Option<Vec<u32>>| {
        let spelled = |word: Vec<u32>| word.iter().map(|&letter| alphabet[letter as usize]).collect();
        found.map(spelled).map_or(Search::Equal, Search::Differ)
    };
    for work in TURNS {
        for automata in forms.into_iter().flatten() {
            for direction in [Direction::Forward, Direction::Backward] {
                let search = |budget: &Budget| first_difference_up_to_congruence(automata, direction, budget);
                if let Some(found) = budget.attempt(share(work), search)? {
                    return Ok(Some(told(found)));
                }
            }
        }
        if let Some(settled) = plainly(share(work))? {
            return Ok(Some(settled));
        }
    }
    Ok(None)
}

fn by_subsets(left: &Nfa, right: &Nfa, budget: &Budget) -> Search {
    let alphabet = left.alphabet().union(right.alphabet());
    let (mut left, mut right) = (Subsets::new(left, &alphabet), Subsets::new(right, &alphabet));
    let mut classes = UnionFind::default();
    classes.unite(0, 1);
    let mut visits = vec![Visit { left: Subsets::START, right: Subsets::START, length: 0, from: None }];
    let mut next = 0;
    while let Some(&Visit { left: p, right: q, length, .. }) = visits.get(next) {
        if left.is_accepting(p) != right.is_accepting(q) {
            return Search::Differ(word_to(&visits, next));
        }
        for (column, &symbol) in alphabet.iter().enumerate() {
            let targets = left.target(p, column, budget).and_then(|p| Ok((p, right.target(q, column, budget)?)));
            let (p, q) = match targets {
                Ok(pair) => pair,
                Err(cause) => return Search::GaveUp { agree_below: length as usize, cause },
            };
            if classes.unite(2 * p.index(), 2 * q.index() + 1) {
                visits.push(Visit { left: p, right: q, length: length + 1, from: Some((next as u32, symbol)) });
            }
        }
        next += 1;
    }
    Search::Equal
}

fn word_to(visits: &[Visit], last: usize) -> Word {
    let steps = std::iter::successors(visits[last].from, |&(previous, _)| visits[previous as usize].from);
    steps.map(|(_, symbol)| symbol).collect::<Word>().reversed()
}

#[derive(Default)]
struct UnionFind(Vec<u32>);

impl UnionFind {
    fn root(&mut self, mut item: usize) -> usize {
        self.0.extend(self.0.len() as u32..=item as u32);
        while self.0[item] as usize != item {
            self.0[item] = self.0[self.0[item] as usize];
            item = self.0[item] as usize;
        }
        item
    }

    /// Whether the two were apart.
    fn unite(&mut self, one: usize, other: usize) -> bool {
        let (one, other) = (self.root(one), self.root(other));
        self.0[one.max(other)] = one.min(other) as u32;
        one != other
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::regular::minimal::minimal_dfa;
    use crate::testing::{brute, for_all, generate};

    #[test]
    fn the_witness_is_the_first_word_that_brute_force_finds() {
        for_all(500, (generate::nfa(), generate::nfa()), |(left, right)| {
            let differs = |word: &Word| brute::nfa_accepts(&left, word) != brute::nfa_accepts(&right, word);
            let first = brute::all_words(7).into_iter().find(differs);
            match first_difference(&left, &right, &Budget::default()) {
                Search::Differ(word) if word.len() > 7 => assert!(first.is_none() && differs(&word)),
                found => assert_eq!(found, first.map_or(Search::Equal, Search::Differ)),
            }
        });
    }

    #[test]
    fn searching_up_to_congruence_finds_the_same_first_word_in_both_directions() {
        for_all(1000, (generate::nfa(), generate::nfa()), |(left, right)| {
            let (budget, alphabet) = (Budget::default(), left.alphabet().union(right.alphabet()));
            let mut near_miss = minimal_dfa(&left, &budget).unwrap().to_nfa();
            let (equal, last) = (near_miss.clone(), near_miss.states().next_back().unwrap());
            near_miss.set_accepting(last, !near_miss.is_accepting(last));
            for right in [right, equal, near_miss] {
                let automata =
                    [&left, &right].map(|nfa| Compact::of(nfa, &alphabet, &budget).unwrap().reduced(&budget).unwrap());
                for direction in [Direction::Forward, Direction::Backward] {
                    let found = first_difference_up_to_congruence(&automata, direction, &budget).unwrap();
                    let word = found.map(|word| word.iter().map(|&letter| alphabet[letter as usize]).collect());
                    let plainly = by_subsets(&left, &right, &budget);
                    assert!(plainly == Search::Equal || !are_bisimilar(&automata, direction, &budget).unwrap());
                    assert_eq!(word.map_or(Search::Equal, Search::Differ), plainly);
                }
            }
        });
    }

    #[test]
    fn an_automaton_equals_its_minimal_dfa() {
        for_all(300, generate::nfa(), |nfa| {
            let minimal = minimal_dfa(&nfa, &Budget::default()).unwrap().to_nfa();
            assert_eq!(first_difference(&nfa, &minimal, &Budget::default()), Search::Equal);
        });
    }
}
