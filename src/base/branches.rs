//! The tree of a nondeterministic computation, for any kind of machine.

use std::ops::Index;

/// How a branch ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fate {
    Accepts,
    /// The input is read, but the configuration does not accept.
    Rejects,
    /// No move applies.
    Stuck,
    /// Another branch has reached the same configuration and goes on for both.
    Merged,
    /// The tree grew too large to follow this branch; nothing is claimed about it.
    Unexplored,
}

#[derive(Clone, Debug)]
pub struct Branch<Configuration, Move> {
    pub configuration: Configuration,
    pub parent: Option<usize>,
    pub by: Option<Move>,
    pub children: Vec<usize>,
    /// The step at which the branch appears.
    pub born: usize,
    /// How it ends, and the step at which that shows.
    pub end: Option<(Fate, usize)>,
}

impl<C, M> Branch<C, M> {
    pub fn root(configuration: C) -> Self {
        Self { configuration, parent: None, by: None, children: Vec::new(), born: 0, end: None }
    }

    pub fn child(parent: usize, by: M, configuration: C, born: usize) -> Self {
        Self { parent: Some(parent), by: Some(by), born, ..Self::root(configuration) }
    }

    pub fn fate_at(&self, step: usize) -> Option<Fate> {
        self.end.filter(|&(_, known)| known <= step).map(|(fate, _)| fate)
    }
}

#[derive(Clone, Debug)]
pub struct BranchTree<Configuration, Move>(Vec<Branch<Configuration, Move>>);

impl<C, M> Default for BranchTree<C, M> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<C, M> BranchTree<C, M> {
    pub fn add(&mut self, branch: Branch<C, M>) -> usize {
        let index = self.0.len();
        if let Some(parent) = branch.parent {
            self.0[parent].children.push(index);
        }
        self.0.push(branch);
        index
    }

    pub fn end(&mut self, index: usize, fate: Fate, step: usize) {
        self.0[index].end = Some((fate, step));
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub fn accepting(&self) -> Option<usize> {
        self.0.iter().position(|branch| matches!(branch.end, Some((Fate::Accepts, _))))
    }

    /// Where to go on from a branch: to acceptance if that is possible, and otherwise as far as can be.
    pub fn best_end_below(&self, top: usize) -> usize {
        let mut below = vec![top];
        let mut next = 0;
        while let Some(&branch) = below.get(next) {
            below.extend(&self.0[branch].children);
            next += 1;
        }
        let promise = |&branch: &usize| (matches!(self.0[branch].end, Some((Fate::Accepts, _))), self.0[branch].born);
        below.into_iter().rev().filter(|&branch| self.0[branch].children.is_empty()).max_by_key(promise).unwrap_or(top)
    }

    /// The branches from a root down to `last`.
    pub fn path_to(&self, last: usize) -> Vec<usize> {
        let mut path: Vec<usize> = std::iter::successors(Some(last), |&index| self.0[index].parent).collect();
        path.reverse();
        path
    }
}

impl<C, M> Index<usize> for BranchTree<C, M> {
    type Output = Branch<C, M>;

    fn index(&self, index: usize) -> &Self::Output {
        &self.0[index]
    }
}
