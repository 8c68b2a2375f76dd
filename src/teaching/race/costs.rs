//! One algorithm's run in a race, and what it cost.

use crate::engine::{Counter, Frame, Moment, Plan, Trace, Viewport, Watcher};
use crate::job::{Entry, Job, Opt};
use crate::model::{Error, Result};

pub const MOST_RACERS: usize = 3;
pub const COST: Opt<String> = Opt::text("cost", "What to count: one of their counters, or steps").or("");

/// The units that a race is best measured in, if all its algorithms count one.
const WORK: [&str; 3] = ["comparisons", "states read", "moves"];
/// The units that measure an automaton.
pub const SIZES: [&str; 2] = ["transitions", "states"];
/// The unit that every algorithm has.
pub const STEPS: &str = "steps";

/// What a run has cost up to some step, in each unit that it counts.
#[derive(Default)]
pub struct Costs {
    pub counters: Vec<Counter>,
}

impl Costs {
    pub fn at(frame: &Frame) -> Self {
        let mut counters = Vec::new();
        // The counters of a conversion are not the algorithm's.
        if frame.phase.is_none() {
            counters.extend(frame.cost);
            counters.extend(&frame.counters);
        }
        counters.push(Counter { name: STEPS, value: frame.step });
        Self { counters }
    }

    pub fn in_unit(&self, unit: &str) -> Option<u64> {
        self.counters.iter().find(|counter| counter.name == unit).map(|counter| counter.value)
    }
}

/// Keeps the last step's costs, and passes on a cancellation of the race.
struct Meter<'a, 'b> {
    race: &'a mut Trace<'b>,
    costs: Costs,
}

impl Watcher for Meter<'_, '_> {
    fn next_wanted(&self, _: u64) -> u64 {
        u64::MAX
    }

    fn visit(&mut self, moment: &Moment) -> Result<()> {
        if moment.is_last {
            self.costs = Costs::at(&(moment.describe)(&Viewport::default()));
        }
        Ok(())
    }

    fn pulse(&mut self, _: u64) -> Result<()> {
        self.race.spend(0)
    }
}

/// A racer's run to its end.
pub struct MeasuredRun {
    pub job: Job,
    pub steps: u64,
    pub costs: Costs,
}

impl MeasuredRun {
    /// Runs `entry` on the inputs and options of `race`.
    pub fn of(entry: &'static Entry, race: &Job, race_trace: &mut Trace) -> Result<Self> {
        let job = Job { entry, ..race.clone() };
        let plan = Plan { limits: *race_trace.limits(), ..Plan::default() };
        let mut meter = Meter { race: race_trace, costs: Costs::default() };
        let mut trace = Trace::new(plan, Some(&mut meter));
        let outcome = job.run(&mut trace)?;
        let steps = trace.steps();
        let mut costs = meter.costs;
        for size in outcome.sizes {
            if costs.in_unit(size.name).is_none() {
                costs.counters.push(size);
            }
        }
        Ok(Self { job, steps, costs })
    }
}

/// The unit that `--cost` names, or else the best one that all the runs count.
pub fn common_unit(race: &Job, runs: &[&MeasuredRun]) -> Result<&'static str> {
    let first_counters = runs.first().into_iter().flat_map(|run| &run.costs.counters);
    let shared: Vec<&str> = first_counters
        .map(|counter| counter.name)
        .filter(|unit| runs.iter().all(|run| run.costs.in_unit(unit).is_some()))
        .collect();
    let wanted = race.get(COST);
    if !wanted.is_empty() {
        let unknown = || Error::bad(format!("they do not all count `{wanted}`")).suggest(wanted, &shared);
        return shared.iter().copied().find(|unit| *unit == wanted).ok_or_else(unknown);
    }
    // Minimisers all end with the same automaton, so its size would always be a tie.
    let is_size_fixed = runs.iter().all(|run| run.job.entry.is_minimiser);
    let sizes: &[&str] = if is_size_fixed { &[] } else { &SIZES };
    Ok(WORK.iter().chain(sizes).copied().find(|unit| shared.contains(unit)).unwrap_or(STEPS))
}

/// A racer's name, with a prime for each time that the same algorithm has been entered before it.
pub fn racer_name(racers: &[&Entry], racer: usize) -> String {
    let repeats = racers[..racer].iter().filter(|other| other.is(racers[racer])).count();
    racers[racer].name.to_owned() + &"′".repeat(repeats)
}
