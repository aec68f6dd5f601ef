//! Any of the models of this layer, behind one set of questions.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::film::{Album, Chart, Film, Frame, Strip};
use super::formula::Formula;
use super::lsystem::LSystem;
use super::network::Network;
use super::outcome::{Ending, Outcome};
use super::post::Correspondence;
use super::ram::Ram;
use super::rewriting::Rewriting;
use super::transducer::Transducer;
use super::turing::{Program, TuringMachine};
use crate::base::{Alphabet, Budget, Exhausted, Limited, Symbol, Word, phrase};

/// The work that one of many words gets.
const WORK_PER_TRIAL: u64 = 40_000;
/// How much longer than its word a form of a contracting grammar may be, when all words are sought.
const SLACK: usize = 6;

const MOST_CHECKS_SHOWN: usize = 2000;

#[derive(Clone, Debug, PartialEq)]
pub enum Device {
    Transducer(Transducer),
    Turing(TuringMachine),
    Ram(Ram),
    Rewriting(Rewriting),
    LSystem(LSystem),
    Post(Correspondence),
    Formula(Formula),
    Network(Network),
}

/// The words of one length that could not be decided.
#[derive(Clone, Debug, PartialEq)]
pub enum Doubt {
    Words(BTreeSet<Word>),
    AllOthers,
}

/// What is known about the words of one length.
#[derive(Clone, Debug)]
pub struct Census {
    pub members: BTreeSet<Word>,
    pub doubt: Doubt,
}

impl Census {
    pub fn exact(members: impl IntoIterator<Item = Word>) -> Self {
        Self { members: members.into_iter().collect(), doubt: Doubt::Words(BTreeSet::new()) }
    }

    pub fn is_exact(&self) -> bool {
        matches!(&self.doubt, Doubt::Words(words) if words.is_empty())
    }

    pub fn excludes(&self, word: &Word) -> bool {
        !self.members.contains(word) && matches!(&self.doubt, Doubt::Words(words) if !words.contains(word))
    }
}

pub type Runner<'a> = Box<dyn Fn(&[Symbol], &Budget) -> Outcome + 'a>;

fn or_unknown(outcome: Limited<impl Into<Outcome>>) -> Outcome {
    outcome.map_or_else(|limit| Ending::Unknown(limit).into(), Into::into)
}

impl Device {
    pub fn alphabet(&self) -> Alphabet {
        match self {
            Device::Transducer(machine) => machine.alphabet.clone(),
            Device::Turing(machine) => machine.alphabet.clone(),
            Device::Ram(ram) => ram.alphabet.clone(),
            Device::Rewriting(grammar) => grammar.symbols.alphabet.clone(),
            Device::LSystem(system) => system.alphabet.clone(),
            Device::Post(puzzle) => puzzle.alphabet(),
            Device::Formula(_) => ['0', '1'].into_iter().map(Symbol::from).collect(),
            Device::Network(network) => network.alphabet(),
        }
    }

    /// The length of every word, where the problem fixes it.
    pub fn length_of_solutions(&self) -> Option<usize> {
        match self {
            Device::Formula(formula) => Some(formula.names.len()),
            Device::Network(network) => Some(network.solution_size()),
            _ => None,
        }
    }

    pub fn has_output(&self) -> bool {
        matches!(self, Device::Transducer(_) | Device::Turing(_) | Device::Ram(_))
    }

    /// A word as it is typed: integers and vertices need spaces between them.
    pub fn spell(&self, word: &Word) -> String {
        if let Device::Ram(_) | Device::Network(_) = self { phrase::join(word.iter(), " ") } else { word.text() }
    }

    /// The same within a sentence.
    pub fn show(&self, word: &Word) -> String {
        if word.is_empty() { word.to_string() } else { self.spell(word) }
    }

