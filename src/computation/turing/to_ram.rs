//! A RAM program that does what a deterministic machine with one two-way tape does.
//!
//! Cell 2 holds the head's position. Position p is kept in cell 3 + 2p, and position −p in cell 2 + 2p. Each state is
//! a stretch of the program, so one step of the machine costs a bounded number of instructions.

use super::machine::TuringMachine;
use crate::base::{Symbol, Word};
use crate::computation::ram::Instruction::{self, Apply, Jump, JumpIfPositive, JumpIfZero};
use crate::computation::ram::Operation::{Add, Load, Mul, Store, Sub};
use crate::computation::ram::{Ram, RamOperand};

/// The program, and the symbols in the order of their numbers: the blank is 0, and the input's letters come next.
pub fn machine_to_ram(machine: &TuringMachine) -> (Ram, Word) {
    let others = machine
        .tape_alphabet()
        .iter()
        .copied()
        .filter(|&symbol| symbol != machine.blank && !machine.alphabet.contains(symbol))
        .collect::<Vec<_>>();
    let symbols: Word = std::iter::once(machine.blank).chain(machine.alphabet.iter().copied()).chain(others).collect();
    let number = |value: i64| RamOperand::Constant(value.into());
    let code = |symbol: Symbol| number(symbols.iter().position(|&own| own == symbol).unwrap_or(0) as i64);
    let (index, head, scanned) =
        (|| RamOperand::Cell(1.into()), || RamOperand::Cell(2.into()), || RamOperand::Indirect(3.into()));

    let mut program = vec![
        Instruction::Read,
        JumpIfZero(7),
        Apply(Store, scanned()),
        Apply(Load, index()),
        Apply(Add, number(2)),
        Apply(Store, index()),
        Jump(0),
        Jump(0),
    ];
    // Jumps to states are filled in once all have their places.
    let (mut places, mut jumps) = (Vec::new(), vec![(7, machine.start.index())]);
    let mut moves = vec![Vec::new(); machine.names.len()];
    machine
        .moves
        .iter()
        .filter(|rule| !machine.halts_in(rule.from))
        .for_each(|rule| moves[rule.from.index()].push(rule));
    for (state, moves) in moves.iter().enumerate() {
        let here = program.len();
        places.push(here);
        if machine.accepting.iter().any(|own| own.index() == state) {
            program.push(Instruction::Halt);
            continue;
        }
        program.extend([
            Apply(Load, head()),
            Apply(Mul, number(-2)),
            JumpIfPositive(here + 5),
            Apply(Mul, number(-1)),
            Jump(here + 6),
            Apply(Sub, number(1)),
            Apply(Store, index()),
        ]);
        for rule in moves {
            let test = program.len();
            program.extend([
                Apply(Load, scanned()),
                Apply(Sub, code(rule.reads[0])),
                JumpIfZero(test + 4),
                Jump(test + 10),
            ]);
            program.extend([Apply(Load, code(rule.writes[0])), Apply(Store, scanned())]);
            program.extend([
                Apply(Load, head()),
                Apply(Add, number(rule.shifts[0] as i64)),
                Apply(Store, head()),
                Jump(0),
            ]);
            jumps.push((test + 9, rule.to.index()));
        }
        jumps.push((program.len(), machine.names.len()));
        program.push(Jump(0));
    }
    // Having no move leads here, from where the run goes off the end and so rejects.
    places.push(program.len());
    program.push(Apply(Load, number(0)));
    jumps.into_iter().for_each(|(line, state)| program[line] = Jump(places[state]));
    let alphabet = (1..=machine.alphabet.len()).map(|number| Symbol::new(&number.to_string())).collect();
    (Ram { program, has_pointers: false, alphabet, as_written: Vec::new() }, symbols)
}
