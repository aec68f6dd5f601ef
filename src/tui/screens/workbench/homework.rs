//! Homework: first the language from the sheet, then an answer to check against it.

use std::path::PathBuf;
use std::sync::Arc;
use std::time::Duration;

use super::state::Workbench;
use super::subject::Subject;
use crate::base::Limited;
use crate::course::Homework;
use crate::formats::Input;
use crate::formats::text::{self, notation_card};
use crate::language::Kind;
use crate::tui::dialogs::{Menu, Prompt};
use crate::tui::screen::{Action, AnswerIn, Context, Destination, callback};

/// File events fail on some mounts, so the file is read this often.
const POLL_PERIOD: Duration = Duration::from_millis(500);

impl Workbench {
    pub fn answering(mut self, homework: Arc<Homework>) -> Self {
        let context = text::Context { alphabet: Some(homework.reference.alphabet.clone()), ..self.subject.context() };
        self.sheet = crate::tui::widgets::Sheet::new(&self.sheet.text, context);
        Self { homework: Some(homework), ..self }
    }

    pub(super) fn ask_for_reference_file(&mut self, cx: &mut Context) {
        let load = |_: &mut Self, path: PathBuf, cx: &mut Context| {
            let read = move |_: &mut _| {
                Input::of_file(&path, Default::default()).map_err(|error| format!("{}: {error}", path.display()))
            };
            cx.disk(read, |input| callback(|workbench: &mut Self, cx| workbench.take_reference(input, cx)));
        };
        cx.push(Prompt::for_path(
            cx,
            "The language, from a file",
            "A document of any kind. Ctrl+Z brings back what you typed.",
            load,
        ));
    }

    fn take_reference(&mut self, input: Result<Input, String>, cx: &mut Context) {
        let input = match input {
            Ok(input) => input,
            Err(error) => return cx.say(error),
        };
        let kind_in = |context: &text::Context| text::read(&input.text, context).kind;
        let kind = kind_in(&text::Context { kind: input.kind, alphabet: None })
            .filter(|&kind| Some(kind) != kind_in(&self.sheet.context));
        self.replace_text(
            &kind.map_or(input.text.clone(), |kind| format!("kind: {}\n{}", kind.name(), input.text)),
            cx,
        );
        input.notes.into_iter().for_each(|note| cx.say(note));
    }

    pub(super) fn ask_for_answer(&mut self, cx: &mut Context) {
        if let Some(source) = self.source(cx) {
            cx.task(
                "Reading the language",
                move |budget| Homework::new(&source.document.model, budget),
                Self::offer_answers,
            );
        }
    }

    fn offer_answers(&mut self, homework: Limited<Homework>, cx: &mut Context) {
        let homework = match homework {
            Ok(homework) => Arc::new(homework),
            Err(limit) => return cx.say(limit.to_string()),
        };
        let typed = |kind: Kind| {
            let destination = Destination::Answer(homework.clone(), AnswerIn::Draft(kind));
            Action::new(notation_card(kind).summary, kind.name(), Box::new(move |_, cx| cx.open(destination)))
        };
        let mut actions: Vec<Action> = Kind::all().filter(|kind| kind.is_language()).map(typed).collect();
        let open =
            move |_: &mut Self, path, cx: &mut Context| cx.open(Destination::Answer(homework, AnswerIn::File(path)));
        let ask = move |_: &mut Self, cx: &mut Context| {
            cx.push(Prompt::for_path(
                cx,
                "Your answer",
                "It is checked now, and again whenever another editor saves it.",
                open,
            ))
        };
        actions.insert(0, Action::new("Open my answer from a file", "file", callback(ask)));
        cx.push(Menu::new(cx.id, "Your answer", actions).selecting(1));
    }

    pub(super) fn poll_answer_file(&mut self, cx: &mut Context) {
        let (Subject::File { path, .. }, Some(_)) = (&self.subject, &self.homework) else { return };
        let path = path.clone();
        cx.disk(
            move |_| Input::of_file(&path, Default::default()).ok(),
            |read| callback(|workbench: &mut Self, cx| workbench.follow_file(read.map(|read| read.text), cx)),
        );
    }

    /// A file that cannot be read just now may be in the middle of being saved.
    fn follow_file(&mut self, on_disk: Option<String>, cx: &mut Context) {
        cx.wake_in(POLL_PERIOD);
        let (Subject::File { saved, .. }, Some(on_disk)) = (&mut self.subject, on_disk) else { return };
        if saved.as_ref() == Some(&on_disk) {
            return;
        }
        if saved.replace(on_disk.clone()).is_some_and(|old| *old != *self.sheet.text) {
            cx.say("The file was saved by another editor, and is shown now. Ctrl+Z brings back your edits.");
        }
        self.replace_text(&on_disk, cx);
        self.check(cx);
    }
}
