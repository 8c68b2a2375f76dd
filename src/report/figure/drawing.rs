//! The parts of a figure: plain geometry, with the roles and groups of its cells.

use super::geometry::{Curve, Point, Rectangle, Side, Size, point};
use super::lettering::{LINE, text_width, typed_width};
use crate::engine::{Cell, Cells, Role};

/// Of a state with a short name.
pub const RADIUS: f64 = 13.0;
const DOT_RADIUS: f64 = 2.0;
/// Round the text of a card or a box.
pub const PADDING: f64 = 4.0;
/// Round bare text.
pub const TEXT_MARGIN: f64 = 2.0;
/// The part of a line that no letter reaches.
const LEADING: f64 = 2.0;
const INITIAL_ARROW: f64 = 14.0;
/// How far a loop's controls are from its ends, which are so many degrees to each side. Both are TikZ's own.
pub const LOOP_PULL: f64 = 21.0;
pub const LOOP_SPREAD: f64 = 15.0;
/// TikZ puts a curve's controls at this share of the distance between its ends.
pub const PULL: f64 = 0.3915;

/// A drawing for paper.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Figure {
    pub nodes: Vec<Node>,
    pub links: Vec<Link>,
    /// Those that belong to no link.
    pub labels: Vec<Label>,
    pub outlines: Vec<Outline>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Shape {
    #[default]
    Circle,
    Ellipse,
    /// A rounded rectangle, with typed lines under its name.
    Card,
    /// Small and filled. It shows no name.
    Dot,
    Box,
    Text,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Node {
    pub shape: Shape,
    pub centre: Point,
    pub size: Size,
    pub name: Cells,
    /// Under the name, in a typewriter's face and flush left, so that their columns stay in line.
    pub lines: Vec<Cells>,
    /// They give the colours of its border and its fill.
    pub role: Role,
    pub group: Option<usize>,
    /// Where its initial arrow comes from: left, right, above or below.
    pub initial: Option<Side>,
    pub accepting: bool,
}

/// How a link goes from node to node, in the terms that TikZ has for it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Route {
    Straight,
    /// So many degrees to the left, or to the right if negative.
    Bend(f64),
    Loop(Side),
    /// With its controls so far from its ends.
    LongLoop(Side, f64),
}

/// The nodes that a link joins, by their indexes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Ends {
    pub from: usize,
    pub to: usize,
    pub route: Route,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Link {
    pub curve: Curve,
    /// With them, TikZ's edge follows its nodes when they are moved by hand.
    pub ends: Option<Ends>,
    pub role: Role,
    pub group: Option<usize>,
    pub has_arrow: bool,
    pub is_dashed: bool,
    pub label: Option<Label>,
}

/// Where a label touches its link: how far along it, from 0 to 1, and on which side of that point it lies.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Perch {
    pub share: f64,
    pub side: Side,
}

/// Centred lines of text.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Label {
    pub centre: Point,
    pub lines: Vec<Cells>,
    /// With one, TikZ's label follows its edge.
    pub perch: Option<Perch>,
}

/// A dotted rectangle, with a label inside its top left corner.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Outline {
    pub bounds: Rectangle,
    pub label: Cell,
}

fn line_width(line: &[Cell]) -> f64 {
    line.iter().map(|cell| text_width(&cell.text)).sum()
}

impl Node {
    /// At the origin, just large enough for its name, and with the name's strongest role and first group.
    pub fn new(shape: Shape, name: Cells) -> Self {
        Self::with_lines(shape, name, Vec::new())
    }

    pub fn with_lines(shape: Shape, name: Cells, lines: Vec<Cells>) -> Self {
        let name_width = line_width(&name);
        let typed = |line: &Cells| line.iter().map(|cell| typed_width(&cell.text)).sum();
        let width = lines.iter().map(typed).fold(name_width, f64::max);
        let height = LINE * (lines.len() + usize::from(name_width > 0.0)).max(1) as f64;
        let square = |side| Size { width: side, height: side };
        let padded = |margin: f64| Size { width: width + 2.0 * margin, height: height + 2.0 * margin };
        let size = match shape {
            Shape::Circle => square((width.hypot(height) + TEXT_MARGIN).ceil().max(2.0 * RADIUS)),
            // TikZ's ellipse goes through the corners of its text, and has the text's proportions.
            Shape::Ellipse => Size {
                width: (std::f64::consts::SQRT_2 * width).ceil().max(2.0 * RADIUS),
                height: (std::f64::consts::SQRT_2 * height).ceil().max(2.0 * RADIUS),
            },
            Shape::Card | Shape::Box => padded(PADDING),
            Shape::Dot => square(2.0 * DOT_RADIUS),
            Shape::Text => padded(TEXT_MARGIN),
        };
        let role = name.iter().map(|cell| cell.role).max().unwrap_or_default();
        let group = name.iter().find_map(|cell| cell.group);
        Self { shape, size, name, lines, role, group, ..Self::default() }
    }

