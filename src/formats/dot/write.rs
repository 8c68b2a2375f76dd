//! Writes a machine or a graph for Graphviz.

use super::{COLORS, ONLY_A_PICTURE};
use crate::formats::Written;
use crate::formats::drawn::cut::quote;
use crate::formats::labelled_graph::LabelledGraph;
use crate::formats::machine_builder::unread_letters;
use crate::formats::markup::entities;
use crate::model::prose::spaced;
use crate::model::{LOOKALIKES, Machine, Object, Rewrite, is_epsilon};

const LAYOUT: &str = "rankdir=LR;\n  node [shape=circle]";
const ANCHOR: &str = "[shape=point, style=invis]";

/// Whether `source` is laid out as [`write`] lays out a machine.
pub fn has_written(source: &str) -> bool {
    source.starts_with(&format!("digraph {{\n  {LAYOUT};\n  \""))
        && source.contains(&format!("start {ANCHOR};\n"))
}

fn quoted(text: &str, ascii: bool) -> String {
    let lines: Vec<String> = text
        .split('\n')
        .map(|line| entities(line, "&", ascii).replace('\\', "\\\\").replace('"', "\\\""))
        .collect();
    format!("\"{}\"", lines.join("\\n"))
}

/// Whether a letter has a sign that parts a label, or means something else when it stands bare.
pub fn needs_quotes(text: &str) -> bool {
    is_epsilon(text)
        || text.contains(LOOKALIKES)
        || text == "Σ"
        || text.contains(|sign: char| ",/'|{}[];→".contains(sign) || sign.is_whitespace())
        || (text.len() > 1 && text.contains(['+', '-', '<']))
        || text.eq_ignore_ascii_case("start")
}

fn symbol(text: &str) -> String {
    if text.is_empty() {
        "ε".into()
    } else if needs_quotes(text) || text.len() > 1 && text.contains(['(', ')', '\\', '$']) {
        quote(text)
    } else {
        text.into()
    }
}

fn rewrite_label(rewrite: &Rewrite, machine: &Machine<Rewrite>) -> String {
    let letters = rewrite.input.iter().map(|&letter| symbol(machine.states.alphabet.name(letter)));
    let input = if rewrite.input.is_empty() { symbol("") } else { spaced(letters) };
    format!("{input} / {}", symbol(&rewrite.output))
}

/// The text, and what the format could not hold. None for what has no diagram.
pub fn write(object: &Object, ascii: bool) -> Option<Written> {
    let mut losses = Vec::new();
    let mut lines = Vec::new();
    let graph = match object {
        Object::Automaton(automaton) if !automaton.is_alternating() => {
            losses.extend(unread_letters(automaton, "dot"));
            let letter = |a| symbol(automaton.alphabet.names().get(a).map_or("", String::as_str));
            LabelledGraph::of_transitions(
                automaton,
                automaton.transitions().map(|(p, a, q)| (p, letter(a), q)),
            )
        }
        Object::Transducer(machine) if !machine.rules.is_empty() && !machine.states.finals.is_clear() => {
            let rules =
                machine.rules.iter().map(|rule| (rule.from, rewrite_label(&rule.label, machine), rule.to));
            LabelledGraph::of_rules(&machine.states, rules)
        }
        Object::Graph(_) => LabelledGraph::of(object)?,
        _ => {
            let comment = format!("{ONLY_A_PICTURE}{}", object.describe());
            lines.push(format!("comment={}", quoted(&comment, ascii)));
            losses.push("this is only a picture: nerode cannot read it back".into());
            LabelledGraph::of(object)?
        }
    };
    lines.extend(statements(&graph, ascii));
    let body: String = lines.iter().map(|line| format!("  {line};\n")).collect();
    let keyword = if graph.is_undirected { "graph" } else { "digraph" };
    Some(Written { text: format!("{keyword} {{\n{body}}}\n"), losses })
}

fn statements(graph: &LabelledGraph, ascii: bool) -> Vec<String> {
    let name = |node: usize| quoted(&graph.nodes[node].label, ascii);
    let mut lines = Vec::new();
    if !graph.is_undirected {
        lines.push(LAYOUT.into());
    }
    for (index, node) in graph.nodes.iter().enumerate() {
        let mut line = name(index);
        if let Some(color) = node.color {
            line += &format!(" [color={}]", COLORS[color % COLORS.len()]);
        }
        if node.is_final {
            line += " [shape=doublecircle]";
        }
        lines.push(line);
    }
    if graph.is_undirected {
        lines.extend(graph.edges.iter().map(|edge| format!("{} -- {}", name(edge.from), name(edge.to))));
        return lines;
    }
    let mut start = "start".to_owned();
    while graph.nodes.iter().any(|node| node.label.starts_with(&start)) {
        start.insert(0, '_');
    }
    // It is there even with no arrow, or a reader would guess at a start.
    lines.push(format!("{start} {ANCHOR}"));
    for index in (0..graph.nodes.len()).filter(|&index| graph.nodes[index].is_initial) {
        lines.push(format!("{start} -> {}", name(index)));
    }
    for edge in &graph.edges {
        let label = quoted(&graph.label(edge), ascii);
        lines.push(format!("{} -> {} [label={label}]", name(edge.from), name(edge.to)));
    }
    lines
}
