//! Finite unions of linear sets of vectors: the values that Parikh images take.

use crate::base::{Budget, Exhausted, Limited};
use crate::regular::NumberSet;

pub type Vector = Vec<u32>;

/// A base plus any sum of periods. The periods are sorted, not zero, and not sums of each other.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Linear {
    base: Vector,
    periods: Vec<Vector>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Semilinear(Vec<Linear>);

fn difference(whole: &[u32], part: &[u32]) -> Option<Vector> {
    whole.iter().zip(part).map(|(x, y)| x.checked_sub(*y)).collect()
}

fn is_sum_of(vector: &[u32], periods: &[Vector], budget: &Budget) -> Limited<bool> {
    let Some((first, rest)) = periods.split_first() else { return Ok(vector.iter().all(|&entry| entry == 0)) };
    let mut left = Some(vector.to_vec());
    while let Some(vector) = left {
        budget.spend(2)?;
        if is_sum_of(&vector, rest, budget)? {
            return Ok(true);
        }
        left = difference(&vector, first);
    }
    Ok(false)
}

impl Linear {
    fn new(base: Vector, mut candidates: Vec<Vector>, budget: &Budget) -> Limited<Self> {
        // A sum comes after its parts in this order.
        candidates.sort_unstable();
        let mut periods = Vec::new();
        for candidate in candidates {
            if !is_sum_of(&candidate, &periods, budget)? {
                periods.push(candidate);
            }
        }
        Ok(Self { base, periods })
    }

    /// True only if it does; not every inclusion is seen.
    fn includes(&self, other: &Linear, budget: &Budget) -> Limited<bool> {
        budget.spend(2)?;
        let Some(offset) = difference(&other.base, &self.base) else { return Ok(false) };
        for vector in other.periods.iter().chain([&offset]) {
            if !self.periods.contains(vector) && !is_sum_of(vector, &self.periods, budget)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// (c, P) ∪ (c + p, P ∪ {p}) = (c, P ∪ {p}).
    fn joined_with(&self, higher: &Linear) -> Option<Linear> {
        let step = difference(&higher.base, &self.base).filter(|step| higher.periods.contains(step))?;
        let are_same = higher.periods.iter().filter(|&period| *period != step).eq(&self.periods);
        are_same.then(|| Linear { base: self.base.clone(), periods: higher.periods.clone() })
    }
}

impl Semilinear {
    pub fn single(vector: Vector) -> Self {
        Self(vec![Linear { base: vector, periods: Vec::new() }])
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    fn insert(&mut self, mut new: Linear, budget: &Budget) -> Limited<()> {
        let mut index = 0;
        while let Some(old) = self.0.get(index) {
            if old.includes(&new, budget)? {
                return Ok(());
            } else if let Some(joined) = old.joined_with(&new).or_else(|| new.joined_with(old)) {
                self.0.remove(index);
                (new, index) = (joined, 0);
            } else if new.includes(old, budget)? {
                self.0.remove(index);
            } else {
                index += 1;
            }
        }
        self.0.insert(self.0.partition_point(|old| *old < new), new);
        Ok(())
    }

    pub fn unite(&mut self, other: &Semilinear, budget: &Budget) -> Limited<()> {
        other.0.iter().try_for_each(|linear| self.insert(linear.clone(), budget))
    }

    /// Every sum of a vector of each.
    pub fn plus(&self, other: &Semilinear, budget: &Budget) -> Limited<Semilinear> {
        let mut sums = Semilinear::default();
        for (one, another) in self.0.iter().flat_map(|one| other.0.iter().map(move |another| (one, another))) {
            budget.spend(10)?;
            let base = one
                .base
                .iter()
                .zip(&another.base)
                .map(|(x, y)| x.checked_add(*y))
                .collect::<Option<_>>()
                .ok_or(Exhausted::Work)?;
            sums.insert(Linear::new(base, [&one.periods[..], &another.periods].concat(), budget)?, budget)?;
        }
        Ok(sums)
    }

    /// Every sum of any number of its vectors. The star of a union is the sum of the stars.
    pub fn star(&self, tracks: usize, budget: &Budget) -> Limited<Semilinear> {
        let zero = Semilinear::single(vec![0; tracks]);
        self.0.iter().try_fold(zero.clone(), |all, Linear { base, periods }| {
            let mut star = zero.clone();
            star.insert(Linear::new(base.clone(), periods.iter().chain([base]).cloned().collect(), budget)?, budget)?;
            all.plus(&star, budget)
        })
    }

    pub fn to_number_set(&self, tracks: usize, budget: &Budget) -> Limited<NumberSet> {
        self.0.iter().try_fold(NumberSet::constant(tracks, false, budget)?, |all, Linear { base, periods }| {
            all.combined(&NumberSet::periodic(base, periods, budget)?, |one, other| one || other, budget)
        })
    }
}
