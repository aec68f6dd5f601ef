//! Finds which letters of a builder are variables, and of which sort, before anything is read.

use super::scan::{Exponent, cut_top, exponent, group, split_top, top_chars};
use super::terms::{Terms, name_length};
use crate::formats::text::piece::Piece as Text;
use crate::formats::text::reader::Parsed;
use crate::set_builder::{Place, Sort};

pub const MEMBERSHIPS: &[&str] = &["not in", "is in", "in", "∉", "∈"];
pub const COMPARISONS: &[&str] = &["<=", ">=", "!=", "<>", "==", "≤", "≥", "≠", "≡", "<", ">", "="];
#[rustfmt::skip]
pub const VERBS: &[(&str, Place)] = &[
    ("does not contain", Place::Anywhere), ("does not start with", Place::Start), ("does not begin with", Place::Start),
    ("does not end with", Place::End), ("does not end in", Place::End), ("contains", Place::Anywhere),
    ("starts with", Place::Start), ("begins with", Place::Start), ("ends with", Place::End), ("ends in", Place::End),
];

pub fn is_naturals(text: &str) -> Option<i64> {
    [("ℕ", 0), ("N", 0), ("ℕ0", 0), ("N0", 0), ("ℕ^+", 1), ("N^+", 1), ("ℕ^{+}", 1), ("N^{+}", 1), ("N+", 1)]
        .into_iter()
        .find(|(name, _)| *name == text)
        .map(|found| found.1)
}

pub fn cut_verb(text: Text) -> Option<(Text, Text, Text)> {
    cut_top(text, &VERBS.iter().map(|(verb, _)| *verb).collect::<Vec<_>>())
}

