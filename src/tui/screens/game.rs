//! The pumping game, round after round.

use std::sync::Arc;

use crossterm::event::KeyEvent;
use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Margin, Rect};
use ratatui::text::Line;

use crate::course::{Game, Round};
use crate::tui::keymap::Command;
use crate::tui::look::Surface;
use crate::tui::screen::{Context, Mode, Screen};
use crate::tui::widgets::{Editor, EditorView};

pub struct GameScreen {
    game: Arc<Game>,
    prompt: String,
    moves: Vec<String>,
    /// `None` until the opponent has spoken.
    round: Option<Round>,
    input: EditorView,
}

impl GameScreen {
    pub fn new(game: Arc<Game>, prompt: String) -> Self {
        Self { game, prompt, moves: Vec::new(), round: None, input: EditorView::plain(Editor::one_line("")) }
    }

    fn play(&self, moves: Vec<String>, cx: &mut Context) {
        let game = self.game.clone();
        cx.task(
            "Thinking",
            move |budget| game.round(&moves, budget).map(|round| (moves, round)),
            |screen: &mut Self, played, cx| match played {
                Ok((moves, round)) => {
                    (screen.moves, screen.round, screen.input) =
                        (moves, Some(round), EditorView::plain(Editor::one_line("")))
                }
                Err(error) => cx.say(error.sentences()),
            },
        );
    }
}

impl Screen for GameScreen {
    fn commands(&self) -> Vec<Command> {
        vec![Command::Confirm, Command::Cancel]
    }

    fn perform(&mut self, command: Command, cx: &mut Context) {
        match (command, self.round.as_ref().and_then(|round| round.question.as_ref())) {
            (Command::Cancel, _) => cx.close(),
            (_, Some(_)) => self.play([&self.moves[..], &[self.input.editor.text()]].concat(), cx),
            (_, None) => self.play(Vec::new(), cx),
        }
    }

    fn tick(&mut self, cx: &mut Context) {
        if self.round.is_none() {
            self.play(Vec::new(), cx);
        }
    }

    fn key(&mut self, key: KeyEvent, _: &mut Context) -> bool {
        self.input.editor.key(key).is_some()
    }

    fn paste(&mut self, text: &str, _: &mut Context) {
        self.input.editor.paste(text);
    }

    fn mode(&self) -> Mode {
        Mode::Asking
    }

    fn draw(&mut self, surface: &mut Surface, area: Rect, _: &mut Context) {
        let (theme, [top, bottom]) = (surface.theme, Layout::vertical([Fill(1), Length(5)]).areas(area));
        let style = |line: &String| {
            if line.starts_with('✓') {
                theme.good
            } else if line.starts_with('✗') {
                theme.bad
            } else {
                theme.text
            }
        };
        let story = self
            .round
            .iter()
            .flat_map(|round| &round.story)
            .flat_map(|line| [Line::default(), Line::styled(line.clone(), style(line))]);
        let inside = surface.pane(top, "The pumping game", false).inner(Margin::new(1, 0));
        let rows = surface.wrapped(
            &std::iter::once(Line::styled(self.prompt.clone(), theme.dim)).chain(story).collect::<Vec<_>>(),
            inside.width,
        );
        surface.rows(inside, &rows, &mut rows.len().saturating_sub(inside.height.into()));
        let [question, input] = Layout::vertical([Fill(1), Length(1)])
            .areas(surface.pane(bottom, "Your move", true).inner(Margin::new(1, 0)));
        let asked = self.round.as_ref().and_then(|round| round.question.clone());
        surface.text(question, &[Line::styled(asked.unwrap_or("Enter starts another round.".to_owned()), theme.title)]);
        self.input.draw(surface, input, &[], true);
    }
}
