//! Inclusion by induction, with lemmas α ⊆ B that are guessed from tests and taken on only as the proof needs them.
//!
//! A lemma is proved by unfolding nonterminals of α into all their alternatives and deriving each from B. No symbol
//! derives ε, so a lemma used on a proper part is used on a shorter word, and any lemma may be: that is the induction.
//! A lemma used on the whole form is used on the same word, so such uses must never form a circle.

use rustc_hash::{FxHashMap, FxHashSet};

use super::lemma_parser::{Grounds, Lemma, LemmaParser};
use super::lemma_symbols::{Form, Symbols};
use crate::base::{Budget, Limited};
use crate::context_free::Grammar;

/// Longer forms are not parsed.
const LONGEST_FORM: usize = 14;

#[derive(Clone, Copy, Debug)]
pub struct Effort {
    pub with_infixes: bool,
    /// Two or three symbols.
    pub longest_lemma: usize,
    /// How many times in a row a nonterminal may be unfolded.
    pub depth: usize,
    pub work: u64,
}

/// From the cheapest to the most thorough.
pub const EFFORTS: [Effort; 4] = [
    Effort { with_infixes: false, longest_lemma: 2, depth: 2, work: 500_000 },
    Effort { with_infixes: true, longest_lemma: 2, depth: 2, work: 1_500_000 },
    Effort { with_infixes: false, longest_lemma: 3, depth: 3, work: 2_500_000 },
    Effort { with_infixes: true, longest_lemma: 3, depth: 2, work: 6_000_000 },
];

/// Whether the non-empty words of `inner` are proved to be words of `outer`. Only words of up to `test_length`
/// letters are used to choose which lemmas to try.
pub fn proves_inclusion(
    inner: &Grammar,
    outer: &Grammar,
    effort: Effort,
    test_length: usize,
    budget: &Budget,
) -> Limited<bool> {
    let Some(symbols) = Symbols::new([inner, outer], effort.with_infixes, test_length, budget)? else {
        return Ok(false);
    };
    let parser = LemmaParser::new(&symbols, effort.longest_lemma, budget)?;
    let first_nonterminal = inner.alphabet.union(&outer.alphabet).len();
    let mut prover =
        Prover { symbols: &symbols, first_nonterminal, parser, proofs: FxHashMap::default(), depth: effort.depth };
    prover.prove(Lemma::new(&symbols.starts[..1], symbols.starts[1]), budget)
}

struct Prover<'a> {
    symbols: &'a Symbols,
    first_nonterminal: usize,
    parser: LemmaParser<'a>,
    /// Each rests on lemmas that are not abandoned, and the spanning uses among them form no circle.
    proofs: FxHashMap<Lemma, Grounds>,
    depth: usize,
}

impl Prover<'_> {
    fn prove(&mut self, goal: Lemma, budget: &Budget) -> Limited<bool> {
        while let Some(lemma) = self.first_unproved(goal, budget)? {
            let barred = self.resting_on(lemma);
            let mut found = None;
            for depth in 0..=self.depth {
                if found.is_none() {
                    found = self.by_cases(lemma.form(), lemma.target, depth, &barred)?;
                }
            }
            match found {
                Some(grounds) => {
                    self.parser.adopted.extend(&grounds.lemmas);
                    self.proofs.insert(lemma, grounds);
                }
                None if lemma == goal => return Ok(false),
                None => {
                    self.parser.abandon(lemma)?;
                    self.proofs.retain(|_, grounds| !grounds.lemmas.contains(&lemma));
                }
            }
        }
        Ok(true)
    }

    /// The nearest lemma that the goal rests on and that has no proof yet.
    fn first_unproved(&self, goal: Lemma, budget: &Budget) -> Limited<Option<Lemma>> {
        let mut needed = indexmap::IndexSet::<Lemma, rustc_hash::FxBuildHasher>::from_iter([goal]);
        let mut next = 0;
        while let Some(&lemma) = needed.get_index(next) {
            let Some(grounds) = self.proofs.get(&lemma) else { return Ok(Some(lemma)) };
            budget.spend(1 + grounds.lemmas.len())?;
            needed.extend(&grounds.lemmas);
            next += 1;
        }
        Ok(None)
    }

    /// The lemma, and all whose proofs lead to it by spanning uses.
    fn resting_on(&self, lemma: Lemma) -> FxHashSet<Lemma> {
        let (mut resting, mut pending) = (FxHashSet::default(), vec![lemma]);
        while let Some(lemma) = pending.pop() {
            if resting.insert(lemma) {
                pending.extend(
                    self.proofs.iter().filter(|(_, grounds)| grounds.spanning.contains(&lemma)).map(|(&user, _)| user),
                );
            }
        }
        resting
    }

    /// Derives the form, or else every alternative of one of its nonterminals.
    fn by_cases(
        &mut self,
        form: &[u8],
        target: u8,
        depth: usize,
        barred: &FxHashSet<Lemma>,
    ) -> Limited<Option<Grounds>> {
        if form.len() > LONGEST_FORM {
            return Ok(None);
        }
        let direct = self.parser.derive(form, target, barred)?;
        if direct.is_some() || depth == 0 {
            return Ok(direct);
        }
        let mut best: Option<Grounds> = None;
        'places: for place in
            (0..form.len()).filter(|&place| usize::from(form[place]) >= self.first_nonterminal).collect::<Vec<_>>()
        {
            let mut all = Grounds::default();
            for right in &self.symbols.rules[usize::from(form[place])] {
                let case: Form = form[..place].iter().chain(right).chain(&form[place + 1..]).copied().collect();
                let Some(grounds) = self.by_cases(&case, target, depth - 1, barred)? else { continue 'places };
                all.cost += grounds.cost;
                all.lemmas.extend(grounds.lemmas);
                all.spanning.extend(grounds.spanning);
            }
            all.lemmas.sort_unstable();
            all.lemmas.dedup();
            best = best.into_iter().chain([all]).min_by_key(|grounds| grounds.cost);
            if depth > 1 {
                break;
            }
        }
        Ok(best)
    }
}
