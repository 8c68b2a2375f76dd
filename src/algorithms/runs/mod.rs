//! Runs an automaton on a word by tracking the set of live states (Bégay §3.1–3.2): time
//! O(|w| · transitions). A DFA is the case where that set never has two members.

mod view;

use std::collections::VecDeque;

use serde_json::json;

use crate::algorithms::variants::{alternating, transducer, two_way};
use crate::legacy::old_prelude::*;
use crate::model::Word;

pub const ENTRY: Entry = Entry {
    name: "run",
    random_input: RandomInput::Nfa,
    title: "Run",
    summary: "Read a word, following every possible path",
    keywords: "exécution calcul lecture mot accepté appartenance simulate accept membership dfa nfa \
               alternating alternant two-way bidirectionnel transducer transducteur",
    options: &[Opt::WORD],
    examples: &[
        "contains-aba",
        "ends-with-abb",
        "a-then-b-then-c",
        "multiples-of-3",
        "turnstile",
        "both-parities",
        "look-back",
        "there-and-back",
        "increment",
        "padding",
    ],
    inputs: &[Kind::Runnable],
    run: |job, trace| {
        match job.object() {
            Object::Automaton(machine) if machine.is_alternating() => {
                return alternating::run(machine, &job.word(&machine.alphabet, trace)?, trace);
            }
            Object::TwoWay(machine) => {
                return two_way::run(machine, &job.word(&machine.states.alphabet, trace)?, trace);
            }
            Object::Transducer(machine) => {
                return transducer::run(machine, &job.word(&machine.states.alphabet, trace)?, trace);
            }
            _ => {}
        }
        let automaton = job.nfa(trace)?;
        let word = job.word(&automaton.alphabet, trace)?;
        let (accepted, path) = run(&automaton, &word, trace)?;
        let path = path.map(|path| path.into_iter().map(|q| automaton.name(q)).collect::<Vec<_>>());
        Ok(Outcome::of_run(&word, accepted, json!({ "path": path })))
    },
    ..Entry::ON_A_LANGUAGE
};

/// Older columns are forgotten, so that memory does not grow with the word.
const COLUMNS_KEPT: usize = 1000;

/// A live state, with the first way that it was reached.
#[derive(Clone, Copy)]
struct Visit {
    state: State,
    link: Link,
}

#[derive(Clone, Copy, PartialEq)]
enum Link {
    Initial,
    /// From this visit of the column before.
    Letter(usize),
    /// From this visit of the same column.
    Epsilon(usize),
}

struct Run<'a> {
    automaton: &'a Automaton,
    word: &'a Word,
    is_deterministic: bool,
    /// How many letters have been read.
    position: usize,
    /// The live states after each of the last letters.
    columns: VecDeque<Vec<Visit>>,
    live: StateSet,
}

#[derive(Clone, Copy, PartialEq)]
enum Event {
    Start,
    Read,
    Close,
    Done,
}

/// Whether the word is accepted, and then the states of an accepting run, unless it is very long.
fn run(automaton: &Automaton, word: &Word, trace: &mut Trace) -> Result<(bool, Option<Vec<State>>)> {
    let mut run = Run {
        automaton,
        word,
        is_deterministic: automaton.is_deterministic(),
        position: 0,
        columns: VecDeque::from([automaton
            .initial
            .iter()
            .map(|&state| Visit { state, link: Link::Initial })
            .collect()]),
        live: StateSet::new(automaton.len()),
    };
    run.live.extend(automaton.initial.iter().copied());
    trace.step(Event::Start, &run)?;
    run.close(trace)?;
    while run.position < word.len() && !run.column().is_empty() {
        trace.round();
        run.read();
        trace.step(Event::Read, &run)?;
        run.close(trace)?;
    }
    trace.round();
    trace.conclude(Event::Done, &run)?;
    let path = run.accepting_run().into_iter().map(|(column, index)| run.columns[column][index].state);
    let accepted = run.accepting_visit().is_some();
    Ok((accepted, (accepted && word.len() < COLUMNS_KEPT).then(|| path.collect())))
}

impl Run<'_> {
    fn column(&self) -> &[Visit] {
        &self.columns[self.columns.len() - 1]
    }

    fn read(&mut self) {
        let is_full = self.columns.len() == COLUMNS_KEPT;
        let mut next = if is_full { self.columns.pop_front().unwrap_or_default() } else { Vec::new() };
        next.clear();
        self.live.clear();
        let letter = self.word.letters[self.position];
        for (index, visit) in self.columns[self.columns.len() - 1].iter().enumerate() {
            let reached = self.automaton.targets(visit.state, letter).filter(|&q| self.live.insert(q));
            next.extend(reached.map(|state| Visit { state, link: Link::Letter(index) }));
        }
        self.columns.push_back(next);
        self.position += 1;
    }

    fn close(&mut self, trace: &mut Trace) -> Result<()> {
        let Some(column) = self.columns.back_mut().filter(|_| self.automaton.has_epsilon()) else {
            return Ok(());
        };
        let (before, mut index) = (column.len(), 0);
        while let Some(&visit) = column.get(index) {
            let reached = self.automaton.targets(visit.state, EPSILON).filter(|&q| self.live.insert(q));
            column.extend(reached.map(|state| Visit { state, link: Link::Epsilon(index) }));
            index += 1;
        }
        if column.len() > before { trace.step(Event::Close, self) } else { Ok(()) }
    }

    fn accepting_visit(&self) -> Option<usize> {
        self.column().iter().position(|visit| self.automaton.is_final(visit.state))
    }

    /// The visits of an accepting run, as column and index, as far back as columns are kept.
    fn accepting_run(&self) -> Vec<(usize, usize)> {
        let last = self.accepting_visit().map(|index| (self.columns.len() - 1, index));
        let before = |&(column, index): &(usize, usize)| match self.columns[column][index].link {
            Link::Initial => None,
            Link::Letter(source) => Some((column.checked_sub(1)?, source)),
            Link::Epsilon(source) => Some((column, source)),
        };
        let mut visits: Vec<_> = std::iter::successors(last, before).collect();
        visits.reverse();
        visits
    }
}

#[cfg(test)]
mod tests {
    use crate::algorithms::testing::*;

    #[test]
    fn closure_is_transitive_and_applied_at_both_ends() {
        let cycle =
            "initial: p\nfinal: s\ntransitions: [[p,ε,q], [q,ε,r], [r,ε,p], [r,a,t], [t,ε,u], [u,ε,s]]";
        assert_eq!(
            json_from("run", &[cycle], &[("word", "a")])["path"],
            json!(["p", "q", "r", "t", "u", "s"])
        );
        assert_eq!(json_from("run", &[cycle], &[("word", "ε")])["accepted"], false);
    }

    #[test]
    fn a_long_word_is_read_to_its_end() {
        let word = "ab".repeat(5000);
        assert_eq!(json_from("run", &["example:ends-with-abb"], &[("word", &word)])["accepted"], false);
        assert_eq!(
            json_from("run", &["example:ends-with-abb"], &[("word", &(word + "b"))])["accepted"],
            true
        );
    }

    proptest! {
        #![proptest_config(seeded())]
        #[test]
        fn accepts_the_words_that_label_a_path(input in nfas(), word in "[ab]{0,6}") {
            let outcome = outcome_of("run", vec![Object::Automaton(input.clone())], &[("word", &word)]);
            prop_assert_eq!(outcome.answer(), Some(accepts(&input, &word)));
        }
    }
}
