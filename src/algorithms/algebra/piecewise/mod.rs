//! Simon's theorem: a language is piecewise testable exactly if its syntactic monoid satisfies
//! (xy)^ω x = (xy)^ω = y (xy)^ω, where ^ω is the idempotent power. All |M|² pairs are tried.

#[cfg(test)]
mod tests;
mod view;

use serde::Serialize;

use super::monoid::{Element, Graphs, Monoid};
use super::powers::Powers;
use crate::engine::{Show, Trace};
use crate::job::{Chapter, Entry, Job, Outcome};
use crate::model::{Result, Symbol};

pub const ENTRY: Entry = Entry {
    name: "piecewise-testable",
    title: "Piecewise testable?",
    chapter: Chapter::Varieties,
    summary: "Do short subwords decide membership? Test Simon's identities",
    keywords: "testable par morceaux théorème de Simon sous-mots J-trivial",
    examples: &["ab-star", "a-then-b", "contains-bb"],
    run,
    ..Entry::ON_A_LANGUAGE
};

#[derive(Serialize)]
struct Fields {
    witness: Option<[String; 2]>,
}

fn run(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    let monoid = Monoid::syntactic(job, trace)?;
    let simon = test_identities(&monoid, trace)?;
    let witness = simon.failure.map(|Pair { x, y }| [monoid.spell(x), monoid.spell(y)]);
    let (_, conclusion) = simon.tell(Event::Done);
    Ok(Outcome::stating(conclusion, Fields { witness }).holds(simon.failure.is_none()))
}

/// Ordered as they are tested.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Pair {
    x: Element,
    y: Element,
}

/// The three sides of the identities, where e = (xy)^ω.
struct Sides {
    e: Element,
    ex: Element,
    ye: Element,
}

struct Simon<'a> {
    monoid: &'a Monoid,
    graphs: Graphs,
    words: Vec<Vec<Symbol>>,
    /// Each element's idempotent power.
    omega: Vec<Element>,
    failure: Option<Pair>,
}

#[derive(Clone, Copy, PartialEq)]
enum Event {
    Test(Pair),
    Done,
}

fn test_identities<'a>(monoid: &'a Monoid, trace: &mut Trace) -> Result<Simon<'a>> {
    let mut simon = Simon::new(monoid, trace)?;
    'rows: for x in 0..monoid.len() {
        trace.round();
        for y in 0..monoid.len() {
            let pair = Pair { x, y };
            let Sides { e, ex, ye } = simon.sides(pair);
            if ex != e || ye != e {
                simon.failure = Some(pair);
            }
            trace.step(Event::Test(pair), &simon)?;
            if simon.failure.is_some() {
                break 'rows;
            }
        }
    }
    trace.round();
    trace.conclude(Event::Done, &simon)?;
    Ok(simon)
}

impl<'a> Simon<'a> {
    fn new(monoid: &'a Monoid, trace: &mut Trace) -> Result<Self> {
        let omega = trace.quietly(|trace| {
            (0..monoid.len()).map(|x| Ok(Powers::of(monoid, x, trace)?.idempotent())).collect()
        })?;
        let words = (0..monoid.len()).map(|x| monoid.word(x)).collect();
        Ok(Self { monoid, graphs: Graphs::of(monoid), words, omega, failure: None })
    }

    fn product(&self, x: Element, y: Element) -> Element {
        self.graphs.read(x, &self.words[y])
    }

    fn sides(&self, Pair { x, y }: Pair) -> Sides {
        let e = self.omega[self.product(x, y)];
        Sides { e, ex: self.product(e, x), ye: self.product(y, e) }
    }
}
