//! Does a word avoid a pattern (Carton §1.3.3)? It contains xyx if some factor is the image of xyx when
//! each variable is given a non-empty word. The problem is NP-complete; this is backtracking, cut short
//! by the best factor found so far.

#[cfg(test)]
mod tests;
mod view;

use std::ops::Range;

use serde::Serialize;

use super::WORD_TO_SEARCH;
use crate::engine::Trace;
use crate::job::{Entry, Job, Opt, Outcome};
use crate::model::{Result, Text};

const PATTERN: Opt<String> = Opt::text("pattern", "The pattern: each of its letters is a variable");

pub const ENTRY: Entry = Entry {
    name: "avoids",
    title: "Avoids a pattern?",
    summary: "Look for a factor of the shape of a pattern such as xyyx",
    keywords: "motif inévitable éviter contenir variables pattern Zimin",
    options: &[PATTERN.spec, WORD_TO_SEARCH.spec],
    examples: &["hidden-square"],
    run,
    ..super::ON_A_WORD
};

/// Going over so many letters takes about as long as a step.
const LETTERS_PER_STEP: usize = 64;

#[derive(Serialize)]
struct Occurrence {
    at: Option<usize>,
    /// Each variable's word.
    images: serde_json::Map<String, serde_json::Value>,
}

fn run(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    let pattern = job.letters(PATTERN, trace)?;
    let w = job.letters(WORD_TO_SEARCH, trace)?;
    let search = search(&pattern, &w, trace)?;
    let witness = search.best.as_ref().map(|cuts| w.spell(span(cuts)));
    let image = |index| (pattern.spell(index..index + 1), w.spell(search.block(index)).into());
    let occurrence = Occurrence {
        at: search.cuts.first().map(|start| start + 1),
        images: (0..search.blocks()).map(image).collect(),
    };
    Ok(Outcome::decision(witness.is_none(), witness, search.tell_result()).and(occurrence))
}

struct Search<'a> {
    pattern: &'a Text,
    w: &'a Text,
    /// For each letter of the pattern, its variable.
    variables: Vec<usize>,
    values: Vec<Option<Range<usize>>>,
    /// Where each letter of the pattern starts in the word, as far as they fit, and where the last ends.
    cuts: Vec<usize>,
    best: Option<Vec<usize>>,
}

#[derive(Clone, Copy, PartialEq)]
enum Event {
    /// The last block is not what its variable was given.
    Clash,
    Match,
    Done,
}

/// Ends with the cuts of the shortest factor of the pattern's shape, or with none.
fn search<'a>(pattern: &'a Text, w: &'a Text, trace: &mut Trace) -> Result<Search<'a>> {
    let names = pattern.alphabet();
    trace.limits().check_nesting(names.len(), "the pattern has", "variables")?;
    let variables = pattern.iter().map(|letter| names.partition_point(|name| name < letter)).collect();
    let mut search =
        Search { pattern, w, variables, values: vec![None; names.len()], cuts: Vec::new(), best: None };
    for start in 0..(w.len() + 1).saturating_sub(pattern.len()) {
        search.cuts = vec![start];
        trace.round();
        search.extend(trace)?;
    }
    search.cuts = search.best.clone().unwrap_or_default();
    trace.conclude(Event::Done, &search)?;
    Ok(search)
}

fn span(cuts: &[usize]) -> Range<usize> {
    cuts[0]..cuts[cuts.len() - 1]
}

impl Search<'_> {
    /// Lays the rest of the pattern on the word, in every way.
    fn extend(&mut self, trace: &mut Trace) -> Result<()> {
        while let Some(&x) = self.variables.get(self.blocks()) {
            let at = span(&self.cuts).end;
            let Some(value) = self.values[x].clone() else { return self.branch(x, trace) };
            self.cuts.push(at + value.len());
            if self.w[at..at + value.len()] != self.w[value] {
                return trace.step(Event::Clash, self);
            }
        }
        let key = |cuts: &[usize]| (span(cuts).len(), &self.w[span(cuts)]);
        if self.best.as_ref().is_none_or(|best| key(&self.cuts) < key(best)) {
            self.best = Some(self.cuts.clone());
        }
        trace.step(Event::Match, self)
    }

    /// Tries each length for a variable that has no word yet.
    fn branch(&mut self, x: usize, trace: &mut Trace) -> Result<()> {
        let at = span(&self.cuts).end;
        let fitted = self.cuts.len();
        for length in 1.. {
            self.values[x] = Some(at..at + length);
            if at + self.needed() > self.furthest() {
                break;
            }
            trace.spend((self.variables.len() + length) / LETTERS_PER_STEP)?;
            self.extend(trace)?;
            self.cuts.truncate(fitted);
        }
        self.values[x] = None;
        Ok(())
    }

    /// Where the factor must end at the latest, to be as short as the best.
    fn furthest(&self) -> usize {
        self.best.as_ref().map_or(self.w.len(), |best| self.w.len().min(self.cuts[0] + span(best).len()))
    }

    /// The least that the rest of the pattern needs.
    fn needed(&self) -> usize {
        self.variables[self.blocks()..].iter().map(|&x| self.values[x].as_ref().map_or(1, Range::len)).sum()
    }

    /// How many letters of the pattern have been laid.
    fn blocks(&self) -> usize {
        self.cuts.len().saturating_sub(1)
    }

    /// Where one of them lies in the word.
    fn block(&self, index: usize) -> Range<usize> {
        self.cuts[index]..self.cuts[index + 1]
    }
}
