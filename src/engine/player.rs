//! Moves through a run in both directions without ever blocking. Going back is replay, softened by
//! a window of kept frames, so memory does not grow with the number of steps.

use std::collections::BTreeMap;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{Receiver, TryRecvError, channel};
use std::time::{Duration, Instant};

use super::walker::{Goal, KEPT, Order, Program, Report, Waker, Walker};
use super::{Frame, Plan, Survey, Viewport};
use crate::model::Load;

const NOTICEABLE: Duration = Duration::from_millis(100);

/// A run that can be shown at any step. `R` is its result, and `D` what is made of its sample frames.
pub struct Player<R, D> {
    program: Program<R>,
    plan: Plan,
    wake: Waker,
    walker: Option<Walker>,
    /// The step at which the walker is parked.
    parked: Option<u64>,
    /// What the walker is working on.
    underway: Option<(Goal, Viewport)>,
    /// What the user last asked for, until it is shown.
    wanted: Option<(Goal, Viewport)>,
    sought_at: Instant,
    started_at: Instant,
    kept: BTreeMap<u64, Arc<Frame>>,
    kept_load: Load,
    shown: Option<Arc<Frame>>,
    steps: Option<u64>,
    /// Whether a search has just found nothing.
    missed: bool,
    survey: Option<Survey<R, D>>,
    surveyor: Option<Receiver<Survey<R, D>>>,
    cancelled: Arc<AtomicBool>,
}

impl<R: Send + 'static> Player<R, ()> {
    /// For a caller that waits for each frame.
    pub fn unattended(program: Program<R>, plan: Plan) -> Self {
        Self::new(program, plan, |_| (), Arc::new(|| ()))
    }
}

impl<R: Send + 'static, D: Send + 'static> Player<R, D> {
    /// Starts the survey, which hands its sample frames to `digest` on its own thread.
    pub fn new(
        program: Program<R>,
        plan: Plan,
        digest: impl Fn(&[Frame]) -> D + Send + 'static,
        wake: Waker,
    ) -> Self {
        let (sender, surveyor) = channel();
        let cancelled = Arc::new(AtomicBool::new(false));
        let shared = (program.clone(), plan.clone(), cancelled.clone(), wake.clone());
        super::spawn(move || {
            let (program, plan, cancelled, wake) = shared;
            if Survey::take(&*program, plan, &digest, &cancelled)
                .is_some_and(|survey| sender.send(survey).is_ok())
            {
                wake();
            }
        });
        Self {
            program,
            plan,
            wake,
            walker: None,
            parked: None,
            underway: None,
            wanted: None,
            sought_at: Instant::now(),
            started_at: Instant::now(),
            kept: BTreeMap::new(),
            kept_load: Load::new(0),
            shown: None,
            steps: None,
            missed: false,
            survey: None,
            surveyor: Some(surveyor),
            cancelled,
        }
    }

    pub fn frame(&self) -> Option<&Arc<Frame>> {
        self.shown.as_ref()
    }

    pub fn survey(&self) -> Option<&Survey<R, D>> {
        self.survey.as_ref()
    }

    /// An earlier step's frame, if it is still at hand.
    pub fn kept(&self, step: u64) -> Option<&Arc<Frame>> {
        self.kept.get(&step)
    }

    /// How many steps the run has, once that is known.
    pub fn steps(&self) -> Option<u64> {
        self.steps
    }

    /// The step on show or on its way: held keys count from here.
    pub fn position(&self) -> u64 {
        match self.wanted {
            Some((Goal::Step(step), _)) => step,
            _ => self.shown.as_ref().map_or(0, |frame| frame.step),
        }
    }

    /// While a goal is on its way, the work done towards it.
    pub fn progress(&self) -> Option<u64> {
        self.wanted.as_ref().and(self.walker.as_ref()).map(|walker| walker.work.load(Ordering::Relaxed))
    }

    pub fn is_seeking(&self) -> bool {
        self.wanted.is_some()
    }

    pub fn is_surveying(&self) -> bool {
        self.surveyor.is_some()
    }

    /// Whether work has been under way long enough for a person to notice.
    pub fn is_slow(&self) -> bool {
        (self.is_seeking() && self.sought_at.elapsed() > NOTICEABLE)
            || (self.is_surveying() && self.started_at.elapsed() > 5 * NOTICEABLE)
    }

    pub fn take_missed(&mut self) -> bool {
        std::mem::take(&mut self.missed)
    }

    pub fn seek(&mut self, goal: Goal) {
        self.seek_with(goal, Viewport::default());
    }

    pub fn seek_with(&mut self, goal: Goal, viewport: Viewport) {
        if !self.is_seeking() {
            self.sought_at = Instant::now();
        }
        self.wanted = Some((goal, viewport));
        self.dispatch();
    }

