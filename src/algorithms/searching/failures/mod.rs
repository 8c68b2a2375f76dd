//! Turns a DFA with failure transitions into an ordinary one, in time O(|Q| · |Σ|) (Amarilli,
//! Proposition 6.5). A state that lacks a letter tries again where its failure transition leads; with
//! none, it stays where it is.

#[cfg(test)]
mod tests;
mod view;

use crate::engine::Trace;
use crate::job::{Chapter, Entry, Job, Outcome};
use crate::model::{Alphabet, Automaton, EPSILON, Editable, Error, Result, State, Symbol, Transitions};

/// The label of a failure transition. ε is taken for one too.
pub const FAIL: &str = "fail";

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
    let automaton = job.nfa(trace)?;
    Ok(Outcome::automaton(remove_failures(&automaton, trace)?))
}

struct Removal<'a> {
    input: &'a Automaton,
    failure: Vec<Option<State>>,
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

/// The complete DFA that reads each letter as `input` does after its failures.
pub fn remove_failures(input: &Automaton, trace: &mut Trace) -> Result<Automaton> {
    let mut removal = Removal::new(input, trace)?;
    trace.step(Event::Start, &removal)?;
    for first in input.states() {
        for q in removal.unfilled_chain(first)?.into_iter().rev() {
            removal.fill(q);
            trace.step(Event::Fill(q), &removal)?;
        }
    }
    trace.conclude(Event::Done, &removal)?;
    Ok(removal.result.finish())
}

fn failure_of(input: &Automaton, q: State) -> Result<Option<State>> {
    let labels = input.alphabet.find(FAIL).into_iter().chain([EPSILON]);
    let targets: Vec<State> = labels.flat_map(|label| input.targets(q, label)).collect();
    if targets.len() > 1 {
        let cause = format!("{} has {} failure transitions", input.name(q), targets.len());
        return Err(Error::bad(cause).cure("keep one"));
    }
    Ok(targets.first().copied())
}

impl<'a> Removal<'a> {
    fn new(input: &'a Automaton, trace: &Trace) -> Result<Self> {
        let failure: Vec<_> = input.states().map(|q| failure_of(input, q)).collect::<Result<_>>()?;
        if let Some((q, a)) = input.fork() {
            let cause = format!(
                "this is not deterministic: {} has several transitions on {}",
                input.name(q),
                input.alphabet.name(a)
            );
            return Err(Error::bad(cause).cure("keep one"));
        }
        let letters: Vec<Symbol> =
            input.alphabet.letters().filter(|&a| input.alphabet.name(a) != FAIL).collect();
        trace.limits().check_bytes(TRANSITION_BYTES * input.len() * letters.len(), "the automaton")?;
        let alphabet = Alphabet::new(letters.iter().map(|&a| input.alphabet.name(a)));
        let result = Editable::states_of(input, &alphabet);
        let goes_on = |q: State| input.edges(q).any(|(_, to)| to == q + 1 && failure[q] != Some(to));
        let has_spine = input.initial == [0] && (0..input.len() - 1).all(goes_on);
        Ok(Self { input, failure, result, letters, is_filled: vec![false; input.len()], has_spine })
    }

    /// The states from `first` along the failure transitions, up to one whose row is filled.
    fn unfilled_chain(&self, first: State) -> Result<Vec<State>> {
        let states = self.input.len();
        let chain = std::iter::successors(Some(first), |&q| self.failure[q]);
        let chain: Vec<State> = chain.take_while(|&q| !self.is_filled[q]).take(states + 1).collect();
        if let Some(&q) = chain.get(states) {
            let cause = format!("the failure transitions go round in a cycle through {}", self.input.name(q));
            return Err(Error::bad(cause).cure("remove one, so that every chain of them ends"));
        }
        Ok(chain)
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
