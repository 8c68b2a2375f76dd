//! Looks among an algorithm's random exercises for some that differ, and are about as hard as each other.
//! Its bounds are counts and not times, so that the same command finds the same seeds on any machine.

use std::collections::BTreeSet;
use std::ops::Range;

use fastrand::Rng;

use super::band::{Band, Difficulty, Tolerance, Wish};
use super::likeness::{fingerprint, is_dull};
use crate::engine::Trace;
use crate::formats::Reading;
use crate::job::{Entry, Job};
use crate::model::prose::counted;
use crate::model::{Error, Limits, Result};
use crate::teaching::exercise::{Chosen, choose};

/// Four digits are soon typed, and sort as their texts do.
const SEEDS: Range<u32> = 1000..10_000;
/// The seeds that are drawn between two looks at what has been found.
const BATCH: usize = 40;
/// A batch ends early after so many random inputs: some algorithms try hundreds for each seed.
const TRIES_IN_A_BATCH: usize = 4000;
const LEAST_BATCHES: usize = 6;
const MOST_BATCHES: usize = 100;
/// So many seeds for each variant are drawn before a compromise is sought.
const DRAWS_FOR_A_VARIANT: usize = 20;
/// Questions are sought at the upper of these percentiles, as the commonest runs are the trivial ones. If
/// that is too much for pen and paper, the aim goes down as far as the lower.
const AIM_PERCENTILES: [usize; 2] = [20, 65];
const COMFORTABLE_STEPS: u64 = 32;
const COMFORTABLE_SIZE: u64 = 14;
/// Variants are taken from no further than this from the aim, while more can still be drawn.
const NEAR_PERCENT: u64 = 30;

/// The question that a seed gives.
#[derive(Clone)]
pub struct Draw {
    pub seed: u64,
    pub job: Job,
    pub difficulty: Difficulty,
    pub is_dull: bool,
    tries: usize,
}

impl Draw {
    /// As `nerode NAME --seed SEED` has it, with no other option.
    pub fn of(entry: &'static Entry, seed: u64) -> Result<Self> {
        let Chosen { launch, tries } = choose(entry, seed, &Reading::default()).map_err(|_| {
            Error::bad(format!("{} has no random input, so it has no variants", entry.name))
                .cure("leave it out, or name another algorithm or an exercise")
        })?;
        let mut job = launch.job();
        // An example's name and description may tell what it accepts.
        for input in &mut job.inputs {
            input.name = None;
            input.description = None;
        }
        let mut trace = Trace::unwatched(Limits::default());
        let outcome = job.run(&mut trace)?;
        let difficulty = Difficulty::of(&job, &outcome, &trace);
        let is_dull = outcome.is_undecided() || is_dull(&job, &outcome);
        Ok(Self { seed, job, difficulty, is_dull, tries })
    }
}

/// The search for one question's variants.
pub struct Search<'a> {
    pub entry: &'static Entry,
    pub count: usize,
    pub wish: Wish,
    pub random: Rng,
    /// The fingerprints of the exam's earlier questions.
    pub asked: &'a mut BTreeSet<String>,
}

/// What has been drawn so far.
#[derive(Default)]
struct Pool {
    seeds: BTreeSet<u32>,
    /// Fingerprints, and whether the draw was dull: one automaton of a language may be, and another not.
    met: BTreeSet<(String, bool)>,
    draws: Vec<Found>,
}

struct Found {
    draw: Draw,
    fingerprint: String,
}

