//! Lines of the form `key: value`, and the textbook's `F = {…}` and tuple lines, which say the same.

use super::document::Role;
use super::keys::{Key, LONGEST_KEY, SPELLINGS};
use super::piece::Piece;
use super::reader::{Parsed, Reader, fail};
use super::rule_shape::{GRAMMAR_ARROWS, plain_rule};
use crate::base::phrase;
use crate::language::Kind;

/// The words before a colon and the value after it, if the statement has that shape.
fn split_key(statement: Piece) -> Option<(Piece, Piece)> {
    let in_key = |byte: &u8| byte.is_ascii_alphabetic() || b" \t_-".contains(byte);
    let length = statement.bytes().take(LONGEST_KEY).take_while(in_key).count();
    let value = statement.from(length);
    (length > 0 && value.starts_with(':') && !value.starts_with("::=")).then(|| (statement.to(length), value.from(1)))
}

pub fn begins_with_setting(statement: Piece) -> bool {
    split_key(statement).is_some_and(|(key, _)| Key::spelled(&key).is_some())
}

/// Finds a setting before the kind, and so the exact shape of statements, is known.
pub fn peek(text: &str, wanted: Key) -> Option<Piece<'_>> {
    text.match_indices(':').find_map(|(colon, _)| {
        let is_boundary = |byte: u8| matches!(byte, b'\n' | b';' | b':') || !byte.is_ascii();
        let key_length =
            text[..colon].bytes().rev().take(2 * LONGEST_KEY).take_while(|&byte| !is_boundary(byte)).count();
        let key = text.get(colon - key_length..colon)?;
        (Key::spelled(key) == Some(wanted)).then(|| {
            let value = Piece::whole(text).from(colon + 1);
            value.to(value.find(['\n', '\r', ';', '/']).unwrap_or(value.len())).trimmed()
        })
    })
}

#[derive(Default)]
pub struct Settings<'a>(Vec<(Key, Piece<'a>)>);

impl<'a> Settings<'a> {
    /// Takes the settings out of `statements`, leaving the rules.
    pub fn extract(statements: &mut Vec<Piece<'a>>, kind: Kind, reader: &mut Reader) -> Self {
        let mut settings = Self::default();
        statements.retain(|&statement| {
            plain_rule(statement).is_some() || {
                let taken = settings.take(statement.trimmed(), kind, reader);
                reader.keep(taken) == Some(false)
            }
        });
        settings
    }

    fn take(&mut self, statement: Piece<'a>, kind: Kind, reader: &mut Reader) -> Parsed<bool> {
        let Some((written, value)) = split_key(statement) else {
            let first = statement.to(statement.bytes().take(LONGEST_KEY).take_while(u8::is_ascii_alphabetic).count());
            let could_be_key =
                first.len() > 4 && statement[first.len()..].starts_with(' ') && statement.cut(GRAMMAR_ARROWS).is_none();
            if could_be_key
                && kind != Kind::Ram
                && Key::spelled(&first).is_some_and(|key| key != Key::States)
                && statement.fields().count() == 2
            {
                return fail(
                    first,
                    format!("A colon is missing after `{first}`."),
                    format!("Write `{first}:{}`.", statement.from(first.len())),
                );
            }
            return Ok(self.take_equation(statement, kind, reader));
        };
        let allowed = Key::of_kind(kind);
        let choices = || {
            format!(
                "The settings of {} are {}.",
                kind.with_article(),
                phrase::list(allowed.iter().map(|key| key.name()), "and")
            )
        };
        match Key::spelled(&written) {
            Some(Key::Accept) if kind == Kind::Pda && ["empty stack", "final state"].contains(&value.trim()) => {
                fail(written, "`accept:` lists states.", format!("Write `accept by: {}`.", value.trimmed()))
            }
            Some(Key::Start) if value.trim().is_empty() => {
                fail(statement, "No start is named.", "Name it, as in `start: q0`.")
            }
            Some(key) if allowed.contains(&key) => {
                reader.mark(statement.to(written.len() + 1), Role::Keyword);
                if !key.is_list() && self.get(key).is_some_and(|earlier| earlier.text != value.trim()) {
                    return fail(statement, format!("`{}:` is set twice.", key.name()), "Keep one of the two lines.");
                }
                self.0.push((key, value.trimmed()));
                Ok(true)
            }
            // A label, the name of a matrix, or an edge before its length.
            _ if matches!(kind, Kind::Ram | Kind::Matrix) || (kind == Kind::Graph && written.contains('-')) => {
                Ok(false)
            }
            Some(key) => {
                fail(written, format!("`{}:` does not apply to {}.", key.name(), kind.with_article()), choices())
            }
            None if statement.cut(GRAMMAR_ARROWS).is_some() || written.trim().len() < 3 => Ok(false),
            None if kind == Kind::Regex && !value.starts_with(' ') => Ok(false),
            None => {
                let spellings =
                    SPELLINGS.iter().filter(|(key, _)| allowed.contains(key)).flat_map(|(_, all)| all.iter().copied());
                let remedy = phrase::nearest(written.trim(), spellings)
                    .map_or_else(choices, |key| format!("Did you mean `{key}:`?"));
                fail(written, format!("There is no setting `{}:`.", written.trimmed()), remedy)
            }
        }
    }

