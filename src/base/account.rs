//! A stage told in sentences alone, in order, for those who cannot see its table.

use super::board::Board;
use super::phrase;
use super::steps::Stage;

fn mentions(sentence: &str, text: &str) -> bool {
    let stands_alone = |(at, _): (usize, &str)| {
        !sentence[..at].ends_with(char::is_alphanumeric)
            && !sentence[at + text.len()..].starts_with(char::is_alphanumeric)
    };
    // A short text, such as a number, can stand in a sentence for another reason.
    text.chars().count() > 2 && sentence.match_indices(text).any(stands_alone)
}

/// A cell with its marks as words.
fn spoken(cell: &str) -> String {
    let marks = [("→ ", " (start)"), ("← ", " (accepting)"), ("↔ ", " (start, accepting)")];
    let marked = marks.iter().find_map(|(mark, words)| Some(format!("{}{words}", cell.strip_prefix(mark)?)));
    match (cell.trim(), cell.strip_prefix('✗')) {
        ("-", _) => "none".to_owned(),
        (_, Some(round)) if !round.is_empty() => format!("marked in round {round}"),
        (plain, _) => marked.unwrap_or_else(|| plain.to_owned()),
    }
}

/// What the last step wrote in one row, unless its sentence has said so.
fn told_row(board: &Board, stage: &Stage, row: &str, columns: &[usize]) -> Option<String> {
    let cells = board.rows.get(row)?;
    let is_news =
        |&column: &usize| !matches!(cells[column].trim(), "" | "·") && !mentions(&board.sentence, cells[column].trim());
    let entry = |column: usize| match stage.columns[column].trim() {
        "" => spoken(&cells[column]),
        title => format!("under {title}, {}", spoken(&cells[column])),
    };
    let entries = phrase::join(columns.iter().copied().filter(|&column| column > 0).filter(is_news).map(entry), "; ");
    let (name, row) =
        (spoken(&cells[0]), Some(stage.columns[0].trim()).filter(|title| title.chars().count() > 2).unwrap_or("row"));
    let row = phrase::capitalised(row);
    match (entries.is_empty(), name.is_empty()) {
        (true, _) if cells.len() == 1 => is_news(&0).then(|| format!("{name}.")),
        (true, _) => (columns == [0] && is_news(&0)).then(|| format!("{row} {name}.")),
        (false, true) => Some(format!("{}.", phrase::capitalised(&entries))),
        (false, false) => Some(format!("{row} {name}: {entries}.")),
    }
}

impl Stage {
    /// For each step its reason, and then what it wrote.
    pub fn account(&self) -> Vec<Vec<String>> {
        let mut board = Board::default();
        let told = |step| {
            board.apply(self, step);
            let rows = board.changed.chunk_by(|one, next| one.0 == next.0).filter_map(|cells| {
                told_row(&board, self, &cells[0].0, &cells.iter().map(|cell| cell.1).collect::<Vec<_>>())
            });
            std::iter::once(board.sentence.clone()).chain(rows).collect()
        };
        self.steps.iter().map(told).collect()
    }
}
