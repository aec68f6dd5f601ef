//! Context-free grammars. Right sides are split by longest match against the left sides.

use indexmap::IndexMap;
use rustc_hash::FxHashSet;

use super::document::{Context, Part, Role};
use super::grammar_rules::{WrittenRule, written_rules};
use super::keys::Key;
use super::piece::{Piece, bracketed_length, quoted_length};
use super::reader::{Parsed, Reader, fail};
use super::rule_shape::GRAMMAR_ARROWS;
use super::settings::Settings;
use super::symbols::{EPSILON_WORDS, Letters};
use super::vocabulary::Vocabulary;
use crate::base::{Names, Symbol, phrase};
use crate::context_free::{Grammar, Item, Nonterminal, Rule, RuleId};
use crate::language::Model;

/// Splits sentential forms into items.
pub struct FormReader<'r> {
    pub names: Names,
    known: Vocabulary<Nonterminal>,
    /// The opening brackets that names of this grammar have.
    brackets: FxHashSet<char>,
    pub letters: Letters,
    pub reader: &'r mut Reader,
}

pub fn read_grammar(body: &[Piece], settings: &Settings, context: &Context, reader: &mut Reader) -> Option<Model> {
    let written = written_rules(body, reader);
    let mut forms = FormReader::new(Letters::new(settings, context, reader), reader);
    let start = settings.get(Key::Start).map(|start| (start, forms.declare(start)));
    let lefts: Vec<Nonterminal> = written.iter().map(|rule| forms.declare(rule.left)).collect();
    let declared = settings.all(Key::Nonterminals).flat_map(|list| list.inside('{', '}').unwrap_or(list).names());
    let declared: FxHashSet<Nonterminal> = declared.map(|name| forms.declare(name)).collect();

    let mut rules: IndexMap<Rule, ()> = IndexMap::new();
    for (rule, &left) in written.iter().zip(&lefts) {
        let alternatives = forms.alternatives(rule);
        for (place, right) in forms.reader.keep(alternatives).into_iter().flatten() {
            let id = RuleId::new(rules.insert_full(Rule { left, right }, ()).0);
            forms.reader.origin(place.span(), Part::Rule(id));
        }
    }
    let FormReader { names, letters, .. } = forms;
    match start {
        Some((name, _)) if name.is_empty() || name.names().count() > 1 && bracketed_length(&name).is_none() => {
            return reader.keep(fail(name, "A grammar has one start symbol.", "Name it, as in `start: S`."));
        }
        Some((name, start)) if !lefts.is_empty() && !lefts.contains(&start) && !declared.contains(&start) => {
            reader.note(
                name,
                format!("The start symbol {name} has no rules, so the language is empty."),
                "Check its spelling.",
            );
        }
        None if lefts.is_empty() && reader.errors.is_empty() => {
            return reader.keep(fail(
                Piece::default(),
                "The grammar has no rules.",
                "Add one, such as `S -> aSb | ε`.",
            ));
        }
        _ => {}
    }
    let rules = rules.into_keys().collect();
    let grammar = Grammar { names, alphabet: letters.alphabet(), start: Nonterminal::new(0), rules };
    let other_bar = written.iter().find_map(|rule| rule.right.cut(&[" / ", ", "])).filter(|_| grammar.is_empty());
    if let Some((_, sign, _)) = other_bar {
        reader.note(
            sign.trimmed(),
            format!("{} is read as a terminal, and the grammar derives no word.", sign.trimmed()),
            "Alternatives are separated by |.",
        );
    }
    check_left_sides(&grammar, &written, &lefts, &declared, reader);
    Some(Model::Grammar(grammar))
}

impl<'r> FormReader<'r> {
    pub fn new(letters: Letters, reader: &'r mut Reader) -> Self {
        Self { names: Names::default(), known: Vocabulary::default(), brackets: FxHashSet::default(), letters, reader }
    }

    pub fn declare(&mut self, name: Piece) -> Nonterminal {
        self.reader.mark(name, Role::Name);
        // Spaces after the commas of `[p, Z, q]` are no part of the name.
        let spelling = if name.starts_with('[') { name.replace(' ', "") } else { name.text.to_owned() };
        let nonterminal = Nonterminal::new(self.names.intern(&spelling));
        self.known.insert(&spelling, nonterminal);
        self.brackets.extend(bracketed_length(&name).and(name.chars().next()));
        nonterminal
    }

