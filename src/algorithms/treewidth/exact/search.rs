//! Is there an order of elimination in which no vertex has more than k neighbours when it goes? A depth-first
//! search, after Gogate and Dechter. What is left depends only on the set that has gone, so each set is tried once.

use rustc_hash::FxHashSet;

use crate::algorithms::treewidth::view::GraphPicture;
use crate::legacy::old_prelude::*;
use crate::model::graph::{Graph, Vertex};

type Set = u128;
pub const MOST_VERTICES: usize = Set::BITS as usize;

fn members(mut set: Set) -> impl Iterator<Item = Vertex> {
    std::iter::from_fn(move || {
        let first = (set != 0).then(|| set.trailing_zeros() as Vertex)?;
        set &= set - 1;
        Some(first)
    })
}

fn size(set: Set) -> usize {
    set.count_ones() as usize
}

pub struct Search<'a> {
    graph: &'a Graph,
    k: usize,
    /// A clique can always go last, so these are never tried.
    clique: Set,
    order: Vec<Vertex>,
    /// The neighbours of each vertex, before any has gone and after each in `order`.
    graphs: Vec<Vec<Set>>,
    left: Set,
    tried: FxHashSet<Set>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Event {
    /// This vertex can go first without loss.
    Safe(Vertex),
    /// So many vertices are each to be tried.
    Branch(usize),
    DeadEnd,
    Done(bool),
}

impl<'a> Search<'a> {
    /// The start of such an order: the vertices left after it fit in one bag.
    pub fn run(graph: &'a Graph, k: usize, trace: &mut Trace) -> Result<Option<Vec<Vertex>>> {
        let adjacent: Vec<Set> =
            (0..graph.len()).map(|v| graph.neighbours(v).map(|u| 1 << u).sum()).collect();
        let greedy = |v: Vertex| {
            members(adjacent[v]).fold(1 << v, |clique: Set, u| {
                if clique & !adjacent[u] == 0 { clique | 1 << u } else { clique }
            })
        };
        let clique = (0..graph.len()).map(greedy).max_by_key(|&clique| size(clique)).unwrap_or(0);
        let mut search = Self {
            graph,
            k,
            clique,
            order: Vec::new(),
            graphs: vec![adjacent],
            left: (0..graph.len()).map(|v| 1 << v).sum(),
            tried: FxHashSet::default(),
        };
        let is_found = search.extend(trace)?;
        trace.conclude(Event::Done(is_found), &search)?;
        Ok(is_found.then_some(search.order))
    }

    fn adjacent(&self) -> &[Set] {
        &self.graphs[self.order.len()]
    }

    /// Whether its neighbours, but for one at most, are all joined: removing it then only contracts an edge.
    fn is_almost_simplicial(&self, v: Vertex) -> bool {
        let adjacent = self.adjacent();
        let strangers = |u: Vertex, among: Set| among & !adjacent[u] & !(1 << u);
        let is_clique = |set: Set| members(set).all(|u| strangers(u, set) == 0);
        let Some(u) = members(adjacent[v]).find(|&u| strangers(u, adjacent[v]) != 0) else { return true };
        let others = strangers(u, adjacent[v]);
        is_clique(adjacent[v] & !(1 << u)) || (size(others) == 1 && is_clique(adjacent[v] & !others))
    }

    /// Whether contracting edges leads to a graph in which every vertex has more than k neighbours.
    fn is_hopeless(&self) -> bool {
        let (mut adjacent, mut left) = (self.adjacent().to_vec(), self.left);
        while size(left) > self.k + 1
            && let Some(v) = members(left).min_by_key(|&v| size(adjacent[v]))
        {
            let neighbours = adjacent[v];
            if size(neighbours) > self.k {
                return true;
            }
            left &= !(1 << v);
            let Some(host) = members(neighbours).min_by_key(|&u| size(adjacent[u] & neighbours)) else {
                continue;
            };
            members(neighbours).for_each(|u| adjacent[u] = (adjacent[u] | 1 << host) & left);
            adjacent[host] = (adjacent[host] | neighbours) & !(1 << host);
        }
        false
    }

