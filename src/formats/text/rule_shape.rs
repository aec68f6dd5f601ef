//! The two sides of a machine's rule, in each way that textbooks write them.

use super::document::Role;
use super::piece::Piece;
use super::reader::{Parsed, Reader, fail};
use super::slips::wrong_arrow;

pub const ARROWS: &[&str] = &["-->", "->", "→"];
pub const GRAMMAR_ARROWS: &[&str] = &["-->", "->", "→", "::="];

#[derive(Clone, Copy, Debug)]
pub struct RuleShape<'a> {
    pub from: Piece<'a>,
    /// What the rule reads: all that follows the state on the left.
    pub reads: Piece<'a>,
    pub right: Piece<'a>,
}

/// The shape of `p a -> q` exactly, with letters and digits for names: the form in which large automata are written.
pub fn plain_rule(statement: Piece<'_>) -> Option<RuleShape<'_>> {
    let name_length = statement.bytes().position(|byte| !byte.is_ascii_alphanumeric()).filter(|&length| length > 0)?;
    let [b' ', letter, b' ', b'-', b'>', b' ', target @ ..] = &statement.as_bytes()[name_length..] else { return None };
    let is_plain = letter.is_ascii_alphanumeric() && !target.is_empty() && target.iter().all(u8::is_ascii_alphanumeric);
    is_plain.then(|| RuleShape {
        from: statement.to(name_length),
        reads: statement.from(name_length + 1).to(1),
        right: statement.from(statement.len() - target.len()),
    })
}

/// What follows the name of the transition function, if the text begins with one.
fn after_delta(text: Piece) -> Option<Piece> {
    let after = ["δ", "delta", "d", "Δ"].iter().find_map(|name| text.after(name))?;
    let after = after.trimmed_start_of(|character| character.is_ascii_digit() || character == '\'');
    after.starts_with('(').then_some(after)
}

/// Whether a statement is a rule and not part of a table.
pub fn is_rule(statement: Piece) -> bool {
    let statement = statement.trimmed();
    let is_marker =
        |before: &str| before.chars().all(|character| character.is_whitespace() || "|&<-*←\",;".contains(character));
    statement.cut(ARROWS).is_some_and(|(before, ..)| !is_marker(&before))
        || after_delta(statement).is_some()
        || statement.cut(&["∈"]).is_some()
}

/// Splits `p a -> q`, `(p,a) -> q`, `δ(p,a) = q`, `δ(p,a) ∋ q` and `q ∈ δ(p,a)`. `example` shows a good rule.
pub fn rule_shape<'a>(statement: Piece<'a>, example: &str, reader: &mut Reader) -> Parsed<RuleShape<'a>> {
    let statement = statement.trimmed();
    let by_function = after_delta(statement).and_then(|call| {
        let closes = |&(offset, character): &(usize, char)| {
            character == ')' && call[offset + 1..].trim_start().starts_with(['=', '∋', '→', '-'])
        };
        let end = call.bare_chars().find(closes)?.0 + 1;
        let (_, sign, right) = call.from(end).cut(&["=", "∋", "-->", "->", "→"])?;
        reader.mark(statement.to(call.at - statement.at), Role::Keyword);
        Some((call.to(end), sign, right))
    });
    let by_membership = || {
        let (right, sign, call) = statement.cut(&["∈"])?;
        Some((after_delta(call.trimmed())?, sign, right))
    };
    let Some((left, sign, right)) = by_function.or_else(|| statement.cut(ARROWS)).or_else(by_membership) else {
        return fail(statement, "This is neither a rule nor a setting.", wrong_arrow(statement, example));
    };
    reader.mark(sign, Role::Operator);
    let (left, right) = (left.trimmed(), right.trimmed());
    let (from, reads) = left.inside('(', ')').unwrap_or(left).first_name();
    if from.is_empty() {
        return fail(sign, "The rule has no state before its arrow.", format!("A rule looks like `{example}`."));
    }
    if right.is_empty() {
        return fail(sign, "The rule does not say where it leads.", format!("Finish it as in `{example}`."));
    }
    // `p -a-> q` carries its label on the arrow.
    let is_unspaced = left.end().at == sign.at && !left.contains(' ') && !left.starts_with('(');
    let (from, reads) = match from.find('-') {
        Some(dash) if dash > 0 && is_unspaced => (from.to(dash), left.from(dash)),
        _ => (from, reads),
    };
    let label = reads.trimmed_start_of(|character| character == '-').trimmed();
    let is_on_arrow =
        reads.starts_with('-') && !label.is_empty() && reads.end().at == sign.at && !label.starts_with(',');
    Ok(RuleShape { from, reads: if is_on_arrow { label } else { reads }, right })
}
