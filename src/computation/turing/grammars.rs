//! From grammars and automata to machines, and from machines to grammars.

use super::assembly::{Act, Cell, Design, Outline, assemble, only};
use super::machine::Shift::{Left, Right, Stay};
use super::machine::{TapeKind, TuringMachine, TuringMove};
use crate::base::{Alphabet, Budget, Limited, StateId, Symbol};
use crate::computation::rewriting::{Production, Rewriting, RuleGroup};
use crate::context_free::{Grammar, Item};
use crate::regular::Nfa;

const HOLE: Cell = Cell::Sign("·");

fn free_blank(alphabet: &Alphabet) -> Symbol {
    std::iter::once('_')
        .chain('□'..=char::MAX)
        .map(Symbol::from)
        .find(|&symbol| !alphabet.contains(symbol))
        .unwrap_or('_'.into())
}

/// The automaton has no ε-moves.
pub fn automaton_to_machine(nfa: &Nfa) -> TuringMachine {
    let (mut names, blank) = (nfa.names().clone(), free_blank(nfa.alphabet()));
    let accept = StateId::new(names.add_fresh("accept"));
    let start = if let [only] = nfa.starts() { *only } else { StateId::new(names.add_fresh("begin")) };
    let step = |from, symbol, to, shift| TuringMove {
        from,
        reads: vec![symbol],
        to,
        writes: vec![symbol],
        shifts: vec![shift],
    };
    let mut moves: Vec<TuringMove> =
        nfa.transitions().filter_map(|rule| Some(step(rule.from, rule.label?, rule.to, Right))).collect();
    moves.extend(nfa.accepting_states().map(|state| step(state, blank, accept, Stay)));
    for &own in nfa.starts().iter().filter(|&&own| own != start) {
        moves.extend(nfa.alphabet().iter().chain([&blank]).map(|&symbol| step(start, symbol, own, Stay)));
    }
    TuringMachine {
        names,
        alphabet: nfa.alphabet().clone(),
        blank,
        tapes: 1,
        tape: TapeKind::TwoWay,
        start,
        accepting: vec![accept],
        rejecting: Vec::new(),
        moves,
    }
}

/// Guesses a derivation backwards: replaces a right side by its left side, until only the start symbol is left.
/// For a non-contracting grammar the word never grows, so every run ends.
struct Reducer {
    /// Left and right sides.
    rules: Vec<[Vec<Cell>; 2]>,
    start: Cell,
    blank: Cell,
    has_epsilon: bool,
}

#[derive(Clone, PartialEq, Eq, Hash)]
enum Reducing {
    Begin,
    Home,
    Scan,
    /// A rule, and how much of its right side has been read.
    Match(usize, usize),
    /// Symbols to put in, while the rest moves right.
    Insert(Vec<Cell>),
    /// With the number of holes to close.
    ToEnd(usize),
    Carry(Cell, usize),
    Rewind,
    Check,
    Accept,
}

impl Design for Reducer {
    type State = Reducing;

    fn start(&self) -> Reducing {
        Reducing::Begin
    }

    fn name(&self, state: &Reducing) -> Option<String> {
        Some(match state {
            Reducing::Begin | Reducing::Home => "home".to_owned(),
            Reducing::Scan => "scan".to_owned(),
            Reducing::Match(rule, _) => format!("rule{}", rule + 1),
            Reducing::Insert(_) => "insert".to_owned(),
            Reducing::ToEnd(_) | Reducing::Carry(..) => "close".to_owned(),
            Reducing::Rewind => "rewind".to_owned(),
            Reducing::Check => "check".to_owned(),
            Reducing::Accept => return None,
        })
    }

    fn acts(&self, state: &Reducing, cells: &[Cell]) -> Vec<Act<Reducing>> {
        let (cell, is_blank) = (&cells[0], cells[0] == self.blank);
        match state.clone() {
            Reducing::Begin if is_blank && self.has_epsilon => only(Reducing::Accept, cell, Stay),
            Reducing::Begin | Reducing::Home | Reducing::Scan if *cell != HOLE => {
                let rules = (0..self.rules.len()).flat_map(|rule| self.acts(&Reducing::Match(rule, 0), cells));
                let onward =
                    [(Reducing::Scan, !is_blank), (Reducing::Check, *state != Reducing::Scan && *cell == self.start)];
                rules
                    .chain(onward.into_iter().filter(|option| option.1).flat_map(|(next, _)| only(next, cell, Right)))
                    .collect()
            }
            Reducing::Match(rule, read) => {
                let [left, right] = &self.rules[rule];
                match right.get(read) {
                    Some(wanted) if wanted == cell => {
                        only(Reducing::Match(rule, read + 1), left.get(read).unwrap_or(&HOLE), Right)
                    }
                    Some(_) => Vec::new(),
                    None if read < left.len() => self.acts(&Reducing::Insert(left[read..].to_vec()), cells),
                    None if read == left.len() => only(Reducing::Rewind, cell, Left),
                    None => self.acts(&Reducing::ToEnd(read - left.len()), cells),
                }
            }
            Reducing::Insert(mut queue) if *cell != HOLE => {
                queue.extend((!is_blank).then(|| cell.clone()));
                let first = queue.remove(0);
                if queue.is_empty() {
                    only(Reducing::Rewind, &first, Left)
                } else {
                    only(Reducing::Insert(queue), &first, Right)
                }
            }
            Reducing::ToEnd(holes) if is_blank => only(Reducing::Carry(self.blank.clone(), holes), cell, Left),
            Reducing::ToEnd(_) => only(state.clone(), cell, Right),
            Reducing::Carry(carried, 1) if *cell == HOLE => only(Reducing::Rewind, &carried, Left),
            Reducing::Carry(carried, holes) if *cell == HOLE => only(Reducing::ToEnd(holes - 1), &carried, Stay),
            Reducing::Carry(carried, holes) if !is_blank => only(Reducing::Carry(cell.clone(), holes), &carried, Left),
            Reducing::Rewind if is_blank => only(Reducing::Home, cell, Right),
            Reducing::Rewind => only(Reducing::Rewind, cell, Left),
            Reducing::Check if is_blank => only(Reducing::Accept, cell, Stay),
            _ => Vec::new(),
        }
    }
}

