//! The operations that act on a grammar's rules directly.

use super::telling::{begin_rules, rules_step, snapshot};
use crate::base::{Alphabet, Budget, Limited, Steps, Symbol};
use crate::context_free::grammar::{Grammar, Item, Nonterminal, Rule};

#[derive(Clone, Copy)]
pub enum Operation<'a> {
    Union(&'a Grammar),
    Concat(&'a Grammar),
    Star,
    Plus,
}

/// Puts a new start symbol over one grammar or two.
pub fn combine(grammar: &Grammar, operation: Operation, steps: &mut Steps) -> Grammar {
    let mut result = grammar.clone();
    let first = Item::Nonterminal(grammar.start);
    let second = match operation {
        Operation::Union(other) | Operation::Concat(other) => Item::Nonterminal(result.absorb(other)),
        Operation::Star | Operation::Plus => first,
    };
    begin_rules(steps, "A new start symbol");
    steps.add(|| snapshot("Keep all the rules. A name that both grammars use gets a prime in the second.", &result));
    result.start = result.add_nonterminal("S");
    let own = Item::Nonterminal(result.start);
    let (rights, rule) = match operation {
        Operation::Union(_) => (vec![vec![first], vec![second]], "derives either old start"),
        Operation::Concat(_) => (vec![vec![first, second]], "derives the first start and then the second"),
        Operation::Star => (vec![vec![first, own], Vec::new()], "derives the old start followed by itself, or ε"),
        Operation::Plus => {
            (vec![vec![first, own], vec![first]], "derives the old start followed by itself, or the old start alone")
        }
    };
    rights.into_iter().for_each(|right| result.add_rule(result.start, right));
    steps.add(|| {
        rules_step(format!("The new start {rule}."), &result, result.start, Some(result.start), |_| {
            format!("the new start {rule}")
        })
    });
    result
}

/// Tells a grammar in which every nonterminal's rules come about by one rule.
fn tell_rows(result: &Grammar, lefts: impl Iterator<Item = Nonterminal>, rule: &str, steps: &mut Steps) {
    for left in lefts {
        steps.add(|| {
            rules_step(format!("For {}: {rule}.", result.name(left)), result, left, None, |_| rule.to_owned())
                .in_any_order()
        });
    }
}

pub fn reverse(grammar: &Grammar, steps: &mut Steps) -> Grammar {
    let result = grammar.reversed();
    begin_rules(steps, "Reversal");
    tell_rows(&result, result.nonterminals(), "write each right side backwards", steps);
    result
}

/// Replaces each letter that has an image by that image's word, or by its start symbol.
pub fn substitute(
    grammar: &Grammar,
    images: &[(Symbol, Grammar)],
    steps: &mut Steps,
    budget: &Budget,
) -> Limited<Grammar> {
    let kept: Alphabet =
        grammar.alphabet.iter().copied().filter(|letter| images.iter().all(|(symbol, _)| symbol != letter)).collect();
    let mut result = Grammar { alphabet: kept, ..grammar.with_rules([]) };
    let mut replacement = |(symbol, image): &(Symbol, Grammar)| match &image.rules[..] {
        [only] if only.left == image.start && only.nonterminals().next().is_none() => {
            (Item::Terminal(*symbol), only.right.clone())
        }
        _ => (Item::Terminal(*symbol), vec![Item::Nonterminal(result.absorb(image))]),
    };
    let replacements: rustc_hash::FxHashMap<Item, Vec<Item>> = images.iter().map(&mut replacement).collect();
    for rule in &grammar.rules {
        let right: Vec<Item> = rule
            .right
            .iter()
            .flat_map(|item| replacements.get(item).map_or(std::slice::from_ref(item), Vec::as_slice))
            .copied()
            .collect();
        budget.spend(16 * right.len())?;
        result.add_rule(rule.left, right);
    }
    let result = result.with_rules(result.rules.iter().cloned());
    begin_rules(steps, "Substitution");
    tell_rows(
        &result,
        grammar.nonterminals(),
        "put each letter's image, or the start symbol of its image, in its place",
        steps,
    );
    steps.add(|| snapshot("The images' own rules, if they have any, are added.", &result));
    Ok(result)
}

/// {vu : uv in the language}. The tree is turned inside out along the path to the first letter of v.
pub fn rotate(grammar: &Grammar, steps: &mut Steps, budget: &Budget) -> Limited<Grammar> {
    let mut result = grammar.clone();
    let outside: Vec<Nonterminal> = grammar
        .names
        .iter()
        .map(|name| result.add_nonterminal(&format!("<around {}>", name.trim_matches(['<', '>']))))
        .collect();
    result.start = result.add_nonterminal("S");
    result.add_rule(result.start, vec![Item::Nonterminal(grammar.start)]);
    result.add_rule(outside[grammar.start.index()], Vec::new());
    for Rule { left, right } in &grammar.rules {
        for (place, item) in right.iter().enumerate() {
            budget.spend(16 * right.len())?;
            let (owner, from) =
                item.nonterminal().map_or((result.start, place), |inner| (outside[inner.index()], place + 1));
            result.add_rule(
                owner,
                [&right[from..], &[Item::Nonterminal(outside[left.index()])], &right[..place]].concat(),
            );
        }
    }
    let result = result.with_rules(result.rules.iter().cloned());
    begin_rules(steps, "Rotation");
    steps.add(|| {
        snapshot(
            "Keep the rules. For each A, <around A> will derive what follows A in a form, and then what precedes it.",
            grammar,
        )
    });
    tell_rows(
        &result,
        outside.iter().copied(),
        "a rule B → αAβ gives the right side β <around B> α, and the old start also has ε",
        steps,
    );
    tell_rows(
        &result,
        [result.start].into_iter(),
        "take the old start, and for each rule B → αaβ the right side a β <around B> α",
        steps,
    );
    Ok(result)
}
