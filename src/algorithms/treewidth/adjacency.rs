//! A graph whose vertices go and whose edges come.

use rustc_hash::FxHashSet;

use crate::model::graph::{Graph, Vertex};

/// Each vertex's neighbours, which are held in 32 bits to save memory.
pub struct Adjacency {
    sets: Vec<FxHashSet<u32>>,
}

impl Adjacency {
    pub fn of(graph: &Graph) -> Self {
        Self { sets: (0..graph.len()).map(|v| graph.neighbours(v).map(|u| u as u32).collect()).collect() }
    }

    pub fn degree(&self, v: Vertex) -> usize {
        self.sets[v].len()
    }

    pub fn are_joined(&self, u: Vertex, v: Vertex) -> bool {
        self.sets[u].contains(&(v as u32))
    }

    /// In no particular order.
    pub fn neighbours(&self, v: Vertex) -> impl Iterator<Item = Vertex> {
        self.sets[v].iter().map(|&u| u as Vertex)
    }

    pub fn sorted_neighbours(&self, v: Vertex) -> Vec<Vertex> {
        let mut neighbours: Vec<Vertex> = self.neighbours(v).collect();
        neighbours.sort_unstable();
        neighbours
    }

    /// Takes time linear in the lesser degree.
    pub fn common_neighbours(&self, u: Vertex, v: Vertex) -> impl Iterator<Item = Vertex> {
        self.sets[u].intersection(&self.sets[v]).map(|&common| common as Vertex)
    }

    /// Returns whether the edge is new.
    pub fn join(&mut self, u: Vertex, v: Vertex) -> bool {
        self.sets[u].insert(v as u32) && self.sets[v].insert(u as u32)
    }

    /// Removes all the edges of `v`. Returns their other ends, in no particular order.
    pub fn isolate(&mut self, v: Vertex) -> impl Iterator<Item = Vertex> + use<> {
        let neighbours = std::mem::take(&mut self.sets[v]);
        for &u in &neighbours {
            self.sets[u as Vertex].remove(&(v as u32));
        }
        neighbours.into_iter().map(|u| u as Vertex)
    }

    /// How many edges it takes to join all the neighbours of `v` to each other.
    pub fn fill(&self, v: Vertex) -> usize {
        let degree = self.degree(v);
        let joined: usize = self.neighbours(v).map(|u| self.common_neighbours(v, u).count()).sum();
        (degree * degree.saturating_sub(1) - joined) / 2
    }
}
