//! The edges from parents to children, and the labels beside them.

use super::tidy::{BirthOrder, Family};
use crate::engine::{Cell, Tree};
use crate::report::figure::content::strokes::{caption, line, stroke};
use crate::report::figure::drawing::{Figure, Label, Link, Perch, Route};
use crate::report::figure::geometry::{Curve, Point, Rectangle, Side, Size, point};

/// The room for the gap between a label and its own edge.
pub const LABEL_GAP: f64 = 3.0;
/// Between a node and a label or an edge that passes it, and between two labels.
const LEAST_GAP: f64 = 1.0;
/// Between a label and another edge. A label must be seen to be nearer to its own.
const CLEARANCE: f64 = 4.0;
/// Lengths that differ by less are equal.
const TOLERANCE: f64 = 1e-4;
/// How far along its edge a label may be, in the order in which that is tried.
const SHARES: [f64; 5] = [0.5, 0.62, 0.74, 0.86, 0.38];

/// The way from the root to the leaves.
#[derive(Clone, Copy, PartialEq)]
pub enum Direction {
    Down,
    Right,
}

impl Direction {
    /// `across` is the place within a level, and `along` that of the level.
    pub fn point(self, across: f64, along: f64) -> Point {
        if self == Self::Down { point(across, along) } else { point(along, across) }
    }

    pub fn across(self, size: Size) -> f64 {
        if self == Self::Down { size.width } else { size.height }
    }

    pub fn along(self, size: Size) -> f64 {
        if self == Self::Down { size.height } else { size.width }
    }

    fn degrees(self) -> f64 {
        if self == Self::Down { Side::Below.degrees() } else { Side::Right.degrees() }
    }

    /// The sides of an edge that runs this way: that of the elder siblings, and that of the younger.
    fn sides(self) -> [Side; 2] {
        if self == Self::Down { [Side::Left, Side::Right] } else { [Side::Above, Side::Below] }
    }
}

/// The parts of a level, by their distances from the middle of its nodes.
pub struct Band {
    /// Where the thickest ends.
    pub nodes: f64,
    /// The middle of the labels before them.
    pub labels: f64,
    /// Where the edges start to run straight.
    pub knees: f64,
}

pub struct Edges<'a> {
    pub tree: &'a Tree,
    pub family: &'a Family,
    pub direction: Direction,
}

fn overlap(one: Rectangle, other: Rectangle) -> bool {
    one.left < other.right && other.left < one.right && one.top < other.bottom && other.top < one.bottom
}

/// For a straight line.
fn passes_through(&Curve([start, _, _, end]): &Curve, area: Rectangle) -> bool {
    if !overlap(Rectangle::at(start).covering(Rectangle::at(end)), area) {
        return false;
    }
    let normal = point(end.y - start.y, start.x - end.x);
    let is_on_the_left = |x: f64, y: f64| normal.dot(point(x, y) - start) > 0.0;
    let corners = [area.left, area.right].map(|x| [area.top, area.bottom].map(|y| is_on_the_left(x, y)));
    corners.as_flattened().contains(&true) && corners.as_flattened().contains(&false)
}

/// A label on one side of a point of an edge.
fn perched(text: &Cell, curve: &Curve, perch: Perch) -> Label {
    let label = caption(Point::default(), text);
    Label { centre: perch.centre(curve, label.size()), perch: Some(perch), ..label }
}

