//! Derivation trees, and the leftmost and rightmost ways to grow them.

use std::ops::Range;

use super::earley::Parser;
use super::grammar::{Grammar, Item, RuleId};
use crate::base::{Budget, Limited, Symbol, Word};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TreeNode {
    pub item: Item,
    /// The rule that rewrites this node, if it has been rewritten.
    pub rule: Option<RuleId>,
    pub children: Range<usize>,
}

/// The root is node 0, and children follow their parents. Leaves may still be nonterminals.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ParseTree {
    pub nodes: Vec<TreeNode>,
}

impl ParseTree {
    pub fn seed(grammar: &Grammar) -> Self {
        Self { nodes: vec![TreeNode { item: Item::Nonterminal(grammar.start), rule: None, children: 0..0 }] }
    }

    pub fn from_leftmost(grammar: &Grammar, rules: &[RuleId]) -> Self {
        let mut tree = Self::seed(grammar);
        tree.grow_leftmost(grammar, rules);
        tree
    }

    fn grow_leftmost(&mut self, grammar: &Grammar, rules: &[RuleId]) {
        let mut open = self.open_leaves();
        open.reverse();
        for &rule in rules {
            if let Some(node) = open.pop() {
                self.expand(grammar, node, rule);
                let children = self.nodes[node].children.clone().rev();
                open.extend(children.filter(|&child| self.nodes[child].item.nonterminal().is_some()));
            }
        }
    }

    pub fn leaves(&self) -> Vec<usize> {
        self.frontier(|node| self.nodes[node].rule.is_some())
    }

    /// The leaves that are nonterminals, from left to right.
    pub fn open_leaves(&self) -> Vec<usize> {
        self.leaves().into_iter().filter(|&leaf| self.nodes[leaf].item.nonterminal().is_some()).collect()
    }

    /// The tree grown on until it spells `word`, if it can be.
    pub fn completed(mut self, grammar: &Grammar, word: &[Symbol], budget: &Budget) -> Limited<Option<Self>> {
        let mut from_here = grammar.clone();
        from_here.start = from_here.add_nonterminal("form");
        from_here.add_rule(from_here.start, self.items(&self.leaves()));
        let Some(rules) = Parser::new(&from_here).parse(word, budget)?.leftmost_rules(budget)? else { return Ok(None) };
        self.grow_leftmost(grammar, &rules[1..]);
        Ok(Some(self))
    }

    pub fn expand(&mut self, grammar: &Grammar, node: usize, rule: RuleId) {
        let first = self.nodes.len();
        self.nodes.extend(grammar.rule(rule).right.iter().map(|&item| TreeNode { item, rule: None, children: 0..0 }));
        self.nodes[node].rule = Some(rule);
        self.nodes[node].children = first..self.nodes.len();
    }

    /// The leaves from left to right, counting a node as a leaf unless `is_rewritten`.
    pub fn frontier(&self, is_rewritten: impl Fn(usize) -> bool) -> Vec<usize> {
        let mut leaves = Vec::new();
        let mut pending = vec![0];
        while let Some(node) = pending.pop() {
            if is_rewritten(node) {
                pending.extend(self.nodes[node].children.clone().rev());
            } else {
                leaves.push(node);
            }
        }
        leaves
    }

    pub fn items(&self, nodes: &[usize]) -> Vec<Item> {
        nodes.iter().map(|&node| self.nodes[node].item).collect()
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Order {
    Leftmost,
    Rightmost,
}

impl Order {
    pub fn name(self) -> &'static str {
        match self {
            Order::Leftmost => "leftmost",
            Order::Rightmost => "rightmost",
        }
    }
}

#[derive(Clone, Debug)]
pub struct Derivation {
    pub tree: ParseTree,
    pub order: Order,
    /// The node that each step rewrites, and by which rule.
    pub steps: Vec<(usize, RuleId)>,
    step_of: Vec<usize>,
}

impl Derivation {
    pub fn new(tree: ParseTree, order: Order) -> Self {
        let mut steps = Vec::new();
        let mut step_of = vec![usize::MAX; tree.nodes.len()];
        let mut pending = vec![0];
        while let Some(node) = pending.pop() {
            let TreeNode { rule: Some(rule), children, .. } = &tree.nodes[node] else { continue };
            step_of[node] = steps.len();
            steps.push((node, *rule));
            match order {
                Order::Leftmost => pending.extend(children.clone().rev()),
                Order::Rightmost => pending.extend(children.clone()),
            }
        }
        Self { tree, order, steps, step_of }
    }

    /// The learner applies `choice` after some steps. Gives a derivation of the word that does so, or says why none does.
    pub fn after_choice(
        &self,
        grammar: &Grammar,
        word: &Word,
        steps_done: usize,
        choice: RuleId,
        budget: &Budget,
    ) -> Limited<Result<Self, String>> {
        let mut tree = ParseTree::seed(grammar);
        for rule in self.steps[..steps_done].iter().map(|&(_, rule)| rule).chain([choice]) {
            let open = tree.open_leaves();
            budget.spend(open.len())?;
            let Some(&node) = (if self.order == Order::Leftmost { open.first() } else { open.last() }) else { break };
            if tree.nodes[node].item != Item::Nonterminal(grammar.rule(rule).left) {
                return Ok(Err(format!(
                    "The {} nonterminal is {}.",
                    self.order.name(),
                    grammar.show_item(tree.nodes[node].item)
                )));
            }
            tree.expand(grammar, node, rule);
        }
        let form = grammar.show_form(&tree.items(&tree.leaves()));
        let completed = tree.completed(grammar, word, budget)?;
        Ok(completed
            .map(|tree| Self::new(tree, self.order))
            .ok_or_else(|| format!("That gives {form}, from which {word} cannot be derived.")))
    }

    pub fn is_rewritten(&self, node: usize, steps_done: usize) -> bool {
        self.step_of[node] < steps_done
    }

    /// The nodes of the sentential form after some steps.
    pub fn form(&self, steps_done: usize) -> Vec<usize> {
        self.tree.frontier(|node| self.is_rewritten(node, steps_done))
    }

    pub fn show_form(&self, grammar: &Grammar, steps_done: usize) -> String {
        grammar.show_form(&self.tree.items(&self.form(steps_done)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{brute, for_all, generate};

    #[test]
    fn each_step_rewrites_the_outermost_nonterminal_and_the_last_gives_the_word() {
        let budget = Budget::default();
        for_all(200, generate::grammar(), |grammar| {
            let Some(word) = brute::grammar_words(&grammar, 4).pop() else { return };
            let rules = Parser::new(&grammar).parse(&word, &budget).unwrap().leftmost_rules(&budget).unwrap().unwrap();
            for order in [Order::Leftmost, Order::Rightmost] {
                let derivation = Derivation::new(ParseTree::from_leftmost(&grammar, &rules), order);
                for (done, &(node, _)) in derivation.steps.iter().enumerate() {
                    let mut open = derivation.form(done);
                    open.retain(|&leaf| derivation.tree.nodes[leaf].item.nonterminal().is_some());
                    assert_eq!(if order == Order::Leftmost { open.first() } else { open.last() }, Some(&node));
                }
                assert_eq!(derivation.show_form(&grammar, rules.len()), word.to_string());
            }
        });
    }
}
