//! The Cook–Levin reduction: a formula that is satisfiable just when a machine accepts a word in so many steps.

use super::formula::{Formula, Literal};
use super::turing::{Program, Shift, TuringMachine};
use crate::base::{Budget, Limited, StateId, Step, Steps, Symbol, Word, phrase};

/// A formula's variables for a table of configurations. Cells are numbered from the furthest left that the head gets.
struct Tableau<'a> {
    machine: &'a TuringMachine,
    symbols: Vec<Symbol>,
    offset: usize,
    cells: usize,
    formula: Formula,
}

impl Tableau<'_> {
    fn variable(&mut self, name: String) -> Literal {
        Literal { variable: self.formula.names.intern(&name), is_positive: true }
    }

    fn state(&mut self, time: usize, state: usize) -> Literal {
        self.variable(format!("state.{time}.{}", state + 1))
    }

    fn head(&mut self, time: usize, cell: usize) -> Literal {
        self.variable(format!("head.{time}.{cell}"))
    }

    fn holds(&mut self, time: usize, cell: usize, symbol: Symbol) -> Literal {
        self.variable(format!(
            "cell.{time}.{cell}.{}",
            self.symbols.iter().position(|&own| own == symbol).unwrap_or(0) + 1
        ))
    }

    fn rule(&mut self, time: usize, rule: usize) -> Literal {
        self.variable(format!("rule.{time}.{}", rule + 1))
    }

    fn implies(&mut self, given: &[Literal], then: impl IntoIterator<Item = Literal>) {
        self.formula.clauses.push(given.iter().map(|literal| literal.negated()).chain(then).collect());
    }

    fn exactly_one(&mut self, options: Vec<Literal>) {
        for (place, &one) in options.iter().enumerate() {
            options[..place].iter().for_each(|&other| self.implies(&[one, other], []));
        }
        self.implies(&[], options);
    }

    fn one_configuration(&mut self, time: usize) {
        let states = (0..self.machine.names.len()).map(|state| self.state(time, state)).collect();
        self.exactly_one(states);
        let heads = (0..self.cells).map(|cell| self.head(time, cell)).collect();
        self.exactly_one(heads);
        for cell in 0..self.cells {
            let symbols = self.symbols.clone().into_iter().map(|symbol| self.holds(time, cell, symbol)).collect();
            self.exactly_one(symbols);
        }
    }

    fn untouched_cells_stay(&mut self, time: usize) {
        for (cell, symbol) in (0..self.cells)
            .flat_map(|cell| self.symbols.clone().into_iter().map(move |symbol| (cell, symbol)))
            .collect::<Vec<_>>()
        {
            let (now, then) =
                (self.holds(time, cell, symbol), [self.head(time, cell), self.holds(time + 1, cell, symbol)]);
            self.implies(&[now], then);
        }
    }

    fn one_move(&mut self, time: usize) {
        let machine = self.machine;
        let mut options: Vec<Literal> = machine.accepting.iter().map(|state| self.state(time, state.index())).collect();
        for (id, rule) in machine.moves.iter().enumerate().filter(|(_, rule)| !machine.halts_in(rule.from)) {
            let chosen = self.rule(time, id);
            options.push(chosen);
            for consequence in [self.state(time, rule.from.index()), self.state(time + 1, rule.to.index())] {
                self.implies(&[chosen], [consequence]);
            }
            for cell in 1..self.cells - 1 {
                let next =
                    cell + usize::from(rule.shifts[0] == Shift::Right) - usize::from(rule.shifts[0] == Shift::Left);
                let here = self.head(time, cell);
                for consequence in [
                    self.holds(time, cell, rule.reads[0]),
                    self.holds(time + 1, cell, rule.writes[0]),
                    self.head(time + 1, next),
                ] {
                    self.implies(&[chosen, here], [consequence]);
                }
            }
        }
        self.implies(&[], options);
    }
}

