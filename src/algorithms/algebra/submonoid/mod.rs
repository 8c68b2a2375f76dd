//! The submonoid that some elements generate (Carton §1.11), in O(size · generators) products.

#[cfg(test)]
mod tests;
mod view;

use super::table;
use crate::engine::Trace;
use crate::job::{Chapter, Entry, Job, Opt, Outcome};
use crate::model::{Element, MonoidTable, Object, Result};

pub const ENTRY: Entry = Entry {
    name: "submonoid",
    title: "Submonoid",
    chapter: Chapter::Algebra,
    summary: "Close some elements under the product",
    keywords: "sous-monoïde engendré générateurs",
    options: &[GENERATORS.spec],
    examples: &["cyclic-6", "contains-bb"],
    run,
    ..Entry::ON_A_LANGUAGE
};

const GENERATORS: Opt<String> = Opt::text("generators", "Elements or words, as in ab,ba");

fn run(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    let whole = table::of(job, job.object(), trace)?;
    let generators = read_generators(job, &whole, trace)?;
    Ok(Outcome::of(Object::Monoid(submonoid(&whole, generators, trace)?)))
}

fn read_generators(job: &Job, whole: &MonoidTable, trace: &mut Trace) -> Result<Vec<Element>> {
    let typed = job.get(GENERATORS);
    // An element's name may look like a list.
    if typed.is_empty() || whole.names.iter().any(|name| name == typed.trim()) {
        return Ok(vec![table::element(whole, typed, trace)?]);
    }
    job.items(GENERATORS, trace)?.iter().map(|name| table::element(whole, name, trace)).collect()
}

struct Closure<'a> {
    whole: &'a MonoidTable,
    generators: &'a [Element],
    members: Vec<Element>,
    /// Each element's index among the members.
    places: Vec<Option<usize>>,
}

#[derive(Clone, Copy)]
struct Product {
    member: Element,
    generator: Element,
    is_new: bool,
}

#[derive(Clone, Copy)]
enum Event<'a> {
    Start,
    Multiply(Product),
    Done(&'a MonoidTable),
}

/// Its letters are the generators.
fn submonoid(whole: &MonoidTable, mut generators: Vec<Element>, trace: &mut Trace) -> Result<MonoidTable> {
    generators.sort_unstable();
    generators.dedup();
    let mut closure =
        Closure { whole, generators: &generators, members: Vec::new(), places: vec![None; whole.len()] };
    closure.add(whole.identity);
    trace.step(Event::Start, &closure)?;
    let mut next = 0;
    while let Some(&member) = closure.members.get(next) {
        trace.round();
        for &generator in &generators {
            let product = whole.product(member, generator);
            let is_new = closure.places[product].is_none();
            if is_new {
                closure.add(product);
            }
            trace.step(Event::Multiply(Product { member, generator, is_new }), &closure)?;
        }
        next += 1;
    }
    let result = closure.table_of_members();
    trace.round();
    trace.conclude(Event::Done(&result), &closure)?;
    Ok(result)
}

impl Closure<'_> {
    fn add(&mut self, x: Element) {
        self.places[x] = Some(self.members.len());
        self.members.push(x);
    }

    fn table_of_members(&self) -> MonoidTable {
        let Self { whole, members, .. } = self;
        let place = |x: Element| self.places[x].expect("the members are closed under the product");
        let names = members.iter().map(|&x| whole.name(x).into()).collect();
        let product = |x: usize, y: usize| place(whole.product(members[x], members[y]));
        let mut result = MonoidTable::new(names, place(whole.identity), product)
            .with_letters_for(self.generators.iter().copied().map(place));
        result.accepting.extend((0..members.len()).filter(|&x| whole.accepting[members[x]]));
        result
    }
}
