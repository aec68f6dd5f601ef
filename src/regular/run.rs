//! A finite automaton's run on a word, frame by frame, with the tree of its branches.

use fixedbitset::FixedBitSet;
use rustc_hash::FxHashMap;

use super::nfa::{Nfa, Transition};
use crate::base::{Branch, BranchTree, Budget, Fate, Limited, Question, StateId, Symbol, Word, phrase};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FrameKind {
    Start,
    Closure,
    Read(Symbol),
    Verdict,
}

#[derive(Clone, Debug)]
pub struct Frame {
    pub kind: FrameKind,
    /// How many letters have been read.
    pub position: usize,
    pub active: Vec<StateId>,
    pub taken: Vec<Transition>,
}

/// A state, and how many letters were read on the way to it.
pub type Place = (StateId, usize);

#[derive(Clone, Debug)]
pub struct NfaRun {
    pub word: Word,
    pub frames: Vec<Frame>,
    /// Branches that meet go on as one, so the tree has at most one node for each move and position.
    pub tree: BranchTree<Place, Transition>,
    pub accepted: bool,
}

impl NfaRun {
    pub fn new(nfa: &Nfa, word: &Word, budget: &Budget) -> Limited<Self> {
        let mut run = Self { word: word.clone(), frames: Vec::new(), tree: BranchTree::default(), accepted: false };
        let mut tips = FxHashMap::default();
        for &start in nfa.starts() {
            tips.insert(start, run.tree.add(Branch::root((start, 0))));
        }
        let mut active = nfa.starts().to_vec();
        run.frames.push(Frame { kind: FrameKind::Start, position: 0, active: active.clone(), taken: Vec::new() });
        let mut scratch = FixedBitSet::new();
        let mut position = 0;
        loop {
            let closed = nfa.close(active.iter().copied(), &mut scratch);
            if closed.len() > active.len() {
                run.follow_epsilon_moves(nfa, &active, &closed, position, &mut tips);
            }
            active = closed;
            budget.allow(run.tree.len(), "branches")?;
            let Some(&symbol) = word.get(position).filter(|_| !active.is_empty()) else { break };
            position += 1;
            (active, tips) = run.read(nfa, &active, symbol, position, &tips);
        }
        for state in &active {
            let fate = if nfa.is_accepting(*state) { Fate::Accepts } else { Fate::Rejects };
            run.tree.end(tips[state], fate, run.frames.len());
        }
        run.accepted = nfa.any_accepting(&active);
        run.frames.push(Frame { kind: FrameKind::Verdict, position, active, taken: Vec::new() });
        Ok(run)
    }

    fn follow_epsilon_moves(
        &mut self,
        nfa: &Nfa,
        from: &[StateId],
        closed: &[StateId],
        position: usize,
        tips: &mut FxHashMap<StateId, usize>,
    ) {
        let mut queue = from.to_vec();
        let mut taken = Vec::new();
        let mut next = 0;
        while let Some(&from) = queue.get(next) {
            for to in nfa.targets(from, None) {
                if !tips.contains_key(&to) {
                    let transition = Transition { from, label: None, to };
                    let branch = Branch::child(tips[&from], transition, (to, position), self.frames.len());
                    tips.insert(to, self.tree.add(branch));
                    taken.push(transition);
                    queue.push(to);
                }
            }
            next += 1;
        }
        self.frames.push(Frame { kind: FrameKind::Closure, position, active: closed.to_vec(), taken });
    }

    fn read(
        &mut self,
        nfa: &Nfa,
        active: &[StateId],
        symbol: Symbol,
        position: usize,
        tips: &FxHashMap<StateId, usize>,
    ) -> (Vec<StateId>, FxHashMap<StateId, usize>) {
        let (frame, label) = (self.frames.len(), Some(symbol));
        let mut new_tips = FxHashMap::default();
        let mut taken = Vec::new();
        for &from in active {
            for to in nfa.targets(from, label) {
                let transition = Transition { from, label, to };
                let branch = self.tree.add(Branch::child(tips[&from], transition, (to, position), frame));
                if *new_tips.entry(to).or_insert(branch) != branch {
                    self.tree.end(branch, Fate::Merged, frame);
                }
                taken.push(transition);
            }
            if self.tree[tips[&from]].children.is_empty() {
                self.tree.end(tips[&from], Fate::Stuck, frame);
            }
        }
        let mut reached: Vec<StateId> = new_tips.keys().copied().collect();
        reached.sort_unstable();
        self.frames.push(Frame { kind: FrameKind::Read(symbol), position, active: reached.clone(), taken });
        (reached, new_tips)
    }

