//! One algorithm on its inputs: the position in the run, and the keys that move it.

mod draw;
mod panes;
mod practice;
mod word_updates;

use std::collections::BTreeMap;
use std::sync::Arc;
use std::time::{Duration, Instant};

use crossterm::event::KeyEvent;
use ratatui::layout::Rect;

use self::practice::Practice;
use super::Context;
use super::context::advised;
use super::flows::Launch;
use super::keys::{Command, Place};
use super::source::Shared;
use crate::algorithms::OVERVIEW;
use crate::engine::{Frame, Goal, Plan, Player, Survey};
use crate::formats::Input;
use crate::job::{Controls, Job, Outcome};
use crate::model::{Document, Error, Result};
use crate::panes::{Handling, Measures, PaintedPane};
use crate::teaching::{Opening, quiz};

/// Steps a second.
const SPEEDS: [f32; 9] = [0.25, 0.5, 1.0, 2.0, 4.0, 8.0, 16.0, 30.0, 300.0];
const FIRST_SPEED: usize = 2;
const FASTEST_FRAMES: f32 = 30.0;

/// What is learnt from a run's sample frames.
pub struct Digest {
    measures: Arc<Measures>,
    /// Whether its steps write cells that practice can ask for.
    writes: bool,
}

pub struct Stepper {
    pub job: Job,
    pub sources: Vec<Shared>,
    /// Of the sources, when the job was made from them.
    versions: Vec<u64>,
    pub plan: Plan,
    /// Started when the screen first shows.
    player: Option<Player<Outcome, Digest>>,
    /// Shown while a new player is on its way to the same step.
    stale: Option<Arc<Frame>>,
    handling: Handling,
    painted: Vec<PaintedPane>,
    timeline: Rect,
    is_dragging: bool,
    /// While playing, when the next step is due.
    due: Option<Instant>,
    speed: usize,
    sought: String,
    errand: Errand,
    /// The move of a game that was last asked for.
    asked: Option<u64>,
    is_updating_word: bool,
    /// Where the first player goes.
    first_step: u64,
    practice: Option<Practice>,
    /// The run without its files, for an audience to copy.
    bookmark: Arc<Opening>,
}

/// What the current seek is for, beyond arriving.
#[derive(Clone, Copy, PartialEq)]
enum Errand {
    None,
    Search { has_wrapped: bool },
    Choice,
}

impl Stepper {
    pub fn new(launch: Launch, context: &Context) -> Self {
        Self {
            job: launch.job(),
            versions: launch.sources.iter().map(|source| source.borrow().version).collect(),
            sources: launch.sources,
            plan: Plan { limits: context.reading.limits, ..Plan::default() },
            player: None,
            stale: None,
            handling: Handling::default(),
            painted: Vec::new(),
            timeline: Rect::ZERO,
            is_dragging: false,
            due: None,
            speed: FIRST_SPEED,
            sought: String::new(),
            errand: Errand::None,
            asked: None,
            is_updating_word: false,
            first_step: 0,
            practice: None,
            bookmark: Arc::default(),
        }
    }

    /// Only before it has first been shown.
    pub fn start_as(&mut self, opening: &Opening) {
        (self.plan.choices, self.plan.phase, self.first_step) =
            (opening.choices.clone(), opening.phase, opening.step);
        (self.handling.focus, self.handling.is_zoomed) =
            (opening.focus.clone().map(crate::panes::Focus::Titled), opening.is_zoomed);
        self.practice = opening.is_practice.then(Practice::default);
    }

    /// It is run again when it next shows.
    pub fn forget_run(&mut self) {
        (self.first_step, self.player, self.stale) = (self.position(), None, None);
    }

    pub fn bookmark(&self) -> Arc<Opening> {
        self.bookmark.clone()
    }

    fn launch(&self) -> Launch {
        Launch { entry: self.job.entry, sources: self.sources.clone(), options: self.job.options.clone() }
    }

    /// Runs the job afresh, up to `step`.
    fn restart(&mut self, step: u64, context: &Context) {
        let (look, job, is_guest) = (context.look, self.job.clone(), context.is_guest);
        self.stale = self.frame().cloned();
        let mut player = Player::new(
            Arc::new(move |trace| job.run(trace).map_err(|error| advised(error, is_guest))),
            self.plan.clone(),
            move |samples| Digest {
                measures: Arc::new(Measures::of(samples, look)),
                writes: samples
                    .iter()
                    .skip(1)
                    .filter(|frame| !quiz::on_writing(frame).is_empty())
                    .take(2)
                    .count()
                    == 2,
            },
            context.wake.clone(),
        );
        player.seek(Goal::Step(step));
        self.player = Some(player);
        let input = |source: &Shared| Input { path: None, ..source.borrow().input.clone() };
        let opening =
            Opening::new(self.job.entry, self.sources.iter().map(input).collect(), self.job.options.clone());
        self.bookmark =
            Arc::new(Opening { choices: self.plan.choices.clone(), phase: self.plan.phase, ..opening });
    }

