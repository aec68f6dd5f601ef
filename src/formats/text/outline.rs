//! A machine as names and written moves, which is what an edit by keys or mouse changes.

use std::collections::BTreeSet;

use indexmap::IndexSet;

use super::document::Part;
use super::print::{pda_move_fields, spelled_label};
use crate::base::StateId;
use crate::context_free::MoveId;
use crate::language::Model;
use crate::regular::Transition;

/// `from reads -> to writes`, with the middle parts spelled as in the notation.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct WrittenMove {
    pub from: String,
    pub reads: String,
    pub to: String,
    pub writes: String,
}

#[derive(Clone, Debug, Default)]
pub struct Outline {
    pub states: IndexSet<String>,
    pub starts: BTreeSet<String>,
    pub accepting: BTreeSet<String>,
    pub moves: IndexSet<WrittenMove>,
}

impl std::fmt::Display for WrittenMove {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(format!("{} {} → {} {}", self.from, self.reads, self.to, self.writes).trim_end())
    }
}

impl WrittenMove {
    pub fn of(model: &Model, part: Part) -> Option<Self> {
        let name = |state: StateId| Some(model.state_names()?.get(state.index()).into_owned());
        let (from, [reads, writes], to) = match (part, model) {
            (Part::Transition(Transition { from, label, to }), _) => (from, [spelled_label(label), String::new()], to),
            (Part::Move(id), Model::Pda(pda)) => {
                pda.moves.get(id.index()).map(|rule| (rule.from, pda_move_fields(pda)(rule), rule.to))?
            }
            _ => return None,
        };
        Some(Self { from: name(from)?, reads, to: name(to)?, writes })
    }
}

impl Outline {
    /// `None` unless the model is a machine with states.
    pub fn of(model: &Model) -> Option<Self> {
        let names = model.state_names()?;
        let (starts, accepting, parts): (Vec<StateId>, Vec<StateId>, Vec<Part>) = match model {
            Model::Pda(pda) => (
                vec![pda.start],
                pda.accepting.clone(),
                (0..pda.moves.len()).map(|id| Part::Move(MoveId::new(id))).collect(),
            ),
            _ => model.automaton().map(|nfa| {
                (
                    nfa.starts().to_vec(),
                    nfa.accepting_states().collect(),
                    nfa.transitions().map(Part::Transition).collect(),
                )
            })?,
        };
        let named =
            |states: Vec<StateId>| states.into_iter().map(|state| names.get(state.index()).into_owned()).collect();
        let moves = parts.into_iter().filter_map(|part| WrittenMove::of(model, part)).collect();
        Some(Self {
            states: names.iter().map(String::from).collect(),
            starts: named(starts),
            accepting: named(accepting),
            moves,
        })
    }

    /// Whether the two are the same machine, in whatever order they are written.
    pub fn matches(&self, other: &Outline) -> bool {
        (&self.states, &self.starts, &self.accepting, &self.moves)
            == (&other.states, &other.starts, &other.accepting, &other.moves)
    }

    pub fn has_rules(&self, state: &str) -> bool {
        self.moves.iter().any(|rule| rule.from == state)
    }
}
