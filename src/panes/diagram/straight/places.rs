//! Chooses where the vertices go: as the view says, or as the graph's own shape does.

use super::graph::{Component, Graph, components};
use super::rings::{ring, symmetries};
use super::stress::{relaxed, untangled};
use super::vector::{Hull, PANE_ASPECT, TINY, Vector, least_gap, vector};
use crate::engine::Structure;
use crate::panes::diagram::{Shape, place};

const RANDOM_STARTS: u64 = 8;
/// Of the random starts, the best few are untangled.
const UNTANGLED: usize = 2;
/// A longer path is too wide for a pane unless it bends.
const LONGEST_LINE: usize = 9;

struct Candidate {
    places: Vec<Vector>,
    cost: f32,
}

impl Candidate {
    /// The eye takes in one sector of a symmetric picture, and knows the rest; each ring is one more thing to
    /// take in. So Petersen's graph keeps its five crossings, though two would do.
    fn new(graph: &Graph, places: Vec<Vector>, turns: usize, rings: usize) -> Self {
        Self { cost: (graph.untidiness(&places) + rings as f32) / turns as f32, places }
    }

    fn irregular(graph: &Graph, places: Vec<Vector>) -> Self {
        Self::new(graph, places, 1, 1)
    }
}

/// By node.
pub fn places(shape: &Shape) -> Vec<Vector> {
    let count = shape.nodes.len();
    if shape.structure == Structure::Ring && count > 2 {
        return ring(&Vec::from_iter(0..count));
    }
    if let Some(given) = place::given(shape) {
        return given.iter().map(|at| vector(at.x as f32, at.y as f32)).collect();
    }
    match &components(shape)[..] {
        [only] => connected(&only.graph),
        several => side_by_side(several, count),
    }
}

/// At one scale, in rows that fill a pane, the tallest first.
fn side_by_side(components: &[Component], count: usize) -> Vec<Vector> {
    let mut places = vec![Vector::default(); count];
    let mut parts = Vec::new();
    for Component { nodes, graph } in components {
        let alone = connected(graph);
        let scale = 1.0 / least_gap(&alone);
        let hull = Hull::of(&alone);
        for (&node, &at) in nodes.iter().zip(&alone) {
            places[node] = (at - hull.corner) * scale;
        }
        parts.push((nodes, hull.span * scale + vector(1.0, 1.0)));
    }
    parts.sort_by(|(_, one), (_, other)| other.y.total_cmp(&one.y));
    let area: f32 = parts.iter().map(|(_, room)| room.x * room.y).sum();
    let mut corner = Vector::default();
    let mut bottom = 0.0;
    for (nodes, room) in parts {
        if corner.x + 1.0 > (PANE_ASPECT * area).sqrt() {
            corner = vector(0.0, bottom);
        }
        for &node in nodes {
            places[node] = places[node] + corner;
        }
        bottom = f32::max(bottom, corner.y + room.y);
        corner.x += room.x;
    }
    places
}

fn connected(graph: &Graph) -> Vec<Vector> {
    grid(graph).unwrap_or_else(|| {
        let candidates = symmetric(graph).into_iter().chain(irregular(graph));
        let best = candidates.reduce(|best, next| if next.cost < best.cost - TINY { next } else { best });
        best.map(|best| best.places).unwrap_or_default()
    })
}

/// If the graph is a grid or a short path: the distances to the two top corners give each vertex its place.
fn grid(graph: &Graph) -> Option<Vec<Vector>> {
    let corners = || (0..graph.order()).filter(|&vertex| graph.neighbours[vertex].len() <= 2);
    let spanned = |left: usize, right: usize| {
        let width = graph.distances[left][right];
        let rows = graph.order() / (width + 1);
        let is_a_grid_s_size = rows * (width + 1) == graph.order()
            && graph.edges.len() == rows * width + rows.saturating_sub(1) * (width + 1);
        if !is_a_grid_s_size || rows > width + 1 || (rows == 1 && graph.order() > LONGEST_LINE) {
            return None;
        }
        let place = |vertex: usize| {
            let [to_left, to_right] = [left, right].map(|corner| graph.distances[corner][vertex] as f32);
            let column = (to_left - to_right + width as f32) / 2.0;
            vector(column, to_left - column)
        };
        let places: Vec<Vector> = (0..graph.order()).map(place).collect();
        let are_apart = (0..places.len()).all(|index| !places[..index].contains(&places[index]));
        let is_one_step = |&[u, v]: &[usize; 2]| places[u].distance(places[v]) == 1.0;
        (are_apart && graph.edges.iter().all(is_one_step)).then_some(places)
    };
    corners().find_map(|left| corners().find_map(|right| spanned(left, right)))
}

fn symmetric(graph: &Graph) -> Vec<Candidate> {
    let count = graph.order();
    let mut candidates = Vec::new();
    // Of the many equal rings of a cycle or a clique, the one in the vertices' order reads best.
    let walk = walk(graph);
    let keeps_edges = |from: usize, to: usize| {
        graph.are_adjacent(walk[from], walk[to])
            == graph.are_adjacent(walk[(from + 1) % count], walk[(to + 1) % count])
    };
    let is_circulant = (0..count).all(|from| (0..from).all(|to| keeps_edges(from, to)));
    candidates.push(Candidate::new(graph, ring(&walk), if is_circulant { count } else { 1 }, 1));
    for orbits in symmetries(graph) {
        for outermost in 0..orbits.rings() {
            candidates.push(Candidate::new(
                graph,
                orbits.places(graph, outermost),
                orbits.turns(),
                orbits.rings(),
            ));
        }
    }
    candidates
}

/// All the vertices, each followed by the first of the nearest that are left.
fn walk(graph: &Graph) -> Vec<usize> {
    let mut walk = vec![0];
    let mut left: Vec<usize> = (1..graph.order()).collect();
    while let Some(next) =
        (0..left.len()).min_by_key(|&index| graph.distances[walk[walk.len() - 1]][left[index]])
    {
        walk.push(left.remove(next));
    }
    walk
}

fn irregular(graph: &Graph) -> Vec<Candidate> {
    let start = |seed| Candidate::irregular(graph, first_at_the_top_left(relaxed(graph, seed)));
    let mut candidates: Vec<Candidate> = (0..RANDOM_STARTS).map(start).collect();
    candidates.sort_by(|x, y| x.cost.total_cmp(&y.cost));
    candidates.truncate(UNTANGLED);
    for index in 0..candidates.len() {
        candidates.push(Candidate::irregular(graph, untangled(graph, candidates[index].places.clone())));
    }
    candidates
}

/// Mirrored, if need be, so that reading starts at the first vertex.
fn first_at_the_top_left(places: Vec<Vector>) -> Vec<Vector> {
    let side = Hull::of(&places).centre() - places[0];
    places.iter().map(|at| vector(at.x * side.x.signum(), at.y * side.y.signum())).collect()
}
