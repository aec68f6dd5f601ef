//! Documents written inside an exercise file, as `KIND: TEXT`. They are parsed when first needed.

use serde::Deserialize;

use super::task::CheckError;
use crate::base::{Alphabet, Symbol};
use crate::formats::text::{Context, read, split_kind};
use crate::formats::{Diagnostic, Span, TomlFile};
use crate::language::Model;

#[derive(Clone, Debug)]
pub struct Embedded {
    pub text: String,
    pub context: Context,
    key: &'static str,
    /// Where the text stands in the file, if it stands there letter for letter.
    offset: Option<usize>,
    value: Span,
}

#[derive(Deserialize)]
#[serde(untagged, expecting = "expected text in quotes, or a list of such texts")]
enum OneOrMore {
    One(String),
    More(Vec<String>),
}

/// The exercise's `alphabet`, a list of symbols.
pub fn alphabet_of(file: &TomlFile) -> Result<Option<Alphabet>, Diagnostic> {
    let symbols: Option<Vec<String>> = file.optional("alphabet")?;
    if symbols.iter().flatten().any(|symbol| symbol.is_empty()) {
        return Err(file.error("alphabet", "A symbol cannot be empty.", "Remove it from the list."));
    }
    let clean = |symbol: &String| unicode_normalization::UnicodeNormalization::nfc(symbol.as_str()).collect::<String>();
    Ok(symbols.map(|symbols| symbols.iter().map(|symbol| Symbol::new(&clean(symbol))).collect()))
}

impl Embedded {
    pub fn required(file: &TomlFile, key: &'static str) -> Result<Self, Diagnostic> {
        file.required::<String>(key)?;
        Ok(Self::list(file, key)?.remove(0))
    }

    pub fn optional(file: &TomlFile, key: &'static str) -> Result<Option<Self>, Diagnostic> {
        file.optional::<String>(key)?.map(|_| Self::required(file, key)).transpose()
    }

    /// The documents under a key that holds one or a list.
    pub fn list(file: &TomlFile, key: &'static str) -> Result<Vec<Self>, Diagnostic> {
        let (texts, alphabet) = (file.required(key)?, alphabet_of(file)?);
        let texts = match texts {
            OneOrMore::One(text) => vec![text],
            OneOrMore::More(texts) if texts.is_empty() => {
                return Err(file.error(key, format!("`{key}` is an empty list."), "Add a document."));
            }
            OneOrMore::More(texts) => texts,
        };
        let embed = |inline: &String| {
            let (kind, text) = split_kind(inline).map_or((None, inline.as_str()), |(kind, text)| (Some(kind), text));
            let offset = file.find(text, file.span(key).start).map(|found| found.start);
            Self {
                text: text.to_owned(),
                context: Context { kind, alphabet: alphabet.clone() },
                key,
                offset,
                value: file.span(key),
            }
        };
        Ok(texts.iter().map(embed).collect())
    }

    pub fn model(&self) -> Result<Model, CheckError> {
        let is_mangled = self.offset.is_none()
            && ["\to", "\text", "\times", "\rightarrow", "\u{8}", "\u{c}"].iter().any(|lost| self.text.contains(lost));
        let relocate = |error: Diagnostic| Diagnostic {
            span: self.offset.map_or(self.value, |offset| (offset + error.span.start..offset + error.span.end).into()),
            message: format!("In `{}`: {}", self.key, error.message),
            remedy: if is_mangled {
                "In \"…\" a backslash is an escape, so \\to and \\beta are lost. Put LaTeX between '''…'''.".to_owned()
            } else {
                error.remedy
            },
            ..error
        };
        let document = read(&self.text, &self.context).document;
        document
            .map(|document| document.model)
            .map_err(|errors| CheckError::Exercise(errors.into_iter().map(relocate).collect()))
    }
}
