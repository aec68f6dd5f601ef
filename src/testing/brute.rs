//! The definitions, followed to the letter and with no regard for speed.

use std::collections::{BTreeSet, HashSet};

use super::generate;
use crate::base::{Symbol, Word};
use crate::context_free::{Grammar, Item, Pda, RuleId};
use crate::regular::{Nfa, Regex};

/// Every word over {a, b} up to a length, in order.
pub fn all_words(max_length: usize) -> Vec<Word> {
    words_over(&generate::alphabet(), max_length)
}

pub fn words_over(alphabet: &[Symbol], max_length: usize) -> Vec<Word> {
    let mut words = vec![Word::default()];
    let mut next = 0;
    while let Some(word) = words.get(next).filter(|word| word.len() < max_length).cloned() {
        words.extend(alphabet.iter().map(|&symbol| word.iter().copied().chain([symbol]).collect::<Word>()));
        next += 1;
    }
    words
}

pub fn nfa_accepts(nfa: &Nfa, word: &[Symbol]) -> bool {
    let mut pending: Vec<_> = nfa.starts().iter().map(|&start| (start, 0)).collect();
    let mut seen = HashSet::new();
    while let Some((state, read)) = pending.pop() {
        if read == word.len() && nfa.is_accepting(state) {
            return true;
        }
        if seen.insert((state, read)) {
            let fitting =
                nfa.transitions_from(state).filter(|t| t.label.is_none() || t.label.as_ref() == word.get(read));
            pending.extend(fitting.map(|t| (t.to, read + usize::from(t.label.is_some()))));
        }
    }
    false
}

pub fn nfa_words(nfa: &Nfa, max_length: usize) -> Vec<Word> {
    words_over(nfa.alphabet(), max_length).into_iter().filter(|word| nfa_accepts(nfa, word)).collect()
}

pub fn regex_matches(regex: &Regex, word: &[Symbol]) -> bool {
    let splits = |first: &Regex, rest: &Regex, shortest: usize| {
        (shortest..=word.len()).any(|cut| regex_matches(first, &word[..cut]) && regex_matches(rest, &word[cut..]))
    };
    match regex {
        Regex::Empty => false,
        Regex::Epsilon | Regex::Repeat { max: Some(0), .. } => word.is_empty(),
        Regex::Symbol(symbol) => word == [*symbol],
        Regex::Union(parts) => parts.iter().any(|part| regex_matches(part, word)),
        Regex::Concat(parts) => splits(&parts[0], &Regex::concat(parts[1..].to_vec()), 0),
        Regex::Repeat { body, min, max } => {
            let rest = Regex::Repeat { body: body.clone(), min: min.saturating_sub(1), max: max.map(|max| max - 1) };
            (*min == 0 && word.is_empty()) || splits(body, &rest, usize::from(*min == 0))
        }
    }
}

/// The least solution of the grammar's equations, with `join` for concatenation.
fn least_solution<T: Ord + Clone + Default>(
    grammar: &Grammar,
    letter: impl Fn(Symbol) -> T,
    join: impl Fn(&T, &T) -> Option<T>,
) -> Vec<T> {
    let mut values = vec![BTreeSet::new(); grammar.nonterminal_count()];
    loop {
        let before = values.clone();
        for rule in &grammar.rules {
            let mut product = BTreeSet::from([T::default()]);
            for item in &rule.right {
                let factor = match *item {
                    Item::Terminal(symbol) => BTreeSet::from([letter(symbol)]),
                    Item::Nonterminal(used) => values[used.index()].clone(),
                };
                product = product.iter().flat_map(|x| factor.iter().filter_map(|y| join(x, y))).collect();
            }
            values[rule.left.index()].extend(product);
        }
        if values == before {
            return values.swap_remove(grammar.start.index()).into_iter().collect();
        }
    }
}

pub fn grammar_words(grammar: &Grammar, max_length: usize) -> Vec<Word> {
    let join = |x: &Word, y: &Word| (x.len() + y.len() <= max_length).then(|| [&x[..], &y[..]].concat().into());
    least_solution(grammar, |symbol| Word::from(vec![symbol]), join)
}

pub fn grammar_lengths(grammar: &Grammar, max_length: usize) -> Vec<usize> {
    least_solution(grammar, |_| 1, |x, y| Some(x + y).filter(|&sum| sum <= max_length))
}

/// The word that the rules derive, if they are a whole leftmost derivation.
pub fn derive_leftmost(grammar: &Grammar, rules: &[RuleId]) -> Option<Word> {
    let mut form = vec![Item::Nonterminal(grammar.start)];
    for rule in rules.iter().map(|&id| grammar.rule(id)) {
        let place = form.iter().position(|item| item.nonterminal().is_some())?;
        (form[place] == Item::Nonterminal(rule.left)).then_some(())?;
        form.splice(place..=place, rule.right.iter().copied());
    }
    form.iter().map(|item| item.terminal()).collect()
}

/// Whether some run accepts without its stack ever holding more than eight symbols.
pub fn pda_accepts_with_low_stack(pda: &Pda, word: &[Symbol]) -> bool {
    let mut pending = vec![pda.initial_configuration()];
    let mut seen = HashSet::new();
    while let Some(at) = pending.pop() {
        if pda.accepts_in(&at, word) {
            return true;
        }
        if at.stack.len() <= 8 && seen.insert(at.clone()) {
            pending.extend(pda.numbered_moves().filter_map(|(id, _)| pda.apply(id, &at, word)));
        }
    }
    false
}

/// How many derivation trees the word has, counting no further than two.
pub fn trees_up_to_two(grammar: &Grammar, word: &[Symbol]) -> usize {
    type Counts = std::collections::BTreeMap<(Item, usize, usize), usize>;
    fn ways(form: &[Item], start: usize, end: usize, counts: &Counts) -> usize {
        let Some((&first, rest)) = form.split_first() else { return usize::from(start == end) };
        (start..=end).filter_map(|cut| Some(counts.get(&(first, start, cut))? * ways(rest, cut, end, counts))).sum()
    }
    let letters: Counts =
        word.iter().enumerate().map(|(at, &letter)| ((Item::Terminal(letter), at, at + 1), 1)).collect();
    let mut counts = letters.clone();
    loop {
        let mut next = letters.clone();
        for (start, end) in (0..=word.len()).flat_map(|start| (start..=word.len()).map(move |end| (start, end))) {
            for rule in &grammar.rules {
                let count = next.entry((Item::Nonterminal(rule.left), start, end)).or_default();
                *count = (*count + ways(&rule.right, start, end, &counts)).min(2);
            }
        }
        if next == counts {
            return counts.get(&(Item::Nonterminal(grammar.start), 0, word.len())).copied().unwrap_or(0);
        }
        counts = next;
    }
}
