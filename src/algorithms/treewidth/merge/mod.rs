//! Merges neighbouring bags until none lies within another (Amarilli, proof of Proposition 9.9). One pass
//! down the tree is enough: a vertex that two neighbours do not share stays on its own side of their link,
//! so no later merge can nest them.

#[cfg(test)]
mod tests;
mod view;

use super::rooted::Rooted;
use crate::engine::Trace;
use crate::job::{Entry, Job, Outcome};
use crate::model::graph::Vertex;
use crate::model::{Error, Kind, Names, Object, Result, prose};

pub const ENTRY: Entry = Entry {
    name: "merge-bags",
    title: "Merging nested bags",
    summary: "Shrink a decomposition until no bag lies within a neighbour",
    keywords: "décomposition arborescente fusionner sacs inclus réduite clique contract reduced small",
    inputs: &[Kind::Decomposition],
    examples: &["nested-bags", "star-of-bags"],
    run,
    ..super::ON_A_GRAPH
};

/// Of a name in an error, in characters.
const LONGEST_NAME: usize = 40;

fn run(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    let decomposition = super::decomposition(job);
    let names = &decomposition.names;
    let input = super::as_tree(decomposition)?;
    if let Some(v) = torn_vertex(&input, names.len()) {
        let cause =
            format!("the bags that hold {} are not connected", prose::clipped(&names.get(v), LONGEST_NAME));
        return Err(Error::bad(cause).cure("add it to the bags between them"));
    }
    Ok(Outcome::of(Object::Decomposition(merge(&input, names, trace)?.finish(names.clone()))))
}

/// One that is in two bags whose parents lack it.
fn torn_vertex(rooted: &Rooted, vertices: usize) -> Option<Vertex> {
    let mut has_top = vec![false; vertices];
    let is_top = |bag: usize, v: Vertex| rooted.parents[bag].is_none_or(|parent| !rooted.holds(parent, v));
    let tops = (0..rooted.len()).flat_map(|bag| rooted.bags[bag].iter().filter(move |&&v| is_top(bag, v)));
    tops.copied().find(|&v| std::mem::replace(&mut has_top[v], true))
}

struct Merging<'a> {
    names: &'a Names,
    input: &'a Rooted,
    result: Rooted,
    /// For each bag of the input that is dealt with, the bag of the result that holds it.
    homes: Vec<Option<usize>>,
    /// The last bag of the result that a larger one has replaced.
    replaced: Vec<Vertex>,
}

/// How a bag stands to the neighbour above it.
#[derive(Clone, Copy, PartialEq)]
enum Nesting {
    Within,
    Around,
    /// Each has a vertex that the other lacks.
    Neither {
        only_below: Vertex,
        only_above: Vertex,
    },
}

#[derive(Clone, Copy, PartialEq)]
enum Event {
    Start,
    Compare(usize, Nesting),
    Done,
}

fn nesting(bag: &[Vertex], above: &[Vertex]) -> Nesting {
    let extra =
        |of: &[Vertex], beside: &[Vertex]| of.iter().copied().find(|v| beside.binary_search(v).is_err());
    let Some(only_below) = extra(bag, above) else { return Nesting::Within };
    extra(above, bag).map_or(Nesting::Around, |only_above| Nesting::Neither { only_below, only_above })
}

fn merge(input: &Rooted, names: &Names, trace: &mut Trace) -> Result<Rooted> {
    let homes = vec![None; input.len()];
    let mut state = Merging { names, input, result: Rooted::default(), homes, replaced: Vec::new() };
    for bag in input.top_down() {
        let members = &input.bags[bag];
        let Some(above) = input.parents[bag].and_then(|parent| state.homes[parent]) else {
            state.homes[bag] = Some(state.result.add(members.clone()));
            trace.step(Event::Start, &state)?;
            continue;
        };
        let nesting = nesting(members, &state.result.bags[above]);
        state.homes[bag] = Some(above);
        match nesting {
            Nesting::Within => {}
            Nesting::Around => {
                state.replaced = std::mem::replace(&mut state.result.bags[above], members.clone())
            }
            Nesting::Neither { .. } => {
                let kept = state.result.add(members.clone());
                state.result.attach(kept, above);
                state.homes[bag] = Some(kept);
            }
        }
        trace.step(Event::Compare(bag, nesting), &state)?;
    }
    trace.conclude(Event::Done, &state)?;
    Ok(state.result)
}
