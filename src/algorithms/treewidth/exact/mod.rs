//! The treewidth itself. Heuristics give an upper bound and contractions a lower one; while they differ, a
//! search looks for an order of elimination that is better by one. If a limit stops it, the bounds are the
//! answer.

mod search;
#[cfg(test)]
mod tests;
mod view;

use std::sync::Arc;

use serde::Serialize;

use self::search::{MOST_VERTICES, order_of_width};
use super::elimination::{Heuristic, eliminate};
use super::lower_bound::{LowerBound, Minor, minor_min_width};
use crate::engine::{Trace, say};
use crate::job::{Claim, Entry, Job, Outcome, Verdict};
use crate::model::graph::{Decomposition, Graph};
use crate::model::{Object, Result};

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

/// Widths are signed, since that of the graph with no vertex is −1.
struct Bounds<'a> {
    graph: &'a Graph,
    lower: i64,
    best: Decomposition,
    /// What gave the first lower bound.
    minor: Option<Minor>,
    /// Whether the lower bound comes from a search that found nothing.
    is_searched: bool,
}

#[derive(Clone, Copy)]
enum Event {
    Bounded,
    Done,
}

#[derive(Serialize)]
struct Findings {
    exact: bool,
    lower: i64,
    upper: i64,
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
    let mut bounds = Bounds { graph, lower, best, minor, is_searched: false };
    if lower > 0 {
        trace.step(Event::Bounded, &bounds)?;
    }
    if graph.len() <= MOST_VERTICES {
        trace.within_limits(|trace| bounds.close(trace))?;
    }
    trace.conclude(Event::Done, &bounds)?;
    Ok(bounds.into_outcome())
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

impl Bounds<'_> {
    fn close(&mut self, trace: &mut Trace) -> Result<()> {
        while self.lower < self.best.width() {
            let k = self.best.width() as usize - 1;
            let found = trace.part(&format!("width {k}?"), |trace| order_of_width(self.graph, k, trace))?;
            if let Some(order) = found {
                self.best =
                    trace.quietly(|trace| eliminate(self.graph, Heuristic::MinDegree, &order, trace))?;
            } else {
                self.lower = self.best.width();
                self.is_searched = true;
            }
        }
        Ok(())
    }

    fn into_outcome(self) -> Outcome {
        let lower = self.lower;
        let upper = self.best.width();
        let findings = Findings { exact: lower == upper, lower, upper };
        if findings.exact {
            return Outcome::of(Object::Decomposition(self.best)).and(findings);
        }
        // The best decomposition is not printed unless it is asked for, since it is not the answer.
        let text = self.tell_result().then(say!("`--format td` prints it."));
        let outcome =
            Outcome::stating(text, findings).size("lower", lower as usize).size("upper", upper as usize);
        let best = Object::Decomposition(self.best);
        Outcome {
            verdict: Some(Verdict::Undecided(Claim::Width)),
            file: Arc::new(move || Some(best.clone())),
            ..outcome
        }
    }
}