impl<'a> Terms<'_, 'a> {
    /// Takes each name for a word variable. Among several, the alphabet's letters stay letters.
    fn declare_words(&mut self, subject: Text) -> Parsed<()> {
        let mut rest = subject.trimmed();
        while let Some(first) = rest.chars().next() {
            let name = rest.to(name_length(&rest));
            if !name.is_empty()
                && self.sort_of(&name).is_none()
                && (name.len() == subject.trim().len() || !self.is_letter(&name))
            {
                self.declare(name, Sort::Word)?;
            }
            rest =
                exponent(rest).ok().flatten().map_or(rest.from(name.len().max(first.len_utf8())), |(_, after)| after);
        }
        Ok(())
    }

    /// What is reversed is a word, and the names in an exponent are numbers.
    pub fn find_variables_in_powers(&mut self, text: Text) -> Parsed<()> {
        let mut braces = 0usize;
        for (offset, character) in text.bare_chars() {
            braces = (braces + usize::from(character == '{')).saturating_sub(usize::from(character == '}'));
            match exponent(text.from(offset)).ok().flatten().filter(|_| braces == 0) {
                Some((Exponent::Reversal, _)) => {
                    let before = text
                        .to(offset)
                        .trim_end_matches(|last: char| last.is_ascii_digit() || last == '\'')
                        .char_indices()
                        .next_back();
                    before
                        .filter(|&(_, letter)| letter.is_alphabetic())
                        .map_or(Ok(()), |(start, _)| self.declare_words(text.to(offset).from(start)))?;
                }
                Some((Exponent::Number(written), _)) => {
                    self.find_measured_words(written).and_then(|()| self.find_numbers(written))?
                }
                _ => {}
            }
        }
        Ok(())
    }

    fn find_numbers(&mut self, text: Text) -> Parsed<()> {
        let has_words = text.contains(['|', '#', '_']) || text.contains("bin");
        let names = text
            .char_indices()
            .map(|(offset, _)| text.from(offset))
            .filter(|rest| !has_words && !text.contains("mod") && name_length(rest) > 0);
        names.map(|rest| rest.to(name_length(&rest))).try_for_each(|name| self.declare(name, Sort::Number).map(drop))
    }

    /// The words in |w|, #a(w) and binary(w).
    fn find_measured_words(&mut self, text: Text) -> Parsed<()> {
        text.parts(|character| character == '|')
            .skip(1)
            .step_by(2)
            .filter(|_| !text.contains('{') || text.matches('|').count().is_multiple_of(2))
            .try_for_each(|word| self.declare_words(word))?;
        for (offset, _) in text
            .bare_chars()
            .filter(|&(offset, _)| ["#", "bin", "n_", "N_"].iter().any(|sign| text[offset..].starts_with(sign)))
        {
            let call = text.from(offset).cut(&["("]).filter(|(name, ..)| !name.contains(' ') && name.len() > 1);
            call.and_then(|(_, open, _)| group(text.from(open.at - text.at)).ok())
                .map_or(Ok(()), |(word, _)| self.declare_words(word))?;
        }
        Ok(())
    }

    pub fn find_variables(&mut self, sharing: &[Text<'a>], text: Text<'a>, _: Text<'a>) -> Parsed<()> {
        let mut subjects = sharing.to_vec();
        if let Some((subject, _, part)) = cut_verb(text) {
            subjects.push(subject);
            self.find_variables_in_powers(part)?;
        } else if let Some((subject, _, set)) = cut_top(text, MEMBERSHIPS) {
            subjects.push(subject);
            if is_naturals(&set).is_some() || self.is_numeric(subject) {
                return subjects
                    .into_iter()
                    .try_for_each(|name| self.find_measured_words(name).and_then(|()| self.find_numbers(name)));
            }
            self.find_variables_in_powers(set)?;
        } else {
            subjects = split_top(text, COMPARISONS)
                .into_iter()
                .filter_map(|(_, side)| side.cut(&["["]).map(|(word, ..)| word))
                .collect();
            subjects.extend(
                cut_top(text, &["is"]).filter(|(.., what)| what.ends_with("palindrome")).map(|(word, ..)| word),
            );
            self.find_measured_words(text)?;
            split_top(text, COMPARISONS)
                .into_iter()
                .filter(|(_, side)| side.contains("^R") || side.contains("^{R}"))
                .try_for_each(|(_, side)| self.find_variables_in_powers(side))?;
        }
        subjects.into_iter().try_for_each(|subject| {
            self.find_variables_in_powers(subject)
                .and_then(|()| self.declare_words(subject.cut(&["["]).map_or(subject, |(word, ..)| word)))
        })
    }

    /// In `u = v` or `w = a^n b`, a name that stands alone on one side and is part of the pattern is a word.
    pub fn find_compared_words(&mut self, _: &[Text<'a>], text: Text<'a>, pattern: Text<'a>) -> Parsed<()> {
        let sides = split_top(text, &["!=", "≠", "==", "="]);
        let is_shown = |side: &Text| name_length(side) == side.len() && !side.is_empty() && pattern.contains(side.text);
        if sides.len() == 2
            && cut_top(text, &["<", ">"]).is_none()
            && !sides.iter().any(|(_, side)| self.is_numeric(*side))
        {
            for (_, side) in sides {
                if is_shown(&side) && !self.is_letter(&side) && !text.contains('[') {
                    self.declare_words(side)
                } else {
                    self.find_variables_in_powers(side)
                }?;
            }
        }
        Ok(())
    }

    /// Whether a side of a comparison is certainly a number.
    pub fn is_numeric(&self, side: Text) -> bool {
        let is_number = |(offset, _): (usize, char)| {
            !side[..offset].ends_with('^')
                && self.sort_of(&side[offset..offset + name_length(&side[offset..])]) == Some(Sort::Number)
        };
        let is_call = |term: &str| {
            term.starts_with(['#', 'n', 'N', 'b'])
                && term.ends_with(')')
                && (term.contains(['#', '_']) || term.starts_with("bin"))
        };
        let opens_with_measure =
            |(at, _): (usize, &str)| side[at + 1..].starts_with(['|', '#']) && !side[..at].ends_with('^');
        let is_measure = side.starts_with('|')
            || side.match_indices('(').any(opens_with_measure)
            || side.split(['+', '-', '*']).any(|term| {
                is_call(term.trim_start_matches(|first: char| first.is_ascii_digit() || first == ' ').trim_end())
            });
        is_measure
            || cut_top(side, &["mod"]).is_some()
            || (top_chars(side).any(|(_, character)| character == '|') && !side.contains("^|"))
            || top_chars(side).any(is_number)
    }

    pub fn is_word(&self, side: Text) -> bool {
        !self.is_numeric(side)
            && self.variables.iter().any(|variable| variable.sort == Sort::Word && side.contains(&variable.name))
    }
}