    /// Gives up the goal and the survey, and stays on the step shown.
    pub fn cancel(&mut self) {
        self.cancelled.store(true, Ordering::Relaxed);
        self.wanted = None;
        self.surveyor = None;
        if self.underway.take().is_some() {
            self.walker = None;
            self.parked = None;
        }
    }

    /// Takes in the workers' news.
    pub fn poll(&mut self) {
        match self.surveyor.as_ref().map(Receiver::try_recv) {
            Some(Ok(survey)) => self.receive_survey(survey),
            Some(Err(TryRecvError::Disconnected)) => self.surveyor = None,
            _ => {}
        }
        while let Some(walker) = &self.walker {
            match walker.reports.try_recv() {
                Ok(report) => self.receive(report),
                Err(TryRecvError::Empty) => break,
                Err(TryRecvError::Disconnected) => self.lose_walker(),
            }
        }
    }

    /// Blocks until the survey is in and the goal is reached.
    pub fn wait(&mut self) {
        if let Some(Ok(survey)) = self.surveyor.take().map(|surveyor| surveyor.recv()) {
            self.receive_survey(survey);
        }
        while let (Some(walker), Some(_)) = (&self.walker, &self.wanted) {
            match walker.reports.recv() {
                Ok(report) => self.receive(report),
                Err(_) => self.lose_walker(),
            }
        }
    }

    /// The walker's thread has panicked.
    fn lose_walker(&mut self) {
        self.walker = None;
        self.parked = None;
        self.underway = None;
        self.wanted = None;
    }

    fn receive_survey(&mut self, survey: Survey<R, D>) {
        self.steps = Some(survey.steps);
        self.survey = Some(survey);
        self.surveyor = None;
    }

    fn receive(&mut self, report: Report) {
        match report {
            Report::Passed(frame) => return self.keep(Arc::new(frame)),
            Report::Arrived(frame) => {
                let frame = Arc::new(frame);
                let done = self.underway.take();
                self.parked = Some(frame.step);
                if frame.is_last {
                    self.steps = Some(frame.step + 1);
                }
                if done.as_ref().is_some_and(|(_, viewport)| *viewport == Viewport::default()) {
                    self.keep(frame.clone());
                }
                if done == self.wanted {
                    self.shown = Some(frame);
                    self.wanted = None;
                }
            }
            Report::Ended(steps) => {
                let done = self.underway.take();
                self.walker = None;
                self.parked = None;
                self.steps = Some(steps);
                if done == self.wanted {
                    self.missed = self.wanted.as_ref().is_some_and(|(goal, _)| !goal.settles_for_last());
                    self.wanted = done.filter(|_| !self.missed).map(|(_, viewport)| (Goal::Last, viewport));
                }
            }
        }
        self.kept_load.set(|| self.kept.values().map(|frame| frame.bytes()).sum());
        self.dispatch();
    }

    fn keep(&mut self, frame: Arc<Frame>) {
        let step = frame.step;
        let window = self.plan.limits.frames_kept(frame.bytes(), KEPT);
        self.kept.insert(step, frame);
        if self.kept.len() as u64 > 2 * window {
            self.kept.retain(|&other, _| other <= step && step - other <= window);
        }
    }

    /// Shows the wanted step if it is kept; otherwise sets a walker on its way.
    fn dispatch(&mut self) {
        let Some((mut goal, viewport)) = self.wanted.take() else { return };
        match self.steps {
            Some(0) => return,
            Some(steps) if goal.settles_for_last() && goal.earliest() >= steps => {
                goal = Goal::Step(steps - 1)
            }
            _ => {}
        }
        if let Goal::Step(step) = goal
            && let Some(frame) = self.kept.get(&step).filter(|_| viewport == Viewport::default())
        {
            self.shown = Some(frame.clone());
            return;
        }
        self.wanted = Some((goal.clone(), viewport.clone()));
        // A walk that will pass or stop short of the new goal is worth finishing.
        if let Some((underway, _)) = &self.underway {
            let helps = match (underway, &goal) {
                (Goal::Step(old), Goal::Step(new)) => new.saturating_add(KEPT) >= *old,
                _ => false,
            };
            if helps || *underway == goal {
                return;
            }
            self.parked = None;
        }
        self.underway = self.wanted.clone();
        let is_ahead = self.parked.take().is_some_and(|parked| parked <= goal.earliest());
        let order = Order { goal, viewport };
        match &self.walker {
            Some(walker) if is_ahead => walker.send(order),
            _ => {
                self.walker =
                    Some(Walker::start(self.program.clone(), self.plan.clone(), order, self.wake.clone()))
            }
        }
    }
}

impl<R, D> Drop for Player<R, D> {
    fn drop(&mut self) {
        self.cancelled.store(true, Ordering::Relaxed);
    }
}

