//! Finite automata, from rules in any of their shapes and from tables.

use rustc_hash::FxHashMap;

use super::document::{Context, Part, Role};
use super::keys::Key;
use super::piece::Piece;
use super::reader::{Parsed, Reader, fail};
use super::rule_shape::{RuleShape, is_rule, plain_rule, rule_shape};
use super::settings::Settings;
use super::slips::near_twin;
use super::state_names::StateNames;
use super::symbols::Letters;
use super::table::read_table;
use crate::base::{Alphabet, StateId, Symbol, Word, phrase};
use crate::formats::diagnostic::{Cause, Diagnostic, Span};
use crate::formats::size::Counted;
use crate::language::{Kind, Model};
use crate::regular::{Dfa, Nfa, Transition};

const EXAMPLE: &str = "p a -> q";

/// A rule or a cell of the table, before its targets are read.
struct Entry<'a> {
    from: StateId,
    labels: Piece<'a>,
    targets: Piece<'a>,
    span: Span,
}

/// A plain rule is quicker to split again than to keep, when there are millions.
enum Pending<'a> {
    Plain { from: StateId, statement: u32 },
    Other(Box<Entry<'a>>),
}

struct Builder<'r> {
    kind: Kind,
    states: StateNames,
    /// How many states have rules or are listed; they come first.
    with_rules: usize,
    letters: Letters,
    moves: Vec<(Transition, Span)>,
    /// The states in the middle of labels of several letters, by where they are reached from.
    halfway: FxHashMap<(StateId, Symbol), StateId>,
    reader: &'r mut Reader,
}

pub fn read_automaton(
    body: &[Piece],
    settings: &Settings,
    kind: Kind,
    context: &Context,
    reader: &mut Reader,
) -> Option<Model> {
    let letters = Letters::new(settings, context, reader);
    let mut builder = Builder {
        kind,
        states: StateNames::default(),
        with_rules: 0,
        letters,
        moves: Vec::new(),
        halfway: FxHashMap::default(),
        reader,
    };
    let (mut entries, mut table_lines) = (Vec::new(), Vec::new());
    for (&statement, place) in body.iter().zip(0..) {
        if let Some(RuleShape { from, reads, .. }) = plain_rule(statement) {
            builder.reader.mark(statement.from(from.len() + reads.len() + 2).to(2), Role::Operator);
            let from = builder.states.state(from, builder.reader);
            entries.extend(builder.reader.keep(from).map(|from| Pending::Plain { from, statement: place }));
        } else if is_rule(statement) {
            let entry = builder.rule(statement.trimmed());
            entries.extend(builder.reader.keep(entry).map(|entry| Pending::Other(entry.into())));
        } else {
            table_lines.push(statement);
        }
    }
    let (mut starts, mut accepting) = (Vec::new(), Vec::new());
    let cells = table_lines.iter().map(|line| line.parts(|gap| " |&\t,;".contains(gap)).count()).sum::<usize>() / 3;
    builder.reader.keep(Counted::Moves.allow(cells, table_lines.first().copied().unwrap_or_default().span()))?;
    if let Some(table) = read_table(&table_lines, builder.reader) {
        for row in &table.rows {
            let state = builder.states.state(row.state, builder.reader);
            let Some(from) = builder.reader.keep(state) else { continue };
            starts.extend(row.is_start.then_some((row.state, from)));
            accepting.extend(row.is_accepting.then_some((row.state, from)));
            let cells = table.columns.iter().zip(&row.cells);
            let cells = cells.map(|(&labels, &targets)| Entry { from, labels, targets, span: targets.span() });
            entries.extend(cells.map(|entry| Pending::Other(entry.into())));
        }
    }
    builder.states.of_setting(Key::States, settings, builder.reader);
    builder.with_rules = builder.states.names.len();
    let is_listed = settings.get(Key::States).is_some();
    builder.moves.reserve(entries.len());
    for entry in entries {
        let added = match entry {
            Pending::Plain { from, statement } => builder.add_plain(from, body[statement as usize], is_listed),
            Pending::Other(entry) => builder.add(&entry, is_listed),
        };
        if builder.reader.keep(added).is_none() && builder.reader.is_overwhelmed() {
            return None;
        }
    }
    let mentioned = builder.states.names.len();
    starts.extend(builder.states.of_setting(Key::Start, settings, builder.reader));
    accepting.extend(builder.states.of_setting(Key::Accept, settings, builder.reader));
    if starts.is_empty() && builder.reader.errors.is_empty() {
        let first = builder.states.names.iter().next().map_or("q0".to_owned(), |name| phrase::shortened(&name, 40));
        let remedy = format!("Add a line `start: {first}`, or put → before its row in a table.");
        let place = settings.get(Key::Start).or(body.first().map(|first| first.trimmed())).unwrap_or_default();
        builder.reader.report(Diagnostic::error(place.span(), "The automaton has no start state.", remedy));
    }
    if let Some(&(start, _)) =
        starts.first().filter(|_| accepting.is_empty() && mentioned > 1 && settings.get(Key::Accept).is_none())
    {
        builder.reader.note(
            start.end(),
            "No state is accepting, so no word is accepted.",
            "List some in `accept:`, or put ← before their rows in a table.",
        );
    }
    builder.finish(&starts, &accepting)
}

