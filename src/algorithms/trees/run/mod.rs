//! Runs a tree automaton (Amarilli, Definitions 8.4 and 8.9): the states that each node can have are found
//! from the leaves up, and then one accepting run is traced back down. Time O(|tree| · |rules|).

#[cfg(test)]
mod tests;
mod view;

use rustc_hash::FxHashSet;
use serde::Serialize;

use super::{LOOKS_PER_STEP, input, term};
use crate::engine::{Trace, Value, say};
use crate::job::{Entry, Job, Opt, Outcome, options};
use crate::model::{Result, State, Term, TreeAutomaton, prose};

const TOP_DOWN: Opt<bool> = Opt::flag("top-down", "Read from the root down, as the same rules allow");
/// The result lists the states of a run on a tree with up to so many nodes.
const LARGEST_LISTED: usize = 1000;
const LONGEST_LABEL: usize = 30;

pub const ENTRY: Entry = Entry {
    name: "run-tree",
    title: "Run on a tree",
    summary: "Read a tree from the leaves up, or from the root down",
    keywords: "automate d'arbres de bas en haut de haut en bas ascendant descendant DbTA NbTA bottom-up \
               top-down term",
    serves: &["run"],
    options: &[options::TREE.spec, TOP_DOWN.spec],
    examples: &["even-a-nodes", "kth-leaf-3", "true-formulas", "right-combs", "tree-coloring", "two-trees"],
    run,
    ..super::ON_ONE
};

#[derive(Serialize)]
struct Fields {
    /// The states that the root can have.
    root: Vec<String>,
    /// An accepting run, in prefix order.
    run: Option<Vec<String>>,
}

fn run(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    let tree = term(job, options::TREE)?;
    let is_top_down = job.get(TOP_DOWN) || input(job, 0).is_top_down;
    let reading = if is_top_down { Reading::TopDown } else { Reading::BottomUp };
    let mut run = Run::new(input(job, 0), &tree, reading, trace);
    match reading {
        Reading::TopDown => {
            // The climb only tells the descent which guesses will work.
            trace.quietly(|trace| run.climb(trace))?;
            run.descend(trace)?;
        }
        Reading::BottomUp => {
            run.climb(trace)?;
            if run.is_accepted() && run.has_choice() {
                run.descend(trace)?;
            } else if run.is_accepted() {
                trace.quietly(|trace| run.descend(trace))?;
            }
        }
    }
    trace.conclude(Event::Done, &run)?;
    Ok(run.outcome())
}

/// Each node's state in some accepting run.
pub fn accepting_run(
    automaton: &TreeAutomaton,
    tree: &Term,
    trace: &mut Trace,
) -> Result<Option<Vec<State>>> {
    let mut run = Run::new(automaton, tree, Reading::BottomUp, trace);
    run.climb(trace)?;
    if run.is_accepted() {
        run.descend(trace)?;
    }
    trace.conclude(Event::Done, &run)?;
    Ok(run.chosen.into_iter().collect())
}

/// The same, read from the root down.
pub fn accepting_run_from_above(
    automaton: &TreeAutomaton,
    tree: &Term,
    trace: &mut Trace,
) -> Result<Option<Vec<State>>> {
    let mut run = Run::new(automaton, tree, Reading::TopDown, trace);
    trace.quietly(|trace| run.climb(trace))?;
    run.descend(trace)?;
    Ok(run.is_accepted().then(|| run.chosen.into_iter().flatten().collect()))
}

#[derive(Clone, Copy, PartialEq)]
enum Reading {
    BottomUp,
    TopDown,
}

struct Run<'a> {
    automaton: &'a TreeAutomaton,
    tree: &'a Term,
    reading: Reading,
    /// For each node read so far, the states that it can have.
    sets: Vec<Vec<State>>,
    /// The run traced down, and the node where it has no rule.
    chosen: Vec<Option<State>>,
    stuck: Option<usize>,
}

#[derive(Clone, Copy, PartialEq)]
enum Event {
    Up(usize),
    Root,
    /// The rule gives the node's children their states.
    Down {
        node: usize,
        rule: usize,
    },
    Done,
}

