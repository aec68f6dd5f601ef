//! Post's correspondence problem. A word of domino numbers is a proposed match.

use indexmap::IndexMap;

use super::film::{Album, Frame, Strip};
use super::outcome::Ending;
use crate::base::{Alphabet, Budget, Limited, Symbol, Word};

/// Each domino's upper and lower word.
#[derive(Clone, Debug, PartialEq)]
pub struct Correspondence(pub Vec<[Word; 2]>);

impl Correspondence {
    pub fn word(dominoes: &[usize]) -> Word {
        dominoes.iter().map(|domino| Symbol::new(&(domino + 1).to_string())).collect()
    }

    pub fn alphabet(&self) -> Alphabet {
        Self::word(&(0..self.0.len()).collect::<Vec<_>>()).iter().copied().collect()
    }

    pub fn listing(&self) -> Vec<String> {
        self.0.iter().zip(1..).map(|([upper, lower], number)| format!("{number}: {upper} / {lower}")).collect()
    }

    fn dominoes(&self, word: &[Symbol]) -> Option<Vec<usize>> {
        word.iter()
            .map(|symbol| {
                symbol.to_string().parse::<usize>().ok()?.checked_sub(1).filter(|&domino| domino < self.0.len())
            })
            .collect()
    }

    pub fn rows(&self, dominoes: &[usize]) -> [Vec<Symbol>; 2] {
        [0, 1].map(|row| dominoes.iter().flat_map(|&domino| self.0[domino][row].iter().copied()).collect())
    }

    fn agreeing([upper, lower]: &[Vec<Symbol>; 2]) -> usize {
        upper.iter().zip(lower).take_while(|(one, other)| one == other).count()
    }

    pub fn check(&self, word: &[Symbol]) -> Ending {
        let Some(rows) = self.dominoes(word).filter(|_| !word.is_empty()).map(|dominoes| self.rows(&dominoes)) else {
            return Ending::Rejects(format!("a match is one or more numbers from 1 to {}.", self.0.len()));
        };
        Ending::unless(
            (rows[0] != rows[1]).then(|| format!("the rows differ at letter {}.", Self::agreeing(&rows) + 1)),
        )
    }

    pub fn frame(&self, dominoes: &[usize]) -> Frame {
        let rows = self.rows(dominoes);
        let agreeing = Self::agreeing(&rows);
        let sentence = match [rows[0].len() - agreeing, rows[1].len() - agreeing] {
            _ if dominoes.is_empty() => {
                "Lay dominoes in a row, each as often as you like, so that both rows spell the same word.".to_owned()
            }
            [0, 0] => "The rows match.".to_owned(),
            [_, 0] => format!("The upper row is ahead by {}.", Word::from(&rows[0][agreeing..])),
            [0, _] => format!("The lower row is ahead by {}.", Word::from(&rows[1][agreeing..])),
            _ => format!("The rows differ at letter {}, and no further domino can mend that.", agreeing + 1),
        };
        let strip =
            |title, row: &[Symbol]| Strip::near(title, row.len(), agreeing..row.len(), |place| row[place].to_string());
        let laid = Strip::near("Laid", dominoes.len(), dominoes.len()..dominoes.len(), |place| {
            (dominoes[place] + 1).to_string()
        });
        Frame {
            state: None,
            rule: dominoes.last().copied(),
            strips: vec![laid, strip("Upper", &rows[0]), strip("Lower", &rows[1])],
            sentence,
            generation: None,
        }
    }

    pub fn film(&self, word: &[Symbol]) -> Album {
        let dominoes = self.dominoes(word).unwrap_or_default();
        Album((0..=dominoes.len().min(2000)).map(|laid| self.frame(&dominoes[..laid])).collect(), self.check(word))
    }

    /// The fewest dominoes that finish a match after `laid`; `None` proves that there are none. The problem is
    /// undecidable, so the search may end only with the budget.
    pub fn completion(&self, laid: &[usize], budget: &Budget) -> Limited<Option<Vec<usize>>> {
        let overhang = |mut rows: [Vec<Symbol>; 2]| {
            let agreeing = Self::agreeing(&rows);
            rows.iter_mut().for_each(|row| drop(row.drain(..agreeing)));
            rows.iter().any(Vec::is_empty).then_some(rows)
        };
        let mut seen: IndexMap<_, Option<(usize, usize)>> =
            overhang(self.rows(laid)).map(|rows| (rows, None)).into_iter().collect();
        let mut next = 0;
        while let Some(rows) = seen.get_index(next).map(|(rows, _)| rows.clone()) {
            for (number, domino) in self.0.iter().enumerate() {
                budget.spend(10 + rows[0].len() + rows[1].len())?;
                match overhang([0, 1].map(|row| [&rows[row][..], &domino[row]].concat())) {
                    Some(rest) if rest.iter().all(Vec::is_empty) => {
                        let way: Vec<_> =
                            std::iter::successors(Some((next, number)), |&(before, _)| seen[before]).collect();
                        return Ok(Some(way.into_iter().rev().map(|(_, number)| number).collect()));
                    }
                    Some(rest) => _ = seen.entry(rest).or_insert(Some((next, number))),
                    None => {}
                }
            }
            next += 1;
        }
        Ok(None)
    }
}
