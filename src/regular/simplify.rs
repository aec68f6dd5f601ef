//! Builds regexes with union, concatenation and star only, applying the usual identities on the way.

use super::regex::Regex;
use crate::base::{Budget, Exhausted, Limited};

/// Twice the nesting that the notation reads, as a star and its group count as two levels here.
const DEEPEST: usize = 900;
/// Among more alternatives than this, common factors are not looked for.
const MOST_FACTORED: usize = 40;

impl Regex {
    pub fn matches_epsilon(&self) -> bool {
        match self {
            Regex::Empty | Regex::Symbol(_) => false,
            Regex::Epsilon | Regex::Repeat { min: 0, .. } => true,
            Regex::Union(parts) => parts.iter().any(Regex::matches_epsilon),
            _ => self.parts().iter().all(Regex::matches_epsilon),
        }
    }

    /// How many symbols and operators it has when written out, if that is within the limits.
    pub fn size(&self, budget: &Budget) -> Limited<usize> {
        let (mut size, mut pending) = (0, vec![(self, 0)]);
        while let Some((regex, depth)) = pending.pop() {
            size += 1;
            budget.allow(size, "symbols")?;
            if depth > DEEPEST {
                return Err(Exhausted::Nesting);
            }
            pending.extend(regex.parts().iter().map(|part| (part, depth + 1)));
        }
        Ok(size)
    }

    fn starred(&self) -> Option<&Regex> {
        if let Regex::Repeat { body, min: 0, max: None } = self { Some(body) } else { None }
    }

    fn factors(&self) -> &[Regex] {
        match self {
            Regex::Concat(parts) => parts,
            Regex::Epsilon => &[],
            other => std::slice::from_ref(other),
        }
    }

    fn alternatives(&self) -> &[Regex] {
        match self {
            Regex::Union(parts) => parts,
            Regex::Empty => &[],
            other => std::slice::from_ref(other),
        }
    }

    /// r*, if this is rr* or r*r.
    fn as_one_or_more(&self) -> Option<&Regex> {
        let ends = [self.factors().split_last(), self.factors().split_first()];
        ends.into_iter()
            .flatten()
            .find(|(star, rest)| star.starred().is_some_and(|body| body.factors() == *rest))
            .map(|found| found.0)
    }

    /// Whether this is a star whose body has every alternative of `other`, ε aside.
    fn swallows(&self, other: &Regex) -> bool {
        let is_within = |body: &Regex| {
            let inner = other.starred().unwrap_or(other).alternatives();
            inner.iter().all(|part| *part == Regex::Epsilon || body.alternatives().contains(part))
        };
        self.starred().is_some_and(is_within)
    }

    pub fn then(&self, next: &Regex) -> Regex {
        if *self == Regex::Empty || *next == Regex::Empty {
            return Regex::Empty;
        }
        let mut factors = self.factors().to_vec();
        for factor in next.factors() {
            while factors.pop_if(|last| factor.swallows(last) && last.matches_epsilon()).is_some() {}
            if !factors.last().is_some_and(|last| last.swallows(factor) && factor.matches_epsilon()) {
                factors.push(factor.clone());
            }
        }
        Regex::concat(factors)
    }

    pub fn or(&self, other: &Regex) -> Regex {
        let mut parts = self.alternatives().to_vec();
        for part in other.alternatives() {
            let mut part = part.clone();
            while let Some((index, merged)) = parts
                .iter()
                .take(MOST_FACTORED)
                .enumerate()
                .find_map(|(index, old)| Some((index, old.merged_with(&part)?)))
            {
                parts.remove(index);
                part = merged;
            }
            parts.extend(part.alternatives().iter().cloned());
        }
        Regex::union(parts)
    }

    /// One alternative that stands for two, if there is one that is no longer.
    fn merged_with(&self, other: &Regex) -> Option<Regex> {
        for (one, another) in [(self, other), (other, self)] {
            if one == another || one.swallows(another) || (*another == Regex::Epsilon && one.matches_epsilon()) {
                return Some(one.clone());
            }
            if let Some(star) = one.as_one_or_more().filter(|&star| *another == Regex::Epsilon || star == another) {
                return Some(star.clone());
            }
        }
        let (left, right) = (self.factors(), other.factors());
        let front = left.iter().zip(right).take_while(|(one, other)| one == other).count();
        let back =
            left[front..].iter().rev().zip(right[front..].iter().rev()).take_while(|(one, other)| one == other).count();
        let part = |factors: &[Regex]| Regex::concat(factors.to_vec());
        let middle = || part(&left[front..left.len() - back]).or(&part(&right[front..right.len() - back]));
        (front + back > 0).then(|| part(&left[..front]).then(&middle()).then(&part(&left[left.len() - back..])))
    }

    pub fn star(&self) -> Regex {
        let mut pending: Vec<&Regex> = self.alternatives().iter().rev().collect();
        let mut body = Regex::Empty;
        while let Some(part) = pending.pop() {
            match part.as_one_or_more().unwrap_or(part).starred() {
                Some(inner) => pending.extend(inner.alternatives().iter().rev()),
                None if part.matches_epsilon() => pending.extend(part.parts().iter().rev()),
                None => body = body.or(part),
            }
        }
        if body == Regex::Empty { Regex::Epsilon } else { body.repeat(0, None) }
    }
}
