//! A greedy decomposition of a piece. It bounds the piece's width, and what two neighbouring bags share is a
//! separator worth trying.

use std::ops::Range;

use fastrand::Rng;
use rustc_hash::FxHashMap;

use crate::algorithms::treewidth::elimination::{Heuristic, eliminate};
use crate::engine::Trace;
use crate::model::graph::{Decomposition, Graph, Vertex};
use crate::model::{Result, sorted_set};

/// The first is by least degree. The others are by least fill, and break ties each in its own way.
pub fn greedy(graph: &Graph, attempt: usize, trace: &mut Trace) -> Result<Decomposition> {
    if attempt == 0 {
        return trace.quietly(|trace| eliminate(graph, Heuristic::MinDegree, &[], trace));
    }
    let mut random = Rng::with_seed(attempt as u64);
    let mut originals: Vec<Vertex> = (0..graph.len()).collect();
    originals.sort_by_cached_key(|_| random.u32(..));
    let mut numbers = vec![0; graph.len()];
    for (number, &v) in originals.iter().enumerate() {
        numbers[v] = number;
    }
    let shuffled = Graph::new(graph.names.clone(), graph.edges().map(|(u, v)| (numbers[u], numbers[v])));
    let mut found = trace.quietly(|trace| eliminate(&shuffled, Heuristic::MinFill, &[], trace))?;
    for bag in &mut found.bags {
        *bag = sorted_set(bag.iter().map(|&v| originals[v]));
    }
    Ok(found)
}

/// A separator, with the branches of the tree that hang from it.
pub struct Candidate {
    /// Sorted.
    pub separator: Vec<Vertex>,
    /// The bags of each, in order.
    pub branches: Vec<Range<usize>>,
}

impl Candidate {
    pub fn hangs(&self, bag: usize) -> bool {
        let index = self.branches.partition_point(|branch| branch.end <= bag);
        self.branches.get(index).is_some_and(|branch| branch.contains(&bag))
    }
}

pub struct Guide<'a> {
    bags: &'a [Vec<Vertex>],
    /// For each vertex, the highest bag that holds it.
    pub tops: Vec<usize>,
    /// From the leaves up.
    pub candidates: Vec<Candidate>,
}

impl<'a> Guide<'a> {
    /// The decomposition is one by elimination. Its bags are numbered from the root down, so each branch is
    /// a range of them.
    pub fn of(decomposition: &'a Decomposition) -> Self {
        let bags = &decomposition.bags;
        let mut tops = vec![0; decomposition.names.len()];
        for (index, bag) in bags.iter().enumerate().rev() {
            for &v in bag {
                tops[v] = index;
            }
        }
        let mut ends: Vec<usize> = (1..=bags.len()).collect();
        let mut children = vec![0; bags.len()];
        for &(parent, child) in decomposition.tree.iter().rev() {
            ends[parent] = ends[parent].max(ends[child]);
            children[parent] += 1;
        }
        let mut candidates: Vec<Candidate> = Vec::new();
        let mut numbers = FxHashMap::default();
        for &(parent, child) in &decomposition.tree {
            let separator: Vec<Vertex> = bags[child].iter().copied().filter(|&v| tops[v] < child).collect();
            // The parent's own separator is smaller, and cuts the same.
            if separator.len() == bags[parent].len() && children[parent] == 1 {
                continue;
            }
            let number = *numbers.entry(separator.clone()).or_insert(candidates.len());
            if number == candidates.len() {
                candidates.push(Candidate { separator, branches: Vec::new() });
            }
            candidates[number].branches.push(child..ends[child]);
        }
        candidates.reverse();
        Self { bags, tops, candidates }
    }

    /// Those that are in no other bag.
    pub fn vertices_in(&self, branch: Range<usize>) -> impl Iterator<Item = Vertex> {
        branch.flat_map(move |bag| self.bags[bag].iter().copied().filter(move |&v| self.tops[v] == bag))
    }
}
