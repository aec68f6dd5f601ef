//! A machine with its symbols numbered and its moves indexed, ready to run.

use std::collections::VecDeque;
use std::ops::RangeInclusive;

use rustc_hash::{FxHashMap, FxHashSet};

use super::machine::{TapeKind, TuringMachine};
use super::tape::Tape;
use crate::base::{Alphabet, Budget, Exhausted, Limited, StateId, Symbol, Word, phrase};
use crate::computation::film::{Frame, Replay, Replayable, Strip};
use crate::computation::outcome::{Ending, Outcome};

/// The budget is consulted after this many steps, which count as a quarter as many units of work.
const BATCH: u64 = 256;
const LARGEST_TABLE: usize = 1 << 22;

/// What a move does to one tape.
#[derive(Clone, Copy, Debug)]
struct Action {
    to: u32,
    write: u32,
    shift: i32,
}

#[derive(Debug)]
pub struct Program {
    machine: TuringMachine,
    /// The blank comes first.
    symbols: Vec<Symbol>,
    /// By the state and then the symbols read.
    options: FxHashMap<Vec<u32>, Vec<usize>>,
    actions: Vec<Vec<Action>>,
    /// For one deterministic tape, the action by state and symbol.
    table: Option<Vec<Option<Action>>>,
    is_deterministic: bool,
}

#[derive(Clone, Debug)]
pub struct Configuration {
    state: u32,
    tapes: Vec<Tape>,
    allowed: RangeInclusive<isize>,
    /// Symbols of the input that no rule mentions, numbered after those that one does.
    strangers: Alphabet,
}

/// A program with the moves of one run, if it has choices to make.
#[derive(Debug)]
pub struct ChosenRun(Program, Vec<usize>);

impl Configuration {
    fn is_on_tape(&self) -> bool {
        self.tapes.iter().all(|tape| self.allowed.contains(&tape.position()))
    }

    fn bytes(&self) -> usize {
        self.tapes.iter().map(Tape::bytes).sum()
    }

    fn is_same_as(&self, other: &Self) -> bool {
        self.state == other.state && self.tapes.iter().zip(&other.tapes).all(|(one, other)| one.is_same_as(other))
    }
}

impl Program {
    pub const MOST_TAPES: usize = 12;

    pub fn new(machine: &TuringMachine) -> Self {
        let symbols: Vec<Symbol> = std::iter::once(machine.blank)
            .chain(machine.tape_alphabet().iter().copied().filter(|&symbol| symbol != machine.blank))
            .collect();
        let numbers: FxHashMap<Symbol, u32> = symbols.iter().copied().zip(0..).collect();
        let key = |state: StateId, reads: &[Symbol]| {
            std::iter::once(state.index() as u32).chain(reads.iter().map(|symbol| numbers[symbol])).collect::<Vec<_>>()
        };
        let options: FxHashMap<_, _> =
            machine.options().into_iter().map(|((state, reads), moves)| (key(state, &reads), moves)).collect();
        let actions: Vec<Vec<Action>> = (machine.moves.iter())
            .map(|rule| {
                rule.writes
                    .iter()
                    .zip(&rule.shifts)
                    .map(|(symbol, &shift)| Action {
                        to: rule.to.index() as u32,
                        write: numbers[symbol],
                        shift: shift as i32,
                    })
                    .collect()
            })
            .collect();
        let (is_deterministic, size) =
            (options.values().all(|moves| moves.len() == 1), machine.names.len().saturating_mul(symbols.len()));
        let table = (is_deterministic && machine.tapes == 1 && size <= LARGEST_TABLE).then(|| {
            let mut table = vec![None; size];
            options.iter().for_each(|(key, moves)| {
                table[key[0] as usize * symbols.len() + key[1] as usize] = Some(actions[moves[0]][0])
            });
            table
        });
        Self { machine: machine.clone(), symbols, options, actions, table, is_deterministic }
    }

    fn begin(&self, word: &[Symbol]) -> Configuration {
        let known = |symbol: Symbol| {
            if symbol == self.machine.blank {
                Some(0)
            } else {
                self.symbols[1..].binary_search(&symbol).ok().map(|place| place + 1)
            }
        };
        let strangers: Alphabet = word.iter().copied().filter(|&symbol| known(symbol).is_none()).collect();
        let input: Vec<u32> = word
            .iter()
            .map(|&symbol| {
                known(symbol).unwrap_or_else(|| self.symbols.len() + strangers.position(symbol).unwrap_or(0)) as u32
            })
            .collect();
        let allowed = match self.machine.tape {
            TapeKind::TwoWay => isize::MIN..=isize::MAX,
            TapeKind::OneWay => 0..=isize::MAX,
            TapeKind::Bounded => -1..=word.len() as isize,
        };
        let tapes = (0..self.machine.tapes).map(|tape| Tape::new(if tape == 0 { &input } else { &[] })).collect();
        Configuration { state: self.machine.start.index() as u32, tapes, allowed, strangers }
    }

