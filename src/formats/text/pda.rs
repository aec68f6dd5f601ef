//! Pushdown automata.

use indexmap::IndexSet;

use super::document::{Context, Part, Role};
use super::keys::Key;
use super::piece::{Piece, is_gap};
use super::reader::{Parsed, Reader, fail};
use super::rule_shape::{RuleShape, rule_shape};
use super::schema::{Instance, Schema, split_schema};
use super::settings::Settings;
use super::slips::stack_slip;
use super::state_names::StateNames;
use super::symbols::{Letters, is_empty_set, symbol_list};
use super::vocabulary::Vocabulary;
use crate::base::{StateId, Symbol, Word};
use crate::context_free::{Acceptance, MoveId, Pda, PdaMove, Top};
use crate::language::Model;

const EXAMPLE: &str = "p a Z -> q AZ";
const SHAPE: &str = "A rule is `state input pop -> state push`, as in `p a Z -> q AZ`; ε stands for nothing.";

struct WrittenMove<'a> {
    statement: Piece<'a>,
    from: StateId,
    input: Piece<'a>,
    pop: Piece<'a>,
    /// Each target with what it pushes.
    outcomes: Vec<(Piece<'a>, Piece<'a>)>,
    schema: Schema,
}

struct Builder<'r> {
    states: StateNames,
    letters: Letters,
    stack_alphabet: Option<Vec<Symbol>>,
    stack_symbols: Vocabulary<Symbol>,
    top: Top,
    moves: IndexSet<PdaMove>,
    reader: &'r mut Reader,
}

pub fn read_pda(body: &[Piece], settings: &Settings, context: &Context, reader: &mut Reader) -> Option<Model> {
    let letters = Letters::new(settings, context, reader);
    let top = settings.choice(Key::Top, &[("left", Top::Left), ("right", Top::Right)], reader).unwrap_or(Top::Left);
    let stack_alphabet = settings
        .get(Key::StackAlphabet)
        .map(|_| settings.all(Key::StackAlphabet).flat_map(|list| symbol_list(list, reader)).collect());
    let stack_symbols = letters.vocabulary.clone();
    let mut builder = Builder {
        states: StateNames::default(),
        letters,
        stack_alphabet,
        stack_symbols,
        top,
        moves: IndexSet::new(),
        reader,
    };
    let mut written = Vec::new();
    for statement in body {
        let rule = builder.written_move(statement.trimmed());
        written.extend(builder.reader.keep(rule));
    }
    builder.learn_stack_symbols(&written, settings.get(Key::Stack));
    for rule in &written {
        let added = builder.add(rule);
        builder.reader.keep(added);
    }
    builder.finish(settings, written.first().map(|first| first.pop).unwrap_or_default())
}

/// The pairs of `(q,AZ)`, `{(q,A), (r,ε)}` or `q AZ | r ε`. Pushed strings may hold parentheses, but no bare comma.
fn outcomes(right: Piece) -> Option<Vec<(Piece, Piece)>> {
    let right = right.inside('{', '}').filter(|inside| inside.is_empty() || inside.starts_with('(')).unwrap_or(right);
    let mut outcomes = Vec::new();
    for mut rest in right.parts(|character| character == '|').map(Piece::trimmed).filter(|part| !is_empty_set(part)) {
        let is_pairs = rest.starts_with('(') && rest.ends_with(')');
        while !rest.is_empty() {
            let (state, after) = if is_pairs { rest.after("(")? } else { rest }.first_name();
            let (push, more) =
                after.cut(&[","]).map_or((after, after.end()), |(push, _, more)| (push.trimmed(), more.trimmed()));
            let push = if is_pairs { push.to(push.strip_suffix(')')?.len()).trimmed() } else { push };
            outcomes.push(Some((state, push)).filter(|_| !state.is_empty() && !push.is_empty())?);
            rest = more;
        }
    }
    Some(outcomes)
}

