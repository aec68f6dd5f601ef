//! Starting and opening documents, which the course and the workbench both offer.

use crate::formats::text::notation_card;
use crate::language::Kind;
use crate::tui::dialogs::{Menu, Prompt};
use crate::tui::screen::{Action, Context, Destination, Screen};

pub fn ask_for_kind(cx: &mut Context) {
    let action = |kind: Kind| {
        Action::new(
            notation_card(kind).summary,
            kind.name(),
            Box::new(move |_, cx| cx.open(Destination::New(kind, String::new()))),
        )
    };
    cx.push(Menu::new(cx.id, "New document", Kind::all().filter(|&kind| kind != Kind::Word).map(action).collect()));
}

pub fn ask_for_file<S: Screen>(cx: &mut Context) {
    let explanation = "A document, an exercise file, or a folder of exercises.";
    cx.push(Prompt::for_path(cx, "Open", explanation, |_: &mut S, path, cx| cx.open(Destination::Path(path))));
}
