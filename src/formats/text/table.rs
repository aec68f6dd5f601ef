//! Transition tables: lined up with spaces, or with the separators of Markdown, LaTeX or a spreadsheet.

use super::document::Role;
use super::piece::Piece;
use super::reader::{Parsed, Reader, fail};
use super::slips::wrong_arrow;
use crate::base::phrase;

pub struct Table<'a> {
    pub columns: Vec<Piece<'a>>,
    pub rows: Vec<Row<'a>>,
}

pub struct Row<'a> {
    pub state: Piece<'a>,
    pub is_start: bool,
    pub is_accepting: bool,
    /// One for each column; an empty one means no move.
    pub cells: Vec<Piece<'a>>,
}

/// Each marker, and whether it means start and accepting.
const MARKERS: &[(&str, bool, bool)] = &[
    ("<->", true, true),
    ("↔", true, true),
    ("-->", true, false),
    ("->", true, false),
    ("→", true, false),
    (">", true, false),
    ("<-", false, true),
    ("←", false, true),
    ("*", false, true),
];

const RULE_EXAMPLE: &str = "A rule looks like `p a -> q`.";

/// Whether the line only draws a horizontal rule.
pub fn is_ruling(line: &Piece) -> bool {
    line.chars().all(|character| "-=:|+ \t─┼".contains(character))
        && (line.contains("--") || line.contains(['─', '=']) || !line.contains(['-', '+']))
}

/// `lines` are the statements that are not rules; the first is the header.
pub fn read_table<'a>(lines: &[Piece<'a>], reader: &mut Reader) -> Option<Table<'a>> {
    let lines: Vec<Piece> = lines.iter().copied().filter(|line| !is_ruling(line)).collect();
    let (&header, rows) = lines.split_first()?;
    if rows.is_empty() {
        let remedy =
            format!("{} If it is the head of a table, add the rows below it.", wrong_arrow(header, "p a -> q"));
        return reader.keep(fail(header.trimmed(), "This is neither a rule nor a setting.", remedy));
    }
    let separated = ['|', '&', '\t'].into_iter().find_map(|separator| separated(header, rows, separator));
    let (columns, split_rows) = separated.unwrap_or_else(|| spaced(header, rows));
    let mut table = Table { columns, rows: Vec::new() };
    for (&line, (head, cells)) in rows.iter().zip(split_rows) {
        let row = table.row(line.trimmed(), head, cells, reader);
        table.rows.extend(reader.keep(row));
    }
    Some(table)
}

/// The columns, and each row as its head (markers and state) and its cells.
type Split<'a> = (Vec<Piece<'a>>, Vec<(Piece<'a>, Vec<Piece<'a>>)>);

/// Reads by position, so that cells may be empty. Gives `None` unless the separator divides all the columns.
fn separated<'a>(header: Piece<'a>, rows: &[Piece<'a>], separator: char) -> Option<Split<'a>> {
    let cells_of =
        |line: Piece<'a>| line.parts(|character| character == separator).map(Piece::trimmed).collect::<Vec<_>>();
    if !rows.iter().any(|row| row.contains(separator)) {
        return None;
    }
    let grid: Vec<Vec<Piece>> = rows.iter().copied().map(cells_of).collect();
    let width = |cells: &[Piece]| cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1);
    let mut titles = cells_of(header);
    titles.truncate(width(&titles));
    // A header without a corner may also lack the separator before its first column.
    if grid.iter().any(|cells| width(cells) == titles.len() + 1)
        && titles.first().is_some_and(|first| !first.is_empty())
    {
        titles.insert(0, header.to(0));
    }
    let name_column = grid.first()?.iter().position(|cell| !markers(*cell).0.is_empty())?;
    let columns = titles.get(name_column + 1..).filter(|columns| !columns.is_empty())?.to_vec();
    let is_one_label = |title: &Piece| !title.is_empty() && cells(*title).len() == 1;
    if !columns.iter().all(is_one_label) || grid.iter().any(|cells| width(cells) > titles.len()) {
        return None;
    }
    let split = rows.iter().zip(grid).map(|(&line, mut cells)| {
        cells.resize(titles.len(), line.end());
        let cells = cells.split_off(name_column + 1);
        let head_end = line.parts(|character| character == separator).nth(name_column).unwrap_or(line).end().at;
        (line.to(head_end - line.at), cells)
    });
    Some((columns, split.collect()))
}

