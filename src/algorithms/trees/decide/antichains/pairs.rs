//! The pairs that a search has met, each with a tree that gives it: the antichain, the queue, and the pruned.
//!
//! Most trees give a pair that was met before, so all are remembered, and a repeat costs one look-up and no
//! comparison of sets. A tree is held as its root's rule and its children's pairs.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::collections::hash_map::Entry;
use std::ops::Index;

use rustc_hash::FxHashMap;

use super::sets::{SetId, Sets};
use crate::model::State;

/// Pairs are numbered as they are met.
pub type PairId = u32;

/// About what a pair takes, with its place in the tables.
const PAIR_BYTES: usize = 80;

/// Which waiting pair is taken next. Between equals, it is the one that was met first.
#[derive(Clone, Copy, PartialEq)]
pub enum Order {
    SmallestSet,
    /// A pair then prunes only those that come after it, so that no smallest tree is lost.
    SmallestTree,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Fate {
    /// Neither kept nor pruned yet. No step sees this.
    Open,
    Waiting,
    Taken,
    PrunedBy(PairId),
}

/// The root of a tree: a rule of the leader, over the trees of some pairs.
#[derive(Clone, Copy)]
pub struct Root<'a> {
    pub rule: usize,
    pub children: &'a [PairId],
}

pub struct Pair {
    state: u32,
    pub set: SetId,
    pub fate: Fate,
    rule: u32,
    first_child: u32,
    arity: u32,
    size: u32,
}

impl Pair {
    pub fn state(&self) -> State {
        self.state as State
    }

    /// The nodes of its tree, or `u32::MAX` if there are more.
    pub fn size(&self) -> usize {
        self.size as usize
    }

    pub fn is_kept(&self) -> bool {
        matches!(self.fate, Fate::Waiting | Fate::Taken)
    }
}

pub struct Pairs {
    pub order: Order,
    all: Vec<Pair>,
    children: Vec<PairId>,
    ids: FxHashMap<(u32, SetId), PairId>,
    /// For each state, its antichain, and those of it that no longer wait.
    kept: Vec<Vec<PairId>>,
    taken: Vec<Vec<PairId>>,
    kept_count: usize,
    /// Under the size of the set or of the tree. Those that no longer wait are skipped.
    queue: BinaryHeap<Reverse<(u32, PairId)>>,
}

impl Index<PairId> for Pairs {
    type Output = Pair;

    #[inline]
    fn index(&self, pair: PairId) -> &Pair {
        &self.all[pair as usize]
    }
}

impl Pairs {
    pub fn new(states: usize, order: Order) -> Self {
        Self {
            order,
            all: Vec::new(),
            children: Vec::new(),
            ids: FxHashMap::default(),
            kept: vec![Vec::new(); states],
            taken: vec![Vec::new(); states],
            kept_count: 0,
            queue: BinaryHeap::new(),
        }
    }

    pub fn len(&self) -> usize {
        self.all.len()
    }

    pub fn kept_count(&self) -> usize {
        self.kept_count
    }

    pub fn bytes(&self) -> usize {
        self.all.len() * PAIR_BYTES + size_of_val(self.children.as_slice())
    }

    pub fn kept(&self, state: State) -> &[PairId] {
        &self.kept[state]
    }

    /// In the order in which they were taken.
    pub fn taken(&self, state: State) -> &[PairId] {
        &self.taken[state]
    }

    pub fn root(&self, pair: PairId) -> Root<'_> {
        let Pair { rule, first_child, arity, .. } = self[pair];
        Root { rule: rule as usize, children: &self.children[first_child as usize..][..arity as usize] }
    }

    /// Records a tree's pair, if it is new. Where a smallest tree is sought, so is one with a smaller tree.
    #[inline]
    pub fn enter(&mut self, state: State, set: SetId, root: Root) -> Option<PairId> {
        let size = root.children.iter().fold(1u32, |size, &child| size.saturating_add(self[child].size));
        let id = match self.ids.entry((state as u32, set)) {
            Entry::Vacant(free) => *free.insert(self.all.len() as PairId),
            Entry::Occupied(known) => {
                let is_smaller = || size < self.all[*known.get() as usize].size;
                (self.order == Order::SmallestTree && is_smaller()).then_some(*known.get())?
            }
        };
        let pair = Pair {
            state: state as u32,
            set,
            fate: Fate::Open,
            rule: root.rule as u32,
            first_child: self.children.len() as u32,
            arity: root.children.len() as u32,
            size,
        };
        self.children.extend_from_slice(root.children);
        if id as usize == self.all.len() {
            self.all.push(pair);
        } else {
            self.remove(id);
            self.all[id as usize] = pair;
        }
        Some(id)
    }

    /// Whether `one` makes `other` needless. They have the same state.
    #[inline]
    fn covers(&self, one: PairId, other: PairId, sets: &Sets) -> bool {
        let is_in_time =
            self.order == Order::SmallestSet || (self[one].size, one) < (self[other].size, other);
        is_in_time && sets.is_smaller(self[one].set, self[other].set)
    }

    /// The kept pairs that make it needless.
    pub fn covering(&self, pair: PairId, sets: &Sets) -> impl Iterator<Item = PairId> {
        self.kept(self[pair].state()).iter().copied().filter(move |&other| self.covers(other, pair, sets))
    }

    /// The kept pairs that it makes needless.
    pub fn covered(&self, pair: PairId, sets: &Sets) -> Vec<PairId> {
        let kept = self.kept(self[pair].state()).iter().copied();
        kept.filter(|&other| self.covers(pair, other, sets)).collect()
    }

    pub fn keep(&mut self, id: PairId, sets: &Sets) {
        let pair = &mut self.all[id as usize];
        pair.fate = Fate::Waiting;
        self.kept[pair.state()].push(id);
        self.kept_count += 1;
        let rank = match self.order {
            Order::SmallestSet => sets.size(pair.set) as u32,
            Order::SmallestTree => pair.size,
        };
        self.queue.push(Reverse((rank, id)));
    }

    pub fn prune(&mut self, pair: PairId, by: PairId) {
        self.remove(pair);
        self.all[pair as usize].fate = Fate::PrunedBy(by);
    }

    /// The next waiting pair, which stays kept.
    pub fn take(&mut self) -> Option<PairId> {
        loop {
            let Reverse((_, id)) = self.queue.pop()?;
            let pair = &mut self.all[id as usize];
            if pair.fate == Fate::Waiting {
                pair.fate = Fate::Taken;
                self.taken[pair.state()].push(id);
                return Some(id);
            }
        }
    }

    /// Takes it out of its antichain, if it is there.
    fn remove(&mut self, pair: PairId) {
        if self[pair].is_kept() {
            let state = self[pair].state();
            self.kept[state].retain(|&other| other != pair);
            self.taken[state].retain(|&other| other != pair);
            self.kept_count -= 1;
        }
    }
}
