//! Turing machines.

use indexmap::IndexSet;
use rustc_hash::FxHashSet;

use crate::base::{Alphabet, StateId, Symbol, graph, phrase};
use crate::computation::Device;
use crate::computation::turing::{Program, Shift, TapeKind, TuringMachine, TuringMove};
use crate::context_free::MoveId;
use crate::formats::diagnostic::{Cause, Diagnostic};
use crate::formats::text::document::{Context, Part, Role};
use crate::formats::text::keys::Key;
use crate::formats::text::piece::{Piece, is_gap};
use crate::formats::text::reader::{Parsed, Reader, fail};
use crate::formats::text::rule_shape::{RuleShape, rule_shape};
use crate::formats::text::schema::split_schema;
use crate::formats::text::settings::Settings;
use crate::formats::text::state_names::StateNames;
use crate::formats::text::symbols::{Letters, is_epsilon};
use crate::language::Model;

const EXAMPLE: &str = "p a -> q X R";

struct Builder<'r> {
    states: StateNames,
    letters: Letters,
    blank: Symbol,
    tapes: Option<usize>,
    moves: IndexSet<TuringMove>,
    /// The symbols of the alphabet that no rule names.
    others: Vec<Symbol>,
    reader: &'r mut Reader,
}

/// The next state, and the fields that say what is written and how the heads move.
type WrittenOutcome<'a> = (Piece<'a>, Vec<Piece<'a>>);

/// A field without the brackets of a tuple around it. A bracket on its own is a symbol.
fn unbracketed(mut field: Piece) -> Piece {
    while field.len() > 1 && field.ends_with([')', '}']) {
        field = field.to(field.len() - 1);
    }
    if field.len() > 1 && field.starts_with('(') { field.from(1) } else { field }
}

fn shift(field: Piece) -> Option<Shift> {
    match field.to_uppercase().as_str() {
        "L" | "-1" | "−1" | "←" | "<" | "LEFT" => Some(Shift::Left),
        "R" | "+1" | "1" | "→" | ">" | "RIGHT" => Some(Shift::Right),
        "S" | "N" | "0" | "-" | "STAY" => Some(Shift::Stay),
        _ => None,
    }
}

/// `q X R | r Y L`, `(q,X,R)` or `{(q,X,R), (r,Y,L)}`.
fn outcomes(right: Piece, tapes: usize) -> Option<Vec<WrittenOutcome>> {
    let are_tuples = right.starts_with(['(', '{']) && right.ends_with([')', '}']);
    let (mut rest, mut outcomes) = (right.inside('{', '}').filter(|_| are_tuples).unwrap_or(right), Vec::new());
    loop {
        rest = rest
            .trimmed_start_of(|character| is_gap(character) || character == '|' || (are_tuples && character == ')'));
        if rest.is_empty() {
            return Some(outcomes);
        }
        let (state, after) = if are_tuples { rest.after("(")? } else { rest }.first_name();
        let fields: Vec<Piece> = after.fields().take(2 * tapes).collect();
        rest = after.from(fields.get(2 * tapes - 1)?.end().at - after.at);
        outcomes.push((state, fields.into_iter().map(unbracketed).collect()));
    }
}

pub fn read_turing(body: &[Piece], settings: &Settings, context: &Context, reader: &mut Reader) -> Option<Model> {
    let count = |written: Piece| match written.parse() {
        Ok(count) if (1..=Program::MOST_TAPES).contains(&count) => Ok(count),
        _ => fail(written, "This is no number of tapes.", format!("Write a number from 1 to {}.", Program::MOST_TAPES)),
    };
    let tapes = settings.get(Key::Tapes).and_then(|written| reader.keep(count(written)));
    let blank = settings
        .get(Key::Blank)
        .filter(|written| !written.is_empty())
        .map_or('_'.into(), |written| Symbol::new(written.unquoted().unwrap_or(&written)));
    let mut builder = Builder {
        states: StateNames::default(),
        letters: Letters::new(settings, context, reader),
        blank,
        tapes,
        moves: IndexSet::new(),
        others: Vec::new(),
        reader,
    };
    let is_for_others = |statement: &Piece| statement.cut(&[" in others", "∈ others"]).is_some();
    let open = body.iter().copied().find(is_for_others);
    if let Some(open) = open {
        builder.find_others(body, open.trimmed());
    }
    for statement in body {
        let added = builder.add(statement.trimmed());
        builder.reader.keep(added);
    }
    let machine = builder.finish(settings, body.first().map(|first| first.trimmed()).unwrap_or_default());
    reader.keep(machine).map(|machine| Model::Device(Device::Turing(machine)))
}

