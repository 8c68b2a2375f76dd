//! The prefixes, suffixes and factors of a word (Bégay §1.1), length by length. A factor is known by its
//! first letters' number and its last letter, so telling a new one from a repeat takes constant time.

#[cfg(test)]
mod tests;
mod view;

use std::sync::Arc;

use rustc_hash::FxHashMap;
use serde::Serialize;

use crate::engine::Trace;
use crate::job::{Entry, Job, Outcome};
use crate::model::{Result, Text, prose};

pub const ENTRY: Entry = Entry {
    name: "word-parts",
    title: "Parts of a word",
    summary: "List the prefixes, suffixes and factors of a word",
    keywords: "préfixes suffixes facteurs d'un mot substrings complexité",
    examples: &["abba"],
    run,
    ..super::ON_A_WORD
};

/// What a listed factor takes, besides its letters.
const FACTOR_BYTES: usize = 64;
/// The list is copied on its way to being printed.
const COPIES: usize = 4;

fn run(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    let w = job.letters(super::WORD, trace)?;
    let starts = factors(&w, trace)?;
    let count = starts.iter().map(Vec::len).sum();
    let lists = Arc::new(move || Lists::spell(&w, &starts));
    let lists_for_text = Arc::clone(&lists);
    Ok(Outcome::lazy(move || lists_for_text().text(), move || lists()).size("factors", count))
}

/// Each by length, then in alphabet order.
#[derive(Serialize)]
struct Lists {
    prefixes: Vec<String>,
    suffixes: Vec<String>,
    factors: Vec<String>,
}

impl Lists {
    fn spell(w: &Text, starts: &[Vec<usize>]) -> Self {
        let n = w.len();
        let mut factors = Vec::new();
        for (length, starts) in starts.iter().enumerate() {
            let shorter = factors.len();
            factors.extend(starts.iter().map(|&start| w.spell(start..start + length)));
            factors[shorter..].sort();
        }
        Self {
            prefixes: (0..=n).map(|length| w.spell(0..length)).collect(),
            suffixes: (0..=n).map(|length| w.spell(n - length..n)).collect(),
            factors,
        }
    }

    fn text(&self) -> String {
        let line = |words: &[String]| prose::spaced(words.iter().map(|word| prose::word(word, usize::MAX)));
        format!(
            "prefixes: {}\nsuffixes: {}\nfactors: {}\n",
            line(&self.prefixes),
            line(&self.suffixes),
            line(&self.factors)
        )
    }
}

struct Parts<'a> {
    w: &'a Text,
    /// For each length, where each factor first occurs.
    starts: Vec<Vec<usize>>,
    count: usize,
}

#[derive(Clone, Copy, PartialEq)]
enum Event {
    Start,
    /// A factor of the latest length, and where it first occurs.
    Window {
        start: usize,
        first: usize,
    },
    Done,
}

/// For each length, where each factor first occurs.
fn factors(w: &Text, trace: &mut Trace) -> Result<Vec<Vec<usize>>> {
    let mut parts = Parts { w, starts: vec![vec![0]], count: 1 };
    // For each start, where the latest window from there first occurs.
    let mut firsts = vec![0; w.len()];
    let mut bytes = 0;
    trace.step(Event::Start, &parts)?;
    for length in 1..=w.len() {
        let mut known = FxHashMap::default();
        parts.starts.push(Vec::new());
        trace.round();
        for start in 0..=w.len() - length {
            let first = *known.entry((firsts[start], w[start + length - 1])).or_insert(start);
            firsts[start] = first;
            if first == start {
                parts.starts[length].push(start);
                parts.count += 1;
                bytes += FACTOR_BYTES + length;
                trace.limits().check_bytes(COPIES * bytes, "the list of factors")?;
            }
            trace.step(Event::Window { start, first }, &parts)?;
        }
    }
    trace.conclude(Event::Done, &parts)?;
    Ok(parts.starts)
}
