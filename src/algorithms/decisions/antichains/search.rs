//! The search for a pair (p,S) in which A accepts and B does not. The pairs that one word reaches have the
//! same set, so they make one node and are expanded together.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::ops::Range;

use super::inclusion::Inclusion;
use super::minimal::Antichain;
use super::moves::Moves;
use super::sets::Sets;
use crate::engine::Trace;
use crate::model::{Result, State, Symbol, Transitions};

/// So many transitions read or sets compared cost as much as a step.
pub const READS_IN_A_STEP: usize = 32;
/// Among the first pairs, those that are pruned stay on record, for the screen.
pub const PAIRS_ON_RECORD: usize = 200;

/// Which waiting node is expanded next.
#[derive(Clone, Copy, PartialEq)]
pub enum Order {
    /// Small sets prune most, so this decides soonest.
    SmallestSet,
    /// By length and then in alphabet order, which finds a shortest counterexample.
    FirstWord,
}

/// A word. Its set has the same index in [`Search::sets`].
pub struct Node {
    pub parent: usize,
    pub letter: Symbol,
    pub length: usize,
    pub pairs: Range<usize>,
    pub is_expanded: bool,
}

/// A state of A, with the set of a node.
pub struct Pair {
    pub state: State,
    pub node: usize,
    pub fate: Fate,
}

/// What has become of a pair. `by` has the same state and a subset.
#[derive(Clone, Copy, PartialEq)]
pub enum Fate {
    Kept,
    Refutes,
    Pruned {
        by: usize,
    },
    /// It was kept, and has left the antichain before it was expanded.
    Abandoned {
        by: usize,
    },
    /// It has left the antichain, but has been or will be expanded.
    Displaced {
        by: usize,
    },
}

impl Pair {
    pub fn is_followed(&self) -> bool {
        matches!(self.fate, Fate::Kept | Fate::Displaced { .. })
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Event {
    Start,
    /// The newest pair has met its fate.
    Reach,
    /// It is this search's turn again.
    Resume,
    Over,
}

pub struct Search<'a> {
    pub inclusion: &'a Inclusion,
    pub order: Order,
    /// No longer word is tried.
    pub longest: usize,
    pub nodes: Vec<Node>,
    pub sets: Sets,
    pub pairs: Vec<Pair>,
    pub antichain: Antichain,
    /// Nodes, under their rank in the order.
    waiting: BinaryHeap<Reverse<(usize, usize)>>,
    moves: Moves,
    /// The pairs that nothing subsumes so far, and the others.
    pub kept: usize,
    pub pruned: usize,
    /// Of transitions.
    reads: usize,
}

impl<'a> Search<'a> {
    pub fn new(inclusion: &'a Inclusion, order: Order) -> Self {
        let Inclusion { a, b, most_listed, .. } = inclusion;
        Self {
            inclusion,
            order,
            longest: usize::MAX,
            nodes: Vec::new(),
            sets: Sets::new(b.len()),
            pairs: Vec::new(),
            antichain: Antichain::new(a.len(), *most_listed),
            waiting: BinaryHeap::new(),
            moves: Moves::new(a.alphabet.len()),
            kept: 0,
            pruned: 0,
            reads: 0,
        }
    }

    /// Reaches the pairs of the empty word. The step is the caller's.
    pub fn start(&mut self) {
        let Inclusion { a, b, .. } = self.inclusion;
        let b_accepts = self.add_node(None, &b.initial);
        for &p in &a.initial {
            if self.reach(p, b_accepts) == Fate::Refutes {
                break;
            }
        }
        self.finish_node();
    }

    /// Extends the next waiting word by each letter.
    pub fn expand(&mut self, trace: &mut Trace) -> Result<()> {
        let Some(Reverse((_, node))) = self.waiting.pop() else { return Ok(()) };
        let paid = self.unseen_work();
        self.nodes[node].is_expanded = true;
        let mut moves = std::mem::take(&mut self.moves);
        let followed = self.pairs[self.nodes[node].pairs.clone()].iter().filter(|pair| pair.is_followed());
        self.reads += moves.gather(self.inclusion, followed.map(|pair| pair.state), self.sets.members(node));
        trace.round();
        for &letter in &moves.letters {
            let b_accepts = self.add_node(Some((node, letter)), &moves.in_b[letter]);
            for &p in &moves.in_a[letter] {
                let fate = self.reach(p, b_accepts);
                trace.step(Event::Reach, self)?;
                match fate {
                    Fate::Refutes => return Ok(()),
                    Fate::Pruned { .. } => self.forget_pruned(),
                    _ => {}
                }
            }
            self.finish_node();
        }
        self.moves = moves;
        trace.spend(self.unseen_work() - paid)
    }

