//! Whether the parts of a figure keep clear of each other.

use crate::report::figure::drawing::Node;
use crate::report::figure::geometry::{Curve, Point, Rectangle, point};

/// How far a broken line may stray from its curve.
const TOLERANCE: f64 = 0.4;
const MOST_PIECES: usize = 64;

pub type Segment = [Point; 2];

/// A curve as a broken line.
pub struct Path {
    pub corners: Vec<Point>,
    pub bounds: Rectangle,
}

pub fn overlap(one: &Rectangle, other: &Rectangle, gap: f64) -> bool {
    one.left < other.right + gap
        && other.left < one.right + gap
        && one.top < other.bottom + gap
        && other.top < one.bottom + gap
}

/// Its sign tells on which side of the segment's line the point is.
fn turn([from, to]: &Segment, at: &Point) -> f64 {
    (to.x - from.x) * (at.y - from.y) - (to.y - from.y) * (at.x - from.x)
}

/// Whether they meet at a point inside both.
pub fn cross(one: &Segment, other: &Segment) -> bool {
    turn(one, &other[0]) * turn(one, &other[1]) < 0.0 && turn(other, &one[0]) * turn(other, &one[1]) < 0.0
}

/// Of the angle between them.
pub fn cosine([from, to]: &Segment, [start, end]: &Segment) -> f64 {
    let [x, y, other_x, other_y] = [to.x - from.x, to.y - from.y, end.x - start.x, end.y - start.y];
    (x * other_x + y * other_y) / ((x * x + y * y) * (other_x * other_x + other_y * other_y)).sqrt()
}

pub fn distance_to_segment(at: &Point, [from, to]: &Segment) -> f64 {
    let [across, down] = [to.x - from.x, to.y - from.y];
    let [x, y] = [at.x - from.x, at.y - from.y];
    let share = ((x * across + y * down) / (across * across + down * down).max(f64::EPSILON)).clamp(0.0, 1.0);
    point(x - share * across, y - share * down).length()
}

fn hull([from, to]: &Segment) -> Rectangle {
    let (left, right) = if from.x < to.x { (from.x, to.x) } else { (to.x, from.x) };
    let (top, bottom) = if from.y < to.y { (from.y, to.y) } else { (to.y, from.y) };
    Rectangle { left, top, right, bottom }
}

pub fn is_near_node(bounds: &Rectangle, node: &Node, gap: f64) -> bool {
    let Point { x, y } = node.centre;
    node.reach(point(x.clamp(bounds.left, bounds.right), y.clamp(bounds.top, bounds.bottom)), gap) < 1.0
}

impl Path {
    pub fn of(curve: &Curve) -> Self {
        let Curve([start, first, second, end]) = *curve;
        let bending = (start + second - first * 2.0).length().max((first + end - second * 2.0).length());
        // The usual bound on the distance from a cubic to its chords.
        let pieces = (0.75 * bending / TOLERANCE).sqrt().ceil() as usize;
        let corners = curve.corners(pieces.clamp(1, MOST_PIECES));
        let bounds = Rectangle::hull(&corners);
        Self { corners, bounds }
    }

    pub fn segments(&self) -> impl Iterator<Item = Segment> {
        self.corners.windows(2).map(|pair| [pair[0], pair[1]])
    }

    /// Those that come within `gap` of a rectangle's rows and columns.
    pub fn segments_near(&self, bounds: &Rectangle, gap: f64) -> impl Iterator<Item = Segment> {
        self.segments().filter(move |segment| overlap(&hull(segment), bounds, gap))
    }

    pub fn is_near_box(&self, bounds: &Rectangle, gap: f64) -> bool {
        if !overlap(&self.bounds, bounds, gap) {
            return false;
        }
        let Rectangle { left, top, right, bottom } = bounds.grown(gap);
        let corners = [point(left, top), point(right, top), point(left, bottom), point(right, bottom)];
        self.segments_near(bounds, gap).any(|segment| {
            let on_one_side = corners.iter().filter(|corner| turn(&segment, corner) > 0.0).count();
            (1..corners.len()).contains(&on_one_side)
        })
    }

    pub fn is_near_node(&self, node: &Node, gap: f64) -> bool {
        let bounds = node.bounds();
        if !node.is_round() {
            return self.is_near_box(&bounds, gap);
        }
        let [across, down] = [node.size.width / 2.0 + gap, node.size.height / 2.0 + gap];
        let squeezed = |at: Point| point((at.x - node.centre.x) / across, (at.y - node.centre.y) / down);
        overlap(&self.bounds, &bounds, gap)
            && self
                .segments_near(&bounds, gap)
                .any(|segment| distance_to_segment(&Point::default(), &segment.map(squeezed)) < 1.0)
    }

    /// For each crossing, the cosine of its angle.
    pub fn crossings(&self, other: &Self) -> impl Iterator<Item = f64> {
        self.segments_near(&other.bounds, TOLERANCE).flat_map(move |segment| {
            let crossed = other.segments().filter(move |piece| cross(&segment, piece));
            crossed.map(move |piece| cosine(&segment, &piece).abs())
        })
    }

    /// How many of its inner corners are within `gap` of the other.
    pub fn corners_near(&self, other: &Self, gap: f64) -> usize {
        let is_near = |corner: &&Point| other.is_near_box(&Rectangle::at(**corner), gap);
        self.corners[1..self.corners.len() - 1].iter().filter(is_near).count()
    }
}
