//! McNaughton and Yamada's algorithm (Carton §1.5.2): n levels of an n by n matrix of expressions,
//! which share their subterms. At level k, a path may pass through the first k states only.

#[cfg(test)]
mod tests;
mod triangle;
mod view;

use self::triangle::Triangle;
use super::generalised::{Bypass, Generalised};
use crate::engine::Trace;
use crate::job::{Chapter, Entry, Job, Outcome};
use crate::model::{Automaton, Expr, Result, State, Transitions};

pub const ENTRY: Entry = Entry {
    name: "mcnaughton-yamada",
    title: "McNaughton–Yamada",
    chapter: Chapter::Expressions,
    summary: "Get an expression from a matrix of paths, level by level",
    keywords: "matrice chemins Kleene Floyd Warshall to regex",
    examples: &["even-a", "contains-bb"],
    run,
    ..Entry::ON_A_LANGUAGE
};

fn run(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    mcnaughton_yamada(&job.nfa(trace)?, trace)
}

struct Levels<'a> {
    input: &'a Automaton,
    graph: Generalised,
    /// Row by row: the last whole level, and as much of the next as is computed.
    old: Vec<Expr>,
    new: Vec<Expr>,
    result: Expr,
}

#[derive(Clone, Copy, PartialEq)]
enum Event {
    Start,
    Cell(Triangle),
    Done,
}

fn mcnaughton_yamada(input: &Automaton, trace: &mut Trace) -> Result<Outcome> {
    let n = input.len();
    let graph = Generalised::of(input);
    trace.limits().check_count(n * n, "cells in the matrix")?;
    let cells = || (0..n).flat_map(|p| (0..n).map(move |q| (p, q)));
    let old = cells().map(|(p, q)| level_zero(&graph, p, q)).collect();
    let mut state = Levels { input, graph, old, new: Vec::new(), result: Expr::empty() };
    trace.step(Event::Start, &state)?;
    for k in 0..n {
        trace.round();
        for (p, q) in cells() {
            let bypass = Bypass {
                direct: state.at(p, q),
                into: state.at(p, k),
                looping: state.at(k, k),
                onward: state.at(k, q),
            };
            state.new.push(bypass.sum(trace)?);
            trace.step(Event::Cell(Triangle { from: p, through: k, to: q }), &state)?;
        }
        state.old = std::mem::take(&mut state.new);
    }
    for (p, q) in cells().filter(|&(p, q)| input.is_initial(p) && input.is_final(q)) {
        let bypass = Bypass {
            direct: &state.result,
            into: &Expr::epsilon(),
            looping: &Expr::empty(),
            onward: state.at(p, q),
        };
        state.result = bypass.sum(trace)?;
    }
    trace.round();
    trace.conclude(Event::Done, &state)?;
    Ok(state.graph.outcome(state.result))
}

/// The paths from `p` to `q` with no state between their ends.
fn level_zero(graph: &Generalised, p: State, q: State) -> Expr {
    if p == q { Expr::union([graph.label(p, q), Expr::epsilon()]) } else { Expr::union([graph.label(p, q)]) }
}

impl Levels<'_> {
    /// At the last whole level.
    fn at(&self, p: State, q: State) -> &Expr {
        &self.old[p * self.input.len() + q]
    }
}
