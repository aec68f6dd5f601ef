//! Removing left recursion, and putting terminals first. The grammar must be ε-free and have no cycle of unit rules.

use indexmap::IndexMap;

use super::telling::{begin_rules, rules_step, snapshot};
use crate::base::{Budget, Limited, Steps, graph, phrase};
use crate::context_free::grammar::{Grammar, Item, Nonterminal, Rule};

/// For each nonterminal, those that can begin its right sides, once nullable symbols before them have vanished.
fn left_corners(grammar: &Grammar) -> Vec<Vec<usize>> {
    let nullable = grammar.nullable();
    let mut corners = vec![Vec::new(); grammar.nonterminal_count()];
    for rule in &grammar.rules {
        let leading = rule.right.iter().map_while(|item| item.nonterminal()).map(Nonterminal::index);
        let reach = leading.clone().take_while(|&used| nullable[used]).count() + 1;
        corners[rule.left.index()].extend(leading.take(reach));
    }
    corners
}

pub fn has_left_recursion(grammar: &Grammar) -> bool {
    let corners = left_corners(grammar);
    let component = graph::components(&corners).of;
    corners.iter().enumerate().any(|(left, firsts)| firsts.iter().any(|&first| component[first] == component[left]))
}

/// A grammar whose rules are being rewritten one nonterminal at a time.
struct Rewriting<'a> {
    symbols: Grammar,
    rights: Vec<Vec<Vec<Item>>>,
    size: usize,
    budget: &'a Budget,
}

impl<'a> Rewriting<'a> {
    fn new(grammar: &Grammar, budget: &'a Budget) -> Self {
        let rights = grammar
            .rules_by_left()
            .iter()
            .map(|ids| ids.iter().map(|&id| grammar.rule(id).right.clone()).collect())
            .collect();
        Self { symbols: grammar.with_rules([]), rights, size: 0, budget }
    }

    fn grammar(&self) -> Grammar {
        let rules = self
            .symbols
            .nonterminals()
            .zip(&self.rights)
            .flat_map(|(left, rights)| rights.iter().map(move |right| Rule { left, right: right.clone() }));
        self.symbols.with_rules(rules)
    }

    /// Replaces `first`, where it begins a rule of `left`, by each of its right sides.
    fn substitute(&mut self, left: Nonterminal, first: Nonterminal, steps: &mut Steps) -> Limited<()> {
        let begins = |right: &Vec<Item>| right.first() == Some(&Item::Nonterminal(first));
        self.budget.spend(self.rights[left.index()].len())?;
        if !self.rights[left.index()].iter().any(begins) {
            return Ok(());
        }
        let mut rewritten = indexmap::IndexSet::new();
        for right in std::mem::take(&mut self.rights[left.index()]) {
            if !begins(&right) {
                rewritten.insert(right);
                continue;
            }
            for front in &self.rights[first.index()] {
                self.size += front.len() + right.len();
                self.budget.spend(8 + front.len() + right.len())?;
                self.budget.allow(self.size / 4, "rules")?;
                rewritten.insert([front, &right[1..]].concat());
            }
        }
        self.rights[left.index()] = rewritten.into_iter().collect();
        steps.add(|| {
            let (name, first) = (self.symbols.name(left), self.symbols.name(first));
            let rule = format!("where {first} begins a rule of {name}, put each right side of {first} in its place");
            let mut step =
                rules_step(format!("{}.", phrase::capitalised(&rule)), &self.grammar(), left, None, |_| rule.clone());
            step.question.iter_mut().for_each(|question| {
                question.prompt = format!("Substitute for a leading {first}. {}", question.prompt)
            });
            step
        });
        Ok(())
    }

