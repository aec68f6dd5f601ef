//! The states and transitions of any JFLAP machine, before the labels are given a meaning.

use roxmltree::Node;
use rustc_hash::FxHashMap;

use super::xml::{Read, child, children, fault, part, text_of, value};
use crate::base::{Names, StateId};

#[derive(Default)]
pub struct Machine<'a, 'x> {
    pub names: Names,
    pub states: Vec<Node<'a, 'x>>,
    pub start: Option<StateId>,
    pub accepting: Vec<StateId>,
    pub transitions: Vec<(StateId, Node<'a, 'x>, StateId)>,
    ids: FxHashMap<i32, StateId>,
}

/// As in JFLAP, whatever is not an integer is −1.
fn id_of(node: Node) -> i32 {
    node.attribute("id").unwrap_or_else(|| child(node, "id").map_or(text_of(node), text_of)).parse().unwrap_or(-1)
}

fn is_state(node: &Node) -> bool {
    node.has_tag_name("state") || node.has_tag_name("block")
}

impl<'a, 'x> Machine<'a, 'x> {
    pub fn read(root: Node<'a, 'x>) -> Read<Self> {
        let (mut machine, body) = (Self::default(), children(root, "automaton").next().unwrap_or(root));
        let listed =
            |kind: &str| part(body, kind).into_iter().flat_map(|list| list.children()).filter(Node::is_element);
        for state in body.children().chain(listed("state_set")).chain(listed("block_set")).filter(is_state) {
            let (id, written) =
                (id_of(state), child(state, "name").map(text_of).or(state.attribute("name")).unwrap_or_default());
            let name: String = written
                .split_whitespace()
                .collect::<Vec<_>>()
                .join(" ")
                .chars()
                .filter(|letter| !letter.is_control() && !"\"'".contains(*letter))
                .take(100)
                .collect();
            let own = StateId::new(machine.names.add_fresh(&if name.is_empty() { format!("q{id}") } else { name }));
            if machine.ids.insert(id, own).is_some() {
                return fault(state, &format!("Two states have the id {id}. Give one of them another."));
            }
            machine.states.push(state);
        }
        let marked = |mark: &'a str, list: &str| {
            machine
                .states
                .iter()
                .copied()
                .filter(|&state| child(state, mark).is_some())
                .chain(listed(list))
                .collect::<Vec<_>>()
        };
        let (start, accepting) = (
            marked("initial", "start_state").into_iter().max_by_key(|&state| id_of(state)),
            marked("final", "final_states"),
        );
        machine.start = start.and_then(|state| machine.state(state).ok());
        machine.accepting = accepting.into_iter().map(|state| machine.state(state)).collect::<Read<_>>()?;
        for transition in children(body, "transition").chain(listed("transition_set")) {
            let [from, to] = ["from", "to"].map(|end| {
                child(transition, end).map_or_else(
                    || fault(transition, &format!("A transition has no <{end}>.")),
                    |end| machine.state(end),
                )
            });
            machine.transitions.push((from?, transition, to?));
        }
        Ok(machine)
    }

    pub fn state(&self, reference: Node) -> Read<StateId> {
        let id = id_of(reference);
        self.ids
            .get(&id)
            .map_or_else(|| fault(reference, &format!("There is no state with the id {id}.")), |&state| Ok(state))
    }

    pub fn output_of(&self, state: StateId) -> &'a str {
        value(self.states[state.index()], &["output"])
    }
}
