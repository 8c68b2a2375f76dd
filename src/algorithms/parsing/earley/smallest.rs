//! The smallest trees of a forest, in order. A tree is held as the ways that it takes, in preorder.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::forest::{Forest, ROOT};
use crate::engine::Trace;
use crate::model::{Error, Result};

const UNSETTLED: usize = usize::MAX;
/// About what a candidate takes, with the heap's spare room.
const CANDIDATE_BYTES: usize = 64;

struct Sizes {
    /// For each way, the fewest rules in a tree that begins so.
    of_way: Vec<usize>,
    /// For each node, the way of its smallest tree.
    best_way: Vec<usize>,
}

/// A way whose parts all have their size. The order of the fields is that of the queue.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Ready {
    size: usize,
    way: usize,
    node: usize,
}

/// A way that has some node as a part, and the node that it makes.
#[derive(Clone, Copy)]
struct Use {
    way: u32,
    node: u32,
}

/// A tree that follows an earlier one up to some choice, makes another there, and goes on in the best way.
/// The order of the fields is that of the queue.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Candidate {
    size: usize,
    earlier: usize,
    /// How many ways the two have in common.
    shared: usize,
    /// None for the first tree, which follows no other.
    detour: Option<usize>,
}

impl Forest {
    /// By Knuth's form of Dijkstra's algorithm.
    fn sizes(&self) -> Sizes {
        let mut of_way: Vec<usize> = self.ways.iter().map(|way| usize::from(way.rule().is_some())).collect();
        let mut missing: Vec<u8> = self.ways.iter().map(|way| way.parts().count() as u8).collect();
        let mut uses = vec![Vec::new(); self.len()];
        let mut pending = BinaryHeap::new();
        for node in 0..self.len() {
            for way in self.ways_of(node) {
                for part in self.ways[way].parts() {
                    uses[part].push(Use { way: way as u32, node: node as u32 });
                }
                if missing[way] == 0 {
                    pending.push(Reverse(Ready { size: of_way[way], way, node }));
                }
            }
        }
        let mut best_way = vec![UNSETTLED; self.len()];
        while let Some(Reverse(ready)) = pending.pop() {
            if best_way[ready.node] != UNSETTLED {
                continue;
            }
            best_way[ready.node] = ready.way;
            for user in &uses[ready.node] {
                let way = user.way as usize;
                let node = user.node as usize;
                of_way[way] = of_way[way].saturating_add(ready.size);
                missing[way] -= 1;
                if missing[way] == 0 && best_way[node] == UNSETTLED {
                    pending.push(Reverse(Ready { size: of_way[way], way, node }));
                }
            }
        }
        Sizes { of_way, best_way }
    }

    /// The leftmost derivation of the smallest tree.
    pub fn smallest(&self, trace: &mut Trace) -> Result<Vec<usize>> {
        let too_large = || Error::limit("the smallest parse tree is too large to hold", "--max-states");
        self.derivations(1, trace)?.pop().ok_or_else(too_large)
    }

    /// The leftmost derivations of the smallest trees: as many as are wanted, or as the limit on states can
    /// hold.
    pub fn derivations(&self, wanted: usize, trace: &mut Trace) -> Result<Vec<Vec<usize>>> {
        let Sizes { of_way, best_way } = self.sizes();
        let mut trees: Vec<Vec<usize>> = Vec::new();
        let mut rules_held: usize = 0;
        let first = Candidate { size: of_way[best_way[ROOT]], earlier: 0, shared: 0, detour: None };
        let mut pending = BinaryHeap::from([Reverse(first)]);
        while trees.len() < wanted
            && let Some(Reverse(candidate)) = pending.pop()
        {
            rules_held = rules_held.saturating_add(candidate.size);
            if trace.limits().check_count(rules_held, "rules").is_err() {
                break;
            }
            let mut ways = match candidate.detour {
                Some(detour) => [&trees[candidate.earlier][..candidate.shared], &[detour]].concat(),
                None => Vec::new(),
            };
            let is_last = trees.len() + 1 == wanted;
            let mut nodes = vec![ROOT];
            let mut place = 0;
            while let Some(node) = nodes.pop() {
                if place == ways.len() {
                    let best = best_way[node];
                    ways.push(best);
                    for way in self.ways_of(node).filter(|&way| way != best && !is_last) {
                        let size = candidate.size.saturating_add(of_way[way] - of_way[best]);
                        pending.push(Reverse(Candidate {
                            size,
                            earlier: trees.len(),
                            shared: place,
                            detour: Some(way),
                        }));
                    }
                }
                nodes.extend(self.ways[ways[place]].parts().rev());
                place += 1;
            }
            trace.spend(ways.len())?;
            trace.limits().check_bytes(CANDIDATE_BYTES * pending.len(), "the list of parse trees")?;
            trees.push(ways);
        }
        let rules_of = |ways: &Vec<usize>| ways.iter().filter_map(|&way| self.ways[way].rule()).collect();
        Ok(trees.iter().map(rules_of).collect())
    }
}
