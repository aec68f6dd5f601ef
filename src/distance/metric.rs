//! What a change costs. Every metric becomes a transducer that reads and writes at most one letter in a move.

use num_integer::Integer;

use super::alignment::Column;
use crate::base::{Alphabet, Budget, Limited, StateId, Symbol};
use crate::computation::{Device, Transducer};
use crate::language::Model;

#[derive(Clone, Debug, PartialEq)]
pub enum Metric {
    Edit,
    Hamming,
    Indel,
    Damerau,
    Custom(Transducer),
}

/// The moves of a metric, with whole costs.
#[derive(Default)]
pub struct Costs {
    /// For each state its moves, in the order of the letter that they read.
    pub moves: Vec<Vec<(Column, usize)>>,
    pub starts: Vec<usize>,
    pub accepting: Vec<usize>,
}

impl Metric {
    pub const BUILT_IN: [Metric; 4] = [Metric::Edit, Metric::Hamming, Metric::Indel, Metric::Damerau];

    pub fn of(model: Model) -> Result<Self, String> {
        match model {
            Model::Device(Device::Transducer(transducer)) => Ok(Metric::Custom(transducer)),
            other => Err(format!("A metric is a transducer, and this is {}.", other.kind().with_article())),
        }
    }

    pub fn name(&self) -> &'static str {
        match self {
            Metric::Edit => "edit",
            Metric::Hamming => "hamming",
            Metric::Indel => "indel",
            Metric::Damerau => "damerau",
            Metric::Custom(_) => "transducer",
        }
    }

    /// How many units make a cost of 1.
    pub fn scale(&self) -> i64 {
        match self {
            Metric::Custom(transducer) => transducer.moves.iter().fold(1, |scale, rule| scale.lcm(rule.cost.denom())),
            _ => 1,
        }
    }

    pub fn costs(&self, [left, right]: [&Alphabet; 2], budget: &Budget) -> Limited<Costs> {
        if let Metric::Custom(transducer) = self {
            return Ok(Costs::of_transducer(transducer, self.scale()).sorted());
        }
        budget.allow(left.len().saturating_mul(right.len()), "moves")?;
        let mut costs = Costs { moves: vec![Vec::new()], starts: vec![0], accepting: vec![0] };
        for (&from, &to) in left.iter().flat_map(|from| right.iter().map(move |to| (from, to))) {
            if from == to || *self != Metric::Indel {
                costs.add_path(0, &[from], &[to], i64::from(from != to), 0);
            }
            if from != to && *self == Metric::Damerau && right.contains(from) && left.contains(to) {
                costs.add_path(0, &[from, to], &[to, from], 1, 0);
            }
        }
        if *self != Metric::Hamming {
            left.iter().for_each(|&letter| costs.add_path(0, &[letter], &[], 1, 0));
            right.iter().for_each(|&letter| costs.add_path(0, &[], &[letter], 1, 0));
        }
        Ok(costs.sorted())
    }
}

impl Costs {
    fn of_transducer(transducer: &Transducer, scale: i64) -> Self {
        let indices = |states: &[StateId]| states.iter().map(|state| state.index()).collect();
        let mut costs = Self {
            moves: vec![Vec::new(); transducer.names.len()],
            starts: indices(&transducer.starts),
            accepting: indices(&transducer.accepting),
        };
        for rule in &transducer.moves {
            costs.add_path(
                rule.from.index(),
                &rule.input,
                &rule.output,
                rule.cost.numer() * (scale / rule.cost.denom()),
                rule.to.index(),
            );
        }
        costs
    }

    fn add_path(&mut self, mut from: usize, read: &[Symbol], written: &[Symbol], mut cost: i64, to: usize) {
        let length = read.len().max(written.len()).max(1);
        for place in 0..length {
            let next = if place + 1 == length { to } else { self.moves.len() };
            self.moves.resize_with(self.moves.len().max(next + 1), Vec::new);
            let column = Column::new(read.get(place).copied(), written.get(place).copied(), std::mem::take(&mut cost));
            self.moves[std::mem::replace(&mut from, next)].push((column, next));
        }
    }

    fn sorted(mut self) -> Self {
        self.moves.iter_mut().for_each(|moves| moves.sort_by_key(|(column, _)| column.letters));
        self
    }

    /// The costs of going the other way.
    pub fn inverse(mut self) -> Self {
        self.moves.iter_mut().flatten().for_each(|(column, _)| column.letters.reverse());
        self.sorted()
    }

    pub fn reading(&self, state: usize, letter: Option<Symbol>) -> impl Iterator<Item = (Column, usize)> {
        let moves = &self.moves[state];
        moves[moves.partition_point(|(column, _)| column.letters[0] < letter)..]
            .iter()
            .copied()
            .take_while(move |(column, _)| column.letters[0] == letter)
    }

    pub fn all(&self) -> impl Iterator<Item = i64> {
        self.moves.iter().flatten().map(|(column, _)| column.cost)
    }
}
