//! Can a machine ever have two moves at once (Amarilli §5)? Each two transitions of a state are compared.

#[cfg(test)]
mod tests;
mod view;

use std::ops::Range;

use serde::Serialize;

use crate::engine::Trace;
use crate::job::{Entry, Job, Outcome};
use crate::model::{AnyMachine, Kind, Object, Result, State, Transitions};

/// So many comparisons cost about as much as a step.
const COMPARISONS_PER_STEP: usize = 4;

/// The first clash settles the answer. A machine with so few states and rules is examined to its end anyway.
const MOST_EXAMINED_IN_FULL: usize = 200;

pub const ENTRY: Entry = Entry {
    name: "deterministic",
    title: "Deterministic?",
    summary: "Can two transitions of a machine apply at once?",
    keywords: "déterministe déterminisme automate à pile DPDA conflit nondeterminism",
    inputs: &[Kind::Machine],
    examples: &["even-palindromes", "anbn-pushdown", "one-counter"],
    run,
    ..super::BASE
};

#[derive(Serialize)]
struct Fields {
    witness: Option<[String; 2]>,
}

fn run(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    let object = job.object();
    let (Some(machine), Some(on_screen)) = (object.machine(), object.machine_on_screen()) else {
        unreachable!("the catalogue admits only machines")
    };
    let check = check(object, on_screen, trace)?;
    let witness = check.clash.map(|pair| pair.map(|rule| machine.show_rule(rule)));
    // A printed result has a counter machine's rules in their short notation, as its witness does.
    let check = if matches!(object, Object::Counters(_)) { Check { machine, ..check } } else { check };
    Ok(Outcome::stating(check.tell_verdict(), Fields { witness }).holds(check.holds()))
}

struct Check<'a> {
    object: &'a Object,
    machine: &'a dyn AnyMachine,
    /// The states examined so far, from the first on.
    examined: Vec<Examined>,
    /// The first that was found.
    clash: Option<[usize; 2]>,
}

struct Examined {
    rules: Range<usize>,
    clash: Option<[usize; 2]>,
}

#[derive(Clone, Copy, PartialEq)]
enum Event {
    Start,
    Examine(State),
    Done,
}

fn check<'a>(object: &'a Object, machine: &'a dyn AnyMachine, trace: &mut Trace) -> Result<Check<'a>> {
    let mut check = Check { object, machine, examined: Vec::new(), clash: None };
    if check.holds() {
        trace.step(Event::Start, &check)?;
        let is_small = machine.states().len() + machine.rule_count() <= MOST_EXAMINED_IN_FULL;
        for q in machine.states().states() {
            let rules = check.next_rules();
            let clash = clash(machine, rules.clone(), trace)?;
            check.examined.push(Examined { rules, clash });
            check.clash = check.clash.or(clash);
            trace.step(Event::Examine(q), &check)?;
            if !check.holds() && !is_small {
                break;
            }
        }
    }
    trace.conclude(Event::Done, &check)?;
    Ok(check)
}

/// Two transitions of one state that can apply at once, among `rules`.
pub fn clash(machine: &dyn AnyMachine, rules: Range<usize>, trace: &mut Trace) -> Result<Option<[usize; 2]>> {
    for first in rules.clone() {
        let mut later =
            (first + 1..rules.end).take_while(|&second| source(machine, second) == source(machine, first));
        trace.spend(later.clone().count() / COMPARISONS_PER_STEP)?;
        if let Some(second) = later.find(|&second| machine.overlap(first, second)) {
            return Ok(Some([first, second]));
        }
    }
    Ok(None)
}

fn source(machine: &dyn AnyMachine, rule: usize) -> State {
    let (from, _) = machine.ends(rule);
    from
}

impl Check<'_> {
    /// Those of the first state that is not examined yet.
    fn next_rules(&self) -> Range<usize> {
        let first = self.examined.last().map_or(0, |examined| examined.rules.end);
        let rest = first..self.machine.rule_count();
        first..first + rest.take_while(|&rule| source(self.machine, rule) == self.examined.len()).count()
    }

    fn holds(&self) -> bool {
        self.clash.is_none() && self.machine.states().initial.len() <= 1
    }
}
