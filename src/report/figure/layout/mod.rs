//! Diagrams laid out for paper.

use super::drawing::{Figure, Label, Link, Node, Route, Shape};
use super::geometry::{Side, point};
use crate::engine::{Diagram, Edge, Vertex, cell};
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
    let edges = graph.edges.into_iter().map(|edge| Edge::new(edge.from, edge.to, cell(edge.label)));
    Diagram {
        nodes: graph.nodes.into_iter().enumerate().map(vertex).collect(),
        edges: edges.collect(),
        undirected: graph.is_undirected,
        ..Diagram::default()
    }
}

impl Figure {
    /// None for what has no picture.
    pub fn of_object(object: &Object) -> Option<Self> {
        LabelledGraph::of(object).map(|graph| Self::of(&diagram_of(graph)))
    }

    pub fn of(diagram: &Diagram) -> Self {
        let count = diagram.nodes.len();
        let places = if count <= 60 {
            crate::panes::placement(diagram)
        } else {
            (0..count).map(|node| (node / count.isqrt(), node % count.isqrt())).collect()
        };
        let node = |(vertex, (column, row)): (&Vertex, (usize, usize))| {
            let shape = if vertex.lines.is_empty() { Shape::Ellipse } else { Shape::Card };
            Node {
                centre: point(90.0 * column as f64, 70.0 * row as f64),
                initial: vertex.initial.then_some(Side::Left),
                accepting: vertex.accepting,
                ..Node::with_lines(shape, vec![vertex.label.clone()], vertex.lines.clone())
            }
        };
        let nodes: Vec<Node> = diagram.nodes.iter().zip(places).map(node).collect();
        let index = |id| diagram.nodes.iter().position(|vertex| vertex.id == id);
        let link = |edge: &Edge| {
            let route = if edge.from == edge.to { Route::Loop(Side::Above) } else { Route::Bend(20.0) };
            let link = Link::between(&nodes, index(edge.from)?, index(edge.to)?, route);
            let lines = edge.lines().iter().map(|line| vec![line.clone()]).collect();
            let perch = Some(super::drawing::Perch { share: 0.5, side: Side::Above });
            let label = Some(Label { centre: link.curve.at(0.5) - point(0.0, 7.0), lines, perch });
            Some(Link {
                label,
                role: edge.label.role,
                has_arrow: !diagram.undirected,
                is_dashed: edge.is_dashed,
                ..link
            })
        };
        Self { links: diagram.edges.iter().filter_map(link).collect(), nodes, ..Self::default() }
    }
}
