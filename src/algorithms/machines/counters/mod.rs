//! Runs a machine with counters, or a vector addition system (Amarilli §5). One counter is a stack of one
//! symbol, so membership is decided; with more, a limit may leave it open.

#[cfg(test)]
mod tests;
mod view;

use std::iter::repeat_n;
use std::ops::Range;

use serde::Serialize;

use super::configurations::{self, Configuration, Parts, System, after_reading, configuration, search};
use super::summaries::{Summaries, Transition};
use crate::algorithms::itinerary::Itinerary;
use crate::engine::Trace;
use crate::job::{Entry, Job, Outcome};
use crate::model::memory::{CounterMove, Counters, Test};
use crate::model::{AnyMachine, Kind, Object, Result, Rule, State, Symbol, Transitions, Word};

/// A counter is treated as a stack only while it starts and moves by no more than this.
pub(super) const MOST_STACKED: u32 = 10_000;
// The symbols of that stack.
pub(super) const BOTTOM: Symbol = 0;
pub(super) const UNIT: Symbol = 1;

pub const ENTRY: Entry = Entry {
    name: "run-counters",
    title: "Counter run",
    summary: "Read a word with counters, or with a vector addition system",
    keywords: "automate à compteur machine de Minsky VAS VASS système d'addition de vecteurs réseau de \
               Petri one-counter",
    inputs: &[Kind::Counters],
    examples: &["one-counter", "two-counters", "producer"],
    run,
    ..super::RUN
};

#[derive(Serialize)]
struct Fields {
    /// At the end of the accepting run.
    counters: Option<Vec<u64>>,
}

fn run(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    let Object::Counters(counters) = job.object() else {
        unreachable!("the catalogue admits only counter machines")
    };
    let word = job.word(&counters.machine.states.alphabet, trace)?;
    let mut system = Counting { counters, word: &word };
    let ending = search(&mut system, trace)?;
    Ok(ending.outcome(&system).and(Fields { counters: ending.last().map(|last| last.memory().to_vec()) }))
}

/// Takes the same steps as the run.
pub fn retrace(counters: &Counters, word: &Word, trace: &mut Trace) -> Result<Itinerary> {
    configurations::retrace(&mut Counting { counters, word }, trace)
}

/// A configuration's memory is the value of each counter.
struct Counting<'a> {
    counters: &'a Counters,
    word: &'a Word,
}

impl System for Counting<'_> {
    fn machine(&self) -> &dyn AnyMachine {
        self.counters
    }

    fn word(&self) -> &Word {
        self.word
    }

    fn start(&mut self, q: State) -> Configuration {
        let mut start = configuration(q, 0);
        start.extend(self.counters.start.iter().map(|&value| u64::from(value)));
        start
    }

    fn leaving(&self, q: State) -> Range<usize> {
        self.counters.machine.leaving(q)
    }

    fn apply(&mut self, from: &[u64], rule: usize) -> Option<Configuration> {
        let Rule { label, to, .. } = &self.counters.machine.rules[rule];
        let mut next = configuration(*to, after_reading(self.word, from.letters_read(), label.read)?);
        for (value, change) in from.memory().iter().zip(&label.changes) {
            if !change.range().contains(value) {
                return None;
            }
            next.push(value.saturating_add_signed(change.add.into()));
        }
        Some(next)
    }

    fn accepts(&self, configuration: &[u64]) -> bool {
        configuration.letters_read() == self.word.len()
            && self.machine().states().is_final(configuration.state())
            && (!self.counters.needs_zero || configuration.memory().iter().all(|&value| value == 0))
    }

    fn bytes(&self) -> usize {
        0
    }

    fn grows(&self, earlier: &[u64], later: &[u64]) -> bool {
        earlier.memory()[0] < later.memory()[0]
    }

    fn summaries(&self) -> Option<Summaries> {
        let [start] = self.counters.start[..] else { return None };
        let machine = &self.counters.machine;
        let is_large = |rule: &Rule<CounterMove>| rule.label.changes[0].add.unsigned_abs() > MOST_STACKED;
        if start > MOST_STACKED || machine.rules.iter().any(is_large) {
            return None;
        }
        let finals = machine.states.finals.clone();
        let needs_zero = self.counters.needs_zero;
        Some(Summaries {
            transitions: machine.rules.iter().map(on_a_stack).collect(),
            initial: machine.states.initial.clone(),
            stack: repeat_n(UNIT, start as usize).chain([BOTTOM]).collect(),
            accepts: Box::new(move |q, top| finals[q] && (!needs_zero || top == Some(BOTTOM))),
        })
    }
}

/// The rule of a machine with one counter, where that counter is so many units over a bottom.
pub(super) fn on_a_stack(rule: &Rule<CounterMove>) -> Transition {
    let change = rule.label.changes[0];
    let pile = |units: u64| {
        let mut pile = vec![UNIT; units as usize];
        if change.test == Test::Zero {
            pile.push(BOTTOM);
        }
        pile
    };
    let least = *change.range().start();
    // A rule that tests for zero and then subtracts never applies, and no stack has two bottoms.
    let pop = if change.range().is_empty() { vec![BOTTOM; 2] } else { pile(least) };
    let push = pile(least.saturating_add_signed(change.add.into()));
    Transition { from: rule.from, read: rule.label.read, pop, push, to: rule.to }
}