    fn extend(&mut self, trace: &mut Trace) -> Result<bool> {
        if size(self.left) <= self.k + 1 {
            return Ok(true);
        }
        trace.limits().check_count(self.tried.len(), "sets of vertices")?;
        trace.spend(size(self.left).pow(2) / 16)?;
        let mut choices: Vec<Vertex> =
            members(self.left).filter(|&v| size(self.adjacent()[v]) <= self.k).collect();
        let event = match choices.iter().copied().find(|&v| self.is_almost_simplicial(v)) {
            Some(safe) => {
                choices = vec![safe];
                Event::Safe(safe)
            }
            None => {
                let is_hopeless = self.is_hopeless();
                choices.retain(|&v| !is_hopeless && self.clique >> v & 1 == 0);
                choices.sort_by_key(|&v| size(self.adjacent()[v]));
                if choices.is_empty() { Event::DeadEnd } else { Event::Branch(choices.len()) }
            }
        };
        trace.step(event, self)?;
        for v in choices {
            if !self.tried.insert(self.left & !(1 << v)) {
                continue;
            }
            let (mut next, neighbours) = (self.adjacent().to_vec(), self.adjacent()[v]);
            members(neighbours).for_each(|u| next[u] = (next[u] | neighbours) & !(1 << u | 1 << v));
            self.graphs.push(next);
            self.order.push(v);
            self.left &= !(1 << v);
            if self.extend(trace)? {
                return Ok(true);
            }
            self.left |= 1 << v;
            self.order.pop();
            self.graphs.pop();
        }
        Ok(false)
    }
}

impl Show for Search<'_> {
    type Event = Event;

    fn code(&self) -> &'static [&'static str] {
        &[
            "remove a vertex that is safe to,",
            "or try each with at most k neighbours;",
            "go back if a minor needs more than k",
            "succeed when k+1 vertices are left",
        ]
    }

    fn tell(&self, event: Event) -> (usize, String) {
        let (k, gone) = (self.k, prose::set(self.order.iter().map(|&v| self.graph.name(v))));
        let state =
            if self.order.is_empty() { "In the whole graph".into() } else { format!("With {gone} gone") };
        match event {
            Event::Safe(v) => (
                1,
                format!(
                    "{state}, all but at most one of the neighbours of {} are joined. Removing it first can \
                     do no harm.",
                    self.graph.name(v)
                ),
            ),
            Event::Branch(count) => (
                2,
                format!(
                    "{state}, {count} of the vertices worth trying {} at most {}. Each is tried in turn.",
                    agree(count, "has", "have"),
                    counted(k, "neighbour")
                ),
            ),
            Event::DeadEnd => (
                3,
                format!(
                    "{state}, some vertex must go with more than {}, whatever the order. This is a dead end.",
                    counted(k, "neighbour")
                ),
            ),
            Event::Done(true) => {
                (4, format!("{state}, the rest fits in one bag: there is a decomposition of width {k}."))
            }
            Event::Done(false) => (
                3,
                format!(
                    "Every way ends in a dead end, after {} tried. So no decomposition has width {k}.",
                    counted(self.tried.len() + 1, "set")
                ),
            ),
        }
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        let (graph, adjacent, is_left) = (self.graph, self.adjacent(), |v: Vertex| self.left >> v & 1 == 1);
        let role = |v: Vertex| match (is_left(v), size(adjacent[v]) > self.k) {
            (false, _) => Role::Faint,
            (true, is_high) => Role::Current.when(event == Event::Safe(v)).or(Role::Rejected.when(is_high)),
        };
        let edge = |u: Vertex, v: Vertex| {
            graph.are_adjacent(u, v).then(|| Role::Faint.when(!is_left(u) || !is_left(v)))
        };
        let neighbours = |v: Vertex| prose::set(members(adjacent[v]).map(|u| graph.name(u)));
        let meaning = |v: Vertex| {
            if is_left(v) {
                format!("With the added edges, {} has the neighbours {}.", graph.name(v), neighbours(v))
            } else {
                format!("{} has gone.", graph.name(v))
            }
        };
        GraphPicture {
            graph,
            focus: self.order.last().copied(),
            label: &|v| cell(graph.name(v)).role(role(v)),
            edge: &edge,
        }
        .draw(scene, meaning);
        let rows: Vec<Vertex> = self.order.iter().copied().chain(members(self.left)).collect();
        scene
            .table("Neighbours", (rows.len(), 1), (self.order.len(), 0))
            .rank(Rank::Side)
            .stub(|row| cell(graph.name(rows[row])).role(role(rows[row])))
            .cells(|row, _| {
                if is_left(rows[row]) {
                    cell(neighbours(rows[row])).role(Role::Rejected.when(role(rows[row]) == Role::Rejected))
                } else {
                    faint("gone")
                }
            });
        scene.counter("k", self.k);
        scene.counter("sets", self.tried.len() + 1);
    }
}
