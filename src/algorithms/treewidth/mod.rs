//! Tree decompositions, treewidth, and colouring by dynamic programming (Amarilli §9).

mod adjacency;
pub mod blocks;
mod bounds;
pub mod check;
pub mod color;
pub mod elimination;
pub mod exact;
mod glue;
mod lower_bound;
pub mod merge;
#[cfg(test)]
mod naive;
pub mod normalize;
mod piece;
pub mod pieces;
mod rooted;
pub mod sigma_tree;
pub mod view;

use self::rooted::Rooted;
use crate::job::{Chapter, Entry, Job};
use crate::model::graph::{Decomposition, Graph};
use crate::model::{Error, Kind, Object, Result};

const ON_A_GRAPH: Entry =
    Entry { chapter: Chapter::Treewidth, inputs: &[Kind::Graph], ..Entry::ON_A_LANGUAGE };

/// The first input.
fn graph(job: &Job) -> &Graph {
    let Object::Graph(graph) = job.object() else { unreachable!("the catalogue admits only graphs") };
    graph
}

/// The last input.
fn decomposition(job: &Job) -> &Decomposition {
    let Some(Object::Decomposition(decomposition)) = job.inputs.last().map(|input| &input.object) else {
        unreachable!("the catalogue admits only decompositions")
    };
    decomposition
}

/// Rooted at its first bag.
fn as_tree(decomposition: &Decomposition) -> Result<Rooted> {
    let rooted = Rooted::of(decomposition);
    if rooted.cycle.is_some() || rooted.roots().nth(1).is_some() {
        return Err(Error::bad("the bags do not form a tree").cure("`check-decomposition` names the fault"));
    }
    Ok(rooted)
}

/// The decomposition that a command gives.
#[cfg(test)]
fn decomposition_from(name: &str, input: Object, options: &[(&str, &str)]) -> Decomposition {
    match crate::testing::outcome_of(name, vec![input], options).object() {
        Some(Object::Decomposition(decomposition)) => decomposition,
        _ => panic!("{name} gives no decomposition"),
    }
}
