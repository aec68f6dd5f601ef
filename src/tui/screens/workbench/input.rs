//! Which commands the workbench offers, and where keys and clicks go.

use crossterm::event::{KeyCode, KeyEvent, MouseEvent, MouseEventKind};
use ratatui::layout::{Position, Rect};

use super::state::{Focus, Workbench};
use super::subject::Subject;
use crate::course::Verdict;
use crate::language::Kind;
use crate::tui::dialogs::{Menu, Page};
use crate::tui::keymap::Command;
use crate::tui::look::Surface;
use crate::tui::screen::{Action, Context, Destination, Mode, Request, Screen};
use crate::tui::screens::documents::{ask_for_file, ask_for_kind};
use crate::tui::screens::practice::open_drill;
use crate::tui::screens::stepper::Source;
use crate::tui::widgets::{scroll_of_key, scroll_of_mouse};

impl Workbench {
    fn scroll(&mut self, pane: Focus, by: (i32, i32)) {
        match pane {
            Focus::Picture => match self.shown_exhibit() {
                Some(exhibit) => exhibit.scroll(by),
                None => self.preview.scroll(by),
            },
            _ => self.report.first_row = self.report.first_row.saturating_add_signed(by.1 as isize),
        }
    }

    fn focus_on(&mut self, pane: Focus) {
        (self.focus, self.is_zoomed) = (pane, self.is_zoomed && pane == Focus::Picture);
        self.builder.take_if(|_| pane != Focus::Picture);
    }
}

impl Screen for Workbench {
    fn commands(&self) -> Vec<Command> {
        if self.builder.is_some() {
            return self.building_commands();
        }
        let exercise = self.subject.exercise();
        let is_solved =
            self.report.grade().is_some_and(|grade| matches!(grade.verdict, Verdict::Correct | Verdict::PassedTests));
        let has_next = self.subject.next_exercise().is_some();
        let is_reference = matches!(self.subject, Subject::Homework);
        let (is_document, exhibit) = (!self.sheet.is_plain(), self.exhibit.as_ref().map(|view| &view.exhibit));
        let offers = [
            (Command::WriteAnswer, is_reference),
            (Command::ReferenceFile, is_reference),
            (Command::Watch, self.word_to_watch().is_some()),
            (Command::Why, self.report.next_clue_gives_answer_away() == Some(false)),
            (Command::Reveal, self.report.next_clue_gives_answer_away() == Some(true)),
            (Command::NextExercise, has_next && is_solved),
            (Command::Check, exercise.is_some() || self.homework.is_some()),
            (Command::NextDrill, self.subject.drill().is_some() && is_solved),
            (Command::Worksheet, exhibit.is_some_and(|exhibit| exhibit.worksheet.is_some())),
            (Command::PlayGame, exhibit.is_some_and(|exhibit| exhibit.game.is_some())),
            (Command::Edit, exercise.is_some()),
            (Command::Hint, self.next_hint().is_some()),
            (Command::OwnPicture, exhibit.is_some() && is_document),
            (Command::RunWord, is_document),
            (Command::Costs, matches!(self.sheet.kind, Some(Kind::Tm | Kind::Ram))),
            (Command::Generations, self.sheet.kind == Some(Kind::LSystem)),
            (Command::PlayPuzzle, self.sheet.kind == Some(Kind::Pcp)),
            (Command::Edit, exercise.is_none()),
            (Command::Construct, exercise.is_none()),
            (Command::Build, self.can_build()),
            (Command::Save, exercise.is_none()),
            (Command::Compare, is_document),
            (
                Command::Table,
                self.preview.shows_machine()
                    || exhibit
                        .is_some_and(|exhibit| exhibit.documents.iter().any(|model| model.state_count().is_some())),
            ),
            (Command::Solution, exercise.is_some_and(|exercise| exercise.solution.is_some())),
            (Command::Export, is_document),
            (Command::Zoom, true),
            (Command::NextExercise, has_next && !is_solved),
            (Command::Save, exercise.is_some()),
            (Command::Construct, exercise.is_some() && is_document),
            (Command::SaveAs, exercise.is_none()),
            (Command::Prompt, exercise.is_some()),
            (Command::Restart, self.subject.original().is_some()),
            (Command::NewDocument, exercise.is_none()),
            (Command::OpenFile, !is_reference),
            (Command::Undo, true),
            (Command::Redo, true),
            (Command::NextPane, true),
        ];
        offers.into_iter().filter(|&(_, is_offered)| is_offered).map(|(command, _)| command).collect()
    }

