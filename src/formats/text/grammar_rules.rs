//! A grammar's statements as left sides and right sides, before the right sides are split into symbols.

use super::document::Role;
use super::piece::Piece;
use super::reader::{Parsed, Reader, fail};
use super::rule_shape::GRAMMAR_ARROWS;
use super::slips::wrong_arrow;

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
    for statement in without_set_braces(body) {
        let rule = written_rule(statement, rules.last_mut());
        if let Some(rule) = reader.keep(rule) {
            reader.mark(rule.sign, Role::Operator);
            rules.push(rule);
        }
    }
    drop_list_punctuation(&mut rules, reader);
    drop_full_stop(&mut rules, reader);
    rules
}

/// The trimmed statements, without the `P = {` and `}` that a textbook puts round them.
fn without_set_braces<'a>(body: &[Piece<'a>]) -> Vec<Piece<'a>> {
    let mut statements: Vec<Piece> = body.iter().map(|statement| statement.trimmed()).collect();
    let opened = statements.first().and_then(|first| first.after("P").or(first.after("R"))?.after("=")?.after("{"));
    if let Some(first) =
        opened.filter(|_| statements.last().is_some_and(|last| last.trim_end_matches('.').ends_with('}')))
    {
        statements[0] = first;
        statements
            .last_mut()
            .into_iter()
            .for_each(|last| *last = last.to(last.trim_end_matches('.').len().saturating_sub(1)).trimmed());
        statements.retain(|statement| !statement.is_empty());
    }
    statements
}

/// A left side without the `1.` or `(1)` that numbers its rule.
fn without_number(left: Piece) -> Piece {
    let after_digits = left.after("(").unwrap_or(left).trimmed_start_of(|character| character.is_ascii_digit());
    let rest = [".", ")"].iter().find_map(|mark| after_digits.after(mark));
    rest.filter(|rest| {
        !rest.is_empty() && left[..after_digits.at - left.at].ends_with(|last: char| last.is_ascii_digit())
    })
    .unwrap_or(left)
}

fn written_rule<'a>(statement: Piece<'a>, previous: Option<&mut WrittenRule<'a>>) -> Parsed<WrittenRule<'a>> {
    let example = "A rule looks like `S -> aSb | ε`.";
    match (statement.cut(GRAMMAR_ARROWS), previous) {
        (_, Some(previous)) if statement.starts_with('|') => {
            Ok(WrittenRule { left: previous.left, sign: statement.to(1), right: statement.from(1).trimmed() })
        }
        (Some((left, sign, _)), _) if left.trim().is_empty() => fail(sign, "The rule has no left side.", example),
        (Some((left, sign, right)), _) => {
            Ok(WrittenRule { left: without_number(left.trimmed()), sign, right: right.trimmed() })
        }
        (None, Some(previous)) if previous.right.ends_with('|') => {
            let (before, sign) =
                (previous.right.to(previous.right.len() - 1), previous.right.from(previous.right.len() - 1));
            previous.right = before.trimmed();
            Ok(WrittenRule { left: previous.left, sign, right: statement })
        }
        (None, _) => fail(statement, "This is neither a rule nor a setting.", wrong_arrow(statement, "S -> aSb | ε")),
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

/// A mark that ends the last rule and stands nowhere else. After ε it can only be punctuation.
fn drop_full_stop(rules: &mut [WrittenRule], reader: &mut Reader) {
    let Some((last, others)) = rules.split_last_mut() else { return };
    let Some(before) =
        last.right.strip_suffix(['.', ',', ';']).filter(|before| !before.is_empty() && !before.ends_with([' ', '|']))
    else {
        return;
    };
    let mark = last.right.from(before.len());
    if before.ends_with(['ε', 'λ']) || before.ends_with(" eps") {
        reader.note(
            mark,
            format!("The {mark} at the end is read as punctuation."),
            format!("As a terminal it is written '{mark}'."),
        );
        last.right = last.right.to(before.len());
    } else if !before.contains(mark.text) && others.iter().all(|rule| !rule.right.contains(mark.text)) {
        reader.note(mark, format!("The {mark} at the end is read as a terminal."), "If it is punctuation, remove it.");
    }
}
