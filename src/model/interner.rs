//! Numbers slices in order of first appearance, storing them end to end.

use std::hash::{BuildHasher, Hash};

use hashbrown::HashTable;
use hashbrown::hash_table::Entry;
use rustc_hash::FxBuildHasher;

#[derive(Clone)]
pub struct Interner<T> {
    items: Vec<T>,
    layout: Layout,
    /// Each id with 32 bits of its hash, so that growing the table reads no slice.
    ids: HashTable<(u32, u32)>,
}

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

fn short_hash<T: Hash>(slice: &[T]) -> u32 {
    let hash = FxBuildHasher.hash_one(slice);
    (hash ^ (hash >> 32)) as u32
}

/// The table takes its bucket from the low bits and its tag from the high ones.
fn spread(hash: u32) -> u64 {
    u64::from(hash).wrapping_mul(0x9E37_79B9_7F4A_7C15).rotate_left(26)
}

impl<T: Copy + Eq + Hash> Interner<T> {
    pub fn new() -> Self {
        Self { items: Vec::new(), layout: Layout::Offsets(vec![0]), ids: HashTable::new() }
    }

    /// For slices that all have `length` items, which need no offsets.
    pub fn of_length(length: usize) -> Self {
        Self { layout: Layout::Fixed(length), ..Self::new() }
    }

    pub fn len(&self) -> usize {
        self.ids.len()
    }

    pub fn bytes(&self) -> usize {
        size_of_val(self.items.as_slice())
    }

    #[inline]
    pub fn get(&self, id: usize) -> &[T] {
        self.layout.slice(&self.items, id)
    }

    pub fn find(&self, slice: &[T]) -> Option<usize> {
        let hash = short_hash(slice);
        let found =
            self.ids.find(spread(hash), |&(id, known)| known == hash && self.get(id as usize) == slice);
        found.map(|&(id, _)| id as usize)
    }

    /// The slice's id, and whether it is new.
    #[inline]
    pub fn intern(&mut self, slice: &[T]) -> (usize, bool) {
        let (hash, next) = (short_hash(slice), self.len());
        let Self { items, layout, ids } = self;
        let is_same = |&(id, known): &(u32, u32)| known == hash && layout.slice(items, id as usize) == slice;
        match ids.entry(spread(hash), is_same, |&(_, known)| spread(known)) {
            Entry::Occupied(entry) => (entry.get().0 as usize, false),
            Entry::Vacant(entry) => {
                entry.insert((next as u32, hash));
                items.extend_from_slice(slice);
                if let Layout::Offsets(offsets) = layout {
                    offsets.push(items.len() as u32);
                }
                (next, true)
            }
        }
    }
}
