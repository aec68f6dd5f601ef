//! From a description to an automaton, or failing that a grammar, from the inside out.

use super::filters::Filters;
use super::syntax::{Builder, Condition, Piece, Place, Set, SetOperator};
use super::tagged::Tags;
use crate::base::{Alphabet, Budget, Limited, Steps, Symbol, Word};
use crate::context_free::constructions::{self as context_free, Operation, Relay};
use crate::context_free::{Grammar, Item, Pda, TripleGrammar, regular_automaton};
use crate::regular::constructions::{self as regular, Combination, End, Style};
use crate::regular::{Dfa, Nfa, Regex, minimal_dfa};

/// A builder is rewritten at most this many times in a row.
const MOST_REWRITINGS: usize = 8;

#[derive(Clone, Debug)]
pub enum Compiled {
    Automaton(Nfa),
    Grammar(Grammar),
}

impl Compiled {
    pub fn into_grammar(self, budget: &Budget) -> Limited<Grammar> {
        match self {
            Compiled::Grammar(grammar) => Ok(grammar),
            Compiled::Automaton(nfa) => {
                Ok(context_free::automaton_to_grammar(&small(&nfa, budget)?, &mut Steps::off()))
            }
        }
    }

    fn into_automaton(self) -> Option<Nfa> {
        if let Compiled::Automaton(nfa) = self { Some(nfa) } else { None }
    }
}

/// The minimal DFA without its sink.
fn small(nfa: &Nfa, budget: &Budget) -> Limited<Nfa> {
    Ok(regular::trim(&minimal_dfa(nfa, budget)?.to_nfa(), &mut Steps::off()))
}

pub fn compile(set: &Set, alphabet: &Alphabet, budget: &Budget) -> Limited<Option<Compiled>> {
    Ok(Compiler { alphabet, budget, rewritings: 0 }.set(set)?.map(|compiled| match compiled {
        Compiled::Grammar(grammar) => Compiled::Grammar(Grammar { alphabet: alphabet.clone(), ..grammar }),
        Compiled::Automaton(mut nfa) => {
            nfa.widen_alphabet(alphabet);
            Compiled::Automaton(nfa)
        }
    }))
}

#[derive(Clone, Copy)]
struct Compiler<'a> {
    alphabet: &'a Alphabet,
    budget: &'a Budget,
    rewritings: usize,
}

