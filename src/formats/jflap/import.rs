//! From a JFLAP file to a document in Kleene's notation. The content decides the layout, never the version comment.

use indexmap::IndexSet;
use roxmltree::Node;

use super::automata;
use super::grammars;
use super::machine::Machine;
use super::turing;
use super::xml::{Read, fault, value};
use crate::formats::diagnostic::Diagnostic;
use crate::formats::text::print;

const DEEPEST_ELEMENT: usize = 500;
const MOST_ATTRIBUTES: usize = 500;
const MOST_NOTES: usize = 8;
const WRAPPERS: [&str; 2] = ["editor_panel", "transition_graph"];

pub struct Imported {
    pub text: String,
    pub notes: Vec<String>,
    /// Whether some label looks like a choice, so that splitting would change the meaning.
    pub has_lists: bool,
}

pub fn is_jflap(text: &str) -> bool {
    text.trim_start().starts_with('<') && text.contains("<structure")
}

/// An upper bound, found before the recursive XML parser is trusted with the text.
fn depth(text: &str) -> usize {
    let change = |tag: &str| match tag.split_once('>') {
        _ if tag.starts_with(['!', '?']) => 0,
        _ if tag.starts_with('/') => -1,
        Some((inside, _))
            if inside.ends_with('/') && inside.matches('"').count().is_multiple_of(2) && !inside.contains('\'') =>
        {
            0
        }
        _ => 1,
    };
    text.split('<')
        .skip(1)
        .scan(0_usize, |depth, tag| Some(std::mem::replace(depth, depth.saturating_add_signed(change(tag)))))
        .max()
        .unwrap_or(0)
}

fn malformed(text: &str, error: &roxmltree::Error) -> Diagnostic {
    let (row, column) = (error.pos().row as usize, error.pos().col as usize);
    let line_start: usize = text.split_inclusive('\n').take(row.saturating_sub(1)).map(str::len).sum();
    let within = text[line_start..].char_indices().nth(column.saturating_sub(1));
    let at = within.map_or(text.len(), |(offset, _)| line_start + offset);
    let reason = error.to_string().replace(&format!(" at {}", error.pos()), "");
    Diagnostic::error((at..at).into(), format!("This is not well-formed XML: {reason}."), "Save it again from JFLAP.")
}

/// An error's span points into the XML.
pub fn import(text: &str, splits_lists: bool) -> Read<Imported> {
    // XML allows nothing before its declaration, but a pasted file often has a blank line there.
    let skipped = text.len() - text.trim_start().len();
    import_trimmed(&text[skipped..], splits_lists)
        .map_err(|error| Diagnostic { span: (error.span.start + skipped..error.span.end + skipped).into(), ..error })
}

fn import_trimmed(text: &str, splits_lists: bool) -> Read<Imported> {
    if depth(text) > DEEPEST_ELEMENT {
        let message = "Its elements are nested more than 500 deep, the limit for a document.";
        return Err(Diagnostic::error(Default::default(), message, "Save it again from JFLAP."));
    }
    // The XML parser compares each attribute with all the others.
    if text.split('<').any(|tag| tag.matches('=').count().min(tag.matches(['"', '\'']).count() / 2) > MOST_ATTRIBUTES) {
        let message = format!("An element has more than {MOST_ATTRIBUTES} attributes, which JFLAP never writes.");
        return Err(Diagnostic::error(Default::default(), message, "Save it again from JFLAP."));
    }
    let document = roxmltree::Document::parse(text).map_err(|error| malformed(text, &error))?;
    let is_content = |node: &Node| {
        node.has_tag_name("structure") && !node.attribute("type").is_some_and(|kind| WRAPPERS.contains(&kind))
    };
    let root = document.descendants().find(is_content).unwrap_or(document.root_element());
    let is_turing = root.descendants().any(|node| node.has_tag_name("tapes") || node.has_tag_name("block"));
    let (kind, mut notes) = (
        if is_turing { "turing" } else { root.attribute("type").unwrap_or_else(|| value(root, &["type"])) },
        IndexSet::new(),
    );
    let mut stand_in = None;
    let model = match kind {
        "fa" | "fsa" => automata::finite(root, splits_lists, &mut notes)?,
        "pda" => automata::pushdown(root, &mut notes)?,
        "mealy" | "mealy_machine" | "moore" | "moore_machine" => {
            automata::with_output(root, kind.starts_with("moore"), &mut notes)?
        }
        "turing" | "turingbb" | "block_tm" => {
            let (machine, other) = turing::turing(root, &mut notes)?;
            stand_in = other;
            machine
        }
        "grammar" => grammars::grammar(root, &mut notes)?,
        "lsystem" => grammars::lsystem(root)?,
        "re" | "regex" => {
            return grammars::regex(root, &mut notes).map(|text| Imported {
                text,
                notes: Vec::from_iter(notes),
                has_lists: false,
            });
        }
        _ if kind.ends_with("pumping lemma") => {
            let remedy = "The course has its own, in the chapter on closure and pumping.".to_owned();
            return fault(root, "This is a saved pumping game, which holds no document.")
                .map_err(|error| Diagnostic { remedy, ..error });
        }
        _ => {
            return fault(
                root,
                &format!("JFLAP's type `{}` is not one that Kleene reads.", crate::base::phrase::shortened(kind, 40)),
            );
        }
    };
    let has_lists = notes.iter().any(|note| note.contains("--split-labels"));
    let has_start = model.state_count().is_none() || Machine::read(root)?.start.is_some();
    if model.state_count() == Some(0) {
        return fault(root, "The machine has no states.");
    }
    // A Turing machine's input alphabet is not saved, so it is left to be inferred. An empty `start:` asks for one.
    let printed = print(&model);
    let lines = printed
        .lines()
        .filter(|line| !(kind.contains("tur") || kind == "block_tm") || !line.starts_with("alphabet:"))
        .filter(|line| has_start || !line.starts_with("start:"));
    let schema = stand_in.map(|other| (other.to_string(), format!(", for {other} in others")));
    let schema_for = |line: &str| {
        let first_read = line.split_once(" -> ").and_then(|(left, _)| left.rsplit_once(' ')?.1.split(',').next());
        schema.as_ref().filter(|(other, _)| first_read == Some(other)).map_or("", |(_, schema)| schema)
    };
    let asking = (!has_start).then_some("start: ; // The JFLAP file has no initial state. Name one here.");
    Ok(Imported {
        text: lines.chain(asking).flat_map(|line| [line, schema_for(line), "\n"]).collect(),
        notes: notes.into_iter().take(MOST_NOTES).collect(),
        has_lists,
    })
}
