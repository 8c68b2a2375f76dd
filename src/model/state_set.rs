//! Sets of states that are cheap both when dense and when sparse: a set is its non-empty chunks of
//! 32 states. A subset of a classroom NFA is one machine word, and a singleton among a million
//! states is one too.

use super::{Interner, State};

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
        let (chunk, bit) = (&mut self.chunks[q / 32], 1 << (q % 32));
        if *chunk == 0 {
            self.used.push((q / 32) as u32);
        }
        let is_new = *chunk & bit == 0;
        *chunk |= bit;
        is_new
    }

    pub fn contains(&self, q: State) -> bool {
        self.chunks[q / 32] >> (q % 32) & 1 == 1
    }

    #[inline]
    pub fn clear(&mut self) {
        self.used.drain(..).for_each(|chunk| self.chunks[chunk as usize] = 0);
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

    fn packed(&self) -> impl Iterator<Item = u64> {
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
fn unpack(packed: u64) -> impl Iterator<Item = State> {
    let (base, mut bits) = ((packed >> 32) as State * 32, packed as u32);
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
}

impl Subsets {
    pub fn new() -> Self {
        Self { sets: Interner::new(), key: Vec::new() }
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
        self.key.clear();
        self.key.extend(set.packed());
        self.key.sort_unstable();
        self.sets.intern(&self.key)
    }

    pub fn contains(&self, subset: usize, q: State) -> bool {
        let (chunks, wanted) = (self.sets.get(subset), (q / 32) as u64);
        chunks
            .binary_search_by_key(&wanted, |packed| packed >> 32)
            .is_ok_and(|index| chunks[index] >> (q % 32) & 1 == 1)
    }

    /// In increasing order.
    #[inline]
    pub fn members(&self, subset: usize) -> impl Iterator<Item = State> {
        self.sets.get(subset).iter().flat_map(|&packed| unpack(packed))
    }
}
