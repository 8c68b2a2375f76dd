//! Undirected graphs, some of whose vertices may have a colour, and their tree decompositions (Amarilli §9).

use std::sync::Arc;

use super::{Names, prose, sorted_set};

/// Vertices are numbered from 0.
pub type Vertex = usize;

pub const COLORS: [&str; 3] = ["R", "G", "B"];

/// Cloning shares the edges.
#[derive(Clone, Debug)]
pub struct Graph {
    pub names: Names,
    offsets: Arc<[u32]>,
    /// Each vertex's neighbours, sorted, without itself.
    neighbours: Arc<[u32]>,
    /// Sorted.
    pub loops: Vec<Vertex>,
    /// Each an index into [`COLORS`].
    pub colors: Vec<Option<u8>>,
}

impl Graph {
    /// The edges may repeat.
    pub fn new(names: Names, edges: impl IntoIterator<Item = (Vertex, Vertex)>) -> Self {
        let mut arcs =
            sorted_set(edges.into_iter().flat_map(|(u, v)| [(u as u32, v as u32), (v as u32, u as u32)]));
        let loops = arcs.extract_if(.., |(u, v)| u == v).map(|(v, _)| v as Vertex).collect();
        let mut offsets = vec![0u32; names.len() + 1];
        for &(u, _) in &arcs {
            offsets[u as usize + 1] += 1;
        }
        for v in 0..names.len() {
            offsets[v + 1] += offsets[v];
        }
        Self {
            colors: vec![None; names.len()],
            names,
            offsets: offsets.into(),
            neighbours: arcs.iter().map(|&(_, v)| v).collect(),
            loops,
        }
    }

    pub fn len(&self) -> usize {
        self.names.len()
    }

    pub fn name(&self, v: Vertex) -> String {
        self.names.get(v)
    }

    fn row(&self, v: Vertex) -> &[u32] {
        &self.neighbours[self.offsets[v] as usize..self.offsets[v + 1] as usize]
    }

    pub fn neighbours(&self, v: Vertex) -> impl ExactSizeIterator<Item = Vertex> + use<'_> {
        self.row(v).iter().map(|&u| u as Vertex)
    }

    pub fn are_adjacent(&self, u: Vertex, v: Vertex) -> bool {
        self.row(u).binary_search(&(v as u32)).is_ok()
    }

    /// Each once, and the loops last.
    pub fn edges(&self) -> impl Iterator<Item = (Vertex, Vertex)> {
        let proper =
            (0..self.len()).flat_map(|u| self.neighbours(u).filter(move |&v| u < v).map(move |v| (u, v)));
        proper.chain(self.loops.iter().map(|&v| (v, v)))
    }

    pub fn edge_count(&self) -> usize {
        self.neighbours.len() / 2 + self.loops.len()
    }
}

/// As given: it need not be a tree, nor fit any graph.
#[derive(Clone, Debug)]
pub struct Decomposition {
    /// Of the vertices.
    pub names: Names,
    /// Each sorted.
    pub bags: Vec<Vec<Vertex>>,
    pub tree: Vec<(usize, usize)>,
}

impl Decomposition {
    pub fn largest_bag(&self) -> usize {
        self.bags.iter().map(Vec::len).max().unwrap_or(0)
    }

    /// It is −1 where there is no vertex.
    pub fn width(&self) -> i64 {
        self.largest_bag() as i64 - 1
    }
}

/// `{a,b}`.
pub fn show_bag(names: &Names, bag: &[Vertex]) -> String {
    prose::set(bag.iter().map(|&v| names.get(v)))
}
