//! The ways in which one word is a subword of another (Bégay §1.1, Carton §1.4.1), counted by dynamic
//! programming in |u| · |w| additions.

#[cfg(test)]
mod tests;
mod view;

use num_bigint::BigUint;
use serde::Serialize;

use super::WORD_TO_SEARCH;
use crate::engine::Trace;
use crate::job::{Entry, Job, Opt, Outcome};
use crate::model::{Result, Text, prose};

const MOST_LISTED: usize = 100;
/// What a number in the table takes, besides its digits.
const NUMBER_BYTES: usize = 64;

const SUBWORD: Opt<String> = Opt::text("pattern", "The subword to look for");

pub const ENTRY: Entry = Entry {
    name: "embeddings",
    title: "Subword embeddings",
    summary: "Count and list the ways that a word is a subword of another",
    keywords: "sous-mot plongement sous-suite coefficient binomial subsequence Higman",
    options: &[SUBWORD.spec, WORD_TO_SEARCH.spec],
    examples: &["scattered"],
    run,
    ..super::ON_A_WORD
};

#[derive(Serialize)]
struct Embeddings {
    /// In digits, since it may be too large for a number of JSON.
    count: String,
    embeddings: Vec<Vec<usize>>,
}

fn run(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    let subword = job.written_word(SUBWORD, trace)?;
    let w = job.letters(WORD_TO_SEARCH, trace)?.among(&[&subword]);
    let u = w.alike(&subword);
    let typed = job.get(SUBWORD);
    if u.is_empty() && typed.len() > 'ε'.len_utf8() {
        trace.warn(format!("`{typed}` is read as the empty word"));
    }
    let table = embeddings(&u, &w, trace)?;
    let count = table.ways(0, 0).to_string();
    let from_one = |places: &Vec<usize>| places.iter().map(|at| at + 1).collect();
    let embeddings: Vec<Vec<usize>> = table.listed.iter().map(from_one).collect();
    let lines: String = embeddings.iter().map(|places| prose::spaced(places) + "\n").collect();
    let text = format!("{count} in all\n{lines}");
    Ok(Outcome::stating(text, Embeddings { count, embeddings }).holds(!table.listed.is_empty()))
}

struct Table<'a> {
    u: &'a Text,
    w: &'a Text,
    /// From the right: for each suffix of w, the ways to embed each suffix of u in it.
    columns: Vec<Vec<BigUint>>,
    listed: Vec<Vec<usize>>,
}

#[derive(Clone, Copy, PartialEq)]
enum Event {
    Start,
    Column(usize),
    Listed,
    Done,
}

fn embeddings<'a>(u: &'a Text, w: &'a Text, trace: &mut Trace) -> Result<Table<'a>> {
    let in_empty_word = (0..=u.len()).map(|i| BigUint::from(u8::from(i == u.len()))).collect();
    let mut table = Table { u, w, columns: vec![in_empty_word], listed: Vec::new() };
    trace.step(Event::Start, &table)?;
    table.count(trace)?;
    trace.round();
    table.list(trace)?;
    trace.conclude(Event::Done, &table)?;
    Ok(table)
}

impl Table<'_> {
    /// Of u from `i` on, in w from `j` on.
    fn ways(&self, i: usize, j: usize) -> &BigUint {
        &self.columns[self.w.len() - j][i]
    }

    fn can_start(&self, i: usize, j: usize) -> bool {
        self.u.get(i) == Some(&self.w[j])
    }

    fn count(&mut self, trace: &mut Trace) -> Result<()> {
        let mut bytes = 0;
        for j in (0..self.w.len()).rev() {
            let ways = |i| {
                let skipping = self.ways(i, j + 1);
                if self.can_start(i, j) { skipping + self.ways(i + 1, j + 1) } else { skipping.clone() }
            };
            let column: Vec<BigUint> = (0..=self.u.len()).map(ways).collect();
            bytes += column.iter().map(|ways| NUMBER_BYTES + ways.bits() as usize / 8).sum::<usize>();
            trace.limits().check_bytes(bytes, "the table")?;
            self.columns.push(column);
            trace.step(Event::Column(j), self)?;
        }
        Ok(())
    }

    /// Backtracks. Where the table says that the rest fits, taking the leftmost letters finds a way.
    fn list(&mut self, trace: &mut Trace) -> Result<()> {
        let mut places = Vec::new();
        let mut from = 0;
        while self.listed.len() < MOST_LISTED {
            if *self.ways(places.len(), from) != BigUint::ZERO {
                for j in from..self.w.len() {
                    if self.can_start(places.len(), j) {
                        places.push(j);
                    }
                }
                self.listed.push(places.clone());
                trace.step(Event::Listed, self)?;
            }
            let Some(last) = places.pop() else { break };
            from = last + 1;
        }
        Ok(())
    }
}
