//! Questions about undirected graphs. A word of vertices is a proposed answer.

use indexmap::{IndexMap, IndexSet};

use super::outcome::Ending;
use crate::base::{Alphabet, Budget, Limited, Names, Symbol, Word};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Goal {
    HamiltonianCircuit,
    /// Of this many vertices.
    IndependentSet(usize),
    /// Of at most this length.
    Tour(u64),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Network {
    pub names: Names,
    /// The length of each edge, whose lower end comes first.
    pub edges: IndexMap<(usize, usize), u64>,
    pub goal: Goal,
}

impl Goal {
    pub fn wording(self) -> String {
        match self {
            Goal::HamiltonianCircuit => "circuit".to_owned(),
            Goal::IndependentSet(size) => format!("independent set {size}"),
            Goal::Tour(length) => format!("tour {length}"),
        }
    }
}

impl Network {
    pub fn alphabet(&self) -> Alphabet {
        self.names.iter().map(|name| Symbol::new(&name)).collect()
    }

    pub fn length(&self, one: usize, other: usize) -> Option<u64> {
        self.edges.get(&(one.min(other), one.max(other))).copied()
    }

    pub fn word(&self, vertices: &[usize]) -> Word {
        vertices.iter().map(|&vertex| Symbol::new(&self.names.get(vertex))).collect()
    }

    pub fn listing(&self) -> Vec<String> {
        let label =
            |length: u64| if matches!(self.goal, Goal::Tour(_)) { format!(" : {length}") } else { String::new() };
        self.edges
            .iter()
            .map(|(&(one, other), &length)| {
                format!("{} - {}{}", self.names.get(one), self.names.get(other), label(length))
            })
            .collect()
    }

    pub fn solution_size(&self) -> usize {
        if let Goal::IndependentSet(size) = self.goal { size } else { self.names.len() }
    }

    pub fn check(&self, word: &[Symbol]) -> Ending {
        let vertices: Option<Vec<usize>> = word.iter().map(|symbol| self.names.find(&symbol.to_string())).collect();
        Ending::unless(
            vertices
                .map_or(Some("it names something that is not a vertex.".to_owned()), |vertices| self.fault(&vertices)),
        )
    }

    /// The steps of `check` that succeed, each with the edge that it is about.
    pub fn account(&self, word: &[Symbol]) -> Vec<(Option<usize>, String)> {
        let vertices: Option<Vec<usize>> = word.iter().map(|symbol| self.names.find(&symbol.to_string())).collect();
        let Some(vertices) = vertices.filter(|vertices| vertices.len() == self.solution_size()) else {
            return Vec::new();
        };
        let pair = |one: usize, other: usize| format!("{} and {}", self.names.get(one), self.names.get(other));
        if let Goal::IndependentSet(_) = self.goal {
            let chosen: IndexSet<usize> = vertices.into_iter().collect();
            let apart = self.edges.keys().take_while(|(one, other)| !chosen.contains(one) || !chosen.contains(other));
            let told = |(edge, &(one, other))| {
                (Some(edge), format!("Of the neighbours {}, at most one is chosen.", pair(one, other)))
            };
            return apart.enumerate().map(told).collect();
        }
        let legs = vertices.iter().zip(vertices.iter().cycle().skip(1)).scan(0, |total, (&one, &other)| {
            let (edge, _, length) = self.edges.get_full(&(one.min(other), one.max(other)))?;
            *total += length;
            let so_far =
                if let Goal::Tour(_) = self.goal { format!(" The length so far is {total}.") } else { String::new() };
            Some((Some(edge), format!("An edge joins {}.{so_far}", pair(one, other))))
        });
        legs.collect()
    }

    fn fault(&self, vertices: &[usize]) -> Option<String> {
        let wanted = self.solution_size();
        let mut is_chosen = vec![false; self.names.len()];
        if vertices.len() != wanted || vertices.iter().any(|&vertex| std::mem::replace(&mut is_chosen[vertex], true)) {
            return Some(format!("it must name {wanted} different vertices."));
        }
        let pair = |one: usize, other: usize| format!("{} and {}", self.names.get(one), self.names.get(other));
        if let Goal::IndependentSet(_) = self.goal {
            return self
                .edges
                .keys()
                .find(|&&(one, other)| is_chosen[one] && is_chosen[other])
                .map(|&(one, other)| format!("an edge joins {}.", pair(one, other)));
        }
        let legs = vertices.iter().zip(vertices.iter().cycle().skip(1));
        match (
            legs.map(|(&one, &other)| {
                self.length(one, other).ok_or_else(|| format!("no edge joins {}.", pair(one, other)))
            })
            .sum::<Result<u64, _>>(),
            self.goal,
        ) {
            (Ok(length), Goal::Tour(most)) if length > most => {
                Some(format!("the tour has length {length}, which is more than {most}."))
            }
            (outcome, _) => outcome.err(),
        }
    }

    /// A Hamiltonian circuit, by backtracking.
    pub fn circuit(&self, budget: &Budget) -> Limited<Option<Vec<usize>>> {
        let (count, mut path, mut first_to_try) = (self.names.len(), vec![0], 1);
        while let Some(&last) = path.last() {
            budget.spend(count * path.len() / 8 + count)?;
            if path.len() == count && self.length(last, 0).is_some() {
                return Ok(Some(path));
            }
            first_to_try =
                match (first_to_try..count).find(|&next| self.length(last, next).is_some() && !path.contains(&next)) {
                    Some(next) => {
                        path.push(next);
                        1
                    }
                    None => path.pop().map_or(0, |last| last + 1),
                };
        }
        Ok(None)
    }
}
