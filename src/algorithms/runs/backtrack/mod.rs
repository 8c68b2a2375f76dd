//! Runs an automaton by trying one path at a time, with a stack of the pairs (state, rest of the word) that
//! are still to be tried (Bégay §3.2.2, figure 3.5). That takes exponential time at worst, unless pairs are
//! remembered. Bégay has no ε-transitions: here a path just never comes back to a pair that it has been in.

#[cfg(test)]
mod tests;
mod view;

use std::ops::Range;

use rustc_hash::FxHashSet;
use serde::Serialize;

use crate::engine::Trace;
use crate::job::{Entry, Job, Opt, Outcome, RandomInput, options};
use crate::model::{Automaton, EPSILON, Result, State, Transitions, Word};

const REMEMBER: Opt<bool> = Opt::flag("remember", "Never push a pair twice, which makes the time linear");

pub const ENTRY: Entry = Entry {
    name: "backtrack",
    title: "Run by backtracking",
    random_input: RandomInput::Nfa,
    summary: "Read a word one path at a time, with a stack of the choices left",
    keywords: "retour sur trace retour arrière pile parcours en profondeur AFND reconnaissance depth-first \
               stack",
    options: &[options::WORD.spec, REMEMBER.spec],
    examples: &["contains-aba", "a-then-b-then-c", "contains-a"],
    run,
    ..Entry::ON_A_LANGUAGE
};

#[derive(Serialize)]
struct Fields {
    /// The states of the accepting run that was found.
    path: Option<Vec<String>>,
    /// How many pairs were popped.
    tried: usize,
}

fn run(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    let automaton = job.nfa(trace)?;
    let word = job.word(&automaton.alphabet, trace)?;
    let search = backtrack(&automaton, &word, job.get(REMEMBER), trace)?;
    let path =
        search.accepting.map(|last| search.path(last).into_iter().map(|q| automaton.name(q)).collect());
    let fields = Fields { path, tried: search.tried };
    Ok(Outcome::of_run(&word, search.accepting.is_some(), fields).size("tried", search.tried))
}

/// A state, and how many letters were read on the way to it.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Pair {
    state: State,
    read: usize,
}

/// A pair that has been pushed: a node of the tree of paths.
struct Attempt {
    pair: Pair,
    parent: Option<usize>,
    /// None while it is on the stack.
    children: Option<Range<usize>>,
}

struct Search<'a> {
    automaton: &'a Automaton,
    word: &'a Word,
    attempts: Vec<Attempt>,
    stack: Vec<usize>,
    /// All the pairs pushed, if they are remembered.
    seen: Option<FxHashSet<Pair>>,
    /// The successors of the last pair that were not pushed.
    skipped: Vec<Pair>,
    tried: usize,
    accepting: Option<usize>,
}

#[derive(Clone, Copy, PartialEq)]
enum Event {
    Start,
    /// `is_retreat` if the path before it had come to nothing.
    Popped {
        attempt: usize,
        is_retreat: bool,
    },
    Done,
}

fn backtrack<'a>(
    automaton: &'a Automaton,
    word: &'a Word,
    remembers: bool,
    trace: &mut Trace,
) -> Result<Search<'a>> {
    let mut search = Search {
        automaton,
        word,
        attempts: Vec::new(),
        stack: Vec::new(),
        seen: remembers.then(FxHashSet::default),
        skipped: Vec::new(),
        tried: 0,
        accepting: None,
    };
    for &state in &automaton.initial {
        search.push(Pair { state, read: 0 }, None, trace)?;
    }
    trace.step(Event::Start, &search)?;
    let mut previous = None;
    while search.accepting.is_none()
        && let Some(attempt) = search.stack.pop()
    {
        let is_retreat = search.attempts[attempt].parent != previous;
        if is_retreat {
            trace.round();
        }
        search.try_out(attempt, trace)?;
        trace.step(Event::Popped { attempt, is_retreat }, &search)?;
        previous = Some(attempt);
    }
    trace.conclude(Event::Done, &search)?;
    Ok(search)
}

impl Search<'_> {
    fn try_out(&mut self, attempt: usize, trace: &mut Trace) -> Result<()> {
        let automaton = self.automaton;
        let Pair { state, read } = self.attempts[attempt].pair;
        let first_child = self.attempts.len();
        self.tried += 1;
        self.skipped.clear();
        if read == self.word.len() && automaton.is_final(state) {
            self.accepting = Some(attempt);
        } else {
            // What is pushed last is tried first, so reading goes before ε.
            for state in automaton.targets(state, EPSILON) {
                self.push(Pair { state, read }, Some(attempt), trace)?;
            }
            if let Some(&letter) = self.word.letters.get(read) {
                for state in automaton.targets(state, letter) {
                    self.push(Pair { state, read: read + 1 }, Some(attempt), trace)?;
                }
            }
        }
        self.attempts[attempt].children = Some(first_child..self.attempts.len());
        Ok(())
    }

    fn push(&mut self, pair: Pair, parent: Option<usize>, trace: &mut Trace) -> Result<()> {
        let is_new = match &mut self.seen {
            Some(seen) => seen.insert(pair),
            None => !self.is_on_path(pair, parent, trace)?,
        };
        if !is_new {
            self.skipped.push(pair);
            return trace.spend(1);
        }
        self.stack.push(self.attempts.len());
        self.attempts.push(Attempt { pair, parent, children: None });
        trace.limits().check_count(self.attempts.len(), "pairs pushed").map_err(|error| match self.seen {
            Some(_) => error,
            None => error.limit_cure("add --remember, or raise the limit with --max-states N"),
        })
    }

    /// Only ε-transitions can lead back to a pair, so the search stops at the last letter read.
    fn is_on_path(&self, pair: Pair, last: Option<usize>, trace: &mut Trace) -> Result<bool> {
        for earlier in self.way_back(last).take_while(|earlier| earlier.read == pair.read) {
            trace.spend(1)?;
            if earlier == pair {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn ancestors(&self, last: Option<usize>) -> impl Iterator<Item = usize> {
        std::iter::successors(last, |&attempt| self.attempts[attempt].parent)
    }

    fn way_back(&self, last: Option<usize>) -> impl Iterator<Item = Pair> {
        self.ancestors(last).map(|attempt| self.attempts[attempt].pair)
    }

    fn path(&self, last: usize) -> Vec<State> {
        let mut states: Vec<State> = self.way_back(Some(last)).map(|pair| pair.state).collect();
        states.reverse();
        states
    }
}
