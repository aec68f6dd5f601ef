//! Grammars, regexes and L-systems.

use std::collections::BTreeMap;

use indexmap::IndexSet;
use roxmltree::Node;

use super::xml::{Read, child, children, fault, has_long_symbols, part, text_of, value, word};
use crate::base::{Alphabet, Symbol, Word};
use crate::computation::{Device, LSystem, Occurrence, Production, Rewriting, RuleGroup};
use crate::context_free::{Grammar, Item, Nonterminal};
use crate::formats::text::quoted;
use crate::language::Model;

const LEFT: &[&str] = &["left", "lhs"];
const RIGHT: &[&str] = &["right", "rhs"];
const USUAL_ANGLE: f64 = 15.0;

fn productions<'a, 'x>(root: Node<'a, 'x>) -> impl Iterator<Item = Node<'a, 'x>> {
    root.descendants().filter(|node| node.has_tag_name("production") && !value(*node, LEFT).is_empty())
}

pub fn grammar(root: Node, notes: &mut IndexSet<String>) -> Read<Model> {
    let listed: Option<Vec<Symbol>> = part(root, "variable_alph")
        .map(|list| children(list, "symbol").map(|symbol| Symbol::new(text_of(symbol))).collect());
    let is_variable = |symbol: Symbol| {
        listed.as_ref().map_or(symbol.as_char().is_some_and(char::is_uppercase), |listed| listed.contains(&symbol))
    };
    let declared = part(root, "start_var").map(|start| value(start, &["value"])).filter(|name| !name.is_empty());
    let Some(first) = declared.or(productions(root).next().map(|first| value(first, LEFT))) else {
        return fault(root, "The grammar has no productions.");
    };
    let start = match word(root, first)[..] {
        [only] if is_variable(only) => only,
        _ => {
            return fault(
                productions(root).next().unwrap_or(root),
                "The first production's left side is the start, so it must be one variable.",
            );
        }
    };
    let mut symbols = Grammar::new(Alphabet::default(), &start.to_string());
    let mut item = |&symbol: &Symbol| {
        if is_variable(symbol) {
            return Item::Nonterminal(Nonterminal::new(symbols.names.intern(&symbol.to_string())));
        } else if matches!(symbol.as_char(), Some('λ' | 'ε' | '|' | ' ')) {
            notes.insert(format!("As in JFLAP, `{symbol}` in a production is a terminal."));
        }
        symbols.alphabet.insert(symbol);
        Item::Terminal(symbol)
    };
    let mut rule = |node: Node| {
        let [left, right] = [LEFT, RIGHT].map(|side| word(node, value(node, side)).iter().map(&mut item).collect());
        RuleGroup { name: String::new(), rules: vec![Production { left, right }] }
    };
    let groups = productions(root).map(&mut rule).collect();
    let grammar = Rewriting { symbols, groups, is_matrix: false };
    Ok(grammar.as_grammar().map_or(Model::Device(Device::Rewriting(grammar)), Model::Grammar))
}

