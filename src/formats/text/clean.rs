//! Rewrites text as it was pasted into the plain spelling that the parsers read, and maps places back.

use std::borrow::Cow;

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

use super::piece::quoted_length;
use crate::formats::diagnostic::{Span, stand_in};

#[derive(Clone, Copy, Default)]
pub struct Cleaning {
    /// Backslashes are escapes, not LaTeX.
    pub escapes: bool,
    /// `a²` becomes `a^{2}`.
    pub exponents: bool,
}

pub struct Cleaned<'a> {
    pub text: Cow<'a, str>,
    /// Places where the two texts fall into step again: an offset in `text`, and the same place in the original.
    anchors: Vec<(usize, usize)>,
}

#[rustfmt::skip]
const LATEX: &[(&str, &str)] = &[
    ("to", "→"), ("rightarrow", "→"), ("longrightarrow", "→"), ("mapsto", "→"), ("leftarrow", "←"), ("gets", "←"),
    ("leftrightarrow", "↔"), ("mid", "|"), ("vert", "|"), ("lvert", "|"), ("rvert", "|"), ("cup", "∪"), ("cap", "∩"),
    ("setminus", "−"), ("backslash", "\\"), ("cdot", "·"), ("circ", "·"), ("times", "*"), ("ast", "*"), ("star", "*"),
    ("epsilon", "ε"), ("varepsilon", "ε"), ("eps", "ε"), ("lambda", "λ"), ("Lambda", "Λ"), ("emptyset", "∅"),
    ("varnothing", "∅"), ("delta", "δ"), ("Delta", "Δ"), ("Sigma", "Σ"), ("Gamma", "Γ"), ("sigma", "σ"),
    ("alpha", "α"), ("beta", "β"), ("gamma", "γ"), ("in", "∈"), ("notin", "∉"), ("ni", "∋"), ("le", "≤"),
    ("leq", "≤"), ("leqslant", "≤"), ("ge", "≥"), ("geq", "≥"), ("geqslant", "≥"), ("ne", "≠"), ("neq", "≠"),
    ("lt", "<"), ("gt", ">"), ("equiv", "≡"), ("land", "∧"), ("wedge", "∧"), ("lor", "∨"), ("vee", "∨"), ("neg", "¬"),
    ("lnot", "¬"), ("forall", "∀"), ("bmod", " mod "), ("mod", " mod "), ("colon", ":"), ("langle", "<"),
    ("rangle", ">"), ("lbrace", "{"), ("rbrace", "}"), ("prime", "'"), ("square", "□"), ("Box", "□"), ("sqcup", "□"),
    ("bot", "⊥"), ("quad", " "), ("qquad", " "), ("left", ""), ("right", ""), ("big", ""), ("Big", ""), ("bigl", ""),
    ("bigr", ""), ("hline", ""), ("toprule", ""), ("midrule", ""), ("bottomrule", ""),
];

/// Commands that only choose a typeface for their argument.
const TYPEFACES: &[&str] =
    &["text", "texttt", "textit", "textbf", "textrm", "mathtt", "mathit", "mathbf", "mathrm", "mathsf", "mathbb"];

const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾ⁿⁱʲᵏˡᵐᵖʳˢᵗˣʸᴿ";
const SUPERSCRIPTS_PLAIN: &str = "0123456789+-()nijklmprstxyR";

impl<'a> Cleaned<'a> {
    pub fn new(original: &'a str, options: Cleaning) -> Self {
        let is_plain =
            |byte: u8| matches!(byte, b'\n' | b'\t' | b' '..=b'~') && !matches!(byte, b'\\' | b'_' | b'$' | b'`');
        // Without an early exit, a chunk is tested many bytes at a time.
        if original.as_bytes().chunks(256).all(|chunk| chunk.iter().fold(true, |all, &byte| all & is_plain(byte))) {
            return Self { text: original.into(), anchors: Vec::new() };
        }
        let mut cleaner = Cleaner { text: String::with_capacity(original.len()), anchors: Vec::new(), options };
        let mut offset = 0;
        for line in original.split_inclusive('\n') {
            cleaner.add_line(line, offset);
            offset += line.len();
        }
        Self { text: cleaner.text.into(), anchors: cleaner.anchors }
    }

    pub fn original(&self, span: Span) -> Span {
        let through = |offset: usize, anchors: usize| match anchors.checked_sub(1) {
            Some(last) => self.anchors[last].1 + offset - self.anchors[last].0,
            None => offset,
        };
        let anchors_to = |offset: usize| self.anchors.partition_point(|&(cleaned, _)| cleaned <= offset);
        let start = through(span.start, anchors_to(span.start));
        // At its end a span takes the first anchor there, so that it does not swallow deleted text that follows.
        let before_end = self.anchors.partition_point(|&(cleaned, _)| cleaned < span.end);
        Span { start, end: through(span.end, anchors_to(span.end).min(before_end + 1)).max(start) }
    }
}

struct Cleaner {
    text: String,
    anchors: Vec<(usize, usize)>,
    options: Cleaning,
}

