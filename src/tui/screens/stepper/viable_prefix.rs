//! A word that a grammar does not derive: how far the grammar can follow it, letter by letter.

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Margin, Rect};

use super::scene::{Ask, Judging, Reply, Scene, Tone, judging};
use crate::base::{Question, Symbol, Word, phrase};
use crate::context_free::Grammar;
use crate::language::explain_failed_parse;
use crate::tui::look::Surface;
use crate::tui::screen::Context;
use crate::tui::widgets::{draw_input, grammar_lines};

pub struct ViablePrefixScene {
    pub grammar: Grammar,
    pub word: Word,
    pub viable: usize,
    pub expected: Vec<Symbol>,
    pub first_row: usize,
}

impl ViablePrefixScene {
    fn prefix(&self, length: usize) -> Word {
        self.word.iter().take(length).copied().collect()
    }

    fn question(&self, step: usize) -> Option<Question> {
        let prompt = match step < self.word.len() {
            true => format!("Does some word of the grammar begin with {}?", self.prefix(step + 1)),
            false => format!("Does the grammar derive {} itself?", self.word),
        };
        (step <= self.viable)
            .then(|| Question::either(prompt, ["yes", "no"], step < self.viable, &self.sentence(step + 1).1))
    }
}

impl Scene for ViablePrefixScene {
    type Advance = ();

    fn title(&self) -> String {
        format!("No derivation of {}", phrase::shortened(&self.word.to_string(), 60))
    }

    fn last_step(&self) -> usize {
        self.viable + 1
    }

    fn sentence(&self, step: usize) -> (Tone, String) {
        match step {
            0 => (Tone::Plain, "The grammar does not derive this word. Step on to see how far it gets.".to_owned()),
            _ if step <= self.viable => {
                (Tone::Plain, format!("Some word of the grammar begins with {}.", self.prefix(step)))
            }
            _ => (Tone::Rejects, explain_failed_parse(&self.grammar, &self.word, self.viable, &self.expected)),
        }
    }

    fn draw(&mut self, surface: &mut Surface, area: Rect, step: usize, _: &mut Context) {
        let [input, rules] = Layout::vertical([Length(2), Fill(1)]).areas(area);
        draw_input(surface, input, &self.word, step.min(self.viable));
        let inside = surface.pane(rules, "Rules", false).inner(Margin::new(1, 0));
        let rows = surface.wrapped(&grammar_lines(&self.grammar, surface.theme, |_| false), inside.width);
        surface.rows(inside, &rows, &mut self.first_row);
    }

    fn scroll(&mut self, (_, by): (i32, i32)) {
        self.first_row = self.first_row.saturating_add_signed(by as isize);
    }

    fn ask(&self, step: usize) -> Option<Ask> {
        self.question(step).map(Ask::from)
    }

    fn judge(&self, step: usize, reply: Reply) -> Judging<()> {
        judging(self.question(step), reply)
    }
}
