//! Puts a script's slides on the screen.

use std::sync::Arc;
use std::time::{Duration, Instant};

use crossterm::event::{KeyCode, KeyEvent};

use super::{App, Exit, Start};
use crate::engine::Frame;
use crate::model::Result;
use crate::teaching::Launch;
use crate::teaching::grading::Effort;
use crate::teaching::script::Script;
use crate::tui::context::Context;
use crate::tui::keys::{self, Command, Place};
use crate::tui::lecture::{Lecture, Progress};
use crate::tui::request::{Departure, Pace, Request};

impl App {
    /// Plays a script for a recording or a printout, where nobody types answers.
    pub fn unattended(script: Arc<Script>, context: Context) -> Result<Self> {
        let mut app = Self::new(Start::Play(script, None), context)?;
        if let Some(lecture) = &mut app.lecture {
            lecture.takes_answers = false;
        }
        app.show_slide(0, None)?;
        Ok(app)
    }

    pub(super) fn play_demo(&mut self, name: &str) -> Result<()> {
        let script = Script::open(&self.disk().typed_path(name).to_string_lossy(), &self.context.reading)?;
        self.leave(Departure::Play { script: Arc::new(script), pace: None })
    }

    pub(super) fn play(&mut self, script: Arc<Script>, pace: Option<Pace>) -> Result<()> {
        if let Some(warning) = script.warnings.last() {
            self.context.warn(format!("Warning: {warning}."));
        }
        self.file_question();
        let mut lecture = Lecture::new(script, pace);
        lecture.takes_answers &= self.context.audience.is_none();
        self.lecture = Some(lecture);
        self.show_slide(0, None)
    }

    pub(super) fn show_slide(&mut self, index: usize, step: Option<u64>) -> Result<()> {
        let Some(lecture) = &mut self.lecture else { return Ok(()) };
        self.screens.stack.clear();
        let Some(launch) = lecture.turn_to(index) else { return Ok(()) };
        self.open(&Launch { step: step.unwrap_or(launch.step), ..launch })
    }

    pub(super) fn close_demo(&mut self) {
        self.lecture = None;
        self.screens.stack.clear();
    }

    pub(super) fn progress(&self) -> Option<Progress> {
        self.screens
            .stepper()
            .map(|stepper| Progress { step: stepper.position(), is_at_end: stepper.is_at_end() })
    }

    fn frame(&self) -> Option<Arc<Frame>> {
        self.screens.stepper()?.frame().cloned()
    }

    pub(super) fn leave_script(&mut self) {
        let step = self.progress().map_or(0, |progress| progress.step);
        if let Some(lecture) = &mut self.lecture {
            lecture.leave_at(step);
        }
    }

    /// Gives a key to the slide's question, if it is part of an answer. Returns whether it was.
    pub(super) fn answer_slide(&mut self, key: KeyEvent) -> Result<bool> {
        let Some(lecture) = self.lecture.as_mut().filter(|_| self.dialog.is_none()) else { return Ok(false) };
        let command = keys::lookup(Place::Lecture, key);
        if let Some(exercise) = lecture.exercise().filter(|_| command == Some(Command::Accept)) {
            let request = Request::OpenExercise(exercise.into());
            self.leave_script();
            return self.carry_out(request).map(|()| true);
        }
        let Some(question) = lecture.question_to_answer() else { return Ok(false) };
        let is_blank = question.typed().is_none_or(str::is_empty);
        match (command, keys::typed(key)) {
            (Some(Command::Play | Command::Help | Command::Accept | Command::Back), _) if is_blank => {
                return Ok(false);
            }
            (Some(Command::NextRound | Command::PreviousRound), _) if is_blank => return Ok(false),
            (_, Some(character)) => question.insert(character.encode_utf8(&mut [0; 4])),
            (Some(Command::Accept), _) => question.submit(Effort::within(self.context.reading.limits)),
            (Some(Command::Back), _) => question.erase_all(),
            _ if key.code == KeyCode::Backspace => question.erase_last(),
            _ => return Ok(false),
        }
        Ok(true)
    }

    pub(super) fn rejoin(&mut self) -> Result<()> {
        if let Some(departure) = self.lecture.as_ref().and_then(Lecture::way_back) {
            return self.leave(departure);
        }
        if self.context.can_follow {
            self.exit = Some(Exit::Follow);
        }
        Ok(())
    }

    /// One click forwards. Returns whether there was anywhere to go.
    pub fn advance(&mut self) -> Result<bool> {
        let progress = self.progress();
        match self.lecture.as_mut().and_then(|lecture| lecture.forwards(progress)) {
            Some(request) => self.carry_out(request).map(|()| true),
            None => Ok(false),
        }
    }

    /// Whether the next click shows the answer to a slide's question.
    pub fn has_an_answer_to_show(&self) -> bool {
        self.lecture.as_ref().is_some_and(Lecture::has_an_answer_to_show)
    }

    /// How long it takes to read what the last click brought.
    pub fn reading_time(&self, speed: f32) -> Duration {
        self.lecture
            .as_ref()
            .map_or(Duration::ZERO, |lecture| lecture.reading_time(self.frame().as_deref(), speed))
    }

    /// Plays on if that is due. Returns whether it was.
    pub fn play_unattended(&mut self, now: Instant) -> bool {
        if self.dialog.is_some() || self.help.is_some() || self.question.is_some() || self.is_busy() {
            return false;
        }
        let frame = self.frame();
        let Some(lecture) = &mut self.lecture else { return false };
        if !lecture.is_due(now, frame.as_deref()) {
            return false;
        }
        let repeats = lecture.repeats();
        // A slide that fails does not end the demo.
        let has_ended = self.advance() == Ok(false);
        if has_ended && (!repeats || self.show_slide(0, None).is_err()) {
            self.exit = Some(Exit::Quit);
        }
        true
    }
}
