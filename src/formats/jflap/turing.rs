//! Turing machines. Blocks, wildcards and variables are written out as plain states and rules.

use std::collections::BTreeMap;

use indexmap::{IndexMap, IndexSet};
use roxmltree::Node;

use super::machine::Machine;
use super::xml::{Read, child, children, fault, part, text_of, value};
use crate::base::{Alphabet, Names, StateId, Symbol, phrase};
use crate::computation::Device;
use crate::computation::turing::{Shift, TapeKind, TuringMachine, TuringMove};
use crate::language::Model;

const BLANK: char = '□';
const DEEPEST_BLOCK: usize = 50;
const MOST_TRIES: usize = 20_000_000;
const MOST_RULES: usize = 500_000;

/// What a transition does on one tape.
struct Label {
    read: String,
    write: char,
    shift: Shift,
}

/// A machine with its labels read, and for each of its blocks the number of the machine inside.
struct Level<'a, 'x> {
    machine: Machine<'a, 'x>,
    labels: Vec<Vec<Label>>,
    inner: Vec<Option<usize>>,
}

/// A state inside its blocks, from the outermost in, with the values of the variables.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Place {
    path: Vec<(usize, StateId)>,
    variables: BTreeMap<char, char>,
}

fn label(transition: Node, tape: usize, blank: &str) -> Read<Label> {
    let field = |name: &'static str| {
        let classic =
            children(transition, name).rfind(|node| node.attribute("tape").unwrap_or("1") == (tape + 1).to_string());
        classic
            .or_else(|| transition.children().find(|node| node.tag_name().name() == format!("{name}{tape}")))
            .map(text_of)
    };
    let is_block_exit = transition.attribute("block") == Some("true");
    let symbol = |text: Option<&str>| {
        text.filter(|text| !text.is_empty() && *text != blank)
            .map_or(BLANK.to_string(), |text| text.replace(char::is_control, " "))
    };
    let shift = match field("move").unwrap_or("R") {
        _ if is_block_exit => Shift::Stay,
        "L" => Shift::Left,
        "R" => Shift::Right,
        "S" => Shift::Stay,
        _ => return fault(transition, "A move is L, R or S."),
    };
    let read = symbol(field("read").or_else(|| child(transition, "input").map(text_of)));
    Ok(Label {
        read,
        write: if is_block_exit { '~' } else { symbol(field("write")).chars().next().unwrap_or(BLANK) },
        shift,
    })
}

impl Label {
    /// The choices and the variable of `a,b}w`.
    fn assignment(&self) -> Option<(&str, char)> {
        self.read
            .split_once('}')
            .filter(|(choices, _)| !choices.is_empty())
            .and_then(|(choices, name)| Some((choices, name.chars().next()?)))
    }

    fn symbols(&self) -> Vec<char> {
        match (self.assignment(), self.read.strip_prefix('!')) {
            (Some((choices, _)), _) => choices.chars().filter(|&symbol| symbol != ',').collect(),
            (_, Some(excluded)) => excluded.chars().take(1).collect(),
            _ => self.read.chars().take(1).filter(|&symbol| symbol != '~').collect(),
        }
    }

    fn matches(&self, symbol: char, variables: &BTreeMap<char, char>) -> bool {
        match (self.read.strip_prefix('!'), self.assignment()) {
            (Some(excluded), _) => symbol != excluded.chars().next().unwrap_or(BLANK),
            (_, Some(_)) => self.symbols().contains(&symbol),
            _ => {
                self.read == "~"
                    || self.read.chars().map(|own| variables.get(&own).copied().unwrap_or(own)).eq([symbol])
            }
        }
    }
}

struct Blocks<'a, 'x> {
    levels: Vec<Level<'a, 'x>>,
    tapes: usize,
    blank: &'a str,
    known: IndexMap<roxmltree::NodeId, usize>,
    /// The first element of each name in the whole file.
    elements: BTreeMap<&'a str, Node<'a, 'x>>,
}

