//! One algorithm on its inputs: its run, and the position in it.

mod choices;
mod draw;
mod inspection;
mod keyboard;
mod movement;
mod panes;
mod playback;
mod practice;
mod word_updates;

use std::sync::Arc;
use std::time::{Duration, Instant};

use ratatui::layout::Rect;

use self::playback::FIRST_SPEED;
use self::practice::Practice;
use super::context::{Context, advised};
use super::keys::Place;
use super::live_job::{LiveJob, word_option};
use super::source::{Shared, Source};
use super::title::{self, TitlePart};
use super::view::Headline;
use crate::algorithms::OVERVIEW;
use crate::engine::{Frame, Goal, Plan, Player, Survey};
use crate::formats::Input;
use crate::job::options::{OPS, WORD};
use crate::job::{Job, OptSpec, Outcome};
use crate::model::{Document, Error, Result};
use crate::panes::{Focus, Measures, PaintedPane, PaneControls};
use crate::teaching::Launch;

/// The screen of an algorithm.
pub struct Stepper {
    pub job: Job,
    pub sources: Vec<Shared>,
    /// Of the sources, when the job was made from them.
    versions: Vec<u64>,
    /// Made once for each run, since a value may be very long.
    options_in_title: Vec<TitlePart>,
    pub plan: Plan,
    /// What an exercise's check has said of this run.
    pub remark: Option<Headline>,
    /// Started when the screen first shows.
    player: Option<Player<Outcome, Arc<Measures>>>,
    /// Shown while a new player is on its way to the same step.
    stale: Option<Arc<Frame>>,
    controls: PaneControls,
    painted: Vec<PaintedPane>,
    timeline: Rect,
    is_dragging: bool,
    /// While playing, when the next step is due.
    due: Option<Instant>,
    /// An index into the speeds.
    speed: usize,
    /// The text last searched for.
    sought: String,
    seeking: Option<Seeking>,
    /// The move of a game that was last asked for.
    asked: Option<u64>,
    is_updating_word: bool,
    /// Where the first player goes.
    first_step: u64,
    practice: Option<Practice>,
    /// The run without its files, for an audience to copy.
    bookmark: Arc<Launch>,
}

/// What the player is looking for, if more is to be done once it has found that or missed it.
#[derive(Clone, Copy, PartialEq)]
enum Seeking {
    Text { has_wrapped: bool },
    Choice,
}

fn versions(sources: &[Shared]) -> Vec<u64> {
    sources.iter().map(|source| source.borrow().version).collect()
}

impl Stepper {
    /// The run starts when the screen first shows.
    pub fn new(live_job: LiveJob, context: &Context) -> Self {
        Self {
            job: live_job.job(),
            versions: versions(&live_job.sources),
            sources: live_job.sources,
            options_in_title: Vec::new(),
            plan: Plan { limits: context.reading.limits, ..Plan::default() },
            remark: None,
            player: None,
            stale: None,
            controls: PaneControls::default(),
            painted: Vec::new(),
            timeline: Rect::ZERO,
            is_dragging: false,
            due: None,
            speed: FIRST_SPEED,
            sought: String::new(),
            seeking: None,
            asked: None,
            is_updating_word: false,
            first_step: 0,
            practice: None,
            bookmark: Arc::default(),
        }
    }

    /// Takes the launch's step, choices and focus. Only before it has first been shown.
    pub fn start_as(&mut self, launch: &Launch) {
        self.plan.choices = launch.choices.clone();
        self.plan.phase = launch.phase;
        self.first_step = launch.step;
        self.controls.focus = launch.focus.clone().map(Focus::Titled);
        self.controls.is_zoomed = launch.is_zoomed;
        self.practice = launch.is_practice.then(Practice::default);
    }

    /// Frees the run's memory. It is run again when it next shows.
    pub fn forget_run(&mut self) {
        self.first_step = self.position();
        self.player = None;
        self.stale = None;
    }

    /// What a viewer needs to make a copy of this run.
    pub fn bookmark(&self) -> Arc<Launch> {
        self.bookmark.clone()
    }

