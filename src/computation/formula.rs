//! Formulas in conjunctive normal form. A word of 0s and 1s is an assignment.

use super::outcome::Ending;
use crate::base::{Budget, Limited, Names, Symbol, Word, phrase};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Literal {
    pub variable: usize,
    pub is_positive: bool,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Formula {
    pub names: Names,
    pub clauses: Vec<Vec<Literal>>,
}

impl Literal {
    pub fn negated(self) -> Self {
        Self { is_positive: !self.is_positive, ..self }
    }
}

impl Formula {
    pub fn show_literal(&self, literal: Literal) -> String {
        format!("{}{}", if literal.is_positive { "" } else { "¬" }, self.names.get(literal.variable))
    }

    pub fn show_clause(&self, clause: &[Literal]) -> String {
        format!("({})", phrase::join(clause.iter().map(|&literal| self.show_literal(literal)), " ∨ "))
    }

    pub fn dimacs(&self) -> String {
        let names = self.names.iter().zip(1..).map(|(name, number)| format!("c {number} {name}\n"));
        let literal =
            |literal: &Literal| format!("{}{} ", if literal.is_positive { "" } else { "-" }, literal.variable + 1);
        let clauses = self.clauses.iter().map(|clause| clause.iter().map(literal).collect::<String>() + "0\n");
        names.chain([format!("p cnf {} {}\n", self.names.len(), self.clauses.len())]).chain(clauses).collect()
    }

    pub fn assignment_word(values: &[bool]) -> Word {
        values.iter().map(|&value| Symbol::from(if value { '1' } else { '0' })).collect()
    }

    pub fn check(&self, word: &[Symbol]) -> Ending {
        if word.len() != self.names.len() || word.iter().any(|symbol| !matches!(symbol.as_char(), Some('0' | '1'))) {
            return Ending::Rejects(format!(
                "an assignment is a 0 or 1 for each of {}.",
                phrase::shortened(&phrase::join(self.names.iter(), ", "), 80)
            ));
        }
        let is_false = |literal: &Literal| (word[literal.variable] == '1'.into()) != literal.is_positive;
        Ending::unless(
            self.clauses
                .iter()
                .find(|clause| clause.iter().all(is_false))
                .map(|clause| format!("{} is false.", self.show_clause(clause))),
        )
    }

    /// The steps of `check`, each with the clause that it is about.
    pub fn account(&self, word: &[Symbol]) -> Vec<(Option<usize>, String)> {
        if word.len() != self.names.len() || word.iter().any(|symbol| !matches!(symbol.as_char(), Some('0' | '1'))) {
            return Vec::new();
        }
        let values = phrase::list(self.names.iter().zip(word).map(|(name, value)| format!("{name} = {value}")), "and");
        let is_true = |literal: &&Literal| (word[literal.variable] == '1'.into()) == literal.is_positive;
        let checks = self.clauses.iter().enumerate().map_while(|(number, clause)| {
            let reason = self.show_literal(*clause.iter().find(is_true)?);
            Some((Some(number), format!("{} is true, because {reason} is.", self.show_clause(clause))))
        });
        std::iter::once((None, format!("The assignment is {}.", phrase::shortened(&values, 300))))
            .chain(checks)
            .collect()
    }

    /// A satisfying assignment, by backtracking with unit propagation.
    pub fn solve(&self, budget: &Budget) -> Limited<Option<Vec<bool>>> {
        let mut values: Vec<Option<bool>> = vec![None; self.names.len()];
        // Each literal made true, and whether its opposite is still to be tried.
        let mut trail: Vec<(Literal, bool)> = Vec::new();
        loop {
            let (mut guess, mut has_conflict, known) = (None, false, trail.len());
            for clause in &self.clauses {
                budget.spend(1)?;
                if clause.iter().all(|literal| values[literal.variable] != Some(literal.is_positive)) {
                    let mut open = clause.iter().copied().filter(|literal| values[literal.variable].is_none());
                    match (open.next(), open.next()) {
                        (None, _) => has_conflict = true,
                        (Some(only), None) => {
                            values[only.variable] = Some(only.is_positive);
                            trail.push((only, false));
                        }
                        (first, _) => guess = guess.or(first),
                    }
                }
            }
            let next = if has_conflict {
                let Some(place) = trail.iter().rposition(|&(_, is_guess)| is_guess) else { return Ok(None) };
                let undone = trail.split_off(place);
                undone.iter().for_each(|(literal, _)| values[literal.variable] = None);
                (undone[0].0.negated(), false)
            } else if trail.len() > known {
                continue;
            } else if let Some(guess) = guess {
                (guess, true)
            } else {
                return Ok(Some(values.into_iter().map(|value| value == Some(true)).collect()));
            };
            values[next.0.variable] = Some(next.0.is_positive);
            trail.push(next);
        }
    }
}
