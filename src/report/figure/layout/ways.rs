//! The ways that one line may take and the spots that its label may have, each with its cost apart from
//! other lines. A crossing costs [`CROSSING`], and what must not happen costs [`FAULT`].

use super::clearance::{Path, is_near_node};
use crate::report::figure::drawing::{Node, Perch, Route};
use crate::report::figure::geometry::{Curve, Point, Rectangle, Side, Size};

pub const FAULT: f64 = 1000.0;
pub const CROSSING: f64 = 9.0;

/// Nearer than `least` is a fault, and nearer than `easy` has a cost.
pub struct Gap {
    pub least: f64,
    pub easy: f64,
    pub cost: f64,
}

const LINE_TO_NODE: Gap = Gap { least: 3.5, easy: 8.0, cost: 2.0 };
const LABEL_TO_NODE: Gap = Gap { least: 2.0, easy: 4.0, cost: 0.5 };
/// A line may graze the nodes at its ends, and come this near to its own label.
const TO_ITS_ENDS: f64 = -1.0;
const TO_ITS_LABEL: f64 = 0.6;

/// In degrees. A bend costs something, and more as it grows.
const BENDS: [f64; 7] = [12.0, 20.0, 30.0, 40.0, 50.0, 65.0, 80.0];
const BEND_COST: f64 = 0.8;
const COST_PER_DEGREE: f64 = 0.035;
/// Where straight lines show a graph's shape, a bend costs so many times more.
const STIFFNESS: f64 = 25.0;
/// Of a straight line, or a bend to the right, where an edge comes back.
const LOPSIDED: f64 = 2.5;
const LOOP_SIDES: [(Side, f64); 8] = [
    (Side::Above, 0.0),
    (Side::Below, 0.2),
    (Side::Right, 0.5),
    (Side::Left, 0.8),
    (Side::AboveRight, 1.2),
    (Side::AboveLeft, 1.3),
    (Side::BelowRight, 1.3),
    (Side::BelowLeft, 1.4),
];
/// A long loop carries its label out to where the lines from its node have parted.
const LONG_LOOPS: [f64; 4] = [36.0, 56.0, 90.0, 140.0];
const COST_PER_LOOP_POINT: f64 = 0.15;
const START_SIDES: [(Side, f64); 4] =
    [(Side::Left, 0.0), (Side::Above, 2.0), (Side::Below, 2.4), (Side::Right, 4.0)];

const SHARES: [f64; 9] = [0.5, 0.4, 0.6, 0.3, 0.7, 0.22, 0.78, 0.14, 0.86];
const OFF_MIDDLE: f64 = 4.0;
/// Of a label inside its curve or under its straight line, and of one that is not square to its line.
const WRONG_SIDE: f64 = 0.5;
const ASKEW: f64 = 1.5;
/// The cosine of the widest angle between a label's side and the normal of its line.
const LEAST_SQUARENESS: f64 = 0.6;

impl Gap {
    pub fn cost(&self, is_within: impl Fn(f64) -> bool) -> f64 {
        if !is_within(self.easy) {
            0.0
        } else if is_within(self.least) {
            FAULT
        } else {
            self.cost
        }
    }
}

