//! A PDA's run on a word as a tree of configurations, one move per step.
//!
//! The tree may be infinite, so only its top is explored. The verdict never depends on that: it comes from the
//! triple grammar, and so does an accepting run, which is in the tree however deep it goes.

use rustc_hash::FxHashSet;

use super::earley::Parser;
use super::pda::{Acceptance, Configuration, MoveId, Pda};
use super::triples::TripleGrammar;
use crate::base::{Branch, BranchTree, Budget, Fate, Limited, Word};

/// How many branches are explored beyond what one run needs.
const SIDE_BRANCHES: usize = 600;

#[derive(Clone, Debug)]
pub struct PdaRun {
    pub word: Word,
    pub tree: BranchTree<Configuration, MoveId>,
    pub accepted: bool,
}

/// The moves of some run that accepts the rest of the word from a configuration.
fn accepting_moves(pda: &Pda, from: &Configuration, word: &Word, budget: &Budget) -> Limited<Option<Vec<MoveId>>> {
    let triples =
        TripleGrammar::new(&Pda { start: from.state, initial_stack: from.stack.clone(), ..pda.clone() }, budget)?;
    let derivation = Parser::new(&triples.grammar).parse(&word[from.position..], budget)?.leftmost_rules(budget)?;
    Ok(derivation.map(|rules| triples.run_of(&rules)))
}

impl PdaRun {
    pub fn new(pda: &Pda, word: &Word, budget: &Budget) -> Limited<Self> {
        let winning = accepting_moves(pda, &pda.initial_configuration(), word, budget)?;
        Self::including(pda, word, winning.is_some(), &winning.unwrap_or_default(), budget)
    }

    fn including(pda: &Pda, word: &Word, accepted: bool, moves: &[MoveId], budget: &Budget) -> Limited<Self> {
        let mut run = Self { word: word.clone(), tree: BranchTree::default(), accepted };
        run.explore(pda, moves, budget)?;
        Ok(run)
    }

    /// The learner makes a move at `node`. Gives a run that has the new branch, and the end of that branch; or says
    /// why the move does not apply, or throws away an acceptance.
    pub fn after_choice(
        &self,
        pda: &Pda,
        node: usize,
        choice: MoveId,
        budget: &Budget,
    ) -> Limited<Result<(Self, usize), String>> {
        let (at, rule) = (&self.tree[node].configuration, &pda.moves[choice.index()]);
        let Some(next) = pda.apply(choice, at, &self.word) else { return Ok(Err(pda.why_not(rule, at, &self.word))) };
        let rest = accepting_moves(pda, &next, &self.word, budget)?;
        if self.accepted && rest.is_none() && accepting_moves(pda, at, &self.word, budget)?.is_some() {
            let reached = pda.show_configuration(&next, &self.word);
            return Ok(Err(format!("That move applies, but no run from {reached} accepts. Another move does better.")));
        }
        let mut moves: Vec<MoveId> = self.tree.path_to(node).iter().filter_map(|&node| self.tree[node].by).collect();
        moves.push(choice);
        moves.extend(rest.unwrap_or_default());
        let run = Self::including(pda, &self.word, self.accepted, &moves, budget)?;
        let child_by = |node: usize, id: &MoveId| {
            run.tree[node].children.iter().copied().find(|&child| run.tree[child].by == Some(*id))
        };
        let end = moves.iter().fold(0, |node, id| child_by(node, id).unwrap_or(node));
        Ok(Ok((run, end)))
    }

