//! Tries some placements of a plot, and widens them until nothing touches.

use super::graph::{Graph, Sites};
use super::outlines::{Fence, fences};
use super::plot::{Berth, Plot};
use super::route::{MOST_NODES, Wiring, wire};
use super::spacing::Spacing;
use super::ways::Wish;
use crate::engine::{Diagram, Edge, Structure, Vertex};
use crate::model::sorted_set;
use crate::panes::web_places;
use crate::report::figure::drawing::Node;
use crate::report::figure::geometry::{Point, Rectangle, point};

/// Each widening multiplies distances by this, and has a cost for each node.
const GROWTH: f64 = 1.18;
const GROWTH_COST: f64 = 0.6;
/// So many widenings are tried on each placement, on the best of them, and on the ring of last resort.
const FIRST_WIDENINGS: i32 = 3;
const MORE_WIDENINGS: i32 = 8;
const LAST_WIDENINGS: i32 = 24;
/// With more edges, fewer placements are tried. With more still, one is, a few times, and faults may stay.
const FEW_EDGES: usize = 30;
const MANY_EDGES: usize = 72;
const PLACEMENTS_OF_MANY_EDGES: usize = 2;
/// A larger web is placed like any other diagram.
const LARGEST_WEB: usize = 40;

/// Where everything goes.
pub struct Layout {
    /// With no text, in the order of their ids.
    pub nodes: Vec<Node>,
    pub wiring: Wiring,
    pub fences: Vec<Fence>,
}

struct Attempt {
    /// Before any widening.
    centres: Vec<Point>,
    nodes: Vec<Node>,
    wiring: Wiring,
    widenings: i32,
    /// The part of the cost that is the placement's own.
    style: f64,
    cost: f64,
}

struct Arranger<'a> {
    nodes: &'a [Node],
    wishes: &'a [Wish],
    fences: &'a [Fence],
    spacing: Spacing<'a>,
    is_stiff: bool,
}

/// One with no fault, or else the cheaper.
fn better(one: Attempt, other: Attempt) -> Attempt {
    if (other.wiring.has_faults, other.cost) < (one.wiring.has_faults, one.cost) { other } else { one }
}

/// Clockwise from the left, where reading starts.
fn ring(count: usize) -> Sites {
    (0..count).map(|node| Point::towards(180.0 - 360.0 * node as f64 / count as f64)).collect()
}

/// The places that the view gives, if it gives each node one of its own.
fn given(plot: &Plot) -> Option<Sites> {
    let places: Vec<_> = plot.berths.values().map(|berth| berth.place).collect::<Option<_>>()?;
    let columns = sorted_set(places.iter().map(|place| place.column));
    let rows = sorted_set(places.iter().map(|place| place.row));
    let rank = |all: &[usize], one: usize| all.partition_point(|&other| other < one) as f64;
    let are_apart = sorted_set(places.iter().map(|place| (place.column, place.row))).len() == places.len();
    are_apart.then(|| {
        places.iter().map(|place| point(rank(&columns, place.column), rank(&rows, place.row))).collect()
    })
}

/// The places of a ring or a web, as on the screen.
fn shapely(plot: &Plot) -> Option<Sites> {
    let count = plot.berths.len();
    let most = match plot.structure {
        Structure::Layered => return None,
        Structure::Ring => MOST_NODES,
        Structure::Web => LARGEST_WEB,
    };
    let vertex = |(&id, berth): (&usize, &Berth)| Vertex { id, place: berth.place, ..Vertex::default() };
    let edge = |&(from, to): &(usize, usize)| Edge { from, to, ..Edge::default() };
    ((2..=most).contains(&count) && plot.enclosures.is_empty()).then(|| {
        let places = web_places(&Diagram {
            nodes: plot.berths.iter().map(vertex).collect(),
            edges: plot.edges.keys().map(edge).collect(),
            undirected: plot.undirected,
            structure: plot.structure,
            ..Diagram::default()
        });
        places.into_iter().map(|[x, y]| point(x.into(), y.into())).collect()
    })
}

