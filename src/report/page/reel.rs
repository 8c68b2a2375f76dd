//! The steps of a run that a page has room for.

use std::ops::RangeInclusive;

use rustc_hash::FxHashSet;

use super::picture::LayoutKey;
use crate::engine::{Content, Frame, Moment, Pane, PaneId, Plan, Trace, Viewport, Watcher};
use crate::job::Job;
use crate::model::{Error, Result};
use crate::report::steps::Ending;

/// After so many steps, bytes of panes or layouts of diagrams, only the last step is added.
const MOST_STEPS: usize = 1000;
const MOST_BYTES: usize = 6_000_000;
const MOST_LAYOUTS: usize = 200;
/// About what the page takes for a cell, and for a node or an edge of a figure.
const CELL_BYTES: usize = 25;
const SHAPE_BYTES: usize = 450;

/// A step, whose panes are kept apart from its frame.
pub struct Shot {
    pub frame: Frame,
    /// Indices of the reel's panes.
    pub panes: Vec<usize>,
}

/// Some steps of a run.
#[derive(Default)]
pub struct Reel {
    pub shots: Vec<Shot>,
    /// One that a step leaves as it was is here once.
    pub panes: Vec<Pane>,
    /// The first step that there was no room for.
    pub first_left_out: Option<u64>,
}

struct Camera {
    reel: Reel,
    wanted: RangeInclusive<u64>,
    bytes: usize,
    layouts: FxHashSet<(PaneId, LayoutKey)>,
    has_passed_the_end: bool,
}

fn bytes_of(content: &Content) -> usize {
    match content {
        Content::Table(grid) | Content::Strips(grid) => {
            CELL_BYTES * grid.cells.iter().map(Vec::len).sum::<usize>()
        }
        Content::List(list) => CELL_BYTES * list.lines.iter().map(|line| line.len() + 1).sum::<usize>(),
        Content::Tree(tree) => SHAPE_BYTES * (2 * tree.nodes.len() + tree.arrows.len()),
        Content::Diagram(diagram) => {
            let lines: usize = diagram.nodes.iter().map(|vertex| vertex.lines.len()).sum();
            SHAPE_BYTES * (diagram.nodes.len() + diagram.edges.len() + lines)
        }
    }
}

impl Camera {
    fn is_full(&self) -> bool {
        self.reel.shots.len() >= MOST_STEPS || self.bytes >= MOST_BYTES || self.layouts.len() >= MOST_LAYOUTS
    }

    fn index_of(&mut self, pane: Pane) -> usize {
        let Reel { shots, panes, .. } = &mut self.reel;
        let mut before = shots.last().into_iter().flat_map(|shot| &shot.panes);
        if let Some(&index) = before.find(|&&index| panes[index] == pane) {
            return index;
        }
        self.bytes += bytes_of(&pane.content);
        if let Content::Diagram(diagram) = &pane.content {
            self.layouts.insert((pane.id, LayoutKey::of(diagram)));
        }
        panes.push(pane);
        panes.len() - 1
    }
}

impl Watcher for Camera {
    fn next_wanted(&self, step: u64) -> u64 {
        // A concluding step is visited regardless.
        if self.reel.first_left_out.is_some() { u64::MAX } else { step.max(*self.wanted.start()) }
    }

    fn visit(&mut self, moment: &Moment) -> Result<()> {
        if moment.step > *self.wanted.end() {
            self.has_passed_the_end = true;
            return Err(Error::cancelled());
        }
        if !moment.is_last && moment.step < *self.wanted.start() {
            return Ok(());
        }
        if !moment.is_last && self.is_full() {
            self.reel.first_left_out.get_or_insert(moment.step);
            return Ok(());
        }
        let mut frame = (moment.describe)(&Viewport::default());
        let panes = std::mem::take(&mut frame.panes).into_iter().map(|pane| self.index_of(pane)).collect();
        self.reel.shots.push(Shot { frame, panes });
        Ok(())
    }
}

impl Reel {
    /// Runs the job as far as the `wanted` steps go. A step past the end is the last. The ending is none if
    /// the run goes on after them.
    pub fn of(job: &Job, plan: Plan, wanted: RangeInclusive<u64>) -> (Self, Option<Ending>) {
        let layouts = FxHashSet::default();
        let mut camera =
            Camera { reel: Self::default(), wanted, bytes: 0, layouts, has_passed_the_end: false };
        let mut trace = Trace::new(plan, Some(&mut camera));
        let ending = Ending { result: job.run_on_screen(&mut trace), warnings: trace.warnings };
        (camera.reel, (!camera.has_passed_the_end).then_some(ending))
    }
}