#[cfg(test)]
mod tests {
    use std::sync::atomic::AtomicUsize;

    use super::*;
    use crate::engine::{Scene, Show, Trace};
    use crate::model::{ErrorKind, Limits, Result};

    struct Counter(u64);

    impl Show for Counter {
        type Event = ();

        fn tell(&self, (): ()) -> (crate::engine::Line, crate::engine::Sentence) {
            (
                crate::engine::Line::NONE,
                crate::engine::say!("at {count}.", count = crate::engine::Value::name(self.0)),
            )
        }

        fn draw(&self, (): (), _: &mut Scene) {}
    }

    /// Counts to `end` in rounds of ten.
    fn count(end: u64, trace: &mut Trace) -> Result<u64> {
        for value in 0..end {
            if value % 10 == 0 {
                trace.round();
            }
            trace.step((), &Counter(value))?;
        }
        trace.conclude((), &Counter(end)).map(|()| end)
    }

    fn player(
        plan: Plan,
        program: impl Fn(&mut Trace) -> Result<u64> + Send + Sync + 'static,
    ) -> Player<u64, ()> {
        Player::new(Arc::new(program), plan, |_| (), Arc::new(|| ()))
    }

    fn text_at(player: &mut Player<u64, ()>, goal: Goal) -> String {
        player.seek(goal);
        player.wait();
        player.frame().unwrap().sentence.to_string()
    }

    #[test]
    fn goals_are_reached_in_any_order() {
        let mut player = player(Plan::default(), |trace| count(5000, trace));
        assert_eq!(text_at(&mut player, Goal::Last), "at 5000.");
        assert_eq!(text_at(&mut player, Goal::Step(3)), "at 3.");
        assert_eq!(text_at(&mut player, Goal::RoundAfter(10)), "at 20.");
        assert_eq!(text_at(&mut player, Goal::TextFrom(0, "77.".into())), "at 77.");
        assert_eq!(text_at(&mut player, Goal::TextFrom(0, "absent".into())), "at 77.");
        assert!(player.take_missed());
        assert_eq!(text_at(&mut player, Goal::Step(9999)), "at 5000.");
    }

    #[test]
    fn stepping_back_replays_once_a_window_and_memory_stays_bounded() {
        let runs = Arc::new(AtomicUsize::new(0));
        let counted = runs.clone();
        let mut player = player(Plan::default(), move |trace| {
            counted.fetch_add(1, Ordering::Relaxed);
            count(100_000, trace)
        });
        for step in (89_000..=90_000).rev() {
            assert_eq!(text_at(&mut player, Goal::Step(step)), format!("at {step}."));
            assert!(player.kept.len() as u64 <= 2 * KEPT);
        }
        assert!(runs.load(Ordering::Relaxed) <= 6);
    }

    #[test]
    fn an_endless_run_ends_at_the_limit() {
        let plan = Plan { limits: Limits { steps: 3000, ..Limits::default() }, ..Plan::default() };
        let mut player = player(plan, |trace| count(u64::MAX, trace));
        assert_eq!(text_at(&mut player, Goal::Last), "at 2999.");
        assert_eq!(player.survey().unwrap().result.as_ref().unwrap_err().kind, ErrorKind::Limit);
    }

    #[test]
    fn cancelling_keeps_the_step_and_frees_the_threads() {
        let alive = Arc::new(());
        let held = alive.clone();
        let plan = Plan { limits: Limits { steps: u64::MAX, ..Limits::default() }, ..Plan::default() };
        let mut player = player(plan, move |trace| count(u64::MAX - Arc::strong_count(&held) as u64, trace));
        player.seek(Goal::Last);
        player.cancel();
        assert_eq!(text_at(&mut player, Goal::Step(7)), "at 7.");
        drop(player);
        while Arc::strong_count(&alive) > 1 {
            std::thread::yield_now();
        }
    }

    #[test]
    fn a_phase_is_one_step_unless_entered() {
        let program = |trace: &mut Trace| {
            trace.phase("inner", crate::engine::say!("First:"), |trace| count(50, trace))?;
            trace.quietly(|trace| count(7, trace))?;
            count(3, trace)
        };
        let mut outer = player(Plan::default(), program);
        assert_eq!(text_at(&mut outer, Goal::Step(0)), "First: at 50.");
        let phase = outer.frame().unwrap().phase;
        assert_eq!(text_at(&mut outer, Goal::Step(1)), "at 0.");
        assert_eq!(outer.steps(), Some(5));
        let mut inner = player(Plan { phase, ..Plan::default() }, program);
        assert_eq!(text_at(&mut inner, Goal::Last), "at 50.");
        assert_eq!(inner.steps(), Some(51));
    }
}
