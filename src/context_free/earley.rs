//! Earley's parser, which takes any grammar as it is written.
//!
//! Nullable nonterminals are stepped over when predicted (Aycock and Horspool), and chains of right recursion are
//! completed in one jump (Leo), so the usual grammars parse in linear time. Each entry remembers how it first arose,
//! always from earlier entries, so the tree read back is finite even if the grammar has cycles.

use std::ops::Range;

use rustc_hash::FxHashSet;

use super::grammar::{Grammar, Item, Nonterminal, RuleId};
use crate::base::{Budget, Limited, Symbol};

/// What follows the dot in a rule.
#[derive(Clone, Copy, Debug)]
enum Next {
    Item(Item),
    End(Nonterminal),
    Accept,
}

#[derive(Clone, Debug)]
pub struct Parser {
    /// The dotted rules end to end, after the two of S' → S.
    dots: Vec<Next>,
    /// For each nonterminal, its useful rules and where their dots begin.
    rules: Vec<Vec<(RuleId, u32)>>,
    /// For each nullable nonterminal, a rule by which it vanishes, and that rule's right side.
    vanishing: Vec<Option<(RuleId, Vec<Nonterminal>)>>,
}

#[derive(Clone, Copy)]
enum Cause {
    Root,
    Predicted(RuleId),
    Scanned {
        before: u32,
    },
    Vanished {
        before: u32,
    },
    Completed {
        before: u32,
        child: u32,
    },
    /// The top of the chain of single waiting entries that `child` completes.
    Jumped {
        child: u32,
    },
}

#[derive(Clone, Copy)]
struct Entry {
    dot: u32,
    origin: u32,
    cause: Cause,
}

/// An entry of a finished set whose dot is before a nonterminal.
#[derive(Clone, Copy)]
struct Waiter {
    wants: Nonterminal,
    entry: u32,
    /// The last entry of the chain that begins here, once it has been walked.
    top: Option<u32>,
}

pub struct Parse<'a> {
    parser: &'a Parser,
    entries: Vec<Entry>,
    waiters: Vec<Waiter>,
    /// Where each set's waiters begin; they are sorted by what they want.
    first_waiter: Vec<u32>,
    accepting: Option<u32>,
    /// How many letters of the word begin some word of the language.
    pub viable: usize,
    /// The letters that could follow those.
    pub expected: Vec<Symbol>,
}

impl Parser {
    pub fn new(grammar: &Grammar) -> Self {
        let mut dots = vec![Next::Item(Item::Nonterminal(grammar.start)), Next::Accept];
        let mut rules = vec![Vec::new(); grammar.nonterminal_count()];
        for (id, rule) in grammar.useful_rules() {
            rules[rule.left.index()].push((id, dots.len() as u32));
            dots.extend(rule.right.iter().copied().map(Next::Item).chain([Next::End(rule.left)]));
        }
        let with_right_side = |id: RuleId| (id, grammar.rule(id).nonterminals().collect());
        let vanishing = grammar.vanishing_rules().into_iter().map(|rule| rule.map(with_right_side)).collect();
        Self { dots, rules, vanishing }
    }

    pub fn parse(&self, word: &[Symbol], budget: &Budget) -> Limited<Parse<'_>> {
        let mut parse = Parse {
            parser: self,
            entries: vec![Entry { dot: 0, origin: 0, cause: Cause::Root }],
            waiters: Vec::new(),
            first_waiter: vec![0],
            accepting: None,
            viable: 0,
            expected: Vec::new(),
        };
        let mut scratch = Scratch { predicted: vec![u32::MAX; self.rules.len()], ..Scratch::default() };
        let mut set_start = 0;
        loop {
            parse.complete_set(set_start, &mut scratch, budget)?;
            set_start = parse.entries.len();
            for &(_, before) in scratch.scanners.iter().filter(|(wanted, _)| word.get(parse.viable) == Some(wanted)) {
                let Entry { dot, origin, .. } = parse.entries[before as usize];
                parse.entries.push(Entry { dot: dot + 1, origin, cause: Cause::Scanned { before } });
            }
            if parse.entries.len() == set_start {
                break;
            }
            parse.viable += 1;
        }
        parse.accepting = parse.accepting.filter(|_| parse.viable == word.len());
        parse.expected = scratch.scanners.iter().map(|&(wanted, _)| wanted).collect();
        parse.expected.sort_unstable();
        parse.expected.dedup();
        Ok(parse)
    }
}