    fn symbol(&self, number: u32, at: &Configuration) -> Symbol {
        self.symbols.get(number as usize).copied().unwrap_or_else(|| at.strangers[number as usize - self.symbols.len()])
    }

    fn options(&self, at: &Configuration) -> &[usize] {
        let mut key = [at.state; 1 + Self::MOST_TAPES];
        key[1..].iter_mut().zip(&at.tapes).for_each(|(place, tape)| *place = tape.read());
        self.options.get(&key[..=at.tapes.len()]).filter(|_| at.is_on_tape()).map_or(&[], |moves| moves)
    }

    fn apply(&self, rule: usize, at: &mut Configuration) {
        for (tape, action) in at.tapes.iter_mut().zip(&self.actions[rule]) {
            tape.write(action.write);
            tape.shift(action.shift as isize);
            at.state = action.to;
        }
    }

    /// Makes up to `most` deterministic steps, and stops early where there is no move or `earlier` comes again.
    fn sprint(&self, at: &mut Configuration, earlier: &Configuration, most: u64) -> u64 {
        let (mut steps, width) = (0, self.symbols.len());
        if let (Some(table), [tape], true) = (&self.table, &mut at.tapes[..], at.strangers.is_empty()) {
            let (mut state, old) = (at.state, &earlier.tapes[0]);
            while let Some(action) = table[state as usize * width + tape.read() as usize]
                .filter(|_| steps < most && at.allowed.contains(&tape.position()))
            {
                tape.write(action.write);
                tape.shift(action.shift as isize);
                (state, steps) = (action.to, steps + 1);
                if tape.is_same_as(old) && state == earlier.state {
                    break;
                }
            }
            at.state = state;
            return steps;
        }
        while let Some(&rule) =
            self.options(at).first().filter(|_| steps < most && (steps == 0 || !at.is_same_as(earlier)))
        {
            self.apply(rule, at);
            steps += 1;
        }
        steps
    }

    fn accepts(&self, at: &Configuration) -> bool {
        self.machine.accepting.contains(&StateId::new(at.state as usize))
    }

    /// How a run ends that has no move left.
    fn halting(&self, at: &Configuration) -> Ending {
        let name = self.machine.names.get(at.state as usize);
        Ending::unless((!self.accepts(at)).then(|| match self.machine.halts_in(StateId::new(at.state as usize)) {
            true => format!("it enters {name}."),
            false if !at.is_on_tape() => "the head leaves the tape.".to_owned(),
            false => format!(
                "{name} has no move on {}.",
                phrase::join(at.tapes.iter().map(|tape| self.symbol(tape.read(), at)), ",")
            ),
        }))
    }

    /// Loops are found by Brent's method: each configuration is compared with the one at the last power of two.
    fn follow(&self, at: &mut Configuration, budget: &Budget) -> (Ending, u64) {
        let (mut steps, mut earlier, limit) = (0_u64, at.clone(), budget.limits().max_steps);
        loop {
            let made = self.sprint(at, &earlier, steps.clamp(1, BATCH).min(limit - steps));
            steps += made;
            let ending = match budget
                .spend((made as usize * self.machine.tapes.pow(2)).div_ceil(4))
                .and(budget.allow_bytes(3 * at.bytes()))
            {
                _ if self.options(at).is_empty() => self.halting(at),
                _ if made > 0 && at.is_same_as(&earlier) => Ending::Loops,
                _ if steps == limit => Ending::Unknown(Exhausted::Steps(limit)),
                Err(limit) => Ending::Unknown(limit),
                Ok(()) => {
                    if steps.is_power_of_two() {
                        earlier = at.clone();
                    }
                    continue;
                }
            };
            return (ending, steps);
        }
    }

    /// Breadth first, so that no endless branch hides an accepting one. Leaves `at` where the returned moves lead.
    /// Configurations are told apart by 128-bit fingerprints.
    fn search(&self, at: &mut Configuration, depth: usize, budget: &Budget) -> (Ending, Vec<usize>) {
        let fingerprint = |at: &Configuration| {
            at.tapes.iter().fold(u128::from(at.state), |sum, tape| {
                sum.wrapping_mul(0x2d35_8dcc_aa6c_78a5_8bb8_4b93_962e_acc9).wrapping_add(tape.fingerprint())
            })
        };
        let (mut seen, mut parents) = (FxHashSet::from_iter([fingerprint(at)]), vec![None::<(u32, u32)>]);
        let (mut bytes, mut last, mut has_halted) = (at.bytes(), 0, false);
        let mut queue = VecDeque::from([(at.clone(), 0_u32, 0)]);
        let ending = loop {
            let Some((current, number, steps)) = queue.pop_front() else {
                break if has_halted {
                    Ending::Rejects("no run accepts; all were tried.".to_owned())
                } else {
                    Ending::Loops
                };
            };
            (bytes, last) = (bytes - current.bytes(), number);
            let options = if steps < depth { self.options(&current) } else { &[] };
            has_halted |= options.is_empty();
            let copying = options.len().saturating_sub(1) * current.bytes() / 64;
            match budget.spend(6 * options.len() + copying).and(budget.allow_bytes(2 * bytes + 80 * parents.len())) {
                _ if self.accepts(&current) => break Ending::Accepts,
                _ if u64::from(number) >= budget.limits().max_steps.min(u64::from(u32::MAX / 2)) => {
                    break Ending::Unknown(Exhausted::Steps(number.into()));
                }
                Err(limit) => break Ending::Unknown(limit),
                Ok(()) => {}
            }
            for (mut next, &rule) in std::iter::repeat_n(current, options.len()).zip(options) {
                self.apply(rule, &mut next);
                if seen.insert(fingerprint(&next)) {
                    bytes += next.bytes();
                    queue.push_back((next, parents.len() as u32, steps + 1));
                    parents.push(Some((number, rule as u32)));
                }
            }
        };
        let mut moves: Vec<usize> =
            std::iter::successors(parents[last as usize], |&(parent, _)| parents[parent as usize])
                .map(|(_, rule)| rule as usize)
                .collect();
        moves.reverse();
        moves.iter().for_each(|&rule| self.apply(rule, at));
        (ending, moves)
    }

