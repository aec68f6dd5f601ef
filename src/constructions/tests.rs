//! Every construction against the definition of what it should give.

use std::collections::BTreeSet;

use proptest::prelude::*;

use super::table::{CONSTRUCTIONS, Construction, Needs};
use super::work::{Operands, Outcome, Refusal};
use crate::base::{Board, Budget, Steps, Symbol, Word};
use crate::context_free::constructions::has_left_recursion;
use crate::context_free::{Acceptance, Form};
use crate::course::judge;
use crate::formats::text::{Context, print, read};
use crate::language::{Language, Model};
use crate::testing::{brute, for_all, generate, model};

const LENGTH: usize = 4;

fn any_model() -> impl Strategy<Value = Model> {
    prop_oneof![
        3 => generate::nfa_up_to(4).prop_map(super::work::as_model),
        1 => generate::regex().prop_map(|regex| Model::Regex(regex, generate::alphabet())),
        3 => generate::grammar().prop_map(Model::Grammar),
        1 => generate::pda().prop_map(Model::Pda),
    ]
}

/// Membership itself is held against brute force where it is defined.
fn words(model: &Model, length: usize) -> BTreeSet<Word> {
    let (budget, language) = (Budget::default(), Language::of(model, &Budget::default()).unwrap());
    brute::all_words(length).into_iter().filter(|word| language.contains(word, &budget).unwrap()).collect()
}

fn is_shuffle(word: &[Symbol], left: &BTreeSet<Word>, right: &BTreeSet<Word>) -> bool {
    let part = |mask: usize| {
        word.iter().enumerate().filter(|(place, _)| mask >> place & 1 == 1).map(|(_, &letter)| letter).collect::<Word>()
    };
    (0..1 << word.len()).any(|mask| left.contains(&part(mask)) && right.contains(&part(!mask)))
}

fn is_plus(word: &[Symbol], words: &BTreeSet<Word>) -> bool {
    words.contains(&word.into())
        || (1..word.len()).any(|cut| words.contains(&word[..cut].into()) && is_plus(&word[cut..], words))
}

/// a ↦ ab, b ↦ b.
fn image(word: &[Symbol]) -> Word {
    Word::from(word).text().replace('a', "ab").as_str().into()
}

/// Whether the word belongs to the result. `None` where a longer word of an operand might still show that it does.
fn belongs(name: &str, word: &Word, left: &BTreeSet<Word>, right: &BTreeSet<Word>) -> Option<bool> {
    let joined = |front: &[Symbol], back: &[Symbol]| Word::from([front, back].concat());
    let mut cuts = (0..=word.len()).map(|cut| word.split_at(cut));
    Some(match name.trim_end_matches("-direct").trim_end_matches("-product") {
        "complement" => !left.contains(word),
        "union" => left.contains(word) || right.contains(word),
        "intersect" => left.contains(word) && right.contains(word),
        "difference" => left.contains(word) && !right.contains(word),
        "concat" => cuts.any(|(front, back)| left.contains(&front.into()) && right.contains(&back.into())),
        "star" => word.is_empty() || is_plus(word, left),
        "plus" => is_plus(word, left),
        "reverse" => left.contains(&word.reversed()),
        "rotate" => cuts.any(|(front, back)| left.contains(&joined(back, front))),
        "shuffle" => is_shuffle(word, left, right),
        "substitute" => left.iter().any(|source| image(source) == *word),
        "preimage" => left.contains(&image(word)),
        "left-quotient" => return left.iter().any(|front| right.contains(&joined(front, word))).then_some(true),
        "right-quotient" => return right.iter().any(|back| left.contains(&joined(word, back))).then_some(true),
        other if other.starts_with("equivalence") => left.contains(word) != right.contains(word),
        _ => left.contains(word),
    })
}