    /// The node's fill shows its group, so the name need not.
    pub fn shown_name(&self) -> Cells {
        self.name
            .iter()
            .map(|cell| cell.clone().group(cell.group.filter(|_| cell.group != self.group)))
            .collect()
    }

    pub fn is_round(&self) -> bool {
        matches!(self.shape, Shape::Circle | Shape::Ellipse | Shape::Dot)
    }

    pub fn bounds(&self) -> Rectangle {
        Rectangle::round(self.centre, self.size)
    }

    /// How far out a point is: 0 at the centre, and 1 on the border grown by `margin`.
    pub fn reach(&self, at: Point, margin: f64) -> f64 {
        let across = (at.x - self.centre.x) / (self.size.width / 2.0 + margin);
        let down = (at.y - self.centre.y) / (self.size.height / 2.0 + margin);
        if self.is_round() { point(across, down).length() } else { across.abs().max(down.abs()) }
    }

    pub fn border(&self, degrees: f64) -> Point {
        let direction = Point::towards(degrees);
        self.centre + direction * (1.0 / self.reach(self.centre + direction, 0.0))
    }

    pub fn initial_arrow(&self, side: Side) -> Curve {
        let tip = self.border(side.degrees());
        Curve::straight(tip + Point::towards(side.degrees()) * INITIAL_ARROW, tip)
    }
}

impl Route {
    /// The very curve that TikZ draws.
    pub fn curve(self, from: &Node, to: &Node) -> Curve {
        let ahead = from.centre.heading(to.centre);
        let pulled = |start: Point, out: f64, end: Point, back: f64, pull: f64| {
            Curve([start, start + Point::towards(out) * pull, end + Point::towards(back) * pull, end])
        };
        match self {
            Self::Straight => Curve::straight(from.border(ahead), to.border(ahead + 180.0)),
            Self::Bend(bend) => {
                let start = from.border(ahead + bend);
                let end = to.border(ahead + 180.0 - bend);
                let chord = start.heading(end);
                pulled(start, chord + bend, end, chord + 180.0 - bend, PULL * start.distance(end))
            }
            Self::Loop(side) => Self::LongLoop(side, LOOP_PULL).curve(from, to),
            Self::LongLoop(side, pull) => {
                let out = side.degrees() + LOOP_SPREAD;
                let back = side.degrees() - LOOP_SPREAD;
                pulled(from.border(out), out, from.border(back), back, pull)
            }
        }
    }
}

impl Link {
    /// From border to border of two nodes that have their places. It is plain, with no arrow.
    pub fn between(nodes: &[Node], from: usize, to: usize, route: Route) -> Self {
        Self {
            curve: route.curve(&nodes[from], &nodes[to]),
            ends: Some(Ends { from, to, route }),
            ..Self::default()
        }
    }
}

impl Perch {
    /// Of a label of this size, as TikZ places it.
    pub fn centre(self, curve: &Curve, size: Size) -> Point {
        let Point { x, y } = Point::towards(self.side.degrees());
        let reach = point(size.width / 2.0 + TEXT_MARGIN, size.height / 2.0 + TEXT_MARGIN);
        curve.at(self.share) + point(x.round() * reach.x, y.round() * reach.y)
    }
}

impl Label {
    pub fn new(centre: Point, lines: Vec<Cells>) -> Self {
        Self { centre, lines, perch: None }
    }

    pub fn size(&self) -> Size {
        let width = self.lines.iter().map(|line| line_width(line)).fold(0.0, f64::max);
        Size { width, height: (LINE * self.lines.len() as f64 - LEADING).max(0.0) }
    }

    pub fn bounds(&self) -> Rectangle {
        Rectangle::round(self.centre, self.size())
    }
}

impl Outline {
    pub fn caption(&self) -> Label {
        let offset = point(text_width(&self.label.text) / 2.0 + TEXT_MARGIN, LINE / 2.0);
        let label = self.label.clone().role(self.label.role.or(Role::Faint));
        Label::new(point(self.bounds.left, self.bounds.top) + offset, vec![vec![label]])
    }
}

impl Figure {
    /// Of the nodes, in their order.
    pub fn centres(&self) -> Vec<Point> {
        self.nodes.iter().map(|node| node.centre).collect()
    }

    /// The least rectangle round all of it.
    pub fn bounds(&self) -> Rectangle {
        const PIECES: usize = 16;
        let arrows = self.nodes.iter().filter_map(|node| Some(node.initial_arrow(node.initial?)));
        let curves = self.links.iter().map(|link| link.curve).chain(arrows);
        let labels = self.labels.iter().chain(self.links.iter().flat_map(|link| &link.label));
        let mut all: Vec<Rectangle> =
            curves.flat_map(|curve| curve.corners(PIECES)).map(Rectangle::at).collect();
        all.extend(self.nodes.iter().map(Node::bounds));
        all.extend(labels.map(Label::bounds));
        all.extend(self.outlines.iter().map(|outline| outline.bounds.covering(outline.caption().bounds())));
        all.into_iter().reduce(Rectangle::covering).unwrap_or_default()
    }
}
