//! The periods and the primitive root of a word (Carton §1.3.1), from its borders, in linear time.

#[cfg(test)]
mod tests;
mod view;

use serde::Serialize;

use crate::algorithms::searching::borders::borders;
use crate::engine::{Trace, say};
use crate::job::{Entry, Job, Outcome};
use crate::model::{Result, Text, prose};

pub const ENTRY: Entry = Entry {
    name: "periods",
    aliases: &["primitive-root"],
    title: "Periods and root",
    summary: "Find the periods of a word, and its primitive root",
    keywords: "périodes racine primitive mot primitif puissance",
    examples: &["four-periods", "a-cube"],
    run,
    ..super::ON_A_WORD
};

#[derive(Serialize)]
struct Found {
    periods: Vec<usize>,
    root: String,
    exponent: usize,
    primitive: bool,
}

fn run(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    let w = job.letters(super::WORD, trace)?;
    let state = periods(&w, trace)?;
    let root = w.spell(0..state.root_length());
    let exponent = w.len() / state.root_length().max(1);
    let periods = state.periods;
    let text = format!(
        "periods: {}\nroot: {}\nexponent: {exponent}\n",
        prose::spaced(&periods),
        prose::word(&root, usize::MAX)
    );
    let count = periods.len();
    let found = Found { periods, root, exponent, primitive: exponent == 1 };
    Ok(Outcome::stating(text, found).size("periods", count))
}

struct Periods<'a> {
    w: &'a Text,
    /// Shortest first.
    periods: Vec<usize>,
}

#[derive(Clone, Copy, PartialEq)]
enum Event {
    Period(usize),
    Done,
}

fn periods<'a>(w: &'a Text, trace: &mut Trace) -> Result<Periods<'a>> {
    let border = trace.phase("borders", say!("The borders come first."), |trace| borders(w, trace))?;
    let mut state = Periods { w, periods: Vec::new() };
    for period in border.periods() {
        state.periods.push(period);
        trace.step(Event::Period(period), &state)?;
    }
    trace.conclude(Event::Done, &state)?;
    Ok(state)
}

/// The length of the primitive root of a word, from its least period.
pub fn root_length(length: usize, period: Option<usize>) -> usize {
    period.filter(|&period| length.is_multiple_of(period)).unwrap_or(length)
}

impl Periods<'_> {
    fn root_length(&self) -> usize {
        root_length(self.w.len(), self.periods.first().copied())
    }
}
