//! Runs an automaton on a word by tracking the set of live states (Bégay §3.1–3.2): time
//! O(|w| · transitions). A DFA is the case where that set never has two members.

pub mod backtrack;
#[cfg(test)]
mod tests;
mod tree;
mod view;

use std::collections::VecDeque;

use serde::Serialize;

use crate::algorithms::searching::failing_run;
use crate::algorithms::variants::{alternating, transducer, two_way};
use crate::engine::Trace;
use crate::job::{Entry, Job, Outcome, RandomInput, options};
use crate::model::expr::COMMA;
use crate::model::{Automaton, EPSILON, Kind, Object, Result, State, StateSet, Transitions, Word};

pub const ENTRY: Entry = Entry {
    name: "run",
    random_input: RandomInput::Nfa,
    title: "Run",
    summary: "Read a word, following every possible path",
    keywords: "exécution calcul lecture mot accepté appartenance simulate accept membership dfa nfa \
               alternating alternant two-way bidirectionnel transducer transducteur",
    options: &[options::WORD.spec],
    examples: &[
        "contains-aba",
        "ends-with-abb",
        "a-then-b-then-c",
        "multiples-of-3",
        "turnstile",
        "both-parities",
        "look-back",
        "there-and-back",
        "increment",
        "padding",
    ],
    inputs: &[Kind::Runnable],
    run,
    ..Entry::ON_A_LANGUAGE
};

/// Older columns are forgotten, so that memory does not grow with the word.
const COLUMNS_KEPT: usize = 1000;

#[derive(Serialize)]
struct Fields {
    /// The states of an accepting run, unless it is very long.
    path: Option<Vec<String>>,
}

fn run(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    match job.object() {
        Object::Automaton(machine) if machine.is_alternating() => {
            alternating::run(machine, &job.word(&machine.alphabet, trace)?, trace)
        }
        Object::TwoWay(machine) => two_way::run(machine, &job.word(&machine.states.alphabet, trace)?, trace),
        Object::Transducer(machine) => {
            transducer::run(machine, &job.word(&machine.states.alphabet, trace)?, trace)
        }
        Object::Failing(_) => failing_run::run(job, trace),
        _ => run_nfa(job, trace),
    }
}

fn run_nfa(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    let automaton = job.nfa(trace)?;
    let word = job.word(&automaton.alphabet, trace)?;
    let is_relation = matches!(job.object(), Object::Regex(regex) if regex.has_only_pairs());
    if is_relation && (0..word.len()).all(|index| word.name(index) != COMMA) {
        trace.warn("the comma is read as a letter; to run a relation, first apply `to-transducer`".into());
    }
    let run = read_word(&automaton, &word, trace)?;
    let is_accepted = run.accepting_visit().is_some();
    let path = (is_accepted && word.len() < COLUMNS_KEPT).then(|| {
        run.accepting_run().into_iter().map(|place| automaton.name(run.visit(place).state)).collect()
    });
    Ok(Outcome::of_run(&word, is_accepted, Fields { path }))
}

/// A live state, with the first way that it was reached.
#[derive(Clone, Copy)]
struct Visit {
    state: State,
    link: Link,
}

#[derive(Clone, Copy, PartialEq)]
enum Link {
    Initial,
    /// From this visit of the column before.
    Letter(usize),
    /// From this visit of the same column.
    Epsilon(usize),
}

/// Where a visit is among the columns that are kept.
#[derive(Clone, Copy, PartialEq)]
struct Place {
    column: usize,
    index: usize,
}

struct Run<'a> {
    automaton: &'a Automaton,
    word: &'a Word,
    is_deterministic: bool,
    /// How many letters have been read.
    position: usize,
    /// The live states after each of the last letters.
    columns: VecDeque<Vec<Visit>>,
    live: StateSet,
}

#[derive(Clone, Copy, PartialEq)]
enum Event {
    Start,
    Read,
    Close,
    Done,
}

fn read_word<'a>(automaton: &'a Automaton, word: &'a Word, trace: &mut Trace) -> Result<Run<'a>> {
    let mut run = Run::start(automaton, word);
    trace.step(Event::Start, &run)?;
    run.close(trace)?;
    while run.position < word.len() && !run.column().is_empty() {
        trace.round();
        run.read();
        trace.step(Event::Read, &run)?;
        run.close(trace)?;
    }
    trace.round();
    trace.conclude(Event::Done, &run)?;
    Ok(run)
}

impl<'a> Run<'a> {
    fn start(automaton: &'a Automaton, word: &'a Word) -> Self {
        let first = automaton.initial.iter().map(|&state| Visit { state, link: Link::Initial }).collect();
        let mut live = StateSet::new(automaton.len());
        live.extend(automaton.initial.iter().copied());
        Self {
            automaton,
            word,
            is_deterministic: automaton.is_deterministic(),
            position: 0,
            columns: VecDeque::from([first]),
            live,
        }
    }

    fn column(&self) -> &[Visit] {
        &self.columns[self.columns.len() - 1]
    }

    fn visit(&self, place: Place) -> Visit {
        self.columns[place.column][place.index]
    }

    fn read(&mut self) {
        let is_full = self.columns.len() == COLUMNS_KEPT;
        let mut next = if is_full { self.columns.pop_front().unwrap_or_default() } else { Vec::new() };
        next.clear();
        self.live.clear();
        let letter = self.word.letters[self.position];
        for (index, visit) in self.columns[self.columns.len() - 1].iter().enumerate() {
            let reached = self.automaton.targets(visit.state, letter).filter(|&q| self.live.insert(q));
            next.extend(reached.map(|state| Visit { state, link: Link::Letter(index) }));
        }
        self.columns.push_back(next);
        self.position += 1;
    }

    fn close(&mut self, trace: &mut Trace) -> Result<()> {
        let Some(column) = self.columns.back_mut().filter(|_| self.automaton.has_epsilon()) else {
            return Ok(());
        };
        let before = column.len();
        let mut index = 0;
        while let Some(&visit) = column.get(index) {
            let reached = self.automaton.targets(visit.state, EPSILON).filter(|&q| self.live.insert(q));
            column.extend(reached.map(|state| Visit { state, link: Link::Epsilon(index) }));
            index += 1;
        }
        if column.len() > before { trace.step(Event::Close, self) } else { Ok(()) }
    }

    fn accepting_visit(&self) -> Option<usize> {
        self.column().iter().position(|visit| self.automaton.is_final(visit.state))
    }

    /// The visits of an accepting run, as far back as columns are kept.
    fn accepting_run(&self) -> Vec<Place> {
        let last = self.accepting_visit().map(|index| Place { column: self.columns.len() - 1, index });
        let before = |&place: &Place| match self.visit(place).link {
            Link::Initial => None,
            Link::Letter(index) => Some(Place { column: place.column.checked_sub(1)?, index }),
            Link::Epsilon(index) => Some(Place { index, ..place }),
        };
        let mut places: Vec<Place> = std::iter::successors(last, before).collect();
        places.reverse();
        places
    }
}