impl Builder<'_> {
    fn written_move<'a>(&mut self, statement: Piece<'a>) -> Parsed<WrittenMove<'a>> {
        let RuleShape { from, reads, right } = rule_shape(statement, EXAMPLE, self.reader)?;
        let input = reads.fields().next().unwrap_or(reads.end());
        let pop = reads.from(input.end().at - reads.at).trimmed_start_of(is_gap);
        if pop.is_empty() || pop.cut(&[","]).is_some() {
            return fail(
                if reads.is_empty() { from } else { reads },
                "The rule must say what it reads and what it pops.",
                SHAPE,
            );
        }
        if reads.from(input.end().at - reads.at).starts_with(',') && pop.fields().count() > 1 {
            let message = format!("This could list several inputs, or read {input} and pop `{pop}`.");
            return fail(
                reads,
                message,
                "Write a rule for each input, or a schema: `p x Z -> q Z, for x in {a, b}`. To pop several symbols, write them together.",
            );
        }
        let named_set = |name: Piece| match (name.text, &self.stack_alphabet) {
            ("Σ", _) => Ok(self.letters.all(name)?.to_vec()),
            ("Γ", Some(symbols)) => Ok(symbols.clone()),
            _ => fail(
                name,
                format!("The members of `{name}` are not known."),
                "List them, as in {a, b}, or declare Γ in `stack alphabet:`.",
            ),
        };
        let (right, schema) = split_schema(right, |right| outcomes(right).is_some(), named_set, self.reader)?;
        let rule_text = &statement[..right.end().at.max(reads.end().at) - statement.at];
        if let Some(unused) = schema
            .variables()
            .into_iter()
            .find(|variable| !rule_text[reads.at.min(right.at) - statement.at..].contains(&variable.to_string()))
        {
            self.reader.note(statement, format!("The rule does not use its variable {unused}."), "Check its spelling.");
        }
        let Some(outcomes) = outcomes(right) else {
            return fail(right, "The rule must name the next state and what it pushes.", SHAPE);
        };
        Ok(WrittenMove { statement, from: self.states.state(from, self.reader)?, input, pop, outcomes, schema })
    }

    /// Declared symbols are known, and so is a capital with digits or primes that is popped or initial.
    fn learn_stack_symbols(&mut self, written: &[WrittenMove], initial: Option<Piece>) {
        self.stack_symbols.learn(self.stack_alphabet.as_deref().unwrap_or_default());
        for rule in written {
            self.stack_symbols.learn(&rule.schema.values().chain(rule.schema.variables()).collect::<Vec<_>>());
        }
        for string in written.iter().map(|rule| rule.pop).chain(initial) {
            for (start, capital) in string.bare_chars().filter(|(_, letter)| letter.is_uppercase()) {
                let after = &string[start + capital.len_utf8()..];
                let digits = after.bytes().take_while(u8::is_ascii_digit).count();
                let index = digits + after[digits..].bytes().take_while(|&byte| byte == b'\'').count();
                let name = &string[start..start + capital.len_utf8() + index];
                let is_declared_apart = self
                    .stack_alphabet
                    .as_ref()
                    .is_some_and(|declared| name.chars().all(|letter| declared.contains(&letter.into())));
                if index > 0 && !is_declared_apart {
                    self.stack_symbols.insert(name, Symbol::new(name));
                }
            }
        }
    }

    fn stack_string(&mut self, written: Piece, instance: Option<&Instance>) -> Word {
        self.reader.mark(written, Role::Symbol);
        let value = |(_, symbol)| instance.map_or(symbol, |instance| instance.value(symbol));
        let word: Word = self.stack_symbols.split(written).map(value).collect();
        if self.top == Top::Left { word } else { word.reversed() }
    }

    fn add(&mut self, rule: &WrittenMove) -> Parsed<()> {
        self.reader.mark(rule.input, Role::Symbol);
        let variable = rule.schema.variables().into_iter().find(|variable| variable.to_string() == rule.input.text);
        let read = variable.map_or_else(
            || self.letters.vocabulary.split(rule.input).collect(),
            |variable| vec![(rule.input, variable)],
        );
        if read.len() > 1 {
            let message = format!("`{}` reads {} symbols in one move.", rule.input, read.len());
            self.reader.note(rule.input, message, "For one symbol declare it in `alphabet:` or quote it.");
        }
        for &(target, push) in &rule.outcomes {
            let to = self.states.state(target, self.reader)?;
            for instance in rule.schema.instances() {
                let admit = |&(place, symbol)| self.letters.admit(place, instance.value(symbol), self.reader);
                let input = read.iter().map(admit).collect::<Parsed<Word>>()?;
                let (pop, push) =
                    (self.stack_string(rule.pop, Some(&instance)), self.stack_string(push, Some(&instance)));
                let id = MoveId::new(self.moves.insert_full(PdaMove { from: rule.from, input, pop, to, push }).0);
                self.reader.origin(rule.statement.span(), Part::Move(id));
            }
        }
        Ok(())
    }

    fn finish(mut self, settings: &Settings, first_rule: Piece) -> Option<Model> {
        self.states.of_setting(Key::States, settings, self.reader);
        let starts = self.states.of_setting(Key::Start, settings, self.reader);
        let accepting = self.states.of_setting(Key::Accept, settings, self.reader);
        if let Some(&(second, _)) = starts.iter().find(|(_, state)| *state != starts[0].1) {
            return self.reader.keep(fail(
                second,
                "A PDA has one start state.",
                "Keep one, and give it ε-moves to the others.",
            ));
        }
        let first = self.moves.first().cloned();
        let Some(start) = starts.first().map(|start| start.1).or(first.as_ref().map(|first| first.from)) else {
            let missing = fail(Piece::default(), "The PDA has no rules and no start state.", SHAPE);
            return if self.reader.errors.is_empty() { self.reader.keep(missing) } else { None };
        };
        let initial_stack = match settings.get(Key::Stack) {
            Some(written) => self.stack_string(written, None),
            None => first.map(|first| first.pop).unwrap_or_default(),
        };
        let modes = Acceptance::ALL.map(|mode| (mode.name(), mode));
        let implied = if accepting.is_empty() { Acceptance::EmptyStack } else { Acceptance::FinalState };
        let acceptance = settings.choice(Key::AcceptBy, &modes, self.reader).unwrap_or(implied);
        match (acceptance, accepting.first(), settings.get(Key::AcceptBy)) {
            (Acceptance::EmptyStack, Some(&(state, _)), _) => {
                self.reader.note(state, "The PDA accepts by empty stack, so accepting states do not count.", "");
            }
            (Acceptance::FinalState | Acceptance::Both, None, Some(mode)) => {
                self.reader.note(
                    mode,
                    "No state is accepting, so no word is accepted.",
                    "Add a line such as `accept: f`.",
                );
            }
            _ => {}
        }
        let mut accepting: Vec<StateId> = accepting.into_iter().map(|(_, state)| state).collect();
        accepting.sort_unstable();
        accepting.dedup();
        let (names, alphabet, moves) = (self.states.names, self.letters.alphabet(), self.moves.into_iter().collect());
        let pda = Pda { names, alphabet, start, initial_stack, accepting, acceptance, top: self.top, moves };
        if self.reader.detailed {
            self.reader.slip(
                settings.get(Key::Stack).unwrap_or(first_rule),
                stack_slip(&pda, settings.get(Key::Stack).is_some()),
            );
        }
        Some(Model::Pda(pda))
    }
}