impl Arranger<'_> {
    fn attempt(&self, centres: &[Point], widenings: i32, style: f64) -> Attempt {
        let corner = Rectangle::hull(centres);
        let placed = |(node, &centre): (&Node, &Point)| Node {
            centre: (centre - point(corner.left, corner.top)) * GROWTH.powi(widenings),
            ..node.clone()
        };
        let nodes: Vec<Node> = self.nodes.iter().zip(centres).map(placed).collect();
        let captions: Vec<Rectangle> = self.fences.iter().filter_map(|fence| fence.caption(&nodes)).collect();
        let wiring = wire(&nodes, self.wishes, &captions, self.is_stiff);
        let cost = style + wiring.cost + GROWTH_COST * f64::from(widenings) * nodes.len() as f64;
        Attempt { centres: centres.to_vec(), nodes, wiring, widenings, style, cost }
    }

    /// Widens an attempt until it has no fault, up to `most` times in all.
    fn mended(&self, mut best: Attempt, most: i32) -> Attempt {
        for widenings in best.widenings + 1..=most {
            if !best.wiring.has_faults {
                break;
            }
            let wider = self.attempt(&best.centres, widenings, best.style);
            best = better(best, wider);
        }
        best
    }

    /// Once wider, if that relieves enough crowding.
    fn eased(&self, attempt: Attempt) -> Attempt {
        let wider = self.attempt(&attempt.centres, attempt.widenings + 1, attempt.style);
        better(attempt, wider)
    }

    fn fixed(&self, centres: &[Point]) -> Attempt {
        let first = self.attempt(centres, 0, 0.0);
        if self.wishes.len() > MANY_EDGES {
            return self.mended(first, FIRST_WIDENINGS);
        }
        self.eased(self.mended(first, MORE_WIDENINGS))
    }

    fn free(&self) -> Option<Attempt> {
        let initial: Vec<usize> =
            (0..self.nodes.len()).filter(|&node| self.nodes[node].initial.is_some()).collect();
        let graph = Graph::new(self.nodes.len(), self.wishes, &initial, self.spacing.columns());
        let mut placements = graph.placements();
        if self.wishes.len() > MANY_EDGES {
            return Some(self.fixed(&self.spacing.on_lattice(placements.first()?)));
        }
        if self.wishes.len() > FEW_EDGES {
            placements.truncate(PLACEMENTS_OF_MANY_EDGES);
        }
        let attempt = |sites: &Sites| {
            self.mended(self.attempt(&self.spacing.on_lattice(sites), 0, graph.style(sites)), FIRST_WIDENINGS)
        };
        let best = self.eased(self.mended(placements.iter().map(attempt).reduce(better)?, MORE_WIDENINGS));
        if !best.wiring.has_faults {
            return Some(best);
        }
        // Round a ring each node has a free side, and with enough width no node is in an edge's way.
        let ring = self.attempt(&self.spacing.to_scale(&ring(self.nodes.len())), 0, best.style);
        Some(better(best, self.mended(ring, LAST_WIDENINGS)))
    }
}

pub fn arrange(plot: &Plot) -> Layout {
    let nodes = plot.nodes();
    let wishes = plot.wishes();
    let fences = fences(plot);
    let shapely = shapely(plot);
    let spacing = Spacing::new(&nodes, &wishes, &fences);
    let arranger =
        Arranger { nodes: &nodes, wishes: &wishes, fences: &fences, spacing, is_stiff: shapely.is_some() };
    let attempt = if let Some(sites) = shapely {
        Some(arranger.fixed(&arranger.spacing.to_scale(&sites)))
    } else if let Some(sites) = given(plot) {
        Some(arranger.fixed(&arranger.spacing.on_lattice(&sites)))
    } else {
        arranger.free()
    };
    let (nodes, wiring) = attempt.map(|attempt| (attempt.nodes, attempt.wiring)).unwrap_or_default();
    Layout { nodes, wiring, fences }
}
