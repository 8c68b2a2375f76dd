//! Tree automata (Amarilli §8), and embeddings of trees (Carton §1.4.3).

mod bench;
pub mod boolean;
pub mod comb;
pub mod decide;
pub mod embed;
pub mod finite_set;
mod growth;
pub mod minimize;
pub mod pump;
pub mod run;
pub mod tidy;
pub mod top_down;
use crate::legacy::old_prelude::*;
use crate::model::{Term, TreeAutomaton};
pub use crate::views::tree as view;

const ON_ONE: Entry = Entry { chapter: Chapter::Trees, inputs: &[Kind::Trees], ..Entry::ON_A_LANGUAGE };
const ON_TWO: Entry = Entry { inputs: &[Kind::Trees, Kind::Trees], ..ON_ONE };
const TREE: Opt = Opt::TREE;

fn input(job: &Job, index: usize) -> &TreeAutomaton {
    let Object::Trees(automaton) = &job.inputs[index].object else {
        unreachable!("the catalogue admits only tree automata")
    };
    automaton
}

/// Both inputs, over the ranks of both.
fn operands(job: &Job) -> [TreeAutomaton; 2] {
    [0, 1].map(|side| input(job, side).extended(input(job, 1 - side).named_ranks()))
}

fn term(job: &Job, option: &str) -> Result<Term> {
    Term::parse(job.old_text(option)?).map_err(|error| error.within(&format!("--{option}")))
}

fn outcome(automaton: TreeAutomaton) -> Result<Outcome> {
    Ok(Outcome::of(Object::Trees(automaton)))
}

/// Calls `visit` with each way to pick, for each place, a number below its count.
fn each_tuple(counts: &[usize], mut visit: impl FnMut(&[usize]) -> Result<()>) -> Result<()> {
    each_prefix(
        counts,
        |prefix| if prefix.len() < counts.len() { Ok(true) } else { visit(prefix).map(|()| false) },
    )
}

/// The same, with the beginnings of each way first. `visit` says whether one is worth going on with.
fn each_prefix(counts: &[usize], mut visit: impl FnMut(&[usize]) -> Result<bool>) -> Result<()> {
    let mut prefix = Vec::new();
    while !counts.contains(&0) {
        if visit(&prefix)? && prefix.len() < counts.len() {
            prefix.push(0);
            continue;
        }
        let Some(place) = (0..prefix.len()).rfind(|&place| prefix[place] + 1 < counts[place]) else { break };
        prefix.truncate(place + 1);
        prefix[place] += 1;
    }
    Ok(())
}
