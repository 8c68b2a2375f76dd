//! The app: the gallery, the screens over it and the dialog over them. It hands each event to one of them,
//! and carries out what that one asks for.

mod answering;
mod asking;
mod draw;
mod events;
mod exhibiting;
mod homework;
mod keeping;
mod launching;
mod leaving;
mod opening;
mod polling;
mod presenting;
mod restoring;
mod saving;
mod screens;
mod steering;
mod tallies;

use std::path::PathBuf;
use std::sync::Arc;
use std::time::{Duration, Instant};

use self::exhibiting::Exhibit;
use self::keeping::Keeper;
use self::opening::Opening;
use self::restoring::Offer;
use self::screens::{Screen, Screens};
use self::tallies::Tallies;
use super::audience::Audience;
use super::command_line::nothing_open;
use super::context::Context;
use super::dialog::Dialog;
use super::gallery::Gallery;
use super::help::Help;
use super::keys::Place;
use super::lecture::Lecture;
use super::notice::Notice;
use super::request::{Departure, Pace, Request};
use super::room::RoomQuestion;
use super::stepper::Stepper;
use crate::engine::Goal;
use crate::formats::Disk;
use crate::model::{Error, Result, Template};
use crate::panes::{Background, Look, Tone};
use crate::teaching::Launch;
use crate::teaching::homework::Assignment;
use crate::teaching::script::Script;

/// How often files are looked at, and progress is redrawn.
const TICK: Duration = Duration::from_millis(200);
/// A screen starts its run, then seeks a step, then takes it in.
const TICKS_TO_SETTLE: usize = 3;
/// Practice takes a tick for each step that has no question, and a run may have millions.
const MOST_TICKS_TO_SETTLE: usize = 10_000;

/// What the command line asked for.
#[derive(Clone)]
pub enum Start {
    Open(Launch),
    /// An empty input in its editor, and the file that it is to be saved in.
    New {
        template: Template,
        path: Option<PathBuf>,
    },
    Homework(Assignment),
    Play(Arc<Script>, Option<Pace>),
}

/// Why an app stops running.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Exit {
    Quit,
    Suspend,
    /// A viewer goes back to the presenter.
    Follow,
}

/// All that one user sees.
pub struct App {
    gallery: Gallery,
    pub(super) screens: Screens,
    pub(super) dialog: Option<Dialog>,
    help: Option<Help>,
    lecture: Option<Lecture>,
    /// What the audience is being asked.
    question: Option<RoomQuestion>,
    machine: Option<Exhibit>,
    tallies: Tallies,
    /// The last file of exercises that was opened.
    sheet: Option<Assignment>,
    /// As last drawn.
    invitation: Option<String>,
    opening: Option<Opening>,
    /// Why the first input could not be read.
    failure: Option<Error>,
    keeper: Keeper,
    offer: Option<Offer>,
    context: Context,
    pub(super) exit: Option<Exit>,
}

impl App {
    /// A launch without inputs shows the gallery.
    pub fn new(start: Start, context: Context) -> Result<Self> {
        let mut app = Self {
            gallery: Gallery::new(),
            screens: Screens::default(),
            dialog: None,
            help: None,
            lecture: None,
            question: None,
            machine: None,
            tallies: Tallies::default(),
            sheet: None,
            invitation: None,
            opening: None,
            failure: None,
            keeper: Keeper::default(),
            offer: Some(Offer::AtStart),
            context,
            exit: None,
        };
        app.show_fingerprint();
        match start {
            Start::Play(script, pace) => app.leave(Departure::Play { script, pace })?,
            Start::New { template, path } => app.open_blank(template, path)?,
            Start::Homework(assignment) => app.open_assignment(assignment)?,
            Start::Open(launch) if launch.inputs.is_empty() => {}
            Start::Open(launch) => app.open_first(&launch)?,
        }
        Ok(app)
    }

