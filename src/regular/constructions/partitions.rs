//! Minimisation as it is done by hand, on a complete DFA: by partitions R0, R1, … or by the table of pairs.

use indexmap::IndexSet;

use super::telling::{begin_table, snapshot};
use crate::base::{Budget, Expected, Limited, Question, StateId, Step, Steps, Symbol, phrase};
use crate::regular::nfa::Nfa;

/// For each state its class, numbered in order of first appearance.
type Classes = Vec<usize>;

fn roman(class: usize) -> String {
    let digits = [(100, "C"), (90, "XC"), (50, "L"), (40, "XL"), (10, "X"), (9, "IX"), (5, "V"), (4, "IV"), (1, "I")];
    let mut left = class + 1;
    if left >= 400 {
        return format!("K{left}");
    }
    let write = |&(value, digit): &(usize, &str)| {
        let copies = left / value;
        left %= value;
        digit.repeat(copies)
    };
    digits.iter().map(write).collect()
}

fn numbered<T: Eq + std::hash::Hash>(keys: impl Iterator<Item = T>) -> Classes {
    let mut seen = IndexSet::new();
    keys.map(|key| seen.insert_full(key).0).collect()
}

fn show_classes(dfa: &Nfa, classes: &Classes) -> String {
    let class = |number| {
        format!(
            "{} = {}",
            roman(number),
            dfa.show_set(&dfa.states().filter(|state| classes[state.index()] == number).collect::<Vec<_>>())
        )
    };
    phrase::join((0..=classes.iter().copied().max().unwrap_or(0)).map(class), ", ")
}

/// Moore's algorithm. Each round is a stage, whose table shows the class that each move leads to.
pub fn classes_by_rounds(dfa: &Nfa, steps: &mut Steps, budget: &Budget) -> Limited<Classes> {
    let mut classes = numbered(dfa.states().map(|state| dfa.is_accepting(state)));
    let title = |state| dfa.table_row(state, &[]).concat();
    steps.stage("Partition R0", ["", "R0"]);
    steps.add(|| {
        let members = dfa.states().map(|state| {
            (
                dfa.name(state).into_owned(),
                if dfa.is_accepting(state) { "accepts" } else { "does not accept" }.to_owned(),
            )
        });
        let question = Question {
            prompt: "Write the classes of R0, as in {p, q} {r}.".to_owned(),
            expected: Expected::Partition(members.collect()),
        };
        let step =
            Step::new(format!("R0 parts the accepting states from the others: {}.", show_classes(dfa, &classes)))
                .ask(question);
        dfa.states().fold(step, |step, state| step.row(dfa.name(state), [title(state), roman(classes[state.index()])]))
    });
    for round in 1.. {
        budget.spend(dfa.state_count() * (4 + dfa.alphabet().len()))?;
        let row = |state: StateId| {
            [state]
                .into_iter()
                .chain(dfa.transitions_from(state).map(|transition| transition.to))
                .map(|state| classes[state.index()])
                .collect::<Vec<_>>()
        };
        let refined = numbered(dfa.states().map(row));
        let (old, new) = (format!("R{}", round - 1), format!("R{round}"));
        steps.stage(
            format!("Partition {new}"),
            ["", &old]
                .map(str::to_owned)
                .into_iter()
                .chain(dfa.alphabet().iter().map(Symbol::to_string))
                .chain([new.clone()]),
        );
        steps.add(|| {
            let mut by_class: Vec<StateId> = dfa.states().collect();
            by_class.sort_by_key(|state| classes[state.index()]);
            let step = Step::new(format!("For each move, write the class of {old} that it leads to."));
            by_class.into_iter().fold(step, |step, state| {
                step.row(dfa.name(state), [title(state)].into_iter().chain(row(state).into_iter().map(roman)))
            })
        });
        steps.add(|| {
            let behaviour = |state: StateId| {
                let moves = dfa
                    .alphabet()
                    .iter()
                    .zip(&row(state)[1..])
                    .map(|(symbol, &class)| format!("to {} on {symbol}", roman(class)))
                    .collect::<Vec<_>>();
                (
                    dfa.name(state).into_owned(),
                    format!("is in {} and goes {}", roman(classes[state.index()]), phrase::list(moves, "and")),
                )
            };
            let question = Question {
                prompt: format!("Write the classes of {new}, as in {{p, q}} {{r}}."),
                expected: Expected::Partition(dfa.states().map(behaviour).collect()),
            };
            let why = match refined == classes {
                true => format!("No class splits, so {new} = {old}, and the states of a class are equivalent."),
                false => {
                    format!("States stay together only if their rows are the same: {}.", show_classes(dfa, &refined))
                }
            };
            dfa.states().fold(Step::new(why).ask(question), |step, state| {
                step.put(dfa.name(state), dfa.alphabet().len() + 2, roman(refined[state.index()]))
            })
        });
        if std::mem::replace(&mut classes, refined) == classes {
            break;
        }
    }
    Ok(classes)
}

