//! The formats that a document can be written in.

use std::collections::HashSet;

use clap::ValueEnum;

use super::export::{Drawing, network_to_dot, to_dot, to_svg, to_tikz, untangled};
use super::jflap::to_jff;
use super::text::{print, table_rows};
use crate::base::{Budget, Steps, Word, aligned, phrase};
use crate::computation::Device;
use crate::constructions::Construction;
use crate::context_free::{Derivation, Order};
use crate::diagram::{Figure, TreeShape};
use crate::language::{Kind, Model, Trace};

/// A figure with more edges than this helps nobody.
const MOST_EDGES: usize = 5000;

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Format {
    Tikz,
    Svg,
    Dot,
    Table,
    Markdown,
    Jff,
    Dimacs,
    Text,
}

impl Format {
    /// The formats that this kind of document can be written in.
    pub fn suiting(model: &Model) -> impl Iterator<Item = Format> {
        let (kind, device) = (model.kind(), model.device());
        let has_figure = device.is_none_or(|device| device.chart().is_some());
        let suits = move |format: &Format| match format {
            Format::Text => true,
            Format::Dimacs => kind == Kind::Formula,
            Format::Jff => has_figure || matches!(kind, Kind::Unrestricted | Kind::LSystem),
            Format::Dot => has_figure || kind == Kind::Graph,
            Format::Tikz | Format::Svg | Format::Table | Format::Markdown => has_figure,
        };
        Format::value_variants().iter().copied().filter(suits)
    }

    pub fn shows_derivations(self) -> bool {
        !matches!(self, Format::Jff | Format::Dimacs | Format::Text)
    }

    pub fn extension(self, model: &Model) -> &'static str {
        if self == Format::Text { model.kind().name() } else { self.wording().1 }
    }

    /// What it is, and its extension.
    pub fn wording(self) -> (&'static str, &'static str) {
        match self {
            Format::Tikz => ("TikZ, for LaTeX", "tex"),
            Format::Svg => ("An SVG picture", "svg"),
            Format::Dot => ("Graphviz", "dot"),
            Format::Table => ("A table in plain text", "txt"),
            Format::Markdown => ("A table in Markdown", "md"),
            Format::Jff => ("A JFLAP file", "jff"),
            Format::Dimacs => ("A formula in DIMACS", "cnf"),
            Format::Text => ("Kleene's notation", "txt"),
        }
    }
}

fn figure(model: &Model, budget: &Budget) -> Result<Figure, String> {
    let as_automaton = || {
        Figure::of(&Construction::named("to-nfa").ok()?.apply(&model.clone().into(), Steps::off(), budget).ok()?.model)
    };
    let figure = Figure::of(model).or_else(as_automaton).ok_or(if model.device().is_some() {
        "This kind of document has no figure. Export it as text."
    } else {
        "This has no state diagram. For a grammar, give a word to get its derivation tree."
    })?;
    if figure.rows_left_out > 0 || figure.graph.edges.len() > MOST_EDGES {
        Err("It is too large for a figure or a table. Export it as text.".to_owned())
    } else {
        Ok(figure)
    }
}

/// The picture and the rows of the table, with their header.
fn contents(model: &Model, word: Option<&Word>, budget: &Budget) -> Result<(Drawing, Vec<Vec<String>>), String> {
    let Some(word) = word else {
        let Figure { graph, header, rows, .. } = figure(model, budget)?;
        // Where each row is a move, a state without moves needs a row to say that it accepts.
        let has_row: HashSet<usize> = rows.iter().map(|row| row.0).collect();
        let idle = graph.nodes.iter().enumerate().filter(|(state, _)| !has_row.contains(state)).map(|(_, node)| {
            let title = phrase::row_title(&node.name, node.is_start, node.is_accepting);
            std::iter::once(title).chain(vec!["-".to_owned(); header.len() - 1]).collect()
        });
        let table = std::iter::once(header.clone()).chain(rows.into_iter().map(|row| row.1)).chain(idle).collect();
        return Ok((Drawing::of_graph(&graph), table));
    };
    let Trace::Derived(grammar, mut trees) = Trace::of(model, word, budget).map_err(|limit| limit.to_string())? else {
        return Err(match model {
            Model::Grammar(_) => format!("The grammar does not derive {word}."),
            _ => format!("A tree needs a context-free grammar that derives {word}."),
        });
    };
    if trees[0].nodes.len() > MOST_EDGES {
        return Err("The tree is too large for a figure or a table.".to_owned());
    }
    let (drawing, derivation) = (
        Drawing::of_tree(&TreeShape::of_derivation(&grammar, &trees[0])),
        Derivation::new(trees.remove(0), Order::Leftmost),
    );
    let rows =
        derivation.steps.iter().zip(1..).map(|(&(_, rule), done)| {
            vec![grammar.show_rule(grammar.rule(rule)), derivation.show_form(&grammar, done)]
        });
    Ok((drawing, std::iter::once(vec!["rule".to_owned(), "form".to_owned()]).chain(rows).collect()))
}

fn markdown(rows: &[Vec<String>]) -> Vec<String> {
    let cell = |text: &String| {
        text.chars()
            .map(|letter| if "\\|*_<&`$[~".contains(letter) { format!("\\{letter}") } else { letter.to_string() })
            .collect::<String>()
    };
    let mut lines: Vec<String> =
        rows.iter().map(|row| format!("| {} |", row.iter().map(cell).collect::<Vec<_>>().join(" | "))).collect();
    lines.insert(1, format!("|{}", "---|".repeat(rows[0].len())));
    lines
}

/// With a word, a grammar's figure is that word's derivation tree. The error says why the format does not suit.
pub fn export(model: &Model, word: Option<&Word>, format: Format, budget: &Budget) -> Result<String, String> {
    let shown = || contents(model, word, budget);
    Ok(match (format, model) {
        (Format::Text, _) => print(model),
        (Format::Jff, _) => to_jff(model, budget)?,
        (Format::Dimacs, Model::Device(Device::Formula(formula))) => formula.dimacs(),
        (Format::Dimacs, _) => return Err("Only a formula can be written in DIMACS.".to_owned()),
        (Format::Tikz, _) => to_tikz(&untangled(shown()?.0)),
        (Format::Svg, _) => to_svg(&untangled(shown()?.0)),
        (Format::Dot, Model::Device(Device::Network(network))) => network_to_dot(network),
        (Format::Dot, _) => to_dot(&shown()?.0),
        // With its kind, an automaton's table reads back.
        (Format::Table, Model::Dfa(_) | Model::Nfa(_)) => {
            let rows = shown().map(|_| model.automaton().as_deref().map(table_rows).unwrap_or_default())?;
            format!("kind: {}\n{}\n", model.kind().name(), aligned(&rows).join("\n"))
        }
        (Format::Table, _) => aligned(&shown()?.1).join("\n") + "\n",
        (Format::Markdown, _) => markdown(&shown()?.1).join("\n") + "\n",
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::model;

    #[test]
    fn names_and_symbols_stay_text() {
        let nfa =
            model("nfa:start: \"a_1&<b>\"; accept: q; \"a_1&<b>\" '$', '#', '\"' -> q; q '%' -> q; q ε -> \"a_1&<b>\"");
        let [tikz, dot, svg] = [Format::Tikz, Format::Dot, Format::Svg]
            .map(|format| export(&nfa, None, format, &Budget::default()).unwrap());
        assert!(roxmltree::Document::parse(&svg).unwrap().descendants().any(|node| node.text() == Some("a_1&<b>")));
        insta::assert_snapshot!("figures", tikz + &dot);
    }
}
