//! Unfolds the tree that gives a pair. It may be exponentially large, so a view takes only its top.

use super::Search;
use super::pairs::PairId;
use crate::model::Term;

/// A view writes and draws a tree whole up to so many nodes.
pub const MOST_NODES: usize = 13;
/// Stands for a subtree that is left out.
const CUT: &str = "…";

/// A tree, and the pair at each of its nodes.
#[derive(Default)]
pub struct Unfolded {
    pub tree: Term,
    pub pairs: Vec<PairId>,
}

impl Search<'_> {
    pub(super) fn whole_tree(&self, pair: PairId) -> Term {
        self.unfold(pair, usize::MAX).tree
    }

    /// As much of it as a sentence or a cell writes.
    pub(super) fn written_tree(&self, pair: PairId) -> Term {
        self.top_of_tree(pair, MOST_NODES).tree
    }

    /// Its root, and as many more levels as have at most so many nodes in all.
    pub(super) fn top_of_tree(&self, pair: PairId, most: usize) -> Unfolded {
        let mut level = vec![pair];
        let mut nodes = 1;
        let mut depth = 0;
        while !level.is_empty() {
            let children = level.iter().flat_map(|&above| self.pairs.root(above).children);
            level = children.copied().take(MOST_NODES).collect();
            nodes += level.len();
            if nodes > most {
                break;
            }
            depth += 1;
        }
        self.unfold(pair, depth)
    }

    /// The inner nodes at that depth are cut. Without recursion, since the tree may be deep.
    fn unfold(&self, top: PairId, depth: usize) -> Unfolded {
        enum Task {
            Expand { levels_left: usize },
            Add,
        }
        let mut unfolded = Unfolded::default();
        let mut pending = vec![(top, Task::Expand { levels_left: depth })];
        while let Some((pair, task)) = pending.pop() {
            let root = self.pairs.root(pair);
            match task {
                Task::Expand { levels_left: 0 } if !root.children.is_empty() => {
                    unfolded.tree.add(CUT, 0);
                    unfolded.pairs.push(pair);
                }
                Task::Expand { levels_left } => {
                    pending.push((pair, Task::Add));
                    let expand = |&child: &PairId| (child, Task::Expand { levels_left: levels_left - 1 });
                    pending.extend(root.children.iter().rev().map(expand));
                }
                Task::Add => {
                    let label = self.leader.alphabet.name(self.leader.rules[root.rule].label);
                    unfolded.tree.add(label, root.children.len());
                    unfolded.pairs.push(pair);
                }
            }
        }
        unfolded
    }
}