fn has_promised_form(name: &str, result: &Model) -> bool {
    let nfa = result.automaton();
    match (name, result) {
        ("determinize" | "power-set" | "minimize" | "minimize-pairs" | "quotients" | "complement", Model::Dfa(dfa)) => {
            dfa.is_complete()
        }
        ("determinize" | "power-set" | "minimize" | "minimize-pairs" | "quotients" | "complement", _) => false,
        ("complete", _) => nfa.unwrap().missing_move().is_none(),
        ("trim", _) => nfa.is_some_and(|nfa| nfa.state_count() == 1 || !nfa.useful().contains(&false)),
        ("remove-epsilon", Model::Grammar(grammar)) => grammar.forms().contains(&Form::EpsilonFree),
        ("remove-left-recursion", Model::Grammar(grammar)) => !has_left_recursion(grammar),
        ("reduce" | "remove-unit" | "cnf" | "gnf" | "to-regular", Model::Grammar(grammar)) => {
            let forms = [
                ("reduce", Form::Reduced),
                ("remove-unit", Form::UnitFree),
                ("cnf", Form::Cnf),
                ("gnf", Form::Gnf),
                ("to-regular", Form::Regular),
            ];
            forms.iter().any(|(known, form)| *known == name && grammar.forms().contains(form))
        }
        ("to-final-state", Model::Pda(pda)) => pda.acceptance == Acceptance::FinalState,
        ("to-empty-stack", Model::Pda(pda)) => pda.acceptance == Acceptance::EmptyStack,
        _ if name == "remove-epsilon" || name.ends_with("-direct") => !nfa.unwrap().has_epsilon_moves(),
        _ => name.strip_prefix("to-").is_none_or(|kind| kind.starts_with(result.kind().name())),
    }
}

/// Takes the last open step each time, answering as the model answer does.
fn assert_can_be_done_in_another_order(outcome: &Outcome) {
    for stage in &outcome.stages {
        let (mut board, mut remaining): (_, Vec<_>) = (Board::default(), stage.steps.iter().take(40).collect());
        while !remaining.is_empty() {
            let step = remaining.remove(board.open(remaining.iter().copied()).pop().expect("a step is open"));
            board.apply(stage, step);
            if let Some(question) = &step.question {
                assert_eq!(judge(question, &question.model_answer(), &Budget::default()), Ok(()), "{question:?}");
                assert!(judge(question, "§", &Budget::default()).is_err(), "{question:?}");
            }
        }
    }
}

fn check(construction: &Construction, first: Model, second: Model) {
    let (name, budget) = (construction.name, Budget::default());
    let (left, right) =
        (words(&first, 2 * LENGTH), words(&second, if construction.needs == Needs::Document { 2 * LENGTH } else { 0 }));
    let sample = left.iter().take(3).next_back().cloned().unwrap_or("ab".into());
    let second = if construction.needs == Needs::Word { Model::Word(sample.clone()) } else { second };
    let map = [('a', "ab"), ('b', "b")].map(|(letter, word)| (letter.into(), Model::Word(word.into()))).into();
    let operands = Operands { bound: Some(4), first, second: Some(second), map };
    let outcome = match construction.apply(&operands, Steps::on(Vec::new()), &budget) {
        Err(Refusal::Impossible(_))
            if !operands.first.is_finite_state()
                || !operands.second.as_ref().unwrap().is_finite_state()
                || left.is_empty() =>
        {
            return;
        }
        outcome => outcome.unwrap(),
    };
    assert_eq!(
        construction.apply(&operands, Steps::off(), &budget).unwrap().model,
        outcome.model,
        "{name} depends on being told"
    );
    let text = print(&outcome.model);
    let reread =
        read(&text, &Context::default()).document.unwrap_or_else(|errors| panic!("{name}:\n{text}{errors:?}")).model;
    assert!(has_promised_form(name, &reread), "{name}:\n{text}");
    let found = words(&reread, LENGTH);
    for word in brute::all_words(LENGTH) {
        assert!(
            belongs(name, &word, &left, &right).is_none_or(|belongs| belongs == found.contains(&word)),
            "{name} on {word}:\n{text}"
        );
    }
    assert!(name != "cyk" || outcome.conclusion.as_ref().unwrap().contains("not") != left.contains(&sample));
    assert_can_be_done_in_another_order(&outcome);
}

