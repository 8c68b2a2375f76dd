//! Lists a language by length, then in alphabet order, with no determinisation (Ackerman and Shallit).
//! A table says from which states a word of each length is accepted, so the search never backs out
//! of a dead end.

#[cfg(test)]
mod tests;
mod view;

use serde::Serialize;

use crate::engine::Trace;
use crate::job::{Chapter, Entry, Job, Opt, Outcome, RandomInput};
use crate::model::{
    Automaton, EPSILON, Limits, Result, State, StateSet, Subsets, Symbol, Transitions, prose,
};

const FIRST: Opt<usize> = Opt::number("first", "How many words to list").or("10");

pub const ENTRY: Entry = Entry {
    name: "words",
    title: "List the words",
    chapter: Chapter::Decisions,
    random_input: RandomInput::Nfa,
    summary: "List a language by length, then in alphabet order",
    keywords: "énumération énumérer mots ordre radix militaire hiérarchique enumerate shortlex",
    options: &[FIRST.spec],
    examples: &["ends-with-abb", "two-words", "ab-or-ba"],
    run,
    ..Entry::ON_A_LANGUAGE
};

/// What a word of the list takes besides its letters.
const WORD_OVERHEAD_BYTES: usize = 64;

fn run(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    let automaton = job.nfa(trace)?;
    let wanted = job.get(FIRST);
    let found = words(&automaton, wanted, trace)?;
    Ok(listing(found.iter().map(|word| automaton.alphabet.spell(word)).collect(), wanted, trace))
}

/// A list of words as a result, with a warning if some were wanted and there is none.
pub fn listing(words: Vec<String>, wanted: usize, trace: &mut Trace) -> Outcome {
    #[derive(Serialize)]
    struct Fields {
        words: Vec<String>,
    }
    if words.is_empty() && wanted > 0 {
        trace.warn("there is no word to list".into());
    }
    let lines: Vec<&str> = words.iter().map(|word| prose::or_epsilon(word)).collect();
    let count = words.len();
    Outcome::stating(lines.join("\n"), Fields { words }).size("count", count)
}

struct Listing<'a> {
    automaton: &'a Automaton,
    wanted: usize,
    sets: Subsets,
    /// For each length, the reachable states from which a word of that length is accepted.
    columns: Vec<usize>,
    words: Vec<Vec<Symbol>>,
    bytes_listed: usize,
    /// For each prefix of the current word, where it leads and the word can still be finished.
    path: Vec<Vec<State>>,
    /// How many letters the last word shares with the one before.
    shared: usize,
}

#[derive(Clone, Copy, PartialEq)]
enum Event {
    Length,
    Word,
    Done,
}

/// The first `wanted` words of the language, or all if it has fewer.
pub fn words(automaton: &Automaton, wanted: usize, trace: &mut Trace) -> Result<Vec<Vec<Symbol>>> {
    let reversed = automaton.reversed();
    let accessible = automaton.accessible();
    let mut state = Listing::new(automaton, wanted);
    let mut set = StateSet::new(automaton.len());
    let mut sources: Vec<State> = automaton.finals.ones().collect();
    while state.words.len() < wanted {
        set.clear();
        set.extend(sources);
        reversed.close(&mut set);
        let column: Vec<State> = set.iter().filter(|&q| accessible[q]).collect();
        if column.is_empty() {
            break;
        }
        state.add_column(&column, &mut set, trace)?;
        trace.round();
        trace.step(Event::Length, &state)?;
        state.list_length(&mut set, trace)?;

        let entering = column.iter().flat_map(|&q| reversed.edges(q));
        sources = entering.filter(|&(a, _)| a != EPSILON).map(|(_, p)| p).collect();
    }
    trace.round();
    trace.conclude(Event::Done, &state)?;
    Ok(state.words)
}

/// For a view: none if there is no word, or if finding one would keep the screen waiting.
pub fn first_word(automaton: Automaton) -> Option<Vec<Symbol>> {
    const MOST_STATES: usize = 5000;
    const MOST_STEPS: u64 = 100_000;
    if automaton.len() > MOST_STATES {
        return None;
    }
    let mut trace = Trace::unwatched(Limits { steps: MOST_STEPS, ..Limits::default() });
    words(&automaton, 1, &mut trace).ok()?.pop()
}

impl<'a> Listing<'a> {
    fn new(automaton: &'a Automaton, wanted: usize) -> Self {
        Self {
            automaton,
            wanted,
            sets: Subsets::new(),
            columns: Vec::new(),
            words: Vec::new(),
            bytes_listed: 0,
            path: Vec::new(),
            shared: 0,
        }
    }

    /// `set` is only room to work in, here and below.
    fn add_column(&mut self, members: &[State], set: &mut StateSet, trace: &mut Trace) -> Result<()> {
        set.clear();
        set.extend(members.iter().copied());
        let (subset, _) = self.sets.intern(set);
        self.columns.push(subset);
        trace.limits().check_bytes(self.sets.bytes(), "the table of lengths")?;
        trace.spend(members.len())
    }

    fn can_finish(&self, q: State, letters_left: usize) -> bool {
        self.sets.contains(self.columns[letters_left], q)
    }

    /// Of these states and all that ε leads to, those that accept a word of `letters_left` letters.
    fn useful(
        &self,
        states: impl Iterator<Item = State>,
        letters_left: usize,
        set: &mut StateSet,
    ) -> Vec<State> {
        set.clear();
        set.extend(states);
        self.automaton.close(set);
        set.iter().filter(|&q| self.can_finish(q, letters_left)).collect()
    }

    /// Lists the words of the newest length, depth first.
    fn list_length(&mut self, set: &mut StateSet, trace: &mut Trace) -> Result<()> {
        let automaton = self.automaton;
        let length = self.columns.len() - 1;
        self.path = vec![self.useful(automaton.initial.iter().copied(), length, set)];
        let mut word = Vec::new();
        let mut next_letter = 0;
        self.shared = 0;
        while !self.path[0].is_empty() && self.words.len() < self.wanted {
            if word.len() < length && next_letter < automaton.alphabet.len() {
                let targets = self.path[word.len()].iter().flat_map(|&q| automaton.targets(q, next_letter));
                let reached = self.useful(targets, length - word.len() - 1, set);
                trace.spend(1)?;
                if reached.is_empty() {
                    next_letter += 1;
                } else {
                    self.path.push(reached);
                    word.push(std::mem::take(&mut next_letter));
                }
                continue;
            }
            if word.len() == length {
                self.words.push(word.clone());
                self.bytes_listed += length * size_of::<Symbol>() + WORD_OVERHEAD_BYTES;
                trace.limits().check_bytes(self.bytes_listed, "the list of words")?;
                trace.step(Event::Word, self)?;
                self.shared = length;
            }
            let Some(last) = word.pop() else { break };
            self.path.pop();
            next_letter = last + 1;
            self.shared = self.shared.min(word.len());
        }
        Ok(())
    }
}
