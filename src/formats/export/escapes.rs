//! Keeps names and symbols text in every format.

pub fn escaped_xml(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}

/// Graphviz also reads entities in a quoted label.
pub fn escaped_dot(text: &str) -> String {
    text.replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;")
}

#[rustfmt::skip]
const MATHS: &[(char, &str)] = &[
    ('ε', "\\varepsilon"), ('λ', "\\lambda"), ('α', "\\alpha"), ('β', "\\beta"), ('γ', "\\gamma"), ('δ', "\\delta"),
    ('σ', "\\sigma"), ('Σ', "\\Sigma"), ('Γ', "\\Gamma"), ('Δ', "\\Delta"), ('Λ', "\\Lambda"), ('∅', "\\emptyset"),
    ('□', "\\sqcup"), ('⊥', "\\bot"), ('→', "\\to"), ('·', "\\cdot"), ('‡', "\\ddagger"), ('¬', "\\neg"),
    ('<', "<"), ('>', ">"), ('|', "|"), ('\\', "\\backslash"), ('{', "\\{"), ('}', "\\}"), ('\'', "'"),
];

/// For pdflatex without further packages. What it has no glyph for is given by its code point.
pub fn escaped_latex(text: &str) -> String {
    let escaped = |letter: char| match (letter, MATHS.iter().find(|known| known.0 == letter)) {
        (_, Some((_, command))) => format!("${command}$"),
        ('#' | '$' | '%' | '&' | '_', _) => format!("\\{letter}"),
        ('^' | '~' | '"' | '`', _) => format!("\\texttt{{\\char{}}}", letter as u32),
        ('-' | '!' | '?' | '[' | ']' | '*', _) => format!("{{{letter}}}"),
        _ if letter.is_ascii() || (('À'..='ž').contains(&letter) && !"ÐðÞþĄąĘęĐđĦħĮįŲųŊŋŦŧĸĿŀŉ".contains(letter)) => {
            letter.to_string()
        }
        _ => format!("\\texttt{{U+{:04X}}}", letter as u32),
    };
    text.chars().map(escaped).collect()
}
