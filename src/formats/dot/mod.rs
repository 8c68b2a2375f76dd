//! Graphviz files, as automata tools and people write them. What counts is what Graphviz would draw.

mod labels;
mod machine;
mod syntax;
#[cfg(test)]
mod tests;
mod write;

pub use syntax::recognises;
use syntax::{Drawing, Node};
pub use write::write;

use crate::formats::lookalikes::read_as_epsilon;
use crate::formats::source::{Claim, Source};
use crate::model::graph::Graph;
use crate::model::prose::clipped;
use crate::model::{Document, Error, Limits, Names, Object, Result};

const COLORS: [&str; 3] = ["red", "green", "blue"];
/// Starts the `comment` of a drawing whose labels would be misread as an automaton's.
const ONLY_A_PICTURE: &str = "a picture of ";

/// Certain of any text that starts as a graph does.
pub fn claim(source: &Source) -> Claim {
    Claim::Certain.when(recognises(source.text))
}

/// A directed graph is a machine, and an undirected one a graph.
pub fn read(source: &Source) -> Result<Document> {
    // Double quotes hold every label, so only single ones protect a sign.
    read_as_epsilon(source.text, &['\''], |text| parse(text, &source.reading.limits))
}

fn parse(source: &str, limits: &Limits) -> Result<Document> {
    let drawing = syntax::parse(source, limits)?;
    let comment = drawing.attributes.get("comment");
    if comment.starts_with(ONLY_A_PICTURE) {
        let cause = format!("this is only {}", clipped(comment, 80));
        return Err(Error::bad(cause).cure("open the file that it was made from"));
    }
    if drawing.is_directed {
        machine::read(&drawing, source)?.read(source, limits)
    } else {
        Ok(graph(&drawing))
    }
}

fn graph(drawing: &Drawing) -> Document {
    let names = Names::listed(drawing.nodes.iter().map(|node| machine::name(drawing, node)).collect());
    let edges = drawing.edges.iter().filter(|edge| !machine::is_invisible(&edge.attributes));
    let mut graph = Graph::new(Names::listed(names.distinct()), edges.map(|edge| (edge.tail, edge.head)));
    graph.colors = drawing.nodes.iter().map(color).collect();
    Document::of(Object::Graph(graph))
}

fn color(node: &Node) -> Option<u8> {
    let is_used = |color: &&str| ["fillcolor", "color"].iter().any(|key| node.attributes.is(key, &[color]));
    COLORS.iter().position(is_used).map(|index| index as u8)
}
