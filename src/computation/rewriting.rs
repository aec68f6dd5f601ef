//! Unrestricted grammars and matrix grammars.

use std::collections::VecDeque;
use std::ops::Range;

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use super::film::{Album, Frame, Strip};
use super::outcome::Ending;
use crate::base::{Budget, Exhausted, Limited, Symbol, Word, phrase};
use crate::context_free::{Form, Grammar, Item, Parser, Rule};

/// The work that a search without a bound gets for one word.
const SEARCH_WORK: u64 = 60_000_000;

#[derive(Clone, Debug, PartialEq)]
pub struct Production {
    pub left: Vec<Item>,
    pub right: Vec<Item>,
}

/// Rules that are applied in order, all or none. In an unrestricted grammar each rule is a group.
#[derive(Clone, Debug, PartialEq)]
pub struct RuleGroup {
    pub name: String,
    pub rules: Vec<Production>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Rewriting {
    /// The names, the alphabet and the start. It has no rules.
    pub symbols: Grammar,
    pub groups: Vec<RuleGroup>,
    pub is_matrix: bool,
}

/// The form that another came from, by which group, and what that wrote last.
type Origin = (usize, usize, Range<usize>);

type DerivedForm = (Vec<Item>, Option<Origin>);

/// The forms that the start derives without growing past a bound.
struct Reach {
    forms: IndexMap<Vec<Item>, Option<Origin>, FxBuildHasher>,
    /// Whether a form was dropped for its length alone.
    is_cut: bool,
}

impl Production {
    fn is_context_sensitive(&self) -> bool {
        let keeps_context =
            |place: usize| self.right.starts_with(&self.left[..place]) && self.right.ends_with(&self.left[place + 1..]);
        self.left.len() <= self.right.len()
            && (0..self.left.len()).any(|place| self.left[place].nonterminal().is_some() && keeps_context(place))
    }
}

impl Rewriting {
    pub fn rules(&self) -> impl Iterator<Item = &Production> {
        self.groups.iter().flat_map(|group| &group.rules)
    }

    pub fn show_rule(&self, rule: &Production) -> String {
        format!("{} → {}", self.symbols.show_form(&rule.left), self.symbols.show_form(&rule.right))
    }

    pub fn show_group(&self, group: &RuleGroup) -> String {
        let rules = phrase::join(group.rules.iter().map(|rule| self.show_rule(rule)), ", ");
        if self.is_matrix { format!("{}: {rules}", group.name) } else { rules }
    }

    /// The same grammar, if its rules are single and context-free.
    pub fn as_grammar(&self) -> Option<Grammar> {
        let rule = |group: &RuleGroup| match &group.rules[..] {
            [Production { left, right }] if left.len() == 1 => {
                Some(Rule { left: left[0].nonterminal()?, right: right.clone() })
            }
            _ => None,
        };
        Some(Grammar { rules: self.groups.iter().map(rule).collect::<Option<_>>()?, ..self.symbols.clone() })
    }

    /// S → ε, where S is on no right side.
    pub fn is_harmless_erasure(&self, rule: &Production) -> bool {
        let start = Item::Nonterminal(self.symbols.start);
        rule.right.is_empty() && rule.left == [start] && self.rules().all(|rule| !rule.right.contains(&start))
    }

    /// The first rule that keeps the grammar out of a class.
    pub fn rule_against(&self, form: Form) -> Option<String> {
        let fits = |rule: &Production| match form {
            Form::NonContracting => rule.left.len() <= rule.right.len() || self.is_harmless_erasure(rule),
            Form::ContextSensitive => rule.is_context_sensitive() || self.is_harmless_erasure(rule),
            _ => matches!(rule.left[..], [Item::Nonterminal(_)]),
        };
        match self.as_grammar() {
            Some(grammar) => grammar.rule_against(form).map(|id| grammar.show_rule(grammar.rule(id))),
            None => {
                let breaks = |group: &&RuleGroup| {
                    (group.rules.len() > 1 && form != Form::NonContracting) || !group.rules.iter().all(fits)
                };
                self.groups.iter().find(breaks).map(|group| self.show_group(group))
            }
        }
    }

    /// Whether no step lowers the number of items that count.
    fn never_lowers(&self, counts: impl Fn(Item) -> bool) -> bool {
        let total = |side: &[Item]| side.iter().filter(|&&item| counts(item)).count();
        self.groups.iter().all(|group| {
            group.rules.iter().map(|rule| total(&rule.left)).sum::<usize>()
                <= group.rules.iter().map(|rule| total(&rule.right)).sum()
        })
    }

    fn apply(group: &RuleGroup, form: &[Item], budget: &Budget) -> Limited<Vec<(Vec<Item>, Range<usize>)>> {
        let mut forms = vec![(form.to_vec(), 0..0)];
        for Production { left, right } in &group.rules {
            let mut next = Vec::new();
            for (form, _) in &forms {
                budget.spend(1 + form.len() / 8)?;
                for place in (0..form.len()).filter(|&place| form[place..].starts_with(left)) {
                    budget.spend(4 + form.len() / 4)?;
                    budget.allow_bytes(8 * next.len() * (form.len() + 8))?;
                    next.push((
                        [&form[..place], right, &form[place + left.len()..]].concat(),
                        place..place + right.len(),
                    ));
                }
            }
            forms = next;
        }
        Ok(forms)
    }

