//! Exporting a document, or the derivation of a word: the format, then the file.

use std::path::PathBuf;

use crate::base::Word;
use crate::formats::text::read_input;
use crate::formats::{Format, export};
use crate::language::{Kind, Model};
use crate::tui::dialogs::{FileWrite, Menu, Prompt};
use crate::tui::screen::{Action, Context, Screen, callback};

#[derive(Clone)]
pub struct Export {
    pub model: Model,
    /// The file is named after this one.
    pub name: PathBuf,
    pub word: DerivedWord,
}

#[derive(Clone)]
pub enum DerivedWord {
    Known(Word),
    /// It is asked for if the format needs one, with this suggestion.
    Open(String),
}

impl Export {
    pub fn ask_for_format<S: Screen>(self, cx: &mut Context) {
        let is_grammar = self.model.kind() == Kind::Grammar;
        let action = |format: Format| {
            let (export, (title, _)) = (self.clone(), format.wording());
            let subject = match format {
                _ if !is_grammar || !format.shows_derivations() => "",
                Format::Table | Format::Markdown => ": a derivation",
                _ => ": a derivation tree",
            };
            let choose = callback(move |_: &mut S, cx| export.ask_for_word::<S>(format, cx));
            Action::new(format!("{title}{subject}"), format.extension(&self.model), choose)
        };
        let formats = Format::suiting(&self.model)
            .filter(|format| matches!(self.word, DerivedWord::Open(_)) || format.shows_derivations());
        cx.push(Menu::new(cx.id, "Export", formats.map(action).collect()));
    }

    fn ask_for_word<S: Screen>(self, format: Format, cx: &mut Context) {
        match self.word.clone() {
            DerivedWord::Known(word) => self.write::<S>(Some(word), format, cx),
            DerivedWord::Open(suggestion) if self.model.kind() == Kind::Grammar && format.shows_derivations() => {
                let then = move |_: &mut S, typed: String, cx: &mut Context| {
                    let word = read_input(&typed, &self.model);
                    self.write::<S>(Some(word), format, cx)
                };
                cx.push(Prompt::new(cx, "Export a derivation", "The word to derive.", then).suggesting(&suggestion));
            }
            DerivedWord::Open(_) => self.write::<S>(None, format, cx),
        }
    }

    fn write<S: Screen>(self, word: Option<Word>, format: Format, cx: &mut Context) {
        let name = self.name.with_extension(format.extension(&self.model));
        let work = move |budget: &_| export(&self.model, word.as_ref(), format, budget);
        cx.task("Exporting", work, move |_: &mut S, exported, cx| match exported {
            Ok(text) => {
                let write = |_: &mut S, path, cx: &mut Context| {
                    FileWrite { path, text, expected: None }.start(cx, |_: &mut S, _, _, _| {})
                };
                let prompt =
                    Prompt::for_path(cx, "Export to", "A file that exists is replaced only if you say so.", write);
                cx.push(prompt.suggesting(&name.to_string_lossy()));
            }
            Err(reason) => cx.say(reason),
        });
    }
}