    fn explore(&mut self, pda: &Pda, winning: &[MoveId], budget: &Budget) -> Limited<()> {
        let mut seen = FxHashSet::from_iter([pda.initial_configuration()]);
        let mut on_winning_run = Some(self.tree.add(Branch::root(pda.initial_configuration())));
        let room = SIDE_BRANCHES + 3 * self.word.len();
        let (mut node, mut bytes) = (0, 0);
        while node < self.tree.len() {
            let Branch { configuration, born, end, .. } = self.tree[node].clone();
            let winning_move = winning.get(born).copied().filter(|_| on_winning_run == Some(node));
            budget.spend(pda.moves.len() + configuration.stack.len())?;
            let after = |(id, _)| Some((id, pda.apply(id, &configuration, &self.word)?));
            let successors: Vec<_> = pda.numbered_moves().filter_map(after).collect();
            if pda.accepts_in(&configuration, &self.word) {
                self.tree.end(node, Fate::Accepts, born);
            } else if successors.is_empty() {
                let fate = if configuration.position == self.word.len() { Fate::Rejects } else { Fate::Stuck };
                self.tree.end(node, fate, born);
            } else if end.is_none() && self.tree.len() > room && on_winning_run != Some(node) {
                self.tree.end(node, Fate::Unexplored, born);
            } else if end.is_none() {
                for (id, next) in successors {
                    bytes += 8 * next.stack.len();
                    budget.allow_bytes(bytes)?;
                    let is_new = seen.insert(next.clone());
                    let child = self.tree.add(Branch::child(node, id, next, born + 1));
                    if winning_move == Some(id) {
                        on_winning_run = Some(child);
                    } else if !is_new {
                        self.tree.end(child, Fate::Merged, born + 1);
                    }
                }
            }
            node += 1;
        }
        Ok(())
    }

    /// The branch worth watching: an accepting one, or else one that reads the most.
    pub fn best_branch(&self) -> usize {
        let promise = |&node: &usize| {
            let branch = &self.tree[node];
            (branch.configuration.position, matches!(branch.end, Some((Fate::Stuck | Fate::Rejects, _))), branch.born)
        };
        self.tree.accepting().or_else(|| (0..self.tree.len()).rev().max_by_key(promise)).unwrap_or(0)
    }

    /// What the move into `node` did, without a full stop.
    pub fn explain_move(&self, pda: &Pda, node: usize) -> String {
        let Some(rule) = self.tree[node].by.map(|id| &pda.moves[id.index()]) else {
            let stack = pda.written_stack(&pda.initial_stack);
            let stack = if stack.is_empty() { "an empty stack".to_owned() } else { format!("{stack} on the stack") };
            return format!("Start in {} with {stack}", pda.name(pda.start));
        };
        let or_nothing = |word: Word| if word.is_empty() { "nothing".to_owned() } else { word.to_string() };
        let (pop, push) = (or_nothing(pda.written_stack(&rule.pop)), or_nothing(pda.written_stack(&rule.push)));
        format!("Read {}, popped {pop} and pushed {push}", or_nothing(rule.input.clone()))
    }

    /// Why the branch ends at `node`, if it does.
    pub fn explain_end(&self, pda: &Pda, node: usize) -> Option<String> {
        let Configuration { state, position, stack } = &self.tree[node].configuration;
        let name = pda.name(*state);
        Some(match self.tree[node].end?.0 {
            Fate::Accepts => match pda.acceptance {
                Acceptance::FinalState => format!("Accepted: the word is read and {name} is accepting."),
                Acceptance::EmptyStack => "Accepted: the word is read and the stack is empty.".to_owned(),
                Acceptance::Both => format!("Accepted: the word is read, {name} is accepting and the stack is empty."),
            },
            Fate::Rejects if pda.acceptance != Acceptance::EmptyStack && !pda.is_accepting(*state) => {
                format!("The word is read, but {name} is not accepting and no move applies.")
            }
            Fate::Rejects => "The word is read, but the stack is not empty and no move applies.".to_owned(),
            Fate::Stuck => {
                let top = stack.first().map_or_else(|| "an empty stack".to_owned(), |top| format!("{top} on top"));
                format!("Stuck: {name} has no move on {} with {top}.", self.word.get(*position)?)
            }
            Fate::Merged => "This configuration is already in the tree, and is followed there.".to_owned(),
            Fate::Unexplored => "The tree is too large to show further here.".to_owned(),
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{for_all, generate};

    #[test]
    fn the_tree_shows_an_accepting_branch_exactly_when_the_word_is_accepted() {
        for_all(500, (generate::pda(), generate::word()), |(pda, word)| {
            let run = PdaRun::new(&pda, &word, &Budget::default()).unwrap();
            assert_eq!(run.tree.accepting().is_some(), run.accepted);
        });
    }
}
