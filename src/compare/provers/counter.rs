//! Inclusion in a grammar whose language one counter describes, such as equal counts or balanced brackets.
//!
//! Every word of a nonterminal has that nonterminal's profile. The converse is shown by induction on length: each word
//! with the profile can be cut along some rule into parts with their own profiles. A finite automaton checks this for
//! all words at once, knowing heights exactly near zero and only as "high" or "low" beyond. It considers every word
//! that might have the profile, and counts a cut only if its parts certainly have theirs.

use std::collections::BTreeSet;

use rustc_hash::FxHashSet;

use super::heights::{FAR, Profile, Range, profiles};
use crate::base::{Budget, Limited, Word};
use crate::context_free::{Grammar, Item, Nonterminal, Rule};
use crate::language::Language;

const WIDEST_WINDOW: i32 = 16;
const MOST_LETTERS: usize = 8;
const MOST_RULES: usize = 400;
const TEST_WORDS: usize = 250;

/// Whether the non-empty words of `inner` are proved to be words of `outer`. Only words of up to `test_length`
/// letters are used to choose which weights to try.
pub fn proves_inclusion(inner: &Grammar, outer: &Grammar, test_length: usize, budget: &Budget) -> Limited<bool> {
    let alphabet = inner.alphabet.union(&outer.alphabet);
    let normal = |grammar: &Grammar| {
        Ok(Grammar { alphabet: alphabet.clone(), ..grammar.without_epsilon_and_units(budget)?.inlined(budget)? })
    };
    let (inner, outer): (Grammar, Grammar) = (normal(inner)?, normal(outer)?);
    if alphabet.len() > MOST_LETTERS {
        return Ok(false);
    }
    // Some languages are described from their end, such as those in which every suffix has enough b's.
    for (inner, outer) in [(inner.clone(), outer.clone()), (inner.reversed(), outer.reversed())] {
        let mut words = Language::of_grammar(outer.clone()).first_words(TEST_WORDS, test_length, budget)?;
        let complete_to = if words.len() < TEST_WORDS { test_length } else { words[TEST_WORDS - 1].len() - 1 };
        words.retain(|word| word.len() <= complete_to);
        let numbered = |word: &Word| word.iter().filter_map(|&letter| alphabet.position(letter)).collect();
        let words: FxHashSet<Vec<usize>> = words.iter().map(numbered).collect();
        for weights in weightings(alphabet.len()) {
            if fits_tests(&words, complete_to, &weights, budget)? {
                let own = profiles(&outer, &weights, budget)?;
                if own[outer.start.index()].includes(&profiles(&inner, &weights, budget)?[inner.start.index()])
                    && has_all_words(&outer, &own, &weights, budget)?
                {
                    return Ok(true);
                }
            }
        }
    }
    Ok(false)
}

/// Small weights, smallest first, leaving out multiples and mirror images.
fn weightings(letters: usize) -> Vec<Vec<i32>> {
    let most: i32 = match letters {
        ..=2 => 4,
        3 => 2,
        _ => 1,
    };
    let base = 2 * most + 1;
    let weighting =
        |number: i32| (0..letters as u32).map(|place| number / base.pow(place) % base - most).collect::<Vec<i32>>();
    let is_plain = |weights: &Vec<i32>| {
        let divisor = weights.iter().fold(0, |divisor, weight| num_integer::gcd(divisor, *weight));
        divisor == 0 || (divisor == 1 && weights.iter().find(|&&weight| weight != 0) > Some(&0))
    };
    let mut all: Vec<Vec<i32>> = (0..base.pow(letters as u32)).map(weighting).filter(is_plain).collect();
    all.sort_by_key(|weights| {
        (weights.iter().all(|&weight| weight >= 0), weights.iter().map(|weight| weight.abs()).sum::<i32>())
    });
    all
}

/// Whether the profile of the test words has no other word of their lengths.
fn fits_tests(words: &FxHashSet<Vec<usize>>, length: usize, weights: &[i32], budget: &Budget) -> Limited<bool> {
    let mut profile = Profile::empty(weights.len());
    budget.spend(words.len() * length / 8)?;
    words.iter().for_each(|word| profile.admit(word, weights));
    let mut pending = std::collections::VecDeque::from([(Vec::new(), 0)]);
    while let Some((word, height)) = pending.pop_front().filter(|_| pending.len() < 20 * TEST_WORDS) {
        budget.spend(2)?;
        let last = word.last().copied().unwrap_or(profile.edge);
        let allows = |next: usize| profile.between(last, next).is_some_and(|range| range.includes(Range::at(height)));
        if allows(profile.edge) && !words.contains(&word) {
            return Ok(false);
        }
        let longer = (0..weights.len()).filter(|&next| word.len() < length && allows(next));
        pending.extend(longer.map(|next| ([&word[..], &[next]].concat(), height + weights[next])));
    }
    Ok(true)
}

