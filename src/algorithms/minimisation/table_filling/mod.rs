//! Minimisation by a table of pairs (Bégay §3.3.3). Round i marks the pairs whose shortest separating
//! word has i letters, so each cell gets the first such word. Time O(|Σ| n³) at worst.

mod view;

use super::Sink;
use super::quotient::Quotient;
use crate::engine::Trace;
use crate::job::Entry;
use crate::model::{Dfa, Result, State, Symbol, Transitions};

pub const ENTRY: Entry = Entry {
    name: "table-filling",
    title: "Table of pairs",
    summary: "Minimise a DFA by finding a separating word for each pair",
    keywords: "minimisation paires tableau triangulaire états distinguables Myhill Nerode marking",
    examples: &["twins", "ends-with-abb", "two-words"],
    run: |job, trace| super::minimise(job, table_filling, trace),
    ..super::MINIMISER
};

/// The length and the first letter of the word that separates a pair. ε has no letter, so any stands there.
#[derive(Clone, Copy)]
struct Mark {
    length: u32,
    letter: u32,
}

struct Pairs<'a> {
    dfa: &'a Dfa,
    /// The triangle of the pairs p < q, row after row.
    marks: Vec<Option<Mark>>,
    round: u32,
}

#[derive(Clone, Copy)]
enum Event<'a> {
    Start,
    Examine(State, State),
    Done(&'a Quotient, Sink),
}

fn index(p: State, q: State) -> usize {
    p.max(q) * (p.max(q) - 1) / 2 + p.min(q)
}

fn table_filling(dfa: &Dfa, sink: Sink, trace: &mut Trace) -> Result<Dfa> {
    trace.limits().check_count(dfa.len() * dfa.len() / 2, "pairs of states")?;
    let pairs = || dfa.states().flat_map(|q| (0..q).map(move |p| (p, q)));
    let by_epsilon = |(p, q)| (dfa.is_final(p) != dfa.is_final(q)).then_some(Mark { length: 0, letter: 0 });
    let mut state = Pairs { dfa, marks: pairs().map(by_epsilon).collect(), round: 0 };
    trace.step(Event::Start, &state)?;

    let mut open: Vec<(State, State)> = pairs().filter(|&(p, q)| state.mark(p, q).is_none()).collect();
    loop {
        trace.round();
        state.round += 1;
        for &(p, q) in &open {
            state.marks[index(p, q)] = state.find_mark(p, q);
            trace.step(Event::Examine(p, q), &state)?;
        }
        let before = open.len();
        open.retain(|&(p, q)| state.mark(p, q).is_none());
        if open.len() == before {
            break;
        }
    }

    let quotient = Quotient::new(dfa, dfa.len(), |q| state.class(q));
    trace.round();
    trace.conclude(Event::Done(&quotient, sink), &state)?;
    Ok(quotient.complete())
}

impl Pairs<'_> {
    fn mark(&self, p: State, q: State) -> Option<Mark> {
        if p == q { None } else { self.marks[index(p, q)] }
    }

    /// By the first letter that leads to a pair marked in an earlier round.
    #[inline]
    fn find_mark(&self, p: State, q: State) -> Option<Mark> {
        let dfa = self.dfa;
        let separates = |&a: &Symbol| {
            self.mark(dfa.next(p, a), dfa.next(q, a)).is_some_and(|mark| mark.length < self.round)
        };
        dfa.alphabet.letters().find(separates).map(|a| Mark { length: self.round, letter: a as u32 })
    }

    /// The first state that nothing tells from `q`.
    fn class(&self, q: State) -> State {
        (0..q).find(|&p| self.mark(p, q).is_none()).unwrap_or(q)
    }
}
