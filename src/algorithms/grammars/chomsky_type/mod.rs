//! A grammar's place in Chomsky's hierarchy, by the shape of its rules, as Bégay defines them (§5.3): a
//! regular rule writes one terminal at most, and a context-sensitive one rewrites one variable in place.

#[cfg(test)]
mod tests;
mod view;

use serde::Serialize;
use serde_json::{Map, Value as Json};

use crate::engine::Trace;
use crate::job::{Entry, Job, Outcome};
use crate::model::grammar::{Production, Sym};
use crate::model::{Grammar, Kind, Result};

pub const ENTRY: Entry = Entry {
    name: "chomsky-type",
    title: "Chomsky hierarchy",
    summary: "Find a grammar's type, and the rule that excludes each stricter one",
    keywords: "hiérarchie de Chomsky régulière algébrique hors-contexte contextuelle générale regular \
               context-free context-sensitive",
    inputs: &[Kind::Grammar],
    examples: &["anbncn", "anbn", "ends-in-a", "shuttle"],
    run,
    ..super::ON_A_GRAMMAR
};

#[derive(Serialize)]
struct Fields {
    #[serde(rename = "type")]
    number: usize,
    class: &'static str,
    /// For each stricter class, the rule that excludes it.
    excluded: Map<String, Json>,
    noncontracting: bool,
}

fn run(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    let grammar = job.grammar(trace)?;
    let found = classify(&grammar, trace)?;
    let class = found.class();
    let mut text = format!("type {}: {}\n", class.number(), class.name());
    let mut excluded = Map::new();
    for (stricter, &rule) in CLASSES.iter().zip(found.culprits.iter().flatten()) {
        text += &format!("not {}: {}\n", stricter.name(), grammar.show_rule(rule));
        excluded.insert(stricter.name().into(), grammar.show_rule(rule).into());
    }
    let noncontracting = grammar.is_noncontracting();
    let fields = Fields { number: class.number(), class: class.name(), excluded, noncontracting };
    Ok(Outcome::stating(text, fields).size("type", class.number()))
}

#[derive(Clone, Copy, PartialEq)]
enum Class {
    RightLinear,
    LeftLinear,
    ContextFree,
    ContextSensitive,
    Unrestricted,
}

/// Strictest first.
const CLASSES: [Class; 5] =
    [Class::RightLinear, Class::LeftLinear, Class::ContextFree, Class::ContextSensitive, Class::Unrestricted];

impl Class {
    fn number(self) -> usize {
        match self {
            Self::RightLinear | Self::LeftLinear => 3,
            Self::ContextFree => 2,
            Self::ContextSensitive => 1,
            Self::Unrestricted => 0,
        }
    }

    fn name(self) -> &'static str {
        match self {
            Self::RightLinear => "right-linear",
            Self::LeftLinear => "left-linear",
            Self::ContextFree => "context-free",
            Self::ContextSensitive => "context-sensitive",
            Self::Unrestricted => "unrestricted",
        }
    }
}

struct Classification<'a> {
    grammar: &'a Grammar,
    is_start_reused: bool,
    /// For each class tried, the first rule that excludes it.
    culprits: Vec<Option<usize>>,
}

#[derive(Clone, Copy, PartialEq)]
enum Event {
    Tried,
    Done,
}

fn classify<'a>(grammar: &'a Grammar, trace: &mut Trace) -> Result<Classification<'a>> {
    let mut state =
        Classification { grammar, is_start_reused: grammar.is_start_reused(), culprits: Vec::new() };
    for class in CLASSES {
        let culprit = grammar.rules.iter().position(|rule| !state.fits(rule, class));
        state.culprits.push(culprit);
        trace.step(Event::Tried, &state)?;
        if culprit.is_none() {
            break;
        }
    }
    trace.conclude(Event::Done, &state)?;
    Ok(state)
}

fn rewrites_in_place(Production { left, right }: &Production) -> bool {
    let keeps_context = |at: usize| {
        left[at].variable().is_some() && right.starts_with(&left[..at]) && right.ends_with(&left[at + 1..])
    };
    right.len() >= left.len() && (0..left.len()).any(keeps_context)
}

impl Classification<'_> {
    /// The last one tried.
    fn class(&self) -> Class {
        CLASSES[self.culprits.len() - 1]
    }

    fn fits(&self, rule: &Production, class: Class) -> bool {
        use Sym::{Terminal, Variable};
        match class {
            Class::RightLinear => {
                rule.is_context_free()
                    && matches!(rule.right[..], [] | [Terminal(_)] | [Terminal(_), Variable(_)])
            }
            Class::LeftLinear => {
                rule.is_context_free()
                    && matches!(rule.right[..], [] | [Terminal(_)] | [Variable(_), Terminal(_)])
            }
            Class::ContextFree => rule.is_context_free(),
            Class::ContextSensitive if rule.right.is_empty() => {
                rule.left == [Variable(self.grammar.start)] && !self.is_start_reused
            }
            Class::ContextSensitive => rewrites_in_place(rule),
            Class::Unrestricted => true,
        }
    }
}