/// A formula that is satisfiable just when a machine with one two-way tape accepts the word within `bound` steps,
/// and the assignment that describes such a run.
pub fn cook_levin(
    machine: &TuringMachine,
    word: &Word,
    bound: usize,
    steps: &mut Steps,
    budget: &Budget,
) -> Limited<(Formula, Option<Word>)> {
    let symbols = machine.tape_alphabet().union(&word.iter().copied().collect()).to_vec();
    let cells = bound.saturating_add(bound.max(word.len())).saturating_add(2);
    let per_cell =
        [cells, symbols.len() * symbols.len(), 3 * machine.moves.len()].into_iter().fold(0, usize::saturating_add);
    budget.allow(
        cells
            .saturating_mul(per_cell)
            .saturating_add(machine.names.len().pow(2))
            .saturating_mul(bound.saturating_add(1)),
        "clauses",
    )?;
    let mut tableau = Tableau { machine, symbols, offset: bound, cells, formula: Formula::default() };
    steps.stage("Clauses for a table of configurations", ["group", "clauses", "the last of them"]);
    let mut group = |title: &str, why: &str, add: &dyn Fn(&mut Tableau)| {
        let before = tableau.formula.clauses.len();
        add(&mut tableau);
        let added = &tableau.formula.clauses[before..];
        let example =
            added.last().map_or(String::new(), |clause| phrase::shortened(&tableau.formula.show_clause(clause), 60));
        steps.add(|| Step::new(why).row(title, [title.to_owned(), added.len().to_string(), example]));
    };
    group(
        "shape",
        "At each time there is exactly one state, one place of the head, and one symbol in each cell.",
        &|tableau| (0..=bound).for_each(|time| tableau.one_configuration(time)),
    );
    group("start", "At time 0 the machine is in its start state, on the first letter of the word.", &|tableau| {
        let symbol =
            |cell: usize| cell.checked_sub(bound).and_then(|place| word.get(place)).copied().unwrap_or(machine.blank);
        let mut facts: Vec<Literal> = (0..cells).map(|cell| tableau.holds(0, cell, symbol(cell))).collect();
        facts.extend([tableau.head(0, tableau.offset), tableau.state(0, machine.start.index())]);
        facts.into_iter().for_each(|fact| tableau.implies(&[], [fact]));
    });
    group("frame", "A cell that the head is not on keeps its symbol.", &|tableau| {
        (0..bound).for_each(|time| tableau.untouched_cells_stay(time))
    });
    group(
        "moves",
        "Until it accepts, the machine uses some rule, which fixes what is read and written and where it goes.",
        &|tableau| (0..bound).for_each(|time| tableau.one_move(time)),
    );
    group("accept", "At some time the state is accepting.", &|tableau| {
        let facts: Vec<Literal> = (0..=bound)
            .flat_map(|time| machine.accepting.iter().map(move |state| (time, state)))
            .map(|(time, state)| tableau.state(time, state.index()))
            .collect();
        tableau.implies(&[], facts);
    });

    let Some(run) = Program::new(machine).accepting_run(word, bound, budget)? else {
        return Ok((tableau.formula, None));
    };
    steps.stage("The accepting run, as the true variables", ["time", "state", "head", "tape"]);
    let mut tape = vec![machine.blank; cells];
    tape[bound..][..word.len()].copy_from_slice(word);
    let (mut state, mut head, mut facts): (StateId, _, Vec<Literal>) = (machine.start, bound, Vec::new());
    for time in 0..=bound {
        facts.extend([tableau.state(time, state.index()), tableau.head(time, head)]);
        facts.extend(tape.iter().enumerate().map(|(cell, &symbol)| tableau.holds(time, cell, symbol)));
        let name = machine.names.get(state.index());
        if time <= run.len() {
            let why = format!(
                "At time {time} the state is {name} and the head is on cell {head}: state.{time}.{} and head.{time}.{head} are true.",
                state.index() + 1
            );
            steps.add(|| {
                Step::new(why)
                    .row(
                        time,
                        [time.to_string(), name.to_string(), head.to_string(), Word::from(tape.clone()).to_string()],
                    )
                    .from([&name])
            });
        }
        if let Some(&id) = run.get(time) {
            let rule = &machine.moves[id];
            facts.push(tableau.rule(time, id));
            (tape[head], state) = (rule.writes[0], rule.to);
            head = head.saturating_add_signed(rule.shifts[0] as isize);
        }
    }
    let mut values = vec![false; tableau.formula.names.len()];
    facts.iter().for_each(|fact| values[fact.variable] = true);
    Ok((tableau.formula, Some(Formula::assignment_word(&values))))
}
