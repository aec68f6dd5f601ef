//! A TikZ picture, with the automata library.

use super::drawing::{Drawing, Link, Route, Vertex};
use super::escapes::escaped_latex;
use crate::base::phrase;

pub fn to_tikz(Drawing { vertices, links, is_tree }: &Drawing) -> String {
    let vertex = |(id, Vertex { name, at: (x, y), is_start, is_accepting }): (usize, &Vertex)| {
        let styles = [(!is_tree, "state"), (*is_start, "initial"), (*is_accepting, "accepting")]
            .into_iter()
            .filter(|style| style.0)
            .map(|style| style.1);
        format!(
            "  \\node[{}] (n{id}) at ({x:.2}, {:.2}) {{{}}};\n",
            phrase::join(styles, ", "),
            0.0 - y,
            escaped_latex(name)
        )
    };
    let link = |Link { from, to, lines, route, label }: &Link| {
        let route = match *route {
            Route::Loop(angle) => format!("[loop {}]", ["right", "above", "left", "below"][angle as usize / 90 % 4]),
            Route::Bent(angle) if angle > 0.0 => format!("[bend left={angle}]"),
            Route::Bent(angle) if angle < 0.0 => format!("[bend right={}]", -angle),
            Route::Bent(_) => String::new(),
        };
        let label = if lines.is_empty() {
            String::new()
        } else {
            let along = if label.along == 0.5 { String::new() } else { format!(", pos={}", label.along) };
            let side = if label.is_left { "" } else { ", swap" };
            format!(
                " node[align=center{along}{side}] {{{}}}",
                phrase::join(lines.iter().map(|line| escaped_latex(line)), " \\\\ ")
            )
        };
        format!("  \\path (n{from}) edge{route}{label} (n{to});\n")
    };
    let (options, body) = (
        if *is_tree { "" } else { "[->, >=stealth, auto, initial text={}]" },
        vertices.iter().enumerate().map(vertex).chain(links.iter().map(link)).collect::<String>(),
    );
    format!(
        "% In the preamble: \\usepackage{{tikz}} \\usetikzlibrary{{automata}}\n\\begin{{tikzpicture}}{options}\n{body}\\end{{tikzpicture}}\n"
    )
}
