//! Recipes for the operations on languages. Each uses automata if it can, grammars or PDAs if the class is closed
//! under it, and otherwise refuses.

use super::automata::{complete_pair, on_nfa};
use super::work::{Made, Work, as_model, refuse};
use crate::base::{Alphabet, StateId, Steps, Symbol, Word};
use crate::context_free::constructions::{self as context_free, Operation, Relay};
use crate::context_free::{Grammar, TripleGrammar};
use crate::language::{Language, Model};
use crate::regular::constructions::{self as regular, Combination, End, Style};
use crate::regular::{Nfa, minimal_dfa};

const INTERSECTION: &str = "{aⁿbⁿcᵐ} ∩ {aᵐbⁿcⁿ} = {aⁿbⁿcⁿ} is not context-free";

fn not_closed<T>(operation: &str, reason: &str, remedy: &str) -> Made<T> {
    refuse(format!("Context-free languages are not closed under {operation}: {reason}. {remedy}"))
}

fn is_regular(work: &Work, model: &Model) -> Made<bool> {
    Ok(model.is_finite_state() || work.find_automaton(model)?.is_some())
}

fn automaton(work: &mut Work, model: &Model, style: Style) -> Made<Nfa> {
    if style == Style::Direct { work.epsilon_free(model) } else { work.nfa(model) }
}

fn automata(work: &mut Work, style: Style) -> Made<[Nfa; 2]> {
    let pair = [automaton(work, &work.operands.first, style)?, automaton(work, work.second()?, style)?];
    work.on_automata(&[&pair[0], &pair[1]]);
    Ok(pair)
}

fn on_grammar(work: &mut Work, construct: impl FnOnce(&Grammar, &mut Work) -> Made<Grammar>) -> Made {
    let grammar = work.grammar(&work.operands.first)?;
    work.on_grammar(&grammar);
    construct(&grammar, work).map(Model::Grammar)
}

/// Union if `is_union`, and otherwise concatenation.
pub fn join(work: &mut Work, is_union: bool, style: Style) -> Made {
    let (first, second) = (&work.operands.first, work.second()?);
    if style == Style::Direct || (first.is_finite_state() && second.is_finite_state()) {
        let [left, right] = automata(work, style)?;
        let construct = if is_union { regular::union } else { regular::concat };
        return Ok(Model::Nfa(construct([&left, &right], style, &mut work.steps, work.budget)?));
    }
    let (left, right) = (work.grammar(first)?, work.grammar(second)?);
    work.on(|| vec![Model::Grammar(left.clone()), Model::Grammar(right.clone())]);
    let operation = if is_union { Operation::Union(&right) } else { Operation::Concat(&right) };
    Ok(Model::Grammar(context_free::combine(&left, operation, &mut work.steps)))
}

/// The first operand as an automaton, unless it is to be treated as a grammar.
fn sole_automaton(work: &mut Work, style: Style) -> Made<Option<Nfa>> {
    let first = &work.operands.first;
    let nfa = (style == Style::Direct || first.is_finite_state()).then(|| automaton(work, first, style)).transpose()?;
    Ok(nfa.inspect(|nfa| work.on_automata(&[nfa])))
}

pub fn repeat(work: &mut Work, is_star: bool, style: Style) -> Made {
    match sole_automaton(work, style)? {
        Some(nfa) => Ok(Model::Nfa(regular::repeat(&nfa, is_star, style, &mut work.steps, work.budget)?)),
        None => on_grammar(work, |grammar, work| {
            Ok(context_free::combine(grammar, if is_star { Operation::Star } else { Operation::Plus }, &mut work.steps))
        }),
    }
}

pub fn reverse(work: &mut Work, style: Style) -> Made {
    match sole_automaton(work, style)? {
        Some(nfa) => Ok(Model::Nfa(regular::reverse(&nfa, style, &mut work.steps, work.budget)?)),
        None => on_grammar(work, |grammar, work| Ok(context_free::reverse(grammar, &mut work.steps))),
    }
}

