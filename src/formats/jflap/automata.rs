//! Finite automata, PDAs, and Mealy and Moore machines.

use indexmap::IndexSet;
use roxmltree::Node;

use super::machine::Machine;
use super::xml::{Read, child, children, fault, part, text_of, value, word};
use crate::base::{Alphabet, StateId, Symbol, Word, phrase};
use crate::computation::{Device, Style, Transducer, TransducerMove};
use crate::context_free::{Acceptance, Pda, PdaMove, Top};
use crate::formats::diagnostic::printable_range;
use crate::formats::size::Counted;
use crate::language::Model;
use crate::regular::{Dfa, Nfa};

const READ: &[&str] = &["read", "input"];

fn declared_alphabet(root: Node) -> Alphabet {
    part(root, "input_alph")
        .into_iter()
        .flat_map(|list| children(list, "symbol"))
        .flat_map(|symbol| word(symbol, text_of(symbol)).to_vec())
        .collect()
}

/// Whether a label looks like a choice, such as `0,1`.
pub fn is_list(label: &str) -> bool {
    label.contains(',') && label.split(',').all(|item| !item.trim().is_empty())
}

/// The words that a label reads.
fn readings(transition: Node, splits_lists: bool, notes: &mut IndexSet<String>) -> Read<Vec<Word>> {
    let label = value(transition, READ);
    if let Some((_, range)) = label.split_once('[') {
        let [low, _, high] = range.chars().take(3).collect::<Vec<_>>()[..] else {
            return fault(transition, "A label with [ is a range, such as [a-z].");
        };
        return Ok(printable_range(low, high).map(|letter| vec![Symbol::from(letter)].into()).collect());
    }
    let shown = phrase::shortened(label, 30);
    if is_list(label) && splits_lists {
        return Ok(label.split(',').map(|item| word(transition, item.trim())).collect());
    } else if is_list(label) {
        notes.insert(format!("As in JFLAP, the label `{shown}` is one string, comma included, and not a choice. To split such labels, use --split-labels, or say so when the app opens the file."));
    } else if word(transition, label).contains(&' '.into()) {
        notes.insert(format!("As in JFLAP, the space in the label `{shown}` is a symbol that must be read."));
    } else if word(transition, label).len() > 1 {
        notes.insert("As in JFLAP, a label of several letters is read letter by letter. The numbered states lie within such labels.".to_owned());
    } else if matches!(label, "λ" | "ε") {
        notes.insert(format!("As in JFLAP, a typed {label} is an ordinary symbol. An empty label is the empty word."));
    }
    Ok(vec![word(transition, label)])
}

pub fn finite(root: Node, splits_lists: bool, notes: &mut IndexSet<String>) -> Read<Model> {
    let machine = Machine::read(root)?;
    let mut nfa = Nfa::with_states(declared_alphabet(root), machine.names.clone());
    machine.start.into_iter().for_each(|start| nfa.add_start(start));
    machine.accepting.iter().for_each(|&state| nfa.set_accepting(state, true));
    let mut moves = 0;
    for &(from, transition, to) in &machine.transitions {
        for reading in readings(transition, splits_lists, notes)? {
            moves += reading.len().max(1);
            Counted::Moves.allow(moves, Default::default())?;
            nfa.add_path(from, &reading, to);
        }
    }
    Ok(Dfa::from_nfa(&nfa).map_or(Model::Nfa(nfa), Model::Dfa))
}