impl Compiler<'_> {
    fn set(&self, set: &Set) -> Limited<Option<Compiled>> {
        let of_regex = |regex: Regex| Ok(Some(Compiled::Automaton(regex.to_nfa(self.alphabet, self.budget)?)));
        let all = |parts: &[Set]| parts.iter().map(|part| self.set(part)).collect::<Limited<Option<Vec<Compiled>>>>();
        match set {
            Set::Words(words) => of_regex(Regex::union(words.iter().map(|word| Regex::word(word)).collect())),
            Set::Letters => of_regex(Regex::any_of(self.alphabet)),
            Set::Builder(builder) => self.builder(&builder.flattened()),
            Set::Union(parts) => all(parts)?.map(|parts| self.joined(parts, true)).transpose(),
            Set::Concat(parts) => all(parts)?.map(|parts| self.joined(parts, false)).transpose(),
            Set::Pair(operator, parts) => match all(&**parts)?.map(<[Compiled; 2]>::try_from) {
                Some(Ok(parts)) => self.pair(*operator, parts),
                _ => Ok(None),
            },
            Set::Reverse(inner) => Ok(self.set(inner)?.map(|compiled| match compiled {
                Compiled::Automaton(nfa) => Compiled::Automaton(nfa.reversed()),
                Compiled::Grammar(grammar) => Compiled::Grammar(grammar.reversed()),
            })),
            Set::Repeat(inner, min, max) => {
                self.set(inner)?.map(|inner| self.repeated(inner, *min, max.is_none())).transpose()
            }
        }
    }

    fn repeated(&self, inner: Compiled, copies: u32, goes_on: bool) -> Limited<Compiled> {
        let size = match &inner {
            Compiled::Automaton(nfa) => nfa.state_count(),
            Compiled::Grammar(grammar) => grammar.rules.len(),
        };
        self.budget.spend(40 * (size + 1) * copies as usize)?;
        let star = match &inner {
            _ if !goes_on => None,
            Compiled::Automaton(nfa) => Some(Compiled::Automaton(regular::repeat(
                nfa,
                true,
                Style::WithEpsilon,
                &mut Steps::off(),
                self.budget,
            )?)),
            Compiled::Grammar(grammar) => {
                Some(Compiled::Grammar(context_free::combine(grammar, Operation::Star, &mut Steps::off())))
            }
        };
        self.joined(std::iter::repeat_n(inner, copies as usize).chain(star).collect(), false)
    }

    /// The union of some languages, or their concatenation.
    fn joined(&self, parts: Vec<Compiled>, is_union: bool) -> Limited<Compiled> {
        if parts.iter().all(|part| matches!(part, Compiled::Automaton(_))) {
            let mut nfa = Nfa::new(self.alphabet.clone());
            let start = nfa.add_numbered_state();
            let mut end = if is_union { nfa.add_numbered_state() } else { start };
            for part in parts.into_iter().filter_map(Compiled::into_automaton) {
                self.budget.spend(10 * part.state_count())?;
                let from = if is_union { start } else { std::mem::replace(&mut end, nfa.add_numbered_state()) };
                nfa.splice(from, &part, end);
            }
            nfa.add_start(start);
            nfa.set_accepting(end, true);
            return Ok(Compiled::Automaton(nfa));
        }
        let mut grammar = Grammar::new(self.alphabet.clone(), "S");
        let starts: Vec<Item> = parts
            .into_iter()
            .map(|part| Ok(Item::Nonterminal(grammar.absorb(&part.into_grammar(self.budget)?))))
            .collect::<Limited<_>>()?;
        let rights = if is_union { starts.into_iter().map(|start| vec![start]).collect() } else { vec![starts] };
        rights.into_iter().for_each(|right| grammar.add_rule(grammar.start, right));
        Ok(Compiled::Grammar(grammar))
    }

    fn relayed(&self, relay: &Relay, pda: &Pda) -> Limited<Grammar> {
        TripleGrammar::new(&relay.before(pda, &mut Steps::off(), self.budget)?, self.budget)?
            .grammar
            .inlined(self.budget)
    }

    fn pair(&self, operator: SetOperator, parts: [Compiled; 2]) -> Limited<Option<Compiled>> {
        use Compiled::{Automaton, Grammar};
        let (steps, budget) = (&mut Steps::off(), self.budget);
        let through = |relay: Relay, grammar| {
            Ok(Some(Grammar(self.relayed(&relay, &context_free::grammar_to_pda(grammar, &mut Steps::off()))?)))
        };
        let automaton = match (operator, &parts) {
            (SetOperator::Difference, [kept, Automaton(removed)]) => {
                let mut removed = removed.clone();
                removed.widen_alphabet(self.alphabet);
                return self.pair(
                    SetOperator::Intersect,
                    [kept.clone(), Automaton(minimal_dfa(&removed, budget)?.complemented().to_nfa())],
                );
            }
            (SetOperator::Intersect, [Automaton(left), Automaton(right)]) => {
                regular::product([&small(left, budget)?, &small(right, budget)?], Combination::Both, steps, budget)?
            }
            (SetOperator::Intersect, [Automaton(nfa), Grammar(grammar)] | [Grammar(grammar), Automaton(nfa)]) => {
                return through(Relay::intersection(&small(nfa, budget)?, self.alphabet), grammar);
            }
            (SetOperator::LeftQuotient, [Automaton(cut), Automaton(whole)]) => {
                regular::quotient(whole, End::Front, &regular::words_leading_to(whole, cut, budget)?, steps)
            }
            (SetOperator::RightQuotient, [Automaton(whole), Automaton(cut)]) => regular::quotient(
                whole,
                End::Back,
                &regular::words_leading_to(&whole.reversed(), &cut.reversed(), budget)?,
                steps,
            ),
            (SetOperator::LeftQuotient, [Automaton(cut), Grammar(whole)]) => {
                return through(Relay::quotient(&small(cut, budget)?, End::Front, self.alphabet), whole);
            }
            (SetOperator::RightQuotient, [Grammar(whole), Automaton(cut)]) => {
                return through(Relay::quotient(&small(cut, budget)?, End::Back, self.alphabet), whole);
            }
            _ => return Ok(None),
        };
        Ok(Some(Automaton(automaton)))
    }

    fn builder(&self, builder: &Builder) -> Limited<Option<Compiled>> {
        self.budget.spend(500)?;
        let tags = Tags { letters: self.alphabet, builder };
        if !tags.fit() {
            return Ok(None);
        }
        let of_set = |set: &Set| Ok(self.set(set)?.and_then(Compiled::into_automaton));
        let filters = Filters { tags: &tags, of_set: &of_set, budget: self.budget };
        let automata: Vec<Option<Dfa>> =
            builder.conditions.iter().map(|condition| filters.automaton(condition)).collect::<Limited<_>>()?;
        let is_regular: Vec<bool> = automata.iter().map(Option::is_some).collect();
        let others: Vec<&Condition> = builder
            .conditions
            .iter()
            .zip(&is_regular)
            .filter(|(_, is_regular)| !**is_regular)
            .map(|(condition, _)| condition)
            .collect();
        let filter = regular::trim(
            &filters.combined(&automata.into_iter().flatten().collect::<Vec<_>>(), Combination::Both)?.to_nfa(),
            &mut Steps::off(),
        );
        if filter.is_empty() {
            return self.set(&Set::Words(Vec::new()));
        }
        let shape = tags.grammar(
            &|set| self.set(set)?.map(|compiled| compiled.into_grammar(self.budget)).transpose(),
            self.budget,
        )?;
        let regular_shape = shape.as_ref().map(|shape| regular_automaton(shape, self.budget)).transpose()?.flatten();
        let filtered = regular_shape
            .map(|shape| {
                small(
                    &regular::product([&shape, &filter], Combination::Both, &mut Steps::off(), self.budget)?,
                    self.budget,
                )
            })
            .transpose()?;
        if let Some(nfa) = filtered.as_ref().filter(|_| others.is_empty()) {
            return Ok(Some(Compiled::Automaton(untagged_automaton(nfa, &tags))));
        }
        // A rewriting may show the language to be regular, which is better than any grammar.
        let mut best = None;
        let deeper = Compiler { rewritings: self.rewritings + 1, ..*self };
        for rewritten in builder
            .rewritings(&is_regular, self.alphabet, self.budget)?
            .iter()
            .filter(|_| self.rewritings < MOST_REWRITINGS)
        {
            best = deeper.set(rewritten)?;
            if best.is_some() {
                break;
            }
        }
        if matches!(best, Some(Compiled::Automaton(_))) || (best.is_some() && !others.is_empty()) {
            return Ok(best);
        }
        let (pda, control) = match (shape, filtered) {
            (Some(shape), _) if others.is_empty() => {
                (Some(context_free::grammar_to_pda(&shape, &mut Steps::off())), filter)
            }
            (_, Some(filtered)) => (filters.counter(&others).or_else(|| mirror_pda(&others, &tags)), filtered),
            _ => return Ok(best),
        };
        let tagged = pda.map(|pda| self.relayed(&Relay::intersection(&control, &tags.alphabet()), &pda)).transpose()?;
        Ok(tagged.map(|grammar| Compiled::Grammar(untagged_grammar(&grammar, &tags))))
    }
}

