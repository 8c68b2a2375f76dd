//! Tree decompositions, treewidth, and colouring by dynamic programming (Amarilli §9).

pub mod check;
pub mod color;
pub mod elimination;
pub mod exact;
mod lower_bound;
pub mod normalize;
mod rooted;
pub mod view;

use crate::legacy::old_prelude::*;
use crate::model::graph::{Decomposition, Graph};

const ON_A_GRAPH: Entry =
    Entry { chapter: Chapter::Treewidth, inputs: &[Kind::Graph], ..Entry::ON_A_LANGUAGE };

fn graph(job: &Job) -> &Graph {
    let Object::Graph(graph) = job.object() else { unreachable!("the catalogue admits only graphs") };
    graph
}

fn decomposition(job: &Job, index: usize) -> &Decomposition {
    let Object::Decomposition(own) = &job.inputs[index].object else {
        unreachable!("the catalogue admits only decompositions")
    };
    own
}
