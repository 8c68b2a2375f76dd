//! The complement: once each tree has exactly one run, swap the final states with the others.

use super::{Table, tabulated};
use crate::algorithms::trees::wording::{say_set, tell_size};
use crate::algorithms::trees::{input, outcome};
use crate::engine::{Sentence, Trace, pseudo_code, say};
use crate::job::{Entry, Job, Outcome};
use crate::loops::{TreeAutomatonPiece, Workbench};
use crate::model::{Result, TreeAutomaton};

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

pseudo_code!(mod line {
    SWAP: "swap the final states with the others",
    RETURN: "return the automaton",
});

fn run(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    complement(input(job, 0), trace).map(outcome)
}

/// An automaton for the trees over the same ranks that this one rejects.
pub fn complement(automaton: &TreeAutomaton, trace: &mut Trace) -> Result<TreeAutomaton> {
    let dfa = tabulated(automaton, Table::Full, say!("Each tree must have exactly one run."), trace)?;
    let mut bench = Workbench(TreeAutomatonPiece::new(dfa));
    bench.result.finals.toggle_range(..);
    bench.lit = bench.result.finals.ones().collect();
    bench.step(trace, line::SWAP, &|piece| tell_swap(&piece.result))?;
    bench.finish(trace, line::RETURN, &|result| {
        say!("The automaton accepts just the trees that were rejected.").then(tell_size(result))
    })
}

fn tell_swap(swapped: &TreeAutomaton) -> Sentence {
    let old = say_set(swapped, swapped.finals.zeroes());
    let new = say_set(swapped, swapped.finals.ones());
    say!("A tree's one run accepted if it ended in {old}. Now it must end in {new}.", old, new)
}
