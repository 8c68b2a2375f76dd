//! Whether A divides B: is A a quotient of a submonoid of B (Carton §1.11)? It is exactly if A's
//! generators have stand-ins in B whose products never agree where the generators' differ. Stand-ins
//! are tried by backtracking, which takes |B| to the number of generators at worst.

#[cfg(test)]
mod tests;
mod view;

use serde::Serialize;
use serde_json::{Map, Value as Json};

use super::table;
use crate::engine::{Show, Trace};
use crate::job::{Chapter, Entry, Job, Outcome};
use crate::model::{Element, MonoidTable, Result};

pub const ENTRY: Entry = Entry {
    name: "divides",
    title: "Division of monoids",
    chapter: Chapter::Algebra,
    summary: "Is A a quotient of a submonoid of B?",
    keywords: "division divise monoïde sous-monoïde quotient",
    examples: &["cyclic-3", "flip-flop"],
    run,
    ..Entry::ON_TWO_LANGUAGES
};

/// So many products take about as long as a step of another algorithm.
const PRODUCTS_PER_STEP: usize = 8;

#[derive(Serialize)]
struct Fields {
    /// From names in B to names in A.
    witness: Option<Map<String, Json>>,
}

fn run(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    let a = table::of(job, job.object(), trace)?;
    let b = table::of(job, &job.inputs[1].object, trace)?;
    let mut division = Division::new(&a, &b);
    let holds = division.decide(trace)?;
    let names = |Arrow { from, to }| (b.name(from).to_owned(), Json::from(a.name(to)));
    let witness = holds.then(|| division.morphism().map(names).collect());
    let (_, conclusion) = division.tell(Event::Done { holds });
    Ok(Outcome::stating(conclusion, Fields { witness }).holds(holds))
}

/// An element of B, and an element of A that it is sent to.
#[derive(Clone, Copy, PartialEq)]
struct Arrow {
    from: Element,
    to: Element,
}

struct Division<'a> {
    a: &'a MonoidTable,
    b: &'a MonoidTable,
    /// Of A.
    generators: Vec<Element>,
    /// The elements of B chosen for the first so many generators.
    stand_ins: Vec<Element>,
    /// For each element of B that the stand-ins generate, its image in A.
    images: Vec<Option<Element>>,
    /// A second image that an element of B would need.
    clash: Option<Arrow>,
}

#[derive(Clone, Copy, PartialEq)]
enum Event {
    Start,
    Try,
    Done { holds: bool },
}

/// Each is the first element that the ones before it do not generate.
fn generators(monoid: &MonoidTable) -> Vec<Element> {
    let without_letters =
        MonoidTable::new(monoid.names.clone(), monoid.identity, |x, y| monoid.product(x, y));
    let mut generators = without_letters.fully_generated().morphism;
    generators.sort_unstable();
    generators
}

impl<'a> Division<'a> {
    fn new(a: &'a MonoidTable, b: &'a MonoidTable) -> Self {
        Self { a, b, generators: generators(a), stand_ins: Vec::new(), images: Vec::new(), clash: None }
    }

    fn decide(&mut self, trace: &mut Trace) -> Result<bool> {
        self.multiply_out();
        trace.step(Event::Start, self)?;
        let holds = self.a.len() <= self.b.len() && self.search(trace)?;
        trace.round();
        trace.conclude(Event::Done { holds }, self)?;
        Ok(holds)
    }

    /// Whether the generators that have no stand-in yet can be given one.
    fn search(&mut self, trace: &mut Trace) -> Result<bool> {
        if self.stand_ins.len() == self.generators.len() {
            return Ok(true);
        }
        trace.round();
        for stand_in in self.b.elements() {
            self.stand_ins.push(stand_in);
            self.multiply_out();
            trace.spend(self.b.len() / PRODUCTS_PER_STEP)?;
            trace.step(Event::Try, self)?;
            if self.clash.is_none() && self.search(trace)? {
                return Ok(true);
            }
            self.stand_ins.pop();
        }
        Ok(false)
    }

    /// Multiplies the stand-ins and their generators in step, until done or until they clash.
    fn multiply_out(&mut self) {
        self.images = vec![None; self.b.len()];
        self.clash = None;
        let mut pending = vec![Arrow { from: self.b.identity, to: self.a.identity }];
        while let Some(Arrow { from, to }) = pending.pop() {
            match self.images[from] {
                None => self.images[from] = Some(to),
                Some(known) if known == to => continue,
                Some(_) => {
                    self.clash = Some(Arrow { from, to });
                    return;
                }
            }
            for (&stand_in, &generator) in self.stand_ins.iter().zip(&self.generators) {
                pending
                    .push(Arrow { from: self.b.product(from, stand_in), to: self.a.product(to, generator) });
            }
        }
    }

    fn morphism(&self) -> impl Iterator<Item = Arrow> {
        self.b.elements().filter_map(|from| Some(Arrow { from, to: self.images[from]? }))
    }
}
