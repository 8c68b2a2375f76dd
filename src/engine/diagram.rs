//! A pane's diagram, as data.

use super::{Cell, Cells};

/// States and edges. The screen lays them out, within what `structure` and their places say.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Diagram {
    pub nodes: Vec<Vertex>,
    pub edges: Vec<Edge>,
    pub undirected: bool,
    pub structure: Structure,
    /// Any two are nested or apart.
    pub enclosures: Vec<Enclosure>,
    /// Whether the vertices' lines only repeat another pane, so that the smallest form does without them.
    pub has_spare_lines: bool,
    /// Steps of one epoch share one layout, so their states keep their places.
    pub epoch: usize,
    /// How many states are left out, when this is only the neighbourhood of the focus.
    pub omitted: usize,
    /// A vertex's id.
    pub focus: Option<usize>,
}

impl Diagram {
    pub(super) fn cells_mut(&mut self) -> impl Iterator<Item = &mut Cell> {
        let of_nodes =
            self.nodes.iter_mut().flat_map(|node| node.lines.iter_mut().flatten().chain([&mut node.label]));
        let of_edges = self.edges.iter_mut().flat_map(|edge| edge.rules.iter_mut().chain([&mut edge.label]));
        of_nodes.chain(of_edges)
    }
}

/// How a diagram is best drawn.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Structure {
    /// Boxes in columns and rows, with edges routed between them. If every vertex has a place, it keeps it.
    #[default]
    Layered,
    /// The vertices round a circle, in their order, with straight edges.
    Ring,
    /// Straight edges at any angle, and places that show the graph's own shape.
    Web,
}

/// A column and a row. Only their order counts, so they may have gaps.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Place {
    pub column: usize,
    pub row: usize,
}

/// A state of a [`Diagram`].
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Vertex {
    pub id: usize,
    pub label: Cell,
    /// What its box holds under its name: items, a subset, a bag.
    pub lines: Vec<Cells>,
    /// The same at every step of an epoch.
    pub place: Option<Place>,
    pub initial: bool,
    pub accepting: bool,
    pub sink: bool,
}

/// At most one joins two vertices in a given direction: parallel transitions share it.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Edge {
    pub from: usize,
    pub to: usize,
    /// Its role and its group are the edge's.
    pub label: Cell,
    /// Its rules, one a line. If it has any, they are drawn in place of the label's text.
    pub rules: Vec<Cell>,
    /// It reads no letter: a failure or a suffix link.
    pub is_dashed: bool,
    /// Its target's name, if it is to end at that name and not at a box. The target need not be drawn.
    pub stub: Option<Cell>,
}

impl Edge {
    pub fn new(from: usize, to: usize, label: Cell) -> Self {
        Self { from, to, label, ..Self::default() }
    }

    /// What is written on it, from the top.
    pub fn lines(&self) -> &[Cell] {
        if self.rules.is_empty() { std::slice::from_ref(&self.label) } else { &self.rules }
    }
}

/// A labelled outline round some vertices, whose places make a rectangle.
#[derive(Clone, Debug, PartialEq)]
pub struct Enclosure {
    /// Their ids.
    pub vertices: Vec<usize>,
    pub label: Cell,
}
