//! Union, concatenation, star, plus and reversal. Each links states either by ε-moves or by copying rows.

use super::telling::{ask_states, begin_table, snapshot};
use crate::base::{Alphabet, Budget, Limited, StateId, Steps, Symbol};
use crate::regular::nfa::{Nfa, Transition};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Style {
    WithEpsilon,
    /// The operands must have no ε-moves, and the result has none.
    Direct,
}

/// Both automata as one, with names kept apart. The second's states come after the first's.
pub fn side_by_side(operands: [&Nfa; 2]) -> Nfa {
    let mut both = operands[0].clone();
    both.widen_alphabet(operands[1].alphabet());
    let copies: Vec<StateId> = operands[1].names().iter().map(|name| both.add_state(&name)).collect();
    operands[1].starts().iter().for_each(|start| both.add_start(copies[start.index()]));
    operands[1].accepting_states().for_each(|state| both.set_accepting(copies[state.index()], true));
    operands[1]
        .transitions()
        .for_each(|Transition { from, label, to }| both.add_move(copies[from.index()], label, copies[to.index()]));
    both
}

struct Linker<'a> {
    nfa: Nfa,
    style: Style,
    labels: Vec<Option<Symbol>>,
    steps: &'a mut Steps,
    budget: &'a Budget,
}

impl<'a> Linker<'a> {
    fn new(nfa: Nfa, style: Style, [title, opening]: [&str; 2], steps: &'a mut Steps, budget: &'a Budget) -> Self {
        let columns = |alphabet: &Alphabet| {
            alphabet.iter().copied().map(Some).chain((style == Style::WithEpsilon).then_some(None)).collect()
        };
        let labels: Vec<_> = columns(nfa.alphabet());
        begin_table(steps, title, &labels);
        steps.add(|| snapshot(opening, &nfa, &labels));
        Self { nfa, style, labels, steps, budget }
    }

    /// Lets each of `sources` go on as any of `targets` would. The descriptions name the two sets.
    fn link(&mut self, (sources, from): (&[StateId], &str), (targets, to): (&[StateId], &str)) -> Limited<()> {
        let moves: Vec<(Option<Symbol>, StateId)> = match self.style {
            Style::WithEpsilon => targets.iter().map(|&target| (None, target)).collect(),
            Style::Direct => targets
                .iter()
                .flat_map(|&target| self.nfa.transitions_from(target))
                .map(|copied| (copied.label, copied.to))
                .collect(),
        };
        self.budget.allow(sources.len().saturating_mul(moves.len()), "rules")?;
        for (&source, &(label, target)) in
            sources.iter().flat_map(|source| moves.iter().map(move |copied| (source, copied)))
        {
            self.nfa.add_move(source, label, target);
        }
        let (why, prompt) = match self.style {
            Style::WithEpsilon => (
                format!("Add ε-moves from {from} to {to}."),
                format!("ε-moves are added from {from}. To which states?"),
            ),
            Style::Direct => (
                format!("Copy the rows of {to} into those of {from}."),
                format!("Whose rows are copied into those of {from}?"),
            ),
        };
        self.steps
            .add(|| snapshot(why, &self.nfa, &self.labels).ask(ask_states(&prompt, &self.nfa, targets.to_vec(), to)));
        Ok(())
    }

    /// Makes a new state the only start.
    fn new_start(&mut self, old: &str, accepts_epsilon: bool) -> Limited<()> {
        let starts = self.nfa.starts().to_vec();
        let start = self.nfa.add_state("s");
        self.nfa.clear_starts();
        self.nfa.add_start(start);
        self.nfa
            .set_accepting(start, accepts_epsilon || (self.style == Style::Direct && self.nfa.any_accepting(&starts)));
        let accepts = if self.nfa.is_accepting(start) { " It accepts, since ε belongs to the result." } else { "" };
        self.steps.add(|| {
            snapshot(
                format!("Add a new start, {}, which no move enters.{accepts}", self.nfa.name(start)),
                &self.nfa,
                &self.labels,
            )
        });
        self.link((&[start], "the new start"), (&starts, old))
    }
}

pub fn union(operands: [&Nfa; 2], style: Style, steps: &mut Steps, budget: &Budget) -> Limited<Nfa> {
    let mut linker =
        Linker::new(side_by_side(operands), style, ["Union", "Put the two automata side by side."], steps, budget);
    linker.new_start("the old starts", false)?;
    Ok(linker.nfa)
}

pub fn concat(operands: [&Nfa; 2], style: Style, steps: &mut Steps, budget: &Budget) -> Limited<Nfa> {
    let mut linker = Linker::new(
        side_by_side(operands),
        style,
        ["Concatenation", "Put the two automata side by side."],
        steps,
        budget,
    );
    let (ends, restarts): (Vec<_>, Vec<_>) =
        (operands[0].accepting_states().collect(), linker.nfa.starts()[operands[0].starts().len()..].to_vec());
    linker.link((&ends, "the first's accepting states"), (&restarts, "the second's starts"))?;
    let still_accept = style == Style::Direct && linker.nfa.any_accepting(&restarts);
    let Linker { mut nfa, labels, .. } = linker;
    nfa.clear_starts();
    operands[0].starts().iter().for_each(|&start| nfa.add_start(start));
    ends.iter().for_each(|&end| nfa.set_accepting(end, still_accept));
    let rule = if still_accept {
        "the accepting states of both, since the second accepts ε"
    } else {
        "the second's accepting states"
    };
    steps.add(|| {
        snapshot(format!("Keep the first's starts, and {rule}."), &nfa, &labels).ask(ask_states(
            "Which states accept in the result?",
            &nfa,
            nfa.accepting_states(),
            rule,
        ))
    });
    Ok(nfa)
}

/// The star, or the plus if ε is not to be added.
pub fn repeat(nfa: &Nfa, adds_epsilon: bool, style: Style, steps: &mut Steps, budget: &Budget) -> Limited<Nfa> {
    let title = if adds_epsilon { "Star" } else { "Plus" };
    let mut linker = Linker::new(
        nfa.clone(),
        style,
        [title, "After a whole word, the automaton must be able to begin again."],
        steps,
        budget,
    );
    linker.link((&nfa.accepting_states().collect::<Vec<_>>(), "the accepting states"), (nfa.starts(), "the starts"))?;
    if adds_epsilon {
        // Making the old start accept would be wrong if a move enters it.
        linker.new_start("the old starts", true)?;
    }
    Ok(linker.nfa)
}

pub fn reverse(nfa: &Nfa, style: Style, steps: &mut Steps, budget: &Budget) -> Limited<Nfa> {
    let opening = "Turn every move round, and let the starts and the accepting states change places.";
    let mut linker = Linker::new(nfa.reversed(), style, ["Reversal", opening], steps, budget);
    linker.new_start("the states that used to accept", false)?;
    Ok(linker.nfa)
}
