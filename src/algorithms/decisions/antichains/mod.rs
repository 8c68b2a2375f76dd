//! Inclusion, universality and equivalence by antichains (De Wulf, Doyen, Henzinger and Raskin).
//!
//! A pair (p,S) follows one run of A and all the runs of B. If T ⊆ S, a word that A accepts from p and B
//! rejects from S is rejected from T too: (p,T) *subsumes* (p,S), which need not be followed. The pairs that
//! nothing subsumes are an *antichain*. There can still be exponentially many, but there seldom are.
//!
//! `search` is the loop, and `turns` runs it forwards and backwards. It decides first, taking the smallest
//! sets first; `witness` then seeks the first counterexample, if there is one.

mod inclusion;
mod minimal;
mod moves;
mod questions;
mod search;
mod sentences;
mod sets;
#[cfg(test)]
mod tests;
mod turns;
mod view;
mod witness;

use serde::Serialize;

use self::inclusion::Inclusion;
use self::search::{Event, Order};
use self::turns::Turns;
use self::witness::first_counterexample;
use super::relation::Relation;
use crate::algorithms::automata::prepare;
use crate::engine::{Scene, Sentence, Show, Trace, say};
use crate::job::{Chapter, Entry, Job, Opt, Outcome, RandomInput};
use crate::model::{Automaton, Result};

const BOTH_WAYS: Opt<bool> = Opt::flag("both-ways", "Decide equivalence: A in B, and B in A");
const BACKWARD: Opt<bool> = Opt::flag("backward", "Start with the reversed automata");

const PRUNED: &str = "pruned";

pub const ENTRY: Entry = Entry {
    name: "antichains",
    title: "Antichains",
    chapter: Chapter::Decisions,
    summary: "Is every word of A in B? Follow only the smallest sets",
    keywords: "antichaînes inclusion équivalence subsumption subsomption élagage pruning De Wulf",
    options: &[BOTH_WAYS.spec, BACKWARD.spec],
    examples: &["a-gap-b", "contains-aba"],
    random_input: RandomInput::Nfa,
    least_exercise_steps: 8,
    run,
    ..Entry::ON_TWO_LANGUAGES
};

pub const UNIVERSAL: Entry = Entry {
    name: "antichains-universal",
    title: "Antichains, universality",
    chapter: Chapter::Decisions,
    summary: "Is every word accepted? Follow only the smallest sets",
    keywords: "antichaînes universalité subsumption subsomption élagage pruning De Wulf",
    options: &[BACKWARD.spec],
    examples: &["spare-runs", "almost-all"],
    random_input: RandomInput::Nfa,
    least_exercise_steps: 6,
    run: run_universal,
    ..Entry::ON_A_LANGUAGE
};

fn run(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    let [a, b] = prepare::epsilon_free_operands(job, trace)?;
    let relation = if job.get(BOTH_WAYS) { Relation::Equivalent } else { Relation::Included };
    run_on(job, relation, [&a, &b], trace)
}

fn run_universal(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    let input = prepare::epsilon_free(job.nfa(trace)?, trace)?;
    run_on(job, Relation::Universal, [&input, &input], trace)
}

fn run_on(job: &Job, relation: Relation, [a, b]: [&Automaton; 2], trace: &mut Trace) -> Result<Outcome> {
    let mut inclusions = Inclusion::all_of(relation, a, b);
    if job.get(BACKWARD) {
        inclusions.sort_by_key(|inclusion| !inclusion.is_backward);
    }
    let (outcome, counts) = settle(relation, &inclusions, Sentence::default(), trace)?;
    Ok(outcome.and(counts))
}

/// For a command that has found its inputs too large for its own search, as `why` says. They share one
/// alphabet, and have no ε-transition.
pub fn decide(
    relation: Relation,
    [a, b]: [&Automaton; 2],
    why: Sentence,
    trace: &mut Trace,
) -> Result<Outcome> {
    let (outcome, _) = settle(relation, &Inclusion::all_of(relation, a, b), why, trace)?;
    Ok(outcome)
}

/// The pairs of the searches that decided.
#[derive(Clone, Copy, Default, Serialize)]
struct Counts {
    kept: usize,
    pruned: usize,
}

fn settle(
    relation: Relation,
    inclusions: &[Inclusion],
    opening: Sentence,
    trace: &mut Trace,
) -> Result<(Outcome, Counts)> {
    let mut turns = Turns::new(inclusions, Order::SmallestSet, opening);
    let mut counts = Counts::default();
    let search = loop {
        let search = turns.settle_next(trace)?;
        counts.kept += search.kept;
        counts.pruned += search.pruned;
        trace.round();
        if search.refutation().is_some() || turns.are_all_settled() {
            break search;
        }
        trace.step(Event::Over, &search)?;
    };
    drop(turns);
    let mut witness = None;
    if let Some(refutation) = search.refutation() {
        let length = search.nodes[refutation.node].length;
        let why =
            say!("There is a counterexample, so the search runs again for the first, shortest words first.");
        let seek = |trace: &mut Trace| first_counterexample(inclusions, length, trace);
        witness = Some(trace.phase("first counterexample", why, seek)?);
    }
    let alphabet = &search.inclusion.a.alphabet;
    let holds = witness.is_none();
    let verdict = sentences::tell_verdict(relation, alphabet, witness.as_ref(), counts);
    let draw = |scene: &mut Scene| {
        search.draw(Event::Over, scene);
        questions::ask_verdict(scene, relation, holds);
        scene.verdict(holds);
    };
    trace.tell_last(sentences::line_of(&search, Event::Over), &|| verdict.clone(), &draw)?;
    let outcome = Outcome::decision(holds, witness.map(|witness| alphabet.spell(&witness.word)), verdict);
    Ok((outcome.size("kept", counts.kept).size(PRUNED, counts.pruned), counts))
}

/// Whether antichains gave the result of `included`, `equivalent` or `universal`.
pub fn is_by_antichains(outcome: &Outcome) -> bool {
    outcome.sizes.iter().any(|size| size.name == PRUNED)
}
