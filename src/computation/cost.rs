//! The worst time and space of a machine for each length of input.

use std::collections::BTreeSet;

use super::device::Device;
use super::growth::growth_class;
use super::outcome::{Ending, Outcome};
use crate::base::{Alphabet, Budget, Limited, Symbol, Word};

/// A length with more words than this is searched and not exhausted.
const MOST_WORDS: usize = 2500;
const BEAM: usize = 3;
const WORK_PER_LENGTH: u64 = 12_000_000;

#[derive(Clone, Debug, PartialEq)]
pub struct CostRow {
    pub length: usize,
    pub steps: u64,
    pub space: u64,
    /// Time and space of a RAM under logarithmic cost.
    pub logarithmic: Option<[u64; 2]>,
    pub slowest: Word,
    /// Otherwise the figures are the worst that a search found.
    pub is_exhaustive: bool,
    /// A word on which the machine did not halt, and which the figures leave out.
    pub endless: Option<Word>,
}

/// Slow words are usually built like slow shorter ones: with a letter or two put in, or with longer blocks.
fn guesses(length: usize, slowest: &[Vec<Word>], alphabet: &Alphabet) -> Vec<Word> {
    let with = |word: &[Symbol], place: usize, letter: Symbol| {
        Word::from([&word[..place], &[letter], &word[place..]].concat())
    };
    let mut guesses: Vec<Word> = alphabet.iter().map(|&letter| vec![letter; length].into()).collect();
    for shorter in slowest.iter().rev().take(4).flatten() {
        let missing = length - shorter.len();
        let blocks: Vec<&[Symbol]> = shorter.chunk_by(|one, next| one == next).collect();
        if blocks.len() == missing {
            guesses.push(blocks.iter().flat_map(|block| block.iter().chain(&block[..1])).copied().collect());
        }
        for (place, &letter) in (0..=shorter.len())
            .flat_map(|place| alphabet.iter().map(move |letter| (place, letter)))
            .filter(|_| missing <= 2)
        {
            let longer = with(shorter, place, letter);
            let partners = [place + 1, longer.len() - place, (place + 1 + length / 2).min(longer.len()), longer.len()];
            match missing {
                1 => guesses.push(longer),
                _ => guesses.extend(
                    partners
                        .iter()
                        .flat_map(|&place| alphabet.iter().map(move |&letter| (place, letter)))
                        .map(|(place, letter)| with(&longer, place, letter)),
                ),
            }
        }
    }
    let mut seen = BTreeSet::new();
    guesses.retain(|word| seen.insert(word.clone()));
    guesses
}

pub struct Costs {
    pub rows: Vec<CostRow>,
}

impl Costs {
    pub const USUAL_LENGTH: usize = 24;

    pub fn of(device: &Device, max_length: usize, budget: &Budget) -> Limited<Self> {
        Ok(Self { rows: rows(device, max_length, budget)? })
    }

    fn class(&self, figure: fn(&CostRow) -> u64) -> Option<&'static str> {
        growth_class(&self.rows.iter().map(figure).collect::<Vec<_>>())
    }

    pub fn time_class(&self) -> Option<&'static str> {
        self.class(|row| row.steps)
    }

    pub fn space_class(&self) -> Option<&'static str> {
        self.class(|row| row.space)
    }

    /// With its header.
    pub fn table(&self, device: &Device) -> Vec<Vec<String>> {
        let logarithmic =
            self.rows.iter().take(1).filter_map(|row| row.logarithmic).flat_map(|_| ["log time", "log space"]);
        let header =
            ["n", "steps", "space"].into_iter().chain(logarithmic).chain(["slowest word"]).map(str::to_owned).collect();
        let row = |row: &CostRow| {
            let figures = [row.steps, row.space]
                .into_iter()
                .chain(row.logarithmic.into_iter().flatten())
                .map(|figure| format!("{figure}{}", if row.is_exhaustive { "" } else { "+" }));
            std::iter::once(row.length.to_string()).chain(figures).chain([device.show(&row.slowest)]).collect()
        };
        std::iter::once(header).chain(self.rows.iter().map(row)).collect()
    }

    pub fn sentences(&self) -> Vec<String> {
        let fit = self
            .time_class()
            .zip(self.space_class())
            .map(|(time, space)| format!("Time fits {time} and space fits {space}, on these lengths."));
        let searched = self.rows.iter().find(|row| !row.is_exhaustive).map(|row| {
            format!("From length {} the figures, marked + in the table, are the worst that a search found.", row.length)
        });
        let endless = self
            .rows
            .iter()
            .find_map(|row| row.endless.as_ref())
            .map(|word| format!("Runs that loop or were stopped are left out, as on {word}."));
        std::iter::once(fit.unwrap_or("Too few lengths were measured to fit a class.".to_owned()))
            .chain(searched)
            .chain(endless)
            .collect()
    }
}

fn rows(device: &Device, max_length: usize, budget: &Budget) -> Limited<Vec<CostRow>> {
    let (runner, alphabet) = (device.runner(), device.alphabet());
    let (mut rows, mut slowest) = (Vec::new(), Vec::<Vec<Word>>::new());
    for length in 0..=max_length {
        budget.announce(format!("running words of length {length}"));
        let all: Vec<Word> = alphabet.words_of_length(length).take(MOST_WORDS + 1).collect();
        let is_small = all.len() <= MOST_WORDS;
        let words = if is_small { all } else { guesses(length, &slowest, &alphabet) };
        let (mut runs, mut endless) = (Vec::<(Outcome, Word)>::new(), None);
        let finished = budget.attempt(WORK_PER_LENGTH, |budget| {
            words.into_iter().try_for_each(|word| {
                match Device::trial(&runner, &word, budget)?.filter(|outcome| outcome.ending != Ending::Loops) {
                    Some(outcome) => runs.push((outcome, word)),
                    None => _ = endless.get_or_insert(word),
                }
                Ok(())
            })
        })?;
        runs.sort_by_key(|(outcome, _)| std::cmp::Reverse(outcome.steps));
        let worst =
            |figure: &dyn Fn(&Outcome) -> Option<u64>| runs.iter().filter_map(|(outcome, _)| figure(outcome)).max();
        let Some(((steps, space), (_, word))) =
            worst(&|run| run.steps).map(|steps| (steps, worst(&|run| run.space).unwrap_or(0))).zip(runs.first())
        else {
            break;
        };
        let logarithmic =
            worst(&|run| Some(run.logarithmic?[0])).zip(worst(&|run| Some(run.logarithmic?[1]))).map(Into::into);
        rows.push(CostRow {
            length,
            steps,
            space,
            logarithmic,
            slowest: word.clone(),
            is_exhaustive: is_small && finished.is_some(),
            endless,
        });
        let accepted = runs.iter().filter(|(outcome, _)| outcome.ending == Ending::Accepts).take(1);
        slowest.push(accepted.chain(runs.iter().take(BEAM)).map(|(_, word)| word.clone()).collect());
    }
    Ok(rows)
}
