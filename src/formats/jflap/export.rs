//! Writes the layout of JFLAP 7. What JFLAP cannot hold is converted, or refused with the reason.

use super::export_grammars::{expression, productions};
use super::writing::{Written, element, letters, single_letters};
use crate::base::{Budget, StateId, Steps, Symbol, Word, phrase};
use crate::computation::turing::on_two_way_tapes;
use crate::computation::{Device, Style, Transducer};
use crate::constructions::Construction;
use crate::context_free::{Acceptance, Item, Pda, PdaMove};
use crate::diagram::{Figure, positions};
use crate::formats::export::escaped_xml;
use crate::language::Model;
use crate::regular::Nfa;

const SPACING: i32 = 160;

fn automaton(model: &Model, moves: Vec<(StateId, String, StateId)>, outputs: &[Word]) -> Written {
    let graph = Figure::of(model)
        .map(|figure| figure.graph)
        .filter(|graph| !graph.nodes.is_empty())
        .ok_or("It has too many states for JFLAP.")?;
    let mut lines = Vec::new();
    for (id, ((node, (column, row)), name)) in graph
        .nodes
        .iter()
        .zip(positions(&graph))
        .zip(model.state_names().into_iter().flat_map(|names| names.iter()))
        .enumerate()
    {
        let marks = [(node.is_start, "<initial/>"), (node.is_accepting, "<final/>")]
            .into_iter()
            .filter(|mark| mark.0)
            .map(|mark| mark.1)
            .collect::<String>();
        let output = outputs
            .get(id)
            .map(|output| letters(output))
            .transpose()?
            .map(|output| element("output", &output))
            .unwrap_or_default();
        // JFLAP draws straight lines, so a stagger keeps them from running through the states between.
        let (x, y) = (100 + SPACING * column + 30 * (row % 2), 120 + SPACING * row + 50 * (column % 2));
        lines.push(format!(
            "<state id=\"{id}\" name=\"{}\"><x>{x}.0</x><y>{y}.0</y>{marks}{output}</state>",
            escaped_xml(&name)
        ));
    }
    lines.extend(moves.iter().map(|(from, label, to)| {
        format!("<transition><from>{}</from><to>{}</to>{label}</transition>", from.index(), to.index())
    }));
    Ok(format!("<automaton>\n\t\t{}\n\t</automaton>", lines.join("\n\t\t")))
}

fn finite(mut nfa: Nfa) -> Written {
    if nfa.starts().len() != 1 {
        let (old, new) = (nfa.starts().to_vec(), nfa.add_state("start"));
        nfa.clear_starts();
        nfa.add_start(new);
        old.into_iter().for_each(|start| nfa.add_move(new, None, start));
    }
    // A lone [ would begin a range.
    let moves = nfa
        .transitions()
        .map(|step| Ok((step.from, element("read", &letters(step.label.as_slice())?.replace('[', "[[-[]")), step.to)))
        .collect::<Written<_>>()?;
    automaton(&Model::Nfa(nfa), moves, &[])
}

/// JFLAP's stack begins as Z, and the PDA accepts by final state.
fn pushdown(mut pda: Pda) -> Written {
    let is_ready = *pda.initial_stack == ['Z'.into()] && !pda.accepting.is_empty();
    let spelled =
        single_letters(pda.stack_alphabet().to_vec().iter().map(Symbol::to_string), |letter| is_ready || letter != 'Z');
    let rename = |string: &Word| {
        string
            .iter()
            .filter_map(|symbol| spelled.get(&symbol.to_string()))
            .map(|&letter| Symbol::from(letter))
            .collect::<Word>()
    };
    pda.moves.iter_mut().for_each(|rule| (rule.pop, rule.push) = (rename(&rule.pop), rename(&rule.push)));
    if !is_ready {
        let (from, push) = (
            StateId::new(pda.names.add_fresh("start")),
            [&rename(&pda.initial_stack)[..], &['Z'.into()]].concat().into(),
        );
        pda.moves.push(PdaMove {
            from,
            input: Word::default(),
            pop: "Z".into(),
            to: std::mem::replace(&mut pda.start, from),
            push,
        });
    }
    let label = |rule: &PdaMove| {
        [("read", &rule.input), ("pop", &rule.pop), ("push", &rule.push)]
            .into_iter()
            .map(|(name, string)| Ok(element(name, &letters(string)?)))
            .collect::<Written>()
    };
    let moves = pda.moves.iter().map(|rule| Ok((rule.from, label(rule)?, rule.to))).collect::<Written<_>>()?;
    automaton(&Model::Pda(pda), moves, &[])
}

fn is_mealy_in_jflap(machine: &Transducer) -> bool {
    machine.starts.len() == 1
        && machine.accepting.len() == machine.names.len()
        && machine.moves.iter().all(|rule| rule.cost == 0.into())
}

