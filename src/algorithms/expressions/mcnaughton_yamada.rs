//! McNaughton and Yamada's algorithm (Carton §1.5.2): n levels of an n by n matrix of expressions,
//! which share their subterms. At level k, a path may pass through the first k states only.

use super::generalised::{Generalised, bypass};
use crate::legacy::old_prelude::*;
use crate::model::Expr;

pub const ENTRY: Entry = Entry {
    name: "mcnaughton-yamada",
    title: "McNaughton–Yamada",
    chapter: Chapter::Expressions,
    summary: "Get an expression from a matrix of paths, level by level",
    keywords: "matrice chemins Kleene Floyd Warshall to regex",
    examples: &["even-a", "contains-bb"],
    run: |job, trace| mcnaughton_yamada(&job.nfa(trace)?, trace),
    ..Entry::ON_A_LANGUAGE
};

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
    /// From, through, to.
    Cell(State, State, State),
    Done,
}

fn mcnaughton_yamada(input: &Automaton, trace: &mut Trace) -> Result<Outcome> {
    let (n, graph) = (input.len(), Generalised::of(input));
    trace.limits().check_count(n * n, "cells in the matrix")?;
    let cells = || (0..n).flat_map(|p| (0..n).map(move |q| (p, q)));
    let old = cells()
        .map(|(p, q)| Expr::union([graph.label(p, q)].into_iter().chain((p == q).then(Expr::epsilon))))
        .collect();
    let mut state = Levels { input, graph, old, new: Vec::new(), result: Expr::empty() };
    trace.step(Event::Start, &state)?;
    for k in 0..n {
        trace.round();
        for (p, q) in cells() {
            let expr = bypass([(p, q), (p, k), (k, k), (k, q)].map(|(from, to)| state.at(from, to)), trace)?;
            state.new.push(expr);
            trace.step(Event::Cell(p, k, q), &state)?;
        }
        state.old = std::mem::take(&mut state.new);
    }
    for (p, q) in cells().filter(|&(p, q)| input.is_initial(p) && input.is_final(q)) {
        state.result = bypass([&state.result, &Expr::epsilon(), &Expr::empty(), state.at(p, q)], trace)?;
    }
    trace.round();
    trace.conclude(Event::Done, &state)?;
    Ok(state.graph.outcome(state.result))
}

impl Levels<'_> {
    fn at(&self, p: State, q: State) -> &Expr {
        &self.old[p * self.input.len() + q]
    }

    fn draw_matrix(
        &self,
        scene: &mut Scene,
        title: &str,
        matrix: &[Expr],
        level: usize,
        focus: (State, State),
        role: impl Fn(State, State) -> Role,
    ) {
        let (n, name) = (self.input.len(), |q| cell(self.input.name(q)));
        let through = if level == 0 { "no state".into() } else { self.input.show_set(0..level) };
        let entry = |p, q| {
            matrix
                .get(p * n + q)
                .map(|expr| self.graph.cell(expr))
                .map(|cell| Cell { role: role(p, q).or(cell.role), ..cell })
        };
        scene
            .table(title, (n, n), focus)
            .corner(format!("k={level}"))
            .head(name)
            .stub(name)
            .cells(|p, q| entry(p, q).unwrap_or_default())
            .note(format!("through {through}"))
            .explain(|p, q| {
                format!(
                    "From {} to {} through {through}: {}",
                    self.input.name(p),
                    self.input.name(q),
                    entry(p, q).map_or("not computed yet".into(), |cell| cell.text)
                )
            });
    }
}

impl Show for Levels<'_> {
    type Event = Event;

    fn code(&self) -> &'static [&'static str] {
        &[
            "L[p,q] ← the letters from p to q, + ε if p = q",
            "for each state k, and all p and q:",
            "    L[p,q] ← L[p,q] + L[p,k] L[k,k]* L[k,q]",
            "sum L[p,q] over initial p and final q",
        ]
    }

    fn tell(&self, event: Event) -> (usize, String) {
        let (graph, name) = (&self.graph, |q| self.input.name(q));
        match event {
            Event::Start => (
                1,
                "At level 0 a path has no state between its ends: it is one transition, or it stays where \
                 it is. Each level then allows one more state on the way."
                    .into(),
            ),
            Event::Cell(p, k, q) if self.at(p, k).is_empty() || self.at(k, q).is_empty() => {
                let (from, to) = if self.at(p, k).is_empty() { (p, k) } else { (k, q) };
                (
                    3,
                    format!(
                        "No path leads from {} to {} yet, so passing through {} adds nothing from {} to {}.",
                        name(from),
                        name(to),
                        name(k),
                        name(p),
                        name(q)
                    ),
                )
            }
            Event::Cell(p, k, q) => {
                let (detour, result) = (
                    [(p, k), (k, q)].map(|(from, to)| graph.show_factor(self.at(from, to))),
                    &self.new[self.new.len() - 1],
                );
                let formula = format!(
                    "{} + {}·({})*·{}",
                    graph.show(self.at(p, q)),
                    detour[0],
                    graph.show(self.at(k, k)),
                    detour[1]
                );
                (
                    3,
                    format!(
                        "From {} to {}, a path avoids {}, or gets there, loops and goes on: {} = {}.",
                        name(p),
                        name(q),
                        name(k),
                        prose::clipped(&formula, 70),
                        graph.show(result)
                    ),
                )
            }
            Event::Done => (
                4,
                format!(
                    "Now any state may be passed, so the cells from an initial to a final state sum to the \
                     language: {}.",
                    graph.show(&self.result)
                ),
            ),
        }
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        let through = if let Event::Cell(_, k, _) = event { Some(k) } else { None };
        match event {
            Event::Start => self.draw_matrix(scene, "This level", &self.old, 0, (0, 0), |_, _| Role::Plain),
            Event::Cell(p, k, q) => {
                self.draw_matrix(scene, "Level before", &self.old, k, (p, q), |from, to| {
                    Role::Used.when([p, k].contains(&from) && [k, q].contains(&to))
                });
                self.draw_matrix(scene, "This level", &self.new, k + 1, (p, q), |from, to| {
                    Role::New.when((from, to) == (p, q))
                });
            }
            Event::Done => {
                let is_summed = |p, q| Role::Used.when(self.input.is_initial(p) && self.input.is_final(q));
                self.draw_matrix(scene, "This level", &self.old, self.input.len(), (0, 0), is_summed);
                self.graph.draw_result(scene, &self.result);
            }
        }
        Picture::of(self.input)
            .states(|q| Role::Current.when(through == Some(q)))
            .diagram(scene, "Automaton");
    }
}
