//! RAM programs.

use num_bigint::BigInt;
use num_traits::ToPrimitive;
use rustc_hash::FxHashMap;

use crate::base::{Symbol, phrase};
use crate::computation::{Device, Instruction, Operation, Ram, RamOperand};
use crate::formats::text::document::{Context, Role};
use crate::formats::text::keys::Key;
use crate::formats::text::piece::Piece;
use crate::formats::text::reader::{Parsed, Reader, fail};
use crate::formats::text::settings::Settings;
use crate::formats::text::symbols::Letters;
use crate::language::Model;

const MNEMONICS: [&str; 12] =
    ["READ", "WRITE", "HALT", "LOAD", "STORE", "ADD", "SUB", "MUL", "DIV", "JUMP", "JZERO", "JGTZ"];
const LONGEST_NUMBER: usize = 10_000;

#[derive(Default)]
struct Listing<'a> {
    instructions: Vec<Piece<'a>>,
    /// Labels and written line numbers, with the instruction that each stands before.
    labels: FxHashMap<&'a str, usize>,
    constants: FxHashMap<&'a str, BigInt>,
}

pub fn read_ram(body: &[Piece], settings: &Settings, context: &Context, reader: &mut Reader) -> Option<Model> {
    let mut listing = Listing::default();
    for statement in body {
        let added = listing.add(statement.trimmed(), reader);
        reader.keep(added);
    }
    let mut program = Vec::new();
    for &written in &listing.instructions {
        let instruction = listing.instruction(written, reader);
        program.extend(reader.keep(instruction));
    }
    let has_pointers =
        settings.choice(Key::Indirect, &[("indexed", false), ("pointer", true)], reader).unwrap_or(false);
    let alphabet = Letters::new(settings, context, reader)
        .known()
        .cloned()
        .unwrap_or_else(|| "012".chars().map(Symbol::from).collect());
    (!program.is_empty()).then_some(Model::Device(Device::Ram(Ram {
        program,
        has_pointers,
        alphabet,
        as_written: listing.as_written(),
    })))
}

impl<'a> Listing<'a> {
    fn add(&mut self, mut text: Piece<'a>, reader: &mut Reader) -> Parsed<()> {
        let is_name =
            |name: &Piece| !name.trim().contains(' ') && !MNEMONICS.contains(&name.trim().to_uppercase().as_str());
        if let Some((name, _, value)) = text.cut(&["="]).filter(|(name, ..)| is_name(name) && !name.contains(':')) {
            reader.mark(name.trimmed(), Role::Name);
            return self.number(value.trimmed()).map(|value| drop(self.constants.insert(name.trimmed().text, value)));
        }
        let number = text.to(text.bytes().take_while(u8::is_ascii_digit).count());
        if !number.is_empty() {
            self.label(number, reader)?;
            text = text
                .from(number.len())
                .trimmed_start_of(|character| character.is_whitespace() || ".:)".contains(character));
        }
        while let Some((label, _, rest)) = text.cut(&[":"]).filter(|(label, ..)| !label.trim().contains(' ')) {
            self.label(label.trimmed(), reader)?;
            text = rest.trimmed();
        }
        self.instructions.extend(Some(text).filter(|text| !text.is_empty()));
        Ok(())
    }

    /// Each instruction after its labels, but for those that only number it.
    fn as_written(&self) -> Vec<String> {
        let mut labels: Vec<_> = self.labels.iter().filter(|&(label, &line)| label.parse() != Ok(line + 1)).collect();
        labels.sort_unstable();
        let mut lines: Vec<String> = self.instructions.iter().map(|written| written.text.to_owned()).collect();
        for (label, &line) in labels {
            lines
                .get_mut(line)
                .into_iter()
                .for_each(|line| *line = format!("{label}: {}", phrase::shortened(line, 200)));
        }
        lines
    }

    fn label(&mut self, label: Piece<'a>, reader: &mut Reader) -> Parsed<()> {
        reader.mark(label, Role::Name);
        self.labels
            .insert(label.text, self.instructions.len())
            .map_or(Ok(()), |_| fail(label, format!("{label} marks two places."), "Rename one of them."))
    }

    fn number(&self, written: Piece) -> Parsed<BigInt> {
        let literal = || Some(written.replace('−', "-")).filter(|text| text.len() <= LONGEST_NUMBER)?.parse().ok();
        let number = self.constants.get(written.text).cloned().or_else(literal);
        number.map_or_else(
            || {
                fail(
                    written,
                    format!("`{}` is not a number.", phrase::shortened(&written, 30)),
                    "An operand is =5, 5 or *5. A name is defined by a line such as `N = 2`.",
                )
            },
            Ok,
        )
    }

    fn target(&self, written: Piece) -> Parsed<usize> {
        let counted =
            || self.number(written).ok()?.to_usize()?.checked_sub(1).filter(|&line| line <= self.instructions.len());
        self.labels.get(written.text).copied().or_else(counted).ok_or(()).or_else(|()| {
            let mut labels: Vec<&str> = self.labels.keys().copied().collect();
            labels.sort_unstable();
            let remedy = phrase::nearest(&written, labels)
                .map_or(format!("Put `{written}:` before an instruction."), |label| format!("Did you mean {label}?"));
            fail(written, format!("There is no label or line `{written}`."), remedy)
        })
    }

    fn instruction(&self, written: Piece, reader: &mut Reader) -> Parsed<Instruction> {
        let mnemonic = written.to(written.bytes().take_while(u8::is_ascii_alphabetic).count());
        let (name, operand) = (mnemonic.to_uppercase(), written.from(mnemonic.len()).trimmed());
        reader.mark(mnemonic, Role::Keyword);
        reader.mark(operand, Role::Symbol);
        let operation = Operation::NAMED.into_iter().find(|(known, _)| *known == name).map(|(_, operation)| operation);
        match (name.as_str(), operand.is_empty(), operation) {
            ("READ", true, _) => Ok(Instruction::Read),
            ("WRITE", true, _) => Ok(Instruction::Write),
            ("HALT", true, _) => Ok(Instruction::Halt),
            ("READ" | "WRITE" | "HALT", false, _) => fail(
                operand,
                format!("{name} takes no operand."),
                "READ and WRITE use the accumulator; a comment begins with `;`.",
            ),
            ("JUMP", false, _) => self.target(operand).map(Instruction::Jump),
            ("JZERO", false, _) => self.target(operand).map(Instruction::JumpIfZero),
            ("JGTZ", false, _) => self.target(operand).map(Instruction::JumpIfPositive),
            (_, false, Some(operation)) => Ok(Instruction::Apply(
                operation,
                match (operand.after("="), operand.after("*")) {
                    (Some(_), _) if operation == Operation::Store => {
                        return fail(operand, "STORE needs a cell, not a number.", "Remove the =.");
                    }
                    (Some(number), _) => RamOperand::Constant(self.number(number.trimmed())?),
                    (_, Some(number)) => RamOperand::Indirect(self.number(number.trimmed())?),
                    _ => RamOperand::Cell(self.number(operand)?),
                },
            )),
            _ if MNEMONICS.contains(&name.as_str()) => {
                fail(mnemonic, format!("{name} needs an operand."), format!("Write it as in `{name} 2`."))
            }
            _ => {
                let remedy = phrase::nearest(&name, MNEMONICS)
                    .map_or(format!("They are {}.", phrase::list(MNEMONICS, "and")), |near| {
                        format!("Did you mean {near}?")
                    });
                fail(written, "This is not an instruction.", remedy)
            }
        }
    }
}
