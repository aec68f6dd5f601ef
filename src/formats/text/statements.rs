//! Cuts a text into statements: lines, or parts of lines, without their comments.

use super::document::Role;
use super::piece::{LONGEST_NAME, Piece, bracketed_length};
use super::reader::Reader;
use super::rule_shape::{ARROWS, GRAMMAR_ARROWS, plain_rule};
use super::settings::begins_with_setting;
use super::slips::late_hash;
use super::table::is_semicolon_row;
use crate::formats::diagnostic::Diagnostic;
use crate::formats::size::Counted;
use crate::language::Kind;

/// The statements, untrimmed because a table's leading tabs are cells.
pub fn statements<'a>(whole: &'a str, kind: Kind, reader: &mut Reader) -> Vec<Piece<'a>> {
    let mut statements = Vec::new();
    let (mut at, mut braces) = (0, 0);
    let most = Counted::Statements.limit();
    if kind == Kind::Lang && reader.keep(Counted::NestedCharacters.allow(whole.len() / 4, Default::default())).is_none()
    {
        return statements;
    }
    let is_one_line = !whole.trim().contains('\n');
    for text in whole.split('\n') {
        let line = Piece { text, at };
        at += text.len() + 1;
        if matches!(kind, Kind::Dfa | Kind::Nfa) && plain_rule(line).is_some() {
            statements.push(line);
            continue;
        } else if statements.len() > most {
            break;
        }
        let line = without_comment(line, kind, reader);
        if kind != Kind::Lang && line.trim().is_empty() {
            continue;
        }
        if !line.is_ascii()
            && let Some((offset, stand_in)) = line.char_indices().find(|&(_, c)| matches!(c, '␀'..='␟' | '\u{fffd}'))
        {
            let place = line.from(offset).to(stand_in.len_utf8()).span();
            reader.report(Diagnostic::error(place, "There is an unprintable character here.", "Delete it."));
        }
        late_hash(line)
            .into_iter()
            .filter(|_| kind != Kind::Lang)
            .for_each(|(hash, slip)| reader.slip(hash, Some(slip)));
        match kind {
            Kind::Lang => split_set_line(Piece::whole(whole), line, &mut braces, &mut statements),
            Kind::Grammar => split_grammar_line(line, &mut statements),
            Kind::Ram => split_program_line(line, is_one_line, &mut statements, reader),
            Kind::Dfa | Kind::Nfa if !is_one_line && line.contains(';') && is_semicolon_row(line) => {
                statements.push(line)
            }
            _ if line.contains([';', 'δ']) => {
                let parts = line.parts(|character| character == ';').filter(|part| !part.trim().is_empty());
                parts.take(most + 1).for_each(|part| split_equations(part, &mut statements))
            }
            _ => statements.push(line),
        }
    }
    statements.retain(|statement| !statement.trim().is_empty());
    statements
}

/// In a `lang`, a statement goes on over line ends and past `;` while a brace is open or an operator waits.
fn split_set_line<'a>(whole: Piece<'a>, line: Piece<'a>, braces: &mut usize, statements: &mut Vec<Piece<'a>>) {
    let operators = ['∪', '∩', '−', '·', '='];
    let waits = |last: &mut Piece| {
        let is_unfinished = last.trim_end().ends_with(operators) && !begins_with_setting(last.trimmed());
        *braces > 0 || is_unfinished || line.trim_start().starts_with(operators)
    };
    let mut start = statements.pop_if(waits).map_or(line.at, |last| last.at);
    for (offset, character) in line.bare_chars() {
        *braces = (*braces + usize::from(character == '{')).saturating_sub(usize::from(character == '}'));
        if character == ';' && *braces == 0 {
            statements.push(whole.to(line.at + offset).from(std::mem::replace(&mut start, line.at + offset + 1)));
        }
    }
    statements.push(whole.to(line.end().at).from(start));
}