    /// Ready to run many words.
    pub fn runner(&self) -> Runner<'_> {
        match self {
            Device::Transducer(machine) => Box::new(|word, budget| or_unknown(machine.run(word, budget))),
            Device::Turing(machine) => {
                let program = Program::new(machine);
                Box::new(move |word, budget| program.run(word, budget).0)
            }
            Device::Ram(ram) => Box::new(|word, budget| ram.run(word, budget)),
            Device::Rewriting(grammar) => Box::new(|word, budget| or_unknown(grammar.run(word, budget))),
            Device::LSystem(system) => {
                Box::new(|word, budget| or_unknown(system.history(&word.into(), budget).map(|(_, ending)| ending)))
            }
            Device::Post(puzzle) => Box::new(|word, _| puzzle.check(word).into()),
            Device::Formula(formula) => Box::new(|word, _| formula.check(word).into()),
            Device::Network(network) => Box::new(|word, _| network.check(word).into()),
        }
    }

    /// Runs one of many words, so that a run without end does not starve the others. `None` if it was cut short.
    pub fn trial(runner: &Runner, word: &[Symbol], budget: &Budget) -> Limited<Option<Outcome>> {
        budget.spend(8 + word.len())?;
        let work = WORK_PER_TRIAL + 50 * (word.len() as u64).pow(2);
        let is_starved = budget.work_left() < work;
        let outcome = budget.attempt(work, |budget| {
            let outcome = runner(word, budget);
            outcome.ending.accepted().map(|_| outcome)
        })?;
        if outcome.is_none() && is_starved { Err(Exhausted::Work) } else { Ok(outcome) }
    }

    pub fn census(&self, length: usize, budget: &Budget) -> Limited<Census> {
        match self {
            Device::Rewriting(grammar) => {
                let (words, are_all) = grammar.words_of_length(length, SLACK, budget)?;
                Ok(if are_all {
                    Census::exact(words)
                } else {
                    Census { doubt: Doubt::AllOthers, ..Census::exact(words) }
                })
            }
            _ if self.length_of_solutions().is_some_and(|fixed| fixed != length) => Ok(Census::exact([])),
            Device::LSystem(system) => Ok(Census::exact(
                system.words_towards(length, None, budget)?.into_keys().filter(|word| word.len() == length),
            )),
            _ => {
                let (runner, mut members, mut doubts) = (self.runner(), BTreeSet::new(), BTreeSet::new());
                for word in self.alphabet().words_of_length(length) {
                    match Self::trial(&runner, &word, budget)? {
                        Some(outcome) if outcome.ending == Ending::Accepts => _ = members.insert(word),
                        Some(_) => {}
                        None => _ = doubts.insert(word),
                    }
                }
                Ok(Census { members, doubt: Doubt::Words(doubts) })
            }
        }
    }

    pub fn film(&self, word: &Word, budget: &Budget) -> Limited<Arc<dyn Film>> {
        Ok(match self {
            Device::Transducer(machine) => Arc::new(machine.film(word, budget)?),
            Device::Turing(machine) => Arc::new(Program::new(machine).film(word, budget)?),
            Device::Ram(ram) => Arc::new(ram.film(word, budget)?),
            Device::Rewriting(grammar) => Arc::new(grammar.film(word, budget)?),
            Device::LSystem(system) => system
                .history(word, budget)
                .map(|(generations, ending)| Arc::new(LSystem::film(&generations, ending)))?,
            Device::Post(puzzle) => Arc::new(puzzle.film(word)),
            Device::Formula(_) | Device::Network(_) => {
                let strips = vec![Strip::near("Proposed", word.len(), 0..0, |place| word[place].to_string())];
                let ending = self.runner()(word, budget).ending;
                let sentences = match self {
                    Device::Formula(formula) => formula.account(word),
                    Device::Network(network) => network.account(word),
                    _ => Vec::new(),
                };
                let opening =
                    Frame { strips, sentence: "A proposed solution is checked.".to_owned(), ..Frame::default() };
                let frame = |(rule, sentence)| Frame { rule, sentence, ..opening.clone() };
                let steps: Vec<Frame> = sentences.into_iter().take(MOST_CHECKS_SHOWN).map(frame).collect();
                Arc::new(Album([vec![opening], steps].concat(), ending))
            }
        })
    }

    pub fn chart(&self) -> Option<Chart<'_>> {
        match self {
            Device::Transducer(machine) => Some(machine.chart()),
            Device::Turing(machine) => Some(machine.chart()),
            _ => None,
        }
    }

    /// One line for each rule, as frames number them.
    pub fn listing(&self) -> Vec<String> {
        match (self, self.chart()) {
            (_, Some(Chart { names, moves, .. })) => moves
                .iter()
                .map(|(from, label, to)| format!("{} to {}: {label}", names.get(from.index()), names.get(to.index())))
                .collect(),
            (Device::Ram(ram), _) => {
                (0..).map_while(|line| Some(format!("{:>2} {}", line + 1, ram.show_instruction(line)?))).collect()
            }
            (Device::Rewriting(grammar), _) => grammar.groups.iter().map(|group| grammar.show_group(group)).collect(),
            (Device::LSystem(system), _) => system.listing(),
            (Device::Post(puzzle), _) => puzzle.listing(),
            (Device::Formula(formula), _) => formula.clauses.iter().map(|clause| formula.show_clause(clause)).collect(),
            (Device::Network(network), _) => network.listing(),
            _ => Vec::new(),
        }
    }
}
