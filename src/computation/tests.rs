use proptest::prelude::*;

use super::turing::{self, Program, Shift, TapeKind, TuringMachine, TuringMove};
use super::*;
use crate::base::{Budget, Exhausted, Limits, Names, StateId, Steps, Symbol, Word};
use crate::formats::text::print;
use crate::language::Model;
use crate::testing::{brute, for_all, model};

fn device(inline: &str) -> Device {
    let Model::Device(device) = model(inline) else { panic!() };
    device
}

fn steps(max_steps: u64) -> Budget {
    Budget::new(Limits { max_steps, ..Limits::default() }, Default::default())
}

/// Machines over {a, b} with three working states. State 3 accepts.
fn machines(tapes: usize, is_deterministic: bool) -> impl Strategy<Value = TuringMachine> {
    let symbols =
        move || prop::collection::vec(prop::sample::select(['a', 'b', '_'].map(Symbol::from).to_vec()), tapes);
    let shifts =
        prop::collection::vec(prop::sample::select(vec![Shift::Left, Shift::Right, Shift::Right, Shift::Stay]), tapes);
    let rule = (0..3_usize, symbols(), 0..4_usize, symbols(), shifts).prop_map(|(from, reads, to, writes, shifts)| {
        TuringMove { from: StateId::new(from), reads, to: StateId::new(to), writes, shifts }
    });
    (prop::collection::vec(rule, 8 * tapes * tapes..12 * tapes * tapes), 0..3_usize).prop_map(
        move |(mut moves, tape)| {
            let mut seen = std::collections::HashSet::new();
            moves.retain(|rule| !is_deterministic || seen.insert((rule.from, rule.reads.clone())));
            let (alphabet, accepting) = ("ab".chars().map(Symbol::from).collect(), vec![StateId::new(3)]);
            TuringMachine {
                names: Names::Numbered(4),
                alphabet,
                blank: '_'.into(),
                tapes,
                tape: TapeKind::NAMED[tape].1,
                start: StateId::new(0),
                accepting,
                rejecting: Vec::new(),
                moves,
            }
        },
    )
}

fn two_way(machine: TuringMachine) -> TuringMachine {
    TuringMachine { tape: TapeKind::TwoWay, ..machine }
}

/// Wherever the source settles a short word, its simulation, printed and read again, must agree.
fn assert_simulates(source: &TuringMachine, simulation: Device, keeps_output: bool, input: impl Fn(&Word) -> Word) {
    let (program, simulation) = (Program::new(source), device(&format!("tm:{}", print(&Model::Device(simulation)))));
    let runner = simulation.runner();
    for word in brute::all_words(3) {
        let wanted = program.run(&word, &steps(25)).0;
        if matches!(wanted.ending, Ending::Accepts)
            || (matches!(wanted.ending, Ending::Rejects(_)) && source.is_deterministic())
        {
            let found = runner(&input(&word), &steps(2_000_000));
            assert_eq!(found.ending.accepted(), wanted.ending.accepted(), "{word}");
            assert!(!keeps_output || found.result() == wanted.result(), "{word}: {found:?} for {wanted:?}");
        } else {
            assert!(
                matches!(wanted.ending, Ending::Unknown(_))
                    || runner(&input(&word), &steps(3000)).ending != Ending::Accepts,
                "{word}"
            );
        }
    }
}

#[test]
fn tape_simulations_agree_with_their_sources() {
    let budget = Budget::default;
    for_all(25, prop_oneof![machines(1, true), machines(2, true)], |machine| {
        assert_simulates(
            &machine,
            Device::Turing(turing::on_one_tape(&machine, &budget()).unwrap()),
            machine.tape != TapeKind::Bounded,
            Word::clone,
        );
    });
    for_all(40, machines(1, false).prop_map(two_way), |machine| {
        for simulate in [turing::on_one_way_tape, turing::compressed, turing::determinised] {
            assert_simulates(&machine, Device::Turing(simulate(&machine, &budget()).unwrap()), false, Word::clone);
        }
        assert!(turing::determinised(&machine, &budget()).unwrap().is_deterministic());
    });
}

#[test]
fn the_ram_the_code_and_the_universal_machine_agree_with_their_sources() {
    let universal = device(concat!("tm:", include_str!("../../docs/examples/universal.tm")));
    for_all(40, machines(1, true).prop_map(two_way), |machine| {
        let numbers = |word: &Word| {
            word.iter().map(|&letter| Symbol::from(if letter == 'a'.into() { '1' } else { '2' })).collect()
        };
        assert_simulates(&machine, Device::Ram(turing::machine_to_ram(&machine).0), false, numbers);
        let (code, bits) = (turing::encode(&machine, &mut Steps::off(), &Budget::default()).unwrap(), |word: &Word| {
            turing::encode_word(&machine, word).unwrap()
        });
        assert_simulates(&machine, Device::Turing(turing::decode(&code, &mut Steps::off()).unwrap()), false, bits);
        assert_simulates(&machine, universal.clone(), false, |word| [&code[..], &bits(word)].concat().into());
    });
}

