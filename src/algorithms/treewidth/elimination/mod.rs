//! A tree decomposition by elimination: a vertex and its neighbours make a bag, the neighbours are joined to
//! each other, and the vertex goes. The best order gives the treewidth; the heuristics give an upper bound.

#[cfg(test)]
mod tests;
mod view;

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::adjacency::Adjacency;
use super::rooted::Rooted;
use crate::engine::Trace;
use crate::job::{Choice, Entry, Job, Opt, Outcome};
use crate::model::graph::{Decomposition, Graph, Vertex};
use crate::model::{Error, Object, Result, prose, sorted_set};

const HEURISTIC: Opt<Heuristic> = Opt::choice("heuristic", "min-degree or min-fill").or("min-degree");
const ORDER: Opt<String> = Opt::text("order", "The vertices to remove first, as in a,b").or("");

pub const ENTRY: Entry = Entry {
    name: "decompose",
    title: "Elimination",
    summary: "Build a tree decomposition by removing one vertex after another",
    keywords: "décomposition arborescente ordre d'élimination degré minimum heuristique min-degree min-fill",
    options: &[HEURISTIC.spec, ORDER.spec],
    examples: &["hexagon", "house", "grid-3", "forest", "petersen"],
    run,
    ..super::ON_A_GRAPH
};

/// What a vertex in a bag or an added edge takes, roughly.
const ITEM_BYTES: usize = 32;
/// So many edges are looked up in one unit of work.
const LOOKUPS_IN_A_STEP: usize = 8;
/// Of a name in an error, in characters.
const LONGEST_NAME: usize = 40;

/// Which vertex goes next.
#[derive(Clone, Copy, PartialEq)]
pub enum Heuristic {
    /// One with fewest neighbours.
    MinDegree,
    /// One whose removal adds fewest edges.
    MinFill,
}

impl Choice for Heuristic {
    const NAMED: &[(&str, Self)] = &[("min-degree", Self::MinDegree), ("min-fill", Self::MinFill)];
}

fn run(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    let graph = super::graph(job);
    let order = read_order(job, graph, trace)?;
    Ok(Outcome::of(Object::Decomposition(eliminate(graph, job.get(HEURISTIC), &order, trace)?)))
}

/// Commas or blanks part the vertices, unless they are within a vertex's name.
fn read_order(job: &Job, graph: &Graph, trace: &mut Trace) -> Result<Vec<Vertex>> {
    let typed = job.get(ORDER);
    let names = if typed.is_empty() { Vec::new() } else { graph.names.distinct() };
    let find = |name: &str| names.iter().position(|known| known == name);
    let items = if find(typed).is_some() { vec![typed.to_owned()] } else { job.items(ORDER, trace)? };
    let listed = items
        .iter()
        .flat_map(|item| if find(item).is_some() { vec![item.as_str()] } else { item.split(' ').collect() });
    let unknown = |name: &str| {
        let cause = format!("`{}` is no vertex", prose::clipped(name, LONGEST_NAME));
        Error::bad(cause).suggest(name, &names).within("--order")
    };
    listed.filter(|name| !name.is_empty()).map(|name| find(name).ok_or_else(|| unknown(name))).collect()
}

struct Elimination<'a> {
    graph: &'a Graph,
    heuristic: Heuristic,
    adjacent: Adjacency,
    is_gone: Vec<bool>,
    left: usize,
    /// Each vertex's degree or fill; the heap may have older ones too.
    scores: Vec<usize>,
    heap: BinaryHeap<Reverse<Scored>>,
    rooted: Rooted,
    /// For each vertex, the bags that hold it.
    homes: Vec<Vec<u32>>,
    /// The vertex that goes unless another is chosen.
    next: Vertex,
    /// Whether that comes from the given order.
    is_prescribed: bool,
    /// The edges that the last removal added, each with its lesser end first.
    fill: Vec<[Vertex; 2]>,
    /// The size of the largest bag.
    largest: usize,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Scored {
    score: usize,
    vertex: Vertex,
}

#[derive(Clone, Copy, PartialEq)]
enum Event {
    /// An index among the choices.
    Pick(usize),
    Removed(Vertex),
    Done,
}

/// The vertices of `order` go first.
pub fn eliminate(
    graph: &Graph,
    heuristic: Heuristic,
    order: &[Vertex],
    trace: &mut Trace,
) -> Result<Decomposition> {
    let mut state = Elimination::new(graph, heuristic, trace)?;
    let mut order = order.iter().copied();
    let mut items_held = 0;
    while state.left > 0 {
        let prescribed = order.find(|&v| !state.is_gone[v]);
        state.is_prescribed = prescribed.is_some();
        state.next = prescribed.unwrap_or_else(|| state.best());
        state.fill.clear();
        trace.round();
        let v = state.choice(trace.choose(state.left, Event::Pick, &state)?);
        state.remove(v, trace)?;
        items_held += state.fill.len() + state.rooted.bags[state.newest_bag()].len();
        trace.limits().check_bytes(ITEM_BYTES * items_held, "the bags")?;
        trace.step(Event::Removed(v), &state)?;
    }
    if graph.len() == 0 {
        state.rooted.add(Vec::new());
    }
    trace.round();
    trace.conclude(Event::Done, &state)?;
    Ok(state.rooted.finish(graph.names.clone()))
}

