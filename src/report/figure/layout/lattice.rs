//! Places nodes on a lattice by annealing, as if edges were straight. The lattice has half steps, so that a
//! state can stand midway between two others.

use std::collections::VecDeque;

use fastrand::Rng;

use super::clearance::{Segment, cosine, cross, distance_to_segment};
use super::ways::{CROSSING, Wish};
use crate::model::sorted_set;
use crate::report::figure::geometry::{Point, point};

const HALF: f64 = 0.5;
/// With more nodes, they stay in rows that run to and fro.
const MOST_ANNEALED: usize = 40;
const RUNS: u64 = 6;
const MOVES_PER_NODE: usize = 220;
/// A move costs more where there are more edges, so beyond this many there are fewer.
const USUAL_PAIRS: usize = 16;
const FIRST_HEAT: f64 = 4.0;
const LAST_HEAT: f64 = 0.08;

/// An edge that passes this near to a node must bend round it.
const NODE_ROOM: f64 = 0.4;
const DETOUR: f64 = 3.0;
/// Of two edges that leave a node at an angle whose cosine is over `NARROW`.
const FORK: f64 = 1.5;
const NARROW: f64 = 0.9;
const LENGTH: f64 = 1.0;
const SLANT: f64 = 0.25;
/// Of an edge by which a state is first reached, if it goes left, or straight up or down.
const BACKWARDS: f64 = 1.6;
const SIDEWAYS: f64 = 0.4;
/// For each node that is further left than the initial one.
const BEFORE_THE_START: f64 = 2.0;
/// For each step between a node and the middle row, which keeps a figure low and in one piece.
const ALTITUDE: f64 = 0.1;

/// For each node its column and row, in whole or half steps.
pub type Sites = Vec<Point>;

pub struct Graph {
    /// The nodes that an edge joins, in either direction, the lesser first.
    pairs: Vec<[usize; 2]>,
    neighbours: Vec<Vec<usize>>,
    /// The node from which a breadth-first search reaches each, and after how many edges.
    parents: Vec<Option<usize>>,
    depths: Vec<usize>,
    /// As a depth-first search meets them.
    order: Vec<usize>,
    start: Option<usize>,
    columns: usize,
}

impl Graph {
    /// `columns` is how many fit the page.
    pub fn new(count: usize, wishes: &[Wish], initial: &[usize], columns: usize) -> Self {
        let edges = || wishes.iter().filter(|wish| wish.from != wish.to);
        let pairs = sorted_set(edges().map(|wish| [wish.from.min(wish.to), wish.from.max(wish.to)]));
        let mut neighbours = vec![Vec::new(); count];
        for &[one, other] in &pairs {
            neighbours[one].push(other);
            neighbours[other].push(one);
        }
        let mut successors = vec![Vec::new(); count];
        for wish in edges() {
            successors[wish.from].push(wish.to);
        }
        let mut graph = Self {
            pairs,
            neighbours,
            parents: vec![None; count],
            depths: vec![0; count],
            order: Vec::new(),
            start: initial.first().copied(),
            columns: columns.max(count.isqrt() + 1),
        };
        graph.explore(&successors, initial);
        graph
    }

    fn explore(&mut self, successors: &[Vec<usize>], initial: &[usize]) {
        let mut is_seen = vec![false; successors.len()];
        for root in initial.iter().copied().chain(0..successors.len()) {
            if std::mem::replace(&mut is_seen[root], true) {
                continue;
            }
            let mut waiting = VecDeque::from([root]);
            while let Some(node) = waiting.pop_front() {
                for &next in &successors[node] {
                    if !std::mem::replace(&mut is_seen[next], true) {
                        self.parents[next] = Some(node);
                        self.depths[next] = self.depths[node] + 1;
                        waiting.push_back(next);
                    }
                }
            }
            let mut stack = vec![root];
            while let Some(node) = stack.pop() {
                self.order.push(node);
                stack.extend(successors[node].iter().rev().filter(|&&next| self.parents[next] == Some(node)));
            }
        }
    }

    /// In rows that run to and fro.
    fn snake(&self) -> Sites {
        let count = self.order.len();
        let width = count.div_ceil(count.div_ceil(self.columns).max(1));
        let mut sites = vec![Point::default(); count];
        for (rank, &node) in self.order.iter().enumerate() {
            let row = rank / width;
            let column = if row.is_multiple_of(2) { rank % width } else { width - 1 - rank % width };
            sites[node] = point(column as f64, row as f64);
        }
        sites
    }

    /// A column for each depth, as far as there are columns.
    fn layers(&self) -> Sites {
        let mut filled = vec![0.0; self.columns];
        let mut sites = vec![Point::default(); self.order.len()];
        for &node in &self.order {
            let column = self.depths[node] % self.columns;
            sites[node] = point(column as f64, filled[column]);
            filled[column] += 1.0;
        }
        sites.iter().map(|site| point(site.x, site.y - HALF * (filled[site.x as usize] - 1.0))).collect()
    }

