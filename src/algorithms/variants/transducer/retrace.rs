//! A transducer's runs as an itinerary, and the run behind one of its outputs.

use rustc_hash::FxHashSet;

use super::{Move, Run, explore};
use crate::algorithms::itinerary::{Itinerary, Setback, Waypoint};
use crate::engine::Trace;
use crate::model::{Machine, Result, Rewrite, Word};

/// The runs of a transducer on one word.
pub struct Translation<'a>(Run<'a>);

/// A node, reached with so many bytes of an output written.
struct Attempt {
    node: usize,
    written: usize,
    step: u64,
    previous: Option<usize>,
}

/// The start is step 0, and each move is a step.
fn step_of(move_index: usize) -> u64 {
    move_index as u64 + 1
}

/// Takes the same steps as the run.
pub fn retrace(machine: &Machine<Rewrite>, word: &Word, trace: &mut Trace) -> Result<Itinerary> {
    let translation = Translation::of(machine, word, trace)?;
    Ok(match translation.outputs().first() {
        Some(output) => translation.run_that_writes(output).map_or(Itinerary::Unknown, Itinerary::Accepts),
        None => translation.furthest(),
    })
}

impl<'a> Translation<'a> {
    pub fn of(machine: &'a Machine<Rewrite>, word: &'a Word, trace: &mut Trace) -> Result<Self> {
        explore(machine, word, trace).map(Self)
    }

    /// All of them, or the first few of infinitely many.
    pub fn outputs(&self) -> &[String] {
        &self.0.outputs.words
    }

    pub fn is_infinite(&self) -> bool {
        self.0.outputs.is_infinite
    }

    /// An accepting run with this output.
    pub fn run_that_writes(&self, output: &str) -> Option<Vec<Waypoint>> {
        let run = &self.0;
        let starts = 0..run.machine.states.initial.len();
        let mut attempts: Vec<_> =
            starts.map(|node| Attempt { node, written: 0, step: 0, previous: None }).collect();
        let mut seen = FxHashSet::default();
        let mut current = 0;
        while let Some(&Attempt { node, written, .. }) = attempts.get(current) {
            if written == output.len() && run.is_accepting(node) {
                let back =
                    std::iter::successors(Some(&attempts[current]), |at| Some(&attempts[at.previous?]));
                let mut path: Vec<_> =
                    back.map(|at| self.waypoint(at.node, at.step, &output[..at.written])).collect();
                path.reverse();
                return Some(path);
            }
            for index in self.moves_from(node) {
                let Move { rule, to, .. } = run.moves[index];
                let longer = written + run.output(rule).len();
                if output[written..].starts_with(run.output(rule)) && seen.insert((to, longer)) {
                    let step = step_of(index);
                    attempts.push(Attempt { node: to, written: longer, step, previous: Some(current) });
                }
            }
            current += 1;
        }
        None
    }

    fn moves_from(&self, node: usize) -> std::ops::Range<usize> {
        let first = |node: usize| self.0.moves.partition_point(|made| made.from < node);
        first(node)..first(node + 1)
    }

    fn waypoint(&self, node: usize, step: u64, written: &str) -> Waypoint {
        let at = self.0.nodes[node].at;
        Waypoint { step, state: at.state, read: at.read, memory: written.into() }
    }

    fn furthest(&self) -> Itinerary {
        let nodes = &self.0.nodes;
        let is_stuck = |node: usize| self.moves_from(node).is_empty();
        let furthest = (0..nodes.len()).max_by_key(|&node| (nodes[node].at.read, is_stuck(node)));
        furthest.map_or(Itinerary::Unknown, |node| Itinerary::Fails {
            at: self.waypoint(node, nodes[node].found_by.map_or(0, step_of), ""),
            setback: if is_stuck(node) { Setback::Stuck } else { Setback::Circles },
            has_others: (0..nodes.len()).any(|other| other != node && is_stuck(other)),
        })
    }
}
