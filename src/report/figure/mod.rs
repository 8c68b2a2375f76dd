//! Diagrams for paper: where the states go and how the edges bend, for TikZ, SVG and JFLAP alike.

mod outlines;
mod svg;
mod tikz;

use std::collections::BTreeMap;
use std::f64::consts::PI;

use outlines::Outline;
use rustc_hash::FxHashSet;
pub use svg::svg;
pub use tikz::{LARGEST, LATEX_END, LATEX_START, latex_cell, latex_color, tikz, tikz_page};
use unicode_width::UnicodeWidthStr;

use crate::engine::{Cell, Diagram, Edge, Role, Vertex, cell, faint};
use crate::formats::labelled_graph::{LabelledGraph, Node, Point};
use crate::model::Object;

/// Beyond this, nodes go in a plain grid and edges are straight.
const MOST_PLACED: usize = 60;
const MOST_EDGES_PLACED: usize = 3 * MOST_PLACED;
/// The width of a character, in points, as all lengths here.
pub const CHARACTER: f64 = 5.6;
const RADIUS: f64 = 13.0;
const LINE: f64 = 12.0;
/// The lines of a card are in a typewriter's face, so that their columns stay in line.
const TYPED_CHARACTER: f64 = 6.1;
/// Round the text of a card.
const PADDING: f64 = 5.0;
/// Between two columns and between two rows, besides the room for labels.
const COLUMN_GAP: f64 = 42.0;
const ROW_GAP: f64 = 32.0;
/// An edge keeps this far from the nodes that it passes.
const CLEARANCE: f64 = 7.0;
/// An edge is tested for that at so many points.
const SAMPLES: u8 = 32;
/// In degrees to the left, in the order in which they are tried.
const BENDS: [f64; 9] = [0.0, 15.0, -15.0, 28.0, -28.0, 42.0, -42.0, 58.0, -58.0];
/// For an edge that no bend keeps clear.
const USUAL_BEND: f64 = 28.0;
/// Off the middle, so that the labels of edges that cross there stay apart.
const LABEL_POSITION: f64 = 0.42;

/// A diagram laid out for paper.
pub struct Figure {
    nodes: Vec<Disc>,
    edges: Vec<Arc>,
    outlines: Vec<Outline>,
    undirected: bool,
}

/// An ellipse, or a card: a rectangle with lines under its name.
struct Disc {
    centre: Point,
    half_width: f64,
    half_height: f64,
    vertex: Vertex,
}

struct Arc {
    from: usize,
    to: usize,
    role: Role,
    /// What is written on it, from the top.
    lines: Vec<Cell>,
    is_dashed: bool,
    /// Degrees to the left. A loop is below its node if this is negative.
    bend: f64,
}

impl Arc {
    fn is_loop(&self) -> bool {
        self.from == self.to
    }
}

/// A rule without a role of its own has its edge's, unless another rule stands out.
fn label_lines(edge: &Edge) -> Vec<Cell> {
    let is_uniform = edge.rules.iter().all(|rule| rule.role == Role::Plain);
    let role = |rule: &Cell| if is_uniform { edge.label.role } else { rule.role };
    let lines = edge.lines().iter();
    lines.flat_map(|rule| rule.text.lines().map(move |line| cell(line).role(role(rule)))).collect()
}

fn widest(lines: &[Cell]) -> f64 {
    lines.iter().map(|line| width(&line.text)).fold(0.0, f64::max)
}

/// On paper a line can go anywhere, so a stub is an edge like another. A target that is left out is faint.
fn without_stubs(diagram: &Diagram) -> Diagram {
    let mut whole = diagram.clone();
    for edge in &mut whole.edges {
        let Some(name) = edge.stub.take() else { continue };
        if whole.nodes.iter().all(|vertex| vertex.id != edge.to) {
            whole.nodes.push(Vertex { id: edge.to, label: faint(name.text), ..Vertex::default() });
        }
    }
    whole
}

