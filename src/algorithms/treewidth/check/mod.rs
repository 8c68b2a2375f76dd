//! Checks a tree decomposition against a graph (Amarilli, Definition 9.3), in time linear in both but for
//! looking vertices up in bags. A vertex's bags are connected just if one alone has a parent without it.

mod questions;
#[cfg(test)]
mod tests;
mod view;

use rustc_hash::FxHashMap;
use serde::Serialize;

use super::rooted::Rooted;
use crate::engine::Trace;
use crate::job::{Entry, Job, Outcome, RandomInput};
use crate::model::graph::{Decomposition, Graph, Vertex};
use crate::model::{Error, Kind, Result, prose, sorted_set};

pub const ENTRY: Entry = Entry {
    name: "check-decomposition",
    random_input: RandomInput::SpoiltDecomposition,
    title: "Checking a decomposition",
    summary: "Is this a tree decomposition of this graph?",
    keywords: "décomposition arborescente vérifier conditions sommets arêtes connexité sacs validate",
    inputs: &[Kind::Graph, Kind::Decomposition],
    examples: &["hexagon", "house"],
    run,
    ..super::ON_A_GRAPH
};

/// Of a name in an error, in characters.
const LONGEST_NAME: usize = 40;

#[derive(Serialize)]
struct Findings {
    width: i64,
    /// The first that fails.
    condition: Option<Condition>,
    witness: Option<Witness>,
}

#[derive(Clone, Copy, Serialize)]
#[serde(rename_all = "lowercase")]
enum Condition {
    Tree,
    Vertices,
    Edges,
    Connected,
}

#[derive(Serialize)]
#[serde(untagged)]
enum Witness {
    Vertex(String),
    Edge([String; 2]),
    /// Counted from 1.
    Bags([usize; 2]),
}

fn run(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    let graph = super::graph(job);
    let check = check(graph, super::decomposition(job), trace)?;
    let findings = Findings {
        width: check.width,
        condition: check.fault.map(Fault::condition),
        witness: check.fault.map(|fault| fault.witness(graph)),
    };
    Ok(Outcome::stating(check.tell_verdict(), findings).holds(check.fault.is_none()))
}

/// Why some bags are no decomposition of a graph.
#[derive(Clone, Copy, PartialEq)]
pub enum Fault {
    /// The link between these bags closes a cycle.
    Cycle([usize; 2]),
    /// No path joins these bags.
    Apart([usize; 2]),
    Missing(Vertex),
    Uncovered([Vertex; 2]),
    /// The bags hold the vertex, and are not joined through others that do.
    Torn {
        vertex: Vertex,
        bags: [usize; 2],
    },
}

impl Fault {
    fn condition(self) -> Condition {
        match self {
            Self::Cycle(_) | Self::Apart(_) => Condition::Tree,
            Self::Missing(_) => Condition::Vertices,
            Self::Uncovered(_) => Condition::Edges,
            Self::Torn { .. } => Condition::Connected,
        }
    }

    fn witness(self, graph: &Graph) -> Witness {
        match self {
            Self::Cycle(bags) | Self::Apart(bags) => Witness::Bags(bags.map(|bag| bag + 1)),
            Self::Missing(vertex) | Self::Torn { vertex, .. } => Witness::Vertex(graph.name(vertex)),
            Self::Uncovered(ends) => Witness::Edge(ends.map(|v| graph.name(v))),
        }
    }
}

/// A decomposition held against a graph, and its first fault.
pub struct Check<'a> {
    graph: &'a Graph,
    /// With the graph's numbers for the vertices.
    pub rooted: Rooted,
    width: i64,
    /// For each vertex, the bags that hold it.
    homes: Vec<Vec<usize>>,
    pub fault: Option<Fault>,
}

/// What has been found to be in order.
#[derive(Clone, Copy, PartialEq)]
pub enum Event {
    Tree,
    Vertex(Vertex),
    Edge { ends: [Vertex; 2], bag: usize },
    Connected(Vertex),
    Done,
}

/// A fault is a result. It is an error only if the bags name a vertex that the graph lacks.
pub fn check<'a>(graph: &'a Graph, decomposition: &Decomposition, trace: &mut Trace) -> Result<Check<'a>> {
    let rooted = Rooted::of(&renumbered(decomposition, graph)?);
    let mut homes = vec![Vec::new(); graph.len()];
    for (bag, members) in rooted.bags.iter().enumerate() {
        for &v in members {
            homes[v].push(bag);
        }
    }
    let mut check = Check { graph, rooted, width: decomposition.width(), homes, fault: None };
    check.fault = check.first_fault(trace)?;
    trace.round();
    trace.conclude(Event::Done, &check)?;
    Ok(check)
}

