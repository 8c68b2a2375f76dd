//! Membership under edits, by a segment tree of monoid elements (Amarilli §7.2–7.3). Each node holds
//! its factor's map on states, so the monoid is never enumerated. Building takes O(|w| · |Q|); an
//! update takes ⌈log₂ |w|⌉ products and a query at most twice that.

mod picture;
#[cfg(test)]
mod tests;
mod view;

use super::namer::Namer;
use super::task::{EIGHT_LETTER_WORD, Factor, Operation, Task};
use crate::engine::Trace;
use crate::job::options::OPS;
use crate::job::{Chapter, Controls, Entry, Job, Outcome};
use crate::model::{Dfa, Maps, Result, Symbol, Transitions};

pub const ENTRY: Entry = Entry {
    name: "maintain",
    title: "Membership under edits",
    chapter: Chapter::Factors,
    summary: "Keep a word's verdict up to date with a segment tree",
    keywords: "maintenance incrémentale arbre de segments mise à jour facteur requête segment tree dynamic \
               update",
    options: &[EIGHT_LETTER_WORD.spec, OPS.spec],
    examples: &["contains-bb", "multiples-of-3", "ab-star"],
    controls: Controls::WordUpdates,
    run,
    ..Entry::ON_A_LANGUAGE
};

fn run(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    let Task { dfa, word, operations } = Task::of(job, trace)?;
    let SegmentTree { answers, products, word, .. } = maintain(&dfa, word, &operations, trace)?;
    Ok(Task { dfa, word, operations }.outcome(answers, products))
}

/// Node i has children 2i and 2i + 1.
type Node = usize;

const ROOT: Node = 1;

struct SegmentTree<'a> {
    dfa: &'a Dfa,
    word: Vec<u32>,
    operations: &'a [Operation<Symbol>],
    /// A power of two; leaves past the word hold the identity.
    leaves: usize,
    packing: Maps,
    letter_maps: Vec<Vec<u8>>,
    /// Every node's map, end to end.
    maps: Vec<u8>,
    /// What the node or the product last written held before.
    replaced: Vec<u8>,
    /// A query's nodes, in order, and the product of those multiplied so far.
    cover: Vec<Node>,
    product: Vec<u8>,
    answers: Vec<bool>,
    /// Since the tree was built, and the letters that rereading would have taken instead.
    products: usize,
    rereading: usize,
    namer: Namer<'a>,
}

#[derive(Clone, Copy, PartialEq)]
enum Event {
    Leaves,
    Build(Node),
    /// A node on the way up from an updated leaf.
    Climb {
        node: Node,
        leaf: Node,
    },
    /// So many nodes of the cover have been multiplied.
    Multiply(usize),
    Done,
}

fn maintain<'a>(
    dfa: &'a Dfa,
    word: Vec<u32>,
    operations: &'a [Operation<Symbol>],
    trace: &mut Trace,
) -> Result<SegmentTree<'a>> {
    let mut tree = SegmentTree::with_leaves(dfa, word, operations, trace)?;
    tree.build(trace)?;
    for &operation in operations {
        trace.round();
        let answer = match operation {
            Operation::Update { index, letter } => tree.update(index, letter, trace)?,
            Operation::Query(factor) => tree.query(factor, trace)?,
        };
        tree.answers.push(answer);
    }
    trace.round();
    trace.conclude(Event::Done, &tree)?;
    Ok(tree)
}

impl<'a> SegmentTree<'a> {
    fn with_leaves(
        dfa: &'a Dfa,
        word: Vec<u32>,
        operations: &'a [Operation<Symbol>],
        trace: &Trace,
    ) -> Result<Self> {
        let leaves = word.len().next_power_of_two();
        let packing = Maps::new(dfa.len(), dfa.len());
        trace.limits().check_bytes(2 * leaves * packing.bytes(), "the segment tree")?;
        let identity = packing.pack(|q| q);
        let letter_maps: Vec<_> = dfa.alphabet.letters().map(|a| packing.pack(|q| dfa.next(q, a))).collect();
        let mut maps = identity.repeat(2 * leaves);
        for (leaf, &a) in maps[leaves * packing.bytes()..].chunks_exact_mut(packing.bytes()).zip(&word) {
            leaf.copy_from_slice(&letter_maps[a as Symbol]);
        }
        Ok(Self {
            dfa,
            word,
            operations,
            leaves,
            packing,
            letter_maps,
            maps,
            replaced: identity.clone(),
            cover: Vec::new(),
            product: identity,
            answers: Vec::new(),
            products: 0,
            rereading: 0,
            namer: Namer::new(dfa),
        })
    }

    fn build(&mut self, trace: &mut Trace) -> Result<()> {
        trace.step(Event::Leaves, self)?;
        for level in (0..self.leaves.ilog2()).rev() {
            trace.round();
            for node in 1 << level..2 << level {
                self.recompute(node);
                trace.step(Event::Build(node), self)?;
            }
        }
        Ok(())
    }

    fn update(&mut self, index: usize, letter: Symbol, trace: &mut Trace) -> Result<bool> {
        let leaf = self.leaves + index;
        self.word[index] = letter as u32;
        self.write_leaf(leaf, letter);
        self.rereading += self.word.len();
        trace.step(Event::Climb { node: leaf, leaf }, self)?;
        for height in 1..=self.leaves.ilog2() {
            let node = leaf >> height;
            self.recompute(node);
            self.products += 1;
            trace.step(Event::Climb { node, leaf }, self)?;
        }
        Ok(self.accepts(self.map(ROOT)))
    }

    fn query(&mut self, factor: Factor, trace: &mut Trace) -> Result<bool> {
        self.find_cover(factor);
        self.rereading += factor.last + 1 - factor.first;
        self.product = self.map(self.cover[0]).to_vec();
        trace.step(Event::Multiply(1), self)?;
        for index in 1..self.cover.len() {
            self.multiply_by(self.cover[index]);
            self.products += 1;
            trace.step(Event::Multiply(index + 1), self)?;
        }
        Ok(self.accepts(&self.product))
    }

    fn find_cover(&mut self, factor: Factor) {
        self.cover.clear();
        let mut start = self.leaves + factor.first;
        let end = self.leaves + factor.last + 1;
        while start < end {
            // The tallest subtree that begins at `start` and stays within the range.
            let height = start.trailing_zeros().min((end - start).ilog2());
            self.cover.push(start >> height);
            start += 1 << height;
        }
    }

    fn map(&self, node: Node) -> &[u8] {
        &self.maps[node * self.packing.bytes()..][..self.packing.bytes()]
    }

    fn accepts(&self, map: &[u8]) -> bool {
        self.dfa.is_final(self.packing.image(map, self.dfa.start()))
    }

    fn write_leaf(&mut self, leaf: Node, letter: Symbol) {
        let size = self.packing.bytes();
        let map = &mut self.maps[leaf * size..][..size];
        self.replaced.copy_from_slice(map);
        map.copy_from_slice(&self.letter_maps[letter]);
    }

    fn recompute(&mut self, node: Node) {
        let size = self.packing.bytes();
        let (above, children) = self.maps.split_at_mut(2 * node * size);
        let parent = &mut above[node * size..][..size];
        self.replaced.copy_from_slice(parent);
        self.packing.compose(&children[..size], &children[size..2 * size], parent);
    }

    #[inline]
    fn multiply_by(&mut self, node: Node) {
        let size = self.packing.bytes();
        std::mem::swap(&mut self.product, &mut self.replaced);
        self.packing.compose(&self.replaced, &self.maps[node * size..][..size], &mut self.product);
    }
}
