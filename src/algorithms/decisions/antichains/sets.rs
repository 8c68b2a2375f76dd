//! The sets of states that a search has reached, stored for one question: how does an older set stand to the
//! newest?
//!
//! A set is its non-empty chunks of 32 states, and the newest is also spread out as a bitmap, so a comparison
//! reads only the older one and stops at the first stray chunk. Most are settled by size and signature alone.
//! Many states of A are paired with the same two sets, so each answer is kept until the next set comes.

use std::ops::Range;

use crate::model::State;

const CHUNK: usize = u32::BITS as usize;

/// An index of [`Sets`].
pub type Set = usize;

/// How a set stands to the newest.
#[derive(Clone, Copy, PartialEq)]
pub enum Standing {
    /// It is a subset, and may be equal.
    Within,
    /// It is a proper superset.
    Around,
    Apart,
}

/// The members from `CHUNK * index` on, as bits.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Chunk {
    index: u32,
    bits: u32,
}

struct Record {
    chunks: Range<usize>,
    size: u32,
    /// The members modulo 64.
    signature: u64,
    /// As of when so many sets had come.
    standing: Standing,
    compared_at: u64,
}

/// A stack of sets.
pub struct Sets {
    chunks: Vec<Chunk>,
    records: Vec<Record>,
    bitmap: Vec<u32>,
    /// The chunks of the bitmap that are not empty.
    used: Vec<u32>,
    arrivals: u64,
}

impl Sets {
    /// For sets among so many states.
    pub fn new(states: usize) -> Self {
        let bitmap = vec![0; states.div_ceil(CHUNK)];
        Self { chunks: Vec::new(), records: Vec::new(), bitmap, used: Vec::new(), arrivals: 0 }
    }

    /// The members may come in any order, and may repeat.
    pub fn push(&mut self, members: impl Iterator<Item = State>) {
        for index in self.used.drain(..) {
            self.bitmap[index as usize] = 0;
        }
        for q in members {
            if self.bitmap[q / CHUNK] == 0 {
                self.used.push((q / CHUNK) as u32);
            }
            self.bitmap[q / CHUNK] |= 1 << (q % CHUNK);
        }
        self.used.sort_unstable();
        let start = self.chunks.len();
        self.chunks.extend(self.used.iter().map(|&index| Chunk { index, bits: self.bitmap[index as usize] }));
        let chunks = &self.chunks[start..];
        let signed = |chunk: &Chunk| u64::from(chunk.bits) << (chunk.index % 2 * u32::BITS);
        self.arrivals += 1;
        self.records.push(Record {
            chunks: start..self.chunks.len(),
            size: chunks.iter().map(|chunk| chunk.bits.count_ones()).sum(),
            signature: chunks.iter().fold(0, |signature, chunk| signature | signed(chunk)),
            standing: Standing::Within,
            compared_at: self.arrivals,
        });
    }

    /// Forgets the newest. Nothing may be compared until the next has come.
    pub fn pop(&mut self) {
        if let Some(record) = self.records.pop() {
            self.chunks.truncate(record.chunks.start);
        }
    }

    pub fn newest(&self) -> Set {
        self.records.len() - 1
    }

    pub fn size(&self, set: Set) -> usize {
        self.records[set].size as usize
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&self.chunks[..]) + size_of_val(&self.records[..])
    }

    /// Equal sets have equal chunks.
    pub fn chunks(&self, set: Set) -> &[Chunk] {
        &self.chunks[self.records[set].chunks.clone()]
    }

    /// In increasing order.
    pub fn members(&self, set: Set) -> impl Iterator<Item = State> {
        self.chunks(set).iter().flat_map(|&Chunk { index, mut bits }| {
            std::iter::from_fn(move || {
                let bit = (bits != 0).then(|| bits.trailing_zeros())?;
                bits &= bits - 1;
                Some(index as State * CHUNK + bit as State)
            })
        })
    }

    #[inline]
    pub fn standing(&mut self, set: Set) -> Standing {
        if self.records[set].compared_at != self.arrivals {
            self.records[set].standing = self.compare(set);
            self.records[set].compared_at = self.arrivals;
        }
        self.records[set].standing
    }

    /// The same, worked out anew.
    #[inline]
    pub fn compare(&self, set: Set) -> Standing {
        let older = &self.records[set];
        let newest = &self.records[self.newest()];
        let shared = |chunk: &Chunk| chunk.bits & self.bitmap[chunk.index as usize];
        let chunks = || self.chunks(set).iter();
        if older.size <= newest.size {
            if older.signature & !newest.signature == 0 && chunks().all(|chunk| shared(chunk) == chunk.bits) {
                return Standing::Within;
            }
        } else if newest.signature & !older.signature == 0
            && chunks().map(|chunk| shared(chunk).count_ones()).sum::<u32>() == newest.size
        {
            return Standing::Around;
        }
        Standing::Apart
    }
}