pub fn pushdown(root: Node, notes: &mut IndexSet<String>) -> Read<Model> {
    let Machine { names, start, mut accepting, transitions, .. } = Machine::read(root)?;
    let rule = |&(from, node, to): &(StateId, Node, StateId)| {
        let [input, pop, push] = [READ, &["pop"], &["push"]].map(|names| word(node, value(node, names)));
        PdaMove { from, input, pop, to, push }
    };
    let moves: Vec<PdaMove> = transitions.iter().map(rule).collect::<IndexSet<_>>().into_iter().collect();
    let initial_stack = word(root, part(root, "BOS_symbol").map_or("Z", |bottom| value(bottom, &["value"])));
    let acceptance = if accepting.is_empty() { Acceptance::EmptyStack } else { Acceptance::FinalState };
    if accepting.is_empty() {
        notes.insert(
            "JFLAP does not save how a PDA accepts. This one has no final state, so it accepts by empty stack."
                .to_owned(),
        );
    }
    accepting.sort_unstable();
    let alphabet = declared_alphabet(root).union(&moves.iter().flat_map(|rule| rule.input.iter().copied()).collect());
    Ok(Model::Pda(Pda {
        names,
        alphabet,
        start: start.unwrap_or(StateId::new(0)),
        initial_stack,
        accepting,
        acceptance,
        top: Top::Left,
        moves,
    }))
}

pub fn with_output(root: Node, is_moore: bool, notes: &mut IndexSet<String>) -> Read<Model> {
    let machine = Machine::read(root)?;
    let functions: Vec<Node> =
        part(root, "output_set").into_iter().flat_map(|list| children(list, "output_func")).collect();
    // In version 8 an output function names its state, and for a Mealy machine its input.
    let listed = |state: StateId, input: Option<&str>| {
        let inner = |function: Node<'_, '_>, names: &[&str]| {
            function.descendants().find(|node| names.contains(&node.tag_name().name())).map(|node| node.id())
        };
        let text = |function: Node, names: &[&str]| {
            inner(function, names).and_then(|id| root.document().get_node(id)).map_or("", text_of)
        };
        let is_of = |function: Node| {
            inner(function, &["state", "from"])
                .and_then(|id| root.document().get_node(id))
                .is_some_and(|own| machine.state(own) == Ok(state))
        };
        functions
            .iter()
            .find(|&&function| is_of(function) && input.is_none_or(|input| text(function, READ) == input))
            .map(|&function| text(function, &["output", "value"]))
    };
    let states = || (0..machine.names.len()).map(StateId::new);
    let outputs: Vec<Word> =
        states().map(|state| word(root, listed(state, None).unwrap_or(machine.output_of(state)))).collect();
    let rule = |&(from, node, to): &(StateId, Node, StateId)| {
        let written =
            child(node, "transout").map(text_of).or_else(|| listed(from, Some(value(node, READ)))).unwrap_or_default();
        TransducerMove {
            from,
            input: word(node, value(node, READ)),
            output: if is_moore { outputs[to.index()].clone() } else { word(node, written) },
            cost: 0.into(),
            to,
        }
    };
    let moves: Vec<TransducerMove> =
        machine.transitions.iter().map(rule).collect::<IndexSet<_>>().into_iter().collect();
    let is_simple = moves.iter().all(|rule| rule.input.len() == 1)
        && moves.iter().map(|rule| (rule.from, &rule.input)).collect::<IndexSet<_>>().len() == moves.len();
    let alphabet = moves.iter().flat_map(|rule| rule.input.iter().copied()).collect();
    let mut transducer = Transducer {
        style: Style::Weighted,
        names: machine.names.clone(),
        alphabet,
        starts: Vec::from_iter(machine.start),
        accepting: states().collect(),
        moves,
    };
    if !is_simple {
        notes.insert(
            "It is read as a transducer, since a Mealy or Moore machine has one move on each single letter.".to_owned(),
        );
    }
    match (is_simple, machine.start.filter(|_| is_moore)) {
        (true, _) => transducer.style = if is_moore { Style::Moore(outputs) } else { Style::Mealy },
        (false, Some(to)) => {
            let from = StateId::new(transducer.names.add_fresh("begin"));
            transducer.moves.push(TransducerMove {
                from,
                input: Word::default(),
                output: outputs[to.index()].clone(),
                cost: 0.into(),
                to,
            });
            transducer.starts = vec![from];
        }
        (false, None) => {}
    }
    Ok(Model::Device(Device::Transducer(transducer)))
}