    /// Asks what a frame after the first will be.
    pub fn question(&self, nfa: &Nfa, index: usize) -> Option<Question> {
        let (before, frame) = (&self.frames.get(index.checked_sub(1)?)?.active, self.frames.get(index)?);
        let from = nfa.show_set(before);
        let reason = |&state: &StateId| match frame.taken.iter().find(|taken| taken.to == state) {
            Some(taken) => {
                format!("look again at the moves from {} on {}", nfa.name(taken.from), Symbol::or_epsilon(taken.label))
            }
            None => "a state stays active when its ε-moves are followed".to_owned(),
        };
        let members = frame.active.iter().map(|state| (nfa.name(*state).into_owned(), reason(state)));
        Some(match frame.kind {
            FrameKind::Read(symbol) => Question::set(
                format!("Which states does one move on {symbol} reach from {from}? Write - for none."),
                members,
                format!("is not reached from {from} by one move on {symbol}"),
            ),
            FrameKind::Closure => Question::set(
                format!("Which states are active once all ε-moves from {from} are followed?"),
                members,
                format!("is not reached from {from} by ε-moves"),
            ),
            FrameKind::Start | FrameKind::Verdict => Question::either(
                "Is the word accepted?",
                ["accepted", "rejected"],
                self.accepted,
                &self.explain(nfa, index),
            ),
        })
    }

    /// One sentence on what happens in a frame.
    pub fn explain(&self, nfa: &Nfa, index: usize) -> String {
        let frame = &self.frames[index];
        let names = |states: &[StateId]| phrase::list(states.iter().map(|&state| nfa.name(state)), "and");
        let before = index.checked_sub(1).map_or(&[][..], |previous| &self.frames[previous].active);
        match frame.kind {
            FrameKind::Start => format!("Start in {}.", names(&frame.active)),
            FrameKind::Closure => {
                let added: Vec<_> = frame.taken.iter().map(|transition| transition.to).collect();
                format!(
                    "Without reading, ε-moves also reach {}: now in {}.",
                    names(&added),
                    nfa.show_set(&frame.active)
                )
            }
            FrameKind::Read(symbol) if !nfa.alphabet().contains(symbol) => {
                format!("{symbol} is not in the alphabet {}, so no move reads it.", nfa.alphabet())
            }
            FrameKind::Read(symbol) if frame.active.is_empty() => {
                format!("There is no move on {symbol} from {}: the run is stuck.", names(before))
            }
            FrameKind::Read(symbol) if before.len() == 1 => {
                format!("Read {symbol}: from {} to {}.", names(before), names(&frame.active))
            }
            FrameKind::Read(symbol) => {
                format!("Read {symbol}: from {} to {}.", nfa.show_set(before), nfa.show_set(&frame.active))
            }
            FrameKind::Verdict => {
                let accepting = frame.active.iter().find(|&&state| nfa.is_accepting(state));
                match (accepting, frame.active.as_slice()) {
                    (Some(&state), _) => format!("Accepted: the word is read and {} is accepting.", nfa.name(state)),
                    (None, []) => "Rejected: every run got stuck before the end of the word.".to_owned(),
                    (None, [only]) => format!("Rejected: the word is read, but {} is not accepting.", nfa.name(*only)),
                    (None, all) => format!("Rejected: the word is read, but none of {} is accepting.", names(all)),
                }
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{brute, for_all, generate};

    #[test]
    fn stepping_reaches_the_verdict_by_real_moves() {
        for_all(300, (generate::nfa(), generate::word()), |(nfa, word)| {
            let run = NfaRun::new(&nfa, &word, &Budget::default()).unwrap();
            assert_eq!(run.accepted, brute::nfa_accepts(&nfa, &word));
            assert_eq!(run.tree.accepting().is_some(), run.accepted);
            if let Some(last) = run.tree.accepting() {
                let moves: Vec<_> = run.tree.path_to(last).iter().filter_map(|&node| run.tree[node].by).collect();
                assert!(moves.iter().all(|taken| nfa.transitions().any(|known| known == *taken)));
                assert!(moves.windows(2).all(|pair| pair[0].to == pair[1].from));
                assert_eq!(moves.iter().filter_map(|taken| taken.label).collect::<Word>(), word);
            }
        });
    }
}
