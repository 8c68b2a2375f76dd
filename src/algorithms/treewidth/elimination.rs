//! A tree decomposition by elimination: a vertex and its neighbours make a bag, the neighbours are joined to
//! each other, and the vertex goes. The best order gives the treewidth; the heuristics give an upper bound.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::FxHashSet;

use super::rooted::Rooted;
use super::view::{self, GraphPicture};
use crate::legacy::old_prelude::*;
use crate::model::graph::{Decomposition, Graph, Vertex, show_bag};

const HEURISTICS: [&str; 2] = ["min-degree", "min-fill"];

pub const ENTRY: Entry = Entry {
    name: "decompose",
    title: "Elimination",
    summary: "Build a tree decomposition by removing one vertex after another",
    keywords: "décomposition arborescente ordre d'élimination degré minimum heuristique min-degree min-fill",
    options: &[
        Opt::text("heuristic", "min-degree or min-fill").or("min-degree"),
        Opt::text("order", "The vertices to remove first, as in a,b").or(""),
    ],
    examples: &["hexagon", "house", "grid-3", "forest", "petersen"],
    run: |job, trace| {
        let (graph, by_fill) = (super::graph(job), job.old_one_of("heuristic", &HEURISTICS)? == 1);
        let (wanted, mut order) = (job.old_text("order")?, Vec::new());
        let names = if wanted.is_empty() { Vec::new() } else { graph.names.distinct() };
        let items = if names.iter().any(|name| name == wanted) {
            vec![wanted.to_owned()]
        } else {
            job.items(old_named("order"), trace)?
        };
        let listed = items.iter().map(String::as_str).flat_map(|name| {
            if names.iter().any(|own| own == name) { vec![name] } else { name.split(' ').collect() }
        });
        for name in listed.filter(|name| !name.is_empty()) {
            let unknown = || {
                Error::bad(format!("`{}` is no vertex", prose::clipped(name, 40)))
                    .suggest(name, &names)
                    .within("--order")
            };
            order.push(names.iter().position(|own| own == name).ok_or_else(unknown)?);
        }
        Ok(Outcome::of(Object::Decomposition(eliminate(graph, by_fill, &order, trace)?)))
    },
    ..super::ON_A_GRAPH
};

/// The graph as vertices go and edges come.
pub type Adjacency = Vec<FxHashSet<u32>>;

pub fn adjacency(graph: &Graph) -> Adjacency {
    (0..graph.len()).map(|v| graph.neighbours(v).map(|u| u as u32).collect()).collect()
}

struct Elimination<'a> {
    graph: &'a Graph,
    by_fill: bool,
    adjacent: Adjacency,
    is_gone: Vec<bool>,
    left: usize,
    /// Each vertex's degree or fill; the heap may have older ones too.
    scores: Vec<usize>,
    heap: BinaryHeap<Reverse<(usize, Vertex)>>,
    rooted: Rooted,
    /// For each vertex, the bags that hold it.
    homes: Vec<Vec<u32>>,
    /// The vertex that goes unless another is chosen, and whether an order prescribes it.
    next: (Vertex, bool),
    /// The edges that the last removal added.
    fill: Vec<(Vertex, Vertex)>,
    largest: usize,
}

#[derive(Clone, Copy, PartialEq)]
enum Event {
    /// An index among the choices.
    Pick(usize),
    Removed(Vertex),
    Done,
}

/// The vertices of `order` go first.
pub fn eliminate(graph: &Graph, by_fill: bool, order: &[Vertex], trace: &mut Trace) -> Result<Decomposition> {
    let (n, mut order) = (graph.len(), order.iter().copied());
    let (heap, rooted, fill) = Default::default();
    let (is_gone, scores, homes) = (vec![false; n], vec![0; n], vec![Vec::new(); n]);
    let mut state = Elimination {
        graph,
        by_fill,
        adjacent: adjacency(graph),
        is_gone,
        left: n,
        scores,
        heap,
        rooted,
        homes,
        next: (0, false),
        fill,
        largest: 0,
    };
    (0..n).try_for_each(|v| state.rescore(v, trace))?;
    let mut held = 0;
    while state.left > 0 {
        state.next = order.find(|&v| !state.is_gone[v]).map_or_else(|| (state.best(), false), |v| (v, true));
        state.fill.clear();
        trace.round();
        let index = trace.choose(state.left, Event::Pick, &state)?;
        let v = state.choice(index);
        state.remove(v, trace)?;
        held += state.fill.len() + state.rooted.bags[state.rooted.len() - 1].len();
        trace.limits().check_bytes(32 * held, "the bags")?;
        trace.step(Event::Removed(v), &state)?;
    }
    if n == 0 {
        state.rooted.add(Vec::new());
    }
    trace.round();
    trace.conclude(Event::Done, &state)?;
    Ok(state.rooted.finish(graph.names.clone()))
}