pub fn rotate(work: &mut Work) -> Made {
    match sole_automaton(work, Style::WithEpsilon)? {
        Some(nfa) => Ok(Model::Nfa(regular::rotate(&nfa, &mut work.steps, work.budget)?)),
        None => on_grammar(work, |grammar, work| Ok(context_free::rotate(grammar, &mut work.steps, work.budget)?)),
    }
}

pub fn complement(work: &mut Work) -> Made {
    if !is_regular(work, &work.operands.first)? {
        return not_closed(
            "complement",
            &format!("with union that would give intersection, and {INTERSECTION}"),
            "This needs a regular language.",
        );
    }
    let dfa = work.complete_dfa(&work.operands.first, &Alphabet::default())?;
    work.on(|| vec![Model::Dfa(dfa.clone())]);
    Ok(Model::Dfa(regular::complement(dfa, &mut work.steps)))
}

pub fn product(work: &mut Work, combination: Combination) -> Made {
    let [left, right] =
        if combination == Combination::Both { automata(work, Style::Direct)? } else { complete_pair(work)? };
    Ok(as_model(regular::product([&left, &right], combination, &mut work.steps, work.budget)?))
}

/// A small automaton with one start, to sit in front of a PDA.
fn control(work: &mut Work, model: &Model) -> Made<Nfa> {
    let nfa = work.find_automaton(model)?.unwrap_or_default();
    let is_plain = model.state_count().is_some() && nfa.starts().len() == 1 && !nfa.has_epsilon_moves();
    Ok(if is_plain { nfa } else { regular::trim(&minimal_dfa(&nfa, work.budget)?.to_nfa(), &mut Steps::off()) })
}

/// Puts a relay before a context-free operand. A PDA stays one, and anything else comes out as a grammar.
fn relayed(work: &mut Work, model: &Model, relay: &Relay, shown: Option<&Nfa>) -> Made {
    let pda = work.pda(model)?;
    work.on(|| [Model::Pda(pda.clone())].into_iter().chain(shown.cloned().map(as_model)).collect());
    let product = Model::Pda(relay.before(&pda, &mut work.steps, work.budget)?);
    if matches!(model, Model::Pda(_)) { Ok(product) } else { work.grammar(&product).map(Model::Grammar) }
}

/// For an operation that does not mind the order of its operands, and needs one of them to be regular.
fn with_regular(
    work: &mut Work,
    both: fn(&mut Work) -> Made,
    relay: fn(&Nfa, &Alphabet) -> Relay,
    [operation, reason]: [&str; 2],
) -> Made {
    let (first, second) = (&work.operands.first, work.second()?);
    let (free, finite) = match (is_regular(work, first)?, is_regular(work, second)?) {
        (true, true) => return both(work),
        (false, true) => (first, second),
        (true, false) => (second, first),
        (false, false) => return not_closed(operation, reason, "One of the two must be regular."),
    };
    let dfa = control(work, finite)?;
    relayed(work, free, &relay(&dfa, &free.alphabet()), Some(&dfa))
}

pub fn intersect(work: &mut Work) -> Made {
    with_regular(work, |work| product(work, Combination::Both), Relay::intersection, ["intersection", INTERSECTION])
}

pub fn shuffle(work: &mut Work) -> Made {
    let both = |work: &mut Work| {
        let [left, right] = automata(work, Style::Direct)?;
        Ok(Model::Nfa(regular::shuffle([&left, &right], &mut work.steps, work.budget)?))
    };
    with_regular(
        work,
        both,
        Relay::shuffle,
        ["shuffle", "shuffling {aⁿbⁿ} with {cᵐdᵐ} and keeping a*c*b*d* gives {aⁿcᵐbⁿdᵐ}"],
    )
}

pub fn difference(work: &mut Work) -> Made {
    let (first, second) = (&work.operands.first, work.second()?);
    if !is_regular(work, second)? {
        return not_closed(
            "difference",
            "Σ* − L is the complement of L, which need not be context-free",
            "The second language must be regular.",
        );
    } else if is_regular(work, first)? {
        return product(work, Combination::FirstOnly);
    }
    let mut removed = control(work, second)?;
    removed.widen_alphabet(&first.alphabet());
    let kept = minimal_dfa(&removed, work.budget)?.complemented().to_nfa();
    work.remark("Difference", "Removing a regular language is intersecting with its complement.");
    relayed(work, first, &Relay::intersection(&kept, &first.alphabet()), Some(&kept))
}