fn device(device: &Device, budget: &Budget) -> Written<(&'static str, String)> {
    match device {
        Device::Turing(machine) if machine.tapes <= 5 => {
            let machine = on_two_way_tapes(machine, budget).map_err(|limit| limit.to_string())?;
            if let Some(wild) = letters(&machine.alphabet)?.chars().find(|letter| "~!□".contains(*letter)) {
                return Err(format!("In JFLAP {wild} is not an ordinary symbol. Rename it first."));
            }
            let spelled = single_letters(machine.tape_alphabet().to_vec().iter().map(Symbol::to_string), |letter| {
                !"~!□".contains(letter)
            });
            let symbol = |symbol: &Symbol| {
                spelled
                    .get(&symbol.to_string())
                    .filter(|_| *symbol != machine.blank)
                    .map(char::to_string)
                    .unwrap_or_default()
            };
            let field = |name: &str, tape: usize, text: &str| {
                if machine.tapes == 1 {
                    element(name, text)
                } else {
                    format!("<{name} tape=\"{}\">{}</{name}>", tape + 1, escaped_xml(text))
                }
            };
            let moves = machine.moves.iter().filter(|rule| !machine.halts_in(rule.from)).map(|rule| {
                let on_tape = |tape: usize| {
                    [
                        field("read", tape, &symbol(&rule.reads[tape])),
                        field("write", tape, &symbol(&rule.writes[tape])),
                        field("move", tape, rule.shifts[tape].letter()),
                    ]
                };
                (rule.from, (0..machine.tapes).flat_map(on_tape).collect(), rule.to)
            });
            let tapes = if machine.tapes > 1 { format!("<tapes>{}</tapes>\n\t", machine.tapes) } else { String::new() };
            Ok(("turing", tapes + &automaton(&Model::Device(Device::Turing(machine.clone())), moves.collect(), &[])?))
        }
        Device::Turing(_) => {
            Err("JFLAP's machines have at most 5 tapes. Convert it with to-single-tape first.".to_owned())
        }
        Device::Transducer(machine) if machine.style == Style::Weighted && !is_mealy_in_jflap(machine) => {
            Err("JFLAP's machines with output have one start, no costs, and accept in every state. This one does not."
                .to_owned())
        }
        Device::Transducer(machine) => {
            let moves = machine
                .moves
                .iter()
                .map(|rule| {
                    Ok((
                        rule.from,
                        element("read", &letters(&rule.input)?) + &element("transout", &letters(&rule.output)?),
                        rule.to,
                    ))
                })
                .collect::<Written<_>>()?;
            let (kind, outputs) =
                if let Style::Moore(outputs) = &machine.style { ("moore", &outputs[..]) } else { ("mealy", &[][..]) };
            Ok((kind, automaton(&Model::Device(device.clone()), moves, outputs)?))
        }
        Device::Rewriting(grammar) if !grammar.is_matrix => Ok((
            "grammar",
            productions(&grammar.symbols, grammar.rules().map(|rule| (rule.left.clone(), &rule.right[..])).collect())?,
        )),
        Device::LSystem(system) => {
            let tokens = |name, word: &[Symbol]| element(name, &phrase::join(word, " "));
            let rules = system.rules.iter().map(|(left, rights)| {
                let place = left.has_context().then(|| Symbol::new(&left.before.len().to_string()));
                let pattern = place.iter().chain(left.before.iter()).chain([&left.symbol]).chain(left.after.iter());
                format!(
                    "<production>{}{}</production>",
                    tokens("left", &pattern.copied().collect::<Vec<_>>()),
                    phrase::join(rights.iter().map(|right| tokens("right", right)), "")
                )
            });
            let angle = format!("<parameter><name>angle</name><value>{}</value></parameter>", system.angle);
            Ok((
                "lsystem",
                phrase::join(std::iter::once(tokens("axiom", &system.axiom)).chain(rules).chain([angle]), "\n\t"),
            ))
        }
        _ => Err("JFLAP has no such kind of document.".to_owned()),
    }
}

pub fn to_jff(model: &Model, budget: &Budget) -> Written {
    let converted = |name: &str| {
        Construction::named(name)?
            .apply(&model.clone().into(), Steps::off(), budget)
            .map(|outcome| outcome.model)
            .map_err(|refusal| refusal.to_string())
    };
    let (kind, body) = match model {
        Model::Dfa(dfa) => ("fa", finite(dfa.to_nfa())?),
        Model::Nfa(nfa) => ("fa", finite(nfa.clone())?),
        Model::Regex(regex, _) => match expression(regex)? {
            Some(text) => ("re", element("expression", &text)),
            None => return to_jff(&converted("to-nfa")?, budget),
        },
        Model::Pda(pda) if pda.acceptance == Acceptance::FinalState => ("pda", pushdown(pda.clone())?),
        Model::Pda(_) => return to_jff(&converted("to-final-state")?, budget),
        Model::Grammar(grammar) => (
            "grammar",
            productions(
                grammar,
                grammar.rules.iter().map(|rule| (vec![Item::Nonterminal(rule.left)], &rule.right[..])).collect(),
            )?,
        ),
        Model::Lang(_) | Model::Word(_) => {
            return to_jff(&converted("minimize").or_else(|_| converted("to-grammar"))?, budget);
        }
        Model::Device(own) => device(own, budget)?,
    };
    Ok(format!(
        "<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"no\"?>\n<structure>\n\t<type>{kind}</type>\n\t{body}\n</structure>\n"
    ))
}
