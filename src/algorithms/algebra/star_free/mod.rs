//! A language is star-free exactly if its syntactic monoid is aperiodic (Schützenberger; Amarilli
//! 7.7–7.8). Each element is raised to its powers: at most |Q| of them, unless it is the witness.

#[cfg(test)]
mod tests;
mod view;

use serde::Serialize;

use super::monoid::{Element, IDENTITY, Monoid};
use super::powers::Powers;
use crate::engine::{Show, Trace};
use crate::job::{Chapter, Entry, Job, Outcome};
use crate::model::{Result, State};

pub const ENTRY: Entry = Entry {
    name: "star-free",
    title: "Star-free?",
    chapter: Chapter::Varieties,
    summary: "Can the language do without a star? Test for aperiodicity",
    keywords: "sans étoile apériodique compteur Schützenberger McNaughton Papert counter-free first-order",
    examples: &["counts-to-three", "counter-free", "hidden-counter", "ab-star", "ab-or-ba"],
    run,
    ..Entry::ON_A_LANGUAGE
};

fn run(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    let monoid = Monoid::syntactic(job, trace)?;
    Ok(Aperiodicity::of(&monoid, trace)?.outcome())
}

/// The test of whether the powers of every element settle.
pub struct Aperiodicity<'a> {
    monoid: &'a Monoid,
    /// For each element that has passed, the first n with xⁿ = xⁿ⁺¹.
    indexes: Vec<u32>,
    /// Of the element tested last.
    powers: Powers<'a>,
}

/// A step of the test.
#[derive(Clone, Copy, PartialEq)]
pub enum Event {
    Test,
    Done,
}

#[derive(Serialize)]
struct Fields {
    witness: Option<String>,
    counter: Option<Vec<String>>,
    index: Option<u32>,
}

impl<'a> Aperiodicity<'a> {
    /// The monoid is that of a complete DFA.
    pub fn of(monoid: &'a Monoid, trace: &mut Trace) -> Result<Self> {
        let powers_of = |x, trace: &mut Trace| trace.quietly(|trace| Powers::of(monoid, x, trace));
        let mut test = Self { monoid, indexes: Vec::new(), powers: powers_of(IDENTITY, trace)? };
        for x in 0..monoid.len() {
            test.powers = powers_of(x, trace)?;
            let settles = test.powers.period() == 1;
            if settles {
                test.indexes.push(test.powers.index as u32);
            }
            trace.step(Event::Test, &test)?;
            if !settles {
                break;
            }
        }
        trace.round();
        trace.conclude(Event::Done, &test)?;
        Ok(test)
    }

    /// The first element whose powers go round.
    pub fn witness(&self) -> Option<Element> {
        (self.powers.period() > 1).then(|| self.powers.base())
    }

    fn largest_index(&self) -> u32 {
        self.indexes.iter().copied().max().unwrap_or(1)
    }

    /// The states of a cycle, longer than one, of the witness.
    fn counter(&self) -> Option<Vec<State>> {
        let x = self.witness()?;
        let image = |element, q| self.monoid.image(element, q)[0];
        let mut on_cycles = self.monoid.automaton.states().map(|q| image(self.powers.idempotent(), q));
        let start = on_cycles.find(|&q| image(x, q) != q).unwrap_or(0);
        Some(std::iter::successors(Some(start), |&q| Some(image(x, q)).filter(|&q| q != start)).collect())
    }

    /// The answer to whether the language is star-free.
    pub fn outcome(&self) -> Outcome {
        let holds = self.witness().is_none();
        let names = |states: Vec<State>| states.into_iter().map(|q| self.monoid.automaton.name(q)).collect();
        let fields = Fields {
            witness: self.witness().map(|x| self.monoid.spell(x)),
            counter: self.counter().map(names),
            index: holds.then(|| self.largest_index()),
        };
        let (_, conclusion) = self.tell(Event::Done);
        Outcome::stating(conclusion, fields).holds(holds)
    }
}
