//! What the steps of a short run say.

use super::{documents, job};
use crate::engine::{Moment, Plan, Trace, Viewport, Watcher};
use crate::model::Result;

struct Listener {
    sentences: Vec<String>,
}

impl Watcher for Listener {
    fn next_wanted(&self, step: u64) -> u64 {
        step
    }

    fn visit(&mut self, moment: &Moment) -> Result<()> {
        self.sentences.push((moment.describe)(&Viewport::default()).sentence.to_string());
        Ok(())
    }
}

/// One for each step. Its panes are made too, so a view that panics fails the test.
pub fn sentences(algorithm: &str, sources: &[&str], options: &[(&str, &str)]) -> Vec<String> {
    let mut listener = Listener { sentences: Vec::new() };
    let mut trace = Trace::new(Plan::default(), Some(&mut listener));
    job(algorithm, documents(sources), options).run(&mut trace).unwrap();
    listener.sentences
}