/// The table-filling algorithm. A cell shows the round in which its pair was told apart.
pub fn classes_by_pairs(dfa: &Nfa, steps: &mut Steps, budget: &Budget) -> Limited<Classes> {
    let count = dfa.state_count();
    budget.allow(count * count / 2, "pairs")?;
    let name = |state: usize| dfa.name(StateId::new(state));
    let target = |state: usize, symbol: Symbol| {
        dfa.targets(StateId::new(state), Some(symbol)).next().map_or(state, StateId::index)
    };
    let accepts = |state: usize| dfa.is_accepting(StateId::new(state));
    let pairs = || (1..count).flat_map(|row| (0..row).map(move |column| (row, column)));
    let mut marks: Vec<Vec<Option<usize>>> =
        (0..count).map(|row| (0..row).map(|column| (accepts(row) != accepts(column)).then_some(0)).collect()).collect();
    steps.stage(
        "The table of pairs",
        [String::new()].into_iter().chain((1..count).map(|state| name(state - 1).into_owned())),
    );
    steps.add(|| {
        let step = Step::new("Round 0 marks each pair in which just one state accepts: ε tells the two apart.");
        pairs().fold(step, |step, (row, column)| {
            step.put(name(row), 0, name(row)).put(name(row), column + 1, marks[row][column].map_or("·", |_| "✗0"))
        })
    });
    for round in 1.. {
        let mut has_marked = false;
        for (row, column) in pairs() {
            budget.spend(1 + dfa.alphabet().len())?;
            if marks[row][column].is_some() {
                continue;
            }
            let leads_to = |symbol| {
                (target(row, symbol).max(target(column, symbol)), target(row, symbol).min(target(column, symbol)))
            };
            let separates = |symbol| {
                marks[leads_to(symbol).0]
                    .get(leads_to(symbol).1)
                    .is_some_and(|mark| mark.is_some_and(|marked| marked < round))
            };
            let found = dfa.alphabet().iter().copied().find(|&symbol| separates(symbol));
            steps.add(|| {
                let (pair, goes) = (format!("{} and {}", name(column), name(row)), |symbol| {
                    format!("{} and {}", name(target(column, symbol)), name(target(row, symbol)))
                });
                let option = |&symbol: &Symbol| {
                    (
                        symbol.to_string(),
                        (!separates(symbol)).then(|| {
                            format!("On {symbol} they go to {}, not a pair marked before round {round}.", goes(symbol))
                        }),
                    )
                };
                let none =
                    ("none".to_owned(), found.map(|_| "One symbol does: follow both states on each.".to_owned()));
                let prompt = format!("Which symbol takes {pair} to a pair marked before round {round}?");
                let step = match found {
                    Some(symbol) => Step::new(format!(
                        "On {symbol}, {pair} go to the marked pair {}, so they are marked too.",
                        goes(symbol)
                    ))
                    .put(name(row), column + 1, format!("✗{round}")),
                    None => Step::new(format!("In round {round}, no symbol takes {pair} to a marked pair.")),
                };
                step.from([name(row), name(column)])
                    .ask(Question {
                        prompt,
                        expected: Expected::Choice(dfa.alphabet().iter().map(option).chain([none]).collect()),
                    })
                    .in_any_order()
            });
            marks[row][column] = found.map(|_| round);
            has_marked |= found.is_some();
        }
        let ending = if has_marked {
            "marked something, so another follows"
        } else {
            "marked nothing, so the unmarked pairs are equivalent"
        };
        steps.add(|| Step::new(format!("Round {round} {ending}.")));
        if !has_marked {
            break;
        }
    }
    Ok(numbered((0..count).map(|row| marks[row].iter().position(Option::is_none).unwrap_or(row))))
}

/// One state for each class.
pub fn merge_classes(dfa: &Nfa, classes: &Classes, steps: &mut Steps) -> Nfa {
    let mut merged =
        Nfa::with_states(dfa.alphabet().clone(), (0..=classes.iter().copied().max().unwrap_or(0)).map(roman).collect());
    let class = |state: StateId| StateId::new(classes[state.index()]);
    dfa.starts().iter().for_each(|&start| merged.add_start(class(start)));
    dfa.accepting_states().for_each(|state| merged.set_accepting(class(state), true));
    dfa.transitions()
        .for_each(|transition| merged.add_move(class(transition.from), transition.label, class(transition.to)));
    begin_table(steps, "Merge each class", &merged.labels());
    steps.add(|| {
        snapshot(
            format!("Each class becomes one state, with the moves of any member: {}.", show_classes(dfa, classes)),
            &merged,
            &merged.labels(),
        )
    });
    merged
}
