//! Membership under edits, by a segment tree of monoid elements (Amarilli §7.2–7.3). Each node holds
//! its factor's map on states, so the monoid is never enumerated. Building takes O(|w| · |Q|); an
//! update takes ⌈log₂ |w|⌉ products and a query at most twice that.

mod view;

use super::namer::Namer;
use super::task::{Operation, Task};
use crate::job::Controls;
use crate::legacy::old_prelude::*;
use crate::model::Maps;

pub const ENTRY: Entry = Entry {
    name: "maintain",
    title: "Membership under edits",
    chapter: Chapter::Factors,
    summary: "Keep a word's verdict up to date with a segment tree",
    keywords: "maintenance incrémentale arbre de segments mise à jour facteur requête segment tree dynamic \
               update",
    options: &[
        Opt::WORD.random(|dice| dice.word(8..9)),
        Opt::text("ops", "Updates and range queries, as in '3=b 2..5'").or(""),
    ],
    examples: &["contains-bb", "multiples-of-3", "ab-star"],
    controls: Controls::WordUpdates,
    run,
    ..Entry::ON_A_LANGUAGE
};

fn run(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    let Task { dfa, word, operations } = Task::of(job, trace)?;
    let tree = maintain(&dfa, word, &operations, trace)?;
    let SegmentTree { answers, products, word, .. } = tree;
    Ok(Task { dfa, word, operations }.outcome(answers, products))
}

/// Node 1 is the root, and node i has children 2i and 2i + 1.
type Node = usize;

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
    /// What the node last written held before.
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
    /// A node on the way up from an updated leaf, and that leaf.
    Climb(Node, Node),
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
    let mut tree = SegmentTree::build(dfa, word, operations, trace)?;
    for &operation in operations {
        trace.round();
        let answer = match operation {
            Operation::Update(index, letter) => tree.update(index, letter, trace)?,
            Operation::Query(first, last) => tree.query(first, last, trace)?,
        };
        tree.answers.push(answer);
    }
    trace.round();
    trace.conclude(Event::Done, &tree)?;
    Ok(tree)
}

impl<'a> SegmentTree<'a> {
    fn build(
        dfa: &'a Dfa,
        word: Vec<u32>,
        operations: &'a [Operation<Symbol>],
        trace: &mut Trace,
    ) -> Result<Self> {
        let (leaves, packing) = (word.len().next_power_of_two(), Maps::new(dfa.len(), dfa.len()));
        trace.limits().check_bytes(2 * leaves * packing.bytes(), "the segment tree")?;
        let identity = packing.pack(|q| q);
        let letter_maps: Vec<_> = dfa.alphabet.letters().map(|a| packing.pack(|q| dfa.next(q, a))).collect();
        let mut maps = identity.repeat(2 * leaves);
        for (leaf, &a) in maps[leaves * packing.bytes()..].chunks_exact_mut(packing.bytes()).zip(&word) {
            leaf.copy_from_slice(&letter_maps[a as Symbol]);
        }
        let (cover, answers) = Default::default();
        let (replaced, product) = (identity.clone(), identity);
        let mut tree = Self {
            dfa,
            word,
            operations,
            leaves,
            packing,
            letter_maps,
            maps,
            replaced,
            cover,
            product,
            answers,
            products: 0,
            rereading: 0,
            namer: Namer::new(dfa),
        };
        trace.step(Event::Leaves, &tree)?;
        for level in (0..leaves.ilog2()).rev() {
            trace.round();
            for node in 1 << level..2 << level {
                tree.recompute(node);
                trace.step(Event::Build(node), &tree)?;
            }
        }
        Ok(tree)
    }

    fn node(&self, node: Node) -> &[u8] {
        &self.maps[node * self.packing.bytes()..][..self.packing.bytes()]
    }

    fn accepts(&self, map: &[u8]) -> bool {
        self.dfa.is_final(self.packing.image(map, self.dfa.start()))
    }

