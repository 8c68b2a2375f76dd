//! All the parse trees of a word, sharing their parts. Each node has a way to be made from at most two
//! others, and each has some finite tree; so the trees are infinitely many just if the nodes have a cycle.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use num_bigint::BigUint;
use rustc_hash::FxHashMap;

use super::{Chart, Item};
use crate::legacy::old_prelude::*;
use crate::model::grammar::Sym;

const NONE: u32 = u32::MAX;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Key {
    /// A variable between two places.
    Span(u32, u32, u32),
    /// The part before the dot of an item of a set.
    Prefix(u32, Item),
}

/// One way to make a node.
#[derive(Clone, Copy)]
struct Way {
    rule: u32,
    parts: [u32; 2],
}

impl Way {
    fn parts(&self) -> impl DoubleEndedIterator<Item = usize> + use<> {
        self.parts.into_iter().filter(|&part| part != NONE).map(|part| part as usize)
    }
}

/// Node 0 is the whole word.
pub struct Forest {
    ways: Vec<Way>,
    firsts: Vec<usize>,
}

impl Forest {
    pub fn of(chart: &Chart, trace: &mut Trace) -> Result<Option<Self>> {
        if !chart.is_accepted() {
            return Ok(None);
        }
        let root = Key::Span(chart.grammar.start as u32, 0, chart.set());
        let (mut keys, mut ids) = (vec![root], FxHashMap::from_iter([(root, 0)]));
        let mut forest = Self { ways: Vec::new(), firsts: vec![0] };
        while let Some(&key) = keys.get(forest.firsts.len() - 1) {
            let mut node = |key: Key| match key {
                Key::Prefix(_, Item { dot: 0, .. }) => NONE,
                _ => *ids.entry(key).or_insert_with(|| {
                    keys.push(key);
                    keys.len() as u32 - 1
                }),
            };
            let completed =
                |set, variable| chart.completed(set, variable).iter().map(|&id| chart.items[id as usize]);
            match key {
                Key::Span(variable, start, end) => {
                    let own = completed(end, variable as usize).filter(|item| item.origin == start);
                    forest.ways.extend(
                        own.map(|item| Way { rule: item.rule, parts: [node(Key::Prefix(end, item)), NONE] }),
                    );
                    trace.spend(chart.completed(end, variable as usize).len() / 8)?;
                }
                Key::Prefix(set, item) => {
                    let shorter = Item { dot: item.dot - 1, ..item };
                    match chart.grammar.rules[item.rule as usize].right[shorter.dot as usize] {
                        Sym::Terminal(_) => forest
                            .ways
                            .push(Way { rule: NONE, parts: [node(Key::Prefix(set - 1, shorter)), NONE] }),
                        Sym::Variable(variable) => {
                            let mut cuts: Vec<u32> =
                                completed(set, variable).map(|item| item.origin).collect();
                            trace.spend(cuts.len())?;
                            cuts.sort_unstable();
                            cuts.dedup();
                            for cut in cuts.into_iter().filter(|&cut| chart.ids.contains_key(&(cut, shorter)))
                            {
                                forest.ways.push(Way {
                                    rule: NONE,
                                    parts: [
                                        node(Key::Prefix(cut, shorter)),
                                        node(Key::Span(variable as u32, cut, set)),
                                    ],
                                });
                            }
                        }
                    }
                }
            }
            forest.firsts.push(forest.ways.len());
            trace
                .limits()
                .check_bytes(40 * forest.ways.len() + 100 * keys.len(), "the forest of parse trees")?;
        }
        Ok(Some(forest))
    }

    fn len(&self) -> usize {
        self.firsts.len() - 1
    }

    fn ways_of(&self, node: usize) -> std::ops::Range<usize> {
        self.firsts[node]..self.firsts[node + 1]
    }