    /// Breadth first, until `goal` is reached. Forms that are not `promising` are known to be of no use.
    fn reach(
        &self,
        bound: usize,
        goal: Option<&[Item]>,
        promising: &dyn Fn(&[Item]) -> bool,
        budget: &Budget,
    ) -> Limited<Reach> {
        let mut reach =
            Reach { forms: IndexMap::from_iter([(vec![Item::Nonterminal(self.symbols.start)], None)]), is_cut: false };
        let (mut queue, mut bytes) = (VecDeque::from([0]), 0);
        while let Some(from) = queue.pop_front().filter(|_| goal.is_none_or(|goal| !reach.forms.contains_key(goal))) {
            let form = reach.forms.get_index(from).map(|(form, _)| form.clone()).unwrap_or_default();
            for (id, group) in self.groups.iter().enumerate() {
                for (next, written) in
                    Self::apply(group, &form, budget)?.into_iter().filter(|(next, _)| promising(next))
                {
                    reach.is_cut |= next.len() > bound;
                    if next.len() <= bound && !reach.forms.contains_key(&next) {
                        bytes += 160 + 8 * next.len();
                        queue.push_back(reach.forms.insert_full(next, Some((from, id, written))).0);
                    }
                }
            }
            budget.allow_bytes(bytes)?;
        }
        Ok(reach)
    }

    fn keeps_length(&self) -> bool {
        self.rule_against(Form::NonContracting).is_none() || self.never_lowers(|_| true)
    }

    /// The words of one length that are found with forms at most `slack` longer, and whether they are all.
    pub fn words_of_length(&self, length: usize, slack: usize, budget: &Budget) -> Limited<(Vec<Word>, bool)> {
        let (is_exact, keeps_terminals) = (self.keeps_length(), self.never_lowers(|item| item.terminal().is_some()));
        let promising =
            |form: &[Item]| !keeps_terminals || form.iter().filter_map(|item| item.terminal()).count() <= length;
        let reach = self.reach(length + if is_exact { 0 } else { slack }, None, &promising, budget)?;
        let words = reach
            .forms
            .keys()
            .filter(|form| form.len() == length)
            .filter_map(|form| form.iter().map(|item| item.terminal()).collect());
        Ok((words.collect(), is_exact || !reach.is_cut))
    }

    /// The forms of a derivation, each with how it came about. Exact unless the grammar contracts.
    fn derive(&self, word: &[Symbol], budget: &Budget) -> Limited<Option<Vec<DerivedForm>>> {
        let goal: Vec<Item> = word.iter().copied().map(Item::Terminal).collect();
        let count = |form: &[Item], item: Item| form.iter().filter(|&&own| own == item).count();
        let lasting: Vec<(Item, usize)> = self
            .symbols
            .alphabet
            .iter()
            .map(|&letter| Item::Terminal(letter))
            .filter(|&item| self.never_lowers(|own| own == item))
            .map(|item| (item, count(&goal, item)))
            .collect();
        // Terminals that no rule rewrites stay where they are, so those that begin a form begin the word.
        let rewritten: Vec<Item> = self.rules().flat_map(|rule| rule.left.iter().copied()).collect();
        let is_final = |item: &&Item| item.terminal().is_some() && !rewritten.contains(item);
        let promising = |form: &[Item]| {
            lasting.iter().all(|&(item, most)| count(form, item) <= most)
                && goal.starts_with(&form[..form.iter().take_while(is_final).count()])
        };
        let search = |bound: usize, budget: &Budget| {
            let reach = self.reach(bound, Some(&goal), &promising, budget)?;
            let way = std::iter::successors(reach.forms.get_key_value(&goal), |(_, origin)| {
                reach.forms.get_index(origin.as_ref()?.0)
            });
            let way: Vec<_> = way.map(|(form, origin)| (form.clone(), origin.clone())).collect();
            Ok((Some(way).filter(|way| !way.is_empty()).map(|way| way.into_iter().rev().collect()), reach.is_cut))
        };
        if self.keeps_length() {
            return Ok(search(word.len(), budget)?.0);
        }
        let deepening = |budget: &Budget| {
            let mut slack = 1;
            loop {
                match search(word.len() + slack, budget)? {
                    (None, true) => slack += 1 + slack / 4,
                    (found, _) => return Ok(found),
                }
            }
        };
        budget.attempt(SEARCH_WORK, deepening)?.ok_or(Exhausted::Search)
    }

    pub fn run(&self, word: &[Symbol], budget: &Budget) -> Limited<Ending> {
        let is_derived = match self.as_grammar() {
            Some(grammar) => Parser::new(&grammar).parse(word, budget)?.accepted(),
            None => self.derive(word, budget)?.is_some(),
        };
        Ok(Self::ending(is_derived))
    }

    fn ending(is_derived: bool) -> Ending {
        Ending::unless((!is_derived).then(|| "every derivation that could lead to this word was tried.".to_owned()))
    }

    pub fn film(&self, word: &[Symbol], budget: &Budget) -> Limited<Album> {
        let found = self.derive(word, budget)?;
        let (ending, way) =
            (Self::ending(found.is_some()), found.unwrap_or(vec![(vec![Item::Nonterminal(self.symbols.start)], None)]));
        let frame = |step: usize| {
            let (form, origin) = &way[step];
            let strip = |title, form: &[Item], focus| {
                Strip::near(title, form.len(), focus, |place| self.symbols.show_item(form[place]))
            };
            let (rule, written) = origin.clone().map_or((None, 0..0), |(_, id, written)| (Some(id), written));
            let before = strip("", step.checked_sub(1).map_or(&[], |last| &way[last].0), written.start..written.start);
            let sentence = rule.map_or("The derivation begins with the start symbol.".to_owned(), |id| {
                format!("By {}.", self.show_group(&self.groups[id]))
            });
            Frame {
                state: None,
                rule,
                strips: vec![
                    Strip { title: "From".to_owned(), ..before }.meaning("it replaces"),
                    strip("To", form, written),
                ],
                sentence,
                generation: None,
            }
        };
        Ok(Album((0..way.len()).map(frame).collect(), ending))
    }
}