    fn alternatives<'a>(&mut self, rule: &WrittenRule<'a>) -> Parsed<Vec<(Piece<'a>, Vec<Item>)>> {
        let (mut alternatives, mut rest, mut sign) = (Vec::new(), rule.right, rule.sign);
        loop {
            let (form, after) = self.form(rest)?;
            let place = rest.to(after.at - rest.at).trimmed();
            if place.is_empty() {
                return fail(
                    sign,
                    format!("Nothing follows this {sign}."),
                    "Add a right side; the empty word is ε or eps.",
                );
            }
            if place.text != "∅" {
                alternatives.push((place, form));
            }
            if after.is_empty() {
                return Ok(alternatives);
            }
            (sign, rest) = (after.to(1), after.from(1));
            self.reader.mark(sign, Role::Operator);
        }
    }

    /// The items up to the next bar, and the text from that bar on.
    pub fn form<'a>(&mut self, text: Piece<'a>) -> Parsed<(Vec<Item>, Piece<'a>)> {
        let mut items = Vec::new();
        let mut rest = text;
        loop {
            let next = rest.trimmed_start_of(char::is_whitespace);
            if next.is_empty() || next.starts_with('|') {
                return Ok((items, next));
            }
            let begins_word = next.at == text.at || next.at > rest.at;
            let (length, item) = self.item(next, begins_word)?;
            self.reader.mark(
                next.to(length),
                if matches!(item, Some(Item::Nonterminal(_))) { Role::Name } else { Role::Symbol },
            );
            items.extend(item);
            rest = next.from(length);
        }
    }

    /// The item that `text` begins with, `None` for ε, and its length.
    fn item(&mut self, text: Piece, begins_word: bool) -> Parsed<(usize, Option<Item>)> {
        let (symbol_length, symbol) = self.letters.vocabulary.first_symbol(&text);
        let name = self.known.longest(&text).filter(|&(length, _)| length >= symbol_length);
        let ends_word =
            |word: &&&str| text.strip_prefix(**word).is_some_and(|after| !after.starts_with(char::is_alphanumeric));
        if let Some(word) = EPSILON_WORDS.iter().find(ends_word).filter(|_| begins_word)
            && name.is_none_or(|(length, _)| length < word.len())
            && symbol_length < word.len()
        {
            return Ok((word.len(), None));
        }
        if let Some((length, nonterminal)) = name {
            return Ok((length, Some(Item::Nonterminal(nonterminal))));
        }
        if let Some(arrow) = GRAMMAR_ARROWS
            .iter()
            .find(|arrow| text.starts_with(**arrow))
            .filter(|_| symbol_length < 2 || text.starts_with('→'))
        {
            let remedy =
                format!("Put each rule on its own line, or end it with `;`. The terminal is written '{arrow}'.");
            return fail(text.to(arrow.len()), "There is a second arrow in this rule.", remedy);
        }
        let Some(symbol) = symbol.filter(|_| !text.starts_with('∅')) else { return Ok((symbol_length, None)) };
        let is_plain = quoted_length(&text, None).is_none() && !symbol.is_long() && !self.letters.knows(symbol);
        if let Some(length) = self.name_without_rules(&text).filter(|_| is_plain) {
            let (name, count) = (text.to(length), self.names.len());
            let nonterminal = self.declare(name);
            if self.names.len() > count {
                let word = text.split(|letter: char| !letter.is_alphanumeric()).next().unwrap_or_default();
                let known: Vec<String> =
                    self.names.iter().take(count.min(200)).map(String::from).chain(["epsilon".to_owned()]).collect();
                let guess = phrase::nearest(word, known.iter().map(String::as_str).filter(|known| known.len() > 2))
                    .filter(|_| word.len() > 2);
                let usual = "Give it a rule. If it is a terminal, quote it or declare it in `terminals:`.".to_owned();
                let remedy = guess.map_or(usual, |guess| format!("By {word}, did you mean {guess}?"));
                self.reader.note(name, format!("{name} has no rules, so it derives nothing."), remedy);
            }
            return Ok((length, Some(Item::Nonterminal(nonterminal))));
        }
        Ok((symbol_length, Some(Item::Terminal(self.letters.admit(text.to(symbol_length), symbol, self.reader)?))))
    }

    /// The length of a capital with its primes, or of a name in the brackets that this grammar uses.
    fn name_without_rules(&self, text: &str) -> Option<usize> {
        let first = text.chars().next()?;
        if first.is_uppercase() {
            let after = &text[first.len_utf8()..];
            let primes = after.bytes().take_while(|&byte| byte == b'\'').count();
            return Some(first.len_utf8() + if quoted_length(after, Some(first)).is_some() { 0 } else { primes });
        }
        let is_name =
            |&length: &usize| text[1..].starts_with(char::is_alphanumeric) && !text[1..length].contains(['|', first]);
        bracketed_length(text).filter(|_| self.brackets.contains(&first)).filter(is_name)
    }
}

/// Refuses left sides that are strings of symbols, and notes names that could be read as two symbols.
fn check_left_sides(
    grammar: &Grammar,
    written: &[WrittenRule],
    lefts: &[Nonterminal],
    declared: &FxHashSet<Nonterminal>,
    reader: &mut Reader,
) {
    let spaced = written.iter().flat_map(|rule| rule.right.split('|')).filter(|right| right.trim().contains(' '));
    let set_apart: FxHashSet<&str> = spaced.flat_map(str::split_whitespace).collect();
    let is_name = |text: &str| grammar.names.find(text).is_some();
    let is_symbol = |text: &str| is_name(text) || grammar.alphabet.contains(Symbol::new(text));
    for (WrittenRule { left, .. }, nonterminal) in written.iter().zip(lefts) {
        if bracketed_length(left) == Some(left.len()) || declared.contains(nonterminal) {
            continue;
        }
        let letters: Vec<&str> = left.split_inclusive(|_| true).take(40).filter(|&letter| letter != "'").collect();
        let is_glued =
            letters.len() > 1 && !set_apart.contains(left.text) && letters.iter().all(|letter| is_symbol(letter));
        let is_indexed = left.ends_with(|last: char| last.is_ascii_digit())
            && !left.starts_with(|first: char| first.is_ascii_digit());
        if is_glued && is_indexed && is_name(letters[0]) {
            let apart = phrase::join(&letters, " ");
            reader.note(
                *left,
                format!("{left} is read as one nonterminal, not as {apart}."),
                format!("For the other reading write `{apart}`."),
            );
        } else if left.contains(' ')
            || (is_glued
                && !is_indexed
                && *nonterminal != grammar.start
                && letters.iter().any(|letter| is_name(letter)))
        {
            let message = format!("The left side {left} is several symbols, so the rule is not context-free.");
            let remedy = format!("Such rules need `kind: unrestricted`. If it is one name, write it as <{left}>.");
            reader.keep::<()>(fail(*left, message, remedy));
        }
    }
}
