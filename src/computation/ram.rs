//! The random access machine. Cell 0 is the accumulator and cell 1 the index register.

use std::collections::BTreeMap;

use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive, Zero};

use super::film::{Frame, Replay, Replayable, Strip};
use super::outcome::{Ending, Outcome};
use crate::base::{Alphabet, Budget, Exhausted, Limited, Symbol, phrase};

const LONGEST_NUMBER_BITS: u64 = 1 << 20;
const CELLS_SHOWN: usize = 60;

#[derive(Clone, Debug, PartialEq)]
pub enum RamOperand {
    Constant(BigInt),
    Cell(BigInt),
    Indirect(BigInt),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operation {
    Load,
    Store,
    Add,
    Sub,
    Mul,
    Div,
}

/// Targets count from 0 here, and from 1 in the notation.
#[derive(Clone, Debug, PartialEq)]
pub enum Instruction {
    Read,
    Write,
    Halt,
    Apply(Operation, RamOperand),
    Jump(usize),
    JumpIfZero(usize),
    JumpIfPositive(usize),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Ram {
    pub program: Vec<Instruction>,
    /// Whether `*i` is the cell whose address is in cell i, and not cell i + the index register.
    pub has_pointers: bool,
    /// The numbers that are tried as input when words are listed or compared.
    pub alphabet: Alphabet,
    /// The instructions with their labels and names, if they were typed.
    pub as_written: Vec<String>,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Memory {
    line: usize,
    unread: usize,
    accumulator: BigInt,
    /// Those from 1 on that are not 0.
    cells: BTreeMap<u64, BigInt>,
}

#[derive(Clone, Debug, Default)]
pub struct RamRun {
    memory: Memory,
    output: Vec<BigInt>,
    highest: u64,
    logarithmic_time: u64,
    /// The logarithmic size of the cells now, and at its greatest.
    bits: [u64; 2],
}

/// A program with its input.
#[derive(Debug)]
pub struct Job(Ram, Vec<BigInt>);

impl Operation {
    pub const NAMED: [(&str, Operation); 6] = [
        ("LOAD", Self::Load),
        ("STORE", Self::Store),
        ("ADD", Self::Add),
        ("SUB", Self::Sub),
        ("MUL", Self::Mul),
        ("DIV", Self::Div),
    ];
}

impl std::fmt::Display for Instruction {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        match self {
            Instruction::Read => write!(out, "READ"),
            Instruction::Write => write!(out, "WRITE"),
            Instruction::Halt => write!(out, "HALT"),
            Instruction::Jump(target) => write!(out, "JUMP {}", target + 1),
            Instruction::JumpIfZero(target) => write!(out, "JZERO {}", target + 1),
            Instruction::JumpIfPositive(target) => write!(out, "JGTZ {}", target + 1),
            Instruction::Apply(operation, operand) => {
                let (sign, number) = match operand {
                    RamOperand::Constant(number) => ("=", number),
                    RamOperand::Cell(number) => ("", number),
                    RamOperand::Indirect(number) => ("*", number),
                };
                write!(out, "{} {sign}{number}", Operation::NAMED[*operation as usize].0)
            }
        }
    }
}

fn size(number: &BigInt) -> u64 {
    number.bits() + 1
}

impl RamRun {
    /// Reads a value at its logarithmic cost.
    fn value(&mut self, address: u64) -> BigInt {
        let value = if address == 0 {
            self.memory.accumulator.clone()
        } else {
            self.memory.cells.get(&address).cloned().unwrap_or_default()
        };
        (self.highest, self.logarithmic_time) = (self.highest.max(address), self.logarithmic_time + size(&value));
        value
    }

    fn address(&mut self, operand: &RamOperand, has_pointers: bool) -> Result<u64, Ending> {
        let checked = |address: &BigInt| match address.to_u64() {
            _ if address.is_negative() => Err(Ending::Rejects(format!(
                "the address {} is negative.",
                phrase::shortened(&address.to_string(), 30)
            ))),
            address => address.filter(|&address| address < u64::MAX).ok_or(Ending::Unknown(Exhausted::Number)),
        };
        match operand {
            RamOperand::Indirect(number) if has_pointers => checked(&self.value(checked(number)?)),
            RamOperand::Indirect(number) => checked(&(self.value(1) + number)),
            RamOperand::Cell(number) | RamOperand::Constant(number) => checked(number),
        }
    }

