//! The automaton of residuals (Bertrand; Carton §1.7.1): its states are the languages u⁻¹L themselves.
//! Each is held as the state that u reaches in a DFA, and is compared with those known by an
//! equivalence test, so there are O(|Σ| n²) such tests at most.

mod view;

use super::Sink;
use crate::algorithms::decisions::compare::{Comparison, Relation};
use crate::engine::Trace;
use crate::job::Entry;
use crate::loops::first_word_quietly;
use crate::model::{Automaton, Dfa, Draft, Names, Result, State, Symbol, Transitions};

pub const ENTRY: Entry = Entry {
    name: "residuals",
    title: "Residuals",
    summary: "Build the minimal DFA from what may follow each word",
    keywords: "automate des résiduels quotients à gauche Myhill Nerode minimisation",
    examples: &["ends-with-abb", "ab-star", "twins"],
    run: |job, trace| super::minimise(job, residuals, trace),
    ..super::MINIMISER
};

/// A new residual is shown to differ from so many of the first.
const DIFFERENCES_KEPT: usize = 4;
/// Setting a search up costs about so many of its steps.
const SEARCH_SETUP_WORK: usize = 16;

/// A cell of the result's table: a residual and a letter.
#[derive(Clone, Copy, PartialEq)]
struct Origin {
    residual: usize,
    letter: Symbol,
}

struct Residual {
    /// A state of the DFA that accepts it.
    state: State,
    /// Where it was first found. L itself has none.
    origin: Option<Origin>,
}

struct Residuals<'a> {
    dfa: &'a Dfa,
    known: Vec<Residual>,
    /// For each state of the DFA that has been met, the residual that it accepts.
    residual_of: Vec<Option<usize>>,
    draft: Draft,
    /// For each of the first residuals that the last one was compared with, a word in just one of the two.
    differences: Vec<Vec<Symbol>>,
}

#[derive(Clone, Copy, PartialEq)]
enum Event {
    Start,
    Move { from: Origin, to: usize, is_new: bool },
    Done,
}

fn residuals(dfa: &Dfa, _: Sink, trace: &mut Trace) -> Result<Dfa> {
    let mut state = Residuals {
        dfa,
        known: Vec::new(),
        residual_of: vec![None; dfa.len()],
        draft: Draft::new(dfa.alphabet.clone()),
        differences: Vec::new(),
    };
    state.residual_of[dfa.start()] = Some(state.add(dfa.start(), None));
    state.draft.initial.push(0);
    trace.step(Event::Start, &state)?;
    let mut x = 0;
    while x < state.known.len() {
        trace.round();
        for a in dfa.alphabet.letters() {
            let from = Origin { residual: x, letter: a };
            let q = dfa.next(state.known[x].state, a);
            let met = state.residual_of[q];
            let equal = if met.is_some() { met } else { state.find_equal(q, trace)? };
            let y = equal.unwrap_or_else(|| state.add(q, Some(from)));
            state.residual_of[q] = Some(y);
            state.draft.add_transition(x, a, y);
            trace.step(Event::Move { from, to: y, is_new: equal.is_none() }, &state)?;
        }
        x += 1;
    }
    trace.round();
    trace.conclude(Event::Done, &state)?;
    let names = Names::listed((0..state.known.len()).map(|x| state.name(x)).collect());
    Ok(Dfa::of(&state.draft.finish(names)).expect("every residual has one successor for each letter"))
}

impl Residuals<'_> {
    fn add(&mut self, state: State, origin: Option<Origin>) -> usize {
        self.known.push(Residual { state, origin });
        self.draft.add_state(self.dfa.is_final(state))
    }

    fn started_in(&self, q: State) -> Automaton {
        let mut automaton = Automaton::clone(self.dfa);
        automaton.initial = vec![q];
        automaton
    }

    /// The known residual that is the language of `q`.
    fn find_equal(&mut self, q: State, trace: &mut Trace) -> Result<Option<usize>> {
        let candidate = self.started_in(q);
        let mut known = candidate.clone();
        self.differences.clear();
        for x in 0..self.known.len() {
            known.initial[0] = self.known[x].state;
            trace.spend(SEARCH_SETUP_WORK)?;
            let comparison = Comparison { relation: Relation::Equivalent, a: &candidate, b: &known };
            let Some(difference) = first_word_quietly(&comparison, trace)? else { return Ok(Some(x)) };
            if x < DIFFERENCES_KEPT {
                self.differences.push(difference.word);
            }
        }
        Ok(None)
    }
}
