//! From an automaton to a regex: by eliminating states, and by Kleene's R(i,j,k).

use std::collections::{BTreeMap, BTreeSet};

use crate::base::{Alphabet, Budget, Change, Expected, Limited, Question, StateId, Step, Steps, phrase};
use crate::regular::nfa::Nfa;
use crate::regular::regex::Regex;

/// Longer regexes are cut short on the worksheet, and are not asked for.
const LONGEST_SHOWN: usize = 200;

fn shown(regex: &Regex) -> String {
    phrase::shortened(&regex.to_string(), LONGEST_SHOWN)
}

fn asking(step: Step, prompt: String, regex: &Regex, alphabet: &Alphabet, hint: String) -> Step {
    let text = regex.to_string();
    if text.len() > LONGEST_SHOWN {
        step
    } else {
        step.ask(Question { prompt, expected: Expected::Regex { text, alphabet: alphabet.clone(), hint } })
    }
}

/// An automaton whose edges carry regexes, each with its size.
struct Generalised {
    names: Vec<String>,
    edges: Vec<BTreeMap<usize, (Regex, usize)>>,
    sources: Vec<BTreeSet<usize>>,
}

impl Generalised {
    fn add(&mut self, from: usize, label: &Regex, to: usize, budget: &Budget) -> Limited<Regex> {
        let joined = self.edges[from].get(&to).map_or_else(|| label.clone(), |(old, _)| old.or(label));
        self.edges[from].insert(to, (joined.clone(), joined.size(budget)?));
        self.sources[to].insert(from);
        Ok(joined)
    }

    /// How much longer the labels would get without this state (Delgado and Morais).
    fn weight(&self, state: usize) -> usize {
        let ins: Vec<usize> =
            self.sources[state].iter().filter(|&&from| from != state).map(|&from| self.edges[from][&state].1).collect();
        let outs: Vec<usize> =
            self.edges[state].iter().filter(|(to, _)| **to != state).map(|(_, label)| label.1).collect();
        let own = self.edges[state].get(&state).map_or(0, |label| label.1);
        let repeats = |sizes: &[usize], copies: usize| sizes.iter().sum::<usize>() * copies.saturating_sub(1);
        repeats(&ins, outs.len()) + repeats(&outs, ins.len()) + repeats(&[own], ins.len() * outs.len())
    }

    fn drawn(&self, from: usize, to: usize) -> [Change; 2] {
        let label = phrase::shortened(&self.edges[from][&to].0.to_string().replace(' ', ""), 28);
        let (from, to) = (self.names[from].clone(), self.names[to].clone());
        [Change::RemoveEdge { from: from.clone(), to: to.clone() }, Change::Move { from, label, to }]
    }
}

pub fn by_elimination(nfa: &Nfa, steps: &mut Steps, budget: &Budget) -> Limited<Regex> {
    let (count, useful) = (nfa.state_count(), nfa.useful());
    let (start, end) = (count, count + 1);
    let names = nfa.names().iter().map(String::from).chain(["in", "out"].map(|name| nfa.names().fresh(name))).collect();
    let mut machine =
        Generalised { names, edges: vec![BTreeMap::new(); count + 2], sources: vec![BTreeSet::new(); count + 2] };
    let moves = nfa
        .transitions()
        .map(|old| (old.from.index(), old.label.map_or(Regex::Epsilon, Regex::Symbol), old.to.index()));
    let into = nfa.starts().iter().map(|state| (start, Regex::Epsilon, state.index()));
    let out = nfa.accepting_states().map(|state| (state.index(), Regex::Epsilon, end));
    for (from, label, to) in into
        .chain(moves)
        .chain(out)
        .filter(|(from, _, to)| [from, to].iter().all(|&&state| state >= count || useful[state]))
    {
        machine.add(from, &label, to, budget)?;
    }
    let mut remaining: Vec<usize> = (0..count).filter(|&state| useful[state]).collect();
    steps.stage("State elimination", ["without", "edge", "label"]);
    steps.add(|| {
        let all = || [start].into_iter().chain(remaining.iter().copied()).chain([end]);
        let states = all().map(|state| Change::State { name: machine.names[state].clone(), is_start: state == start, is_accepting: state == end });
        let edges = all().flat_map(|from| machine.edges[from].keys().map(move |&to| (from, to))).flat_map(|(from, to)| machine.drawn(from, to));
        Step::new("Add a new start and a new end, joined by ε. Parallel moves become a union, and useless states are left out.").draw(states).draw(edges)
    });
    loop {
        budget.spend(8 * remaining.len())?;
        let picked =
            steps.next_pick().and_then(|name| remaining.iter().position(|&state| machine.names[state] == name));
        let Some(place) = picked.or_else(|| (0..remaining.len()).min_by_key(|&place| machine.weight(remaining[place])))
        else {
            break;
        };
        steps.add(|| {
            let name = machine.names[remaining[place]].clone();
            let question = Question {
                prompt: "Which state goes next? Any order works.".to_owned(),
                expected: Expected::Pick(remaining.iter().map(|&state| machine.names[state].clone()).collect()),
            };
            let reason = if picked.is_some() { "" } else { ", which lengthens the labels least" };
            Step {
                pick: Some(name.clone()),
                ..Step::new(format!("Eliminate {name}{reason}. Every path through it needs an edge of its own."))
                    .from([name])
                    .ask(question)
            }
        });
        eliminate(&mut machine, remaining.remove(place), nfa.alphabet(), steps, budget)?;
    }
    let regex = machine.edges[start].get(&end).map_or(Regex::Empty, |(regex, _)| regex.clone());
    steps.add(|| Step::new(format!("What is left between the new start and end is the answer: {}.", shown(&regex))));
    Ok(regex)
}

