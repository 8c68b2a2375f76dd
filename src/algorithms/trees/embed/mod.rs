//! Kruskal's order (Carton §1.4.3): one tree embeds in another if its nodes map to nodes with the same
//! labels, keeping their order and their common ancestors. Dynamic programming, in time O(|s| · |t|).

#[cfg(test)]
mod tests;
mod view;

use fixedbitset::FixedBitSet;
use serde::Serialize;

use super::{LOOKS_PER_STEP, term};
use crate::engine::Trace;
use crate::job::{Entry, Job, Opt, Outcome};
use crate::model::{Result, Term};

const SMALL: Opt<String> = Opt::text("tree", "The tree to embed").random(|dice| dice.tree(3));
const LARGE: Opt<String> = Opt::text("into", "The tree to embed it in").random(|dice| dice.tree(6));

pub const ENTRY: Entry = Entry {
    name: "embed",
    title: "Embedding a tree",
    summary: "Can one tree be had from another by removing nodes?",
    keywords: "plongement d'arbres théorème de Kruskal quasi-ordre homeomorphic embedding",
    inputs: &[],
    options: &[SMALL.spec, LARGE.spec],
    examples: &["tree-in-tree"],
    run,
    ..super::ON_ONE
};

#[derive(Serialize)]
struct Fields {
    /// Each node's image. Both trees are numbered in prefix order, from 1.
    witness: Option<Vec<usize>>,
}

fn run(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    let small = term(job, SMALL)?;
    let large = term(job, LARGE)?;
    let table = embed(&small, &large, trace)?;
    let mut numbers = vec![0; large.len()];
    for (index, node) in large.top_down().enumerate() {
        numbers[node] = index + 1;
    }
    let witness = table.images.as_ref().map(|images| small.top_down().map(|u| numbers[images[u]]).collect());
    Ok(Outcome::stating(table.tell_verdict(), Fields { witness }).holds(table.images.is_some()))
}

struct Table<'a> {
    small: &'a Term,
    large: &'a Term,
    /// For each node of the small tree done so far, the subtrees of the large one that its own embeds in.
    within: Vec<FixedBitSet>,
    /// Where each node goes, once an embedding is found.
    images: Option<Vec<usize>>,
}

#[derive(Clone, Copy)]
enum Event {
    /// This node of the small tree has its row.
    Place(usize),
    Done,
}

fn embed<'a>(small: &'a Term, large: &'a Term, trace: &mut Trace) -> Result<Table<'a>> {
    let bits = small.len().saturating_mul(large.len());
    trace.limits().check_bytes(bits / 8, "the table")?;
    let mut table = Table { small, large, within: Vec::new(), images: None };
    for u in 0..small.len() {
        let mut row = FixedBitSet::with_capacity(large.len());
        for v in 0..large.len() {
            row.set(v, large.children(v).iter().any(|&child| row[child]) || table.branches(u, v).is_some());
        }
        table.within.push(row);
        trace.spend(large.len() / LOOKS_PER_STEP)?;
        trace.step(Event::Place(u), &table)?;
    }
    if table.within[small.root()][large.root()] {
        table.images = Some(table.read_images());
    }
    trace.conclude(Event::Done, &table)?;
    Ok(table)
}

impl Table<'_> {
    /// If `u` can go to `v` itself, the child of `v` that takes each of its own: each the first that will do.
    fn branches(&self, u: usize, v: usize) -> Option<Vec<usize>> {
        if self.small.label(u) != self.large.label(v) {
            return None;
        }
        let mut free = self.large.children(v).iter().copied();
        self.small.children(u).iter().map(|&child| free.find(|&branch| self.within[child][branch])).collect()
    }

    /// From the root down, each node sinks in the branch that it was given until it fits.
    fn read_images(&self) -> Vec<usize> {
        let mut images = vec![self.large.root(); self.small.len()];
        for u in self.small.top_down() {
            while self.branches(u, images[u]).is_none()
                && let Some(&lower) = self.large.children(images[u]).iter().find(|&&v| self.within[u][v])
            {
                images[u] = lower;
            }
            let branches = self.branches(u, images[u]).unwrap_or_default();
            for (&child, branch) in self.small.children(u).iter().zip(branches) {
                images[child] = branch;
            }
        }
        images
    }
}
