//! Grammars and regexes in the layout of JFLAP 7.

use super::writing::{Written, element, letters, single_letters};
use crate::base::phrase;
use crate::context_free::{Grammar, Item};
use crate::regular::Regex;

const LONGEST_EXPRESSION: usize = 1 << 20;

pub fn productions(symbols: &Grammar, rules: Vec<(Vec<Item>, &[Item])>) -> Written {
    if let Some(capital) = symbols.alphabet.iter().find(|symbol| symbol.as_char().is_some_and(char::is_uppercase)) {
        return Err(format!(
            "In JFLAP every capital is a variable, so {capital} cannot be a terminal. Rename it first."
        ));
    }
    let (spelled, start) = (
        single_letters(
            symbols.nonterminals().map(|own| symbols.name(own).into_owned()).collect::<Vec<_>>().into_iter(),
            char::is_uppercase,
        ),
        [Item::Nonterminal(symbols.start)],
    );
    let mut rules = rules;
    // The first production names the start.
    rules.sort_by_key(|(left, _)| *left != start);
    if rules.first().is_none_or(|(left, _)| *left != start) {
        rules.insert(0, (start.to_vec(), &start));
    }
    let item = |item: &Item| {
        item.terminal()
            .or_else(|| spelled.get(&symbols.show_item(*item)).map(|&letter| letter.into()))
            .ok_or("It has too many nonterminals for JFLAP.".to_owned())
    };
    let side = |name, items: &[Item]| {
        Ok::<_, String>(element(name, &letters(&items.iter().map(item).collect::<Written<Vec<_>>>()?)?))
    };
    Ok(rules
        .iter()
        .map(|(left, right)| Ok(format!("<production>{}{}</production>", side("left", left)?, side("right", right)?)))
        .collect::<Written<Vec<_>>>()?
        .join("\n\t"))
}

/// `None` is the empty set, which JFLAP cannot write.
pub fn expression(regex: &Regex) -> Written<Option<String>> {
    let grouped = |text: String, regex: &Regex| {
        if text.chars().count() > 1 && !matches!(regex, Regex::Repeat { min: 0, max: None, .. }) {
            format!("({text})")
        } else {
            text
        }
    };
    let factor = |part: &Regex| {
        Ok(expression(part)?.map(|text| if let Regex::Union(_) = part { grouped(text, part) } else { text }))
    };
    Ok(match regex {
        Regex::Empty => None,
        Regex::Epsilon => Some("λ".to_owned()),
        Regex::Symbol(symbol) if symbol.as_char().is_some_and(|letter| "+*()![λ".contains(letter)) => {
            return Err(format!("A JFLAP expression cannot have {symbol} as a symbol. Convert it with to-nfa first."));
        }
        Regex::Symbol(symbol) => Some(letters(&[*symbol])?),
        Regex::Concat(parts) => parts.iter().map(factor).collect::<Written<Option<String>>>()?,
        Regex::Union(parts) => {
            Some(phrase::join(parts.iter().map(expression).collect::<Written<Vec<_>>>()?.into_iter().flatten(), "+"))
                .filter(|text| !text.is_empty())
        }
        Regex::Repeat { body, min, max } => match expression(body)?
            .map(|text| if text.chars().count() > 1 { format!("({text})") } else { text })
        {
            None => (*min == 0).then(|| "λ".to_owned()),
            Some(text) if text.len().saturating_mul(max.unwrap_or(*min) as usize) > LONGEST_EXPRESSION => {
                return Err("With its powers written out, the expression is too long.".to_owned());
            }
            Some(text) => {
                let optional = max
                    .map_or(format!("{text}*"), |max| format!("({text}+λ)").repeat(max.saturating_sub(*min) as usize));
                Some(
                    Some(text.repeat(*min as usize) + &optional)
                        .filter(|text| !text.is_empty())
                        .unwrap_or("λ".to_owned()),
                )
            }
        },
    })
}
