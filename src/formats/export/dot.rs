//! Graphviz, which makes its own layout.

use super::drawing::{Drawing, Link, Vertex};
use super::escapes::escaped_dot;
use crate::base::phrase;
use crate::computation::{Goal, Network};

pub fn to_dot(Drawing { vertices, links, is_tree }: &Drawing) -> String {
    let style = if *is_tree {
        "ordering=out; node [shape=plaintext]; edge [dir=none];"
    } else {
        "rankdir=LR; node [shape=circle];"
    };
    let vertex = |(id, Vertex { name, is_start, is_accepting, .. }): (usize, &Vertex)| {
        let entry = if *is_start {
            format!(" start{id} [shape=none, label=\"\", width=0]; start{id} -> n{id};")
        } else {
            String::new()
        };
        format!(
            "  n{id} [label=\"{}\"{}];{entry}\n",
            escaped_dot(name),
            if *is_accepting { ", shape=doublecircle" } else { "" }
        )
    };
    let link = |Link { from, to, lines, .. }: &Link| {
        format!("  n{from} -> n{to} [label=\"{}\"];\n", phrase::join(lines.iter().map(|line| escaped_dot(line)), "\\n"))
    };
    format!(
        "digraph {{\n  {style}\n{}}}\n",
        vertices.iter().enumerate().map(vertex).chain(links.iter().map(link)).collect::<String>()
    )
}

pub fn network_to_dot(network: &Network) -> String {
    let vertices =
        network.names.iter().enumerate().map(|(id, name)| format!("  n{id} [label=\"{}\"];\n", escaped_dot(&name)));
    let edges = network.edges.iter().map(|(&(one, other), length)| {
        let label = if let Goal::Tour(_) = network.goal { format!(" [label={length}]") } else { String::new() };
        format!("  n{one} -- n{other}{label};\n")
    });
    format!("graph {{\n  node [shape=circle];\n{}}}\n", vertices.chain(edges).collect::<String>())
}
