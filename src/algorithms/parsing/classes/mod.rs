//! Which of the deterministic parsers take a grammar as it is written. Each class is tested by its table,
//! unless a class inside it has the grammar already.

#[cfg(test)]
mod tests;
mod view;

use serde::Serialize;
use serde_json::{Map, Value as Json};

use super::collection::augmented;
use super::ll1::{self, Obstacle};
use super::lr::{Method, Table};
use crate::engine::{Spot, Trace};
use crate::job::{Entry, Job, Outcome, RandomInput};
use crate::model::{Grammar, Result};

pub const ENTRY: Entry = Entry {
    name: "grammar-classes",
    random_input: RandomInput::LookaheadGrammar,
    title: "Classes of a grammar",
    summary: "Find whether it is LL(1), LR(0), SLR(1), LALR(1) and LR(1), and why not",
    keywords: "classes de grammaires hiérarchie déterministe analyse conflits LL LR SLR LALR Grammophone",
    examples: &["assignments", "crossed-endings", "arithmetic-ll", "dangling-else", "two-ahead", "two-runs"],
    run,
    ..super::ON_A_GRAMMAR
};

/// From the inside out.
const METHODS: [Method; 4] = [Method::Lr0, Method::Slr, Method::Lalr, Method::Lr1];
const LL1: &str = "LL(1)";

/// What is found about one bottom-up class.
enum Finding<'a> {
    Conflict(Box<Table<'a>>, Spot),
    NoConflict {
        states: usize,
    },
    /// The class before it has the grammar.
    Inherited,
}

struct Classes<'a> {
    grammar: &'a Grammar,
    /// None if the grammar is LL(1).
    obstacle: Option<Obstacle>,
    /// For the methods tried so far.
    findings: Vec<Finding<'a>>,
}

#[derive(Clone, Copy, PartialEq)]
enum Event {
    Start,
    TopDown,
    /// The last of the findings.
    BottomUp,
    Done,
}

#[derive(Serialize)]
struct Fields {
    conflicts: Map<String, Json>,
}

fn run(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    let grammar = job.context_free(trace)?;
    let with_new_start = augmented(&grammar);
    let mut classes = Classes { grammar: &grammar, obstacle: None, findings: Vec::new() };
    trace.step(Event::Start, &classes)?;
    classes.obstacle = ll1::obstacle(&grammar, trace)?;
    trace.step(Event::TopDown, &classes)?;
    for method in METHODS {
        let finding = match classes.least() {
            Some(_) => Finding::Inherited,
            None => Finding::of(Table::quietly(&with_new_start, method, trace)?),
        };
        classes.findings.push(finding);
        trace.step(Event::BottomUp, &classes)?;
    }
    trace.conclude(Event::Done, &classes)?;
    Ok(classes.outcome())
}

impl<'a> Finding<'a> {
    fn of(table: Table<'a>) -> Self {
        let conflict = table.conflicts().next();
        match conflict {
            Some(conflict) => Self::Conflict(Box::new(table), conflict),
            None => Self::NoConflict { states: table.states() },
        }
    }

    fn holds(&self) -> bool {
        !matches!(self, Self::Conflict(..))
    }

    fn conflict_summary(&self) -> Option<String> {
        if let Self::Conflict(table, conflict) = self {
            Some(table.conflict_summary(*conflict))
        } else {
            None
        }
    }
}

impl Classes<'_> {
    /// The place in [`METHODS`] of the first class that is known to have the grammar.
    fn least(&self) -> Option<usize> {
        self.findings.iter().position(Finding::holds)
    }

    fn outcome(&self) -> Outcome {
        const KEYS: [&str; 5] = ["ll1", "lr0", "slr1", "lalr1", "lr1"];
        let names = [LL1].into_iter().chain(METHODS.map(Method::class));
        let top_down = self.obstacle.as_ref().map(|obstacle| obstacle.summary.clone());
        let summaries = [top_down].into_iter().chain(self.findings.iter().map(Finding::conflict_summary));
        let mut text = String::new();
        let mut verdicts = Map::new();
        let mut conflicts = Map::new();
        for ((key, name), summary) in KEYS.into_iter().zip(names).zip(summaries) {
            verdicts.insert(key.into(), summary.is_none().into());
            text +=
                &format!("{name:8} {}\n", summary.as_ref().map_or("yes".into(), |why| format!("no: {why}")));
            conflicts.extend(summary.map(|summary| (key.into(), summary.into())));
        }
        Outcome::stating(text + self.tell_result().as_str(), verdicts).and(Fields { conflicts })
    }
}
