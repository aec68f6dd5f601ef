//! Thompson's construction: one start and one end for each subexpression, joined by ε-moves.

use super::telling::{drawn_move, drawn_state};
use crate::base::{Alphabet, Budget, Change, Limited, Question, StateId, Step, Steps, Symbol, phrase};
use crate::regular::nfa::{Nfa, Transition};
use crate::regular::regex::Regex;

struct Builder<'a> {
    nfa: Nfa,
    steps: &'a mut Steps,
    budget: &'a Budget,
}

pub fn thompson(regex: &Regex, alphabet: &Alphabet, steps: &mut Steps, budget: &Budget) -> Limited<Nfa> {
    steps.stage("Thompson's construction", ["part", "start", "end"]);
    let mut builder = Builder { nfa: Nfa::new(alphabet.clone()), steps, budget };
    let (start, end) = builder.build(regex)?;
    let mut nfa = builder.nfa;
    nfa.add_start(start);
    nfa.set_accepting(end, true);
    let why = || format!("The whole expression starts in {} and accepts in {}.", nfa.name(start), nfa.name(end));
    steps.add(|| Step::new(why()).draw([drawn_state(&nfa, start), drawn_state(&nfa, end)]));
    Ok(nfa)
}

impl Builder<'_> {
    fn build(&mut self, regex: &Regex) -> Limited<(StateId, StateId)> {
        if let Regex::Repeat { body, min, max } = regex
            && !matches!((min, max), (0 | 1, None) | (0, Some(1)))
        {
            self.budget.allow(max.unwrap_or(*min) as usize, "states")?;
            let optional = std::iter::repeat_n(
                (**body).clone().repeat(0, max.map(|_| 1)),
                max.map_or(1, |max| max - min) as usize,
            );
            return self
                .build(&Regex::concat(std::iter::repeat_n((**body).clone(), *min as usize).chain(optional).collect()));
        }
        let inner: Vec<(StateId, StateId)> =
            regex.parts().iter().map(|part| self.build(part)).collect::<Limited<_>>()?;
        self.budget.allow(self.nfa.state_count() + 2, "states")?;
        let (start, end) = match (regex, inner.first().zip(inner.last())) {
            (Regex::Concat(_), Some((first, last))) => (first.0, last.1),
            _ => (self.nfa.add_numbered_state(), self.nfa.add_numbered_state()),
        };
        let around = inner.iter().flat_map(|&(first, last)| [(start, first), (last, end)]);
        let (links, rule): (Vec<(StateId, StateId)>, &str) = match regex {
            Regex::Empty => (Vec::new(), "two states and no way from one to the other"),
            Regex::Epsilon | Regex::Symbol(_) => (vec![(start, end)], "two states and one move"),
            Regex::Concat(_) => (
                inner.windows(2).map(|pair| (pair[0].1, pair[1].0)).collect(),
                "an ε-move from the end of each part to the start of the next",
            ),
            Regex::Union(_) => {
                (around.collect(), "ε-moves from a new start into each part, and from each to a new end")
            }
            Regex::Repeat { min: 1, .. } => (
                around.chain([(inner[0].1, inner[0].0)]).collect(),
                "ε-moves into the part, out of it, and back to its start",
            ),
            Regex::Repeat { max: Some(_), .. } => {
                (around.chain([(start, end)]).collect(), "ε-moves into the part, out of it, and past it")
            }
            Regex::Repeat { .. } => (
                around.chain([(inner[0].1, inner[0].0), (start, end)]).collect(),
                "ε-moves into the part, out of it, back to its start, and past it",
            ),
        };
        let label: Option<Symbol> = if let Regex::Symbol(symbol) = regex { Some(*symbol) } else { None };
        links.iter().for_each(|&(from, to)| self.nfa.add_move(from, label, to));
        let nfa = &self.nfa;
        self.steps.add(|| {
            let (part, ends) =
                (phrase::shortened(&regex.to_string(), 60), [start, end].map(|state| nfa.name(state).into_owned()));
            let drawn: Vec<Change> =
                links.iter().map(|&(from, to)| drawn_move(nfa, Transition { from, label, to })).collect();
            let step = Step::new(format!("For {part}: {rule}.")).row(format!("{ends:?}"), [&part, &ends[0], &ends[1]]);
            // Only the ends of the part just built are marked.
            let marked = |state: StateId| Change::State {
                name: nfa.name(state).into_owned(),
                is_start: state == start,
                is_accepting: state == end,
            };
            let step = step
                .draw(inner.iter().flat_map(|&(first, last)| [first, last]).chain([start, end]).map(marked))
                .draw(drawn);
            let pairs = links
                .iter()
                .map(|&(from, to)| (format!("({},{})", nfa.name(from), nfa.name(to)), format!("it needs {rule}")));
            let prompt = format!(
                "{part} gets the start {} and the end {}. Which ε-moves are added? Write pairs such as (1,2).",
                ends[0], ends[1]
            );
            if inner.is_empty() {
                step
            } else {
                step.ask(Question::set(prompt, pairs, format!("is not needed: it takes {rule}")))
            }
        });
        Ok((start, end))
    }
}
