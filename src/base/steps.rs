//! A construction's steps as data: what each writes on the worksheet, where that came from, and why.
//!
//! The stepper, `--steps` and my turn all read these. Steps are built by closures, so they cost nothing unless
//! someone is listening.

use std::collections::VecDeque;

use super::phrase;
use super::question::Question;

/// Nobody follows more steps than this, so the rest are not recorded.
const MOST_STEPS: usize = 5000;
const MOST_CELLS: usize = 400_000;

/// A row, known by a key so that rows can be filled in any order, and a column.
pub type CellKey = (String, usize);

/// A change to the picture of the growing result.
#[derive(Clone, Debug, PartialEq)]
pub enum Change {
    State {
        name: String,
        is_start: bool,
        is_accepting: bool,
    },
    /// Adds a label to an edge.
    Move {
        from: String,
        label: String,
        to: String,
    },
    RemoveEdge {
        from: String,
        to: String,
    },
    RemoveState(String),
    Clear,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Step {
    pub why: String,
    /// A sentence to add if the step turns out to begin a new row.
    pub if_new_row: Option<&'static str>,
    pub cells: Vec<(CellKey, String)>,
    pub changes: Vec<Change>,
    /// Names to light in the operands, each with the operand's number.
    pub sources: Vec<(usize, String)>,
    pub question: Option<Question>,
    /// The cells that must be filled first. `None` keeps the step in its place among the others.
    pub needs: Option<Vec<CellKey>>,
    /// What was chosen, where the construction leaves a choice.
    pub pick: Option<String>,
}

impl Step {
    pub fn new(why: impl Into<String>) -> Self {
        Self { why: why.into(), ..Self::default() }
    }

    pub fn put(mut self, row: impl ToString, column: usize, text: impl ToString) -> Self {
        self.cells.push(((row.to_string(), column), text.to_string()));
        self
    }

    /// Fills a row from its first column.
    pub fn row<T: ToString>(self, row: impl ToString, texts: impl IntoIterator<Item = T>) -> Self {
        let row = row.to_string();
        texts.into_iter().enumerate().fold(self, |step, (column, text)| step.put(&row, column, text))
    }

    pub fn draw(mut self, changes: impl IntoIterator<Item = Change>) -> Self {
        self.changes.extend(changes);
        self
    }

    /// Lights names in the first operand.
    pub fn from<T: ToString>(self, names: impl IntoIterator<Item = T>) -> Self {
        self.from_operand(0, names)
    }

    #[expect(clippy::wrong_self_convention, reason = "it says where the step comes from")]
    pub fn from_operand<T: ToString>(mut self, operand: usize, names: impl IntoIterator<Item = T>) -> Self {
        self.sources.extend(names.into_iter().map(|name| (operand, name.to_string())));
        self
    }

    pub fn ask(self, question: Question) -> Self {
        Self { question: Some(question), ..self }
    }

    /// Lets the step be taken as soon as these cells are filled.
    pub fn after(self, cells: impl IntoIterator<Item = CellKey>) -> Self {
        Self { needs: Some(cells.into_iter().collect()), ..self }
    }

    pub fn in_any_order(self) -> Self {
        self.after([])
    }
}

/// A part of a construction that has one table.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Stage {
    pub title: String,
    pub columns: Vec<String>,
    pub steps: Vec<Step>,
    /// Whether it is worked out from the table before it, which should then be in view.
    pub builds_on_previous: bool,
}

/// A member of a set that grows in rounds.
pub struct Joining {
    pub name: String,
    pub round: usize,
    /// What it joins by: a move or a rule.
    pub cause: String,
}

#[derive(Debug, Default)]
pub struct Steps {
    is_on: bool,
    pub stages: Vec<Stage>,
    /// Whether there were more steps than are recorded.
    pub is_cut_short: bool,
    recorded: (usize, usize),
    picks: VecDeque<String>,
}

impl Steps {
    pub fn off() -> Self {
        Self::default()
    }

    /// `picks` settle, in order, the first choices that the construction leaves open.
    pub fn on(picks: Vec<String>) -> Self {
        Self { is_on: true, picks: picks.into(), ..Self::default() }
    }

    pub fn is_on(&self) -> bool {
        self.is_on && !self.is_cut_short
    }

    pub fn next_pick(&mut self) -> Option<String> {
        self.picks.pop_front()
    }

    pub fn stage<T: ToString>(&mut self, title: impl Into<String>, columns: impl IntoIterator<Item = T>) {
        if self.is_on() {
            let columns = columns.into_iter().map(|column| column.to_string()).collect();
            self.stages.push(Stage { title: title.into(), columns, ..Stage::default() });
        }
    }

    pub fn build_on_previous(&mut self) {
        self.stages.last_mut().into_iter().for_each(|stage| stage.builds_on_previous = true);
    }

    pub fn add(&mut self, step: impl FnOnce() -> Step) {
        self.is_cut_short |= self.is_on && (self.recorded.0 >= MOST_STEPS || self.recorded.1 >= MOST_CELLS);
        if self.is_on()
            && let Some(stage) = self.stages.last_mut()
        {
            let step = step();
            let size = step.cells.iter().map(|(_, text)| 1 + text.len() / 16).sum::<usize>()
                + step.changes.len()
                + step.why.len() / 16;
            self.recorded = (self.recorded.0 + 1, self.recorded.1 + size);
            stage.steps.push(step);
        }
    }

    /// A stage for a set that grows until a round adds nothing. `rules` say who is in the first round, and who joins
    /// in a later one.
    pub fn rounds(&mut self, title: &str, [first, later]: [&str; 2], members: impl FnOnce() -> Vec<Joining>) {
        if !self.is_on() {
            return;
        }
        self.stage(title, ["round", "set"]);
        let mut members = members();
        members.sort_by_key(|member| member.round);
        for round in 0..=members.last().map_or(0, |last| last.round + 1) {
            self.add(|| {
                let so_far = &members[..members.partition_point(|member| member.round <= round)];
                let new = &so_far[so_far.partition_point(|member| member.round < round)..];
                let joined = phrase::list(new.iter().map(|member| format!("{}{}", member.name, member.cause)), "and");
                let why = match (round, new.is_empty()) {
                    (0, true) => format!("Begin with {first}: there are none."),
                    (0, false) if joined == first => format!("Begin with {first}."),
                    (0, false) => format!("Begin with {first}: {joined}."),
                    (_, false) => format!("Add {later}: {joined}."),
                    (_, true) => "This round adds nothing, so the set is complete.".to_owned(),
                };
                let rule = if round == 0 { first.to_owned() } else { format!("the set so far, and {later}") };
                let reason = |member: &Joining| match member.round < round {
                    true => "the set keeps the members that it had".to_owned(),
                    false => format!(
                        "look at {}",
                        Some(member.cause.trim_start_matches(" by "))
                            .filter(|cause| !cause.is_empty())
                            .unwrap_or(first)
                    ),
                };
                let expected = so_far.iter().map(|member| (member.name.clone(), reason(member)));
                let question = Question::set(
                    format!("Round {round} has {rule}. Write its set."),
                    expected,
                    format!("is not in the set by round {round}"),
                );
                let set = phrase::set(so_far.iter().map(|member| &member.name));
                Step::new(why)
                    .row(round, [round.to_string(), set])
                    .from(new.iter().map(|member| &member.name))
                    .ask(question)
            });
        }
    }
}
