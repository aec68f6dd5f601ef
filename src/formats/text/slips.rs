//! Text that can be read, but probably does not mean what it says. Each check gives the words of a note.

use super::piece::Piece;
use crate::base::{Alphabet, Names, Symbol, phrase};
use crate::context_free::Grammar;
use crate::context_free::{Acceptance, Pda, PdaMove};
use crate::formats::diagnostic::Diagnostic;

/// A message and its remedy.
pub type Slip = (String, String);

/// An undeclared, unquoted symbol that looks like a piece of notation.
pub fn look_alike(symbol: Symbol) -> Option<Slip> {
    let meant = match symbol.as_char()? {
        '∈' | '€' | 'Ɛ' | 'є' => "The empty word is ε or eps.",
        'Φ' | 'φ' | 'ϕ' | 'ø' => "The empty set is ∅ or {}.",
        '^' | 'ⁿ' | '²' | '³' | '⁺' => "Powers can be written in a regex or a `lang`, but not here.",
        '∩' | '∪' => "It is not an operator here.",
        _ => return None,
    };
    Some((format!("{symbol} is read as an ordinary symbol."), format!("{meant} Quote it to keep it.")))
}

/// The same for what only looks like an operator in a regex. `rest` begins with the symbol.
pub fn regex_look_alike(rest: &str, follows_letter: bool) -> Option<Slip> {
    let is_lone_u = rest.starts_with("U ") && !follows_letter;
    let symbol = rest.chars().next().filter(|&first| matches!(first, ',' | '=') || is_lone_u)?;
    let meant = if symbol == '=' { "Write the expression alone, without a name." } else { "Union is + or |." };
    Some((format!("{symbol} is read as an ordinary symbol."), format!("{meant} Quote it to keep it.")))
}

/// A `#` in the middle of a line with a word after it.
pub fn late_hash(line: Piece) -> Option<(Piece, Slip)> {
    let (_, hash, after) = line.contains(" # ").then(|| line.cut(&[" # "])).flatten()?;
    let slip = ("# begins a comment only at the start of a line.".to_owned(), "Use // for a comment here.".to_owned());
    (after.bytes().take_while(u8::is_ascii_alphabetic).count() >= 3).then_some((hash.trimmed(), slip))
}

/// The remedy for a statement that is no rule, if it has something in the place of an arrow.
pub fn wrong_arrow(statement: Piece, example: &str) -> String {
    match statement.cut(&["=>", "⇒", "⊢", "|-", "~>", ":=", "=", ">"]) {
        Some((_, sign, _)) => format!("Write -> in place of {sign}, as in `{example}`."),
        None => format!("A rule looks like `{example}`."),
    }
}

/// A state without rules whose name is another's but for letter case or punctuation.
pub fn near_twin(name: &str, others: &Names, count: usize) -> Option<Slip> {
    let plain = |name: &str| name.trim_matches(['.', '*', '(', ')', '!', ':']).to_lowercase();
    let twin = others.iter().take(count.min(200)).find(|other| other != name && plain(other) == plain(name))?;
    Some((format!("{name} is a state of its own, with no rules."), format!("Did you mean {twin}?")))
}

/// A stack that does not start as the rules expect, or commands where strings belong.
pub fn stack_slip(pda: &Pda, is_stated: bool) -> Option<Slip> {
    let popped = || pda.moves.iter().filter_map(|rule| rule.pop.first().copied());
    let top = pda.initial_stack.first().copied();
    let is_bottom = |symbol: &Symbol| ["Z", "Z0", "$", "⊥"].contains(&symbol.to_string().as_str());
    let is_pushed_afresh =
        |symbol: Symbol| pda.moves.iter().any(|rule| rule.push.contains(&symbol) && !rule.pop.contains(&symbol));
    let is_stuck = pda.moves.iter().all(|rule| !rule.pop.is_empty() && rule.pop.first().copied() != top);
    if pda.moves.iter().any(|rule| ["pop", "push"].iter().any(|command| rule.push.text().starts_with(command))) {
        let remedy = "A rule ends with the string that it pushes: ε just pops, and AZ after popping Z pushes A.";
        Some(("`pop` and `push` are read as strings of stack symbols.".to_owned(), remedy.to_owned()))
    } else if let Some(bottom) =
        popped().find(|symbol| !is_stated && is_bottom(symbol) && Some(*symbol) != top && !is_pushed_afresh(*symbol))
    {
        Some((
            format!("The stack starts as {}, which the first rule pops.", pda.initial_stack),
            format!("For {bottom}, add `stack: {bottom}`."),
        ))
    } else if is_stuck && !pda.moves.is_empty() {
        let popped: Alphabet = popped().take(200).collect();
        Some((
            format!("The stack starts as {}, and no rule can pop that.", pda.initial_stack),
            format!("The rules pop {}.", phrase::list(popped.iter().take(6), "and")),
        ))
    } else {
        let keeps_top = |rule: &PdaMove| top.is_some_and(|top| !rule.pop.contains(&top) || rule.push.contains(&top));
        let slip = || {
            (
                format!("The PDA accepts by empty stack, but no rule removes {}.", pda.initial_stack),
                "Pop it, or name states in `accept:`.".to_owned(),
            )
        };
        (pda.acceptance == Acceptance::EmptyStack && !pda.moves.is_empty() && pda.moves.iter().all(keeps_top))
            .then(slip)
    }
}

/// `A_1` is cleaned to `A1`, which without rules of its own falls apart into `A` and a terminal.
pub fn lost_subscript(text: &str, grammar: &Grammar) -> Option<Diagnostic> {
    text.match_indices(|sign| matches!(sign, '_' | '₀'..='₉')).find_map(|(at, sign)| {
        let head = text[..at].chars().next_back().filter(|head| head.is_uppercase())?;
        let after = if sign == "_" { text[at + 1..].trim_start_matches('{') } else { &text[at..] };
        let digit =
            |letter: char| "₀₁₂₃₄₅₆₇₈₉".chars().zip('0'..='9').find(|&(low, plain)| letter == low || letter == plain);
        let digits: String = after.chars().take(9).map_while(digit).map(|(_, plain)| plain).collect();
        let is_lost = grammar.alphabet.contains(digits.chars().next()?.into())
            && !text[..at - head.len_utf8()].ends_with(char::is_uppercase)
            && (1..=digits.len()).all(|length| grammar.names.find(&format!("{head}{}", &digits[..length])).is_none());
        let message = format!("{head}{digits} has no rules, so it is read as {head} and then the terminal {digits}.");
        is_lost.then(|| {
            Diagnostic::note(
                (at - head.len_utf8()..at + sign.len()).into(),
                message,
                format!("Give {head}{digits} a rule."),
            )
        })
    })
}

/// English where a set was meant.
pub fn prose(text: &str) -> Option<Diagnostic> {
    const WORDS: [&str; 9] = ["with", "words", "the", "all", "contains", "number", "even", "odd", "strings"];
    let line = text.lines().next_back().filter(|line| !line.contains(['{', '/', '#', '=', ':']))?;
    let is_english = line.split(' ').count() > 1 && line.split(' ').any(|word| WORDS.contains(&word));
    let (start, remedy) = (text.rfind(line)?, "Write a set, such as {w in {a,b}* | w ends with ab}.");
    is_english.then(|| {
        Diagnostic::note((start..start + line.len()).into(), "This is read letter by letter, not as English.", remedy)
    })
}
