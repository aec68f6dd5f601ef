//! A PDA as a grammar whose nonterminal [p,X,q] derives the words that take it from p to q while removing X.
//!
//! Only triples that derive a word and are reachable are built. Every rule remembers its move, so a leftmost
//! derivation is a run. That makes membership exact even if ε-moves can grow the stack for ever.

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};
use smallvec::SmallVec;

use super::grammar::{Grammar, Item, Nonterminal, RuleId};
use super::pda::{Acceptance, MoveId, Pda};
use crate::base::{Budget, Limited, Names, Symbol, Word};

/// A push is cut in pieces if it could give more rules than this.
const MOST_RULES_PER_MOVE: usize = 125;

pub struct TripleGrammar {
    pub grammar: Grammar,
    /// For each rule, the move that it makes.
    moves: Vec<Option<MoveId>>,
}

/// A move that pops exactly one symbol.
struct SimpleMove {
    from: usize,
    input: Word,
    pop: Symbol,
    to: usize,
    push: Word,
    origin: Option<MoveId>,
}

/// The automaton remade to pop one symbol in every move and to accept by emptying its stack in one of `ends`.
struct SimplePda {
    names: Names,
    start: usize,
    bottom: Symbol,
    ends: Vec<usize>,
    moves: Vec<SimpleMove>,
}

type Triple = (usize, Symbol, usize);

/// For a state and the symbol on top, the states in which that symbol can be gone.
type Exits = FxHashMap<(usize, Symbol), Vec<usize>>;

impl TripleGrammar {
    pub fn new(pda: &Pda, budget: &Budget) -> Limited<Self> {
        let simple = SimplePda::new(pda, budget)?;
        let mut by_head: FxHashMap<(usize, Symbol), Vec<usize>> = FxHashMap::default();
        simple
            .moves
            .iter()
            .enumerate()
            .for_each(|(id, rule)| by_head.entry((rule.from, rule.pop)).or_default().push(id));
        let exits = simple.exits(&by_head, budget)?;
        let exits_of = |state, symbol| exits.get(&(state, symbol)).map_or(&[][..], Vec::as_slice);

        let mut built = Self { grammar: Grammar::new(pda.alphabet.clone(), "S"), moves: Vec::new() };
        let mut triples: IndexSet<Triple, FxBuildHasher> = IndexSet::default();
        let item_of = |triples: &mut IndexSet<Triple, FxBuildHasher>, triple| {
            Item::Nonterminal(Nonterminal::new(triples.insert_full(triple).0 + 1))
        };
        for &end in exits_of(simple.start, simple.bottom).iter().filter(|end| simple.ends.contains(end)) {
            built.add(built.grammar.start, vec![item_of(&mut triples, (simple.start, simple.bottom, end))], None);
        }
        while let Some(&(from, symbol, goal)) = triples.get_index(built.grammar.nonterminal_count() - 1) {
            let name = format!("[{},{symbol},{}]", simple.names.get(from), simple.names.get(goal));
            let left = built.grammar.add_nonterminal(&name);
            for rule in by_head.get(&(from, symbol)).into_iter().flatten().map(|&id| &simple.moves[id]) {
                let mut chains: Vec<SmallVec<[usize; 4]>> = vec![SmallVec::from_slice(&[rule.to])];
                while let Some(chain) = chains.pop() {
                    budget.spend(4 + chain.len())?;
                    let last = chain[chain.len() - 1];
                    if let Some(&pushed) = rule.push.get(chain.len() - 1) {
                        let longer = |&next: &usize| chain.iter().copied().chain([next]).collect();
                        chains.extend(exits_of(last, pushed).iter().rev().map(longer));
                    } else if last == goal {
                        let mut right: Vec<Item> = rule.input.iter().copied().map(Item::Terminal).collect();
                        let parts = chain.windows(2).zip(rule.push.iter());
                        right.extend(parts.map(|(ends, &pushed)| item_of(&mut triples, (ends[0], pushed, ends[1]))));
                        built.add(left, right, rule.origin);
                        budget.allow(built.moves.len(), "rules")?;
                    }
                }
            }
        }
        Ok(built)
    }

    fn add(&mut self, left: Nonterminal, right: Vec<Item>, origin: Option<MoveId>) {
        self.grammar.add_rule(left, right);
        self.moves.push(origin);
    }

    pub fn move_of(&self, rule: RuleId) -> Option<MoveId> {
        self.moves[rule.index()]
    }

    /// The run that a leftmost derivation stands for.
    pub fn run_of(&self, leftmost: &[RuleId]) -> Vec<MoveId> {
        leftmost.iter().filter_map(|&rule| self.move_of(rule)).collect()
    }
}

