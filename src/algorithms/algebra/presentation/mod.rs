//! A monoid from its generators and relations (Carton 1.139). Knuth and Bendix's completion turns the
//! relations into rules under which each element has one word that no rule rewrites, and those words are
//! then listed. This ends for every finite monoid. Finiteness is undecidable, so no bound on the time exists.
//!
//! Todd and Coxeter's enumeration would serve too, but could never show that a monoid is infinite.

mod completion;
mod completion_view;
mod listing;
mod listing_view;
mod rules;
#[cfg(test)]
mod tests;

use crate::engine::{Cells, Heading, PaneBuilder, Role, Scene, Trace, cell, pseudo_code};
use crate::job::{Chapter, Entry, Job, Outcome};
use crate::model::presentation::Presentation;
use crate::model::{ErrorKind, Kind, MonoidTable, Object, Result};

pub const ENTRY: Entry = Entry {
    name: "presented-monoid",
    aliases: &["knuth-bendix"],
    title: "Monoid from relations",
    chapter: Chapter::Algebra,
    summary: "Find the monoid that some generators and relations define",
    keywords: "présentation par générateurs et relations presentation Knuth Bendix complétion réécriture \
               rewriting paires critiques",
    inputs: &[Kind::Presentation],
    examples: &["ab-star-relations", "triangle-symmetries"],
    run,
    ..Entry::ON_A_LANGUAGE
};

const RELATIONS: Heading = Heading::new("relations", "Relations");
const RULES: Heading = Heading::new("rules", "Rules");

pseudo_code!(mod line {
    EACH: "for each relation, and each overlap of rules:",
    COMPARE: "    rewrite both sides as far as they go",
    RULE: "    if they differ, add greater → smaller",
    WITHDRAW: "    redo the rules that this one rewrites",
    LIST: "from ε, multiply by each letter and rewrite",
    DONE: "the words found are the elements",
});

fn run(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    let Object::Presentation(presentation) = job.object() else {
        unreachable!("the catalogue admits only presentations")
    };
    Ok(Outcome::of(Object::Monoid(monoid(presentation, trace)?)))
}

/// Each element is named by its first word. An infinite monoid meets a limit.
pub fn monoid(presentation: &Presentation, trace: &mut Trace) -> Result<MonoidTable> {
    let completed = trace.part("completion", |trace| completion::complete(presentation, trace));
    let rules = completed.map_err(|error| match error.kind {
        ErrorKind::Limit => error.limit_cure("the monoid may be infinite: add a relation, or raise --limit"),
        _ => error,
    })?;
    listing::list(presentation, &rules, trace)
}

/// The relations as they were given.
pub fn draw_relations<'s>(
    scene: &'s mut Scene,
    presentation: &Presentation,
    current: Option<usize>,
) -> PaneBuilder<'s> {
    let relation = |index: usize| -> Cells {
        let [left, right] = presentation.relations[index].each_ref().map(|side| presentation.show(side));
        vec![cell(right).right_of(left, " = ").role(Role::Used.when(current == Some(index)))]
    };
    scene.list(RELATIONS, presentation.relations.len(), current.unwrap_or(0), relation)
}
