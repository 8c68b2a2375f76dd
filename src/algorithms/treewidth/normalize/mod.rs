//! A normalised decomposition, in linear time and with the same width (Amarilli, Proposition 9.13): it is
//! rooted, and each inner bag has two children.

#[cfg(test)]
mod tests;
mod view;

use super::rooted::Rooted;
use crate::engine::Trace;
use crate::job::{Entry, Job, Outcome};
use crate::model::graph::Vertex;
use crate::model::{Kind, Names, Object, Result};

pub const ENTRY: Entry = Entry {
    name: "normalize-decomposition",
    title: "Normalising a decomposition",
    summary: "Make a decomposition a full binary tree, by copying bags",
    keywords: "décomposition arborescente normalisée binaire enracinée nice",
    inputs: &[Kind::Decomposition],
    serves: &["normalize"],
    examples: &["star-of-bags", "hexagon-bags"],
    run,
    ..super::ON_A_GRAPH
};

/// A parent and two children.
const MOST_NEIGHBOURS: usize = 3;

fn run(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    let input = super::decomposition(job);
    let rooted = super::as_tree(input)?;
    let result = normalize(rooted, &input.names, trace)?.finish(input.names.clone());
    Ok(Outcome::of(Object::Decomposition(result)))
}

struct Normalisation<'a> {
    names: &'a Names,
    rooted: Rooted,
    /// The bags from here on are new in this step.
    first_new: usize,
}

#[derive(Clone, Copy, PartialEq)]
enum Event {
    Start,
    /// `degree` is how many neighbours it had.
    Split {
        bag: usize,
        degree: usize,
    },
    Root(usize),
    Pad(usize),
    Done,
}

/// A full binary tree of copies of the same bags.
pub fn normalize(mut rooted: Rooted, names: &Names, trace: &mut Trace) -> Result<Rooted> {
    if rooted.len() == 0 {
        rooted.add(Vec::new());
    }
    let mut state = Normalisation { names, first_new: rooted.len(), rooted };
    state.step(Event::Start, trace)?;
    let mut vertices_held = 0;
    for bag in 0..state.rooted.len() {
        let degree = state.degree(bag);
        vertices_held += (1 + degree) * state.rooted.bags[bag].len();
        trace.limits().check_bytes(size_of::<Vertex>() * vertices_held, "the bags")?;
        if degree > MOST_NEIGHBOURS {
            state.split(bag);
            state.step(Event::Split { bag, degree }, trace)?;
        }
    }
    let root = state.leaf();
    state.hang_from(root);
    trace.round();
    state.step(Event::Root(root), trace)?;
    trace.round();
    for bag in 0..state.rooted.len() {
        let children = state.rooted.children[bag].len();
        if children == 1 || (children == 0 && bag == root) {
            for _ in children..2 {
                state.copy_under(bag);
            }
            state.step(Event::Pad(bag), trace)?;
        }
    }
    trace.conclude(Event::Done, &state)?;
    Ok(state.rooted)
}

impl Normalisation<'_> {
    fn step(&mut self, event: Event, trace: &mut Trace) -> Result<()> {
        trace.step(event, self)?;
        self.first_new = self.rooted.len();
        Ok(())
    }

    fn degree(&self, bag: usize) -> usize {
        self.rooted.children[bag].len() + usize::from(self.rooted.parents[bag].is_some())
    }

    /// A bag with at most one neighbour: the root, if it is one.
    fn leaf(&self) -> usize {
        self.rooted.roots().chain(0..self.rooted.len()).find(|&bag| self.degree(bag) <= 1).unwrap_or(0)
    }

    fn copy_under(&mut self, bag: usize) -> usize {
        let copy = self.rooted.add(self.rooted.bags[bag].clone());
        self.rooted.attach(copy, bag);
        copy
    }

    /// Spreads a bag's children along a chain of its copies.
    fn split(&mut self, mut bag: usize) {
        let children = std::mem::take(&mut self.rooted.children[bag]);
        for (index, &child) in children.iter().enumerate() {
            if self.degree(bag) == MOST_NEIGHBOURS - 1 && index + 1 < children.len() {
                bag = self.copy_under(bag);
            }
            self.rooted.attach(child, bag);
        }
    }

    /// Turns round the links from `root` up to the old root.
    fn hang_from(&mut self, root: usize) {
        let path: Vec<usize> = std::iter::successors(Some(root), |&bag| self.rooted.parents[bag]).collect();
        self.rooted.parents[root] = None;
        for pair in path.windows(2) {
            self.rooted.children[pair[1]].retain(|&child| child != pair[0]);
            self.rooted.attach(pair[1], pair[0]);
        }
    }
}
