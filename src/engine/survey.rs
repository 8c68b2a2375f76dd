//! One run from end to end, to learn how long it is, how it ends, and how large its panes get.

use std::sync::atomic::{AtomicBool, Ordering};

use super::{Frame, Moment, Plan, Trace, Viewport, Watcher};
use crate::model::{Error, Load, Result};

/// Every step of a classroom run is sampled; later ones thin out geometrically.
const SAMPLED_IN_FULL: u64 = 160;
const MOST_SAMPLES: usize = 260;

/// `D` is what the caller made of the sample frames.
pub struct Survey<R, D> {
    pub steps: u64,
    pub result: Result<R>,
    pub warnings: Vec<String>,
    pub digest: D,
    /// A result is taken to keep the run's largest table.
    _result_load: Option<Load>,
}

struct Sampler<'a> {
    frames: Vec<Frame>,
    next: u64,
    /// The bytes that more samples may take.
    room: usize,
    load: Load,
    cancelled: &'a AtomicBool,
}

impl Watcher for Sampler<'_> {
    fn next_wanted(&self, step: u64) -> u64 {
        self.next.max(step)
    }

    fn visit(&mut self, moment: &Moment) -> Result<()> {
        if (self.frames.len() < MOST_SAMPLES && self.room > 0) || moment.is_last {
            let frame = (moment.describe)(&Viewport::default());
            self.room = self.room.saturating_sub(frame.bytes());
            self.frames.push(frame);
            self.load.set(|| self.frames.iter().map(Frame::bytes).sum());
        }
        self.next = moment.step + 1 + moment.step.saturating_sub(SAMPLED_IN_FULL) / 4;
        Ok(())
    }

    fn pulse(&mut self, _: u64) -> Result<()> {
        if self.cancelled.load(Ordering::Relaxed) { Err(Error::cancelled()) } else { Ok(()) }
    }
}

impl<R, D> Survey<R, D> {
    pub(super) fn take(
        program: &dyn Fn(&mut Trace) -> Result<R>,
        plan: Plan,
        digest: &dyn Fn(&[Frame]) -> D,
        cancelled: &AtomicBool,
    ) -> Option<Self> {
        let room = plan.limits.most_bytes() / 2;
        let mut sampler = Sampler { frames: Vec::new(), next: 0, room, load: Load::new(0), cancelled };
        let mut trace = Trace::new(plan, Some(&mut sampler));
        let result = program(&mut trace);
        let steps = trace.steps();
        let warnings = trace.warnings;
        (!cancelled.load(Ordering::Relaxed)).then(|| Self {
            steps,
            _result_load: result.is_ok().then(Load::of_largest_table),
            result,
            warnings,
            digest: digest(&sampler.frames),
        })
    }
}