/// `left-quotient K L` and `right-quotient L K`.
pub fn quotient(work: &mut Work, end: End) -> Made {
    let (first, second) = (&work.operands.first, work.second()?);
    let (whole, divisor) = if end == End::Front { (second, first) } else { (first, second) };
    let by = work.find_automaton(divisor)?;
    if !is_regular(work, whole)? {
        if by.is_none() {
            return not_closed(
                "quotient",
                "every recursively enumerable language is a quotient of two of them",
                "One of the two must be regular.",
            );
        }
        let dfa = control(work, divisor)?;
        return relayed(work, whole, &Relay::quotient(&dfa, end, &whole.alphabet()), Some(&dfa));
    }
    let nfa = work.nfa(whole)?;
    let links = match (by, end) {
        (Some(by), End::Front) => regular::words_leading_to(&nfa, &by, work.budget)?,
        (Some(by), End::Back) => regular::words_leading_to(&nfa.reversed(), &by.reversed(), work.budget)?
            .into_iter()
            .map(|word| word.map(|word| word.reversed()))
            .collect(),
        (None, _) => nfa.states().map(|state| linking_word(work, &nfa, state, end, divisor)).collect::<Made<_>>()?,
    };
    work.on(|| vec![as_model(nfa.clone()), divisor.clone()]);
    Ok(as_model(regular::quotient(&nfa, end, &links, &mut work.steps)))
}

/// A word of a context-free `divisor` that leads from a start to `state`, or from there to acceptance.
fn linking_word(work: &Work, nfa: &Nfa, state: StateId, end: End, divisor: &Model) -> Made<Option<Word>> {
    let only_this: Vec<Option<Word>> = nfa.states().map(|other| (other == state).then(Word::default)).collect();
    let part =
        regular::quotient(nfa, if end == End::Front { End::Back } else { End::Front }, &only_this, &mut Steps::off());
    let pda = Work::new(work.operands, Steps::off(), work.budget).pda(divisor)?;
    let product = Relay::intersection(&minimal_dfa(&part, work.budget)?.to_nfa(), &pda.alphabet).before(
        &pda,
        &mut Steps::off(),
        work.budget,
    )?;
    Ok(Language::of_grammar(TripleGrammar::new(&product, work.budget)?.grammar)
        .first_words(1, usize::MAX, work.budget)?
        .pop())
}

pub fn substitute(work: &mut Work) -> Made {
    let (first, map) = (&work.operands.first, &work.operands.map);
    let mut quiet = Work::new(work.operands, Steps::off(), work.budget);
    if first.is_finite_state() && map.iter().all(|(_, image)| image.is_finite_state()) {
        let images: Vec<(Symbol, Nfa)> =
            map.iter().map(|(symbol, image)| Ok((*symbol, quiet.nfa(image)?))).collect::<Made<_>>()?;
        return on_nfa(work, |nfa, steps, budget| regular::substitute(nfa, &images, steps, budget)).map(Model::Nfa);
    }
    let images: Vec<(Symbol, Grammar)> =
        map.iter().map(|(symbol, image)| Ok((*symbol, quiet.grammar(image)?))).collect::<Made<_>>()?;
    on_grammar(work, |grammar, work| Ok(context_free::substitute(grammar, &images, &mut work.steps, work.budget)?))
}

pub fn preimage(work: &mut Work) -> Made {
    let as_word = |(symbol, image): &(Symbol, Model)| match image {
        Model::Word(word) => Ok((*symbol, word.clone())),
        _ => {
            refuse(format!("A preimage needs a homomorphism, but the image of {symbol} is a language. Give one word."))
        }
    };
    let images: Vec<(Symbol, Word)> = work.operands.map.iter().map(as_word).collect::<Made<_>>()?;
    if work.operands.first.is_finite_state() {
        return on_nfa(work, |nfa, steps, budget| regular::preimage(nfa, &images, steps, budget)).map(as_model);
    }
    relayed(work, &work.operands.first, &Relay::preimage(&images), None)
}