fn spaced<'a>(header: Piece<'a>, rows: &[Piece<'a>]) -> Split<'a> {
    let split = rows.iter().map(|&line| {
        let mut cells = cells(markers(line).0);
        let head_end = if cells.is_empty() { line.end().at } else { cells.remove(0).end().at };
        (line.to(head_end - line.at), cells)
    });
    let split: Vec<_> = split.collect();
    let mut columns = cells(header);
    // One lower-case letter or digit is a symbol: then the rows lack a cell, and are told so.
    let is_corner = |first: &Piece| {
        first.chars().count() > 1 || first.starts_with(|c: char| c.is_uppercase() || "δd\\/".contains(c))
    };
    if columns.first().is_some_and(is_corner) && split.iter().all(|(_, cells)| cells.len() < columns.len()) {
        columns.remove(0);
    }
    (columns, split)
}

/// Cells between spaces and bars; a comma joins what stands on both sides of it.
fn cells(line: Piece) -> Vec<Piece> {
    let mut cells: Vec<Piece> = Vec::new();
    for name in line.parts(|character| character == '|').flat_map(Piece::names) {
        match cells.last_mut() {
            Some(last) if line[last.end().at - line.at..name.at - line.at].contains(',') => {
                *last = line.to(name.end().at - line.at).from(last.at - line.at);
            }
            _ => cells.push(name),
        }
    }
    cells
}

/// What follows a row's markers, and whether they mean start and accepting.
fn markers(head: Piece) -> (Piece, bool, bool) {
    let (mut rest, mut is_start, mut is_accepting) = (head, false, false);
    loop {
        rest = rest.trimmed_start_of(|character| character.is_whitespace() || matches!(character, '|' | '&'));
        match MARKERS.iter().find(|(marker, ..)| rest.starts_with(marker)) {
            _ if rest.starts_with("**") && rest.trim_end().len() > 4 && rest[2..].contains("**") => break,
            Some(&(marker, start, accepting)) => {
                (rest, is_start, is_accepting) =
                    (rest.from(marker.len()), is_start || start, is_accepting || accepting);
            }
            None => break,
        }
    }
    (rest.trimmed(), is_start, is_accepting)
}

/// Without Markdown's bold, and without the quotes that a spreadsheet puts round a list.
fn undecorated(cell: Piece) -> Piece {
    let plain = cell.inside('*', '*').and_then(|inner| inner.inside('*', '*')).unwrap_or(cell);
    plain.inside('"', '"').filter(|inner| inner.contains(',')).unwrap_or(plain)
}

impl<'a> Table<'a> {
    fn row(&self, line: Piece<'a>, head: Piece<'a>, cells: Vec<Piece<'a>>, reader: &mut Reader) -> Parsed<Row<'a>> {
        let (state, is_start, is_accepting) = markers(head);
        reader.mark(head.to(state.at.max(head.at) - head.at), Role::Operator);
        let starred = state.strip_suffix('*').filter(|name| !name.is_empty() && !name.starts_with('*'));
        let (state, is_accepting) = starred.map_or((state, is_accepting), |name| (state.to(name.len()), true));
        if state.is_empty() {
            return fail(line, "This row of the table has no state.", "Write its name after the marker.");
        }
        if cells.len() != self.columns.len() {
            let (has, needs) = (phrase::count(cells.len(), "cell"), phrase::count(self.columns.len(), "column"));
            let remedy = format!("Write - where there is no move. {RULE_EXAMPLE}");
            return fail(line, format!("The row of {state} has {has}, but the table has {needs}."), remedy);
        }
        Ok(Row {
            state: undecorated(state),
            is_start,
            is_accepting,
            cells: cells.into_iter().map(undecorated).collect(),
        })
    }
}