    /// Does what a screen or a dialog asks for.
    pub(super) fn carry_out(&mut self, request: Request) -> Result<()> {
        self.check_leave_for(&request)?;
        match request {
            Request::Nothing => {}
            Request::Ask(topic) => self.ask(topic)?,

            Request::OpenInput(argument) => self.open_input(&argument, None)?,
            Request::OpenExample { entry, example } => self.open_example(entry, example)?,
            Request::OpenBlank(template) => self.open_blank(template, None)?,
            Request::OpenRandom(random) => self.open_random(random)?,
            Request::OpenRace { racers, input } => self.open_race(racers, input)?,
            Request::OpenExercises => self.open_exercises()?,
            Request::OpenExercise(argument) => self.open_exercise(&argument)?,
            Request::BeginExercise(index) => self.begin_exercise(index)?,
            Request::Practise(entry) => self.open(&self.practice(entry, None)?)?,
            Request::AddInput { live_job, argument } => self.open_input(&argument, Some(live_job))?,
            Request::AddOption { live_job, option, value } => self.add_option(live_job, option, value)?,
            Request::Apply(entry) => self.apply(entry)?,
            Request::Exercise { seed } => self.exercise(seed)?,
            Request::EnterPhase => self.push(self.stepper()?.enter_phase(&self.context)?)?,

            Request::GoToStep(step) => self.stepper_mut()?.seek(Goal::Step(step)),
            Request::Search(text) => self.stepper_mut()?.search(&text),
            Request::SetWord(word) => self.set_word(word)?,
            Request::SetOption { option, value } => self.set_option(option, value)?,
            Request::Choose { key, option } => self.choose(key, option)?,
            Request::PlayWord { key, word } => self.play_word(key, word)?,

            Request::Edit => self.edit()?,
            Request::EditSource(source) => self.edit_source(source)?,
            Request::StepWord { source, word } => self.step_word(source, word)?,

            Request::SaveInput(destination) => self.save_input(destination)?,
            Request::SaveSource { save, destination } => self.save_source(save, destination)?,
            Request::SaveResult(path) => self.save_result(path)?,
            Request::Export { what, path } => self.export(what, path)?,
            Request::WriteSource { save, path } => self.write_source(save, &path)?,
            Request::WriteFile { path, printed } => self.write_file(&path, printed)?,
            Request::Drafts(action) => self.act_on_drafts(action)?,

            Request::PlayDemo(name) => self.play_demo(&name)?,
            Request::ShowSlide { index, step } => self.show_slide(index, step)?,
            Request::LeaveScript => self.leave_script(),
            Request::Rejoin => self.rejoin()?,
            Request::CloseDemo => self.close_demo(),
            Request::AskRoom(asking) => self.ask_room(asking)?,
            Request::SaveTallies(path) => self.save_tallies(path)?,
            Request::WriteTallies(path) => self.write_tallies(&path)?,

            Request::Back => self.back()?,
            Request::Quit => self.quit()?,
            Request::Leave(departure) => self.leave(departure)?,
            Request::DiscardEdits { source, then } => self.discard_edits(&source, then)?,
            Request::DiscardFaultyText { source, then } => self.discard_faulty_text(&source, then)?,
            Request::CloseScreen => self.depart(Departure::CloseScreen)?,
        }
        Ok(())
    }

    /// Who watches this app.
    pub fn audience(&self) -> Option<Arc<dyn Audience>> {
        self.context.audience.clone()
    }

    pub fn look(&self) -> Look {
        self.context.look
    }

    /// Takes the palette that suits it.
    pub fn set_background(&mut self, background: Background) {
        self.context.look.background = background;
    }

    /// Says why the program goes on.
    pub fn refuse_suspension(&mut self) {
        self.context.warn("There is no shell here to suspend to.");
    }

    fn show_fingerprint(&mut self) {
        self.context.notice =
            self.audience().map(|audience| Notice::new(Tone::Plain, audience.fingerprint()));
    }

    fn disk(&self) -> Disk {
        self.context.reading.disk
    }

    /// The algorithm on top, for a request that needs one.
    pub(super) fn stepper(&self) -> Result<&Stepper> {
        self.screens.stepper().ok_or_else(nothing_open)
    }

    fn stepper_mut(&mut self) -> Result<&mut Stepper> {
        self.screens.stepper_mut().ok_or_else(nothing_open)
    }