    /// With the moves of the accepting or the longest run, if the machine is not deterministic.
    pub fn run(&self, word: &[Symbol], budget: &Budget) -> (Outcome, Vec<usize>) {
        let mut at = self.begin(word);
        let (ending, steps, moves) = if self.is_deterministic {
            let (ending, steps) = self.follow(&mut at, budget);
            (ending, steps, Vec::new())
        } else {
            let (ending, moves) = self.search(&mut at, usize::MAX, budget);
            (ending, moves.len() as u64, moves)
        };
        let has_output = ending == Ending::Accepts || (self.is_deterministic && matches!(ending, Ending::Rejects(_)));
        let output = has_output
            .then(|| at.tapes[0].written().1.iter().map(|&number| self.symbol(number, &at)).collect::<Word>());
        // An input tape that is only read is no working space.
        let is_input_apart =
            self.machine.tapes > 1 && self.machine.moves.iter().all(|rule| rule.reads[0] == rule.writes[0]);
        let space = at.tapes.iter().skip(usize::from(is_input_apart)).map(|tape| tape.cells_visited() as u64).sum();
        (Outcome { ending, output, steps: Some(steps), space: Some(space), logarithmic: None }, moves)
    }

    pub fn accepting_run(&self, word: &[Symbol], most_steps: usize, budget: &Budget) -> Limited<Option<Vec<usize>>> {
        let (ending, moves) = self.search(&mut self.begin(word), most_steps, budget);
        Ok(ending.accepted()?.then_some(moves))
    }

    pub fn film(self, word: &[Symbol], budget: &Budget) -> Limited<Replay<ChosenRun>> {
        let ((outcome, moves), start) = (self.run(word, budget), self.begin(word));
        Replay::new(ChosenRun(self, moves), start, outcome.steps.unwrap_or(0), outcome, budget)
    }
}

impl Replayable for ChosenRun {
    type Configuration = Configuration;

    fn advance(&self, at: &mut Configuration, done: usize) -> Option<usize> {
        let rule = *self.1.get(done).or_else(|| self.0.options(at).first())?;
        self.0.apply(rule, at);
        Some(rule)
    }

    fn state(at: &Configuration) -> usize {
        at.state as usize
    }

    fn bytes(at: &Configuration) -> usize {
        at.bytes()
    }

    fn frame(&self, at: &Configuration, rule: Option<usize>) -> Frame {
        let machine = &self.0.machine;
        let strip = |(tape, number): (&Tape, usize)| {
            let (cells, head) = tape.around_head();
            let title = if machine.tapes > 1 { format!("Tape {number}") } else { "Tape".to_owned() };
            Strip::near(title, cells.len(), head..head + 1, |place| self.0.symbol(cells[place], at).to_string())
                .meaning("the head is on")
        };
        let state = machine.names.get(at.state as usize);
        let sentence = rule.map(|id| &machine.moves[id]).map_or(format!("The machine starts in {state}."), |rule| {
            let named =
                |symbol: Symbol| if symbol == machine.blank { "a blank".to_owned() } else { symbol.to_string() };
            let [reads, writes] =
                [&rule.reads, &rule.writes].map(|symbols| phrase::list(symbols.iter().copied().map(named), "and"));
            let ways = |words: [&'static str; 3]| {
                phrase::list(rule.shifts.iter().map(|&shift| words[(shift as isize + 1) as usize]), "and")
            };
            let shifts = match machine.tapes {
                1 => ways(["moves left", "stays", "moves right"]),
                _ if rule.shifts.iter().all(|&shift| shift as isize == 0) => "moves no head".to_owned(),
                _ => format!("moves its heads {}", ways(["left", "nowhere", "right"])),
            };
            let from = machine.names.get(rule.from.index());
            format!("In {from} it reads {reads}, writes {writes}, {shifts}, and goes to {state}.")
        });
        Frame {
            state: Some(at.state as usize),
            rule,
            strips: at.tapes.iter().zip(1..).map(strip).collect(),
            sentence,
            generation: None,
        }
    }
}
