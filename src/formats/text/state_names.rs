//! State names, and the lists and sets that they are written in.
//!
//! `{p,q}` is one state where a state of that name has rules, and two states otherwise.

use std::borrow::Cow;

use super::clean::{Cleaned, Cleaning};
use super::document::Role;
use super::keys::Key;
use super::piece::Piece;
use super::reader::{Parsed, Reader, fail};
use super::rule_shape::ARROWS;
use super::settings::Settings;
use super::symbols::is_empty_set;
use crate::base::{Names, StateId, phrase};
use crate::formats::size::Counted;

#[derive(Default)]
pub struct StateNames {
    pub names: Names,
    /// Whether some state with rules is named like a set.
    has_set_names: bool,
    numbered: NumberedNames,
}

/// Finds names such as `q17` by their number, which in a large automaton is far quicker than by their hash.
#[derive(Default)]
struct NumberedNames {
    /// That of the first such name.
    prefix: Option<Vec<u8>>,
    /// One more than the state, or zero for none, to keep the table in the cache.
    states: Vec<u32>,
}

impl NumberedNames {
    /// At most seven digits and no leading zero, so that one number has one name.
    fn split(name: &str) -> Option<(&[u8], usize)> {
        let bytes = name.as_bytes();
        let (prefix, digits) =
            bytes.split_at(bytes.len() - bytes.iter().rev().take_while(|byte| byte.is_ascii_digit()).count());
        let is_canonical = matches!(digits, [_] | [b'1'..=b'9', ..]) && digits.len() <= 7;
        is_canonical.then(|| (prefix, digits.iter().fold(0, |number, digit| 10 * number + usize::from(digit - b'0'))))
    }

    fn get(&self, name: &str) -> Option<StateId> {
        let (_, number) =
            Self::split(name).filter(|(prefix, _)| self.prefix.as_ref().is_some_and(|own| own.iter().eq(*prefix)))?;
        Some(StateId::new(self.states.get(number)?.checked_sub(1)? as usize))
    }

    fn insert(&mut self, name: &str, state: StateId) {
        let is_dense = |&(_, number): &(&[u8], usize)| number <= 4 * state.index() + 100;
        if let Some((_, number)) = Self::split(name)
            .filter(is_dense)
            .filter(|(prefix, _)| self.prefix.get_or_insert_with(|| prefix.to_vec()) == prefix)
        {
            self.states.resize(self.states.len().max(number + 1), 0);
            self.states[number] = state.index() as u32 + 1;
        }
    }
}

fn spelling(written: Piece<'_>) -> Cow<'_, str> {
    match written.unquoted() {
        Some(inside) => inside.into(),
        None if written.contains(char::is_whitespace) => written.split_whitespace().collect::<String>().into(),
        None => written.text.into(),
    }
}

impl StateNames {
    pub fn find(&self, name: &str) -> Option<StateId> {
        self.numbered.get(name).or_else(|| self.names.find(name).map(StateId::new))
    }

    /// The state with this one name.
    pub fn state(&mut self, written: Piece, reader: &mut Reader) -> Parsed<StateId> {
        let is_plain = written.bytes().all(|byte| byte.is_ascii_alphanumeric());
        let name = if is_plain { written.text.into() } else { spelling(written) };
        reader.mark(written, Role::Name);
        if let Some(known) = self.find(&name) {
            return Ok(known);
        }
        if !is_plain && written.unquoted().is_none() {
            let count = |bracket| name.matches(bracket).count();
            if [('(', ')'), ('[', ']'), ('{', '}')].iter().any(|&(open, close)| count(open) != count(close)) {
                return fail(written, format!("The brackets in `{written}` do not match."), "Add the missing one.");
            }
            if written.cut(ARROWS).is_some() {
                return fail(
                    written,
                    "There is a second arrow in this rule.",
                    "Put each rule on its own line, or end it with `;`.",
                );
            }
        }
        if name.is_empty() {
            return fail(written, "A state is missing here.", "Write its name.");
        }
        self.has_set_names |= name.starts_with('{');
        let state = StateId::new(self.names.intern(&name));
        self.numbered.insert(&name, state);
        Ok(state)
    }

    /// The states of a list or a set. Those that have rules must be known by now.
    pub fn list<'a>(&mut self, list: Piece<'a>, reader: &mut Reader) -> Parsed<Vec<(Piece<'a>, StateId)>> {
        let mut states = Vec::new();
        for written in list.names() {
            Counted::States.allow(states.len(), written.span())?;
            if written.bytes().all(|byte| byte.is_ascii_alphanumeric()) {
                states.push((written, self.state(written, reader)?));
                continue;
            }
            let is_known = |name: Piece| self.find(&spelling(name)).is_some();
            let members: Vec<Piece> = match written.inside('{', '}') {
                _ if is_known(written) => vec![written],
                _ if is_empty_set(&written) || matches!(written.text, "-" | "--" | "---" | "−" | "|") => Vec::new(),
                Some(inside) if !self.has_set_names || inside.starts_with('{') || inside.names().any(is_known) => {
                    inside.names().take(Counted::States.limit() + 1).collect()
                }
                _ => vec![written],
            };
            for member in members {
                states.push((member, self.state(member, reader)?));
            }
        }
        Counted::States.allow(states.len(), list.span()).map(|()| states)
    }

    /// The states that a setting lists. One that is new, though there are others, is probably a slip.
    pub fn of_setting<'a>(
        &mut self,
        key: Key,
        settings: &Settings<'a>,
        reader: &mut Reader,
    ) -> Vec<(Piece<'a>, StateId)> {
        let known = self.names.len();
        let mut states = Vec::new();
        for list in settings.all(key) {
            let listed = self.list(list, reader);
            states.extend(reader.keep(listed).into_iter().flatten());
        }
        let strangers = states.iter().filter(|(_, state)| state.index() >= known && known > 0 && key != Key::States);
        for (written, _) in strangers.take(5) {
            let others: Vec<_> = self.names.iter().take(known.min(200)).collect();
            let guess = phrase::nearest(written, others.iter().map(|name| name.as_ref()));
            let remedy = guess.map_or("Check its spelling.".to_owned(), |guess| format!("Did you mean {guess}?"));
            reader.note(*written, format!("No rule mentions the state {written}."), remedy);
        }
        states
    }
}

/// The names in a typed list or set. `is_known` tells a name that looks like a set from a set of names.
pub fn read_names(text: &str, is_known: &dyn Fn(&str) -> bool) -> Vec<String> {
    let cleaned = Cleaned::new(text, Cleaning::default());
    let whole = Piece::whole(&cleaned.text).trimmed();
    let is_one = whole.names().count() == 1 && !is_known(&spelling(whole));
    let members = whole.inside('{', '}').filter(|_| is_one).unwrap_or(whole);
    let name =
        |written: Piece| if is_known(&written) { written.text.to_owned() } else { spelling(written).into_owned() };
    members.names().map(name).filter(|name| is_known(name) || !(is_empty_set(name) || name == "-")).collect()
}
