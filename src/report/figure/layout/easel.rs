//! Draws the steps of a run so that nothing moves within an epoch.

use std::collections::BTreeMap;

use super::arrange::{Layout, arrange};
use super::plot::{Plot, label_of, node_of, vertices};
use super::route::Wire;
use crate::engine::{Diagram, Edge, Enclosure, Vertex};
use crate::model::sorted_set;
use crate::report::figure::drawing::{Figure, Label, Link, Node, Outline, Perch};

/// For the diagrams of one pane.
#[derive(Default)]
pub struct Easel {
    epochs: BTreeMap<usize, Epoch>,
}

#[derive(Default)]
struct Epoch {
    plot: Plot,
    /// None until a figure is asked for, and once the plot has outgrown it.
    layout: Option<Layout>,
}

impl Easel {
    fn epoch_with(&mut self, diagram: &Diagram) -> &mut Epoch {
        let epoch = self.epochs.entry(diagram.epoch).or_default();
        // A neighbourhood shares nothing with the next.
        let mut plot = if diagram.omitted > 0 { Plot::default() } else { epoch.plot.clone() };
        plot.add(diagram);
        if plot != epoch.plot {
            *epoch = Epoch { plot, layout: None };
        }
        epoch
    }

    /// Keeps room for a step that is yet to be drawn. One that was not foreseen may move the states.
    pub fn foresee(&mut self, diagram: &Diagram) {
        self.epoch_with(diagram);
    }

    pub fn figure(&mut self, diagram: &Diagram) -> Figure {
        let Epoch { plot, layout } = self.epoch_with(diagram);
        paint(diagram, plot, layout.get_or_insert_with(|| arrange(plot)))
    }
}

/// A link along a wire, with its label on its perch. The rest is as in `wished`.
fn wired(nodes: &[Node], [from, to]: [usize; 2], wire: Wire, wished: Link) -> Link {
    let Link { curve, ends, .. } = Link::between(nodes, from, to, wire.route);
    let perched = |(label, perch): (Label, Perch)| Label {
        centre: perch.centre(&curve, label.size()),
        perch: Some(perch),
        ..label
    };
    Link { curve, ends, label: wished.label.clone().zip(wire.perch).map(perched), ..wished }
}

/// One step's texts and roles, at the places of a layout that has room for them.
fn paint(diagram: &Diagram, plot: &Plot, layout: &Layout) -> Figure {
    let ids = plot.ids();
    let vertices = vertices(diagram);
    let node = |vertex: &Vertex| {
        let index = ids.partition_point(|&id| id < vertex.id);
        let Node { shape, centre, size, .. } = layout.nodes[index];
        let initial = layout.wiring.starts[index].filter(|_| vertex.initial);
        Node { centre, size, initial, ..node_of(vertex, shape) }
    };
    let nodes: Vec<Node> = vertices.iter().map(node).collect();
    let indexes: BTreeMap<usize, usize> = vertices.iter().map(|vertex| vertex.id).zip(0..).collect();
    let wires: BTreeMap<_, _> = plot.edges.keys().zip(&layout.wiring.wires).collect();
    let link = |edge: &Edge| {
        let wished = Link {
            role: edge.label.role,
            group: edge.label.group,
            has_arrow: !diagram.undirected,
            is_dashed: edge.is_dashed,
            label: Some(label_of(edge)).filter(|label| !label.lines.is_empty()),
            ..Link::default()
        };
        let ends = [*indexes.get(&edge.from)?, *indexes.get(&edge.to)?];
        Some(wired(&nodes, ends, **wires.get(&(edge.from, edge.to))?, wished))
    };
    let outline = |enclosure: &Enclosure| {
        let ids = sorted_set(enclosure.vertices.clone());
        let fence = layout.fences.iter().find(|fence| fence.ids == ids)?;
        Some(Outline { bounds: fence.bounds(&layout.nodes)?, label: enclosure.label.clone() })
    };
    let links = diagram.edges.iter().filter_map(link).collect();
    Figure {
        nodes,
        links,
        labels: Vec::new(),
        outlines: diagram.enclosures.iter().filter_map(outline).collect(),
    }
}
