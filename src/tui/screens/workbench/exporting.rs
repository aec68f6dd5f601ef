//! Exporting the document, and the question that a JFLAP file may raise.

use std::path::PathBuf;

use clap::ValueEnum;

use super::state::Workbench;
use crate::base::Word;
use crate::formats::text::read_input;
use crate::formats::{Format, export};
use crate::language::{Kind, Model};
use crate::tui::dialogs::{FileWrite, Menu, Prompt};
use crate::tui::screen::{Action, Context, callback};

impl Workbench {
    pub(super) fn ask_for_format(&mut self, cx: &mut Context) {
        let Some(source) = self.source(cx) else { return };
        let action = |&format: &Format| {
            let model = source.document.model.clone();
            Action::new(
                format.wording().0,
                format.wording().1,
                callback(move |workbench: &mut Self, cx| workbench.ask_for_tree(model, format, cx)),
            )
        };
        let formats = Format::value_variants()
            .iter()
            .filter(|&&format| format != Format::Dimacs || self.sheet.kind == Some(Kind::Formula));
        cx.push(Menu::new(cx.id, "Export", formats.map(action).collect()));
    }

    fn ask_for_tree(&mut self, model: Model, format: Format, cx: &mut Context) {
        if model.kind() != Kind::Grammar || matches!(format, Format::Jff | Format::Text) {
            return Self::write_export(model, None, format, cx);
        }
        let then = move |_: &mut Self, typed: String, cx: &mut Context| {
            Self::write_export(model.clone(), Some(read_input(&typed, &model)), format, cx)
        };
        cx.push(
            Prompt::new(cx, "Export a derivation", "The word whose tree you want.", then).suggesting(&self.last_word),
        );
    }

    fn write_export(model: Model, word: Option<Word>, format: Format, cx: &mut Context) {
        cx.task(
            "Exporting",
            move |budget| export(&model, word.as_ref(), format, budget),
            move |workbench: &mut Self, exported, cx| match exported {
                Ok(text) => {
                    let name = PathBuf::from(workbench.file_name()).with_extension(format.wording().1);
                    let write = |_: &mut Self, path, cx: &mut Context| {
                        FileWrite { path, text, expected: None }.start(cx, |_: &mut Self, _, _, _| {})
                    };
                    cx.push(
                        Prompt::for_path(cx, "Export to", "A file that exists is replaced only if you say so.", write)
                            .suggesting(&name.to_string_lossy()),
                    );
                }
                Err(reason) => cx.say(reason),
            },
        );
    }

    /// `split` is the same document with labels such as `0,1` read as choices.
    pub fn offering(self, split: Option<String>) -> Self {
        Self { split, ..self }
    }

    pub(super) fn offer_split(&mut self, cx: &mut Context) {
        let Some(split) = self.split.take() else { return };
        let keep = Action::new("Keep each as one string", "as JFLAP does", Box::new(|_, _| {}));
        let change = Action::new(
            "Split them into choices",
            "Ctrl+Z undoes it",
            callback(move |workbench: &mut Self, cx| workbench.replace_text(&split, cx)),
        );
        cx.push(Menu::new(cx.id, "Some labels have commas, as in 0,1", vec![keep, change]));
    }
}