/// An edge to draw. Its ends are indexes of nodes.
#[derive(Clone, Copy, PartialEq)]
pub struct Wish {
    pub from: usize,
    pub to: usize,
    pub label: Option<Size>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Course {
    Edge(Route),
    /// The initial arrow of the node with this index.
    Start(usize, Side),
}

pub struct Way {
    pub course: Course,
    pub curve: Curve,
    pub path: Path,
    pub cost: f64,
}

#[derive(Clone, Copy, PartialEq)]
pub struct Spot {
    pub perch: Perch,
    pub bounds: Rectangle,
    pub cost: f64,
}

fn way(nodes: &[Node], ends: [usize; 2], course: Course, curve: Curve, cost: f64) -> Way {
    let path = Path::of(&curve);
    let nearness = |(index, node): (usize, &Node)| {
        if !ends.contains(&index) {
            LINE_TO_NODE.cost(|gap| path.is_near_node(node, gap))
        } else if path.is_near_node(node, TO_ITS_ENDS) {
            FAULT
        } else {
            0.0
        }
    };
    let cost = cost + nodes.iter().enumerate().map(nearness).sum::<f64>();
    Way { course, curve, path, cost }
}

fn cheapest_first(mut ways: Vec<Way>) -> Vec<Way> {
    ways.sort_by(|one, other| one.cost.total_cmp(&other.cost));
    ways
}

pub fn ways_to_start(nodes: &[Node], node: usize) -> Vec<Way> {
    let from = |(side, cost)| {
        way(nodes, [node; 2], Course::Start(node, side), nodes[node].initial_arrow(side), cost)
    };
    cheapest_first(START_SIDES.map(from).into())
}

/// How an edge would best lie.
#[derive(Clone, Copy)]
pub struct Leaning {
    pub has_opposite: bool,
    pub is_stiff: bool,
}

pub fn ways_of(nodes: &[Node], wish: &Wish, leaning: Leaning) -> Vec<Way> {
    let mut routes = Vec::new();
    if wish.from == wish.to {
        for (side, cost) in LOOP_SIDES {
            routes.push((Route::Loop(side), cost));
            routes.extend(
                LONG_LOOPS.map(|pull| (Route::LongLoop(side, pull), cost + COST_PER_LOOP_POINT * pull)),
            );
        }
    } else {
        let lopsided = if leaning.has_opposite { LOPSIDED } else { 0.0 };
        let stiffness = if leaning.is_stiff { STIFFNESS } else { 1.0 };
        routes.push((Route::Straight, lopsided * stiffness));
        for bend in BENDS {
            let cost = stiffness * (BEND_COST + COST_PER_DEGREE * bend);
            routes.extend([(Route::Bend(bend), cost), (Route::Bend(-bend), cost + lopsided * stiffness)]);
        }
    }
    let along = |(route, cost): (Route, f64)| {
        let curve = route.curve(&nodes[wish.from], &nodes[wish.to]);
        way(nodes, [wish.from, wish.to], Course::Edge(route), curve, cost)
    };
    cheapest_first(routes.into_iter().map(along).collect())
}

/// The perches beside a way, the cheapest first.
fn perches(way: &Way) -> Vec<(Perch, f64)> {
    const STEP: f64 = 0.02;
    let Curve([start, .., end]) = way.curve;
    let (shares, outwards) = match way.course {
        Course::Edge(Route::Loop(side) | Route::LongLoop(side, _)) => {
            (&SHARES[..1], Point::towards(side.degrees()))
        }
        Course::Edge(Route::Bend(bend)) => {
            (&SHARES[..], Point::towards(start.heading(end) + 90.0 * bend.signum()))
        }
        _ => (&SHARES[..], Point::towards(Side::Above.degrees() - 1.0)),
    };
    let mut perches = Vec::new();
    for &share in shares {
        let normal = Point::towards(way.curve.at(share - STEP).heading(way.curve.at(share + STEP)) + 90.0);
        for side in Side::ALL {
            let direction = Point::towards(side.degrees());
            let squareness = direction.dot(normal);
            if squareness.abs() >= LEAST_SQUARENESS {
                let wrong_side = if squareness * normal.dot(outwards) < 0.0 { WRONG_SIDE } else { 0.0 };
                let cost = OFF_MIDDLE * (share - 0.5).abs() + ASKEW * (1.0 - squareness.abs()) + wrong_side;
                perches.push((Perch { share, side }, cost));
            }
        }
    }
    perches.sort_by(|(_, one), (_, other)| one.total_cmp(other));
    perches
}

/// The spots for a label beside a way, the cheapest first.
pub fn spots(nodes: &[Node], way: &Way, size: Size) -> Vec<Spot> {
    let spot = |(perch, cost): (Perch, f64)| {
        let bounds = Rectangle::round(perch.centre(&way.curve, size), size);
        let nearness = |node: &Node| LABEL_TO_NODE.cost(|gap| is_near_node(&bounds, node, gap));
        let on_its_line = if way.path.is_near_box(&bounds, TO_ITS_LABEL) { FAULT } else { 0.0 };
        Spot { perch, bounds, cost: cost + on_its_line + nodes.iter().map(nearness).sum::<f64>() }
    };
    let mut spots: Vec<Spot> = perches(way).into_iter().map(spot).collect();
    spots.sort_by(|one, other| one.cost.total_cmp(&other.cost));
    spots
}
