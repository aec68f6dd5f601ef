//! A deterministic machine with one two-way tape, as a word over {0, 1}.
//!
//! The move "in state i on symbol j, go to state k, write symbol l and move m" is 0^i 1 0^j 1 0^k 1 0^l 1 0^m. Moves are
//! separated by 11, and 111 stands at each end. State 1 is the start and state 2 accepts. Symbols 1 and 2 are the
//! input's 0 and 1, and symbol 3 is the blank. Moves 1, 2 and 3 are L, R and S.

use super::machine::{Shift, TapeKind, TuringMachine, TuringMove};
use crate::base::{Budget, Limited, Names, Question, StateId, Step, Steps, Symbol, Word};

const SHIFTS: [Shift; 3] = [Shift::Left, Shift::Right, Shift::Stay];

/// The symbols in the order of their numbers. The first two letters of another alphabet play 0 and 1.
fn numbered_symbols(machine: &TuringMachine) -> Vec<Option<Symbol>> {
    let bits = ['0', '1'].map(Symbol::from);
    let is_binary = machine.alphabet.iter().all(|letter| bits.contains(letter)) && !bits.contains(&machine.blank);
    let first =
        if is_binary { bits.map(Some) } else { [machine.alphabet.first().copied(), machine.alphabet.get(1).copied()] };
    let first = [first[0], first[1], Some(machine.blank)];
    first
        .into_iter()
        .chain(machine.tape_alphabet().iter().copied().map(Some).filter(|symbol| !first.contains(symbol)))
        .collect()
}

/// `None` if the word has a letter that plays neither 0 nor 1.
pub fn encode_word(machine: &TuringMachine, word: &Word) -> Option<Word> {
    let symbols = numbered_symbols(machine);
    word.iter()
        .map(|&letter| {
            symbols[..2].iter().zip(['0', '1']).find(|(own, _)| **own == Some(letter)).map(|(_, bit)| Symbol::from(bit))
        })
        .collect()
}

pub fn encode(machine: &TuringMachine, steps: &mut Steps, budget: &Budget) -> Limited<Word> {
    let symbols = numbered_symbols(machine);
    let symbol = |symbol: Symbol| symbols.iter().position(|&own| own == Some(symbol)).unwrap_or(0) + 1;
    let mut others = 2;
    let number = |state: StateId| match state {
        _ if state == machine.start => 1,
        _ if machine.accepting.contains(&state) => 2,
        _ => {
            others += 1;
            others
        }
    };
    let states: Vec<usize> = (0..machine.names.len()).map(StateId::new).map(number).collect();
    let usable = machine.moves.iter().filter(|rule| !machine.halts_in(rule.from));
    let shift = |rule: &TuringMove| SHIFTS.iter().position(|&own| own == rule.shifts[0]).unwrap_or(0) + 1;
    let mut moves: Vec<[usize; 5]> = usable
        .map(|rule| {
            [
                states[rule.from.index()],
                symbol(rule.reads[0]),
                states[rule.to.index()],
                symbol(rule.writes[0]),
                shift(rule),
            ]
        })
        .collect();
    if machine.accepting.contains(&machine.start) {
        moves = (1..=3).map(|symbol| [1, symbol, 2, symbol, 3]).collect();
    }
    budget.allow(moves.iter().flatten().sum(), "letters")?;
    steps.stage("Numbers", ["what", "numbered"]);
    let listed = |names: Vec<(String, usize)>| {
        crate::base::phrase::join(names.iter().map(|(name, number)| format!("{name}={number}")), " ")
    };
    steps.add(|| {
        Step::new("The start is state 1 and every accepting state is 2. The blank is symbol 3.")
            .row(
                0,
                [
                    "states".to_owned(),
                    listed(machine.names.iter().map(String::from).zip(states.iter().copied()).collect()),
                ],
            )
            .row(
                1,
                [
                    "symbols".to_owned(),
                    listed(
                        symbols
                            .iter()
                            .zip(1..)
                            .filter_map(|(symbol, number)| Some(((*symbol)?.to_string(), number)))
                            .collect(),
                    ),
                ],
            )
            .row(2, ["moves", "L=1 R=2 S=3"])
    });
    steps.stage("The code of each move", ["state, read, state, write, move", "code"]);
    steps.build_on_previous();
    let codes: Vec<String> = moves.iter().map(|numbers| numbers.map(|number| "0".repeat(number)).join("1")).collect();
    for (row, (numbers, code)) in moves.iter().zip(&codes).enumerate() {
        let numbers = crate::base::phrase::join(numbers, ", ");
        let question = Question::text(
            format!("The code of {numbers}?"),
            code,
            "Write each number as that many 0s, with a 1 between them.",
        );
        steps.add(|| {
            Step::new(format!("The numbers {numbers} become runs of 0s, separated by 1s."))
                .row(row, [&numbers, code])
                .ask(question)
        });
    }
    Ok(format!("111{}111", codes.join("11")).as_str().into())
}

