//! A decision procedure for languages within w1* w2* … wk*: compare the sets of exponents.

use crate::base::{Budget, Limited, Random, Word, WordSets};
use crate::context_free::Blocks;
use crate::language::Language;
use crate::regular::{NumberSet, Relation};

const MOST_BLOCKS: usize = 8;
/// The blocks are guessed from words of about this length first, in which the repeats show.
const SAMPLE_LENGTHS: std::ops::Range<usize> = 22..28;

pub enum Decision {
    Equal,
    /// A shortest word that tells them apart.
    Differ(Word),
    NotBounded,
}

pub fn decide(languages: [&Language; 2], budget: &Budget) -> Limited<Decision> {
    let Some(blocks) = common_blocks(languages, budget)? else { return Ok(Decision::NotBounded) };
    let Some((left, right)) = languages[0].exponents(&blocks, budget)?.zip(languages[1].exponents(&blocks, budget)?)
    else {
        return Ok(Decision::NotBounded);
    };
    let mut differing = left.combined(&right, |one, other| one != other, budget)?;
    let lengths: Vec<i64> = blocks.0.iter().map(|block| block.len() as i64).collect();
    let mut shortest = None;
    while let Some(exponents) = differing.member(budget)? {
        let word = shortest.insert(blocks.word(&exponents, budget)?);
        let shorter = NumberSet::linear(&lengths, Relation::AtMost, word.len() as i64 - 1, budget)?;
        differing = differing.combined(&shorter, |one, other| one && other, budget)?;
    }
    Ok(shortest.map_or(Decision::Equal, Decision::Differ))
}

/// Blocks within which both languages are proved to lie.
fn common_blocks(languages: [&Language; 2], budget: &Budget) -> Limited<Option<Blocks>> {
    let mut blocks = languages.iter().find_map(|language| language.written_blocks()).unwrap_or_default();
    let (mut random, mut sets) = (Random::seeded(0), WordSets::default());
    for language in languages.into_iter().filter(|language| language.written_blocks().is_none()) {
        let mut slices = language.slices();
        let mut samples = Vec::new();
        for length in SAMPLE_LENGTHS.cycle().take(4 * SAMPLE_LENGTHS.len()) {
            let Some(word) = slices.sample(length, &mut sets, &mut random, budget)? else { continue };
            let mut alone = Blocks::default();
            alone.admit(&word, budget)?;
            if alone.0.len() > MOST_BLOCKS {
                return Ok(None);
            }
            samples.push(word);
        }
        // A word whose runs are all long shows the blocks best.
        samples.sort_by_key(|word| word.chunk_by(|one, other| one == other).filter(|run| run.len() < 3).count());
        for word in &samples {
            blocks.admit(word, budget)?;
            if blocks.0.len() > MOST_BLOCKS {
                return Ok(None);
            }
        }
    }
    for language in languages {
        while let Some(stray) = language.candidate_outside(&blocks.automaton(language.alphabet(), budget)?, budget)? {
            blocks.admit(&stray, budget)?;
            if blocks.0.len() > MOST_BLOCKS {
                return Ok(None);
            }
        }
    }
    Ok(Some(blocks).filter(|blocks| !blocks.0.is_empty()))
}
