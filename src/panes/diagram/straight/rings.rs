//! Pictures that look the same after a turn: each orbit of a symmetry of the graph is a ring.

use std::collections::BTreeSet;
use std::f32::consts::{PI, TAU};

use super::graph::Graph;
use super::vector::Vector;

/// So many symmetries are drawn by lot, and the search for each gives up after so many choices.
const SYMMETRIES_DRAWN: usize = 60;
const MOST_CHOICES: usize = 400;
const MOST_RINGS: usize = 4;
const LEAST_RING: usize = 3;
/// Of the symmetries with orbits of one length, so many are tried.
const MOST_OF_A_LENGTH: usize = 8;

/// The orbits of a symmetry. They are equally long, and a vertex that is in none is the centre.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Orbits(Vec<Vec<usize>>);

/// Where the first of so many goes: at the top, or if they pair off, so that the top edge is level.
fn first_angle(count: usize) -> f32 {
    if count.is_multiple_of(2) { -PI / count as f32 } else { 0.0 }
}

/// Clockwise, in this order.
pub fn ring(order: &[usize]) -> Vec<Vector> {
    let mut places = vec![Vector::default(); order.len()];
    put_ring(&mut places, order, 1.0, first_angle(order.len()));
    places
}

fn put_ring(places: &mut [Vector], order: &[usize], radius: f32, start: f32) {
    for (index, &vertex) in order.iter().enumerate() {
        places[vertex] = Vector::on_the_clock(start + TAU * index as f32 / order.len() as f32) * radius;
    }
}

/// A search for a permutation of the vertices that keeps all distances.
struct Search<'a> {
    graph: &'a Graph,
    /// The vertices, in the order in which they get their images.
    order: &'a [usize],
    /// The images, in the order in which they are tried.
    shuffled: Vec<usize>,
    images: Vec<usize>,
    choices_left: usize,
}

impl Search<'_> {
    fn complete(&mut self) -> bool {
        let Some(&vertex) = self.order.get(self.images.len()) else { return true };
        let Graph { distances, neighbours, .. } = self.graph;
        for index in 0..self.shuffled.len() {
            let image = self.shuffled[index];
            let agrees = |(&earlier, &its_image): (&usize, &usize)| {
                distances[vertex][earlier] == distances[image][its_image]
            };
            let fits = neighbours[vertex].len() == neighbours[image].len()
                && self.order.iter().zip(&self.images).all(agrees);
            if fits && self.choices_left > 0 {
                self.choices_left -= 1;
                self.images.push(image);
                if self.complete() {
                    return true;
                }
                self.images.pop();
            }
        }
        false
    }
}

fn random_symmetry(graph: &Graph, random: &mut fastrand::Rng) -> Option<Vec<usize>> {
    let mut order: Vec<usize> = (0..graph.order()).collect();
    let mut shuffled = order.clone();
    random.shuffle(&mut shuffled);
    order.sort_by_key(|&vertex| graph.distances[0][vertex]);
    let mut search =
        Search { graph, order: &order, shuffled, images: Vec::new(), choices_left: MOST_CHOICES };
    search.complete().then(|| {
        let mut symmetry = vec![0; order.len()];
        for (&vertex, &image) in order.iter().zip(&search.images) {
            symmetry[vertex] = image;
        }
        symmetry
    })
}

/// Those of the graph's symmetries that can be shown as a turn. Not all are found.
pub fn symmetries(graph: &Graph) -> Vec<Orbits> {
    let mut random = fastrand::Rng::with_seed(0);
    let mut found = BTreeSet::new();
    for symmetry in (0..SYMMETRIES_DRAWN).filter_map(|_| random_symmetry(graph, &mut random)) {
        let mut power = symmetry.clone();
        for _ in 0..graph.order() / 2 {
            if let Some(orbits) = Orbits::of(&power) {
                let alike = found.iter().filter(|known: &&Orbits| known.turns() == orbits.turns());
                if alike.count() < MOST_OF_A_LENGTH {
                    found.insert(orbits);
                }
            }
            power = power.iter().map(|&vertex| symmetry[vertex]).collect();
        }
    }
    found.into_iter().collect()
}

impl Orbits {
    fn of(symmetry: &[usize]) -> Option<Self> {
        let orbit = |start: usize| -> Vec<usize> {
            std::iter::successors(Some(start), |&at| Some(symmetry[at]).filter(|&next| next != start))
                .collect()
        };
        let starts_at_its_least = |orbit: &Vec<usize>| orbit.iter().all(|&vertex| vertex >= orbit[0]);
        let orbits = (0..symmetry.len()).map(orbit).filter(starts_at_its_least);
        let (fixed, rings): (Vec<_>, Vec<_>) = orbits.partition(|orbit| orbit.len() == 1);
        let length = rings.first()?.len();
        let is_a_turn = fixed.len() <= 1 && rings.iter().all(|ring| ring.len() == length);
        (is_a_turn && length >= LEAST_RING && rings.len() <= MOST_RINGS).then_some(Self(rings))
    }

    /// In how many positions the picture looks the same.
    pub fn turns(&self) -> usize {
        self.0[0].len()
    }

    pub fn rings(&self) -> usize {
        self.0.len()
    }

    /// With one orbit outermost, and the others further in the further they are from it.
    pub fn places(&self, graph: &Graph, outermost: usize) -> Vec<Vector> {
        let outer = &self.0[outermost];
        let mut rings: Vec<&Vec<usize>> = self.0.iter().collect();
        rings.sort_by_key(|ring| outer.iter().map(|&vertex| graph.distances[vertex][ring[0]]).min());
        let mut places = vec![Vector::default(); graph.order()];
        for (depth, ring) in rings.iter().enumerate() {
            let radius = 1.0 - depth as f32 / rings.len() as f32;
            // A ring is turned, by half steps, towards its neighbours in the rings round it.
            let pull =
                graph.neighbours[ring[0]].iter().fold(Vector::default(), |all, &next| all + places[next]);
            let half_step = PI / self.turns() as f32;
            let first = first_angle(self.turns());
            let wanted = if depth == 0 { first } else { pull.x.atan2(-pull.y) };
            put_ring(&mut places, ring, radius, first + ((wanted - first) / half_step).round() * half_step);
        }
        places
    }
}
