//! A shape without its directions, loops, labels and dashed edges, and how well some places show it.

use std::collections::VecDeque;

use super::vector::{Hull, TINY, Vector, cross};
use crate::model::sorted_set;
use crate::panes::diagram::Shape;

/// What a picture pays, in crossings. A vertex on an edge is worse than a crossing, since it shows edges that
/// are not there.
const ON_AN_EDGE: f32 = 6.0;
const ON_A_VERTEX: f32 = 8.0;
/// For an edge that is twice as long as most.
const UNEVEN: f32 = 0.6;
/// The share of the gap between vertices that an edge should keep from one.
const CLEARANCE: f32 = 0.45;

/// It is connected.
pub struct Graph {
    /// Each once, with its smaller end first.
    pub edges: Vec<[usize; 2]>,
    pub neighbours: Vec<Vec<usize>>,
    /// In edges.
    pub distances: Vec<Vec<usize>>,
}

/// The lengths by which a picture is judged.
#[derive(Clone, Copy)]
pub struct Yardstick {
    /// Vertices that are nearer than this crowd each other.
    gap: f32,
    usual_edge: f32,
}

fn distances_from(start: usize, neighbours: &[Vec<usize>]) -> Vec<Option<usize>> {
    let mut distances = vec![None; neighbours.len()];
    let mut queue = VecDeque::from([(start, 0)]);
    while let Some((vertex, distance)) = queue.pop_front() {
        if distances[vertex].is_none() {
            distances[vertex] = Some(distance);
            queue.extend(neighbours[vertex].iter().map(|&next| (next, distance + 1)));
        }
    }
    distances
}

fn neighbours(order: usize, edges: &[[usize; 2]]) -> Vec<Vec<usize>> {
    let mut neighbours = vec![Vec::new(); order];
    for &[u, v] in edges {
        neighbours[u].push(v);
        neighbours[v].push(u);
    }
    neighbours
}

/// A connected part of a shape.
pub struct Component {
    /// The node that each of the graph's vertices is.
    pub nodes: Vec<usize>,
    pub graph: Graph,
}

pub fn components(shape: &Shape) -> Vec<Component> {
    let links = shape.links.iter().filter(|link| link.from != link.to && !link.is_dashed);
    let edges = sorted_set(links.map(|link| [link.from.min(link.to), link.from.max(link.to)]));
    let neighbours = neighbours(shape.nodes.len(), &edges);
    let component = |first: usize| {
        let distances = distances_from(first, &neighbours);
        let nodes: Vec<usize> = (0..distances.len()).filter(|&node| distances[node].is_some()).collect();
        let vertex = |node: &usize| nodes.binary_search(node).ok();
        let edges = edges.iter().filter_map(|[u, v]| Some([vertex(u)?, vertex(v)?]));
        let graph = (nodes[0] == first).then(|| Graph::new(nodes.len(), edges.collect()))?;
        Some(Component { nodes, graph })
    };
    (0..shape.nodes.len()).filter_map(component).collect()
}

impl Graph {
    fn new(order: usize, edges: Vec<[usize; 2]>) -> Self {
        let neighbours = neighbours(order, &edges);
        let from = |start| distances_from(start, &neighbours).into_iter().flatten().collect();
        Self { edges, distances: (0..order).map(from).collect(), neighbours }
    }

    pub fn order(&self) -> usize {
        self.neighbours.len()
    }

    pub fn are_adjacent(&self, u: usize, v: usize) -> bool {
        self.neighbours[u].contains(&v)
    }

    pub fn yardstick(&self, places: &[Vector]) -> Yardstick {
        let length: f32 = self.edges.iter().map(|&[u, v]| places[u].distance(places[v])).sum();
        Yardstick {
            gap: Hull::of(places).height_needed() / (1.0 + (self.order() as f32).sqrt()),
            usual_edge: (length / self.edges.len().max(1) as f32).max(TINY),
        }
    }

    /// Crossings, vertices on edges, crowding and uneven edges.
    pub fn untidiness(&self, places: &[Vector]) -> f32 {
        // A crossing is counted at each of its four vertices.
        let yardstick = self.yardstick(places);
        (0..self.order()).map(|vertex| self.untidiness_at(vertex, places, yardstick)).sum::<f32>() / 4.0
    }

    /// The faults in which one vertex has a part.
    pub fn untidiness_at(&self, vertex: usize, places: &[Vector], yardstick: Yardstick) -> f32 {
        let here = places[vertex];
        let nearness = |distance: f32, wanted: f32| (1.0 - distance / wanted).max(0.0);
        let grazing =
            |at: Vector, edge| ON_AN_EDGE * nearness(at.distance_to_segment(edge), CLEARANCE * yardstick.gap);
        let others = || (0..self.order()).filter(|&other| other != vertex);
        let far_edges = || self.edges.iter().filter(|edge| !edge.contains(&vertex));
        let crowding = |other: usize| ON_A_VERTEX * nearness(here.distance(places[other]), yardstick.gap);
        let mut cost: f32 = others().map(crowding).sum();
        cost += far_edges().map(|&[u, v]| grazing(here, [places[u], places[v]])).sum::<f32>();
        for &next in &self.neighbours[vertex] {
            let edge = [here, places[next]];
            let crosses =
                |&&[u, v]: &&[usize; 2]| u != next && v != next && cross(edge, [places[u], places[v]]);
            cost += far_edges().filter(crosses).count() as f32;
            cost += others()
                .filter(|&other| other != next)
                .map(|other| grazing(places[other], edge))
                .sum::<f32>();
            cost += UNEVEN * (here.distance(places[next]) / yardstick.usual_edge - 1.0).abs();
        }
        cost
    }
}