    fn new_bookmark(&self) -> Launch {
        let input = |source: &Shared| Input { path: None, ..source.borrow().input.clone() };
        let launch =
            Launch::new(self.job.entry, self.sources.iter().map(input).collect(), self.job.options.clone());
        Launch { choices: self.plan.choices.clone(), phase: self.plan.phase, ..launch }
    }

    fn title_parts(&self) -> Vec<TitlePart> {
        let names = self.sources.iter().filter_map(|source| TitlePart::of_source(&source.borrow()));
        names.chain(self.options_in_title.iter().cloned()).collect()
    }

    fn live_job(&self) -> LiveJob {
        LiveJob { entry: self.job.entry, sources: self.sources.clone(), options: self.job.options.clone() }
    }

    /// Runs the job afresh, up to `step`.
    fn restart(&mut self, step: u64, context: &Context) {
        let Context { look, is_guest, .. } = *context;
        let job = self.job.clone();
        self.stale = self.frame().cloned();
        let mut player = Player::new(
            Arc::new(move |trace| job.run_on_screen(trace).map_err(|error| advised(error, is_guest))),
            self.plan.clone(),
            move |samples| Arc::new(Measures::of(samples, look)),
            context.wake.clone(),
        );
        player.seek(Goal::Step(step));
        self.player = Some(player);
        self.options_in_title = TitlePart::of_options(&self.job);
        self.bookmark = Arc::new(self.new_bookmark());
    }

    /// Whose keys apply.
    pub fn place(&self) -> Place {
        match self.controls.cursor {
            _ if self.practice.is_some() => Place::Practice,
            Some(_) if self.is_updating_word => Place::WordUpdates,
            Some(_) => Place::Cursor,
            None => Place::Stepper,
        }
    }

    /// The step on screen.
    pub fn frame(&self) -> Option<&Arc<Frame>> {
        let player = self.player.as_ref()?;
        player.frame().or(self.stale.as_ref().filter(|_| player.is_seeking()))
    }

    /// What is known of the run, once it has been through to its end.
    pub fn survey(&self) -> Option<&Survey<Outcome, Arc<Measures>>> {
        self.player.as_ref()?.survey()
    }

    /// The step that it is at, or on its way to.
    pub fn position(&self) -> u64 {
        self.player.as_ref().map_or(self.first_step, Player::position)
    }

    fn steps(&self) -> Option<u64> {
        self.player.as_ref()?.steps()
    }

    fn last_step(&self) -> Option<u64> {
        self.steps().map(|steps| steps.saturating_sub(1))
    }

    /// Whether it is known to be at the last step.
    pub fn is_at_end(&self) -> bool {
        self.last_step().is_some_and(|last| self.position() >= last)
    }

    pub fn is_seeking(&self) -> bool {
        self.player.as_ref().is_some_and(Player::is_seeking)
    }

    fn is_working(&self) -> bool {
        self.is_seeking() || self.player.as_ref().is_some_and(Player::is_surveying)
    }

    /// Whether the screen is about to be replaced by a worker's result.
    pub fn is_busy(&self) -> bool {
        self.player.is_none()
            || self.is_working()
            || self.is_seeking_a_question()
            || self.painted.iter().any(|pane| pane.is_pending)
    }

    /// Blocks until the player's workers are done.
    pub fn wait(&mut self) {
        if let Some(player) = &mut self.player {
            player.wait();
        }
    }

    /// For a key that needs to know where the run ends. A slow run is not waited for.
    pub fn wait_briefly(&mut self) {
        let Some(player) = &mut self.player else { return };
        while player.is_surveying() && !player.is_slow() {
            std::thread::sleep(Duration::from_millis(1));
            player.poll();
        }
    }

    /// Whether it only describes its input.
    pub fn is_overview(&self) -> bool {
        self.job.entry.is(&OVERVIEW)
    }

    /// Its name in the title of the screens above it.
    pub fn name_in_trail(&self) -> Option<String> {
        (!self.is_overview()).then(|| self.job.entry.name.into())
    }