impl Edges<'_> {
    /// Whether the label of the edge into a child goes on the side of its elder siblings. Labels face
    /// outwards, but stand on every line that runs to the right.
    pub fn is_labelled_before(&self, node: usize, is_bent: bool) -> bool {
        let BirthOrder { elder, siblings } = self.family.birth_orders[node];
        match self.direction {
            Direction::Down => elder < siblings / 2,
            Direction::Right => is_bent || elder < siblings.div_ceil(2),
        }
    }

    fn dressed(&self, child: usize, link: Link) -> Link {
        let Cell { role, group, .. } = self.tree.nodes[child].link;
        Link { role, group, has_arrow: self.direction == Direction::Right, ..link }
    }

    fn children(&self) -> impl Iterator<Item = (usize, usize)> {
        self.family.parents.iter().enumerate().filter_map(|(child, &parent)| Some((child, parent?)))
    }

    /// None if an edge passes through a node, or a label has no room.
    pub fn add_straight(&self, figure: &mut Figure) -> Option<()> {
        let first = figure.links.len();
        let mut taken: Vec<Rectangle> = figure.nodes.iter().map(|node| node.bounds()).collect();
        taken.extend(figure.labels.iter().map(Label::bounds));
        for (child, parent) in self.children() {
            let link = Link::between(&figure.nodes, parent, child, Route::Straight);
            let mut others = taken.iter().enumerate().filter(|&(other, _)| other != child && other != parent);
            if others.any(|(_, area)| passes_through(&link.curve, area.grown(LEAST_GAP))) {
                return None;
            }
            figure.links.push(self.dressed(child, link));
        }
        for (index, (child, _)) in (first..).zip(self.children()) {
            if !self.tree.nodes[child].link.is_blank() {
                let label = self.free_label(child, index, &figure.links, &taken)?;
                taken.push(label.bounds());
                figure.links[index].label = Some(label);
            }
        }
        Some(())
    }

    /// The label of the link at `index`, at the first place where it touches nothing.
    fn free_label(&self, child: usize, index: usize, links: &[Link], taken: &[Rectangle]) -> Option<Label> {
        use Side::{Above, AboveLeft, AboveRight, Below, BelowLeft, BelowRight, Left, Right};
        let curve = &links[index].curve;
        let [before, after] = match self.direction {
            Direction::Down => [[Left, AboveLeft, BelowLeft], [Right, AboveRight, BelowRight]],
            Direction::Right => [[Above, AboveLeft, AboveRight], [Below, BelowLeft, BelowRight]],
        };
        let facing = |is_before: bool| if is_before { before } else { after };
        // Under a slanted edge a label would seem to stand on the next one, so that is never a second choice.
        let leans_before = (curve.at(1.0) - curve.at(0.0)).dot(self.direction.point(1.0, 0.0)) < 0.0;
        let sides = [facing(self.is_labelled_before(child, false)), facing(leans_before)];
        let is_free = |label: &Label| {
            let area = label.bounds();
            let margin = |link: usize| if link == index { LEAST_GAP / 2.0 } else { CLEARANCE };
            !taken.iter().any(|other| overlap(other.grown(LEAST_GAP), area))
                && !links
                    .iter()
                    .enumerate()
                    .any(|(other, link)| passes_through(&link.curve, area.grown(margin(other))))
        };
        let perches =
            sides.into_iter().flat_map(|sides| SHARES.map(|share| sides.map(|side| Perch { share, side })));
        perches.flatten().map(|perch| perched(&self.tree.nodes[child].link, curve, perch)).find(is_free)
    }

    /// Each edge swings out to its child's place, and has its label beside the straight part that follows.
    pub fn add_bent(&self, figure: &mut Figure, bands: &[Band]) {
        let forwards = self.direction.point(0.0, 1.0);
        let along = |at: Point| at.dot(forwards);
        for (child, parent) in self.children() {
            let depth = self.family.depths[child];
            let [from, to] = [parent, child].map(|node| &figure.nodes[node]);
            let start = from.border(self.direction.degrees());
            let knee = to.centre - forwards * bands[depth].knees;
            let end = to.border(self.direction.degrees() + Side::Left.degrees());
            // The other nodes of the parent's level may be thicker than it is.
            let clear = from.centre + forwards * bands[depth - 1].nodes;
            let pull = forwards * (along(knee - clear) / 2.0);
            let role = self.tree.nodes[child].link.role;
            let mut last = Link { curve: Curve::straight(knee, end), ..Link::default() };
            if (to.centre - from.centre).dot(self.direction.point(1.0, 0.0)).abs() < TOLERANCE {
                last = Link::between(&figure.nodes, parent, child, Route::Straight);
            } else {
                if along(clear - start) > TOLERANCE {
                    figure.links.push(line(start, clear, role));
                }
                figure.links.push(stroke(Curve([clear, clear + pull, knee - pull, knee]), role));
            }
            last.label = self.label_in_band(child, &last.curve, to.centre - forwards * bands[depth].labels);
            figure.links.push(self.dressed(child, last));
        }
    }

    /// Beside the point `foot` of a straight line.
    fn label_in_band(&self, child: usize, straight: &Curve, foot: Point) -> Option<Label> {
        let text = &self.tree.nodes[child].link;
        let Curve([start, _, _, end]) = *straight;
        let side = self.direction.sides()[usize::from(!self.is_labelled_before(child, true))];
        let share = start.distance(foot) / start.distance(end);
        (!text.is_blank()).then(|| perched(text, straight, Perch { share, side }))
    }
}
