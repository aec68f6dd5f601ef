//! Prints these models in their notations.

use crate::base::{Names, StateId, Symbol, phrase};
use crate::computation::turing::{TapeKind, TuringMachine};
use crate::computation::{Device, Formula, Goal, Network, Rewriting, Style, Transducer};
use crate::context_free::Item;
use crate::formats::text::spelling::{self, alphabet_line, run_together};

const SPECIALS: &str = "-()/:{}$_□␣⊔";

/// Spells the words of a document that declares this alphabet.
fn speller(declared: &[Symbol]) -> impl Fn(&[Symbol]) -> String {
    let special = spelling::specials_among(declared, "/:$_");
    move |word| run_together(word.iter().map(|&symbol| spelling::symbol(symbol, &special)))
}

fn state(names: &Names, state: StateId) -> String {
    let name = names.get(state.index());
    if name.contains(['(', '{', ':', '/', '=']) {
        spelling::quoted(&name)
    } else {
        spelling::state(name, false).into_owned()
    }
}

fn state_line(key: &str, names: &Names, states: &[StateId]) -> String {
    format!(
        "{key}: {}",
        if states.is_empty() {
            "{}".to_owned()
        } else {
            phrase::join(states.iter().map(|&own| state(names, own)), ", ")
        }
    )
}

fn declared(key: &str, symbols: &[Symbol]) -> Option<String> {
    Some(alphabet_line(key, symbols).trim_end().to_owned()).filter(|line| !line.is_empty())
}

fn turing(machine: &TuringMachine) -> Vec<String> {
    let (names, blank) = (&machine.names, machine.blank);
    let symbols = |symbols: &[Symbol]| {
        phrase::join(
            symbols
                .iter()
                .map(|&symbol| if symbol == blank { "_".to_owned() } else { spelling::symbol(symbol, SPECIALS) }),
            ",",
        )
    };
    let settings = [
        (machine.tapes > 1).then(|| format!("tapes: {}", machine.tapes)),
        TapeKind::NAMED.iter().skip(1).find(|(_, kind)| *kind == machine.tape).map(|(name, _)| format!("tape: {name}")),
        (blank != '_'.into()).then(|| format!("blank: {}", spelling::symbol(blank, ""))),
        declared("alphabet", &machine.alphabet),
        Some(state_line("start", names, &[machine.start])),
        Some(state_line("accept", names, &machine.accepting)),
        (!machine.rejecting.is_empty()).then(|| state_line("reject", names, &machine.rejecting)),
    ];
    let rules = machine.moves.iter().map(|rule| {
        let shifts = phrase::join(rule.shifts.iter().map(|shift| shift.letter()), ",");
        format!(
            "{} {} -> {} {} {shifts}",
            state(names, rule.from),
            symbols(&rule.reads),
            state(names, rule.to),
            symbols(&rule.writes)
        )
    });
    settings.into_iter().flatten().chain(rules).collect()
}

fn transducer(machine: &Transducer) -> Vec<String> {
    let (names, word) = (&machine.names, speller(&machine.alphabet));
    let own = match &machine.style {
        Style::Weighted => Some(state_line("accept", names, &machine.accepting)),
        Style::Mealy => None,
        Style::Moore(outputs) => Some(format!(
            "output: {}",
            phrase::join(
                outputs.iter().enumerate().map(|(id, output)| format!(
                    "{}/{}",
                    state(names, StateId::new(id)),
                    word(output)
                )),
                ", "
            )
        )),
    };
    let rules = machine.moves.iter().map(|rule| {
        let output =
            if let Style::Moore(_) = machine.style { String::new() } else { format!("/{}", word(&rule.output)) };
        let cost = if rule.cost == 0.into() { String::new() } else { format!(" : {}", rule.cost) };
        format!("{} {}{output} -> {}{cost}", state(names, rule.from), word(&rule.input), state(names, rule.to))
    });
    declared("alphabet", &machine.alphabet)
        .into_iter()
        .chain([state_line("start", names, &machine.starts)])
        .chain(own)
        .chain(rules)
        .collect()
}

fn rewriting(grammar: &Rewriting) -> Vec<String> {
    let symbols = &grammar.symbols;
    let item = |&item: &Item| match item {
        Item::Terminal(symbol)
            if symbol.to_string().starts_with(char::is_uppercase)
                || symbols.names.find(&symbol.to_string()).is_some() =>
        {
            spelling::quoted(&symbol.to_string())
        }
        Item::Terminal(symbol) => spelling::symbol(symbol, "$<[]():_"),
        Item::Nonterminal(own) => symbols.name(own).into_owned(),
    };
    let side =
        |items: &[Item]| if items.is_empty() { "ε".to_owned() } else { phrase::join(items.iter().map(item), " ") };
    let groups = grammar.groups.iter().zip(1..).map(|(group, number)| {
        let rules =
            phrase::join(group.rules.iter().map(|rule| format!("{} -> {}", side(&rule.left), side(&rule.right))), ", ");
        if grammar.is_matrix { format!("m{number}: {rules}") } else { rules }
    });
    let settings = [
        format!("start: {}", symbols.name(symbols.start)),
        format!("nonterminals: {}", phrase::join(symbols.names.iter(), ", ")),
    ];
    settings.into_iter().chain(declared("terminals", &symbols.alphabet)).chain(groups).collect()
}

pub fn print_device(device: &Device) -> String {
    let lines = match device {
        Device::Turing(machine) => turing(machine),
        Device::Transducer(machine) => transducer(machine),
        Device::Rewriting(grammar) => rewriting(grammar),
        Device::Ram(ram) => ram
            .has_pointers
            .then(|| "indirect: pointer".to_owned())
            .into_iter()
            .chain(declared("alphabet", &ram.alphabet))
            .chain(ram.program.iter().zip(1..).map(|(instruction, number)| format!("{number:>2} {instruction}")))
            .collect(),
        Device::LSystem(system) => {
            let word = speller(&system.alphabet);
            let rules = system.rules.iter().map(|(left, rights)| {
                format!("{} -> {}", left.written(&word), phrase::join(rights.iter().map(|right| word(right)), " | "))
            });
            declared("alphabet", &system.alphabet)
                .into_iter()
                .chain([format!("axiom: {}", word(&system.axiom)), format!("angle: {}", system.angle)])
                .chain(rules)
                .collect()
        }
        Device::Post(puzzle) => {
            let word = speller(&[]);
            puzzle.0.iter().map(|[upper, lower]| format!("{}/{}", word(upper), word(lower))).collect()
        }
        Device::Formula(formula) => {
            let formula = Formula { names: spelling::unquotable_names(&formula.names), ..formula.clone() };
            let variables = format!("variables: {}", phrase::join(formula.names.iter(), " "));
            std::iter::once(variables).chain(formula.clauses.iter().map(|clause| formula.show_clause(clause))).collect()
        }
        Device::Network(network) => {
            let network = Network { names: spelling::unquotable_names(&network.names), ..network.clone() };
            let settings = [
                format!("goal: {}", Goal::wording(network.goal)),
                format!("vertices: {}", phrase::join(network.names.iter(), " ")),
            ];
            settings.into_iter().chain(network.listing()).collect()
        }
    };
    lines.join("\n") + "\n"
}