fn from_numbers(moves: &[[usize; 5]]) -> TuringMachine {
    let mut names = Names::default();
    let mut state = |number: usize| StateId::new(names.intern(&format!("q{number}")));
    let symbol = |number: usize| {
        vec![
            ["0", "1", "_"]
                .get(number - 1)
                .map_or_else(|| Symbol::new(&format!("X{number}")), |name| Symbol::new(name)),
        ]
    };
    let (start, accepting) = (state(1), vec![state(2)]);
    let moves = moves
        .iter()
        .map(|&[from, read, to, write, shift]| TuringMove {
            from: state(from),
            reads: symbol(read),
            to: state(to),
            writes: symbol(write),
            shifts: vec![SHIFTS[shift - 1]],
        })
        .collect();
    TuringMachine {
        names,
        alphabet: ['0', '1'].into_iter().map(Symbol::from).collect(),
        blank: '_'.into(),
        tapes: 1,
        tape: TapeKind::TwoWay,
        start,
        accepting,
        rejecting: Vec::new(),
        moves,
    }
}

/// The error says what is wrong with the code.
pub fn decode(code: &Word, steps: &mut Steps) -> Result<TuringMachine, String> {
    let text = code.text();
    let inside = text
        .strip_prefix("111")
        .and_then(|rest| rest.strip_suffix("111"))
        .ok_or("A machine's code begins and ends with 111.")?;
    steps.stage("The moves in the code", ["code", "state, read, state, write, move"]);
    let mut moves = Vec::new();
    for (part, row) in inside.split("11").filter(|_| !inside.is_empty()).zip(1..) {
        let runs: Option<Vec<usize>> = part
            .split('1')
            .map(|run| Some(run.len()).filter(|&length| length > 0 && run.bytes().all(|byte| byte == b'0')))
            .collect();
        let numbers =
            runs.and_then(|runs| <[usize; 5]>::try_from(runs).ok()).filter(|numbers| numbers[4] <= SHIFTS.len());
        moves.push(
            numbers.ok_or(format!(
                "Move {row} of the code is not five runs of 0s, of which the last has at most three."
            ))?,
        );
        steps.add(|| {
            Step::new("The lengths of the five runs of 0s give a move.")
                .row(row, [part.to_owned(), crate::base::phrase::join(moves[row - 1], ", ")])
        });
    }
    Ok(from_numbers(&moves))
}

/// The machines with one working state, in order. On each of the blank, 0 and 1 such a machine has no move, accepts,
/// moves right or stays; the number in base 4 says which.
pub fn numbered_machine(number: usize) -> TuringMachine {
    let rule = |(place, symbol): (usize, usize)| {
        [None, Some((2, 3)), Some((1, 2)), Some((1, 3))][number >> (2 * place) & 3]
            .map(|(to, shift)| [1, symbol, to, symbol, shift])
    };
    from_numbers(&[3, 1, 2].into_iter().enumerate().filter_map(rule).collect::<Vec<_>>())
}
