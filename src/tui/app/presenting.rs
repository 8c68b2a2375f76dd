//! Puts a script's slides on the screen.

use std::sync::Arc;
use std::time::{Duration, Instant};

use super::{App, Exit};
use crate::engine::Frame;
use crate::model::Result;
use crate::teaching::Launch;
use crate::teaching::script::Script;
use crate::tui::lecture::{Lecture, Progress};
use crate::tui::request::{Departure, Pace};

impl App {
    pub(super) fn play_demo(&mut self, name: &str) -> Result<()> {
        let script = Script::open(&self.disk().typed_path(name).to_string_lossy(), &self.context.reading)?;
        self.leave(Departure::Play { script: Arc::new(script), pace: None })
    }

    pub(super) fn play(&mut self, script: Arc<Script>, pace: Option<Pace>) -> Result<()> {
        if let Some(warning) = script.warnings.last() {
            self.context.warn(format!("Warning: {warning}."));
        }
        self.lecture = Some(Lecture::new(script, pace));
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

    /// How long it takes to read what the last click brought.
    pub fn reading_time(&self, speed: f32) -> Duration {
        self.lecture
            .as_ref()
            .map_or(Duration::ZERO, |lecture| lecture.reading_time(self.frame().as_deref(), speed))
    }

    /// Plays on if that is due. Returns whether it was.
    pub fn play_unattended(&mut self, now: Instant) -> bool {
        if self.dialog.is_some() || self.help.is_some() || self.is_busy() {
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
