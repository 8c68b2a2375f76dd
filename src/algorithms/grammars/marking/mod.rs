//! The variables that derive ε, that derive some word, or that the start leads to (Bégay §5.4.2). Each is
//! a least fixed point, found in linear time: a rule counts how many of its variables are still unmarked.

#[cfg(test)]
mod tests;
mod view;

use std::collections::VecDeque;

use serde::Serialize;

use crate::engine::Trace;
use crate::job::{Entry, Job, Outcome};
use crate::model::grammar::{Sym, Variable};
use crate::model::{Grammar, Result};

pub const NULLABLE: Entry = Entry {
    name: "nullable",
    title: "Nullable variables",
    summary: "Find the variables that derive the empty word",
    keywords: "variables annulables effaçables non-terminaux point fixe grammaire",
    examples: &["vanishing", "messy"],
    run,
    ..super::ON_A_GRAMMAR
};

#[derive(Serialize)]
struct Fields {
    nullable: Vec<String>,
}

fn run(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    let grammar = job.context_free(trace)?;
    let marks = mark(&grammar, Property::Nullable, trace)?;
    let marked = grammar.variables().filter(|&variable| marks.has(variable));
    let nullable: Vec<String> = marked.map(|variable| grammar.variable(variable).into()).collect();
    let count = nullable.len();
    let text = if nullable.is_empty() { "none".into() } else { nullable.join(" ") };
    Ok(Outcome::stating(text, Fields { nullable }).size("nullable", count))
}

/// What variables are marked for.
#[derive(Clone, Copy, PartialEq)]
pub enum Property {
    /// It derives ε.
    Nullable,
    /// It derives some word.
    Productive,
    /// The start leads to it.
    Accessible,
}

/// The variables that have a property, and why.
pub struct Marks {
    property: Property,
    /// None for a variable that is not marked.
    reasons: Vec<Option<Reason>>,
    order: Vec<Variable>,
}

#[derive(Clone, Copy)]
enum Reason {
    /// The start needs no rule to be accessible.
    Start,
    Rule(usize),
}

/// A variable that can be marked.
struct Candidate {
    variable: Variable,
    reason: Reason,
}

struct Marking<'a> {
    grammar: &'a Grammar,
    marks: Marks,
    ready: VecDeque<Candidate>,
}

#[derive(Clone, Copy)]
enum Event {
    Marked(Variable),
    Done,
}

/// Finds the variables of a context-free grammar that have a property.
pub fn mark(grammar: &Grammar, property: Property, trace: &mut Trace) -> Result<Marks> {
    let marks = Marks { property, reasons: vec![None; grammar.variables().len()], order: Vec::new() };
    let mut state = Marking { grammar, marks, ready: VecDeque::new() };
    if property == Property::Accessible {
        state.ready.push_back(Candidate { variable: grammar.start, reason: Reason::Start });
    }
    // A rule waits for the variables on its right; for accessibility, for the one on its left.
    let mut waiting_for = vec![Vec::new(); grammar.variables().len()];
    let mut missing = vec![0; grammar.rules.len()];
    for (index, rule) in grammar.rules.iter().enumerate() {
        let needs: Vec<Variable> =
            if property == Property::Accessible { vec![rule.head()] } else { rule.variables().collect() };
        // A terminal never vanishes, so it stays missing.
        missing[index] = if property == Property::Nullable { rule.right.len() } else { needs.len() };
        for variable in needs {
            waiting_for[variable].push(index);
        }
        if missing[index] == 0 {
            state.fire(index);
        }
    }
    while let Some(Candidate { variable, reason }) = state.ready.pop_front() {
        if state.marks.has(variable) {
            continue;
        }
        state.marks.reasons[variable] = Some(reason);
        state.marks.order.push(variable);
        trace.step(Event::Marked(variable), &state)?;
        for &rule in &waiting_for[variable] {
            missing[rule] -= 1;
            if missing[rule] == 0 {
                state.fire(rule);
            }
        }
    }
    trace.conclude(Event::Done, &state)?;
    Ok(state.marks)
}

impl Marking<'_> {
    /// Queues what a rule marks, now that it waits for nothing.
    fn fire(&mut self, index: usize) {
        let rule = &self.grammar.rules[index];
        let candidate = |variable| Candidate { variable, reason: Reason::Rule(index) };
        if self.marks.property == Property::Accessible {
            self.ready.extend(rule.variables().map(candidate));
        } else {
            self.ready.push_back(candidate(rule.head()));
        }
    }
}

impl Marks {
    /// Whether a variable is marked. One that was added to the grammar later is not.
    pub fn has(&self, variable: Variable) -> bool {
        self.reasons.get(variable).is_some_and(Option::is_some)
    }

    /// The rule that marked a variable, if one did.
    pub fn reason(&self, variable: Variable) -> Option<usize> {
        if let Some(Reason::Rule(rule)) = self.reasons[variable] { Some(rule) } else { None }
    }

    /// Whether a symbol is a marked variable.
    pub fn covers(&self, sym: Sym) -> bool {
        sym.variable().is_some_and(|variable| self.has(variable))
    }
}