impl Cleaner {
    fn add_line(&mut self, line: &str, offset: usize) {
        // The fence of a Markdown code block.
        if line
            .trim()
            .strip_prefix("```")
            .is_some_and(|language| language.bytes().all(|byte| byte.is_ascii_alphanumeric()))
        {
            self.anchors.push((self.text.len(), offset));
            self.text.push('\n');
            return self.anchors.push((self.text.len(), offset + line.len()));
        }
        let is_latex = !self.options.escapes && has_latex(line);
        let (is_aligned, is_code) = (is_latex && is_alignment(line), line.matches('`').count() > 1);
        // Otherwise `K\{a}` and `K\(L)` are quotients.
        let has_latex_braces = line.contains("\\}") || !line.contains('}');
        let has_latex_parentheses = line.contains("\\)");
        let (mut place, mut quoted_until, mut was_quoted) = (0, 0, false);
        while let Some(character) = line[place..].chars().next() {
            let rest = &line[place..];
            let previous = self.text.chars().next_back().filter(|_| !(was_quoted && place == quoted_until));
            if place >= quoted_until {
                quoted_until = place + quoted_length(rest, previous).unwrap_or(0);
                was_quoted = quoted_until > place;
            }
            let rewritten = match character {
                _ if place < quoted_until => composed(rest),
                '\\' if rest.starts_with("\\(") && !has_latex_parentheses => None,
                '\\' if !self.options.escapes && (has_latex_braces || !rest.starts_with("\\{")) => latex(rest),
                '$' if is_latex => Some((1, String::new())),
                '&' if is_aligned => Some((1, String::new())),
                '`' if is_code => Some((1, String::new())),
                '_' if previous.is_some_and(char::is_alphabetic) => subscript(rest),
                _ if self.options.exponents && SUPERSCRIPTS.contains(character) => Some(superscript(rest)),
                _ => composed(rest).or_else(|| typographic(rest, character)),
            };
            match rewritten {
                Some((length, plain)) => {
                    if plain.is_empty() {
                        self.anchors.push((self.text.len(), offset + place));
                    }
                    place += length;
                    self.text.push_str(&plain);
                    self.anchors.push((self.text.len(), offset + place));
                }
                None => {
                    place += character.len_utf8();
                    self.text.push(stand_in(character).unwrap_or(character));
                    if stand_in(character).is_some() {
                        self.anchors.push((self.text.len(), offset + place));
                    }
                }
            }
        }
    }
}

/// Whether a line's dollars are those of LaTeX, and not symbols such as the bottom of a stack.
fn has_latex(line: &str) -> bool {
    let dollars = line.matches('$').count() - line.matches("\\$").count();
    let trimmed = line.trim();
    let has_command = || line.match_indices('\\').any(|(at, _)| latex(&line[at..]).is_some());
    let has_subscript = || line.split('$').skip(1).step_by(2).any(|math| math.contains('_') && !math.contains(' '));
    let is_wrapped = trimmed.starts_with('$') && trimmed.ends_with('$');
    let is_table_row = line.contains(['|', '&']) && !line.contains("->") && !line.contains('→');
    dollars.is_multiple_of(2) && (is_wrapped || has_command() || has_subscript() || (is_table_row && dollars > 2))
}

/// `S &\to aSb`, where the ampersand only lines arrows up.
fn is_alignment(line: &str) -> bool {
    let Some((before, after)) = line.split_once('&') else { return false };
    let after = after.trim_start();
    let is_relation = ["\\to", "\\rightarrow", "\\longrightarrow", "="].iter().any(|sign| after.starts_with(sign));
    (is_relation && !before.trim().is_empty()) || after.starts_with("\\mid")
}

fn latex(rest: &str) -> Option<(usize, String)> {
    let name_length = rest[1..].bytes().take_while(u8::is_ascii_alphabetic).count();
    let (name, after) = rest[1..].split_at(name_length);
    if name.is_empty() {
        return match after.chars().next()? {
            escaped @ ('{' | '}' | '#' | '$' | '&' | '%' | '_' | '*' | '|') => Some((2, escaped.into())),
            ',' | ';' | ':' | '!' | '\\' | '[' | ']' | '(' | ')' => Some((2, " ".into())),
            _ => None,
        };
    }
    if let Some(&(_, printed)) = LATEX.iter().find(|&&(known, _)| known == name) {
        return Some((1 + name.len() + if after.starts_with("{}") { 2 } else { 0 }, printed.into()));
    }
    let argument = braced(after)?;
    let length = name.len() + argument.len() + 3;
    match name {
        _ if TYPEFACES.contains(&name) => Some((length, argument.replace('\\', ""))),
        "pmod" => Some((length, format!("(mod {argument})"))),
        "xrightarrow" => Some((length, format!("-{}→", latex_argument(argument)))),
        "begin" | "end" => Some((rest.trim_end().len(), String::new())),
        _ => None,
    }
}