impl<'a> Elimination<'a> {
    fn new(graph: &'a Graph, heuristic: Heuristic, trace: &mut Trace) -> Result<Self> {
        let n = graph.len();
        let mut state = Self {
            graph,
            heuristic,
            adjacent: Adjacency::of(graph),
            is_gone: vec![false; n],
            left: n,
            scores: vec![0; n],
            heap: BinaryHeap::new(),
            rooted: Rooted::default(),
            homes: vec![Vec::new(); n],
            next: 0,
            is_prescribed: false,
            fill: Vec::new(),
            largest: 0,
        };
        for v in 0..n {
            state.score(v, trace)?;
        }
        Ok(state)
    }

    fn remove(&mut self, v: Vertex, trace: &mut Trace) -> Result<()> {
        let neighbours = self.adjacent.sorted_neighbours(v);
        let mut members = [&neighbours[..], &[v]].concat();
        members.sort_unstable();
        self.largest = self.largest.max(members.len());
        if members.len() == self.left {
            self.add_last_bag(members);
            return Ok(());
        }
        self.add_bag(members, v);
        self.is_gone[v] = true;
        self.left -= 1;
        trace.spend(neighbours.len() * neighbours.len() / LOOKUPS_IN_A_STEP)?;
        let mut touched = neighbours.clone();
        for (index, &u) in neighbours.iter().enumerate() {
            for &w in &neighbours[..index] {
                if self.adjacent.join(u, w) {
                    self.fill.push([w, u]);
                    self.count_edge([w, u], &mut touched, trace)?;
                }
            }
        }
        for &u in &neighbours {
            self.scores[u] = match self.heuristic {
                Heuristic::MinDegree => self.adjacent.degree(u) - 1,
                // It loses the pairs of `v` and a neighbour outside the bag.
                Heuristic::MinFill => self.scores[u] - (self.adjacent.degree(u) - neighbours.len()),
            };
        }
        _ = self.adjacent.isolate(v);
        for vertex in sorted_set(touched) {
            self.heap.push(Reverse(Scored { score: self.scores[vertex], vertex }));
        }
        Ok(())
    }

    /// Adds the bag of `v`. A bag hangs under that of the first of its other vertices to go.
    fn add_bag(&mut self, members: Vec<Vertex>, v: Vertex) {
        let bag = self.rooted.add(members);
        for &home in &self.homes[v] {
            if self.rooted.parents[home as usize].is_none() {
                self.rooted.attach(home as usize, bag);
            }
        }
        for &u in self.rooted.bags[bag].iter().filter(|&&u| u != v) {
            self.homes[u].push(bag as u32);
        }
    }

    /// A bag that holds all that is left ends the tree.
    fn add_last_bag(&mut self, members: Vec<Vertex>) {
        for &v in &members {
            self.is_gone[v] = true;
        }
        self.left = 0;
        let roots: Vec<usize> = self.rooted.roots().collect();
        let bag = self.rooted.add(members);
        for root in roots {
            self.rooted.attach(root, bag);
        }
    }

    fn newest_bag(&self) -> usize {
        self.rooted.len() - 1
    }

    /// A new edge takes one from the fill of each vertex next to both its ends. Each end gains the pairs of
    /// the other end and a neighbour that they do not share.
    fn count_edge(&mut self, ends: [Vertex; 2], touched: &mut Vec<Vertex>, trace: &mut Trace) -> Result<()> {
        if self.heuristic == Heuristic::MinDegree {
            return Ok(());
        }
        let mut shared = 0;
        for v in self.adjacent.common_neighbours(ends[0], ends[1]) {
            self.scores[v] -= 1;
            touched.push(v);
            shared += 1;
        }
        for end in ends {
            self.scores[end] += self.adjacent.degree(end) - 1 - shared;
        }
        trace.spend(self.adjacent.degree(ends[0]).min(self.adjacent.degree(ends[1])) / LOOKUPS_IN_A_STEP)
    }

    fn score(&mut self, vertex: Vertex, trace: &mut Trace) -> Result<()> {
        let degree = self.adjacent.degree(vertex);
        let score = match self.heuristic {
            Heuristic::MinDegree => degree,
            Heuristic::MinFill => {
                let lookups = self.adjacent.neighbours(vertex).map(|u| self.adjacent.degree(u).min(degree));
                trace.spend(lookups.sum::<usize>() / LOOKUPS_IN_A_STEP)?;
                self.adjacent.fill(vertex)
            }
        };
        self.scores[vertex] = score;
        self.heap.push(Reverse(Scored { score, vertex }));
        Ok(())
    }

    fn best(&mut self) -> Vertex {
        while let Some(&Reverse(Scored { score, vertex })) = self.heap.peek() {
            if !self.is_gone[vertex] && self.scores[vertex] == score {
                return vertex;
            }
            self.heap.pop();
        }
        unreachable!("each vertex that is left has its score in the heap")
    }

    /// The default first, and then the others in order.
    fn choice(&self, index: usize) -> Vertex {
        let others = (0..self.graph.len()).filter(|&v| !self.is_gone[v] && v != self.next);
        [self.next].into_iter().chain(others).nth(index).unwrap_or(self.next)
    }
}
