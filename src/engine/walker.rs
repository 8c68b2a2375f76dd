//! A run on its own thread, parked inside a step until it is told where to go. It only goes forwards.

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::mpsc::{Receiver, Sender, TryRecvError, channel};
use std::time::{Duration, Instant};

use super::{Frame, Moment, Plan, Trace, Viewport, Watcher};
use crate::model::{Error, Limits, Result};

/// How many frames before its goal a walk keeps, so that stepping back needs no replay.
pub const KEPT: u64 = 256;
/// Where frames are dear and the replay is cheap it keeps fewer: they may take a fifth of the walk's time, or
/// this.
const TIME_FOR_FRAMES: Duration = Duration::from_millis(30);
const LEAST_KEPT: u64 = 32;

/// An algorithm with its input: it must take the same steps each time that it is run.
pub type Program<R> = Arc<dyn Fn(&mut Trace) -> Result<R> + Send + Sync>;

/// Called from a worker thread when there is news for the player.
pub type Waker = Arc<dyn Fn() + Send + Sync>;

/// The step to go to.
#[derive(Clone, Debug, PartialEq)]
pub enum Goal {
    Step(u64),
    Last,
    /// The first step of the first round that begins after this step.
    RoundAfter(u64),
    /// The first choice from this step on.
    ChoiceFrom(u64),
    /// The first step from this one on whose explanation contains the text, in lower case.
    TextFrom(u64, String),
}

impl Goal {
    /// No earlier step can meet the goal.
    pub fn earliest(&self) -> u64 {
        match *self {
            Self::Step(step) | Self::ChoiceFrom(step) | Self::TextFrom(step, _) => step,
            Self::RoundAfter(step) => step.saturating_add(1),
            Self::Last => u64::MAX,
        }
    }

    /// Whether the last step will do, if no other meets the goal.
    pub fn settles_for_last(&self) -> bool {
        matches!(self, Self::Step(_) | Self::Last | Self::RoundAfter(_))
    }

    fn is_met(&self, moment: &Moment) -> bool {
        let text =
            || (moment.describe)(&Viewport { text_only: true, ..Viewport::default() }).sentence.to_string();
        (moment.is_last && self.settles_for_last())
            || (moment.step >= self.earliest()
                && match self {
                    Self::Step(_) | Self::Last => true,
                    Self::RoundAfter(step) => moment.rounds.current > *step,
                    Self::ChoiceFrom(_) => moment.is_choice,
                    Self::TextFrom(_, wanted) => text().to_lowercase().contains(wanted),
                })
    }
}

pub struct Order {
    pub goal: Goal,
    pub viewport: Viewport,
}

pub enum Report {
    Passed(Frame),
    Arrived(Frame),
    /// The run ended, after so many steps, without meeting the goal.
    Ended(u64),
}

/// Dropping it cancels the run.
pub struct Walker {
    orders: Sender<Order>,
    pub reports: Receiver<Report>,
    pub work: Arc<AtomicU64>,
}

impl Walker {
    pub fn start<R: 'static>(program: Program<R>, plan: Plan, order: Order, wake: Waker) -> Self {
        let ((orders, inbox), (outbox, reports)) = (channel(), channel());
        let work = Arc::new(AtomicU64::new(0));
        let mut guide = Guide {
            order,
            inbox,
            outbox,
            work: work.clone(),
            wake,
            limits: plan.limits,
            kept: KEPT,
            ordered_at: Instant::now(),
            cheapest: Duration::MAX,
            described: 0,
        };
        super::spawn(move || {
            let mut trace = Trace::new(plan, Some(&mut guide));
            // How the run ends is the survey's to tell.
            let _ = program(&mut trace);
            let steps = trace.steps();
            if guide.outbox.send(Report::Ended(steps)).is_ok() {
                (guide.wake)();
            }
        });
        Self { orders, reports, work }
    }

    /// Only for a parked walker.
    pub fn send(&self, order: Order) {
        let _ = self.orders.send(order);
    }
}

struct Guide {
    order: Order,
    inbox: Receiver<Order>,
    outbox: Sender<Report>,
    work: Arc<AtomicU64>,
    wake: Waker,
    limits: Limits,
    /// Fewer than usual, once frames turn out to be large.
    kept: u64,
    ordered_at: Instant,
    /// Of the frames described on this walk: the least time that one took, and how many there were.
    cheapest: Duration,
    described: u32,
}

impl Guide {
    fn passing(&mut self, moment: &Moment) -> Frame {
        let start = Instant::now();
        let frame = (moment.describe)(&Viewport::default());
        self.cheapest = self.cheapest.min(start.elapsed());
        self.described += 1;
        self.kept = self.limits.frames_kept(frame.bytes(), self.kept);
        // The first few find nothing in the cache.
        if self.described == 4 {
            let allowed = TIME_FOR_FRAMES.max(self.ordered_at.elapsed() / 5);
            self.kept = self.kept.min(LEAST_KEPT.max(allowed.div_duration_f64(self.cheapest) as u64));
        }
        frame
    }

    fn report(&self, report: Report) -> Result<()> {
        self.outbox.send(report).map_err(|_| Error::cancelled())
    }
}

impl Watcher for Guide {
    fn next_wanted(&self, step: u64) -> u64 {
        match self.order.goal {
            Goal::Step(goal) => step.max(goal.saturating_sub(self.kept)),
            ref goal => step.max(goal.earliest()),
        }
    }

    fn visit(&mut self, moment: &Moment) -> Result<()> {
        if !self.order.goal.is_met(moment) {
            if matches!(self.order.goal, Goal::Step(_)) && self.next_wanted(moment.step) == moment.step {
                let frame = self.passing(moment);
                self.report(Report::Passed(frame))?;
            }
            return Ok(());
        }
        while self.order.goal.is_met(moment) {
            self.report(Report::Arrived((moment.describe)(&self.order.viewport)))?;
            (self.wake)();
            self.order = self.inbox.recv().map_err(|_| Error::cancelled())?;
            self.ordered_at = Instant::now();
            self.described = 0;
            self.kept = KEPT;
        }
        Ok(())
    }

    fn pulse(&mut self, work: u64) -> Result<()> {
        self.work.store(work, Ordering::Relaxed);
        match self.inbox.try_recv() {
            Err(TryRecvError::Disconnected) => Err(Error::cancelled()),
            _ => Ok(()),
        }
    }
}
