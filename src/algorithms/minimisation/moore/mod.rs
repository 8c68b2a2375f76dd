//! Moore's minimisation (Bertrand; Carton §1.7.3): round i tells apart the states that a word of at
//! most i letters does. There are at most n rounds, each of O(|Σ| n) with hashing.

mod view;

use std::collections::VecDeque;

use super::Sink;
use super::quotient::Quotient;
use crate::engine::Trace;
use crate::job::Entry;
use crate::model::{Dfa, Interner, Result, State, Transitions};

pub const ENTRY: Entry = Entry {
    name: "moore",
    title: "Moore",
    summary: "Minimise a DFA by refining its classes, a round at a time",
    keywords: "minimisation raffinements successifs méthode itérative congruence de Nerode",
    run: |job, trace| super::minimise(job, moore, trace),
    ..super::MINIMISER
};

/// Older rounds are forgotten: only the last is needed.
const ROUNDS_KEPT: usize = 12;

struct Moore<'a> {
    dfa: &'a Dfa,
    round: usize,
    /// Each state's class after each of the last rounds. Classes are numbered by their first states.
    classes: VecDeque<Vec<u32>>,
    /// In this round: each class, followed by the classes that the letters lead to.
    signatures: Interner<u32>,
}

#[derive(Clone, Copy)]
enum Event<'a> {
    Start,
    Classify(State),
    /// The round has ended, with this many classes more.
    Compare(usize),
    Done(&'a Quotient, Sink),
}

fn moore(dfa: &Dfa, sink: Sink, trace: &mut Trace) -> Result<Dfa> {
    let first: Vec<u32> = dfa.states().map(|q| u32::from(dfa.is_final(q) != dfa.is_final(0))).collect();
    let mut class_count = if first.contains(&1) { 2 } else { 1 };
    let mut state = Moore { dfa, round: 0, classes: VecDeque::from([first]), signatures: no_signatures(dfa) };
    trace.step(Event::Start, &state)?;

    let mut signature = Vec::new();
    loop {
        trace.round();
        state.begin_round();
        for q in dfa.states() {
            signature.clear();
            signature.extend(state.signature(q));
            state.classify_next(&signature);
            trace.step(Event::Classify(q), &state)?;
        }
        let gained = state.signatures.len() - class_count;
        class_count += gained;
        trace.step(Event::Compare(gained), &state)?;
        if gained == 0 {
            break;
        }
    }

    let quotient = Quotient::new(dfa, class_count, |q| state.new_classes()[q] as usize);
    trace.round();
    trace.conclude(Event::Done(&quotient, sink), &state)?;
    Ok(quotient.complete())
}

fn no_signatures(dfa: &Dfa) -> Interner<u32> {
    Interner::of_length(1 + dfa.alphabet.len())
}

impl Moore<'_> {
    fn begin_round(&mut self) {
        self.classes.drain(..self.classes.len().saturating_sub(ROUNDS_KEPT));
        self.classes.push_back(Vec::new());
        self.round += 1;
        self.signatures = no_signatures(self.dfa);
    }

    /// Those of this round, as far as it has got.
    fn new_classes(&self) -> &[u32] {
        &self.classes[self.classes.len() - 1]
    }

    /// Those of the round before.
    fn previous_classes(&self) -> &[u32] {
        &self.classes[self.classes.len() - 2]
    }

    fn signature(&self, q: State) -> impl Iterator<Item = u32> {
        let old = self.previous_classes();
        [old[q]].into_iter().chain(self.dfa.alphabet.letters().map(move |a| old[self.dfa.next(q, a)]))
    }

    /// Puts the next state in the class of its signature.
    #[inline]
    fn classify_next(&mut self, signature: &[u32]) {
        let (class, _) = self.signatures.intern(signature);
        let last = self.classes.len() - 1;
        self.classes[last].push(class as u32);
    }
}
