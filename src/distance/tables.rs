//! The tables of edit distance and of the longest common subsequence, cell by cell and with the way back.

use super::alignment::Alignment;
use super::words::{table, way_back};
use crate::base::{Budget, Limited, Question, Step, Steps, Symbol, Word};

struct Telling {
    title: &'static str,
    borders: &'static str,
    rule: &'static str,
    may_replace: bool,
}

pub fn tell_edit_table(words: [&Word; 2], steps: &mut Steps, budget: &Budget) -> Limited<Alignment> {
    let borders = "A cell is the distance between two prefixes. Against ε, each letter costs 1.";
    let rule = "Take the least of: the cell above + 1, the cell to the left + 1, and the diagonal, + 1 unless the letters match.";
    Telling { title: "Edit distance", borders, rule, may_replace: true }.tell(words, steps, budget)
}

pub fn tell_lcs_table(words: [&Word; 2], steps: &mut Steps, budget: &Budget) -> Limited<Alignment> {
    let borders = "A cell is the length of the longest common subsequence of two prefixes. Against ε it is 0.";
    let rule = "If the letters match, take the diagonal + 1; otherwise the greater of the cells above and to the left.";
    Telling { title: "Longest common subsequence", borders, rule, may_replace: false }.tell(words, steps, budget)
}

impl Telling {
    fn tell(&self, [left, right]: [&Word; 2], steps: &mut Steps, budget: &Budget) -> Limited<Alignment> {
        budget.allow((left.len() + 1).saturating_mul(right.len() + 1), "cells")?;
        let distances = table(left, right, self.may_replace);
        // Without replacing, each letter is either common or costs 1.
        let value = |i: usize, j: usize| if self.may_replace { distances[i][j] } else { (i + j - distances[i][j]) / 2 };
        let heading = |word: &Word, length: usize| Symbol::or_epsilon(length.checked_sub(1).map(|last| word[last]));
        steps.stage(self.title, std::iter::once(String::new()).chain((0..=right.len()).map(|j| heading(right, j))));
        steps.add(|| {
            let top = (1..=right.len()).fold(Step::new(self.borders), |step, j| step.put(0, j + 1, value(0, j)));
            (0..=left.len()).fold(top, |step, i| step.row(i, [heading(left, i), value(i, 0).to_string()]))
        });
        for (i, j) in (1..=left.len()).flat_map(|i| (1..=right.len()).map(move |j| (i, j))) {
            steps.add(|| {
                let (one, other, diagonal, above, beside) = (left[i - 1], right[j - 1], value(i - 1, j - 1), value(i - 1, j), value(i, j - 1));
                let why = match (one == other, self.may_replace) {
                    (true, true) => format!("{one} matches {other}, so the diagonal {diagonal} is kept."),
                    (true, false) => format!("{one} matches {other}, so the diagonal {diagonal} grows by 1."),
                    (false, true) => format!("{one} is not {other}: 1 more than the least of {diagonal} (replace), {above} (delete) and {beside} (insert)."),
                    (false, false) => format!("{one} is not {other}: the greater of {above} and {beside}."),
                };
                let prompt = format!("The cell for {} and {}?", Word::from(&left[..i]), Word::from(&right[..j]));
                let needed = [((i - 1).to_string(), j + 1), (i.to_string(), j)];
                Step::new(why).put(i, j + 1, value(i, j)).ask(Question::text(prompt, value(i, j), self.rule)).after(needed)
            });
        }
        let way = way_back(left, right, &distances, self.may_replace);
        for &((i, j), column) in &way {
            let why = match column.letters {
                [Some(one), Some(other)] if one == other => format!("{one} is common to both, so go diagonally."),
                [Some(one), Some(other)] => format!("Replace {one} by {other}, and go diagonally."),
                [Some(one), None] => format!("Delete {one}, and go up."),
                [_, other] => format!("Insert {}, and go left.", Symbol::or_epsilon(other)),
            };
            steps.add(|| Step::new(format!("The way back. {why}")).put(i, j + 1, format!("{}*", value(i, j))));
        }
        Ok(Alignment(way.into_iter().rev().map(|(_, column)| column).collect()))
    }
}
