//! A binary word with the same periods as a given one (Carton, Theorem 1.12), in linear time. With p
//! its least period, w = (uv)ᵏu where |uv| = p; the problem passes to the prefix uvu if k ≥ 2, else to u.

#[cfg(test)]
mod tests;
mod view;

use serde::Serialize;

use super::periods::root_length;
use crate::algorithms::searching::borders::{Borders, borders};
use crate::engine::{Trace, say};
use crate::job::{Entry, Job, Outcome};
use crate::model::{Result, Text};

pub const ENTRY: Entry = Entry {
    name: "guibas-odlyzko",
    title: "Guibas and Odlyzko",
    summary: "Find a binary word with the same periods as a given word",
    keywords: "théorème de Guibas et Odlyzko périodes mot binaire autocorrelation",
    examples: &["abracadabra", "a-cube"],
    run,
    ..super::ON_A_WORD
};

#[derive(Clone, Serialize)]
struct Periods {
    periods: Vec<usize>,
}

fn run(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    let w = job.letters(super::WORD, trace)?;
    let why = say!("The borders give each prefix's least period.");
    let border = trace.phase("borders", why, |trace| borders(&w, trace))?;
    let word = binary_word(&w, &border, trace)?;
    Ok(super::word_outcome(word, Periods { periods: border.periods().collect() }))
}

/// A prefix of `n` letters and least period `p`.
#[derive(Clone, Copy)]
struct Level {
    n: usize,
    p: usize,
}

impl Level {
    /// Whether k ≥ 2.
    fn is_repeating(self) -> bool {
        self.n >= 2 * self.p
    }

    /// The length of uvu, or of u.
    fn smaller(self) -> usize {
        self.n % self.p + if self.is_repeating() { self.p } else { 0 }
    }
}

struct Descent<'a> {
    w: &'a Text,
    border: &'a Borders,
    levels: Vec<Level>,
    /// The answer for the shortest levels so far; each is a prefix of the next.
    binary: String,
}

/// With the number of a level.
#[derive(Clone, Copy, PartialEq)]
enum Event {
    Down(usize),
    Up(usize),
    Done,
}

fn binary_word(w: &Text, border: &Borders, trace: &mut Trace) -> Result<String> {
    let level_of = |n: usize| border.of(n).map(|k| Level { n, p: n - k });
    let levels = std::iter::successors(level_of(w.len()), |level| level_of(level.smaller())).collect();
    let mut state = Descent { w, border, levels, binary: String::new() };
    for index in 0..state.levels.len() {
        trace.step(Event::Down(index), &state)?;
    }
    trace.round();
    for (index, &level) in state.levels.iter().enumerate().rev() {
        lengthen(&mut state.binary, level, trace)?;
        trace.step(Event::Up(index), &state)?;
    }
    trace.conclude(Event::Done, &state)?;
    Ok(state.binary)
}

/// Turns the answer for the level below into that for `level`.
fn lengthen(binary: &mut String, level: Level, trace: &mut Trace) -> Result<()> {
    let Level { n, p } = level;
    if binary.is_empty() {
        *binary = format!("0{}", "1".repeat(n - 1));
    } else if !level.is_repeating() {
        *binary += &"1".repeat(p - binary.len() - 1);
        let with_one = Text::new(&format!("{binary}1"));
        let period = trace.quietly(|trace| borders(&with_one, trace))?.periods().next();
        let is_primitive = root_length(p, period) == p;
        binary.push(if is_primitive { '1' } else { '0' });
    }
    *binary = binary[..p].chars().cycle().take(n).collect();
    Ok(())
}
