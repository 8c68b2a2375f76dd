//! Is there an order of elimination in which no vertex has more than k neighbours when it goes? A depth-first
//! search, after Gogate and Dechter. What is left depends only on the set that has gone, so each set is tried
//! once.

mod set;
mod view;

use rustc_hash::FxHashSet;

use self::set::{Set, has, members, only, size};
use crate::engine::Trace;
use crate::model::Result;
use crate::model::graph::{Graph, Vertex};

/// The search takes no larger graph. It suits a blackboard, and beyond that the pieces are much faster.
pub const MOST_VERTICES: usize = 25;
/// A node of the search looks at about every pair of vertices, and so many pairs count as one unit of work.
const PAIRS_IN_A_STEP: usize = 16;

struct Search<'a> {
    graph: &'a Graph,
    k: usize,
    /// A clique can always go last, so these are never tried.
    clique: Set,
    order: Vec<Vertex>,
    /// The neighbours of each vertex, before any has gone and after each in `order`.
    graphs: Vec<Vec<Set>>,
    left: Set,
    tried: FxHashSet<Set>,
    /// Whether a vertex has been put back since the last step.
    has_gone_back: bool,
}

#[derive(Clone, Copy, PartialEq)]
enum Event {
    /// This vertex can go first without loss.
    Safe(Vertex),
    /// So many vertices are each to be tried.
    Branch(usize),
    DeadEnd,
    Found,
    Exhausted,
}

/// The start of an order of width at most `k`: the vertices left after it fit in one bag.
pub fn order_of_width(graph: &Graph, k: usize, trace: &mut Trace) -> Result<Option<Vec<Vertex>>> {
    let adjacent: Vec<Set> = (0..graph.len()).map(|v| graph.neighbours(v).map(only).sum()).collect();
    let mut search = Search {
        graph,
        k,
        clique: large_clique(&adjacent),
        order: Vec::new(),
        graphs: vec![adjacent],
        left: (0..graph.len()).map(only).sum(),
        tried: FxHashSet::default(),
        has_gone_back: false,
    };
    let is_found = search.extend(trace)?;
    trace.conclude(if is_found { Event::Found } else { Event::Exhausted }, &search)?;
    Ok(is_found.then_some(search.order))
}

/// The largest of those that grow greedily from each vertex.
fn large_clique(adjacent: &[Set]) -> Set {
    let grow = |clique: Set, u: Vertex| if clique & !adjacent[u] == 0 { clique | only(u) } else { clique };
    let cliques = (0..adjacent.len()).map(|v| members(adjacent[v]).fold(only(v), grow));
    cliques.max_by_key(|&clique| size(clique)).unwrap_or(0)
}

impl Search<'_> {
    /// Whether the order so far can be completed. If so, it is.
    fn extend(&mut self, trace: &mut Trace) -> Result<bool> {
        if size(self.left) <= self.k + 1 {
            return Ok(true);
        }
        trace.limits().check_count(self.tried.len(), "sets of vertices")?;
        trace.spend(size(self.left).pow(2) / PAIRS_IN_A_STEP)?;
        let choices = self.choices(trace)?;
        self.has_gone_back = false;
        for v in choices {
            if self.tried.insert(self.left & !only(v)) {
                self.remove(v);
                if self.extend(trace)? {
                    return Ok(true);
                }
                self.put_back(v);
            }
        }
        Ok(false)
    }

    /// The vertices worth trying next, the best first.
    fn choices(&self, trace: &mut Trace) -> Result<Vec<Vertex>> {
        let mut choices: Vec<Vertex> = members(self.left).filter(|&v| self.degree(v) <= self.k).collect();
        if let Some(&safe) = choices.iter().find(|&&v| self.is_almost_simplicial(v)) {
            trace.step(Event::Safe(safe), self)?;
            return Ok(vec![safe]);
        }
        if self.is_hopeless() {
            choices.clear();
        }
        choices.retain(|&v| !has(self.clique, v));
        choices.sort_by_key(|&v| self.degree(v));
        trace.step(if choices.is_empty() { Event::DeadEnd } else { Event::Branch(choices.len()) }, self)?;
        Ok(choices)
    }

    fn remove(&mut self, v: Vertex) {
        let mut next = self.adjacent().to_vec();
        let neighbours = next[v];
        for u in members(neighbours) {
            next[u] = (next[u] | neighbours) & !(only(u) | only(v));
        }
        self.graphs.push(next);
        self.order.push(v);
        self.left &= !only(v);
    }

    fn put_back(&mut self, v: Vertex) {
        self.left |= only(v);
        self.order.pop();
        self.graphs.pop();
        self.has_gone_back = true;
    }

    fn adjacent(&self) -> &[Set] {
        &self.graphs[self.order.len()]
    }

    fn degree(&self, v: Vertex) -> usize {
        size(self.adjacent()[v])
    }

    /// Whether its neighbours, but for one at most, are all joined: removing it then only contracts an edge.
    fn is_almost_simplicial(&self, v: Vertex) -> bool {
        let adjacent = self.adjacent();
        let strangers = |u: Vertex, among: Set| among & !adjacent[u] & !only(u);
        let is_clique = |set: Set| members(set).all(|u| strangers(u, set) == 0);
        let Some(u) = members(adjacent[v]).find(|&u| strangers(u, adjacent[v]) != 0) else { return true };
        let others = strangers(u, adjacent[v]);
        is_clique(adjacent[v] & !only(u)) || (size(others) == 1 && is_clique(adjacent[v] & !others))
    }

    /// Whether contracting edges leads to a graph in which every vertex has more than k neighbours.
    fn is_hopeless(&self) -> bool {
        let mut adjacent = self.adjacent().to_vec();
        let mut left = self.left;
        while size(left) > self.k + 1
            && let Some(v) = members(left).min_by_key(|&v| size(adjacent[v]))
        {
            let neighbours = adjacent[v];
            if size(neighbours) > self.k {
                return true;
            }
            left &= !only(v);
            let Some(host) = members(neighbours).min_by_key(|&u| size(adjacent[u] & neighbours)) else {
                continue;
            };
            for u in members(neighbours) {
                adjacent[u] = (adjacent[u] | only(host)) & left;
            }
            adjacent[host] = (adjacent[host] | neighbours) & !only(host);
        }
        false
    }
}
