//! Errors together with the text that they point into, ready to show.

use std::fmt;

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};

use super::diagnostic::{Diagnostic, printable};

/// How much of a long line is shown on each side of the error.
const CONTEXT: usize = 60;

#[derive(Clone, Debug)]
pub struct Located {
    pub line: usize,
    pub column: usize,
    pub message: String,
    pub remedy: String,
    /// The part of the line before, at and after the error.
    excerpt: [String; 3],
}

/// One or more errors in one file.
#[derive(Clone, Debug, thiserror::Error)]
pub struct Problem {
    pub file: String,
    pub errors: Vec<Located>,
}

impl Problem {
    pub fn new(file: impl Into<String>, text: &str, errors: &[Diagnostic]) -> Self {
        let locate = |error: &Diagnostic| {
            let (line, column) = error.span.position(text);
            let before = text.get(..error.span.start).unwrap_or("").rsplit('\n').next().unwrap_or("");
            let rest = text.get(error.span.start..).unwrap_or("").split('\n').next().unwrap_or("");
            let (at, after) = rest.split_at_checked(error.span.range().len()).unwrap_or((rest, ""));
            let before = before.char_indices().rev().nth(CONTEXT).map_or(before, |(cut, _)| &before[cut..]);
            let excerpt = [before, at, after]
                .map(|part| printable(&part.chars().take(CONTEXT + 1).collect::<String>()).into_owned());
            Located {
                line,
                column,
                message: printable(&error.message).into_owned(),
                remedy: printable(&error.remedy).into_owned(),
                excerpt,
            }
        };
        Self { file: printable(&file.into()).into_owned(), errors: errors.iter().map(locate).collect() }
    }

    /// The first error on one line, for where the file has been named already.
    pub fn without_file(&self) -> String {
        let told = |error: &Located| format!("line {}: {} {}", error.line, error.message, error.remedy);
        self.errors.first().map(told).unwrap_or_default().trim_end().to_owned()
    }

    /// Each error with its source line, a caret and the remedy, in terminal colours.
    pub fn render(&self) -> String {
        let render = |error: &Located| {
            let [before, at, _] = &error.excerpt;
            let (source, place) =
                (error.excerpt.concat() + " ", format!("{}:{}:{}", self.file, error.line, error.column));
            let caret = AnnotationKind::Primary.span(before.len()..before.len() + at.len());
            let snippet = Snippet::source(&source).line_start(error.line).annotation(caret);
            let title = Level::ERROR.primary_title(&error.message);
            // The renderer counts the column itself, which is right only if the line is shown from its start.
            let mut group = if before.chars().count() + 1 == error.column {
                title.element(snippet.path(&self.file))
            } else {
                title.element(annotate_snippets::Origin::path(&place)).element(snippet)
            };
            if !error.remedy.is_empty() {
                group = group.element(Level::HELP.message(&error.remedy));
            }
            Renderer::styled().render(&[group])
        };
        self.errors.iter().map(render).collect::<Vec<_>>().join("\n")
    }
}

/// The first error on one line.
impl fmt::Display for Problem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Some(Located { line, column, message, remedy, .. }) = self.errors.first() else {
            return f.write_str(&self.file);
        };
        f.write_str(format!("{}:{line}:{column}: {message} {remedy}", self.file).trim_end())
    }
}