#[derive(Default)]
struct Scratch {
    /// The position at which each nonterminal was last predicted.
    predicted: Vec<u32>,
    present: FxHashSet<(u32, u32)>,
    completed: FxHashSet<(Nonterminal, u32)>,
    scanners: Vec<(Symbol, u32)>,
}

impl Parse<'_> {
    pub fn accepted(&self) -> bool {
        self.accepting.is_some()
    }

    fn complete_set(&mut self, set_start: usize, scratch: &mut Scratch, budget: &Budget) -> Limited<()> {
        let (parser, position) = (self.parser, self.viable as u32);
        let first_waiter = self.waiters.len();
        scratch.present.clear();
        scratch.completed.clear();
        scratch.scanners.clear();
        self.accepting = None;
        let mut next = set_start;
        while let Some(&Entry { dot, origin, .. }) = self.entries.get(next) {
            let entry = next as u32;
            next += 1;
            match parser.dots[dot as usize] {
                Next::Accept => self.accepting = Some(entry),
                Next::Item(Item::Terminal(wanted)) => scratch.scanners.push((wanted, entry)),
                Next::Item(Item::Nonterminal(wants)) => {
                    self.waiters.push(Waiter { wants, entry, top: None });
                    if std::mem::replace(&mut scratch.predicted[wants.index()], position) != position {
                        let predict = |&(rule, dot)| Entry { dot, origin: position, cause: Cause::Predicted(rule) };
                        self.entries.extend(parser.rules[wants.index()].iter().map(predict));
                    }
                    if parser.vanishing[wants.index()].is_some() {
                        self.advance(entry, Cause::Vanished { before: entry }, scratch);
                    }
                }
                Next::End(left) if origin < position && scratch.completed.insert((left, origin)) => {
                    let waiting = self.waiting(left, origin);
                    budget.spend(waiting.len())?;
                    match self.chain_top(waiting.clone()) {
                        Some(top) => self.advance(top, Cause::Jumped { child: entry }, scratch),
                        None => waiting.for_each(|waiter| {
                            let before = self.waiters[waiter].entry;
                            self.advance(before, Cause::Completed { before, child: entry }, scratch);
                        }),
                    }
                }
                Next::End(_) => {}
            }
        }
        self.waiters[first_waiter..].sort_unstable_by_key(|waiter| (waiter.wants, waiter.entry));
        self.first_waiter.push(self.waiters.len() as u32);
        budget.allow_bytes(self.entries.len() * size_of::<Entry>() + self.waiters.len() * size_of::<Waiter>())?;
        budget.spend(2 * (next - set_start))
    }

    #[inline]
    fn advance(&mut self, before: u32, cause: Cause, scratch: &mut Scratch) {
        let Entry { dot, origin, .. } = self.entries[before as usize];
        if scratch.present.insert((dot + 1, origin)) {
            self.entries.push(Entry { dot: dot + 1, origin, cause });
        }
    }

    fn waiting(&self, wanted: Nonterminal, position: u32) -> Range<usize> {
        let start = self.first_waiter[position as usize] as usize;
        let set = &self.waiters[start..self.first_waiter[position as usize + 1] as usize];
        start + set.partition_point(|waiter| waiter.wants < wanted)
            ..start + set.partition_point(|waiter| waiter.wants <= wanted)
    }

    /// If one entry waits and lacks only its last item: that waiter, and those who wait for its rule in turn.
    fn chain_link(&self, waiting: Range<usize>) -> Option<(usize, Range<usize>)> {
        let waiter = Some(waiting.start).filter(|_| waiting.len() == 1)?;
        let Entry { dot, origin, .. } = self.entries[self.waiters[waiter].entry as usize];
        match self.parser.dots[dot as usize + 1] {
            Next::End(left) => Some((waiter, self.waiting(left, origin))),
            _ => None,
        }
    }

    fn chain_top(&mut self, mut waiting: Range<usize>) -> Option<u32> {
        let mut walked = smallvec::SmallVec::<[usize; 8]>::new();
        let mut top = None;
        while let Some((waiter, above)) = self.chain_link(waiting) {
            if let Some(known) = self.waiters[waiter].top {
                top = Some(known);
                break;
            }
            walked.push(waiter);
            (top, waiting) = (Some(self.waiters[waiter].entry), above);
        }
        walked.into_iter().for_each(|waiter| self.waiters[waiter].top = top);
        top
    }

    /// The rules of a leftmost derivation of the word, if it has one.
    pub fn leftmost_rules(&self, budget: &Budget) -> Limited<Option<Vec<RuleId>>> {
        enum Task {
            Entry(u32),
            Vanish(Nonterminal),
        }
        let Some(accepting) = self.accepting else { return Ok(None) };
        let next_of = |entry: u32| self.parser.dots[self.entries[entry as usize].dot as usize];
        let mut rules = Vec::new();
        let mut tasks = vec![Task::Entry(accepting)];
        while let Some(task) = tasks.pop() {
            budget.allow(rules.len(), "derivation steps")?;
            match task {
                Task::Vanish(nonterminal) => {
                    if let Some((rule, right)) = &self.parser.vanishing[nonterminal.index()] {
                        rules.push(*rule);
                        tasks.extend(right.iter().rev().copied().map(Task::Vanish));
                    }
                }
                Task::Entry(entry) => match self.entries[entry as usize].cause {
                    Cause::Root => {}
                    Cause::Predicted(rule) => rules.push(rule),
                    Cause::Scanned { before } => tasks.push(Task::Entry(before)),
                    Cause::Completed { before, child } => tasks.extend([Task::Entry(child), Task::Entry(before)]),
                    Cause::Vanished { before } => {
                        if let Next::Item(Item::Nonterminal(vanished)) = next_of(before) {
                            tasks.extend([Task::Vanish(vanished), Task::Entry(before)]);
                        }
                    }
                    Cause::Jumped { child } => {
                        tasks.push(Task::Entry(child));
                        if let Next::End(left) = next_of(child) {
                            let first = self.chain_link(self.waiting(left, self.entries[child as usize].origin));
                            let chain = std::iter::successors(first, |(_, above)| self.chain_link(above.clone()));
                            tasks.extend(chain.map(|(waiter, _)| Task::Entry(self.waiters[waiter].entry)));
                        }
                    }
                },
            }
        }
        Ok(Some(rules))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{brute, for_all, generate};

    #[test]
    fn parsing_agrees_with_brute_force_and_its_derivations_replay() {
        let budget = Budget::default();
        for_all(600, generate::grammar(), |grammar| {
            let (parser, words) = (Parser::new(&grammar), brute::grammar_words(&grammar, 5));
            for word in brute::all_words(5) {
                let parse = parser.parse(&word, &budget).unwrap();
                assert_eq!(parse.accepted(), words.contains(&word), "{word}");
                match parse.leftmost_rules(&budget).unwrap() {
                    Some(rules) => assert_eq!(brute::derive_leftmost(&grammar, &rules), Some(word)),
                    None if parse.viable < word.len() => {
                        assert!(!words.iter().any(|other| other.starts_with(&word[..=parse.viable])));
                    }
                    None => {}
                }
            }
        });
    }
}
