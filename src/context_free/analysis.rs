//! Which nonterminals generate, vanish or are reached, each in time linear in the grammar.

use super::grammar::{Grammar, Nonterminal, Rule, RuleId};
use crate::base::graph;

impl Grammar {
    /// For each nonterminal that derives a word by `usable` rules, the first rule of a shallowest tree.
    pub(super) fn grounding_rules(&self, usable: impl Fn(&Rule) -> bool) -> Vec<Option<RuleId>> {
        let mut waiting = vec![0; self.rules.len()];
        let mut uses = vec![Vec::new(); self.nonterminal_count()];
        let mut ready = std::collections::VecDeque::new();
        for (id, rule) in self.numbered_rules().filter(|(_, rule)| usable(rule)) {
            rule.nonterminals().for_each(|used| uses[used.index()].push(id));
            waiting[id.index()] = rule.nonterminals().count();
            if waiting[id.index()] == 0 {
                ready.push_back(id);
            }
        }
        let mut grounding = vec![None; self.nonterminal_count()];
        while let Some(id) = ready.pop_front() {
            let left = self.rule(id).left.index();
            if grounding[left].is_none() {
                grounding[left] = Some(id);
                for &user in &uses[left] {
                    waiting[user.index()] -= 1;
                    if waiting[user.index()] == 0 {
                        ready.push_back(user);
                    }
                }
            }
        }
        grounding
    }

    /// For each nonterminal that derives ε, a rule that begins to do so.
    pub fn vanishing_rules(&self) -> Vec<Option<RuleId>> {
        self.grounding_rules(|rule| rule.right.iter().all(|item| item.terminal().is_none()))
    }

    pub fn nullable(&self) -> Vec<bool> {
        self.vanishing_rules().iter().map(Option::is_some).collect()
    }

    pub fn generating(&self) -> Vec<bool> {
        self.grounding_rules(|_| true).iter().map(Option::is_some).collect()
    }

    /// For each nonterminal, those on the right sides of its `usable` rules.
    pub fn uses(&self, usable: impl Fn(&Rule) -> bool) -> Vec<Vec<usize>> {
        let mut uses = vec![Vec::new(); self.nonterminal_count()];
        for rule in self.rules.iter().filter(|rule| usable(rule)) {
            uses[rule.left.index()].extend(rule.nonterminals().map(Nonterminal::index));
        }
        uses
    }

    /// For each nonterminal, whether it occurs in the derivation of some word.
    pub fn useful(&self) -> Vec<bool> {
        let generating = self.generating();
        let uses = self.uses(|rule| rule.nonterminals().all(|used| generating[used.index()]));
        graph::reachable(&uses, Some(self.start.index()).filter(|&start| generating[start]))
    }

    /// The rules that occur in the derivation of some word.
    pub fn useful_rules(&self) -> impl Iterator<Item = (RuleId, &Rule)> {
        let useful = self.useful();
        self.numbered_rules()
            .filter(move |(_, rule)| useful[rule.left.index()] && rule.nonterminals().all(|used| useful[used.index()]))
    }

    pub fn is_empty(&self) -> bool {
        !self.generating()[self.start.index()]
    }
}
