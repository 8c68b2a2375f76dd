//! Diagrams and trees as Mermaid's flowcharts, which GitHub draws from a fence. It shows no SVG that is
//! inline or in a `data:` address, so this is the one way to a picture in a single file.

use std::collections::BTreeSet;

use crate::engine::{Cell, Content, Diagram, Role, Tree, TreeStyle, Vertex};
use crate::formats::mermaid_label;
use crate::report::figure::Color;

/// Mermaid's own limits, past which it shows an error in place of the picture.
const MOST_EDGES: usize = 500;
const MOST_BYTES: usize = 50_000;
/// In characters. A longer name is in a box with round ends, since its circle would be huge.
const LONGEST_IN_CIRCLE: usize = 6;

struct Chart {
    source: String,
    /// After the nodes and the links.
    styles: String,
    links: usize,
    ascii: bool,
}

impl Chart {
    fn new(direction: &str, ascii: bool) -> Self {
        Self { source: format!("flowchart {direction}\n"), styles: String::new(), links: 0, ascii }
    }

    /// In quotes. Mermaid refuses an empty one.
    fn label<'a>(&self, lines: impl IntoIterator<Item = &'a [Cell]>) -> String {
        let text = |line: &[Cell]| line.iter().map(|cell| &*cell.text).collect::<String>();
        let texts: Vec<String> = lines.into_iter().map(text).collect();
        let lines = texts.iter().flat_map(|text| text.lines()).map(str::trim).filter(|line| !line.is_empty());
        let label = lines.map(|line| mermaid_label(line, self.ascii)).collect::<Vec<_>>().join("<br>");
        format!("\"{}\"", if label.is_empty() { " " } else { &label })
    }

    /// A tint is light in a dark theme too, so its text is black.
    fn paint(&mut self, id: &str, label: &Cell) {
        let mut style = Vec::new();
        if let Some(fill) = Color::fill(label.role, label.group) {
            style.push(format!("fill:{},color:#000000", fill.svg()));
        }
        if label.role != Role::Plain {
            style.push(stroke(label.role));
        }
        if !style.is_empty() {
            self.styles += &format!("  style {id} {}\n", style.join(","));
        }
    }

    fn link(&mut self, [from, to]: [&str; 2], shape: &str, lines: &[Cell], role: Role) {
        let has_text = lines.iter().any(|line| !line.text.trim().is_empty());
        let label = if has_text { format!("|{}|", self.label(lines.chunks(1))) } else { String::new() };
        self.source += &format!("  {from} {shape}{label} {to}\n");
        if role != Role::Plain {
            self.styles += &format!("  linkStyle {} {}\n", self.links, stroke(role));
        }
        self.links += 1;
    }

    fn state(&mut self, vertex: &Vertex) {
        let id = format!("n{}", vertex.id);
        let name = std::slice::from_ref(&vertex.label);
        let label = self.label([name].into_iter().chain(vertex.lines.iter().map(Vec::as_slice)));
        let shape = match (vertex.lines.is_empty(), vertex.accepting) {
            (true, true) => format!("((({label})))"),
            (true, false) if vertex.label.text.chars().count() <= LONGEST_IN_CIRCLE => format!("(({label}))"),
            (true, false) => format!("([{label}])"),
            (false, true) => format!("[[{label}]]"),
            (false, false) => format!("({label})"),
        };
        self.source += &format!("  {id}{shape}\n");
        self.paint(&id, &vertex.label);
        if vertex.initial {
            let start = format!("start{}", vertex.id);
            self.link([&format!("{start}[\" \"]"), &id], "-->", &[], Role::Plain);
            self.styles += &format!("  style {start} fill:none,stroke:none\n");
        }
    }

    fn finish(self) -> Option<String> {
        Some(self.source + &self.styles).filter(|source| self.links < MOST_EDGES && source.len() < MOST_BYTES)
    }
}

fn stroke(role: Role) -> String {
    format!(
        "stroke:{},stroke-width:{}px",
        Color::of_role(role).svg(),
        if role == Role::Faint { 1 } else { 2 }
    )
}

fn of_diagram(diagram: &Diagram, ascii: bool) -> Chart {
    let mut chart = Chart::new("LR", ascii);
    let mut drawn = BTreeSet::new();
    for vertex in &diagram.nodes {
        drawn.insert(vertex.id);
        chart.state(vertex);
    }
    for edge in &diagram.edges {
        if let Some(name) = &edge.stub
            && drawn.insert(edge.to)
        {
            chart.state(&Vertex { id: edge.to, label: name.clone().role(Role::Faint), ..Vertex::default() });
        }
        let shape = match (diagram.undirected, edge.is_dashed) {
            (true, true) => "-.-",
            (true, false) => "---",
            (false, true) => "-.->",
            (false, false) => "-->",
        };
        if drawn.contains(&edge.from) && drawn.contains(&edge.to) {
            chart.link(
                [&format!("n{}", edge.from), &format!("n{}", edge.to)],
                shape,
                edge.lines(),
                edge.label.role,
            );
        }
    }
    chart
}

fn of_tree(tree: &Tree, ascii: bool) -> Chart {
    let is_upright = matches!(tree.style, TreeStyle::Down | TreeStyle::Fitting);
    let mut chart = Chart::new(if is_upright { "TD" } else { "LR" }, ascii);
    for (index, node) in tree.nodes.iter().enumerate() {
        let id = format!("n{index}");
        let link = std::slice::from_ref(&node.link);
        let caption = node.parent.is_none().then_some(link);
        let label = chart.label(caption.into_iter().chain([&node.label[..]]).chain(node.below.chunks(1)));
        let is_dot = node.label.iter().chain(&node.below).all(|cell| cell.text.trim().is_empty());
        chart.source += &if is_dot { format!("  {id}(({label}))\n") } else { format!("  {id}({label})\n") };
        if let Some(loudest) = node.label.iter().max_by_key(|cell| cell.role) {
            chart.paint(&id, loudest);
        }
        if let Some(parent) = node.parent {
            chart.link([&format!("n{parent}"), &id], "---", link, node.link.role);
        }
    }
    // Mermaid ranks nodes by every link, so all of these together would pull the tree out of shape.
    for arrow in tree.arrows.iter().filter(|arrow| arrow.role > Role::Plain) {
        chart.link([&format!("n{}", arrow.from), &format!("n{}", arrow.to)], "-.->", &[], arrow.role);
    }
    chart
}

/// None for a table or a list, and for what is too large for Mermaid.
pub fn mermaid(content: &Content, ascii: bool) -> Option<String> {
    match content {
        Content::Diagram(diagram) => of_diagram(diagram, ascii).finish(),
        Content::Tree(tree) => of_tree(tree, ascii).finish(),
        Content::Table(_) | Content::Strips(_) | Content::List(_) => None,
    }
}
