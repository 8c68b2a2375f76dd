//! The powers of an element (Carton 1.144): a tail, then a cycle, which holds exactly one idempotent.
//! Time O(tail + period) products.

mod pan;
#[cfg(test)]
mod tests;
mod view;

use rustc_hash::FxHashMap;
use serde::Serialize;

use super::monoid::{Element, IDENTITY, Monoid, SYNTACTIC_FLAG};
use crate::engine::Trace;
use crate::job::{Chapter, Entry, Job, Opt, Outcome};
use crate::model::Result;

pub const ENTRY: Entry = Entry {
    name: "powers",
    title: "Powers of an element",
    chapter: Chapter::Algebra,
    summary: "Multiply an element by itself until it comes round",
    keywords: "puissances poêle à frire indice période idempotent oméga frying pan",
    options: &[ELEMENT.spec, SYNTACTIC_FLAG.spec, FROM_ZERO.spec],
    examples: &["lasso", "counts-to-three"],
    run,
    ..Entry::ON_A_LANGUAGE
};

const ELEMENT: Opt<String> = Opt::text("element", "The element: a word, or its name in a table");
const FROM_ZERO: Opt<bool> = Opt::flag("from-zero", "Start at x⁰, so that the pan of a group has no handle");

#[derive(Serialize)]
struct Fields {
    index: usize,
    period: usize,
    idempotent: String,
    powers: Vec<String>,
}

fn run(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    let monoid = Monoid::of(job, job.object(), job.get(SYNTACTIC_FLAG), trace)?;
    let x = monoid.element(job.get(ELEMENT), trace)?;
    let found = Powers::starting_at(usize::from(!job.get(FROM_ZERO)), &monoid, x, trace)?;
    let fields = Fields {
        index: found.index,
        period: found.period(),
        idempotent: monoid.spell(found.idempotent()),
        powers: found.powers.iter().map(|&x| monoid.spell(x)).collect(),
    };
    Ok(Outcome::stating(found.tell_result(), fields)
        .size("index", found.index)
        .size("period", found.period()))
}

/// The powers of one element x.
pub struct Powers<'a> {
    monoid: &'a Monoid,
    x: Element,
    /// The exponent that they start at: 0 or 1.
    first: usize,
    /// All different.
    powers: Vec<Element>,
    /// Whether a power has come again.
    has_cycle: bool,
    /// The exponent of that power.
    pub index: usize,
}

/// A step of the search for a repeat.
#[derive(Clone, Copy, PartialEq)]
pub enum Event {
    Power,
    Repeat,
    Done,
}

impl<'a> Powers<'a> {
    /// Multiplies by `x` until a power comes again.
    pub fn of(monoid: &'a Monoid, x: Element, trace: &mut Trace) -> Result<Self> {
        Self::starting_at(1, monoid, x, trace)
    }

    fn starting_at(first: usize, monoid: &'a Monoid, x: Element, trace: &mut Trace) -> Result<Self> {
        let word = monoid.word(x);
        let mut state = Self { monoid, x, first, powers: Vec::new(), has_cycle: false, index: 0 };
        let mut exponents = FxHashMap::default();
        let mut power = if first == 0 { IDENTITY } else { x };
        state.index = loop {
            if let Some(earlier) = exponents.insert(power, first + state.powers.len()) {
                break earlier;
            }
            state.powers.push(power);
            trace.step(Event::Power, &state)?;
            power = monoid.read(power, &word).unwrap_or(x);
        };
        state.has_cycle = true;
        trace.step(Event::Repeat, &state)?;
        trace.conclude(Event::Done, &state)?;
        Ok(state)
    }

    /// x itself.
    pub fn base(&self) -> Element {
        self.x
    }

    /// The greatest exponent so far.
    fn last(&self) -> usize {
        self.first + self.powers.len() - 1
    }

    fn power(&self, exponent: usize) -> Element {
        self.powers[exponent - self.first]
    }

    /// The length of the cycle.
    pub fn period(&self) -> usize {
        self.last() + 1 - self.index
    }

    /// The one multiple of the period that lies on the cycle.
    fn idempotent_exponent(&self) -> usize {
        self.index.next_multiple_of(self.period())
    }

    /// The one power that is idempotent.
    pub fn idempotent(&self) -> Element {
        self.power(self.idempotent_exponent())
    }
}
