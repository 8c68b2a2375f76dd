//! Places nodes on a lattice by annealing, as if edges were straight. The lattice has half steps, so that a
//! state can stand midway between two others.

use fastrand::Rng;

use super::graph::{Graph, HALF, SPARE_COLUMNS, Sites};
use crate::report::figure::geometry::{Point, Rectangle, point};

/// With more nodes, they stay in rows that run to and fro.
const MOST_ANNEALED: usize = 40;
const MOST_RUNS: usize = 8;
/// So many of the runs are polished and routed.
const KEPT: usize = 4;
const MOVES_PER_NODE: usize = 300;
/// A move costs more where there are more edges, so beyond this many there are fewer.
const USUAL_PAIRS: usize = 16;
const FIRST_HEAT: f64 = 5.0;
const LAST_HEAT: f64 = 0.2;

/// For each step between a node and the middle row. It draws in nodes that no single move would.
const ALTITUDE: f64 = 0.25;
const POLISHING_ROUNDS: usize = 6;
/// Less than this is a rounding error.
const TINY: f64 = 1e-6;
const NUDGES: [Point; 8] = [
    point(0.0, HALF),
    point(0.0, -HALF),
    point(HALF, 0.0),
    point(-HALF, 0.0),
    point(HALF, 1.0),
    point(HALF, -1.0),
    point(-HALF, 1.0),
    point(-HALF, -1.0),
];

fn collide(one: Point, other: Point) -> bool {
    (one.x - other.x).abs() < 1.0 && (one.y - other.y).abs() < 1.0
}

impl Graph {
    /// A site near a node's own, or near a neighbour's.
    fn proposal(&self, sites: &Sites, node: usize, random: &mut Rng) -> Point {
        let beside = random.choice(&self.neighbours[node]).filter(|_| random.bool());
        let [across, down] = [random.i8(-2..=2), random.i8(-2..=2)].map(f64::from);
        let stride = if random.u8(..3) == 0 { 1.0 } else { HALF };
        sites[*beside.unwrap_or(&node)] + point(across, down) * stride
    }

    fn fits_the_page(&self, sites: &Sites, site: Point) -> bool {
        sites.iter().all(|other| (other.x - site.x).abs() <= (self.columns + SPARE_COLUMNS - 1) as f64)
    }

    fn annealed(&self, mut sites: Sites, seed: u64) -> Sites {
        let mut random = Rng::with_seed(seed);
        let moves = MOVES_PER_NODE * sites.len() * USUAL_PAIRS / self.pairs.len().max(USUAL_PAIRS);
        for step in 0..moves {
            let heat = FIRST_HEAT * (LAST_HEAT / FIRST_HEAT).powf(step as f64 / moves as f64);
            let node = random.u32(..sites.len() as u32) as usize;
            let old = sites[node];
            let mut new = self.proposal(&sites, node, &mut random);
            let is_in_the_way = |&other: &usize| other != node && collide(sites[other], new);
            let displaced = (0..sites.len()).find(is_in_the_way);
            if let Some(other) = displaced {
                new = sites[other];
            } else if new == old || !self.fits_the_page(&sites, new) {
                continue;
            }
            let cost = |sites: &Sites| {
                let of = |node: usize| self.cost_at(sites, node) + ALTITUDE * sites[node].y.abs();
                of(node) + displaced.map_or(0.0, of) + self.overall_style(sites)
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
        sites
    }

    /// None if nodes would collide, or leave the page.
    fn shifted(&self, sites: &Sites, is_moved: &[bool], nudge: Point) -> Option<Sites> {
        let moved = |(&site, &is_moved): (&Point, &bool)| if is_moved { site + nudge } else { site };
        let shifted: Sites = sites.iter().zip(is_moved).map(moved).collect();
        let is_free = |(node, &site): (usize, &Point)| {
            shifted[..node].iter().all(|&other| !collide(site, other)) && self.fits_the_page(&shifted, site)
        };
        shifted.iter().enumerate().all(is_free).then_some(shifted)
    }

    /// Moves each node, its branch, and all that is beyond it, as long as that helps. This straightens the
    /// staircases that annealing leaves.
    fn polished(&self, mut sites: Sites) -> Sites {
        let mut cost = self.cost(&sites);
        for _ in 0..POLISHING_ROUNDS {
            let before = cost;
            for node in 0..sites.len() {
                let crowds: [Vec<bool>; 4] = [
                    self.branch(node),
                    sites.iter().map(|site| site.x >= sites[node].x).collect(),
                    sites.iter().map(|site| site.y >= sites[node].y).collect(),
                    (0..sites.len()).map(|other| other == node).collect(),
                ];
                for (crowd, nudge) in crowds.iter().flat_map(|crowd| NUDGES.map(|nudge| (crowd, nudge))) {
                    let Some(shifted) = self.shifted(&sites, crowd, nudge) else { continue };
                    let new_cost = self.cost(&shifted);
                    if new_cost < cost - TINY {
                        cost = new_cost;
                        sites = shifted;
                    }
                }
            }
            if cost == before {
                break;
            }
        }
        sites
    }

    /// From the origin, and turned over if need be so that reading starts at the top.
    fn normalised(&self, sites: &Sites) -> Sites {
        let first = self.order.first().map_or(0.0, |&node| sites[node].y);
        let lean: f64 = sites.iter().map(|site| site.y - first).sum();
        let turned: Sites =
            sites.iter().map(|site| point(site.x, if lean < 0.0 { -site.y } else { site.y })).collect();
        let Rectangle { left, top, .. } = Rectangle::hull(&turned);
        turned.iter().map(|&site| site - point(left, top)).collect()
    }

    /// Some different placements: the annealed ones, the most promising first, and then the one in rows.
    pub fn placements(&self) -> Vec<Sites> {
        let count = self.order.len();
        let runs = if (3..=MOST_ANNEALED).contains(&count) { count.min(MOST_RUNS) } else { 0 };
        let run =
            |run: usize| self.annealed(if run % 3 == 2 { self.snake() } else { self.layers() }, run as u64);
        let mut annealed: Vec<Sites> = (0..runs).map(run).collect();
        annealed.sort_by(|one, other| self.cost(one).total_cmp(&self.cost(other)));
        let polished = annealed.into_iter().take(KEPT).map(|sites| self.normalised(&self.polished(sites)));
        let mut found = Vec::new();
        for sites in polished.chain([self.snake()]) {
            if !found.contains(&sites) {
                found.push(sites);
            }
        }
        found
    }
}