fn eliminate(
    machine: &mut Generalised,
    state: usize,
    alphabet: &Alphabet,
    steps: &mut Steps,
    budget: &Budget,
) -> Limited<()> {
    let mut outs = std::mem::take(&mut machine.edges[state]);
    let circling = outs.remove(&state).map_or(Regex::Epsilon, |(own, _)| own.star());
    for from in std::mem::take(&mut machine.sources[state]) {
        let Some((entering, _)) = machine.edges[from].remove(&state) else { continue };
        for (&to, (leaving, _)) in &outs {
            let old = machine.edges[from].get(&to).map(|(old, _)| old.clone());
            let label = machine.add(from, &entering.then(&circling).then(leaving), to, budget)?;
            steps.add(|| {
                let (name, edge) = (&machine.names[state], format!("{} → {}", machine.names[from], machine.names[to]));
                let circle = if circling == Regex::Epsilon {
                    String::new()
                } else {
                    format!(" circle by {},", shown(&circling))
                };
                let path = format!("enter by {},{circle} leave by {}", shown(&entering), shown(leaving));
                let besides = old.map(|old| format!("; or take the old edge {}", shown(&old))).unwrap_or_default();
                let step = Step::new(format!(
                    "For {edge}, through {name}: {path}{besides}. Simplified, that is {}.",
                    shown(&label)
                ))
                .row(format!("{name} {edge}"), [name, &edge, &shown(&label)]);
                let prompt = format!("What is the label of {edge} once {name} is gone?");
                asking(
                    step.draw(machine.drawn(from, to)).from([name]).in_any_order(),
                    prompt,
                    &label,
                    alphabet,
                    format!("{path}{besides}"),
                )
            });
        }
    }
    outs.keys().for_each(|&to| _ = machine.sources[to].remove(&state));
    steps.add(|| {
        Step::new(format!("Now {} can go.", machine.names[state]))
            .draw([Change::RemoveState(machine.names[state].clone())])
    });
    Ok(())
}

/// R(i,j,k) describes the paths from state i to state j that pass only through the first k states.
pub fn by_paths(nfa: &Nfa, steps: &mut Steps, budget: &Budget) -> Limited<Regex> {
    let count = nfa.state_count();
    budget.allow(count * count, "pairs")?;
    let name = |state: usize| nfa.name(StateId::new(state));
    let pairs = || (0..count).flat_map(|from| (0..count).map(move |to| (from, to)));
    let mut paths: Vec<Regex> =
        pairs().map(|(from, to)| if from == to { Regex::Epsilon } else { Regex::Empty }).collect();
    for transition in nfa.transitions() {
        let cell = &mut paths[transition.from.index() * count + transition.to.index()];
        *cell = cell.or(&transition.label.map_or(Regex::Epsilon, Regex::Symbol));
    }
    for k in 0..=count {
        steps.stage(
            format!("R(i,j,{k})"),
            ["i \\ j".to_owned()].into_iter().chain(nfa.names().iter().map(String::from)),
        );
        if k > 0 {
            steps.build_on_previous();
        }
        let before = paths.clone();
        for (from, to) in pairs() {
            let parts = k.checked_sub(1).map(|via| {
                (via, &before[from * count + via], before[via * count + via].star(), &before[via * count + to])
            });
            if let Some((_, entering, circling, leaving)) = &parts {
                paths[from * count + to] = before[from * count + to].or(&entering.then(circling).then(leaving));
            }
            let regex = &paths[from * count + to];
            regex.size(budget)?;
            steps.add(|| {
                let rule = match &parts {
                    None => "take the single moves between them, and ε if they are the same state".to_owned(),
                    Some((via, entering, circling, leaving)) => {
                        let old = shown(&before[from * count + to]);
                        format!(
                            "as before by {old}, or through {}: {}, then {}, then {}",
                            name(*via),
                            shown(entering),
                            shown(circling),
                            shown(leaving)
                        )
                    }
                };
                let step = Step::new(format!("From {} to {}: {rule}.", name(from), name(to)))
                    .put(name(from), 0, name(from))
                    .put(name(from), to + 1, shown(regex));
                asking(
                    step.from([name(from), name(to)]).in_any_order(),
                    format!("What is R({},{},{k})?", name(from), name(to)),
                    regex,
                    nfa.alphabet(),
                    rule,
                )
            });
        }
    }
    let whole = nfa
        .starts()
        .iter()
        .flat_map(|start| nfa.accepting_states().map(move |end| start.index() * count + end.index()));
    let regex = whole.fold(Regex::Empty, |all, cell| all.or(&paths[cell]));
    regex.size(budget)?;
    steps.add(|| Step::new(format!("The union over the starts i and accepting states j is {}.", shown(&regex))));
    Ok(regex)
}
