//! Building a machine in its diagram or table. Each action is one edit of the text, so it undoes in one step.

use crossterm::event::{KeyEvent, MouseButton, MouseEvent, MouseEventKind};
use ratatui::layout::Position;

use super::state::{Builder, Focus, Workbench};
use crate::formats::text::{Edit, Outline, WrittenMove, apply_edit};
use crate::language::Kind;
use crate::tui::dialogs::{Menu, Prompt};
use crate::tui::keymap::Command;
use crate::tui::screen::{Action, Context, callback};
use crate::tui::widgets::{Hit, scroll_of_key};

/// Larger machines are better edited as text.
const MOST_STATES: usize = 200;

impl Workbench {
    pub(super) fn can_build(&self) -> bool {
        match self.sheet.document.as_ref() {
            Some(document) if document.model.device().is_some() => false,
            Some(document) => document.model.state_count().is_some_and(|count| count <= MOST_STATES),
            None => matches!(self.sheet.kind, Some(Kind::Dfa | Kind::Nfa | Kind::Pda)),
        }
    }

    fn outline(&self) -> Outline {
        self.sheet.current().and_then(|document| Outline::of(&document.model)).unwrap_or_default()
    }

    fn chosen(&self) -> Option<String> {
        self.outline().states.get_index(self.builder?.chosen).cloned()
    }

    pub(super) fn start_building(&mut self, chosen: usize, cx: &mut Context) {
        if self.sheet.is_blank() || self.source(cx).is_some() {
            (self.builder, self.focus) = (Some(Builder { chosen, drag: None }), Focus::Picture);
        }
    }

    pub(super) fn building_commands(&self) -> Vec<Command> {
        use Command::*;
        let on_state = [AddMove, ToggleAccepting, ToggleStart, RemoveMove, RenameState, DeleteState]
            .into_iter()
            .filter(|_| self.sheet.current().is_some());
        [AddState].into_iter().chain(on_state).chain([Table, Undo, Redo, Help, StopBuilding]).collect()
    }

    /// Makes the edit, and then chooses the state with this name.
    fn edit(&mut self, edit: &Edit, then_chosen: Option<String>, cx: &mut Context) {
        match apply_edit(&self.sheet.text, &self.sheet.context, edit) {
            Ok(text) => self.replace_text(&text, cx),
            Err(reason) => return cx.say(reason),
        }
        let chosen = then_chosen.and_then(|name| self.outline().states.get_index_of(&name)).unwrap_or(0);
        self.builder = self.builder.map(|_| Builder { chosen, drag: None });
    }

    fn free_name(&self) -> String {
        let states = self.outline().states;
        (0..).map(|number| format!("q{number}")).find(|name| !states.contains(name)).unwrap_or_default()
    }

    pub(super) fn build(&mut self, command: Command, cx: &mut Context) {
        match (command, self.chosen()) {
            (Command::StopBuilding, _) => self.builder = None,
            (Command::AddState, _) => self.edit(&Edit::AddState(self.free_name()), Some(self.free_name()), cx),
            (Command::ToggleStart, Some(state)) => self.edit(&Edit::ToggleStart(state.clone()), Some(state), cx),
            (Command::ToggleAccepting, Some(state)) => {
                self.edit(&Edit::ToggleAccepting(state.clone()), Some(state), cx)
            }
            (Command::DeleteState, Some(state)) => self.edit(&Edit::DeleteState(state), None, cx),
            (Command::AddMove, Some(state)) => self.ask_for_target(state, None, Vec::new(), cx),
            (Command::RemoveMove, Some(state)) => cx.push(Menu::new(
                cx.id,
                format!("Remove a move from {state}"),
                self.removals(|rule| rule.from == state),
            )),
            (Command::RenameState, Some(old)) => {
                let (title, suggestion) = (format!("Rename {old}"), old.clone());
                let rename = |workbench: &mut Self, new: String, cx: &mut Context| {
                    workbench.edit(&Edit::Rename { old, new: new.clone() }, Some(new), cx)
                };
                cx.push(Prompt::new(cx, title, "Its new name.", rename).suggesting(&suggestion));
            }
            _ => {}
        }
    }

    fn removals(&self, is_listed: impl Fn(&WrittenMove) -> bool) -> Vec<Action> {
        let action = |rule: WrittenMove| {
            let (title, from) = (format!("Remove {rule}"), rule.from.clone());
            Action::new(
                title,
                "",
                callback(|workbench: &mut Self, cx| workbench.edit(&Edit::RemoveMove(rule), Some(from), cx)),
            )
        };
        self.outline().moves.into_iter().filter(is_listed).map(action).collect()
    }

