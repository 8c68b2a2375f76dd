//! A run of the selected algorithm, stopped at a telling step.

use crate::engine::{Goal, Plan, Player};
use crate::job::{Entry, Outcome};
use crate::panes::Measures;
use crate::tui::context::Context;
use crate::tui::live_job::LiveJob;

/// An algorithm, and the index of one of its examples.
#[derive(Clone, Copy)]
pub struct Subject {
    pub entry: &'static Entry,
    pub example: usize,
}

impl PartialEq for Subject {
    fn eq(&self, other: &Self) -> bool {
        self.entry.is(other.entry) && self.example == other.example
    }
}

/// What the gallery shows beside its list.
pub struct Preview {
    pub subject: Subject,
    /// Of the example.
    pub description: String,
    pub player: Player<Outcome, Measures>,
}

impl Preview {
    /// None if the example cannot be read under these limits.
    pub fn start(subject: Subject, context: &Context) -> Option<Self> {
        let example = subject.entry.examples[subject.example];
        let job = LiveJob::of_example(subject.entry, example, &context.reading).ok()?.job();
        let description = job.inputs[0].description.clone().unwrap_or_default();
        let look = context.look;
        let player = Player::new(
            job.program(),
            Plan::default(),
            move |samples| Measures::of(samples, look),
            context.wake.clone(),
        );
        Some(Self { subject, description, player })
    }

    pub fn is_busy(&self) -> bool {
        self.player.is_surveying() || self.player.is_seeking()
    }

    /// Once the run's length is known, goes a little past its middle, where the panes have filled.
    pub fn poll(&mut self) {
        self.player.poll();
        if let Some(steps) = self.player.steps()
            && self.player.frame().is_none()
            && !self.player.is_seeking()
        {
            self.player.seek(Goal::Step(steps * 3 / 5));
        }
    }
}
