//! Recipes on codes, universality and reductions.

use super::simulations::{as_model, deterministic_machine, plain_machine};
use super::work::{Made, Work, refuse};
use crate::base::{Question, Step, Steps, Word, phrase};
use crate::computation::turing::{self, TuringMachine};
use crate::computation::{self, Device, Ending, Goal};
use crate::language::Model;

/// The numbers of the machines in the diagonal table's first rows.
const FIRST_MACHINES: std::ops::Range<usize> = 0..8;

pub fn encode(work: &mut Work) -> Made {
    let machine = deterministic_machine(work)?;
    Ok(Model::Word(turing::encode(&machine, &mut work.steps, work.budget)?))
}

pub fn decode(work: &mut Work) -> Made {
    let Model::Word(code) = &work.operands.first else {
        return refuse("This needs a code, such as word:11101010010100111.");
    };
    turing::decode(code, &mut work.steps).map(as_model).or_else(refuse)
}

pub fn universal_input(work: &mut Work) -> Made {
    let machine = deterministic_machine(work)?;
    let Some(word) = turing::encode_word(&machine, work.word()?) else {
        return refuse("The universal machine takes words over the machine's first two letters.");
    };
    let code = turing::encode(&machine, &mut work.steps, work.budget)?;
    work.conclude(format!("The code, followed by the word as {word}, is an input for the universal machine."));
    Ok(Model::Word([&code[..], &word].concat().into()))
}

pub fn diagonal(work: &mut Work) -> Made {
    let own = deterministic_machine(work)?;
    let own =
        turing::decode(&turing::encode(&own, &mut Steps::off(), work.budget)?, &mut Steps::off()).or_else(refuse)?;
    let machines: Vec<(String, TuringMachine)> = FIRST_MACHINES
        .map(|number| (format!("M{number}"), turing::numbered_machine(number)))
        .chain([("yours".to_owned(), own)])
        .collect();
    let alphabet = machines[0].1.alphabet.clone();
    let words: Vec<Word> = (0..).flat_map(|length| alphabet.words_of_length(length)).take(machines.len()).collect();
    work.steps.stage(
        "Which machine accepts which word",
        std::iter::once(String::new()).chain(words.iter().map(Word::to_string)),
    );
    let mut on_diagonal = Vec::new();
    for (row, (name, machine)) in machines.into_iter().enumerate() {
        let device = Device::Turing(machine);
        let runner = device.runner();
        let verdicts = words
            .iter()
            .map(|word| Ok(Device::trial(&runner, word, work.budget)?.map(|outcome| outcome.ending == Ending::Accepts)))
            .collect::<Made<Vec<_>>>()?;
        let cells = verdicts.iter().map(|verdict| verdict.map_or("?", |accepts| if accepts { "yes" } else { "no" }));
        let rules = Some(phrase::shortened(&device.listing().join("; "), 100))
            .filter(|rules| !rules.is_empty())
            .unwrap_or("no rules".to_owned());
        work.steps.add(|| {
            Step::new(format!(
                "{name}: {rules}.{}",
                if verdicts.contains(&None) { " A ? is a run that was stopped." } else { "" }
            ))
            .row(row, std::iter::once(name.as_str()).chain(cells))
        });
        on_diagonal.push((name, verdicts[row]));
    }
    let mut language = crate::regular::Nfa::new(alphabet);
    let [start, end] = [(); 2].map(|()| language.add_numbered_state());
    language.add_start(start);
    language.set_accepting(end, true);
    for (place, ((name, verdict), word)) in on_diagonal.into_iter().zip(&words).enumerate() {
        let Some(accepts) = verdict else { continue };
        let why = format!(
            "{name} {} {word}, so D {} it and is not the language of {name}.",
            if accepts { "accepts" } else { "does not accept" },
            if accepts { "lacks" } else { "has" }
        );
        let question = Question::either(
            format!("Is {word} in D, which differs from each row on the diagonal?"),
            ["yes", "no"],
            !accepts,
            &why,
        );
        let [own, opposite] = if accepts { ["[yes]", "no"] } else { ["[no]", "yes"] };
        work.steps.add(|| {
            Step::new(why).put(place, place + 1, own).put("D", 0, "D").put("D", place + 1, opposite).ask(question)
        });
        if !accepts {
            language.add_path(start, word, end);
        }
    }
    work.conclude("Continued over all machines, D differs from every row, so no machine accepts it. The result has its first words.".to_owned());
    Ok(Model::Nfa(language))
}

fn carried(work: &mut Work, (result, solution): (Device, Option<Word>), [found, none]: [&str; 2]) -> Made {
    work.conclude(
        solution.as_ref().map_or(none.to_owned(), |solution| {
            format!("{found}: {}.", phrase::shortened(&result.show(solution), 120))
        }),
    );
    (work.evidence, work.evidence_is_on_result) = (solution, true);
    Ok(Model::Device(result))
}

pub fn cook_levin(work: &mut Work) -> Made {
    let Some(bound) = work.operands.bound else { return refuse("This needs a bound on the steps: --bound N.") };
    let machine = plain_machine(work)?;
    let (formula, solution) = computation::cook_levin(&machine, work.word()?, bound, &mut work.steps, work.budget)?;
    carried(
        work,
        (Device::Formula(formula), solution),
        [
            "The accepting run gives a satisfying assignment",
            "No run accepts within the bound, so the formula is not satisfiable.",
        ],
    )
}

pub fn to_independent_set(work: &mut Work) -> Made {
    let Model::Device(Device::Formula(formula)) = &work.operands.first else {
        return refuse("This needs a formula, such as 'formula:(x | !y) & (y | z)'.");
    };
    let (graph, solution) = computation::formula_to_independent_set(formula, &mut work.steps, work.budget)?;
    carried(
        work,
        (Device::Network(graph), solution),
        ["This set is independent", "The formula is not satisfiable, so there is no independent set of that size."],
    )
}

pub fn to_tour(work: &mut Work) -> Made {
    let graph = match &work.operands.first {
        Model::Device(Device::Network(graph)) if graph.goal == Goal::HamiltonianCircuit && graph.names.len() > 1 => {
            graph
        }
        _ => return refuse("This needs a graph whose goal is a circuit, such as 'graph:a - b, b - c, c - a'."),
    };
    let (distances, solution) = computation::circuit_to_tour(graph, &mut work.steps, work.budget)?;
    carried(
        work,
        (Device::Network(distances), solution),
        [
            "A Hamiltonian circuit is a tour within the bound",
            "There is no Hamiltonian circuit, so every tour is over the bound.",
        ],
    )
}
