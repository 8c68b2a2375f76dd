//! The treewidth by its definition, and graphs to try it on.

use crate::model::Names;
use crate::model::graph::Graph;
use crate::testing::*;

/// How many neighbours `v` has when it is the last of `set` to go: those outside that it reaches through the
/// set.
fn degree_after(graph: &Graph, set: usize, v: usize) -> i64 {
    let mut seen = 1usize << v;
    let mut pending = vec![v];
    while let Some(u) = pending.pop() {
        let fresh: Vec<usize> = graph.neighbours(u).filter(|w| seen >> w & 1 == 0).collect();
        seen |= fresh.iter().map(|w| 1 << w).sum::<usize>();
        pending.extend(fresh.into_iter().filter(|w| set >> w & 1 == 1));
    }
    i64::from((seen & !set).count_ones())
}

/// The best order, by dynamic programming over all the sets of vertices that can go first.
pub fn by_all_sets(graph: &Graph) -> i64 {
    let mut best = vec![-1; 1 << graph.len()];
    for set in 1..best.len() {
        let with_last = |v: usize| degree_after(graph, set, v).max(best[set ^ 1 << v]);
        best[set] = (0..graph.len()).filter(|v| set >> v & 1 == 1).map(with_last).min().unwrap();
    }
    best[best.len() - 1]
}

/// With up to 11 vertices, which have 55 pairs. From two to seven pairs in ten are edges.
pub fn graphs_of_any_density() -> impl Strategy<Value = Graph> {
    (0..12usize, 2..8u8, prop::collection::vec(0..10u8, 55)).prop_map(|(n, density, draws)| {
        let pairs = (0..n).flat_map(|v| (0..v).map(move |u| (u, v)));
        let edges = pairs.zip(draws).filter(|&(_, draw)| draw < density).map(|(pair, _)| pair);
        Graph::new(Names::numbered(n), edges)
    })
}
