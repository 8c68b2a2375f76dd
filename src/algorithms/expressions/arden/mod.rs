//! An automaton as a system of equations, solved by Gaussian elimination and Arden's lemma
//! (Carton 1.64–1.65): O(n³) products. An automaton loses its ε-transitions first, so each solution is
//! unique. In a system that is given, a coefficient may hold ε, and the least solution is taken.

mod view;

use super::generalised::{Bypass, Generalised};
use crate::algorithms::automata::prepare;
use crate::engine::Trace;
use crate::job::{Chapter, Entry, Job, Outcome};
use crate::model::{Automaton, Expr, Object, Result, State};

pub const ENTRY: Entry = Entry {
    name: "arden",
    title: "Arden's lemma",
    chapter: Chapter::Expressions,
    summary: "Get an expression by solving one equation for each state",
    keywords: "lemme d'Arden système d'équations élimination de Gauss to regex",
    examples: &["contains-bb", "even-a", "multiples-of-3"],
    run,
    ..Entry::ON_A_LANGUAGE
};

fn run(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    if let Object::Generalised(input) = job.object() {
        let drawn = input.graph();
        let system = System::new(&drawn, Generalised::of_labels(input));
        return arden(System { is_given: input.is_system, ..system }, trace);
    }
    let input = prepare::epsilon_free(job.nfa(trace)?, trace)?;
    arden(System::new(&input, Generalised::of(&input)), trace)
}

/// In the equation of p, the label to q is the coefficient of X_q, and the label to the end is the constant.
struct System<'a> {
    /// As it is drawn. A system that is given may have one more state there, for its constants.
    input: &'a Automaton,
    /// Whether the input is the equations themselves, with their own names for the unknowns.
    is_given: bool,
    graph: Generalised,
    /// The unknown that is the language: the one initial state, or else the start, which sums them.
    goal: State,
    /// The other unknowns still in play, the last first.
    unsolved: Vec<State>,
    /// The coefficient that the last step removed.
    removed: Expr,
}

#[derive(Clone, Copy, PartialEq)]
enum Event {
    Start,
    Pick(State),
    Arden(State),
    Substitute { equation: State, unknown: State },
    Done,
}

fn arden(mut system: System, trace: &mut Trace) -> Result<Outcome> {
    let goal = system.goal;
    trace.step(Event::Start, &system)?;
    while !system.unsolved.is_empty() {
        trace.round();
        trace.spend(system.unsolved.len())?;
        let index =
            trace.choose(system.unsolved.len(), |index| Event::Pick(system.unsolved[index]), &system)?;
        let s = system.unsolved.remove(index);
        system.isolate(s, trace)?;
        for p in system.graph.sources(s) {
            if p == goal || system.unsolved.contains(&p) {
                system.substitute(p, s, trace)?;
            }
        }
    }
    trace.round();
    system.isolate(goal, trace)?;
    trace.conclude(Event::Done, &system)?;
    let result = system.graph.label(goal, system.graph.end);
    Ok(system.graph.outcome(result))
}

impl<'a> System<'a> {
    fn new(input: &'a Automaton, mut graph: Generalised) -> Self {
        let goal = if let [only] = input.initial[..] { only } else { graph.start };
        if goal != graph.start {
            graph.set(graph.start, goal, Expr::empty());
        }
        let unsolved = (0..graph.start).rev().filter(|&q| q != goal).collect();
        Self { input, is_given: false, graph, goal, unsolved, removed: Expr::empty() }
    }

    /// Turns X = KX + L into X = K*L.
    fn isolate(&mut self, s: State, trace: &mut Trace) -> Result<()> {
        self.removed = self.graph.label(s, s);
        if self.removed.is_empty() {
            return Ok(());
        }
        self.graph.set(s, s, Expr::empty());
        for q in self.graph.targets(s) {
            let bypass = Bypass {
                direct: &Expr::empty(),
                into: &Expr::epsilon(),
                looping: &self.removed,
                onward: &self.graph.label(s, q),
            };
            self.graph.set(s, q, bypass.sum(trace)?);
        }
        trace.step(Event::Arden(s), self)
    }

    /// Replaces the unknown of `s` by its right side, in the equation of `p`.
    fn substitute(&mut self, p: State, s: State, trace: &mut Trace) -> Result<()> {
        self.removed = self.graph.label(p, s);
        self.graph.set(p, s, Expr::empty());
        for q in self.graph.targets(s) {
            let bypass = Bypass {
                direct: &self.graph.label(p, q),
                into: &self.removed,
                looping: &Expr::empty(),
                onward: &self.graph.label(s, q),
            };
            self.graph.set(p, q, bypass.sum(trace)?);
        }
        trace.step(Event::Substitute { equation: p, unknown: s }, self)
    }
}
