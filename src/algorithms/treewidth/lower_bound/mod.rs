//! A lower bound on treewidth. It is at least the least degree, and contracting an edge never raises it. So
//! a vertex of least degree is contracted into its neighbour of least degree, again and again.

mod view;

use std::cmp::Reverse;
use std::collections::BinaryHeap;

pub use self::view::Minor;
use super::adjacency::Adjacency;
use super::view::is_small;
use crate::engine::Trace;
use crate::model::Result;
use crate::model::graph::{Graph, Vertex};

/// The greatest least degree that the contractions meet.
#[derive(Default)]
pub struct LowerBound {
    pub degree: usize,
    /// The minor that has it, if the graph is small enough to draw.
    pub minor: Option<Minor>,
}

/// Each vertex that is left stands for a cluster of the graph's own.
struct Contraction<'a> {
    graph: &'a Graph,
    adjacent: Adjacency,
    is_gone: Vec<bool>,
    left: usize,
    /// What a vertex that has gone was merged into. Any other has itself.
    hosts: Vec<Vertex>,
    /// The members of a cluster make a cycle.
    next_member: Vec<Vertex>,
    /// Those of the clusters that have several members.
    hues: Vec<Option<u32>>,
    hues_given: u32,
    /// The vertex that went last, if it was merged.
    last_merged: Option<Vertex>,
    bound: LowerBound,
}

#[derive(Clone, Copy)]
enum Event {
    Start,
    /// The vertex has the least degree, and is about to go.
    Least {
        vertex: Vertex,
        fate: Fate,
        raises_bound: bool,
    },
}

#[derive(Clone, Copy, PartialEq)]
enum Fate {
    MergedInto(Vertex),
    Dropped,
    /// It stays, since the bound has met the upper one.
    BoundsMeet,
    /// It stays, since so few vertices cannot have a higher degree.
    TooFewLeft,
}

/// It stops at `upper`, which is known to be enough.
pub fn minor_min_width(graph: &Graph, upper: usize, trace: &mut Trace) -> Result<LowerBound> {
    let mut state = Contraction::new(graph);
    let mut heap: BinaryHeap<_> = (0..graph.len()).map(|v| Reverse((state.adjacent.degree(v), v))).collect();
    trace.step(Event::Start, &state)?;
    while let Some(Reverse((degree, vertex))) = heap.pop() {
        // The heap keeps a vertex's older degrees too.
        if state.is_gone[vertex] || degree != state.adjacent.degree(vertex) {
            continue;
        }
        let raises_bound = degree > state.bound.degree;
        if raises_bound {
            state.bound = LowerBound { degree, minor: is_small(graph).then(|| state.minor()) };
        }
        let fate = state.fate(vertex, upper);
        trace.step(Event::Least { vertex, fate, raises_bound }, &state)?;
        match fate {
            Fate::MergedInto(host) => {
                let touched = state.merge(vertex, host);
                heap.extend(touched.into_iter().map(|u| Reverse((state.adjacent.degree(u), u))));
            }
            Fate::Dropped => {}
            Fate::BoundsMeet | Fate::TooFewLeft => break,
        }
        state.is_gone[vertex] = true;
        state.last_merged = (fate != Fate::Dropped).then_some(vertex);
        state.left -= 1;
        trace.spend(degree)?;
    }
    Ok(state.bound)
}

impl<'a> Contraction<'a> {
    fn new(graph: &'a Graph) -> Self {
        let n = graph.len();
        Self {
            graph,
            adjacent: Adjacency::of(graph),
            is_gone: vec![false; n],
            left: n,
            hosts: (0..n).collect(),
            next_member: (0..n).collect(),
            hues: vec![None; n],
            hues_given: 0,
            last_merged: None,
            bound: LowerBound::default(),
        }
    }

    fn fate(&self, v: Vertex, upper: usize) -> Fate {
        if self.bound.degree >= upper {
            Fate::BoundsMeet
        } else if self.left <= self.bound.degree + 2 {
            Fate::TooFewLeft
        } else {
            let host = self.adjacent.neighbours(v).min_by_key(|&u| (self.adjacent.degree(u), u));
            host.map_or(Fate::Dropped, Fate::MergedInto)
        }
    }

    /// Returns the vertices whose degree may have changed.
    fn merge(&mut self, v: Vertex, host: Vertex) -> Vec<Vertex> {
        let neighbours: Vec<Vertex> = self.adjacent.isolate(v).collect();
        for &u in neighbours.iter().filter(|&&u| u != host) {
            self.adjacent.join(u, host);
        }
        self.hosts[v] = host;
        self.next_member.swap(v, host);
        self.hues[host] = self.hues[host].or(self.hues[v]);
        if self.hues[host].is_none() {
            self.hues[host] = Some(self.hues_given);
            self.hues_given += 1;
        }
        neighbours
    }

    /// The vertex that stands for the cluster of `v`, unless that has been dropped.
    fn cluster(&self, mut v: Vertex) -> Option<Vertex> {
        while self.hosts[v] != v {
            v = self.hosts[v];
        }
        (!self.is_gone[v]).then_some(v)
    }

    fn members(&self, cluster: Vertex) -> impl Iterator<Item = Vertex> {
        std::iter::successors(Some(cluster), move |&v| {
            Some(self.next_member[v]).filter(|&next| next != cluster)
        })
    }
}
