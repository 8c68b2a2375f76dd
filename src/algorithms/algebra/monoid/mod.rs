//! The transition monoid, by words in radix order (Amarilli §7.1, after Froidure and Pin). A word is
//! evaluated only if it contains no rule's left side, which one lookup decides: time
//! O(|M| · |Σ| + (|M| + rules) · |Q|). No multiplication table is stored.

mod action;
mod describe;
mod elements;
mod graphs;
mod outcome;
mod products;
mod questions;
#[cfg(test)]
mod tests;
mod view;

use action::Action;
pub use graphs::{Graphs, Side, cayley_graph};
pub use products::element_group;

use crate::algorithms::minimisation::minimal_dfa;
use crate::engine::{Trace, say};
use crate::job::{Chapter, Entry, Job, Opt, Outcome};
pub use crate::model::Element;
use crate::model::{Automaton, Interner, Object, Result, Symbol};

pub const ENTRY: Entry = Entry {
    name: "monoid",
    title: "Transition monoid",
    chapter: Chapter::Algebra,
    summary: "List what words do to the states, with the rules and the Cayley table",
    keywords: "monoïde de transition syntaxique semigroupe Froidure Pin Cayley idempotent syntactic",
    options: &[SYNTACTIC_FLAG.spec],
    examples: &["contains-bb", "ab-star", "ab-or-ba", "contains-aba", "all-maps-3"],
    run,
    ..Entry::ON_A_LANGUAGE
};

pub const SYNTACTIC: Entry = Entry {
    name: "syntactic-monoid",
    title: "Syntactic monoid",
    summary: "Group words by the contexts that put them in a language",
    keywords: "monoïde syntaxique congruence contextes",
    options: &[],
    examples: &["ab-star", "ab-or-ba", "contains-aba"],
    run: run_syntactic,
    ..ENTRY
};

/// For the algorithms that work on either monoid of an automaton.
pub const SYNTACTIC_FLAG: Opt<bool> =
    Opt::flag("syntactic", "Minimise first, which gives the syntactic monoid");

/// The element of the empty word.
pub const IDENTITY: Element = 0;

/// What the tables keep for each word tried, at most.
const TRIAL_BYTES: usize = 8;

fn run(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    let mut monoid = Monoid::prepare(job, job.object(), job.get(SYNTACTIC_FLAG), trace)?;
    monoid.enumerate(trace)?;
    Ok(monoid.into_outcome())
}

fn run_syntactic(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    let mut monoid = Monoid::prepare_syntactic(job, job.object(), trace)?;
    monoid.enumerate(trace)?;
    Ok(monoid.into_outcome())
}

/// A word that is tried: an element's word and one more letter. It is numbered as that element times the
/// number of letters, plus that letter.
type Trial = usize;

/// What became of a trial.
#[derive(Clone, Copy, PartialEq)]
enum Fate {
    New,
    Rule,
    Skipped,
}

/// An element's word, as that word less its last letter, and less its first.
#[derive(Clone, Copy)]
struct Spelling {
    /// The trial that found it.
    trial: u32,
    suffix: u32,
}

/// The monoid of an automaton. Elements are numbered in the radix order of their first words.
pub struct Monoid {
    pub automaton: Automaton,
    origin: Origin,
    action: Action,
    maps: Interner<u8>,
    spellings: Vec<Spelling>,
    /// By trial, with the element that the word gives unless it was skipped.
    fates: Vec<Fate>,
    results: Vec<u32>,
    /// The trials that gave a rule.
    rules: Vec<u32>,
}

#[derive(Clone, Copy, PartialEq)]
enum Origin {
    Transitions,
    /// The automaton is minimal, so an element is a set of contexts.
    Syntax,
    /// The automaton is a table's Cayley graph, whose states give the elements their names.
    Table,
}

/// A step of the enumeration.
#[derive(Clone, Copy, PartialEq)]
pub enum Event {
    Identity,
    Trial(Trial),
    Done,
}

impl Monoid {
    /// With the identity alone.
    pub fn new(automaton: &Automaton, trace: &mut Trace) -> Result<Self> {
        let action = Action::of(automaton, trace)?;
        let mut maps = Interner::of_length(action.packing.bytes());
        maps.intern(&action.identity);
        Ok(Self {
            automaton: automaton.clone(),
            origin: Origin::Transitions,
            action,
            maps,
            spellings: vec![Spelling { trial: 0, suffix: 0 }],
            fates: Vec::new(),
            results: Vec::new(),
            rules: Vec::new(),
        })
    }

