//! Checking, running, hints and the solution.

use std::sync::Arc;

use ratatui::text::Line;

use super::state::Workbench;
use crate::base::Word;
use crate::computation::Device;
use crate::course::saved::Standing;
use crate::course::{Answer, CheckError, Exercise, Grade, clues};
use crate::formats::Diagnostic;
use crate::language::Model;
use crate::tui::dialogs::{Menu, Page};
use crate::tui::keymap::Command;
use crate::tui::look::styled;
use crate::tui::screen::{Action, Callback, Context, callback};
use crate::tui::screens::comparison::ComparisonScreen;
use crate::tui::screens::costs::CostScreen;
use crate::tui::screens::exporting::{DerivedWord, Export};
use crate::tui::screens::game::GameScreen;
use crate::tui::screens::puzzle::PuzzleScreen;
use crate::tui::screens::stepper::{HandIn, Source, open_worksheet, show_generations};

impl Workbench {
    pub(super) fn check(&mut self, cx: &mut Context) {
        let (text, kind) = (self.sheet.text.clone(), self.sheet.kind);
        if let Some(homework) = self.homework.clone() {
            cx.task(
                "Checking",
                move |budget| homework.reference.check(Answer { kind, ..(*text).into() }, budget),
                Self::show_outcome,
            );
        } else if let Some(exercise) = self.subject.exercise().cloned() {
            cx.task("Checking", move |budget| exercise.task.check((*text).into(), budget), Self::show_outcome);
        }
    }

    pub(super) fn dig_deeper(&mut self, cx: &mut Context) {
        let Some(mistake) = self.report.grade().and_then(|grade| grade.mistake.clone()) else { return };
        if self.report.has_clues() {
            return self.report.show_next_clue();
        }
        cx.task(
            "Looking for the cause",
            move |budget| clues(&mistake, budget),
            |workbench: &mut Self, found, cx| match found {
                Ok(found) => workbench.report.take_clues(found),
                Err(limit) => cx.say(limit.to_string()),
            },
        );
    }

    fn show_outcome(&mut self, outcome: Result<Grade, CheckError>, cx: &mut Context) {
        match outcome {
            Ok(grade) => {
                let verdict = grade.verdict;
                self.change_record(cx, move |record| record.note_verdict(verdict));
                self.report.show_grade(grade);
            }
            Err(CheckError::Answer(_)) if self.sheet.is_blank() => {
                cx.say("There is nothing to check yet. Press e and write your answer.")
            }
            Err(CheckError::Answer(errors)) => {
                let told = |error: &Diagnostic| match self.sheet.is_plain() {
                    true => error.sentences(),
                    false => format!("Line {}: {}", error.span.position(&self.sheet.text).0, error.sentences()),
                };
                cx.say(format!(
                    "The answer cannot be checked until it can be read. {}",
                    errors.first().map(told).unwrap_or_default()
                ))
            }
            Err(error) => {
                cx.say(self.subject.exercise().map_or_else(|| error.sentences(), |exercise| exercise.describe(&error)))
            }
        }
    }

    /// Says why not, if there is nothing to run.
    pub(super) fn source(&self, cx: &mut Context) -> Option<Source> {
        let source =
            self.sheet.current().map(|document| Source { document: document.clone(), text: self.sheet.text.clone() });
        if source.is_none() {
            cx.say(if self.sheet.is_blank() {
                "Write something first: press e."
            } else {
                "Fix the error in the text first: press e."
            });
        }
        source
    }

    /// Opens the exercise's worksheet or game.
    pub(super) fn practise(&mut self, cx: &mut Context) {
        let Some((view, exercise)) = self.exhibit.as_ref().zip(self.subject.exercise()) else { return };
        if let Some((construction, operands)) = &view.exhibit.worksheet {
            let hand_in =
                exercise.task.answer_kind().map(|kind| HandIn { kind, owner: cx.id, take: Self::take_worked_result });
            open_worksheet::<Self>(construction, operands.clone(), hand_in, cx);
        }
        view.exhibit.game.iter().for_each(|game| cx.push(GameScreen::new(game.clone(), exercise.prompt.clone())));
    }

