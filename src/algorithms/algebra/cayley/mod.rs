//! The left and right Cayley graphs (Carton §1.11), read out an element at a time.

#[cfg(test)]
mod tests;
mod view;

use std::sync::Arc;

use serde::Serialize;

use super::monoid::{Element, Graphs, Monoid, SYNTACTIC_FLAG, Side};
use crate::engine::Trace;
use crate::job::{Chapter, Entry, Job, Outcome};
use crate::model::Result;

pub const ENTRY: Entry = Entry {
    name: "cayley",
    title: "Cayley graphs",
    chapter: Chapter::Algebra,
    summary: "Draw how letters multiply each element, on the right and on the left",
    keywords: "graphe de Cayley à droite à gauche",
    options: &[SYNTACTIC_FLAG.spec],
    examples: &["flip-flop", "contains-bb", "ab-star"],
    run,
    ..Entry::ON_A_LANGUAGE
};

struct Cayley {
    monoid: Monoid,
    graphs: Graphs,
}

#[derive(Clone, Copy, PartialEq)]
enum Event {
    /// This element gets its edges.
    Edges(Element),
    Done,
}

/// An edge is its source, its letter and its target.
#[derive(Serialize)]
struct Fields {
    elements: Vec<String>,
    right: Vec<[String; 3]>,
    left: Vec<[String; 3]>,
}

fn run(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    let monoid = Monoid::of(job, job.object(), job.get(SYNTACTIC_FLAG), trace)?;
    let size = monoid.len();
    let cayley = Arc::new(Cayley::of(monoid, trace)?);
    let printed = cayley.clone();
    Ok(Outcome::lazy(move || printed.listing(), move || cayley.fields()).size("size", size))
}

impl Cayley {
    fn of(monoid: Monoid, trace: &mut Trace) -> Result<Self> {
        let cayley = Self { graphs: Graphs::of(&monoid), monoid };
        for x in 0..cayley.monoid.len() {
            trace.step(Event::Edges(x), &cayley)?;
        }
        trace.conclude(Event::Done, &cayley)?;
        Ok(cayley)
    }

    fn fields(&self) -> Fields {
        Fields {
            elements: (0..self.monoid.len()).map(|x| self.monoid.spell(x)).collect(),
            right: self.edges(Side::Right),
            left: self.edges(Side::Left),
        }
    }

    fn edges(&self, side: Side) -> Vec<[String; 3]> {
        let monoid = &self.monoid;
        let alphabet = &monoid.automaton.alphabet;
        let edge =
            |x, a| [monoid.spell(x), alphabet.name(a).into(), monoid.spell(self.graphs.next(side, x, a))];
        (0..monoid.len()).flat_map(|x| alphabet.letters().map(move |a| edge(x, a))).collect()
    }
}
