//! State diagrams. `place` puts states in layers, `route` finds each edge a way across the character
//! grid, `layouts` keeps the cleanest of several tries, `stretch` enlarges it, and `paint` draws a step's
//! roles on it.
//!
//! A label sits on its own line (`──a──▶`), so it cannot be taken for a neighbour's.

mod cache;
mod layout;
mod layouts;
mod paint;
mod place;
mod plan;
#[cfg(test)]
mod read_back;
mod route;
mod straight;
mod stretch;

pub use cache::{Patience, plan};
use layout::Layout;
use plan::Plan;

use super::geometry::{Point, Size, size};
use super::look::Look;
use crate::engine::{Diagram, Edge, Place, Structure};

const WIDEST_NAME: usize = 16;
const WIDEST_LABEL: usize = 28;
/// With more states, a run seldom comes back to a neighbourhood.
const HUGE: usize = 10_000;

/// All that a layout depends on.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Shape {
    nodes: Vec<Node>,
    links: Vec<Link>,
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
    width: usize,
    place: Option<Place>,
    initial: bool,
    accepting: bool,
}

/// Its ends are indexes of nodes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
struct Link {
    from: usize,
    to: usize,
    width: usize,
}

impl Shape {
    /// Vertices for which `is_hidden` holds are left out, with their edges.
    pub fn of(diagram: &Diagram, look: Look, is_hidden: impl Fn(usize) -> bool) -> Self {
        let shown = diagram.nodes.iter().filter(|vertex| !is_hidden(vertex.id));
        let nodes: Vec<Node> = shown
            .map(|vertex| Node {
                id: vertex.id,
                width: look.width(&vertex.label.text).clamp(1, WIDEST_NAME),
                place: vertex.place,
                initial: vertex.initial,
                accepting: vertex.accepting,
            })
            .collect();
        let index = |id| nodes.iter().position(|node| node.id == id);
        let links = diagram.edges.iter().filter_map(|edge| {
            Some(Link {
                from: index(edge.from)?,
                to: index(edge.to)?,
                width: look.width(&edge.label.text).min(WIDEST_LABEL),
            })
        });
        Self {
            links: links.collect(),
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

    /// The width of the label on a node's loop, if it has one.
    fn loop_width(&self, node: usize) -> Option<usize> {
        self.links.iter().find(|link| link.from == node && link.to == node).map(|link| link.width)
    }
}

/// For paper: a column and a row for each vertex, in their order. A page cannot scroll, so the picture is the
/// best that is narrow enough, or else the narrowest, folded to and fro.
pub fn placement(diagram: &Diagram) -> Vec<(usize, usize)> {
    const MOST_COLUMNS: usize = 8;
    let extent = |places: &place::Placement| {
        places.iter().fold(size(1, 1), |all: Size, place| all.covering(size(place.x + 1, place.y + 1)))
    };
    let candidates = place::candidates(&Shape::of(diagram, Look::default(), |_| false), usize::MAX);
    let places = candidates
        .into_iter()
        .min_by_key(|places| extent(places).width.max(MOST_COLUMNS))
        .unwrap_or_default();
    let Size { width: columns, height: rows } = extent(&places);
    let width = columns.div_ceil(columns.div_ceil(MOST_COLUMNS));
    let folded = |place: Point| {
        let band = place.x / width;
        let column = place.x % width;
        (if band.is_multiple_of(2) { column } else { width - 1 - column }, band * rows + place.y)
    };
    places.into_iter().map(folded).collect()
}

/// Adds to `all` whatever `step` has that it lacks, and widens its labels to hold `step`'s.
pub fn merge(all: &mut Diagram, step: &Diagram, look: Look) {
    let widen = |known: &mut String, text: &str| {
        if look.width(text) > look.width(known) {
            text.clone_into(known);
        }
    };
    all.undirected = step.undirected;
    all.structure = step.structure;
    for vertex in &step.nodes {
        let Some(known) = all.nodes.iter_mut().find(|known| known.id == vertex.id) else {
            all.nodes.push(vertex.clone());
            continue;
        };
        widen(&mut known.label.text, &vertex.label.text);
        known.initial |= vertex.initial;
        known.accepting |= vertex.accepting;
        known.sink |= vertex.sink;
    }
    for edge in &step.edges {
        match all.edges.iter_mut().find(|known| (known.from, known.to) == (edge.from, edge.to)) {
            Some(known) => widen(&mut known.label.text, &edge.label.text),
            None => all.edges.push(edge.clone()),
        }
    }
    all.nodes.sort_by_key(|vertex| vertex.id);
    all.edges.sort_by_key(|edge| (edge.from, edge.to));
}
