//! The search for a word with two derivation trees. Ambiguity is undecidable, so it may find nothing either way.

use fixedbitset::FixedBitSet;

use super::binary::BinaryGrammar;
use super::derivation::ParseTree;
use super::earley::Parser;
use super::grammar::{Grammar, Item, RuleId};
use super::slices::GrammarSlices;
use super::unambiguity::proof_of_unambiguity;
use crate::base::{Budget, Limited, Symbol, Word, WordSets};

const LONGEST_SEARCHED: usize = 40;
const MOST_WORDS_OF_A_LENGTH: usize = 50_000;

#[derive(Clone, Debug)]
pub enum Ambiguity {
    /// The first word with two trees.
    Found(Word, Box<[ParseTree; 2]>),
    /// Proved, for this reason.
    Absent(&'static str),
    /// No word with fewer letters than this has two trees.
    Unknown { searched_below: usize },
}

/// Looks for a proof, then searches words in order, spending at most about `work` on each.
pub fn ambiguity(grammar: &Grammar, work: u64, budget: &Budget) -> Limited<Ambiguity> {
    budget.announce("looking for a word with two trees");
    if let Some(reason) = budget.attempt(work, |budget| proof_of_unambiguity(grammar, budget))?.flatten() {
        return Ok(Ambiguity::Absent(reason));
    }
    let (binary, parser) = (BinaryGrammar::new(grammar), Parser::new(grammar));
    let (mut slices, mut sets) = (GrammarSlices::new(&binary), WordSets::default());
    let longest = binary.longest_word();
    let mut length = 0;
    let found = budget.attempt(work, |budget| {
        while length <= longest.unwrap_or(LONGEST_SEARCHED) {
            let set = slices.slice(length, &mut sets, budget)?;
            let words = sets.first_words(set, MOST_WORDS_OF_A_LENGTH);
            for word in &words {
                let Some(rules) = parser.parse(word, budget)?.leftmost_rules(budget)? else { continue };
                if let Some(second) = second_tree(grammar, word, &rules, budget)? {
                    let trees = Box::new([ParseTree::from_leftmost(grammar, &rules), second]);
                    return Ok(Some(Ambiguity::Found(word.clone(), trees)));
                }
            }
            if words.len() == MOST_WORDS_OF_A_LENGTH {
                return Ok(None);
            }
            length += 1;
        }
        Ok(longest.map(|_| Ambiguity::Absent("The language is finite, and each of its words has one tree.")))
    })?;
    Ok(found.flatten().unwrap_or(Ambiguity::Unknown { searched_below: length }))
}

/// Another tree for the word that `leftmost` derives. If there is one, some node of the first tree can be rewritten
/// by another rule, or by the same rule with the letters shared out differently.
pub fn second_tree(grammar: &Grammar, word: &Word, leftmost: &[RuleId], budget: &Budget) -> Limited<Option<ParseTree>> {
    let chart = Chart::new(grammar, word, budget)?;
    let tree = ParseTree::from_leftmost(grammar, leftmost);
    let (mut letters, mut steps) = (vec![0; tree.nodes.len()], vec![0; tree.nodes.len()]);
    for (index, node) in tree.nodes.iter().enumerate().rev() {
        letters[index] = usize::from(node.rule.is_none()) + letters[node.children.clone()].iter().sum::<usize>();
        steps[index] = usize::from(node.rule.is_some()) + steps[node.children.clone()].iter().sum::<usize>();
    }
    let groups = grammar.rules_by_left();
    let mut pending = vec![(0, 0, 0)];
    while let Some((index, start, step)) = pending.pop() {
        let Some(own_rule) = tree.nodes[index].rule else { continue };
        let (mut own_cuts, mut child_step) = (vec![start], step + 1);
        for child in tree.nodes[index].children.clone() {
            let child_start = own_cuts[own_cuts.len() - 1];
            pending.push((child, child_start, child_step));
            own_cuts.push(child_start + letters[child]);
            child_step += steps[child];
        }
        for &rule in &groups[grammar.rule(own_rule).left.index()] {
            let right = &grammar.rule(rule).right;
            budget.spend(8 * right.len())?;
            let ways = chart.two_ways(right, start, start + letters[index]);
            let Some(cuts) = ways.into_iter().find(|cuts| (rule, cuts) != (own_rule, &own_cuts)) else { continue };
            let mut rules = [&leftmost[..step], &[rule]].concat();
            for (item, part) in right.iter().zip(cuts.windows(2)) {
                let Some(start) = item.nonterminal() else { continue };
                let parser = Parser::new(&Grammar { start, ..grammar.clone() });
                rules
                    .extend(parser.parse(&word[part[0]..part[1]], budget)?.leftmost_rules(budget)?.unwrap_or_default());
            }
            rules.extend(&leftmost[step + steps[index]..]);
            return Ok(Some(ParseTree::from_leftmost(grammar, &rules)));
        }
    }
    Ok(None)
}

/// For each position and nonterminal, the positions up to which it derives the word.
struct Chart<'a> {
    word: &'a [Symbol],
    ends: Vec<Vec<FixedBitSet>>,
}

