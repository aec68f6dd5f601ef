//! Finite machines with output: weighted transducers, and Mealy and Moore machines.

use std::collections::VecDeque;

use indexmap::IndexSet;
use num_rational::Ratio;
use rustc_hash::FxHashSet;

use super::film::{Album, Chart, Frame, Strip};
use super::outcome::{Ending, Outcome};
use crate::base::{Alphabet, Budget, Choice, Choices, Least, Limited, Names, StateId, Symbol, Word};
use crate::regular::Nfa;

#[derive(Clone, Debug, PartialEq)]
pub enum Style {
    Weighted,
    Mealy,
    /// Each state's output. A move writes that of its target.
    Moore(Vec<Word>),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct TransducerMove {
    pub from: StateId,
    pub input: Word,
    pub output: Word,
    pub cost: Ratio<i64>,
    pub to: StateId,
}

/// A Mealy or Moore machine is deterministic, reads one letter in a move, and accepts in every state.
#[derive(Clone, Debug, PartialEq)]
pub struct Transducer {
    pub style: Style,
    pub names: Names,
    pub alphabet: Alphabet,
    pub starts: Vec<StateId>,
    pub accepting: Vec<StateId>,
    pub moves: Vec<TransducerMove>,
}

impl Transducer {
    /// The words that it can read.
    pub fn domain(&self) -> Nfa {
        let mut nfa = Nfa::with_states(self.alphabet.clone(), self.names.clone());
        self.starts.iter().for_each(|&start| nfa.add_start(start));
        self.accepting.iter().for_each(|&state| nfa.set_accepting(state, true));
        self.moves.iter().for_each(|rule| nfa.add_path(rule.from, &rule.input, rule.to));
        nfa
    }

    pub fn label(&self, rule: &TransducerMove) -> String {
        match self.style {
            Style::Moore(_) => rule.input.to_string(),
            _ if rule.cost == 0.into() => format!("{}/{}", rule.input, rule.output),
            _ => format!("{}/{} : {}", rule.input, rule.output, rule.cost),
        }
    }

    pub fn chart(&self) -> Chart<'_> {
        let suffixes = if let Style::Moore(outputs) = &self.style {
            outputs.iter().map(|output| format!("/{output}")).collect()
        } else {
            Vec::new()
        };
        let accepting = if self.style == Style::Weighted { self.accepting.clone() } else { Vec::new() };
        Chart {
            names: &self.names,
            starts: self.starts.clone(),
            accepting,
            moves: self.moves.iter().map(|rule| (rule.from, self.label(rule), rule.to)).collect(),
            suffixes,
        }
    }

    /// What is written before anything is read.
    pub fn first_output(&self) -> Word {
        match (&self.style, self.starts.first()) {
            (Style::Moore(outputs), Some(start)) => outputs[start.index()].clone(),
            _ => Word::default(),
        }
    }

    fn moves_by_state(&self) -> Vec<Vec<usize>> {
        let mut moves = vec![Vec::new(); self.names.len()];
        self.moves.iter().enumerate().for_each(|(id, rule)| moves[rule.from.index()].push(id));
        moves
    }

    /// The moves of a cheapest accepting run, or else of a run that reads as far as any.
    fn best_run(&self, word: &[Symbol], budget: &Budget) -> Limited<(Vec<u32>, Ending)> {
        let mut nodes: IndexSet<_> =
            std::iter::once(None).chain(self.starts.iter().map(|&start| Some((0, start)))).collect();
        let mut choices: Vec<Choice> =
            (1..nodes.len() as u32).map(|start| Choice { node: 0, label: None, parts: [Some(start), None] }).collect();
        let (moves, mut node, mut furthest) = (self.moves_by_state(), 1, (0, 0));
        let mut endings = Vec::new();
        while let Some(&Some((place, state))) = nodes.get_index(node as usize) {
            budget.allow(choices.len(), "moves")?;
            furthest = furthest.max((place, node));
            endings.extend((place == word.len() && self.accepting.contains(&state)).then_some(node));
            for &id in moves[state.index()].iter().filter(|&&id| word[place..].starts_with(&self.moves[id].input)) {
                let next = nodes.insert_full(Some((place + self.moves[id].input.len(), self.moves[id].to))).0 as u32;
                choices.push(Choice { node, label: Some(id as u32), parts: [Some(next), None] });
            }
            node += 1;
        }
        let fault = endings.is_empty().then(|| match word.get(furthest.0) {
            Some(letter) => format!("no run can read the {letter} at position {}.", furthest.0 + 1),
            None => "no run ends in an accepting state.".to_owned(),
        });
        endings.extend(fault.is_some().then_some(furthest.1));
        choices.extend(endings.into_iter().map(|node| Choice { node, label: None, parts: [None; 2] }));
        let scale = self.moves.iter().fold(1, |scale, rule| num_integer::lcm(scale, *rule.cost.denom()));
        let cost = |id: u32| i128::from((self.moves[id as usize].cost * scale).to_integer());
        let run = match Choices::new(nodes.len(), choices, budget)?
            .map(|choices| choices.least(&cost, budget))
            .transpose()?
        {
            Some(Least::Reached(run)) => run,
            Some(Least::Unbounded(stretches)) => stretches.concat(),
            None => Vec::new(),
        };
        Ok((run, Ending::unless(fault)))
    }

