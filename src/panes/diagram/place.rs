//! Gives each node a column (its layer) and a row, before any line is drawn.

use std::collections::VecDeque;

use super::{Link, Shape};
use crate::panes::geometry::{Point, point};

/// For each node, its layer as `x` and its row as `y`.
pub type Placement = Vec<Point>;

/// What a picture pays, in units of one layer of an edge's length. A crossing is the worst fault, then a
/// state in an edge's way; a slant matters most between neighbouring layers, where the edge could have been
/// straight.
const CROSSING: i64 = 4;
const IN_THE_WAY: i64 = 3;
const SLANT_TO_NEXT_LAYER: i64 = 3;
const SLANT: i64 = 2;
/// Moves tried for each node. In the first third, a picture that is worse by one crossing is accepted, to get
/// out of a rut.
const MOVES: usize = 24;

/// A node, and the layer that it would like.
#[derive(Clone, Copy)]
struct Layered {
    node: usize,
    layer: usize,
}

/// Some different placements, the most promising first.
pub fn candidates(shape: &Shape, most: usize) -> Vec<Placement> {
    if let Some(placement) = given(shape) {
        return vec![placement];
    }
    let count = shape.nodes.len();
    let mut found: Vec<Placement> = Vec::new();
    // The seeds take three recipes in turn: three rows, two rows, and layers by longest paths.
    for seed in 0..if shape.is_fleeting { 2 } else { 12 } {
        let layers = if seed % 3 == 2 && !shape.undirected { longest_paths(shape) } else { distances(shape) };
        let rows_for_a_square = count.isqrt() + usize::from(count >= 10);
        let rows = rows_for_a_square.max(if seed % 3 == 1 { 2 } else { 3 });
        let mut placement = stack(&layers, rows);
        improve(shape, &mut placement, rows, seed);
        close_gaps(&mut placement);
        if !found.contains(&placement) {
            found.push(placement);
        }
    }
    found.sort_by_cached_key(|placement| cost(shape, placement, |_| true));
    found.truncate(most);
    found
}

/// The places that the view gives, if it gives each node one of its own.
pub fn given(shape: &Shape) -> Option<Placement> {
    let places = shape.nodes.iter().map(|node| node.place.map(|place| point(place.column, place.row)));
    let mut placement: Placement = places.collect::<Option<_>>()?;
    close_gaps(&mut placement);
    let is_shared = |index: usize| placement[..index].contains(&placement[index]);
    (!(0..placement.len()).any(is_shared)).then_some(placement)
}

fn successors(shape: &Shape, node: usize) -> impl Iterator<Item = usize> {
    let other_end = move |link: &Link| {
        if link.from == node {
            Some(link.to)
        } else {
            (shape.undirected && link.to == node).then_some(link.from)
        }
    };
    shape.links.iter().filter_map(other_end)
}

/// The initial nodes, then the others: a search starts from each that is still unvisited.
fn roots(shape: &Shape) -> impl Iterator<Item = usize> {
    (0..shape.nodes.len()).filter(|&node| shape.nodes[node].initial).chain(0..shape.nodes.len())
}

/// Breadth-first layers, in the order found. They keep a DFA narrow.
fn distances(shape: &Shape) -> Vec<Layered> {
    let mut layers: Vec<Option<usize>> = vec![None; shape.nodes.len()];
    let mut order = Vec::new();
    for root in roots(shape) {
        let first_target = successors(shape, root).filter_map(|next| layers[next]).min();
        let layer =
            first_target.filter(|_| !shape.nodes[root].initial).map_or(0, |target| target.saturating_sub(1));
        let mut queue = VecDeque::from([Layered { node: root, layer }]);
        while let Some(Layered { node, layer }) = queue.pop_front() {
            if layers[node].is_none() && (node == root || !shape.nodes[node].initial) {
                layers[node] = Some(layer);
                order.push(Layered { node, layer });
                queue.extend(successors(shape, node).map(|node| Layered { node, layer: layer + 1 }));
            }
        }
    }
    order
}

