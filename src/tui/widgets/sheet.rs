//! A document being edited: its text, how that was read, and the last reading that had no errors.

use std::ops::Range;
use std::sync::Arc;

use ratatui::layout::Rect;
use ratatui::style::{Modifier, Style};
use ratatui::text::Line;

use super::editor_view::EditorView;
use crate::formats::text::{self, Document, Mark, Role, notation_card};
use crate::formats::{Diagnostic, Severity};
use crate::language::Kind;
use crate::tui::background::Background;
use crate::tui::look::{Surface, Theme, styled};
use crate::tui::screen::Context;

/// A longer text is read in the background.
const READ_AT_ONCE: usize = 20_000;

pub struct Sheet {
    pub view: EditorView,
    pub context: text::Context,
    pub text: Arc<str>,
    pub kind: Option<Kind>,
    /// The text is no document, and is not read.
    is_plain: bool,
    pub document: Option<Arc<Document>>,
    errors: Vec<Diagnostic>,
    marks: Vec<Mark>,
    /// `Some` while the text is newer than its reading.
    pending: Option<Background<text::Reading>>,
}

impl Sheet {
    pub fn new(text: &str, context: text::Context) -> Self {
        let (view, kind) = (EditorView::numbered(text), context.kind);
        let mut sheet = Self {
            view,
            context,
            text: text.into(),
            kind,
            is_plain: false,
            document: None,
            errors: Vec::new(),
            marks: Vec::new(),
            pending: None,
        };
        sheet.accept(text::read(text, &sheet.context));
        sheet
    }

    pub fn plain(text: &str) -> Self {
        let mut sheet = Self::new("", text::Context::default());
        (sheet.view, sheet.text, sheet.is_plain, sheet.errors) =
            (EditorView::numbered(text), text.into(), true, Vec::new());
        sheet
    }

    pub fn is_plain(&self) -> bool {
        self.is_plain
    }

    /// Reads the editor's text again.
    pub fn reread(&mut self, cx: &mut Context) {
        self.text = self.view.editor.text().into();
        if self.is_plain {
            return;
        }
        if self.text.len() <= READ_AT_ONCE {
            return self.accept(text::read(&self.text, &self.context));
        }
        let (text, context) = (self.text.clone(), self.context.clone());
        (self.marks, self.errors) = (Vec::new(), Vec::new());
        self.pending.insert(Background::default()).start(cx, move |_| text::read(&text, &context));
    }

    fn accept(&mut self, reading: text::Reading) {
        (self.kind, self.marks, self.pending, self.errors) = (reading.kind, reading.marks, None, Vec::new());
        match reading.document {
            Ok(document) => self.document = Some(Arc::new(document)),
            Err(errors) => self.errors = errors,
        }
        if self.is_blank() {
            self.document = None;
        }
    }

    pub fn is_blank(&self) -> bool {
        self.text.trim().is_empty()
    }

    /// The document, unless the text has changed to something with errors.
    pub fn current(&self) -> Option<&Arc<Document>> {
        self.document.as_ref().filter(|_| self.errors.is_empty() && self.pending.is_none())
    }

    /// The errors, or else the notes.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        if self.is_blank() { &[] } else { self.current().map_or(&self.errors, |document| &document.notes) }
    }

    /// A paragraph for each diagnostic, beginning with those on the cursor's line.
    pub fn remarks(&self, theme: &Theme) -> Vec<Line<'static>> {
        let mut located: Vec<_> =
            self.diagnostics().iter().map(|found| (found.span.position(&self.text).0, found)).collect();
        located.sort_by_key(|&(line, _)| line != self.view.editor.cursor().0 + 1);
        let remark = |(line, found): (usize, &Diagnostic)| {
            let (mark, style) =
                if found.severity == Severity::Error { ("✗ ", theme.bad) } else { ("! ", theme.unsure) };
            vec![styled(mark, style), styled(format!("Line {line}: "), style), found.sentences().into()].into()
        };
        located.into_iter().map(remark).collect()
    }

    pub fn draw(&mut self, surface: &mut Surface, area: Rect, has_focus: bool) {
        if let Some(reading) = self.pending.as_mut().and_then(Background::take) {
            self.accept(reading);
        }
        let theme = surface.theme;
        let colour = |mark: &Mark| match mark.role {
            Role::Comment => theme.comment,
            Role::Keyword => theme.keyword,
            Role::Name => theme.name,
            Role::Symbol => theme.symbol,
            Role::Operator => theme.operator,
        };
        let underline = |found: &Diagnostic| {
            let style = if found.severity == Severity::Error {
                theme.error
            } else {
                Style::new().add_modifier(Modifier::UNDERLINED)
            };
            (found.span.start..found.span.end.max(found.span.start + 1), style)
        };
        let colours = self.marks.iter().map(|mark| (mark.span.range(), colour(mark)));
        let styles: Vec<(Range<usize>, Style)> = colours.chain(self.diagnostics().iter().map(underline)).collect();
        self.view.draw(surface, area, &styles, has_focus);
        if let Some(kind) = self.kind.filter(|_| self.text.is_empty()) {
            let example = ["// For example:"].into_iter().chain(notation_card(kind).example.lines());
            for (y, line) in example.enumerate() {
                surface.put_line(area, (3, y as i32), &styled(line, theme.comment).into());
            }
        }
    }
}