impl Elimination<'_> {
    fn neighbours(&self, v: Vertex) -> Vec<Vertex> {
        let mut all: Vec<Vertex> = self.adjacent[v].iter().map(|&u| u as Vertex).collect();
        all.sort_unstable();
        all
    }

    /// How many edges its removal would add.
    fn fill_of(&self, v: Vertex) -> usize {
        let own = &self.adjacent[v];
        let joined: usize = own.iter().map(|&u| own.intersection(&self.adjacent[u as usize]).count()).sum();
        (own.len() * own.len().saturating_sub(1) - joined) / 2
    }

    fn rescore(&mut self, v: Vertex, trace: &mut Trace) -> Result<()> {
        if self.by_fill {
            trace.spend(
                self.adjacent[v]
                    .iter()
                    .map(|&u| self.adjacent[u as usize].len().min(self.adjacent[v].len()))
                    .sum(),
            )?;
        }
        self.scores[v] = if self.by_fill { self.fill_of(v) } else { self.adjacent[v].len() };
        self.heap.push(Reverse((self.scores[v], v)));
        Ok(())
    }

    fn best(&mut self) -> Vertex {
        while self.heap.peek().is_some_and(|&Reverse((score, v))| self.is_gone[v] || self.scores[v] != score)
        {
            self.heap.pop();
        }
        self.heap.peek().map_or(0, |entry| entry.0.1)
    }

    /// The default first, and then the others in order.
    fn choice(&self, index: usize) -> Vertex {
        let others = || (0..self.graph.len()).filter(|&v| !self.is_gone[v] && v != self.next.0);
        index.checked_sub(1).and_then(|index| others().nth(index)).unwrap_or(self.next.0)
    }

    fn remove(&mut self, v: Vertex, trace: &mut Trace) -> Result<()> {
        let neighbours = self.neighbours(v);
        let mut members = [&neighbours[..], &[v]].concat();
        members.sort_unstable();
        let (bag, is_last) = (self.rooted.add(members), neighbours.len() + 1 == self.left);
        self.largest = self.largest.max(neighbours.len() + 1);
        // A bag hangs under that of the first of its other vertices to go. One that holds all the rest ends the tree.
        let orphans: Vec<usize> = if is_last {
            self.rooted.roots().filter(|&root| root != bag).collect()
        } else {
            self.homes[v].iter().map(|&home| home as usize).collect()
        };
        for orphan in
            orphans.into_iter().filter(|&orphan| self.rooted.parents[orphan].is_none()).collect::<Vec<_>>()
        {
            self.rooted.attach(orphan, bag);
        }
        (self.is_gone[v], self.left) = (true, if is_last { 0 } else { self.left - 1 });
        if is_last {
            neighbours.iter().for_each(|&u| self.is_gone[u] = true);
            return Ok(());
        }
        trace.spend(neighbours.len() * neighbours.len() / 2)?;
        self.adjacent[v] = FxHashSet::default();
        for (index, &u) in neighbours.iter().enumerate() {
            self.homes[u].push(bag as u32);
            self.adjacent[u].remove(&(v as u32));
            for &w in &neighbours[..index] {
                if self.adjacent[u].insert(w as u32) && self.adjacent[w].insert(u as u32) {
                    self.fill.push((w, u));
                }
            }
        }
        let mut touched = neighbours;
        for &(u, w) in self.fill.iter().filter(|_| self.by_fill) {
            touched.extend(self.adjacent[u].intersection(&self.adjacent[w]).map(|&common| common as Vertex));
            trace.spend(self.adjacent[u].len().min(self.adjacent[w].len()))?;
        }
        touched.sort_unstable();
        touched.dedup();
        touched.into_iter().try_for_each(|u| self.rescore(u, trace))
    }

    fn figures(&self, v: Vertex) -> String {
        format!(
            "{} and would add {}",
            counted(self.adjacent[v].len(), "neighbour"),
            counted(self.fill_of(v), "edge")
        )
    }
}