    pub fn run(&self, word: &[Symbol], budget: &Budget) -> Limited<Outcome> {
        let (run, ending) = self.best_run(word, budget)?;
        let output = self
            .first_output()
            .iter()
            .chain(run.iter().flat_map(|&id| self.moves[id as usize].output.iter()))
            .copied()
            .collect();
        Ok(Outcome {
            output: (ending == Ending::Accepts).then_some(output),
            steps: Some(run.len() as u64),
            ..ending.into()
        })
    }

    pub fn can_write(&self, word: &[Symbol], output: &[Symbol], budget: &Budget) -> Limited<bool> {
        let (mut pending, mut seen): (Vec<_>, _) =
            (self.starts.iter().map(|&start| (start, 0, 0)).collect(), FxHashSet::default());
        while let Some((state, read, written)) = pending.pop() {
            budget.spend(self.moves.len())?;
            let fits = |rule: &&TransducerMove| {
                rule.from == state
                    && word[read..].starts_with(&rule.input)
                    && output[written..].starts_with(&rule.output)
            };
            if (read, written) == (word.len(), output.len()) && self.accepting.contains(&state) {
                return Ok(true);
            }
            pending.extend(
                self.moves
                    .iter()
                    .filter(fits)
                    .map(|rule| (rule.to, read + rule.input.len(), written + rule.output.len()))
                    .filter(|&next| seen.insert(next)),
            );
        }
        Ok(false)
    }

    pub fn film(&self, word: &[Symbol], budget: &Budget) -> Limited<Album> {
        let (run, ending) = self.best_run(word, budget)?;
        let start = run.first().map(|&id| self.moves[id as usize].from).or(self.starts.first().copied());
        let (mut read, mut output, mut total, mut frames) =
            (0, self.first_output().to_vec(), Ratio::<i128>::from(0), Vec::new());
        for id in std::iter::once(None).chain(run.iter().map(|&id| Some(id as usize))) {
            budget.allow_bytes(10_000 * frames.len())?;
            let (rule, before) = (id.map(|id| &self.moves[id]), (read, output.len()));
            let sentence = rule.map_or("The run begins.".to_owned(), |rule| {
                read += rule.input.len();
                output.extend(rule.output.iter());
                total += Ratio::new((*rule.cost.numer()).into(), (*rule.cost.denom()).into());
                let cost = if rule.cost == 0.into() {
                    String::new()
                } else {
                    format!(" That costs {}, and {total} in all.", rule.cost)
                };
                format!(
                    "Read {}, write {} and go to {}.{cost}",
                    rule.input,
                    rule.output,
                    self.names.get(rule.to.index())
                )
            });
            let strips = vec![
                Strip::near("Input", word.len(), read..word.len().min(read + 1), |place| word[place].to_string())
                    .meaning("next is"),
                Strip::near("Output", output.len(), before.1..output.len(), |place| output[place].to_string()),
            ];
            frames.push(Frame {
                state: rule.map(|rule| rule.to).or(start).map(|state| state.index()),
                rule: id,
                strips,
                sentence,
                generation: None,
            });
        }
        Ok(Album(frames, ending))
    }

    /// For two Mealy or Moore machines, the first word on which they differ. Between a Mealy and a Moore machine the
    /// output of the start state does not count.
    pub fn first_difference(&self, other: &Transducer, budget: &Budget) -> Limited<Option<Word>> {
        if matches!((&self.style, &other.style), (Style::Moore(_), Style::Moore(_)))
            && self.first_output() != other.first_output()
        {
            return Ok(Some(Word::default()));
        }
        let (machines, letters) =
            ([self, other].map(|machine| (machine, machine.moves_by_state())), self.alphabet.union(&other.alphabet));
        let mut queue: VecDeque<_> =
            self.starts.iter().zip(&other.starts).map(|(&one, &other)| ([one, other], Word::default())).collect();
        let mut seen = FxHashSet::default();
        while let Some((states, word)) = queue.pop_front() {
            for &letter in letters.iter() {
                budget.spend(word.len() + letters.len())?;
                let longer = || Word::from([&word[..], &[letter]].concat());
                match [0, 1].map(|side| {
                    machines[side].1[states[side].index()]
                        .iter()
                        .map(|&id| &machines[side].0.moves[id])
                        .find(|rule| *rule.input == [letter])
                }) {
                    [None, None] => {}
                    [Some(one), Some(other)] if one.output == other.output => {
                        queue.extend(seen.insert([one.to, other.to]).then(|| ([one.to, other.to], longer())))
                    }
                    _ => return Ok(Some(longer())),
                }
            }
            budget.allow(seen.len(), "states")?;
        }
        Ok(None)
    }
}
