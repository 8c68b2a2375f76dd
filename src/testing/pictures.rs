//! What the steps of a short run say and draw, as data.

use super::{documents, job};
use crate::engine::{Cells, Content, Frame, Moment, Plan, Trace, Viewport, Watcher};
use crate::job::Job;
use crate::model::{Limits, Result, prose};
use crate::teaching::quiz::Question;

/// Of a longer run, only these first steps are described.
const MOST_FRAMES: u64 = 1000;

#[derive(Default)]
struct Recorder {
    frames: Vec<Frame>,
}

impl Watcher for Recorder {
    fn next_wanted(&self, step: u64) -> u64 {
        if step < MOST_FRAMES { step } else { u64::MAX }
    }

    fn visit(&mut self, moment: &Moment) -> Result<()> {
        if moment.step < MOST_FRAMES {
            self.frames.push((moment.describe)(&Viewport::default()));
        }
        Ok(())
    }
}

/// The steps of a job.
pub fn frames_of(job: &Job) -> Vec<Frame> {
    let mut recorder = Recorder::default();
    job.run(&mut Trace::new(Plan::default(), Some(&mut recorder))).unwrap();
    recorder.frames
}

/// Describes every so many steps, and the last.
struct Sampler {
    period: u64,
    /// Whether it asks for the other steps too, so that none is skipped.
    wants_all: bool,
    frames: Vec<Frame>,
}

impl Watcher for Sampler {
    fn next_wanted(&self, step: u64) -> u64 {
        if self.wants_all { step } else { step.next_multiple_of(self.period) }
    }

    fn visit(&mut self, moment: &Moment) -> Result<()> {
        if moment.is_last || moment.step.is_multiple_of(self.period) {
            self.frames.push((moment.describe)(&Viewport::default()));
        }
        Ok(())
    }
}

/// Holds a job that calls `Trace::skip` to the frames that it has when every step is watched. It may take so
/// many `steps`, and one in each `period` is compared.
#[track_caller]
pub fn assert_skipping_keeps_the_frames(job: &Job, period: u64, steps: u64) {
    let [skipping, stepping] = [false, true].map(|wants_all| {
        let mut sampler = Sampler { period, wants_all, frames: Vec::new() };
        let plan = Plan { limits: Limits { steps, ..Limits::default() }, ..Plan::default() };
        let mut trace = Trace::new(plan, Some(&mut sampler));
        let ending = (job.run(&mut trace).is_ok(), trace.steps());
        (ending, sampler.frames)
    });
    assert_eq!(skipping, stepping);
}

/// One for each step. Its panes are made too, so a view that panics fails the test.
pub fn sentences(algorithm: &str, sources: &[&str], options: &[(&str, &str)]) -> Vec<String> {
    let frames = frames_of(&job(algorithm, documents(sources), options));
    frames.iter().map(|frame| frame.sentence.to_string()).collect()
}

/// What practice asks in a run.
pub fn questions(algorithm: &str, sources: &[&str], options: &[(&str, &str)]) -> Vec<Question> {
    let frames = frames_of(&job(algorithm, documents(sources), options));
    frames.windows(2).filter_map(|pair| Question::on(&pair[1], &pair[0])).collect()
}

/// What the pane with this id holds, step by step.
pub fn pane_contents(
    pane: &str,
    algorithm: &str,
    sources: &[&str],
    options: &[(&str, &str)],
) -> Vec<Content> {
    let frames = frames_of(&job(algorithm, documents(sources), options));
    let panes = frames.into_iter().flat_map(|frame| frame.panes);
    panes.filter(|other| other.id.name == pane).map(|pane| pane.content).collect()
}

/// The cells of a table or of strips, row by row, with the empty ones left out.
pub fn rows_of(content: &Content) -> Vec<String> {
    let (Content::Table(grid) | Content::Strips(grid)) = content else { panic!("the pane has no rows") };
    let texts =
        |row: &Cells| prose::joined(row.iter().map(|cell| &cell.text).filter(|text| !text.is_empty()), " ");
    grid.cells.iter().map(texts).collect()
}
