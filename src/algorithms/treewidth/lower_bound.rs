//! A lower bound on treewidth. It is at least the least degree, and contracting an edge never raises it. So
//! a vertex of least degree is contracted into its neighbour of least degree, again and again.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::elimination::adjacency;
use crate::legacy::old_prelude::*;
use crate::model::graph::Graph;

pub fn minor_min_width(graph: &Graph, trace: &mut Trace) -> Result<usize> {
    let (mut adjacent, mut is_gone, mut bound) = (adjacency(graph), vec![false; graph.len()], 0);
    let mut heap: BinaryHeap<_> = (0..graph.len()).map(|v| Reverse((adjacent[v].len(), v))).collect();
    while let Some(Reverse((degree, v))) = heap.pop() {
        if degree != adjacent[v].len() || std::mem::replace(&mut is_gone[v], true) {
            continue;
        }
        bound = bound.max(degree);
        let neighbours = std::mem::take(&mut adjacent[v]);
        let Some(host) = neighbours.iter().copied().min_by_key(|&u| (adjacent[u as usize].len(), u)) else {
            continue;
        };
        for &u in &neighbours {
            adjacent[u as usize].remove(&(v as u32));
            if u != host {
                adjacent[u as usize].insert(host);
                adjacent[host as usize].insert(u);
            }
        }
        heap.extend(neighbours.iter().map(|&u| Reverse((adjacent[u as usize].len(), u as usize))));
        trace.spend(degree)?;
    }
    Ok(bound)
}
