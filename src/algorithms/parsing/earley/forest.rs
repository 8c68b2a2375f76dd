//! All the parse trees of a word, sharing their parts. Each node has a way to be made from at most two
//! others, and each has some finite tree; so the trees are infinitely many just if the nodes have a cycle.

use std::ops::Range;

use num_bigint::BigUint;
use rustc_hash::FxHashMap;

use super::{Chart, Item};
use crate::engine::Trace;
use crate::model::Result;
use crate::model::grammar::Sym;

/// No rule, or no part. An `Option` would double the size of a way, and they are cubically many.
const NONE: u32 = u32::MAX;
/// The node of the whole word.
pub(super) const ROOT: usize = 0;

/// About what a way and a node take, with the tables that the search for small trees adds.
const WAY_BYTES: usize = 40;
const NODE_BYTES: usize = 100;
/// Looking through so many items is a unit of work.
const ITEMS_IN_A_STEP: usize = 8;

/// What a node stands for.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Key {
    /// A variable between two places.
    Span { variable: u32, start: u32, end: u32 },
    /// The part before the dot of an item of a set.
    Prefix { set: u32, item: Item },
}

/// One way to make a node.
#[derive(Clone, Copy)]
pub(super) struct Way {
    rule: u32,
    parts: [u32; 2],
}

impl Way {
    /// The rule that it applies, if its node is a variable's.
    pub fn rule(&self) -> Option<usize> {
        (self.rule != NONE).then_some(self.rule as usize)
    }

    /// The nodes that it is made from, left first.
    pub fn parts(&self) -> impl DoubleEndedIterator<Item = usize> + use<> {
        self.parts.into_iter().filter(|&part| part != NONE).map(|part| part as usize)
    }
}

/// The parse trees of an accepted word.
pub struct Forest {
    /// Those of each node end to end, and where each node's start.
    pub(super) ways: Vec<Way>,
    way_starts: Vec<usize>,
}

/// Numbers the nodes as they are met.
#[derive(Default)]
struct Nodes {
    keys: Vec<Key>,
    ids: FxHashMap<Key, u32>,
}

impl Nodes {
    /// An empty prefix needs no node.
    #[inline]
    fn id(&mut self, key: Key) -> u32 {
        if let Key::Prefix { item: Item { dot: 0, .. }, .. } = key {
            return NONE;
        }
        *self.ids.entry(key).or_insert_with(|| {
            self.keys.push(key);
            self.keys.len() as u32 - 1
        })
    }
}

/// A step of a depth-first search that keeps its own stack.
enum Visit {
    Enter(usize),
    Leave(usize),
}

impl Forest {
    /// None if the chart's word is rejected.
    pub fn of(chart: &Chart, trace: &mut Trace) -> Result<Option<Self>> {
        if !chart.is_accepted() {
            return Ok(None);
        }
        let mut nodes = Nodes::default();
        nodes.id(Key::Span { variable: chart.grammar.start as u32, start: 0, end: chart.set() });
        let mut forest = Self { ways: Vec::new(), way_starts: vec![0] };
        while let Some(&key) = nodes.keys.get(forest.len()) {
            match key {
                Key::Span { variable, start, end } => {
                    let completed = chart.completed(end, variable as usize);
                    for item in completed
                        .iter()
                        .map(|&id| chart.items[id as usize])
                        .filter(|item| item.origin == start)
                    {
                        forest.ways.push(Way {
                            rule: item.rule,
                            parts: [nodes.id(Key::Prefix { set: end, item }), NONE],
                        });
                    }
                    trace.spend(completed.len() / ITEMS_IN_A_STEP)?;
                }
                Key::Prefix { set, item } => {
                    forest.add_ways_of_prefix(set, item, chart, &mut nodes, trace)?
                }
            }
            forest.way_starts.push(forest.ways.len());
            let bytes = WAY_BYTES * forest.ways.len() + NODE_BYTES * nodes.keys.len();
            trace.limits().check_bytes(bytes, "the forest of parse trees")?;
        }
        Ok(Some(forest))
    }

    /// A prefix is a shorter one and then its last symbol.
    fn add_ways_of_prefix(
        &mut self,
        set: u32,
        item: Item,
        chart: &Chart,
        nodes: &mut Nodes,
        trace: &mut Trace,
    ) -> Result<()> {
        let shorter = Item { dot: item.dot - 1, ..item };
        let Sym::Variable(last) = chart.grammar.rules[item.rule as usize].right[shorter.dot as usize] else {
            self.ways.push(Way {
                rule: NONE,
                parts: [nodes.id(Key::Prefix { set: set - 1, item: shorter }), NONE],
            });
            return Ok(());
        };
        let mut cuts: Vec<u32> =
            chart.completed(set, last).iter().map(|&id| chart.items[id as usize].origin).collect();
        trace.spend(cuts.len())?;
        cuts.sort_unstable();
        cuts.dedup();
        for cut in cuts.into_iter().filter(|&cut| chart.ids.contains_key(&(cut, shorter))) {
            let left = nodes.id(Key::Prefix { set: cut, item: shorter });
            let right = nodes.id(Key::Span { variable: last as u32, start: cut, end: set });
            self.ways.push(Way { rule: NONE, parts: [left, right] });
        }
        Ok(())
    }

    /// How many nodes it has.
    pub(super) fn len(&self) -> usize {
        self.way_starts.len() - 1
    }

    pub(super) fn ways_of(&self, node: usize) -> Range<usize> {
        self.way_starts[node]..self.way_starts[node + 1]
    }

    /// How many trees it has. None if they are infinitely many.
    pub fn count(&self) -> Option<BigUint> {
        let mut counts: Vec<Option<BigUint>> = vec![None; self.len()];
        let mut is_entered = vec![false; self.len()];
        let mut pending = vec![Visit::Enter(ROOT)];
        while let Some(visit) = pending.pop() {
            match visit {
                Visit::Enter(node) if counts[node].is_some() => {}
                Visit::Enter(node) if is_entered[node] => return None,
                Visit::Enter(node) => {
                    is_entered[node] = true;
                    pending.push(Visit::Leave(node));
                    let parts = self.ways[self.ways_of(node)].iter().flat_map(Way::parts);
                    pending.extend(parts.filter(|&part| counts[part].is_none()).map(Visit::Enter));
                }
                Visit::Leave(node) => {
                    let trees =
                        |way: &Way| way.parts().filter_map(|part| counts[part].as_ref()).product::<BigUint>();
                    counts[node] = Some(self.ways[self.ways_of(node)].iter().map(trees).sum());
                }
            }
        }
        counts.swap_remove(ROOT)
    }
}