fn latex_argument(argument: &str) -> String {
    argument.starts_with('\\').then(|| latex(argument)).flatten().map_or(argument.to_owned(), |(_, plain)| plain)
}

/// What stands between a leading `{` and a `}` not far after it.
fn braced(text: &str) -> Option<&str> {
    let inside = text.strip_prefix('{')?;
    inside.bytes().take(80).position(|byte| byte == b'}').map(|end| &inside[..end])
}

fn subscript(rest: &str) -> Option<(usize, String)> {
    match braced(&rest[1..]) {
        Some(inside) if !inside.is_empty() && inside.bytes().all(|byte| byte.is_ascii_digit()) => {
            Some((inside.len() + 3, inside.to_owned()))
        }
        Some(inside) if inside.chars().all(char::is_alphanumeric) => Some((inside.len() + 3, format!("_{inside}"))),
        _ => rest[1..].starts_with(|next: char| next.is_ascii_digit()).then(|| (1, String::new())),
    }
}

fn superscript(rest: &str) -> (usize, String) {
    let plain = |raised: char| SUPERSCRIPTS.chars().zip(SUPERSCRIPTS_PLAIN.chars()).find(|pair| pair.0 == raised);
    let (raised, lowered): (String, String) = rest.chars().map_while(plain).unzip();
    (raised.len(), format!("^{{{lowered}}}"))
}

/// A letter and the accents after it as one character, where Unicode has one.
fn composed(rest: &str) -> Option<(usize, String)> {
    let mut characters = rest.char_indices().skip(1).take(8);
    characters.next().filter(|&(_, mark)| !mark.is_ascii() && is_combining_mark(mark))?;
    let end = characters.find(|&(_, mark)| !is_combining_mark(mark)).map(|(end, _)| end);
    let end = end.unwrap_or_else(|| rest.char_indices().nth(9).map_or(rest.len(), |(end, _)| end));
    Some((end, rest[..end].nfc().map(|character| stand_in(character).unwrap_or(character)).collect()))
}

fn typographic(rest: &str, character: char) -> Option<(usize, String)> {
    if character.is_ascii_graphic() || matches!(character, ' ' | '\n' | '\t') {
        return None;
    }
    let arrows = ["−→", "–→", "−>", "–>", "—>", "‐>"];
    if let Some(arrow) = arrows.iter().find(|arrow| rest.starts_with(**arrow)) {
        return Some((arrow.len(), "→".into()));
    }
    let plain = match character {
        '\u{feff}' | '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{ad}' | '\x1a' => {
            return Some((character.len_utf8(), String::new()));
        }
        '\r' if !rest[1..].starts_with('\n') => '\n',
        _ if character.is_whitespace() => ' ',
        '‘' | '’' | '‚' | '′' | 'ʼ' | '´' => '\'',
        '“' | '”' | '„' => '"',
        '∗' | '⋆' | '✱' | '﹡' => '*',
        '⟶' | '↦' | '➔' | '➝' | '🡪' => '→',
        '⟵' => '←',
        '⟷' | '⇄' | '⇆' => '↔',
        '〈' | '⟨' | '\u{2329}' => '<',
        '〉' | '⟩' | '\u{232a}' => '>',
        '∣' | '│' | '¦' => '|',
        '⋅' | '∙' | '•' | '∘' | '◦' => '·',
        '–' | '—' | '‐' | '‑' => '-',
        'ϵ' | 'ɛ' => 'ε',
        '⌀' => '∅',
        '∑' => 'Σ',
        '⩽' => '≤',
        '⩾' => '≥',
        '₀'..='₉' | '\u{1d400}'..='\u{1d7ff}' | '\u{ff01}'..='\u{ff5e}' | 'ℎ' | 'ﬀ'..='ﬄ' => {
            let plain = std::iter::once(character).nfkc().collect();
            return Some((character.len_utf8(), plain));
        }
        'ₐ' => return Some((character.len_utf8(), "_a".into())),
        _ => return None,
    };
    Some((character.len_utf8(), plain.into()))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn latex_and_typography_read_as_what_they_print() {
        let cleaned = |text| Cleaned::new(text, Cleaning { exponents: true, escapes: false }).text.into_owned();
        assert_eq!(cleaned(r"$\delta(q_0, a) = \{q_{12}\}$"), "δ(q0, a) = {q12}");
        assert_eq!(cleaned("〈E〉\u{a0}−→ a∗b²ⁿ c\u{30c} q₁’"), "<E> → a*b^{2n} č q1'");
        assert_eq!(cleaned("p ε $ -> q_accept $ 'x_1'"), "p ε $ -> q_accept $ 'x_1'");
    }

    #[test]
    fn spans_lead_back_to_the_original() {
        let original = r"$S \to q_0$ x";
        let cleaned = Cleaned::new(original, Cleaning::default());
        let back = |part: &str| {
            let start = cleaned.text.find(part).unwrap();
            &original[cleaned.original((start..start + part.len()).into()).range()]
        };
        assert_eq!([back("S"), back("→"), back("q0"), back("x")], ["S", r"\to", "q_0", "x"]);
    }
}
