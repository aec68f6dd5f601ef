//! What the workbench holds, and what follows from an edit.

use std::sync::Arc;

use ratatui::layout::Rect;

use super::exhibit::ExhibitView;
use super::preview::Preview;
use super::report::Report;
use super::subject::Subject;
use crate::base::Budget;
use crate::course::Homework;
use crate::course::saved::{Record, Standing};
use crate::tui::screen::{Context, Effect};
use crate::tui::widgets::Sheet;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Focus {
    Editor,
    Picture,
    Result,
}

/// Building with keys or the mouse.
#[derive(Clone, Copy, Default)]
pub struct Builder {
    pub chosen: usize,
    /// Whether the button is down on the chosen state, and whether the mouse has moved since.
    pub drag: Option<bool>,
}

pub struct Workbench {
    pub(super) builder: Option<Builder>,
    pub(super) subject: Subject,
    /// What the text is an answer to, outside the course.
    pub(super) homework: Option<Arc<Homework>>,
    pub(super) sheet: Sheet,
    pub(super) preview: Preview,
    pub(super) exhibit: Option<ExhibitView>,
    /// Where there is both an exhibit and a picture of the answer.
    pub(super) prefers_own_picture: bool,
    pub(super) report: Report,
    /// An imported text with its labels split, until that has been offered.
    pub(super) split: Option<String>,
    pub(super) focus: Focus,
    pub(super) is_zoomed: bool,
    pub(super) is_introduced: bool,
    pub(super) last_word: String,
    pub(super) editor_area: Rect,
}

impl Workbench {
    pub fn new(subject: Subject, text: &str) -> Self {
        Self {
            sheet: if subject.exercise().is_some_and(|exercise| exercise.task.answer_kind().is_none()) {
                Sheet::plain(text)
            } else {
                Sheet::new(text, subject.context())
            },
            exhibit: subject
                .exercise()
                .and_then(|exercise| ExhibitView::new(exercise.task.exhibit(&Budget::default()).ok()?)),
            prefers_own_picture: false,
            subject,
            homework: None,
            split: None,
            builder: None,
            preview: Preview::default(),
            report: Report::default(),
            focus: Focus::Editor,
            is_zoomed: false,
            is_introduced: false,
            last_word: String::new(),
            editor_area: Rect::default(),
        }
    }

    pub(super) fn shown_exhibit(&mut self) -> Option<&mut ExhibitView> {
        self.exhibit.as_mut().filter(|_| !self.prefers_own_picture && self.builder.is_none())
    }

    pub(super) fn record(&self, cx: &Context) -> Record {
        match &self.subject {
            Subject::Exercise { course, exercise } => cx.shared.progress.record(&course.work_key(exercise), exercise),
            _ => Record::default(),
        }
    }

    pub(super) fn change_record(&self, cx: &mut Context, change: impl Fn(&mut Record) + Send + 'static) {
        if let Subject::Exercise { course, exercise } = &self.subject {
            cx.change_record(course.work_key(exercise), exercise.clone(), change);
        }
    }

    /// Call with whether the editor's text changed.
    pub(super) fn edited(&mut self, has_changed: bool, cx: &mut Context) {
        if !has_changed {
            return;
        }
        self.sheet.reread(cx);
        self.report.note_edit();
        cx.cancel_task();
        cx.effect(Effect::SaveDraft(self.subject.draft_key(), self.sheet.text.to_string()));
        if self.record(cx).standing == Standing::Untouched {
            self.change_record(cx, |record| record.reach(Standing::Started));
        }
    }

    pub(super) fn replace_text(&mut self, text: &str, cx: &mut Context) {
        let has_changed = self.sheet.view.editor.replace(text);
        self.edited(has_changed, cx);
    }
}
