//! Trees for paper. Edges are straight if that leaves every label room beside its edge, at one of a few
//! spacings. Otherwise they fan out and then run side by side, which always does.

mod arrows;
mod edges;
mod field;
mod steps;
mod tidy;

use edges::{Band, Direction, Edges, LABEL_GAP};
use tidy::{Breadth, Family};

use super::strokes::{arrow, caption, caption_before, line, starts};
use crate::engine::{Cell, Role, Tree, TreeNode, TreeStyle};
use crate::report::figure::drawing::{Figure, Node, Shape};
use crate::report::figure::geometry::{Point, Size, point};
use crate::report::figure::lettering::{LINE, text_width};

/// The least side of a node with a border.
const NODE_SIDE: f64 = 20.0;
/// Between neighbours, and between levels besides the room for labels.
const SIBLING_GAP: f64 = 10.0;
const LEVEL_GAP: f64 = 16.0;
/// More of both, where arrows must pass.
const ARROW_LANE: f64 = 14.0;
/// A level is lower by this share of its longest way sideways, so that wide fans are not flat.
const FAN_SLOPE: f64 = 0.16;
/// The same, where the edges bend.
const BENT_FAN_SLOPE: f64 = 0.1;
const DEEPEST_FAN: f64 = 90.0;
/// The factors by which the gaps grow, in the order in which they are tried.
const SPREADS: [f64; 3] = [1.0, 1.5, 2.2];
/// Straight edges are checked against everything, which a larger tree would wait for.
const MOST_STRAIGHT: usize = 400;
const ENTRY_ARROW: f64 = 14.0;
/// In an outline: from a parent's left end to its children's, and to the line that they hang on.
const INDENT: f64 = 18.0;
const STEM: f64 = 6.0;

pub fn figure(tree: &Tree) -> Figure {
    with_nodes(tree, nodes(tree))
}

/// The same, for a caller that shapes the nodes itself.
pub fn with_nodes(tree: &Tree, nodes: Vec<Node>) -> Figure {
    let family = Family::of_tree(tree);
    let Some(direction) = direction(tree) else { return outline(tree, &family, nodes) };
    let layout = Layout { tree, family, nodes, direction };
    let straight = spreads(tree).iter().find_map(|&spread| layout.straight(&layout.centres(spread, false)));
    straight.unwrap_or_else(|| layout.bent(&layout.centres(1.0, true), &layout.label_bands()))
}

/// An outline has none.
fn direction(tree: &Tree) -> Option<Direction> {
    match tree.style {
        TreeStyle::Outline => None,
        TreeStyle::Sideways => Some(Direction::Right),
        TreeStyle::Down | TreeStyle::Fitting => Some(Direction::Down),
    }
}

/// Those at which straight edges are tried.
fn spreads(tree: &Tree) -> &'static [f64] {
    if tree.nodes.len() <= MOST_STRAIGHT { &SPREADS } else { &[] }
}

fn has_arrows(tree: &Tree) -> bool {
    !tree.arrows.is_empty() || !tree.spare_arrows.is_empty()
}

/// A term or a parse tree is bare text, as in a book. Other trees have circles if all their names fit in one.
fn nodes(tree: &Tree) -> Vec<Node> {
    let is_bare = matches!(tree.style, TreeStyle::Down | TreeStyle::Outline) && !has_arrows(tree);
    let width = |node: &TreeNode| node.label.iter().map(|cell| text_width(&cell.text)).sum::<f64>();
    let are_short = tree.nodes.iter().all(|node| width(node).hypot(LINE) <= NODE_SIDE);
    let shaped = |node: &TreeNode| {
        let shape = match node {
            _ if !node.below.is_empty() => Shape::Card,
            _ if node.label.iter().all(Cell::is_blank) => Shape::Dot,
            _ if is_bare => Shape::Text,
            _ if are_short => Shape::Circle,
            _ => Shape::Card,
        };
        let lines = node.below.iter().map(|cell| vec![cell.clone()]).collect();
        compact(Node::with_lines(shape, node.label.clone(), lines))
    };
    tree.nodes.iter().map(shaped).collect()
}

/// Smaller than a state. It is tinted only if it is in play, and its name has just one hue.
pub fn compact(node: Node) -> Node {
    let Size { width, height } = node.size;
    let size = match node.shape {
        Shape::Circle => Size { width: NODE_SIDE, height: NODE_SIDE },
        Shape::Card => Size { width: width.max(NODE_SIDE), height },
        _ => node.size,
    };
    let has_one_hue = node.name.iter().all(|cell| cell.group.is_none() || cell.group == node.group);
    Node { size, group: node.group.filter(|_| has_one_hue && node.role != Role::Faint), ..node }
}

struct Layout<'a> {
    tree: &'a Tree,
    family: Family,
    /// With their sizes, at the origin.
    nodes: Vec<Node>,
    direction: Direction,
}

