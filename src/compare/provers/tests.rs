//! No prover may prove a claim that brute force refutes. Correct grammars, PDAs and descriptions are mutated, and each
//! prover is called directly: without the refuter, and with its test filter weakened so that false lemmas get through.

use std::collections::BTreeSet;

use super::bounded::{self, Decision};
use super::lemmas::{self, EFFORTS};
use super::{counter, matching};
use crate::base::{Budget, Limited, Random, Word};
use crate::formats::text::{Context, read, split_kind};
use crate::language::{Language, Model};
use crate::set_builder::contains;
use crate::testing::{brute, model};

const WORK: u64 = 300_000;

const DESCRIPTIONS: &[(&str, &str)] = &[
    ("lang:{a^n b^m | 1 <= n <= m <= 2n}", "grammar:S -> ab | abb | aSb | aSbb"),
    ("lang:{a^n b^m a^n | n >= 0 and m >= 0}", "grammar:S -> aSa | T; T -> bT | ε"),
    ("lang:{(ab)^n a^m | n = m + 1 or m = 0}", "grammar:S -> T | U; T -> abTa | ab; U -> abU | ε"),
    ("lang:{w c w^R | w in {a,b}* and |w|_a mod 2 = 0}", "grammar:S -> aTa | bSb | c; T -> aSa | bTb"),
    ("lang:{w in {a,b}* | |w|_a = 2 |w|_b}", "grammar:S -> SS | aaSb | bSaa | aSbSa | ε"),
    ("lang:{w in {a,b}* | |w|_a > |w|_b + 0}", "grammar:S -> TaT; T -> TT | aTb | bTa | a | ε"),
    (
        "lang:{a^i b^j | i != j} ∪ {b^k a^k | k >= 1}",
        "grammar:S -> T | U; T -> aTb | A | B; A -> aA | a; B -> bB | b; U -> bUa | ba",
    ),
];

/// Pairs of equal languages, as text.
fn pairs() -> Vec<(String, String)> {
    let suite: serde_json::Value = toml::from_str(include_str!("../../../tests/cases/proofs.toml")).unwrap();
    let cases = suite["case"]
        .as_array()
        .unwrap()
        .iter()
        .filter_map(|case| Some((case["doc"].as_str()?, case["equals"].as_str()?)));
    cases.chain(DESCRIPTIONS.iter().copied()).map(|(one, other)| (one.to_owned(), other.to_owned())).collect()
}

/// Deletes, doubles, replaces or swaps characters, mostly with others of the text, until it can be read again.
fn mutant(inline: &str, random: &mut Random) -> Model {
    let (kind, text) = split_kind(inline).unwrap();
    loop {
        let mut characters: Vec<char> = text.chars().collect();
        for _ in 0..=random.below(2) {
            let place = random.below(characters.len() - 1);
            let like: Vec<char> = text
                .chars()
                .chain("012<>".chars().filter(|_| text.contains('{')))
                .filter(|other| other.is_alphanumeric() == characters[place].is_alphanumeric())
                .collect();
            match random.below(4) {
                0 => _ = characters.remove(place),
                1 => characters.insert(place, *random.pick(&like).unwrap()),
                2 => characters[place] = *random.pick(&like).unwrap(),
                _ => characters.swap(place, place + 1),
            }
        }
        let document = read(&characters.iter().collect::<String>(), &Context::of_kind(kind)).document;
        if let Some(document) =
            document.ok().filter(|document| document.model.alphabet().len() <= model(inline).alphabet().len())
        {
            return document.model;
        }
    }
}

/// The words of up to some length, by the definition of each kind, or `None` if that cannot be told.
fn short_words(model: &Model, length: usize) -> Option<BTreeSet<Word>> {
    let all = || brute::words_over(&model.alphabet(), length).into_iter();
    let members = |is_member: &dyn Fn(&Word) -> Option<bool>| {
        all().map(|word| Some(is_member(&word)?.then_some(word))).collect::<Option<Vec<_>>>()
    };
    match model {
        Model::Grammar(grammar) => Some(brute::grammar_words(grammar, length).into_iter().collect()),
        Model::Lang(description) => {
            Some(members(&|word| contains(description, word, &Budget::default()).ok())?.into_iter().flatten().collect())
        }
        _ => Language::of(model, &Budget::default())
            .ok()?
            .first_words(usize::MAX, length, &Budget::default())
            .ok()
            .map(BTreeSet::from_iter),
    }
}

fn try_mutants(count: usize) {
    let (pairs, mut random) = (pairs(), Random::seeded(count as u64));
    let (mut refuted, mut true_proofs) = (0, 0);
    while refuted < count {
        let (one, other) = random.pick(&pairs).unwrap();
        let (changed, kept) = if random.below(2) == 0 { (one, other) } else { (other, one) };
        let models = [mutant(changed, &mut random), model(kept)];
        let length = if models[1].alphabet().len() <= 2 { 7 } else { 5 };
        let Some((left, right)) =
            short_words(&models[0], length).zip(short_words(&models[1], length)).filter(|(left, right)| left != right)
        else {
            continue;
        };
        refuted += 1;
        let budget = Budget::default();
        let proves = |prover: &dyn Fn(&Budget) -> Limited<bool>| budget.attempt(WORK, prover).unwrap() == Some(true);
        let languages = models.each_ref().map(|model| Language::of(model, &budget).unwrap());
        assert!(
            !proves(&|budget| Ok(matches!(bounded::decide(languages.each_ref(), budget)?, Decision::Equal))),
            "bounded: {models:?}"
        );
        let [Some(first), Some(second)] = languages.each_ref().map(|language| language.grammar(&budget).unwrap())
        else {
            continue;
        };
        assert!(!proves(&|budget| matching::proves_equal(&first, &second, budget)), "matching: {models:?}");
        for (inner, outer, inner_words, outer_words) in
            [(&first, &second, &left, &right), (&second, &first, &right, &left)]
        {
            let (test_length, effort) = (1 + random.below(4), *random.pick(&EFFORTS).unwrap());
            let by_counter = proves(&|budget| counter::proves_inclusion(inner, outer, test_length, budget));
            let by_lemmas = proves(&|budget| lemmas::proves_inclusion(inner, outer, effort, test_length, budget));
            let holds = inner_words.difference(outer_words).all(|word| word.is_empty());
            assert!(
                holds || !(by_counter || by_lemmas),
                "counter {by_counter}, lemmas {by_lemmas}: {inner:?} in {outer:?}"
            );
            true_proofs += usize::from(by_counter) + usize::from(by_lemmas);
        }
    }
    // The weakened provers must still be able to say yes, or this would test nothing.
    assert!(true_proofs > count / 10, "{true_proofs}");
}

#[test]
fn no_false_proof_in_500_mutants() {
    try_mutants(500);
}

#[test]
#[ignore = "takes minutes; run with --release -- --ignored"]
fn no_false_proof_in_20_000_mutants() {
    try_mutants(20_000);
}
