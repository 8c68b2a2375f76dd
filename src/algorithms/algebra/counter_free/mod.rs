//! Is the automaton, as it is given, counter-free (Amarilli 7.5)? It is if, whenever a power of a word leads
//! from a state back to that state, the word itself does. Words that act alike are tested once, so this
//! lists the transition monoid up to the first counter: time O(|M| · |Σ| · |Q|) for a DFA.
//!
//! The definition makes sense of any automaton. For an NFA it asks more than an aperiodic monoid.

#[cfg(test)]
mod tests;
mod view;

use std::collections::VecDeque;

use rustc_hash::FxHashMap;
use serde::Serialize;

use super::monoid::{Element, IDENTITY, Monoid};
use crate::engine::Trace;
use crate::job::{Chapter, Entry, Job, Outcome};
use crate::model::{Automaton, Result, State};

pub const ENTRY: Entry = Entry {
    name: "counter-free",
    title: "Counter-free?",
    chapter: Chapter::Varieties,
    summary: "Does some word take this very automaton round a cycle of states?",
    keywords: "automate sans compteur cycle permutation McNaughton Papert apériodique aperiodic",
    examples: &["hidden-counter", "counter-free", "counts-to-three", "needless-counter"],
    run,
    ..Entry::ON_A_LANGUAGE
};

#[derive(Serialize)]
struct Fields {
    counter: Option<Vec<String>>,
}

fn run(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    let input = job.nfa(trace)?;
    let search = search(&input, trace)?;
    let witness = search.counter.is_some().then(|| search.monoid.spell(search.x));
    let counter = search.counter.as_ref().map(|states| states.iter().map(|&q| input.name(q)).collect());
    Ok(Outcome::decision(witness.is_none(), witness, search.tell_result()).and(Fields { counter }))
}

struct Search {
    /// As far as it has been listed.
    monoid: Monoid,
    /// The element tested last.
    x: Element,
    /// The states that x goes round. It does not lead from the first back to the first.
    counter: Option<Vec<State>>,
}

#[derive(Clone, Copy, PartialEq)]
enum Event {
    Test,
    Done,
}

fn search(automaton: &Automaton, trace: &mut Trace) -> Result<Search> {
    let mut search = Search { monoid: Monoid::new(automaton, trace)?, x: IDENTITY, counter: None };
    loop {
        let images: Vec<_> = automaton.states().map(|q| search.monoid.image(search.x, q)).collect();
        search.counter = find_counter(&images, trace)?;
        trace.step(Event::Test, &search)?;
        if search.counter.is_some() {
            break;
        }
        search.monoid.extend(search.x, trace)?;
        if search.x + 1 == search.monoid.len() {
            break;
        }
        search.x += 1;
    }
    trace.conclude(Event::Done, &search)?;
    Ok(search)
}

/// In the graph of one word, a cycle through a state that has no loop.
fn find_counter(images: &[Vec<State>], trace: &mut Trace) -> Result<Option<Vec<State>>> {
    trace.spend(images.iter().map(Vec::len).sum())?;
    for q in after_a_cycle(images).into_iter().filter(|q| !images[*q].contains(q)) {
        if let Some(cycle) = shortest_cycle(images, q, trace)? {
            return Ok(Some(cycle));
        }
    }
    Ok(None)
}

/// The states that some cycle, other than a loop, leads to. In a DFA they all lie on one.
fn after_a_cycle(images: &[Vec<State>]) -> Vec<State> {
    let others = |p: State| images[p].iter().copied().filter(move |&q| q != p);
    let mut entering = vec![0; images.len()];
    for q in (0..images.len()).flat_map(others) {
        entering[q] += 1;
    }
    let mut sources: Vec<State> = (0..images.len()).filter(|&q| entering[q] == 0).collect();
    while let Some(p) = sources.pop() {
        for q in others(p) {
            entering[q] -= 1;
            if entering[q] == 0 {
                sources.push(q);
            }
        }
    }
    (0..images.len()).filter(|&q| entering[q] > 0).collect()
}

fn shortest_cycle(images: &[Vec<State>], start: State, trace: &mut Trace) -> Result<Option<Vec<State>>> {
    let mut parents = FxHashMap::default();
    let mut queue = VecDeque::from([start]);
    while let Some(p) = queue.pop_front() {
        trace.spend(images[p].len())?;
        if images[p].contains(&start) {
            let mut cycle = Vec::from_iter(std::iter::successors(Some(p), |q| parents.get(q).copied()));
            cycle.reverse();
            return Ok(Some(cycle));
        }
        for &q in &images[p] {
            parents.entry(q).or_insert_with(|| {
                queue.push_back(q);
                p
            });
        }
    }
    Ok(None)
}