    pub fn place(&self) -> Place {
        match self.handling.cursor {
            _ if self.practice.is_some() => Place::Practice,
            Some(_) if self.is_updating_word => Place::WordUpdates,
            Some(_) => Place::Cursor,
            None => Place::Stepper,
        }
    }

    pub fn frame(&self) -> Option<&Arc<Frame>> {
        let player = self.player.as_ref()?;
        player.frame().or(self.stale.as_ref().filter(|_| player.is_seeking()))
    }

    pub fn survey(&self) -> Option<&Survey<Outcome, Digest>> {
        self.player.as_ref()?.survey()
    }

    pub fn position(&self) -> u64 {
        self.player.as_ref().map_or(self.first_step, Player::position)
    }

    fn steps(&self) -> Option<u64> {
        self.player.as_ref()?.steps()
    }

    fn is_working(&self) -> bool {
        self.player.as_ref().is_some_and(|player| player.is_seeking() || player.is_surveying())
    }

    pub fn is_busy(&self) -> bool {
        self.player.is_none()
            || self.is_working()
            || self.is_seeking_a_question()
            || self.painted.iter().any(|pane| pane.is_pending)
    }

    pub fn wait(&mut self) {
        self.player.iter_mut().for_each(Player::wait);
    }

    /// For a key that needs to know where the run ends. A slow run is not waited for.
    pub fn wait_briefly(&mut self) {
        while let Some(player) =
            self.player.as_mut().filter(|player| player.is_surveying() && !player.is_slow())
        {
            std::thread::sleep(Duration::from_millis(1));
            player.poll();
        }
    }

    pub fn next_tick(&self) -> Option<Instant> {
        self.due.filter(|_| !self.player.as_ref().is_some_and(Player::is_seeking))
    }

    fn is_overview(&self) -> bool {
        self.job.entry.is(&OVERVIEW)
    }

