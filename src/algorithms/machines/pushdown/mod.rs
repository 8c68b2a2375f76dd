//! Runs an automaton with one stack or several (Amarilli, Definition 5.1). With one, membership is always
//! decided; two can do what a Turing machine does, so there a limit may leave it open.

#[cfg(test)]
mod tests;
mod view;

use std::ops::Range;

use super::configurations::{self, Configuration, Parts, System, after_reading, configuration, search};
use super::piles::{EMPTY, Piles};
use super::summaries::{Summaries, Transition};
use crate::algorithms::itinerary::Itinerary;
use crate::engine::Trace;
use crate::job::{Choice, Entry, Job, Opt, Outcome, options};
use crate::model::memory::{Pushdown, StackChange};
use crate::model::{Alphabet, AnyMachine, Kind, Object, Result, State, Symbol, Transitions, Word};

const ACCEPT_BY: Opt<Option<Mode>> =
    Opt::choice("accept-by", "final-state or empty-stack, instead of what the machine says").optional();

pub const ENTRY: Entry = Entry {
    name: "run-pushdown",
    title: "Pushdown run",
    summary: "Read a word with one stack or several, following every choice",
    keywords: "automate à pile PDA NPDA DPDA configurations pile vide état final plusieurs piles",
    inputs: &[Kind::Pushdown],
    options: &[options::WORD.spec, ACCEPT_BY.spec],
    examples: &["even-palindromes", "anbn-pushdown", "guess-the-length", "two-stacks"],
    run,
    ..super::RUN
};

#[derive(Clone, Copy, PartialEq)]
enum Mode {
    FinalState,
    EmptyStack,
}

impl Choice for Mode {
    const NAMED: &[(&str, Self)] = &[("final-state", Self::FinalState), ("empty-stack", Self::EmptyStack)];
}

fn run(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    let Object::Pushdown(pushdown) = job.object() else {
        unreachable!("the catalogue admits only pushdown automata")
    };
    let word = job.word(&pushdown.machine.states.alphabet, trace)?;
    let mut stacks = Stacks::new(pushdown, &word, job.get(ACCEPT_BY).unwrap_or(usual_mode(pushdown)));
    Ok(search(&mut stacks, trace)?.outcome(&stacks))
}

/// Takes the same steps as the run.
pub fn retrace(pushdown: &Pushdown, word: &Word, trace: &mut Trace) -> Result<Itinerary> {
    configurations::retrace(&mut Stacks::new(pushdown, word, usual_mode(pushdown)), trace)
}

fn usual_mode(pushdown: &Pushdown) -> Mode {
    if pushdown.by_empty_stack { Mode::EmptyStack } else { Mode::FinalState }
}

/// A configuration's memory is the number of each stack.
struct Stacks<'a> {
    pushdown: &'a Pushdown,
    word: &'a Word,
    mode: Mode,
    symbols: Alphabet,
    /// For each rule and each stack.
    changes: Vec<Vec<Change>>,
    piles: Piles,
}

/// A [`StackChange`] with its symbols numbered.
struct Change {
    pop: Vec<Symbol>,
    push: Vec<Symbol>,
}

fn numbered(symbols: &Alphabet, pile: &[String]) -> Vec<Symbol> {
    pile.iter().filter_map(|name| symbols.find(name)).collect()
}

impl<'a> Stacks<'a> {
    fn new(pushdown: &'a Pushdown, word: &'a Word, mode: Mode) -> Self {
        let symbols = pushdown.symbols();
        let change = |named: &StackChange| Change {
            pop: numbered(&symbols, &named.pop),
            push: numbered(&symbols, &named.push),
        };
        let changes = pushdown
            .machine
            .rules
            .iter()
            .map(|rule| rule.label.changes.iter().map(change).collect())
            .collect();
        Self { pushdown, word, mode, symbols, changes, piles: Piles::new() }
    }
}

impl System for Stacks<'_> {
    fn machine(&self) -> &dyn AnyMachine {
        &self.pushdown.machine
    }

    fn word(&self) -> &Word {
        self.word
    }

    fn start(&mut self, q: State) -> Configuration {
        let mut start = configuration(q, 0);
        for stack in &self.pushdown.stacks {
            start.push(self.piles.push_all(EMPTY, &numbered(&self.symbols, stack)));
        }
        start
    }

    fn leaving(&self, q: State) -> Range<usize> {
        self.pushdown.machine.leaving(q)
    }

    fn apply(&mut self, from: &[u64], rule: usize) -> Option<Configuration> {
        let transition = &self.pushdown.machine.rules[rule];
        let letters_read = after_reading(self.word, from.letters_read(), transition.label.read)?;
        let mut next = configuration(transition.to, letters_read);
        for (&pile, change) in from.memory().iter().zip(&self.changes[rule]) {
            let rest = self.piles.pop_all(pile, &change.pop)?;
            next.push(self.piles.push_all(rest, &change.push));
        }
        Some(next)
    }

    fn accepts(&self, configuration: &[u64]) -> bool {
        let may_end = match self.mode {
            Mode::FinalState => self.machine().states().is_final(configuration.state()),
            Mode::EmptyStack => configuration.memory().iter().all(|&pile| pile == EMPTY),
        };
        may_end && configuration.letters_read() == self.word.len()
    }

    fn bytes(&self) -> usize {
        self.piles.bytes()
    }

    fn grows(&self, earlier: &[u64], later: &[u64]) -> bool {
        let before = earlier.memory()[0];
        let after = later.memory()[0];
        let top = |pile| self.piles.symbols(pile).next();
        self.piles.height(before) < self.piles.height(after) && (before == EMPTY || top(before) == top(after))
    }

    fn summaries(&self) -> Option<Summaries> {
        let [stack] = &self.pushdown.stacks[..] else { return None };
        let machine = &self.pushdown.machine;
        let transitions = machine.rules.iter().map(|rule| Transition {
            from: rule.from,
            read: rule.label.read,
            pop: numbered(&self.symbols, rule.label.popped()),
            push: numbered(&self.symbols, rule.label.pushed()),
            to: rule.to,
        });
        let finals = machine.states.finals.clone();
        Some(Summaries {
            transitions: transitions.collect(),
            initial: machine.states.initial.clone(),
            stack: numbered(&self.symbols, stack),
            accepts: match self.mode {
                Mode::FinalState => Box::new(move |q, _| finals[q]),
                Mode::EmptyStack => Box::new(|_, top| top.is_none()),
            },
        })
    }
}
