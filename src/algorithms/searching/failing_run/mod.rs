//! Runs a DFA with failure transitions (Amarilli §6.2). If each failure leads back towards the start, there
//! are no more failures than letters, and the run takes linear time.

#[cfg(test)]
mod tests;
mod view;

use serde::Serialize;

use crate::engine::{Place, Trace};
use crate::job::{Chapter, Entry, Job, Outcome, options};
use crate::model::{Failing, Kind, Object, Result, State, Transitions, Word};
use crate::views;

/// A result lists no longer path.
const LONGEST_PATH: usize = 1000;

pub const ENTRY: Entry = Entry {
    name: "run-failures",
    title: "Run with failures",
    chapter: Chapter::Searching,
    summary: "Read a word, and fall back wherever a letter is lacking",
    keywords: "exécution transitions d'échec suppléance automate suffixe potentiel failure links amortised",
    inputs: &[Kind::Failing],
    options: &[options::WORD.random(|dice| dice.word(7..11)).spec],
    examples: &["falls-twice"],
    run,
    ..Entry::ON_A_LANGUAGE
};

#[derive(Serialize)]
struct Fields {
    /// The states of an accepting run, with those that it fails to.
    path: Option<Vec<String>>,
    failures: usize,
}

pub fn run(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    let Object::Failing(automaton) = job.object() else {
        unreachable!("the catalogue admits only automata with failure transitions")
    };
    let word = job.word(&automaton.plain.alphabet, trace)?;
    let run = read_word(automaton, &word, trace)?;
    let path = (run.is_accepted() && run.path.len() <= LONGEST_PATH)
        .then(|| run.path.iter().map(|&q| automaton.plain.name(q)).collect());
    Ok(Outcome::of_run(&word, run.is_accepted(), Fields { path, failures: run.failures })
        .size("failures", run.failures))
}

struct Run<'a> {
    automaton: &'a Failing,
    word: &'a Word,
    state: State,
    /// One for each letter that is behind the head.
    readings: Vec<Reading>,
    /// In all, and on the letter under the head.
    failures: usize,
    failures_here: usize,
    /// Its start, until it is too long to be listed.
    path: Vec<State>,
    always_falls_back: bool,
    has_spine: bool,
    /// Of a small trie, by depth.
    layers: Option<Vec<Place>>,
}

/// What a letter has cost, and where it has led.
#[derive(Clone, Copy)]
struct Reading {
    failures: u32,
    state: u32,
}

/// Each move names the state that it leaves.
#[derive(Clone, Copy, PartialEq)]
enum Event {
    Start,
    Fail(State),
    Read(State),
    Skip,
    Done,
}

fn read_word<'a>(automaton: &'a Failing, word: &'a Word, trace: &mut Trace) -> Result<Run<'a>> {
    let mut run = Run::start(automaton, word);
    trace.step(Event::Start, &run)?;
    for &a in word.letters.iter().take_while(|&&a| a < automaton.plain.alphabet.len()) {
        trace.round();
        while automaton.plain.targets(run.state, a).len() == 0
            && let Some(target) = automaton.failure[run.state]
        {
            run.failures += 1;
            run.failures_here += 1;
            let source = run.enter(target);
            trace.step(Event::Fail(source), &run)?;
        }
        let event = match automaton.plain.targets(run.state, a).next() {
            Some(target) => Event::Read(run.enter(target)),
            None => Event::Skip,
        };
        let failures = std::mem::take(&mut run.failures_here) as u32;
        run.readings.push(Reading { failures, state: run.state as u32 });
        trace.step(event, &run)?;
    }
    trace.round();
    trace.conclude(Event::Done, &run)?;
    Ok(run)
}

impl<'a> Run<'a> {
    fn start(automaton: &'a Failing, word: &'a Word) -> Self {
        let plain = &automaton.plain;
        let state = plain.initial[0];
        Self {
            automaton,
            word,
            state,
            readings: Vec::new(),
            failures: 0,
            failures_here: 0,
            path: vec![state],
            always_falls_back: automaton.always_falls_back(),
            has_spine: super::spine::is_in_line(plain),
            layers: views::layers(plain).filter(|_| plain.transition_count() < plain.len()),
        }
    }

    /// Returns the state that is left.
    fn enter(&mut self, target: State) -> State {
        if self.path.len() <= LONGEST_PATH {
            self.path.push(target);
        }
        std::mem::replace(&mut self.state, target)
    }

    fn is_accepted(&self) -> bool {
        self.readings.len() == self.word.len() && self.automaton.plain.is_final(self.state)
    }
}