impl Builder<'_> {
    fn symbol(&mut self, field: Piece) -> Parsed<Symbol> {
        self.reader.mark(field, Role::Symbol);
        match field.unquoted() {
            Some(name) if !name.is_empty() => Ok(Symbol::new(name)),
            _ if field.text == self.blank.to_string() || ["_", "□", "␣", "⊔"].contains(&field.text) => {
                Ok(self.blank)
            }
            _ if is_epsilon(&field) => {
                fail(field, "A machine always reads and writes a symbol.", format!("The blank is {}.", self.blank))
            }
            _ => Ok(Symbol::new(&field)),
        }
    }

    /// Reads the rules once with no others, to learn which symbols they name.
    fn find_others(&mut self, body: &[Piece], place: Piece) {
        let Some(known) = self.letters.known().cloned() else {
            let message = "The alphabet is not given, so the rules for other symbols apply to none.";
            return self.reader.report(
                Diagnostic::note(place.span(), message, "Add a line such as `alphabet: a b c`.")
                    .because(Cause::HasOthers),
            );
        };
        let reader = std::mem::take(self.reader);
        body.iter().for_each(|statement| _ = self.add(statement.trimmed()));
        let named: FxHashSet<Symbol> =
            self.moves.drain(..).flat_map(|rule| rule.reads.into_iter().chain(rule.writes)).collect();
        self.others = known.iter().copied().filter(|symbol| !named.contains(symbol) && *symbol != self.blank).collect();
        (*self.reader, self.states) = (reader, StateNames::default());
    }

    fn add(&mut self, statement: Piece) -> Parsed<()> {
        let RuleShape { from, reads, right } = rule_shape(statement, EXAMPLE, self.reader)?;
        let read_fields: Vec<Piece> = reads.fields().map(unbracketed).collect();
        let tapes = *self.tapes.get_or_insert(read_fields.len().clamp(1, Program::MOST_TAPES));
        let shape = if tapes == 1 {
            format!("A rule looks like `{EXAMPLE}`.")
        } else {
            "Give a symbol and a move for each tape, as in `q a,_ -> r a,a R,R`.".to_owned()
        };
        if read_fields.len() != tapes {
            return fail(
                if reads.is_empty() { from } else { reads },
                format!("The rule must read {}, one on each tape.", phrase::count(tapes, "symbol")),
                shape,
            );
        }
        let named_set = |name: Piece| {
            if name.text == "Σ" {
                Ok(self.letters.all(name)?.to_vec())
            } else if name.text == "others" {
                Ok(self.others.clone())
            } else {
                fail(name, format!("The members of `{name}` are not known."), "List them, as in {a, b}.")
            }
        };
        let (right, schema) = split_schema(right, |right| outcomes(right, tapes).is_some(), named_set, self.reader)?;
        let Some(outcomes) = outcomes(right, tapes) else {
            return fail(right, "The rule must name the next state, what is written, and the move.", shape);
        };
        let (from, reads) = (
            self.states.state(from, self.reader)?,
            read_fields.into_iter().map(|field| self.symbol(field)).collect::<Parsed<Vec<_>>>()?,
        );
        for (target, fields) in outcomes {
            let to = self.states.state(target, self.reader)?;
            let writes = fields[..tapes].iter().map(|&field| self.symbol(field)).collect::<Parsed<Vec<_>>>()?;
            let direction = |&field: &Piece| {
                shift(field).map_or_else(
                    || {
                        fail(
                            field,
                            format!("`{field}` is not a move."),
                            "Write L, R or S; or -1, +1 or 0. The move comes last.",
                        )
                    },
                    Ok,
                )
            };
            let shifts = fields[tapes..].iter().map(direction).collect::<Parsed<Vec<_>>>()?;
            for instance in schema.instances() {
                let value = |&symbol: &Symbol| {
                    Some(instance.value(symbol))
                        .filter(|&value| value == symbol || !matches!(value.as_char(), Some('_' | '□')))
                        .unwrap_or(self.blank)
                };
                let [reads, writes] = [&reads, &writes].map(|symbols| symbols.iter().map(value).collect());
                let id = self.moves.insert_full(TuringMove { from, reads, to, writes, shifts: shifts.clone() }).0;
                self.reader.origin(statement.span(), Part::Move(MoveId::new(id)));
            }
        }
        Ok(())
    }

    fn finish(mut self, settings: &Settings, first_rule: Piece) -> Parsed<TuringMachine> {
        let [_, starts, mut accepting, rejecting] = [Key::States, Key::Start, Key::Accept, Key::Reject]
            .map(|key| self.states.of_setting(key, settings, self.reader));
        if let Some(&(second, _)) = starts.get(1) {
            return fail(second, "A Turing machine has one start state.", "Keep one.");
        }
        if let Some((both, _)) = rejecting.iter().find(|(_, state)| accepting.iter().any(|(_, other)| other == state)) {
            return fail(*both, format!("{both} both accepts and rejects."), "Remove it from one of the two lines.");
        }
        let Some(start) = starts.first().map(|start| start.1).or(self.moves.first().map(|rule| rule.from)) else {
            return self.reader.errors.first().cloned().map_or_else(
                || fail(first_rule, "The machine has no rules.", format!("Add one, such as `{EXAMPLE}`.")),
                Err,
            );
        };
        let (names, rejecting): (_, Vec<StateId>) =
            (self.states.names, rejecting.into_iter().map(|(_, state)| state).collect());
        if settings.get(Key::Accept).is_none() && self.reader.errors.is_empty() {
            let busy: FxHashSet<StateId> =
                self.moves.iter().map(|rule| rule.from).chain(rejecting.iter().copied()).collect();
            accepting = (0..names.len())
                .map(StateId::new)
                .filter(|state| !busy.contains(state))
                .map(|state| (first_rule, state))
                .collect();
            let listed = phrase::list(accepting.iter().take(6).map(|(_, state)| names.get(state.index())), "and");
            match accepting.len() {
                0 => self.reader.note(
                    first_rule,
                    "No state is accepting, so no word is accepted.",
                    "Add a line such as `accept: yes`.",
                ),
                1 => {}
                _ => {
                    return fail(
                        first_rule,
                        format!("{listed} have no rules. Which of them accepts?"),
                        "Say so in a line `accept: …`.",
                    );
                }
            }
        }
        let tape = settings.choice(Key::Tape, &TapeKind::NAMED, self.reader).unwrap_or(TapeKind::TwoWay);
        let accepting = accepting.into_iter().map(|(_, state)| state).collect();
        let (alphabet, moves) = (self.letters.known().cloned().unwrap_or_default(), self.moves.into_iter().collect());
        let mut machine = TuringMachine {
            names,
            alphabet,
            blank: self.blank,
            tapes: self.tapes.unwrap_or(1),
            tape,
            start,
            accepting,
            rejecting,
            moves,
        };
        match settings.get(Key::Alphabet) {
            Some(list) if machine.alphabet.contains(machine.blank) => {
                return fail(
                    list,
                    "The blank cannot be a symbol of the input.",
                    "Remove it, or choose another with `blank:`.",
                );
            }
            Some(_) => {}
            None => infer_alphabet(&mut machine, self.letters.known().is_some(), first_rule, self.reader),
        }
        Ok(machine)
    }
}

