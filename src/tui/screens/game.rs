//! The pumping game, round after round.

use std::sync::Arc;

use crossterm::event::KeyEvent;
use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Margin, Rect};
use ratatui::text::Line;

use crate::course::{Game, Round};
use crate::tui::keymap::Command;
use crate::tui::look::{Surface, styled};
use crate::tui::screen::{Context, Mode, Screen};
use crate::tui::widgets::{Editor, EditorView};

pub struct GameScreen {
    game: Arc<Game>,
    prompt: String,
    moves: Vec<String>,
    /// `None` until the opponent has spoken.
    round: Option<Round>,
    input: EditorView,
    /// Why the last move was refused.
    objection: Option<String>,
}

impl GameScreen {
    pub fn new(game: Arc<Game>, prompt: String) -> Self {
        Self {
            game,
            prompt,
            moves: Vec::new(),
            round: None,
            objection: None,
            input: EditorView::plain(Editor::one_line("")),
        }
    }

    fn play(&self, moves: Vec<String>, cx: &mut Context) {
        let game = self.game.clone();
        cx.task(
            "Thinking",
            move |budget| game.round(&moves, budget).map(|round| (moves, round)),
            |screen: &mut Self, played, _| match played {
                Ok((moves, round)) => {
                    (screen.moves, screen.round, screen.objection) = (moves, Some(round), None);
                    screen.input = EditorView::plain(Editor::one_line(""));
                }
                Err(error) => screen.objection = Some(error.sentences()),
            },
        );
    }
}

impl Screen for GameScreen {
    fn commands(&self) -> Vec<Command> {
        vec![Command::Confirm, Command::StopPlaying]
    }

    fn perform(&mut self, command: Command, cx: &mut Context) {
        match (command, self.round.as_ref().and_then(|round| round.question.as_ref())) {
            (Command::StopPlaying, _) => cx.close(),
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
        let (theme, asked) = (surface.theme, self.round.as_ref().and_then(|round| round.question.clone()));
        let asked = Line::styled(asked.unwrap_or("Enter starts another round.".to_owned()), theme.title);
        let objection = self.objection.iter().map(|objection| Line::styled(format!("✗ {objection}"), theme.bad));
        let said = surface.wrapped(&objection.chain([asked]).collect::<Vec<_>>(), area.width - 4);
        let [top, bottom] =
            Layout::vertical([Fill(1), Length((said.len() as u16 + 3).min(area.height / 2))]).areas(area);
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
        surface.rows(question, &said, &mut 0);
        surface.row(input, 0, styled("›", theme.key));
        self.input.draw(surface, Rect { x: input.x + 2, width: input.width.saturating_sub(2), ..input }, &[], true);
    }
}
