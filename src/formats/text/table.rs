//! Transition tables: lined up with spaces, or with the separators of Markdown, LaTeX or a spreadsheet.

use super::document::Role;
use super::piece::Piece;
use super::reader::{Parsed, Reader, fail};
use super::rule_shape::is_rule;
use super::slips::wrong_arrow;
use crate::base::phrase;
use crate::formats::size::Counted;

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

/// Whether the line only draws a horizontal rule, or tells a spreadsheet its separator.
pub fn is_ruling(line: &Piece) -> bool {
    let is_drawn = line.contains("--") || line.contains(['─', '=', '|']) || !line.contains(['-', '+']);
    (is_drawn && line.chars().all(|character| "-=:|+ \t─┼,;".contains(character)) && !is_header_of_signs(line))
        || matches!(line.trim(), "sep=;" | "sep=,")
}

/// `| | + | - |` has an empty corner, which a rule does not.
fn is_header_of_signs(line: &Piece) -> bool {
    !line.contains("--") && line.contains(['-', '+']) && (line.contains('+') || line.replace(' ', "").starts_with("||"))
}

/// Whether the semicolons of a line stand between cells, and not between statements.
pub fn is_semicolon_row(line: Piece) -> bool {
    let is_cell = |part: Piece| {
        !part.contains([':', '=']) && !is_rule(part) && cells(markers(unquoted(part.trimmed())).0).len() <= 1
    };
    line.trim() == "sep=;"
        || (line.trim_end().trim_end_matches(';').contains(';')
            && line.parts(|character| character == ';').all(is_cell))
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
    // Elsewhere a comma is within a cell, so it separates only where spaces do not.
    let is_csv = rows.iter().all(|&row| cells(markers(row).0).len() <= 1 || row.contains("\","));
    let separators = ['|', '&', '\t', ';'].into_iter().chain(is_csv.then_some(','));
    let separated = separators.filter_map(|separator| separated(header, rows, separator)).next();
    let (columns, split_rows) = separated.unwrap_or_else(|| spaced(header, rows));
    if columns.is_empty() && rows.iter().any(|row| row.contains([',', ';'])) {
        let remedy = "Begin with a row of the symbols, and give every row one cell for each.";
        return reader.keep(fail(header.trimmed(), "The columns of this table cannot be told apart.", remedy));
    }
    let mut table = Table { columns, rows: Vec::new() };
    for (&line, (heads, cells)) in rows.iter().zip(split_rows) {
        let row = table.row(line.trimmed(), &heads, cells, reader);
        table.rows.extend(reader.keep(row));
    }
    Some(table)
}

/// The columns, and each row as its heads (markers, and last the state) and its cells.
type Split<'a> = (Vec<Piece<'a>>, Vec<(Vec<Piece<'a>>, Vec<Piece<'a>>)>);

/// Without the quotes that a spreadsheet may put round any cell. Those round a name of several words stay.
fn unquoted(cell: Piece) -> Piece {
    let is_plain = |inner: &Piece| {
        let name = markers(*inner).0;
        name.chars().all(|letter| letter.is_alphanumeric() || "-*".contains(letter))
    };
    cell.inside('"', '"').filter(is_plain).unwrap_or(cell)
}

/// Reads by position, so that cells may be empty. Gives `None` unless the separator divides all the columns.
fn separated<'a>(header: Piece<'a>, rows: &[Piece<'a>], separator: char) -> Option<Split<'a>> {
    let cell = |part: Piece<'a>| if matches!(separator, ',' | ';') { unquoted(part.trimmed()) } else { part.trimmed() };
    let cells_of = |line: Piece<'a>| line.parts(|character| character == separator).map(cell).collect::<Vec<_>>();
    if !rows.iter().any(|row| row.bare_chars().any(|(_, character)| character == separator)) {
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
    Counted::Moves.allow(rows.len() * titles.len(), header.span()).ok()?;
    let split = rows.iter().zip(grid).map(|(&line, mut heads)| {
        heads.resize(titles.len(), line.end());
        let cells = heads.split_off(name_column + 1);
        (heads, cells)
    });
    Some((columns, split.collect()))
}

fn spaced<'a>(header: Piece<'a>, rows: &[Piece<'a>]) -> Split<'a> {
    let split = rows.iter().map(|&line| {
        let mut cells = cells(markers(line).0);
        let head_end = if cells.is_empty() { line.end().at } else { cells.remove(0).end().at };
        (vec![line.to(head_end - line.at)], cells)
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
    fn row(&self, line: Piece<'a>, heads: &[Piece<'a>], cells: Vec<Piece<'a>>, reader: &mut Reader) -> Parsed<Row<'a>> {
        let (mut state, mut is_start, mut is_accepting) = (line.to(0), false, false);
        for &head in heads {
            let (rest, start, accepting) = markers(head);
            reader.mark(head.to(rest.at.max(head.at) - head.at), Role::Operator);
            if !state.is_empty() && !rest.is_empty() {
                return fail(
                    state,
                    format!("`{state}` stands in the column of markers."),
                    "Only → and ← or * belong there.",
                );
            }
            (state, is_start, is_accepting) =
                (if rest.is_empty() { state } else { rest }, is_start || start, is_accepting || accepting);
        }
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
