//! The symbols that lemmas are about, and the tests that say which lemmas are worth trying.
//!
//! They are the letters, the nonterminals of both grammars, and a nonterminal for each infix of a right side. Infixes
//! are taken before ε-rules are removed, so one of them stands for all the forms that it can shrink to.

use indexmap::IndexSet;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use crate::base::{Budget, Limited, Steps};
use crate::context_free::constructions::{remove_unit_rules, shorten_nullable_rules};
use crate::context_free::{Grammar, Item, Rule};

/// A set of symbols.
pub type Mask = u128;
pub type Form = SmallVec<[u8; 16]>;

const MOST_SYMBOLS: usize = Mask::BITS as usize;
const LONGEST_INFIX: usize = 4;
const BITS_PER_LETTER: usize = 5;
const TABLE_WORK: usize = 400_000;
/// A lemma is tested on no more words than this.
const MOST_TESTS: usize = 200;

pub struct Symbols {
    /// For each symbol its right sides, none of them ε or a lone nonterminal. A letter has none.
    pub rules: Vec<Vec<Form>>,
    pub starts: [u8; 2],
    /// For each symbol and length, its words, packed into numbers.
    words: Vec<Vec<Vec<u64>>>,
    /// The symbols that derive each of those words.
    owners: FxHashMap<u64, Mask>,
}

impl Symbols {
    /// `None` if there are too many. Both grammars are taken without ε.
    pub fn new(
        grammars: [&Grammar; 2],
        with_infixes: bool,
        test_length: usize,
        budget: &Budget,
    ) -> Limited<Option<Self>> {
        let prepared = |grammar: &Grammar| shorten_nullable_rules(&grammar.inlined(budget)?, &mut Steps::off(), budget);
        let mut both = prepared(grammars[0])?;
        let starts = [both.start, both.absorb(&prepared(grammars[1])?)];
        let letters = both.alphabet.len();
        if letters >= 1 << BITS_PER_LETTER || letters + both.nonterminal_count() > MOST_SYMBOLS {
            return Ok(None);
        }
        let infixes_of = |length: usize| {
            both.rules
                .iter()
                .flat_map(move |rule| rule.right.windows(length).filter(move |_| length < rule.right.len()))
        };
        let infixes = (2..=LONGEST_INFIX)
            .flat_map(infixes_of)
            .filter(|infix| with_infixes && infix.iter().any(|item| item.terminal().is_none()));
        let infixes: IndexSet<Vec<Item>> = infixes.map(<[Item]>::to_vec).collect();
        for infix in infixes.into_iter().take(MOST_SYMBOLS - letters - both.nonterminal_count()) {
            let left = both.add_nonterminal("infix");
            both.add_rule(left, infix);
        }
        let mut both = remove_unit_rules(&both.with_rules(without_epsilon(&both)), &mut Steps::off(), budget)?;
        let generating = both.generating();
        both.rules.retain(|rule| rule.nonterminals().all(|used| generating[used.index()]));

        let number = |item: &Item| match *item {
            Item::Terminal(symbol) => both.alphabet.position(symbol).unwrap_or(0) as u8,
            Item::Nonterminal(nonterminal) => (letters + nonterminal.index()) as u8,
        };
        let mut rules = vec![Vec::new(); letters + both.nonterminal_count()];
        both.rules
            .iter()
            .for_each(|rule| rules[letters + rule.left.index()].push(rule.right.iter().map(number).collect()));
        let words = (0..rules.len())
            .map(|symbol| vec![Vec::new(), (symbol < letters).then_some(symbol as u64 + 1).into_iter().collect()])
            .collect();
        let mut symbols = Self {
            rules,
            starts: starts.map(|start| number(&Item::Nonterminal(start))),
            words,
            owners: FxHashMap::default(),
        };
        symbols.list_words(letters, test_length.min(64 / BITS_PER_LETTER), budget)?;
        Ok(Some(symbols))
    }

    fn list_words(&mut self, letters: usize, test_length: usize, budget: &Budget) -> Limited<()> {
        let mut work = 0;
        for length in 1..=test_length {
            for symbol in 0..self.rules.len() {
                let mut found =
                    if length == 1 && symbol < letters { self.words[symbol][1].clone() } else { Vec::new() };
                for right in &self.rules[symbol] {
                    self.each_word(right, length, 0, &mut |word| {
                        found.push(word);
                        found.len() < TABLE_WORK * 4
                    });
                }
                work += found.len();
                budget.spend(10 + found.len() / 2)?;
                found.sort_unstable();
                found.dedup();
                found.iter().for_each(|&word| *self.owners.entry(word).or_default() |= 1 << symbol);
                self.words[symbol].resize(length + 1, Vec::new());
                self.words[symbol][length] = found;
            }
            if 4 * work > TABLE_WORK {
                break;
            }
        }
        Ok(())
    }

    /// Visits the words of a form that have this length, each after `prefix`, for as long as `visit` says to go on.
    fn each_word(&self, form: &[u8], length: usize, prefix: u64, visit: &mut impl FnMut(u64) -> bool) -> bool {
        let Some((&first, rest)) = form.split_first() else { return visit(prefix) };
        let most = length.saturating_sub(rest.len());
        (if rest.is_empty() { length } else { 1 }..=most).all(|own| {
            let words = self.words[usize::from(first)].get(own).into_iter().flatten();
            words
                .into_iter()
                .all(|word| self.each_word(rest, length - own, prefix << (own * BITS_PER_LETTER) | word, visit))
        })
    }

    /// The symbols that derive all the form's test words. Without any test word there are none.
    pub fn likely_supersets(&self, form: &[u8], budget: &Budget) -> Limited<Mask> {
        let (mut mask, mut tests) = (Mask::MAX, 0);
        (form.len()..self.words[0].len()).all(|length| {
            self.each_word(form, length, 0, &mut |word| {
                mask &= self.owners.get(&word).copied().unwrap_or(0);
                tests += 1;
                mask != 0 && tests < MOST_TESTS
            })
        });
        budget.spend(4 + tests)?;
        Ok(if tests == 0 { 0 } else { mask })
    }
}

/// Each rule with every choice of nullable symbols left out, unless nothing is left.
fn without_epsilon(grammar: &Grammar) -> Vec<Rule> {
    let nullable = grammar.nullable();
    let variants = |rule: &Rule| {
        let mut rights = vec![Vec::new()];
        for item in &rule.right {
            let without =
                if item.nonterminal().is_some_and(|used| nullable[used.index()]) { rights.clone() } else { Vec::new() };
            rights.iter_mut().for_each(|right| right.push(*item));
            rights.extend(without);
        }
        rights
            .into_iter()
            .filter(|right| !right.is_empty())
            .map(|right| Rule { left: rule.left, right })
            .collect::<Vec<_>>()
    };
    grammar.rules.iter().flat_map(variants).collect()
}
