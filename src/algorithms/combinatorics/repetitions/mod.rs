//! Squares, cubes and overlaps (Carton §1.3.3). A repetition of period p is a run of at least p positions
//! i with w[i] = w[i+p], and any such run holds a multiple of p. So only those are tried, and extended
//! both ways: n log n checkpoints, and quadratic time at worst.

#[cfg(test)]
mod tests;
mod view;

use std::ops::Range;

use serde::Serialize;

use crate::engine::Trace;
use crate::job::{Entry, Job, Outcome};
use crate::model::{Result, Text};

pub const SQUARE: Entry = Entry {
    name: "square-free",
    title: "Square-free?",
    summary: "Look for a factor uu",
    keywords: "carré sans carré répétition Thue tandem repeat",
    examples: &["hidden-square", "thue-morse-prefix"],
    run: |job, trace| run(job, Shape::Square, trace),
    ..super::ON_A_WORD
};

pub const CUBE: Entry = Entry {
    name: "cube-free",
    title: "Cube-free?",
    summary: "Look for a factor uuu",
    keywords: "cube sans cube répétition",
    examples: &["a-cube", "thue-morse-prefix"],
    run: |job, trace| run(job, Shape::Cube, trace),
    ..super::ON_A_WORD
};

pub const OVERLAP: Entry = Entry {
    name: "overlap-free",
    title: "Overlap-free?",
    summary: "Look for a factor auaua",
    keywords: "chevauchement sans chevauchement répétition Thue-Morse",
    examples: &["thue-morse-prefix", "four-periods"],
    run: |job, trace| run(job, Shape::Overlap, trace),
    ..super::ON_A_WORD
};

/// Comparing so many letters takes about as long as a step.
const LETTERS_PER_STEP: usize = 16;
/// A shorter run is paid for by its step.
const LONG_RUN: usize = 64;

#[derive(Serialize)]
struct Place {
    at: Option<usize>,
}

fn run(job: &Job, shape: Shape, trace: &mut Trace) -> Result<Outcome> {
    let w = job.letters(super::WORD, trace)?;
    let search = search(&w, shape, trace)?;
    let witness = search.found.clone().map(|factor| w.spell(factor));
    let at = search.found.as_ref().map(|factor| factor.start + 1);
    Ok(Outcome::decision(witness.is_none(), witness, search.tell_result()).and(Place { at }))
}

#[derive(Clone, Copy)]
enum Shape {
    Square,
    Cube,
    Overlap,
}

impl Shape {
    /// Of such a repetition with the period `p`.
    fn length(self, p: usize) -> usize {
        match self {
            Self::Square => 2 * p,
            Self::Cube => 3 * p,
            Self::Overlap => 2 * p + 1,
        }
    }
}

struct Search<'a> {
    w: &'a Text,
    shape: Shape,
    p: usize,
    /// The positions i round the checkpoint with w[i] = w[i+p].
    run: Range<usize>,
    /// The first in alphabet order.
    found: Option<Range<usize>>,
}

#[derive(Clone, Copy)]
enum Event {
    Checkpoint(usize),
    Done,
}

fn search<'a>(w: &'a Text, shape: Shape, trace: &mut Trace) -> Result<Search<'a>> {
    let mut search = Search { w, shape, p: 0, run: 0..0, found: None };
    while search.found.is_none() && shape.length(search.p + 1) <= w.len() {
        search.p += 1;
        let p = search.p;
        let mut checkpoint = p - 1;
        trace.round();
        while checkpoint + p < w.len() {
            let agrees = |&i: &usize| w[i] == w[i + p];
            let right = (checkpoint..w.len() - p).take_while(agrees).count();
            let left = if right == 0 { 0 } else { (0..checkpoint).rev().take_while(agrees).count() };
            search.run = checkpoint - left..checkpoint + right;
            search.keep_first_repetition();
            if search.run.len() >= LONG_RUN {
                trace.spend(search.run.len() / LETTERS_PER_STEP)?;
            }
            trace.step(Event::Checkpoint(checkpoint), &search)?;
            checkpoint = search.checkpoint_after(checkpoint);
        }
    }
    trace.conclude(Event::Done, &search)?;
    Ok(search)
}

impl Search<'_> {
    /// The first one beyond the run round this `checkpoint`.
    fn checkpoint_after(&self, checkpoint: usize) -> usize {
        checkpoint + ((self.run.end - checkpoint) / self.p + 1) * self.p
    }

    /// Looks at those that the run holds. After p starts they come round again.
    #[inline]
    fn keep_first_repetition(&mut self) {
        let length = self.shape.length(self.p);
        let starts = self.run.start..(self.run.end + self.p + 1).saturating_sub(length);
        let repetitions = starts.take(self.p).map(|start| start..start + length);
        self.found =
            self.found.take().into_iter().chain(repetitions).min_by_key(|factor| &self.w[factor.clone()]);
    }
}