    /// Its name in the trail of the screens above it.
    pub fn crumb(&self) -> Option<String> {
        (!self.is_overview()).then(|| self.job.entry.name.into())
    }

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
        let Some(object) = (if self.is_overview() { None } else { self.outcome()?.object }) else {
            return Ok(input.clone());
        };
        let options = self.job.value("word").map(|word| ("word".into(), word.into())).into_iter().collect();
        Ok(input.borrow().derived(Document { options, ..Document::of(object) }))
    }

    pub fn seek(&mut self, goal: Goal) {
        self.handling.scroll = None;
        self.errand = Errand::None;
        self.player.iter_mut().for_each(|player| player.seek(goal.clone()));
    }

    /// An empty text repeats the last search.
    pub fn search(&mut self, text: &str) {
        if !text.is_empty() {
            self.sought = text.to_lowercase();
        }
        self.seek(Goal::TextFrom(self.position().saturating_add(1), self.sought.clone()));
        (self.errand, self.due) = (Errand::Search { has_wrapped: false }, None);
    }

    pub fn set_options(&mut self, options: BTreeMap<String, String>, context: &Context) {
        self.job.options = options;
        self.plan.choices.clear();
        self.restart(0, context);
    }

    /// Later choices are forgotten: they belong to a run that no longer happens.
    pub fn choose(&mut self, key: u64, option: usize, context: &Context) {
        self.plan.choices.split_off(&key);
        self.plan.choices.insert(key, option);
        self.restart(self.position() + u64::from(self.is_game()), context);
    }

    /// Whether the user should now be shown the alternatives of this step's choice.
    pub fn take_offer(&mut self) -> bool {
        let has_arrived =
            self.errand == Errand::Choice && !self.player.as_ref().is_some_and(Player::is_seeking);
        if has_arrived {
            self.errand = Errand::None;
        }
        let arrived = self.player.as_ref().filter(|player| !player.is_seeking()).and_then(Player::frame);
        let open_move = arrived.and_then(|frame| frame.choice.as_ref()).map(|choice| choice.key);
        let open_move = open_move.filter(|key| self.is_game() && !self.plan.choices.contains_key(key));
        let is_new_move = std::mem::replace(&mut self.asked, open_move) != open_move && open_move.is_some();
        (has_arrived || is_new_move) && self.practice.is_none()
    }

    pub fn is_game(&self) -> bool {
        self.job.entry.controls == Controls::Game
    }

    pub fn enter_phase(&self, context: &Context) -> Result<Self> {
        let no_phase = || Error::bad("this step is no conversion, so there is nothing to step into");
        let phase = self.frame().and_then(|frame| frame.phase).ok_or_else(no_phase)?;
        Ok(Self {
            plan: Plan { phase: Some(phase), ..self.plan.clone() },
            ..Self::new(self.launch(), context)
        })
    }

    /// Returns whether the screen has changed.
    pub fn tick(&mut self, now: Instant, is_covered: bool, context: &mut Context) -> bool {
        let versions: Vec<u64> = self.sources.iter().map(|source| source.borrow().version).collect();
        let is_outdated = self.player.is_none() || versions != self.versions;
        if is_outdated {
            if versions != self.versions {
                self.plan.choices.clear();
                (self.handling.cursor, self.is_updating_word, self.practice) = (None, false, None);
            }
            (self.job, self.versions) = (self.launch().job(), versions);
            self.restart(self.position(), context);
        }
        let Some(player) = &mut self.player else { return true };
        player.poll();
        if player.take_missed() {
            self.report_miss(context);
        }
        let is_due = !is_covered && self.next_tick().is_some_and(|due| due <= now);
        if is_due {
            self.play_on(now);
        }
        self.seek_a_question() || is_outdated || is_due
    }

    fn report_miss(&mut self, context: &mut Context) {
        match std::mem::replace(&mut self.errand, Errand::None) {
            Errand::Search { has_wrapped: false } => {
                self.seek(Goal::TextFrom(0, self.sought.clone()));
                self.errand = Errand::Search { has_wrapped: true };
            }
            Errand::Search { .. } => context.say(format!("No step says `{}`.", self.sought)),
            Errand::Choice => context.say("There is no choice to make from here on."),
            Errand::None => {}
        }
    }

    pub fn is_at_end(&self) -> bool {
        self.steps().is_some_and(|steps| self.position().saturating_add(1) >= steps)
    }

    fn play_on(&mut self, now: Instant) {
        let speed = SPEEDS[self.speed];
        self.seek(Goal::Step(self.position().saturating_add((speed / FASTEST_FRAMES).ceil() as u64)));
        self.due =
            (!self.is_at_end()).then(|| now + Duration::from_secs_f32(1.0 / speed.min(FASTEST_FRAMES)));
    }

    /// Returns the command if it is the app's to carry out.
    pub fn key(&mut self, command: Option<Command>, key: KeyEvent, context: &mut Context) -> Option<Command> {
        // Keys may come faster than the screen, and then they are the first to need the player.
        self.tick(Instant::now(), true, context);
        match self.place() {
            Place::WordUpdates => return self.word_key(command, key, context),
            Place::Practice => return self.practice_key(command, key, context),
            Place::Cursor => return self.cursor_key(command?),
            _ => {}
        }
        match command? {
            Command::Play => self.toggle_play(),
            Command::Practise if !self.is_overview() => self.begin_practice(),
            command @ (Command::Faster | Command::Slower) => {
                self.speed = self
                    .speed
                    .saturating_add_signed(if command == Command::Faster { 1 } else { -1 })
                    .min(SPEEDS.len() - 1);
                self.due = self.due.map(|_| Instant::now());
                context.notice =
                    Some((crate::panes::Tone::Plain, format!("Speed: {} a second.", SPEEDS[self.speed])));
            }
            Command::Choose => {
                self.seek(Goal::ChoiceFrom(self.position()));
                (self.errand, self.due) = (Errand::Choice, None);
            }
            Command::SearchAgain if self.sought.is_empty() => return Some(Command::Search),
            Command::SearchAgain => self.search(""),
            Command::UpdateWord if self.job.entry.controls == Controls::WordUpdates => {
                self.begin_word_updates(context)
            }
            command @ (Command::Raise | Command::Lower) if self.job.entry.controls == Controls::Exponent => {
                let exponent = self
                    .job
                    .old_number("exponent")
                    .unwrap_or(0)
                    .saturating_add_signed(if command == Command::Raise { 1 } else { -1 });
                self.job.options.insert("exponent".into(), exponent.to_string());
                self.restart(self.steps().map_or(u64::MAX, |steps| steps.saturating_sub(1)), context);
            }
            Command::Back => return self.retreat(),
            command => {
                return self
                    .move_in_time(command, context)
                    .and_then(|command| self.pane_key(command, context));
            }
        }
        None
    }

    fn toggle_play(&mut self) {
        if self.due.take().is_none() {
            let rewinds = self.is_at_end();
            if rewinds {
                self.seek(Goal::Step(0));
            }
            self.due = Some(Instant::now() + Duration::from_secs(rewinds.into()));
        }
    }

    fn move_in_time(&mut self, command: Command, context: &Context) -> Option<Command> {
        let (position, rounds) =
            (self.position(), self.frame().map(|frame| frame.rounds).unwrap_or_default());
        let goal = match command {
            Command::Next => Goal::Step(position.saturating_add(1)),
            Command::Previous => Goal::Step(position.saturating_sub(1)),
            Command::NextRound => Goal::RoundAfter(position),
            Command::PreviousRound => {
                Goal::Step(if position > rounds.current { rounds.current } else { rounds.previous })
            }
            Command::First => Goal::Step(0),
            Command::Last => Goal::Last,
            other => return Some(other),
        };
        if goal == Goal::Last
            && self.survey().is_none()
            && !self.player.as_ref().is_some_and(Player::is_surveying)
        {
            self.restart(position, context);
        }
        self.due = None;
        self.seek(goal);
        None
    }

    /// Undoes one thing: work under way, playing, a zoom; and with none left, leaves the screen.
    fn retreat(&mut self) -> Option<Command> {
        let is_slow = self.player.as_ref().is_some_and(Player::is_slow);
        if is_slow {
            self.player.iter_mut().for_each(Player::cancel);
            (self.errand, self.due) = (Errand::None, None);
        } else if self.due.take().is_none() && !std::mem::take(&mut self.handling.is_zoomed) {
            return Some(Command::Back);
        }
        None
    }
}
