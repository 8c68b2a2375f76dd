//! The complement: once each tree has exactly one run, swap the final states with the others.

use super::{Table, tabulated};
use crate::algorithms::trees::samples::{Sample, samples};
use crate::algorithms::trees::wording::{say_set, say_tinted, tell_size};
use crate::algorithms::trees::{input, outcome};
use crate::engine::{Heading, Role, Scene, Sentence, Trace, Value, cell, pseudo_code, say};
use crate::job::{Entry, Job, Outcome};
use crate::loops::{TreeAutomatonPiece, Workbench};
use crate::model::{Result, TreeAutomaton};
use crate::views::tree::NODES;
use crate::views::{self, Forest};

pub const COMPLEMENT: Entry = Entry {
    name: "tree-complement",
    title: "Complement on trees",
    summary: "Accept the trees, over the same labels and arities, that were rejected",
    keywords: "complémentaire automate d'arbres",
    serves: &["complement"],
    examples: &["some-a-leaf", "right-combs"],
    run,
    ..super::ON_ONE
};

const EXAMPLES: Heading = Heading::new("examples", "For example");

pseudo_code!(mod line {
    RUN: "each tree has one run",
    SWAP: "swap the final states with the others",
    RETURN: "return the automaton",
});

fn run(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    complement(input(job, 0), trace).map(outcome)
}

/// An automaton for the trees over the same ranks that this one rejects.
pub fn complement(automaton: &TreeAutomaton, trace: &mut Trace) -> Result<TreeAutomaton> {
    let dfa = tabulated(automaton, Table::Full, say!("Each tree must have exactly one run."), trace)?;
    let mut bench = Workbench(TreeAutomatonPiece::new(dfa.clone()));
    bench.step_beside(trace, line::RUN, &|scene| draw_examples(scene, &dfa, false), &|_| tell_start(&dfa))?;
    bench.result.finals.toggle_range(..);
    bench.lit = bench.result.finals.ones().collect();
    let swapped = |scene: &mut Scene| draw_examples(scene, &dfa, true);
    let asking = |scene: &mut Scene| {
        swapped(scene);
        ask_finals(scene, &dfa);
    };
    bench.step_beside(trace, line::SWAP, &asking, &|piece| tell_swap(&piece.result))?;
    bench.finish_beside(trace, line::RETURN, &swapped, &|result| {
        say!("The complement accepts just the trees that were rejected.").then(tell_size(result))
    })
}

/// A tree that `dfa` accepts and one that it rejects, under their verdicts.
fn draw_examples(scene: &mut Scene, dfa: &TreeAutomaton, is_swapped: bool) {
    let samples = samples(dfa);
    let mut forest = Forest::default();
    for was_accepted in [true, false] {
        let is_apt = |sample: &&Sample| dfa.finals[sample.state()] == was_accepted;
        let Some(sample) = samples.iter().find(is_apt) else { continue };
        let is_accepted = was_accepted != is_swapped;
        let caption = cell(if is_accepted { "✓ accepted" } else { "✗ rejected" });
        sample.plant(&mut forest, caption.role(Role::verdict(is_accepted)), |q| views::tree::state(dfa, q));
    }
    forest.draw(scene, EXAMPLES).lead().note(NODES);
}

/// None if it has none.
fn say_finals(dfa: &TreeAutomaton) -> Option<Value> {
    (!dfa.finals.is_clear()).then(|| Value::list(dfa.finals.ones().map(|q| say_tinted(dfa, q))))
}

fn tell_start(dfa: &TreeAutomaton) -> Sentence {
    match say_finals(dfa) {
        Some(finals) => {
            say!(
                "A tree's one run decides its fate. So far, the final {finals:state is|states are} {finals}.",
                finals
            )
        }
        None => say!("So far, no state is final, and every tree is rejected."),
    }
}

fn tell_swap(swapped: &TreeAutomaton) -> Sentence {
    match say_finals(swapped) {
        Some(finals) => say!(
            "Now the final {finals:state is|states are} {finals}. Each tree keeps its run, so its verdict \
             flips.",
            finals
        ),
        None if swapped.names.is_empty() => say!("There is no state, so there is nothing to swap."),
        None => say!("Every state was final, so now none is."),
    }
}

fn ask_finals(scene: &mut Scene, dfa: &TreeAutomaton) {
    scene
        .ask(say!("Which set of states is final in the complement?"), say_set(dfa, dfa.finals.zeroes()))
        .hint(say!("Each tree has just one run, and must now get the other verdict."));
}