    /// None if they are infinitely many.
    pub fn count(&self) -> Option<BigUint> {
        let (mut counts, mut is_open) = (vec![None::<BigUint>; self.len()], vec![false; self.len()]);
        let mut pending = vec![(0, false)];
        while let Some((node, is_expanded)) = pending.pop() {
            let ways = &self.ways[self.ways_of(node)];
            if is_expanded {
                counts[node] = Some(
                    ways.iter()
                        .map(|way| way.parts().filter_map(|part| counts[part].as_ref()).product::<BigUint>())
                        .sum(),
                );
            } else if counts[node].is_none() {
                if std::mem::replace(&mut is_open[node], true) {
                    return None;
                }
                pending.push((node, true));
                pending.extend(
                    ways.iter()
                        .flat_map(Way::parts)
                        .filter(|&part| counts[part].is_none())
                        .map(|part| (part, false)),
                );
            }
        }
        counts.swap_remove(0)
    }

    /// For each way, the fewest rules in a tree that begins so, by Knuth's form of Dijkstra's algorithm; and
    /// each node's best way.
    fn sizes(&self) -> (Vec<usize>, Vec<usize>) {
        let (mut users, mut pending) = (vec![Vec::new(); self.len()], BinaryHeap::new());
        let mut sizes: Vec<usize> = self.ways.iter().map(|way| usize::from(way.rule != NONE)).collect();
        let mut missing: Vec<u8> = self.ways.iter().map(|way| way.parts().count() as u8).collect();
        for (node, way) in (0..self.len()).flat_map(|node| self.ways_of(node).map(move |way| (node, way))) {
            self.ways[way].parts().for_each(|part| users[part].push((way as u32, node as u32)));
            pending.extend((missing[way] == 0).then_some(Reverse((sizes[way], way, node))));
        }
        let mut best = vec![usize::MAX; self.len()];
        while let Some(Reverse((size, way, node))) = pending.pop() {
            if best[node] == usize::MAX {
                best[node] = way;
                for (user, owner) in users[node].iter().map(|&(user, owner)| (user as usize, owner as usize))
                {
                    (sizes[user], missing[user]) = (sizes[user].saturating_add(size), missing[user] - 1);
                    pending.extend((missing[user] == 0 && best[owner] == usize::MAX).then_some(Reverse((
                        sizes[user],
                        user,
                        owner,
                    ))));
                }
            }
        }
        (sizes, best)
    }

    pub fn smallest(&self, trace: &mut Trace) -> Result<Vec<usize>> {
        let too_large = || Error::limit("the smallest parse tree is too large to hold", "--max-states");
        self.derivations(1, trace)?.pop().ok_or_else(too_large)
    }

    /// The leftmost derivations of the smallest trees. Each later one follows an earlier one up to some
    /// choice, makes another there, and goes on in the best way.
    pub fn derivations(&self, wanted: usize, trace: &mut Trace) -> Result<Vec<Vec<usize>>> {
        let (sizes, best) = self.sizes();
        let (mut trees, mut held): (Vec<Vec<usize>>, usize) = (Vec::new(), 0);
        let mut pending = BinaryHeap::from([Reverse((sizes[best[0]], 0, 0, None))]);
        while trees.len() < wanted
            && let Some(Reverse((size, model, shared, detour))) = pending.pop()
        {
            held = held.saturating_add(size);
            if trace.limits().check_count(held, "").is_err() {
                break;
            }
            let mut choices: Vec<usize> = trees
                .get(model)
                .map_or(&[][..], |model| &model[..shared])
                .iter()
                .copied()
                .chain(detour)
                .collect();
            let (given, mut nodes) = (choices.len(), vec![0]);
            for place in 0.. {
                let Some(node) = nodes.pop() else { break };
                if place >= given {
                    choices.push(best[node]);
                    let others =
                        self.ways_of(node).filter(|&way| way != best[node] && trees.len() + 1 < wanted);
                    pending.extend(others.map(|way| {
                        Reverse((
                            size.saturating_add(sizes[way] - sizes[best[node]]),
                            trees.len(),
                            place,
                            Some(way),
                        ))
                    }));
                }
                nodes.extend(self.ways[choices[place]].parts().rev());
            }
            trace.spend(choices.len())?;
            trace.limits().check_bytes(64 * pending.len(), "the list of parse trees")?;
            trees.push(choices);
        }
        Ok(trees
            .iter()
            .map(|tree| {
                tree.iter()
                    .map(|&way| self.ways[way].rule)
                    .filter(|&rule| rule != NONE)
                    .map(|rule| rule as usize)
                    .collect()
            })
            .collect())
    }
}