    /// Steps that Kleene made for the learner are part of the solution.
    fn take_worked_result(text: String, is_own_work: bool) -> Callback {
        callback(move |workbench: &mut Self, cx| {
            if !is_own_work {
                workbench.change_record(cx, |record| record.reach(Standing::SolutionViewed));
            }
            workbench.replace_text(&text, cx);
            workbench.check(cx);
        })
    }

    /// Opens a screen of its own on the document.
    pub(super) fn explore(&mut self, command: Command, cx: &mut Context) {
        let Some(model) = self.source(cx).map(|source| source.document.model.clone()) else { return };
        match model {
            _ if command == Command::Compare => ComparisonScreen::ask::<Self>(Some(model), cx),
            Model::Device(Device::LSystem(system)) => show_generations(&system, cx),
            Model::Device(Device::Post(puzzle)) => cx.push(PuzzleScreen::new(puzzle)),
            _ => CostScreen::open::<Self>(model, cx),
        }
    }

    pub(super) fn ask_for_format(&mut self, cx: &mut Context) {
        if let Some(Source { document, .. }) = self.source(cx) {
            let word = DerivedWord::Open(self.last_word.clone());
            Export { model: document.model.clone(), name: self.file_name().into(), word }.ask_for_format::<Self>(cx);
        }
    }

    pub(super) fn ask_for_word(&mut self, cx: &mut Context) {
        if let Some(source) = self.source(cx) {
            source.ask(&self.last_word, cx, |workbench: &mut Self, typed, _| workbench.last_word = typed);
        }
    }

    pub(super) fn word_to_watch(&self) -> Option<&Word> {
        self.report.grade()?.word_to_watch()
    }

    pub(super) fn watch(&mut self, cx: &mut Context) {
        if let Some((word, source)) = self.word_to_watch().cloned().zip(self.source(cx)) {
            let moral = self.report.grade().and_then(|grade| match &grade.counterexample {
                Some(found) => Some(format!(
                    "But the word {} in the language you were asked for.",
                    if found.should_accept { "is" } else { "is not" }
                )),
                None => grade.wrong_input.as_ref().and(grade.feedback.first().cloned()),
            });
            self.last_word = source.document.model.spell(&word);
            source.open(word, moral, cx, |_: &mut Self, _| {});
        }
    }

    pub(super) fn next_hint(&self) -> Option<String> {
        let (hints, shown) = (&self.subject.exercise()?.hints, self.report.hint_count());
        Some(format!("Hint {} of {}: {}", shown + 1, hints.len(), hints.get(shown)?))
    }

    pub(super) fn show_hint(&mut self, cx: &mut Context) {
        if let Some(hint) = self.next_hint() {
            self.report.add_hint(hint);
            let shown = self.report.hint_count();
            self.change_record(cx, move |record| record.hints = record.hints.max(shown));
        }
    }

    pub(super) fn offer_solution(&mut self, cx: &mut Context) {
        let Some(exercise) = self.subject.exercise().cloned() else { return };
        let own = exercise.clone();
        let actions = vec![
            Action::new(
                "Show it",
                "your answer stays as it is",
                callback(move |workbench: &mut Self, cx| workbench.show_solution(&own, cx)),
            ),
            Action::new(
                "Put it in the editor",
                "Ctrl+Z brings your answer back",
                callback(move |workbench: &mut Self, cx| {
                    workbench.change_record(cx, |record| record.reach(Standing::SolutionViewed));
                    workbench.replace_text(exercise.solution.as_deref().unwrap_or_default(), cx);
                }),
            ),
        ];
        let title = if self.record(cx).standing < Standing::SolutionViewed {
            "The solution (your progress will say that you viewed it)"
        } else {
            "The solution"
        };
        cx.push(Menu::new(cx.id, title, actions));
    }

    fn show_solution(&mut self, exercise: &Arc<Exercise>, cx: &mut Context) {
        self.change_record(cx, |record| record.reach(Standing::SolutionViewed));
        let idea = exercise.idea.iter().flat_map(|idea| [Line::from(idea.clone()), Line::default()]);
        let text = exercise
            .solution
            .iter()
            .flat_map(|text| text.trim_end().lines())
            .map(|line| styled(format!("  {line}"), cx.shared.theme.name).into());
        cx.push(Page::new("One solution", idea.chain(text).collect()));
    }
}