    fn store(&mut self, address: u64, value: BigInt) {
        let added = value.bits();
        let old = match address {
            0 => Some(std::mem::replace(&mut self.memory.accumulator, value)),
            _ if value.is_zero() => self.memory.cells.remove(&address),
            _ => self.memory.cells.insert(address, value),
        };
        let now = self.bits[0] + added - old.map_or(0, |old| old.bits());
        (self.bits, self.highest) = ([now, now.max(self.bits[1])], self.highest.max(address));
    }

    fn apply(&mut self, operation: Operation, operand: &RamOperand, has_pointers: bool) -> Result<(), Ending> {
        let (RamOperand::Constant(number) | RamOperand::Cell(number) | RamOperand::Indirect(number)) = operand;
        self.logarithmic_time += size(number);
        let address =
            if let RamOperand::Constant(_) = operand { None } else { Some(self.address(operand, has_pointers)?) };
        let mut value = |address: Option<u64>| address.map_or_else(|| number.clone(), |address| self.value(address));
        let (target, result) = match operation {
            Operation::Store => (address.unwrap_or(0), value(Some(0))),
            Operation::Load => (0, value(address)),
            Operation::Add => (0, value(Some(0)) + value(address)),
            Operation::Sub => (0, value(Some(0)) - value(address)),
            Operation::Mul => (0, value(Some(0)) * value(address)),
            Operation::Div => (
                0,
                value(Some(0))
                    .checked_div(&value(address))
                    .ok_or_else(|| Ending::Rejects("it divides by zero.".to_owned()))?,
            ),
        };
        if result.bits() > LONGEST_NUMBER_BITS {
            return Err(Ending::Unknown(Exhausted::Number));
        }
        self.store(target, result);
        Ok(())
    }

    /// An error is how the run ends with this instruction.
    fn step(&mut self, ram: &Ram, input: &[BigInt]) -> Result<(), Ending> {
        let instruction = ram
            .program
            .get(self.memory.line)
            .ok_or_else(|| Ending::Rejects("it runs off the end of the program.".to_owned()))?;
        let mut next = self.memory.line + 1;
        match instruction {
            Instruction::Halt | Instruction::Jump(_) => self.logarithmic_time += 1,
            Instruction::Read => {
                let value = input.get(input.len() - self.memory.unread).cloned().unwrap_or_default();
                (self.memory.unread, self.logarithmic_time) =
                    (self.memory.unread.saturating_sub(1), self.logarithmic_time + size(&value));
                self.store(0, value);
            }
            Instruction::Write => {
                let value = self.value(0);
                self.output.push(value);
            }
            Instruction::Apply(operation, operand) => self.apply(*operation, operand, ram.has_pointers)?,
            Instruction::JumpIfZero(target) => next = if self.value(0).is_zero() { *target } else { next },
            Instruction::JumpIfPositive(target) => next = if self.value(0).is_positive() { *target } else { next },
        }
        self.memory.line = match instruction {
            Instruction::Halt => return Err(Ending::Accepts),
            Instruction::Jump(target) => *target,
            _ => next,
        };
        Ok(())
    }
}

impl Ram {
    fn begin(word: &[Symbol]) -> Result<(Vec<BigInt>, RamRun), Ending> {
        let number = |symbol: &Symbol| {
            symbol.to_string().parse().map_err(|_| Ending::Rejects(format!("{symbol} is not an integer.")))
        };
        let run = RamRun { memory: Memory { unread: word.len(), ..Memory::default() }, ..RamRun::default() };
        Ok((word.iter().map(number).collect::<Result<_, _>>()?, run))
    }