/// The grammar is not a matrix grammar.
pub fn grammar_to_machine(grammar: &Rewriting, budget: &Budget) -> Limited<TuringMachine> {
    let (alphabet, blank) = (&grammar.symbols.alphabet, free_blank(&grammar.symbols.alphabet));
    let mut taken = alphabet.union(&[blank].into_iter().collect());
    let mut fresh = |name: &str| {
        let symbol = (0..)
            .map(|stars| Symbol::new(&format!("{name}{}", "*".repeat(stars))))
            .find(|&symbol| !taken.contains(symbol))
            .unwrap_or(blank);
        taken.insert(symbol);
        symbol
    };
    let nonterminals: Vec<Symbol> = grammar.symbols.names.iter().map(|name| fresh(&name)).collect();
    let cell = |&item: &Item| {
        Cell::Plain(item.terminal().unwrap_or_else(|| nonterminals[item.nonterminal().map_or(0, |own| own.index())]))
    };
    let (erasures, rules): (Vec<_>, Vec<_>) = grammar.rules().partition(|rule| grammar.is_harmless_erasure(rule));
    let rules =
        rules.iter().map(|rule| [&rule.left, &rule.right].map(|side| side.iter().map(cell).collect())).collect();
    let reducer = Reducer {
        rules,
        start: cell(&Item::Nonterminal(grammar.symbols.start)),
        blank: Cell::Plain(blank),
        has_epsilon: !erasures.is_empty(),
    };
    assemble(&reducer, Outline { alphabet, blank, taken, tapes: 1, tape: TapeKind::TwoWay }, budget)
}

/// For one two-way tape. The grammar guesses a word on two tracks, runs the machine on the lower, and after
/// acceptance keeps the upper.
pub fn machine_to_grammar(machine: &TuringMachine, budget: &Budget) -> Limited<Rewriting> {
    let mut symbols = Grammar::new(machine.alphabet.clone(), "S");
    let mut named = |name: &str| Item::Nonterminal(symbols.add_nonterminal(name));
    let [guess, left_end, right_end, returning, printing] = ["T", "L", "R", "F", "G"].map(&mut named);
    let states: Vec<Item> = (1..=machine.names.len()).map(|number| named(&format!("Q{number}"))).collect();
    let (tape, letters): (Alphabet, Vec<Option<Symbol>>) =
        (machine.tape_alphabet(), std::iter::once(None).chain(machine.alphabet.iter().copied().map(Some)).collect());
    budget.allow(
        letters.len().saturating_mul(tape.len()).saturating_mul(letters.len() * machine.moves.len() + 2),
        "rules",
    )?;
    let cells: Vec<Vec<Item>> = (0..letters.len())
        .map(|upper| (0..tape.len()).map(|lower| named(&format!("C{upper}x{lower}"))).collect())
        .collect();
    let cell = |upper: usize, lower: Symbol| cells[upper][tape.position(lower).unwrap_or(0)];
    let blank = cell(0, machine.blank);

    let mut rules = vec![
        (vec![Item::Nonterminal(symbols.start)], vec![left_end, states[machine.start.index()], guess]),
        (vec![guess], vec![right_end]),
    ];
    rules.extend(
        machine.alphabet.iter().zip(1..).map(|(&letter, upper)| (vec![guess], vec![cell(upper, letter), guess])),
    );
    for (id, &state) in states.iter().enumerate() {
        if machine.accepting.contains(&StateId::new(id)) {
            rules.push((vec![state], vec![returning]));
        } else if machine.moves.iter().any(|rule| rule.from.index() == id && rule.reads[0] == machine.blank) {
            rules.push((vec![state, right_end], vec![state, blank, right_end]));
        }
    }
    for (rule, upper) in machine
        .moves
        .iter()
        .filter(|rule| !machine.halts_in(rule.from))
        .flat_map(|rule| (0..letters.len()).map(move |upper| (rule, upper)))
    {
        let (from, to, read, written) = (
            states[rule.from.index()],
            states[rule.to.index()],
            cell(upper, rule.reads[0]),
            cell(upper, rule.writes[0]),
        );
        match rule.shifts[0] {
            Right => rules.push((vec![from, read], vec![written, to])),
            Stay => rules.push((vec![from, read], vec![to, written])),
            Left => {
                rules.push((vec![left_end, from, read], vec![left_end, to, blank, written]));
                rules.extend(
                    cells.iter().flatten().map(|&before| (vec![before, from, read], vec![to, before, written])),
                );
            }
        }
    }
    for (letter, &cell) in
        letters.iter().zip(&cells).flat_map(|(letter, row)| row.iter().map(move |cell| (letter, cell)))
    {
        rules.push((vec![cell, returning], vec![returning, cell]));
        rules.push((vec![printing, cell], letter.map(Item::Terminal).into_iter().chain([printing]).collect()));
    }
    rules.extend([(vec![left_end, returning], vec![printing]), (vec![printing, right_end], Vec::new())]);
    let groups = rules
        .into_iter()
        .map(|(left, right)| RuleGroup { name: String::new(), rules: vec![Production { left, right }] })
        .collect();
    Ok(Rewriting { symbols, groups, is_matrix: false })
}
