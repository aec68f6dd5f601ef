//! Transducers, and Mealy and Moore machines.

use indexmap::IndexSet;
use num_rational::Ratio;
use num_traits::Signed;
use rustc_hash::FxHashMap;

use super::numbers::read_fraction;
use crate::base::{StateId, Word};
use crate::computation::{Device, Style, Transducer, TransducerMove};
use crate::context_free::MoveId;
use crate::formats::text::document::{Context, Part, Role};
use crate::formats::text::keys::Key;
use crate::formats::text::piece::Piece;
use crate::formats::text::reader::{Parsed, Reader, fail};
use crate::formats::text::rule_shape::{RuleShape, rule_shape};
use crate::formats::text::settings::Settings;
use crate::formats::text::state_names::StateNames;
use crate::formats::text::symbols::Letters;
use crate::language::{Kind, Model};

/// With costs and their common denominator within this, sums cannot overflow.
const LARGEST: i64 = 1_000_000;

struct Builder<'r> {
    kind: Kind,
    states: StateNames,
    letters: Letters,
    moves: IndexSet<TransducerMove>,
    taken: FxHashMap<(StateId, Word), usize>,
    denominator: i64,
    reader: &'r mut Reader,
}

pub fn read_transducer(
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
        letters,
        moves: IndexSet::new(),
        taken: FxHashMap::default(),
        denominator: 1,
        reader,
    };
    for statement in body {
        let added = builder.add(statement.trimmed());
        builder.reader.keep(added);
    }
    let machine = builder.finish(settings, body.first().map(|first| first.trimmed()).unwrap_or_default());
    reader.keep(machine).map(|machine| Model::Device(Device::Transducer(machine)))
}

impl Builder<'_> {
    fn example(&self) -> &'static str {
        if self.kind == Kind::Moore { "p a -> q" } else { "p a/0 -> q" }
    }

    fn output(&mut self, written: Piece) -> Parsed<Word> {
        self.reader.mark(written, Role::Symbol);
        if written.is_empty() {
            return fail(written, "The output is missing.", "Write it; ε stands for nothing.");
        }
        Ok(self.letters.vocabulary.split(written).map(|(_, symbol)| symbol).collect())
    }

    fn cost(&mut self, written: Piece) -> Parsed<Ratio<i64>> {
        let is_small = |cost: &Ratio<i64>| {
            cost.abs() <= LARGEST.into()
                && *cost.denom() <= LARGEST
                && num_integer::lcm(self.denominator, *cost.denom()) <= LARGEST
        };
        match read_fraction(&written).filter(is_small) {
            _ if self.kind != Kind::Transducer => {
                fail(written, "Only a transducer has costs.", "Remove it, or write `kind: transducer`.")
            }
            Some(cost) => {
                self.denominator = num_integer::lcm(self.denominator, *cost.denom());
                Ok(cost)
            }
            None => fail(
                written,
                "This is not a cost.",
                "Write 2, -1.5 or 2/3. Costs and their common denominator may be up to a million.",
            ),
        }
    }

    fn add(&mut self, statement: Piece) -> Parsed<()> {
        let RuleShape { from, reads, right } = rule_shape(statement, self.example(), self.reader)?;
        let (targets, cost) = match right.cut(&[":"]) {
            Some((targets, _, cost)) => (targets.trimmed(), self.cost(cost.trimmed())?),
            None => (right, 0.into()),
        };
        let (from, targets) = (self.states.state(from, self.reader)?, self.states.list(targets, self.reader)?);
        for label in reads.parts(|character| character == ',').map(Piece::trimmed) {
            let (input, output) = match label.cut(&["/"]) {
                Some((input, _, output)) if self.kind != Kind::Moore && !input.trim().is_empty() => {
                    (input.trimmed(), self.output(output.trimmed())?)
                }
                None if self.kind == Kind::Moore && !label.is_empty() => (label, Word::default()),
                _ => {
                    return fail(
                        if label.is_empty() { statement } else { label },
                        format!("This is not a label of {}.", self.kind.with_article()),
                        format!("A rule looks like `{}`.", self.example()),
                    );
                }
            };
            let input = self.letters.word(input, self.reader)?;
            for &(_, to) in &targets {
                let id = self
                    .moves
                    .insert_full(TransducerMove { from, input: input.clone(), output: output.clone(), cost, to })
                    .0;
                self.reader.origin(statement.span(), Part::Move(MoveId::new(id)));
                if self.kind != Kind::Transducer
                    && (input.len() != 1 || *self.taken.entry((from, input.clone())).or_insert(id) != id)
                {
                    let message = format!(
                        "{} reads one symbol in a move, and has one move for each.",
                        crate::base::phrase::capitalised(&self.kind.with_article())
                    );
                    return fail(label, message, "Correct the rule, or write `kind: transducer`.");
                }
            }
        }
        Ok(())
    }

    fn state_outputs(&mut self, settings: &Settings, first_rule: Piece) -> Parsed<Vec<Word>> {
        let (mut outputs, remedy) = (FxHashMap::default(), "Give each state's output, as in `output: p/0, q/1`.");
        for entry in settings.all(Key::Output).flat_map(|list| list.parts(|character| character == ',')) {
            let Some((state, _, output)) = entry.cut(&["/", "="]) else {
                return fail(entry.trimmed(), "This is not a state with its output.", remedy);
            };
            outputs.insert(self.states.state(state.trimmed(), self.reader)?.index(), self.output(output.trimmed())?);
        }
        let place = settings.get(Key::Output).unwrap_or(first_rule);
        self.states
            .names
            .iter()
            .enumerate()
            .map(|(state, name)| {
                outputs.remove(&state).map_or_else(|| fail(place, format!("{name} has no output."), remedy), Ok)
            })
            .collect()
    }

    fn finish(mut self, settings: &Settings, first_rule: Piece) -> Parsed<Transducer> {
        let [_, starts, accepting] =
            [Key::States, Key::Start, Key::Accept].map(|key| self.states.of_setting(key, settings, self.reader));
        if let Some(&(second, _)) = starts.get(1).filter(|_| self.kind != Kind::Transducer) {
            return fail(second, "There can be only one start state.", "Keep one.");
        }
        let [mut starts, mut accepting] =
            [starts, accepting].map(|states| states.into_iter().map(|(_, state)| state).collect::<Vec<_>>());
        starts.extend(self.moves.first().map(|rule| rule.from).filter(|_| starts.is_empty()));
        if starts.is_empty() {
            return self.reader.errors.first().cloned().map_or_else(
                || fail(first_rule, "There are no rules.", format!("Add one, such as `{}`.", self.example())),
                Err,
            );
        }
        let style = match self.kind {
            Kind::Moore => Style::Moore(self.state_outputs(settings, first_rule)?),
            Kind::Mealy => Style::Mealy,
            _ => Style::Weighted,
        };
        let mut moves: Vec<TransducerMove> = self.moves.into_iter().collect();
        if let Style::Moore(outputs) = &style {
            moves.iter_mut().for_each(|rule| rule.output = outputs[rule.to.index()].clone());
        }
        if style != Style::Weighted {
            accepting = (0..self.states.names.len()).map(StateId::new).collect();
        } else if settings.get(Key::Accept).is_none() {
            self.reader.note(
                first_rule,
                "No state is accepting, so no run has an output.",
                "Add a line such as `accept: q`.",
            );
        }
        Ok(Transducer { style, names: self.states.names, alphabet: self.letters.alphabet(), starts, accepting, moves })
    }
}
