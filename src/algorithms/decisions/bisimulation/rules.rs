//! The closure under unions too, by rewriting. A pair (X, Y) gives two rules: a set that contains one of them
//! gains the other. Two sets are congruent exactly if they grow to the same normal form.
//!
//! Trying every rule until none applies would be quadratic. Here a rule watches one state of its premise, as
//! a clause does in a SAT solver. It is looked at only when that state is gained, and then either applies or
//! turns to a state that is still missing. Nothing has to be reset for the next set.

use rustc_hash::FxHashSet;

use super::Closure;
use super::sets::{Pair, Set, Sets};
use crate::model::{State, StateSet};

#[derive(Clone, Copy)]
struct Rule {
    /// Its place in the relation.
    pair: u32,
    premise: Set,
    gain: Set,
}

/// A use of a rule that added something.
pub struct Rewrite {
    pub pair: usize,
    pub premise: Set,
    /// Where its gains are among the form's `states`.
    pub gained: std::ops::Range<usize>,
}

/// A set, and how it has grown.
pub struct Form {
    /// In the order that they were gained.
    pub states: Vec<u32>,
    pub rewrites: Vec<Rewrite>,
    members: StateSet,
}

impl Form {
    fn new(states: usize) -> Self {
        Self { states: Vec::new(), rewrites: Vec::new(), members: StateSet::new(states) }
    }

    #[inline]
    pub fn contains(&self, state: u32) -> bool {
        self.members.contains(state as State)
    }

    fn start_from(&mut self, states: &[u32]) {
        self.states.clear();
        self.rewrites.clear();
        self.members.clear();
        self.gain(states);
    }

    #[inline]
    fn gain(&mut self, states: &[u32]) {
        self.states.extend(states.iter().filter(|&&state| self.members.insert(state as State)));
    }

    fn apply(&mut self, rule: Rule, sets: &Sets) {
        let before = self.states.len();
        self.gain(sets.members(rule.gain));
        let gained = before..self.states.len();
        if !gained.is_empty() {
            self.rewrites.push(Rewrite { pair: rule.pair as usize, premise: rule.premise, gained });
        }
    }
}

pub struct Rules {
    pairs: FxHashSet<Pair>,
    /// By state.
    watching: Vec<Vec<Rule>>,
    /// The rules whose premise is empty.
    unconditional: Vec<Rule>,
    /// Of the pair that was last tested. Those of a pair that is in the relation are left as they start.
    pub forms: [Form; 2],
}

impl Rules {
    pub fn new(states: usize) -> Self {
        Self {
            pairs: FxHashSet::default(),
            watching: vec![Vec::new(); states],
            unconditional: Vec::new(),
            forms: [Form::new(states), Form::new(states)],
        }
    }

    /// Returns how many states it has read.
    fn normalise(&mut self, side: usize, sets: &Sets) -> usize {
        let form = &mut self.forms[side];
        let mut reads = 0;
        for &rule in &self.unconditional {
            reads += sets.members(rule.gain).len();
            form.apply(rule, sets);
        }
        let mut next = 0;
        while let Some(&state) = form.states.get(next) {
            let mut woken = std::mem::take(&mut self.watching[state as usize]);
            woken.retain(|&rule| {
                let premise = sets.members(rule.premise);
                let missing = premise.iter().position(|&needed| !form.contains(needed));
                reads += missing.unwrap_or_else(|| premise.len() + sets.members(rule.gain).len());
                match missing {
                    Some(place) => self.watching[premise[place] as usize].push(rule),
                    None => form.apply(rule, sets),
                }
                missing.is_none()
            });
            self.watching[state as usize] = woken;
            next += 1;
        }
        reads + next
    }
}

impl Closure for Rules {
    fn contains(&mut self, pair: Pair, sets: &Sets, reads: &mut usize) -> bool {
        for (form, set) in self.forms.iter_mut().zip(pair) {
            form.start_from(sets.members(set));
        }
        if self.pairs.contains(&pair) {
            return true;
        }
        *reads += self.normalise(0, sets) + self.normalise(1, sets);
        let [left, right] = &self.forms;
        left.states.len() == right.states.len() && left.states.iter().all(|&state| right.contains(state))
    }

    fn add(&mut self, [left, right]: Pair, sets: &Sets) {
        let pair = self.pairs.len() as u32;
        self.pairs.insert([left, right]);
        for (premise, gain) in [(left, right), (right, left)] {
            let rule = Rule { pair, premise, gain };
            match sets.members(premise).last() {
                Some(&state) => self.watching[state as usize].push(rule),
                None => self.unconditional.push(rule),
            }
        }
    }
}
