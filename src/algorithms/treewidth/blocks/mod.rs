//! Tamaki's positive-instance-driven search (2017): Bouchitté and Todinca's dynamic programming, which builds
//! only what can be part of a decomposition of width k. It is exponential in k, and takes at worst the number
//! of feasible blocks times that of outer ones.
//!
//! - A **block** is a connected set of vertices, and its **border** is their neighbours outside it.
//! - A block is **feasible** (an I-block) if it has, with its border, a decomposition of width k whose top
//!   bag holds the border. Only blocks that face away from the first vertices are built.
//! - An **outer** block (an O-block) is what is left to do beyond some feasible blocks: its border is the
//!   union of theirs.
//! - The only bags worth trying are **potential maximal cliques**: any two of their vertices are joined or
//!   share the border of a block that the bag leaves, and no such block is **full**, with the whole bag as
//!   its border.

mod matrix;
mod search;
mod set;
mod sieve;
#[cfg(test)]
mod tests;
mod view;

use self::search::bags_of_width;
use self::set::WORD_BITS;
use super::bounds::Bounds;
use super::glue::glue;
use super::piece::Piece;
use crate::engine::Trace;
use crate::job::{Entry, Job, Outcome};
use crate::model::Result;
use crate::model::graph::{Decomposition, Graph};

pub const ENTRY: Entry = Entry {
    name: "tamaki",
    title: "Feasible blocks",
    summary: "Find the treewidth by building only the blocks that fit a width",
    keywords: "largeur arborescente exacte blocs cliques maximales potentielles Bouchitté Todinca \
               positive-instance driven potential maximal cliques PID PACE",
    examples: &["grid-3", "petersen", "house", "hexagon"],
    run,
    ..super::ON_A_GRAPH
};

/// Each component is tried with greater and greater widths, from its least degree.
fn run(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    let graph = super::graph(job);
    let mut k = 0;
    let mut bags = Vec::new();
    for (index, component) in Piece::whole(graph).components().iter().enumerate() {
        let degrees = (0..component.len()).map(|v| component.graph.neighbours(v).len());
        k = k.max(degrees.min().unwrap_or(0));
        let decomposition = loop {
            let title = match index {
                0 => format!("width {k}?"),
                _ => format!("component {}: width {k}?", index + 1),
            };
            match trace.part(&title, |trace| decomposition_of_width(&component.graph, k, trace))? {
                Some(decomposition) => break decomposition,
                None => k += 1,
            }
        };
        bags.extend(component.bags_in_input(&decomposition));
    }
    let best = glue(&graph.names, bags);
    trace.conclude((), &view::Answer { graph, decomposition: &best })?;
    Ok(Bounds { lower: best.width(), best }.into_outcome())
}

/// One of width at most `k`, if there is any. The graph is connected, and has a vertex.
pub fn decomposition_of_width(graph: &Graph, k: usize, trace: &mut Trace) -> Result<Option<Decomposition>> {
    let words = graph.len().div_ceil(WORD_BITS);
    trace.limits().check_bytes(graph.len() * words * size_of::<u64>(), "the graph's matrix")?;
    let search = match words {
        ..=2 => bags_of_width::<[u64; 2]>,
        3..=4 => bags_of_width::<[u64; 4]>,
        5..=8 => bags_of_width::<[u64; 8]>,
        _ => bags_of_width::<Box<[u64]>>,
    };
    Ok(search(graph, k, trace)?.map(|bags| glue(&graph.names, bags)))
}
