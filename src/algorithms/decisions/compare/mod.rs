//! Universality, inclusion and equivalence: a search for a word that the two sides treat differently.
//! A side whose rejection matters is determinised on the fly, so the search stops at the first
//! counterexample. For DFAs it takes O(|A| · |B|). Past classroom size, `switch` picks a faster method.

mod questions;
mod switch;
#[cfg(test)]
mod tests;
mod view;

pub use super::relation::Relation;
use crate::algorithms::automata::prepare;
use crate::engine::Trace;
use crate::job::{Chapter, Entry, Job, Outcome, RandomInput};
use crate::loops::Walk;
use crate::model::{Alphabet, Automaton, Kind, Object, Result, State, Symbol, Transitions, sorted_set};

const BASE: Entry =
    Entry { chapter: Chapter::Decisions, random_input: RandomInput::Nfa, ..Entry::ON_TWO_LANGUAGES };

fn beyond_regular(input: &Object) -> Option<&'static str> {
    let advice = "beyond regular languages that is undecidable in general; `nerode grade` compares the \
                  words up to a length";
    (Kind::Machine.admits(input) || Kind::Grammar.admits(input)).then_some(advice)
}

pub const UNIVERSAL: Entry = Entry {
    name: "universal",
    title: "Universality",
    summary: "Is every word accepted? If not, find the first that is not",
    keywords: "universalité langage plein total",
    inputs: &[Kind::Language],
    examples: &["almost-all", "same-language"],
    run: run_universal,
    ..BASE
};

pub const INCLUDED: Entry = Entry {
    name: "included",
    advice: beyond_regular,
    title: "Inclusion",
    summary: "Is every word of A in B? If not, find the first that is not",
    keywords: "inclusion inclus subset contained",
    examples: &["ends-with-abb", "contains-aba"],
    run: |job, trace| run(job, Relation::Included, trace),
    ..BASE
};

pub const EQUIVALENT: Entry = Entry {
    name: "equivalent",
    advice: beyond_regular,
    title: "Equivalence",
    summary: "Are two languages equal? If not, find the first difference",
    keywords: "équivalence égalité equal same contre-exemple",
    examples: &["ends-with-abb", "same-language"],
    run: |job, trace| run(job, Relation::Equivalent, trace),
    ..BASE
};

fn run(job: &Job, relation: Relation, trace: &mut Trace) -> Result<Outcome> {
    let [a, b] = prepare::epsilon_free_operands(job, trace)?;
    Comparison { relation, a: &a, b: &b }.settle(trace)
}

fn run_universal(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    let input = prepare::epsilon_free(job.nfa(trace)?, trace)?;
    Comparison { relation: Relation::Universal, a: &input, b: &input }.settle(trace)
}

/// The search for a word that refutes a relation. The automata share one alphabet, and have no ε-transition.
pub struct Comparison<'a> {
    pub relation: Relation,
    pub a: &'a Automaton,
    pub b: &'a Automaton,
}

/// The states that each side is in, sorted.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Sets {
    in_a: Vec<State>,
    in_b: Vec<State>,
}

/// Where `a` leads from any of `states`, sorted.
pub fn image(automaton: &Automaton, states: &[State], a: Symbol) -> Vec<State> {
    sorted_set(states.iter().flat_map(|&q| automaton.targets(q, a)))
}

impl Comparison<'_> {
    /// The places that the search keeps for a word that leads to these states.
    fn keys(&self, in_a: Vec<State>, in_b: Vec<State>) -> Vec<Sets> {
        match self.relation {
            Relation::Universal => vec![Sets { in_a: Vec::new(), in_b }],
            Relation::Included => {
                in_a.into_iter().map(|p| Sets { in_a: vec![p], in_b: in_b.clone() }).collect()
            }
            Relation::Equivalent if in_a.is_empty() && in_b.is_empty() => Vec::new(),
            Relation::Equivalent => vec![Sets { in_a, in_b }],
        }
    }

    fn a_accepts(&self, sets: &Sets) -> bool {
        sets.in_a.iter().any(|&q| self.a.is_final(q))
    }

    fn b_accepts(&self, sets: &Sets) -> bool {
        sets.in_b.iter().any(|&q| self.b.is_final(q))
    }
}

impl Walk for Comparison<'_> {
    type Key = Sets;

    fn alphabet(&self) -> &Alphabet {
        &self.a.alphabet
    }

    fn starts(&self) -> Vec<Sets> {
        self.keys(self.a.initial.clone(), self.b.initial.clone())
    }

    fn successors(&self, sets: &Sets, letter: Symbol) -> Vec<Sets> {
        self.keys(image(self.a, &sets.in_a, letter), image(self.b, &sets.in_b, letter))
    }

    fn is_goal(&self, sets: &Sets) -> bool {
        match self.relation {
            Relation::Universal => !self.b_accepts(sets),
            Relation::Included => self.a_accepts(sets) && !self.b_accepts(sets),
            Relation::Equivalent => self.a_accepts(sets) != self.b_accepts(sets),
        }
    }

    fn weight(&self, sets: &Sets) -> usize {
        sets.in_a.len() + sets.in_b.len()
    }
}
