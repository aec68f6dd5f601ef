//! TOML files read key by key, so that every error has a place and an unknown key gets a suggestion.

use std::borrow::Cow;
use std::collections::BTreeMap;

use serde::de::DeserializeOwned;
use toml::{Spanned, Value};

use super::diagnostic::{Diagnostic, Span};
use super::size::Counted;
use crate::base::phrase;

pub struct TomlFile<'a> {
    pub text: &'a str,
    values: BTreeMap<Spanned<String>, Spanned<Value>>,
}

/// The TOML parser takes hundreds of bytes for each key or value, so their signs are counted first.
fn check_size(text: &str) -> Result<(), Diagnostic> {
    Counted::TomlValues.allow(text.bytes().filter(|byte| b"=,.[{".contains(byte)).count(), Span::default())
}

impl<'a> TomlFile<'a> {
    pub fn parse(text: &'a str) -> Result<Self, Diagnostic> {
        check_size(text)?;
        let values = toml::from_str(text).map_err(|error| {
            let remedy =
                "Text goes between straight quotes: \"…\" on one line, or '''…''' over several or with backslashes.";
            let message = format!("This is not valid TOML: {}.", error.message().trim().replace('\n', "; "));
            Diagnostic::error(error.span().unwrap_or_default().into(), message, remedy)
        })?;
        Ok(Self { text, values })
    }

    /// Checks `format`, which says which version of the product wrote the file.
    pub fn check_format(&self, newest: u32) -> Result<(), Diagnostic> {
        match self.optional::<u32>("format")? {
            None => Err(Diagnostic::error(
                Span::default(),
                "The file has no format number.",
                format!("Begin it with `format = {newest}`."),
            )),
            Some(format) if (1..=newest).contains(&format) => Ok(()),
            Some(format) => {
                let message = format!("The file has format {format}, and this Kleene reads format {newest}.");
                Err(self.error("format", message, "If it comes from a newer Kleene, update."))
            }
        }
    }

    pub fn allow_only(&self, known: &[&str]) -> Result<(), Diagnostic> {
        let unknown = self
            .values
            .keys()
            .filter(|key| !known.contains(&key.get_ref().as_str()))
            .min_by_key(|key| key.span().start);
        unknown.map_or(Ok(()), |key| Err(unknown_name("key", key.get_ref(), key.span().into(), known)))
    }

    pub fn span(&self, key: &str) -> Span {
        self.values.get(key).map_or_else(Span::default, |value| value.span().into())
    }

    pub fn error(&self, key: &str, message: impl Into<String>, remedy: impl Into<String>) -> Diagnostic {
        Diagnostic::error(self.span(key), message, remedy)
    }

    pub fn optional<T: DeserializeOwned>(&self, key: &str) -> Result<Option<T>, Diagnostic> {
        let convert =
            |value: &Spanned<Value>| value.get_ref().clone().try_into().map_err(|error| self.mismatch(key, &error));
        self.values.get(key).map(convert).transpose()
    }

    pub fn or_default<T: DeserializeOwned + Default>(&self, key: &str) -> Result<T, Diagnostic> {
        self.optional(key).map(Option::unwrap_or_default)
    }

    pub fn required<T: DeserializeOwned>(&self, key: &str) -> Result<T, Diagnostic> {
        let missing = || {
            Diagnostic::error(
                Span::default(),
                format!("The key `{key}` is missing."),
                format!("Add a line `{key} = …` before any [table]."),
            )
        };
        self.optional(key)?.ok_or_else(missing)
    }

    /// Serde words an unknown field or variant as: unknown field `x`, expected one of `a`, `b`.
    fn mismatch(&self, key: &str, error: &toml::de::Error) -> Diagnostic {
        let said = error.message().lines().next().unwrap_or_default();
        let names: Vec<&str> = said.split('`').skip(1).step_by(2).collect();
        match names.split_first() {
            Some((name, known)) if said.starts_with("unknown") => {
                let span = self.find(name, self.span(key).start).unwrap_or(self.span(key));
                unknown_name(if said.starts_with("unknown field") { "key" } else { "value" }, name, span, known)
            }
            _ => self.error(
                key,
                format!("`{key}` has the wrong kind of value: {said}."),
                "See the page on exercise files for an example.",
            ),
        }
    }

    /// Where `needle` stands, at or after an offset.
    pub fn find(&self, needle: &str, from: usize) -> Option<Span> {
        let start = from + self.text.get(from..)?.find(needle)?;
        Some((start..start + needle.len()).into())
    }
}

/// The text as a word processor or a chat may have changed it, put back, if that is what makes it valid.
pub fn restored_toml(text: &str) -> Cow<'_, str> {
    let is_valid = |text: &str| text.parse::<toml::Table>().is_ok();
    if (text.is_ascii() && !text.contains("```")) || check_size(text).is_err() || is_valid(text) {
        return text.into();
    }
    let unfenced: String =
        text.lines().flat_map(|line| [if line.starts_with("```") { "" } else { line }, "\n"]).collect();
    let spaced = unfenced.replace(['\u{a0}', '\u{202f}'], " ").replace(['\u{200b}', '\u{feff}'], "");
    let straight = spaced.replace(['“', '”', '„'], "\"");
    [straight.replace(['‘', '’'], "'"), straight, spaced]
        .into_iter()
        .rfind(|candidate| is_valid(candidate))
        .map_or(text.into(), Cow::Owned)
}

pub fn unknown_name(what: &str, name: &str, span: Span, known: &[&str]) -> Diagnostic {
    let all = || format!("Use one of {}.", phrase::list(known.iter().map(|name| format!("`{name}`")), "or"));
    let remedy =
        phrase::nearest(name, known.iter().copied()).map_or_else(all, |near| format!("Did you mean `{near}`?"));
    Diagnostic::error(span, format!("There is no {what} `{}` here.", phrase::shortened(name, 40)), remedy)
}