impl Show for Elimination<'_> {
    type Event = Event;

    fn code(&self) -> &'static [&'static str] {
        const REMOVE: &str = "    it and its neighbours make a bag; join those to each other";
        const END: &str = "the width is the largest bag's size, less one";
        if self.by_fill {
            &["take a vertex whose removal adds fewest edges", REMOVE, END]
        } else {
            &["take a vertex with fewest neighbours", REMOVE, END]
        }
    }

    fn tell(&self, event: Event) -> (usize, String) {
        let graph = self.graph;
        match event {
            Event::Pick(index) => {
                let reason = match (index, self.next.1, self.by_fill) {
                    (1.., ..) => "It is your choice",
                    (_, true, _) => "It is next in the given order",
                    (_, _, true) => "No vertex would add fewer",
                    _ => "No vertex has fewer neighbours",
                };
                (
                    1,
                    format!(
                        "{} goes next: it has {}. {reason}.",
                        graph.name(self.choice(index)),
                        self.figures(self.choice(index))
                    ),
                )
            }
            Event::Removed(v) => {
                let bag = show_bag(&graph.names, &self.rooted.bags[self.rooted.len() - 1]);
                let effect = match (self.left, self.fill.len()) {
                    (0, _) => "That is all that was left".into(),
                    (_, 0) => "Those are joined already".into(),
                    _ => format!(
                        "A later bag must hold those together, so they are joined: {}",
                        prose::and(self.fill.iter().map(|&(u, w)| format!(
                            "{}–{}",
                            graph.name(u),
                            graph.name(w)
                        )))
                    ),
                };
                (2, format!("{} and its neighbours make the bag {bag}. {effect}.", graph.name(v)))
            }
            Event::Done => (
                3,
                format!(
                    "The decomposition has {} and width {}. So the treewidth is at most {1}.",
                    counted(self.rooted.len(), "bag"),
                    self.largest as i64 - 1
                ),
            ),
        }
    }

    fn option(&self, event: Event) -> String {
        let v = if let Event::Pick(index) = event { self.choice(index) } else { self.next.0 };
        format!("{}: has {}", self.graph.name(v), self.figures(v))
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        let (graph, is_done) = (self.graph, event == Event::Done);
        let newest = self.rooted.len().checked_sub(1).filter(|_| matches!(event, Event::Removed(_)));
        let (current, around) = match event {
            Event::Pick(index) => (Some(self.choice(index)), self.neighbours(self.choice(index))),
            Event::Removed(v) => (Some(v), self.rooted.bags[self.rooted.len() - 1].clone()),
            Event::Done => (None, Vec::new()),
        };
        let is_past = |v: Vertex| self.is_gone[v] && !is_done;
        let label = |v| {
            cell(graph.name(v)).role(
                Role::Current
                    .when(current == Some(v))
                    .or(Role::Used.when(around.binary_search(&v).is_ok()))
                    .or(Role::Faint.when(is_past(v))),
            )
        };
        // The vertices of a bag have been joined, even if one of them has gone since.
        let is_joined = |u: Vertex, v: Vertex| {
            let bags = self.homes[u].iter().chain(&self.homes[v]).map(|&bag| bag as usize).chain(newest);
            !is_done
                && bags
                    .take(200)
                    .any(|bag| [u, v].iter().all(|end| self.rooted.bags[bag].binary_search(end).is_ok()))
        };
        let edge = |u: Vertex, v: Vertex| match (graph.are_adjacent(u, v), is_joined(u, v)) {
            (false, false) => None,
            _ if self.fill.contains(&(u, v)) => Some(Role::New),
            _ if current.is_some_and(|own| {
                (own == u && around.contains(&v)) || (own == v && around.contains(&u))
            }) =>
            {
                Some(Role::Used)
            }
            _ if is_past(u) || is_past(v) => Some(Role::Faint),
            (is_own, _) => Some(Role::Waiting.when(!is_own)),
        };
        let selected = GraphPicture { graph, focus: current, label: &label, edge: &edge }
            .draw(scene, |v| view::whereabouts(graph, v, &self.rooted));
        view::bags(scene, &graph.names, &self.rooted, self.rooted.len().checked_sub(1), selected, |bag| {
            Role::New.when(newest == Some(bag))
        });
        scene.counter("largest bag", self.largest);
    }
}

#[cfg(test)]
mod tests {
    use crate::algorithms::testing::*;

    #[test]
    fn the_order_decides_the_width() {
        let width =
            |order| json_from("decompose", &["c x\nc y\nc z\nz w"], &[("order", order)])["width"].clone();
        assert_eq!([width(""), width("c")], [1, 3]);
        assert!(
            error_from("decompose", &["example:hexagon"], &[("order", "q")]).contains("`q` is no vertex")
        );
    }

    proptest! {
        #![proptest_config(seeded())]
        #[test]
        fn each_heuristic_gives_a_decomposition(graph in graphs(), heuristic in "min-(degree|fill)") {
            let Some(Object::Decomposition(own)) = outcome_of("decompose", vec![Object::Graph(graph.clone())], &[("heuristic", &heuristic)]).object else { panic!("not a decomposition") };
            prop_assert!(decomposes(&graph, &own));
        }
    }
}
