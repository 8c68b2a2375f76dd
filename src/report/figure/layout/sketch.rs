//! What a placement costs, if its edges are taken to be straight.

use super::clearance::{Segment, cosine, cross, distance_to_segment};
use super::graph::{Graph, HALF, Sites};
use super::ways::CROSSING;
use crate::report::figure::geometry::{Point, Rectangle, Size};

/// An edge that passes this near to a node must bend round it.
const NODE_ROOM: f64 = 0.4;
const DETOUR: f64 = 3.0;
/// Of two edges that leave a node at an angle whose cosine is over `NARROW`.
const FORK: f64 = 1.5;
const NARROW: f64 = 0.9;
const LENGTH: f64 = 1.0;
/// Of a diagonal or a side of an even triangle, and of any other slope.
const SLANT: f64 = 0.3;
const ODD_SLANT: f64 = 0.9;
/// Of an edge by which a state is first reached, if it goes left, or straight up or down.
const BACKWARDS: f64 = 1.8;
const SIDEWAYS: f64 = 0.6;
/// For each node that is further left than the initial one.
const BEFORE_THE_START: f64 = 3.0;
/// For each row and each column: a page has more room across than down.
const HEIGHT: f64 = 2.2;
const WIDTH: f64 = 0.1;
/// For each column that does not fit the page.
const OVERHANG: f64 = 0.5;

impl Graph {
    /// What an edge costs by its length and its direction.
    fn edge_style(&self, sites: &Sites, one: usize, other: usize) -> f64 {
        let step = sites[other] - sites[one];
        let [across, down] = [step.x.abs(), step.y.abs()];
        let slant = if across == 0.0 || down == 0.0 {
            0.0
        } else if across == down || across + down == 1.0 + HALF {
            SLANT
        } else {
            ODD_SLANT
        };
        let advance = if self.parents[other] == Some(one) {
            step.x
        } else if self.parents[one] == Some(other) {
            -step.x
        } else {
            1.0
        };
        let flow = if advance < 0.0 {
            BACKWARDS
        } else if advance == 0.0 {
            SIDEWAYS
        } else {
            0.0
        };
        LENGTH * step.length() + slant + flow
    }

    pub fn overall_style(&self, sites: &Sites) -> f64 {
        let before = |start: usize| sites.iter().filter(|site| site.x < sites[start].x).count();
        let Size { width, height } = Rectangle::hull(sites).size();
        let overhang = (width + 1.0 - self.columns as f64).max(0.0);
        BEFORE_THE_START * self.start.map_or(0, before) as f64
            + HEIGHT * height
            + WIDTH * width
            + OVERHANG * overhang
    }

    /// The cost of some sites, apart from what the routes of the edges will tell.
    pub fn style(&self, sites: &Sites) -> f64 {
        let edges: f64 = self.pairs.iter().map(|&[one, other]| self.edge_style(sites, one, other)).sum();
        edges + self.overall_style(sites)
    }

    /// All of the cost that depends on where a node is.
    pub fn cost_at(&self, sites: &Sites, node: usize) -> f64 {
        let at = sites[node];
        let mut cost = 0.0;
        for &[one, other] in &self.pairs {
            if one != node && other != node && passes(&[sites[one], sites[other]], &at) {
                cost += DETOUR;
            }
        }
        for &next in &self.neighbours[node] {
            let edge = [at, sites[next]];
            cost += self.edge_style(sites, node, next);
            for (third, site) in sites.iter().enumerate() {
                if third != node && third != next && passes(&edge, site) {
                    cost += DETOUR;
                }
            }
            for &[one, other] in &self.pairs {
                cost += if one == node || other == node {
                    // Each of the two edges counts it.
                    let far = one + other - node;
                    if far == next { 0.0 } else { HALF * fork(&edge, &[at, sites[far]]) }
                } else if one == next || other == next {
                    fork(&[sites[next], at], &[sites[next], sites[one + other - next]])
                } else if cross(&edge, &[sites[one], sites[other]]) {
                    CROSSING
                } else {
                    0.0
                };
            }
        }
        cost
    }

    pub fn cost(&self, sites: &Sites) -> f64 {
        let mut cost = self.style(sites);
        for (index, pair) in self.pairs.iter().enumerate() {
            let edge = pair.map(|node| sites[node]);
            let passed = (0..sites.len()).filter(|node| !pair.contains(node) && passes(&edge, &sites[*node]));
            cost += DETOUR * passed.count() as f64;
            for other in &self.pairs[..index] {
                let from = |hub: usize, [one, other]: [usize; 2]| [sites[hub], sites[one + other - hub]];
                cost += match pair.iter().find(|node| other.contains(node)) {
                    Some(&hub) => fork(&from(hub, *pair), &from(hub, *other)),
                    None if cross(&edge, &other.map(|node| sites[node])) => CROSSING,
                    None => 0.0,
                };
            }
        }
        cost
    }
}

fn passes(edge: &Segment, site: &Point) -> bool {
    let [from, to] = edge;
    let is_between = (site.x - from.x) * (site.x - to.x) <= 0.0 && (site.y - from.y) * (site.y - to.y) <= 0.0;
    is_between && distance_to_segment(site, edge) < NODE_ROOM
}

fn fork(one: &Segment, other: &Segment) -> f64 {
    if cosine(one, other) > NARROW { FORK } else { 0.0 }
}