    /// The monoid of an input, enumerated as a phase of another algorithm. An automaton gives its transition
    /// monoid and a table gives itself, unless the `syntactic` one is wanted, which is what anything
    /// else gives.
    pub fn of(job: &Job, object: &Object, syntactic: bool, trace: &mut Trace) -> Result<Self> {
        Self::prepare(job, object, syntactic, trace)?.enumerated_in_a_phase(trace)
    }

    /// The syntactic monoid of a job's input, enumerated as a phase.
    pub fn syntactic(job: &Job, trace: &mut Trace) -> Result<Self> {
        Self::prepare_syntactic(job, job.object(), trace)?.enumerated_in_a_phase(trace)
    }

    fn prepare(job: &Job, object: &Object, syntactic: bool, trace: &mut Trace) -> Result<Self> {
        if !syntactic && let Some(table) = job.table_of(object, trace)? {
            let graph = table.fully_generated().cayley_graph().into_automaton(false);
            return Ok(Self { origin: Origin::Table, ..Self::new(&graph, trace)? });
        }
        match object {
            Object::Automaton(_) | Object::Failing(_) if !syntactic => {
                Self::new(&job.nfa_of(object, trace)?, trace)
            }
            _ => Self::prepare_syntactic(job, object, trace),
        }
    }

    fn prepare_syntactic(job: &Job, object: &Object, trace: &mut Trace) -> Result<Self> {
        let why = say!("The syntactic monoid is that of the minimal automaton.");
        let minimal = minimal_dfa(&job.nfa_of(object, trace)?, why, trace)?.into_automaton(false);
        Ok(Self { origin: Origin::Syntax, ..Self::new(&minimal, trace)? })
    }

    fn enumerated_in_a_phase(mut self, trace: &mut Trace) -> Result<Self> {
        if self.origin == Origin::Table {
            trace.quietly(|trace| self.enumerate(trace))?;
        } else {
            trace.phase("monoid", say!("First the monoid is listed."), |trace| self.enumerate(trace))?;
        }
        Ok(self)
    }

    /// If a limit stops it, the elements found so far remain.
    pub fn enumerate(&mut self, trace: &mut Trace) -> Result<()> {
        trace.step(Event::Identity, self)?;
        let letters = self.letters();
        let mut map = self.action.identity.clone();
        let mut first_of_next_length = IDENTITY;
        let mut u = IDENTITY;
        while u < self.len() {
            if u == first_of_next_length {
                first_of_next_length = self.len();
                trace.round();
            }
            self.prefetch(u, &mut map);
            for a in 0..letters {
                self.try_word(u, a, &mut map, trace)?;
                trace.step(Event::Trial(self.trial(u, a)), self)?;
            }
            u += 1;
        }
        trace.round();
        trace.conclude(Event::Done, self)
    }

    /// Tries each letter after `u`, with no step, for a search that may not need the whole monoid. The
    /// elements must be extended in their order.
    pub fn extend(&mut self, u: Element, trace: &mut Trace) -> Result<()> {
        let mut map = self.action.identity.clone();
        (0..self.letters()).try_for_each(|a| self.try_word(u, a, &mut map, trace))?;
        trace.spend(self.letters())
    }

    /// Settles the fate of the word ua. `map` is room to work in.
    #[inline]
    fn try_word(&mut self, u: Element, a: Symbol, map: &mut [u8], trace: &Trace) -> Result<()> {
        // The word ua contains a left side exactly if it does without its first letter.
        let shorter = self.without_first_letter(u, a);
        if u != IDENTITY && self.fates[shorter] != Fate::New {
            self.record(Fate::Skipped, IDENTITY);
            return Ok(());
        }
        let trial = self.trial(u, a) as u32;
        self.action.extend(self.maps.get(u), a, map);
        let (element, is_new) = self.maps.intern(map);
        if is_new {
            let suffix = if u == IDENTITY { IDENTITY as u32 } else { self.results[shorter] };
            self.add_element(Spelling { trial, suffix }, trace)?;
            self.record(Fate::New, element);
        } else {
            self.rules.push(trial);
            self.record(Fate::Rule, element);
        }
        Ok(())
    }

    #[inline]
    fn record(&mut self, fate: Fate, result: Element) {
        self.fates.push(fate);
        self.results.push(result as u32);
    }

    fn add_element(&mut self, spelling: Spelling, trace: &Trace) -> Result<()> {
        self.spellings.push(spelling);
        trace.limits().check_count(self.len(), "elements")?;
        trace
            .limits()
            .check_bytes(self.maps.bytes() + TRIAL_BYTES * self.fates.len(), "the table of elements")
    }
}
