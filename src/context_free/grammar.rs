//! Context-free grammars.

use std::borrow::Cow;

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use crate::base::{Alphabet, Names, Symbol, id_type};

id_type!(Nonterminal);
id_type!(
    /// A rule's place in its grammar; each alternative is a rule.
    RuleId
);

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Item {
    Terminal(Symbol),
    Nonterminal(Nonterminal),
}

impl Item {
    pub fn terminal(self) -> Option<Symbol> {
        match self {
            Item::Terminal(symbol) => Some(symbol),
            Item::Nonterminal(_) => None,
        }
    }

    pub fn nonterminal(self) -> Option<Nonterminal> {
        match self {
            Item::Terminal(_) => None,
            Item::Nonterminal(nonterminal) => Some(nonterminal),
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Rule {
    pub left: Nonterminal,
    pub right: Vec<Item>,
}

impl Rule {
    pub fn nonterminals(&self) -> impl Iterator<Item = Nonterminal> {
        self.right.iter().filter_map(|item| item.nonterminal())
    }

    /// The rule with each nonterminal replaced by its entry in `numbers`.
    pub fn renumbered(&self, numbers: &[Nonterminal]) -> Rule {
        let renumber = |&item: &Item| item.nonterminal().map_or(item, |old| Item::Nonterminal(numbers[old.index()]));
        Rule { left: numbers[self.left.index()], right: self.right.iter().map(renumber).collect() }
    }

    /// B, if the rule is A → B.
    pub fn unit_target(&self) -> Option<Nonterminal> {
        if let [Item::Nonterminal(target)] = self.right[..] { Some(target) } else { None }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Grammar {
    pub names: Names,
    pub alphabet: Alphabet,
    pub start: Nonterminal,
    pub rules: Vec<Rule>,
}

impl Grammar {
    /// A grammar with a start symbol and no rules, so with no words.
    pub fn new(alphabet: Alphabet, start: &str) -> Self {
        Self { names: [start].into_iter().collect(), alphabet, start: Nonterminal::new(0), rules: Vec::new() }
    }

    /// Adds a nonterminal, with a primed name if `name` is taken.
    pub fn add_nonterminal(&mut self, name: &str) -> Nonterminal {
        Nonterminal::new(self.names.add_fresh(name))
    }

    pub fn add_rule(&mut self, left: Nonterminal, right: Vec<Item>) {
        right.iter().filter_map(|item| item.terminal()).for_each(|symbol| self.alphabet.insert(symbol));
        self.rules.push(Rule { left, right });
    }

    /// The same symbols with other rules, of which repeats are dropped.
    pub fn with_rules(&self, rules: impl IntoIterator<Item = Rule>) -> Grammar {
        let rules: IndexSet<Rule, FxBuildHasher> = rules.into_iter().collect();
        Grammar {
            names: self.names.clone(),
            alphabet: self.alphabet.clone(),
            start: self.start,
            rules: rules.into_iter().collect(),
        }
    }

    pub fn reversed(&self) -> Grammar {
        self.with_rules(
            self.rules.iter().map(|rule| Rule { left: rule.left, right: rule.right.iter().rev().copied().collect() }),
        )
    }

    /// The grammar with only its useful rules, and only the nonterminals that they have.
    pub fn trimmed(&self) -> Grammar {
        let mut trimmed = Grammar::new(self.alphabet.clone(), &self.name(self.start));
        let mut numbers = vec![trimmed.start; self.nonterminal_count()];
        for (old, _) in
            self.nonterminals().zip(self.useful()).filter(|&(old, is_useful)| is_useful && old != self.start)
        {
            numbers[old.index()] = trimmed.add_nonterminal(&self.name(old));
        }
        trimmed.rules = self.useful_rules().map(|(_, rule)| rule.renumbered(&numbers)).collect();
        trimmed
    }

    /// Adds another grammar's rules, with its nonterminals kept apart. Gives what its start has become.
    pub fn absorb(&mut self, other: &Grammar) -> Nonterminal {
        let numbers: Vec<Nonterminal> = other.names.iter().map(|name| self.add_nonterminal(&name)).collect();
        self.alphabet = self.alphabet.union(&other.alphabet);
        self.rules.extend(other.rules.iter().map(|rule| rule.renumbered(&numbers)));
        numbers[other.start.index()]
    }

    pub fn name(&self, nonterminal: Nonterminal) -> Cow<'_, str> {
        self.names.get(nonterminal.index())
    }

    pub fn nonterminal_count(&self) -> usize {
        self.names.len()
    }

    pub fn nonterminals(&self) -> impl DoubleEndedIterator<Item = Nonterminal> + use<> {
        (0..self.nonterminal_count()).map(Nonterminal::new)
    }

    pub fn rule(&self, id: RuleId) -> &Rule {
        &self.rules[id.index()]
    }

    pub fn numbered_rules(&self) -> impl Iterator<Item = (RuleId, &Rule)> {
        self.rules.iter().enumerate().map(|(index, rule)| (RuleId::new(index), rule))
    }

    /// For each nonterminal, its rules in order.
    pub fn rules_by_left(&self) -> Vec<Vec<RuleId>> {
        let mut groups = vec![Vec::new(); self.nonterminal_count()];
        self.numbered_rules().for_each(|(id, rule)| groups[rule.left.index()].push(id));
        groups
    }

    pub fn show_item(&self, item: Item) -> String {
        match item {
            Item::Terminal(symbol) => symbol.to_string(),
            Item::Nonterminal(nonterminal) => self.name(nonterminal).into_owned(),
        }
    }

    /// What goes between the items of a form: a space if any could be taken for two.
    pub fn separator(&self, form: &[Item]) -> &'static str {
        let is_long = |&item: &Item| self.show_item(item).trim_end_matches('\'').chars().count() > 1;
        if form.iter().any(is_long) { " " } else { "" }
    }

    pub fn show_form(&self, form: &[Item]) -> String {
        if form.is_empty() {
            return "ε".to_owned();
        }
        form.iter().map(|&item| self.show_item(item)).collect::<Vec<_>>().join(self.separator(form))
    }

    pub fn show_rule(&self, rule: &Rule) -> String {
        format!("{} → {}", self.name(rule.left), self.show_form(&rule.right))
    }
}
