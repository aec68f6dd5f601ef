//! Starting and opening documents, which the course and the workbench both offer.

use include_dir::{Dir, File, include_dir};

use crate::formats::text::notation_card;
use crate::language::Kind;
use crate::tui::dialogs::{Menu, Prompt};
use crate::tui::screen::{Action, Context, Destination, Screen};

static EXAMPLES: Dir = include_dir!("$CARGO_MANIFEST_DIR/docs/examples");

/// An example's first line is a comment that says what it is.
pub fn ask_for_example(cx: &mut Context) {
    let action = |file: &'static File| {
        let (kind, text) = (Kind::of_path(file.path())?, file.contents_utf8()?);
        let title = text.strip_prefix("// ")?.split(['.', '\n']).next()?;
        Some(Action::new(title, kind.name(), Box::new(move |_, cx| cx.open(Destination::New(kind, text.to_owned())))))
    };
    cx.push(Menu::new(cx.id, "Examples", EXAMPLES.files().filter_map(action).collect()));
}

pub fn ask_for_kind(cx: &mut Context) {
    let action = |kind: Kind| {
        Action::new(
            notation_card(kind).summary,
            kind.name(),
            Box::new(move |_, cx| cx.open(Destination::New(kind, String::new()))),
        )
    };
    cx.push(Menu::new(cx.id, "New document", Kind::all().map(action).collect()));
}

pub fn ask_for_file<S: Screen>(cx: &mut Context) {
    let explanation = "A document, an exercise file, or a folder of exercises.";
    cx.push(Prompt::for_path(cx, "Open", explanation, |_: &mut S, path, cx| cx.open(Destination::Path(path))));
}