fn diagram_of(graph: LabelledGraph) -> Diagram {
    let vertex = |(id, node): (usize, Node)| Vertex {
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

fn width(text: &str) -> f64 {
    CHARACTER * text.lines().map(UnicodeWidthStr::width).max().unwrap_or(0) as f64
}

/// The name of the colour that a role has on paper, in LaTeX and in SVG.
fn color(role: Role) -> &'static str {
    match role {
        Role::Faint => "gray",
        Role::Plain => "black",
        Role::Waiting => "violet",
        Role::Rejected => "red",
        Role::Accepted => "teal",
        Role::Used | Role::Current => "blue",
        Role::Changed | Role::New => "orange",
    }
}

fn along(from: Point, angle: f64, length: f64) -> Point {
    Point { x: from.x + length * angle.cos(), y: from.y + length * angle.sin() }
}

fn heading(from: Point, to: Point) -> f64 {
    (to.y - from.y).atan2(to.x - from.x)
}

fn distance(from: Point, to: Point) -> f64 {
    (to.x - from.x).hypot(to.y - from.y)
}

/// The point of a cubic Bézier curve at `t`, from 0 to 1.
fn on_curve(curve: [Point; 4], t: f64) -> Point {
    let weights = [(1.0 - t).powi(3), 3.0 * t * (1.0 - t).powi(2), 3.0 * t * t * (1.0 - t), t.powi(3)];
    let mut sum = Point::default();
    for (point, weight) in curve.iter().zip(weights) {
        sum.x += weight * point.x;
        sum.y += weight * point.y;
    }
    sum
}

impl Disc {
    /// At the origin. An ellipse needs more than half its label's width, to hold the label's corners.
    fn of(vertex: &Vertex) -> Self {
        let name = width(&vertex.label.text);
        let (half_width, half_height) = if vertex.lines.is_empty() {
            (RADIUS.max(0.62 * name + 5.0), RADIUS)
        } else {
            let columns = |line: &Vec<Cell>| line.iter().map(|cell| cell.text.width()).sum::<usize>();
            let lines = TYPED_CHARACTER * vertex.lines.iter().map(columns).max().unwrap_or(0) as f64;
            let rows = vertex.lines.len() + usize::from(name > 0.0);
            (lines.max(name) / 2.0 + PADDING, LINE * rows as f64 / 2.0 + PADDING)
        };
        Self { centre: Point::default(), half_width, half_height, vertex: vertex.clone() }
    }

    fn is_card(&self) -> bool {
        !self.vertex.lines.is_empty()
    }

    /// How far an offset reaches, where 1 is the border grown by `margin`.
    fn reach(&self, offset: Point, margin: f64) -> f64 {
        let across = offset.x / (self.half_width + margin);
        let down = offset.y / (self.half_height + margin);
        if self.is_card() { across.abs().max(down.abs()) } else { across.hypot(down) }
    }

    fn border(&self, angle: f64) -> Point {
        along(self.centre, angle, 1.0 / self.reach(Point { x: angle.cos(), y: angle.sin() }, 0.0))
    }

    fn is_near(&self, point: Point) -> bool {
        self.reach(Point { x: point.x - self.centre.x, y: point.y - self.centre.y }, CLEARANCE) < 1.0
    }
}

fn discs(diagram: &Diagram, is_small: bool) -> Vec<Disc> {
    let count = diagram.nodes.len();
    let side = count.isqrt().max(1);
    let places = if is_small {
        crate::panes::placement(diagram)
    } else {
        (0..count).map(|node| (node / side, node % side)).collect()
    };
    let mut discs: Vec<Disc> = diagram.nodes.iter().map(Disc::of).collect();
    let widest_node = 2.0 * discs.iter().map(|disc| disc.half_width).fold(0.0, f64::max);
    let tallest_node = 2.0 * discs.iter().map(|disc| disc.half_height).fold(RADIUS, f64::max);
    let labels = || diagram.edges.iter().map(label_lines);
    let widest_label = labels().map(|lines| widest(&lines)).fold(0.0, f64::max);
    let tallest_label = LINE * labels().map(|lines| lines.len()).max().unwrap_or(0) as f64;
    let outlines = outlines::room(diagram);
    let column_pitch = widest_node + widest_label + COLUMN_GAP + outlines.x;
    let row_pitch = tallest_node + tallest_label + ROW_GAP + outlines.y;
    for (disc, (column, row)) in discs.iter_mut().zip(places) {
        disc.centre = Point { x: column_pitch * column as f64, y: row_pitch * row as f64 };
    }
    discs
}

impl Figure {
    /// None for what has no picture.
    pub fn of_object(object: &Object) -> Option<Self> {
        LabelledGraph::of(object).map(|graph| Self::of(&diagram_of(graph)))
    }

    pub fn of(diagram: &Diagram) -> Self {
        let diagram = &without_stubs(diagram);
        let is_small = diagram.nodes.len() <= MOST_PLACED && diagram.edges.len() <= MOST_EDGES_PLACED;
        let nodes = discs(diagram, is_small);
        let outlines = outlines::outlines(diagram, &nodes);
        let mut figure = Self { nodes, edges: Vec::new(), outlines, undirected: diagram.undirected };
        let indexes: BTreeMap<usize, usize> =
            diagram.nodes.iter().enumerate().map(|(index, vertex)| (vertex.id, index)).collect();
        let pairs: FxHashSet<_> = diagram.edges.iter().map(|edge| (edge.from, edge.to)).collect();
        for edge in &diagram.edges {
            let (Some(&from), Some(&to)) = (indexes.get(&edge.from), indexes.get(&edge.to)) else { continue };
            let arc = |bend| Arc {
                from,
                to,
                role: edge.label.role,
                lines: label_lines(edge),
                is_dashed: edge.is_dashed,
                bend,
            };
            let bend = if from == to {
                if is_small && figure.is_at_foot(from) { -1.0 } else { 1.0 }
            } else {
                // An edge and its opposite both bend left, and so part.
                let has_opposite = pairs.contains(&(edge.to, edge.from));
                let mut bends = BENDS.into_iter().filter(|&bend| bend > 0.0 || !has_opposite);
                bends.find(|&bend| !is_small || figure.is_clear(&arc(bend))).unwrap_or(USUAL_BEND)
            };
            figure.edges.push(arc(bend));
        }
        figure
    }

    /// Of the nodes, in their order.
    pub fn centres(&self) -> Vec<Point> {
        self.nodes.iter().map(|disc| disc.centre).collect()
    }

    /// Whether a node is the lowest of its column, and not in the top row.
    fn is_at_foot(&self, node: usize) -> bool {
        let Point { x, y } = self.nodes[node].centre;
        y > 0.0 && self.nodes.iter().all(|other| other.centre.x != x || other.centre.y <= y)
    }

    fn is_clear(&self, arc: &Arc) -> bool {
        let curve = self.curve(arc);
        let is_touched = |disc: &Disc| {
            (1..SAMPLES).any(|sample| disc.is_near(on_curve(curve, f64::from(sample) / f64::from(SAMPLES))))
        };
        self.nodes
            .iter()
            .enumerate()
            .all(|(node, disc)| node == arc.from || node == arc.to || !is_touched(disc))
    }

    /// The cubic curve that TikZ draws for it. The angles and the pulls are close to TikZ's defaults.
    fn curve(&self, arc: &Arc) -> [Point; 4] {
        let from = &self.nodes[arc.from];
        let to = &self.nodes[arc.to];
        let straight = heading(from.centre, to.centre);
        let out = if arc.is_loop() { -2.0 * arc.bend } else { straight - arc.bend.to_radians() };
        let back = if arc.is_loop() { -1.14 * arc.bend } else { straight + arc.bend.to_radians() + PI };
        let start = from.border(out);
        let end = to.border(back);
        let pull = if arc.is_loop() { 28.0 } else { 0.39 * distance(start, end) };
        [start, along(start, out, pull), along(end, back, pull), end]
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::*;

    #[test]
    fn paper_has_the_lines_the_rules_the_dashes_the_stubs_and_the_outlines() {
        let card = Vertex { label: cell("p"), lines: vec![vec![cell("item")]], ..Vertex::default() };
        let rules = vec![cell("push"), cell("pop").role(Role::New)];
        let stub = Edge { stub: Some(cell("far")), is_dashed: true, ..Edge::new(0, 1, cell("")) };
        let figure = Figure::of(&Diagram {
            nodes: vec![card],
            edges: vec![Edge { rules, ..Edge::default() }, stub],
            enclosures: vec![crate::engine::Enclosure { vertices: vec![0], label: cell("part") }],
            ..Diagram::default()
        });
        let [image, picture] = [svg(&figure, false), tikz(&figure)];
        roxmltree::Document::parse(&image).unwrap();
        for text in ["item", "push", "pop", "orange", "far", "dash", "part"] {
            assert!(image.contains(text) && picture.contains(text), "{text}");
        }
    }

    #[test]
    fn nodes_stand_apart_and_the_svg_is_xml() {
        for_all(nfas(), |input| {
            let figure = Figure::of_object(&Object::Automaton(input.clone())).unwrap();
            for (index, disc) in figure.nodes.iter().enumerate() {
                assert!(figure.nodes[..index].iter().all(|other| !other.is_near(disc.centre)));
            }
            let text = svg(&figure, true);
            let xml = roxmltree::Document::parse(&text).unwrap();
            let ellipses = xml.descendants().filter(|node| node.has_tag_name("ellipse")).count();
            assert_eq!(ellipses, figure.nodes.len() + input.finals.count_ones(..));
        });
    }
}