#[test]
fn grammars_and_machines_turn_into_each_other() {
    let budget = Budget::default();
    let blocks = device(
        "tm:alphabet: a b; s _ -> y _ S; s a -> r _ R; r a -> r a R; r b -> r b R; r _ -> e _ L; e b -> l _ L; l a -> l a L; l b -> l b L; l _ -> s _ R",
    );
    let Device::Turing(machine) = &blocks else { panic!() };
    let grammar = device(&format!(
        "unrestricted:{}",
        print(&Model::Device(Device::Rewriting(turing::machine_to_grammar(machine, &budget).unwrap())))
    ));
    (0..=4).for_each(|length| {
        assert_eq!(grammar.census(length, &budget).unwrap().members, blocks.census(length, &budget).unwrap().members)
    });
    for text in ["S -> aSB | ab; bB -> bb; aB -> Ba", "S -> aXb | bS; aX -> a; Xb -> Xbb"] {
        let source = device(&format!("unrestricted:{text}"));
        let Device::Rewriting(grammar) = &source else { panic!() };
        let machine = Program::new(&turing::grammar_to_machine(grammar, &budget).unwrap());
        for word in brute::all_words(4) {
            let is_derived = source.census(word.len(), &budget).unwrap().members.contains(&word);
            assert_eq!(machine.run(&word, &steps(20_000)).0.ending == Ending::Accepts, is_derived, "{text} on {word}");
        }
    }
}

#[test]
fn reductions_keep_the_answer_and_carry_the_solution() {
    for_all(30, (machines(1, false).prop_map(two_way), "[ab]{0,2}", 0..4_usize), |(machine, word, bound)| {
        let (formula, solution) =
            cook_levin(&machine, &word.as_str().into(), bound, &mut Steps::off(), &Budget::default()).unwrap();
        assert_eq!(formula.solve(&Budget::default()).unwrap().is_some(), solution.is_some());
        assert!(solution.is_none_or(|solution| formula.check(&solution) == Ending::Accepts));
    });
    let has_solution = |device: Device, length| !device.census(length, &Budget::default()).unwrap().members.is_empty();
    for_all(60, prop::collection::vec("!?[xy](\\|!?[xy])?", 1..5), |clauses| {
        let Device::Formula(formula) = device(&format!("formula:{}", clauses.join("\n"))) else { panic!() };
        let (graph, solution) = formula_to_independent_set(&formula, &mut Steps::off(), &Budget::default()).unwrap();
        assert!(solution.as_ref().is_none_or(|solution| graph.check(solution) == Ending::Accepts));
        assert_eq!(
            [
                has_solution(Device::Network(graph), clauses.len()),
                has_solution(Device::Formula(formula.clone()), formula.names.len())
            ],
            [solution.is_some(); 2]
        );
    });
    for_all(40, prop::sample::subsequence(vec!["a-b", "a-c", "a-d", "b-c", "b-d", "c-d"], 2..6), |edges| {
        let Device::Network(graph) = device(&format!("graph:vertices: a b c d; {}", edges.join(", "))) else {
            panic!()
        };
        let (distances, solution) = circuit_to_tour(&graph, &mut Steps::off(), &Budget::default()).unwrap();
        assert!(solution.as_ref().is_none_or(|solution| distances.check(solution) == Ending::Accepts));
        assert_eq!([graph, distances].map(|graph| has_solution(Device::Network(graph), 4)), [solution.is_some(); 2]);
    });
}

#[test]
fn rejecting_looping_and_running_on_are_told_apart() {
    let machine = device("tm:accept: y; p a -> q a R; q _ -> p _ L; p b -> r b R; r _ -> r _ R");
    let endings = ["", "a", "b"].map(|word| machine.runner()(&Word::from(word), &steps(1000)).ending);
    assert_eq!(
        endings,
        [Ending::Rejects("p has no move on _.".to_owned()), Ending::Loops, Ending::Unknown(Exhausted::Steps(1000))]
    );
    assert_eq!(device("ram:L: JUMP L").runner()(&[], &steps(1000)).ending, Ending::Loops);
    assert_eq!(
        device("ram:LOAD =2\nL: MUL 0\nJUMP L").runner()(&[], &steps(1000)).ending,
        Ending::Unknown(Exhausted::Number)
    );
}

#[test]
fn any_step_of_a_long_run_can_be_looked_at() {
    let counter = device("ram:L: ADD =1\nJUMP L").film(&Word::default(), &steps(1_000_000)).unwrap();
    for step in [1_000_000, 999_999, 131_073, 2] {
        assert_eq!(counter.frame(step).strips[1].cells, [format!("acc={}", step.div_ceil(2))]);
    }
    assert_eq!(counter.first_in(600_000..1_000_000, &[1], &Budget::default()), Ok(Some(600_001)));
}

#[test]
fn one_tape_pays_a_quadratic_price() {
    let Device::Turing(two_tapes) = device(concat!("tm:", include_str!("../../docs/examples/mirror.tm"))) else {
        panic!()
    };
    let one_tape = turing::on_one_tape(&two_tapes, &Budget::default()).unwrap();
    let classes = [two_tapes, one_tape].map(|machine| {
        Costs::of(&Device::Turing(machine), Costs::USUAL_LENGTH, &Budget::default()).unwrap().time_class()
    });
    assert_eq!(classes, [Some("n"), Some("n²")]);
}

#[test]
fn mealy_and_moore_machines_are_compared_exactly() {
    let texts = [
        "mealy:p a/1 -> q; q a/0 -> p",
        "moore:output: e/0, o/1; e a -> o; o a -> e",
        "mealy:p a/1 -> q; q a/0 -> r; r a/1 -> r",
    ];
    let [mealy, moore, other] =
        texts.map(|text| if let Device::Transducer(machine) = device(text) { machine } else { panic!() });
    assert_eq!(mealy.first_difference(&moore, &Budget::default()), Ok(None));
    assert_eq!(mealy.first_difference(&other, &Budget::default()), Ok(Some("aaaa".into())));
}
