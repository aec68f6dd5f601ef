//! Recipes that turn Turing machines into other machines and grammars, and back.

use super::work::{Made, Work, refuse};
use crate::base::{Step, Steps, phrase};
use crate::computation::turing::{self, TapeKind, TuringMachine};
use crate::computation::{Device, Production, Rewriting, RuleGroup};
use crate::context_free::Item;
use crate::context_free::constructions::{remove_epsilon_rules, shorten_nullable_rules};
use crate::language::Model;

pub fn as_model(machine: TuringMachine) -> Model {
    Model::Device(Device::Turing(machine))
}

/// A stage with a row for each part of a simulation.
fn tell(work: &mut Work, title: &str, parts: &[(&str, &str)], result: String) {
    work.steps.stage(title, ["part", "what it does"]);
    for &(part, purpose) in parts {
        work.steps.add(|| Step::new(purpose).row(part, [part, purpose]));
    }
    work.steps.add(|| Step::new(format!("The result has {result}.")));
}

fn told(work: &mut Work, title: &str, parts: &[(&str, &str)], machine: TuringMachine) -> TuringMachine {
    let size =
        [(machine.names.len(), "state"), (machine.tape_alphabet().len(), "tape symbol"), (machine.moves.len(), "rule")];
    tell(work, title, parts, phrase::list(size.map(|(count, noun)| phrase::count(count, noun)), "and"));
    work.on(|| vec![as_model(machine.clone())]);
    machine
}

const REDUCING: &[(&str, &str)] = &[
    ("scan", "Guess a place and a rule."),
    ("rule", "Replace that rule's right side by its left side."),
    ("insert, close", "Shift the rest, if the two sides differ in length."),
    ("check", "Accept once only the start symbol is left."),
];

fn machine(work: &mut Work) -> Made<TuringMachine> {
    let grammar = match &work.operands.first {
        Model::Device(Device::Turing(machine)) => return Ok(machine.clone()),
        Model::Device(Device::Rewriting(grammar))
            if grammar.groups.iter().all(|group| group.rules.len() == 1) && grammar.as_grammar().is_none() =>
        {
            grammar.clone()
        }
        model if model.is_finite_state() => {
            let machine = turing::automaton_to_machine(&work.epsilon_free(model)?);
            return Ok(told(
                work,
                "The automaton as a machine",
                &[
                    ("moves", "Read a letter, keep it and move right."),
                    ("accept", "Accept on the first blank, from an accepting state."),
                ],
                machine,
            ));
        }
        model => {
            // Without ε-rules the tape never grows, so the machine also halts on the words that it rejects.
            let shortened = shorten_nullable_rules(&work.grammar(model)?, &mut Steps::off(), work.budget)?;
            let mut symbols = remove_epsilon_rules(&shortened, &mut Steps::off(), work.budget)?;
            let group = |rule: crate::context_free::Rule| RuleGroup {
                name: String::new(),
                rules: vec![Production { left: vec![Item::Nonterminal(rule.left)], right: rule.right }],
            };
            Rewriting {
                groups: std::mem::take(&mut symbols.rules).into_iter().map(group).collect(),
                symbols,
                is_matrix: false,
            }
        }
    };
    let machine = turing::grammar_to_machine(&grammar, work.budget)?;
    Ok(told(work, "Guess a derivation backwards", REDUCING, machine))
}

/// One two-way tape.
pub fn plain_machine(work: &mut Work) -> Made<TuringMachine> {
    let mut machine = machine(work)?;
    if machine.tape != TapeKind::TwoWay {
        let walled = turing::on_two_way_tapes(&machine, work.budget)?;
        machine = told(
            work,
            "Two-way tapes",
            &[("wall", "Write ‡ where the tape ends. No rule reads it, and it is erased on accepting.")],
            walled,
        );
    }
    if machine.tapes > 1 {
        let parts = [
            ("begin", "Each tape becomes a track, on which ^ marks its head."),
            ("read", "Sweep right, and remember the symbol under each mark."),
            ("rule", "Sweep left, writing and moving the marks. So t steps cost about t²."),
            ("unpack", "On accepting, keep only the first track, which is the output."),
        ];
        let single = turing::on_one_tape(&machine, work.budget)?;
        machine = told(work, "Several tapes on one", &parts, single);
    }
    Ok(machine)
}

