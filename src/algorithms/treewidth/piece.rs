//! Some of the input's vertices, as a graph of their own.

use crate::model::graph::{Decomposition, Graph, Vertex};
use crate::model::{Names, sorted_set};

/// Its graph may have edges that the input lacks.
#[derive(Clone)]
pub struct Piece {
    pub graph: Graph,
    /// What each of its vertices is in the input. Sorted.
    pub originals: Vec<Vertex>,
}

impl Piece {
    pub fn whole(graph: &Graph) -> Self {
        Self { graph: graph.clone(), originals: (0..graph.len()).collect() }
    }

    pub fn len(&self) -> usize {
        self.originals.len()
    }

    /// The piece that these sorted vertices make, with the edges that `neighbours` gives between them.
    pub fn part(&self, vertices: &[Vertex], neighbours: &dyn Fn(Vertex) -> Vec<Vertex>) -> Self {
        let mut edges = Vec::new();
        for (from, &v) in vertices.iter().enumerate() {
            let ends = neighbours(v).into_iter().filter_map(|u| vertices.binary_search(&u).ok());
            edges.extend(ends.map(|to| (from, to)));
        }
        let names = Names::listed(vertices.iter().map(|&v| self.graph.name(v)).collect());
        Self { graph: Graph::new(names, edges), originals: self.in_input(vertices) }
    }

    /// Its connected components.
    pub fn components(&self) -> Vec<Self> {
        let mut is_seen = vec![false; self.len()];
        let mut components = Vec::new();
        for start in 0..self.len() {
            let mut members = Vec::new();
            let mut pending = vec![start];
            while let Some(v) = pending.pop() {
                if !std::mem::replace(&mut is_seen[v], true) {
                    members.push(v);
                    pending.extend(self.graph.neighbours(v));
                }
            }
            if !members.is_empty() {
                components.push(self.part(&sorted_set(members), &|v| self.graph.neighbours(v).collect()));
            }
        }
        components
    }

    pub fn in_input(&self, vertices: &[Vertex]) -> Vec<Vertex> {
        vertices.iter().map(|&v| self.originals[v]).collect()
    }

    /// The bags of a decomposition of its graph, as sets of the input's vertices.
    pub fn bags_in_input(&self, decomposition: &Decomposition) -> Vec<Vec<Vertex>> {
        decomposition.bags.iter().map(|bag| self.in_input(bag)).collect()
    }

    /// What a vertex of the input is here.
    pub fn find(&self, original: Vertex) -> Option<Vertex> {
        self.originals.binary_search(&original).ok()
    }
}
