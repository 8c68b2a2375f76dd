//! Cleaning a context-free grammar (Bégay §5.4.2): ε-rules, then unit rules and their cycles, then the
//! unproductive symbols, and only then the inaccessible ones, since the former may cut some off.

mod epsilon_rules;
mod rewrite;
#[cfg(test)]
mod tests;
mod unit_rules;
mod useless;

pub use self::epsilon_rules::remove_epsilon_rules;
use self::rewrite::Transformation;
pub use self::rewrite::{Rewrite, Stage, in_turn};
pub use self::unit_rules::remove_unit_rules;
use self::useless::{remove_inaccessible, remove_unproductive};
use super::marking::{Property, mark};
use crate::engine::{Trace, say};
use crate::job::{Entry, Job, Outcome};
use crate::model::{Grammar, Object, Result};

pub const EPSILON_RULES: Entry = Entry {
    name: "remove-epsilon-rules",
    title: "Removing ε-rules",
    summary: "Leave only the start with an ε-rule, and keep the language",
    keywords: "élimination des ε-productions epsilon-libre grammaire propre lambda",
    examples: &["vanishing", "brackets"],
    run: |job, trace| run_alone(job, remove_epsilon_rules, trace),
    ..super::ON_A_GRAMMAR
};

pub const UNIT_RULES: Entry = Entry {
    name: "remove-unit-rules",
    title: "Removing unit rules",
    summary: "Replace the rules A → B by the rules that they lead to",
    keywords: "règles unitaires productions simples cycles grammaire propre chain",
    examples: &["arithmetic", "messy"],
    run: |job, trace| run_alone(job, remove_unit_rules, trace),
    ..super::ON_A_GRAMMAR
};

pub const UNPRODUCTIVE: Entry = Entry {
    name: "remove-unproductive",
    title: "Removing unproductive symbols",
    summary: "Remove the variables that derive no word",
    keywords: "symboles inutiles sans production improductifs réduction useless",
    examples: &["useless-symbols", "messy"],
    run: |job, trace| run_alone(job, remove_unproductive, trace),
    ..super::ON_A_GRAMMAR
};

pub const INACCESSIBLE: Entry = Entry {
    name: "remove-inaccessible",
    title: "Removing inaccessible symbols",
    summary: "Remove the variables that the start never leads to",
    keywords: "symboles inutiles inaccessibles réduction useless unreachable",
    examples: &["useless-symbols", "messy"],
    run: |job, trace| run_alone(job, remove_inaccessible, trace),
    ..super::ON_A_GRAMMAR
};

pub const CLEAN: Entry = Entry {
    name: "clean",
    title: "Cleaning",
    summary: "Remove ε-rules, unit rules and useless symbols, in that order",
    keywords: "nettoyage grammaire propre réduite simplification proper",
    examples: &["messy", "vanishing", "useless-symbols"],
    least_exercise_steps: 1,
    run: |job, trace| apply(job, clean, trace),
    ..super::ON_A_GRAMMAR
};

/// The stages that clean a grammar.
pub const CLEANING: [Stage; 4] = [
    Stage { title: "ε-rules", transform: remove_epsilon_rules },
    Stage { title: "unit rules", transform: remove_unit_rules },
    Stage { title: "unproductive", transform: remove_unproductive },
    Stage { title: "inaccessible", transform: remove_inaccessible },
];

/// Runs a construction on the job's grammar.
pub fn apply(
    job: &Job,
    construct: impl FnOnce(&Grammar, &mut Trace) -> Result<Grammar>,
    trace: &mut Trace,
) -> Result<Outcome> {
    let grammar = job.context_free(trace)?;
    Ok(Outcome::of(Object::Grammar(construct(&grammar, trace)?)))
}

fn run_alone(job: &Job, transform: Transformation, trace: &mut Trace) -> Result<Outcome> {
    apply(job, |grammar, trace| transform(Rewrite::new(grammar, None), trace), trace)
}

/// With no ε-rule but the start's, no unit rule and no useless variable.
pub fn clean(grammar: &Grammar, trace: &mut Trace) -> Result<Grammar> {
    in_turn(grammar, &CLEANING, |size| say!("The grammar is now clean, with {size}.", size), trace)
}

/// Without the variables that no derivation of a word uses. It has no steps.
pub fn without_useless(mut grammar: Grammar, trace: &mut Trace) -> Result<Grammar> {
    trace.quietly(|trace| {
        for property in [Property::Productive, Property::Accessible] {
            let marks = mark(&grammar, property, trace)?;
            grammar
                .rules
                .retain(|rule| marks.has(rule.head()) && rule.variables().all(|used| marks.has(used)));
        }
        Ok(grammar.tidied())
    })
}
