//! Diagrams laid out for paper. A `plot` gathers the sizes of all that an epoch shows. `lattice` proposes
//! places for its `graph`, by the costs of `sketch`. `spacing` makes points of them, `route` bends the edges
//! and places the labels, and `arrange` keeps the best, widened until nothing touches. The `easel` paints
//! each step on that.

mod arrange;
mod clearance;
mod easel;
mod graph;
mod lattice;
mod outlines;
mod plot;
mod route;
mod sketch;
mod spacing;
#[cfg(test)]
mod tests;
mod ways;

pub use easel::Easel;

use super::drawing::Figure;
use crate::engine::{Diagram, Edge, Structure, Vertex, cell};
use crate::formats::labelled_graph::{self, LabelledGraph};
use crate::model::Object;

fn diagram_of(graph: LabelledGraph) -> Diagram {
    let vertex = |(id, node): (usize, labelled_graph::Node)| Vertex {
        id,
        label: cell(node.label).group(node.color),
        initial: node.is_initial,
        accepting: node.is_final,
        ..Vertex::default()
    };
    let edge = |edge: &labelled_graph::Edge| Edge {
        rules: edge.labels.iter().filter(|_| graph.has_rules).map(cell).collect(),
        ..Edge::new(edge.from, edge.to, cell(graph.label(edge)))
    };
    let edges = graph.edges.iter().map(edge).collect();
    Diagram {
        nodes: graph.nodes.into_iter().enumerate().map(vertex).collect(),
        edges,
        undirected: graph.is_undirected,
        structure: if graph.is_undirected { Structure::Web } else { Structure::Layered },
        ..Diagram::default()
    }
}

impl Figure {
    /// None for what has no picture.
    pub fn of_object(object: &Object) -> Option<Self> {
        Self::of_trees(object).or_else(|| Some(Self::of(&diagram_of(LabelledGraph::of(object)?))))
    }

    pub fn of(diagram: &Diagram) -> Self {
        Easel::default().figure(diagram)
    }

    /// One for each step of a pane. Those of one epoch share a layout.
    pub fn of_steps(diagrams: &[&Diagram]) -> Vec<Self> {
        let mut easel = Easel::default();
        for diagram in diagrams {
            easel.foresee(diagram);
        }
        diagrams.iter().map(|diagram| easel.figure(diagram)).collect()
    }
}
