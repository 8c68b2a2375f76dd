//! Completion: every tuple that has no rule leads to a sink.

use crate::algorithms::trees::tuples::each_tuple;
use crate::algorithms::trees::wording::tell_size;
use crate::algorithms::trees::{input, outcome};
use crate::engine::{Trace, pseudo_code, say};
use crate::job::{Entry, Job, Outcome};
use crate::loops::{TreeAutomatonPiece, Workbench};
use crate::model::{Result, TreeAutomaton, prose};

pub const COMPLETE: Entry = Entry {
    name: "tree-complete",
    title: "Completion on trees",
    summary: "Add a sink, so that every tree has a run",
    keywords: "compléter puits automate d'arbres",
    serves: &["complete"],
    examples: &["right-combs", "some-a-leaf"],
    run,
    ..super::ON_ONE
};

pseudo_code!(mod line {
    SINK: "add a sink, if a rule is missing",
    FILL: "each tuple with no rule leads to it",
    RETURN: "return the automaton",
});

fn run(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    complete(input(job, 0), trace).map(outcome)
}

fn complete(input: &TreeAutomaton, trace: &mut Trace) -> Result<TreeAutomaton> {
    let mut bench = Workbench(TreeAutomatonPiece::new(input.clone()));
    if is_complete(input) {
        return bench.finish(trace, line::RETURN, &|result| {
            say!("Every label has a rule over every tuple of states: the automaton is complete already.")
                .then(tell_size(result))
        });
    }
    let name = prose::primed("sink").find(|name| !input.names.contains(name));
    let sink = bench.add_state(name.unwrap_or_default(), false);
    bench.step(trace, line::SINK, &|_| {
        say!("Some trees have no run. A new state, which is not final, will take them all.")
    })?;
    for &(label, arity) in &input.ranks {
        let mut added: usize = 0;
        each_tuple(&vec![bench.result.len(); arity], |children| {
            if input.matching((label, arity), children).is_empty() {
                bench.add(label, children, sink, trace)?;
                added += 1;
            }
            Ok(())
        })?;
        if added > 0 {
            bench.step(trace, line::FILL, &|piece| {
                say!(
                    "{label} has no rule for {added} {added:tuple|tuples}, which adds {rules}.",
                    label = input.alphabet.say_letter(label),
                    added,
                    rules = piece.say_new()
                )
            })?;
        }
    }
    bench.finish(trace, line::RETURN, &|result| {
        say!("Every tree now has a run, and the same ones are accepted.").then(tell_size(result))
    })
}

/// By counting, since there may be too many tuples to go through.
fn is_complete(automaton: &TreeAutomaton) -> bool {
    let covered = automaton.rules.chunk_by(|x, y| x.label == y.label && x.children == y.children).count();
    let tuples = automaton
        .ranks
        .iter()
        .try_fold(0usize, |sum, &(_, arity)| sum.checked_add(automaton.len().checked_pow(arity as u32)?));
    tuples == Some(covered)
}