impl Check<'_> {
    /// For a command that needs a decomposition, and has this fault in place of one.
    pub fn error(&self, fault: Fault) -> Error {
        let name = |v: Vertex| prose::clipped(&self.graph.name(v), LONGEST_NAME);
        let cause = match fault {
            Fault::Cycle([x, y]) => format!("the link between bags {} and {} closes a cycle", x + 1, y + 1),
            Fault::Apart([x, y]) => format!("no path joins bags {} and {}", x + 1, y + 1),
            Fault::Missing(v) => format!("the vertex {} is in no bag", name(v)),
            Fault::Uncovered([u, v]) => format!("no bag holds both ends of the edge {}–{}", name(u), name(v)),
            Fault::Torn { vertex, bags: [x, y] } => {
                format!(
                    "{} is in bags {} and {}, but not in every bag between them",
                    name(vertex),
                    x + 1,
                    y + 1
                )
            }
        };
        Error::bad(format!("this is no decomposition of the graph: {cause}"))
    }

    fn first_fault(&self, trace: &mut Trace) -> Result<Option<Fault>> {
        let rooted = &self.rooted;
        if let Some(bags) = rooted.cycle {
            return Ok(Some(Fault::Cycle(bags)));
        }
        if let Some(second_root) = rooted.roots().nth(1) {
            return Ok(Some(Fault::Apart([0, second_root])));
        }
        trace.step(Event::Tree, self)?;
        trace.round();
        for v in 0..self.graph.len() {
            if self.homes[v].is_empty() {
                return Ok(Some(Fault::Missing(v)));
            }
            trace.step(Event::Vertex(v), self)?;
        }
        trace.round();
        for (u, v) in self.graph.edges() {
            let Some(bag) = self.bag_with_both(u, v) else { return Ok(Some(Fault::Uncovered([u, v]))) };
            trace.step(Event::Edge { ends: [u, v], bag }, self)?;
        }
        trace.round();
        for v in 0..self.graph.len() {
            let is_top = |&bag: &usize| rooted.parents[bag].is_none_or(|parent| !rooted.holds(parent, v));
            let mut tops = self.homes[v].iter().copied().filter(is_top);
            if let (Some(x), Some(y)) = (tops.next(), tops.next()) {
                return Ok(Some(Fault::Torn { vertex: v, bags: [x, y] }));
            }
            trace.step(Event::Connected(v), self)?;
        }
        Ok(None)
    }

    /// Searches the bags of whichever is in fewer.
    fn bag_with_both(&self, u: Vertex, v: Vertex) -> Option<usize> {
        if self.homes[v].len() < self.homes[u].len() {
            return self.bag_with_both(v, u);
        }
        self.homes[u].iter().copied().find(|&bag| self.rooted.holds(bag, v))
    }
}

/// With the graph's numbers for the vertices.
fn renumbered(decomposition: &Decomposition, graph: &Graph) -> Result<Decomposition> {
    let vertices = match_vertices(&decomposition.names.distinct(), &graph.names.distinct())?;
    let renumber = |bag: &Vec<Vertex>| sorted_set(bag.iter().map(|&v| vertices[v]));
    Ok(Decomposition {
        names: graph.names.clone(),
        bags: decomposition.bags.iter().map(renumber).collect(),
        tree: decomposition.tree.clone(),
    })
}

/// Vertices are matched by name. If that fails and the bags hold the numbers from 1 to n, by position.
fn match_vertices(in_bags: &[String], in_graph: &[String]) -> Result<Vec<Vertex>> {
    let ids: FxHashMap<&String, Vertex> = in_graph.iter().zip(0..).collect();
    let Some(stray) = in_bags.iter().find(|name| !ids.contains_key(name)) else {
        return Ok(in_bags.iter().map(|name| ids[name]).collect());
    };
    let are_positions = in_bags.iter().enumerate().all(|(v, name)| *name == (v + 1).to_string());
    if are_positions && in_bags.len() == in_graph.len() {
        return Ok((0..in_bags.len()).collect());
    }
    let stray = prose::clipped(stray, LONGEST_NAME);
    let cause = format!("the decomposition has a vertex `{stray}` that the graph lacks");
    Err(Error::bad(cause).cure("give the graph first, then its own decomposition"))
}
