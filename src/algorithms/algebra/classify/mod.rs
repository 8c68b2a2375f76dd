//! Where a language stands among the classes that its syntactic monoid decides, each with a reason.

#[cfg(test)]
mod tests;
mod view;
mod witness;

use serde::Serialize;

use super::green::{Green, Relation};
use super::monoid::{Element, IDENTITY, Monoid, Side};
use super::star_free::Aperiodicity;
use crate::algorithms::automata::prepare;
use crate::algorithms::decisions::finite::is_finite;
use crate::engine::{Sentence, Trace};
use crate::job::{Chapter, Entry, Job, Outcome};
use crate::model::{Result, Symbol};

pub const ENTRY: Entry = Entry {
    name: "classify",
    title: "Classify a language",
    chapter: Chapter::Varieties,
    summary: "Is it finite, commutative, a group, star-free, piecewise testable?",
    keywords: "variétés propriétés vue d'ensemble overview R-trivial L-trivial groupe commutatif",
    examples: &["ends-with-b", "ab-star", "even-a", "a-then-b"],
    run,
    ..Entry::ON_A_LANGUAGE
};

/// A class of languages.
#[derive(Clone, Copy)]
enum Class {
    Finite,
    Commutative,
    Group,
    StarFree,
    /// Each class of this relation has one element. For J, these are the piecewise testable languages.
    Trivial(Relation),
}

/// In the order of their tests.
const CLASSES: [Class; 7] = [
    Class::Finite,
    Class::Commutative,
    Class::Group,
    Class::StarFree,
    Class::Trivial(Relation::J),
    Class::Trivial(Relation::R),
    Class::Trivial(Relation::L),
];

/// Why a language is not in a class.
#[derive(Clone, Copy)]
enum Counterexample {
    UsefulCycle,
    NotCommuting(Symbol, Symbol),
    NoInverse(Symbol),
    Counter(Element),
    Related(Relation, Element, Element),
}

#[derive(Clone, Copy)]
struct Finding {
    class: Class,
    counterexample: Option<Counterexample>,
}

impl Finding {
    fn holds(self) -> bool {
        self.counterexample.is_none()
    }
}

struct Classification<'a> {
    monoid: &'a Monoid,
    green: Green<'a>,
    /// For the classes tested so far.
    findings: Vec<Finding>,
}

#[derive(Clone, Copy, PartialEq)]
enum Event {
    Test,
    Done,
}

/// In the order of [`CLASSES`].
#[derive(Serialize)]
struct ByClass<T> {
    finite: T,
    commutative: T,
    group: T,
    star_free: T,
    piecewise_testable: T,
    r_trivial: T,
    l_trivial: T,
}

impl<T> ByClass<T> {
    fn of(findings: &[Finding], value: impl Fn(Finding) -> T) -> Self {
        let [finite, commutative, group, star_free, piecewise_testable, r_trivial, l_trivial] =
            std::array::from_fn(|index| value(findings[index]));
        Self { finite, commutative, group, star_free, piecewise_testable, r_trivial, l_trivial }
    }
}

#[derive(Serialize)]
struct Fields {
    #[serde(flatten)]
    answers: ByClass<bool>,
    reasons: ByClass<String>,
}

fn run(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    let monoid = Monoid::syntactic(job, trace)?;
    let found = classify(&monoid, trace)?;
    let fields = Fields {
        answers: ByClass::of(&found.findings, Finding::holds),
        reasons: ByClass::of(&found.findings, |finding| found.say_reason(finding).to_string()),
    };
    Ok(Outcome::stating(found.listing(), fields).size("size", monoid.len()))
}

fn classify<'a>(monoid: &'a Monoid, trace: &mut Trace) -> Result<Classification<'a>> {
    let green = trace.quietly(|trace| Green::of(monoid, trace))?;
    let mut state = Classification { monoid, green, findings: Vec::new() };
    for class in CLASSES {
        let counterexample = match class {
            Class::Finite => state.useful_cycle(trace)?,
            Class::Commutative => state.letters_that_do_not_commute(),
            Class::Group => state.letter_without_inverse(),
            Class::StarFree => state.counter(trace)?,
            Class::Trivial(relation) => state.related_elements(relation),
        };
        state.findings.push(Finding { class, counterexample });
        trace.step(Event::Test, &state)?;
    }
    trace.conclude(Event::Done, &state)?;
    Ok(state)
}

impl Classification<'_> {
    fn useful_cycle(&self, trace: &mut Trace) -> Result<Option<Counterexample>> {
        let automaton = self.monoid.automaton.clone();
        let trimmed = trace.quietly(|trace| prepare::trimmed(automaton, Sentence::default(), trace))?;
        Ok(if is_finite(&trimmed, trace)? { None } else { Some(Counterexample::UsefulCycle) })
    }

    fn letters_that_do_not_commute(&self) -> Option<Counterexample> {
        let graphs = &self.green.graphs;
        let product = |a, b| graphs.next(Side::Right, graphs.of_letter(a), b);
        let mut pairs = (0..self.monoid.letters()).flat_map(|b| (0..b).map(move |a| (a, b)));
        let (a, b) = pairs.find(|&(a, b)| product(a, b) != product(b, a))?;
        Some(Counterexample::NotCommuting(a, b))
    }

    fn letter_without_inverse(&self) -> Option<Counterexample> {
        let has_inverse = |a| self.green.are_related(Relation::J, self.green.graphs.of_letter(a), IDENTITY);
        (0..self.monoid.letters()).find(|&a| !has_inverse(a)).map(Counterexample::NoInverse)
    }

    fn counter(&self, trace: &mut Trace) -> Result<Option<Counterexample>> {
        let test = trace.quietly(|trace| Aperiodicity::of(self.monoid, trace))?;
        Ok(test.witness().map(Counterexample::Counter))
    }

    fn related_elements(&self, relation: Relation) -> Option<Counterexample> {
        let x = (0..self.monoid.len()).find(|&x| self.green.first(relation, x) != x)?;
        Some(Counterexample::Related(relation, self.green.first(relation, x), x))
    }
}
