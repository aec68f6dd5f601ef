//! Writes a file, asking first if that would replace something unexpected.

use std::path::{Path, PathBuf};

use super::menu::Menu;
use crate::course::saved::write_atomically;
use crate::formats::read_file;
use crate::tui::screen::{Action, Context, Screen, callback};

pub struct FileWrite {
    pub path: PathBuf,
    pub text: String,
    /// What the file may hold and be replaced without a question.
    pub expected: Option<String>,
}

type Then<S> = fn(&mut S, &Path, String, &mut Context);

impl FileWrite {
    pub fn start<S: Screen>(self, cx: &mut Context, then: Then<S>) {
        self.attempt(false, cx, then);
    }

    fn attempt<S: Screen>(self, is_confirmed: bool, cx: &mut Context, then: Then<S>) {
        let write = move |_: &mut _| {
            let is_expected =
                || read_file(&self.path).is_ok_and(|old| old.text == self.text || Some(old.text) == self.expected);
            let may_write = is_confirmed || !self.path.exists() || is_expected();
            let outcome =
                may_write.then(|| write_atomically(&self.path, &self.text).and_then(|()| self.path.canonicalize()));
            (self, outcome)
        };
        cx.disk(write, move |(file, outcome)| {
            callback(move |screen: &mut S, cx| match outcome {
                Some(Ok(path)) => {
                    cx.say(format!("Saved as {}.", path.display()));
                    then(screen, &path, file.text, cx);
                }
                Some(Err(error)) => {
                    cx.say(format!("{} cannot be written: {error}. Try another place.", file.path.display()))
                }
                None => {
                    let state =
                        if file.expected.is_some() { "has been changed by another program" } else { "already exists" };
                    let title = format!("{} {state}", file.path.file_name().unwrap_or_default().to_string_lossy());
                    let replace = Action::new("Replace it", "", Box::new(move |_, cx| file.attempt(true, cx, then)));
                    cx.push(Menu::new(
                        cx.id,
                        title,
                        vec![Action::new("Leave it as it is", "", Box::new(|_, _| {})), replace],
                    ));
                }
            })
        });
    }
}