impl SimplePda {
    fn new(pda: &Pda, budget: &Budget) -> Limited<Self> {
        let ends = pda.states().filter(|&state| pda.acceptance == Acceptance::EmptyStack || pda.is_accepting(state));
        let ends: Vec<usize> = ends.map(|state| state.index()).collect();
        let mut symbols = pda.stack_alphabet();
        let needs_marker = pda.acceptance == Acceptance::FinalState
            || pda.initial_stack.len() != 1
            || pda.moves.iter().any(|rule| rule.pop.is_empty());
        let taken: Names = symbols.iter().map(Symbol::to_string).collect();
        let bottom = if needs_marker { Symbol::new(&taken.fresh("⊥")) } else { pda.initial_stack[0] };
        symbols.insert(bottom);
        let mut simple = Self { names: pda.names.clone(), start: pda.start.index(), bottom, ends, moves: Vec::new() };

        for (id, rule) in pda.numbered_moves() {
            let (mut from, to, origin) = (rule.from.index(), rule.to.index(), Some(id));
            if let Some((&pop, first_pops)) = rule.pop.split_last() {
                for &symbol in first_pops {
                    let halfway = simple.names.add_fresh("h");
                    simple.add_silent(from, symbol, halfway, Word::default());
                    from = halfway;
                }
                simple.add(SimpleMove { from, input: rule.input.clone(), pop, to, push: rule.push.clone(), origin });
            } else {
                for &pop in symbols.iter() {
                    let push = rule.push.iter().copied().chain([pop]).collect();
                    simple.add(SimpleMove { from, input: rule.input.clone(), pop, to, push, origin });
                }
            }
            budget.allow(simple.moves.len(), "rules")?;
        }
        if needs_marker {
            let (begin, end) = (simple.names.add_fresh("begin"), simple.names.add_fresh("end"));
            simple.add_silent(begin, bottom, simple.start, pda.initial_stack.iter().copied().chain([bottom]).collect());
            let drains = pda.acceptance == Acceptance::FinalState;
            let removable = if drains { symbols.to_vec() } else { vec![bottom] };
            for state in std::mem::replace(&mut simple.ends, vec![end]).into_iter().chain(drains.then_some(end)) {
                removable.iter().for_each(|&symbol| simple.add_silent(state, symbol, end, Word::default()));
                budget.allow(simple.moves.len(), "rules")?;
            }
            simple.start = begin;
        }
        Ok(simple)
    }

    fn add_silent(&mut self, from: usize, pop: Symbol, to: usize, push: Word) {
        self.add(SimpleMove { from, input: Word::default(), pop, to, push, origin: None });
    }

    fn add(&mut self, rule: SimpleMove) {
        let guesses = rule.push.len().saturating_sub(1);
        if guesses <= 1 || self.names.len().saturating_pow(guesses as u32) <= MOST_RULES_PER_MOVE {
            return self.moves.push(rule);
        }
        // Lay the string down from its bottom, one new symbol in each move.
        let (mut from, mut pop, mut input, mut origin) = (rule.from, rule.pop, rule.input, rule.origin);
        for (index, pair) in rule.push.windows(2).enumerate().rev() {
            let to = if index == 0 { rule.to } else { self.names.add_fresh("h") };
            let (input, origin) = (std::mem::take(&mut input), origin.take());
            self.moves.push(SimpleMove { from, input, pop, to, push: pair.into(), origin });
            (from, pop) = (to, pair[0]);
        }
    }

    /// Works outward from the start, like a chart parser: a task is a move, how much of its push is gone, and the
    /// state reached.
    fn exits(&self, by_head: &FxHashMap<(usize, Symbol), Vec<usize>>, budget: &Budget) -> Limited<Exits> {
        let mut exits = Exits::default();
        let mut found: FxHashSet<Triple> = FxHashSet::default();
        let mut waiting: FxHashMap<(usize, Symbol), Vec<(usize, usize)>> = FxHashMap::default();
        let begin = |head| by_head.get(&head).into_iter().flatten().map(|&id| (id, 0, self.moves[id].to));
        let mut tasks: Vec<(usize, usize, usize)> = begin((self.start, self.bottom)).collect();
        let mut done = FxHashSet::default();
        while let Some(task @ (id, gone, state)) = tasks.pop() {
            budget.spend(4)?;
            if !done.insert(task) {
                continue;
            }
            budget.allow(done.len(), "rules")?;
            let rule = &self.moves[id];
            if let Some(&next) = rule.push.get(gone) {
                let waiters = waiting.entry((state, next)).or_default();
                if waiters.is_empty() {
                    tasks.extend(begin((state, next)));
                }
                waiters.push((id, gone + 1));
                tasks.extend(exits.get(&(state, next)).into_iter().flatten().map(|&exit| (id, gone + 1, exit)));
            } else if found.insert((rule.from, rule.pop, state)) {
                exits.entry((rule.from, rule.pop)).or_default().push(state);
                let waiters = waiting.get(&(rule.from, rule.pop)).into_iter().flatten();
                tasks.extend(waiters.map(|&(id, gone)| (id, gone, state)));
            }
        }
        exits.values_mut().for_each(|states| states.sort_unstable());
        Ok(exits)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::context_free::earley::Parser;
    use crate::testing::{brute, for_all, generate};

    #[test]
    fn every_derivation_is_an_accepting_run_and_no_run_is_missed() {
        let budget = Budget::default();
        for_all(600, generate::pda(), |pda| {
            let triples = TripleGrammar::new(&pda, &budget).unwrap();
            assert_eq!(triples.grammar.useful_rules().count(), triples.grammar.rules.len());
            let parser = Parser::new(&triples.grammar);
            for word in brute::all_words(3) {
                match parser.parse(&word, &budget).unwrap().leftmost_rules(&budget).unwrap() {
                    None => assert!(!brute::pda_accepts_with_low_stack(&pda, &word), "{word}"),
                    Some(rules) => {
                        let mut run = triples.run_of(&rules).into_iter();
                        let last = run.try_fold(pda.initial_configuration(), |at, id| pda.apply(id, &at, &word));
                        assert!(last.is_some_and(|last| pda.accepts_in(&last, &word)), "{word}");
                    }
                }
            }
        });
    }
}
