//! What stands for each glyph under `--ascii`. The learner's own letters, such as č, are left as they are.

#[rustfmt::skip]
const SPELLINGS: &[(&str, &str)] = &[
    ("ε", "eps"), ("λ", "lambda"), ("δ", "delta"), ("Σ", "Sigma"), ("Γ", "Gamma"), ("Δ", "Delta"), ("Θ", "Theta"),
    ("α", "alpha"), ("β", "beta"), ("γ", "gamma"), ("σ", "sigma"), ("∅", "{}"), ("→", "->"), ("←", "<-"),
    ("↔", "<->"), ("⇒", "=>"), ("⊢", "|-"), ("≤", "<="), ("≥", ">="), ("≠", "!="), ("∈", "in"), ("∉", "not in"),
    ("∪", "U"), ("∩", "&"), ("⊆", "<="), ("∧", "&"), ("∨", "|"), ("¬", "!"), ("∞", "inf"), ("…", "..."), ("ℕ", "N"),
    ("↑", "up"), ("↓", "down"), ("−", "-"), ("–", "-"), ("—", "-"), ("×", "x"), ("⊥", "#"), ("□", "_"), ("≡", "=="),
];

#[rustfmt::skip]
const CELLS: &[(&str, char)] = &[
    ("─╌", '-'), ("═‖", '='), ("━≈", '~'), ("│", '|'), ("┃◇", '!'), ("║█╔╗╚╝", '#'), ("└", '`'),
    ("╭╮╰╯┏┓┗┛├┤┬┴┼┌┐┘╟╢╤╧╦╩", '+'), ("▶▸›", '>'),
    ("◀◂‹", '<'), ("▲▴", '^'), ("▼▾", 'v'), ("●•", '*'), ("○◐", 'o'), ("✓", '+'), ("✗", 'X'),
    ("·░", '.'), ("‘’", '\''), ("“”", '"'),
];

const RAISED: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻ⁿⁱʲᵏˡᵐᵖʳˢᵗᴿ";
const RAISED_PLAIN: &str = "0123456789+-nijklmprstR";

/// One cell's glyph, where the layout leaves no room for more.
pub fn cell(glyph: char) -> char {
    match CELLS.iter().find(|(glyphs, _)| glyphs.contains(glyph)) {
        Some(&(_, plain)) => plain,
        None if ('⠁'..='⣿').contains(&glyph) => '*',
        None if glyph == '⠀' => ' ',
        None => glyph,
    }
}

pub fn spelled(text: &str) -> String {
    // The markers of a table's rows keep their width, so that the names stay in line. `← →` is a pair of keys.
    let markers = [("→ ", "> "), ("← ", "* "), ("↔ ", ">*")];
    let marked = markers.iter().find_map(|&(marker, plain)| Some((plain, text.strip_prefix(marker)?)));
    let marked = marked.filter(|(_, name)| !name.starts_with('→'));
    let (mut plain, text) = marked.map_or((String::new(), text), |(marker, rest)| (marker.to_owned(), rest));
    let mut is_raised = false;
    for glyph in crate::formats::printable(text).chars() {
        let lowered = RAISED.chars().zip(RAISED_PLAIN.chars()).find(|pair| pair.0 == glyph).map(|pair| pair.1);
        plain.extend((lowered.is_some() && !is_raised).then_some('^'));
        plain.extend((lowered.is_none() && is_raised && glyph.is_alphanumeric()).then_some(' '));
        is_raised = lowered.is_some();
        match SPELLINGS.iter().find(|(known, _)| known.starts_with(glyph)) {
            Some((_, spelling)) => plain.push_str(spelling),
            None if ('₀'..='₉').contains(&glyph) => {
                plain.extend(char::from_digit(u32::from(glyph) - u32::from('₀'), 10))
            }
            None => plain.push(lowered.unwrap_or(cell(glyph))),
        }
    }
    plain
}
