//! Removing useless symbols, ε-rules and unit rules.

use super::telling::{begin_rules, rules_step, snapshot, with_rules};
use crate::base::{Budget, Joining, Limited, Step, Steps, graph, phrase};
use crate::context_free::grammar::{Grammar, Item, Nonterminal, Rule, RuleId};

/// The nonterminals that have a grounding rule, each in the round after the last of those that its rule uses.
fn in_rounds(grammar: &Grammar, grounding: &[Option<RuleId>]) -> Vec<Joining> {
    let needs = |rule: &Option<RuleId>| {
        rule.iter().flat_map(|&id| grammar.rule(id).nonterminals()).map(Nonterminal::index).collect()
    };
    let needs: Vec<Vec<usize>> = grounding.iter().map(needs).collect();
    let mut rounds = vec![0; needs.len()];
    for &nonterminal in graph::components(&needs).members.iter().flatten() {
        rounds[nonterminal] = needs[nonterminal].iter().map(|&needed| rounds[needed] + 1).max().unwrap_or(0);
    }
    let joining = |rule: &Rule| Joining {
        name: grammar.name(rule.left).into_owned(),
        round: rounds[rule.left.index()],
        cause: format!(" by {}", grammar.show_rule(rule)),
    };
    grounding.iter().flatten().map(|&id| joining(grammar.rule(id))).collect()
}

/// The nonterminals that a search along `uses` reaches from one of them.
fn in_layers(grammar: &Grammar, uses: &[Vec<usize>], from: Nonterminal) -> Vec<Joining> {
    let joining = |(found, name): (Option<(usize, usize)>, std::borrow::Cow<str>)| {
        let (round, by) = found?;
        Some(Joining {
            name: name.into_owned(),
            round,
            cause: if round == 0 { String::new() } else { format!(" by a rule of {}", grammar.names.get(by)) },
        })
    };
    graph::layers(uses, [from.index()]).into_iter().zip(grammar.names.iter()).filter_map(joining).collect()
}

/// Removes what derives no word, and only then what is unreachable.
pub fn reduce(grammar: &Grammar, steps: &mut Steps) -> Grammar {
    let grounding = grammar.grounding_rules(|_| true);
    let rules = [
        "the nonterminals with a right side of terminals only",
        "those with a right side whose nonterminals are all in it",
    ];
    steps.rounds("Generating nonterminals", rules, || in_rounds(grammar, &grounding));
    let generates = |rule: &Rule| rule.nonterminals().all(|used| grounding[used.index()].is_some());
    let rules =
        ["the start symbol", "those on its members' right sides, leaving out rules with a non-generating symbol"];
    steps.rounds("Reachable nonterminals", rules, || in_layers(grammar, &grammar.uses(generates), grammar.start));
    let reduced = grammar.trimmed();
    begin_rules(steps, "Keep the useful rules");
    for left in reduced.nonterminals() {
        steps.add(|| {
            let why = format!("{} keeps the rules in which every nonterminal is generating.", reduced.name(left));
            rules_step(why, &reduced, left, None, |_| "a rule stays if all its nonterminals are generating".to_owned())
                .in_any_order()
        });
    }
    steps.add(|| {
        let (naive, useful) = (graph::reachable(&grammar.uses(|_| true), [grammar.start.index()]), grammar.useful());
        let left_over = grammar
            .nonterminals()
            .filter(|found| naive[found.index()] && grounding[found.index()].is_some() && !useful[found.index()]);
        let left_over = phrase::list(left_over.map(|found| grammar.name(found)), "and");
        Step::new(match left_over.as_str() {
            _ if reduced.rules.is_empty() => "The start symbol is not generating, so the language is empty.".to_owned(),
            "" => "Every rule that is left is used in the derivation of some word.".to_owned(),
            _ => format!("The order matters: removing unreachable symbols first would have left {left_over} behind."),
        })
    });
    reduced
}