    /// What an edge costs by its length and its direction.
    fn edge_style(&self, sites: &Sites, one: usize, other: usize) -> f64 {
        let step = sites[other] - sites[one];
        let slant = if step.x == 0.0 || step.y == 0.0 { 0.0 } else { SLANT };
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

    fn start_style(&self, sites: &Sites) -> f64 {
        let before = |start: usize| sites.iter().filter(|site| site.x < sites[start].x).count();
        BEFORE_THE_START * self.start.map_or(0, before) as f64
    }

    /// The cost of some sites, apart from what the routes of the edges will tell.
    pub fn style(&self, sites: &Sites) -> f64 {
        let edges: f64 = self.pairs.iter().map(|&[one, other]| self.edge_style(sites, one, other)).sum();
        edges + self.start_style(sites)
    }

    /// All of the cost that depends on where a node is.
    fn cost_at(&self, sites: &Sites, node: usize) -> f64 {
        let at = sites[node];
        let mut cost = ALTITUDE * at.y.abs();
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

    /// A site near a node's own, or near a neighbour's.
    fn proposal(&self, sites: &Sites, node: usize, random: &mut Rng) -> Point {
        let beside = random.choice(&self.neighbours[node]).filter(|_| random.bool());
        let [across, down] = [random.i8(-2..=2), random.i8(-2..=2)].map(f64::from);
        let stride = if random.u8(..3) == 0 { 1.0 } else { HALF };
        sites[*beside.unwrap_or(&node)] + point(across, down) * stride
    }

    fn fits_the_page(&self, sites: &Sites, site: Point) -> bool {
        sites.iter().all(|other| (other.x - site.x).abs() <= (self.columns - 1) as f64)
    }

    fn annealed(&self, mut sites: Sites, seed: u64) -> Sites {
        let mut random = Rng::with_seed(seed);
        let moves = MOVES_PER_NODE * sites.len() * USUAL_PAIRS / self.pairs.len().max(USUAL_PAIRS);
        for step in 0..moves {
            let heat = FIRST_HEAT * (LAST_HEAT / FIRST_HEAT).powf(step as f64 / moves as f64);
            let node = random.u32(..sites.len() as u32) as usize;
            let old = sites[node];
            let mut new = self.proposal(&sites, node, &mut random);
            let is_in_the_way = |&other: &usize| {
                other != node && (sites[other].x - new.x).abs() < 1.0 && (sites[other].y - new.y).abs() < 1.0
            };
            let displaced = (0..sites.len()).find(is_in_the_way);
            if let Some(other) = displaced {
                new = sites[other];
            } else if new == old || !self.fits_the_page(&sites, new) {
                continue;
            }
            let cost = |sites: &Sites| {
                let of_displaced = displaced.map_or(0.0, |other| self.cost_at(sites, other));
                self.cost_at(sites, node) + of_displaced + self.start_style(sites)
            };
            let before = cost(&sites);
            let put = |sites: &mut Sites, [its, others]: [Point; 2]| {
                sites[node] = its;
                if let Some(other) = displaced {
                    sites[other] = others;
                }
            };
            put(&mut sites, [new, old]);
            if cost(&sites) - before > -heat * random.f64().ln() {
                put(&mut sites, [old, new]);
            }
        }
        self.normalised(&sites)
    }

    /// From the origin, and turned over if need be so that reading starts at the top.
    fn normalised(&self, sites: &Sites) -> Sites {
        let first = self.order.first().map_or(0.0, |&node| sites[node].y);
        let lean: f64 = sites.iter().map(|site| site.y - first).sum();
        let turned: Sites =
            sites.iter().map(|site| point(site.x, if lean < 0.0 { -site.y } else { site.y })).collect();
        let least = |part: fn(&Point) -> f64| turned.iter().map(part).fold(f64::INFINITY, f64::min);
        let corner = point(least(|site| site.x), least(|site| site.y));
        turned.iter().map(|&site| site - corner).collect()
    }

    /// Some different placements: the plain one in rows, then the annealed ones, the most promising first.
    pub fn placements(&self) -> Vec<Sites> {
        let mut found = vec![self.snake()];
        if (3..=MOST_ANNEALED).contains(&self.order.len()) {
            for seed in 0..RUNS {
                let sites = self.annealed(if seed % 3 == 2 { self.snake() } else { self.layers() }, seed);
                if !found.contains(&sites) {
                    found.push(sites);
                }
            }
            let cost = |sites: &Sites| (0..sites.len()).map(|node| self.cost_at(sites, node)).sum::<f64>();
            found[1..].sort_by(|one, other| cost(one).total_cmp(&cost(other)));
        }
        found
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
