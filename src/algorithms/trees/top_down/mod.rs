//! Top-down determinism (Amarilli, end of §8.2). Read from above, an automaton is deterministic if it has one
//! start, and one rule for each state and label. Any such automaton for the language accepts all that the
//! top-down subset construction does, so the language has one just if that construction adds no tree.

mod subsets;
#[cfg(test)]
mod tests;
mod view;

use rustc_hash::FxHashMap;
use serde::Serialize;

use self::subsets::subsets;
use super::decide::{LARGEST_READ, Side, inclusion};
use super::input;
use super::run::accepting_run_from_above;
use super::tidy::trim;
use crate::engine::{Heading, Trace, say};
use crate::job::{Entry, Job, Outcome};
use crate::model::{Result, State, Term, TreeAutomaton};

pub const ENTRY: Entry = Entry {
    name: "top-down",
    title: "Top-down deterministic?",
    summary: "Is a tree automaton deterministic from above, and could any be for its language?",
    keywords: "déterministe de haut en bas descendant automate d'arbres path-closed",
    examples: &["two-trees", "right-combs", "some-a-leaf"],
    run,
    ..super::ON_ONE
};

#[derive(Serialize)]
struct Fields {
    /// Two that clash.
    rules: Option<[String; 2]>,
    /// Whether some automaton for the language is deterministic from above.
    language: bool,
    witness: Option<String>,
}

fn run(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    let automaton = input(job, 0);
    let check = check(automaton, trace)?;
    let fields = Fields {
        rules: check.clash.map(|pair| pair.map(|rule| automaton.show_as_written(rule))),
        language: check.witness().is_none(),
        witness: check.witness().map(Term::text),
    };
    Ok(Outcome::stating(check.tell_verdict(), fields).holds(check.holds()))
}

struct Check<'a> {
    automaton: &'a TreeAutomaton,
    clash: Option<[usize; 2]>,
    merging: Option<Merging>,
}

/// What comes of merging an automaton's choices.
struct Merging {
    merged: TreeAutomaton,
    /// A smallest tree outside the language that any deterministic automaton for it would accept.
    witness: Option<Term>,
    /// The merged automaton's run on it, if it is small.
    run: Option<Vec<State>>,
}

#[derive(Clone, Copy)]
enum Event {
    /// The automaton has to guess.
    Guess,
    Done,
}

impl Check<'_> {
    fn witness(&self) -> Option<&Term> {
        self.merging.as_ref()?.witness.as_ref()
    }

    fn holds(&self) -> bool {
        self.clash.is_none() && self.automaton.finals.count_ones(..) <= 1
    }
}

fn check<'a>(automaton: &'a TreeAutomaton, trace: &mut Trace) -> Result<Check<'a>> {
    let mut check = Check { automaton, clash: clash(automaton), merging: None };
    if !check.holds() {
        trace.step(Event::Guess, &check)?;
        check.merging = Some(merge(automaton, trace)?);
    }
    trace.conclude(Event::Done, &check)?;
    Ok(check)
}

/// Two rules for one state and one label.
fn clash(automaton: &TreeAutomaton) -> Option<[usize; 2]> {
    let mut seen = FxHashMap::default();
    for (index, rule) in automaton.rules.iter().enumerate() {
        if let Some(earlier) = seen.insert((rule.rank(), rule.to), index) {
            return Some([earlier, index]);
        }
    }
    None
}

fn merge(automaton: &TreeAutomaton, trace: &mut Trace) -> Result<Merging> {
    let why = say!("Would another automaton do? First, only useful states are kept.");
    let trimmed = trace.phase("trimming", why, |trace| trim(automaton, trace))?;
    let merged = trace.part("subsets", |trace| subsets(&trimmed, trace))?;
    let new = Side { automaton: &merged, heading: Heading::new("merged", "the new one") };
    let old = Side { automaton, heading: Heading::new("input", "the input") };
    let why = say!("Has that changed the language?");
    let witness = trace.phase("inclusion", why, |trace| inclusion(&new, &old, trace))?.witness;
    let run = match witness.as_ref().filter(|tree| tree.len() <= LARGEST_READ) {
        Some(tree) => trace.part("sets flow down", |trace| accepting_run_from_above(&merged, tree, trace))?,
        None => None,
    };
    Ok(Merging { merged, witness, run })
}
