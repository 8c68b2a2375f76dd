//! Simon's theorem: a language is piecewise testable exactly if its syntactic monoid satisfies
//! (xy)^ω x = (xy)^ω = y (xy)^ω, where ^ω is the idempotent power. All |M|² pairs are tried.

#[cfg(test)]
mod tests;
mod view;

use serde::Serialize;

use super::monoid::{Element, Graphs, Monoid};
use super::powers::Powers;
use super::subword_classes::{self, Classes, Letters, least_length};
use crate::engine::{Sentence, Show, Trace, say};
use crate::job::{Chapter, Entry, Job, Opt, Outcome};
use crate::model::{Limits, Result, Symbol};

pub const ENTRY: Entry = Entry {
    name: "piecewise-testable",
    title: "Piecewise testable?",
    chapter: Chapter::Varieties,
    summary: "Do short subwords decide membership? Test Simon's identities",
    keywords: "testable par morceaux théorème de Simon sous-mots J-trivial",
    options: &[LEAST.spec],
    examples: &["ab-star", "a-then-b", "contains-bb"],
    run,
    ..Entry::ON_A_LANGUAGE
};

const LEAST: Opt<bool> = Opt::flag("least", "Step through the search for the least length of subwords");

#[derive(Serialize)]
struct Fields {
    witness: Option<[String; 2]>,
    /// The least n for which the subwords of up to n letters decide.
    length: Option<usize>,
}

fn run(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    let monoid = Monoid::syntactic(job, trace)?;
    if !job.get(LEAST) {
        return Ok(test_identities(&monoid, trace)?.outcome(trace.limits()));
    }
    if let Some(refusal) = refute(&monoid, trace)? {
        return Ok(refusal);
    }
    let letters = Letters::to_show(&monoid);
    let classes = Classes::least(&monoid, &letters, trace)?;
    trace.conclude(subword_classes::Event::Least, &classes)?;
    let fields = Fields { witness: None, length: Some(classes.subwords.n) };
    Ok(Outcome::stating(classes.tell_least(), fields).holds(true))
}

/// For what needs a piecewise testable language. If the identities hold, their test is a phase. If not, it is
/// the whole run, and this is its result.
pub fn refute(monoid: &Monoid, trace: &mut Trace) -> Result<Option<Outcome>> {
    if trace.quietly(|trace| test_identities(monoid, trace))?.failure.is_some() {
        return Ok(Some(test_identities(monoid, trace)?.outcome(trace.limits())));
    }
    let why = say!("The search for n ends only if Simon's identities hold.");
    trace.phase("Simon's identities", why, |trace| test_identities(monoid, trace))?;
    Ok(None)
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

    fn outcome(&self, limits: &Limits) -> Outcome {
        let holds = self.failure.is_none();
        let witness = self.failure.map(|Pair { x, y }| [self.monoid.spell(x), self.monoid.spell(y)]);
        let length = holds.then(|| least_length(self.monoid, limits)).flatten();
        let (_, conclusion) = self.tell(Event::Done);
        let about_length = match length {
            Some(n) => say!("The least such n is {n}.", n),
            None if holds => say!("The least such n takes long to find: --least searches further."),
            None => Sentence::default(),
        };
        Outcome::stating(conclusion.then(about_length), Fields { witness, length }).holds(holds)
    }

    fn product(&self, x: Element, y: Element) -> Element {
        self.graphs.read(x, &self.words[y])
    }

    fn sides(&self, Pair { x, y }: Pair) -> Sides {
        let e = self.omega[self.product(x, y)];
        Sides { e, ex: self.product(e, x), ye: self.product(y, e) }
    }
}
