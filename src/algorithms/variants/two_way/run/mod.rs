//! Runs a two-way automaton depth first, so that a deterministic one is simply followed. No
//! configuration is entered twice, which catches loops: time O(|w| · transitions).

mod view;

use std::ops::Range;

use rustc_hash::FxHashMap;
use serde::Serialize;

use crate::algorithms::itinerary::{Itinerary, Setback, Waypoint};
use crate::engine::Trace;
use crate::job::Outcome;
use crate::model::{Machine, Move, Result, State, Stride, Transitions, Word};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Configuration {
    state: State,
    /// The index of the letter under the head.
    position: usize,
}

impl Configuration {
    fn shown_at(self, step: u64) -> Waypoint {
        Waypoint { step, state: self.state, read: self.position, memory: String::new() }
    }
}

struct Visit {
    at: Configuration,
    /// The step that entered it.
    step: u64,
    /// The rules not yet tried from here.
    untried: Range<usize>,
}

/// What has become of a configuration that was entered.
#[derive(Clone, Copy, PartialEq)]
enum Fate {
    OnThePath,
    Failed,
}

struct Run<'a> {
    machine: &'a Machine<Stride>,
    word: &'a Word,
    path: Vec<Visit>,
    seen: FxHashMap<Configuration, Fate>,
    has_looped: bool,
    /// Whether the last step moved forwards, so that a stop here is a dead end.
    has_advanced: bool,
    /// How many moves have been taken back since the last step.
    undone: usize,
    /// The last run that has failed.
    failure: Option<Itinerary>,
}

#[derive(Clone, Copy, PartialEq)]
enum Event {
    Start,
    Move(usize),
    /// The rule leads to a configuration seen before, or off the left end.
    Refuse(usize),
    DeadEnd,
    /// The path is cut back to a configuration from which this rule is still to be tried.
    BackUp(usize),
    Done,
}

#[derive(Serialize)]
struct Findings {
    loops: bool,
}

/// Whether a two-way automaton accepts a word, and whether a run on it loops.
pub fn run(machine: &Machine<Stride>, word: &Word, trace: &mut Trace) -> Result<Outcome> {
    let run = explore(machine, word, trace)?;
    trace.round();
    trace.conclude(Event::Done, &run)?;
    Ok(Outcome::of_run(word, run.is_accepting(), Findings { loops: run.has_looped }))
}

/// Takes the same steps as [`run`].
pub fn retrace(machine: &Machine<Stride>, word: &Word, trace: &mut Trace) -> Result<Itinerary> {
    let run = explore(machine, word, trace)?;
    Ok(if run.is_accepting() {
        Itinerary::Accepts(run.path.iter().map(|visit| visit.at.shown_at(visit.step)).collect())
    } else {
        run.failure.unwrap_or(Itinerary::Unknown)
    })
}

/// Searches from each initial state, until a run accepts.
fn explore<'a>(machine: &'a Machine<Stride>, word: &'a Word, trace: &mut Trace) -> Result<Run<'a>> {
    let mut run = Run {
        machine,
        word,
        path: Vec::new(),
        seen: FxHashMap::default(),
        has_looped: false,
        has_advanced: false,
        undone: 0,
        failure: None,
    };
    for &state in &machine.states.initial {
        let start = Configuration { state, position: 0 };
        if !run.is_accepting() && !run.seen.contains_key(&start) {
            trace.round();
            run.enter(start, trace.steps());
            trace.step(Event::Start, &run)?;
            run.search(trace)?;
        }
    }
    Ok(run)
}

impl Run<'_> {
    fn search(&mut self, trace: &mut Trace) -> Result<()> {
        while !self.is_accepting()
            && let Some(visit) = self.path.last_mut()
        {
            let at = visit.at;
            let letter = self.word.letters.get(at.position);
            match visit.untried.find(|&rule| Some(&self.machine.rules[rule].label.letter) == letter) {
                Some(rule) => self.take(rule, at, trace)?,
                None => self.back_up(at, trace)?,
            }
        }
        Ok(())
    }

    fn take(&mut self, rule: usize, at: Configuration, trace: &mut Trace) -> Result<()> {
        if self.undone > 0 {
            trace.round();
            trace.step(Event::BackUp(rule), self)?;
            self.undone = 0;
        }
        let next = self.after(rule, at);
        let fate = next.and_then(|next| self.seen.get(&next).copied());
        if let (Some(next), None) = (next, fate) {
            trace.limits().check_count(self.seen.len(), "configurations")?;
            self.enter(next, trace.steps());
            return trace.step(Event::Move(rule), self);
        }
        match next {
            None => self.fail(at.shown_at(trace.steps()), Setback::FallsOff),
            Some(next) if fate == Some(Fate::OnThePath) => {
                self.has_looped = true;
                self.fail(next.shown_at(trace.steps()), Setback::Repeats);
            }
            Some(_) => {}
        }
        self.has_advanced = false;
        trace.step(Event::Refuse(rule), self)
    }

    fn back_up(&mut self, at: Configuration, trace: &mut Trace) -> Result<()> {
        if std::mem::take(&mut self.has_advanced) {
            self.fail(at.shown_at(trace.steps()), Setback::Stuck);
            trace.step(Event::DeadEnd, self)?;
        }
        self.seen.insert(at, Fate::Failed);
        self.path.pop();
        self.undone += 1;
        Ok(())
    }

    fn fail(&mut self, at: Waypoint, setback: Setback) {
        self.failure = Some(Itinerary::Fails { at, setback, has_others: self.failure.is_some() });
    }

    fn enter(&mut self, at: Configuration, step: u64) {
        self.seen.insert(at, Fate::OnThePath);
        self.path.push(Visit { at, step, untried: self.machine.leaving(at.state) });
        self.has_advanced = true;
        self.undone = 0;
    }

    /// Where the path ends.
    fn head(&self) -> Option<Configuration> {
        self.path.last().map(|visit| visit.at)
    }

    fn is_accepting(&self) -> bool {
        self.head().is_some_and(|at| at.position == self.word.len() && self.machine.states.is_final(at.state))
    }

    /// None if the head would leave the left end.
    fn after(&self, rule: usize, at: Configuration) -> Option<Configuration> {
        let rule = &self.machine.rules[rule];
        let position = match rule.label.direction {
            Move::Right => at.position + 1,
            Move::Left => at.position.checked_sub(1)?,
            Move::Stay => at.position,
        };
        Some(Configuration { state: rule.to, position })
    }
}
