//! All the factors of a text that are in a language. A run starts at every position, and runs that
//! meet in a state go on as one, so the sweep takes O(|text| · |Q|) plus one step for each factor
//! found; those are then sorted.

#[cfg(test)]
mod tests;
mod view;

use std::ops::Range;
use std::sync::Arc;

use fixedbitset::FixedBitSet;
use serde::Serialize;

use crate::algorithms::automata::prepare;
use crate::engine::Trace;
use crate::job::options::TEXT;
use crate::job::{Chapter, Entry, Job, Outcome};
use crate::model::{Dfa, Result, State, Transitions, Word};

pub const ENTRY: Entry = Entry {
    name: "match-factors",
    title: "Matching factors",
    chapter: Chapter::Factors,
    summary: "List all the factors of a text that are in a language",
    keywords: "facteurs recherche énumération occurrences regex search all matches",
    options: &[TEXT.spec],
    examples: &["bb-queries", "ab-star"],
    run,
    ..Entry::ON_A_LANGUAGE
};

/// What a factor takes in a list that may have twice the room it needs.
const MATCH_BYTES: usize = 2 * size_of::<Match>();

#[derive(Serialize)]
struct Fields {
    factors: Vec<[u32; 2]>,
}

fn run(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    let dfa = prepare::dfa(&job.nfa(trace)?, trace)?;
    // No alphabet has ε for a letter, so alone it can only be the empty text.
    let text = dfa.alphabet.read_text(if job.get(TEXT) == "ε" { "" } else { job.get(TEXT) });
    let matches = Arc::new(match_factors(&dfa, &text, trace)?);
    let count = matches.len();
    let printed = matches.clone();
    let line = move |found: &Match| {
        format!("{}..{} {}\n", found.first, found.last, text.spell_factor(found.indexes()))
    };
    let fields = move || Fields { factors: matches.iter().map(|found| [found.first, found.last]).collect() };
    Ok(Outcome::lazy(move || printed.iter().map(&line).collect(), fields).size("matches", count))
}

/// A factor in the language. Positions count from 1.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Match {
    first: u32,
    last: u32,
}

impl Match {
    fn indexes(self) -> Range<usize> {
        self.first as usize - 1..self.last as usize
    }
}

/// The runs that are in one state, as a chain of the indexes where they started.
#[derive(Clone, Copy)]
struct Bundle {
    state: State,
    head: usize,
    tail: usize,
}

impl Bundle {
    fn starts(self, links: &[u32]) -> impl Iterator<Item = usize> {
        std::iter::successors(Some(self.head), move |&start| {
            (start != self.tail).then(|| links[start] as usize)
        })
    }
}

struct Sweep<'a> {
    dfa: &'a Dfa,
    text: &'a Word,
    /// The states that some word is accepted from.
    can_accept: FixedBitSet,
    /// How many letters have been read.
    read: usize,
    bundles: Vec<Bundle>,
    /// For each start, the next in its chain.
    links: Vec<u32>,
    /// While a letter is read, the index of each state's bundle.
    bundle_in: Vec<Option<usize>>,
    matches: Vec<Match>,
    /// For the last letter: how many matches were known before it, and a state where runs met.
    known: usize,
    meeting: Option<State>,
}

#[derive(Clone, Copy, PartialEq)]
enum Event {
    Start,
    Read,
    Done,
}

fn match_factors(dfa: &Dfa, text: &Word, trace: &mut Trace) -> Result<Vec<Match>> {
    let mut sweep = Sweep::new(dfa, text);
    let mut moving = Vec::new();
    trace.step(Event::Start, &sweep)?;
    for (at, &a) in text.letters.iter().enumerate() {
        sweep.read = at + 1;
        sweep.meeting = None;
        std::mem::swap(&mut moving, &mut sweep.bundles);
        moving.push(Bundle { state: dfa.start(), head: at, tail: at });
        for bundle in moving.drain(..) {
            // A letter that the alphabet lacks ends every run.
            if a < dfa.alphabet.len() {
                sweep.arrive(Bundle { state: dfa.next(bundle.state, a), ..bundle });
            }
        }
        sweep.collect_matches();
        trace.limits().check_bytes(MATCH_BYTES * sweep.matches.len(), "the list of factors")?;
        trace.step(Event::Read, &sweep)?;
    }
    trace.conclude(Event::Done, &sweep)?;
    sweep.matches.sort_unstable();
    Ok(sweep.matches)
}

impl<'a> Sweep<'a> {
    fn new(dfa: &'a Dfa, text: &'a Word) -> Self {
        Self {
            dfa,
            text,
            can_accept: dfa.reversed().accessible(),
            read: 0,
            bundles: Vec::new(),
            links: vec![0; text.len()],
            bundle_in: vec![None; dfa.len()],
            matches: Vec::new(),
            known: 0,
            meeting: None,
        }
    }

    /// Drops a hopeless bundle, and chains any other to the one that is in its state already.
    #[inline]
    fn arrive(&mut self, bundle: Bundle) {
        if !self.can_accept[bundle.state] {
            return;
        }
        if let Some(index) = self.bundle_in[bundle.state] {
            let earlier = &mut self.bundles[index];
            self.links[earlier.tail] = bundle.head as u32;
            earlier.tail = bundle.tail;
            self.meeting = Some(bundle.state);
        } else {
            self.bundle_in[bundle.state] = Some(self.bundles.len());
            self.bundles.push(bundle);
        }
    }

    /// Ends the reading of a letter: each run in a final state gives a factor.
    #[inline]
    fn collect_matches(&mut self) {
        self.known = self.matches.len();
        let last = self.read as u32;
        for bundle in &self.bundles {
            self.bundle_in[bundle.state] = None;
            if self.dfa.is_final(bundle.state) {
                self.matches
                    .extend(bundle.starts(&self.links).map(|start| Match { first: start as u32 + 1, last }));
            }
        }
    }
}
