//! A grammar's statements as left sides and right sides, before the right sides are split into symbols.

use super::document::Role;
use super::piece::Piece;
use super::reader::{Parsed, Reader, fail};
use super::rule_shape::GRAMMAR_ARROWS;

#[derive(Clone, Copy)]
pub struct WrittenRule<'a> {
    pub left: Piece<'a>,
    /// One or more alternatives.
    pub right: Piece<'a>,
    /// The arrow or bar before `right`.
    pub sign: Piece<'a>,
}

pub fn written_rules<'a>(body: &[Piece<'a>], reader: &mut Reader) -> Vec<WrittenRule<'a>> {
    let mut rules: Vec<WrittenRule> = Vec::new();
    for statement in body {
        let rule = written_rule(statement.trimmed(), rules.last_mut());
        if let Some(rule) = reader.keep(rule) {
            reader.mark(rule.sign, Role::Operator);
            rules.push(rule);
        }
    }
    drop_list_punctuation(&mut rules, reader);
    rules
}

fn written_rule<'a>(statement: Piece<'a>, previous: Option<&mut WrittenRule<'a>>) -> Parsed<WrittenRule<'a>> {
    let example = "A rule looks like `S -> aSb | ε`.";
    match (statement.cut(GRAMMAR_ARROWS), previous) {
        (_, Some(previous)) if statement.starts_with('|') => {
            Ok(WrittenRule { left: previous.left, sign: statement.to(1), right: statement.from(1).trimmed() })
        }
        (Some((left, sign, _)), _) if left.trim().is_empty() => fail(sign, "The rule has no left side.", example),
        (Some((left, sign, right)), _) => Ok(WrittenRule { left: left.trimmed(), sign, right: right.trimmed() }),
        (None, Some(previous)) if previous.right.ends_with('|') => {
            let (before, sign) =
                (previous.right.to(previous.right.len() - 1), previous.right.from(previous.right.len() - 1));
            previous.right = before.trimmed();
            Ok(WrittenRule { left: previous.left, sign, right: statement })
        }
        (None, _) => fail(statement, "This is neither a rule nor a setting.", example),
    }
}

/// A comma or semicolon at the end of every rule but perhaps the last is the punctuation of a list, not a terminal.
fn drop_list_punctuation<'a>(rules: &mut [WrittenRule<'a>], reader: &mut Reader) {
    let ending = |rule: &WrittenRule<'a>| {
        let before = rule.right.strip_suffix([',', ';'])?;
        before.ends_with(|last: char| !last.is_whitespace() && last != '|').then(|| rule.right.from(before.len()).text)
    };
    let others: Vec<_> = rules.windows(2).filter(|pair| pair[1].sign.text != "|").map(|pair| pair[0]).collect();
    let Some(mark) =
        others.first().and_then(ending).filter(|&mark| others.iter().all(|rule| ending(rule) == Some(mark)))
    else {
        return;
    };
    let first = others[0].right;
    reader.note(
        first.from(first.len() - 1),
        format!("The {mark} that ends each line is read as punctuation."),
        format!("As a terminal it is written '{mark}'."),
    );
    for rule in rules.iter_mut().filter(|rule| rule.right.ends_with(mark)) {
        rule.right = rule.right.to(rule.right.len() - 1);
    }
}
