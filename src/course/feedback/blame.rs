//! Where a grammar goes wrong: how far a missing word gets, and the rule behind the words it should not derive.

use std::collections::BTreeSet;

use super::mistake::{Clue, Mistake, shown};
use crate::base::{Budget, Limited, phrase};
use crate::context_free::{Derivation, Order, ParseTree, Parser};
use crate::formats::text::Part;
use crate::language::{Model, explain_failed_parse};

const WORDS_PARSED: usize = 60;
const STEPS_SHOWN: usize = 12;

pub fn how_far(mistake: &Mistake, budget: &Budget) -> Limited<Vec<Clue>> {
    let (Model::Grammar(grammar), Some(word)) = (&mistake.answer, mistake.differences.only_right.first()) else {
        return Ok(Vec::new());
    };
    let parser = Parser::new(grammar);
    let parse = parser.parse(word, budget)?;
    let sentence = format!(
        "Why {} is missing: {}",
        shown(word),
        explain_failed_parse(grammar, word, parse.viable, &parse.expected)
    );
    Ok(vec![Clue { sentence, ..Clue::default() }])
}

/// Blames the rule that most of the wrong words use and fewest of the right ones do.
pub fn blamed_rule(mistake: &Mistake, budget: &Budget) -> Limited<Vec<Clue>> {
    let (Model::Grammar(grammar), Some(word)) = (&mistake.answer, mistake.differences.only_left.first()) else {
        return Ok(Vec::new());
    };
    let parser = Parser::new(grammar);
    let rules_of = |word| Ok(parser.parse(word, budget)?.leftmost_rules(budget)?.unwrap_or_default());
    let first = mistake.language.first_words(WORDS_PARSED, word.len() + 8, budget)?;
    let mut uses = vec![[0.0_f64; 2]; grammar.rules.len()];
    for word in first.iter().chain(&mistake.differences.only_left).collect::<BTreeSet<_>>() {
        let is_right = mistake.reference.contains(word, budget)?;
        rules_of(word)?
            .into_iter()
            .collect::<BTreeSet<_>>()
            .iter()
            .for_each(|rule| uses[rule.index()][usize::from(is_right)] += 1.0);
    }
    let suspicion = |[wrong, right]: [f64; 2]| wrong / (wrong + right).sqrt();
    let rules = rules_of(word)?;
    let Some(&rule) =
        rules.iter().max_by(|one, other| suspicion(uses[one.index()]).total_cmp(&suspicion(uses[other.index()])))
    else {
        return Ok(Vec::new());
    };

    let derivation = Derivation::new(ParseTree::from_leftmost(grammar, &rules), Order::Leftmost);
    let mut forms: Vec<String> =
        (0..rules.len().min(STEPS_SHOWN)).map(|step| derivation.show_form(grammar, step)).collect();
    forms.extend((rules.len() > STEPS_SHOWN).then(|| "…".to_owned()));
    forms.push(phrase::shortened(&word.to_string(), 60));
    let [wrong, right] = uses[rule.index()].map(|count| count as usize);
    let sentence = format!(
        "{}. The likeliest culprit is {}: among the first words, it helps to derive {} and {}.",
        forms.join(" ⇒ "),
        grammar.show_rule(grammar.rule(rule)),
        phrase::count(wrong, "wrong one"),
        phrase::count(right, "right one")
    );
    Ok(vec![Clue { sentence, parts: vec![Part::Rule(rule)], ..Clue::default() }])
}
