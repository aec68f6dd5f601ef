//! The result pane: errors in the text, then the last verdict, then the hints asked for.

use ratatui::layout::Rect;
use ratatui::text::Line;

use crate::course::{Clue, Grade, Verdict};
use crate::tui::look::{Theme, styled};

#[derive(Default)]
pub struct Report {
    grade: Option<Grade>,
    /// Whether the text has changed since it was graded.
    is_stale: bool,
    /// Empty until they are asked for.
    clues: Vec<Clue>,
    clues_shown: usize,
    hints: Vec<String>,
    /// Whether a hint was asked for after the last verdict, and so comes first.
    hint_is_newer: bool,
    pub first_row: usize,
    pub area: Rect,
}

impl Report {
    pub fn grade(&self) -> Option<&Grade> {
        self.grade.as_ref()
    }

    pub fn show_grade(&mut self, grade: Grade) {
        (self.grade, self.is_stale, self.hint_is_newer, self.first_row) = (Some(grade), false, false, 0);
        (self.clues, self.clues_shown) = (Vec::new(), 0);
    }

    pub fn has_clues(&self) -> bool {
        !self.clues.is_empty()
    }

    pub fn take_clues(&mut self, clues: Vec<Clue>) {
        self.clues = clues;
        if self.clues.is_empty() {
            let sentence = "No single cause was found. Watch the counterexample to see where it goes wrong.".to_owned();
            self.clues.push(Clue { sentence, ..Clue::default() });
        }
        self.show_next_clue();
    }

    pub fn show_next_clue(&mut self) {
        (self.clues_shown, self.hint_is_newer, self.first_row) = (self.clues.len().min(self.clues_shown + 1), false, 0);
    }

    /// `None` if there is no more to say.
    pub fn next_clue_gives_answer_away(&self) -> Option<bool> {
        self.grade.as_ref().filter(|grade| grade.mistake.is_some() && !self.is_stale)?;
        if self.has_clues() { self.clues.get(self.clues_shown).map(|clue| clue.gives_answer_away) } else { Some(false) }
    }

    /// The clue to light in the picture.
    pub fn latest_clue(&self) -> Option<&Clue> {
        self.clues[..self.clues_shown].last().filter(|_| !self.is_stale)
    }

    /// Whether the verdict has already quoted this.
    pub fn quotes(&self, sentence: &str) -> bool {
        !self.is_stale && self.grade.iter().flat_map(|grade| &grade.feedback).any(|own| own.contains(sentence))
    }

    pub fn hint_count(&self) -> usize {
        self.hints.len()
    }

    pub fn add_hint(&mut self, hint: String) {
        self.hints.push(hint);
        (self.hint_is_newer, self.first_row) = (true, 0);
    }

    /// A counterexample stays in view while it is being fixed; praise for an older text does not.
    pub fn note_edit(&mut self) {
        self.grade.take_if(|grade| grade.verdict != Verdict::Incorrect);
        (self.is_stale, self.first_row) = (true, 0);
    }

    pub fn paragraphs(&self, theme: &Theme) -> Vec<Line<'static>> {
        let verdict = self.grade.iter().flat_map(|grade| {
            let (mark, style) = match grade.verdict {
                _ if self.is_stale => ("  Before your edit: ", theme.dim),
                Verdict::Correct => ("✓ ", theme.good),
                Verdict::Incorrect => ("✗ ", theme.bad),
                Verdict::PassedTests => ("≈ ", theme.unsure),
                Verdict::GaveUp => ("? ", theme.unsure),
            };
            grade.feedback.iter().enumerate().map(move |(index, sentence)| match index {
                0 => Line::from(vec![styled(mark, style), styled(sentence, style)]),
                _ => Line::styled(format!("  {sentence}"), if self.is_stale { theme.dim } else { theme.text }),
            })
        });
        let clues = self.clues[..self.clues_shown]
            .iter()
            .rev()
            .map(|clue| Line::from(vec![styled("→ ", theme.key), clue.sentence.clone().into()]));
        let verdict = clues.chain(verdict);
        let hints = self.hints.iter().rev().map(|hint| Line::from(vec![styled("? ", theme.key), hint.clone().into()]));
        let is_solved = self.grade.as_ref().is_some_and(|grade| grade.verdict == Verdict::Correct);
        if is_solved && !self.hint_is_newer {
            verdict.collect()
        } else if self.hint_is_newer {
            hints.chain(verdict).collect()
        } else {
            verdict.chain(hints).collect()
        }
    }
}
