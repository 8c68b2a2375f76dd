//! The verdicts of the test words, found behind the screen.

use std::collections::{BTreeMap, BTreeSet};

use crate::model::{Limits, Object};
use crate::teaching::trial::Finding;
use crate::tui::context::Context;
use crate::tui::editor::worker::{Outlet, Worker};

/// All words get a short run before any gets a long one, so that a loop does not hold up the others.
const SHORT_RUN: u64 = 20_000;
const LONG_RUN: u64 = 1_000_000;
const MOST_STATES: usize = 200_000;

struct Found {
    word: String,
    finding: Finding,
}

/// For one version of an input.
#[derive(Default)]
pub struct Verdicts {
    found: BTreeMap<String, Finding>,
    awaited: BTreeSet<String>,
    worker: Worker<Found>,
}

fn try_words(object: &Object, mut words: Vec<String>, limits: Limits, outlet: &Outlet<Found>) {
    for steps in [SHORT_RUN, LONG_RUN] {
        let limits =
            Limits { steps: limits.steps.min(steps), states: limits.states.min(MOST_STATES), ..limits };
        for word in std::mem::take(&mut words) {
            if outlet.is_outdated() {
                return;
            }
            match Finding::of(object, &word, limits) {
                Finding::Undecided if steps < LONG_RUN => words.push(word),
                finding => outlet.send(Found { word, finding }),
            }
        }
    }
}

impl Verdicts {
    /// None while its run goes on.
    pub fn of(&self, word: &str) -> Option<&Finding> {
        self.found.get(word)
    }

    pub fn is_busy(&self) -> bool {
        self.worker.is_busy()
    }

    /// For an input that has changed.
    pub fn forget(&mut self) {
        self.found.clear();
        self.awaited.clear();
    }

    /// Asks for the verdicts that are missing, and takes in those that have come.
    pub fn refresh(&mut self, object: &Object, words: &BTreeSet<&str>, context: &Context) {
        self.found.retain(|word, _| words.contains(word.as_str()));
        let missing: Vec<&str> = words.iter().copied().filter(|word| self.of(word).is_none()).collect();
        if missing.iter().any(|word| !self.awaited.contains(*word)) {
            let missing: Vec<String> = missing.into_iter().map(String::from).collect();
            self.awaited = missing.iter().cloned().collect();
            let object = object.clone();
            let limits = context.reading.limits;
            self.worker.replace_task(move |outlet| try_words(&object, missing, limits, outlet));
        }
        for Found { word, finding } in self.worker.poll(context) {
            if self.awaited.remove(&word) {
                self.found.insert(word, finding);
            }
        }
    }
}
