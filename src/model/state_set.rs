//! Sets of states that are cheap both when dense and when sparse: a set is its non-empty chunks of
//! 32 states. A subset of a classroom NFA is one machine word, and a singleton among a million
//! states is one too.

use fixedbitset::FixedBitSet;

use super::{Interner, Limits, State};

/// With fewer states hashing is as fast, and with more the table of all subsets is too large.
const STATES_OF_DIRECT_TABLE: std::ops::RangeInclusive<usize> = 12..=24;

/// A working set. Clearing it costs its size, not the automaton's.
pub struct StateSet {
    chunks: Vec<u32>,
    used: Vec<u32>,
}

impl StateSet {
    pub fn new(states: usize) -> Self {
        Self { chunks: vec![0; states.div_ceil(32)], used: Vec::new() }
    }

    /// Whether `q` is new to the set.
    #[inline]
    pub fn insert(&mut self, q: State) -> bool {
        let chunk = &mut self.chunks[q / 32];
        let bit = 1 << (q % 32);
        if *chunk == 0 {
            self.used.push((q / 32) as u32);
        }
        let is_new = *chunk & bit == 0;
        *chunk |= bit;
        is_new
    }

    #[inline]
    pub(super) fn insert_chunk(&mut self, packed: u64) {
        let chunk = &mut self.chunks[(packed >> 32) as usize];
        if *chunk == 0 {
            self.used.push((packed >> 32) as u32);
        }
        *chunk |= packed as u32;
    }

    #[inline]
    pub fn meets(&self, states: &FixedBitSet) -> bool {
        let blocks = states.as_slice();
        let width = usize::BITS as usize;
        let theirs = |first: usize| (blocks[first / width] >> (first % width)) as u32;
        self.used.iter().any(|&chunk| self.chunks[chunk as usize] & theirs(32 * chunk as usize) != 0)
    }

    pub fn contains(&self, q: State) -> bool {
        self.chunks[q / 32] >> (q % 32) & 1 == 1
    }

    #[inline]
    pub fn clear(&mut self) {
        for chunk in self.used.drain(..) {
            self.chunks[chunk as usize] = 0;
        }
    }

    #[inline]
    pub(super) fn chunk_count(&self) -> usize {
        self.chunks.len()
    }

    /// In no promised order.
    pub fn iter(&self) -> impl Iterator<Item = State> {
        self.packed().flat_map(unpack)
    }

    pub fn sorted(&self) -> Vec<State> {
        let mut states: Vec<State> = self.iter().collect();
        states.sort_unstable();
        states
    }

    /// Each non-empty chunk in the low half of a word, under its index.
    pub(super) fn packed(&self) -> impl Iterator<Item = u64> {
        self.used.iter().map(|&chunk| u64::from(chunk) << 32 | u64::from(self.chunks[chunk as usize]))
    }
}

impl Extend<State> for StateSet {
    #[inline]
    fn extend<I: IntoIterator<Item = State>>(&mut self, states: I) {
        for q in states {
            self.insert(q);
        }
    }
}

#[inline]
pub(super) fn unpack(packed: u64) -> impl Iterator<Item = State> {
    let base = (packed >> 32) as State * 32;
    let mut bits = packed as u32;
    std::iter::from_fn(move || {
        let bit = (bits != 0).then(|| bits.trailing_zeros())?;
        bits &= bits - 1;
        Some(base + bit as State)
    })
}

/// Sets of states, numbered in order of first appearance.
#[derive(Clone)]
pub struct Subsets {
    sets: Interner<u64>,
    key: Vec<u64>,
    /// Among few states, a set is its own index: here to one more than its number.
    numbers: Vec<u32>,
}

impl Subsets {
    pub fn new() -> Self {
        Self { sets: Interner::new(), key: Vec::new(), numbers: Vec::new() }
    }

    /// For the many subsets of so many states.
    pub fn of(states: usize, limits: &Limits) -> Self {
        let is_few = STATES_OF_DIRECT_TABLE.contains(&states) && 4 << states <= limits.most_bytes();
        Self { numbers: vec![0; if is_few { 1 << states } else { 0 }], ..Self::new() }
    }

    pub fn len(&self) -> usize {
        self.sets.len()
    }

    pub fn bytes(&self) -> usize {
        self.sets.bytes()
    }

    /// The set's number, and whether it is new.
    #[inline]
    pub fn intern(&mut self, set: &StateSet) -> (usize, bool) {
        if !self.numbers.is_empty() {
            let bits = set.chunks[0];
            let number = &mut self.numbers[set.chunks[0] as usize];
            let is_new = *number == 0;
            if is_new {
                *number = self.sets.push(&[bits.into()][..usize::from(bits != 0)]) as u32 + 1;
            }
            return (*number as usize - 1, is_new);
        }
        self.key.clear();
        self.key.extend(set.packed());
        self.key.sort_unstable();
        self.sets.intern(&self.key)
    }

    /// As [`StateSet::packed`] gives them, in increasing order.
    #[inline]
    pub(super) fn packed(&self, subset: usize) -> &[u64] {
        self.sets.get(subset)
    }

    pub fn contains(&self, subset: usize, q: State) -> bool {
        let chunks = self.sets.get(subset);
        let wanted = (q / 32) as u64;
        chunks
            .binary_search_by_key(&wanted, |packed| packed >> 32)
            .is_ok_and(|index| chunks[index] >> (q % 32) & 1 == 1)
    }

    /// Whether each member of `one` is in `other`.
    #[inline]
    pub fn is_within(&self, one: usize, other: usize) -> bool {
        let mut theirs = self.sets.get(other).iter();
        self.sets.get(one).iter().all(|&chunk| {
            let facing = theirs.find(|&&packed| packed >> 32 >= chunk >> 32);
            facing.is_some_and(|&packed| packed >> 32 == chunk >> 32 && chunk & !packed == 0)
        })
    }

    /// In increasing order.
    #[inline]
    pub fn members(&self, subset: usize) -> impl Iterator<Item = State> {
        self.sets.get(subset).iter().flat_map(|&packed| unpack(packed))
    }
}
