//! Counts the words of a length (Amarilli 3.4–3.5): T[q, i] is the number of accepting runs of i
//! letters from q, in O(length · transitions) additions. Runs are words only if there is no ambiguity.

#[cfg(test)]
mod tests;
mod view;

use std::collections::VecDeque;

use num_bigint::BigUint;
use serde::Serialize;

use super::unambiguous::first_ambiguous_word;
use crate::algorithms::automata::determinize::determinize_renamed;
use crate::algorithms::automata::prepare;
use crate::engine::{Trace, say};
use crate::job::{Chapter, Entry, Job, Opt, Outcome, RandomInput};
use crate::model::{Automaton, Result, State, Transitions};

const LENGTH: Opt<usize> = Opt::number("length", "The length of the words to count");

pub const ENTRY: Entry = Entry {
    name: "count",
    title: "Count the words",
    chapter: Chapter::Decisions,
    random_input: RandomInput::Nfa,
    summary: "Count the words of a length, exactly",
    keywords: "comptage dénombrement nombre de mots programmation dynamique",
    options: &[LENGTH.spec],
    examples: &["contains-bb", "from-end-3", "contains-aba"],
    run,
    ..Entry::ON_A_LANGUAGE
};

/// Older columns are forgotten: only the last is needed.
const COLUMNS_KEPT: usize = 24;

// A column's size is reckoned in limbs, the 64-bit digits of its numbers.
/// Past this size, a column is the only one kept.
const MOST_LIMBS_WITH_HISTORY: usize = 100_000;
/// Adding so many takes about as long as a step.
const LIMBS_IN_A_STEP: usize = 16;

#[derive(Serialize)]
struct Fields {
    /// In digits, since it may be too large for a JSON number.
    count: String,
}

fn run(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    let input = prepare::epsilon_free(job.nfa(trace)?, trace)?;
    let input = without_ambiguity(input, trace)?;
    let count = count(&input, job.get(LENGTH), trace)?.to_string();
    Ok(Outcome::stating(&count, Fields { count: count.clone() }).size("digits", count.len()))
}

fn without_ambiguity(input: Automaton, trace: &mut Trace) -> Result<Automaton> {
    if input.is_deterministic() {
        return Ok(input);
    }
    let Some(word) = first_ambiguous_word(&input, trace)? else { return Ok(input) };
    let why = say!(
        "The table counts runs, and {word} has two accepting ones: it would count twice. In a DFA each word \
         has one.",
        word = input.alphabet.say_word(&word)
    );
    trace.phase("subsets", why, |trace| determinize_renamed(&input, true, trace))
}

struct Counting<'a> {
    input: &'a Automaton,
    /// The length that the last column is for.
    length: usize,
    columns: VecDeque<Vec<BigUint>>,
}

#[derive(Clone, Copy, PartialEq)]
enum Event {
    Start,
    Cell(State),
    Done,
}

fn count(input: &Automaton, length: usize, trace: &mut Trace) -> Result<BigUint> {
    let first = input.states().map(|q| BigUint::from(input.is_final(q))).collect();
    let mut state = Counting { input, length: 0, columns: VecDeque::from([first]) };
    trace.step(Event::Start, &state)?;
    while state.length < length && input.len() > 0 {
        trace.round();
        state.begin_column(trace)?;
        for q in input.states() {
            let sum = input.edges(q).map(|(_, next)| &state.previous_column()[next]).sum();
            state.push(sum);
            trace.step(Event::Cell(q), &state)?;
        }
    }
    state.length = length;
    trace.round();
    trace.conclude(Event::Done, &state)?;
    Ok(state.total())
}

impl Counting<'_> {
    fn last_column(&self) -> &[BigUint] {
        &self.columns[self.columns.len() - 1]
    }

    fn previous_column(&self) -> &[BigUint] {
        &self.columns[self.columns.len() - 2]
    }

    /// Accounts for the next column's work and memory, which are about those of the last.
    fn begin_column(&mut self, trace: &mut Trace) -> Result<()> {
        let limbs: usize = self.last_column().iter().map(|number| 1 + number.bits() as usize / 64).sum();
        trace.spend(limbs / LIMBS_IN_A_STEP)?;
        let bytes = limbs * size_of::<u64>() + self.input.len() * size_of::<BigUint>();
        trace.limits().check_bytes(bytes * self.columns.len(), "the table of counts")?;
        let kept = if limbs > MOST_LIMBS_WITH_HISTORY { 1 } else { COLUMNS_KEPT };
        self.columns.drain(..self.columns.len().saturating_sub(kept));
        self.columns.push_back(Vec::new());
        self.length += 1;
        Ok(())
    }

    fn push(&mut self, count: BigUint) {
        let last = self.columns.len() - 1;
        self.columns[last].push(count);
    }

    fn total(&self) -> BigUint {
        self.input.initial.iter().map(|&q| &self.last_column()[q]).sum()
    }
}