    /// The run's result, or why there is none to use.
    pub fn outcome(&self) -> Result<Outcome> {
        if self.plan.phase.is_some() {
            return Err(
                Error::bad("this is a conversion inside another algorithm").cure("Esc goes back to it")
            );
        }
        match self.survey() {
            Some(survey) => survey.result.clone(),
            None if self.is_working() => {
                Err(Error::bad("the result is still being computed").cure("try again in a moment"))
            }
            None => Err(Error::bad("the run was stopped before its result").cure("End runs it again")),
        }
    }

    /// What another algorithm would apply to: the result if it is a machine or an expression, and
    /// otherwise the input.
    pub fn subject(&self) -> Result<Shared> {
        let input = &self.sources[0];
        let result = if self.is_overview() { None } else { self.outcome()?.object() };
        let Some(object) = result else { return Ok(input.clone()) };
        let options = word_option(self.job.value(WORD.spec.name));
        let derived = Source::derived(input, Document { options, is_result: true, ..Document::of(object) });
        if input.borrow().input.label.is_empty() {
            derived.borrow_mut().input.label = title::in_full(&self.options_in_title);
        }
        Ok(derived)
    }

    /// Sends the player to another step.
    pub fn seek(&mut self, goal: Goal) {
        self.controls.scroll = None;
        self.seeking = None;
        if let Some(player) = &mut self.player {
            player.seek(goal);
        }
    }

    /// Goes to the next step whose sentence has the text. An empty text repeats the last search.
    pub fn search(&mut self, text: &str) {
        if !text.is_empty() {
            self.sought = text.to_lowercase();
        }
        self.seek(Goal::TextFrom(self.position().saturating_add(1), self.sought.clone()));
        self.seeking = Some(Seeking::Text { has_wrapped: false });
        self.pause();
    }

    /// Starts again with another value, unless the algorithm refuses it.
    pub fn set_option(&mut self, option: &OptSpec, value: String, context: &Context) -> Result<()> {
        let mut job = self.job.clone();
        job.options.insert(option.name.into(), value);
        if option.is(WORD) && job.entry.has(OPS) {
            // The old operations speak of the old word's positions.
            job.options.insert(OPS.spec.name.into(), String::new());
        }
        job.check(&context.reading.limits)?;
        self.job = job;
        self.remark = None;
        if option.is(WORD) {
            self.live_job().pass_word_to_input();
        }
        self.plan.choices.clear();
        self.restart(0, context);
        Ok(())
    }

    /// The screen of the conversion that this step stands for.
    pub fn enter_phase(&self, context: &Context) -> Result<Self> {
        let no_phase = || Error::bad("this step is no conversion, so there is nothing to step into");
        let phase = self.frame().and_then(|frame| frame.phase).ok_or_else(no_phase)?;
        Ok(Self {
            plan: Plan { phase: Some(phase), ..self.plan.clone() },
            ..Self::new(self.live_job(), context)
        })
    }

    /// Takes in edits and the workers' news. Returns whether the screen has changed.
    pub fn catch_up(&mut self, context: &mut Context) -> bool {
        let has_restarted = self.follow_sources(context);
        if let Some(player) = &mut self.player {
            player.poll();
            if player.take_missed() {
                self.report_miss(context);
            }
        }
        self.seek_a_question() || has_restarted
    }

    /// Starts the run if there is none, or if an input has changed. Returns whether it did.
    fn follow_sources(&mut self, context: &Context) -> bool {
        let versions = versions(&self.sources);
        if versions != self.versions {
            self.versions = versions;
            self.plan.choices.clear();
            self.controls.cursor = None;
            self.is_updating_word = false;
            self.practice = None;
        } else if self.player.is_some() {
            return false;
        }
        self.job = self.live_job().job();
        self.restart(self.position(), context);
        true
    }

    fn report_miss(&mut self, context: &mut Context) {
        match self.seeking.take() {
            Some(Seeking::Text { has_wrapped: false }) => {
                self.seek(Goal::TextFrom(0, self.sought.clone()));
                self.seeking = Some(Seeking::Text { has_wrapped: true });
            }
            Some(Seeking::Text { has_wrapped: true }) => {
                context.warn(format!("No step says `{}`.", self.sought))
            }
            Some(Seeking::Choice) => context.warn("There is no choice to make from here on."),
            None => {}
        }
    }
}
