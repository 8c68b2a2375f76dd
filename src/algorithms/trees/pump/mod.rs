//! Pumping on trees. If an accepting run has one state at a node and at a descendant, the context between
//! them can be repeated or dropped. A tree higher than the number of states always has such a pair.

#[cfg(test)]
mod tests;
mod view;

use std::ops::Range;

use serde::Serialize;

use super::run::accepting_run;
use super::{input, term};
use crate::engine::{Show, Trace, say};
use crate::job::{Controls, Entry, Job, Opt, Outcome, options};
use crate::model::{Error, Result, State, Term, TreeAutomaton};

const EXPONENT: Opt<usize> = options::EXPONENT.help("How many times the context is to occur");

pub const ENTRY: Entry = Entry {
    name: "tree-pump",
    title: "Pumping a context",
    summary: "Repeat the part of an accepted tree between two equal states",
    keywords: "lemme de pompage de l'étoile contexte automate d'arbres",
    serves: &["pump"],
    options: &[options::TREE.spec, EXPONENT.spec],
    examples: &["true-formulas", "right-combs", "some-a-leaf"],
    controls: Controls::Exponent,
    run,
    ..super::ON_ONE
};

#[derive(Serialize)]
struct Fields {
    context: Option<String>,
    state: Option<String>,
    exponent: usize,
    pumped: Option<String>,
    in_language: Option<bool>,
}

fn run(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    let tree = term(job, options::TREE)?;
    Ok(pump(input(job, 0), &tree, job.get(EXPONENT), trace)?.outcome())
}

struct Pump<'a> {
    automaton: &'a TreeAutomaton,
    tree: &'a Term,
    /// Each node's, in an accepting run.
    states: Vec<State>,
    context: Option<Context>,
    exponent: usize,
    pumped: Option<Pumped>,
    /// Whether a run on the pumped tree has accepted it.
    is_in_language: Option<bool>,
}

/// What lies between a node and a descendant in the same state.
#[derive(Clone, Copy)]
struct Context {
    top: usize,
    hole: usize,
}

/// The tree with its context repeated.
#[derive(Default)]
struct Pumped {
    tree: Term,
    origins: Vec<Origin>,
}

/// Where a node of the pumped tree comes from.
struct Origin {
    node: usize,
    /// Which copy of the context it is in.
    copy: Option<usize>,
}

fn pump<'a>(
    automaton: &'a TreeAutomaton,
    tree: &'a Term,
    exponent: usize,
    trace: &mut Trace,
) -> Result<Pump<'a>> {
    let why = say!("First, an accepting run.");
    let Some(states) = trace.phase("the run", why, |trace| accepting_run(automaton, tree, trace))? else {
        let cause = format!("{} is not accepted, so it has no run to pump", tree.show(tree.root()));
        return Err(Error::bad(cause).cure("give a tree of the language"));
    };
    let context = first_repetition(automaton, tree, &states);
    let mut pump = Pump { automaton, tree, states, context, exponent, pumped: None, is_in_language: None };
    if let Some(context) = context {
        trace.step((), &pump)?;
        let size = tree.subtree(context.top).len() - tree.subtree(context.hole).len();
        trace.limits().check_count(exponent.saturating_mul(size), "nodes")?;
        let pumped = repeated(tree, context, exponent);
        pump.is_in_language =
            Some(trace.quietly(|trace| accepting_run(automaton, &pumped.tree, trace))?.is_some());
        pump.pumped = Some(pumped);
    }
    trace.conclude((), &pump)?;
    Ok(pump)
}

/// From the leaves up. A subtree ends at its root, so if it has a node in some state, it has the last one.
fn first_repetition(automaton: &TreeAutomaton, tree: &Term, states: &[State]) -> Option<Context> {
    let mut last_in = vec![None; automaton.len()];
    for (top, &q) in states.iter().enumerate() {
        if let Some(hole) = last_in[q].replace(top)
            && tree.subtree(top).contains(&hole)
        {
            return Some(Context { top, hole });
        }
    }
    None
}

/// From the leaves up, a context is what comes before its hole and what comes after.
fn repeated(tree: &Term, context: Context, exponent: usize) -> Pumped {
    let outer = tree.subtree(context.top);
    let inner = tree.subtree(context.hole);
    let mut pumped = Pumped::default();
    let mut add = |nodes: Range<usize>, copy: Option<usize>| {
        for node in nodes {
            pumped.tree.add(tree.label(node), tree.children(node).len());
            pumped.origins.push(Origin { node, copy });
        }
    };
    add(0..outer.start, None);
    for copy in (0..exponent).rev() {
        add(outer.start..inner.start, Some(copy));
    }
    add(inner.clone(), None);
    for copy in 0..exponent {
        add(inner.end..outer.end, Some(copy));
    }
    add(outer.end..tree.len(), None);
    pumped
}

impl Pump<'_> {
    fn outcome(&self) -> Outcome {
        let fields = Fields {
            context: self
                .context
                .map(|context| self.tree.written(context.top, Some(context.hole), usize::MAX)),
            state: self.context.map(|context| self.automaton.names[self.states[context.top]].clone()),
            exponent: self.exponent,
            pumped: self.pumped.as_ref().map(|pumped| pumped.tree.text()),
            in_language: self.is_in_language,
        };
        let (_, sentence) = self.tell(());
        Outcome::stating(format!("{sentence}\n{}", fields.pumped.as_deref().unwrap_or_default()), fields)
    }
}
