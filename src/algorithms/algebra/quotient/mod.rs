//! The quotient of a monoid by the least congruence that identifies some pairs (Carton §1.11). There
//! are fewer merges than elements, and each queues its pair times every element: O(n²).

#[cfg(test)]
mod tests;
mod view;

use std::collections::VecDeque;

use super::table;
use crate::engine::{Spot, Trace};
use crate::job::{Chapter, Entry, Job, Opt, Outcome};
use crate::model::{Element, Error, MonoidTable, Object, Result};

pub const ENTRY: Entry = Entry {
    name: "monoid-quotient",
    title: "Quotient of a monoid",
    chapter: Chapter::Algebra,
    summary: "Identify some elements, and all that this forces",
    keywords: "monoïde quotient congruence image homomorphe",
    options: &[IDENTIFY.spec],
    examples: &["cyclic-6", "contains-bb"],
    run,
    ..Entry::ON_A_LANGUAGE
};

const IDENTIFY: Opt<String> = Opt::text("identify", "Pairs of elements or words, as in 'ab=ba, aa=a'");

fn run(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    let equations = job.items(IDENTIFY, trace)?;
    let whole = table::of(job, job.object(), trace)?;
    let pairs = equations.iter().map(|equation| sides_of(equation, &whole, trace)).collect::<Result<_>>()?;
    Ok(Outcome::of(Object::Monoid(quotient(&whole, pairs, trace)?)))
}

fn sides_of(equation: &str, whole: &MonoidTable, trace: &Trace) -> Result<[Element; 2]> {
    let Some((left, right)) = equation.split_once('=') else {
        return Err(Error::bad(format!("`{}` is no equation", equation.trim()))
            .command_line_cure("write --identify 'ab=ba'"));
    };
    Ok([table::element(whole, left, trace)?, table::element(whole, right, trace)?])
}

/// Two elements that must be in one class.
#[derive(Clone, Copy)]
struct Merge {
    x: Element,
    y: Element,
    /// Unless they were given, the cells of the table whose products they are.
    forced_by: Option<[Spot; 2]>,
}

impl Merge {
    fn of_products(whole: &MonoidTable, cells: [Spot; 2]) -> Self {
        let [x, y] = cells.map(|(left, right)| whole.product(left, right));
        Self { x, y, forced_by: Some(cells) }
    }
}

struct Congruence<'a> {
    whole: &'a MonoidTable,
    /// The first element of each element's class.
    first: Vec<Element>,
}

#[derive(Clone, Copy)]
enum Event<'a> {
    Start,
    Merge(Merge),
    Done(&'a MonoidTable),
}

fn quotient(whole: &MonoidTable, pairs: Vec<[Element; 2]>, trace: &mut Trace) -> Result<MonoidTable> {
    let mut congruence = Congruence { whole, first: whole.elements().collect() };
    let mut waiting: VecDeque<Merge> =
        pairs.into_iter().map(|[x, y]| Merge { x, y, forced_by: None }).collect();
    trace.step(Event::Start, &congruence)?;
    while let Some(merge) = waiting.pop_front() {
        let Merge { x, y, .. } = merge;
        if congruence.first[x] == congruence.first[y] {
            continue;
        }
        congruence.merge_classes(x, y);
        for z in whole.elements() {
            waiting.push_back(Merge::of_products(whole, [(x, z), (y, z)]));
            waiting.push_back(Merge::of_products(whole, [(z, x), (z, y)]));
        }
        trace.step(Event::Merge(merge), &congruence)?;
    }
    let result = congruence.table_of_classes();
    trace.conclude(Event::Done(&result), &congruence)?;
    Ok(result)
}

impl Congruence<'_> {
    fn merge_classes(&mut self, x: Element, y: Element) {
        let kept = self.first[x].min(self.first[y]);
        let merged = self.first[x].max(self.first[y]);
        for first in &mut self.first {
            if *first == merged {
                *first = kept;
            }
        }
    }

    /// The first element of each class, in order.
    fn representatives(&self) -> Vec<Element> {
        self.whole.elements().filter(|&x| self.first[x] == x).collect()
    }

    fn table_of_classes(&self) -> MonoidTable {
        let whole = self.whole;
        let representatives = self.representatives();
        let class = |x: Element| representatives.partition_point(|&first| first < self.first[x]);
        let names = representatives.iter().map(|&x| whole.name(x).into()).collect();
        let product = |x: usize, y: usize| class(whole.product(representatives[x], representatives[y]));
        let mut result = MonoidTable::new(names, class(whole.identity), product);
        result.alphabet = whole.alphabet.clone();
        result.morphism = whole.morphism.iter().map(|&x| class(x)).collect();
        result.accepting.extend(whole.accepting.ones().map(class));
        result
    }
}