fn without_choices(work: &mut Work, machine: &TuringMachine) -> Made<TuringMachine> {
    let parts = [
        ("choose", "Tape 3 counts through all sequences of choices, shortest first."),
        ("erase, copy", "Tape 2 gets a fresh copy of the input, which stays on tape 1."),
        ("the old states", "Run on tape 2, taking each choice from tape 3. The time is exponential."),
    ];
    let result = turing::determinised(machine, work.budget)?;
    Ok(told(work, "Try all choices", &parts, result))
}

pub fn deterministic_machine(work: &mut Work) -> Made<TuringMachine> {
    let machine = plain_machine(work)?;
    if machine.is_deterministic() {
        Ok(machine)
    } else {
        refuse("This needs a deterministic machine. Apply to-deterministic first.")
    }
}

pub fn to_tm(work: &mut Work) -> Made {
    machine(work).map(as_model)
}

pub fn to_single_tape(work: &mut Work) -> Made {
    match &work.operands.first {
        model @ Model::Device(Device::Turing(machine)) if machine.tapes == 1 => Ok(model.clone()),
        _ => plain_machine(work).map(as_model),
    }
}

pub fn to_one_way(work: &mut Work) -> Made {
    let folded = turing::on_one_way_tape(&plain_machine(work)?, work.budget)?;
    let parts = [
        ("begin", "Fold the tape at its first cell, and mark that cell."),
        ("up", "The upper track is the right half."),
        ("low", "The lower track is the left half, so moves are mirrored."),
    ];
    Ok(as_model(told(work, "Fold the tape", &parts, folded)))
}

pub fn to_deterministic(work: &mut Work) -> Made {
    if matches!(&work.operands.first, Model::Device(Device::Turing(machine)) if machine.is_deterministic()) {
        return Ok(work.operands.first.clone());
    }
    let machine = plain_machine(work)?;
    without_choices(work, &machine).map(as_model)
}

pub fn compress(work: &mut Work) -> Made {
    let packed = turing::compressed(&plain_machine(work)?, work.budget)?;
    let parts = [
        ("pack", "Copy the input to a work tape, two symbols to a cell."),
        ("left, right", "Run there; the state says which half the head is on. That halves the space."),
    ];
    Ok(as_model(told(work, "Two symbols in a cell", &parts, packed)))
}

pub fn to_grammar(work: &mut Work) -> Made {
    let grammar = turing::machine_to_grammar(&plain_machine(work)?, work.budget)?;
    let parts = [
        ("S, T", "Guess a word, on both tracks of the cells C, between the ends L and R."),
        ("Q", "A state stands before the scanned cell. Its rules run the machine on the lower track."),
        ("F", "After acceptance, go to the left end."),
        ("G", "Turn each cell into the letter on its upper track."),
    ];
    tell(work, "Guess the word, then run the machine", &parts, phrase::count(grammar.groups.len(), "rule"));
    Ok(Model::Device(Device::Rewriting(grammar)))
}

pub fn to_ram(work: &mut Work) -> Made {
    let (ram, symbols) = turing::machine_to_ram(&deterministic_machine(work)?);
    let parts = [
        ("lines 1 to 7", "Read the input into every second cell; the cells between are the tape's left half."),
        ("each state", "Find the head's cell, compare it with each rule, then write, move and jump."),
    ];
    tell(work, "The tape in the cells", &parts, phrase::count(ram.program.len(), "instruction"));
    let numbers = symbols
        .iter()
        .enumerate()
        .skip(1)
        .take(ram.alphabet.len())
        .map(|(number, symbol)| format!("{number} for {symbol}"));
    work.conclude(format!("Give the input as numbers: {}.", phrase::list(numbers, "and")));
    Ok(Model::Device(Device::Ram(ram)))
}
