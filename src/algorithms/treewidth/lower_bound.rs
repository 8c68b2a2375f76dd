//! A lower bound on treewidth. It is at least the least degree, and contracting an edge never raises it. So
//! a vertex of least degree is contracted into its neighbour of least degree, again and again.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::adjacency::Adjacency;
use crate::engine::Trace;
use crate::model::Result;
use crate::model::graph::Graph;

/// The greatest least degree that the contractions meet.
pub fn minor_min_width(graph: &Graph, trace: &mut Trace) -> Result<usize> {
    let mut adjacent = Adjacency::of(graph);
    let mut is_gone = vec![false; graph.len()];
    let mut bound = 0;
    let mut heap: BinaryHeap<_> = (0..graph.len()).map(|v| Reverse((adjacent.degree(v), v))).collect();
    let mut neighbours = Vec::new();
    while let Some(Reverse((degree, v))) = heap.pop() {
        // The heap keeps a vertex's older degrees too.
        if is_gone[v] || degree != adjacent.degree(v) {
            continue;
        }
        is_gone[v] = true;
        bound = bound.max(degree);
        let Some(host) = adjacent.neighbours(v).min_by_key(|&u| (adjacent.degree(u), u)) else { continue };
        neighbours.clear();
        neighbours.extend(adjacent.isolate(v));
        for &u in neighbours.iter().filter(|&&u| u != host) {
            adjacent.join(u, host);
        }
        heap.extend(neighbours.iter().map(|&u| Reverse((adjacent.degree(u), u))));
        trace.spend(degree)?;
    }
    Ok(bound)
}
