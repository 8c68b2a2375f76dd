//! Finiteness: a trim automaton accepts infinitely many words exactly if it has a cycle. States that
//! lead nowhere are peeled off in linear time; whatever resists is on a cycle or before one.

#[cfg(test)]
mod tests;
mod view;
mod witness;

use std::collections::VecDeque;

use self::witness::{Pumpable, first_pumpable};
use crate::algorithms::automata::prepare;
use crate::engine::{Trace, say};
use crate::job::{Chapter, Entry, Job, Outcome, RandomInput};
use crate::model::{Automaton, Result, State, Transitions};

pub const ENTRY: Entry = Entry {
    name: "finite",
    title: "Finiteness",
    chapter: Chapter::Decisions,
    random_input: RandomInput::Nfa,
    summary: "Is the language finite? If not, find a word that can be pumped",
    keywords: "finitude fini infini cycle circuit",
    examples: &["useless-states", "two-words"],
    run,
    ..Entry::ON_A_LANGUAGE
};

fn run(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    let input = prepare::epsilon_free(job.nfa(trace)?, trace)?;
    let input = prepare::trimmed(input, say!("A cycle counts only if it lies on an accepting run."), trace)?;
    let mut state = peel(&input, trace)?;
    if state.left > 0 {
        state.pumpable = first_pumpable(&input, trace)?;
    }
    trace.round();
    trace.conclude(Event::Done, &state)?;
    let witness = state.pumpable.as_ref().map(|found| input.alphabet.spell(&found.word));
    Ok(Outcome::decision(state.left == 0, witness, state.tell_answer()))
}

struct Peeling<'a> {
    input: &'a Automaton,
    /// For each state, its transitions to states that are still there.
    exits: Vec<usize>,
    /// For each state peeled, the length of the longest word accepted from it.
    longest: Vec<Option<usize>>,
    left: usize,
    pumpable: Option<Pumpable>,
}

#[derive(Clone, Copy, PartialEq)]
enum Event {
    Start,
    Peel(State),
    Done,
}

/// Whether a trim automaton with no ε-transition accepts finitely many words. It shows no step.
pub fn is_finite(input: &Automaton, trace: &mut Trace) -> Result<bool> {
    Ok(trace.quietly(|trace| peel(input, trace))?.left == 0)
}

fn peel<'a>(input: &'a Automaton, trace: &mut Trace) -> Result<Peeling<'a>> {
    let reversed = input.reversed();
    let exits: Vec<usize> = input.states().map(|q| input.edges(q).count()).collect();
    let mut queue: VecDeque<State> = input.states().filter(|&q| exits[q] == 0).collect();
    let mut state =
        Peeling { input, exits, longest: vec![None; input.len()], left: input.len(), pumpable: None };
    trace.step(Event::Start, &state)?;
    while let Some(q) = queue.pop_front() {
        let longest_after = input.edges(q).filter_map(|(_, next)| state.longest[next]).max();
        state.longest[q] = Some(longest_after.map_or(0, |length| length + 1));
        state.left -= 1;
        for (_, p) in reversed.edges(q) {
            state.exits[p] -= 1;
            if state.exits[p] == 0 {
                queue.push_back(p);
            }
        }
        trace.step(Event::Peel(q), &state)?;
    }
    Ok(state)
}