/// The expression in Kleene's notation.
pub fn regex(root: Node, notes: &mut IndexSet<String>) -> Read<String> {
    let node = child(root, "expression").or(part(root, "exp").and_then(|part| child(part, "exp"))).unwrap_or(root);
    let set_apart = |letter: char| if "()+*".contains(letter) { format!(" {letter} ") } else { letter.to_string() };
    let symbols = match has_long_symbols(node) {
        true => word(node, &text_of(node).chars().map(set_apart).collect::<String>()),
        false => word(node, text_of(node)),
    };
    // To the syntax, a long symbol is like any letter.
    let (written, mut depth): (Vec<char>, _) =
        (symbols.iter().map(|symbol| symbol.as_char().unwrap_or('a')).collect(), 0);
    for place in 0..=written.len() {
        let (before, here) = (place.checked_sub(1).map(|last| written[last]), written.get(place));
        depth += i32::from(here == Some(&'(')) - i32::from(here == Some(&')'));
        if matches!(before, None | Some('(' | '+')) && matches!(here, None | Some(')' | '+' | '*')) {
            return fault(
                node,
                &format!(
                    "The expression lacks an operand at character {}. In JFLAP + is union, and ! is the empty word.",
                    place + 1
                ),
            );
        } else if depth < 0 || (here.is_none() && depth > 0) {
            return fault(node, "The parentheses of the expression do not match.");
        }
    }
    if let Some(literal) = written.iter().find(|letter| "|?.εØ ".contains(**letter)) {
        notes.insert(format!("As in JFLAP, `{literal}` in an expression is an ordinary symbol."));
    }
    let (is_spaced, is_operator) =
        (has_long_symbols(node), |symbol: &&Symbol| symbol.as_char().is_some_and(|letter| "!λ+()*".contains(letter)));
    let spelled = |symbol: &Symbol| match symbol.as_char() {
        Some('!' | 'λ') => "ε".to_owned(),
        Some('+') => " + ".to_owned(),
        Some('(' | ')' | '*') => symbol.to_string(),
        Some(letter) if letter.is_ascii_alphanumeric() && !is_spaced => symbol.to_string(),
        _ => format!(" {} ", quoted(&symbol.to_string())),
    };
    // With the letters declared, those that happen to spell `eps` stay letters.
    let letters: IndexSet<String> = symbols.iter().filter(|symbol| !is_operator(symbol)).map(spelled).collect();
    let alphabet = if letters.is_empty() {
        String::new()
    } else {
        format!("alphabet: {}\n", crate::base::phrase::join(letters, " "))
    };
    Ok(format!("kind: regex\n{alphabet}{}\n", symbols.iter().map(spelled).collect::<String>()))
}

/// `1 a b` is the symbol at place 1 of `a b`.
fn occurrence(left: &[Symbol]) -> Option<Occurrence> {
    let (&first, pattern) = left.split_first()?;
    if pattern.is_empty() {
        return Some(Occurrence::anywhere(first));
    }
    let (before, rest) = pattern.split_at_checked(first.to_string().parse().ok()?)?;
    let (&symbol, after) = rest.split_first()?;
    Some(Occurrence { symbol, before: before.into(), after: after.into() })
}

pub fn lsystem(root: Node) -> Read<Model> {
    let tokens = |text: &str| text.split_whitespace().map(Symbol::new).collect::<Word>();
    let (axiom, mut rules) = (tokens(value(root, &["axiom"])), BTreeMap::<Occurrence, Vec<Word>>::new());
    for node in productions(root) {
        let rights =
            node.children().filter(|side| RIGHT.contains(&side.tag_name().name())).map(|side| tokens(text_of(side)));
        let left = tokens(value(node, LEFT));
        match occurrence(&left) {
            Some(left) => rules.entry(left).or_default().extend(rights),
            None if left.is_empty() => {}
            None => {
                return fault(
                    node,
                    "A left side of several symbols must begin with the place of the one to rewrite, from 0.",
                );
            }
        }
    }
    rules.retain(|_, rights| !rights.is_empty());
    let is_angle =
        |node: &Node| node.has_tag_name("parameter") && matches!(value(*node, &["name"]), "angle" | "angleIncrement");
    let angle = root
        .descendants()
        .find(is_angle)
        .and_then(|node| value(node, &["value"]).trim().parse().ok())
        .filter(|angle: &f64| angle.is_finite())
        .unwrap_or(USUAL_ANGLE);
    let words =
        rules.values().flatten().chain([&axiom]).chain(rules.keys().flat_map(|left| [&left.before, &left.after]));
    let alphabet = words.flat_map(|word| word.iter().copied()).chain(rules.keys().map(|left| left.symbol)).collect();
    Ok(Model::Device(Device::LSystem(LSystem { alphabet, axiom, rules, angle })))
}
