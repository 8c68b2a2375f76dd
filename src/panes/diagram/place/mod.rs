//! Gives each node a column (its layer) and a row, before any line is drawn. `layers` gives a start, and
//! `sketch` improves it.

mod course;
mod layers;
mod sketch;

use layers::{Flow, Layered};
use sketch::Sketch;

use super::Shape;
use crate::panes::geometry::{Point, Size, point, size};

/// For each node, its layer as `x` and its row as `y`.
pub type Placement = Vec<Point>;

/// The sketches made at most, and of a neighbourhood. The search ends sooner once so many have no crossing.
const SKETCHES: u64 = 8;
const SKETCHES_OF_A_NEIGHBOURHOOD: u64 = 2;
const ENOUGH_UNCROSSED: usize = 4;
/// The moves tried for each node. A move costs more where there are more edges, so then there are fewer.
const MOVES: usize = 160;
const MOVES_IN_A_NEIGHBOURHOOD: usize = 16;
const USUAL_EDGES: usize = 20;
/// The first sketch of each kind of layers stays near them; the others roam.
const LOW_HEAT: f32 = 3.0;
const HIGH_HEAT: f32 = 14.0;
/// So many columns of boxes fit a small screen.
const ROOMY_COLUMNS: usize = 7;

pub struct Candidate {
    pub placement: Placement,
    /// How far it is from reading from left to right.
    pub contrariness: usize,
    cost: usize,
}

/// Some different placements, the most promising first.
pub fn candidates(shape: &Shape) -> Vec<Candidate> {
    if let Some(placement) = given(shape) {
        return vec![Candidate { placement, contrariness: 0, cost: 0 }];
    }
    let flow = Flow::of(shape);
    let mut found: Vec<Candidate> = Vec::new();
    let mut uncrossed = 0;
    for seed in 0..if shape.is_fleeting { SKETCHES_OF_A_NEIGHBOURHOOD } else { SKETCHES } {
        let sketch = sketch(shape, &flow, seed);
        let mut placement = sketch.placement.clone();
        close_gaps(&mut placement);
        if found.iter().all(|known| known.placement != placement) {
            found.push(Candidate { placement, contrariness: sketch.contrariness(), cost: sketch.cost() });
        }
        uncrossed += usize::from(sketch.crossings() == 0);
        if uncrossed == ENOUGH_UNCROSSED {
            break;
        }
    }
    found.sort_by_key(|candidate| candidate.cost);
    found
}

/// The seeds take four recipes in turn: layers by shortest or by longest paths, in three rows or in two.
fn sketch<'a>(shape: &Shape, flow: &'a Flow, seed: u64) -> Sketch<'a> {
    let count = shape.nodes.len();
    let layers =
        if seed % 2 == 1 && !shape.undirected { flow.by_longest_paths() } else { flow.by_shortest_paths() };
    let rows_for_a_square = count.isqrt() + usize::from(count >= 10);
    let rows = rows_for_a_square.max(if seed % 4 < 2 { 3 } else { 2 });
    let placement = stack(&layers, rows);
    let bounds = size(extent(&placement).width.max(ROOMY_COLUMNS), rows);
    let moves_each = if shape.is_fleeting { MOVES_IN_A_NEIGHBOURHOOD } else { MOVES };
    let moves = moves_each * count * USUAL_EDGES / shape.links.len().max(USUAL_EDGES);
    Sketch::new(shape, flow, placement, bounds).annealed(
        moves,
        if seed < 2 { LOW_HEAT } else { HIGH_HEAT },
        seed,
    )
}

/// The places that the view gives, if it gives each node one of its own.
pub fn given(shape: &Shape) -> Option<Placement> {
    let places = shape.nodes.iter().map(|node| node.place.map(|place| point(place.column, place.row)));
    let mut placement: Placement = places.collect::<Option<_>>()?;
    close_gaps(&mut placement);
    let is_shared = |index: usize| placement[..index].contains(&placement[index]);
    (!(0..placement.len()).any(is_shared)).then_some(placement)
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

/// Its columns and its rows.
pub fn extent(placement: &Placement) -> Size {
    placement.iter().fold(size(1, 1), |all, place| all.covering(size(place.x + 1, place.y + 1)))
}

/// In so many bands, one under the other, that run to and fro.
pub fn folded(placement: &Placement, bands: usize) -> Placement {
    let Size { width: columns, height: rows } = extent(placement);
    let width = columns.div_ceil(bands);
    let folded = |place: &Point| {
        let band = place.x / width;
        let column = place.x % width;
        point(if band.is_multiple_of(2) { column } else { width - 1 - column }, band * rows + place.y)
    };
    placement.iter().map(folded).collect()
}
