//! Parses sentential forms with the real rules and with lemmas, preferring the parse that needs the fewest new lemmas.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

use super::lemma_symbols::{Form, Mask, Symbols};
use crate::base::{Budget, Limited};

/// How many of a part's cheapest readings are tried in lemmas about two symbols, and about three.
const READINGS_TRIED: [usize; 2] = [10, 5];

/// The claim that every word of a form of one to three symbols is a word of `target`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Lemma {
    pub target: u8,
    length: u8,
    form: [u8; 3],
}

impl Lemma {
    pub fn new(form: &[u8], target: u8) -> Self {
        let mut padded = [0; 3];
        padded[..form.len()].copy_from_slice(form);
        Self { target, length: form.len() as u8, form: padded }
    }

    pub fn form(&self) -> &[u8] {
        &self.form[..self.length.into()]
    }
}

/// What a parse rests on.
#[derive(Clone, Debug, Default)]
pub struct Grounds {
    pub cost: u32,
    pub lemmas: SmallVec<[Lemma; 4]>,
    /// Those of them that are applied to the whole form, and so to a word that is no shorter.
    pub spanning: SmallVec<[Lemma; 2]>,
}

impl Grounds {
    /// The grounds for several proper parts together.
    fn of_parts(parts: &[&Grounds]) -> Self {
        let lemmas = parts.iter().flat_map(|part| part.lemmas.iter().copied()).collect();
        Self { cost: parts.iter().map(|part| part.cost).sum(), lemmas, spanning: SmallVec::new() }
    }
}

#[derive(Default)]
struct Cell {
    /// The symbols that derive the form, cheapest first.
    readings: Vec<(u8, Grounds)>,
    /// The beginnings of right sides that derive it, as nodes of the trie.
    beginnings: Vec<(u16, Grounds)>,
}

#[derive(Default)]
struct TrieNode {
    children: FxHashMap<u8, u16>,
    /// The symbols that have this right side.
    lefts: Mask,
}

pub struct LemmaParser<'a> {
    symbols: &'a Symbols,
    trie: Vec<TrieNode>,
    longest_lemma: usize,
    likely: FxHashMap<Lemma, Mask>,
    cells: FxHashMap<Form, Rc<Cell>>,
    /// Lemmas that could not be proved.
    pub abandoned: FxHashSet<Lemma>,
    /// Lemmas that the proof has taken on, so that using them again costs little.
    pub adopted: FxHashSet<Lemma>,
    budget: &'a Budget,
}

fn members(mut mask: Mask) -> impl Iterator<Item = u8> {
    std::iter::from_fn(move || {
        let lowest = (mask != 0).then(|| mask.trailing_zeros() as u8)?;
        mask &= mask - 1;
        Some(lowest)
    })
}

/// Keeps the cheapest grounds for each key. `grounds` is called only if they are cheaper.
fn offer<K: PartialEq>(found: &mut Vec<(K, Grounds)>, key: K, cost: u32, grounds: impl FnOnce() -> Grounds) {
    match found.iter_mut().find(|(known, _)| *known == key) {
        Some((_, known)) if known.cost <= cost => {}
        Some((_, known)) => *known = grounds(),
        None => found.push((key, grounds())),
    }
}

impl<'a> LemmaParser<'a> {
    pub fn new(symbols: &'a Symbols, longest_lemma: usize, budget: &'a Budget) -> Limited<Self> {
        let mut trie = vec![TrieNode::default()];
        for (left, right) in
            symbols.rules.iter().enumerate().flat_map(|(left, rights)| rights.iter().map(move |right| (left, right)))
        {
            // This also keeps the number of nodes within their type.
            budget.spend(if trie.len() + right.len() < u16::MAX.into() { 4 * right.len() } else { usize::MAX })?;
            let descend = |node: usize, &symbol: &u8| {
                let fresh = trie.len() as u16;
                let child = *trie[node].children.entry(symbol).or_insert(fresh);
                trie.resize_with(trie.len().max(usize::from(child) + 1), TrieNode::default);
                usize::from(child)
            };
            let end = right.iter().fold(0, descend);
            trie[end].lefts |= 1 << left;
        }
        let (likely, cells, abandoned, adopted) = Default::default();
        Ok(Self { symbols, trie, longest_lemma, likely, cells, abandoned, adopted, budget })
    }

    /// How `target` derives the form. On the whole of it, the lemmas in `barred` are not used.
    pub fn derive(&mut self, form: &[u8], target: u8, barred: &FxHashSet<Lemma>) -> Limited<Option<Grounds>> {
        let cell = self.parse(form, Some(barred))?;
        Ok(cell.readings.into_iter().find(|(symbol, _)| *symbol == target).map(|(_, grounds)| grounds))
    }

    fn part(&mut self, form: &[u8]) -> Limited<Rc<Cell>> {
        self.budget.spend(2)?;
        if let Some(cell) = self.cells.get(form) {
            return Ok(cell.clone());
        }
        let cell = Rc::new(self.parse(form, None)?);
        self.cells.insert(form.into(), cell.clone());
        Ok(cell)
    }