    /// Pairs `p` with the newest set.
    #[inline]
    fn reach(&mut self, p: State, b_accepts: bool) -> Fate {
        let pair = self.pairs.len();
        let fate = if self.inclusion.a.is_final(p) && !b_accepts {
            Fate::Refutes
        } else if let Err(by) = self.antichain.admit(pair, p, &mut self.sets) {
            self.pruned += 1;
            Fate::Pruned { by }
        } else {
            self.kept += 1;
            self.drop_displaced(pair);
            Fate::Kept
        };
        let node = self.sets.newest();
        self.pairs.push(Pair { state: p, node, fate });
        self.nodes[node].pairs.end = self.pairs.len();
        fate
    }

    fn drop_displaced(&mut self, by: usize) {
        let length = self.nodes[self.sets.newest()].length;
        self.kept -= self.antichain.displaced.len();
        self.pruned += self.antichain.displaced.len();
        for &larger in &self.antichain.displaced {
            let node = &self.nodes[self.pairs[larger].node];
            let is_needless = match self.order {
                Order::SmallestSet => !node.is_expanded,
                // Backwards, only the lengths of the words matter. Forwards, the earlier word must go on.
                Order::FirstWord => self.inclusion.is_backward && node.length == length,
            };
            self.pairs[larger].fate =
                if is_needless { Fate::Abandoned { by } } else { Fate::Displaced { by } };
        }
    }

    /// For a node and a letter after it, or for the empty word. Returns whether the set has a final state.
    fn add_node(&mut self, origin: Option<(usize, Symbol)>, set: &[State]) -> bool {
        let (parent, letter) = origin.unwrap_or_default();
        let length = origin.map_or(0, |_| self.nodes[parent].length + 1);
        let pairs = self.pairs.len()..self.pairs.len();
        self.nodes.push(Node { parent, letter, length, pairs, is_expanded: false });
        self.sets.push(set.iter().copied());
        set.iter().any(|&q| self.inclusion.b.is_final(q))
    }

    fn forget_pruned(&mut self) {
        if self.pairs.len() > PAIRS_ON_RECORD {
            self.pairs.pop();
            self.nodes[self.sets.newest()].pairs.end -= 1;
        }
    }

    /// The newest node waits if one of its pairs is kept.
    fn finish_node(&mut self) {
        let node = self.sets.newest();
        let Node { length, pairs, .. } = &self.nodes[node];
        if self.pairs[pairs.clone()].iter().any(Pair::is_followed) {
            let rank = if self.order == Order::SmallestSet { self.sets.size(node) } else { *length };
            self.waiting.push(Reverse((rank, node)));
        } else if pairs.is_empty() && node > 0 {
            self.nodes.pop();
            self.sets.pop();
        }
    }

    /// The pair in which only A accepts, if it has been found.
    pub fn refutation(&self) -> Option<&Pair> {
        self.pairs.last().filter(|pair| pair.fate == Fate::Refutes)
    }

    pub fn is_over(&self) -> bool {
        let next = self.waiting.peek();
        self.refutation().is_some()
            || next.is_none_or(|&Reverse((_, node))| self.nodes[node].length >= self.longest)
    }

    /// About as many steps as its time would pay for.
    pub fn effort(&self) -> usize {
        self.kept + self.pruned + self.unseen_work()
    }

    fn unseen_work(&self) -> usize {
        (self.reads + self.antichain.comparisons) / READS_IN_A_STEP
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&self.nodes[..])
            + size_of_val(&self.pairs[..])
            + self.sets.bytes()
            + self.antichain.bytes()
    }

    /// The letters that lead to a node, from the last that was read to the first.
    pub fn letters_back(&self, node: usize) -> impl Iterator<Item = Symbol> {
        let lineage = std::iter::successors(Some(node), |&node| Some(self.nodes[node].parent));
        lineage.take_while(|&node| node > 0).map(|node| self.nodes[node].letter)
    }

    /// The word of a node, as the automata that were given would read it.
    pub fn word(&self, node: usize) -> Vec<Symbol> {
        let mut word: Vec<Symbol> = self.letters_back(node).collect();
        if !self.inclusion.is_backward {
            word.reverse();
        }
        word
    }
}