    /// A → Aα | β becomes A → β | βA' and A' → α | αA'.
    fn turn_recursion_round(&mut self, left: Nonterminal, steps: &mut Steps) {
        let (looping, ending): (Vec<_>, Vec<_>) = self.rights[left.index()]
            .iter()
            .cloned()
            .partition(|right| right.first() == Some(&Item::Nonterminal(left)));
        if looping.is_empty() {
            return;
        }
        let name = self.symbols.name(left).into_owned();
        let tail = self.symbols.add_nonterminal(&name);
        let with_tails = |fronts: Vec<Vec<Item>>| {
            fronts
                .iter()
                .cloned()
                .chain(fronts.iter().map(|front| [front, &[Item::Nonterminal(tail)][..]].concat()))
                .collect()
        };
        self.rights[left.index()] = with_tails(ending);
        self.rights.push(with_tails(looping.into_iter().map(|right| right[1..].to_vec()).collect()));
        let new = self.symbols.name(tail);
        let rules = [
            (
                left,
                format!(
                    "{name} keeps each right side that does not begin with {name}, both alone and followed by {new}"
                ),
            ),
            (
                tail,
                format!(
                    "{new} gets what followed the leading {name} in each other rule, both alone and followed by {new}"
                ),
            ),
        ];
        for (row, rule) in rules {
            steps.add(|| {
                rules_step(format!("{name} is left-recursive. {rule}."), &self.grammar(), row, Some(tail), |_| {
                    rule.clone()
                })
            });
        }
    }
}

/// Paull's algorithm, substituting only among nonterminals that begin each other.
pub fn remove_left_recursion(grammar: &Grammar, steps: &mut Steps, budget: &Budget) -> Limited<Grammar> {
    let mut rewriting = Rewriting::new(grammar, budget);
    begin_rules(steps, "Remove left recursion");
    steps.add(|| {
        snapshot(
            "Take the nonterminals in order. None may begin with itself, or with an earlier one that leads back to it.",
            grammar,
        )
    });
    for members in graph::components(&left_corners(grammar)).members.into_iter().rev() {
        for (place, &left) in members.iter().enumerate() {
            for &earlier in &members[..place] {
                rewriting.substitute(Nonterminal::new(left), Nonterminal::new(earlier), steps)?;
            }
            rewriting.turn_recursion_round(Nonterminal::new(left), steps);
        }
    }
    Ok(rewriting.grammar())
}

/// Substitutes for leading nonterminals until every rule begins with a terminal. There must be no left recursion.
pub fn terminals_first(grammar: &Grammar, steps: &mut Steps, budget: &Budget) -> Limited<Grammar> {
    let (mut rewriting, corners) = (Rewriting::new(grammar, budget), left_corners(grammar));
    begin_rules(steps, "Terminals first");
    steps.add(|| {
        snapshot(
            "Begin with the nonterminals whose rules all start with a terminal, and substitute them into the others.",
            grammar,
        )
    });
    for left in graph::components(&corners).members.into_iter().flatten() {
        for &first in &corners[left] {
            rewriting.substitute(Nonterminal::new(left), Nonterminal::new(first), steps)?;
        }
    }
    Ok(rewriting.grammar().trimmed())
}

/// Rosenkrantz's way out of left recursion, which stays polynomial where substitution explodes. [A/X] derives what can
/// follow a leading X in a word of A. The grammar must have no unit rules.
pub fn by_left_corners(grammar: &Grammar, steps: &mut Steps, budget: &Budget) -> Limited<Grammar> {
    let (mut result, corners) = (grammar.with_rules([]), left_corners(grammar));
    for whole in grammar.nonterminals() {
        let below = graph::reachable(&corners, [whole.index()]);
        let mut rests: IndexMap<Nonterminal, Nonterminal> = IndexMap::new();
        let mut rest_after = |result: &mut Grammar, corner: Nonterminal| {
            *rests.entry(corner).or_insert_with(|| {
                result.add_nonterminal(&format!("[{}/{}]", grammar.name(whole), grammar.name(corner)))
            })
        };
        budget.spend(grammar.rules.len())?;
        for rule in grammar.rules.iter().filter(|rule| below[rule.left.index()]) {
            let (left, front) = match rule.right.first() {
                Some(&Item::Nonterminal(corner)) => (rest_after(&mut result, corner), &rule.right[1..]),
                _ => (whole, &rule.right[..]),
            };
            let rest = Item::Nonterminal(rest_after(&mut result, rule.left));
            let rights =
                [(!front.is_empty()).then(|| [front, &[rest]].concat()), (rule.left == whole).then(|| front.to_vec())];
            rights.into_iter().flatten().for_each(|right| result.add_rule(left, right));
            budget.allow(result.rules.len(), "rules")?;
        }
    }
    let result = result.trimmed();
    begin_rules(steps, "Remove left recursion by left corners");
    steps.add(|| snapshot("Substituting would give too many rules. Instead, [A/X] derives what can follow a leading X in a word of A.", &result));
    Ok(result)
}
