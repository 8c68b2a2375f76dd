//! The treewidth itself. Heuristics give an upper bound and contractions a lower one; while they differ, a
//! search looks for an order of elimination that is better by one. A larger graph is done
//! [piece by piece](super::pieces). If a limit stops either, the bounds are the answer.

mod search;
#[cfg(test)]
mod tests;
mod view;

use self::search::{MOST_VERTICES, order_of_width};
use super::bounds::Bounds;
use super::elimination::{Heuristic, eliminate};
use super::lower_bound::{LowerBound, Minor, minor_min_width};
use super::pieces::by_pieces;
use crate::engine::{Trace, say};
use crate::job::{Entry, Job, Outcome};
use crate::model::Result;
use crate::model::graph::{Decomposition, Graph};

pub const ENTRY: Entry = Entry {
    name: "treewidth",
    title: "Treewidth",
    summary: "Find the least width of a tree decomposition, and prove it",
    keywords: "largeur arborescente exacte borne inférieure supérieure branch and bound",
    examples: &["petersen", "hexagon", "grid-4", "clique-4", "forest"],
    run,
    ..super::ON_A_GRAPH
};

// The dearer heuristic is tried too within these bounds. Its work is about the vertices times the width
// cubed.
const MOST_VERTICES_FOR_FILL: usize = 1000;
const MOST_WORK_FOR_FILL: i64 = 10_000_000;

struct Narrowing<'a> {
    graph: &'a Graph,
    bounds: Bounds,
    /// What gave the first lower bound.
    minor: Option<Minor>,
    proof: Proof,
}

/// Where the lower bound comes from.
#[derive(Clone, Copy)]
enum Proof {
    Minor,
    /// A search for an order found none.
    Orders,
    Pieces,
}

#[derive(Clone, Copy)]
enum Event {
    Bounded,
    /// The graph is too large for the search of orders.
    HandedOver,
    Done,
}

fn run(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    let graph = super::graph(job);
    let why = say!("A heuristic gives a first decomposition.");
    let best = trace.phase("upper bound", why, |trace| heuristic(graph, trace))?;
    // With no edge, there is nothing to prove.
    let (lower, minor) = if best.width() <= 0 {
        (best.width(), None)
    } else {
        let upper = best.width() as usize;
        let LowerBound { degree, minor } =
            trace.part("lower bound", |trace| minor_min_width(graph, upper, trace))?;
        (degree as i64, minor)
    };
    let mut state = Narrowing { graph, bounds: Bounds { lower, best }, minor, proof: Proof::Minor };
    if lower > 0 {
        trace.step(Event::Bounded, &state)?;
    }
    if graph.len() <= MOST_VERTICES {
        trace.within_limits(|trace| state.try_orders(trace))?;
    } else if !state.bounds.are_equal() {
        trace.within_limits(|trace| state.try_pieces(trace))?;
    }
    trace.conclude(Event::Done, &state)?;
    Ok(state.bounds.into_outcome())
}

/// The better of the two heuristics, where both can be afforded.
pub fn heuristic(graph: &Graph, trace: &mut Trace) -> Result<Decomposition> {
    let mut width = |heuristic| trace.quietly(|trace| Ok(eliminate(graph, heuristic, &[], trace)?.width()));
    let by_degree = width(Heuristic::MinDegree)?;
    let is_cheap =
        graph.len() <= MOST_VERTICES_FOR_FILL && graph.len() as i64 * by_degree.pow(3) <= MOST_WORK_FOR_FILL;
    let is_fill_better = is_cheap && width(Heuristic::MinFill)? < by_degree;
    eliminate(graph, if is_fill_better { Heuristic::MinFill } else { Heuristic::MinDegree }, &[], trace)
}

impl Narrowing<'_> {
    fn try_orders(&mut self, trace: &mut Trace) -> Result<()> {
        while !self.bounds.are_equal() {
            let k = self.bounds.upper() as usize - 1;
            let found = trace.part(&format!("width {k}?"), |trace| order_of_width(self.graph, k, trace))?;
            if let Some(order) = found {
                self.bounds.best =
                    trace.quietly(|trace| eliminate(self.graph, Heuristic::MinDegree, &order, trace))?;
            } else {
                self.bounds.lower = self.bounds.upper();
                self.proof = Proof::Orders;
            }
        }
        Ok(())
    }

    fn try_pieces(&mut self, trace: &mut Trace) -> Result<()> {
        trace.step(Event::HandedOver, self)?;
        let lower = self.bounds.lower;
        let upper = self.bounds.upper();
        let found =
            trace.part("pieces", |trace| by_pieces(self.graph, lower as usize, upper as usize, trace))?;
        if found.lower > lower {
            self.bounds.lower = found.lower;
            self.proof = Proof::Pieces;
        }
        if found.upper() < upper {
            self.bounds.best = found.best;
        }
        Ok(())
    }
}
