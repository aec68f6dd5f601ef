//! Saving the text to a file. Nothing that the learner has not seen is overwritten without asking.

use std::path::{Path, PathBuf};

use super::state::Workbench;
use super::subject::Subject;
use crate::course::saved::{DraftKey, Store};
use crate::language::Kind;
use crate::tui::dialogs::{FileWrite, Prompt};
use crate::tui::screen::{Context, Effect};

impl Workbench {
    pub(super) fn save(&mut self, cx: &mut Context) {
        match &self.subject {
            Subject::File { path, .. }
                if !path.extension().is_some_and(|extension| extension == "jff" || extension == "jflap") =>
            {
                self.save_to(path.clone(), cx)
            }
            _ => self.ask_where_to_save(cx),
        }
    }

    pub(super) fn file_name(&self) -> String {
        match &self.subject {
            Subject::File { path, .. } => path.to_string_lossy().into_owned(),
            other => other.draft_key().name(),
        }
    }

    pub(super) fn ask_where_to_save(&mut self, cx: &mut Context) {
        let name = self.file_name();
        let prompt = Prompt::for_path(
            cx,
            "Save as",
            "The extension tells Kleene what kind of document the file is.",
            Self::save_to,
        );
        cx.push(prompt.suggesting(&name));
    }

    fn save_to(&mut self, mut path: PathBuf, cx: &mut Context) {
        let is_own_file = matches!(&self.subject, Subject::File { path: own, .. } if *own == path);
        let mut text = self.sheet.text.to_string();
        if let Some(kind) = self.sheet.kind.filter(|_| !is_own_file) {
            if path.extension().is_none() {
                path.set_extension(kind.name());
            }
            // Where the name does not say the kind, the text must.
            if crate::formats::text::read(
                &text,
                &crate::formats::text::Context { kind: Kind::of_path(&path), alphabet: None },
            )
            .kind
                != Some(kind)
            {
                text = format!("kind: {}\n{text}", kind.name());
            }
        }
        let expected = if is_own_file { self.subject.original().map(str::to_owned) } else { None };
        FileWrite { path, text, expected }.start(cx, Self::saved);
    }

    /// An exercise or a homework's language goes on with its draft; any other document is now that file.
    fn saved(&mut self, path: &Path, text: String, cx: &mut Context) {
        let (remembered, draft): (PathBuf, DraftKey) = (path.to_owned(), self.subject.draft_key());
        cx.change_settings(move |settings| settings.remember_file(remembered.clone()));
        if matches!(self.subject, Subject::File { .. } | Subject::Untitled(_)) {
            self.replace_text(&text, cx);
            cx.effect(Effect::Keep(Box::new(move |store: &mut Store| {
                store.discard_draft(&draft);
                Ok(())
            })));
            self.subject = Subject::File { path: path.to_owned(), saved: Some(text) };
            self.poll_answer_file(cx);
        }
    }
}