    /// `more` are further entries for the menu.
    fn ask_for_target(&self, from: String, label: Option<String>, more: Vec<Action>, cx: &mut Context) {
        let action = |(to, detail): (String, &str)| {
            let (from, label) = (from.clone(), label.clone());
            Action::new(
                to.clone(),
                detail,
                callback(|workbench: &mut Self, cx| workbench.add_move(from, label, to, cx)),
            )
        };
        let targets =
            self.outline().states.into_iter().map(|state| (state, "")).chain([(self.free_name(), "a new state")]);
        let title =
            format!("A move from {from}{}, to", label.as_ref().map(|label| format!(" on {label}")).unwrap_or_default());
        cx.push(Menu::new(cx.id, title, targets.map(action).chain(more).collect()));
    }

    fn add_move(&mut self, from: String, label: Option<String>, to: String, cx: &mut Context) {
        let Some(label) = label else {
            let explanation = match self.sheet.kind {
                Some(Kind::Pda) => "What it reads, pops and pushes, as in a,Z/AZ. Write eps for nothing.",
                Some(Kind::Dfa | Kind::Nfa) => "The symbols that it reads, as in a or a,b. Write eps for none.",
                _ => "What it reads, a slash, and what it writes, as on an edge of the diagram.",
            };
            let title = format!("A move from {from} to {to}");
            let (text, context, ends) =
                (self.sheet.text.clone(), self.sheet.context.clone(), (from.clone(), to.clone()));
            let check = move |label: &str| {
                apply_edit(
                    &text,
                    &context,
                    &Edit::AddMove { from: ends.0.clone(), label: label.to_owned(), to: ends.1.clone() },
                )
                .map(drop)
            };
            let then = |workbench: &mut Self, label, cx: &mut Context| workbench.add_move(from, Some(label), to, cx);
            return cx.push(Prompt::new(cx, title, explanation, then).checking(check));
        };
        let before = self.outline().moves;
        self.edit(&Edit::AddMove { from: from.clone(), label, to }, Some(from), cx);
        if let Some(replaced) = before.difference(&self.outline().moves).next() {
            cx.say(format!("A DFA has one move on each symbol, so this replaces {replaced}. Ctrl+Z brings it back."));
        }
    }

    pub(super) fn building_key(&mut self, key: KeyEvent) -> bool {
        let last = self.outline().states.len().saturating_sub(1);
        let moved = scroll_of_key(key).zip(self.builder.as_mut());
        moved
            .map(|(way, builder)| builder.chosen = self.preview.machine.neighbour(builder.chosen, way).min(last))
            .is_some()
    }

    pub(super) fn building_mouse(&mut self, event: MouseEvent, cx: &mut Context) {
        if !self.can_build() || self.sheet.current().is_none() {
            return;
        }
        let (hit, states) = (self.preview.machine.hit(Position::new(event.column, event.row)), self.outline().states);
        let name = |state: usize| states.get_index(state).cloned().unwrap_or_default();
        match (event.kind, hit, self.builder) {
            (MouseEventKind::Down(button), Some(Hit::State(chosen)), _) => {
                self.builder = Some(Builder { chosen, drag: Some(false) });
                if button == MouseButton::Right {
                    let action = |command: Command| {
                        Action::new(
                            command.entry().description,
                            command.key_name(),
                            callback(move |workbench: &mut Self, cx| workbench.build(command, cx)),
                        )
                    };
                    cx.push(Menu::new(
                        cx.id,
                        name(chosen),
                        self.building_commands().into_iter().take(7).map(action).collect(),
                    ));
                }
            }
            (MouseEventKind::Down(_), Some(Hit::Edge(from, to)), Some(_)) => {
                cx.push(Menu::new(
                    cx.id,
                    "Remove a move",
                    self.removals(|rule| rule.from == name(from) && rule.to == name(to)),
                ));
            }
            (MouseEventKind::Down(_), Some(Hit::Cell(from, column)), Some(_)) => {
                let label = self.sheet.current().filter(|document| document.model.is_finite_state()).map(|_| column);
                let removals = self.removals(|rule| {
                    rule.from == name(from) && label.as_ref().is_none_or(|label| rule.reads.trim_matches('\'') == label)
                });
                self.ask_for_target(name(from), label, removals, cx);
            }
            (MouseEventKind::Drag(_), _, Some(builder)) => {
                self.builder = Some(Builder { drag: builder.drag.map(|_| true), ..builder })
            }
            (MouseEventKind::Up(_), hit, Some(Builder { chosen, drag })) => {
                self.builder = Some(Builder { chosen, drag: None });
                match hit.filter(|_| drag == Some(true)) {
                    Some(Hit::State(to)) => self.add_move(name(chosen), None, name(to), cx),
                    None if drag == Some(true) => self.add_move(name(chosen), None, self.free_name(), cx),
                    _ => {}
                }
            }
            _ => {}
        }
    }
}