impl<'a> Chart<'a> {
    fn new(grammar: &Grammar, word: &'a [Symbol], budget: &Budget) -> Limited<Self> {
        let positions = word.len() + 1;
        budget.spend(positions * grammar.nonterminal_count() * (4 + positions / 32))?;
        let mut chart = Self {
            word,
            ends: vec![vec![FixedBitSet::with_capacity(positions); grammar.nonterminal_count()]; positions],
        };
        for start in (0..positions).rev() {
            let mut grew = true;
            while std::mem::take(&mut grew) {
                for rule in &grammar.rules {
                    let reached = chart.reach(&rule.right, start);
                    budget.spend(reached.iter().map(|ends| 2 + ends.count_ones(..)).sum())?;
                    let (known, found) = (&mut chart.ends[start][rule.left.index()], reached.get(rule.right.len()));
                    if let Some(found) = found.filter(|found| !found.is_subset(known)) {
                        known.union_with(found);
                        grew = true;
                    }
                }
            }
        }
        Ok(chart)
    }

    fn derives(&self, item: Item, start: usize, end: usize) -> bool {
        match item {
            Item::Terminal(symbol) => end == start + 1 && self.word[start] == symbol,
            Item::Nonterminal(nonterminal) => self.ends[start][nonterminal.index()].contains(end),
        }
    }

    /// The positions that each prefix of `right` can reach from `start`, as far as there are any.
    fn reach(&self, right: &[Item], start: usize) -> Vec<FixedBitSet> {
        let none = FixedBitSet::with_capacity(self.word.len() + 1);
        let mut reached = vec![none.clone()];
        reached[0].insert(start);
        for item in right {
            let mut next = none.clone();
            for position in reached[reached.len() - 1].ones() {
                match item {
                    Item::Terminal(symbol) if self.word.get(position) == Some(symbol) => next.insert(position + 1),
                    Item::Terminal(_) => {}
                    Item::Nonterminal(nonterminal) => next.union_with(&self.ends[position][nonterminal.index()]),
                }
            }
            if next.is_clear() {
                break;
            }
            reached.push(next);
        }
        reached
    }

    /// Up to two ways to share the letters from `start` to `end` among the items, as the positions between them.
    fn two_ways(&self, right: &[Item], start: usize, end: usize) -> Vec<Vec<usize>> {
        let reached = self.reach(right, start);
        if !reached.get(right.len()).is_some_and(|ends| ends.contains(end)) {
            return Vec::new();
        }
        let mut ways = vec![vec![end]];
        for (&item, starts) in right.iter().zip(&reached).rev() {
            let extend = |cuts: &Vec<usize>| {
                let fitting = starts.ones().filter(|&from| self.derives(item, from, cuts[0]));
                fitting.take(2).map(|from| [&[from], &cuts[..]].concat()).collect::<Vec<_>>()
            };
            ways = ways.iter().flat_map(extend).take(2).collect();
        }
        ways
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::language::Model;
    use crate::testing::{brute, for_all, generate, model};

    #[test]
    fn the_first_word_with_two_trees_is_found_and_none_is_proved_away() {
        for_all(500, generate::grammar(), |grammar| {
            let first = brute::all_words(4).into_iter().find(|word| brute::trees_up_to_two(&grammar, word) == 2);
            match ambiguity(&grammar, 200_000, &Budget::default()).unwrap() {
                Ambiguity::Found(word, trees) => {
                    assert_eq!(Some(&word).filter(|word| word.len() <= 4), first.as_ref());
                    assert_ne!(trees[0], trees[1]);
                    for tree in trees.iter() {
                        let leaves = tree.leaves();
                        assert_eq!(grammar.show_form(&tree.items(&leaves)), word.to_string());
                    }
                }
                _ => assert_eq!(first, None),
            }
        });
    }

    #[test]
    fn textbook_grammars_are_proved_unambiguous() {
        for text in ["E -> E+T | T; T -> T*F | F; F -> (E) | n", "S -> aSa | bSb | a | b | ε", "S -> aSbS | ε"] {
            let Model::Grammar(grammar) = model(&format!("grammar:{text}")) else { panic!() };
            assert!(matches!(ambiguity(&grammar, 200_000, &Budget::default()), Ok(Ambiguity::Absent(_))), "{text}");
        }
    }
}