impl<'a, 'x> Blocks<'a, 'x> {
    /// `None` for an empty machine, which is how JFLAP 7.0 writes a plain state.
    fn load(&mut self, root: Node<'a, 'x>, depth: usize) -> Read<Option<usize>> {
        if let Some(&known) = self.known.get(&root.id()) {
            return Ok(Some(known));
        }
        let mut machine = Machine::read(root)?;
        machine.transitions.sort_by_key(|&(from, ..)| from);
        machine.accepting.sort_unstable();
        if depth > 0 && machine.states.is_empty() {
            return Ok(None);
        } else if depth > DEEPEST_BLOCK {
            return fault(root, "A block contains itself, or blocks are nested more than 50 deep.");
        } else if depth > 0 && machine.start.is_none() {
            return fault(root, "A block has no initial state. Mark one in JFLAP.");
        }
        let mut inner = Vec::new();
        for &state in &machine.states {
            let tagged = child(state, "tag").and_then(|tag| self.elements.get(text_of(tag)).copied());
            inner.push(
                tagged
                    .or_else(|| children(state, "structure").next())
                    .map(|inside| self.load(inside, depth + 1))
                    .transpose()?
                    .flatten(),
            );
        }
        let labels = machine
            .transitions
            .iter()
            .map(|&(_, node, _)| (0..self.tapes).map(|tape| label(node, tape, self.blank)).collect())
            .collect::<Read<_>>()?;
        self.known.insert(root.id(), self.levels.len());
        self.levels.push(Level { machine, labels, inner });
        Ok(Some(self.levels.len() - 1))
    }

    /// Goes on into blocks, down to a plain state. A final block of the outermost machine accepts on entry.
    fn entering(&self, mut path: Vec<(usize, StateId)>, variables: BTreeMap<char, char>) -> Place {
        while let Some((inner, start)) = path
            .last()
            .filter(|_| !self.accepts(&path))
            .and_then(|&(level, state)| self.levels[level].inner[state.index()])
            .and_then(|inner| Some((inner, self.levels[inner].machine.start?)))
        {
            path.push((inner, start));
        }
        Place { path, variables }
    }

    fn accepts(&self, path: &[(usize, StateId)]) -> bool {
        self.levels[path[0].0].machine.accepting.binary_search(&path[0].1).is_ok()
    }

    /// The transitions of the innermost level that has one for these symbols.
    fn moves(&self, place: &Place, reads: &[char]) -> Vec<(Place, Vec<char>, Vec<Shift>)> {
        let at_depth = |depth: usize| {
            let (level, state) = place.path[depth];
            let Level { machine, labels, .. } = &self.levels[level];
            let first = machine.transitions.partition_point(|&(from, ..)| from < state);
            let transitions = machine.transitions[first..].iter().take_while(|&&(from, ..)| from == state);
            let fitting = transitions.zip(&labels[first..]).filter(|(_, labels)| {
                labels.iter().zip(reads).all(|(label, &read)| label.matches(read, &place.variables))
            });
            let follow = |(&(.., to), labels): (&(StateId, Node, StateId), &Vec<Label>)| {
                let mut variables = place.variables.clone();
                variables
                    .extend(labels.iter().zip(reads).filter_map(|(label, &read)| Some((label.assignment()?.1, read))));
                let writes = labels
                    .iter()
                    .zip(reads)
                    .map(|(label, &read)| {
                        if label.write == '~' {
                            read
                        } else {
                            variables.get(&label.write).copied().unwrap_or(label.write)
                        }
                    })
                    .collect();
                (
                    self.entering([&place.path[..depth], &[(level, to)]].concat(), variables),
                    writes,
                    labels.iter().map(|label| label.shift).collect(),
                )
            };
            fitting.map(follow).collect::<Vec<_>>()
        };
        (0..place.path.len()).rev().map(at_depth).find(|moves| !moves.is_empty()).unwrap_or_default()
    }

    /// The symbols that each tape can hold. Those of the input are not saved, so any that is mentioned may be one.
    fn symbols(&self) -> Vec<IndexSet<char>> {
        let all = || self.levels.iter().flat_map(|level| &level.labels);
        let variables: Vec<char> = all().flatten().filter_map(|label| Some(label.assignment()?.1)).collect();
        let on_tape = |tape: usize| {
            all()
                .flat_map(move |labels| if tape == 0 { &labels[..] } else { &labels[tape..=tape] })
                .flat_map(|label| label.symbols().into_iter().chain([label.write]))
        };
        (0..self.tapes)
            .map(|tape| {
                on_tape(tape).filter(|symbol| *symbol != '~' && !variables.contains(symbol)).chain([BLANK]).collect()
            })
            .collect()
    }
}

