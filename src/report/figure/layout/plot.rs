//! All that a layout depends on: the sizes and the edges of every step that shares it.

use std::collections::BTreeMap;

use super::ways::Wish;
use crate::engine::{Cells, Diagram, Edge, Place, Role, Structure, Vertex, cell, faint};
use crate::model::sorted_set;
use crate::report::figure::drawing::{Label, Node, Shape};
use crate::report::figure::geometry::{Point, Side, Size};
use crate::report::figure::lettering::text_width;

/// A name that needs a wider circle gets an ellipse.
const WIDEST_CIRCLE: f64 = 36.0;
/// A wider list of letters goes on in the next line.
const WIDEST_LIST: f64 = 110.0;
const MOST_LINES: usize = 60;

#[derive(Clone, Copy, Default, PartialEq)]
pub struct Berth {
    /// What it needs as each shape.
    circle: Size,
    ellipse: Size,
    card: Size,
    has_lines: bool,
    is_initial: bool,
    pub place: Option<Place>,
}

#[derive(Clone, Default, PartialEq)]
pub struct Plot {
    /// By the vertices' ids, as all here.
    pub berths: BTreeMap<usize, Berth>,
    pub edges: BTreeMap<(usize, usize), Size>,
    /// With the width of each one's label.
    pub enclosures: BTreeMap<Vec<usize>, f64>,
    pub structure: Structure,
    pub undirected: bool,
}

fn shortened(mut lines: Vec<Cells>) -> Vec<Cells> {
    if lines.len() > MOST_LINES {
        lines.truncate(MOST_LINES - 1);
        lines.push(vec![faint("…")]);
    }
    lines
}

fn wrapped(list: &str) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for item in list.split_inclusive(", ") {
        match lines.last_mut() {
            Some(line) if text_width(line) + text_width(item) <= WIDEST_LIST => *line += item,
            _ => lines.push(item.into()),
        }
    }
    let unspaced = |line: String| line.strip_suffix(", ").map(|rest| format!("{rest},")).unwrap_or(line);
    lines.into_iter().map(unspaced).collect()
}

/// At the origin. A rule without a role of its own has its edge's, unless another rule stands out.
pub fn label_of(edge: &Edge) -> Label {
    let is_uniform = edge.rules.iter().all(|rule| rule.role == Role::Plain);

    let mut lines = Vec::new();
    for rule in edge.lines() {
        let role = if is_uniform { edge.label.role } else { rule.role };
        let texts = if edge.rules.is_empty() { wrapped(&rule.text) } else { vec![rule.text.clone()] };
        lines.extend(texts.into_iter().map(|text| vec![cell(text).role(role).group(edge.label.group)]));
    }
    Label::new(Point::default(), shortened(lines))
}

pub fn node_of(vertex: &Vertex, shape: Shape) -> Node {
    let node = Node::with_lines(shape, vec![vertex.label.clone()], shortened(vertex.lines.clone()));
    Node { accepting: vertex.accepting, ..node }
}

/// On paper a line can go anywhere, so a stub is an edge like another. A target that is left out is faint.
pub fn vertices(diagram: &Diagram) -> Vec<Vertex> {
    let mut vertices = diagram.nodes.clone();
    for edge in &diagram.edges {
        if let Some(name) = &edge.stub
            && vertices.iter().all(|vertex| vertex.id != edge.to)
        {
            vertices.push(Vertex { id: edge.to, label: faint(&name.text), ..Vertex::default() });
        }
    }
    vertices
}

impl Plot {
    /// Makes room for a step.
    pub fn add(&mut self, diagram: &Diagram) {
        self.structure = diagram.structure;
        self.undirected = diagram.undirected;
        for vertex in vertices(diagram) {
            let berth = self.berths.entry(vertex.id).or_default();
            berth.circle = berth.circle.covering(node_of(&vertex, Shape::Circle).size);
            berth.ellipse = berth.ellipse.covering(node_of(&vertex, Shape::Ellipse).size);
            berth.card = berth.card.covering(node_of(&vertex, Shape::Card).size);
            berth.has_lines |= !vertex.lines.is_empty();
            berth.is_initial |= vertex.initial;
            berth.place = berth.place.or(vertex.place);
        }
        for edge in &diagram.edges {
            if self.berths.contains_key(&edge.from) && self.berths.contains_key(&edge.to) {
                let size = self.edges.entry((edge.from, edge.to)).or_default();
                *size = size.covering(label_of(edge).size());
            }
        }
        for enclosure in &diagram.enclosures {
            let width = self.enclosures.entry(sorted_set(enclosure.vertices.clone())).or_default();
            *width = width.max(text_width(&enclosure.label.text));
        }
    }

    pub fn ids(&self) -> Vec<usize> {
        self.berths.keys().copied().collect()
    }

    /// With no text, at the origin, in the order of their ids. All circles are equal.
    pub fn nodes(&self) -> Vec<Node> {
        let is_circle = |berth: &Berth| !berth.has_lines && berth.circle.width <= WIDEST_CIRCLE;
        let circles = self.berths.values().filter(|berth| is_circle(berth));
        let circle = circles.fold(Size::default(), |all, berth| all.covering(berth.circle));
        let node = |berth: &Berth| {
            let (shape, size) = if berth.has_lines {
                (Shape::Card, berth.card)
            } else if is_circle(berth) {
                (Shape::Circle, circle)
            } else {
                (Shape::Ellipse, berth.ellipse.covering(circle))
            };
            Node { shape, size, initial: berth.is_initial.then_some(Side::Left), ..Node::default() }
        };
        self.berths.values().map(node).collect()
    }

    /// In the order of `edges`.
    pub fn wishes(&self) -> Vec<Wish> {
        let ids = self.ids();
        let index = |id: usize| ids.partition_point(|&other| other < id);
        let wish = |(&(from, to), &size): (&(usize, usize), &Size)| Wish {
            from: index(from),
            to: index(to),
            label: (size.width > 0.0).then_some(size),
        };
        self.edges.iter().map(wish).collect()
    }
}
