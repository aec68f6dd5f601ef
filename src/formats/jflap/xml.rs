//! Finding things in the classic layout and in that of version 8 alike.

use roxmltree::Node;

use crate::base::{Symbol, Word};
use crate::formats::diagnostic::Diagnostic;

pub type Read<T> = Result<T, Diagnostic>;

pub fn fault<T>(node: Node, message: &str) -> Read<T> {
    let tag = node.range().start..node.range().start + 1 + node.tag_name().name().len();
    Err(Diagnostic::error(tag.into(), message, "Put it right in JFLAP, and save the file again."))
}

pub fn children<'a, 'x>(node: Node<'a, 'x>, name: &'a str) -> impl DoubleEndedIterator<Item = Node<'a, 'x>> {
    node.children().filter(move |child| child.has_tag_name(name))
}

/// Of repeated elements the last counts.
pub fn child<'a, 'x>(node: Node<'a, 'x>, name: &'a str) -> Option<Node<'a, 'x>> {
    children(node, name).next_back()
}

/// Not trimmed. CDATA counts as empty.
pub fn text_of<'a>(node: Node<'a, '_>) -> &'a str {
    let is_plain =
        |text: &Node| text.is_text() && !node.document().input_text()[text.range().start..].starts_with("<![CDATA[");
    node.children().find(is_plain).and_then(|text| text.text()).unwrap_or_default()
}

/// The text of the first of these children that is there.
pub fn value<'a>(node: Node<'a, '_>, names: &[&'a str]) -> &'a str {
    names.iter().find_map(|name| child(node, name)).map_or("", text_of)
}

/// A part of a version 8 structure.
pub fn part<'a, 'x>(node: Node<'a, 'x>, kind: &str) -> Option<Node<'a, 'x>> {
    children(node, "structure").find(|part| part.attribute("type") == Some(kind))
}

pub fn has_long_symbols(node: Node) -> bool {
    node.ancestors().any(|outer| outer.attribute("mode").is_some_and(|mode| mode.starts_with("Multi")))
}

/// Each character is a symbol, except in version 8's mode for long symbols, where spaces separate them.
pub fn word(node: Node, text: &str) -> Word {
    if has_long_symbols(node) {
        text.split_whitespace().map(Symbol::new).collect()
    } else {
        text.chars().map(|letter| if letter.is_control() { ' ' } else { letter }).map(Symbol::from).collect()
    }
}