    pub fn run(&self, word: &[Symbol], budget: &Budget) -> Outcome {
        let (input, mut run) = match Self::begin(word) {
            Ok(begun) => begun,
            Err(ending) => return ending.into(),
        };
        let (mut steps, mut earlier, mut written) = (0_u64, run.memory.clone(), 0);
        let mut step = || {
            if steps == budget.limits().max_steps {
                return Err(Ending::Unknown(Exhausted::Steps(steps)));
            }
            let (time, outputs) = (run.logarithmic_time, run.output.len());
            steps += u64::from(run.memory.line < self.program.len());
            run.step(self, &input)?;
            written += run.output[outputs..].iter().map(|number| 64 + 3 * number.bits() as usize).sum::<usize>();
            let words = ((run.logarithmic_time - time) / 64) as usize;
            budget
                .spend(2 + words + words * words / 4096)
                .and(budget.allow_bytes(written + 100 * run.memory.cells.len() + run.bits[0] as usize / 2))
                .map_err(Ending::Unknown)?;
            // Brent's method: compare with the configuration at the last power of two.
            if run.memory == earlier {
                return Err(Ending::Loops);
            } else if steps.is_power_of_two() {
                earlier = run.memory.clone();
            }
            Ok(())
        };
        let ending = std::iter::repeat_with(&mut step).find_map(Result::err).unwrap_or(Ending::Loops);
        let has_halted = matches!(ending, Ending::Accepts | Ending::Rejects(_));
        let output = has_halted.then(|| run.output.iter().map(|number| Symbol::new(&number.to_string())).collect());
        let space = run.highest + 1;
        Outcome {
            ending,
            output,
            steps: Some(steps),
            space: Some(space),
            logarithmic: Some([run.logarithmic_time, run.bits[1].saturating_add(space)]),
        }
    }

    pub fn show_instruction(&self, line: usize) -> Option<String> {
        self.as_written.get(line).cloned().or_else(|| self.program.get(line).map(Instruction::to_string))
    }

    pub fn film(&self, word: &[Symbol], budget: &Budget) -> Limited<Replay<Job>> {
        let (outcome, (input, run)) = (self.run(word, &budget.renewed()), Self::begin(word).unwrap_or_default());
        Replay::new(Job(self.clone(), input), run, outcome.steps.unwrap_or(0), outcome, budget)
    }
}

impl Replayable for Job {
    type Configuration = RamRun;

    fn advance(&self, run: &mut RamRun, _: usize) -> Option<usize> {
        let line = run.memory.line;
        run.step(&self.0, &self.1).ok();
        Some(line)
    }

    fn state(run: &RamRun) -> usize {
        run.memory.line
    }

    fn bytes(run: &RamRun) -> usize {
        60 * (run.memory.cells.len() + run.output.len()) + run.bits[0] as usize / 8
    }

    fn frame(&self, run: &RamRun, rule: Option<usize>) -> Frame {
        let (Job(ram, input), Memory { line, unread, accumulator, cells }) = (self, &run.memory);
        let shown = |number: &BigInt| {
            if number.bits() > 200 { format!("({} bits)", number.bits()) } else { number.to_string() }
        };
        let memory = std::iter::once((&0, accumulator)).chain(cells).take(CELLS_SHOWN).map(|(address, value)| {
            if *address == 0 { format!("acc={}", shown(value)) } else { format!(" c{address}={}", shown(value)) }
        });
        let read = input.len() - unread;
        let strips = vec![
            Strip::near("Input", input.len(), read..read + 1, |place| shown(&input[place])).meaning("next is"),
            Strip { title: "Cells".to_owned(), cells: memory.collect(), focus: 0..0, focus_meaning: "" },
            Strip::near("Output", run.output.len(), run.output.len()..run.output.len(), |place| {
                shown(&run.output[place])
            }),
        ];
        let done = rule
            .and_then(|line| ram.show_instruction(line))
            .map_or("The run begins".to_owned(), |instruction| format!("After {instruction}"));
        let sentence = format!(
            "{done}: the accumulator holds {}. Logarithmic cost so far: {}.",
            shown(accumulator),
            run.logarithmic_time
        );
        Frame { state: Some(*line), rule, strips, sentence, generation: None }
    }
}