/// With the symbol that stands, in its rules, for every input symbol that the file does not mention.
pub fn turing(root: Node, notes: &mut IndexSet<String>) -> Read<(Model, Option<Symbol>)> {
    let count = root.descendants().find(|node| node.has_tag_name("tapes"));
    let Some(tapes) =
        count.map_or(Some(1), |count| text_of(count).trim().parse().ok()).filter(|tapes| (1..=5).contains(tapes))
    else {
        return fault(count.unwrap_or(root), "A machine has from 1 to 5 tapes.");
    };
    let mut blocks = Blocks {
        levels: Vec::new(),
        tapes,
        blank: part(root, "blank_symbol").map_or("", |blank| value(blank, &["value"])),
        known: IndexMap::new(),
        elements: root
            .document()
            .descendants()
            .filter(Node::is_element)
            .rev()
            .map(|node| (node.tag_name().name(), node))
            .collect(),
    };
    let top = blocks.load(root, 0)?.unwrap_or(0);
    let (outermost, mut symbols) = (&blocks.levels[top].machine, blocks.symbols());
    let labels = || blocks.levels.iter().flat_map(|level| &level.labels);
    let has_wildcards = labels().any(|labels| labels[0].read.starts_with(['~', '!']));
    let is_unused =
        |&letter: &char| labels().flatten().all(|label| label.write != letter && !label.read.contains(letter));
    let other = ('x'..='z').chain('α'..='γ').chain('一'..='龥').find(is_unused).filter(|_| has_wildcards);
    symbols[0].extend(other);
    let every_state = outermost.start.into_iter().chain((0..outermost.states.len()).map(StateId::new));
    let mut places: IndexSet<Place> =
        every_state.map(|state| blocks.entering(vec![(top, state)], BTreeMap::new())).collect();
    let blank = Symbol::from(if symbols[0].contains(&'_') { BLANK } else { '_' });
    let spelled =
        |symbols: &[char]| symbols.iter().map(|&symbol| if symbol == BLANK { blank } else { symbol.into() }).collect();
    let (combinations, mut moves, mut from) =
        (symbols.iter().fold(1, |all: usize, own| all.saturating_mul(own.len())), IndexSet::new(), 0);
    while let Some(place) = places.get_index(from).cloned() {
        if combinations.saturating_mul(from + 1) > MOST_TRIES || moves.len() > MOST_RULES {
            return fault(root, "Written out, its blocks and wildcards would make too many rules.");
        }
        for combination in (0..combinations).filter(|_| !blocks.accepts(&place.path)) {
            let reads: Vec<char> = symbols
                .iter()
                .scan(combination, |rest, own| Some(own[std::mem::replace(rest, *rest / own.len()) % own.len()]))
                .collect();
            for (next, writes, shifts) in blocks.moves(&place, &reads) {
                moves.insert(TuringMove {
                    from: StateId::new(from),
                    reads: spelled(&reads),
                    to: StateId::new(places.insert_full(next).0),
                    writes: spelled(&writes),
                    shifts,
                });
            }
        }
        from += 1;
    }
    if labels().flatten().any(|label| label.read.starts_with(['~', '!'])) {
        notes.insert("Wildcards are written out, as one rule for each symbol.".to_owned());
    }
    let mut names = Names::default();
    for Place { path, variables } in &places {
        let parts =
            path.iter().map(|&(level, state)| blocks.levels[level].machine.names.get(state.index()).into_owned());
        names.add_fresh(&phrase::join(
            parts.chain(variables.values().filter(|value| value.is_alphanumeric()).map(char::to_string)),
            ".",
        ));
    }
    let accepting = places
        .iter()
        .enumerate()
        .filter(|(_, place)| blocks.accepts(&place.path))
        .map(|(id, _)| StateId::new(id))
        .collect();
    let machine = TuringMachine {
        names,
        alphabet: Alphabet::default(),
        blank,
        tapes,
        tape: TapeKind::TwoWay,
        start: StateId::new(0),
        accepting,
        rejecting: Vec::new(),
        moves: moves.into_iter().collect(),
    };
    Ok((Model::Device(Device::Turing(machine)), other.map(Symbol::from)))
}
