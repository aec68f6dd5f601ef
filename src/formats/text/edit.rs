//! Edits to a machine that are made by keys or mouse and carried out on its text.

use super::document::{Context, Document, Role};
use super::outline::{Outline, WrittenMove};
use super::parse::read;
use super::piece::Piece;
use super::print::print;
use super::rewrite::rewrite;
use super::spelling;
use super::state_names::read_names;
use crate::language::Kind;

#[derive(Clone, Debug)]
pub enum Edit {
    AddState(String),
    Rename {
        old: String,
        new: String,
    },
    DeleteState(String),
    ToggleStart(String),
    ToggleAccepting(String),
    /// `label` is as on an edge of the diagram: `a,b` for an automaton, `a,Z/AZ` for a PDA.
    AddMove {
        from: String,
        label: String,
        to: String,
    },
    RemoveMove(WrittenMove),
}

/// A message for the learner.
type Edited<T> = Result<T, String>;

fn document_of(text: &str, context: &Context) -> Edited<(Document, Outline)> {
    let document = read(text, context).document.map_err(|errors| errors[0].sentences())?;
    let outline = Outline::of(&document.model).ok_or("Only a machine with states can be built this way.")?;
    Ok((document, outline))
}

fn new_name(name: &str, outline: &Outline) -> Edited<String> {
    match &read_names(name, &|_| true)[..] {
        [name] if outline.states.contains(name) => Err(format!("There is a state {name} already.")),
        [name] => Ok(name.clone()),
        _ => Err("A state needs one name, without spaces or commas.".to_owned()),
    }
}

/// The text after the edit.
pub fn apply_edit(text: &str, context: &Context, edit: &Edit) -> Edited<String> {
    if let (Edit::AddState(name), true) = (edit, text.trim().is_empty()) {
        return Ok(format!("start: {}\n", spelling::state(new_name(name, &Outline::default())?.into(), false)));
    }
    let (document, mut wanted) = document_of(text, context)?;
    let kind = document.model.kind();
    let toggle =
        |set: &mut std::collections::BTreeSet<String>, state: &String| set.remove(state) || set.insert(state.clone());
    match edit {
        Edit::Rename { old, new } => return rename(text, context, old, &new_name(new, &wanted)?),
        Edit::AddState(name) => _ = wanted.states.insert(new_name(name, &wanted)?),
        Edit::ToggleAccepting(state) => _ = toggle(&mut wanted.accepting, state),
        Edit::ToggleStart(state) if kind == Kind::Nfa => _ = toggle(&mut wanted.starts, state),
        Edit::ToggleStart(state) => wanted.starts = [state.clone()].into(),
        Edit::RemoveMove(rule) => _ = wanted.moves.shift_remove(rule),
        Edit::DeleteState(state) => {
            wanted.states.shift_remove(state);
            wanted.starts.remove(state);
            wanted.accepting.remove(state);
            wanted.moves.retain(|rule| rule.from != *state && rule.to != *state);
        }
        Edit::AddMove { from, label, to } => {
            let added = moves_for(&document, from, label, to)?;
            wanted.moves.retain(|old| {
                kind != Kind::Dfa || added.moves.iter().all(|new| (&new.from, &new.reads) != (&old.from, &old.reads))
            });
            wanted.moves.extend(added.moves);
            wanted.states.extend(added.states);
        }
    }
    if wanted.starts.is_empty() {
        return Err("The machine needs a start. Make another state the start first.".to_owned());
    }
    written(text, context, &document, &wanted)
}

/// The text rewritten to say `wanted`, which is checked by reading it back.
fn written(text: &str, context: &Context, document: &Document, wanted: &Outline) -> Edited<String> {
    let attempt = |is_thorough| {
        let result = rewrite(text, document, wanted, is_thorough);
        let is_right = document_of(&result, context)?.1.matches(wanted);
        if is_right {
            Ok(result)
        } else {
            Err("This edit cannot be made to the text as it is written. Make it in the editor.".to_owned())
        }
    };
    attempt(false).or_else(|_| attempt(true))
}

/// The moves that a label stands for, found by reading it as a machine of its own.
fn moves_for(document: &Document, from: &str, label: &str, to: &str) -> Edited<Outline> {
    let [from, to] = [from, to].map(|name| spelling::state(name.into(), false));
    let (reads, writes) = match Piece::whole(label).cut(&["/", "->", "→"]) {
        _ if document.model.is_finite_state() => (if label.trim().is_empty() { "ε" } else { label }, ""),
        Some((reads, _, writes)) => (reads.text, writes.text),
        None => return Err("Write what the move reads, a slash, and what it writes, as in a,Z/AZ.".to_owned()),
    };
    let printed = print(&document.model);
    let settings = printed.lines().filter(|line| {
        ["kind:", "top:", "stack alphabet:", "tapes:", "blank:"].iter().any(|key| line.starts_with(key))
    });
    let text = format!("{}\nstart: {from}\n{from} {reads} -> {to} {writes}", settings.collect::<Vec<_>>().join("\n"));
    Ok(document_of(&text, &Context { kind: None, alphabet: Some(document.model.alphabet()) })?.1)
}

