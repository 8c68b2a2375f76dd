//! A graph as rows of bits, and the blocks that a set of vertices cuts it into.

use std::cmp::Reverse;

use super::set::{Set, Words};
use crate::model::graph::{Graph, Vertex};
use crate::model::sorted_set;

/// A connected set of vertices, and their neighbours outside it.
#[derive(Clone)]
pub struct Block<W> {
    pub inside: Set<W>,
    pub border: Set<W>,
}

/// Its vertices are renumbered, so that a clique comes first. The root of the decomposition is sought at the
/// first vertices, and some bag holds a whole clique, so no block that meets it is ever needed.
pub struct Matrix<W> {
    /// Each vertex with its neighbours.
    rows: Vec<Set<W>>,
    pub all: Set<W>,
    /// What each vertex is in the graph.
    originals: Vec<Vertex>,
    /// The rows read since this was last taken.
    pub rows_read: usize,
}

/// A greedy clique, and then the other vertices, by falling degree.
fn clique_first(graph: &Graph) -> Vec<Vertex> {
    let mut by_degree: Vec<Vertex> = (0..graph.len()).collect();
    by_degree.sort_by_key(|&v| Reverse(graph.neighbours(v).len()));
    let mut clique = Vec::new();
    let mut others = Vec::new();
    for v in by_degree {
        if clique.iter().all(|&u| graph.are_adjacent(u, v)) { clique.push(v) } else { others.push(v) }
    }
    [clique, others].concat()
}

impl<W: Words> Matrix<W> {
    pub fn of(graph: &Graph) -> Self {
        let n = graph.len();
        let originals = clique_first(graph);
        let mut numbers = vec![0; n];
        for (number, &v) in originals.iter().enumerate() {
            numbers[v] = number;
        }
        let row = |&v: &Vertex| Set::of(n, graph.neighbours(v).chain([v]).map(|u| numbers[u]));
        Self { rows: originals.iter().map(row).collect(), all: Set::of(n, 0..n), originals, rows_read: 0 }
    }

    pub fn len(&self) -> usize {
        self.rows.len()
    }

    pub fn nothing(&self) -> Set<W> {
        Set::of(self.len(), [])
    }

    /// All the graph, as a block with no border.
    pub fn whole(&self) -> Block<W> {
        Block { inside: self.all.clone(), border: self.nothing() }
    }

    /// The vertex and its neighbours.
    pub fn around(&self, v: Vertex) -> &Set<W> {
        &self.rows[v]
    }

    /// Sorted.
    pub fn in_graph(&self, set: &Set<W>) -> Vec<Vertex> {
        sorted_set(set.members().map(|v| self.originals[v]))
    }

    /// Takes out of `region` the component of its first vertex.
    #[inline]
    pub fn take_block(&mut self, region: &mut Set<W>) -> Option<Block<W>> {
        let mut reached = self.rows[region.first()?].clone();
        let mut inside = self.nothing();
        let mut frontier = reached.common(region);
        while !frontier.is_empty() {
            frontier.members().for_each(|v| reached.add_all(&self.rows[v]));
            inside.add_all(&frontier);
            region.remove_all(&frontier);
            frontier = reached.common(region);
        }
        self.rows_read += inside.len();
        reached.remove_all(&inside);
        Some(Block { inside, border: reached })
    }

    /// Adds the components of `region` to `blocks`, by their first vertices.
    pub fn split(&mut self, mut region: Set<W>, blocks: &mut Vec<Block<W>>) {
        while let Some(block) = self.take_block(&mut region) {
            blocks.push(block);
        }
    }

    /// Whether each vertex of `set` is a neighbour of `v`, or shares with it the border of one of `blocks`.
    #[inline]
    pub fn sees_all(&self, v: Vertex, set: &Set<W>, blocks: &[Block<W>]) -> bool {
        let mut seen = self.rows[v].clone();
        for block in blocks.iter().filter(|block| block.border.has(v)) {
            seen.add_all(&block.border);
        }
        set.is_within(&seen)
    }
}
