//! Places whose distances are like those in the graph, by stress majorisation (Gansner, Koren and North).

use super::graph::Graph;
use super::vector::{Hull, Vector, vector};

const ROUNDS: usize = 60;
/// In edges' lengths: coordinates that differ by less are made equal, for lines that are level or upright.
const NEARLY_ALIGNED: f32 = 0.2;
/// The places tried for a vertex that is in the way, in each of so many passes.
const PLACES_TRIED: usize = 24;
const PASSES: usize = 3;
/// A vertex leaves the place that shows the graph's shape only to save this much, in crossings.
const WORTH_A_MOVE: f32 = 0.7;

/// From a random start. An edge comes out about 1 long.
pub fn relaxed(graph: &Graph, seed: u64) -> Vec<Vector> {
    let mut random = fastrand::Rng::with_seed(seed);
    let mut places: Vec<Vector> = (0..graph.order()).map(|_| vector(random.f32(), random.f32())).collect();
    for vertex in (0..ROUNDS).flat_map(|_| 0..graph.order()) {
        let mut sum = Vector::default();
        let mut weights = 0.0;
        for other in (0..graph.order()).filter(|&other| other != vertex) {
            let wanted = graph.distances[vertex][other] as f32;
            let weight = wanted.powi(-2);
            sum = sum + (places[other] + (places[vertex] - places[other]).direction() * wanted) * weight;
            weights += weight;
        }
        places[vertex] = sum * (1.0 / weights);
    }
    aligned(levelled(graph, &places))
}

/// Turned so that it lies flat, with many edges level or upright.
fn levelled(graph: &Graph, places: &[Vector]) -> Vec<Vector> {
    let directions: Vec<Vector> =
        graph.edges.iter().map(|&[u, v]| (places[v] - places[u]).direction()).collect();
    let turned = |level: Vector| -> Vec<Vector> { places.iter().map(|at| at.levelled(level)).collect() };
    let awkwardness = |level: Vector| {
        let slant = |direction: &Vector| {
            let Vector { x, y } = direction.levelled(level);
            x.abs().min(y.abs()).min(NEARLY_ALIGNED)
        };
        Hull::of(&turned(level)).span.y + directions.iter().map(slant).sum::<f32>()
    };
    let levels = directions.iter().flat_map(|&direction| [direction, direction.to_the_left()]);
    let best = levels.map(|level| (awkwardness(level), level)).min_by(|x, y| x.0.total_cmp(&y.0));
    best.map_or_else(|| places.to_vec(), |(_, level)| turned(level))
}

fn aligned(mut places: Vec<Vector>) -> Vec<Vector> {
    let axes: [fn(&mut Vector) -> &mut f32; 2] = [|at| &mut at.x, |at| &mut at.y];
    for axis in axes {
        let mut coordinates: Vec<&mut f32> = places.iter_mut().map(axis).collect();
        coordinates.sort_by(|x, y| x.total_cmp(y));
        let mut rest = &mut coordinates[..];
        while let Some(least) = rest.first().map(|first| **first) {
            let count = rest.iter().take_while(|at| ***at - least < NEARLY_ALIGNED).count().max(1);
            let (alike, others) = rest.split_at_mut(count);
            let mean = alike.iter().map(|at| **at).sum::<f32>() / count as f32;
            for at in alike {
                **at = mean;
            }
            rest = others;
        }
    }
    places
}

/// Moves the vertices that lie on edges or cause crossings, within the picture's bounds.
pub fn untangled(graph: &Graph, mut places: Vec<Vector>) -> Vec<Vector> {
    let mut random = fastrand::Rng::with_seed(0);
    let yardstick = graph.yardstick(&places);
    let Hull { corner, span } = Hull::of(&places);
    for vertex in (0..PASSES).flat_map(|_| 0..graph.order()) {
        let home = places[vertex];
        let mut best = home;
        let mut to_beat = graph.untidiness_at(vertex, &places, yardstick) - WORTH_A_MOVE;
        for _ in 0..if to_beat > 0.0 { PLACES_TRIED } else { 0 } {
            let anywhere = corner + vector(span.x * random.f32(), span.y * random.f32());
            places[vertex] = home + (anywhere - home) * random.f32();
            let cost = graph.untidiness_at(vertex, &places, yardstick);
            if cost < to_beat {
                to_beat = cost;
                best = places[vertex];
            }
        }
        places[vertex] = best;
    }
    places
}