fn rename(text: &str, context: &Context, old: &str, new: &str) -> Edited<String> {
    let mut marks = read(text, context).marks;
    marks.retain(|mark| mark.role == Role::Name && read_names(&text[mark.span.range()], &|_| true) == [old]);
    marks.sort_by_key(|mark| mark.span);
    marks.dedup();
    let mut renamed = text.to_owned();
    marks.iter().rev().for_each(|mark| renamed.replace_range(mark.span.range(), &spelling::state(new.into(), false)));
    let (document, outline) = document_of(&renamed, context)?;
    if !outline.states.contains(new) {
        return Err(format!("{old} is not written in the text: it lies within a label of several symbols."));
    }
    // This lines a table up again.
    written(&renamed, context, &document, &outline)
}

#[cfg(test)]
mod tests {
    use proptest::collection::vec;
    use proptest::sample::select;

    use super::*;
    use crate::testing::for_all;

    const TEXTS: [(Kind, &str); 6] = [
        (Kind::Nfa, "// one\nstart: p // two\naccept: r\np a, b -> p, q // three\nq b -> r; r a -> r"),
        (Kind::Dfa, "A = ({p,q,r}, {a,b}, δ, p, {r}) // one\nδ(p,a) = q // two\n// three\nδ(q,b) = r\n"),
        (Kind::Nfa, "// one\n     a    b\n→ p  p,q  p  // two\n  q  -    r\n← r  -    -  // three\n"),
        (Kind::Dfa, "| δ | a | b | // one\n|---|---|---|\n| ->p | q | p | // two\n| q | | r |\n| *r | | | // three"),
        (Kind::Nfa, "// one\nstart: p\nF = {r}\np ab -> q // two\n$q \\varepsilon \\to r$ // three"),
        (Kind::Pda, "// one\np x Z -> q xZ, for x in {a,b} // two\nδ(q,a,a) = {(r,ε), (q,a)} // three"),
    ];

    #[test]
    fn any_edits_in_any_notation_do_what_they_say_and_keep_the_comments() {
        for_all(
            400,
            (select(TEXTS.to_vec()), vec((0..7usize, 0..9usize, 0..9usize), 1..6)),
            |((kind, text), edits)| {
                let (context, mut text) = (Context::of_kind(kind), text.to_owned());
                for (index, (choice, one, other)) in edits.into_iter().enumerate() {
                    let before = document_of(&text, &context).unwrap().1;
                    let [state, to] = [one, other].map(|pick| before.states[pick % before.states.len()].clone());
                    let (new, label) = (format!("n{index}"), if kind == Kind::Pda { "b,Z/AZ" } else { "b" }.to_owned());
                    let edit = match (choice, before.moves.get_index(one)) {
                        (0, _) if !state.contains('·') => Edit::Rename { old: state.clone(), new: new.clone() },
                        (1, _) if !before.starts.contains(&state) => Edit::DeleteState(state.clone()),
                        (2, _) if !before.starts.contains(&state) => Edit::ToggleStart(state.clone()),
                        (3, _) => Edit::ToggleAccepting(state.clone()),
                        (4, _) => Edit::AddMove { from: state.clone(), label, to: to.clone() },
                        (5, Some(rule)) => Edit::RemoveMove(rule.clone()),
                        _ => Edit::AddState(new.clone()),
                    };
                    text =
                        apply_edit(&text, &context, &edit).unwrap_or_else(|error| panic!("{edit:?}: {error}\n{text}"));
                    let after = document_of(&text, &context).unwrap().1;
                    let is_done = match &edit {
                        Edit::Rename { .. } => {
                            after.states.contains(&new)
                                && !after.states.contains(&state)
                                && after.moves.len() == before.moves.len()
                        }
                        Edit::DeleteState(_) => {
                            after.states.len() + 1 == before.states.len() && !after.states.contains(&state)
                        }
                        Edit::ToggleStart(_) => after.starts.contains(&state) && after.moves == before.moves,
                        Edit::ToggleAccepting(_) => {
                            after.accepting.contains(&state) != before.accepting.contains(&state)
                        }
                        Edit::AddMove { .. } => after
                            .moves
                            .iter()
                            .any(|rule| rule.from == state && rule.to == to && rule.reads.starts_with('b')),
                        Edit::RemoveMove(rule) => {
                            after.moves.len() + 1 == before.moves.len() && !after.moves.contains(rule)
                        }
                        Edit::AddState(_) => after.states.contains(&new) && after.moves == before.moves,
                    };
                    assert!(
                        is_done && ["// one", "// two", "// three"].iter().all(|comment| text.contains(comment)),
                        "{edit:?}\n{text}"
                    );
                }
            },
        );
    }

    #[test]
    fn an_edit_touches_only_its_own_statement() {
        let removed = WrittenMove { from: "p".into(), reads: "b".into(), to: "q".into(), writes: String::new() };
        let text = apply_edit(TEXTS[0].1, &Context::of_kind(Kind::Nfa), &Edit::RemoveMove(removed)).unwrap();
        assert_eq!(text, "// one\nstart: p // two\naccept: r\np a, b -> p\np a -> q // three\nq b -> r; r a -> r");
    }
}