/// Each rule is written with every choice of nullable symbols left out. If ε is in the language, only a start symbol
/// that is on no right side keeps it.
pub fn remove_epsilon_rules(grammar: &Grammar, steps: &mut Steps, budget: &Budget) -> Limited<Grammar> {
    let vanishing = grammar.vanishing_rules();
    let rules = ["the nonterminals with an ε-rule", "those with a right side made only of its members"];
    steps.rounds("Nullable nonterminals", rules, || in_rounds(grammar, &vanishing));
    let is_nullable = |item: &Item| item.nonterminal().is_some_and(|used| vanishing[used.index()].is_some());
    let variants_of = |rule: &Rule| {
        let mut variants = vec![Vec::new()];
        for item in &rule.right {
            let without = if is_nullable(item) { variants.clone() } else { Vec::new() };
            variants.iter_mut().for_each(|variant| variant.push(*item));
            variants.extend(without);
            budget.allow(variants.len(), "rules")?;
            budget.spend(variants.len())?;
        }
        variants.retain(|right| !right.is_empty() && *right != [Item::Nonterminal(rule.left)]);
        Ok(variants)
    };
    let mut rules = Vec::new();
    for rule in &grammar.rules {
        rules.extend(variants_of(rule)?.into_iter().map(|right| Rule { left: rule.left, right }));
        budget.allow(rules.len(), "rules")?;
    }
    let mut result = grammar.with_rules(rules);
    begin_rules(steps, "Remove ε-rules");
    for left in grammar.nonterminals() {
        steps.add(|| {
            let gives = |rule: &&Rule, right: &[Item]| {
                rule.left == left
                    && variants_of(rule).is_ok_and(|variants| variants.iter().any(|variant| variant == right))
            };
            let origin = |right: &[Item]| {
                grammar
                    .rules
                    .iter()
                    .find(|rule| gives(rule, right))
                    .map(|rule| grammar.show_rule(rule))
                    .unwrap_or_default()
            };
            let name = grammar.name(left);
            let dropped = format!("{name} → ε and {name} → {name} are dropped");
            let why = format!("Write each rule of {name} with every choice of nullable symbols left out; {dropped}.");
            rules_step(why, &result, left, None, |right| format!("look again at what {} gives", origin(right)))
                .in_any_order()
        });
    }
    if vanishing[grammar.start.index()].is_some() {
        let is_used = result.rules.iter().any(|rule| rule.nonterminals().any(|used| used == grammar.start));
        if is_used {
            result.start = result.add_nonterminal(&grammar.name(grammar.start));
            result.add_rule(result.start, vec![Item::Nonterminal(grammar.start)]);
        }
        result.add_rule(result.start, Vec::new());
        let how =
            if is_used { "a new start, which is on no right side," } else { "the start, which is on no right side," };
        steps.add(|| {
            with_rules(
                Step::new(format!("ε is in the language, so {how} gets the only ε-rule.")),
                &result,
                result.start,
            )
        });
    }
    Ok(without_dead_ends(result, steps))
}

/// A nonterminal that derived only ε is left without rules, and the rules that use it can go.
fn without_dead_ends(grammar: Grammar, steps: &mut Steps) -> Grammar {
    let groups = grammar.rules_by_left();
    if grammar.rules.iter().flat_map(Rule::nonterminals).all(|used| !groups[used.index()].is_empty()) {
        return grammar;
    }
    let trimmed = grammar.trimmed();
    begin_rules(steps, "Tidy up");
    steps.add(|| snapshot("Some nonterminals now have no rules, so the useless rules are removed.", &trimmed));
    trimmed
}

/// A nonterminal takes over the other rules of all that its unit rules reach.
pub fn remove_unit_rules(grammar: &Grammar, steps: &mut Steps, budget: &Budget) -> Limited<Grammar> {
    let (units, groups) = (grammar.uses(|rule| rule.unit_target().is_some()), grammar.rules_by_left());
    let mut rules = Vec::new();
    for left in grammar.nonterminals() {
        let name = grammar.name(left);
        if !units[left.index()].is_empty() {
            steps.rounds(
                &format!("What {name} reaches by unit rules"),
                [&name, "the right side of each unit rule of its members"],
                || in_layers(grammar, &units, left),
            );
        }
        let mut reached = indexmap::IndexSet::from([left.index()]);
        let mut next = 0;
        while let Some(&member) = reached.get_index(next) {
            reached.extend(&units[member]);
            let own = groups[member].iter().map(|&id| grammar.rule(id)).filter(|rule| rule.unit_target().is_none());
            rules.extend(own.map(|rule| Rule { left, right: rule.right.clone() }));
            budget.spend(8 + units[member].len())?;
            budget.allow(rules.len(), "rules")?;
            next += 1;
        }
    }
    let result = grammar.with_rules(rules);
    begin_rules(steps, "Remove unit rules");
    for left in grammar.nonterminals() {
        steps.add(|| {
            let set = phrase::set(in_layers(grammar, &units, left).into_iter().map(|member| member.name));
            let why = format!("{} gets every rule of {set} that is not a unit rule.", grammar.name(left));
            rules_step(why, &result, left, None, |_| format!("take the rules of all of {set}")).in_any_order()
        });
    }
    Ok(result)
}
