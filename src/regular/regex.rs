//! Regular expressions, and the automaton that decides them.

use std::fmt;
use std::sync::Arc;

use super::nfa::Nfa;
use crate::base::{Alphabet, Budget, Limited, StateId, Symbol};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Regex {
    Empty,
    Epsilon,
    Symbol(Symbol),
    Concat(Arc<[Regex]>),
    Union(Arc<[Regex]>),
    /// From `min` to `max` copies; star, plus, option and power are all of this form.
    Repeat {
        body: Arc<Regex>,
        min: u32,
        max: Option<u32>,
    },
}

/// How tightly a position binds what is printed in it.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Binding {
    Union,
    Concat,
    Postfix,
}

impl Regex {
    pub fn concat(mut parts: Vec<Regex>) -> Regex {
        if parts.len() > 1 { Regex::Concat(parts.into()) } else { parts.pop().unwrap_or(Regex::Epsilon) }
    }

    pub fn union(mut parts: Vec<Regex>) -> Regex {
        if parts.len() > 1 { Regex::Union(parts.into()) } else { parts.pop().unwrap_or(Regex::Empty) }
    }

    pub fn repeat(self, min: u32, max: Option<u32>) -> Regex {
        Regex::Repeat { body: Arc::new(self), min, max }
    }

    pub fn word(symbols: &[Symbol]) -> Regex {
        Regex::concat(symbols.iter().copied().map(Regex::Symbol).collect())
    }

    pub fn any_of(symbols: &[Symbol]) -> Regex {
        Regex::union(symbols.iter().copied().map(Regex::Symbol).collect())
    }

    pub fn parts(&self) -> &[Regex] {
        match self {
            Regex::Concat(parts) | Regex::Union(parts) => parts,
            Regex::Repeat { body, .. } => std::slice::from_ref(body),
            _ => &[],
        }
    }

    /// A small automaton with ε-moves, linear in the expression once its powers are written out.
    pub fn to_nfa(&self, alphabet: &Alphabet, budget: &Budget) -> Limited<Nfa> {
        let mut nfa = Nfa::new(alphabet.clone());
        let (start, end) = (nfa.add_numbered_state(), nfa.add_numbered_state());
        nfa.add_start(start);
        nfa.set_accepting(end, true);
        self.connect(&mut nfa, start, end, budget)?;
        Ok(nfa)
    }

    /// Adds paths from `from` to `to`. None enters `from` or leaves `to`, so alternatives can share both.
    fn connect(&self, nfa: &mut Nfa, from: StateId, to: StateId, budget: &Budget) -> Limited<()> {
        budget.allow(nfa.state_count(), "states")?;
        budget.spend(16)?;
        match self {
            Regex::Empty => {}
            Regex::Epsilon | Regex::Repeat { max: Some(0), .. } => link(nfa, from, to),
            Regex::Symbol(symbol) => nfa.add_move(from, Some(*symbol), to),
            Regex::Union(parts) => parts.iter().try_for_each(|part| part.connect(nfa, from, to, budget))?,
            Regex::Concat(parts) => {
                let mut state = from;
                for (index, part) in parts.iter().enumerate() {
                    let next = if index + 1 == parts.len() { to } else { nfa.add_numbered_state() };
                    part.connect(nfa, state, next, budget)?;
                    state = next;
                }
            }
            Regex::Repeat { body, min, max: Some(max) } => {
                let mut state = from;
                for copy in 0..*max {
                    if copy >= *min {
                        link(nfa, state, to);
                    }
                    let next = if copy + 1 == *max { to } else { nfa.add_numbered_state() };
                    body.connect(nfa, state, next, budget)?;
                    state = next;
                }
            }
            Regex::Repeat { body, min, max: None } => {
                let mut state = nfa.add_numbered_state();
                link(nfa, from, state);
                let mut last_copy = state;
                for _ in 0..*min {
                    (last_copy, state) = (state, nfa.add_numbered_state());
                    body.connect(nfa, last_copy, state, budget)?;
                }
                if *min == 0 {
                    body.connect(nfa, state, state, budget)?;
                }
                link(nfa, state, last_copy);
                link(nfa, state, to);
            }
        }
        Ok(())
    }

    /// Textbook notation, with each symbol spelled by `spell`.
    pub fn written(&self, spell: &dyn Fn(Symbol) -> String) -> String {
        let mut text = String::new();
        self.write(&mut text, Binding::Union, spell);
        text
    }

    fn write(&self, text: &mut String, place: Binding, spell: &dyn Fn(Symbol) -> String) {
        let own = match self {
            Regex::Union(_) => Binding::Union,
            Regex::Concat(_) => Binding::Concat,
            Regex::Repeat { min, max, .. } if postfix(*min, *max).is_none() => Binding::Concat,
            _ => Binding::Postfix,
        };
        if own < place {
            text.push('(');
        }
        match self {
            Regex::Empty => text.push('∅'),
            Regex::Epsilon => text.push('ε'),
            Regex::Symbol(symbol) => {
                let spelled = spell(*symbol);
                // Straight after a name, a quotation mark would read as a prime.
                if spelled.starts_with('\'') && text.ends_with(|last| !matches!(last, '(' | ' ')) {
                    text.push(' ');
                }
                text.push_str(&spelled);
            }
            Regex::Concat(parts) => parts.iter().for_each(|part| part.write(text, Binding::Concat, spell)),
            Regex::Union(parts) => {
                for (index, part) in parts.iter().enumerate() {
                    text.push_str(if index == 0 { "" } else { " + " });
                    part.write(text, Binding::Union, spell);
                }
            }
            Regex::Repeat { body, min, max } => {
                body.write(text, Binding::Postfix, spell);
                text.push_str(&postfix(*min, *max).unwrap_or_else(|| power(*min)));
                if postfix(*min, *max).is_none() {
                    body.write(text, Binding::Postfix, spell);
                    text.push_str(&max.map_or_else(|| "*".to_owned(), |max| format!("?{}", power(max - min))));
                }
            }
        }
        if own < place {
            text.push(')');
        }
    }
}

fn link(nfa: &mut Nfa, from: StateId, to: StateId) {
    if from != to {
        nfa.add_move(from, None, to);
    }
}

/// The one operator that means these bounds, if there is one.
fn postfix(min: u32, max: Option<u32>) -> Option<String> {
    match (min, max) {
        (0, None) => Some("*".to_owned()),
        (1, None) => Some("^+".to_owned()),
        (0, Some(1)) => Some("?".to_owned()),
        (min, Some(max)) if min == max => Some(power(min)),
        _ => None,
    }
}

fn power(exponent: u32) -> String {
    format!("^{{{exponent}}}")
}

impl fmt::Display for Regex {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let is_plain =
            |symbol: Symbol| symbol.as_char().is_some_and(|letter| !" \"'()[]{}*+?^.·∪|;/\\ε∅Σ".contains(letter));
        let quote = |symbol: Symbol| if symbol.to_string().contains('\'') { '"' } else { '\'' };
        f.write_str(&self.written(&|symbol| {
            if is_plain(symbol) { symbol.to_string() } else { format!("{0}{symbol}{0}", quote(symbol)) }
        }))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{brute, for_all, generate};

    #[test]
    fn the_automaton_accepts_what_the_expression_matches() {
        for_all(500, generate::regex(), |regex| {
            let nfa = regex.to_nfa(&Alphabet::default(), &Budget::default()).unwrap();
            for word in brute::all_words(5) {
                assert_eq!(brute::nfa_accepts(&nfa, &word), brute::regex_matches(&regex, &word), "{regex} on {word}");
            }
        });
    }
}
