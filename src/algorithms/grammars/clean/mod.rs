//! Cleaning a context-free grammar (Bégay §5.4.2): ε-rules, then unit rules and their cycles, then the
//! unproductive symbols, and only then the inaccessible ones, since the former may cut some off.

mod epsilon_rules;
#[cfg(test)]
mod tests;
mod unit_rules;
mod useless;

use self::epsilon_rules::remove_epsilon_rules;
use self::unit_rules::remove_unit_rules;
use self::useless::{remove_inaccessible, remove_unproductive};
use super::marking::{Property, mark};
use crate::engine::{Checklist, Heading, Role, Scene, Sentence, Trace, pseudo_code, say};
use crate::job::{Entry, Job, Outcome};
use crate::loops::{GrammarPiece, Workbench};
use crate::model::{Grammar, Object, Result};
use crate::views;

pub const EPSILON_RULES: Entry = Entry {
    name: "remove-epsilon-rules",
    title: "Removing ε-rules",
    summary: "Leave only the start with an ε-rule, and keep the language",
    keywords: "élimination des ε-productions epsilon-libre grammaire propre lambda",
    examples: &["vanishing", "brackets"],
    run: |job, trace| apply(job, remove_epsilon_rules, trace),
    ..super::ON_A_GRAMMAR
};

pub const UNIT_RULES: Entry = Entry {
    name: "remove-unit-rules",
    title: "Removing unit rules",
    summary: "Remove the rules A → B, and with them every cycle",
    keywords: "règles unitaires productions simples cycles grammaire propre chain",
    examples: &["arithmetic", "messy"],
    run: |job, trace| apply(job, remove_unit_rules, trace),
    ..super::ON_A_GRAMMAR
};

pub const UNPRODUCTIVE: Entry = Entry {
    name: "remove-unproductive",
    title: "Removing unproductive symbols",
    summary: "Remove the variables that derive no word",
    keywords: "symboles inutiles sans production improductifs réduction useless",
    examples: &["useless-symbols", "messy"],
    run: |job, trace| apply(job, remove_unproductive, trace),
    ..super::ON_A_GRAMMAR
};

pub const INACCESSIBLE: Entry = Entry {
    name: "remove-inaccessible",
    title: "Removing inaccessible symbols",
    summary: "Remove the variables that the start never leads to",
    keywords: "symboles inutiles inaccessibles réduction useless unreachable",
    examples: &["useless-symbols", "messy"],
    run: |job, trace| apply(job, remove_inaccessible, trace),
    ..super::ON_A_GRAMMAR
};

pub const CLEAN: Entry = Entry {
    name: "clean",
    title: "Cleaning",
    summary: "Remove ε-rules, unit rules and useless symbols, in that order",
    keywords: "nettoyage grammaire propre réduite simplification proper",
    examples: &["messy", "vanishing", "useless-symbols"],
    run: |job, trace| apply(job, clean, trace),
    ..super::ON_A_GRAMMAR
};

const BEFORE: Heading = Heading::new("before", "Before");

pseudo_code!(mod line {
    RETURN: "return the grammar",
});

/// Gives a grammar for the same language.
pub type Transformation = fn(&Grammar, &mut Trace) -> Result<Grammar>;

/// One of several transformations that are made in turn.
#[derive(Clone, Copy)]
pub struct Stage {
    pub title: &'static str,
    pub transform: Transformation,
}

/// The stages that clean a grammar.
pub const CLEANING: [Stage; 4] = [
    Stage { title: "ε-rules", transform: remove_epsilon_rules },
    Stage { title: "unit rules", transform: remove_unit_rules },
    REDUCING[0],
    REDUCING[1],
];

const REDUCING: [Stage; 2] = [
    Stage { title: "unproductive", transform: remove_unproductive },
    Stage { title: "inaccessible", transform: remove_inaccessible },
];

/// Runs a transformation on the job's grammar.
pub fn apply(job: &Job, transform: Transformation, trace: &mut Trace) -> Result<Outcome> {
    let grammar = job.context_free(trace)?;
    Ok(Outcome::of(Object::Grammar(transform(&grammar, trace)?)))
}

/// With no ε-rule but the start's, no unit rule and no useless variable.
pub fn clean(grammar: &Grammar, trace: &mut Trace) -> Result<Grammar> {
    in_turn(grammar, &CLEANING, |size| say!("The grammar is now clean, with {size}.", size), trace)
}

/// Without the variables that no derivation of a word uses. `why` says what they would spoil.
pub fn without_useless(grammar: Grammar, why: Sentence, trace: &mut Trace) -> Result<Grammar> {
    for property in [Property::Productive, Property::Accessible] {
        let marks = trace.quietly(|trace| mark(&grammar, property, trace))?;
        if !grammar.variables().all(|variable| marks.has(variable)) {
            let tell_end = |size: Sentence| say!("The grammar is now reduced, with {size}.", size);
            return trace
                .phase("useless symbols", why, |trace| in_turn(&grammar, &REDUCING, tell_end, trace));
        }
    }
    Ok(grammar)
}

/// Runs the stages one after another. `tell_end` is given the result's size, and says what has been achieved.
pub fn in_turn(
    grammar: &Grammar,
    stages: &[Stage],
    tell_end: fn(Sentence) -> Sentence,
    trace: &mut Trace,
) -> Result<Grammar> {
    let mut result = grammar.clone();
    let mut checklist = Checklist::new(stages.iter().map(|stage| stage.title));
    for stage in stages {
        result = trace.stage(&mut checklist, |trace| (stage.transform)(&result, trace))?;
    }
    let before = |scene: &mut Scene| {
        views::rules(scene, BEFORE, grammar, |_| Role::Plain);
        checklist.draw(scene);
    };
    Workbench(GrammarPiece::new(result)).finish_beside(trace, line::RETURN, &before, &|result| {
        tell_end(views::say_grammar_size(result)).then(say!("It generates the same words as before."))
    })
}