fn warn_of_foreign_node(automaton: &TreeAutomaton, tree: &Term, trace: &mut Trace) {
    let known: FxHashSet<(&str, usize)> = automaton.named_ranks().collect();
    let mut ranks = (0..tree.len()).map(|node| (tree.label(node), tree.children(node).len()));
    if let Some((label, arity)) = ranks.find(|rank| !known.contains(rank)) {
        let label = Value::letter(prose::clipped(label, LONGEST_LABEL));
        let warning = say!(
            "the automaton has no `{label}` with {arity} {arity:child|children}, so the tree is rejected",
            label,
            arity
        );
        trace.warn(warning.to_string());
    }
}

impl<'a> Run<'a> {
    fn new(automaton: &'a TreeAutomaton, tree: &'a Term, reading: Reading, trace: &mut Trace) -> Self {
        warn_of_foreign_node(automaton, tree, trace);
        Self { automaton, tree, reading, sets: Vec::new(), chosen: vec![None; tree.len()], stuck: None }
    }

    fn climb(&mut self, trace: &mut Trace) -> Result<()> {
        let mut held = 0;
        for node in 0..self.tree.len() {
            let rules = self.applying(node);
            self.sets.push(self.automaton.targets(&rules));
            held += self.sets[node].len();
            trace.limits().check_bytes(size_of::<State>() * held, "the sets of states")?;
            trace.spend(rules.len() / LOOKS_PER_STEP)?;
            trace.step(Event::Up(node), self)?;
        }
        Ok(())
    }

    /// Each choice is one that works, if there is any; else it is the first.
    fn descend(&mut self, trace: &mut Trace) -> Result<()> {
        let Self { automaton, tree, .. } = *self;
        self.chosen[tree.root()] = self.accepting_root().or(automaton.finals.minimum());
        trace.round();
        for node in tree.top_down() {
            let Some(q) = self.chosen[node] else { break };
            if node == tree.root() {
                trace.step(Event::Root, self)?;
            }
            let working = self.applying(node).into_iter().find(|&rule| automaton.rules[rule].to == q);
            let Some(rule) = working.or_else(|| self.expanding(node, q).first().copied()) else {
                self.stuck = Some(node);
                break;
            };
            for (&child, &state) in tree.children(node).iter().zip(&automaton.rules[rule].children) {
                self.chosen[child] = Some(state);
            }
            if self.reading == Reading::TopDown || !tree.children(node).is_empty() {
                trace.step(Event::Down { node, rule }, self)?;
            }
        }
        Ok(())
    }

    /// The rules that read a node from below, over the sets of its children.
    fn applying(&self, node: usize) -> Vec<usize> {
        let Some(label) = self.automaton.alphabet.find(self.tree.label(node)) else { return Vec::new() };
        let sets: Vec<&[State]> =
            self.tree.children(node).iter().map(|&child| &self.sets[child][..]).collect();
        self.automaton.applying(label, &sets)
    }

    /// The rules that read a node from above, in a state.
    fn expanding(&self, node: usize, q: State) -> Vec<usize> {
        let Some(label) = self.automaton.alphabet.find(self.tree.label(node)) else { return Vec::new() };
        let rules = self.automaton.matching((label, self.tree.children(node).len()), &[]);
        rules.filter(|&rule| self.automaton.rules[rule].to == q).collect()
    }

    fn accepting_root(&self) -> Option<State> {
        self.sets.get(self.tree.root())?.iter().copied().find(|&q| self.automaton.finals[q])
    }

    fn is_accepted(&self) -> bool {
        self.accepting_root().is_some()
    }

    fn has_choice(&self) -> bool {
        self.sets.iter().any(|set| set.len() > 1)
    }

    fn outcome(&self) -> Outcome {
        let name = |q: State| self.automaton.names[q].clone();
        let is_listed = self.is_accepted() && self.tree.len() <= LARGEST_LISTED;
        let fields = Fields {
            root: self.sets[self.tree.root()].iter().copied().map(name).collect(),
            run: is_listed
                .then(|| self.tree.top_down().filter_map(|node| self.chosen[node]).map(name).collect()),
        };
        Outcome::stating(self.tell_verdict(), fields)
            .accepted(self.is_accepted())
            .size("nodes", self.tree.len())
    }
}
