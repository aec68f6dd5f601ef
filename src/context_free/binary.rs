//! A grammar with rules A → a, A → BC and A → B only, linear in the size of its source.
//!
//! Every nonterminal derives a non-empty word and is reachable, and unit rules lead only to lower numbers, so
//! anything computed by length can be computed in one pass over the nonterminals.

use rustc_hash::FxHashMap;

use super::grammar::{Grammar, Item, Nonterminal, Rule};
use crate::base::{Names, Symbol, graph};

#[derive(Clone, Debug, Default)]
pub struct Alternatives {
    pub letters: Vec<Symbol>,
    pub pairs: Vec<(usize, usize)>,
    pub units: Vec<usize>,
}

#[derive(Clone, Debug)]
pub struct BinaryGrammar {
    pub rules: Vec<Alternatives>,
    /// `None` if the language has no word but perhaps ε.
    pub start: Option<usize>,
    pub has_epsilon: bool,
}

impl BinaryGrammar {
    pub fn new(grammar: &Grammar) -> Self {
        let mut short = with_short_rules(grammar);
        let nullable = short.nullable();
        short.rules = short.rules.iter().flat_map(|rule| without_epsilon(rule, &nullable)).collect();
        short.rules = short.useful_rules().map(|(_, rule)| rule.clone()).collect();

        // Nonterminals on a cycle of unit rules have the same words, so they become one.
        let cycles = graph::components(&short.uses(|rule| rule.unit_target().is_some()));
        let mut is_used = vec![false; cycles.members.len()];
        short.rules.iter().for_each(|rule| is_used[cycles.of[rule.left.index()]] = true);
        let used_before: Vec<usize> =
            is_used.iter().scan(0, |count, &used| Some(std::mem::replace(count, *count + usize::from(used)))).collect();
        let number = |nonterminal: Nonterminal| used_before[cycles.of[nonterminal.index()]];

        let mut rules = vec![Alternatives::default(); is_used.iter().filter(|&&used| used).count()];
        for rule in &short.rules {
            let alternatives = &mut rules[number(rule.left)];
            match rule.right[..] {
                [Item::Terminal(symbol)] => alternatives.letters.push(symbol),
                [Item::Nonterminal(only)] if number(only) != number(rule.left) => alternatives.units.push(number(only)),
                [Item::Nonterminal(first), Item::Nonterminal(second)] => {
                    alternatives.pairs.push((number(first), number(second)));
                }
                _ => {}
            }
        }
        for alternatives in &mut rules {
            sort_and_dedup(&mut alternatives.letters);
            sort_and_dedup(&mut alternatives.pairs);
            sort_and_dedup(&mut alternatives.units);
        }
        let start = (!rules.is_empty()).then(|| number(short.start));
        Self { rules, start, has_epsilon: nullable[grammar.start.index()] }
    }

    /// For each nonterminal, those on its right sides.
    pub fn uses(&self) -> Vec<Vec<usize>> {
        let uses = |rules: &Alternatives| {
            rules.pairs.iter().flat_map(|&(first, second)| [first, second]).chain(rules.units.clone()).collect()
        };
        self.rules.iter().map(uses).collect()
    }

    /// A bound on the length of words, exact until it saturates; `None` if the language is infinite.
    pub fn longest_word(&self) -> Option<usize> {
        let order = graph::components(&self.uses());
        let mut longest: Vec<Option<usize>> = vec![None; self.rules.len()];
        for &nonterminal in order.members.iter().flatten() {
            // A nonterminal that is not yet measured lies on a cycle with this one, and every cycle adds letters.
            let Alternatives { pairs, units, .. } = &self.rules[nonterminal];
            let pairs = pairs.iter().map(|&(first, second)| Some(longest[first]?.saturating_add(longest[second]?)));
            let lengths: Option<Vec<usize>> = pairs.chain(units.iter().map(|&unit| longest[unit])).collect();
            longest[nonterminal] = Some(lengths?.into_iter().max().unwrap_or(1));
        }
        self.start.map_or(Some(0), |start| longest[start])
    }
}

fn sort_and_dedup<T: Ord>(items: &mut Vec<T>) {
    items.sort_unstable();
    items.dedup();
}

/// Right sides become ε, one item, or two nonterminals. Equal tails share their new nonterminals.
fn with_short_rules(grammar: &Grammar) -> Grammar {
    let names = Names::Numbered(grammar.nonterminal_count());
    let mut short = Grammar { names, alphabet: grammar.alphabet.clone(), start: grammar.start, rules: Vec::new() };
    let mut known: FxHashMap<Vec<Item>, Nonterminal> = FxHashMap::default();
    let mut name_for = |short: &mut Grammar, right: Vec<Item>| match right[..] {
        [only @ Item::Nonterminal(_)] => only,
        _ => Item::Nonterminal(*known.entry(right).or_insert_with_key(|right| {
            let left = Nonterminal::new(short.names.add_numbered());
            short.rules.push(Rule { left, right: right.clone() });
            left
        })),
    };
    for rule in &grammar.rules {
        let mut right = Vec::new();
        for &item in rule.right.iter().rev() {
            right = if right.is_empty() {
                vec![item]
            } else {
                vec![name_for(&mut short, vec![item]), name_for(&mut short, right)]
            };
        }
        short.rules.push(Rule { left: rule.left, right });
    }
    short
}

fn without_epsilon(rule: &Rule, nullable: &[bool]) -> Vec<Rule> {
    let vanishes = |item: Item| item.nonterminal().is_some_and(|nonterminal| nullable[nonterminal.index()]);
    let mut rules = if rule.right.is_empty() { Vec::new() } else { vec![rule.clone()] };
    if let [first, second] = rule.right[..] {
        let kept = [(first, second), (second, first)].into_iter().filter(|&(_, dropped)| vanishes(dropped));
        rules.extend(kept.map(|(kept, _)| Rule { left: rule.left, right: vec![kept] }));
    }
    rules
}