impl Builder<'_> {
    fn rule<'a>(&mut self, statement: Piece<'a>) -> Parsed<Entry<'a>> {
        let RuleShape { from, reads, right } = rule_shape(statement, EXAMPLE, self.reader)?;
        if reads.is_empty() {
            let remedy = format!(
                "Put a symbol before the arrow, as in `{EXAMPLE}`; ε reads nothing, and a comma is written ','."
            );
            return fail(statement, "The rule does not say what it reads.", remedy);
        }
        Ok(Entry { from: self.states.state(from, self.reader)?, labels: reads, targets: right, span: statement.span() })
    }

    fn labels(&mut self, list: Piece) -> Parsed<Vec<Word>> {
        let list = list.inside('{', '}').filter(|inside| !inside.is_empty() && inside.text != ",").unwrap_or(list);
        let mut labels = Vec::new();
        for label in list.parts(|character| character == ',').map(Piece::trimmed) {
            Counted::Moves.allow(labels.len(), list.span())?;
            if label.is_empty() {
                return fail(
                    list,
                    "A symbol is missing beside this comma.",
                    "Add it. To read a comma itself, write ','.",
                );
            }
            if label.text == "Σ" && !self.letters.knows('Σ'.into()) {
                labels.extend(self.letters.all(label)?.iter().map(|&symbol| Word::from(vec![symbol])));
                continue;
            }
            let word = self.letters.word(label, self.reader)?;
            if word.len() > 1 {
                let (choice, sequence) = (
                    phrase::join(
                        word.iter()
                            .take(9)
                            .copied()
                            .filter(|symbol| !"|+/-*".contains(&symbol.to_string()))
                            .collect::<Alphabet>()
                            .iter(),
                        ", ",
                    ),
                    phrase::join(word.iter().take(9), ", then "),
                );
                let remedy =
                    format!("For a choice write `{choice}`. For one symbol declare it in `alphabet:` or quote it.");
                if self.kind == Kind::Dfa {
                    return fail(
                        label,
                        format!("A DFA reads one symbol in a move, but `{label}` is {sequence}."),
                        remedy,
                    );
                } else if label.fields().count() > 1 && !word.iter().any(|symbol| symbol.is_long()) {
                    let message = format!("`{label}` could be a choice of symbols, or {sequence}.");
                    return fail(
                        label,
                        message,
                        format!("Write `{choice}` for the first and `{word}` for the second."),
                    );
                }
                self.reader.note(label, format!("`{label}` reads {sequence}, through extra states."), remedy);
            }
            labels.push(word);
        }
        Ok(labels)
    }

    fn add_plain(&mut self, from: StateId, statement: Piece, is_listed: bool) -> Parsed<()> {
        let Some(RuleShape { reads, right, .. }) = plain_rule(statement) else { return Ok(()) };
        let Some(to) = self.states.find(&right).filter(|to| to.index() < self.with_rules) else {
            return self.add(&Entry { from, labels: reads, targets: right, span: statement.span() }, is_listed);
        };
        self.reader.mark(reads, Role::Symbol);
        let letter = self.letters.admit(reads, char::from(reads.as_bytes()[0]).into(), self.reader)?;
        self.reader.mark(right, Role::Name);
        self.moves.push((Transition { from, label: Some(letter), to }, statement.span()));
        Ok(())
    }

    /// `is_listed` says whether the document lists its states.
    fn add(&mut self, entry: &Entry, is_listed: bool) -> Parsed<()> {
        let labels = self.labels(entry.labels)?;
        let targets = self.states.list(entry.targets, self.reader)?;
        let (letters, halfway) = labels
            .iter()
            .fold((0, 0), |(letters, halfway), label| (letters + label.len().max(1), halfway.max(label.len())));
        Counted::Moves.allow(self.moves.len() + letters.saturating_mul(targets.len().max(1)), entry.span)?;
        Counted::HalfwayStates.allow(self.halfway.len() + halfway, entry.span)?;
        for (written, to) in targets {
            if to.index() >= self.with_rules && self.reader.detailed {
                let unlisted = is_listed
                    .then(|| (format!("{written} is not in the list of states."), "Check its spelling.".to_owned()));
                self.reader.slip(written, near_twin(&written, &self.states.names, self.with_rules).or(unlisted));
            }
            for label in &labels {
                let mut from = entry.from;
                for &symbol in label.iter().take(label.len().saturating_sub(1)) {
                    let names = &mut self.states.names;
                    let to = *self.halfway.entry((from, symbol)).or_insert_with(|| {
                        let name = format!("{}·{symbol}", phrase::shortened(&names.get(from.index()), 12));
                        StateId::new(names.add_fresh(&name))
                    });
                    self.moves.push((Transition { from, label: Some(symbol), to }, entry.span));
                    from = to;
                }
                self.moves.push((Transition { from, label: label.last().copied(), to }, entry.span));
            }
        }
        Ok(())
    }

    fn finish(self, starts: &[(Piece, StateId)], accepting: &[(Piece, StateId)]) -> Option<Model> {
        let Builder { kind, states, letters, moves, reader, .. } = self;
        let mut nfa = Nfa::with_states(letters.alphabet(), states.names);
        let mut starts = starts.to_vec();
        if kind == Kind::Nfa {
            starts.sort_by_key(|&(_, state)| state);
        }
        for (written, state) in starts {
            if let Some(&first) = nfa.starts().first().filter(|_| kind == Kind::Dfa && !nfa.is_start(state)) {
                let message =
                    format!("A DFA has one start state, but both {} and {written} are starts.", nfa.name(first));
                reader.report(
                    Diagnostic::error(written.span(), message, "Keep one of them.").because(Cause::NotDeterministic),
                );
            }
            nfa.add_start(state);
            if reader.is_overwhelmed() {
                return None;
            }
        }
        accepting.iter().for_each(|&(_, state)| nfa.set_accepting(state, true));
        moves.iter().for_each(|&(transition, span)| reader.origin(span, Part::Transition(transition)));
        nfa.add_moves(moves.iter().map(|&(transition, _)| transition));
        if kind == Kind::Dfa && !nfa.is_deterministic() {
            report_choices(&nfa, &moves, reader);
        }
        drop(moves);
        // A DFA too sparse for a table is held as an NFA.
        Some((kind == Kind::Dfa).then(|| Dfa::from_nfa(&nfa)).flatten().map_or(Model::Nfa(nfa), Model::Dfa))
    }
}

fn report_choices(nfa: &Nfa, moves: &[(Transition, Span)], reader: &mut Reader) {
    let mut first_targets = FxHashMap::default();
    for &(Transition { from, label, to }, span) in moves {
        let (name, first) = (nfa.name(from), *first_targets.entry((from, label)).or_insert(to));
        let (message, remedy) = match label {
            _ if reader.is_overwhelmed() => return,
            None => (format!("{name} has an ε-move, which a DFA cannot have."), "Let every move read a symbol."),
            Some(_) if first == to => continue,
            Some(symbol) => (
                format!("{name} has two moves on {symbol}, to {} and to {}.", nfa.name(first), nfa.name(to)),
                "A DFA has at most one: remove the other.",
            ),
        };
        reader.report(Diagnostic::error(span, message, remedy).because(Cause::NotDeterministic));
    }
}