    pub fn abandon(&mut self, lemma: Lemma) -> Limited<()> {
        self.abandoned.insert(lemma);
        self.budget.spend(4 * self.cells.len())?;
        let uses = |grounds: &Grounds| grounds.lemmas.contains(&lemma);
        self.cells.retain(|_, cell| {
            !cell.readings.iter().any(|found| uses(&found.1)) && !cell.beginnings.iter().any(|found| uses(&found.1))
        });
        Ok(())
    }

    fn parse(&mut self, form: &[u8], barred: Option<&FxHashSet<Lemma>>) -> Limited<Cell> {
        let mut cell = Cell::default();
        if let [only] = *form {
            cell.readings.push((only, Grounds::default()));
            cell.beginnings.extend(self.trie[0].children.get(&only).map(|&node| (node, Grounds::default())));
        }
        for cut in 1..form.len() {
            let (front, back) = (self.part(&form[..cut])?, self.part(&form[cut..])?);
            self.budget.spend(front.beginnings.len() * back.readings.len() / 4)?;
            for ((node, begun), (symbol, rest)) in
                front.beginnings.iter().flat_map(|begun| back.readings.iter().map(move |rest| (begun, rest)))
            {
                if let Some(&child) = self.trie[usize::from(*node)].children.get(symbol) {
                    offer(&mut cell.beginnings, child, begun.cost + rest.cost, || Grounds::of_parts(&[begun, rest]));
                }
            }
            self.apply_lemmas(&[&front, &back], barred, &mut cell.readings)?;
            for second in (cut + 1..form.len()).filter(|_| self.longest_lemma > 2).collect::<Vec<_>>() {
                let (middle, back) = (self.part(&form[cut..second])?, self.part(&form[second..])?);
                self.apply_lemmas(&[&front, &middle, &back], barred, &mut cell.readings)?;
            }
        }
        for (node, grounds) in &cell.beginnings {
            members(self.trie[usize::from(*node)].lefts)
                .for_each(|left| offer(&mut cell.readings, left, grounds.cost, || grounds.clone()));
        }
        for (symbol, grounds) in cell.readings.clone() {
            self.apply_lemma(&[symbol], grounds.cost, || grounds.clone(), barred, &mut cell.readings)?;
        }
        cell.readings.sort_by_key(|(symbol, grounds)| (grounds.cost, *symbol));
        for (symbol, grounds) in &cell.readings {
            self.trie[0]
                .children
                .get(symbol)
                .into_iter()
                .for_each(|&node| offer(&mut cell.beginnings, node, grounds.cost, || grounds.clone()));
        }
        cell.beginnings.retain(|(node, _)| !self.trie[usize::from(*node)].children.is_empty());
        Ok(cell)
    }

    /// Tries the lemmas whose form has a reading of each part.
    fn apply_lemmas(
        &mut self,
        parts: &[&Cell],
        barred: Option<&FxHashSet<Lemma>>,
        found: &mut Vec<(u8, Grounds)>,
    ) -> Limited<()> {
        let counts: SmallVec<[usize; 3]> =
            parts.iter().map(|part| part.readings.len().min(READINGS_TRIED[parts.len() - 2])).collect();
        for mut number in 0..counts.iter().product() {
            let (mut form, mut grounds) = (SmallVec::<[u8; 3]>::new(), SmallVec::<[&Grounds; 3]>::new());
            for (part, &count) in parts.iter().zip(&counts) {
                let (symbol, own) = &part.readings[number % count];
                form.push(*symbol);
                grounds.push(own);
                number /= count;
            }
            self.apply_lemma(
                &form,
                grounds.iter().map(|own| own.cost).sum(),
                || Grounds::of_parts(&grounds),
                barred,
                found,
            )?;
        }
        Ok(())
    }

    fn apply_lemma(
        &mut self,
        form: &[u8],
        cost: u32,
        grounds: impl Fn() -> Grounds,
        barred: Option<&FxHashSet<Lemma>>,
        found: &mut Vec<(u8, Grounds)>,
    ) -> Limited<()> {
        let key = Lemma::new(form, 0);
        let targets = match self.likely.get(&key) {
            Some(&known) => known,
            None => *self.likely.entry(key).or_insert(self.symbols.likely_supersets(form, self.budget)?),
        };
        self.budget.spend(1 + targets.count_ones() as usize)?;
        for lemma in members(targets).map(|target| Lemma { target, ..key }) {
            if self.abandoned.contains(&lemma) || barred.is_some_and(|barred| barred.contains(&lemma)) {
                continue;
            }
            let cost = cost + if self.adopted.contains(&lemma) { 1 } else { 2 + 3 * form.len() as u32 };
            offer(found, lemma.target, cost, || {
                let mut grounds = Grounds { cost, ..grounds() };
                grounds.lemmas.push(lemma);
                grounds.spanning.push(lemma);
                grounds
            });
        }
        Ok(())
    }
}