/// Whether the start symbol derives every word with its profile. Nonterminals that fail are given up one by one, and
/// the rules that use them are unfolded.
fn has_all_words(grammar: &Grammar, profiles: &[Profile], weights: &[i32], budget: &Budget) -> Limited<bool> {
    let heaviest = weights.iter().map(|weight| weight.abs()).max().unwrap_or(0);
    let window = (profiles.iter().map(Profile::reach).max().unwrap_or(0) + 2 * heaviest).min(WIDEST_WINDOW);
    let mut cutter = Cutter {
        grammar,
        rules: grammar.rules.clone(),
        profiles,
        weights,
        window,
        is_trusted: vec![true; profiles.len()],
    };
    let mut unchecked: Vec<Nonterminal> = grammar.nonterminals().collect();
    while let Some(nonterminal) = unchecked.pop() {
        if cutter.covers(nonterminal, budget)? {
            continue;
        } else if nonterminal == grammar.start {
            return Ok(false);
        }
        cutter.is_trusted[nonterminal.index()] = false;
        let own: Vec<&Rule> = cutter.rules.iter().filter(|rule| rule.left == nonterminal).collect();
        let copies = |rule: &&Rule| {
            own.len().saturating_pow(rule.nonterminals().filter(|&used| used == nonterminal).count() as u32)
        };
        let unfolded = cutter
            .rules
            .iter()
            .filter(|rule| copies(rule) <= MOST_RULES)
            .flat_map(|rule| rule.with_expanded(nonterminal, &own));
        let usable = unfolded.filter(|rule| {
            cutter.is_trusted[rule.left.index()] && rule.nonterminals().all(|used| cutter.is_trusted[used.index()])
        });
        cutter.rules = usable.take(MOST_RULES).collect();
        unchecked = grammar.nonterminals().filter(|other| cutter.is_trusted[other.index()]).collect();
    }
    Ok(true)
}

struct Cutter<'a> {
    grammar: &'a Grammar,
    /// None is an ε-rule or a unit rule, so every part of a cut is shorter than the word.
    rules: Vec<Rule>,
    profiles: &'a [Profile],
    weights: &'a [i32],
    /// Heights up to this are exact; one more means that or anything beyond.
    window: i32,
    is_trusted: Vec<bool>,
}

/// A rule, a place in its right side, and the height at which the part there began if it has begun.
type Cut = (usize, usize, Option<i32>);

impl Cutter<'_> {
    fn range(&self, height: i32) -> Range {
        Range {
            low: if height < -self.window { -FAR } else { height },
            high: if height > self.window { FAR } else { height },
        }
    }

    /// Whether a part that began at `base` certainly lets these two neighbours meet at `height`.
    fn certainly(&self, part: Nonterminal, (before, after): (usize, usize), base: i32, height: i32) -> bool {
        let climbed = self.range(height).plus(self.range(base).negated());
        self.profiles[part.index()].between(before, after).is_some_and(|allowed| allowed.includes(climbed))
    }

    fn advance(
        &self,
        cuts: &BTreeSet<Cut>,
        (last, letter): (usize, usize),
        height: i32,
        next_height: i32,
    ) -> BTreeSet<Cut> {
        let (edge, mut next) = (self.weights.len(), BTreeSet::new());
        for &(rule, place, base) in cuts {
            let (part, base) = match (self.rules[rule].right.get(place), base) {
                (Some(&Item::Terminal(symbol)), _) if symbol == self.grammar.alphabet[letter] => {
                    next.insert((rule, place + 1, None));
                    continue;
                }
                (Some(&Item::Nonterminal(part)), None)
                    if self.profiles[part.index()].between(edge, letter).is_some() =>
                {
                    (part, height)
                }
                (Some(&Item::Nonterminal(part)), Some(base)) if self.certainly(part, (last, letter), base, height) => {
                    (part, base)
                }
                _ => continue,
            };
            next.insert((rule, place, Some(base)));
            if self.certainly(part, (letter, edge), base, next_height) {
                next.insert((rule, place + 1, None));
            }
        }
        next
    }

    fn covers(&self, nonterminal: Nonterminal, budget: &Budget) -> Limited<bool> {
        let (profile, edge) = (&self.profiles[nonterminal.index()], self.weights.len());
        let might = |before: usize, after: usize, height: i32| {
            profile.between(before, after).is_some_and(|allowed| allowed.meets(self.range(height)))
        };
        let own = (0..self.rules.len()).filter(|&rule| self.rules[rule].left == nonterminal);
        let mut seen =
            indexmap::IndexSet::from([(edge, 0, own.map(|rule| (rule, 0, None)).collect::<BTreeSet<Cut>>())]);
        let mut next = 0;
        while let Some((last, height, cuts)) = seen.get_index(next).cloned() {
            next += 1;
            if might(last, edge, height) && !cuts.iter().any(|&(rule, place, _)| place == self.rules[rule].right.len())
            {
                return Ok(false);
            }
            for letter in (0..edge).filter(|&letter| might(last, letter, height)) {
                let (reached, beyond) = (self.range(height).plus(Range::at(self.weights[letter])), self.window + 1);
                for next_height in reached.low.clamp(-beyond, beyond)..=reached.high.clamp(-beyond, beyond) {
                    budget.spend(6 + 3 * cuts.len())?;
                    seen.insert((letter, next_height, self.advance(&cuts, (last, letter), height, next_height)));
                }
            }
        }
        Ok(true)
    }
}
