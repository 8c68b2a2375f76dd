//! Stepping by the clock.

use std::time::{Duration, Instant};

use super::Stepper;
use crate::engine::Goal;
use crate::panes::Tone;
use crate::tui::context::Context;

/// Steps a second.
const SPEEDS: [f32; 9] = [0.25, 0.5, 1.0, 2.0, 4.0, 8.0, 16.0, 30.0, 300.0];
/// One step a second.
pub const FIRST_SPEED: usize = 2;
/// Beyond so many frames a second, steps are skipped.
const FASTEST_FRAMES: f32 = 30.0;
/// So that the first step is seen.
const PAUSE_AFTER_REWIND: Duration = Duration::from_secs(1);

impl Stepper {
    /// While playing, when the next step is due.
    pub fn next_tick(&self) -> Option<Instant> {
        self.due.filter(|_| !self.is_seeking())
    }

    /// Catches up, and plays on if that is due. Returns whether the screen has changed.
    pub fn tick(&mut self, now: Instant, context: &mut Context) -> bool {
        let has_changed = self.catch_up(context);
        let is_due = self.next_tick().is_some_and(|due| due <= now);
        if is_due {
            self.play_on(now);
        }
        has_changed || is_due
    }

    fn play_on(&mut self, now: Instant) {
        let speed = SPEEDS[self.speed];
        self.seek(Goal::Step(self.position().saturating_add((speed / FASTEST_FRAMES).ceil() as u64)));
        self.due =
            (!self.is_at_end()).then(|| now + Duration::from_secs_f32(1.0 / speed.min(FASTEST_FRAMES)));
    }

    pub(super) fn pause(&mut self) {
        self.due = None;
    }

    pub(super) fn toggle_play(&mut self) {
        if self.due.is_some() {
            self.pause();
        } else if self.is_at_end() {
            self.seek(Goal::Step(0));
            self.due = Some(Instant::now() + PAUSE_AFTER_REWIND);
        } else {
            self.due = Some(Instant::now());
        }
    }

    pub(super) fn change_speed(&mut self, by: isize, context: &mut Context) {
        self.speed = self.speed.saturating_add_signed(by).min(SPEEDS.len() - 1);
        self.due = self.due.map(|_| Instant::now());
        context.notify(Tone::Plain, format!("Speed: {} a second.", SPEEDS[self.speed]));
    }
}
