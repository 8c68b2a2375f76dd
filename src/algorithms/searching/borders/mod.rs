//! The longest border of each prefix of a word (Amarilli §6.2), in at most 2m−3 comparisons, and
//! Knuth's strict borders. A border is a proper prefix that is also a suffix.

#[cfg(test)]
mod tests;
mod view;

use serde::Serialize;

use crate::engine::Trace;
use crate::job::{Chapter, Entry, Job, Opt, Outcome, options};
use crate::model::{Result, Text, prose};

const WORD: Opt<String> = options::WORD.help("The word").random(|dice| dice.word(6..10));
const STRICT: Opt<bool> = Opt::flag("strict", "Go on to the strict borders that KMP uses");

pub const ENTRY: Entry = Entry {
    name: "borders",
    title: "Borders",
    chapter: Chapter::Searching,
    summary: "For each prefix, find the longest prefix that also ends it",
    keywords: "bords table des correspondances partielles fonction de suppléance failure function prefix \
               function",
    options: &[WORD.spec, STRICT.spec],
    examples: &["self-overlap", "fibonacci-word-6"],
    run,
    ..Entry::ON_OPTIONS
};

fn run(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    let x = job.letters(WORD, trace)?;
    let outcome = if job.get(STRICT) {
        let border = trace.part("borders", |trace| borders(&x, trace))?;
        let strict = strict_borders(&x, &border, trace)?;
        outcome(&border, Some(&strict))
    } else {
        outcome(&borders(&x, trace)?, None)
    };
    Ok(outcome.size("length", x.len()))
}

fn outcome(border: &Borders, strict: Option<&Borders>) -> Outcome {
    #[derive(Serialize)]
    struct Tables {
        borders: Vec<i32>,
        periods: Vec<usize>,
        #[serde(skip_serializing_if = "Option::is_none")]
        strict_borders: Option<Vec<i32>>,
    }
    let tables = Tables {
        borders: border.entries(),
        periods: border.periods().collect(),
        strict_borders: strict.map(Borders::entries),
    };
    let mut text = format!("borders: {}\n", prose::spaced(&tables.borders));
    text += &format!("periods: {}\n", prose::spaced(&tables.periods));
    if let Some(strict) = &tables.strict_borders {
        text += &format!("strict borders: {}\n", prose::spaced(strict));
    }
    Outcome::stating(text, tables)
}

/// Which border of each prefix a table holds.
#[derive(Clone, Copy)]
pub enum BorderKind {
    Longest,
    /// The longest that another letter follows than follows the prefix.
    Strict,
}

const NO_BORDER: i32 = -1;

/// For each length of prefix from 0, the length of a border.
pub struct Borders {
    pub kind: BorderKind,
    lengths: Vec<i32>,
}

impl Borders {
    /// With the entry of ε, which has no border.
    fn new(kind: BorderKind) -> Self {
        Self { kind, lengths: vec![NO_BORDER] }
    }

    /// The entry for the prefix of so many letters.
    #[inline]
    pub fn of(&self, prefix: usize) -> Option<usize> {
        usize::try_from(self.lengths[prefix]).ok()
    }

    fn push(&mut self, border: Option<usize>) {
        self.lengths.push(border.map_or(NO_BORDER, |length| length as i32));
    }

    /// One for each letter, as the books print the table.
    fn entries(&self) -> Vec<i32> {
        self.lengths[1..].to_vec()
    }

    /// All the borders of the whole word, longest first.
    fn chain(&self) -> impl Iterator<Item = usize> {
        std::iter::successors(self.of(self.lengths.len() - 1), |&border| self.of(border))
    }

    /// All the periods of the whole word, shortest first.
    pub fn periods(&self) -> impl Iterator<Item = usize> {
        self.chain().map(|border| self.lengths.len() - 1 - border)
    }
}

struct Table<'a> {
    x: &'a Text,
    border: Borders,
    comparisons: usize,
}

/// The prefix of `j` letters has a border of `k`, and the next letter follows that too or does not.
#[derive(Clone, Copy)]
enum Event {
    Start,
    Fail { j: usize, k: usize },
    Extend { j: usize, k: usize },
    Done,
}

/// The longest border of each prefix.
pub fn borders(x: &Text, trace: &mut Trace) -> Result<Borders> {
    let mut table = Table { x, border: Borders::new(BorderKind::Longest), comparisons: 0 };
    if !x.is_empty() {
        table.border.push(Some(0));
    }
    trace.step(Event::Start, &table)?;
    for j in 1..x.len() {
        trace.round();
        let mut candidate = table.border.of(j);
        while let Some(k) = candidate {
            table.comparisons += 1;
            if x[k] == x[j] {
                table.border.push(Some(k + 1));
                trace.step(Event::Extend { j, k }, &table)?;
                break;
            }
            candidate = table.border.of(k);
            if candidate.is_none() {
                table.border.push(Some(0));
            }
            trace.step(Event::Fail { j, k }, &table)?;
        }
    }
    trace.conclude(Event::Done, &table)?;
    Ok(table.border)
}

struct StrictTable<'a> {
    x: &'a Text,
    border: &'a Borders,
    strict: Borders,
}

#[derive(Clone, Copy, PartialEq)]
enum StrictEvent {
    /// The prefix of so many letters got its entry.
    Prefix(usize),
    Done,
}

/// The longest strict border of each prefix, from the longest borders.
pub fn strict_borders(x: &Text, border: &Borders, trace: &mut Trace) -> Result<Borders> {
    let mut table = StrictTable { x, border, strict: Borders::new(BorderKind::Strict) };
    for j in 1..=x.len() {
        let k = border.of(j).unwrap_or(0);
        table.strict.push(if x.get(j) == Some(&x[k]) { table.strict.of(k) } else { Some(k) });
        trace.step(StrictEvent::Prefix(j), &table)?;
    }
    trace.conclude(StrictEvent::Done, &table)?;
    Ok(table.strict)
}
