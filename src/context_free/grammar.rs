//! Context-free grammars.

use std::borrow::Cow;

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
