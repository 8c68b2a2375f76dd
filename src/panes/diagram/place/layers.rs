//! Which way a shape flows: where reading starts, which edges lead forwards, and first layers for its nodes.

use std::collections::VecDeque;

use crate::panes::diagram::Shape;

/// A node, and the layer that it would like.
#[derive(Clone, Copy)]
pub struct Layered {
    pub node: usize,
    pub layer: usize,
}

pub struct Flow<'a> {
    shape: &'a Shape,
    successors: Vec<Vec<usize>>,
    /// From each node to each other, if there is a path.
    distances: Vec<Vec<Option<usize>>>,
    /// The initial nodes, but those that another leads to: a chain is a line even if all of it is initial.
    pub starts: Vec<usize>,
}

/// The nodes that `root` leads to, each with its distance, in the order found.
fn search(root: usize, successors: &[Vec<usize>]) -> Vec<Layered> {
    let mut is_seen = vec![false; successors.len()];
    let mut found = Vec::new();
    let mut queue = VecDeque::from([Layered { node: root, layer: 0 }]);
    while let Some(Layered { node, layer }) = queue.pop_front() {
        if !std::mem::replace(&mut is_seen[node], true) {
            found.push(Layered { node, layer });
            queue.extend(successors[node].iter().map(|&node| Layered { node, layer: layer + 1 }));
        }
    }
    found
}

impl<'a> Flow<'a> {
    pub fn of(shape: &'a Shape) -> Self {
        let count = shape.nodes.len();
        let mut successors = vec![Vec::new(); count];
        for link in &shape.links {
            successors[link.from].push(link.to);
            if shape.undirected {
                successors[link.to].push(link.from);
            }
        }
        let mut distances = vec![vec![None; count]; count];
        for (root, from_root) in distances.iter_mut().enumerate() {
            for Layered { node, layer } in search(root, &successors) {
                from_root[node] = Some(layer);
            }
        }
        let initial = || (0..count).filter(|&node| shape.nodes[node].initial);
        let precedes = |first: usize, second: usize| {
            distances[first][second].is_some() && (first < second || distances[second][first].is_none())
        };
        let starts = initial().filter(|&node| !initial().any(|other| precedes(other, node))).collect();
        Self { shape, successors, distances, starts }
    }

    /// A search starts from each that is still unvisited. Without directions, a chain is entered at an end.
    fn roots(&self) -> Vec<usize> {
        let mut others = Vec::from_iter(0..self.successors.len());
        if self.shape.undirected {
            others.sort_by_key(|&node| std::cmp::Reverse(self.distances[node].iter().max().copied()));
        }
        self.starts.iter().copied().chain(others).collect()
    }

    /// Whether an edge should point to the right: it is on no cycle, or on a shortest path from a start.
    pub fn leads_forwards(&self, from: usize, to: usize) -> bool {
        let depth = |node: usize| {
            let from_starts = self.starts.iter().filter_map(|&start| self.distances[start][node]);
            from_starts.min().or(self.distances[0][node])
        };
        !self.shape.undirected && (self.distances[to][from].is_none() || depth(from) < depth(to))
    }

    /// Breadth-first layers, in the order found. They keep a DFA narrow.
    pub fn by_shortest_paths(&self) -> Vec<Layered> {
        let mut layers: Vec<Option<usize>> = vec![None; self.successors.len()];
        let mut order = Vec::new();
        for root in self.roots() {
            let first_target = self.successors[root].iter().filter_map(|&next| layers[next]).min();
            let first_layer =
                first_target.filter(|_| !self.starts.contains(&root)).unwrap_or(0).saturating_sub(1);
            for Layered { node, layer } in search(root, &self.successors) {
                if layers[node].is_none() {
                    layers[node] = Some(first_layer + layer);
                    order.push(Layered { node, layer: first_layer + layer });
                }
            }
        }
        order
    }

    fn visit(&self, node: usize, is_seen: &mut [bool], finished: &mut Vec<usize>) {
        if !std::mem::replace(&mut is_seen[node], true) {
            for &next in &self.successors[node] {
                self.visit(next, is_seen, finished);
            }
            finished.push(node);
        }
    }

    /// Layers in which only the edges that close a cycle go back. They suit an expression's automaton.
    pub fn by_longest_paths(&self) -> Vec<Layered> {
        let mut is_seen = vec![false; self.successors.len()];
        let mut finished = Vec::new();
        for root in self.roots() {
            self.visit(root, &mut is_seen, &mut finished);
        }
        let mut layers = vec![0; finished.len()];
        for (index, &node) in finished.iter().enumerate().rev() {
            for &next in &self.successors[node] {
                if finished[..index].contains(&next) && !self.starts.contains(&next) {
                    layers[next] = layers[next].max(layers[node] + 1);
                }
            }
        }
        finished.into_iter().rev().map(|node| Layered { node, layer: layers[node] }).collect()
    }
}
