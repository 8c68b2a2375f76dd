//! Can a machine ever have two moves at once (Amarilli §5)? Each two transitions of a state are compared.

#[cfg(test)]
mod tests;
mod view;

use std::ops::Range;

use serde::Serialize;

use crate::engine::Trace;
use crate::job::{Entry, Job, Outcome};
use crate::model::{AnyMachine, Kind, Result, State};

/// So many comparisons cost about as much as a step.
const COMPARISONS_PER_STEP: usize = 4;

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
    let Some(machine) = job.object().machine() else { unreachable!("the catalogue admits only machines") };
    let check = check(machine, trace)?;
    let witness = check.clash.map(|pair| pair.map(|rule| machine.show_rule(rule)));
    Ok(Outcome::stating(check.tell_verdict(), Fields { witness }).holds(check.holds()))
}

struct Check<'a> {
    machine: &'a dyn AnyMachine,
    clash: Option<[usize; 2]>,
}

#[derive(Clone, Copy)]
enum Event {
    /// The rules `first..end` are those of one state.
    Compare {
        first: usize,
        end: usize,
    },
    Done,
}

fn check<'a>(machine: &'a dyn AnyMachine, trace: &mut Trace) -> Result<Check<'a>> {
    let mut check = Check { machine, clash: None };
    let count = machine.rule_count();
    let mut first = 0;
    while first < count && check.holds() {
        let end =
            (first..count).find(|&rule| source(machine, rule) != source(machine, first)).unwrap_or(count);
        check.clash = clash(machine, first..end, trace)?;
        trace.step(Event::Compare { first, end }, &check)?;
        first = end;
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
    fn holds(&self) -> bool {
        self.clash.is_none() && self.machine.states().initial.len() <= 1
    }
}