impl Search<'_> {
    /// It gives up only after all the batches, so that the count which its error proposes can be had.
    pub fn run(mut self) -> Result<Vec<Draw>> {
        let mut pool = Pool::default();
        let patience = (self.count * DRAWS_FOR_A_VARIANT / BATCH).clamp(LEAST_BATCHES, MOST_BATCHES);
        let mut batches = 0;
        loop {
            batches += 1;
            let is_last = !self.draw_batch(&mut pool)? || batches == MOST_BATCHES;
            let group = if is_last || batches >= patience {
                self.compromise(&pool)
            } else {
                self.group(&pool, Tolerance::TIGHT, false, Some(NEAR_PERCENT))
            };
            if group.len() == self.count {
                return Ok(self.take(&group));
            }
            if is_last {
                return Err(self.shortage(&pool, group.len()));
            }
        }
    }

    /// The best full group, or else the largest. Some evenness goes before a dull question is taken.
    fn compromise<'p>(&self, pool: &'p Pool) -> Vec<&'p Found> {
        let mut group = Vec::new();
        for may_be_dull in [false, true] {
            for nearness in [Some(NEAR_PERCENT), None] {
                for tolerance in [Tolerance::TIGHT, Tolerance::LOOSE] {
                    group = self.group(pool, tolerance, may_be_dull, nearness);
                    if group.len() == self.count {
                        return group;
                    }
                }
            }
        }
        group
    }

    /// Whether it has found anything new.
    fn draw_batch(&mut self, pool: &mut Pool) -> Result<bool> {
        let known = pool.draws.len();
        let goal = pool.seeds.len() + BATCH;
        let mut tries = 0;
        while pool.seeds.len() < goal && tries < TRIES_IN_A_BATCH {
            let seed = self.random.u32(SEEDS);
            if !pool.seeds.insert(seed) {
                continue;
            }
            let draw = match Draw::of(self.entry, seed.into()) {
                Ok(draw) => draw,
                Err(error) if pool.seeds.len() == BATCH && pool.met.is_empty() => return Err(error),
                Err(_) => continue,
            };
            tries += draw.tries;
            let fingerprint = fingerprint(&draw.job);
            if pool.met.insert((fingerprint.clone(), draw.is_dull)) && !self.asked.contains(&fingerprint) {
                pool.draws.push(Found { draw, fingerprint });
            }
        }
        Ok(pool.draws.len() > known)
    }

    /// As many as are wanted, from as near the aim as they can be had; or else the most that go together.
    fn group<'p>(
        &self,
        pool: &'p Pool,
        tolerance: Tolerance,
        may_be_dull: bool,
        nearness: Option<u64>,
    ) -> Vec<&'p Found> {
        let is_fit = |found: &&Found| {
            (may_be_dull || !found.draw.is_dull) && self.wish.is_met_by(&found.draw.difficulty)
        };
        let mut fit: Vec<&Found> = pool.draws.iter().filter(is_fit).collect();
        fit.sort_by_key(|found| found.draw.is_dull);
        let mut largest = Vec::new();
        for easiest in anchors(&fit, nearness) {
            let mut taken = BTreeSet::new();
            let alike =
                fit.iter().filter(|found| tolerance.admits(&easiest, &found.draw.difficulty, &self.wish));
            let group: Vec<&Found> =
                alike.filter(|found| taken.insert(&found.fingerprint)).take(self.count).copied().collect();
            if group.len() == self.count {
                return group;
            }
            if group.len() > largest.len() {
                largest = group;
            }
        }
        largest
    }

    fn take(&mut self, group: &[&Found]) -> Vec<Draw> {
        self.asked.extend(group.iter().map(|found| found.fingerprint.clone()));
        group.iter().map(|found| found.draw.clone()).collect()
    }

    fn shortage(&self, pool: &Pool, most: usize) -> Error {
        let name = self.entry.name;
        let all: Vec<Difficulty> = pool.draws.iter().map(|found| found.draw.difficulty).collect();
        let band = Band::of(&all);
        let different = pool.draws.iter().map(|found| &found.fingerprint).collect::<BTreeSet<_>>().len();
        let tried = pool.seeds.len();
        if different == 0 {
            return Error::bad(format!("the earlier questions on {name} have taken all its inputs"))
                .cure("name it fewer times, or ask for fewer variants");
        }
        if self.wish.size.is_some() && band.unit.is_none() {
            return Error::bad(format!("the result of {name} has no size"))
                .cure("set --result-size for the other algorithms alone, as in determinize=5..6");
        }
        let wanted = counted(self.count, "variant");
        let found = format!("{tried} seeds give {} ({band})", counted(different, "different input"));
        if most == 0 {
            return Error::bad(format!("{name} has no question in the ranges that are set: {found}"))
                .cure("choose --result-size and --step-count within these figures");
        }
        if different < self.count {
            return Error::bad(format!("{name} cannot have {wanted}: {found}"))
                .cure(format!("ask for --variants {most}, or name another algorithm"));
        }
        Error::bad(format!(
            "{name} cannot have {wanted} of even difficulty: {found}, and one range holds at most {most}"
        ))
        .cure(format!("ask for --variants {most}, or allow wider ranges with --result-size and --step-count"))
    }
}

/// The figures that a group's easiest run may have, the best first. With a `nearness`, only those whose steps
/// are within so many percent of the aim.
fn anchors(fit: &[&Found], nearness: Option<u64>) -> Vec<Difficulty> {
    let mut runs: Vec<Difficulty> = fit.iter().map(|found| found.draw.difficulty).collect();
    let aim_of = |figure: fn(&Difficulty) -> u64, comfortable: u64| {
        let mut figures: Vec<u64> = runs.iter().map(figure).collect();
        figures.sort_unstable();
        let [low, high] =
            AIM_PERCENTILES.map(|percent| figures.get(figures.len() * percent / 100).copied().unwrap_or(0));
        comfortable.clamp(low, high)
    };
    let steps = aim_of(|run| run.steps, COMFORTABLE_STEPS);
    let size = aim_of(|run| run.size, COMFORTABLE_SIZE);
    let percent_off = |figure: u64, aim: u64| figure.abs_diff(aim) * 100 / aim.max(1);
    runs.retain(|run| nearness.is_none_or(|most| percent_off(run.steps, steps) <= most));
    runs.sort_by_key(|run| {
        (percent_off(run.steps, steps) + percent_off(run.size, size), run.steps, run.size, run.input_size)
    });
    runs.dedup();
    runs
}