/// What a tagged symbol stands for: a letter, or nothing.
fn untagged(symbol: Symbol, tags: &[(Symbol, usize, Option<Symbol>)]) -> Option<Symbol> {
    tags.iter().find(|tag| tag.0 == symbol).map_or(Some(symbol), |tag| tag.2)
}

fn untagged_automaton(nfa: &Nfa, tags: &Tags) -> Nfa {
    let (mut plain, tags) = (Nfa::with_states(tags.letters.clone(), nfa.names().clone()), tags.all());
    nfa.starts().iter().for_each(|&start| plain.add_start(start));
    nfa.accepting_states().for_each(|state| plain.set_accepting(state, true));
    nfa.transitions()
        .for_each(|old| plain.add_move(old.from, old.label.and_then(|symbol| untagged(symbol, &tags)), old.to));
    plain
}

fn untagged_grammar(grammar: &Grammar, tags: &Tags) -> Grammar {
    let (mut plain, all) = (Grammar { alphabet: tags.letters.clone(), ..grammar.clone() }, tags.all());
    plain.names = (0..grammar.nonterminal_count())
        .map(|index| if index == grammar.start.index() { "S".to_owned() } else { format!("N{index}") })
        .collect();
    for rule in &mut plain.rules {
        rule.right = rule
            .right
            .iter()
            .filter_map(|&item| item.terminal().map_or(Some(item), |symbol| untagged(symbol, &all).map(Item::Terminal)))
            .collect();
    }
    plain.with_rules(plain.rules.iter().cloned())
}

/// For {w | w = w^R} and its negation.
fn mirror_pda(conditions: &[&Condition], tags: &Tags) -> Option<Pda> {
    let [Piece::Variable(variable)] = tags.builder.pattern[..] else { return None };
    let (word, mirrored) = (vec![Piece::Variable(variable)], vec![Piece::Reverse(vec![Piece::Variable(variable)])]);
    let equations =
        [Condition::Has(word.clone(), Place::Whole, mirrored.clone()), Condition::Has(mirrored, Place::Whole, word)];
    let is_palindrome = match conditions {
        [only] if equations.contains(only) => true,
        [Condition::Not(inner)] if equations.contains(inner) => false,
        _ => return None,
    };
    let letters: Word = tags.all().iter().map(|tag| tag.0).collect();
    let mut grammar = Grammar::new(tags.alphabet(), "S");
    let (start, middle) = (grammar.start, grammar.add_nonterminal("M"));
    let (own, inner) = (Item::Nonterminal(start), Item::Nonterminal(middle));
    grammar.add_rule(if is_palindrome { start } else { middle }, Vec::new());
    for first in letters.iter().copied().map(Item::Terminal) {
        if is_palindrome {
            grammar.add_rule(start, vec![first])
        } else {
            grammar.add_rule(middle, vec![first, inner])
        }
        for last in letters.iter().copied().map(Item::Terminal).filter(|&last| last == first || !is_palindrome) {
            grammar.add_rule(start, vec![first, if last == first { own } else { inner }, last]);
        }
    }
    Some(context_free::grammar_to_pda(&grammar, &mut Steps::off()))
}