    fn perform(&mut self, command: Command, cx: &mut Context) {
        match command {
            Command::Build => self.start_building(0, cx),
            Command::Construct => {
                if self.source(cx).is_some() {
                    cx.push(Menu::new(cx.id, "Constructions", self.more_actions()));
                }
            }
            Command::Check => self.check(cx),
            Command::Watch => self.watch(cx),
            Command::Compare | Command::Costs | Command::Generations | Command::PlayPuzzle => self.explore(command, cx),
            Command::Why | Command::Reveal => self.dig_deeper(cx),
            Command::WriteAnswer => self.ask_for_answer(cx),
            Command::ReferenceFile => self.ask_for_reference_file(cx),
            Command::RunWord => self.ask_for_word(cx),
            Command::Export => self.ask_for_format(cx),
            Command::Hint => self.show_hint(cx),
            Command::Solution => self.offer_solution(cx),
            Command::Save => self.save(cx),
            Command::SaveAs => self.ask_where_to_save(cx),
            Command::NewDocument => ask_for_kind(cx),
            Command::OpenFile => ask_for_file::<Self>(cx),
            Command::Edit => self.focus_on(Focus::Editor),
            Command::Table => match self.shown_exhibit() {
                Some(exhibit) => exhibit.switch_view(),
                None => self.preview.machine.prefers_table ^= true,
            },
            Command::OwnPicture => self.prefers_own_picture ^= true,
            Command::Worksheet | Command::PlayGame => self.practise(cx),
            Command::NextDrill => {
                self.subject.drill().into_iter().for_each(|(drill, level)| open_drill::<Self>(drill, level, cx))
            }
            Command::Zoom => (self.focus, self.is_zoomed) = (Focus::Picture, !self.is_zoomed),
            Command::NextPane => self.focus_on([Focus::Picture, Focus::Result, Focus::Editor][self.focus as usize]),
            Command::Restart => {
                let original = self.subject.original().unwrap_or_default().to_owned();
                self.replace_text(&original, cx);
            }
            Command::Prompt => {
                if let Some(exercise) = self.subject.exercise() {
                    cx.push(Page::of_text(
                        &exercise.title,
                        &format!("{}\n\n{}", exercise.prompt, exercise.task.details().join("\n")),
                    ));
                }
            }
            Command::NextExercise => {
                let next =
                    self.subject.next_exercise().map(|(course, exercise)| Destination::Exercise(course, exercise));
                cx.requests.extend(next.map(Request::Replace));
            }
            Command::Undo | Command::Redo => {
                let editor = &mut self.sheet.view.editor;
                let has_changed = if command == Command::Undo { editor.undo() } else { editor.redo() };
                self.edited(has_changed, cx);
            }
            _ => self.build(command, cx),
        }
    }

    fn tick(&mut self, cx: &mut Context) {
        self.poll_answer_file(cx);
        self.offer_split(cx);
        if std::mem::replace(&mut self.is_introduced, true) {
            return;
        }
        match &self.subject {
            Subject::Exercise { course, exercise } => {
                let (course, id) = (course.key.clone(), exercise.id.clone());
                cx.change_settings(move |settings| drop(settings.last_exercise.insert(course.clone(), id.clone())));
            }
            Subject::File { path, .. } => {
                let path = path.clone();
                cx.change_settings(move |settings| settings.remember_file(path.clone()));
                if self.homework.is_some() {
                    self.focus = Focus::Picture;
                    self.check(cx);
                }
            }
            Subject::Untitled(_) | Subject::Homework => {}
        }
    }

    fn key(&mut self, key: KeyEvent, cx: &mut Context) -> bool {
        match (self.focus, key.code) {
            (Focus::Editor, KeyCode::Esc) => self.focus = Focus::Picture,
            _ if self.builder.is_some() => return self.building_key(key),
            (_, KeyCode::Esc) => self.is_zoomed = false,
            (_, KeyCode::BackTab) => self.focus_on([Focus::Result, Focus::Editor, Focus::Picture][self.focus as usize]),
            (Focus::Editor, _) => {
                let Some(has_changed) = self.sheet.view.key(key, &cx.shared.theme) else { return false };
                self.edited(has_changed, cx);
            }
            (pane, _) => return scroll_of_key(key).map(|by| self.scroll(pane, by)).is_some(),
        }
        true
    }

    fn paste(&mut self, text: &str, cx: &mut Context) {
        self.focus_on(Focus::Editor);
        let has_changed = self.sheet.view.editor.paste(text);
        self.edited(has_changed, cx);
    }

    fn mouse(&mut self, event: MouseEvent, cx: &mut Context) {
        let panes =
            [(Focus::Editor, self.editor_area), (Focus::Picture, self.preview.area), (Focus::Result, self.report.area)];
        let Some(&(pane, _)) = panes.iter().find(|(_, area)| area.contains(Position::new(event.column, event.row)))
        else {
            return;
        };
        if let MouseEventKind::Down(_) = event.kind {
            self.focus_on(pane);
        }
        match scroll_of_mouse(event) {
            _ if pane == Focus::Editor => self.sheet.view.mouse(event, &cx.shared.theme),
            Some(by) => self.scroll(pane, by),
            None if pane == Focus::Picture && self.shown_exhibit().is_none() => self.building_mouse(event, cx),
            None => {}
        }
    }

    fn more_actions(&self) -> Vec<Action> {
        self.sheet
            .current()
            .map(|document| {
                Source { document: document.clone(), text: self.sheet.text.clone() }.constructions::<Self>()
            })
            .unwrap_or_default()
    }

    fn mode(&self) -> Mode {
        match self.focus {
            Focus::Editor => Mode::Editing,
            _ if self.builder.is_some() => Mode::Asking,
            _ => Mode::Commands,
        }
    }

    fn notation(&self) -> Option<Kind> {
        self.sheet.kind
    }

    fn draw(&mut self, surface: &mut Surface, area: Rect, cx: &mut Context) {
        self.draw_all(surface, area, cx);
    }
}
