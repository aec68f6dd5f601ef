//! Answers that are not documents: lists, and lines of the form `label: value`.

use super::check_error::CheckError;
use crate::base::{Budget, Word};
use crate::formats::text::{Context, read};
use crate::formats::{Diagnostic, Span};
use crate::language::{Kind, Language};

const LONGEST_INSTANCE: usize = 400;
const INSTANCE_WORK: u64 = 20_000_000;

pub fn unreadable(message: impl Into<String>, remedy: impl Into<String>) -> CheckError {
    CheckError::Answer(vec![Diagnostic::error(Span::default(), message, remedy)])
}

/// The lines without comments. Outside braces `;` also ends a line.
pub fn lines(text: &str) -> Vec<&str> {
    fn parts(line: &str) -> impl Iterator<Item = &str> {
        let mut depth = 0_usize;
        line.split("//").next().unwrap_or_default().split(move |character| {
            depth = (depth + usize::from(character == '{')).saturating_sub(usize::from(character == '}'));
            character == ';' && depth == 0
        })
    }
    text.lines().flat_map(parts).map(str::trim).filter(|line| !line.is_empty()).collect()
}

/// The whole answer on one line. `form` says what it should look like.
pub fn whole(text: &str, form: &str) -> Result<String, CheckError> {
    Some(lines(text).join(" "))
        .filter(|line| !line.is_empty())
        .ok_or_else(|| unreadable("There is no answer yet.", form))
}

pub fn labelled<'a>(text: &'a str, form: &str) -> Result<Vec<(&'a str, &'a str)>, CheckError> {
    let split = |line: &'a str| {
        line.split_once(':')
            .map(|(label, value)| (label.trim(), value.trim()))
            .ok_or_else(|| unreadable(format!("`{line}` has no label."), form))
    };
    lines(text).into_iter().map(split).collect()
}

pub fn field<'a>(text: &'a str, label: &str, form: &str) -> Result<&'a str, CheckError> {
    let found =
        labelled(text, form)?.into_iter().find(|(own, value)| own.eq_ignore_ascii_case(label) && !value.is_empty());
    found.map(|(_, value)| value).ok_or_else(|| unreadable(format!("`{label}:` is not filled in."), form))
}

/// Separated by commas, or else by spaces.
pub fn items(list: &str) -> impl Iterator<Item = &str> {
    let list = list.strip_prefix('{').and_then(|inside| inside.strip_suffix('}')).unwrap_or(list);
    list.split(if list.contains(',') { ',' } else { ' ' }).map(str::trim).filter(|item| !item.is_empty())
}

/// The word that a pattern such as `a^p b^(2p)` stands for at one value of its variable.
pub fn instance(pattern: &str, (variable, value): (char, usize), budget: &Budget) -> Result<Word, CheckError> {
    let remedy = format!("Write a word with powers, such as a^{variable} b^(2{variable}).");
    // The last factor declares the variable to be a number, even where the pattern does not use it.
    let text = format!("{{{pattern} (ε)^{variable} | {variable} = {value}}}");
    let model = read(&text, &Context { kind: Some(Kind::Lang), alphabet: None })
        .document
        .map_err(|errors| unreadable(format!("`{pattern}` cannot be read. {}", errors[0].message), &remedy))?
        .model;
    match budget
        .attempt(INSTANCE_WORK, |budget| Language::of(&model, budget)?.first_words(2, LONGEST_INSTANCE, budget))?
        .as_deref()
    {
        Some([only]) => Ok(only.clone()),
        _ => Err(unreadable(
            format!("For {variable} = {value}, `{pattern}` is not one word of at most {LONGEST_INSTANCE} letters."),
            remedy,
        )),
    }
}
