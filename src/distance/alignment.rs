//! Two words, one above the other.

use crate::base::{Symbol, Word, aligned};

/// A letter of each word, or of one only. A transducer's move may also have a cost and no letter.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Column {
    pub letters: [Option<Symbol>; 2],
    /// In the metric's smallest units.
    pub cost: i64,
    /// Whether it is part of a cycle to pump.
    pub is_repeated: bool,
}

impl Column {
    pub fn new(left: Option<Symbol>, right: Option<Symbol>, cost: i64) -> Self {
        Self { letters: [left, right], cost, is_repeated: false }
    }

    pub fn length(self) -> usize {
        self.letters.iter().flatten().count()
    }

    pub fn is_match(self) -> bool {
        self.letters[0] == self.letters[1]
    }

    /// Its cell in each row of a display: the left word, what happens, the right word, and the mark of a cycle.
    pub fn cells(self) -> [String; 4] {
        let sign = match self.letters {
            _ if self.is_match() => "|",
            [None, _] => "+",
            [_, None] => "-",
            // Such as the second half of a swap.
            _ if self.cost == 0 => "~",
            _ => "x",
        };
        let [left, right] = self.letters.map(|letter| letter.map_or("·".to_owned(), |letter| letter.to_string()));
        [left, sign.to_owned(), right, if self.is_repeated { "^" } else { " " }.to_owned()]
    }
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Alignment(pub Vec<Column>);

impl Alignment {
    pub fn word(&self, side: usize) -> Word {
        self.0.iter().filter_map(|column| column.letters[side]).collect()
    }

    pub fn cost(&self) -> i128 {
        self.0.iter().map(|column| i128::from(column.cost)).sum()
    }

    pub fn has_cycle(&self) -> bool {
        self.0.iter().any(|column| column.is_repeated)
    }

    pub fn swapped(mut self) -> Self {
        self.0.iter_mut().for_each(|column| column.letters.reverse());
        self
    }

    pub fn visible(&self) -> impl Iterator<Item = Column> {
        self.0.iter().copied().filter(|column| column.length() > 0)
    }

    /// One word with its cycles written as powers: `c(ab)^n`.
    pub fn pumped(&self, side: usize) -> String {
        let stretch = |columns: &[Column]| {
            let word = Alignment(columns.to_vec()).word(side);
            if columns[0].is_repeated && !word.is_empty() { format!("({word})^n") } else { word.text() }
        };
        let text: String = self.0.chunk_by(|one, next| one.is_repeated == next.is_repeated).map(stretch).collect();
        if text.is_empty() { "ε".to_owned() } else { text }
    }

    /// Rows of text, in blocks of `width` columns.
    pub fn lines(&self, width: usize) -> Vec<String> {
        let (columns, height): (Vec<Column>, _) = (self.visible().collect(), 3 + usize::from(self.has_cycle()));
        let block = |columns: &[Column]| {
            let mut rows = vec![Vec::with_capacity(columns.len()); height];
            for cells in columns.iter().map(|column| column.cells()) {
                rows.iter_mut().zip(cells).for_each(|(row, cell)| row.push(cell));
            }
            aligned(&rows)
        };
        columns.chunks(width).map(block).collect::<Vec<_>>().join(&String::new())
    }

    /// The edits that turn the left word into the right, in words.
    pub fn edits(&self) -> Vec<String> {
        let mut place = 0;
        let told = |column: Column| {
            place += usize::from(column.letters[0].is_some());
            match column.letters {
                [Some(left), Some(right)] if left != right => {
                    Some(format!("change {left} to {right} at place {place}"))
                }
                [None, Some(right)] if place == 0 => Some(format!("put {right} in front")),
                [None, Some(right)] => Some(format!("add {right} after place {place}")),
                [Some(left), None] => Some(format!("drop {left} at place {place}")),
                _ => None,
            }
        };
        self.visible().filter_map(told).collect()
    }
}