    fn show_dialog(&mut self, dialog: impl Into<Dialog>) {
        self.dialog = Some(dialog.into());
    }

    fn is_on_script(&self) -> bool {
        self.lecture.as_ref().is_some_and(Lecture::is_on_script) && !self.is_on_machine()
    }

    /// The audience's question, if it is what the screen shows.
    fn question_on_screen(&self) -> Option<&RoomQuestion> {
        self.question.as_ref().filter(|_| !self.is_on_machine())
    }

    fn place(&self) -> Place {
        match self.screens.stack.last() {
            _ if self.dialog.is_some() => Place::Dialog,
            _ if self.question_on_screen().is_some() => Place::Question,
            _ if self.is_on_script() => Place::Lecture,
            Some(Screen::Stepper(stepper)) => stepper.place(),
            Some(Screen::Editor(editor)) => editor.place(),
            Some(Screen::Homework(homework)) => homework.place(),
            None => self.gallery.place(),
        }
    }

    /// Whether what is on screen is about to be replaced by a worker's result.
    pub fn is_busy(&self) -> bool {
        match self.screens.stack.last() {
            _ if self.opening.is_some() => true,
            Some(Screen::Stepper(stepper)) => stepper.is_busy(),
            Some(Screen::Editor(editor)) => editor.is_busy(),
            Some(Screen::Homework(homework)) => homework.is_busy(),
            None => !self.is_on_script() && self.gallery.is_busy(),
        }
    }

    /// Whether the step to show is still on its way, so that drawing would be in vain.
    pub fn is_between_steps(&self) -> bool {
        self.screens.stepper().is_some_and(Stepper::is_seeking)
    }

    /// When [`Self::tick`] must be called, if nothing happens before.
    pub fn next_tick(&self, now: Instant) -> Instant {
        let playing = self.screens.stepper().filter(|_| self.dialog.is_none());
        playing.and_then(Stepper::next_tick).map_or(now + TICK, |due| due.min(now + TICK))
    }

    /// Takes in the passing of time, workers' news and changed files. Returns whether to draw.
    pub fn tick(&mut self, now: Instant) -> bool {
        let mut is_stale = self.is_busy();
        self.finish_opening();
        self.keep_drafts();
        is_stale |= self.make_offer();
        is_stale |= self.warn_of_drafts(now);
        for source in self.screens.sources() {
            is_stale |= source.borrow_mut().reload(&self.context.reading, &self.context.wake);
        }
        is_stale |= match self.screens.stack.last_mut() {
            Some(Screen::Stepper(stepper)) if self.dialog.is_some() => stepper.catch_up(&mut self.context),
            Some(Screen::Stepper(stepper)) => stepper.tick(now, &mut self.context),
            Some(Screen::Editor(editor)) => editor.tick(&self.context),
            Some(Screen::Homework(homework)) => homework.tick(&mut self.context),
            None => self.gallery.tick(&self.context),
        };
        is_stale |= self.follow_question();
        if self.dialog.is_none() && !self.is_on_script() && self.question_on_screen().is_none() {
            self.offer_choice();
            if let Err(error) = self.show_wrong_run() {
                self.report(error);
            }
        }
        let invitation = self.audience().map(|audience| audience.invitation());
        is_stale |= invitation != self.invitation;
        self.invitation = invitation;
        self.play_unattended(now) || is_stale
    }

    /// Blocks until the workers are done, or practice has sought a question for too long.
    pub(super) fn settle(&mut self) {
        for ticks in 0..MOST_TICKS_TO_SETTLE {
            let is_seeking = self.screens.stepper().is_some_and(Stepper::is_seeking_a_question);
            if ticks >= TICKS_TO_SETTLE && !is_seeking {
                return;
            }
            self.opening.iter_mut().for_each(Opening::wait);
            self.screens.sources().iter().for_each(|source| source.borrow_mut().wait());
            self.tick(Instant::now());
            match self.screens.stack.last_mut() {
                Some(Screen::Stepper(stepper)) => stepper.wait(),
                Some(Screen::Editor(_)) => {}
                Some(Screen::Homework(homework)) => homework.wait(),
                None => self.gallery.wait(),
            }
        }
    }
}
