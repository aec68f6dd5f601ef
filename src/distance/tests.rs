use num_rational::Ratio;
use proptest::prelude::*;

use super::words::{align_words, table};
use super::*;
use crate::base::{Budget, Symbol, Word};
use crate::computation::Device;
use crate::language::{Language, Model};
use crate::testing::{for_all, generate, model};

/// The definition, by recursion on the first letters.
fn naive(left: &[Symbol], right: &[Symbol], metric: &Metric) -> Option<Ratio<i128>> {
    let rules: Vec<(Word, Word, Ratio<i128>)> = match metric {
        Metric::Custom(own) => own
            .moves
            .iter()
            .map(|rule| {
                (
                    rule.input.clone(),
                    rule.output.clone(),
                    Ratio::new((*rule.cost.numer()).into(), (*rule.cost.denom()).into()),
                )
            })
            .collect(),
        Metric::Hamming => rules("a/a b/b", "a/b b/a"),
        Metric::Indel => rules("a/a b/b", "a/ b/ /a /b"),
        Metric::Edit => rules("a/a b/b", "a/b b/a a/ b/ /a /b"),
        Metric::Damerau => rules("a/a b/b", "a/b b/a a/ b/ /a /b ab/ba ba/ab"),
    };
    let after = |(from, to, cost): &(Word, Word, Ratio<i128>)| {
        Some(naive(left.strip_prefix(&from[..])?, right.strip_prefix(&to[..])?, metric)? + cost)
    };
    if left.is_empty() && right.is_empty() { Some(0.into()) } else { rules.iter().filter_map(after).min() }
}

fn rules(free: &str, paid: &str) -> Vec<(Word, Word, Ratio<i128>)> {
    let priced = |(list, cost): (&str, i128)| {
        list.split(' ')
            .filter_map(|rule| rule.split_once('/'))
            .map(|(from, to)| (from.into(), to.into(), cost.into()))
            .collect::<Vec<_>>()
    };
    [(free, 0), (paid, 1)].into_iter().flat_map(priced).collect()
}

fn metrics() -> Vec<Metric> {
    let Model::Device(Device::Transducer(own)) = model(
        "transducer:accept: q; q a/b -> q : -1/2; q b/ε -> q : 0.25; q ε/a -> q : 2; q ab/b -> q : -3; q b/b -> q",
    ) else {
        panic!()
    };
    Metric::BUILT_IN.into_iter().chain([Metric::Custom(own)]).collect()
}

fn finite(words: &[Word], as_grammar: bool) -> Operand {
    let text = format!("grammar:terminals: a b; S -> {}", crate::base::phrase::join(words, " | "));
    let (Model::Grammar(grammar), budget) = (model(&text), Budget::default()) else { panic!() };
    match as_grammar {
        true => Operand::ContextFree(crate::context_free::BinaryGrammar::new(&grammar), grammar.alphabet),
        false => Operand::of(&Model::Grammar(grammar), &budget).unwrap(),
    }
}

#[test]
fn finite_languages_agree_with_brute_force() {
    let words = || prop::collection::vec("[ab]{0,4}".prop_map(|text| Word::from(text.as_str())), 1..4);
    for_all(150, (words(), words(), 0..3), |(left, right, shape)| {
        let (operands, budget) = ([finite(&left, shape == 1), finite(&right, shape == 2)], Budget::default());
        let pairs = || left.iter().flat_map(|one| right.iter().map(move |other| (one, other)));
        for metric in metrics() {
            let least = pairs().filter_map(|(one, other)| naive(one, other, &metric)).min();
            let found = distance(operands.each_ref(), &metric, &budget).unwrap();
            assert_eq!(found.value(), least.map_or("inf".to_owned(), |least| least.to_string()), "{}", metric.name());
            if let Some([one, other]) = found.alignment().map(|found| [found.word(0), found.word(1)]) {
                assert!(left.contains(&one) && right.contains(&other) && naive(&one, &other, &metric) == least);
            }
        }
        let delta = |(one, other): (&Word, &Word)| {
            Ratio::from(1) - naive(one, other, &Metric::Indel).unwrap() / (one.len() + other.len()).max(1) as i128
        };
        let found = similarity(operands.each_ref(), None, &budget).unwrap();
        let alignment = found.alignment.as_ref().unwrap();
        assert!(
            found.is_attained()
                && Some(found.value) == pairs().map(delta).max()
                && found.value == delta((&alignment.word(0), &alignment.word(1)))
        );
    });
}

#[test]
fn cycles_stay_within_the_languages_and_no_short_words_do_better() {
    for_all(150, (generate::nfa(), generate::grammar()), |(nfa, grammar)| {
        let (languages, budget) = ([Language::Regular(nfa), Language::of_grammar(grammar)], Budget::default());
        let operands = languages.each_ref().map(|language| Operand::of_language(language, &budget).unwrap());
        let exact = similarity(operands.each_ref(), None, &budget).unwrap();
        let rough = similarity(operands.each_ref(), Some(Ratio::new(1, 10)), &budget).unwrap();
        assert!(rough.value <= exact.value && exact.value <= rough.value + Ratio::new(1, 10));
        let negative = distance(operands.each_ref(), &metrics()[4], &budget).unwrap();
        for alignment in exact.alignment.iter().chain(negative.alignment()) {
            let stretches = || alignment.0.chunk_by(|one, next| one.is_repeated == next.is_repeated);
            let without = Alignment(stretches().filter(|stretch| !stretch[0].is_repeated).flatten().copied().collect());
            let thrice = Alignment(
                stretches().flat_map(|stretch| stretch.repeat(if stretch[0].is_repeated { 3 } else { 1 })).collect(),
            );
            for (pumped, side) in [(&without, 0), (&without, 1), (&thrice, 0), (&thrice, 1)] {
                assert!(languages[side].contains(&pumped.word(side), &budget).unwrap(), "{alignment:?}");
            }
        }
        let [left, right] = languages.each_ref().map(|language| language.first_words(8, 8, &budget).unwrap());
        for (one, other) in left.iter().flat_map(|one| right.iter().map(move |other| (one, other))) {
            assert!(
                similarity([&Operand::of_word(one), &Operand::of_word(other)], None, &budget).unwrap().value
                    <= exact.value
            );
        }
    });
}

#[test]
fn long_words_are_aligned_at_the_cost_that_the_table_gives() {
    for_all(60, ("[abc]{0,300}", "[abd]{0,300}", any::<bool>()), |(left, right, may_replace)| {
        let (left, right) = (Word::from(left.as_str()), Word::from(right.as_str()));
        let found = align_words(&left, &right, may_replace, &Budget::default()).unwrap();
        assert_eq!(found.cost() as usize, table(&left, &right, may_replace)[left.len()][right.len()]);
        assert!(found.0.iter().all(|column| column.cost == i64::from(!column.is_match())));
        assert_eq!([found.word(0), found.word(1)], [left, right]);
    });
}