/// In a program `;` begins a comment, except after a setting or where the whole program is one line.
fn split_program_line<'a>(
    mut line: Piece<'a>,
    is_only_line: bool,
    statements: &mut Vec<Piece<'a>>,
    reader: &mut Reader,
) {
    while let Some((before, sign, after)) = line.cut(&[";"]) {
        statements.extend(Some(before).filter(|before| !before.trim().is_empty()));
        let is_label =
            |text: &str| !["kind", "indirect", "alphabet"].iter().any(|key| text.trim_start().starts_with(key));
        if !is_only_line
            && (is_label(&before)
                || !after.trim_start().starts_with(|first: char| first.is_ascii_uppercase()) && is_label(&after))
        {
            return reader.mark(line.from(sign.at - line.at), Role::Comment);
        }
        line = after;
    }
    statements.push(line);
}

/// `δ(p,a) = q, δ(q,a) = p`.
fn split_equations<'a>(mut text: Piece<'a>, statements: &mut Vec<Piece<'a>>) {
    while let Some((before, comma, _)) = text.cut(&[", δ(", ",δ("]) {
        statements.push(before);
        text = text.from(comma.at + 1 - text.at);
    }
    statements.push(text);
}

fn without_comment<'a>(line: Piece<'a>, kind: Kind, reader: &mut Reader) -> Piece<'a> {
    let trimmed = line.trimmed();
    let start = if is_hash_comment(trimmed, kind) {
        Some(trimmed.at - line.at)
    } else {
        line.contains("//").then(|| line.cut(&["//"])).flatten().map(|(before, ..)| before.len())
    };
    let Some(start) = start else { return line };
    reader.mark(line.from(start), Role::Comment);
    line.to(start)
}

/// `#` can also be a state or a nonterminal, but then the line has the shape of a rule about it.
fn is_hash_comment(line: Piece, kind: Kind) -> bool {
    let after_hashes = line.trim_start_matches('#');
    if after_hashes.len() == line.len()
        || !(after_hashes.starts_with([' ', '\t']) || (after_hashes.is_empty() && kind != Kind::Regex))
    {
        return false;
    }
    let fields_before_arrow = match kind {
        Kind::Grammar | Kind::LSystem => 1,
        Kind::Pda => 3,
        _ => 2,
    };
    line.cut(ARROWS).is_none_or(|(left, ..)| left.fields().count() != fields_before_arrow)
}

/// In a grammar `;` and `,` are terminals, except before another rule or around a setting.
fn split_grammar_line<'a>(line: Piece<'a>, statements: &mut Vec<Piece<'a>>) {
    let mut start = 0;
    let (mut in_setting, mut after_arrow) = (begins_with_setting(line.trimmed()), false);
    for (offset, character) in line.bare_chars() {
        after_arrow |= GRAMMAR_ARROWS.iter().any(|arrow| line[offset..].starts_with(arrow));
        if !matches!(character, ';' | ',') {
            continue;
        }
        let rest = line.from(offset + 1).trimmed_start_of(char::is_whitespace);
        let ends = match character {
            ';' => in_setting || begins_with_setting(rest) || begins_with_rule(&rest),
            _ => after_arrow && begins_with_rule(&rest),
        };
        if ends {
            statements.push(line.to(offset).from(start));
            (start, in_setting, after_arrow) = (offset + 1, begins_with_setting(rest), false);
        }
    }
    statements.push(line.from(start));
}

fn begins_with_rule(text: &str) -> bool {
    let is_arrow = |rest: &str| GRAMMAR_ARROWS.iter().any(|arrow| rest.starts_with(arrow));
    let ends_name = |&(offset, character): &(usize, char)| {
        character.is_whitespace() || ",;|]".contains(character) || is_arrow(&text[offset..])
    };
    let plain = || text.char_indices().take(LONGEST_NAME).find(ends_name).map(|(end, _)| end);
    bracketed_length(text).or_else(plain).is_some_and(|end| end > 0 && is_arrow(text[end..].trim_start()))
}
