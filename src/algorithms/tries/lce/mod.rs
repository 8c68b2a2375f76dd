//! The longest common extension of two positions: the depth of their leaves' lowest common ancestor in
//! the suffix tree. One query is answered by climbing, in time proportional to the tree's height.

#[cfg(test)]
mod tests;
mod view;

use serde::Serialize;

use crate::engine::Trace;
use crate::job::{Entry, Job, Opt, Outcome, options};
use crate::model::{Error, Node, Result, Trie, prose};

const AT: Opt<[usize; 2]> = Opt::pair("at", "The two positions, as in 2,5");
const NO_OVERLAP: Opt<bool> = Opt::flag("no-overlap", "Stop where the first would reach the second");

pub const ENTRY: Entry = Entry {
    name: "lce",
    title: "Longest common extension",
    summary: "Find how far the text reads the same from two positions",
    keywords: "plus longue extension commune plus petit ancêtre commun lowest common ancestor LCA LCP",
    options: &[super::TEXT.spec, AT.spec, NO_OVERLAP.spec, options::END_MARK.spec],
    examples: &["mississippi", "ananas"],
    run,
    ..super::ON_A_TEXT
};

#[derive(Serialize)]
struct Extension {
    length: usize,
    witness: String,
}

fn run(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    let text = job.marked_text(trace)?;
    let [i, j] = starts(job, text.len() - 1)?;
    let tree = super::index(&text, trace)?;
    let most = if job.get(NO_OVERLAP) { i.abs_diff(j) } else { usize::MAX };
    let length = lce(&tree, i, j, most, trace)?;
    let witness = text.spell(i..i + length);
    let printed = format!("{length}: {}", prose::word(&witness, super::LONGEST_PRINTED));
    Ok(Outcome::stating(printed, Extension { length, witness }).size("length", length))
}

/// The two positions, counted from 0, in a text of so many `letters`.
fn starts(job: &Job, letters: usize) -> Result<[usize; 2]> {
    let positions = job.get(AT);
    if letters == 0 {
        return Err(Error::bad("the text is empty, so it has no positions").cure("give one with --text"));
    }
    if positions.iter().any(|&position| position > letters) {
        let cause = format!("--at takes numbers from 1 to {letters}, not `{}`", job.typed_value(&AT.spec));
        return Err(Error::bad(cause).cure("positions count from 1"));
    }
    Ok(positions.map(|position| position - 1))
}

/// The way up from one suffix's leaf.
struct Climber {
    start: usize,
    leaf_parent: Node,
    /// How far it has climbed.
    node: Node,
}

impl Climber {
    fn new(tree: &Trie, start: usize) -> Self {
        // Leaves are not stored, so a leaf's parent is found from above.
        let down = |&node: &Node| {
            tree.child(node, tree.text[start + tree.depth(node)]).filter(|child| !child.is_leaf())
        };
        let leaf_parent = std::iter::successors(Some(Node::ROOT), down).last().unwrap_or_default();
        Self { start, leaf_parent, node: Node::leaf(start) }
    }

    /// Returns the node that it left.
    fn go_up(&mut self, tree: &Trie) -> Node {
        let from = self.node;
        self.node = if from.is_leaf() { self.leaf_parent } else { tree.parent(from) };
        from
    }
}

struct Climb<'a> {
    tree: &'a Trie<'a>,
    first: Climber,
    second: Climber,
    /// The most letters that may count.
    most: usize,
}

#[derive(Clone, Copy, PartialEq)]
enum Side {
    First,
    Second,
}

#[derive(Clone, Copy, PartialEq)]
enum Event {
    Start,
    Up { side: Side, from: Node },
    Done,
}

fn lce(tree: &Trie, i: usize, j: usize, most: usize, trace: &mut Trace) -> Result<usize> {
    let mut climb = Climb { tree, first: Climber::new(tree, i), second: Climber::new(tree, j), most };
    trace.step(Event::Start, &climb)?;
    while climb.first.node != climb.second.node {
        let event = if tree.depth(climb.first.node) >= tree.depth(climb.second.node) {
            Event::Up { side: Side::First, from: climb.first.go_up(tree) }
        } else {
            Event::Up { side: Side::Second, from: climb.second.go_up(tree) }
        };
        trace.step(event, &climb)?;
    }
    trace.conclude(Event::Done, &climb)?;
    Ok(climb.common().min(most))
}

impl Climb<'_> {
    /// The letters in common, once the two have met. A leaf's end mark is no letter.
    fn common(&self) -> usize {
        self.tree.depth(self.first.node) - usize::from(self.first.node.is_leaf())
    }
}
