//! One algorithm's run in a race, and what it cost.

use crate::engine::{Frame, Moment, Plan, Trace, Viewport, Watcher};
use crate::job::{Chapter, Entry, Job};
use crate::model::{Error, Result};

/// The units that a race is best measured in, if all its algorithms count one.
const WORK: [&str; 3] = ["comparisons", "states read", "moves"];
pub const SIZES: [&str; 2] = ["transitions", "states"];
pub const STEPS: &str = "steps";

pub type Figures = Vec<(&'static str, u64)>;

pub struct Lane {
    pub job: Job,
    pub steps: u64,
    /// At the end of the run.
    pub figures: Figures,
}

/// What a step's counters say. Those of a conversion are not the algorithm's own.
pub fn figures(frame: &Frame) -> Figures {
    let own = frame.cost.iter().chain(&frame.counters).map(|counter| (counter.name, counter.value));
    own.filter(|_| frame.phase.is_none()).chain([(STEPS, frame.step)]).collect()
}

pub fn figure(figures: &Figures, unit: &str) -> Option<u64> {
    figures.iter().find(|own| own.0 == unit).map(|own| own.1)
}

/// Keeps the last step's figures, and passes on a cancellation.
struct Judge<'a, 'b> {
    race: &'a mut Trace<'b>,
    figures: Figures,
}

impl Watcher for Judge<'_, '_> {
    fn next_wanted(&self, _: u64) -> u64 {
        u64::MAX
    }

    fn visit(&mut self, moment: &Moment) -> Result<()> {
        if moment.is_last {
            self.figures = figures(&(moment.describe)(&Viewport::default()));
        }
        Ok(())
    }

    fn pulse(&mut self, _: u64) -> Result<()> {
        self.race.spend(0)
    }
}

impl Lane {
    /// Runs `entry` on the inputs and options of `race`.
    pub fn run(entry: &'static Entry, race: &Job, trace: &mut Trace) -> Result<Self> {
        let (job, plan) =
            (Job { entry, ..race.clone() }, Plan { limits: *trace.limits(), ..Plan::default() });
        let mut judge = Judge { race: trace, figures: Vec::new() };
        let mut own = Trace::new(plan, Some(&mut judge));
        let (outcome, steps) = (job.run(&mut own)?, own.steps());
        let mut figures = judge.figures;
        for &crate::engine::Counter { name: unit, value: size } in &outcome.sizes {
            figures.extend(figure(&figures, unit).is_none().then_some((unit, size)));
        }
        Ok(Self { job, steps, figures })
    }
}

/// The unit that `--cost` names, or else the best one that all the lanes count.
pub fn unit(race: &Job, lanes: &[&Lane]) -> Result<&'static str> {
    let own = lanes.first().into_iter().flat_map(|lane| &lane.figures).map(|own| own.0);
    let shared: Vec<&str> =
        own.filter(|unit| lanes.iter().all(|lane| figure(&lane.figures, unit).is_some())).collect();
    // Minimisers all end with the same automaton, so its size would always be a tie.
    let is_size_fixed = lanes.iter().all(|lane| lane.job.entry.chapter == Chapter::Minimisation);
    let mut usual = WORK.iter().chain(SIZES.iter().filter(|_| !is_size_fixed)).copied();
    match race.value("cost").unwrap_or_default() {
        "" => Ok(usual.find(|unit| shared.contains(unit)).unwrap_or(STEPS)),
        wanted => {
            shared.iter().copied().find(|unit| *unit == wanted).ok_or_else(|| {
                Error::bad(format!("they do not all count `{wanted}`")).suggest(wanted, &shared)
            })
        }
    }
}