/// A symbol that the machine reads and never puts on tape 1 is input. One that it does put there is a marker, unless
/// the alphabet is known from elsewhere to have it, or it is a digit or small letter that can be met before that.
fn infer_alphabet(machine: &mut TuringMachine, is_known: bool, place: Piece, reader: &mut Reader) {
    let puts = |rule: &TuringMove| Some(rule.writes[0]).filter(|&written| written != rule.reads[0]);
    let put: FxHashSet<Symbol> = machine.moves.iter().filter_map(puts).collect();
    let is_met_first = |symbol: Symbol| {
        let mut successors = vec![Vec::new(); machine.names.len()];
        machine
            .moves
            .iter()
            .filter(|rule| puts(rule) != Some(symbol))
            .for_each(|rule| successors[rule.from.index()].push(rule.to.index()));
        let reached = graph::reachable(&successors, [machine.start.index()]);
        machine.moves.iter().any(|rule| rule.reads[0] == symbol && reached[rule.from.index()])
    };
    let read: Alphabet =
        machine.moves.iter().map(|rule| rule.reads[0]).filter(|&symbol| symbol != machine.blank).collect();
    let is_input = |symbol: &Symbol| {
        !put.contains(symbol)
            || (!is_known && matches!(symbol.as_char(), Some('0'..='9' | 'a'..='w')) && is_met_first(*symbol))
    };
    let (input, markers): (Vec<Symbol>, Vec<Symbol>) = read.iter().copied().partition(is_input);
    machine.alphabet =
        machine.alphabet.iter().copied().chain(input).filter(|&symbol| symbol != machine.blank).collect();
    if !markers.is_empty() && !is_known {
        let message = format!(
            "The input is taken to be over {}, and {} to be written only by the machine.",
            machine.alphabet,
            phrase::shortened(&phrase::list(markers, "and"), 40)
        );
        reader.report(Diagnostic {
            cause: Cause::NeedsAlphabet,
            ..Diagnostic::note(place.span(), message, "`alphabet:` settles it.")
        });
    }
}
