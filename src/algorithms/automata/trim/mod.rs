//! Trimming by two breadth-first searches (Bertrand, "Automates complets/émondés"), in linear time.

#[cfg(test)]
mod tests;
mod view;

use std::collections::VecDeque;

use fixedbitset::FixedBitSet;

use crate::engine::Trace;
use crate::job::{Entry, Job, Outcome, RandomInput};
use crate::model::{Automaton, Kind, Result, State, Transitions};

pub const ENTRY: Entry = Entry {
    name: "trim",
    title: "Trimming",
    summary: "Keep the states that lie between an initial and a final one",
    keywords: "émonder émondage accessible co-accessible utile useful reachable",
    examples: &["useless-states", "two-words"],
    random_input: RandomInput::Nfa,
    advice: |input| {
        Kind::Grammar.admits(input).then_some("use remove-unproductive, then remove-inaccessible; or clean")
    },
    run,
    ..Entry::ON_A_LANGUAGE
};

fn run(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    let input = job.nfa(trace)?;
    Ok(Outcome::automaton(trim(&input, trace)?))
}

#[derive(Clone, Copy, PartialEq)]
enum Direction {
    Forwards,
    Backwards,
}

struct Trim<'a> {
    input: &'a Automaton,
    /// The states that some word leads to.
    reached: FixedBitSet,
    /// The states that some word is accepted from.
    co_accessible: FixedBitSet,
    /// Of the latest search.
    direction: Direction,
    queue: VecDeque<State>,
    /// The states that the last step marked.
    fresh: Vec<State>,
}

#[derive(Clone, Copy)]
enum Event {
    Start,
    Visit(State),
    Done,
}

/// Without the states that lie on no accepting run.
pub fn trim(input: &Automaton, trace: &mut Trace) -> Result<Automaton> {
    let mut state = Trim::new(input);
    state.search(Direction::Forwards, input, trace)?;
    state.search(Direction::Backwards, &input.reversed(), trace)?;
    Ok(input.restricted(&state.conclude(trace)?))
}

/// The first search alone: the states that some word leads to.
pub fn accessible(input: &Automaton, trace: &mut Trace) -> Result<FixedBitSet> {
    let mut state = Trim::new(input);
    state.search(Direction::Forwards, input, trace)?;
    state.conclude(trace)
}

impl<'a> Trim<'a> {
    fn new(input: &'a Automaton) -> Self {
        Self {
            input,
            reached: FixedBitSet::with_capacity(input.len()),
            co_accessible: FixedBitSet::with_capacity(input.len()),
            direction: Direction::Forwards,
            queue: VecDeque::new(),
            fresh: Vec::new(),
        }
    }

    fn search(&mut self, direction: Direction, graph: &Automaton, trace: &mut Trace) -> Result<()> {
        trace.round();
        self.direction = direction;
        self.mark(graph.initial.iter().copied());
        trace.step(Event::Start, self)?;
        while let Some(p) = self.queue.pop_front() {
            self.mark(graph.edges(p).map(|(_, q)| q));
            trace.step(Event::Visit(p), self)?;
        }
        Ok(())
    }

    fn mark(&mut self, states: impl Iterator<Item = State>) {
        let marked = match self.direction {
            Direction::Forwards => &mut self.reached,
            Direction::Backwards => &mut self.co_accessible,
        };
        self.fresh.clear();
        self.fresh.extend(states.filter(|&q| !marked.put(q)));
        self.queue.extend(&self.fresh);
    }

    fn is_kept(&self, q: State) -> bool {
        self.reached[q] && (self.direction == Direction::Forwards || self.co_accessible[q])
    }

    fn conclude(&mut self, trace: &mut Trace) -> Result<FixedBitSet> {
        trace.round();
        self.fresh.clear();
        trace.conclude(Event::Done, self)?;
        let mut kept = FixedBitSet::with_capacity(self.input.len());
        kept.extend(self.input.states().filter(|&q| self.is_kept(q)));
        Ok(kept)
    }
}
