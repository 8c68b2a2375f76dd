//! Runs a two-way automaton depth first, so that a deterministic one is simply followed. No
//! configuration is entered twice, which catches loops: time O(|w| · transitions).

use std::ops::Range;

use rustc_hash::FxHashMap;
use serde_json::json;

use crate::legacy::old_prelude::*;
use crate::model::{Machine, Move, Stride, Word};

/// The zigzag shows the last so many sweeps, and of a very long run the last so many moves.
const SWEEPS_DRAWN: usize = 12;
const MOVES_DRAWN: usize = 2000;

/// A state, and the index of the letter under the head.
type Configuration = (State, usize);

struct Visit {
    at: Configuration,
    /// The rules not yet tried from here.
    untried: Range<usize>,
}

struct Run<'a> {
    machine: &'a Machine<Stride>,
    word: &'a Word,
    path: Vec<Visit>,
    /// Each configuration entered, and whether it is on the path still.
    seen: FxHashMap<Configuration, bool>,
    has_looped: bool,
    /// Whether the last step moved forwards, so that a stop here is a dead end.
    has_advanced: bool,
}

#[derive(Clone, Copy, PartialEq)]
enum Event {
    Start,
    Move(usize),
    /// The rule leads to a configuration seen before, or off the left end.
    Refuse(usize),
    DeadEnd,
    Done,
}

pub fn run(machine: &Machine<Stride>, word: &Word, trace: &mut Trace) -> Result<Outcome> {
    let mut run = Run {
        machine,
        word,
        path: Vec::new(),
        seen: FxHashMap::default(),
        has_looped: false,
        has_advanced: false,
    };
    for &q in &machine.states.initial {
        if !run.is_accepting() && !run.seen.contains_key(&(q, 0)) {
            trace.round();
            run.enter((q, 0));
            trace.step(Event::Start, &run)?;
            run.search(trace)?;
        }
    }
    trace.round();
    trace.conclude(Event::Done, &run)?;
    Ok(Outcome::of_run(word, run.is_accepting(), json!({ "loops": run.has_looped })))
}

impl Run<'_> {
    fn enter(&mut self, at: Configuration) {
        self.seen.insert(at, true);
        self.path.push(Visit { at, untried: self.machine.leaving(at.0) });
        self.has_advanced = true;
    }

    fn is_accepting(&self) -> bool {
        self.path
            .last()
            .is_some_and(|visit| visit.at.1 == self.word.len() && self.machine.states.is_final(visit.at.0))
    }

    fn after(&self, rule: usize, position: usize) -> Option<Configuration> {
        let rule = &self.machine.rules[rule];
        Some((rule.to, position.checked_add_signed([1, -1, 0][rule.label.direction as usize])?))
    }

    fn search(&mut self, trace: &mut Trace) -> Result<()> {
        while !self.is_accepting()
            && let Some(visit) = self.path.last_mut()
        {
            let (at, letter) = (visit.at, self.word.letters.get(visit.at.1));
            let Some(rule) =
                visit.untried.find(|&rule| Some(&self.machine.rules[rule].label.letter) == letter)
            else {
                if std::mem::take(&mut self.has_advanced) {
                    trace.step(Event::DeadEnd, self)?;
                }
                self.seen.insert(at, false);
                self.path.pop();
                continue;
            };
            match self.after(rule, at.1).map(|next| (next, self.seen.get(&next).copied())) {
                Some((next, None)) => {
                    trace.limits().check_count(self.seen.len(), "configurations")?;
                    self.enter(next);
                    trace.step(Event::Move(rule), self)?;
                }
                refused => {
                    self.has_looped |= matches!(refused, Some((_, Some(true))));
                    self.has_advanced = false;
                    trace.step(Event::Refuse(rule), self)?;
                }
            }
        }
        Ok(())
    }

    /// The path cut wherever the head turns or stays: for each piece, its visits.
    fn sweeps(&self) -> Vec<&[Visit]> {
        let path = &self.path[self.path.len().saturating_sub(MOVES_DRAWN)..];
        let (mut sweeps, mut start) = (Vec::new(), 0);
        for index in 1..path.len() {
            let step = |to: usize| path[to].at.1.cmp(&path[to - 1].at.1);
            if step(index).is_eq() || (index > 1 && step(index) != step(index - 1) && step(index - 1).is_ne())
            {
                sweeps.push(&path[std::mem::replace(&mut start, index)..index]);
            }
        }
        sweeps.push(&path[start..]);
        sweeps.split_off(sweeps.len().saturating_sub(SWEEPS_DRAWN))
    }
}

