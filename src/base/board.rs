//! A worksheet as it stands after some of a stage's steps.

use indexmap::IndexMap;

use super::steps::{CellKey, Change, Stage, Step};

#[derive(Clone, Debug, Default)]
pub struct Board {
    /// In the order in which they were begun.
    pub rows: IndexMap<String, Vec<String>>,
    /// Each state of the picture, with whether it is a start and whether it accepts.
    pub states: IndexMap<String, (bool, bool)>,
    pub edges: IndexMap<(String, String), Vec<String>>,
    /// What the last step changed, and its sentence.
    pub changed: Vec<CellKey>,
    pub sentence: String,
}

impl Board {
    pub fn after<'a>(stage: &Stage, steps: impl IntoIterator<Item = &'a Step>) -> Self {
        let mut board = Self::default();
        steps.into_iter().for_each(|step| board.apply(stage, step));
        board
    }

    pub fn apply(&mut self, stage: &Stage, step: &Step) {
        let rows = self.rows.len();
        self.changed.clear();
        for (key @ (row, column), text) in &step.cells {
            let cells = self.rows.entry(row.clone()).or_insert_with(|| vec![String::new(); stage.columns.len()]);
            if let Some(cell) = cells.get_mut(*column).filter(|cell| *cell != text) {
                cell.clone_from(text);
                self.changed.push(key.clone());
            }
        }
        let remark = step.if_new_row.filter(|_| self.rows.len() > rows);
        self.sentence = remark.map_or_else(|| step.why.clone(), |remark| format!("{} {remark}", step.why));
        for change in step.changes.iter().cloned() {
            match change {
                Change::State { name, is_start, is_accepting } => {
                    _ = self.states.insert(name, (is_start, is_accepting))
                }
                Change::Move { from, label, to } => self.edges.entry((from, to)).or_default().push(label),
                Change::RemoveEdge { from, to } => _ = self.edges.shift_remove(&(from, to)),
                Change::Clear => (self.states, self.edges) = Default::default(),
                Change::RemoveState(name) => {
                    self.states.shift_remove(&name);
                    self.edges.retain(|(from, to), _| *from != name && *to != name);
                }
            }
        }
    }

    pub fn is_filled(&self, (row, column): &CellKey) -> bool {
        self.rows.get(row).and_then(|cells| cells.get(*column)).is_some_and(|cell| !cell.is_empty())
    }

    /// Which of the steps still to take, given in their usual order, could be taken now.
    pub fn open<'a>(&self, remaining: impl IntoIterator<Item = &'a Step>) -> Vec<usize> {
        let mut open = Vec::new();
        for (place, step) in remaining.into_iter().enumerate() {
            match &step.needs {
                Some(cells) => open.extend(cells.iter().all(|cell| self.is_filled(cell)).then_some(place)),
                None if place == 0 => return vec![0],
                None => break,
            }
        }
        open
    }

    /// The table as lines of text with aligned columns.
    pub fn table_lines(&self, stage: &Stage) -> Vec<String> {
        let header = Some(&stage.columns)
            .filter(|columns| !self.rows.is_empty() && columns.iter().any(|title| !title.is_empty()));
        aligned(&header.into_iter().chain(self.rows.values()).collect::<Vec<_>>())
    }
}

/// Rows of cells as lines in which the columns line up.
pub fn aligned<R: AsRef<[String]>>(rows: &[R]) -> Vec<String> {
    use unicode_width::UnicodeWidthStr;
    let columns = rows.iter().map(|row| row.as_ref().len()).max().unwrap_or(0);
    let width = |column: usize| {
        rows.iter().filter_map(|row| row.as_ref().get(column)).map(|cell| cell.width()).max().unwrap_or(0)
    };
    let widths: Vec<usize> = (0..columns).map(width).collect();
    let line = |row: &R| {
        let mut line = String::new();
        for (cell, width) in row.as_ref().iter().zip(&widths) {
            line.push_str(cell);
            line.extend(std::iter::repeat_n(' ', width + 2 - cell.width()));
        }
        line.truncate(line.trim_end().len());
        line
    };
    rows.iter().map(line).collect()
}