/// Layers in which only the edges that close a cycle go back. They suit an expression's automaton.
fn longest_paths(shape: &Shape) -> Vec<Layered> {
    fn visit(shape: &Shape, node: usize, seen: &mut [bool], finished: &mut Vec<usize>) {
        if !std::mem::replace(&mut seen[node], true) {
            for next in successors(shape, node) {
                visit(shape, next, seen, finished);
            }
            finished.push(node);
        }
    }
    let mut seen = vec![false; shape.nodes.len()];
    let mut finished = Vec::new();
    for root in roots(shape) {
        visit(shape, root, &mut seen, &mut finished);
    }
    let mut layers = vec![0; shape.nodes.len()];
    for (index, &node) in finished.iter().enumerate().rev() {
        for next in successors(shape, node)
            .filter(|next| finished[..index].contains(next) && !shape.nodes[*next].initial)
        {
            layers[next] = layers[next].max(layers[node] + 1);
        }
    }
    finished.into_iter().rev().map(|node| Layered { node, layer: layers[node] }).collect()
}

/// Fills each layer from the top; what does not fit in `rows` spills into the next.
fn stack(layers: &[Layered], rows: usize) -> Placement {
    let mut placement = vec![Point::default(); layers.len()];
    let mut filled = vec![0; 2 * layers.len() + 1];
    let mut order = layers.to_vec();
    order.sort_by_key(|wish| wish.layer);
    for wish in order {
        let layer = (wish.layer..).find(|&layer| filled[layer] < rows).unwrap_or(wish.layer);
        placement[wish.node] = point(layer, filled[layer]);
        filled[layer] += 1;
    }
    placement
}

/// Moves nodes up and down their layers while that untangles the straight-line picture.
fn improve(shape: &Shape, placement: &mut Placement, rows: usize, seed: u64) {
    let mut random = fastrand::Rng::with_seed(seed);
    let count = placement.len();
    for attempt in 0..MOVES * count {
        let node = random.usize(..count);
        let from = placement[node];
        let to = point(from.x, random.usize(..rows));
        let other = placement.iter().position(|&place| place == to).unwrap_or(node);
        let is_moved = |link: &Link| [link.from, link.to].iter().any(|end| [node, other].contains(end));
        let before = cost(shape, placement, is_moved);
        placement[other] = from;
        placement[node] = to;
        // Each recipe's first try is strict.
        let tolerance = if attempt < MOVES / 3 * count && seed >= 3 { CROSSING } else { 0 };
        if cost(shape, placement, is_moved) > before + tolerance {
            placement[other] = to;
            placement[node] = from;
        }
    }
}

fn close_gaps(placement: &mut Placement) {
    let layers = crate::model::sorted_set(placement.iter().map(|place| place.x));
    let rows = crate::model::sorted_set(placement.iter().map(|place| place.y));
    for place in placement {
        *place = point(
            layers.partition_point(|&layer| layer < place.x),
            rows.partition_point(|&row| row < place.y),
        );
    }
}

/// A difference of two places.
#[derive(Clone, Copy)]
struct Offset {
    across: i64,
    down: i64,
}

fn offset(from: Point, to: Point) -> Offset {
    Offset { across: to.x as i64 - from.x as i64, down: to.y as i64 - from.y as i64 }
}

/// Which side of the line from `p` to `q` has `r`: −1, 1, or 0 if it is on it.
fn side(p: Point, q: Point, r: Point) -> i64 {
    let [line, towards] = [offset(p, q), offset(p, r)];
    (line.across * towards.down - line.down * towards.across).signum()
}

/// Slant, crossings and nodes in the way, for the links that `counts`.
fn cost(shape: &Shape, placement: &Placement, counts: impl Fn(&Link) -> bool) -> i64 {
    let link_cost = |link: &Link| {
        let [p, q] = [placement[link.from], placement[link.to]];
        let is_between = |&r: &Point| {
            let [from_p, from_q] = [offset(p, r), offset(q, r)];
            side(p, q, r) == 0 && from_p.across * from_q.across + from_p.down * from_q.down < 0
        };
        let crosses = |other: &&Link| {
            let [r, s] = [placement[other.from], placement[other.to]];
            side(p, q, r) * side(p, q, s) < 0 && side(r, s, p) * side(r, s, q) < 0
        };
        let Offset { across, down } = offset(p, q);
        across.abs()
            + down.abs() * if across == 1 { SLANT_TO_NEXT_LAYER } else { SLANT }
            + IN_THE_WAY * i64::from(placement.iter().any(is_between))
            + CROSSING * shape.links.iter().filter(crosses).count() as i64
    };
    shape.links.iter().filter(|link| link.from != link.to && counts(link)).map(link_cost).sum()
}