impl Layout<'_> {
    /// None if something would touch.
    fn straight(&self, centres: &[Point]) -> Option<Figure> {
        let mut figure = self.placed(centres);
        self.edges().add_straight(&mut figure)?;
        (arrows::add(&mut figure, self.tree) == 0).then_some(figure)
    }

    fn bent(&self, centres: &[Point], bands: &[Band]) -> Figure {
        let mut figure = self.placed(centres);
        self.edges().add_bent(&mut figure, bands);
        arrows::add(&mut figure, self.tree);
        figure
    }

    fn edges(&self) -> Edges<'_> {
        Edges { tree: self.tree, family: &self.family, direction: self.direction }
    }

    fn lane(&self) -> f64 {
        if has_arrows(self.tree) { ARROW_LANE } else { 0.0 }
    }

    fn label_size(&self, node: usize) -> Size {
        let link = &self.tree.nodes[node].link;
        if link.is_blank() { Size::default() } else { Size { width: text_width(&link.text), height: LINE } }
    }

    /// A node keeps room for the label of its edge, on the side where that goes.
    fn breadth(&self, node: usize, is_bent: bool) -> Breadth {
        let half = self.direction.across(self.nodes[node].size) / 2.0;
        let label = self.direction.across(self.label_size(node));
        let beside = if label > 0.0 { half.max(label + LABEL_GAP) } else { half };
        match self.family.parents[node] {
            None => Breadth { before: half.max(label / 2.0), after: half.max(label / 2.0) },
            Some(_) if self.edges().is_labelled_before(node, is_bent) => {
                Breadth { before: beside, after: half }
            }
            Some(_) => Breadth { before: half, after: beside },
        }
    }

    /// For each level, the greatest `length` of one of its nodes.
    fn by_level(&self, length: impl Fn(usize) -> f64) -> Vec<f64> {
        let mut lengths = vec![0.0; self.family.levels()];
        for (node, &depth) in self.family.depths.iter().enumerate() {
            lengths[depth] = length(node).max(lengths[depth]);
        }
        lengths
    }

    fn thicknesses(&self) -> Vec<f64> {
        self.by_level(|node| self.direction.along(self.nodes[node].size))
    }

    fn label_bands(&self) -> Vec<Band> {
        let labels = self.by_level(|node| self.direction.along(self.label_size(node)));
        let band = |(thickness, label): (f64, f64)| {
            let nodes = thickness / 2.0;
            let near = nodes + (LEVEL_GAP + self.lane()) / 2.0;
            Band { nodes, labels: near + label / 2.0, knees: near + label + LABEL_GAP }
        };
        self.thicknesses().into_iter().zip(labels).map(band).collect()
    }

    fn centres(&self, spread: f64, is_bent: bool) -> Vec<Point> {
        let breadths = Vec::from_iter((0..self.nodes.len()).map(|node| self.breadth(node, is_bent)));
        let places = self.family.places(&breadths, spread * SIBLING_GAP + self.lane());
        let sideways =
            |node: usize| self.family.parents[node].map_or(0.0, |parent| places[node] - places[parent]);
        let fans = self.by_level(|node| sideways(node).abs());
        let labels = self.by_level(|node| self.direction.along(self.label_size(node)));
        let thicknesses = self.thicknesses();
        let pitch = |level: usize| {
            let fan = match fans[level] {
                0.0 => 0.0,
                fan if is_bent => LEVEL_GAP + BENT_FAN_SLOPE * fan,
                fan => spread * FAN_SLOPE * fan,
            };
            let nodes = (thicknesses[level - 1] + thicknesses[level]) / 2.0;
            nodes + LEVEL_GAP + self.lane() + labels[level] + fan.min(DEEPEST_FAN)
        };
        let levels = starts((1..thicknesses.len()).map(pitch));
        let centre = |(&place, &depth): (&f64, &usize)| self.direction.point(place, levels[depth]);
        places.iter().zip(&self.family.depths).map(centre).collect()
    }

    /// The nodes, and what stands before the roots.
    fn placed(&self, centres: &[Point]) -> Figure {
        let thicknesses = self.thicknesses();
        let mut figure = Figure { nodes: self.nodes.clone(), ..Figure::default() };
        for (node, &centre) in figure.nodes.iter_mut().zip(centres) {
            node.centre = centre;
        }
        for &root in &self.family.roots {
            self.add_entry(&mut figure, root, thicknesses[0]);
        }
        figure
    }

    /// A caption over a root on top, and an arrow into one on the left.
    fn add_entry(&self, figure: &mut Figure, root: usize, thickness: f64) {
        let link = &self.tree.nodes[root].link;
        let Node { centre, size, .. } = figure.nodes[root];
        let label = match self.direction {
            Direction::Down => caption(centre - point(0.0, (thickness + LINE) / 2.0 + LABEL_GAP), link),
            Direction::Right => {
                let tip = centre - point(size.width / 2.0, 0.0);
                let tail = tip - point(ENTRY_ARROW, 0.0);
                if link.role != Role::Faint || !link.is_blank() {
                    figure.links.push(arrow(tail, tip, link.role));
                }
                caption_before(tail - point(LABEL_GAP, 0.0), link)
            }
        };
        if !link.is_blank() {
            figure.labels.push(label);
        }
    }
}

/// One node a line, each hanging on a line from its parent.
fn outline(tree: &Tree, family: &Family, nodes: Vec<Node>) -> Figure {
    let mut figure = Figure { nodes, ..Figure::default() };
    let mut pending: Vec<usize> = family.roots.iter().rev().copied().collect();
    let mut top = 0.0;
    while let Some(index) = pending.pop() {
        let node = &mut figure.nodes[index];
        let left = INDENT * family.depths[index] as f64;
        let height = node.size.height.max(LINE) + LABEL_GAP;
        let middle = top + height / 2.0;
        node.centre = point(left + node.size.width / 2.0, middle);
        top += height;
        if let Some(parent) = family.parents[index] {
            let corner = point(left - INDENT + STEM, middle);
            let role = tree.nodes[index].link.role;
            figure.links.push(line(point(corner.x, figure.nodes[parent].bounds().bottom), corner, role));
            figure.links.push(line(corner, point(left, middle), role));
        }
        pending.extend(family.children[index].iter().rev());
    }
    figure
}
