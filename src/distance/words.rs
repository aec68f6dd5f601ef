//! Aligns two words in linear memory: Hirschberg's halving, over rows computed 64 cells at a time.

use rustc_hash::FxHashMap;

use super::alignment::{Alignment, Column};
use crate::base::{Budget, Limited, Symbol};

/// Up to this many cells the whole table is filled.
const SMALL: usize = 1024;
const WORTH_A_THREAD: usize = 4_000_000;

/// The table of distances between prefixes.
pub fn table(left: &[Symbol], right: &[Symbol], may_replace: bool) -> Vec<Vec<usize>> {
    let mut rows = vec![(0..=right.len()).collect::<Vec<_>>()];
    for (done, &letter) in left.iter().enumerate() {
        let (above, mut row) = (&rows[done], vec![done + 1]);
        for (place, &other) in right.iter().enumerate() {
            let diagonal = above[place] + replacing_cost(letter, other, may_replace);
            row.push(diagonal.min(above[place + 1] + 1).min(row[place] + 1));
        }
        rows.push(row);
    }
    rows
}

fn replacing_cost(one: Symbol, other: Symbol, may_replace: bool) -> usize {
    usize::from(one != other) * if may_replace { 1 } else { 3 }
}

/// The columns of a cheapest alignment from the last to the first, each with the cell at which it ends.
pub fn way_back(
    left: &[Symbol],
    right: &[Symbol],
    table: &[Vec<usize>],
    may_replace: bool,
) -> Vec<((usize, usize), Column)> {
    let (mut way, mut i, mut j) = (Vec::new(), left.len(), right.len());
    while i + j > 0 {
        let column = if i > 0
            && j > 0
            && table[i][j] == table[i - 1][j - 1] + replacing_cost(left[i - 1], right[j - 1], may_replace)
        {
            Column::new(Some(left[i - 1]), Some(right[j - 1]), i64::from(left[i - 1] != right[j - 1]))
        } else if i > 0 && table[i][j] == table[i - 1][j] + 1 {
            Column::new(Some(left[i - 1]), None, 1)
        } else {
            Column::new(None, Some(right[j - 1]), 1)
        };
        way.push(((i, j), column));
        (i, j) = (i - usize::from(column.letters[0].is_some()), j - usize::from(column.letters[1].is_some()));
    }
    way
}

/// The last row of the table. Letters are numbers below `letters`; each band of 64 rows passes on the differences
/// along its lower edge (Myers for edit distance, Allison–Dix for common subsequences).
fn last_row(left: &[u32], right: &[u32], masks: &mut [u64], may_replace: bool) -> Vec<i64> {
    let mut differences = vec![1_i8; right.len()];
    for band in left.chunks(64) {
        band.iter().zip(0..).for_each(|(&letter, bit)| masks[letter as usize] |= 1 << bit);
        let (top, mut plus, mut minus) = (1 << (band.len() - 1), u64::MAX, 0_u64);
        for (difference, &letter) in differences.iter_mut().zip(right) {
            let (matches, falls) = (masks[letter as usize], u64::from(*difference < 0));
            if may_replace {
                let vertical = matches | minus;
                let horizontal = (((matches | falls) & plus).wrapping_add(plus) ^ plus) | matches | falls;
                let (up, down) = (minus | !(horizontal | plus), plus & horizontal);
                let (shifted_up, shifted_down) = (up << 1 | u64::from(*difference > 0), down << 1 | falls);
                *difference = i8::from(up & top != 0) - i8::from(down & top != 0);
                (plus, minus) = (shifted_down | !(vertical | shifted_up), shifted_up & vertical);
            } else {
                let sum = u128::from(plus) + u128::from(plus & matches) + u128::from(falls);
                *difference = 1 - 2 * (sum >> 64) as i8;
                plus = sum as u64 | (plus & !matches);
            }
        }
        band.iter().for_each(|&letter| masks[letter as usize] = 0);
    }
    let first = left.len() as i64;
    std::iter::once(first)
        .chain(differences.iter().scan(first, |sum, &step| {
            *sum += i64::from(step);
            Some(*sum)
        }))
        .collect()
}

pub fn align_words(left: &[Symbol], right: &[Symbol], may_replace: bool, budget: &Budget) -> Limited<Alignment> {
    let mut numbers = FxHashMap::default();
    let [one, other] = [left, right].map(|word| {
        let number = |&letter| {
            let next = numbers.len() as u32;
            *numbers.entry(letter).or_insert(next)
        };
        word.iter().map(number).collect::<Vec<u32>>()
    });
    let (mut masks, mut columns, mut pending) =
        (vec![0; numbers.len()], Vec::new(), vec![(0..left.len(), 0..right.len())]);
    while let Some((rows, span)) = pending.pop() {
        budget.spend((rows.len() / 64 + 1).saturating_mul(span.len()) / 4 + 1)?;
        if rows.len() <= 1 || rows.len().saturating_mul(span.len()) <= SMALL {
            let (left, right) = (&left[rows], &right[span]);
            columns.extend(
                way_back(left, right, &table(left, right, may_replace), may_replace)
                    .into_iter()
                    .rev()
                    .map(|(_, column)| column),
            );
            continue;
        }
        let middle = rows.start + rows.len() / 2;
        let backwards = |letters: &[u32]| letters.iter().rev().copied().collect::<Vec<_>>();
        let upper = |masks: &mut [u64]| last_row(&one[rows.start..middle], &other[span.clone()], masks, may_replace);
        let lower = |masks: &mut [u64]| {
            last_row(&backwards(&one[middle..rows.end]), &backwards(&other[span.clone()]), masks, may_replace)
        };
        let (upper, lower) = std::thread::scope(|scope| {
            let is_large = rows.len().saturating_mul(span.len()) > WORTH_A_THREAD;
            let helper = is_large
                .then(|| std::thread::Builder::new().spawn_scoped(scope, || lower(&mut vec![0; numbers.len()])).ok())
                .flatten();
            (upper(&mut masks), helper.and_then(|helper| helper.join().ok()).unwrap_or_else(|| lower(&mut masks)))
        });
        let cut = span.start + (0..=span.len()).min_by_key(|&cut| upper[cut] + lower[span.len() - cut]).unwrap_or(0);
        pending.extend([(middle..rows.end, cut..span.end), (rows.start..middle, span.start..cut)]);
    }
    Ok(Alignment(columns))
}
