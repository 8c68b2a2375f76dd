//! Can a separator be made a clique by merging other vertices into its own? The question is NP-hard, so this
//! is a greedy try: each edge that is missing is replaced by a shortest path. It always succeeds if one
//! vertex has all the missing edges, and a component on that side is next to the whole separator.

use fastrand::Rng;
use rustc_hash::FxHashMap;

use crate::algorithms::treewidth::adjacency::Adjacency;
use crate::engine::Trace;
use crate::model::graph::Vertex;
use crate::model::{Result, sorted_set};

/// The first try is greedy, and the others take the edges at random.
const TRIES: u64 = 4;
/// A try that ends with more edges missing is not worth another.
const NEAR_MISS: usize = 3;
/// So many edges are followed in one unit of work.
const EDGES_IN_A_STEP: usize = 8;

/// For each vertex that is used, the vertex of the separator that it is merged into.
pub type Hosts = FxHashMap<Vertex, Vertex>;

/// One side of a separator.
pub struct Side<'a> {
    pub adjacent: &'a Adjacency,
    pub separator: &'a [Vertex],
    /// The pairs of the separator that are not joined.
    pub missing: &'a [[Vertex; 2]],
    /// Of a vertex that is not in the separator.
    pub holds: &'a dyn Fn(Vertex) -> bool,
}

impl Side<'_> {
    pub fn clique_minor(&self, trace: &mut Trace) -> Result<Option<Hosts>> {
        for attempt in 0..TRIES {
            let random = (attempt > 0).then(|| Rng::with_seed(attempt));
            let mut hosts: Hosts = self.separator.iter().map(|&v| (v, v)).collect();
            match self.merge(&mut hosts, random, trace)? {
                0 => return Ok(Some(hosts)),
                1..=NEAR_MISS => {}
                _ => break,
            }
        }
        Ok(None)
    }

    /// Returns how many edges are still missing when it gets stuck, or has done.
    fn merge(&self, hosts: &mut Hosts, mut random: Option<Rng>, trace: &mut Trace) -> Result<usize> {
        let mut missing = self.missing.to_vec();
        while !missing.is_empty() {
            let ends = missing.as_flattened();
            let host = match &mut random {
                Some(random) => ends[random.u32(..ends.len() as u32) as usize],
                None => commonest(ends),
            };
            let pairs = missing.iter().filter(|pair| pair.contains(&host));
            let strangers = sorted_set(pairs.flatten().copied().filter(|&v| v != host));
            let Some(met) = self.reach_out(host, &strangers, hosts, trace)? else { break };
            missing.retain(|pair| !(pair.contains(&host) && pair.iter().any(|v| met.contains(v))));
        }
        Ok(missing.len())
    }

    /// Merges into `host` a shortest path of free vertices that ends next to some of the `strangers`, or to
    /// what has been merged into them. Returns those.
    fn reach_out(
        &self,
        host: Vertex,
        strangers: &[Vertex],
        hosts: &mut Hosts,
        trace: &mut Trace,
    ) -> Result<Option<Vec<Vertex>>> {
        let mut came_from = FxHashMap::default();
        let mut layer = sorted_set(hosts.iter().filter(|&(_, &other)| other == host).map(|(&v, _)| v));
        while !layer.is_empty() {
            let mut next = Vec::new();
            for &v in &layer {
                trace.spend(1 + self.adjacent.degree(v) / EDGES_IN_A_STEP)?;
                for u in self.adjacent.neighbours(v) {
                    if (self.holds)(u) && !hosts.contains_key(&u) && !came_from.contains_key(&u) {
                        came_from.insert(u, v);
                        next.push(u);
                    }
                }
            }
            layer = sorted_set(next);
            trace.spend(layer.iter().map(|&v| self.adjacent.degree(v)).sum::<usize>() / EDGES_IN_A_STEP)?;
            let met_by = |v: Vertex| {
                let around = self.adjacent.neighbours(v).filter_map(|u| hosts.get(&u).copied());
                sorted_set(around.filter(|other| strangers.binary_search(other).is_ok()))
            };
            let best = layer.iter().map(|&v| (v, met_by(v))).max_by_key(|(_, met)| met.len());
            if let Some((end, met)) = best.filter(|(_, met)| !met.is_empty()) {
                let path = std::iter::successors(Some(end), |v| came_from.get(v).copied());
                hosts.extend(path.map(|v| (v, host)));
                return Ok(Some(met));
            }
        }
        Ok(None)
    }
}

/// Of a list that is not empty.
fn commonest(vertices: &[Vertex]) -> Vertex {
    let mut sorted = vertices.to_vec();
    sorted.sort_unstable();
    sorted.chunk_by(|u, v| u == v).max_by_key(|run| run.len()).map_or(0, |run| run[0])
}
