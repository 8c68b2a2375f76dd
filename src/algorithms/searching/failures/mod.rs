//! Turns a DFA with failure transitions into an ordinary one, in time O(|Q| · |Σ|) (Amarilli,
//! Proposition 6.5). A state that lacks a letter tries again where its failure transition leads; with
//! none, it stays where it is.

#[cfg(test)]
mod tests;
mod view;

use super::spine;
use crate::engine::Trace;
use crate::job::{Chapter, Entry, Job, Outcome};
use crate::model::{Automaton, EPSILON, Editable, FAIL, Failing, Object, Result, State, Symbol, Transitions};

/// What a transition of the result takes.
const TRANSITION_BYTES: usize = 16;

pub const ENTRY: Entry = Entry {
    name: "remove-failures",
    title: "Removing failure transitions",
    chapter: Chapter::Searching,
    summary: "Replace the transitions labelled `fail` by ordinary ones",
    keywords: "transitions d'échec suppléance élimination failure links",
    examples: &["falls-back"],
    run,
    ..Entry::ON_A_LANGUAGE
};

fn run(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    Ok(Outcome::automaton(match job.object() {
        Object::Failing(automaton) => to_dfa(automaton, trace)?,
        _ => remove_failures(&job.nfa(trace)?, trace)?,
    }))
}

struct Removal<'a> {
    /// With the failures as transitions.
    input: &'a Automaton,
    failure: &'a [Option<State>],
    label: &'a str,
    result: Editable,
    /// The input's symbol for each letter of the result.
    letters: Vec<Symbol>,
    is_filled: Vec<bool>,
    /// Whether a word leads through all the states in their order, as in a pattern's automaton.
    has_spine: bool,
}

#[derive(Clone, Copy)]
enum Event {
    Start,
    Fill(State),
    Done,
}

/// The same as [`to_dfa`], where the failures are the transitions on `fail` or ε.
pub fn remove_failures(input: &Automaton, trace: &mut Trace) -> Result<Automaton> {
    let marks: Vec<Symbol> = input.alphabet.find(FAIL).into_iter().chain([EPSILON]).collect();
    to_dfa(&Failing::of(input, &marks, FAIL)?, trace)
}

/// The complete DFA that reads each letter as `automaton` does after its failures.
pub fn to_dfa(automaton: &Failing, trace: &mut Trace) -> Result<Automaton> {
    let input = automaton.marked();
    let mut removal = Removal::new(automaton, &input, trace)?;
    trace.step(Event::Start, &removal)?;
    for first in input.states() {
        for q in removal.unfilled_chain(first).into_iter().rev() {
            removal.fill(q);
            trace.step(Event::Fill(q), &removal)?;
        }
    }
    trace.conclude(Event::Done, &removal)?;
    Ok(removal.result.finish())
}

impl<'a> Removal<'a> {
    fn new(automaton: &'a Failing, input: &'a Automaton, trace: &Trace) -> Result<Self> {
        let Failing { plain, failure, label } = automaton;
        let letters: Vec<Symbol> =
            input.alphabet.letters().filter(|&a| input.alphabet.name(a) != label).collect();
        trace.limits().check_bytes(TRANSITION_BYTES * input.len() * letters.len(), "the automaton")?;
        Ok(Self {
            input,
            failure,
            label,
            result: Editable::states_of(plain, &plain.alphabet),
            letters,
            is_filled: vec![false; input.len()],
            has_spine: spine::is_in_line(plain),
        })
    }

    /// The states from `first` along the failure transitions, up to one whose row is filled.
    fn unfilled_chain(&self, first: State) -> Vec<State> {
        std::iter::successors(Some(first), |&q| self.failure[q]).take_while(|&q| !self.is_filled[q]).collect()
    }

    /// Where the input leads on a letter of the result, without failing.
    fn given(&self, q: State, a: Symbol) -> Option<State> {
        self.input.targets(q, self.letters[a]).next()
    }

    fn fill(&mut self, q: State) {
        let fallback: Vec<_> = match self.failure[q] {
            Some(failure) => self.result.edges(failure).collect(),
            None => (0..self.letters.len()).map(|a| (a, q)).collect(),
        };
        for (a, target) in fallback {
            self.result.add(q, a, self.given(q, a).unwrap_or(target));
        }
        self.is_filled[q] = true;
    }
}
