//! The search for the first word with two accepting runs.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::engine::Trace;
use crate::loops::Walk;
use crate::model::{Alphabet, Automaton, EPSILON, Result, State, Symbol, Transitions};

/// What stands for two paths or more once ε is removed: transitions, and ways to end in a state.
#[derive(Default)]
pub struct Merged {
    transitions: FxHashSet<(State, Symbol, State)>,
    endings: FxHashSet<State>,
}

impl Merged {
    /// `input` still has its ε-transitions.
    pub fn of(input: &Automaton, trace: &mut Trace) -> Result<Self> {
        let mut merged = Self::default();
        if !input.has_epsilon() {
            return Ok(merged);
        }
        for p in input.states() {
            let ends = epsilon_path_ends(input, p);
            trace.spend(ends.len())?;
            let mut seen = FxHashSet::default();
            for (a, r) in ends.iter().flat_map(|&q| input.edges(q)) {
                if a != EPSILON && !seen.insert((a, r)) {
                    merged.transitions.insert((p, a, r));
                }
            }
            if ends.iter().filter(|&&q| input.is_final(q)).count() > 1 {
                merged.endings.insert(p);
            }
        }
        Ok(merged)
    }

    pub fn is_empty(&self) -> bool {
        self.transitions.is_empty() && self.endings.is_empty()
    }
}

/// Lists a state once for each ε-path from `p` to it, but at most twice.
fn epsilon_path_ends(input: &Automaton, p: State) -> Vec<State> {
    let mut ends = Vec::new();
    let mut path_counts: FxHashMap<State, usize> = FxHashMap::default();
    let mut pending = vec![p];
    while let Some(q) = pending.pop() {
        let paths = path_counts.entry(q).or_default();
        *paths += 1;
        if *paths <= 2 {
            ends.push(q);
            pending.extend(input.targets(q, EPSILON));
        }
    }
    ends
}

/// Where two runs on one word are, and whether they have differed.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct RunPair {
    pub one: State,
    pub other: State,
    have_parted: bool,
}

/// Follows two runs at once, in an automaton with no ε-transition.
pub struct TwoRuns<'a> {
    pub input: &'a Automaton,
    pub merged: &'a Merged,
}

impl Walk for TwoRuns<'_> {
    type Key = RunPair;

    fn alphabet(&self) -> &Alphabet {
        &self.input.alphabet
    }

    fn starts(&self) -> Vec<RunPair> {
        let initial = &self.input.initial;
        let start = |one, other| RunPair { one, other, have_parted: one != other };
        initial.iter().flat_map(|&p| initial.iter().map(move |&q| start(p, q))).collect()
    }

    fn successors(&self, from: &RunPair, a: Symbol) -> Vec<RunPair> {
        let after = |one, other| {
            let have_parted =
                from.have_parted || one != other || self.merged.transitions.contains(&(from.one, a, one));
            RunPair { one, other, have_parted }
        };
        let targets = |q| self.input.targets(q, a);
        targets(from.one).flat_map(|p| targets(from.other).map(move |q| after(p, q))).collect()
    }

    fn is_goal(&self, pair: &RunPair) -> bool {
        let are_two = pair.have_parted || self.merged.endings.contains(&pair.one);
        are_two && self.input.is_final(pair.one) && self.input.is_final(pair.other)
    }
}