    fn recompute(&mut self, node: Node) {
        let size = self.packing.bytes();
        let (above, children) = self.maps.split_at_mut(2 * node * size);
        let own = &mut above[node * size..][..size];
        self.replaced.copy_from_slice(own);
        self.packing.compose(&children[..size], &children[size..2 * size], own);
    }

    fn update(&mut self, index: usize, letter: Symbol, trace: &mut Trace) -> Result<bool> {
        let (leaf, size) = (self.leaves + index, self.packing.bytes());
        self.word[index] = letter as u32;
        self.replaced.copy_from_slice(&self.maps[leaf * size..][..size]);
        self.maps[leaf * size..][..size].copy_from_slice(&self.letter_maps[letter]);
        self.rereading += self.word.len();
        trace.step(Event::Climb(leaf, leaf), self)?;
        for height in 1..=self.leaves.ilog2() {
            self.recompute(leaf >> height);
            self.products += 1;
            trace.step(Event::Climb(leaf >> height, leaf), self)?;
        }
        Ok(self.accepts(self.node(1)))
    }

    fn query(&mut self, first: usize, last: usize, trace: &mut Trace) -> Result<bool> {
        self.cover.clear();
        let (mut start, end) = (self.leaves + first, self.leaves + last + 1);
        while start < end {
            // The tallest subtree that begins at `start` and stays within the range.
            let height = start.trailing_zeros().min((end - start).ilog2());
            self.cover.push(start >> height);
            start += 1 << height;
        }
        self.rereading += last + 1 - first;
        self.product = self.node(self.cover[0]).to_vec();
        trace.step(Event::Multiply(1), self)?;
        for index in 1..self.cover.len() {
            std::mem::swap(&mut self.product, &mut self.replaced);
            let factor = &self.maps[self.cover[index] * self.packing.bytes()..][..self.packing.bytes()];
            self.packing.compose(&self.replaced, factor, &mut self.product);
            self.products += 1;
            trace.step(Event::Multiply(index + 1), self)?;
        }
        Ok(self.accepts(&self.product))
    }
}

#[cfg(test)]
mod tests {
    use crate::algorithms::testing::*;

    #[test]
    fn an_update_costs_the_height_of_the_tree() {
        let result = json_from(
            "maintain",
            &["example:contains-bb"],
            &[("word", &"ab".repeat(500)), ("ops", "1=b 1=a")],
        );
        assert_eq!(result, json!({"answers": [true, false], "products": 20}));
    }

    #[test]
    fn the_monoid_may_be_astronomical() {
        let result =
            json_from("maintain", &["example:all-maps-60"], &[("word", "aa"), ("ops", "1=b 2=c 2..2")]);
        assert_eq!(result["answers"], json!([true, true, true]));
    }

    #[test]
    fn a_foreign_letter_rejects_until_it_is_replaced() {
        let result =
            json_from("maintain", &["example:contains-bb"], &[("word", "bbx"), ("ops", "1..3 1..2 3=a 3=y")]);
        assert_eq!(result["answers"], json!([false, true, true, false]));
    }

    proptest! {
        #![proptest_config(seeded())]
        #[test]
        fn agrees_with_rereading(input in nfas(), mut word in "[ab]{1,19}", picks in prop::collection::vec((0..99usize, 0..99usize, 0..3usize), 0..9)) {
            let (original, mut ops, mut expected) = (word.clone(), String::new(), Vec::new());
            for (i, j, kind) in picks {
                let (i, j) = ((i % word.len()).min(j % word.len()), (i % word.len()).max(j % word.len()));
                if let Some(letter) = ["a", "b"].get(kind) {
                    word.replace_range(j..=j, letter);
                    ops += &format!("{}={letter} ", j + 1);
                } else {
                    ops += &format!("{}..{} ", i + 1, j + 1);
                }
                expected.push(accepts(&input, if kind < 2 { &word } else { &word[i..=j] }));
            }
            let outcome = outcome_of("maintain", vec![Object::Automaton(input)], &[("word", &original), ("ops", &ops)]);
            prop_assert_eq!(&(outcome.fields)()["answers"], &json!(expected));
        }
    }
}