impl Show for Run<'_> {
    type Event = Event;

    fn code(&self) -> &'static [&'static str] {
        &[
            "start on the first letter, in an initial state",
            "take a transition on the letter under the head",
            "    unless its state and position were met before",
            "with none left, back up to the last choice",
            "accept on leaving the right end in a final state",
        ]
    }

    fn tell(&self, event: Event) -> (usize, String) {
        let (states, word) = (&self.machine.states, self.word);
        let (q, position) = self.path.last().map_or((0, 0), |visit| visit.at);
        let action = |rule: usize| {
            let rule = &self.machine.rules[rule];
            let motion = match rule.label.direction {
                Move::Right => "moves right",
                Move::Left => "moves left",
                Move::Stay => "stays",
            };
            format!(
                "In {}, reading {}, the head {motion} and the state is {}",
                states.name(rule.from),
                states.alphabet.name(rule.label.letter),
                states.name(rule.to)
            )
        };
        match event {
            Event::Start => (
                1,
                format!(
                    "The head starts at the left end of {}, in {}. It may go back and forth, but cannot \
                     write.",
                    word.show(),
                    states.name(q)
                ),
            ),
            Event::Move(rule) if position == word.len() => {
                (2, format!("{}. That takes it off the right end.", action(rule)))
            }
            Event::Move(rule) => (
                2,
                format!(
                    "{}. It is now on letter {}, which is {}.",
                    action(rule),
                    position + 1,
                    word.name(position)
                ),
            ),
            Event::Refuse(rule) => (
                3,
                match self.after(rule, position).map(|next| (next.1 + 1, self.seen[&next])) {
                    None => {
                        format!("{}. That would take it off the left end, and the run is lost.", action(rule))
                    }
                    Some((at, true)) => format!(
                        "{}. This run has been at position {at} in that state before: it would loop for \
                         ever.",
                        action(rule)
                    ),
                    Some((at, false)) => format!(
                        "{}. Another run has been at position {at} in that state, and failed from there.",
                        action(rule)
                    ),
                },
            ),
            Event::DeadEnd if position == word.len() => (
                4,
                format!(
                    "The head has left the word in {}, which is not final, so this run fails.",
                    states.name(q)
                ),
            ),
            Event::DeadEnd => (
                4,
                format!(
                    "{} has no transition on {}, so this run is stuck at letter {}.",
                    states.name(q),
                    word.name(position),
                    position + 1
                ),
            ),
            Event::Done if self.is_accepting() => (
                5,
                format!(
                    "After {} the head has left the right end in the final state {}: {} is accepted.",
                    counted(self.path.len() - 1, "move"),
                    states.name(q),
                    word.show()
                ),
            ),
            Event::Done => (
                5,
                format!(
                    "No run leaves the right end in a final state{}: {} is rejected.",
                    if self.has_looped { ", and one loops for ever" } else { "" },
                    word.show()
                ),
            ),
        }
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        let (states, word, head) = (&self.machine.states, self.word, self.path.last().map(|visit| visit.at));
        let letter = |index: usize| {
            if index < word.len() {
                cell(word.name(index)).role(Role::Used.when(head.is_some_and(|(_, at)| at == index)))
            } else {
                faint("⊣")
            }
        };
        let mut strips = scene
            .strips("Zigzag of the head", word.len() + 1, head.map_or(0, |(_, at)| at))
            .strip("", letter);
        let sweeps = self.sweeps();
        for (row, sweep) in sweeps.iter().enumerate() {
            strips = strips.strip("", |index| {
                let Some(place) = sweep.iter().position(|visit| visit.at.1 == index) else {
                    return Cell::default();
                };
                let name = states.name(sweep[place].at.0);
                match sweep
                    .get(place + 1)
                    .or(sweeps.get(row + 1).and_then(|next| next.first()))
                    .map(|next| next.at.1.cmp(&index))
                {
                    None => cell(name).role(if matches!(event, Event::DeadEnd | Event::Refuse(_)) {
                        Role::Rejected
                    } else {
                        Role::Current
                    }),
                    Some(std::cmp::Ordering::Greater) => cell(format!("{name}→")).group(0),
                    Some(std::cmp::Ordering::Less) => cell(format!("←{name}")).group(2),
                    Some(std::cmp::Ordering::Equal) => cell(format!("{name}↓")),
                }
            });
        }
        let rule = if let Event::Move(rule) | Event::Refuse(rule) = event { Some(rule) } else { None };
        crate::views::machine(scene, self.machine, head.map(|(q, _)| q), rule);
        if event == Event::Done {
            scene.verdict(self.is_accepting());
        }
    }
}
