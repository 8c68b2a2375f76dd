//! A diagram's bare graph, and the plain placements from which a search starts.

use std::collections::VecDeque;

use super::ways::Wish;
use crate::model::sorted_set;
use crate::report::figure::geometry::{Point, point};

pub const HALF: f64 = 0.5;
/// A figure with so many columns more than fit the page is shrunk, and still legible.
pub const SPARE_COLUMNS: usize = 3;

/// For each node its column and row, in whole or half steps.
pub type Sites = Vec<Point>;

pub struct Graph {
    /// The nodes that an edge joins, in either direction, the lesser first.
    pub pairs: Vec<[usize; 2]>,
    pub neighbours: Vec<Vec<usize>>,
    /// The node from which a breadth-first search reaches each, and after how many edges.
    pub parents: Vec<Option<usize>>,
    depths: Vec<usize>,
    /// As a depth-first search meets them.
    pub order: Vec<usize>,
    pub start: Option<usize>,
    pub columns: usize,
}

impl Graph {
    /// `columns` is how many fit the page.
    pub fn new(count: usize, wishes: &[Wish], initial: &[usize], columns: usize) -> Self {
        let edges = || wishes.iter().filter(|wish| wish.from != wish.to);
        let pairs = sorted_set(edges().map(|wish| [wish.from.min(wish.to), wish.from.max(wish.to)]));
        let mut neighbours = vec![Vec::new(); count];
        for &[one, other] in &pairs {
            neighbours[one].push(other);
            neighbours[other].push(one);
        }
        let mut successors = vec![Vec::new(); count];
        for wish in edges() {
            successors[wish.from].push(wish.to);
        }
        let mut graph = Self {
            pairs,
            neighbours,
            parents: vec![None; count],
            depths: vec![0; count],
            order: Vec::new(),
            start: initial.first().copied(),
            columns: columns.max(count.isqrt() + 1),
        };
        graph.explore(&successors, initial);
        graph
    }

    fn explore(&mut self, successors: &[Vec<usize>], initial: &[usize]) {
        let mut is_seen = vec![false; successors.len()];
        for root in initial.iter().copied().chain(0..successors.len()) {
            if std::mem::replace(&mut is_seen[root], true) {
                continue;
            }
            let mut waiting = VecDeque::from([root]);
            while let Some(node) = waiting.pop_front() {
                for &next in &successors[node] {
                    if !std::mem::replace(&mut is_seen[next], true) {
                        self.parents[next] = Some(node);
                        self.depths[next] = self.depths[node] + 1;
                        waiting.push_back(next);
                    }
                }
            }
            let mut stack = vec![root];
            while let Some(node) = stack.pop() {
                self.order.push(node);
                stack.extend(successors[node].iter().rev().filter(|&&next| self.parents[next] == Some(node)));
            }
        }
    }

    /// In rows that run to and fro.
    pub fn snake(&self) -> Sites {
        let count = self.order.len();
        let width = count.div_ceil(count.div_ceil(self.columns).max(1));
        let mut sites = vec![Point::default(); count];
        for (rank, &node) in self.order.iter().enumerate() {
            let row = rank / width;
            let column = if row.is_multiple_of(2) { rank % width } else { width - 1 - rank % width };
            sites[node] = point(column as f64, row as f64);
        }
        sites
    }

    /// A column for each depth, as far as there are columns.
    pub fn layers(&self) -> Sites {
        let mut filled = vec![0.0; self.columns + SPARE_COLUMNS];
        let mut sites = vec![Point::default(); self.order.len()];
        for &node in &self.order {
            let column = self.depths[node] % filled.len();
            sites[node] = point(column as f64, filled[column]);
            filled[column] += 1.0;
        }
        sites.iter().map(|site| point(site.x, site.y - HALF * (filled[site.x as usize] - 1.0))).collect()
    }

    /// For each node, whether a breadth-first search reaches it through `root`.
    pub fn branch(&self, root: usize) -> Vec<bool> {
        let mut is_in = vec![false; self.order.len()];
        for &node in &self.order {
            is_in[node] = node == root || self.parents[node].is_some_and(|parent| is_in[parent]);
        }
        is_in
    }
}