#[test]
fn every_construction_gives_the_right_language_in_the_promised_form_and_prints_it() {
    for construction in CONSTRUCTIONS
        .iter()
        .take_while(|construction| construction.name != "edit-table")
        .filter(|construction| !["power-set", "ambiguity"].contains(&construction.name))
    {
        for_all(60, (any_model(), any_model()), |(first, second)| check(construction, first, second));
    }
    for_all(60, generate::nfa(), |nfa| {
        check(Construction::named("power-set").unwrap(), Model::Nfa(nfa), model("word:"))
    });
}

#[test]
fn the_other_constructions_print_a_result_and_can_be_done_by_the_learner() {
    let machine = "tm:alphabet: a b; p a -> p b R; p _ -> y _ S";
    for construction in CONSTRUCTIONS.iter().skip_while(|construction| construction.name != "edit-table") {
        let sources =
            [machine, "word:11101010010100111", "regex:a*b", "formula:(x | !y) & y", "graph:a - b, b - c, c - a"]
                .map(model);
        let first = sources.into_iter().find(construction.suits).unwrap();
        let operands = Operands { second: Some(model("word:aa")), bound: Some(3), ..first.into() };
        let outcome = construction.apply(&operands, Steps::on(Vec::new()), &Budget::default()).unwrap();
        let text = print(&outcome.model);
        assert_eq!(
            read(&text, &Context::default()).document.map(|document| document.model.kind()),
            Ok(outcome.model.kind()),
            "{text}"
        );
        assert_can_be_done_in_another_order(&outcome);
    }
}

#[test]
fn a_quotient_by_short_words_has_no_word_too_many() {
    let short = prop_oneof![
        Just(model("regex:a + ba + ε")),
        Just(model("word:ab")),
        Just(model("grammar:S -> AA; A -> a | b"))
    ];
    for_all(100, (any_model(), short), |(whole, divisor)| {
        let (long, cuts) = (words(&whole, LENGTH + 2), words(&divisor, 2));
        for (name, first, second, left, right) in
            [("left-quotient", &divisor, &whole, &cuts, &long), ("right-quotient", &whole, &divisor, &long, &cuts)]
        {
            let operands = Operands { second: Some(second.clone()), ..first.clone().into() };
            let result =
                Construction::named(name).unwrap().apply(&operands, Steps::off(), &Budget::default()).unwrap().model;
            assert_eq!(
                words(&result, LENGTH),
                brute::all_words(LENGTH)
                    .into_iter()
                    .filter(|word| belongs(name, word, left, right).is_some())
                    .collect()
            );
        }
    });
}

#[test]
fn normal_forms_stay_small_where_the_naive_methods_explode() {
    let nullable = format!("grammar:S -> {}; A -> a | ε", "A".repeat(60));
    let tangled = (0..8)
        .map(|n| format!("N{n} -> N{} N{} | N{} a | b", (n + 1) % 8, (n + 3) % 8, (n + 5) % 8))
        .collect::<Vec<_>>()
        .join("\n");
    for (name, text) in [
        ("cnf", nullable),
        ("gnf", format!("grammar:{tangled}")),
        ("remove-left-recursion", format!("grammar:{tangled}")),
    ] {
        let result = Construction::named(name)
            .unwrap()
            .apply(&model(&text).into(), Steps::off(), &Budget::default())
            .unwrap()
            .model;
        assert!(
            matches!(&result, Model::Grammar(grammar) if grammar.rules.len() < 4000)
                && has_promised_form(name, &result),
            "{name}"
        );
        assert_eq!(words(&result, 5), words(&model(&text), 5));
    }
}

#[test]
fn what_a_class_is_not_closed_under_is_refused_with_the_reason() {
    let operands = Operands { second: Some(model("grammar:S -> bSa | a")), ..model("grammar:S -> aSb | ε").into() };
    for name in ["complement", "intersect", "difference", "shuffle", "left-quotient"] {
        let refusal =
            Construction::named(name).unwrap().apply(&operands, Steps::off(), &Budget::default()).unwrap_err();
        assert!(refusal.to_string().contains("not closed under"), "{refusal}");
    }
}
