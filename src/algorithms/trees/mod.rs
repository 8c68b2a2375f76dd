//! Tree automata (Amarilli §8), and embeddings of trees (Carton §1.4.3).

pub mod boolean;
pub mod comb;
pub mod decide;
pub mod embed;
pub mod finite;
pub mod finite_set;
mod growth;
pub mod minimize;
mod probes;
pub mod pump;
pub mod run;
mod samples;
pub mod siblings;
pub mod tidy;
pub mod top_down;
mod tuples;
mod wording;
pub mod words;

use crate::engine::Heading;
use crate::job::{Chapter, Entry, Job, Opt, Outcome};
use crate::model::{Kind, Object, Result, Term, TreeAutomaton};

const ON_ONE: Entry = Entry { chapter: Chapter::Trees, inputs: &[Kind::Trees], ..Entry::ON_A_LANGUAGE };
const ON_TWO: Entry = Entry { inputs: &[Kind::Trees, Kind::Trees], ..ON_ONE };

// The panes that several of its algorithms have.
const TREE: Heading = Heading::new("tree", "Tree");
const RULES: Heading = Heading::new("rules", "Rules");
const RULE: Heading = Heading::new("rule", "Rule");
const INPUT: Heading = Heading::new("input", "Input");
const A: Heading = Heading::new("a", "A");
const B: Heading = Heading::new("b", "B");

/// So many rules or nodes looked at cost about as much as a step.
const LOOKS_PER_STEP: usize = 4;

fn input(job: &Job, index: usize) -> &TreeAutomaton {
    let Object::Trees(automaton) = &job.inputs[index].object else {
        unreachable!("the catalogue admits only tree automata")
    };
    automaton
}

/// Both inputs, over the ranks of both.
fn operands(job: &Job) -> [TreeAutomaton; 2] {
    over_both(input(job, 0), input(job, 1))
}

fn over_both(a: &TreeAutomaton, b: &TreeAutomaton) -> [TreeAutomaton; 2] {
    [a.extended(b.named_ranks()), b.extended(a.named_ranks())]
}

/// The tree that an option holds.
fn term(job: &Job, option: Opt<String>) -> Result<Term> {
    let name = option.spec.name;
    Term::parse(job.get(option)).map_err(|error| error.within(&format!("--{name}")))
}

fn outcome(automaton: TreeAutomaton) -> Outcome {
    Outcome::of(Object::Trees(automaton))
}
