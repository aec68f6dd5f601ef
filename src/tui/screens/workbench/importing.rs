//! The question that a JFLAP file may raise.

use super::state::Workbench;
use crate::tui::dialogs::Menu;
use crate::tui::screen::{Action, Context, callback};

impl Workbench {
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
