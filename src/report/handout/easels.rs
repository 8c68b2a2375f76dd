//! Keeps the states of a run's diagrams in their places from one step to the next.

use std::collections::HashMap;

use crate::engine::{Content, Frame, Moment, Pane, PaneId, Plan, Trace, Viewport, Watcher};
use crate::job::Job;
use crate::model::{Error, Result};
use crate::report::figure::{Easel, Figure};

/// A later step that adds to a diagram may move its states.
const STEPS_FORESEEN: u64 = 1000;

/// One for each pane of each stage.
#[derive(Default)]
pub struct Easels(HashMap<(Option<String>, PaneId), Easel>);

impl Watcher for Easels {
    fn next_wanted(&self, step: u64) -> u64 {
        step
    }

    fn visit(&mut self, moment: &Moment) -> Result<()> {
        if moment.step >= STEPS_FORESEEN {
            return Err(Error::cancelled());
        }
        let Frame { stage, panes, .. } = (moment.describe)(&Viewport::default());
        for pane in &panes {
            if let Content::Diagram(diagram) = &pane.content {
                self.0.entry((stage.clone(), pane.id)).or_default().foresee(diagram);
            }
        }
        Ok(())
    }
}

impl Easels {
    /// Runs the job once, unseen, to learn what its diagrams will come to hold.
    pub fn of(job: &Job, plan: Plan) -> Self {
        let mut easels = Self::default();
        // An error will come again in the run that is set.
        let _ = job.run(&mut Trace::new(plan, Some(&mut easels)));
        easels
    }

    /// None for a pane that is no diagram of the run's.
    pub fn figure(&mut self, stage: Option<&str>, pane: &Pane) -> Option<Figure> {
        let Content::Diagram(diagram) = &pane.content else { return None };
        Some(self.0.get_mut(&(stage.map(String::from), pane.id))?.figure(diagram))
    }
}
