//! The pumping lemma at work (Amarilli 2.6; its block form is Bertrand's third), in linear time. The
//! run's state is noted at each cut of the word; what lies between two cuts in one state is a cycle.
//! The plain form cuts before and after every letter.

mod questions;
mod sentences;
#[cfg(test)]
mod tests;
mod view;

use serde::Serialize;

use super::split::{Part, Split};
use crate::algorithms::automata::prepare;
use crate::engine::{Show, Trace};
use crate::job::options::{EXPONENT, WORD};
use crate::job::{Chapter, Controls, Entry, Job, Opt, Outcome};
use crate::model::{Dfa, Error, Result, State, Symbol, Transitions, Word};

const BASE: Entry = Entry { chapter: Chapter::Pumping, controls: Controls::Exponent, ..Entry::ON_A_LANGUAGE };

pub const PUMP: Entry = Entry {
    name: "pump",
    title: "Pumping",
    summary: "Find the cycle in a run, and repeat it",
    keywords: "lemme de pompage lemme de l'étoile itération tiroirs pigeonhole",
    options: &[WORD.spec, EXPONENT.spec],
    examples: &["multiples-of-3", "ends-with-abb"],
    run: run_by_letters,
    ..BASE
};

pub const PUMP_BLOCKS: Entry = Entry {
    name: "pump-blocks",
    title: "Pumping by blocks",
    summary: "Find a cycle made of whole blocks of a word, and repeat it",
    keywords: "lemme de l'étoile par blocs Ehrenfeucht Parikh Rozenberg",
    options: &[BLOCKS.spec, EXPONENT.spec],
    examples: &["multiples-of-3", "ends-with-abb"],
    run: run_by_blocks,
    ..BASE
};

const BLOCKS: Opt<String> =
    Opt::text("blocks", "The word, with | wherever a cycle may start or end, as in 'a|ab|b|'");

fn run_by_letters(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    let dfa = prepare::dfa(&job.nfa(trace)?, trace)?;
    let word = readable_letters(job.word_in(WORD, &dfa.alphabet, trace)?)?;
    let cuts = (0..=word.len()).collect();
    Ok(pump(&dfa, word, Cuts::Everywhere, cuts, job.get(EXPONENT), trace)?.outcome())
}

fn run_by_blocks(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    let dfa = prepare::dfa(&job.nfa(trace)?, trace)?;
    let mut word = Vec::new();
    let mut cuts = Vec::new();
    for block in job.read(BLOCKS, &dfa.alphabet, trace, |reader, typed| reader.blocks(typed))? {
        word.extend(readable_letters(dfa.alphabet.read(&block))?);
        cuts.push(word.len());
    }
    // No bar follows the last block.
    cuts.pop();
    cuts.dedup();
    Ok(pump(&dfa, word, Cuts::Chosen, cuts, job.get(EXPONENT), trace)?.outcome())
}

fn readable_letters(word: Word) -> Result<Vec<Symbol>> {
    match word.complaint() {
        Some(complaint) => Err(Error::bad(complaint).cure("pump a word that the automaton can read")),
        None => Ok(word.letters),
    }
}

/// Where a cycle may start and end.
#[derive(Clone, Copy, PartialEq)]
enum Cuts {
    Everywhere,
    Chosen,
}

struct Pumping<'a> {
    dfa: &'a Dfa,
    word: Vec<Symbol>,
    kind: Cuts,
    /// How many letters come before each cut.
    cuts: Vec<usize>,
    /// The state after each prefix.
    run: Vec<State>,
    /// For each state, the first cut that found the run in it.
    first_seen: Vec<Option<usize>>,
    /// Once a state has repeated.
    split: Option<Split>,
    exponent: usize,
    pumped: Vec<Symbol>,
}

#[derive(Clone, Copy, PartialEq)]
enum Event {
    Start,
    /// The state is noted at the cut with this index.
    Cut(usize),
    Split,
    Done,
}

#[derive(Serialize)]
struct Fields {
    x: Option<String>,
    y: Option<String>,
    z: Option<String>,
    state: Option<String>,
    exponent: usize,
    pumped: Option<String>,
    in_language: bool,
}

fn run_on(dfa: &Dfa, word: &[Symbol]) -> Vec<State> {
    let mut q = dfa.start();
    let mut run = vec![q];
    for &a in word {
        q = dfa.next(q, a);
        run.push(q);
    }
    run
}

fn pump<'a>(
    dfa: &'a Dfa,
    word: Vec<Symbol>,
    kind: Cuts,
    cuts: Vec<usize>,
    exponent: usize,
    trace: &mut Trace,
) -> Result<Pumping<'a>> {
    let run = run_on(dfa, &word);
    let first_seen = vec![None; dfa.len()];
    let mut state =
        Pumping { dfa, word, kind, cuts, run, first_seen, split: None, exponent, pumped: Vec::new() };
    trace.step(Event::Start, &state)?;
    for index in 0..state.cuts.len() {
        let cut = state.cuts[index];
        let q = state.run[cut];
        match state.first_seen[q] {
            Some(earlier) => state.split = Some(Split { start: earlier, end: cut }),
            None => state.first_seen[q] = Some(cut),
        }
        trace.step(Event::Cut(index), &state)?;
        if state.split.is_some() {
            break;
        }
    }
    trace.round();
    if let Some(split) = state.split {
        let [x, y, z] = Part::ALL.map(|part| state.letters(split, part));
        trace.limits().check_count(y.len().saturating_mul(exponent), "letters in the pumped word")?;
        state.pumped = [x, &y.repeat(exponent), z].concat();
        trace.step(Event::Split, &state)?;
    }
    trace.conclude(Event::Done, &state)?;
    Ok(state)
}

impl Pumping<'_> {
    fn letters(&self, split: Split, part: Part) -> &[Symbol] {
        &self.word[split.range(part, self.word.len())]
    }

    fn last_state(&self) -> State {
        self.run[self.word.len()]
    }

    fn outcome(&self) -> Outcome {
        let alphabet = &self.dfa.alphabet;
        let spell = |part| self.split.map(|split| alphabet.spell(self.letters(split, part)));
        let fields = Fields {
            x: spell(Part::X),
            y: spell(Part::Y),
            z: spell(Part::Z),
            state: self.split.map(|split| self.dfa.name(self.run[split.start])),
            exponent: self.exponent,
            pumped: self.split.map(|_| alphabet.spell(&self.pumped)),
            in_language: self.dfa.is_final(self.last_state()),
        };
        let (_, conclusion) = self.tell(Event::Done);
        Outcome::stating(conclusion, fields)
    }
}
