//! Numbers slices in order of first appearance, storing them end to end.
//!
//! The table is written here, by linear probing. On millions of slices the time is that of waiting for
//! memory, and here a lookup waits once where hashbrown's waits twice, growing is sequential, and lookups can
//! be announced.

use std::hash::{BuildHasher, Hash};

use rustc_hash::FxBuildHasher;

use super::touch;

/// Gives equal slices the same number.
#[derive(Clone)]
pub struct Interner<T> {
    items: Vec<T>,
    layout: Layout,
    count: usize,
    /// At most three quarters are taken.
    slots: Vec<Slot>,
    expected: Vec<u32>,
}

/// A hash, whose high bits are its place, and one more than an id. It is an array, since a table of those is
/// allocated as untouched zeros.
type Slot = [u32; 2];

const FREE: Slot = [0, 0];

#[derive(Clone)]
enum Layout {
    Fixed(usize),
    Offsets(Vec<u32>),
}

impl Layout {
    #[inline]
    fn slice<'a, T>(&self, items: &'a [T], id: usize) -> &'a [T] {
        match self {
            Self::Fixed(length) => &items[id * length..][..*length],
            Self::Offsets(offsets) => &items[offsets[id] as usize..offsets[id + 1] as usize],
        }
    }
}

/// The factor is 2⁶⁴ over the golden ratio, which spreads every bit into the high ones.
#[inline]
fn hash<T: Hash>(slice: &[T]) -> u32 {
    (FxBuildHasher.hash_one(slice).wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 32) as u32
}

impl<T: Copy + Eq + Hash> Interner<T> {
    pub fn new() -> Self {
        Self {
            items: Vec::new(),
            layout: Layout::Offsets(vec![0]),
            count: 0,
            slots: vec![FREE; 8],
            expected: Vec::new(),
        }
    }

    /// For slices that all have `length` items, which need no offsets.
    pub fn of_length(length: usize) -> Self {
        Self { layout: Layout::Fixed(length), ..Self::new() }
    }

    pub fn len(&self) -> usize {
        self.count
    }

    pub fn bytes(&self) -> usize {
        size_of_val(self.items.as_slice())
    }

    #[inline]
    pub fn get(&self, id: usize) -> &[T] {
        self.layout.slice(&self.items, id)
    }

    #[inline]
    fn home(&self, hash: u32) -> usize {
        ((u64::from(hash) * self.slots.len() as u64) >> 32) as usize
    }

    /// The id of the first slice with this hash that `is_wanted`, or else the free slot for one.
    #[inline]
    fn probe(&self, hash: u32, is_wanted: impl Fn(usize) -> bool) -> Result<usize, usize> {
        let mut place = self.home(hash);
        loop {
            match self.slots[place] {
                [_, 0] => return Err(place),
                [known, id] if known == hash && is_wanted(id as usize - 1) => return Ok(id as usize - 1),
                _ => place = (place + 1) & (self.slots.len() - 1),
            }
        }
    }

    pub fn find(&self, slice: &[T]) -> Option<usize> {
        self.probe(hash(slice), |id| self.get(id) == slice).ok()
    }

    /// The slice's id, and whether it is new.
    #[inline]
    pub fn intern(&mut self, slice: &[T]) -> (usize, bool) {
        let hash = hash(slice);
        match self.probe(hash, |id| self.get(id) == slice) {
            Ok(id) => (id, false),
            Err(place) => {
                self.slots[place] = [hash, self.count as u32 + 1];
                if 4 * (self.count + 1) > 3 * self.slots.len() {
                    self.grow();
                }
                (self.push(slice), true)
            }
        }
    }

    /// Gives the next id to a slice that will never be looked up.
    #[inline]
    pub fn push(&mut self, slice: &[T]) -> usize {
        self.items.extend_from_slice(slice);
        if let Layout::Offsets(offsets) = &mut self.layout {
            offsets.push(self.items.len() as u32);
        }
        self.count += 1;
        self.count - 1
    }

    #[cold]
    fn grow(&mut self) {
        let larger = vec![FREE; 2 * self.slots.len()];
        for slot @ [hash, _] in
            std::mem::replace(&mut self.slots, larger).into_iter().filter(|&slot| slot != FREE)
        {
            if let Err(place) = self.probe(hash, |_| false) {
                self.slots[place] = slot;
            }
        }
    }

    /// Announces a lookup, for the next [`Self::fetch`].
    #[inline]
    pub fn expect(&mut self, slice: &[T]) {
        self.expected.push(hash(slice));
    }

    /// Brings the slots of the announced lookups into the cache, all at once.
    pub fn fetch(&mut self) {
        touch(self.expected.iter().map(|&hash| self.slots[self.home(hash)][0]));
        self.expected.clear();
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::*;

    #[test]
    fn numbers_as_a_list_does() {
        let inputs = prop::collection::vec(prop::collection::vec(0..4u8, 0..5), 0..300);
        for_all(inputs, |slices| {
            let mut interner = Interner::new();
            let mut list = Vec::new();
            for slice in &slices {
                let known = list.iter().position(|listed| *listed == slice);
                assert_eq!(interner.find(slice), known);
                assert_eq!(interner.intern(slice), (known.unwrap_or(list.len()), known.is_none()));
                if known.is_none() {
                    list.push(slice);
                }
            }
        });
    }
}
