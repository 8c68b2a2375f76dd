//! The longest factor that occurs twice: the deepest inner node of the suffix tree. For two occurrences
//! apart, a node offers no more letters than lie between its first and its last. Linear time.

#[cfg(test)]
mod tests;
mod view;

use serde::Serialize;

use crate::engine::Trace;
use crate::job::{Entry, Job, Opt, Outcome, options};
use crate::model::{Node, Result, Trie, prose};

const NO_OVERLAP: Opt<bool> = Opt::flag("no-overlap", "The two occurrences may not overlap");

pub const ENTRY: Entry = Entry {
    name: "longest-repeat",
    title: "Longest repeat",
    summary: "Find the longest factor that occurs twice",
    keywords: "plus long facteur répété sous-chaîne chevauchement repeated substring",
    options: &[super::TEXT.spec, NO_OVERLAP.spec, options::END_MARK.spec],
    examples: &["mississippi", "ananas"],
    run,
    ..super::ON_A_TEXT
};

#[derive(Serialize)]
struct Found {
    length: usize,
    witness: String,
    at: Option<[usize; 2]>,
}

fn run(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    let text = job.marked_text(trace)?;
    let tree = super::index(&text, trace)?;
    let overlap = if job.get(NO_OVERLAP) { Overlap::Forbidden } else { Overlap::Allowed };
    let Repeat { length, first, last } = longest_repeat(&tree, overlap, trace)?;
    let witness = text.spell(first..first + length);
    let at = (length > 0).then_some([first + 1, last + 1]);
    let printed = match at {
        Some([first, last]) => {
            format!("{length}: {} at {first} and {last}", prose::word(&witness, super::LONGEST_PRINTED))
        }
        None => "0: no letter occurs twice".into(),
    };
    Ok(Outcome::stating(printed, Found { length, witness, at }).size("length", length))
}

#[derive(Clone, Copy)]
enum Overlap {
    Allowed,
    Forbidden,
}

/// A factor, with the starts of two of its occurrences.
struct Repeat {
    length: usize,
    first: usize,
    last: usize,
}

/// The first and the last of some leaves, by where their suffixes start.
#[derive(Clone, Copy)]
struct Extremes {
    first: u32,
    last: u32,
}

impl Extremes {
    const NONE: Self = Self { first: u32::MAX, last: 0 };

    fn of_leaf(leaf: Node) -> Self {
        Self { first: leaf.index() as u32, last: leaf.index() as u32 }
    }

    fn include(&mut self, other: Self) {
        self.first = self.first.min(other.first);
        self.last = self.last.max(other.last);
    }
}

struct Search<'a> {
    tree: &'a Trie<'a>,
    overlap: Overlap,
    /// For each inner node, of the leaves under it that have been seen.
    extremes: Vec<Extremes>,
    is_weighed: Vec<bool>,
    best: Node,
}

#[derive(Clone, Copy, PartialEq)]
enum Event {
    Weigh(Node),
    Done,
}

fn longest_repeat(tree: &Trie, overlap: Overlap, trace: &mut Trace) -> Result<Repeat> {
    let mut search = Search {
        tree,
        overlap,
        extremes: vec![Extremes::NONE; tree.len()],
        is_weighed: vec![false; tree.len()],
        best: Node::ROOT,
    };
    for (node, parent) in tree.bottom_up(Node::ROOT).filter(|&(node, _)| node != Node::ROOT) {
        let below = if node.is_leaf() { Extremes::of_leaf(node) } else { search.extremes[node.index()] };
        search.extremes[parent.index()].include(below);
        if !node.is_leaf() {
            search.is_weighed[node.index()] = true;
            if search.offer(node).length > search.offer(search.best).length {
                search.best = node;
            }
            trace.step(Event::Weigh(node), &search)?;
        }
    }
    trace.conclude(Event::Done, &search)?;
    Ok(search.offer(search.best))
}

impl Search<'_> {
    /// As much of an inner node's word as can serve.
    fn offer(&self, node: Node) -> Repeat {
        if node == Node::ROOT {
            return Repeat { length: 0, first: 0, last: 0 };
        }
        let first = self.extremes[node.index()].first as usize;
        let last = self.extremes[node.index()].last as usize;
        let length = match self.overlap {
            Overlap::Allowed => self.tree.depth(node),
            Overlap::Forbidden => self.tree.depth(node).min(last - first),
        };
        Repeat { length, first, last }
    }
}
