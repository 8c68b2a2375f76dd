//! State diagrams. `place` puts states in layers, `route` finds each edge a way across the character
//! grid, `wiring` makes a layout of the two, `layouts` keeps the cleanest of several tries, `stretch`
//! enlarges it, and `paint` draws a step's roles on it. Rings and webs are drawn by `straight` instead, and
//! `plan` chooses between the two.
//!
//! A label sits on its own line (`──a──▶`), so it cannot be taken for a neighbour's.

mod cache;
#[cfg(test)]
mod crossing_tests;
mod enclosures;
mod layout;
mod layouts;
mod paint;
mod place;
mod plan;
#[cfg(test)]
mod read_back;
mod route;
mod skeleton;
mod spacing;
mod spine;
mod squeeze;
mod states;
mod straight;
mod stretch;
mod wiring;

pub use cache::{Patience, plan};
use layout::Layout;
use plan::Plan;
pub use skeleton::merge;

use super::canvas::line_width;
use super::geometry::{Size, size};
use super::look::Look;
use crate::engine::{Diagram, Edge, Place, Structure, Vertex};

const WIDEST_NAME: usize = 16;
/// The most that is drawn of what is written on an edge, and of what a box holds.
const LARGEST_LABEL: Size = size(28, 16);
const LARGEST_CONTENT: Size = size(60, 24);
/// With more states, a run seldom comes back to a neighbourhood.
const HUGE: usize = 10_000;

/// All that a layout depends on.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Shape {
    nodes: Vec<Node>,
    links: Vec<Link>,
    stubs: Vec<Stub>,
    /// The indexes of each one's nodes, in order. The smaller ones come first.
    enclosures: Vec<Vec<usize>>,
    undirected: bool,
    structure: Structure,
    /// A neighbourhood is seen for one step, so it is worth only one try.
    is_fleeting: bool,
    /// In a huge automaton it is a new one at every step, and is not worth a layout with boxes too.
    is_of_a_huge_one: bool,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
struct Node {
    id: usize,
    /// Of its name. Only a node with lines may have none.
    width: usize,
    /// Whether its name starts with a bracket, which must not be taken for a pill's.
    is_bracketed: bool,
    lines: Size,
    has_spare_lines: bool,
    place: Option<Place>,
    initial: bool,
    accepting: bool,
}

/// Its ends are indexes of nodes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
struct Link {
    from: usize,
    to: usize,
    label: Size,
    is_dashed: bool,
}

/// An edge that ends at its target's name.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
struct Stub {
    from: usize,
    target_id: usize,
    label: Size,
    name_width: usize,
}

impl Node {
    fn of(vertex: &Vertex, has_spare_lines: bool, look: Look) -> Self {
        let widest = vertex.lines.iter().map(|line| line_width(line, look)).max().unwrap_or(0);
        Self {
            id: vertex.id,
            width: look.width(&vertex.label.text).clamp(usize::from(vertex.lines.is_empty()), WIDEST_NAME),
            lines: size(widest.min(LARGEST_CONTENT.width), vertex.lines.len().min(LARGEST_CONTENT.height)),
            is_bracketed: vertex.label.text.starts_with('('),
            has_spare_lines,
            place: vertex.place,
            initial: vertex.initial,
            accepting: vertex.accepting,
        }
    }
}

fn label_size(edge: &Edge, look: Look) -> Size {
    let widest = edge.lines().iter().map(|line| look.width(&line.text)).max().unwrap_or(0);
    size(widest.min(LARGEST_LABEL.width), edge.lines().len().min(LARGEST_LABEL.height))
}

impl Shape {
    /// Vertices for which `is_hidden` holds are left out, with their edges.
    pub fn of(diagram: &Diagram, look: Look, is_hidden: impl Fn(usize) -> bool) -> Self {
        let shown = diagram.nodes.iter().filter(|vertex| !is_hidden(vertex.id));
        let nodes: Vec<Node> = shown.map(|vertex| Node::of(vertex, diagram.has_spare_lines, look)).collect();
        let index = |id| nodes.iter().position(|node| node.id == id);
        let links = diagram.edges.iter().filter(|edge| edge.stub.is_none()).filter_map(|edge| {
            Some(Link {
                from: index(edge.from)?,
                to: index(edge.to)?,
                label: label_size(edge, look),
                is_dashed: edge.is_dashed,
            })
        });
        let stubs = diagram.edges.iter().filter(|edge| !is_hidden(edge.to)).filter_map(|edge| {
            Some(Stub {
                name_width: look.width(&edge.stub.as_ref()?.text).clamp(1, WIDEST_NAME),
                from: index(edge.from)?,
                target_id: edge.to,
                label: label_size(edge, look),
            })
        });
        let mut enclosures: Vec<_> =
            diagram.enclosures.iter().map(|enclosure| indexes(&nodes, &enclosure.vertices)).collect();
        enclosures.retain(|members| !members.is_empty());
        enclosures.sort_by_key(Vec::len);
        Self {
            links: links.collect(),
            stubs: stubs.collect(),
            enclosures,
            nodes,
            undirected: diagram.undirected,
            structure: plan::structure(diagram, look),
            is_fleeting: diagram.omitted > 0,
            is_of_a_huge_one: diagram.omitted > HUGE,
        }
    }

    fn node(&self, id: usize) -> Option<usize> {
        self.nodes.iter().position(|node| node.id == id)
    }

    fn link(&self, edge: &Edge) -> Option<usize> {
        self.links
            .iter()
            .position(|link| self.nodes[link.from].id == edge.from && self.nodes[link.to].id == edge.to)
    }

    /// Where a layout has an edge's route: those of the stubs follow those of the links.
    fn route(&self, edge: &Edge) -> Option<usize> {
        let is_its_stub = |stub: &Stub| self.nodes[stub.from].id == edge.from && stub.target_id == edge.to;
        self.link(edge).or_else(|| Some(self.links.len() + self.stubs.iter().position(is_its_stub)?))
    }

    /// The size of the label on a node's loop, if it has one.
    fn loop_label(&self, node: usize) -> Option<Size> {
        self.links.iter().find(|link| link.from == node && link.to == node).map(|link| link.label)
    }

    fn has_link(&self, from: usize, to: usize) -> bool {
        self.links.iter().any(|link| link.from == from && link.to == to)
    }

    fn has_given_places(&self) -> bool {
        self.nodes.iter().all(|node| node.place.is_some())
    }
}

/// Of the nodes that have these ids.
fn indexes(nodes: &[Node], ids: &[usize]) -> Vec<usize> {
    (0..nodes.len()).filter(|&node| ids.contains(&nodes[node].id)).collect()
}

/// For paper: where the vertices of a ring or a web go in the plane, in their order.
pub fn web_places(diagram: &Diagram) -> Vec<[f32; 2]> {
    let shape = Shape::of(diagram, Look::default(), |_| false);
    straight::places(&shape).iter().map(|at| [at.x, at.y]).collect()
}