    /// `F = {q1}`, or `A = (Q, {a,b}, δ, q0, F)`, in which a bare capital refers to another line.
    fn take_equation(&mut self, statement: Piece<'a>, kind: Kind, reader: &mut Reader) -> bool {
        let (name, rest) = statement.split_at(statement.find(|c: char| !c.is_alphanumeric() && c != '\'').unwrap_or(0));
        let Some(value) =
            statement.from(name.len()).trimmed().after("=").filter(|_| !name.is_empty() && !rest.is_empty())
        else {
            return false;
        };
        let value = value.to(value.trim_end_matches([',', '.']).len());
        let allowed = Key::of_kind(kind);
        let key = match name {
            "F" => Some(Key::Accept),
            "Q" | "K" => Some(Key::States),
            "I" | "Q0" | "q0" => Some(Key::Start),
            "Σ" => Some(Key::Alphabet),
            "T" if kind == Kind::Grammar => Some(Key::Alphabet),
            "Γ" => Some(Key::StackAlphabet),
            "N" | "V" | "Π" => Some(Key::Nonterminals),
            _ => None,
        };
        let is_set = value.starts_with(['{', '∅']) || name == "q0";
        if let Some(key) = key.filter(|key| allowed.contains(key) && is_set) {
            self.0.push((key, value));
        } else if let Some(found) =
            value.inside('(', ')').and_then(|parts| tuple_settings(&parts.names().collect::<Vec<_>>(), kind))
        {
            self.0.extend(found);
        } else {
            return false;
        }
        reader.mark(statement.to(name.len()), Role::Keyword);
        true
    }

    pub fn get(&self, key: Key) -> Option<Piece<'a>> {
        self.all(key).next()
    }

    pub fn all(&self, wanted: Key) -> impl Iterator<Item = Piece<'a>> {
        self.0.iter().filter(move |(key, _)| *key == wanted).map(|&(_, value)| value)
    }

    /// The meaning of a setting that is one of a few phrases.
    pub fn choice<T: Copy>(&self, key: Key, options: &[(&str, T)], reader: &mut Reader) -> Option<T> {
        let value = self.get(key)?;
        let plain = value.to_lowercase().replace(['_', '-'], " ");
        let found = options.iter().find(|(name, _)| {
            plain.replace('-', " ") == name.replace('-', " ") || name.split(' ').next() == Some(&plain)
        });
        let names = phrase::list(options.iter().map(|(name, _)| format!("`{name}`")), "or");
        reader.keep(match found {
            Some(&(_, meaning)) => Ok(meaning),
            None => fail(value, format!("`{}:` cannot be `{value}`.", key.name()), format!("Write {names}.")),
        })
    }
}

fn tuple_settings<'a>(parts: &[Piece<'a>], kind: Kind) -> Option<Vec<(Key, Piece<'a>)>> {
    use Key::{Accept, Alphabet, Nonterminals, Stack, StackAlphabet, Start, States};
    let is_rules = |part: &Piece| matches!(part.text, "P" | "R");
    let keys: &[Option<Key>] = match (kind, parts) {
        (Kind::Dfa | Kind::Nfa, [_, _, _, _, _]) => &[Some(States), Some(Alphabet), None, Some(Start), Some(Accept)],
        (Kind::Grammar, [_, _, _, last]) if is_rules(last) => &[Some(Nonterminals), Some(Alphabet), Some(Start), None],
        (Kind::Grammar, [_, _, _, _]) => &[Some(Nonterminals), Some(Alphabet), None, Some(Start)],
        (Kind::Pda, [_, _, _, _, _, last]) if last.starts_with(['{', 'F']) => {
            &[Some(States), Some(Alphabet), Some(StackAlphabet), None, Some(Start), Some(Accept)]
        }
        (Kind::Pda, [_, _, _, _, _, _] | [_, _, _, _, _, _, _]) => {
            &[Some(States), Some(Alphabet), Some(StackAlphabet), None, Some(Start), Some(Stack), Some(Accept)]
        }
        _ => return None,
    };
    let is_given = |key: Key, part: &Piece| match key {
        Start => part.text != "I",
        Stack => true,
        _ => part.starts_with(['{', '∅']),
    };
    Some(
        keys.iter()
            .zip(parts)
            .filter_map(|(key, part)| key.filter(|&key| is_given(key, part)).map(|key| (key, *part)))
            .collect(),
    )
}
